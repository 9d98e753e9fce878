use super::{Form, Key};
use crate::{Error, Refusal, error::Blame, field::Elem};

/// The value of a key, with `E` for a list of elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<E> {
    /// One count.
    Count(usize),
    /// A list of counts.
    Counts(Vec<usize>),
    /// A choice.
    Flag(bool),
    /// A list of field elements.
    Elements(E),
}

/// The values that were given. Of a list of elements it has only the length, so it is the same at every width.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    values: [Option<Value<usize>>; Key::ALL.len()],
    pub(crate) choices: Choices,
}

impl Settings {
    #[inline]
    pub(crate) fn set(&mut self, key: Key, value: Value<usize>) {
        match (key.form(), &value) {
            (Form::Amount(_), &Value::Count(amount)) => self.choices.0[key as usize] = amount,
            (Form::Flag, &Value::Flag(flag)) => self.choices.0[key as usize] = flag.into(),
            _ => {}
        }
        self.values[key as usize] = Some(value);
    }

    pub(crate) fn get(&self, key: Key) -> Option<&Value<usize>> {
        self.values[key as usize].as_ref()
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// A single count, or the length of a list of elements.
    pub(crate) fn count(&self, key: Key) -> Option<usize> {
        match self.get(key) {
            Some(&(Value::Count(count) | Value::Elements(count))) => Some(count),
            _ => None,
        }
    }

    pub(crate) fn counts(&self, key: Key) -> Option<&[usize]> {
        match self.get(key) {
            Some(Value::Counts(counts)) => Some(counts),
            _ => None,
        }
    }

    /// Refuses `key` beside any of the others that is given, unless that one is at the default which selects nothing.
    pub(crate) fn check_without(&self, key: Key, others: &[Key]) -> Result<(), Refusal> {
        for &other in others {
            let has_both = self.is_in_effect(key) && self.is_in_effect(other);
            Error::check_apart(has_both, key.name(), other.name()).blame(key)?;
        }
        Ok(())
    }

    pub(crate) fn is_in_effect(&self, key: Key) -> bool {
        match key.form() {
            Form::Amount(_) | Form::Flag => self.choices.selects(key),
            _ => self.has(key),
        }
    }

    /// The number s of interleaved rows.
    pub(crate) fn rows(&self) -> usize {
        self.count(Key::Interleaving).or(self.counts(Key::K).map(<[usize]>::len)).unwrap_or(1)
    }
}

/// The values of the keys that select variants and encodings, with their defaults filled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Choices([usize; Key::ALL.len()]);

impl Default for Choices {
    #[inline]
    fn default() -> Self {
        Self(std::array::from_fn(|index| match Key::ALL[index].form() {
            Form::Amount(default) => default,
            _ => 0,
        }))
    }
}

impl Choices {
    pub(crate) fn amount(&self, key: Key) -> usize {
        self.0[key as usize]
    }

    /// Whether the key selects its variant.
    pub(crate) fn selects(&self, key: Key) -> bool {
        match key.form() {
            Form::Amount(default) => self.amount(key) != default,
            _ => self.amount(key) != 0,
        }
    }
}

/// The lists of elements that were given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lists<const W: usize>(Vec<(Key, Vec<Elem<W>>)>);

impl<const W: usize> Lists<W> {
    pub(crate) fn set(&mut self, key: Key, elements: Vec<Elem<W>>) {
        self.0.retain(|(other, _)| *other != key);
        self.0.push((key, elements));
    }

    pub(crate) fn get(&self, key: Key) -> Option<&[Elem<W>]> {
        self.0.iter().find(|(other, _)| *other == key).map(|(_, elements)| elements.as_slice())
    }
}

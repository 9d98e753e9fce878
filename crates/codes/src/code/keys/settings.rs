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
///
/// A builder is moved by each of its setters, so this is kept small.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    is_given: [bool; Key::ALL.len()],
    /// A count, the length of a list of elements, or a flag as 0 or 1.
    numbers: [usize; Key::ALL.len()],
    /// The keys whose value is a list of counts, which then have no number.
    lists: Vec<(Key, Vec<usize>)>,
}

impl Settings {
    #[inline(always)]
    pub(crate) fn set(&mut self, key: Key, value: Value<usize>) {
        if std::mem::replace(&mut self.is_given[key as usize], true) {
            self.lists.retain(|(other, _)| *other != key);
        }
        match value {
            Value::Count(number) | Value::Elements(number) => self.numbers[key as usize] = number,
            Value::Flag(flag) => self.numbers[key as usize] = flag.into(),
            Value::Counts(counts) => self.lists.push((key, counts)),
        }
    }

    #[inline]
    pub(crate) fn has(&self, key: Key) -> bool {
        self.is_given[key as usize]
    }

    /// A single count, or the length of a list of elements.
    #[inline]
    pub(crate) fn count(&self, key: Key) -> Option<usize> {
        (self.has(key) && self.counts(key).is_none()).then_some(self.numbers[key as usize])
    }

    #[inline]
    pub(crate) fn counts(&self, key: Key) -> Option<&[usize]> {
        self.lists.iter().find(|(other, _)| *other == key).map(|(_, counts)| counts.as_slice())
    }

    /// The value of a key that selects a variant or an encoding, or its default. It is 0 for any other key.
    #[inline]
    pub(crate) fn amount(&self, key: Key) -> usize {
        match key.form() {
            Form::Amount(default) if !self.has(key) => default,
            Form::Amount(_) | Form::Flag => self.numbers[key as usize],
            _ => 0,
        }
    }

    /// Whether the key is given, and not as the default that selects nothing.
    #[inline]
    pub(crate) fn selects(&self, key: Key) -> bool {
        match key.form() {
            Form::Amount(_) | Form::Flag => is_selecting(key, self.amount(key)),
            _ => self.has(key),
        }
    }

    #[inline]
    pub(crate) fn choices(&self) -> Choices {
        // A larger amount is past every limit, and no code is built with it.
        Choices(std::array::from_fn(|index| self.amount(Key::ALL[index]).try_into().unwrap_or(u32::MAX)))
    }

    /// Refuses `key` beside any of the others.
    #[inline]
    pub(crate) fn check_without(&self, key: Key, others: &[Key]) -> Result<(), Refusal> {
        for &other in others {
            let has_both = self.selects(key) && self.selects(other);
            Error::check_apart(has_both, key.name(), other.name()).blame(key)?;
        }
        Ok(())
    }

    /// The number s of interleaved rows.
    pub(crate) fn rows(&self) -> usize {
        self.count(Key::Interleaving).or(self.counts(Key::K).map(<[usize]>::len)).unwrap_or(1)
    }
}

/// The values of the keys that select variants and encodings, with their defaults filled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Choices([u32; Key::ALL.len()]);

impl Choices {
    pub(crate) fn amount(&self, key: Key) -> usize {
        self.0[key as usize] as usize
    }

    /// Whether the key selects its variant.
    pub(crate) fn selects(&self, key: Key) -> bool {
        is_selecting(key, self.amount(key))
    }
}

/// Whether this amount is not the key's default. A flag is 0 or 1.
#[inline]
fn is_selecting(key: Key, amount: usize) -> bool {
    match key.form() {
        Form::Amount(default) => amount != default,
        _ => amount != 0,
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

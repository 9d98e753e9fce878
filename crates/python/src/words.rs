//! Words and noise, as the package hands them over.

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::codes::{
    Noise, NoiseKind,
    dynamic::{CodeView, DynErasure, DynWord},
    field::{self, dynamic::Integers},
};

use crate::{
    convert::{
        List, Object, read_integers, read_rows, room_for, shape_of, write_integers, write_limbs, write_list,
    },
    exception::Raise,
};

/// Blocks, each with a list of elements.
type Erasures<T> = Vec<(usize, T)>;

/// Rows, which in a lifted word start with the shot; erased columns; row erasures; column erasures.
pub(crate) type WordIn<'py> = (Object<'py>, Vec<usize>, Erasures<Object<'py>>, Erasures<Object<'py>>);
pub(crate) type WordOut<'py> = (List<'py>, Vec<usize>, Erasures<List<'py>>, Erasures<List<'py>>);

/// Counts by the names of their kinds.
pub(crate) type NamedNoise = Vec<(String, usize)>;

pub(crate) fn read_word(
    code: &dyn CodeView,
    (rows, erased, by_row, by_column): WordIn<'_>,
) -> PyResult<DynWord> {
    let field = code.field();
    let py = rows.py();
    let rows = read_rows(field, &rows)?;
    let (_, columns) = shape_of(&rows);
    let mut entries = room_for(py, field, rows.len() * columns)?;
    for row in &rows {
        if row.len() != columns {
            return Err(field::Error::Shape {
                what: "entries in every row",
                expected: columns,
                found: row.len(),
            })
            .raise();
        }
        entries.append(row);
    }
    let erasures = |list: Erasures<Object<'_>>| -> PyResult<_> {
        list.into_iter()
            .map(|(block, known)| Ok(DynErasure { block, known: read_integers(field, &known)? }))
            .collect()
    };
    let mut word = shaped(code, rows.len(), columns, entries);
    word.erased = erased;
    word.row_erasures = erasures(by_row)?;
    word.column_erasures = erasures(by_column)?;
    Ok(word)
}

/// The word with these entries, row after row.
pub(crate) fn shaped(code: &dyn CodeView, rows: usize, columns: usize, entries: Integers) -> DynWord {
    if !code.parameters().is_lifted() || entries.is_empty() {
        return DynWord::new(rows, columns, entries);
    }
    let width = entries.width();
    let mut shots = Vec::with_capacity(rows);
    let mut symbols = Vec::with_capacity(entries.limbs().len());
    for packet in entries.limbs().chunks(columns * width) {
        let (shot, rest) = packet.split_at(width);
        // An index that is too large for its type is refused like any other that is too large.
        let lowest = if shot[1..].iter().all(|&limb| limb == 0) { shot[0] } else { u64::MAX };
        shots.push(usize::try_from(lowest).unwrap_or(usize::MAX));
        symbols.extend_from_slice(rest);
    }
    DynWord { shots, ..DynWord::new(rows, columns - 1, Integers::from_limbs(width, symbols)) }
}

pub(crate) fn write_word(py: Python<'_>, word: DynWord) -> PyResult<WordOut<'_>> {
    let width = word.symbols.width();
    let row_limbs = word.columns * width;
    let rows = write_list(py, word.columns * size_of::<usize>(), 0..word.rows, |i| {
        let row = write_limbs(py, width, &word.symbols.limbs()[i * row_limbs..][..row_limbs])?;
        if let Some(shot) = word.shots.get(i) {
            row.insert(0, shot)?;
        }
        Ok(row)
    })?;
    let erasures = |list: &[DynErasure]| -> PyResult<_> {
        list.iter().map(|erasure| Ok((erasure.block, write_integers(py, &erasure.known)?))).collect()
    };
    Ok((rows, word.erased, erasures(&word.row_erasures)?, erasures(&word.column_erasures)?))
}

pub(crate) fn read_noise(counts: NamedNoise) -> PyResult<Noise> {
    let mut noise = Noise::default();
    for (name, count) in counts {
        let Some(&kind) = NoiseKind::ALL.iter().find(|kind| kind.name() == name) else {
            return Err(PyValueError::new_err(format!("{name} is no kind of noise")));
        };
        noise[kind] = count;
    }
    Ok(noise)
}

/// The counts that are not zero.
pub(crate) fn write_noise(noise: Noise) -> NamedNoise {
    noise.kinds().map(|kind| (kind.name().to_owned(), noise[kind])).collect()
}

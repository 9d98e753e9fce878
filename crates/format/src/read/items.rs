//! Messages and words, from rows or from the JSON objects that the commands print.

use std::ops::Range;

use super::{
    rows::{RowReader, starts_cell_array},
    shape::{Expected, Lengths, Row},
};
use crate::{
    Error, ErrorKind, Note,
    codes::{
        Code, ColumnErasure, Message, RowErasure, Word,
        field::{Elem, Matrix},
    },
    cursor::Cursor,
    element::{Elements, Seen, Setting},
    pairs::Pairs,
};

/// Every key that a command prints beside a word or a message.
const KEYS: [&str; 16] = [
    "word",
    "row_erasures",
    "column_erasures",
    "message",
    "messages",
    "status",
    "errors",
    "insertions",
    "deletions",
    "particular",
    "directions",
    "dimension",
    "distances",
    "radius",
    "trial",
    "weight",
];

pub(super) trait Item<const W: usize>: Sized + Send {
    const NAME: &'static str;
    /// The keys of an object that hold such items.
    const HOLDERS: &'static [&'static str];

    fn expected(code: &Code<W>) -> Expected<'_>;

    fn from_rows(code: &Code<W>, start: Cursor<'_>, rows: Vec<Row<W>>) -> Result<Self, Error>;

    /// Takes what the other keys of the item's object say of it.
    fn annotate(
        &mut self,
        _: &Code<W>,
        _: &mut Elements<'_, W>,
        _: Cursor<'_>,
        _: &Pairs,
    ) -> Result<(), Error> {
        Ok(())
    }
}

/// What one record holds.
pub(super) struct Parsed<I> {
    pub(super) items: Vec<I>,
    pub(super) seen: Seen,
    /// About the reports of a decoder that hold no message.
    pub(super) note: Option<Note>,
}

pub(super) fn parse<I: Item<W>, const W: usize>(
    code: &Code<W>,
    mut cursor: Cursor<'_>,
) -> Result<Parsed<I>, Error> {
    let mut elements = Elements::new(code.field(), Setting::Apart);
    let mut items = Vec::new();
    let mut skipped = Vec::new();
    cursor.skip_lines_and("");
    let inside = cursor.rest().trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let mut object =
        |cursor: &mut Cursor<'_>| read_object(code, &mut elements, cursor, &mut items, &mut skipped);
    if !inside.starts_with('{') || starts_cell_array(inside) {
        read_matrices(code, &mut elements, cursor, &mut items)?;
    } else if cursor.peek() == Some('[') {
        cursor.whole(|cursor| cursor.list(object))?;
    } else {
        while cursor.peek().is_some() {
            object(&mut cursor)?;
            cursor.skip_lines_and(",");
        }
    }
    let others = if skipped.len() > 1 {
        format!(", like {} more in its list", skipped.len() - 1)
    } else {
        String::new()
    };
    let note = skipped
        .first()
        .map(|span| cursor.note_on(span.clone(), format_args!("holds no message, and is skipped{others}")));
    Ok(Parsed { items, seen: elements.seen, note })
}

fn read_matrices<I: Item<W>, const W: usize>(
    code: &Code<W>,
    elements: &mut Elements<'_, W>,
    cursor: Cursor<'_>,
    items: &mut Vec<I>,
) -> Result<(), Error> {
    RowReader::new(elements, I::expected(code))
        .read_all(cursor, &mut |start, rows| I::from_rows(code, start, rows).map(|item| items.push(item)))
}

fn read_object<I: Item<W>, const W: usize>(
    code: &Code<W>,
    elements: &mut Elements<'_, W>,
    cursor: &mut Cursor<'_>,
    items: &mut Vec<I>,
    skipped: &mut Vec<Range<usize>>,
) -> Result<(), Error> {
    if cursor.peek() != Some('{') {
        return Err(cursor.expected("a JSON object"));
    }
    let (start, pairs, before) = (*cursor, Pairs::read(cursor, &KEYS)?, items.len());
    let value = I::HOLDERS.iter().find_map(|key| pairs.get(start, key));
    let is_report = I::NAME == "message" && pairs.get(start, "status").is_some();
    if is_report && value.is_none_or(|messages| messages.rest() == "[]") {
        skipped.push(start.at..cursor.at);
        return Ok(());
    }
    let value =
        value.ok_or_else(|| start.error(ErrorKind::Key, format_args!("the key `{}` is missing", I::NAME)))?;
    read_matrices(code, elements, value, items)?;
    items[before..].iter_mut().try_for_each(|item| item.annotate(code, elements, start, &pairs))
}

impl<const W: usize> Item<W> for Message<W> {
    const NAME: &'static str = "message";
    const HOLDERS: &'static [&'static str] = &["message", "messages"];

    fn expected(code: &Code<W>) -> Expected<'_> {
        Expected {
            what: "message",
            rows: Some(code.interleaving()),
            usual_rows: code.interleaving(),
            lengths: Lengths::PerRow(code.k()),
        }
    }

    fn from_rows(_: &Code<W>, start: Cursor<'_>, rows: Vec<Row<W>>) -> Result<Self, Error> {
        rows.into_iter().map(|row| row.refuse_erasures(start).map(|()| row.entries)).collect()
    }
}

impl<const W: usize> Item<W> for Word<W> {
    const NAME: &'static str = "word";
    const HOLDERS: &'static [&'static str] = &["word"];

    fn expected(code: &Code<W>) -> Expected<'_> {
        let (rows, columns) = code.word_shape();
        if code.is_lifted() {
            return Expected {
                usual_rows: rows,
                ..Expected::any_rows("packet (shot index, locator, symbols)", 1 + columns)
            };
        }
        Expected { what: "word", rows: Some(rows), usual_rows: rows, lengths: Lengths::Equal(columns) }
    }

    fn from_rows(code: &Code<W>, start: Cursor<'_>, rows: Vec<Row<W>>) -> Result<Self, Error> {
        let (skipped, columns) = (usize::from(code.is_lifted()), code.word_shape().1);
        let mut word = Word::new(Matrix::from_fn(rows.len(), columns, |i, j| rows[i].entries[skipped + j]));
        if code.is_lifted() {
            let shots = code.blocks().len() as u64;
            for row in &rows {
                let refuse = |why: &dyn std::fmt::Display| start.back_at(row.at).refuse(why);
                if !row.erased.is_empty() {
                    return Err(refuse(
                        &"a packet cannot have an erased entry; a lost packet is simply left out",
                    ));
                }
                let shot = code.field().to_u64(row.entries[0]).filter(|&shot| shot < shots);
                word.shots.push(shot.ok_or_else(|| {
                    refuse(&format_args!("a packet must start with a shot index from 0 to {}", shots - 1))
                })? as usize);
            }
        }
        word.erased = rows.into_iter().flat_map(|row| row.erased).collect();
        word.erased.sort_unstable();
        word.erased.dedup();
        Ok(word)
    }

    fn annotate(
        &mut self,
        code: &Code<W>,
        elements: &mut Elements<'_, W>,
        object: Cursor<'_>,
        pairs: &Pairs,
    ) -> Result<(), Error> {
        let limit = code.word_shape().0.max(code.word_shape().1);
        let mut erasures = |key, list_key| match pairs.get(object, key) {
            Some(value) => read_erasures(elements, value, list_key, limit),
            None => Ok(Vec::new()),
        };
        self.row_erasures = erasures("row_erasures", "values")?
            .into_iter()
            .map(|(block, values)| RowErasure { block, values })
            .collect();
        let columns = erasures("column_erasures", "coefficients")?.into_iter();
        self.column_erasures =
            columns.map(|(block, coefficients)| ColumnErasure { block, coefficients }).collect();
        code.check_word(self).map_err(|cause| object.refuse(cause))
    }
}

/// A list of objects, each with a block (0 if there is none) and a list of elements.
fn read_erasures<const W: usize>(
    elements: &mut Elements<'_, W>,
    value: Cursor<'_>,
    list_key: &'static str,
    limit: usize,
) -> Result<Vec<(usize, Vec<Elem<W>>)>, Error> {
    let mut erasures = Vec::new();
    let erasure = |cursor: &mut Cursor<'_>| {
        if cursor.peek() != Some('{') {
            return Err(cursor.expected(format_args!("an object with `block` and `{list_key}`")));
        }
        let (start, pairs) = (*cursor, Pairs::read(cursor, &["block", list_key])?);
        let block = pairs.get(start, "block").map_or(Ok(0), |block| block.whole(Cursor::integer))?;
        let list = pairs
            .get(start, list_key)
            .ok_or_else(|| start.error(ErrorKind::Key, format_args!("the key `{list_key}` is missing")))?;
        erasures.push((block, RowReader::vector(elements, list, limit)?));
        Ok(())
    };
    value.whole(|cursor| cursor.list(erasure))?;
    Ok(erasures)
}

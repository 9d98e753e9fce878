//! Messages and words, from rows or from the JSON objects that the commands print.

use std::ops::Range;

use super::{
    rows::{RowReader, Surplus, starts_cell_array},
    shape::Row,
    wanted::Wanted,
};
use crate::{
    Error, ErrorKind, Note,
    codes::{
        dynamic::{CodeView, DynErasure, DynMessage, DynWord},
        field::dynamic::Integers,
    },
    element::{Elements, Origin, Seen},
    scan::cursor::Cursor,
    scan::pairs::Pairs,
};

/// Every key that a command prints beside a word or a message.
const KEYS: [&str; 22] = [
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
    "codeword",
    "codewords",
    "error",
    "error_matrices",
    "syndrome",
    "parity_check",
];

pub(super) trait Item: Sized + Send {
    fn from_rows(code: &dyn CodeView, start: Cursor<'_>, rows: Vec<Row>) -> Result<Self, Error>;

    /// Takes what the other keys of the item's object say of it.
    fn annotate(
        &mut self,
        _: &dyn CodeView,
        _: &mut Elements<'_>,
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
    /// Where the second row of a table is.
    pub(super) table: Option<usize>,
}

pub(super) fn parse<I: Item>(wanted: Wanted<'_>, mut cursor: Cursor<'_>) -> Result<Parsed<I>, Error> {
    let mut elements = Elements::new(wanted.code.field(), Origin::Apart);
    let mut items = Vec::new();
    let mut skipped = Vec::new();
    let mut table = None;
    cursor.skip_lines_and("");
    let inside = cursor.rest().trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let mut object =
        |cursor: &mut Cursor<'_>| read_object(wanted, &mut elements, cursor, &mut items, &mut skipped);
    if !inside.starts_with('{') || starts_cell_array(inside) {
        table = read_matrices(wanted, &mut elements, cursor, Surplus::Table, &mut items)?;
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
    Ok(Parsed { items, seen: elements.seen, note, table })
}

/// A record of plain integers that has been read already.
pub(super) fn of_rows<I: Item>(
    wanted: Wanted<'_>,
    start: Cursor<'_>,
    rows: Vec<Row>,
) -> Result<Parsed<I>, Error> {
    Ok(Parsed {
        items: vec![I::from_rows(wanted.code, start, rows)?],
        seen: Seen::default(),
        note: None,
        table: None,
    })
}

/// Returns where the second row of a table is.
fn read_matrices<I: Item>(
    wanted: Wanted<'_>,
    elements: &mut Elements<'_>,
    cursor: Cursor<'_>,
    surplus: Surplus,
    items: &mut Vec<I>,
) -> Result<Option<usize>, Error> {
    let mut reader = RowReader::new(elements, wanted.shape).with_surplus(surplus);
    reader.read_all(cursor, &mut |start, rows| push(wanted, start, rows, items))?;
    Ok(reader.table)
}

/// Appends the item with these rows, which have the wanted shape.
pub(super) fn push<I: Item>(
    wanted: Wanted<'_>,
    start: Cursor<'_>,
    rows: Vec<Row>,
    items: &mut Vec<I>,
) -> Result<(), Error> {
    items.push(I::from_rows(wanted.code, start, rows)?);
    Ok(())
}

fn read_object<I: Item>(
    wanted: Wanted<'_>,
    elements: &mut Elements<'_>,
    cursor: &mut Cursor<'_>,
    items: &mut Vec<I>,
    skipped: &mut Vec<Range<usize>>,
) -> Result<(), Error> {
    if cursor.peek() != Some('{') {
        return Err(cursor.expected("a JSON object"));
    }
    let start = *cursor;
    let pairs = Pairs::read(cursor, &KEYS)?;
    let value = wanted.holders.iter().find_map(|key| pairs.get(start, key));
    let is_report = pairs.get(start, "status").is_some();
    let found =
        value.or_else(|| ["message", "messages", "error"].iter().find_map(|key| pairs.get(start, key)));
    if is_report && found.is_none_or(|list| list.rest() == "[]") {
        skipped.push(start.at..cursor.at);
        return Ok(());
    }
    let value = value
        .ok_or_else(|| start.error(ErrorKind::Key, format_args!("the key `{}` is missing", wanted.name())))?;
    let before = items.len();
    read_matrices(wanted, elements, value, Surplus::Refused, items)?;
    items[before..].iter_mut().try_for_each(|item| item.annotate(wanted.code, elements, start, &pairs))
}

impl Item for DynMessage {
    fn from_rows(_: &dyn CodeView, start: Cursor<'_>, rows: Vec<Row>) -> Result<Self, Error> {
        rows.into_iter().map(|row| row.refuse_erasures(start).map(|()| row.entries)).collect()
    }
}

impl Item for DynWord {
    fn from_rows(code: &dyn CodeView, start: Cursor<'_>, rows: Vec<Row>) -> Result<Self, Error> {
        let parameters = code.parameters();
        let columns = parameters.word_shape().1;
        let symbols = Integers::with_capacity(code.field().width(), rows.len() * columns);
        let mut word = DynWord::new(rows.len(), columns, symbols);
        for mut row in rows {
            if parameters.is_lifted() {
                word.shots.push(take_shot(&mut row, parameters.block_count(), start)?);
            }
            word.symbols.append(&row.entries);
            word.erased.extend(row.erased);
        }
        word.erased.sort_unstable();
        word.erased.dedup();
        Ok(word)
    }

    fn annotate(
        &mut self,
        code: &dyn CodeView,
        elements: &mut Elements<'_>,
        object: Cursor<'_>,
        pairs: &Pairs,
    ) -> Result<(), Error> {
        let (rows, columns) = code.parameters().word_shape();
        let mut erasures = |key, list_key| match pairs.get(object, key) {
            Some(value) => read_erasures(elements, value, list_key, rows.max(columns)),
            None => Ok(Vec::new()),
        };
        self.row_erasures = erasures("row_erasures", "values")?;
        self.column_erasures = erasures("column_erasures", "coefficients")?;
        // The rows have been checked as they were read.
        if self.row_erasures.is_empty() && self.column_erasures.is_empty() {
            return Ok(());
        }
        code.check_word(self).map_err(|cause| object.error(ErrorKind::of_refused(cause.kind()), cause))
    }
}

/// Takes the index of one of this many shots from the front of a packet.
fn take_shot(packet: &mut Row, shots: usize, text: Cursor<'_>) -> Result<usize, Error> {
    let start = text.back_at(packet.at);
    if !packet.erased.is_empty() {
        return Err(start.refuse("a packet cannot have an erased entry; a lost packet is simply left out"));
    }
    let rest = packet.entries.split_off(1);
    match std::mem::replace(&mut packet.entries, rest).limbs() {
        [shot, higher @ ..] if *shot < shots as u64 && higher.iter().all(|&limb| limb == 0) => {
            Ok(*shot as usize)
        }
        _ => Err(start.refuse(format_args!("a packet must start with a shot index from 0 to {}", shots - 1))),
    }
}

/// A list of objects, each with a block (0 if there is none) and a list of elements.
fn read_erasures(
    elements: &mut Elements<'_>,
    value: Cursor<'_>,
    list_key: &'static str,
    limit: usize,
) -> Result<Vec<DynErasure>, Error> {
    let mut erasures = Vec::new();
    let erasure = |cursor: &mut Cursor<'_>| {
        if cursor.peek() != Some('{') {
            return Err(cursor.expected(format_args!("an object with `block` and `{list_key}`")));
        }
        let start = *cursor;
        let pairs = Pairs::read(cursor, &["block", list_key])?;
        let block = pairs.get(start, "block").map_or(Ok(0), |block| block.whole(Cursor::integer))?;
        let list = pairs
            .get(start, list_key)
            .ok_or_else(|| start.error(ErrorKind::Key, format_args!("the key `{list_key}` is missing")))?;
        erasures.push(DynErasure { block, known: RowReader::vector(elements, list, limit)? });
        Ok(())
    };
    value.whole(|cursor| cursor.list(erasure))?;
    Ok(erasures)
}

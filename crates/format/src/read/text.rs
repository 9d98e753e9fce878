//! Text in any of the notations, a batch of records at a time.

use super::{
    items::{self, Item, Parsed},
    records::{Content, Record, Records},
    wanted::Wanted,
};
use crate::{
    Error, Note,
    codes::poly::threads::map_items,
    element::{Generator, Seen},
    error::HEXADECIMAL_HINT,
    scan::{cursor::Cursor, source::Source},
};

pub(super) struct Text<'a, 'b> {
    records: Records<'a, 'b>,
    wanted: Wanted<'b>,
    file: String,
    across: Across,
}

impl<'a, 'b> Text<'a, 'b> {
    pub(super) fn new(source: Source<'a>, wanted: Wanted<'b>) -> Self {
        let file = source.name.clone();
        let records = Records::new(source, wanted);
        Self { records, wanted, file, across: Across::default() }
    }

    /// Appends the items of up to `size` records, as far as the first that is bad. Says whether more may follow.
    pub(super) fn batch<I: Item>(
        &mut self,
        size: usize,
        all: &mut Vec<I>,
        tell: &mut dyn FnMut(Note),
    ) -> Result<bool, Error> {
        let outcome = self.read_batch(size, all, tell);
        outcome.map_err(|fault| self.explain(fault))
    }

    /// Adds the likely reason to a fault.
    pub(super) fn explain(&self, fault: Error) -> Error {
        if self.records.may_be_hexadecimal() { fault.or_hexadecimal() } else { fault }
    }

    fn read_batch<I: Item>(
        &mut self,
        size: usize,
        all: &mut Vec<I>,
        tell: &mut dyn FnMut(Note),
    ) -> Result<bool, Error> {
        let wanted = self.wanted;
        let (batch, reading) = self.records.batch(size, tell);
        let file = &self.file;
        let parsed = map_items(batch, &|_, Record { content, first_line, continues_table, .. }| {
            let (parsed, text) = match content {
                Content::Text(text) => (items::parse(wanted, Cursor::new(&text, file, first_line)), text),
                Content::Rows(rows) => {
                    (items::of_rows(wanted, Cursor::new("", file, first_line), rows), String::new())
                }
            };
            (parsed, text, first_line, continues_table)
        });
        all.reserve(parsed.len());
        for (parsed, text, first_line, continues_table) in parsed {
            let Parsed { items, seen, note, table } = parsed?;
            let cursor = Cursor::new(&text, file, first_line);
            self.across.table_has_integers &= continues_table;
            let doubt = self.across.check(seen, cursor, wanted.code.field().degree())?;
            let second_row = if continues_table { Some(0) } else { table };
            let table = second_row.and_then(|at| self.across.table_note(cursor.back_at(at), wanted.name()));
            note.into_iter().chain(table).chain(doubt).for_each(&mut *tell);
            all.extend(items);
        }
        reading
    }
}

/// What has to be known across records.
#[derive(Default)]
struct Across {
    generator: Option<Generator>,
    /// A doubt that the text may be hexadecimal is told only once.
    has_doubted: bool,
    has_told_of_table: bool,
    /// A name on a later line of the table is among integers.
    table_has_integers: bool,
}

impl Across {
    /// Only the first table gets one.
    fn table_note(&mut self, second_row: Cursor<'_>, what: &str) -> Option<Note> {
        let is_first = !std::mem::replace(&mut self.has_told_of_table, true);
        is_first.then(|| {
            second_row.note(format_args!(
                "a {what} of this code has one row, so each line of the table is read as a {what}"
            ))
        })
    }

    /// Tests a record's name for the generator against the earlier ones, and returns a doubt about its reading.
    fn check(&mut self, seen: Seen, record: Cursor<'_>, degree: usize) -> Result<Option<Note>, Error> {
        let mut doubt = None;
        self.table_has_integers |= seen.large_integer.is_some();
        if let Some(mut generator) = seen.generator {
            if let Some(earlier) = &self.generator {
                generator.follow(earlier, record)?;
            }
            doubt = generator.check(record, degree, self.table_has_integers)?;
            self.generator = Some(generator);
        }
        if self.has_doubted {
            return Ok(None);
        }
        let what = format_args!("has a leading zero, and is read as decimal; {HEXADECIMAL_HINT}");
        let doubt = doubt.or_else(|| seen.leading_zero.map(|span| record.note_on(span, what)));
        self.has_doubted = doubt.is_some();
        Ok(doubt)
    }
}

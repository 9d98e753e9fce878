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
        let wanted = self.wanted;
        let (batch, reading) = self.records.batch(size, tell);
        let file = &self.file;
        let parsed = map_items(batch, &|_, Record { content, first_line, .. }| match content {
            Content::Text(text) => {
                (items::parse(wanted, Cursor::new(&text, file, first_line)), text, first_line)
            }
            Content::Rows(rows) => {
                (items::of_rows(wanted, Cursor::new("", file, first_line), rows), String::new(), first_line)
            }
        });
        all.reserve(parsed.len());
        for (parsed, text, first_line) in parsed {
            let Parsed { items, seen, note } = parsed?;
            let cursor = Cursor::new(&text, file, first_line);
            let doubt = self.across.check(seen, cursor, wanted.code.field().degree())?;
            note.into_iter().chain(doubt).for_each(&mut *tell);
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
}

impl Across {
    /// Tests a record's name for the generator against the earlier ones, and returns a doubt about its reading.
    fn check(&mut self, seen: Seen, record: Cursor<'_>, degree: usize) -> Result<Option<Note>, Error> {
        let mut doubt = None;
        if let Some(mut generator) = seen.generator {
            if let Some(earlier) = &self.generator {
                generator.follow(earlier, record)?;
            }
            doubt = generator.check(record, degree, seen.large_integer.is_some())?;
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

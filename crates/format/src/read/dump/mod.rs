//! Dumps: a stream of bytes in hexadecimal, as `xxd`, `hexdump` and `od` print it.
//!
//! `detect` tells a dump from rows of entries. `listing` reads one with offsets, and `list` one without.

mod array;
mod bare;
mod detect;
mod grouped;
mod groups;
mod line;
mod list;
mod listing;
mod offsets;

pub(super) use detect::may_be_hexadecimal;
pub(super) use list::UNCOUNTED_REPEAT;

use self::{detect::Kind, list::List, listing::Listing};
use super::wanted::Wanted;
use crate::{Error, ErrorKind, Note, codes::dynamic::fits_in_bytes, scan::source::Source};

pub(super) struct Dump<'a> {
    source: Source<'a>,
    form: Form,
    /// It is returned once the bytes before it have been.
    fault: Option<Error>,
}

enum Form {
    Listing(Listing),
    List(List),
}

/// What hexadecimal text turns out to be.
pub(super) enum Opened<'a> {
    Dump(Box<Dump<'a>>),
    Entries(Source<'a>),
}

impl<'a> Dump<'a> {
    pub(super) fn open(
        mut source: Source<'a>,
        wanted: Wanted<'_>,
        tell: &mut dyn FnMut(Note),
    ) -> Result<Opened<'a>, Error> {
        let block = wanted.shape.entries();
        let form = match detect::kind(&mut source, wanted, tell)? {
            Kind::Entries => return Ok(Opened::Entries(source)),
            Kind::Listing => Form::Listing(Listing::new(block)),
            Kind::List(style) => Form::List(List::new(style, block)),
        };
        let field = wanted.code.field();
        if !fits_in_bytes(field) {
            let cause = format!(
                "this is a dump of bytes, which are for fields of up to 256 elements; for {field}, write the \
                 entries alone, with spaces between them"
            );
            return Err(Error::new(ErrorKind::Value, cause, Some(source.place(1, 1))));
        }
        Ok(Opened::Dump(Box::new(Self { source, form, fault: None })))
    }

    /// Fills the start of the buffer, and returns its length, which is 0 at the end. It does not wait for input once
    /// it has a byte.
    pub(super) fn read(&mut self, buffer: &mut [u8], tell: &mut dyn FnMut(Note)) -> Result<usize, Error> {
        let mut filled = 0;
        while self.fault.is_none() && filled < buffer.len() {
            let rest = &mut buffer[filled..];
            let count = match &mut self.form {
                Form::Listing(listing) => listing.read(&mut self.source, rest, tell),
                Form::List(list) => list.read(&mut self.source, rest),
            };
            match count {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(fault) => self.fault = Some(fault),
            }
            if self.source.is_drained() {
                break;
            }
        }
        self.fault.take_if(|_| filled == 0).map_or(Ok(filled), Err)
    }
}

//! A stream of bytes, a block for each matrix.

use std::io::{self, Read};

use super::{
    dump::Dump,
    shape::{Row, Sink},
    wanted::Wanted,
};
use crate::{
    Error, ErrorKind, Note, codes::field::dynamic::Integers, error::file_name, scan::cursor::Cursor,
    write::bytes,
};

/// Where the bytes come from.
pub(super) enum Supply<'a> {
    Raw(Box<dyn Read + Send + 'a>),
    Dump(Box<Dump<'a>>),
}

pub(super) struct Blocks<'a, 'b> {
    supply: Supply<'a>,
    file: String,
    wanted: Wanted<'b>,
    /// The length of each row of a matrix.
    lengths: Vec<usize>,
    /// The first `filled` bytes have been read, and are less than a block between batches.
    buffer: Vec<u8>,
    filled: usize,
    /// The number of whole blocks so far.
    count: u64,
}

impl<'a, 'b> Blocks<'a, 'b> {
    pub(super) fn new(supply: Supply<'a>, file: String, wanted: Wanted<'b>) -> Result<Self, Error> {
        bytes::check_field(wanted.code.field())?;
        let rows = wanted.shape.rows.ok_or_else(bytes::no_packets)?;
        let lengths = (0..rows).map(|row| wanted.shape.length(row)).collect();
        Ok(Self { supply, file, wanted, lengths, buffer: Vec::new(), filled: 0, count: 0 })
    }

    /// Hands on what one read brings, up to `size` matrices, and says whether more may follow.
    pub(super) fn batch(
        &mut self,
        size: usize,
        sink: Sink<'_>,
        tell: &mut dyn FnMut(Note),
    ) -> Result<bool, Error> {
        let length = self.wanted.shape.entries();
        self.buffer.resize(size * length, 0);
        let free = &mut self.buffer[self.filled..];
        let count = match &mut self.supply {
            Supply::Dump(dump) => dump.read(free, tell)?,
            Supply::Raw(input) => match input.read(free) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => return Ok(true),
                outcome => outcome.map_err(|cause| Error::io(&self.file, &cause))?,
            },
        };
        if count == 0 {
            return if self.filled > 0 { Err(self.torn()) } else { Ok(false) };
        }
        self.filled += count;
        let whole = self.filled - self.filled % length;
        for start in (0..whole).step_by(length) {
            sink(Cursor::new("", &self.file, 1), self.rows_of(&self.buffer[start..start + length])?)?;
            self.count += 1;
        }
        if whole > 0 {
            self.buffer.copy_within(whole..self.filled, 0);
            self.filled -= whole;
        }
        Ok(true)
    }

    fn rows_of(&self, block: &[u8]) -> Result<Vec<Row>, Error> {
        let field = self.wanted.code.field();
        if let Some(at) = block.iter().position(|&byte| u64::from(byte) > field.largest_integer()[0]) {
            let offset = self.count * block.len() as u64 + at as u64;
            let cause = format!(
                "{}: the byte at offset {offset} is {}, which is not an element of {field}",
                file_name(&self.file),
                block[at]
            );
            return Err(Error::new(ErrorKind::Value, cause, None));
        }
        let width = field.width();
        let mut limbs: Vec<_> = self.lengths.iter().map(|&length| vec![0; length * width]).collect();
        for ((row, column), &byte) in bytes::places(&self.lengths).zip(block) {
            limbs[row][column * width] = byte.into();
        }
        let row = |limbs| Row { entries: Integers::from_limbs(width, limbs), erased: Vec::new(), at: 0 };
        Ok(limbs.into_iter().map(row).collect())
    }

    fn torn(&self) -> Error {
        let cause = format!(
            "{} ends inside a block: {} {} has only {} of its {} bytes",
            file_name(&self.file),
            self.wanted.name(),
            self.count + 1,
            self.filled,
            self.wanted.shape.entries()
        );
        Error::new(ErrorKind::Value, cause, None)
    }
}

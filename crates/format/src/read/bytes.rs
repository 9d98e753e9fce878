//! A stream of bytes, a block for each matrix.

use std::io::{self, Read};

use super::{
    dump::Dump,
    shape::{Row, Sink},
    wanted::Wanted,
};
use crate::{
    Error, ErrorKind, Note,
    codes::{LastBlock, field::dynamic::Integers},
    error::file_name,
    scan::cursor::Cursor,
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
    last_block: LastBlock,
    /// The first `filled` bytes have been read, and the first `handed` of those have been handed on.
    buffer: Vec<u8>,
    filled: usize,
    handed: usize,
    /// The bytes of the input that came before the buffer.
    offset: u64,
}

impl<'a, 'b> Blocks<'a, 'b> {
    pub(super) fn new(
        supply: Supply<'a>,
        file: String,
        wanted: Wanted<'b>,
        last_block: LastBlock,
    ) -> Result<Self, Error> {
        bytes::check_field(wanted.code.field())?;
        let rows = wanted.shape.rows.ok_or_else(bytes::no_packets)?;
        let lengths = (0..rows).map(|row| wanted.shape.length(row)).collect();
        Ok(Self {
            supply,
            file,
            wanted,
            lengths,
            last_block,
            buffer: Vec::new(),
            filled: 0,
            handed: 0,
            offset: 0,
        })
    }

    /// Hands on what one read brings, up to `size` matrices, and says whether more may follow.
    pub(super) fn batch(
        &mut self,
        size: usize,
        sink: Sink<'_>,
        tell: &mut dyn FnMut(Note),
    ) -> Result<bool, Error> {
        if self.next_run(size, tell)?.is_none() {
            return Ok(false);
        }
        for block in self.buffer[..self.handed].chunks(self.wanted.shape.entries()) {
            sink(Cursor::new("", &self.file, 1), self.rows_of(block))?;
        }
        Ok(true)
    }

    /// The whole blocks that one read completes, up to `size`; or a shortened last one; or none at the end.
    pub(super) fn next_run(
        &mut self,
        size: usize,
        tell: &mut dyn FnMut(Note),
    ) -> Result<Option<&[u8]>, Error> {
        let length = self.wanted.shape.entries();
        if self.handed > 0 {
            self.buffer.copy_within(self.handed..self.filled, 0);
            self.filled -= self.handed;
            self.offset += std::mem::take(&mut self.handed) as u64;
        }
        self.buffer.resize(size * length, 0);
        let has_ended = self.filled < length && !self.read(tell)?;
        let ready = match self.last_block {
            _ if !has_ended => self.filled - self.filled % length,
            _ if self.filled == 0 => return Ok(None),
            LastBlock::Shortened => self.filled,
            _ => return Err(self.torn()),
        };
        self.handed = match self.first_outside_field(&self.buffer[..ready]) {
            None => ready,
            Some(at) if at < length => return Err(self.not_an_element(at)),
            // The blocks before the fault are answered first.
            Some(at) => at - at % length,
        };
        Ok(Some(&self.buffer[..self.handed]))
    }

    /// Whether the input may have more.
    fn read(&mut self, tell: &mut dyn FnMut(Note)) -> Result<bool, Error> {
        let free = &mut self.buffer[self.filled..];
        let count = match &mut self.supply {
            Supply::Dump(dump) => dump.read(free, tell)?,
            Supply::Raw(input) => match input.read(free) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => return Ok(true),
                outcome => outcome.map_err(|cause| Error::io(&self.file, &cause))?,
            },
        };
        self.filled += count;
        Ok(count > 0)
    }

    fn first_outside_field(&self, bytes: &[u8]) -> Option<usize> {
        let largest = self.wanted.code.field().largest_integer()[0];
        if largest >= u8::MAX.into() {
            return None;
        }
        bytes.iter().position(|&byte| u64::from(byte) > largest)
    }

    fn rows_of(&self, block: &[u8]) -> Vec<Row> {
        let width = self.wanted.code.field().width();
        let mut limbs: Vec<_> = self.lengths.iter().map(|&length| vec![0; length * width]).collect();
        for ((row, column), &byte) in bytes::places(&self.lengths).zip(block) {
            limbs[row][column * width] = byte.into();
        }
        let row = |limbs| Row { entries: Integers::from_limbs(width, limbs), erased: Vec::new(), at: 0 };
        limbs.into_iter().map(row).collect()
    }

    fn not_an_element(&self, at: usize) -> Error {
        let cause = format!(
            "{}: the byte at offset {} is {}, which is not an element of {}",
            file_name(&self.file),
            self.offset + at as u64,
            self.buffer[at],
            self.wanted.code.field()
        );
        Error::new(ErrorKind::Value, cause, None)
    }

    fn torn(&self) -> Error {
        let cause = format!(
            "{} ends inside a block: {} {} has only {} of its {} bytes",
            file_name(&self.file),
            self.wanted.name(),
            self.offset / self.wanted.shape.entries() as u64 + 1,
            self.filled,
            self.wanted.shape.entries()
        );
        Error::new(ErrorKind::Value, cause, None)
    }
}

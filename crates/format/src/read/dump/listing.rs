//! A dump with an offset on each line.
//!
//! A line may leave open the order of its bytes, and a `*` the number of its lines. Then the bytes are held back until
//! a later line tells.

use std::collections::VecDeque;

use super::{
    grouped::{Content, Order},
    groups::ADVICE,
    line::{Line, Tool},
    offsets::{Offsets, PerRadix},
};
use crate::{
    Error, ErrorKind, Note,
    error::quoted,
    scan::{
        cursor::{comment_start, is_space},
        source::{Extent, Source, TextLimit},
        spreadsheet,
    },
};

const LINE_LIMIT: TextLimit = TextLimit { bytes: 32 << 20, extent: Extent::Line };

/// The most bytes that wait for a later line.
const HELD_LIMIT: usize = 1 << 20;

/// The groups of plain `xxd`, which are taken as printed unless the text contradicts it.
const DEFAULT_GROUP_BYTES: usize = 2;

pub(super) struct Listing {
    /// The bytes of a matrix.
    block: usize,
    /// None before the first line.
    offsets: Option<Offsets>,
    /// The bytes of the last line, which a `*` repeats.
    last: Piece,
    /// The line of a `*` whose count the next offset gives.
    star: Option<usize>,
    is_order_known: bool,
    /// The only line so far has nothing of a dump about it but a long first number.
    is_unconfirmed: bool,
    held: VecDeque<Piece>,
    held_bytes: usize,
    /// The bytes of the first piece that have been handed on, with its repeats.
    taken: u64,
    state: State,
}

/// The bytes of a line, some number of times.
#[derive(Clone)]
struct Piece {
    bytes: Vec<u8>,
    order: Order,
    times: PerRadix,
    line: usize,
}

enum State {
    Reading,
    /// At the end of the input or at a fault, with what is still held to come first.
    Ended(Result<(), Error>),
}

impl Listing {
    pub(super) fn new(block: usize) -> Self {
        Self {
            block,
            offsets: None,
            last: Piece { bytes: Vec::new(), order: Order::Immaterial, times: PerRadix::default(), line: 0 },
            star: None,
            is_order_known: false,
            is_unconfirmed: false,
            held: VecDeque::new(),
            held_bytes: 0,
            taken: 0,
            state: State::Reading,
        }
    }

    /// Fills the start of the buffer, and returns its length, which is 0 at the end.
    pub(super) fn read(
        &mut self,
        source: &mut Source<'_>,
        buffer: &mut [u8],
        tell: &mut dyn FnMut(Note),
    ) -> Result<usize, Error> {
        loop {
            let count = self.hand_on(buffer);
            if count > 0 {
                return Ok(count);
            }
            if let State::Ended(outcome) = &self.state {
                return outcome.clone().map(|()| 0);
            }
            match self.read_line(source) {
                Ok(true) if self.held_bytes <= HELD_LIMIT => {}
                Ok(true) => self.settle(source, tell)?,
                Ok(false) => {
                    self.settle(source, tell)?;
                    self.state = State::Ended(self.check_end(source));
                }
                Err(fault) => self.state = State::Ended(Err(fault)),
            }
        }
    }

    /// Copies from the first piece, if nothing about it is open.
    fn hand_on(&mut self, buffer: &mut [u8]) -> usize {
        let (Some(piece), Some(offsets)) = (self.held.front(), &self.offsets) else { return 0 };
        let is_open =
            self.is_unconfirmed || !self.is_order_known && matches!(piece.order, Order::Unknown { .. });
        let Some(times) = offsets.agreed(piece.times).filter(|_| !is_open) else { return 0 };
        let width = piece.bytes.len() as u64;
        let count = (times * width - self.taken).min(buffer.len() as u64) as usize;
        let bytes = piece.bytes.iter().cycle().skip((self.taken % width) as usize);
        for (place, &byte) in buffer[..count].iter_mut().zip(bytes) {
            *place = byte;
        }
        self.taken += count as u64;
        if self.taken == times * width {
            self.held_bytes -= piece.bytes.len();
            self.held.pop_front();
            self.taken = 0;
        }
        count
    }

    /// Says whether there was a line.
    fn read_line(&mut self, source: &mut Source<'_>) -> Result<bool, Error> {
        let mut bytes = Vec::new();
        if !source.read_unjoined_line(&mut bytes, LINE_LIMIT)? {
            return Ok(false);
        }
        let text = String::from_utf8_lossy(&bytes);
        match text.trim_matches(is_space) {
            content if comment_start(content.as_bytes()) == 0 => {
                spreadsheet::check_line(&bytes, &source.name, source.line)?
            }
            "*" if self.star.is_none() && !self.last.bytes.is_empty() => self.star = Some(source.line),
            _ => self
                .take(text.trim_end_matches('\n'), source.line)
                .map_err(|cause| refuse(source, source.line, cause))?,
        }
        Ok(true)
    }

    fn take(&mut self, text: &str, number: usize) -> Result<(), String> {
        let line = Line::split(text)
            .ok_or_else(|| format!("expected the offset of a line of the dump, found {}", quoted(text)))?;
        let Content { bytes, order } = line.content()?;
        self.is_unconfirmed = self.offsets.is_none()
            && line.tool == Tool::Od
            && !line.has_marked_text()
            && line.offset.contains(|digit| digit != '0');
        let offsets = match &mut self.offsets {
            Some(offsets) => offsets,
            none => {
                line.check_not_decimal()?;
                none.insert(Offsets::starting_at(line.offset, line.radices())?)
            }
        };
        let times = offsets.follow(line.offset, self.star.map(|_| self.last.bytes.len() as u64))?;
        offsets.advance(bytes.len() as u64);
        if let Some(line) = self.star.take() {
            self.hold(Piece { times, line, ..self.last.clone() });
        }
        self.is_order_known |= order == Order::AsPrinted;
        self.last = Piece { bytes, order, times: PerRadix::default().map(|_| 1), line: number };
        self.hold(self.last.clone());
        Ok(())
    }

    fn hold(&mut self, piece: Piece) {
        if !piece.bytes.is_empty() {
            self.held_bytes += piece.bytes.len();
            self.held.push_back(piece);
        }
    }

    /// Decides what no line has told.
    fn settle(&mut self, source: &Source<'_>, tell: &mut dyn FnMut(Note)) -> Result<(), Error> {
        if self.is_unconfirmed {
            let cause = "the first number may be an offset or a run of bytes; a dump of `od` ends with one more offset";
            return Err(Error::new(ErrorKind::Ambiguous, cause, Some(source.place(self.last.line, 1))));
        }
        self.settle_order(source, tell)?;
        self.settle_radix(source, tell);
        Ok(())
    }

    fn settle_order(&mut self, source: &Source<'_>, tell: &mut dyn FnMut(Note)) -> Result<(), Error> {
        let open = self.held.iter().find_map(|piece| match piece.order {
            Order::Unknown { group_bytes } if !self.is_order_known => Some((piece.line, group_bytes)),
            _ => None,
        });
        let Some((line, group_bytes)) = open else { return Ok(()) };
        let place = source.place(line, 1);
        let doubt = format!(
            "no text shows whether `xxd -e` has swapped the bytes of these {}-bit groups",
            8 * group_bytes
        );
        if group_bytes > DEFAULT_GROUP_BYTES {
            return Err(Error::new(ErrorKind::Ambiguous, format_args!("{doubt}; {ADVICE}"), Some(place)));
        }
        tell(Note::new(format_args!("{place}: {doubt}, so they are read as plain `xxd` prints them")));
        self.is_order_known = true;
        Ok(())
    }

    fn settle_radix(&mut self, source: &Source<'_>, tell: &mut dyn FnMut(Note)) {
        let Some(offsets) = &mut self.offsets else { return };
        let Some(star) = self.held.iter().find(|piece| offsets.agreed(piece.times).is_none()) else { return };
        let base = offsets.choose(self.block as u64);
        tell(Note::new(format_args!(
            "{}: the offsets fit several bases, and are taken for {base} to count the lines of `*`; a dump with \
             every line leaves no doubt",
            source.place(star.line, 1)
        )));
    }

    fn check_end(&self, source: &Source<'_>) -> Result<(), Error> {
        let cause =
            "no offset follows `*`, so the number of repeated lines is unknown; the dump was cut short";
        self.star.map_or(Ok(()), |line| Err(refuse(source, line, cause.to_owned())))
    }
}

fn refuse(source: &Source<'_>, line: usize, cause: String) -> Error {
    Error::new(ErrorKind::Value, cause, Some(source.place(line, 1)))
}

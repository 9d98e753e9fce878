use std::ops::Range;

use skewkit_codes::field::{Elem, Simd};

use crate::algebra::Alphabet;

/// What must be added to each shard in a window. Its buffers are used again for the next one.
#[derive(Default)]
pub(crate) struct Errors {
    length: usize,
    /// Empty for a shard with no error so far.
    shards: Vec<Vec<u8>>,
}

impl Errors {
    pub(crate) fn reset(&mut self, count: usize, length: usize) {
        self.length = length;
        self.shards.resize(count, Vec::new());
        self.shards.iter_mut().for_each(Vec::clear);
    }

    /// These bytes of the errors of some shards, which are sorted.
    pub(super) fn parts(&mut self, shards: &[usize], bytes: Range<usize>) -> Vec<&mut [u8]> {
        let chosen =
            self.shards.iter_mut().enumerate().filter(|(shard, _)| shards.binary_search(shard).is_ok());
        let parts = chosen.map(|(_, errors)| {
            errors.resize(self.length, 0);
            &mut errors[bytes.clone()]
        });
        parts.collect()
    }

    pub(super) fn set(&mut self, alphabet: &Alphabet, row: usize, errors: &[(usize, Elem)]) {
        for &(shard, error) in errors {
            self.shards[shard].resize(self.length, 0);
            alphabet.write(error, &mut self.shards[shard], row);
        }
    }

    /// Replaces these bytes of each error by the corrected shard, and gives the number that change in each.
    pub(crate) fn add_to(&mut self, simd: Simd, bytes: Range<usize>, received: &[&[u8]]) -> Vec<usize> {
        let add = |(errors, received): (&mut Vec<u8>, &&[u8])| {
            let errors = errors.get_mut(bytes.clone()).unwrap_or_default();
            simd.vectorize(
                #[inline(always)]
                || add_counting(errors, received),
            )
        };
        self.shards.iter_mut().zip(received).map(add).collect()
    }

    pub(crate) fn of(&self, shard: usize) -> &[u8] {
        &self.shards[shard]
    }
}

/// Adds to the errors, and counts those that were not zero.
#[inline(always)]
fn add_counting(errors: &mut [u8], received: &[u8]) -> usize {
    // Narrow sums compile to the fewest vector instructions.
    const RUN: usize = 1 << 15;
    let mut total = 0;
    for (errors, received) in errors.chunks_mut(RUN).zip(received.chunks(RUN)) {
        let mut count = 0_u16;
        for (error, received) in errors.iter_mut().zip(received) {
            count += u16::from(*error != 0);
            *error ^= received;
        }
        total += usize::from(count);
    }
    total
}

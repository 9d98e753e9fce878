//! The rank of many vectors over GF(2). Limb j of all vectors is stored as one list, so that a step of the
//! elimination works on several of them in one register.

use crate::arch::{CarrylessLanes, IntegerLanes, MAX_LANES, OnLanes, Token};

pub(crate) struct BitRank<'a> {
    /// The lists, one after the other. The elimination overwrites them.
    pub(crate) lists: &'a mut [u64],
    /// The number of vectors, padded with zero vectors to a multiple of [`BitRank::BLOCK`].
    pub(crate) count: usize,
}

impl BitRank<'_> {
    pub(crate) const BLOCK: usize = MAX_LANES;

    #[inline(always)]
    fn eliminate<L: IntegerLanes>(self, l: L) -> usize {
        let mut rank = 0;
        for pivot in 0..self.count {
            let mut lists = self.lists.chunks_exact_mut(self.count).skip_while(|list| list[pivot] == 0);
            let Some(deciding) = lists.next() else { continue };
            let bit = deciding[pivot].trailing_zeros();
            // Starting at a whole register also changes limbs before the pivot, but those are not read again.
            let start = pivot - pivot % L::COUNT;
            for list in lists {
                let term = l.splat(list[pivot]);
                for (limbs, tests) in
                    list[start..].chunks_exact_mut(L::COUNT).zip(deciding[start..].chunks_exact(L::COUNT))
                {
                    l.write(added_where(l, l.read(limbs), term, l.read(tests), bit), limbs);
                }
            }
            let term = l.splat(deciding[pivot]);
            for limbs in deciding[start..].chunks_exact_mut(L::COUNT) {
                l.write(added_where(l, l.read(limbs), term, l.read(limbs), bit), limbs);
            }
            rank += 1;
        }
        rank
    }
}

impl OnLanes for BitRank<'_> {
    type Output = usize;

    fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(self, _: V, _: S, lanes: I) -> usize {
        assert!(self.count.is_multiple_of(Self::BLOCK));
        lanes.run(
            &(),
            #[inline(always)]
            |()| self.eliminate(lanes),
        )
    }
}

/// The limbs, with the term added to those whose test has the bit.
#[inline(always)]
fn added_where<L: IntegerLanes>(
    l: L,
    limbs: L::Vector,
    term: L::Vector,
    tests: L::Vector,
    bit: u32,
) -> L::Vector {
    let mask = l.sub(l.splat(0), l.and(l.shift_right(tests, bit), l.splat(1)));
    l.xor(limbs, l.and(term, mask))
}

/// Not generic, so that it is compiled once.
pub(crate) fn bit_rank(token: Token, vectors: BitRank<'_>) -> usize {
    token.run(vectors)
}

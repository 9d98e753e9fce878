//! The rank over GF(q) of many columns, by elimination over the prime field.
//!
//! Their span over GF(q) is the span over GF(p) of their products with a basis of GF(q). Each limb or digit of those
//! vectors is kept as one list, so that a step of the elimination runs along all vectors at once.

use crate::{
    Elem, Field, Matrix,
    kernel::{BitRank, bit_rank},
    primes,
};

/// With fewer columns, or with a larger q than p to this power, one column at a time is faster.
const FEWEST_COLUMNS: usize = 12;
const LARGEST_EXPONENT: usize = 8;

/// Below this p, a product of digits plus a digit fits in 16 bits.
const PRIME_BOUND: u64 = 256;

/// The rank, if this is the faster way to it.
pub(super) fn by_prime_field<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Option<usize> {
    let (p, e) = (field.characteristic(), field.subfield_degree());
    if matrix.columns() < FEWEST_COLUMNS || e > LARGEST_EXPONENT.min(field.m()) || p >= PRIME_BOUND {
        return None;
    }
    let count = matrix.columns() * e;
    let mut vectors = Vec::with_capacity(matrix.rows() * count);
    for row in matrix.iter_rows() {
        for &scalar in field.subfield_basis() {
            let start = vectors.len();
            vectors.extend_from_slice(row);
            field.scale(&mut vectors[start..], scalar);
        }
    }
    let rank =
        if p == 2 { rank_of_bits(field, &vectors, count) } else { rank_of_digits(field, &vectors, count) };
    Some(rank / e)
}

/// `rows` has a row of `count` entries for each entry of the vectors.
fn rank_of_bits<const W: usize>(field: &Field<W>, rows: &[Elem<W>], count: usize) -> usize {
    let padded = count.next_multiple_of(BitRank::BLOCK);
    let mut lists = Vec::with_capacity(rows.len() / count * padded * W);
    for row in rows.chunks(count) {
        for limb in 0..field.degree().div_ceil(64) {
            lists.extend(row.iter().map(|element| element.0[limb]));
            lists.resize(lists.len() + padded - count, 0);
        }
    }
    bit_rank(field.kernels.token, BitRank { lists: &mut lists, count: padded })
}

fn rank_of_digits<const W: usize>(field: &Field<W>, rows: &[Elem<W>], count: usize) -> usize {
    let (p, degree) = (field.characteristic() as u16, field.degree());
    let mut lists = Vec::with_capacity(rows.len() * degree);
    let mut digits = vec![0; count * degree];
    for row in rows.chunks(count) {
        field.unpack_digits(row, &mut digits, degree);
        for place in 0..degree {
            lists.extend(digits[place..].iter().step_by(degree).map(|&digit| digit as u16));
        }
    }
    let reciprocal = (1 << 16) / u32::from(p);
    // The estimate of the quotient is short by 1 at most.
    let reduce = move |value: u16| {
        let rest = value - ((u32::from(value) * reciprocal) >> 16) as u16 * p;
        rest.min(rest.wrapping_sub(p))
    };
    let mut multiples = vec![0; count];
    field.simd().vectorize(
        #[inline(always)]
        || {
            let mut rank = 0;
            for pivot in 0..count {
                let Some(first) = lists.chunks_exact(count).position(|list| list[pivot] != 0) else {
                    continue;
                };
                let lists = &mut lists[first * count..];
                let scale = p - primes::inverse_mod(lists[pivot].into(), p.into()) as u16;
                for (multiple, &digit) in multiples.iter_mut().zip(&lists[..count]) {
                    *multiple = reduce(digit * scale);
                }
                for list in lists.chunks_exact_mut(count) {
                    let of_pivot = list[pivot];
                    for (digit, multiple) in list.iter_mut().zip(&multiples) {
                        *digit = reduce(*digit + of_pivot * multiple);
                    }
                }
                rank += 1;
            }
            rank
        },
    )
}

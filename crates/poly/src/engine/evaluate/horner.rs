//! Horner's rule, on several coefficients and points at a time.

use skewkit_field::{Elem, Field};

use crate::engine::longest;

/// Coefficients that are taken in one step, as one unreduced sum.
const STEP: usize = 32;

/// Points whose powers are held at a time.
const TILE: usize = 64;

/// For each polynomial, its value at each point.
pub(super) type Values<const W: usize> = Vec<Vec<Elem<W>>>;

pub(super) fn by_horner<const W: usize>(
    field: &Field<W>,
    polynomials: &[&[Elem<W>]],
    points: &[Elem<W>],
) -> Values<W> {
    let exponents = longest(polynomials).min(STEP + 1);
    let mut values = vec![vec![Elem::ZERO; points.len()]; polynomials.len()];
    // Row t holds the t-th powers of a tile of points.
    let mut powers = Vec::new();
    for (index, points) in points.chunks(TILE).enumerate() {
        let n = points.len();
        powers.clear();
        powers.resize(n, Elem::ONE);
        for t in 1..exponents {
            powers.extend_from_within((t - 1) * n..);
            field.mul_each(&mut powers[t * n..], points);
        }
        for (f, values) in polynomials.iter().zip(&mut values) {
            let values = &mut values[index * TILE..][..n];
            for (step, factors) in f.chunks(STEP).rev().enumerate() {
                if step > 0 {
                    field.mul_each(values, &powers[STEP * n..]);
                }
                field.add_combination(values, factors, &powers, n);
            }
        }
    }
    values
}

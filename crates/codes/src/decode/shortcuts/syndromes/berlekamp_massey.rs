//! The shortest linear recurrence of several sequences, by Berlekamp and Massey's algorithm as Schmidt and Sidorenko
//! extend it to unequal lengths.
//!
//! It is the KNH iteration for σ = id on the conditions of an approximant. Each sequence has a row of the basis that
//! meets all its conditions so far by shifts alone, so only the least row needs discrepancies.

use crate::{
    field::{Elem, Field},
    poly::engine::Coefficients,
};

/// The row that a sequence keeps: the recurrence that last failed on it and had to grow.
#[derive(Clone, Default)]
struct Failed<const W: usize> {
    /// Empty before there is one.
    recurrence: Coefficients<W>,
    /// −1 over its discrepancy.
    scale: Elem<W>,
    /// The terms of the sequence up to that failure.
    terms: usize,
}

impl<const W: usize> Failed<W> {
    /// The degree of its row, once the sequence has this many terms.
    #[inline]
    fn degree_at(&self, terms: usize) -> usize {
        self.recurrence.len().saturating_sub(1) + terms - self.terms
    }
}

/// The monic Λ of the least degree with Σ_u Λ_u·S_(l + u) = 0 all along each sequence S, if there is only one.
pub(super) fn shortest_recurrence<const W: usize>(
    field: &Field<W>,
    sequences: &[&[Elem<W>]],
) -> Option<Coefficients<W>> {
    let longest = sequences.iter().map(|sequence| sequence.len()).fold(0, usize::max);
    // Λ ends at the last place, so that it grows downwards.
    let mut places = vec![Elem::ZERO; longest + 1];
    places[longest] = Elem::ONE;
    let mut degree = 0;
    let mut failures = vec![Failed::default(); sequences.len()];
    let mut spare = Vec::new();
    // The sequences end together.
    for remaining in (0..longest).rev() {
        for (sequence, failed) in sequences.iter().zip(&mut failures) {
            let terms = sequence.len().saturating_sub(remaining);
            if terms <= degree {
                continue;
            }
            let recurrence = &places[longest - degree..];
            let discrepancy = field.dot(recurrence, &sequence[terms - recurrence.len()..terms]);
            if discrepancy.is_zero() {
                continue;
            }
            let other_degree = failed.degree_at(terms);
            if other_degree > degree {
                spare.clear();
                spare.reserve(longest + 1);
                spare.extend_from_slice(recurrence);
            }
            let overlap = &mut places[longest - other_degree..][..failed.recurrence.len()];
            field.add_scaled(overlap, field.mul(discrepancy, failed.scale), &failed.recurrence);
            if other_degree > degree {
                std::mem::swap(&mut failed.recurrence, &mut spare);
                failed.scale = field.neg(field.inv_or_zero(discrepancy));
                failed.terms = terms;
                degree = other_degree;
            }
        }
    }
    let mut rows = sequences.iter().zip(&failures);
    let is_alone = rows.all(|(sequence, failed)| failed.degree_at(sequence.len() + 1) > degree);
    places.drain(..longest - degree);
    is_alone.then_some(places)
}

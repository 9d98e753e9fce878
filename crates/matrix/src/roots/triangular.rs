use skewkit_poly::{
    engine::Coefficients,
    field::{Elem, Field},
};

/// s equations Q_0 + Σ Q_l·f_l = 0 in s unknowns, where row j has its pivot at f_j under the weights
/// (0, k_1 − 1, …, k_s − 1). Their leading matrix is triangular, so they have one root at most.
///
/// Rows and unknowns count from 0. It is for the skewkit crates, and not part of the promised interface.
#[derive(Clone, Copy, Debug)]
pub struct Triangular<'a, const W: usize> {
    /// Row after row, in powers of y and with no leading zeros.
    entries: &'a [&'a [Elem<W>]],
    /// The weighted degree of each row.
    pub(super) degrees: &'a [i64],
}

impl<'a, const W: usize> Triangular<'a, W> {
    /// From the entries of the rows, and their weighted degrees.
    #[inline]
    pub fn new(entries: &'a [&'a [Elem<W>]], degrees: &'a [i64]) -> Self {
        debug_assert_eq!(entries.len(), degrees.len() * (degrees.len() + 1));
        Self { entries, degrees }
    }

    /// s
    #[inline]
    pub(super) fn unknowns(self) -> usize {
        self.degrees.len()
    }

    /// Q_0 of row j.
    #[inline]
    pub(super) fn constant(self, j: usize) -> &'a [Elem<W>] {
        self.entries[j * (self.unknowns() + 1)]
    }

    /// What row j multiplies f_l by.
    #[inline]
    pub(super) fn factor(self, j: usize, l: usize) -> &'a [Elem<W>] {
        self.entries[j * (self.unknowns() + 1) + 1 + l]
    }

    /// k_l, from deg(pivot) + k_l − 1 = the weighted degree of row l.
    #[inline]
    pub(super) fn dimension(self, l: usize) -> usize {
        self.degrees[l] as usize + 2 - self.factor(l, l).len()
    }

    /// k_l zeros for each f_l.
    pub(super) fn zero_root(self) -> Vec<Coefficients<W>> {
        (0..self.unknowns()).map(|l| vec![Elem::ZERO; self.dimension(l)]).collect()
    }

    /// −1 over the leading coefficient of each pivot, in a list of this capacity.
    #[inline]
    pub(super) fn pivot_scales(self, field: &Field<W>, capacity: usize) -> Vec<Elem<W>> {
        let mut scales = Vec::with_capacity(capacity);
        for j in 0..self.unknowns() {
            scales.push(field.neg(*self.factor(j, j).last().expect("a pivot is not zero")));
        }
        field.inv_each(&mut scales);
        scales
    }
}

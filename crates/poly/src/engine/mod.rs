//! Arithmetic in F[y; σ] on bare coefficient lists, low degree first, for the skewkit crates. It is not part of
//! the promised interface.
//!
//! A ring with δ(c) = b·(σ(c) − c) is this one too, by y = x + b, so nothing here knows of derivations. The
//! fast algorithms all rest on z = y^m being central: a shift by a multiple of m commutes with everything.

mod classes;
mod cutoffs;
mod divide;
mod evaluate;
mod grid;
mod newton;
mod product;

use std::sync::OnceLock;

pub use classes::{Class, gray_steps};
pub use cutoffs::Cutoffs;
pub use divide::Divisor;
pub use grid::Grid;
pub use newton::Newton;
use skewkit_field::{Elem, Field};

/// Coefficients, low degree first. Results have no zeros on top; arguments may.
pub type Coefficients<const W: usize> = Vec<Elem<W>>;

/// The side on which a divisor or a factor stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

pub struct Engine<const W: usize> {
    pub field: Field<W>,
    pub cutoffs: Cutoffs,
    commutative: OnceLock<Box<Self>>,
    domains: product::Domains<W>,
    /// For GF(2), the engine that multiplies packed coefficients.
    words: OnceLock<Option<Box<Engine<1>>>>,
}

impl<const W: usize> Engine<W> {
    pub fn new(field: Field<W>, cutoffs: Cutoffs) -> Self {
        Self {
            field,
            cutoffs,
            commutative: OnceLock::new(),
            domains: product::Domains::default(),
            words: OnceLock::new(),
        }
    }

    /// The engine of ordinary polynomials over the same field.
    pub fn commutative(&self) -> &Self {
        if self.field.m() == 1 {
            return self;
        }
        self.commutative.get_or_init(|| Box::new(Self::new(self.field.over_itself(), self.cutoffs)))
    }

    /// sum += term·y^shift, leaving any zeros on top.
    pub fn add_shifted(&self, sum: &mut Coefficients<W>, term: &[Elem<W>], shift: usize) {
        self.field.add_each(window(sum, shift, term.len()), term);
    }

    /// sum −= term·y^shift, leaving any zeros on top.
    pub fn sub_shifted(&self, sum: &mut Coefficients<W>, term: &[Elem<W>], shift: usize) {
        self.field.sub_each(window(sum, shift, term.len()), term);
    }

    /// (y − root)·f
    pub fn mul_linear(&self, root: Elem<W>, f: &[Elem<W>]) -> Coefficients<W> {
        let mut product = [&[Elem::ZERO], f].concat();
        self.field.sigma_each(&mut product, 1);
        self.field.add_scaled(&mut product[..f.len()], self.field.neg(root), f);
        trimmed(product)
    }

    /// `largest` rounded down to a power of y that is central.
    pub fn central_below(&self, largest: usize) -> usize {
        largest - largest % self.field.m()
    }
}

/// The `length` coefficients from `start` on, appending zeros as needed.
pub fn window<const W: usize>(f: &mut Coefficients<W>, start: usize, length: usize) -> &mut [Elem<W>] {
    if length == 0 {
        return &mut [];
    }
    f.resize(f.len().max(start + length), Elem::ZERO);
    &mut f[start..start + length]
}

/// Those of the coefficients in the range that exist.
pub fn part<const W: usize>(f: &[Elem<W>], range: std::ops::Range<usize>) -> &[Elem<W>] {
    &f[range.start.min(f.len())..range.end.min(f.len())]
}

/// The most coefficients that one of the polynomials has.
pub fn longest<const W: usize>(polynomials: &[&[Elem<W>]]) -> usize {
    polynomials.iter().map(|f| f.len()).max().unwrap_or(0)
}

pub fn significant<const W: usize>(f: &[Elem<W>]) -> &[Elem<W>] {
    &f[..f.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)]
}

pub fn trim<const W: usize>(f: &mut Coefficients<W>) {
    f.truncate(significant(f).len());
}

pub fn trimmed<const W: usize>(mut f: Coefficients<W>) -> Coefficients<W> {
    trim(&mut f);
    f
}

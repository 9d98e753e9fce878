use std::sync::OnceLock;

use skewkit_field::{Elem, Field};

use super::{Coefficients, Cutoffs, product::Domains, shifted, trimmed, window};

/// The side on which a divisor or a factor stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// What the algorithms of F[y; σ] share: the field, the cutoffs, and tables that are built on first use.
#[derive(Debug)]
pub struct Engine<const W: usize> {
    pub field: Field<W>,
    pub cutoffs: Cutoffs,
    commutative: OnceLock<Box<Self>>,
    pub(super) domains: Domains<W>,
    /// For GF(2), the engine that multiplies packed coefficients.
    pub(super) packed_bits: OnceLock<Box<Engine<1>>>,
}

impl<const W: usize> Engine<W> {
    pub fn new(field: Field<W>, cutoffs: Cutoffs) -> Self {
        Self {
            field,
            cutoffs,
            commutative: OnceLock::new(),
            domains: Domains::default(),
            packed_bits: OnceLock::new(),
        }
    }

    /// The engine of ordinary polynomials over the same field.
    pub fn commutative(&self) -> &Self {
        if self.field.m() == 1 {
            return self;
        }
        self.commutative.get_or_init(|| Box::new(Self::new(self.field.over_itself(), self.cutoffs)))
    }

    /// sum += term·y^shift, leaving any leading zeros.
    pub fn add_shifted(&self, sum: &mut Coefficients<W>, term: &[Elem<W>], shift: usize) {
        self.field.add_each(window(sum, shift, term.len()), term);
    }

    /// sum −= term·y^shift, leaving any leading zeros.
    pub fn sub_shifted(&self, sum: &mut Coefficients<W>, term: &[Elem<W>], shift: usize) {
        self.field.sub_each(window(sum, shift, term.len()), term);
    }

    /// (y − root)·f
    pub fn mul_linear(&self, root: Elem<W>, f: &[Elem<W>]) -> Coefficients<W> {
        let mut product = shifted(f, 1);
        self.field.sigma_each(&mut product, 1);
        self.field.add_scaled(&mut product[..f.len()], self.field.neg(root), f);
        trimmed(product)
    }

    /// `largest` rounded down to a power of y that is central.
    pub fn central_below(&self, largest: usize) -> usize {
        largest - largest % self.field.m()
    }
}

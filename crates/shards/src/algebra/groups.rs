//! Maximally recoverable codes, whose global parity checks are those of a linearized Reed–Solomon code over GF(16^m).
//!
//! This is a stored format, which `docs/shards.md` defines.

use skewkit_codes::field::{Elem, Field, Matrix};

use super::Alphabet;
use crate::shape::Shape;

/// Half u of the symbol's bytes is its coordinate at a^u over GF(16), whose bit i stands for ω^i.
pub(super) fn alphabet(field: Field) -> Alphabet {
    let a = field.generator();
    let omega = field.pow(a, ((1 << field.degree()) - 1) / 15);
    let element = |bit: usize| field.mul(field.pow(omega, bit as u64 % 4), field.pow(a, bit as u64 / 4));
    let basis: Vec<_> = (0..field.degree()).map(element).collect();
    Alphabet::new(field, &basis)
}

/// The local checks of each group, and then the global ones.
pub(super) fn checks(shape: Shape, alphabet: &Alphabet) -> Matrix {
    let field = &alphabet.field;
    let a = field.generator();
    let first_global = shape.groups * shape.local;
    let mut checks = Matrix::zero(first_global + shape.parity, shape.count());
    // The powers of a primitive element up to the 14th have distinct norms, and so are not conjugate.
    for (group, class) in field.powers(a).take(shape.groups).enumerate() {
        for (j, shard) in shape.members(group).enumerate() {
            let mut powers = field.powers(alphabet.read(&[j as u8], 0));
            for (i, power) in powers.by_ref().take(shape.local).enumerate() {
                checks[(group * shape.local + i, shard)] = power;
            }
            // β_j = Σ α_j^(local + u)·a^u
            let terms = powers.zip(field.powers(a)).take(2 * alphabet.width);
            let mut entry =
                terms.fold(Elem::ZERO, |sum, (power, unit)| field.add(sum, field.mul(power, unit)));
            for i in 0..shape.parity {
                checks[(first_global + i, shard)] = entry;
                // D_ξ(β) = σ(β)·ξ
                entry = field.mul(field.pow(entry, 16), class);
            }
        }
    }
    checks
}

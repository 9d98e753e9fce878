//! The message f with Q_0 = Q_1·f, from its constant term up.
//!
//! If the word decodes, Q_1 is a multiple of the subspace polynomial of the error's support. That has no repeated root,
//! so its constant term is not zero. From this end, the secret degree of Q_1 plays no part.

use crate::{interpolation::Basis, inverse::invert, kernels::Kernels, list::List};

/// Solves Q_0[j] = Σ_i Q_1[i]·σ^i(f[j − i]) for each f[j] in turn. `window` is as long as Q_1, and must be clear.
pub(crate) fn divide<const W: usize>(
    kernels: &dyn Kernels<W>,
    m: usize,
    basis: &Basis<'_, W>,
    window: &mut List<W>,
    message: &mut List<W>,
) {
    let inverse = invert(kernels, m, basis.q1.coefficient(0));
    for j in 0..message.len() {
        // Coefficient i of the window becomes σ^i(f[j − i]), for i ≥ 1.
        kernels.times_y(window);
        let rest = basis.q0.coefficient(j) + kernels.dot(basis.q1, window);
        let coefficient = kernels.product(&inverse, &rest);
        window.set_constant(coefficient);
        message.set(j, coefficient);
    }
}

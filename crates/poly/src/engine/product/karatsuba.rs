//! Karatsuba's method, with three half-size products in place of four. It splits at a central power of y.

use skewkit_field::Elem;

use super::schoolbook;
use crate::engine::{Coefficients, Engine, part, window};

impl<const W: usize> Engine<W> {
    pub(super) fn add_without_transform(&self, sum: &mut Coefficients<W>, f: &[Elem<W>], g: &[Elem<W>]) {
        let (shorter, longer) = (f.len().min(g.len()), f.len().max(g.len()));
        if shorter == 0 {
            return;
        }
        if shorter < self.cutoffs.karatsuba.max(2 * self.field.m()) {
            return schoolbook::add_product(&self.field, window(sum, 0, f.len() + g.len() - 1), f, g);
        }
        let half = self.central_below(longer.div_ceil(2));
        let [(f0, f1), (g0, g1)] = [f, g].map(|h| (part(h, 0..half), part(h, half..longer)));
        let low = self.mul(f0, g0);
        self.add_shifted(sum, &low, 0);
        if shorter <= half {
            // Only one factor has an upper half.
            let upper = if f1.is_empty() { self.mul(f, g1) } else { self.mul(f1, g) };
            return self.add_shifted(sum, &upper, half);
        }
        let high = self.mul(f1, g1);
        let [f_sum, g_sum] = [(f0, f1), (g0, g1)].map(|(low, high)| {
            let mut both = low.to_vec();
            self.add_shifted(&mut both, high, 0);
            both
        });
        // f·g = low + (f_sum·g_sum − low − high)·y^half + high·y^(2·half)
        self.add_shifted(sum, &high, 2 * half);
        self.add_shifted(sum, &self.mul(&f_sum, &g_sum), half);
        self.sub_shifted(sum, &low, half);
        self.sub_shifted(sum, &high, half);
    }
}

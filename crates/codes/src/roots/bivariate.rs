//! Roots of ordinary polynomials in two variables, for Guruswami–Sudan.

use crate::{
    Error,
    field::{Elem, Random},
    poly::{
        SkewPoly, SkewRing,
        engine::{Coefficients, part, trim, window},
    },
};

/// Polynomials f of degree below k, among them all with Σ Q_l·f^l = 0, for Q ≠ 0.
///
/// By Roth and Ruckenstein: f(0) is a root γ of Q(0, Y), and (f − γ)/x is a root of Q(x, x·Y + γ).
pub(crate) fn bivariate_roots<const W: usize>(
    ring: &SkewRing<W>,
    q: Vec<Coefficients<W>>,
    k: usize,
) -> Result<Vec<Coefficients<W>>, Error> {
    let (field, mut found, mut pending) = (ring.field(), Vec::new(), vec![(q, Vec::new())]);
    while let Some((mut q, start)) = pending.pop() {
        if start.len() == k {
            found.push(start);
            continue;
        }
        let valuation = q.iter().filter_map(|f| f.iter().position(|c| !c.is_zero())).min().unwrap_or(0);
        q.iter_mut().for_each(|f| *f = part(f, valuation..usize::MAX).to_vec());
        for root in
            field_roots(&ring.wrap(q.iter().map(|f| f.first().copied().unwrap_or_default()).collect()))?
        {
            let mut shifted = q.clone();
            for l in (0..q.len()).flat_map(|pass| (pass + 1..q.len()).rev()) {
                let (lower, upper) = shifted.split_at_mut(l);
                field.add_scaled(window(&mut lower[l - 1], 0, upper[0].len()), root, &upper[0]);
            }
            for (l, f) in shifted.iter_mut().enumerate() {
                f.splice(..0, std::iter::repeat_n(Elem::ZERO, l));
                trim(f);
            }
            pending.push((shifted, [&start[..], &[root]].concat()));
        }
    }
    Ok(found)
}

/// The distinct roots in F of a nonzero polynomial, by Cantor and Zassenhaus's random splitting.
fn field_roots<const W: usize>(f: &SkewPoly<W>) -> Result<Vec<Elem<W>>, Error> {
    let (ring, field) = (f.ring(), f.ring().field());
    let (p, mut random, mut roots) = (field.characteristic(), Random::new(0), Vec::new());
    let frobenius = |g: SkewPoly<W>, modulus: &SkewPoly<W>| g.right_pow_mod(&[p], modulus);
    let mut pending = vec![match f.degree() {
        Some(2..) => {
            f.right_gcd(&((0..field.degree()).try_fold(ring.x(), |g, _| frobenius(g, f))? - ring.x()))?
        }
        _ => f.left_monic(),
    }];
    while let Some(g) = pending.pop() {
        if g.degree() <= Some(1) {
            roots.extend((g.degree() == Some(1)).then(|| field.neg(g.in_y()[0])));
            continue;
        }
        // At each root, the trace of a random polynomial is a random element of GF(p).
        let start = ring.random(2, &mut random);
        let trace = (1..field.degree())
            .try_fold(start.clone(), |sum, _| frobenius(sum, &g).map(|image| image + &start))?;
        let factor = g.right_gcd(&(trace.right_pow_mod(&[p / 2], &g)? - ring.one()))?;
        pending.extend([g.right_divrem(&factor)?.0, factor]);
    }
    Ok(roots)
}

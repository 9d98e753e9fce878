use skewkit_field::{Elem, Field, Span};

use crate::{Error, SkewPoly, SkewRing, engine::gray_steps};

impl<const W: usize> SkewPoly<W> {
    /// A basis over GF(q) of the c with f(c)_parameter = 0.
    ///
    /// The remainder roots of f that are conjugate to the parameter are the D_parameter(c)/c for these c ≠ 0.
    ///
    /// # Errors
    /// If the parameter is not in the field.
    pub fn root_space(&self, parameter: Elem<W>) -> Result<Vec<Elem<W>>, Error> {
        let field = self.ring.field();
        let basis = field.power_basis();
        let images = self.operator_eval_many(&basis, &vec![parameter; basis.len()])?;
        Ok(field.kernel_of_map(&basis, &images))
    }
}

impl<const W: usize> SkewRing<W> {
    /// The P-closure: every remainder root of the points' minimal polynomial, once.
    ///
    /// A class in which the points have rank r gives (q^r − 1)/(q − 1) roots, so they are made as they are
    /// asked for. To test one element, evaluate the [minimal polynomial](Self::remainder_minimal_polynomial).
    ///
    /// # Errors
    /// If a point is not in the field.
    pub fn p_closure(&self, points: &[Elem<W>]) -> Result<impl Iterator<Item = Elem<W>> + use<'_, W>, Error> {
        let field = self.field();
        field.check(points)?;
        Ok(self.engine().classes(&self.shift_parameters(points)).into_iter().flat_map(move |class| {
            let mut span = Span::new(field, 1);
            let basis = class.members.iter().map(|&(_, c)| c).filter(|&c| span.absorb(&mut [c])).collect();
            one_per_line(field, basis).map(move |c| {
                let conjugate = field.mul(field.mul(field.sigma(c), class.parameter), field.inv_or_zero(c));
                field.sub(conjugate, self.derivation())
            })
        }))
    }
}

/// The combinations of the basis over GF(q) whose last nonzero coefficient is 1.
fn one_per_line<const W: usize>(field: &Field<W>, basis: Vec<Elem<W>>) -> impl Iterator<Item = Elem<W>> {
    let e = field.subfield_degree();
    // 1, γ, …, γ^(e − 1) for a primitive γ are a basis of GF(q) over GF(p). Finding γ is slow, and one vector
    // needs none.
    let needed = if basis.len() > 1 { e } else { 0 };
    let scalars: Vec<_> = field.class_representatives().take(needed).map(|g| field.norm(g)).collect();
    let steps: Vec<_> = basis.iter().flat_map(|&v| scalars.iter().map(move |&c| field.mul(c, v))).collect();
    basis.into_iter().enumerate().flat_map(move |(last, start)| {
        let steps = steps.clone();
        let others = gray_steps(field.characteristic(), last * e).scan(start, move |sum, index| {
            *sum = field.add(*sum, steps[index]);
            Some(*sum)
        });
        std::iter::once(start).chain(others)
    })
}

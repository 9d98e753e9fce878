use crate::{
    field::Elem,
    poly::engine::{Coefficients, Engine, Grid},
};

/// Lagrange's formula on distinct points α_i, for σ = id: f/M = Σ f(α_i)·weights_i/(y − α_i) if deg f < deg M.
pub(super) struct Barycentric<const W: usize> {
    /// M = Π (y − α_i)
    pub(super) minimal: Coefficients<W>,
    /// 1/M′(α_i)
    pub(super) weights: Vec<Elem<W>>,
}

impl<const W: usize> Barycentric<W> {
    pub(super) fn new(engine: &Engine<W>, points: &[Elem<W>]) -> Self {
        debug_assert_eq!(engine.field.m(), 1);
        let ones = vec![Elem::ONE; points.len()];
        let minimal = engine.newton(points, &[&ones]).polynomials.swap_remove(0);
        let slope = derivative(engine, &minimal);
        let mut weights =
            engine.evaluate(&Grid::column_of(vec![&slope[..]]), points, &[&ones]).swap_remove(0);
        engine.field.inv_each(&mut weights);
        Self { minimal, weights }
    }
}

/// f′, with any leading zeros.
pub(super) fn derivative<const W: usize>(engine: &Engine<W>, f: &[Elem<W>]) -> Coefficients<W> {
    let field = &engine.field;
    let integers = std::iter::successors(Some(Elem::ONE), |&i| Some(field.add(i, Elem::ONE)));
    let mut derivative: Vec<_> = integers.take(f.len() - 1).collect();
    field.mul_each(&mut derivative, &f[1..]);
    derivative
}

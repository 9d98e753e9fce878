use skewkit_field::Elem;

use crate::{
    Error, SkewPoly, SkewRing,
    engine::{Grid, Newton},
};

/// Evaluation. With D_a(c) = σ(c)·a + δ(c), *operator evaluation* at c under the parameter a is
/// f(c)_a = Σ f_i·D_a^i(c). *Remainder evaluation* f\[a\] is the r of f = q·(x − a) + r, and equals f(1)_a.
impl<const W: usize> SkewPoly<W> {
    /// f(point)_parameter
    ///
    /// # Errors
    /// If an argument is not in the field.
    pub fn operator_eval(&self, point: Elem<W>, parameter: Elem<W>) -> Result<Elem<W>, Error> {
        Ok(self.operator_eval_many(&[point], &[parameter])?[0])
    }

    /// f\[point\]
    ///
    /// # Errors
    /// If the point is not in the field.
    pub fn remainder_eval(&self, point: Elem<W>) -> Result<Elem<W>, Error> {
        self.operator_eval(Elem::ONE, point)
    }

    /// f(points_i)_(parameters_i) for each i.
    ///
    /// # Errors
    /// If the lists differ in length, or an entry is not in the field.
    pub fn operator_eval_many(
        &self,
        points: &[Elem<W>],
        parameters: &[Elem<W>],
    ) -> Result<Vec<Elem<W>>, Error> {
        self.ring.check_lists(points, &[("parameters", parameters)])?;
        let (matrix, parameters) =
            (Grid::column_of(vec![self.in_y()]), self.ring.shift_parameters(parameters));
        Ok(self.ring.engine().evaluate(&matrix, &parameters, &[points]).swap_remove(0))
    }

    /// f\[points_i\] for each i.
    ///
    /// # Errors
    /// If a point is not in the field.
    pub fn remainder_eval_many(&self, points: &[Elem<W>]) -> Result<Vec<Elem<W>>, Error> {
        self.operator_eval_many(&vec![Elem::ONE; points.len()], points)
    }
}

/// Minimal polynomials and Lagrange interpolation, for both kinds of [evaluation](SkewPoly::operator_eval).
impl<const W: usize> SkewRing<W> {
    /// The monic f of lowest degree with f(points_i)_(parameters_i) = 0 for each i. The points may be dependent.
    ///
    /// # Errors
    /// If the lists differ in length, or an entry is not in the field.
    pub fn operator_minimal_polynomial(
        &self,
        points: &[Elem<W>],
        parameters: &[Elem<W>],
    ) -> Result<SkewPoly<W>, Error> {
        self.check_lists(points, &[("parameters", parameters)])?;
        Ok(self.wrap(
            self.engine().newton(&self.shift_parameters(parameters), &[points]).polynomials.swap_remove(0),
        ))
    }

    /// The monic f of lowest degree with f\[points_i\] = 0 for each i. The points may be dependent.
    ///
    /// # Errors
    /// If a point is not in the field.
    pub fn remainder_minimal_polynomial(&self, points: &[Elem<W>]) -> Result<SkewPoly<W>, Error> {
        self.operator_minimal_polynomial(&vec![Elem::ONE; points.len()], points)
    }

    /// The f of degree below n with f(points_i)_(parameters_i) = values_i for each of the n points.
    ///
    /// # Errors
    /// [`Error::DependentPoint`] if the minimal polynomial of the points has a degree below n; also if the lists
    /// differ in length, or an entry is not in the field.
    pub fn operator_interpolate(
        &self,
        points: &[Elem<W>],
        parameters: &[Elem<W>],
        values: &[Elem<W>],
    ) -> Result<SkewPoly<W>, Error> {
        self.check_lists(points, &[("parameters", parameters), ("values", values)])?;
        match self.engine().newton(&self.shift_parameters(parameters), &[points, values]) {
            Newton { first_dependent: Some(index), .. } => Err(Error::DependentPoint { index }),
            Newton { mut polynomials, .. } => Ok(self.wrap(polynomials.swap_remove(1))),
        }
    }

    /// The f of degree below n with f\[points_i\] = values_i for each of the n points.
    ///
    /// # Errors
    /// [`Error::DependentPoint`] if the points are not P-independent; also if the lists differ in length, or an
    /// entry is not in the field.
    pub fn remainder_interpolate(
        &self,
        points: &[Elem<W>],
        values: &[Elem<W>],
    ) -> Result<SkewPoly<W>, Error> {
        self.operator_interpolate(&vec![Elem::ONE; points.len()], points, values)
    }

    /// Whether the remainder minimal polynomial of the n points has degree n.
    ///
    /// # Errors
    /// If a point is not in the field.
    pub fn are_p_independent(&self, points: &[Elem<W>]) -> Result<bool, Error> {
        Ok(self.remainder_minimal_polynomial(points)?.degree() == Some(points.len()))
    }

    fn check_lists(&self, points: &[Elem<W>], others: &[(&'static str, &[Elem<W>])]) -> Result<(), Error> {
        self.field().check(points)?;
        for &(what, list) in others {
            if list.len() != points.len() {
                return Err(Error::Length { what, expected: points.len(), found: list.len() });
            }
            self.field().check(list)?;
        }
        Ok(())
    }
}

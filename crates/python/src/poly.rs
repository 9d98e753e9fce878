use std::sync::Arc;

use pyo3::{exceptions::PyValueError, prelude::*, types::PyString};
use skewkit_sim::codes::{
    field::{
        Matrix, Random, Scalars,
        dynamic::{DynField, Integers},
        with_field,
    },
    poly::{DEGREE_LIMIT, SkewPoly, SkewRing},
};

use crate::{
    convert::{
        List, Object, all_limbs, element, elements, read_element, read_integers, read_one, write_integer,
        write_integers, write_text,
    },
    exception::Raise,
    field::Field,
    guard::{Cost, run_with},
    widths::{AnyPoly, AnyRing, narrow_like, with},
};

/// A fast product takes at most this many field products for each coefficient, times m.
const FAST_PRODUCT: usize = 200;

/// Up to this many digits, a polynomial is factored before Ctrl-C could matter.
const QUICKLY_FACTORED: usize = 300;

/// Refuses a degree past the limit, before its memory is tried.
fn check_degree(degree: u128) -> PyResult<usize> {
    if degree > DEGREE_LIMIT.into() {
        return Err(PyValueError::new_err(format!("degree {degree} is past the limit of 2^28")));
    }
    Ok(degree as usize)
}

/// What the costs in a ring depend on.
#[derive(Clone, Copy)]
pub(crate) struct Costs<'a> {
    pub(crate) field: &'a dyn DynField,
    has_derivation: bool,
}

impl<'a> Costs<'a> {
    pub(crate) fn of<const W: usize>(ring: &'a SkewRing<W>) -> Self {
        Self { field: ring.field(), has_derivation: !ring.derivation().is_zero() }
    }

    /// For one pass over this many coefficients, which are copied.
    pub(crate) fn copying(self, length: usize) -> Cost {
        Cost::over(self.field).elements(&[length])
    }

    /// For the product of polynomials with these numbers of coefficients.
    fn product(self, first: usize, second: usize) -> Cost {
        let for_each = first.min(second).min(FAST_PRODUCT * self.field.m());
        Cost::over(self.field).products(&[first.max(second), for_each]).elements(&[3, first + second])
    }

    /// For reading or writing coefficients. With a derivation they change between powers of x and of x + b.
    pub(crate) fn conversion(self, length: usize) -> Cost {
        if self.has_derivation { self.product(length, length) } else { self.copying(2 * length) }
    }

    /// For printing this many coefficients.
    pub(crate) fn text(self, length: usize) -> Cost {
        self.conversion(length).bytes_of(&[length, self.field.degree() + 8]).products(&[100, length])
    }

    /// For a step with an inversion on each of this many coefficients or points, which changes all the others.
    pub(crate) fn quadratic(self, length: usize) -> Cost {
        Cost::over(self.field).products(&[4, length, length + self.field.degree()]).elements(&[4, length])
    }
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Ring(pub(crate) Arc<AnyRing>);

impl Ring {
    pub(crate) fn costs(&self) -> Costs<'_> {
        with!(&*self.0, |ring| Costs::of(ring))
    }

    fn read(&self, values: &Object<'_>) -> PyResult<Integers> {
        read_integers(self.costs().field, values)
    }
}

#[pymethods]
impl Ring {
    #[new]
    fn new(field: &Field, derivation: &Object<'_>) -> PyResult<Self> {
        with_field!(&field.0, |field| {
            let ring = SkewRing::with_derivation(field, read_element(field, derivation)?).raise()?;
            Ok(Self(Arc::new(ring.into())))
        })
    }

    fn poly(&self, py: Python<'_>, coefficients: &Object<'_>) -> PyResult<Poly> {
        let coefficients = self.read(coefficients)?;
        run_with!(py, self.costs().conversion(coefficients.len()), |ring = self| {
            ring.poly(&elements(ring.field(), &coefficients)?).map(wrap).raise()
        })
    }

    /// The coefficients of the powers of x are drawn, where [`SkewRing::random`] draws those of x + b.
    fn random(&self, py: Python<'_>, length: usize, seed: u64) -> PyResult<Poly> {
        check_degree(length.saturating_sub(1) as u128)?;
        run_with!(py, self.costs().conversion(length).products(&[10, length]), |ring = self| {
            let drawn = Matrix::random(ring.field(), Scalars::Field, 1, length, &mut Random::new(seed));
            ring.poly(drawn.entries()).map(wrap).raise()
        })
    }

    fn minimal_polynomial(
        &self,
        py: Python<'_>,
        points: &Object<'_>,
        parameters: &Object<'_>,
    ) -> PyResult<Poly> {
        let (points, parameters) = (self.read(points)?, self.read(parameters)?);
        run_with!(py, self.costs().quadratic(points.len()), |ring = self| {
            let list = |integers| elements(ring.field(), integers);
            ring.operator_minimal_polynomial(&list(&points)?, &list(&parameters)?).map(wrap).raise()
        })
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        points: &Object<'_>,
        parameters: &Object<'_>,
        values: &Object<'_>,
    ) -> PyResult<Poly> {
        let (points, parameters, values) = (self.read(points)?, self.read(parameters)?, self.read(values)?);
        run_with!(py, self.costs().quadratic(points.len()), |ring = self| {
            let list = |integers| elements(ring.field(), integers);
            ring.operator_interpolate(&list(&points)?, &list(&parameters)?, &list(&values)?).map(wrap).raise()
        })
    }

    fn random_irreducible(&self, py: Python<'_>, degree: usize, seed: u64) -> PyResult<Poly> {
        check_degree(degree as u128)?;
        run_with!(py, Cost::UNBOUNDED, |ring = self| {
            ring.random_irreducible(degree, &mut Random::new(seed)).map(wrap).raise()
        })
    }

    fn p_closure<'py>(&self, py: Python<'py>, points: &Object<'py>, most: usize) -> PyResult<List<'py>> {
        let points = self.read(points)?;
        let closure = run_with!(py, Cost::UNBOUNDED.on_one_thread(), |ring = self| {
            let closure = ring.p_closure(&elements(ring.field(), &points)?).raise()?;
            Ok(Integers::of(ring.field(), &closure.take(most).collect::<Vec<_>>()))
        })?;
        write_integers(py, &closure)
    }
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Poly(pub(crate) Arc<AnyPoly>);

pub(crate) fn wrap(f: impl Into<AnyPoly>) -> Poly {
    Poly(Arc::new(f.into()))
}

impl Poly {
    fn costs(&self) -> Costs<'_> {
        with!(&*self.0, |f| Costs::of(f.ring()))
    }

    /// The number of coefficients.
    pub(crate) fn length(&self) -> usize {
        self.degree().map_or(0, |degree| degree + 1)
    }

    fn cost_of_sum(&self, other: &Self) -> Cost {
        self.costs().copying(self.length().max(other.length()))
    }

    fn cost_of_euclid(&self, other: &Self) -> Cost {
        self.costs().quadratic(self.length().max(other.length()))
    }

    fn cost_of_factoring(&self) -> Cost {
        let costs = self.costs();
        let is_quick = self.length() * costs.field.degree() <= QUICKLY_FACTORED;
        if is_quick { costs.quadratic(self.length()) } else { Cost::UNBOUNDED }
    }
}

/// Runs the right or the left form of a method with a second polynomial, and wraps what it gives.
macro_rules! on_side {
    ($py:ident, $cost:expr, $is_right:ident, $self:ident.[$right:ident, $left:ident]($other:ident), $wrap:expr) => {
        run_with!($py, $cost, |f = $self, g = $other| {
            if $is_right { f.$right(g) } else { f.$left(g) }.map($wrap).raise()
        })
    };
}

#[pymethods]
impl Poly {
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = self.costs().conversion(self.length());
        write_integers(
            py,
            &run_with!(py, cost, |f = self| Ok(Integers::of(f.ring().field(), &f.coefficients())))?,
        )
    }

    fn degree(&self) -> Option<usize> {
        with!(&*self.0, |f| f.degree())
    }

    fn text<'py>(&self, py: Python<'py>, linearized: bool) -> PyResult<Bound<'py, PyString>> {
        let text = run_with!(py, self.costs().text(self.length()), |f = self| {
            Ok(if linearized { f.linearized().to_string() } else { f.to_string() })
        })?;
        write_text(py, &text)
    }

    fn equals(&self, other: &Self) -> bool {
        with!(&*self.0, |f| narrow_like(f, &*other.0).is_ok_and(|g| f == g))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        run_with!(py, self.cost_of_sum(other), |f = self, g = other| f.try_add(g).map(wrap).raise())
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        run_with!(py, self.cost_of_sum(other), |f = self, g = other| f.try_sub(g).map(wrap).raise())
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.costs().product(self.length(), other.length());
        run_with!(py, cost, |f = self, g = other| f.try_mul(g).map(wrap).raise())
    }

    fn pow(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        let half = check_degree(u128::from(exponent) * self.degree().unwrap_or(0) as u128)? / 2 + 1;
        let cost = self.costs().product(half, half).products(&[2 * 64]);
        run_with!(py, cost, |f = self| f.pow(exponent).map(wrap).raise())
    }

    fn monic(&self, py: Python<'_>, right: bool) -> PyResult<Self> {
        let cost = self.costs().product(self.length(), 1);
        run_with!(py, cost, |f = self| Ok(wrap(if right { f.right_monic() } else { f.left_monic() })))
    }

    fn divrem(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<(Self, Self)> {
        let cost = self.costs().product(self.length(), other.length());
        on_side!(py, cost, right, self.[right_divrem, left_divrem](other), |(q, r)| (wrap(q), wrap(r)))
    }

    fn gcd(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<Self> {
        on_side!(py, self.cost_of_euclid(other), right, self.[right_gcd, left_gcd](other), wrap)
    }

    fn xgcd(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<(Self, Self, Self)> {
        let cost = self.cost_of_euclid(other);
        on_side!(py, cost, right, self.[right_xgcd, left_xgcd](other), |(d, u, v)| (wrap(d), wrap(u), wrap(v)))
    }

    fn lcm(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<Self> {
        on_side!(py, self.cost_of_euclid(other), right, self.[right_lcm, left_lcm](other), wrap)
    }

    fn pow_mod(&self, py: Python<'_>, exponent: &Object<'_>, modulus: &Self, right: bool) -> PyResult<Self> {
        let exponent = all_limbs(exponent)?;
        let length = modulus.length();
        let cost =
            self.costs().product(self.length(), length).products(&[4 * 64, exponent.len(), length, length]);
        run_with!(py, cost, |f = self, g = modulus| {
            if right { f.right_pow_mod(&exponent, g) } else { f.left_pow_mod(&exponent, g) }.map(wrap).raise()
        })
    }

    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        points: &Object<'py>,
        parameters: &Object<'py>,
    ) -> PyResult<List<'py>> {
        let costs = self.costs();
        let (points, parameters) =
            (read_integers(costs.field, points)?, read_integers(costs.field, parameters)?);
        let cost = costs.copying(4 * points.len()).products(&[2, self.length(), points.len()]);
        let values = run_with!(py, cost, |f = self| {
            let field = f.ring().field();
            let values = f.operator_eval_many(&elements(field, &points)?, &elements(field, &parameters)?);
            Ok(Integers::of(field, &values.raise()?))
        })?;
        write_integers(py, &values)
    }

    fn root_space<'py>(&self, py: Python<'py>, parameter: &Object<'py>) -> PyResult<List<'py>> {
        let costs = self.costs();
        let (parameter, m) = (read_one(costs.field, parameter)?, costs.field.m());
        let roots = run_with!(py, costs.quadratic(m).products(&[2, self.length(), m]), |f = self| {
            let field = f.ring().field();
            Ok(Integers::of(field, &f.root_space(element(field, &parameter)?).raise()?))
        })?;
        write_integers(py, &roots)
    }

    fn reduced_norm<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = self.cost_of_factoring();
        write_integers(
            py,
            &run_with!(py, cost, |f = self| Ok(Integers::of(f.ring().field(), &f.reduced_norm())))?,
        )
    }

    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        run_with!(py, self.cost_of_factoring(), |f = self| Ok(f.is_irreducible()))
    }

    fn factor<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Vec<Self>)> {
        let (leading, factors) = run_with!(py, self.cost_of_factoring(), |f = self| {
            let found = f.factor().raise()?;
            let leading = f.ring().field().to_limbs(found.leading_coefficient).to_vec();
            Ok((leading, found.factors.into_iter().map(wrap).collect()))
        })?;
        Ok((write_integer(py, &leading)?, factors))
    }

    fn irreducible_divisor(&self, py: Python<'_>, right: bool) -> PyResult<Self> {
        run_with!(py, self.cost_of_factoring(), |f = self| {
            let find = if right { SkewPoly::right_irreducible_divisor } else { SkewPoly::left_irreducible_divisor };
            find(f).map(wrap).raise()
        })
    }

    fn divisors(&self, py: Python<'_>, right: bool) -> PyResult<Vec<Self>> {
        run_with!(py, Cost::UNBOUNDED, |f = self| {
            let find = if right { SkewPoly::right_divisors } else { SkewPoly::left_divisors };
            Ok(find(f).raise()?.into_iter().map(wrap).collect())
        })
    }

    fn bound(&self, py: Python<'_>) -> PyResult<Self> {
        run_with!(py, self.cost_of_factoring(), |f = self| f.bound().map(wrap).raise())
    }

    fn count_factorizations<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        write_integer(py, &run_with!(py, Cost::UNBOUNDED, |f = self| f.count_factorizations().raise())?)
    }
}

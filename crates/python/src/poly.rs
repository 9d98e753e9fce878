use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::{Random, with_field},
    poly::{SkewPoly, SkewRing},
};

use crate::{
    convert::{Object, all_limbs, element, elements, integer, integers, write_integer},
    field::Field,
    runtime::{Raise, compute, interruptible_on},
    widths::{AnyPoly, AnyRing, Narrow, with, with_other},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Ring(pub(crate) AnyRing);

#[pymethods]
impl Ring {
    #[new]
    fn new(field: &Field, derivation: &Object<'_>) -> PyResult<Self> {
        with_field!(&field.0, |field| Ok(Self(
            SkewRing::with_derivation(field, element(field, derivation)?).raise()?.into()
        )))
    }

    fn poly(&self, coefficients: &Object<'_>) -> PyResult<Poly> {
        with!(&self.0, |ring| {
            let list = elements(ring.field(), coefficients)?;
            compute(coefficients.py(), || ring.poly(&list)).map(wrap).raise()
        })
    }

    fn minimal_polynomial(
        &self,
        py: Python<'_>,
        points: &Object<'_>,
        parameters: &Object<'_>,
    ) -> PyResult<Poly> {
        with!(&self.0, |ring| {
            let (points, parameters) = (elements(ring.field(), points)?, elements(ring.field(), parameters)?);
            compute(py, || ring.operator_minimal_polynomial(&points, &parameters)).map(wrap).raise()
        })
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        points: &Object<'_>,
        parameters: &Object<'_>,
        values: &Object<'_>,
    ) -> PyResult<Poly> {
        with!(&self.0, |ring| {
            let list = |values| elements(ring.field(), values);
            let (points, parameters, values) = (list(points)?, list(parameters)?, list(values)?);
            compute(py, || ring.operator_interpolate(&points, &parameters, &values)).map(wrap).raise()
        })
    }

    fn random_irreducible(&self, py: Python<'_>, degree: usize, seed: u64) -> PyResult<Poly> {
        with!(&self.0, |ring| {
            let drawn = interruptible_on(py, ring, move |ring| {
                ring.random_irreducible(degree, &mut Random::new(seed))
            });
            drawn?.map(wrap).raise()
        })
    }

    fn p_closure<'py>(&self, points: &Object<'py>, most: usize) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |ring| {
            let closure = ring.p_closure(&elements(ring.field(), points)?).raise()?;
            integers(points.py(), ring.field(), &closure.take(most).collect::<Vec<_>>())
        })
    }
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Poly(pub(crate) AnyPoly);

pub(crate) fn wrap(f: impl Into<AnyPoly>) -> Poly {
    Poly(f.into())
}

/// Up to this many digits, factoring is so quick that a thread to watch for Ctrl-C would cost much of its time.
const QUICKLY_FACTORED: usize = 1000;

fn factoring<T: Send + 'static, const W: usize>(
    py: Python<'_>,
    f: &SkewPoly<W>,
    work: fn(&SkewPoly<W>) -> T,
) -> PyResult<T> {
    let digits = f.degree().unwrap_or(0) * f.ring().field().degree();
    if digits <= QUICKLY_FACTORED { Ok(compute(py, || work(f))) } else { interruptible_on(py, f, work) }
}

/// `with_other!` for a method with a right and a left form.
macro_rules! on_side {
    ($py:ident, $is_right:ident, $self:ident.[$right:ident, $left:ident] $arguments:tt, $wrap:expr) => {
        match $is_right {
            true => with_other!($py, $self.$right $arguments, $wrap),
            false => with_other!($py, $self.$left $arguments, $wrap),
        }
    };
}

#[pymethods]
impl Poly {
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |f| integers(py, f.ring().field(), &compute(py, || f.coefficients())))
    }

    fn degree(&self) -> Option<usize> {
        with!(&self.0, |f| f.degree())
    }

    fn text(&self, py: Python<'_>, linearized: bool) -> String {
        with!(&self.0, |f| compute(py, || if linearized {
            f.linearized().to_string()
        } else {
            f.to_string()
        }))
    }

    fn equals(&self, other: &Self) -> bool {
        with!(&self.0, |f| other.0.narrow().ok() == Some(f))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.try_add(; other), wrap)
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.try_sub(; other), wrap)
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.try_mul(; other), wrap)
    }

    fn pow(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        with!(&self.0, |f| compute(py, || f.pow(exponent)).map(wrap).raise())
    }

    fn monic(&self, py: Python<'_>, right: bool) -> Self {
        with!(&self.0, |f| wrap(compute(py, || if right { f.right_monic() } else { f.left_monic() })))
    }

    fn divrem(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<(Self, Self)> {
        on_side!(py, right, self.[right_divrem, left_divrem](; other), |(q, r)| (wrap(q), wrap(r)))
    }

    fn gcd(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<Self> {
        on_side!(py, right, self.[right_gcd, left_gcd](; other), wrap)
    }

    fn xgcd(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<(Self, Self, Self)> {
        on_side!(py, right, self.[right_xgcd, left_xgcd](; other), |(d, u, v)| (wrap(d), wrap(u), wrap(v)))
    }

    fn lcm(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<Self> {
        on_side!(py, right, self.[right_lcm, left_lcm](; other), wrap)
    }

    fn pow_mod(&self, py: Python<'_>, exponent: &Object<'_>, modulus: &Self, right: bool) -> PyResult<Self> {
        let exponent = all_limbs(exponent)?;
        on_side!(py, right, self.[right_pow_mod, left_pow_mod](&exponent, ; modulus), wrap)
    }

    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        points: &Object<'py>,
        parameters: &Object<'py>,
    ) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |f| {
            let field = f.ring().field();
            let (points, parameters) = (elements(field, points)?, elements(field, parameters)?);
            integers(py, field, &compute(py, || f.operator_eval_many(&points, &parameters)).raise()?)
        })
    }

    fn root_space<'py>(&self, py: Python<'py>, parameter: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |f| {
            let parameter = element(f.ring().field(), parameter)?;
            integers(py, f.ring().field(), &compute(py, || f.root_space(parameter)).raise()?)
        })
    }

    fn reduced_norm<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |f| integers(py, f.ring().field(), &compute(py, || f.reduced_norm())))
    }

    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        with!(&self.0, |f| factoring(py, f, |f| f.is_irreducible()))
    }

    fn factor<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Vec<Self>)> {
        with!(&self.0, |f| {
            let found = factoring(py, f, |f| f.factor())?.raise()?;
            let leading = integer(py, f.ring().field(), found.leading_coefficient)?;
            Ok((leading, found.factors.into_iter().map(wrap).collect()))
        })
    }

    fn irreducible_divisor(&self, py: Python<'_>, right: bool) -> PyResult<Self> {
        with!(&self.0, |f| {
            let find =
                if right { SkewPoly::right_irreducible_divisor } else { SkewPoly::left_irreducible_divisor };
            factoring(py, f, find)?.map(wrap).raise()
        })
    }

    fn divisors(&self, py: Python<'_>, right: bool) -> PyResult<Vec<Self>> {
        with!(&self.0, |f| {
            let find = if right { SkewPoly::right_divisors } else { SkewPoly::left_divisors };
            Ok(interruptible_on(py, f, find)?.raise()?.into_iter().map(wrap).collect())
        })
    }

    fn bound(&self, py: Python<'_>) -> PyResult<Self> {
        with!(&self.0, |f| factoring(py, f, |f| f.bound())?.map(wrap).raise())
    }

    fn count_factorizations<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let count = with!(&self.0, |f| interruptible_on(py, f, |f| f.count_factorizations()));
        write_integer(py, &count?.raise()?)
    }
}

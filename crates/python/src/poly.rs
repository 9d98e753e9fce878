use pyo3::{exceptions::PyValueError, prelude::*, types::PyString};
use skewkit_sim::codes::poly::{DEGREE_LIMIT, engine::Side};

use crate::{
    convert::{
        List, Object, all_limbs, read_element, read_integers, read_list, write_element, write_integer,
        write_integers, write_list, write_text,
    },
    dynamic::poly::{Operation, SharedPoly},
    guard::{Cost, RingCosts, check_memory, run_on},
};

/// Up to this many digits, a polynomial is factored before Ctrl-C could matter.
const QUICKLY_FACTORED: usize = 300;

/// What a polynomial takes beside its coefficients, as an object of its own.
pub(crate) const OBJECT_BYTES: usize = 128;

/// Refuses a degree past the limit, before its memory is tried.
pub(crate) fn check_degree(degree: u128) -> PyResult<usize> {
    if degree > DEGREE_LIMIT.into() {
        return Err(PyValueError::new_err(format!("degree {degree} is past the limit of 2^28")));
    }
    Ok(degree as usize)
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Poly(pub(crate) SharedPoly);

pub(crate) fn wrap_all(polynomials: Vec<SharedPoly>) -> Vec<Poly> {
    polynomials.into_iter().map(Poly).collect()
}

pub(crate) fn read_polys(list: &List<'_>) -> PyResult<Vec<SharedPoly>> {
    read_list(list, |entry| Ok(entry.cast::<Poly>()?.get().0.clone()))
}

/// A list of polynomials whose memory has not been tried yet.
pub(crate) fn write_polys(py: Python<'_>, polynomials: Vec<SharedPoly>) -> PyResult<List<'_>> {
    write_list(py, OBJECT_BYTES, polynomials.into_iter(), |f| {
        check_memory(py, f.length() * f.costs().field.width() * size_of::<u64>())?;
        Ok(Poly(f))
    })
}

fn side(right: bool) -> Side {
    if right { Side::Right } else { Side::Left }
}

impl Poly {
    fn costs(&self) -> RingCosts<'_> {
        self.0.costs()
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn apply(&self, py: Python<'_>, cost: Cost, operation: Operation) -> PyResult<Self> {
        run_on(py, cost, &self.0, |f| f.apply(operation)).map(Self)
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

#[pymethods]
impl Poly {
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = self.costs().conversion(self.length());
        write_integers(py, &run_on(py, cost, &self.0, |f| Ok(f.coefficients()))?)
    }

    fn coefficient_in_y<'py>(&self, py: Python<'py>, index: usize) -> PyResult<Object<'py>> {
        write_element(py, self.costs().field, self.0.coefficient_in_y(index))
    }

    fn degree(&self) -> Option<usize> {
        self.length().checked_sub(1)
    }

    fn text<'py>(&self, py: Python<'py>, linearized: bool) -> PyResult<Bound<'py, PyString>> {
        let cost = self.costs().text(self.length());
        write_text(py, &run_on(py, cost, &self.0, move |f| Ok(f.text(linearized)))?)
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.cost_of_sum(other), Operation::Add(other.0.clone()))
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.cost_of_sum(other), Operation::Sub(other.0.clone()))
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.costs().product(self.length(), other.length()), Operation::Mul(other.0.clone()))
    }

    fn pow(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        let half = check_degree(u128::from(exponent) * self.degree().unwrap_or(0) as u128)? / 2 + 1;
        self.apply(py, self.costs().product(half, half).products(&[2 * 64]), Operation::Pow(exponent))
    }

    fn monic(&self, py: Python<'_>, right: bool) -> PyResult<Self> {
        self.apply(py, self.costs().product(self.length(), 1), Operation::Monic(side(right)))
    }

    fn divrem(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<(Self, Self)> {
        let (cost, g) = (self.costs().product(self.length(), other.length()), other.0.clone());
        Ok(run_on(py, cost, &self.0, move |f| f.divrem(side(right), &*g))?.map(Self).into())
    }

    fn gcd(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<Self> {
        self.apply(py, self.cost_of_euclid(other), Operation::Gcd(side(right), other.0.clone()))
    }

    fn xgcd(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<(Self, Self, Self)> {
        let (cost, g) = (self.cost_of_euclid(other), other.0.clone());
        Ok(run_on(py, cost, &self.0, move |f| f.xgcd(side(right), &*g))?.map(Self).into())
    }

    pub(crate) fn lcm(&self, py: Python<'_>, other: &Self, right: bool) -> PyResult<Self> {
        self.apply(py, self.cost_of_euclid(other), Operation::Lcm(side(right), other.0.clone()))
    }

    fn pow_mod(&self, py: Python<'_>, exponent: &Object<'_>, modulus: &Self, right: bool) -> PyResult<Self> {
        let exponent = all_limbs(exponent)?;
        let length = modulus.length();
        let cost =
            self.costs().product(self.length(), length).products(&[4 * 64, exponent.len(), length, length]);
        self.apply(py, cost, Operation::PowMod(side(right), exponent, modulus.0.clone()))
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
        write_integers(py, &run_on(py, cost, &self.0, move |f| f.operator_eval_many(&points, &parameters))?)
    }

    fn root_space<'py>(&self, py: Python<'py>, parameter: &Object<'py>) -> PyResult<List<'py>> {
        let costs = self.costs();
        let (parameter, m) = (read_element(costs.field, parameter)?, costs.field.m());
        let cost = costs.quadratic(m).products(&[2, self.length(), m]);
        write_integers(py, &run_on(py, cost, &self.0, move |f| f.root_space(parameter))?)
    }

    fn reduced_norm<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_integers(py, &run_on(py, self.cost_of_factoring(), &self.0, |f| Ok(f.reduced_norm()))?)
    }

    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        run_on(py, self.cost_of_factoring(), &self.0, |f| Ok(f.is_irreducible()))
    }

    fn factor<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Vec<Self>)> {
        let (leading, factors) = run_on(py, self.cost_of_factoring(), &self.0, |f| f.factor())?;
        Ok((write_element(py, self.costs().field, leading)?, wrap_all(factors)))
    }

    fn irreducible_divisor(&self, py: Python<'_>, right: bool) -> PyResult<Self> {
        self.apply(py, self.cost_of_factoring(), Operation::IrreducibleDivisor(side(right)))
    }

    fn divisors(&self, py: Python<'_>, right: bool) -> PyResult<Vec<Self>> {
        run_on(py, Cost::UNBOUNDED, &self.0, move |f| f.divisors(side(right))).map(wrap_all)
    }

    fn bound(&self, py: Python<'_>) -> PyResult<Self> {
        self.apply(py, self.cost_of_factoring(), Operation::Bound)
    }

    fn count_factorizations<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        write_integer(py, &run_on(py, Cost::UNBOUNDED, &self.0, |f| f.count_factorizations())?)
    }
}

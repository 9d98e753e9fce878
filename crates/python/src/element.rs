//! The public class `Element`. Operands of one field, and small integers, never leave this file; the package's `Field`
//! looks at all others.

use pyo3::{exceptions::PyTypeError, intern, prelude::*, types::PyInt};
use skewkit_sim::codes::field::{
    self, AnyField, Elem,
    dynamic::{DynElem, resized},
    with_field,
};

use crate::{
    convert::{
        List, Object, all_limbs, elements, index, read_element, read_integers, write_element, write_integer,
        write_list,
    },
    exception::Raise,
    field::{Field, run_over},
    guard::{Cost, check_memory},
};

/// An element of a `Field`, made by calling the field. `int(c)` is its integer.
///
/// >>> a = Field(2, 8).generator
/// >>> a**8, int(a**-1 + 1)
/// (a^4 + a^3 + a^2 + 1, 143)
#[pyclass(frozen, subclass, module = "skewkit")]
pub(crate) struct Element {
    /// The `Field` that this is an element of.
    #[pyo3(get)]
    field: Py<PyAny>,
    native: Py<Field>,
    value: DynElem,
}

/// What an element takes, with Python's header.
const OBJECT_BYTES: usize = size_of::<Element>() + 32;

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Subtract,
    SubtractFrom,
    Multiply,
    Divide,
    DivideInto,
}

impl Operation {
    #[inline(always)]
    fn apply<const W: usize>(
        self,
        field: &field::Field<W>,
        own: Elem<W>,
        other: Elem<W>,
    ) -> PyResult<Elem<W>> {
        match self {
            Self::Add => Ok(field.add(own, other)),
            Self::Subtract => Ok(field.sub(own, other)),
            Self::SubtractFrom => Ok(field.sub(other, own)),
            Self::Multiply => Ok(field.mul(own, other)),
            Self::Divide => field.div(own, other).raise(),
            Self::DivideInto => field.div(other, own).raise(),
        }
    }
}

/// Evaluates the expression on the field and the value, and gives its element of the same field.
macro_rules! image {
    ($self:ident, $py:ident, |$field:ident, $value:ident| $body:expr) => {
        with_field!($self.any_field(), |$field| {
            let $value = resized($self.value);
            $self.sibling($py, resized($body))
        })
    };
}

impl Element {
    fn any_field(&self) -> &AnyField {
        &self.native.get().0
    }

    fn sibling(&self, py: Python<'_>, value: DynElem) -> Self {
        Self { field: self.field.clone_ref(py), native: self.native.clone_ref(py), value }
    }

    /// The operand's value, if it plainly has one in this field.
    #[inline]
    fn plain_operand(&self, operand: &Object<'_>) -> Option<DynElem> {
        if let Ok(other) = operand.cast::<Self>() {
            let other = other.get();
            return (other.native.is(&self.native) || other.any_field() == self.any_field())
                .then_some(other.value);
        }
        let integer: i64 = operand.cast_exact::<PyInt>().ok()?.extract().ok()?;
        let field = self.any_field().as_dyn();
        let size = integer.unsigned_abs();
        let digit = if field.degree() == 1 { size % field.characteristic() } else { size };
        let value = field.element_from_limbs(&[digit]).ok().filter(|_| digit < field.characteristic())?;
        Some(if integer < 0 { field.sub(Elem::ZERO, value) } else { value })
    }

    #[inline]
    fn apply<'py>(&self, py: Python<'py>, operation: Operation, other: DynElem) -> PyResult<Object<'py>> {
        let result = image!(self, py, |field, own| operation.apply(field, own, resized(other))?);
        Ok(Bound::new(py, result)?.into_any())
    }

    #[inline]
    fn combine<'py>(
        own: &Bound<'py, Self>,
        operation: Operation,
        operand: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        let py = own.py();
        if let Some(other) = own.get().plain_operand(operand) {
            return own.get().apply(py, operation, other);
        }
        let pair = own.get().field.bind(py).call_method1(intern!(py, "_in_one_field"), (own, operand))?;
        match pair.extract::<Option<(Bound<'py, Self>, Bound<'py, Self>)>>()? {
            Some((own, other)) => own.get().apply(py, operation, other.get().value),
            None => Ok(py.NotImplemented().into_bound(py)),
        }
    }

    /// Whether the two are equal, if that is plain to see.
    fn plainly_equals(&self, other: &Object<'_>) -> PyResult<Option<bool>> {
        if let Ok(other) = other.cast::<Self>()
            && other.get().native.is(&self.native)
        {
            return Ok(Some(self.value == other.get().value));
        }
        if let Some(value) = self.plain_operand(other) {
            return Ok(Some(self.value == value));
        }
        let is_compared_by_digits =
            other.is_exact_instance_of::<PyInt>() && self.any_field().as_dyn().degree() > 1;
        is_compared_by_digits.then(|| self.__int__(other.py())?.eq(other)).transpose()
    }

    fn siblings<'py, const W: usize>(&self, py: Python<'py>, values: &[Elem<W>]) -> PyResult<List<'py>> {
        write_list(py, OBJECT_BYTES, values.iter(), |&c| Py::new(py, self.sibling(py, resized(c))))
    }
}

#[pymethods]
impl Element {
    #[new]
    fn new(field: Object<'_>, integer: &Object<'_>) -> PyResult<Self> {
        let native: Py<Field> = field.getattr(intern!(field.py(), "_native"))?.extract()?;
        let value = read_element(native.get().as_dyn(), &index(integer)?)?;
        Ok(Self { field: field.unbind(), native, value })
    }

    /// The constructor on each of a list of integers.
    #[staticmethod]
    fn _each<'py>(field: &Object<'py>, integers: &Object<'py>) -> PyResult<List<'py>> {
        let py = field.py();
        let zero = Self::new(field.clone(), PyInt::new(py, 0).as_any())?;
        let integers = read_integers(zero.any_field().as_dyn(), integers)?;
        check_memory(py, size_of_val(integers.limbs()))?;
        with_field!(zero.any_field(), |field| zero.siblings(py, &elements(field, &integers)?))
    }

    /// σ^power of this element.
    #[pyo3(signature = (power = None), text_signature = "($self, power=1)")]
    fn sigma(&self, py: Python<'_>, power: Option<&Object<'_>>) -> PyResult<Self> {
        let m = self.any_field().as_dyn().m();
        let power = power.map_or(Ok(1), |power| index(power)?.rem(m)?.extract())?;
        Ok(image!(self, py, |field, c| field.sigma_pow(c, power)))
    }

    /// The norm to GF(q). Two elements are σ-conjugate exactly when their norms agree.
    fn norm(&self, py: Python<'_>) -> Self {
        image!(self, py, |field, c| field.norm(c))
    }

    /// The trace to GF(q).
    fn trace(&self, py: Python<'_>) -> Self {
        image!(self, py, |field, c| field.trace(c))
    }

    /// The m coordinates over GF(q), in the basis 1, a, a², …
    fn coordinates<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let (native, value) = (self.native.get(), self.value);
        let m = native.as_dyn().m();
        let coordinates: Vec<DynElem> = run_over!(py, native.cost().products(&[m, m]), |field = native| {
            Ok(field.coordinates(resized(value)).into_iter().map(resized).collect())
        })?;
        self.siblings(py, &coordinates)
    }

    /// The least n ≥ 1 for which the n-th power is 1. Raises `ValueError` if it needs a factor that cannot be found.
    ///
    /// >>> (Field(2, 8).generator ** 3).multiplicative_order()
    /// 85
    fn multiplicative_order<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let (native, value) = (self.native.get(), self.value);
        let order = run_over!(py, Cost::UNBOUNDED.on_one_thread(), |field = native| {
            field.multiplicative_order(resized(value)).raise()
        })?;
        write_integer(py, &order)
    }

    /// The same element of `field.to_sage()`.
    fn to_sage<'py>(own: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        own.get().field.bind(own.py()).call_method1("_element_to_sage", (own,))
    }

    fn _repr_latex_<'py>(own: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        own.get().field.bind(own.py()).call_method1("_element_to_latex", (own,))
    }

    fn __add__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::Add, other)
    }

    fn __radd__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::Add, other)
    }

    fn __sub__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::Subtract, other)
    }

    fn __rsub__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::SubtractFrom, other)
    }

    fn __mul__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::Multiply, other)
    }

    fn __rmul__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::Multiply, other)
    }

    fn __truediv__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::Divide, other)
    }

    fn __rtruediv__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        Self::combine(own, Operation::DivideInto, other)
    }

    fn __neg__(&self, py: Python<'_>) -> Self {
        image!(self, py, |field, c| field.neg(c))
    }

    fn __pow__(&self, py: Python<'_>, exponent: &Object<'_>, modulus: Option<&Object<'_>>) -> PyResult<Self> {
        if modulus.is_some() {
            return Err(PyTypeError::new_err("the power of a field element takes no modulus"));
        }
        let exponent = index(exponent)?;
        let (is_negative, limbs) = match exponent.extract::<i64>() {
            Ok(small) => (small < 0, vec![small.unsigned_abs()]),
            Err(_) => (exponent.lt(0)?, all_limbs(&exponent.abs()?)?),
        };
        let base =
            if is_negative { image!(self, py, |field, c| field.inv(c).raise()?).value } else { self.value };
        let native = self.native.get();
        let cost = native.cost().products(&[2 * 64, limbs.len()]).on_one_thread();
        let power =
            run_over!(py, cost, |field = native| Ok(resized(field.pow_limbs(resized(base), &limbs))))?;
        Ok(self.sibling(py, power))
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        write_element(py, self.any_field().as_dyn(), self.value)
    }

    fn __bool__(&self) -> bool {
        !self.value.is_zero()
    }

    fn __eq__<'py>(own: &Bound<'py, Self>, other: &Object<'py>) -> PyResult<Object<'py>> {
        let py = own.py();
        match own.get().plainly_equals(other)? {
            Some(is_equal) => Ok(is_equal.into_pyobject(py)?.to_owned().into_any()),
            None => own.get().field.bind(py).call_method1(intern!(py, "_equals"), (own, other)),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__int__(py)?.hash()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (Py<PyAny>, Object<'py>))> {
        Ok((py.get_type::<Self>().into_any(), (self.field.clone_ref(py), self.__int__(py)?)))
    }

    fn __repr__(&self) -> String {
        with_field!(self.any_field(), |field| field.display(resized(self.value)).to_string())
    }
}

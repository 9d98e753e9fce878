use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::{
    codes::field::{
        AnyField, Matrix, Random,
        dynamic::{DynField, Integers, resized},
        with_field,
    },
    format::{Description, parse_element},
};

use crate::{
    convert::{
        List, Object, elements, integer_rows, matrix, read_integers, read_rows, shape_of, write_element,
        write_integers, write_rows,
    },
    exception::Raise,
    guard::Cost,
};

/// The most classes that are listed.
const CLASS_LIMIT: usize = 1 << 28;

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Field(pub(crate) AnyField);

/// Calls [`run`](crate::guard::run) on an expression of the field inside a [`Field`].
macro_rules! run_over {
    ($py:expr, $cost:expr, |$field:ident = $own:ident| $body:expr) => {{
        let cost = $cost;
        let any = $own.0.clone();
        $crate::guard::run($py, cost, move || skewkit_sim::codes::field::with_field!(&any, |$field| $body))
    }};
}

pub(crate) use run_over;

/// Refuses a shape past the limit of a new matrix.
pub(crate) fn fit(field: &dyn DynField, (rows, columns): (usize, usize)) -> PyResult<()> {
    field.check_matrix_size(rows, columns).raise()
}

/// The search for a generator of the conjugacy classes factors q − 1, which is quick only for a q of one limb.
pub(crate) fn cost_of_classes(field: &dyn DynField) -> Cost {
    let has_small_q = field.characteristic().checked_pow(field.subfield_degree() as u32).is_some();
    if has_small_q { Cost::over(field) } else { Cost::over(field).unbounded() }
}

impl Field {
    pub(crate) fn as_dyn(&self) -> &dyn DynField {
        self.0.as_dyn()
    }

    pub(crate) fn cost(&self) -> Cost {
        Cost::over(self.as_dyn())
    }

    /// For an elimination on m elements and their conjugates.
    fn cost_of_basis(&self) -> Cost {
        let m = self.as_dyn().m();
        self.cost().products(&[m, m, m]).elements(&[2, m, m])
    }
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, description: String, is_small: bool) -> PyResult<Self> {
        let cost = if is_small { Cost::NOTHING.bytes_of(&[description.len()]) } else { Cost::UNBOUNDED };
        let build = move || Description::parse(&description, "").and_then(|keys| keys.field()).raise();
        crate::guard::run(py, cost.on_one_thread(), build).map(Self)
    }

    /// What to tell if a word does not decode, given the description that this field was made from.
    fn modulus_note(&self, description: &str) -> PyResult<Option<String>> {
        let description = Description::parse(description, "").raise()?;
        Ok(description.modulus_note(self.as_dyn()).map(|note| note.to_string()))
    }

    /// p, e, m, the twist, the modulus and the back end.
    fn shape(&self) -> (u64, usize, usize, usize, Vec<u64>, String) {
        with_field!(&self.0, |f| (
            f.characteristic(),
            f.subfield_degree(),
            f.m(),
            f.twist(),
            f.modulus().to_vec(),
            f.simd().to_string()
        ))
    }

    fn modulus_text(&self) -> String {
        with_field!(&self.0, |field| field.display_modulus().to_string())
    }

    fn generator<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        write_element(py, self.as_dyn(), self.as_dyn().generator())
    }

    fn random<'py>(&self, py: Python<'py>, seed: u64) -> PyResult<Object<'py>> {
        let drawn = with_field!(&self.0, |field| resized(field.random(&mut Random::new(seed))));
        write_element(py, self.as_dyn(), drawn)
    }

    fn parse<'py>(&self, py: Python<'py>, text: &str) -> PyResult<Object<'py>> {
        // A few characters can ask for a power with an exponent of thousands of bits.
        let cost = self.cost().products(&[1000, text.len()]).on_one_thread();
        let text = text.to_owned();
        let element = run_over!(py, cost, |field = self| parse_element(field, &text).map(resized).raise())?;
        write_element(py, self.as_dyn(), element)
    }

    fn element_from_coordinates<'py>(&self, py: Python<'py>, values: &Object<'py>) -> PyResult<Object<'py>> {
        let coordinates = read_integers(self.as_dyn(), values)?;
        let element = run_over!(py, self.cost().elements(&[2, coordinates.len()]), |field = self| {
            field.element_from_coordinates(&elements(field, &coordinates)?).map(resized).raise()
        })?;
        write_element(py, self.as_dyn(), element)
    }

    fn dual_basis<'py>(&self, py: Python<'py>, basis: &Object<'py>) -> PyResult<List<'py>> {
        let basis = read_integers(self.as_dyn(), basis)?;
        let dual = run_over!(py, self.cost_of_basis().elements(&[basis.len()]), |field = self| {
            Ok(Integers::of(field, &field.dual_basis(&elements(field, &basis)?).raise()?))
        })?;
        write_integers(py, &dual)
    }

    fn normal_basis<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let basis = run_over!(py, self.cost_of_basis(), |field = self| Ok(Integers::of(field, &field.normal_basis())))?;
        write_integers(py, &basis)
    }

    /// `count` is at most q − 1.
    fn class_representatives<'py>(&self, py: Python<'py>, count: usize) -> PyResult<List<'py>> {
        if count > CLASS_LIMIT {
            return Err(PyValueError::new_err(format!("{count} classes are past the limit of 2^28")));
        }
        let classes = run_over!(py, cost_of_classes(self.as_dyn()).elements(&[2, count]), |field = self| {
            let mut classes = Vec::with_capacity(count);
            classes.extend(field.class_representatives().take(count));
            Ok(Integers::of(field, &classes))
        })?;
        write_integers(py, &classes)
    }

    fn rank_support<'py>(&self, py: Python<'py>, rows: &Object<'py>) -> PyResult<List<'py>> {
        let rows = read_rows(self.as_dyn(), rows)?;
        let (height, width) = shape_of(&rows);
        let most_rank = width.min(height * self.as_dyn().m());
        let cost = self.cost().products(&[height, width, most_rank]).elements(&[2, height, width]);
        let basis = run_over!(py, cost, |field = self| {
            Ok(integer_rows(field, &matrix(field, &rows)?.rank_support(field).basis()))
        })?;
        write_rows(py, &basis)
    }

    fn random_of_rank_weight<'py>(
        &self,
        py: Python<'py>,
        shape: (usize, usize),
        weight: usize,
        seed: u64,
    ) -> PyResult<List<'py>> {
        fit(self.as_dyn(), shape)?;
        let (rows, columns) = shape;
        let cost = self.cost().products(&[2, rows, columns, weight]).elements(&[2, rows, columns.max(1)]);
        let drawn = run_over!(py, cost, |field = self| {
            let drawn = Matrix::random_of_rank_weight(field, shape, weight, &mut Random::new(seed));
            Ok(integer_rows(field, &drawn.raise()?))
        })?;
        write_rows(py, &drawn)
    }

    fn echelon_form<'py>(&self, py: Python<'py>, rows: &Object<'py>) -> PyResult<List<'py>> {
        let rows = read_rows(self.as_dyn(), rows)?;
        let form = run_over!(py, self.cost().elimination(shape_of(&rows)), |field = self| {
            Ok(integer_rows(field, &matrix(field, &rows)?.echelon_form(field).0))
        })?;
        write_rows(py, &form)
    }

    fn right_kernel<'py>(&self, py: Python<'py>, rows: &Object<'py>) -> PyResult<List<'py>> {
        let rows = read_rows(self.as_dyn(), rows)?;
        let (height, width) = shape_of(&rows);
        let least_dimension = width.saturating_sub(height);
        fit(self.as_dyn(), (least_dimension, width))?;
        let cost = self.cost().elimination((height, width)).elements(&[2, least_dimension, width]);
        let kernel = run_over!(py, cost, |field = self| {
            Ok(integer_rows(field, &matrix(field, &rows)?.right_kernel(field)))
        })?;
        write_rows(py, &kernel)
    }
}

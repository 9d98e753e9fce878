use pyo3::prelude::*;
use skewkit_sim::{
    codes::field::{AnyField, Matrix, Random, Scalars, with_field},
    format::{Description, parse_element},
};

use crate::{
    convert::{Object, Rows, elements, integer, integer_rows, integers, matrix},
    runtime::Raise,
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Field(pub(crate) AnyField);

#[pymethods]
impl Field {
    #[new]
    fn new(description: &str) -> PyResult<Self> {
        Description::parse(description, "").and_then(|description| description.field()).map(Self).raise()
    }

    /// What to tell if a word does not decode, given the description that this field was made from.
    fn modulus_note(&self, description: &str) -> PyResult<Option<String>> {
        let description = Description::parse(description, "").raise()?;
        Ok(description.modulus_note(self.0.as_dyn()).map(|note| note.to_string()))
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
        with_field!(&self.0, |field| integer(py, field, field.generator()))
    }

    fn parse<'py>(&self, py: Python<'py>, text: &str) -> PyResult<Object<'py>> {
        with_field!(&self.0, |field| integer(py, field, parse_element(field, text).raise()?))
    }

    fn element_from_coordinates<'py>(&self, coordinates: &Object<'py>) -> PyResult<Object<'py>> {
        with_field!(&self.0, |f| integer(
            coordinates.py(),
            f,
            f.element_from_coordinates(&elements(f, coordinates)?).raise()?
        ))
    }

    fn dual_basis<'py>(&self, basis: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        with_field!(&self.0, |field| integers(
            basis.py(),
            field,
            &field.dual_basis(&elements(field, basis)?).raise()?
        ))
    }

    fn normal_basis<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        with_field!(&self.0, |field| integers(py, field, &field.normal_basis()))
    }

    fn class_representatives<'py>(&self, py: Python<'py>, count: usize) -> PyResult<Vec<Object<'py>>> {
        with_field!(&self.0, |field| integers(
            py,
            field,
            &field.class_representatives().take(count).collect::<Vec<_>>()
        ))
    }

    fn random<'py>(&self, py: Python<'py>, count: usize, seed: u64) -> PyResult<Vec<Object<'py>>> {
        with_field!(&self.0, |f| integers(
            py,
            f,
            Matrix::random(f, Scalars::Field, 1, count, &mut Random::new(seed)).entries()
        ))
    }

    fn random_of_rank_weight<'py>(
        &self,
        py: Python<'py>,
        shape: (usize, usize),
        weight: usize,
        seed: u64,
    ) -> PyResult<Rows<'py>> {
        with_field!(&self.0, |field| {
            let matrix =
                Matrix::random_of_rank_weight(field, shape, weight, &mut Random::new(seed)).raise()?;
            integer_rows(py, field, matrix.iter_rows())
        })
    }

    fn rank_support<'py>(&self, rows: &Object<'py>) -> PyResult<Rows<'py>> {
        with_field!(&self.0, |field| integer_rows(
            rows.py(),
            field,
            matrix(field, rows)?.rank_support(field).basis().iter_rows()
        ))
    }

    fn echelon_form<'py>(&self, rows: &Object<'py>) -> PyResult<Rows<'py>> {
        with_field!(&self.0, |field| integer_rows(
            rows.py(),
            field,
            matrix(field, rows)?.echelon_form(field).0.iter_rows()
        ))
    }

    fn right_kernel<'py>(&self, rows: &Object<'py>) -> PyResult<Rows<'py>> {
        with_field!(&self.0, |field| integer_rows(
            rows.py(),
            field,
            matrix(field, rows)?.right_kernel(field).iter_rows()
        ))
    }
}

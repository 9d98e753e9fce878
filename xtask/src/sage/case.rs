//! The inputs of a case from JSON, and results as JSON. Elements are their integers, as text.

use anyhow::{Context, Result};
use serde_json::{Value, json};
use skewkit_format::{
    Writer,
    codes::{
        field::{Elem, Field, Matrix, Subspace},
        matrix::PolyMatrix,
        poly::{SkewPoly, SkewRing},
    },
    parse_element,
};

pub(super) struct Case<'a, const W: usize> {
    pub(super) ring: SkewRing<W>,
    inputs: &'a Value,
}

impl<'a, const W: usize> Case<'a, W> {
    pub(super) fn new(field: &Field<W>, inputs: &'a Value) -> Result<Self> {
        let b = parse_element(field, inputs["derivation"].as_str().unwrap_or("0"))?;
        Ok(Self { ring: SkewRing::with_derivation(field, b)?, inputs })
    }

    pub(super) fn element(&self, key: &str) -> Result<Elem<W>> {
        self.read_element(&self.inputs[key])
    }

    pub(super) fn elements(&self, key: &str) -> Result<Vec<Elem<W>>> {
        self.read_elements(&self.inputs[key])
    }

    pub(super) fn subspace(&self, key: &str) -> Result<Subspace<W>> {
        Ok(Subspace::new(self.ring.field(), &self.elements(key)?)?)
    }

    pub(super) fn matrix(&self, key: &str) -> Result<Matrix<W>> {
        Ok(Matrix::from_rows(&each(&self.inputs[key], |row| self.read_elements(row))?)?)
    }

    pub(super) fn poly(&self, key: &str) -> Result<SkewPoly<W>> {
        self.read_poly(&self.inputs[key])
    }

    pub(super) fn poly_matrix(&self, key: &str) -> Result<PolyMatrix<W>> {
        let rows = each(&self.inputs[key], |row| each(row, |f| self.read_poly(f)))?;
        Ok(PolyMatrix::from_rows(&self.ring, &rows)?)
    }

    pub(super) fn integers(&self, key: &str) -> Result<Vec<i64>> {
        each(&self.inputs[key], |integer| integer.as_i64().context("expected an integer"))
    }

    pub(super) fn of_element(&self, element: Elem<W>) -> Value {
        json!(Writer::decimal(self.ring.field()).element(element))
    }

    pub(super) fn of_elements(&self, elements: &[Elem<W>]) -> Value {
        elements.iter().map(|&c| self.of_element(c)).collect()
    }

    pub(super) fn of_matrix(&self, matrix: &Matrix<W>) -> Value {
        matrix.iter_rows().map(|row| self.of_elements(row)).collect()
    }

    pub(super) fn of_poly(&self, f: &SkewPoly<W>) -> Value {
        self.of_elements(&f.coefficients())
    }

    pub(super) fn of_polys(&self, polynomials: &[SkewPoly<W>]) -> Value {
        polynomials.iter().map(|f| self.of_poly(f)).collect()
    }

    pub(super) fn of_poly_matrix(&self, matrix: &PolyMatrix<W>) -> Value {
        matrix.to_rows().iter().map(|row| self.of_polys(row)).collect()
    }

    fn read_element(&self, value: &Value) -> Result<Elem<W>> {
        Ok(parse_element(self.ring.field(), value.as_str().context("expected an element")?)?)
    }

    fn read_elements(&self, value: &Value) -> Result<Vec<Elem<W>>> {
        each(value, |c| self.read_element(c))
    }

    fn read_poly(&self, value: &Value) -> Result<SkewPoly<W>> {
        Ok(self.ring.poly(&self.read_elements(value)?)?)
    }
}

fn each<T>(list: &Value, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    list.as_array().context("expected a list")?.iter().map(read).collect()
}

/// An integer of any size, as hexadecimal text.
pub(super) fn of_limbs(limbs: &[u64]) -> Value {
    let digits: String = limbs.iter().rev().map(|limb| format!("{limb:016x}")).collect();
    json!(digits.trim_start_matches('0'))
}

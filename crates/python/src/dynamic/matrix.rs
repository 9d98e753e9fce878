use std::{
    any::Any,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    sync::Arc,
};

use pyo3::prelude::*;
use skewkit_sim::codes::field::{
    Field, Matrix, StoredMatrix,
    dynamic::{DynElem, DynField, Integers, resized},
};

use super::operand::operand;
use crate::{convert::elements, exception::Raise};

pub(crate) type Shape = (usize, usize);

pub(crate) type SharedMatrix = Arc<dyn DynMatrix>;

/// A [`StoredMatrix`] of any width, with its field.
pub(crate) trait DynMatrix: Any + Send + Sync {
    fn field(&self) -> &dyn DynField;
    fn shape(&self) -> Shape;
    fn is_packed(&self) -> bool;
    fn is_packed_with(&self, other: &dyn DynMatrix) -> bool;
    /// Whether a matrix of zeros and ones with this shape is packed, over the same field.
    fn packs(&self, shape: Shape) -> bool;
    fn entry(&self, i: usize, j: usize) -> DynElem;
    fn row(&self, i: usize) -> Integers;
    fn equals(&self, other: &dyn DynMatrix) -> bool;
    fn hash(&self) -> u64;
    fn is_zero(&self) -> bool;
    fn determinant(&self) -> PyResult<DynElem>;
    fn rank(&self) -> usize;
    fn rank_weight(&self) -> usize;
    fn echelon_form(&self) -> (SharedMatrix, Vec<usize>);
    fn solve(&self, right_side: &dyn DynMatrix) -> PyResult<Option<SharedMatrix>>;
    fn apply(&self, operation: Operation) -> PyResult<SharedMatrix>;
}

pub(crate) enum Operation {
    // These keep bits packed.
    Select(Vec<usize>, Vec<usize>),
    Transpose,
    Stack(SharedMatrix),
    Augment(SharedMatrix),
    Add(SharedMatrix),
    Sub(SharedMatrix),
    Mul(SharedMatrix),
    Inverse,
    RightKernel,
    RowSpace,
    // These unpack them.
    Scale(DynElem),
    EntrywiseProduct(SharedMatrix),
    Pow(u64),
    Sigma(isize),
    Moore(usize),
    RowSpaceIntersection(SharedMatrix),
    Expand(Option<Integers>),
    Contract(Option<Integers>),
}

struct MatrixOver<const W: usize> {
    field: Field<W>,
    stored: StoredMatrix<W>,
}

pub(crate) fn share<const W: usize>(field: &Field<W>, entries: Matrix<W>) -> SharedMatrix {
    share_stored(field, StoredMatrix::new(field, entries))
}

pub(crate) fn share_stored<const W: usize>(field: &Field<W>, stored: StoredMatrix<W>) -> SharedMatrix {
    Arc::new(MatrixOver { field: field.clone(), stored })
}

impl dyn DynMatrix {
    fn at_width<const W: usize>(&self) -> PyResult<&StoredMatrix<W>> {
        Ok(&operand::<MatrixOver<W>>(self)?.stored)
    }
}

impl<const W: usize> DynMatrix for MatrixOver<W> {
    fn field(&self) -> &dyn DynField {
        &self.field
    }

    fn shape(&self) -> Shape {
        self.stored.shape()
    }

    fn is_packed(&self) -> bool {
        self.stored.is_packed()
    }

    fn is_packed_with(&self, other: &dyn DynMatrix) -> bool {
        other.at_width().is_ok_and(|other| self.stored.is_packed_with(other))
    }

    fn packs(&self, shape: Shape) -> bool {
        StoredMatrix::packs(&self.field, shape)
    }

    fn entry(&self, i: usize, j: usize) -> DynElem {
        resized(self.stored.entry(i, j))
    }

    fn row(&self, i: usize) -> Integers {
        Integers::of(&self.field, &self.stored.row(i))
    }

    fn equals(&self, other: &dyn DynMatrix) -> bool {
        other.at_width().is_ok_and(|other| &self.stored == other)
    }

    fn hash(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.stored)
    }

    fn is_zero(&self) -> bool {
        self.stored.is_zero()
    }

    fn determinant(&self) -> PyResult<DynElem> {
        self.stored.determinant(&self.field).map(resized).raise()
    }

    fn rank(&self) -> usize {
        self.stored.rank(&self.field)
    }

    fn rank_weight(&self) -> usize {
        self.stored.rank_weight(&self.field)
    }

    fn echelon_form(&self) -> (SharedMatrix, Vec<usize>) {
        let (form, pivots) = self.stored.echelon_form(&self.field);
        (share_stored(&self.field, form), pivots)
    }

    fn solve(&self, right_side: &dyn DynMatrix) -> PyResult<Option<SharedMatrix>> {
        let solution = self.stored.solve(right_side.at_width()?, &self.field).raise()?;
        Ok(solution.map(|solution| share_stored(&self.field, solution)))
    }

    fn apply(&self, operation: Operation) -> PyResult<SharedMatrix> {
        let Self { field, stored: a } = self;
        let store = |entries| StoredMatrix::new(field, entries);
        let result = match operation {
            Operation::Select(rows, columns) => Ok(a.select(&rows, &columns, field)),
            Operation::Transpose => Ok(a.transpose(field)),
            Operation::Stack(b) => a.stack(b.at_width()?, field),
            Operation::Augment(b) => a.augment(b.at_width()?, field),
            Operation::Add(b) => a.add(b.at_width()?, field),
            Operation::Sub(b) => a.sub(b.at_width()?, field),
            Operation::Mul(b) => a.mul(b.at_width()?, field),
            Operation::Inverse => a.inverse(field),
            Operation::RightKernel => Ok(a.reduced_right_kernel(field)),
            Operation::RowSpace => Ok(a.row_space(field)),
            Operation::Scale(c) => Ok(store(a.unpacked().scaled(resized(c), field))),
            Operation::EntrywiseProduct(b) => {
                a.unpacked().entrywise_product(&b.at_width()?.unpacked(), field).map(store)
            }
            Operation::Pow(exponent) => a.unpacked().pow(exponent, field).map(store),
            Operation::Sigma(power) => Ok(store(a.unpacked().sigma(power, field))),
            Operation::Moore(count) => a.unpacked().moore(count, field).map(store),
            Operation::RowSpaceIntersection(b) => {
                a.unpacked().row_space_intersection(&b.at_width()?.unpacked(), field).map(store)
            }
            Operation::Expand(None) => Ok(store(field.expand(&a.unpacked()))),
            Operation::Expand(Some(basis)) => {
                field.expand_in(&a.unpacked(), &elements(field, &basis)?).map(store)
            }
            Operation::Contract(None) => field.contract(&a.unpacked(), &field.power_basis()).map(store),
            Operation::Contract(Some(basis)) => {
                field.contract(&a.unpacked(), &elements(field, &basis)?).map(store)
            }
        };
        Ok(share_stored(field, result.raise()?))
    }
}

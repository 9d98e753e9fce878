use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use skewkit_sim::codes::field::dynamic::DynField;

use crate::{
    convert::{List, write_list},
    dynamic::roots::{DynRoots, Root},
    guard::{Cost, run_on},
    poly::write_polys,
};

/// A root may be far shorter than its bounds, so its memory is tried once it is made. Each coefficient that it could
/// have counts as this many products, which leaves any large root to the threads that survive a lack of memory.
const PRODUCTS_PER_COEFFICIENT: usize = 100;

/// A space that is not empty.
#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Roots {
    space: Arc<dyn DynRoots>,
    cost_of_root: Cost,
}

impl Roots {
    /// A root has at most `length` coefficients.
    pub(crate) fn new(space: Arc<dyn DynRoots>, field: &dyn DynField, length: usize) -> Self {
        Self { space, cost_of_root: Cost::over(field).products(&[PRODUCTS_PER_COEFFICIENT, length]) }
    }
}

#[pymethods]
impl Roots {
    fn dimension(&self) -> usize {
        self.space.dimension()
    }

    fn directions<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let cost = self.cost_of_root.times(self.dimension());
        let directions = run_on(py, cost, &self.space, |space| Ok(space.directions()))?;
        write_list(py, 0, directions.into_iter(), |direction| write_polys(py, direction))
    }

    fn walk(&self, py: Python<'_>) -> PyResult<RootWalk> {
        let rest = run_on(py, self.cost_of_root, &self.space, |space| Ok(space.iter()))?;
        Ok(RootWalk { rest: Arc::new(Mutex::new(rest)), cost_of_root: self.cost_of_root })
    }
}

/// The package uses it in one generator, so no two calls meet at the lock.
#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct RootWalk {
    rest: Arc<Mutex<Box<dyn Iterator<Item = Root> + Send>>>,
    cost_of_root: Cost,
}

#[pymethods]
impl RootWalk {
    fn next<'py>(&self, py: Python<'py>) -> PyResult<Option<List<'py>>> {
        let root = run_on(py, self.cost_of_root, &self.rest, |rest| {
            Ok(rest.lock().unwrap_or_else(PoisonError::into_inner).next())
        })?;
        root.map(|root| write_polys(py, root)).transpose()
    }
}

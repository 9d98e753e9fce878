//! The native part of the Python package. Lists of elements cross as integers; the package gives them their types.
#![cfg(feature = "extension")]

mod answer;
mod batch;
mod blocks;
mod code;
mod convert;
mod counts;
mod dynamic;
mod element;
mod embedding;
mod exception;
mod experiment;
mod field;
mod functionals;
mod guard;
mod keys;
mod linear;
mod matrix;
mod plot;
mod poly;
mod poly_matrix;
mod problem;
mod ring;
mod roots;
mod shards;
mod simulation;
mod stream;
mod subspace;
mod words;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<field::Field>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<embedding::Embedding>()?;
    module.add_class::<subspace::Subspace>()?;
    module.add_class::<matrix::Matrix>()?;
    module.add_class::<ring::Ring>()?;
    module.add_class::<poly::Poly>()?;
    module.add_class::<poly_matrix::PolyMatrix>()?;
    module.add_class::<roots::Roots>()?;
    module.add_class::<roots::RootWalk>()?;
    module.add_class::<problem::Problem>()?;
    module.add_class::<code::Code>()?;
    module.add_class::<blocks::Blocks>()?;
    module.add_class::<shards::Shards>()?;
    module.add_class::<stream::StreamDecoder>()?;
    module.add_class::<linear::LinearCode>()?;
    module.add_class::<plot::Plot>()?;
    module.add_class::<experiment::Experiment>()?;
    module.add_class::<simulation::ResultFile>()?;
    module.add_class::<simulation::Run>()?;
    module.add_function(wrap_pyfunction!(functionals::interpolate, module)?)?;
    module.add_function(wrap_pyfunction!(keys::is_commutative, module)?)?;
    module.add_function(wrap_pyfunction!(keys::key_forms, module)?)?;
    module.add_function(wrap_pyfunction!(simulation::interval, module)?)?;
    module.add_function(wrap_pyfunction!(simulation::merge, module)?)?;
    module.add_function(wrap_pyfunction!(counts::count_outcomes, module)?)?;
    module.add_function(wrap_pyfunction!(experiment::own_decoder, module)?)
}

//! `vrsgd._native`: arrays in, arrays out. The interface that users see is in `python/vrsgd`.

mod arrays;
mod errors;
mod fit;
mod folds;
mod losses;
mod model_file;
mod outcome;
mod reader;
mod ridge;
mod settings;
mod sharded;
mod solver;
mod threads;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("SOLVERS", vr_models::SolverKind::NAMES)?;
    module.add("UnsortedIndices", module.py().get_type::<errors::UnsortedIndices>())?;
    module.add_class::<arrays::KeptPattern>()?;
    module.add_class::<ridge::Ridge>()?;
    module.add_class::<sharded::Shard>()?;
    module.add_function(wrap_pyfunction!(fit::fit, module)?)?;
    module.add_function(wrap_pyfunction!(fit::l2_factor, module)?)?;
    module.add_function(wrap_pyfunction!(folds::held_out_errors, module)?)?;
    module.add_function(wrap_pyfunction!(losses::is_classifier, module)?)?;
    module.add_function(wrap_pyfunction!(losses::means, module)?)?;
    module.add_function(wrap_pyfunction!(losses::usual_parameter, module)?)?;
    module.add_function(wrap_pyfunction!(model_file::load_model, module)?)?;
    module.add_function(wrap_pyfunction!(model_file::save_model, module)?)?;
    module.add_function(wrap_pyfunction!(reader::read_libsvm, module)?)?;
    module.add_function(wrap_pyfunction!(ridge::least_norm, module)?)?;
    module.add_function(wrap_pyfunction!(ridge::leave_one_out, module)?)?;
    module.add_function(wrap_pyfunction!(sharded::coordinate, module)?)
}

//! Tests of the public API.

mod combinations;
mod counts;
mod default_penalty;
mod folds;
mod labels;
mod leave_one_out;
mod liblinear_text;
mod metrics;
mod model_file;
mod optimality;
mod paths;
mod reference;
mod state;
mod support;

// Written by record/rust_api.py from a release. Never edit it.
use vr_bench::contest::Error as _;
fn use1(x0: std::path::PathBuf, x1: std::io::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Io { path: x0, source: x1 } }
fn use2(x0: vr_data::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Read(x0) }
fn use3(x0: vr_core::MatrixError) -> vr_bench::contest::Error { vr_bench::contest::Error::Matrix(x0) }
fn use4(x0: serde_json::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Json(x0) }
fn use5(x0: vr_models::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Fit(x0) }
fn use6(x0: std::string::String) -> vr_bench::contest::Error { vr_bench::contest::Error::Measurement(x0) }
fn use7(it: vr_bench::contest::Error) { let (vr_bench::contest::Error::Io { .. } | vr_bench::contest::Error::Read { .. } | vr_bench::contest::Error::Matrix { .. } | vr_bench::contest::Error::Json { .. } | vr_bench::contest::Error::Fit { .. } | vr_bench::contest::Error::Measurement { .. }) = it; }
use vr_bench::contest::probe_memory as _;
fn use8(x0: &std::path::Path) -> std::result::Result<std::option::Option<usize>, vr_bench::contest::Error> { vr_bench::contest::probe_memory(x0) }
use vr_bench::contest::Python as _;
fn use9(x0: std::path::PathBuf) -> vr_bench::contest::Python { vr_bench::contest::Python::Existing(x0) }
fn use10(x0: std::path::PathBuf) -> vr_bench::contest::Python { vr_bench::contest::Python::Venv(x0) }
fn use11(it: vr_bench::contest::Python) { let (vr_bench::contest::Python::Existing { .. } | vr_bench::contest::Python::Venv { .. }) = it; }
use vr_bench::contest::Suite as _;
fn use12() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Main }
fn use13() -> vr_bench::contest::Suite { vr_bench::contest::Suite::VrSgd }
fn use14() -> vr_bench::contest::Suite { vr_bench::contest::Suite::HeldOut }
fn use15() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Jobs }
fn use16() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Robustness }
fn use17() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Scaling }
fn use18(it: vr_bench::contest::Suite) { let (vr_bench::contest::Suite::Main { .. } | vr_bench::contest::Suite::VrSgd { .. } | vr_bench::contest::Suite::HeldOut { .. } | vr_bench::contest::Suite::Jobs { .. } | vr_bench::contest::Suite::Robustness { .. } | vr_bench::contest::Suite::Scaling { .. }) = it; }
use vr_bench::contest::Options as _;
fn use19(x0: std::path::PathBuf, x1: std::path::PathBuf, x2: std::vec::Vec<vr_bench::contest::Suite>, x3: std::vec::Vec<std::string::String>, x4: std::option::Option<vr_bench::contest::Python>, x5: std::path::PathBuf, x6: std::vec::Vec<std::ffi::OsString>) -> vr_bench::contest::Options { vr_bench::contest::Options { data_dir: x0, out: x1, suites: x2, filters: x3, python: x4, scripts: x5, memory_probe: x6 } }
use vr_bench::contest::Summary as _;
fn use20(x0: std::string::String, x1: usize) -> vr_bench::contest::Summary { vr_bench::contest::Summary { tables: x0, failures: x1 } }
use vr_bench::contest::run as _;
fn use21(x0: &vr_bench::contest::Options, x1: (impl std::ops::FnMut(&str))) -> std::result::Result<vr_bench::contest::Summary, vr_bench::contest::Error> { vr_bench::contest::run(x0, x1) }
use vr_bench::replicate::Point as _;
fn use22(x0: f64, x1: f64, x2: f64) -> vr_bench::replicate::Point { vr_bench::replicate::Point { passes: x0, seconds: x1, objective: x2 } }
use vr_bench::replicate::TARGET as _;
const _: f64 = vr_bench::replicate::TARGET;
use vr_bench::replicate::Dataset as _;
use vr_bench::replicate::PaperSet as _;
fn use23() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Adult }
fn use24() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Protein }
fn use25() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Covtype }
fn use26() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Sido0 }
fn use27(it: vr_bench::replicate::PaperSet) { let (vr_bench::replicate::PaperSet::Adult { .. } | vr_bench::replicate::PaperSet::Protein { .. } | vr_bench::replicate::PaperSet::Covtype { .. } | vr_bench::replicate::PaperSet::Sido0 { .. }) = it; }
use vr_bench::replicate::Error as _;
fn use28(x0: std::path::PathBuf, x1: std::io::Error) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Io { path: x0, source: x1 } }
fn use29(x0: vr_data::Error) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Read(x0) }
fn use30(x0: std::string::String, x1: usize) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Labels { origin: x0, count: x1 } }
fn use31(x0: u8) -> vr_bench::replicate::Error { vr_bench::replicate::Error::UnknownFigure(x0) }
fn use32(x0: std::string::String, x1: f64) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Uncertified { problem: x0, certificate: x1 } }
fn use33(x0: std::string::String, x1: f64) -> vr_bench::replicate::Error { vr_bench::replicate::Error::BelowOptimum { run: x0, excess: x1 } }
fn use34(x0: vr_solvers::SolveError) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Solver(x0) }
fn use35(x0: vr_core::PenaltyError) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Penalty(x0) }
fn use36(it: vr_bench::replicate::Error) { let (vr_bench::replicate::Error::Io { .. } | vr_bench::replicate::Error::Read { .. } | vr_bench::replicate::Error::Labels { .. } | vr_bench::replicate::Error::UnknownFigure { .. } | vr_bench::replicate::Error::Uncertified { .. } | vr_bench::replicate::Error::BelowOptimum { .. } | vr_bench::replicate::Error::Solver { .. } | vr_bench::replicate::Error::Penalty { .. }) = it; }
use vr_bench::replicate::FIGURES as _;
const _: *const [vr_bench::replicate::Figure; 10] = &raw const vr_bench::replicate::FIGURES;
use vr_bench::replicate::Figure as _;
fn use37(it: &vr_bench::replicate::Figure) { if let vr_bench::replicate::Figure { number: x0, title: x1, methods: x2, .. } = it { let _: *const u8 = x0; let _: *const &'static str = x1; let _: *const &'static [vr_bench::replicate::Method] = x2; } }
use vr_bench::replicate::Scope as _;
fn use38() -> vr_bench::replicate::Scope { vr_bench::replicate::Scope::Quick }
fn use39() -> vr_bench::replicate::Scope { vr_bench::replicate::Scope::Full }
fn use40(it: vr_bench::replicate::Scope) { let (vr_bench::replicate::Scope::Quick { .. } | vr_bench::replicate::Scope::Full { .. }) = it; }
use vr_bench::replicate::Method as _;
fn use41() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Svrg }
fn use42() -> vr_bench::replicate::Method { vr_bench::replicate::Method::SvrgProx }
fn use43() -> vr_bench::replicate::Method { vr_bench::replicate::Method::AveragedSvrg }
fn use44() -> vr_bench::replicate::Method { vr_bench::replicate::Method::ProxSvrg }
fn use45() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgd }
fn use46() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgdProx }
fn use47() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgdWholeEpoch }
fn use48() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgdGrowing }
fn use49() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Katyusha }
fn use50() -> vr_bench::replicate::Method { vr_bench::replicate::Method::KatyushaGradient }
fn use51() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Sgd }
fn use52() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Gd }
fn use53() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Fista }
fn use54() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Saga }
fn use55() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Sarah }
fn use56(it: vr_bench::replicate::Method) { let (vr_bench::replicate::Method::Svrg { .. } | vr_bench::replicate::Method::SvrgProx { .. } | vr_bench::replicate::Method::AveragedSvrg { .. } | vr_bench::replicate::Method::ProxSvrg { .. } | vr_bench::replicate::Method::VrSgd { .. } | vr_bench::replicate::Method::VrSgdProx { .. } | vr_bench::replicate::Method::VrSgdWholeEpoch { .. } | vr_bench::replicate::Method::VrSgdGrowing { .. } | vr_bench::replicate::Method::Katyusha { .. } | vr_bench::replicate::Method::KatyushaGradient { .. } | vr_bench::replicate::Method::Sgd { .. } | vr_bench::replicate::Method::Gd { .. } | vr_bench::replicate::Method::Fista { .. } | vr_bench::replicate::Method::Saga { .. } | vr_bench::replicate::Method::Sarah { .. }) = it; }
use vr_bench::replicate::Optimum as _;
fn use57(x0: f64, x1: f64) -> vr_bench::replicate::Optimum { vr_bench::replicate::Optimum { value: x0, certificate: x1 } }
use vr_bench::replicate::optimum as _;
fn use58(x0: &vr_bench::replicate::Dataset, x1: vr_bench::replicate::Task) -> std::result::Result<vr_bench::replicate::Optimum, vr_bench::replicate::Error> { vr_bench::replicate::optimum(x0, x1) }
use vr_bench::replicate::LossKind as _;
fn use59() -> vr_bench::replicate::LossKind { vr_bench::replicate::LossKind::Logistic }
fn use60() -> vr_bench::replicate::LossKind { vr_bench::replicate::LossKind::Squared }
fn use61(it: vr_bench::replicate::LossKind) { let (vr_bench::replicate::LossKind::Logistic { .. } | vr_bench::replicate::LossKind::Squared { .. }) = it; }
use vr_bench::replicate::Task as _;
fn use62(x0: vr_bench::replicate::LossKind, x1: f64, x2: f64) -> vr_bench::replicate::Task { vr_bench::replicate::Task { loss: x0, l2: x1, l1: x2 } }
use vr_bench::replicate::Trial as _;
use vr_bench::replicate::Options as _;
fn use63(x0: std::path::PathBuf, x1: std::option::Option<std::path::PathBuf>, x2: vr_bench::replicate::Scope, x3: std::vec::Vec<u8>, x4: bool, x5: bool) -> vr_bench::replicate::Options { vr_bench::replicate::Options { out: x0, data_dir: x1, scope: x2, figures: x3, synthetic: x4, fresh: x5 } }
use vr_bench::replicate::run as _;
fn use64(x0: &vr_bench::replicate::Options, x1: (impl std::ops::FnMut(&str))) -> std::result::Result<std::string::String, vr_bench::replicate::Error> { vr_bench::replicate::run(x0, x1) }
const fn use65() -> [vr_bench::contest::Suite; 6] { <vr_bench::contest::Suite>::ALL }
fn use66(x0: vr_bench::contest::Suite) -> &'static str { <vr_bench::contest::Suite>::name(x0) }
fn use67(x0: vr_bench::replicate::PaperSet, x1: std::string::String, x2: vr_data::Matrix, x3: &[f64]) -> std::result::Result<vr_bench::replicate::Dataset, vr_bench::replicate::Error> { <vr_bench::replicate::Dataset>::new(x0, x1, x2, x3) }
fn use68() -> std::result::Result<vr_bench::replicate::Dataset, vr_bench::replicate::Error> { <vr_bench::replicate::Dataset>::embedded_adult() }
fn use69(x0: vr_bench::replicate::PaperSet, x1: &std::path::Path) -> std::result::Result<vr_bench::replicate::Dataset, vr_bench::replicate::Error> { <vr_bench::replicate::Dataset>::read(x0, x1) }
fn use70<'receiver>(x0: &'receiver vr_bench::replicate::Dataset, x1: usize) -> vr_bench::replicate::Dataset { <vr_bench::replicate::Dataset>::head(x0, x1) }
fn use71<'receiver>(x0: &'receiver vr_bench::replicate::Dataset) -> vr_bench::replicate::PaperSet { <vr_bench::replicate::Dataset>::set(x0) }
fn use72<'receiver>(x0: &'receiver vr_bench::replicate::Dataset) -> &'receiver vr_data::Matrix { <vr_bench::replicate::Dataset>::matrix(x0) }
fn use73<'receiver>(x0: &'receiver vr_bench::replicate::Dataset) -> &'receiver [f64] { <vr_bench::replicate::Dataset>::labels(x0) }
fn use74(x0: vr_bench::replicate::PaperSet, x1: &std::path::Path) -> std::option::Option<std::path::PathBuf> { <vr_bench::replicate::PaperSet>::find_in(x0, x1) }
fn use75<'receiver>(x0: &'receiver vr_bench::replicate::Figure, x1: vr_bench::replicate::PaperSet, x2: vr_bench::replicate::Scope) -> std::vec::Vec<vr_bench::replicate::Task> { <vr_bench::replicate::Figure>::tasks(x0, x1, x2) }
const fn use76() -> [vr_bench::replicate::Method; 15] { <vr_bench::replicate::Method>::ALL }
fn use77(x0: vr_bench::replicate::Method) -> std::string::String { <vr_bench::replicate::Method>::slug(x0) }
fn use78(x0: vr_bench::replicate::Method, x1: vr_bench::replicate::LossKind) -> std::option::Option<f64> { <vr_bench::replicate::Method>::paper_step(x0, x1) }
fn use79(x0: vr_bench::replicate::Method, x1: vr_bench::replicate::LossKind) -> f64 { <vr_bench::replicate::Method>::first_step(x0, x1) }
const fn use80(x0: f64, x1: f64) -> vr_bench::replicate::Task { <vr_bench::replicate::Task>::logistic(x0, x1) }
const fn use81(x0: f64, x1: f64) -> vr_bench::replicate::Task { <vr_bench::replicate::Task>::squared(x0, x1) }
fn use82(x0: vr_bench::replicate::Task) -> std::string::String { <vr_bench::replicate::Task>::slug(x0) }
fn use83<'a>(x0: &'a vr_bench::replicate::Dataset, x1: vr_bench::replicate::Task, x2: vr_bench::replicate::Method, x3: f64) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::new(x0, x1, x2, x3) }
fn use84<'a>(x0: vr_bench::replicate::Trial<'a>, x1: u64) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::seed(x0, x1) }
fn use85<'a>(x0: vr_bench::replicate::Trial<'a>, x1: usize) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::threads(x0, x1) }
fn use86<'a>(x0: vr_bench::replicate::Trial<'a>, x1: vr_core::Simd) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::simd(x0, x1) }
fn use87<'a>(x0: vr_bench::replicate::Trial<'a>, x1: usize) -> std::result::Result<std::vec::Vec<vr_bench::replicate::Point>, vr_bench::replicate::Error> { <vr_bench::replicate::Trial<'a>>::epochs(x0, x1) }
fn use88<'a>(x0: vr_bench::replicate::Trial<'a>, x1: (impl std::ops::FnMut(&[vr_bench::replicate::Point]) -> bool)) -> std::result::Result<std::vec::Vec<vr_bench::replicate::Point>, vr_bench::replicate::Error> { <vr_bench::replicate::Trial<'a>>::until(x0, x1) }
fn use89(it: *const vr_bench::contest::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_core::MatrixError> + std::convert::From<serde_json::Error> + std::convert::From<vr_models::Error>) { it }
fn use90(it: *const vr_bench::contest::Python) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use91(it: *const vr_bench::contest::Suite) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use92(it: *const vr_bench::contest::Options) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default) { it }
fn use93(it: *const vr_bench::contest::Summary) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use94(it: *const vr_bench::replicate::Point) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::Serialize) { it }
fn use95<'de>(it: *const vr_bench::replicate::Point) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use96(it: *const vr_bench::replicate::Dataset) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug) { it }
fn use97(it: *const vr_bench::replicate::PaperSet) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display) { it }
fn use98(it: *const vr_bench::replicate::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_solvers::SolveError> + std::convert::From<vr_core::PenaltyError>) { it }
fn use99(it: *const vr_bench::replicate::Figure) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug) { it }
fn use100(it: *const vr_bench::replicate::Scope) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use101(it: *const vr_bench::replicate::Method) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use102(it: *const vr_bench::replicate::Optimum) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + serde::Serialize) { it }
fn use103<'de>(it: *const vr_bench::replicate::Optimum) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use104(it: *const vr_bench::replicate::LossKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use105(it: *const vr_bench::replicate::Task) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use106<'a>(it: *const vr_bench::replicate::Trial<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug) { it }
fn use107(it: *const vr_bench::replicate::Options) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default) { it }
use vr_core::Loss as _;
fn use108<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::value(x0, x1, x2) }
fn use109<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::derivative(x0, x1, x2) }
fn use110<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::curvature(x0, x1, x2) }
fn use111<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> f64 { <It as vr_core::Loss>::smoothness(x0) }
fn use112<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::conjugate(x0, x1, x2) }
fn use113<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> bool { <It as vr_core::Loss>::is_classifier(x0) }
fn use114<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> bool { <It as vr_core::Loss>::is_quadratic(x0) }
fn use115<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> (f64, f64,) { <It as vr_core::Loss>::derivatives(x0, x1, x2) }
fn use116<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: vr_core::Simd, x2: &[f64], x3: &[f64], x4: vr_core::LossBlock<'_>) { <It as vr_core::Loss>::evaluate_block(x0, x1, x2, x3, x4) }
fn use117<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: vr_core::Simd, x2: &mut [f64], x3: &[f64]) { <It as vr_core::Loss>::conjugate_block(x0, x1, x2, x3) }
fn use118(_: &dyn vr_core::Loss) {  }
fn use119<It: vr_core::Loss>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastLoss;
impl vr_core::Loss for LeastLoss { fn value(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn derivative(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn curvature(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn smoothness(self: &Self) -> f64 { unreachable!() } fn conjugate(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } }
#[derive(Clone, Copy)] struct FullLoss;
impl vr_core::Loss for FullLoss { fn value(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn derivative(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn curvature(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn smoothness(self: &Self) -> f64 { unreachable!() } fn conjugate(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn is_classifier(self: &Self) -> bool { unreachable!() } fn is_quadratic(self: &Self) -> bool { unreachable!() } fn derivatives(self: &Self, _: f64, _: f64) -> (f64, f64,) { unreachable!() } fn evaluate_block(self: &Self, _: vr_core::Simd, _: &[f64], _: &[f64], _: vr_core::LossBlock<'_>) { unreachable!() } fn conjugate_block(self: &Self, _: vr_core::Simd, _: &mut [f64], _: &[f64]) { unreachable!() } }
use vr_core::LossBlock as _;
use vr_core::ColumnIndex as _;
fn use120<It: vr_core::ColumnIndex>(x0: It) -> usize { <It as vr_core::ColumnIndex>::position(x0) }
fn use121<It: vr_core::ColumnIndex>(it: It) -> impl std::marker::Copy + std::fmt::Debug + std::marker::Send + std::marker::Sync + 'static { it }
use vr_core::CsrMatrix as _;
use vr_core::CsrRow as _;
use vr_core::CsrView as _;
use vr_core::DenseMatrix as _;
use vr_core::DenseRow as _;
use vr_core::DenseView as _;
use vr_core::MatrixError as _;
fn use122(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Shape { rows: x0, columns: x1, values: x2, .. } = it { let _: *const usize = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use123(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Lengths { indices: x0, values: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use124(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Offsets { position: x0, .. } = it { let _: *const usize = x0; } }
fn use125(it: &vr_core::MatrixError) { if let vr_core::MatrixError::IndexOutOfRange { row: x0, columns: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use126(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Unsorted { row: x0, column: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use127(it: &vr_core::MatrixError) { if let vr_core::MatrixError::NotFinite { row: x0, column: x1, value: x2, .. } = it { let _: *const usize = x0; let _: *const usize = x1; let _: *const f64 = x2; } }
fn use128(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Layout { remedy: x0, .. } = it { let _: *const &'static str = x0; } }
use vr_core::Real as _;
fn use129<It: vr_core::Real>(it: It) -> impl std::marker::Copy + std::convert::Into<f64> + std::fmt::Debug + std::marker::Send + std::marker::Sync + 'static { it }
use vr_core::Row as _;
const fn use130<It: vr_core::Row>() -> bool { <It as vr_core::Row>::DENSE }
fn use131<It: vr_core::Row>(x0: It) -> usize { <It as vr_core::Row>::n_stored(x0) }
fn use132<It: vr_core::Row>(x0: It, x1: (impl std::ops::FnMut(usize, f64))) { <It as vr_core::Row>::for_each(x0, x1) }
fn use133<It: vr_core::Row, S>(x0: It, x1: &mut [S], x2: (impl std::ops::FnMut(&mut S, f64))) { <It as vr_core::Row>::update::<S>(x0, x1, x2) }
fn use134<It: vr_core::Row>(x0: It, x1: &[f64], x2: (impl std::ops::Fn(f64, f64) -> f64)) -> f64 { <It as vr_core::Row>::sum(x0, x1, x2) }
fn use135<It: vr_core::Row>(x0: It, x1: &[f64]) -> f64 { <It as vr_core::Row>::dot(x0, x1) }
fn use136<It: vr_core::Row>(x0: It, x1: f64, x2: &mut [f64]) { <It as vr_core::Row>::add_to(x0, x1, x2) }
fn use137<It: vr_core::Row>(x0: It) -> f64 { <It as vr_core::Row>::squared_norm(x0) }
fn use138<It: vr_core::Row>(x0: It) { <It as vr_core::Row>::prefetch(x0) }
fn use139<It: vr_core::Row>(it: It) -> impl std::marker::Copy { it }
#[derive(Clone, Copy)] struct LeastRow;
impl vr_core::Row for LeastRow { fn n_stored(self: Self) -> usize { unreachable!() } fn for_each(self: Self, _: (impl std::ops::FnMut(usize, f64))) { unreachable!() } }
#[derive(Clone, Copy)] struct FullRow;
impl vr_core::Row for FullRow { const DENSE: bool = unreachable!(); fn n_stored(self: Self) -> usize { unreachable!() } fn for_each(self: Self, _: (impl std::ops::FnMut(usize, f64))) { unreachable!() } fn update<S>(self: Self, _: &mut [S], _: (impl std::ops::FnMut(&mut S, f64))) { unreachable!() } fn sum(self: Self, _: &[f64], _: (impl std::ops::Fn(f64, f64) -> f64)) -> f64 { unreachable!() } fn dot(self: Self, _: &[f64]) -> f64 { unreachable!() } fn add_to(self: Self, _: f64, _: &mut [f64]) { unreachable!() } fn squared_norm(self: Self) -> f64 { unreachable!() } fn prefetch(self: Self) { unreachable!() } }
use vr_core::Rows as _;
fn use140<'receiver, It: vr_core::Rows>(x0: &'receiver It) -> usize { <It as vr_core::Rows>::n_rows(x0) }
fn use141<'receiver, It: vr_core::Rows>(x0: &'receiver It) -> usize { <It as vr_core::Rows>::n_cols(x0) }
fn use142<'receiver, It: vr_core::Rows>(x0: &'receiver It) -> usize { <It as vr_core::Rows>::n_stored(x0) }
fn use143<'receiver, It: vr_core::Rows>(x0: &'receiver It, x1: usize) -> It::Row<'receiver> { <It as vr_core::Rows>::row(x0, x1) }
fn use144<'receiver, It: vr_core::Rows>(x0: &'receiver It, x1: usize) { <It as vr_core::Rows>::prefetch_bounds(x0, x1) }
fn use145<It: vr_core::Rows>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastRows;
impl vr_core::Rows for LeastRows { type Row<'a> = LeastRow; fn n_rows(self: &Self) -> usize { unreachable!() } fn n_cols(self: &Self) -> usize { unreachable!() } fn n_stored(self: &Self) -> usize { unreachable!() } fn row(self: &Self, _: usize) -> Self::Row<'_> { unreachable!() } }
#[derive(Clone, Copy)] struct FullRows;
impl vr_core::Rows for FullRows { type Row<'a> = LeastRow; fn n_rows(self: &Self) -> usize { unreachable!() } fn n_cols(self: &Self) -> usize { unreachable!() } fn n_stored(self: &Self) -> usize { unreachable!() } fn row(self: &Self, _: usize) -> Self::Row<'_> { unreachable!() } fn prefetch_bounds(self: &Self, _: usize) { unreachable!() } }
#[cfg(feature = "optional")] use vr_core::FaerRow as _;
#[cfg(feature = "optional")] use vr_core::FaerView as _;
use vr_core::ColumnPenalty as _;
use vr_core::ColumnWise as _;
use vr_core::ElasticNet as _;
use vr_core::GroupLasso as _;
use vr_core::IdleSteps as _;
use vr_core::Penalty as _;
fn use146<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &[f64]) -> f64 { <It as vr_core::Penalty>::value(x0, x1) }
fn use147<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &mut [f64], x2: f64) { <It as vr_core::Penalty>::prox(x0, x1, x2) }
fn use148<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &mut [f64], x2: &mut [f64]) { <It as vr_core::Penalty>::prox_by_column(x0, x1, x2) }
fn use149<'receiver, It: vr_core::Penalty>(x0: &'receiver It) -> f64 { <It as vr_core::Penalty>::l2(x0) }
fn use150<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &[f64]) -> std::option::Option<vr_core::ScaledConjugate> { <It as vr_core::Penalty>::scaled_conjugate(x0, x1) }
fn use151<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: usize) -> std::option::Option<vr_core::ColumnPenalty> { <It as vr_core::Penalty>::column(x0, x1) }
fn use152<'receiver, It: vr_core::Penalty>(x0: &'receiver It) -> std::option::Option<usize> { <It as vr_core::Penalty>::n_cols(x0) }
fn use153(_: &dyn vr_core::Penalty) {  }
fn use154<It: vr_core::Penalty>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastPenalty;
impl vr_core::Penalty for LeastPenalty { fn value(self: &Self, _: &[f64]) -> f64 { unreachable!() } fn prox(self: &Self, _: &mut [f64], _: f64) { unreachable!() } }
#[derive(Clone, Copy)] struct FullPenalty;
impl vr_core::Penalty for FullPenalty { fn value(self: &Self, _: &[f64]) -> f64 { unreachable!() } fn prox(self: &Self, _: &mut [f64], _: f64) { unreachable!() } fn prox_by_column(self: &Self, _: &mut [f64], _: &mut [f64]) { unreachable!() } fn l2(self: &Self) -> f64 { unreachable!() } fn scaled_conjugate(self: &Self, _: &[f64]) -> std::option::Option<vr_core::ScaledConjugate> { unreachable!() } fn column(self: &Self, _: usize) -> std::option::Option<vr_core::ColumnPenalty> { unreachable!() } fn n_cols(self: &Self) -> std::option::Option<usize> { unreachable!() } }
use vr_core::PenaltyError as _;
fn use155(it: &vr_core::PenaltyError) { if let vr_core::PenaltyError::Strength { name: x0, value: x1, .. } = it { let _: *const &'static str = x0; let _: *const f64 = x1; } }
fn use156(it: &vr_core::PenaltyError) { if let vr_core::PenaltyError::Bounds { lower: x0, upper: x1, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; } }
use vr_core::ScaledConjugate as _;
fn use157(it: &vr_core::ScaledConjugate) { if let vr_core::ScaledConjugate { scale: x0, value: x1, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; } }
use vr_core::AliasTable as _;
use vr_core::Random as _;
use vr_core::Simd as _;
fn use158<'a>(x0: &'a mut [f64], x1: &'a mut [f64], x2: &'a mut [f64]) -> vr_core::LossBlock<'a> { <vr_core::LossBlock<'a>>::new(x0, x1, x2) }
fn use159<T: vr_core::Real>(x0: usize, x1: std::vec::Vec<usize>, x2: std::vec::Vec<u32>, x3: std::vec::Vec<T>) -> std::result::Result<vr_core::CsrMatrix<T>, vr_core::MatrixError> { <vr_core::CsrMatrix<T>>::new(x0, x1, x2, x3) }
fn use160<'receiver, T: vr_core::Real>(x0: &'receiver vr_core::CsrMatrix<T>) -> vr_core::CsrView<'receiver, T> { <vr_core::CsrMatrix<T>>::view(x0) }
fn use161<T: vr_core::Real>(x0: vr_core::CsrMatrix<T>) -> (usize, std::vec::Vec<usize>, std::vec::Vec<u32>, std::vec::Vec<T>,) { <vr_core::CsrMatrix<T>>::into_parts(x0) }
fn use162<'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: usize, x1: &'a [usize], x2: &'a [I], x3: &'a [T]) -> std::result::Result<vr_core::CsrView<'a, T, I>, vr_core::MatrixError> { <vr_core::CsrView<'a, T, I>>::new(x0, x1, x2, x3) }
fn use163<'receiver, 'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: &'receiver vr_core::CsrView<'a, T, I>) -> &'a [usize] { <vr_core::CsrView<'a, T, I>>::offsets(x0) }
fn use164<'receiver, 'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: &'receiver vr_core::CsrView<'a, T, I>) -> &'a [I] { <vr_core::CsrView<'a, T, I>>::indices(x0) }
fn use165<'receiver, 'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: &'receiver vr_core::CsrView<'a, T, I>) -> &'a [T] { <vr_core::CsrView<'a, T, I>>::values(x0) }
#[cfg(feature = "optional")] fn use166<'a, T: vr_core::Real, I: vr_core::ColumnIndex + sprs::SpIndex>(x0: sprs::CsMatViewI<'a, T, I, usize>) -> std::result::Result<vr_core::CsrView<'a, T, I>, vr_core::MatrixError> { <vr_core::CsrView<'a, T, I>>::from_sprs(x0) }
fn use167<T: vr_core::Real>(x0: usize, x1: usize, x2: std::vec::Vec<T>) -> std::result::Result<vr_core::DenseMatrix<T>, vr_core::MatrixError> { <vr_core::DenseMatrix<T>>::new(x0, x1, x2) }
fn use168<'receiver, T: vr_core::Real>(x0: &'receiver vr_core::DenseMatrix<T>) -> vr_core::DenseView<'receiver, T> { <vr_core::DenseMatrix<T>>::view(x0) }
fn use169<T: vr_core::Real>(x0: vr_core::DenseMatrix<T>) -> (usize, usize, std::vec::Vec<T>,) { <vr_core::DenseMatrix<T>>::into_parts(x0) }
fn use170<'a, T: vr_core::Real>(x0: usize, x1: usize, x2: &'a [T]) -> std::result::Result<vr_core::DenseView<'a, T>, vr_core::MatrixError> { <vr_core::DenseView<'a, T>>::new(x0, x1, x2) }
fn use171<'receiver, 'a, T: vr_core::Real>(x0: &'receiver vr_core::DenseView<'a, T>) -> &'a [T] { <vr_core::DenseView<'a, T>>::values(x0) }
#[cfg(feature = "optional")] fn use172<'a, T: vr_core::Real>(x0: faer::MatRef<'a, T>) -> std::result::Result<vr_core::FaerView<'a, T>, vr_core::MatrixError> { <vr_core::FaerView<'a, T>>::new(x0) }
const fn use173() -> vr_core::ColumnPenalty { <vr_core::ColumnPenalty>::FREE }
fn use174(x0: f64, x1: f64) -> std::result::Result<vr_core::ColumnPenalty, vr_core::PenaltyError> { <vr_core::ColumnPenalty>::new(x0, x1) }
fn use175(x0: vr_core::ColumnPenalty, x1: f64, x2: f64) -> std::result::Result<vr_core::ColumnPenalty, vr_core::PenaltyError> { <vr_core::ColumnPenalty>::with_bounds(x0, x1, x2) }
fn use176<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> f64 { <vr_core::ColumnPenalty>::l1(x0) }
fn use177<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> f64 { <vr_core::ColumnPenalty>::l2(x0) }
fn use178<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> (f64, f64,) { <vr_core::ColumnPenalty>::bounds(x0) }
fn use179<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> bool { <vr_core::ColumnPenalty>::is_smooth(x0) }
fn use180<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64) -> f64 { <vr_core::ColumnPenalty>::value(x0, x1) }
fn use181<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64, x2: f64) -> f64 { <vr_core::ColumnPenalty>::minimiser(x0, x1, x2) }
fn use182<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64, x2: f64) -> f64 { <vr_core::ColumnPenalty>::prox(x0, x1, x2) }
fn use183<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64, x2: f64) -> f64 { <vr_core::ColumnPenalty>::residual(x0, x1, x2) }
fn use184(x0: std::vec::Vec<vr_core::ColumnPenalty>) -> vr_core::ColumnWise { <vr_core::ColumnWise>::new(x0) }
const fn use185() -> vr_core::ElasticNet { <vr_core::ElasticNet>::NONE }
fn use186(x0: f64, x1: f64) -> std::result::Result<vr_core::ElasticNet, vr_core::PenaltyError> { <vr_core::ElasticNet>::new(x0, x1) }
fn use187(x0: f64) -> std::result::Result<vr_core::ElasticNet, vr_core::PenaltyError> { <vr_core::ElasticNet>::lasso(x0) }
fn use188(x0: f64) -> std::result::Result<vr_core::ElasticNet, vr_core::PenaltyError> { <vr_core::ElasticNet>::ridge(x0) }
fn use189<'receiver>(x0: &'receiver vr_core::ElasticNet) -> f64 { <vr_core::ElasticNet>::l1(x0) }
fn use190(x0: &[usize], x1: f64, x2: f64) -> std::result::Result<vr_core::GroupLasso, vr_core::PenaltyError> { <vr_core::GroupLasso>::new(x0, x1, x2) }
fn use191(x0: &vr_core::ColumnPenalty, x1: f64, x2: f64) -> std::option::Option<vr_core::IdleSteps> { <vr_core::IdleSteps>::new(x0, x1, x2) }
fn use192<'receiver>(x0: &'receiver vr_core::IdleSteps, x1: f64, x2: f64) -> f64 { <vr_core::IdleSteps>::once(x0, x1, x2) }
fn use193<'receiver>(x0: &'receiver vr_core::IdleSteps, x1: f64, x2: f64, x3: usize) -> (f64, f64,) { <vr_core::IdleSteps>::repeat(x0, x1, x2, x3) }
fn use194(x0: f64, x1: f64) -> vr_core::ScaledConjugate { <vr_core::ScaledConjugate>::new(x0, x1) }
fn use195(x0: &[f64]) -> std::option::Option<vr_core::AliasTable> { <vr_core::AliasTable>::new(x0) }
fn use196<'receiver>(x0: &'receiver vr_core::AliasTable, x1: &mut vr_core::Random) -> usize { <vr_core::AliasTable>::draw(x0, x1) }
fn use197(x0: u64) -> vr_core::Random { <vr_core::Random>::new(x0) }
fn use198(x0: u64, x1: u64) -> vr_core::Random { <vr_core::Random>::stream(x0, x1) }
fn use199<'receiver>(x0: &'receiver mut vr_core::Random) -> u64 { <vr_core::Random>::bits(x0) }
fn use200<'receiver>(x0: &'receiver mut vr_core::Random, x1: usize) -> usize { <vr_core::Random>::below(x0, x1) }
fn use201<'receiver>(x0: &'receiver mut vr_core::Random) -> f64 { <vr_core::Random>::unit(x0) }
fn use202<'receiver, T>(x0: &'receiver mut vr_core::Random, x1: &mut [T]) { <vr_core::Random>::shuffle::<T>(x0, x1) }
fn use203() -> vr_core::Simd { <vr_core::Simd>::detect() }
fn use204() -> vr_core::Simd { <vr_core::Simd>::scalar() }
fn use205<R>(x0: vr_core::Simd, x1: (impl std::ops::FnOnce() -> R)) -> R { <vr_core::Simd>::run::<R>(x0, x1) }
fn use206<'owner, L: vr_core::Loss + ?std::marker::Sized>(it: *const &'owner L) -> *const (impl ?Sized + vr_core::Loss) { it }
fn use207<'a>(it: *const vr_core::LossBlock<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::fmt::Debug) { it }
fn use208(it: *const u32) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use209(it: *const i32) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use210(it: *const i64) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use211(it: *const usize) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use212<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::marker::Send) where T: std::marker::Send { it }
fn use213<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::marker::Sync) where T: std::marker::Sync { it }
fn use214<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::marker::Unpin) where T: std::marker::Unpin { it }
fn use215<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::panic::UnwindSafe) where T: std::panic::UnwindSafe { it }
fn use216<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use217<T: std::clone::Clone>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use218<T: std::fmt::Debug>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use219<T: std::cmp::PartialEq>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use220<'a, T, I>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where I: std::marker::Sync, T: std::marker::Sync { it }
fn use221<'a, T, I>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use222<'a, T, I>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where I: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe { it }
fn use223<'a, T: std::clone::Clone, I: std::clone::Clone>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use224<'a, T: std::marker::Copy, I: std::marker::Copy>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use225<'a, T: std::fmt::Debug, I: std::fmt::Debug>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use226<'owner, T: vr_core::Real, I: vr_core::ColumnIndex>(it: *const vr_core::CsrRow<'owner, T, I>) -> *const (impl ?Sized + vr_core::Row) { it }
fn use227<'a, T, I>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where I: std::marker::Sync, T: std::marker::Sync { it }
fn use228<'a, T, I>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use229<'a, T, I>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where I: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe { it }
fn use230<'a, T: std::clone::Clone, I: std::clone::Clone>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use231<'a, T: std::marker::Copy, I: std::marker::Copy>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use232<'a, T: std::fmt::Debug, I: std::fmt::Debug>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use233<'owner, T: vr_core::Real, I: vr_core::ColumnIndex>(it: *const vr_core::CsrView<'owner, T, I>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use234<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::marker::Send) where T: std::marker::Send { it }
fn use235<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::marker::Sync) where T: std::marker::Sync { it }
fn use236<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::marker::Unpin) where T: std::marker::Unpin { it }
fn use237<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::panic::UnwindSafe) where T: std::panic::UnwindSafe { it }
fn use238<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use239<T: std::clone::Clone>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use240<T: std::fmt::Debug>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use241<T: std::cmp::PartialEq>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use242<'a, T>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
fn use243<'a, T>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::marker::Unpin + std::convert::From<&'a [T]>) { it }
fn use244<'a, T>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use245<'a, T: std::clone::Clone>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use246<'a, T: std::marker::Copy>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use247<'a, T: std::fmt::Debug>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use248<'owner, T: vr_core::Real>(it: *const vr_core::DenseRow<'owner, T>) -> *const (impl ?Sized + vr_core::Row) { it }
fn use249<'a, T>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
fn use250<'a, T>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use251<'a, T>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use252<'a, T: std::clone::Clone>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use253<'a, T: std::marker::Copy>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use254<'a, T: std::fmt::Debug>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use255<'owner, T: vr_core::Real>(it: *const vr_core::DenseView<'owner, T>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use256(it: *const vr_core::MatrixError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use257(it: *const f64) -> *const (impl ?Sized + vr_core::Real) { it }
fn use258(it: *const f32) -> *const (impl ?Sized + vr_core::Real) { it }
#[cfg(feature = "optional")] fn use259<'owner, T: vr_core::Real>(it: *const vr_core::FaerRow<'owner, T>) -> *const (impl ?Sized + vr_core::Row) { it }
#[cfg(feature = "optional")] fn use260<'owner, T: vr_core::Real>(it: *const vr_core::FaerView<'owner, T>) -> *const (impl ?Sized + vr_core::Rows) { it }
#[cfg(feature = "optional")] fn use261<'a, T>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
#[cfg(feature = "optional")] fn use262<'a, T>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
#[cfg(feature = "optional")] fn use263<'a, T>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
#[cfg(feature = "optional")] fn use264<'a, T: std::clone::Clone>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
#[cfg(feature = "optional")] fn use265<'a, T: std::marker::Copy>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
#[cfg(feature = "optional")] fn use266<'a, T: std::fmt::Debug>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
#[cfg(feature = "optional")] fn use267<'a, T>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
#[cfg(feature = "optional")] fn use268<'a, T>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
#[cfg(feature = "optional")] fn use269<'a, T>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
#[cfg(feature = "optional")] fn use270<'a, T: std::clone::Clone>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
#[cfg(feature = "optional")] fn use271<'a, T: std::marker::Copy>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
#[cfg(feature = "optional")] fn use272<'a, T: std::fmt::Debug>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use273(it: *const vr_core::ColumnPenalty) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use274(it: *const vr_core::ColumnWise) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + vr_core::Penalty) { it }
fn use275(it: *const vr_core::ElasticNet) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + vr_core::Penalty) { it }
fn use276(it: *const vr_core::GroupLasso) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + vr_core::Penalty) { it }
fn use277(it: *const vr_core::IdleSteps) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug) { it }
fn use278<'owner, P: vr_core::Penalty + ?std::marker::Sized>(it: *const &'owner P) -> *const (impl ?Sized + vr_core::Penalty) { it }
fn use279(it: *const vr_core::PenaltyError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use280(it: *const vr_core::ScaledConjugate) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use281(it: *const vr_core::AliasTable) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use282(it: *const vr_core::Random) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use283(it: *const vr_core::Simd) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default) { it }
use vr_data::limits::MAX_COLUMNS as _;
const _: usize = vr_data::limits::MAX_COLUMNS;
use vr_data::limits::MAX_TABLE_COLUMNS as _;
const _: usize = vr_data::limits::MAX_TABLE_COLUMNS;
use vr_data::limits::MAX_DECLARED_ROWS as _;
const _: usize = vr_data::limits::MAX_DECLARED_ROWS;
use vr_data::limits::MAX_EMPTY_ROWS as _;
const _: usize = vr_data::limits::MAX_EMPTY_ROWS;
use vr_data::limits::MAX_LINE_BYTES as _;
const _: usize = vr_data::limits::MAX_LINE_BYTES;
use vr_data::limits::MAX_CLASSES as _;
const _: usize = vr_data::limits::MAX_CLASSES;
use vr_data::write_atomically as _;
fn use284(x0: (impl std::convert::AsRef<std::path::Path>), x1: (impl std::ops::FnOnce(&mut (dyn std::io::Write)) -> std::io::Result<()>)) -> std::io::Result<()> { vr_data::write_atomically(x0, x1) }
use vr_data::Dataset as _;
use vr_data::Labels as _;
fn use285(x0: std::vec::Vec<f64>) -> vr_data::Labels { vr_data::Labels::Numeric(x0) }
fn use286(x0: vr_data::TextLabels) -> vr_data::Labels { vr_data::Labels::Text(x0) }
fn use287(it: vr_data::Labels) { let (vr_data::Labels::Numeric { .. } | vr_data::Labels::Text { .. }) = it; }
use vr_data::TextLabels as _;
use vr_data::Error as _;
use vr_data::ErrorKind as _;
fn use288(x0: std::io::ErrorKind) -> vr_data::ErrorKind { vr_data::ErrorKind::Io(x0) }
fn use289() -> vr_data::ErrorKind { vr_data::ErrorKind::Malformed }
fn use290() -> vr_data::ErrorKind { vr_data::ErrorKind::Ambiguous }
fn use291() -> vr_data::ErrorKind { vr_data::ErrorKind::TooLarge }
fn use292() -> vr_data::ErrorKind { vr_data::ErrorKind::Mismatch }
use vr_data::Matrix as _;
fn use293(x0: vr_core::DenseMatrix<f64>) -> vr_data::Matrix { vr_data::Matrix::Dense(x0) }
fn use294(x0: vr_core::CsrMatrix<f64>) -> vr_data::Matrix { vr_data::Matrix::Sparse(x0) }
fn use295(it: vr_data::Matrix) { let (vr_data::Matrix::Dense { .. } | vr_data::Matrix::Sparse { .. }) = it; }
use vr_data::Notice as _;
use vr_data::NoticeKind as _;
fn use296() -> vr_data::NoticeKind { vr_data::NoticeKind::UnknownColumns }
fn use297() -> vr_data::NoticeKind { vr_data::NoticeKind::UnknownCategories }
fn use298() -> vr_data::NoticeKind { vr_data::NoticeKind::OneHot }
fn use299() -> vr_data::NoticeKind { vr_data::NoticeKind::LookAlikes }
fn use300() -> vr_data::NoticeKind { vr_data::NoticeKind::LabelColumn }
fn use301() -> vr_data::NoticeKind { vr_data::NoticeKind::Skipped }
fn use302() -> vr_data::NoticeKind { vr_data::NoticeKind::Encoding }
use vr_data::ReadOptions as _;
use vr_data::Setting as _;
fn use303() -> vr_data::Setting { vr_data::Setting::Format }
fn use304() -> vr_data::Setting { vr_data::Setting::Encoding }
fn use305() -> vr_data::Setting { vr_data::Setting::IndexBase }
fn use306() -> vr_data::Setting { vr_data::Setting::Delimiter }
fn use307() -> vr_data::Setting { vr_data::Setting::DecimalMark }
fn use308() -> vr_data::Setting { vr_data::Setting::Header }
fn use309() -> vr_data::Setting { vr_data::Setting::SkipLines }
fn use310() -> vr_data::Setting { vr_data::Setting::LabelColumn }
fn use311() -> vr_data::Setting { vr_data::Setting::LabelsFile }
fn use312() -> vr_data::Setting { vr_data::Setting::DropColumn }
fn use313() -> vr_data::Setting { vr_data::Setting::CategoricalColumn }
use vr_data::Compression as _;
fn use314() -> vr_data::Compression { vr_data::Compression::Gzip }
fn use315() -> vr_data::Compression { vr_data::Compression::Bzip2 }
fn use316() -> vr_data::Compression { vr_data::Compression::Xz }
fn use317() -> vr_data::Compression { vr_data::Compression::Zstd }
use vr_data::DecimalMark as _;
fn use318() -> vr_data::DecimalMark { vr_data::DecimalMark::Point }
fn use319() -> vr_data::DecimalMark { vr_data::DecimalMark::Comma }
fn use320(it: vr_data::DecimalMark) { let (vr_data::DecimalMark::Point { .. } | vr_data::DecimalMark::Comma { .. }) = it; }
use vr_data::Format as _;
fn use321() -> vr_data::Format { vr_data::Format::Libsvm }
fn use322() -> vr_data::Format { vr_data::Format::Csv }
fn use323() -> vr_data::Format { vr_data::Format::MatrixMarket }
fn use324() -> vr_data::Format { vr_data::Format::Npy }
use vr_data::Origin as _;
fn use325(it: &vr_data::Origin) { if let vr_data::Origin { format: x0, compression: x1, encoding: x2, delimiter: x3, decimal_mark: x4, header_line: x5, .. } = it { let _: *const vr_data::Format = x0; let _: *const std::option::Option<vr_data::Compression> = x1; let _: *const std::option::Option<&'static str> = x2; let _: *const std::option::Option<char> = x3; let _: *const std::option::Option<vr_data::DecimalMark> = x4; let _: *const std::option::Option<u64> = x5; } }
use vr_data::read as _;
fn use326(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { vr_data::read(x0) }
use vr_data::Column as _;
fn use327(it: &vr_data::Column) { if let vr_data::Column { name: x0, role: x1, .. } = it { let _: *const std::option::Option<std::string::String> = x0; let _: *const vr_data::Role = x1; } }
use vr_data::IndexBase as _;
fn use328() -> vr_data::IndexBase { vr_data::IndexBase::Zero }
fn use329() -> vr_data::IndexBase { vr_data::IndexBase::One }
fn use330(it: vr_data::IndexBase) { let (vr_data::IndexBase::Zero { .. } | vr_data::IndexBase::One { .. }) = it; }
use vr_data::Role as _;
fn use331() -> vr_data::Role { vr_data::Role::Number }
fn use332(x0: std::vec::Vec<std::string::String>) -> vr_data::Role { vr_data::Role::Categories(x0) }
fn use333() -> vr_data::Role { vr_data::Role::NumericLabel }
fn use334() -> vr_data::Role { vr_data::Role::TextLabel }
fn use335() -> vr_data::Role { vr_data::Role::Dropped }
use vr_data::Schema as _;
use vr_data::csv_cell as _;
fn use336(x0: &str) -> std::borrow::Cow<'_, str> { vr_data::csv_cell(x0) }
use vr_data::Synthetic as _;
use vr_data::read_text as _;
fn use337(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<std::string::String, vr_data::Error> { vr_data::read_text(x0) }
use vr_data::WriteOptions as _;
fn use338(x0: vr_data::Matrix, x1: std::option::Option<vr_data::Labels>) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::Dataset>::new(x0, x1) }
fn use339<'receiver>(x0: &'receiver vr_data::Dataset) -> usize { <vr_data::Dataset>::n_rows(x0) }
fn use340<'receiver>(x0: &'receiver vr_data::Dataset) -> usize { <vr_data::Dataset>::n_cols(x0) }
fn use341<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver vr_data::Matrix { <vr_data::Dataset>::matrix(x0) }
fn use342<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<&'receiver vr_data::Labels> { <vr_data::Dataset>::labels(x0) }
fn use343<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver vr_data::Schema { <vr_data::Dataset>::schema(x0) }
fn use344<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<&'receiver vr_data::Origin> { <vr_data::Dataset>::origin(x0) }
fn use345<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver [vr_data::Notice] { <vr_data::Dataset>::notices(x0) }
fn use346<'receiver>(x0: &'receiver mut vr_data::Dataset) { <vr_data::Dataset>::normalize_rows(x0) }
fn use347(x0: vr_data::Dataset) -> (vr_data::Matrix, std::option::Option<vr_data::Labels>,) { <vr_data::Dataset>::into_parts(x0) }
fn use348<'receiver>(x0: &'receiver vr_data::Labels) -> usize { <vr_data::Labels>::len(x0) }
fn use349<'receiver>(x0: &'receiver vr_data::Labels) -> bool { <vr_data::Labels>::is_empty(x0) }
fn use350<'receiver>(x0: &'receiver vr_data::Labels) -> std::option::Option<&'receiver [f64]> { <vr_data::Labels>::as_numeric(x0) }
fn use351<'receiver>(x0: &'receiver vr_data::TextLabels) -> &'receiver [std::string::String] { <vr_data::TextLabels>::classes(x0) }
fn use352<'receiver>(x0: &'receiver vr_data::TextLabels) -> &'receiver [u32] { <vr_data::TextLabels>::codes(x0) }
fn use353<'receiver>(x0: &'receiver vr_data::TextLabels) -> (impl std::iter::ExactSizeIterator<Item = &'receiver str>) { <vr_data::TextLabels>::iter(x0) }
fn use354<'receiver>(x0: &'receiver vr_data::Error) -> vr_data::ErrorKind { <vr_data::Error>::kind(x0) }
fn use355<'receiver>(x0: &'receiver vr_data::Error) -> std::option::Option<&'receiver std::path::Path> { <vr_data::Error>::path(x0) }
fn use356<'receiver>(x0: &'receiver vr_data::Error) -> std::option::Option<u64> { <vr_data::Error>::line(x0) }
fn use357<'receiver>(x0: &'receiver vr_data::Error) -> std::option::Option<usize> { <vr_data::Error>::column(x0) }
fn use358<'receiver>(x0: &'receiver vr_data::Error) -> &'receiver [vr_data::Setting] { <vr_data::Error>::settings(x0) }
fn use359<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::n_rows(x0) }
fn use360<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::n_cols(x0) }
fn use361<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::n_stored(x0) }
fn use362<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::size_in_bytes(x0) }
fn use363<'receiver>(x0: &'receiver vr_data::Matrix, x1: usize, x2: (impl std::ops::FnMut(usize, f64))) { <vr_data::Matrix>::for_each_nonzero(x0, x1, x2) }
fn use364<'receiver>(x0: &'receiver mut vr_data::Matrix) { <vr_data::Matrix>::normalize_rows(x0) }
fn use365<'receiver>(x0: &'receiver vr_data::Notice) -> vr_data::NoticeKind { <vr_data::Notice>::kind(x0) }
fn use366<'receiver>(x0: &'receiver vr_data::Notice) -> &'receiver [vr_data::Setting] { <vr_data::Notice>::settings(x0) }
fn use367() -> vr_data::ReadOptions { <vr_data::ReadOptions>::new() }
fn use368(x0: vr_data::ReadOptions, x1: vr_data::Format) -> vr_data::ReadOptions { <vr_data::ReadOptions>::format(x0, x1) }
fn use369(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::encoding(x0, x1) }
fn use370(x0: vr_data::ReadOptions, x1: vr_data::Schema) -> vr_data::ReadOptions { <vr_data::ReadOptions>::schema(x0, x1) }
fn use371(x0: vr_data::ReadOptions, x1: vr_data::IndexBase) -> vr_data::ReadOptions { <vr_data::ReadOptions>::index_base(x0, x1) }
fn use372(x0: vr_data::ReadOptions, x1: char) -> vr_data::ReadOptions { <vr_data::ReadOptions>::delimiter(x0, x1) }
fn use373(x0: vr_data::ReadOptions, x1: vr_data::DecimalMark) -> vr_data::ReadOptions { <vr_data::ReadOptions>::decimal_mark(x0, x1) }
fn use374(x0: vr_data::ReadOptions, x1: bool) -> vr_data::ReadOptions { <vr_data::ReadOptions>::header(x0, x1) }
fn use375(x0: vr_data::ReadOptions, x1: u64) -> vr_data::ReadOptions { <vr_data::ReadOptions>::skip_lines(x0, x1) }
fn use376(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::label_column(x0, x1) }
fn use377(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::path::PathBuf>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::labels_file(x0, x1) }
fn use378(x0: vr_data::ReadOptions) -> vr_data::ReadOptions { <vr_data::ReadOptions>::no_labels(x0) }
fn use379(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::drop_column(x0, x1) }
fn use380(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::categorical_column(x0, x1) }
fn use381<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::ReadOptions>::open(x0, x1) }
fn use382<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::io::Read + std::marker::Send)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::ReadOptions>::read(x0, x1) }
fn use383<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_data::Labels, vr_data::Error> { <vr_data::ReadOptions>::open_labels(x0, x1) }
fn use384(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::option::Option<vr_data::Compression> { <vr_data::Compression>::from_path(x0) }
fn use385(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::option::Option<vr_data::Format> { <vr_data::Format>::from_path(x0) }
fn use386(x0: usize) -> vr_data::Schema { <vr_data::Schema>::positional(x0) }
fn use387(x0: (impl std::iter::IntoIterator<Item = (impl std::convert::Into<std::string::String>)>)) -> vr_data::Schema { <vr_data::Schema>::named(x0) }
fn use388(x0: vr_data::Schema, x1: vr_data::IndexBase) -> vr_data::Schema { <vr_data::Schema>::with_index_base(x0, x1) }
fn use389<'receiver>(x0: &'receiver vr_data::Schema) -> usize { <vr_data::Schema>::n_cols(x0) }
fn use390<'receiver>(x0: &'receiver vr_data::Schema) -> std::option::Option<vr_data::IndexBase> { <vr_data::Schema>::index_base(x0) }
fn use391<'receiver>(x0: &'receiver vr_data::Schema) -> &'receiver [vr_data::Column] { <vr_data::Schema>::columns(x0) }
fn use392<'receiver>(x0: &'receiver vr_data::Schema) -> std::option::Option<usize> { <vr_data::Schema>::label_column(x0) }
fn use393<'receiver>(x0: &'receiver vr_data::Schema) -> std::option::Option<std::vec::Vec<std::string::String>> { <vr_data::Schema>::feature_names(x0) }
fn use394<'receiver>(x0: &'receiver vr_data::Schema) -> bool { <vr_data::Schema>::is_consistent(x0) }
fn use395(x0: usize, x1: usize) -> vr_data::Synthetic { <vr_data::Synthetic>::dense(x0, x1) }
fn use396(x0: usize, x1: usize, x2: usize) -> vr_data::Synthetic { <vr_data::Synthetic>::sparse(x0, x1, x2) }
fn use397(x0: usize, x1: usize, x2: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::binary(x0, x1, x2) }
fn use398(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::correlation(x0, x1) }
fn use399(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::scale_ratio(x0, x1) }
fn use400(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::informative_share(x0, x1) }
fn use401(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::noise(x0, x1) }
fn use402(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::positive_share(x0, x1) }
fn use403(x0: vr_data::Synthetic, x1: usize) -> vr_data::Synthetic { <vr_data::Synthetic>::classes(x0, x1) }
fn use404(x0: vr_data::Synthetic) -> vr_data::Synthetic { <vr_data::Synthetic>::regression(x0) }
fn use405(x0: vr_data::Synthetic, x1: u64) -> vr_data::Synthetic { <vr_data::Synthetic>::seed(x0, x1) }
fn use406<'receiver>(x0: &'receiver vr_data::Synthetic) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::Synthetic>::generate(x0) }
fn use407() -> vr_data::WriteOptions { <vr_data::WriteOptions>::new() }
fn use408(x0: vr_data::WriteOptions, x1: vr_data::Format) -> vr_data::WriteOptions { <vr_data::WriteOptions>::format(x0, x1) }
fn use409(x0: vr_data::WriteOptions, x1: vr_data::Compression) -> vr_data::WriteOptions { <vr_data::WriteOptions>::compression(x0, x1) }
fn use410(x0: vr_data::WriteOptions, x1: (impl std::convert::Into<std::path::PathBuf>)) -> vr_data::WriteOptions { <vr_data::WriteOptions>::labels_file(x0, x1) }
fn use411<'receiver>(x0: &'receiver vr_data::WriteOptions, x1: &vr_data::Dataset, x2: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<(), vr_data::Error> { <vr_data::WriteOptions>::save(x0, x1, x2) }
fn use412<'receiver>(x0: &'receiver vr_data::WriteOptions, x1: &vr_data::Dataset, x2: (impl std::io::Write)) -> std::result::Result<(), vr_data::Error> { <vr_data::WriteOptions>::write(x0, x1, x2) }
fn use413(it: *const vr_data::Dataset) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone) { it }
fn use414(it: *const vr_data::Labels) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq) { it }
fn use415(it: *const vr_data::TextLabels) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use416<S: std::convert::AsRef<str>>(it: *const vr_data::TextLabels) -> *const (impl ?Sized + std::iter::FromIterator<S>) { it }
fn use417(it: *const vr_data::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::error::Error + std::fmt::Display) { it }
fn use418(it: *const vr_data::ErrorKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use419(it: *const vr_data::Matrix) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq) { it }
fn use420(it: *const vr_data::Notice) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use421(it: *const vr_data::NoticeKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use422(it: *const vr_data::ReadOptions) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::default::Default) { it }
fn use423(it: *const vr_data::Setting) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use424(it: *const vr_data::Compression) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use425(it: *const vr_data::DecimalMark) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use426(it: *const vr_data::Format) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use427(it: *const vr_data::Origin) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use428(it: *const vr_data::Column) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use429<'de>(it: *const vr_data::Column) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use430(it: *const vr_data::IndexBase) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use431<'de>(it: *const vr_data::IndexBase) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use432(it: *const vr_data::Role) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use433<'de>(it: *const vr_data::Role) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use434(it: *const vr_data::Schema) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use435<'de>(it: *const vr_data::Schema) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use436(it: *const vr_data::Synthetic) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone) { it }
fn use437(it: *const vr_data::WriteOptions) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::default::Default) { it }
use vr_examples::Expectile as _;
fn use438(x0: f64) -> vr_examples::Expectile { vr_examples::Expectile { level: x0 } }
use vr_examples::Length as _;
fn use439(x0: f64) -> vr_examples::Length { vr_examples::Length { strength: x0 } }
fn use440(it: *const vr_examples::Expectile) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + vr_core::Loss) { it }
fn use441(it: *const vr_examples::Length) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + vr_core::Penalty) { it }
use vr_losses::Huber as _;
use vr_losses::Logistic as _;
fn use442() -> vr_losses::Logistic { vr_losses::Logistic }
use vr_losses::SmoothHinge as _;
use vr_losses::Squared as _;
fn use443() -> vr_losses::Squared { vr_losses::Squared }
use vr_losses::SquaredHinge as _;
fn use444() -> vr_losses::SquaredHinge { vr_losses::SquaredHinge }
use vr_losses::Loss as _;
use vr_losses::LossError as _;
fn use445(x0: f64) -> std::result::Result<vr_losses::Huber, vr_losses::LossError> { <vr_losses::Huber>::new(x0) }
fn use446<'receiver>(x0: &'receiver vr_losses::Huber) -> f64 { <vr_losses::Huber>::delta(x0) }
fn use447(x0: f64) -> std::result::Result<vr_losses::SmoothHinge, vr_losses::LossError> { <vr_losses::SmoothHinge>::new(x0) }
fn use448<'receiver>(x0: &'receiver vr_losses::SmoothHinge) -> f64 { <vr_losses::SmoothHinge>::width(x0) }
fn use449(it: *const vr_losses::Huber) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_core::Loss) { it }
fn use450(it: *const vr_losses::Logistic) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use451(it: *const vr_losses::SmoothHinge) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_core::Loss) { it }
fn use452(it: *const vr_losses::Squared) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use453(it: *const vr_losses::SquaredHinge) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use454(it: *const vr_losses::LossError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
use vr_models::Candidate as _;
fn use455(it: &vr_models::Candidate) { if let vr_models::Candidate { strength: x0, scores: x1, mean: x2, standard_error: x3, objectives: x4, converged: x5, .. } = it { let _: *const vr_models::Strength = x0; let _: *const std::vec::Vec<f64> = x1; let _: *const f64 = x2; let _: *const f64 = x3; let _: *const std::vec::Vec<f64> = x4; let _: *const bool = x5; } }
use vr_models::CrossValidation as _;
use vr_models::Folds as _;
use vr_models::Error as _;
fn use456() -> vr_models::Error { vr_models::Error::NoLabels }
fn use457(it: &vr_models::Error) { if let vr_models::Error::Label { row: x0, .. } = it { let _: *const usize = x0; } }
fn use458(it: &vr_models::Error) { if let vr_models::Error::OneClass { label: x0, .. } = it { let _: *const std::string::String = x0; } }
fn use459(it: &vr_models::Error) { if let vr_models::Error::ContinuousTarget { evidence: x0, .. } = it { let _: *const std::string::String = x0; } }
fn use460() -> vr_models::Error { vr_models::Error::TextTarget }
fn use461() -> vr_models::Error { vr_models::Error::TooManyClasses }
fn use462(it: &vr_models::Error) { if let vr_models::Error::OutOfMemory { n_classes: x0, n_rows: x1, n_cols: x2, .. } = it { let _: *const usize = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use463(it: &vr_models::Error) { if let vr_models::Error::UnknownClass { label: x0, classes: x1, .. } = it { let _: *const std::string::String = x0; let _: *const std::string::String = x1; } }
fn use464(it: &vr_models::Error) { if let vr_models::Error::Length { what: x0, found: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use465(it: &vr_models::Error) { if let vr_models::Error::Setting { name: x0, value: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const f64 = x1; let _: *const &'static str = x2; } }
fn use466() -> vr_models::Error { vr_models::Error::MultinomialSolver }
fn use467(x0: std::string::String) -> vr_models::Error { vr_models::Error::Unsupported(x0) }
fn use468(it: &vr_models::Error) { if let vr_models::Error::Undefined { metric: x0, reason: x1, .. } = it { let _: *const vr_models::Metric = x0; let _: *const &'static str = x1; } }
fn use469(it: &vr_models::Error) { if let vr_models::Error::Overflow { row: x0, .. } = it { let _: *const usize = x0; } }
fn use470() -> vr_models::Error { vr_models::Error::Cancelled }
fn use471(it: &vr_models::Error) { if let vr_models::Error::Damaged { path: x0, reason: x1, .. } = it { let _: *const std::option::Option<std::path::PathBuf> = x0; let _: *const std::string::String = x1; } }
fn use472(it: &vr_models::Error) { if let vr_models::Error::NewerFormat { path: x0, version: x1, .. } = it { let _: *const std::option::Option<std::path::PathBuf> = x0; let _: *const u64 = x1; } }
fn use473(it: &vr_models::Error) { if let vr_models::Error::Write { path: x0, cause: x1, .. } = it { let _: *const std::path::PathBuf = x0; let _: *const std::io::Error = x1; } }
fn use474(x0: vr_data::Error) -> vr_models::Error { vr_models::Error::Read(x0) }
fn use475(x0: vr_solvers::SolveError) -> vr_models::Error { vr_models::Error::Solve(x0) }
fn use476(x0: vr_core::PenaltyError) -> vr_models::Error { vr_models::Error::Penalty(x0) }
fn use477(x0: vr_losses::LossError) -> vr_models::Error { vr_models::Error::Loss(x0) }
use vr_models::ClassWeights as _;
fn use478() -> vr_models::ClassWeights { vr_models::ClassWeights::Balanced }
fn use479(x0: std::vec::Vec<(std::string::String, f64,)>) -> vr_models::ClassWeights { vr_models::ClassWeights::ByLabel(x0) }
use vr_models::Estimator as _;
use vr_models::Multiclass as _;
fn use480() -> vr_models::Multiclass { vr_models::Multiclass::Multinomial }
fn use481() -> vr_models::Multiclass { vr_models::Multiclass::OneVsRest }
use vr_models::Fit as _;
use vr_models::Progress as _;
fn use482(it: &vr_models::Progress) { if let vr_models::Progress { check: x0, class: x1, point: x2, fold: x3, .. } = it { let _: *const vr_solvers::Check = x0; let _: *const std::option::Option<usize> = x1; let _: *const std::option::Option<usize> = x2; let _: *const std::option::Option<usize> = x3; } }
use vr_models::Strength as _;
fn use483(it: &vr_models::Strength) { if let vr_models::Strength { l1: x0, l2: x1, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; } }
use vr_models::Grid as _;
use vr_models::Classes as _;
fn use484(x0: std::vec::Vec<f64>) -> vr_models::Classes { vr_models::Classes::Numeric(x0) }
fn use485(x0: std::vec::Vec<std::string::String>) -> vr_models::Classes { vr_models::Classes::Text(x0) }
fn use486(it: vr_models::Classes) { let (vr_models::Classes::Numeric { .. } | vr_models::Classes::Text { .. }) = it; }
use vr_models::Label as _;
fn use487<'a>(x0: f64) -> vr_models::Label<'a> { vr_models::Label::Number(x0) }
fn use488<'a>(x0: &'a str) -> vr_models::Label<'a> { vr_models::Label::Text(x0) }
fn use489<'a>(it: vr_models::Label<'a>) { let (vr_models::Label::Number { .. } | vr_models::Label::Text { .. }) = it; }
use vr_models::Targets as _;
fn use490<'a>(x0: &'a [f64]) -> vr_models::Targets<'a> { vr_models::Targets::Numeric(x0) }
fn use491<'a>(x0: &'a vr_data::TextLabels) -> vr_models::Targets<'a> { vr_models::Targets::Text(x0) }
use vr_models::LossKind as _;
fn use492() -> vr_models::LossKind { vr_models::LossKind::Logistic }
fn use493() -> vr_models::LossKind { vr_models::LossKind::Squared }
fn use494() -> vr_models::LossKind { vr_models::LossKind::SquaredHinge }
fn use495(x0: f64) -> vr_models::LossKind { vr_models::LossKind::SmoothHinge(x0) }
fn use496() -> vr_models::LossKind { vr_models::LossKind::Hinge }
fn use497(x0: f64) -> vr_models::LossKind { vr_models::LossKind::Huber(x0) }
use vr_models::Metric as _;
fn use498() -> vr_models::Metric { vr_models::Metric::Accuracy }
fn use499() -> vr_models::Metric { vr_models::Metric::LogLoss }
fn use500() -> vr_models::Metric { vr_models::Metric::Auc }
fn use501() -> vr_models::Metric { vr_models::Metric::Rmse }
fn use502() -> vr_models::Metric { vr_models::Metric::Mae }
fn use503() -> vr_models::Metric { vr_models::Metric::R2 }
use vr_models::Model as _;
use vr_models::Summary as _;
fn use504(it: &vr_models::Summary) { if let vr_models::Summary { converged: x0, objective: x1, l1: x2, l2: x3, standardize: x4, .. } = it { let _: *const bool = x0; let _: *const f64 = x1; let _: *const f64 = x2; let _: *const f64 = x3; let _: *const bool = x4; } }
use vr_models::Predictions as _;
use vr_models::SolverKind as _;
fn use505(x0: vr_solvers::Auto) -> vr_models::SolverKind { vr_models::SolverKind::Auto(x0) }
fn use506(x0: vr_solvers::Svrg) -> vr_models::SolverKind { vr_models::SolverKind::Svrg(x0) }
fn use507(x0: vr_solvers::Katyusha) -> vr_models::SolverKind { vr_models::SolverKind::Katyusha(x0) }
fn use508(x0: vr_solvers::Saga) -> vr_models::SolverKind { vr_models::SolverKind::Saga(x0) }
fn use509(x0: vr_solvers::Sarah) -> vr_models::SolverKind { vr_models::SolverKind::Sarah(x0) }
fn use510(x0: vr_solvers::Sgd) -> vr_models::SolverKind { vr_models::SolverKind::Sgd(x0) }
fn use511(x0: vr_solvers::ProximalGradient) -> vr_models::SolverKind { vr_models::SolverKind::ProximalGradient(x0) }
fn use512(x0: vr_solvers::Fista) -> vr_models::SolverKind { vr_models::SolverKind::Fista(x0) }
use vr_models::TrainingSet as _;
#[cfg(feature = "optional")] use vr_models::FaerView as _;
use vr_models::CsrView as _;
use vr_models::DenseView as _;
use vr_models::PenaltyError as _;
use vr_models::Rows as _;
use vr_models::Weights as _;
fn use513<'receiver>(x0: &'receiver vr_models::CrossValidation) -> vr_models::Metric { <vr_models::CrossValidation>::metric(x0) }
fn use514<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver [vr_models::Candidate] { <vr_models::CrossValidation>::candidates(x0) }
fn use515<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver [std::option::Option<usize>] { <vr_models::CrossValidation>::fold_of_row(x0) }
fn use516<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver vr_models::Candidate { <vr_models::CrossValidation>::best(x0) }
fn use517<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver vr_models::Candidate { <vr_models::CrossValidation>::one_standard_error(x0) }
fn use518(x0: usize) -> vr_models::Folds { <vr_models::Folds>::new(x0) }
fn use519(x0: vr_models::Folds, x1: vr_models::Metric) -> vr_models::Folds { <vr_models::Folds>::metric(x0, x1) }
fn use520<'receiver>(x0: &'receiver vr_models::Estimator, x1: &vr_models::TrainingSet<'_>, x2: &vr_models::Grid, x3: vr_models::Folds) -> std::result::Result<vr_models::CrossValidation, vr_models::Error> { <vr_models::Estimator>::cross_validate(x0, x1, x2, x3) }
fn use521(x0: vr_models::LossKind) -> vr_models::Estimator { <vr_models::Estimator>::new(x0) }
fn use522(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::l1(x0, x1) }
fn use523(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::l2(x0, x1) }
fn use524(x0: vr_models::Estimator, x1: vr_models::Strength) -> vr_models::Estimator { <vr_models::Estimator>::strength(x0, x1) }
fn use525(x0: vr_models::Estimator, x1: f64, x2: f64) -> vr_models::Estimator { <vr_models::Estimator>::cost(x0, x1, x2) }
fn use526(x0: vr_models::Estimator, x1: std::vec::Vec<usize>) -> vr_models::Estimator { <vr_models::Estimator>::groups(x0, x1) }
fn use527(x0: vr_models::Estimator, x1: std::vec::Vec<f64>) -> vr_models::Estimator { <vr_models::Estimator>::penalty_factors(x0, x1) }
fn use528(x0: vr_models::Estimator, x1: f64, x2: f64) -> vr_models::Estimator { <vr_models::Estimator>::bounds(x0, x1, x2) }
fn use529(x0: vr_models::Estimator, x1: std::vec::Vec<(f64, f64,)>) -> vr_models::Estimator { <vr_models::Estimator>::column_bounds(x0, x1) }
fn use530(x0: vr_models::Estimator, x1: bool) -> vr_models::Estimator { <vr_models::Estimator>::intercept(x0, x1) }
fn use531(x0: vr_models::Estimator, x1: bool) -> vr_models::Estimator { <vr_models::Estimator>::standardize(x0, x1) }
fn use532(x0: vr_models::Estimator, x1: vr_models::Multiclass) -> vr_models::Estimator { <vr_models::Estimator>::multiclass(x0, x1) }
fn use533(x0: vr_models::Estimator, x1: vr_models::ClassWeights) -> vr_models::Estimator { <vr_models::Estimator>::class_weights(x0, x1) }
fn use534(x0: vr_models::Estimator, x1: (impl std::convert::Into<vr_models::SolverKind>)) -> vr_models::Estimator { <vr_models::Estimator>::solver(x0, x1) }
fn use535(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::tolerance(x0, x1) }
fn use536(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::max_passes(x0, x1) }
fn use537(x0: vr_models::Estimator, x1: u64) -> vr_models::Estimator { <vr_models::Estimator>::seed(x0, x1) }
fn use538(x0: vr_models::Estimator, x1: usize) -> vr_models::Estimator { <vr_models::Estimator>::threads(x0, x1) }
fn use539(x0: vr_models::Estimator, x1: vr_models::Model) -> vr_models::Estimator { <vr_models::Estimator>::warm_start(x0, x1) }
fn use540(x0: vr_models::Estimator, x1: (impl std::ops::Fn(&vr_models::Progress) -> std::ops::ControlFlow<()> + std::marker::Send + std::marker::Sync + 'static)) -> vr_models::Estimator { <vr_models::Estimator>::observer(x0, x1) }
fn use541<'receiver>(x0: &'receiver vr_models::Estimator, x1: &vr_models::TrainingSet<'_>) -> std::result::Result<vr_models::Fit, vr_models::Error> { <vr_models::Estimator>::fit(x0, x1) }
fn use542<'receiver>(x0: &'receiver vr_models::Estimator, x1: &vr_models::TrainingSet<'_>, x2: &vr_models::Grid) -> std::result::Result<std::vec::Vec<vr_models::Fit>, vr_models::Error> { <vr_models::Estimator>::path(x0, x1, x2) }
fn use543<'receiver>(x0: &'receiver vr_models::Fit) -> &'receiver vr_models::Model { <vr_models::Fit>::model(x0) }
fn use544(x0: vr_models::Fit) -> vr_models::Model { <vr_models::Fit>::into_model(x0) }
fn use545<'receiver>(x0: &'receiver vr_models::Fit) -> vr_models::Strength { <vr_models::Fit>::strength(x0) }
fn use546<'receiver>(x0: &'receiver vr_models::Fit) -> bool { <vr_models::Fit>::converged(x0) }
fn use547<'receiver>(x0: &'receiver vr_models::Fit) -> f64 { <vr_models::Fit>::objective(x0) }
fn use548<'receiver>(x0: &'receiver vr_models::Fit) -> std::option::Option<f64> { <vr_models::Fit>::gap(x0) }
fn use549<'receiver>(x0: &'receiver vr_models::Fit) -> f64 { <vr_models::Fit>::passes(x0) }
fn use550<'receiver>(x0: &'receiver vr_models::Fit) -> &'receiver [vr_solvers::Report] { <vr_models::Fit>::reports(x0) }
fn use551() -> vr_models::Grid { <vr_models::Grid>::l1() }
fn use552() -> vr_models::Grid { <vr_models::Grid>::l2() }
fn use553(x0: f64) -> vr_models::Grid { <vr_models::Grid>::elastic_net(x0) }
fn use554(x0: vr_models::Grid, x1: usize) -> vr_models::Grid { <vr_models::Grid>::points(x0, x1) }
fn use555(x0: vr_models::Grid, x1: f64) -> vr_models::Grid { <vr_models::Grid>::min_ratio(x0, x1) }
fn use556(x0: vr_models::Grid, x1: std::vec::Vec<f64>) -> vr_models::Grid { <vr_models::Grid>::values(x0, x1) }
fn use557<'receiver>(x0: &'receiver vr_models::Classes) -> usize { <vr_models::Classes>::count(x0) }
fn use558<'receiver>(x0: &'receiver vr_models::Classes, x1: usize) -> vr_models::Label<'receiver> { <vr_models::Classes>::label(x0, x1) }
fn use559<'receiver>(x0: &'receiver vr_models::Classes) -> (impl std::iter::ExactSizeIterator<Item = vr_models::Label<'receiver>>) { <vr_models::Classes>::iter(x0) }
fn use560<'receiver>(x0: &'receiver vr_models::Classes, x1: vr_models::Label<'_>) -> std::option::Option<usize> { <vr_models::Classes>::position(x0, x1) }
fn use561(x0: vr_models::LossKind) -> bool { <vr_models::LossKind>::is_classifier(x0) }
fn use562(x0: vr_models::LossKind) -> &'static [vr_models::Metric] { <vr_models::Metric>::all_for(x0) }
fn use563(x0: vr_models::Metric) -> bool { <vr_models::Metric>::is_maximized(x0) }
fn use564(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::load(x0) }
fn use565(x0: &str) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::from_text(x0) }
fn use566<'receiver>(x0: &'receiver vr_models::Model) -> std::string::String { <vr_models::Model>::to_json(x0) }
fn use567<'receiver>(x0: &'receiver vr_models::Model, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<(), vr_models::Error> { <vr_models::Model>::save(x0, x1) }
fn use568<'receiver>(x0: &'receiver vr_models::Model) -> std::result::Result<std::string::String, vr_models::Error> { <vr_models::Model>::to_liblinear(x0) }
fn use569(x0: vr_models::LossKind, x1: std::option::Option<vr_models::Classes>, x2: &[std::vec::Vec<f64>], x3: &[f64]) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::new(x0, x1, x2, x3) }
fn use570(x0: vr_models::Model, x1: vr_models::Classes) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::with_classes(x0, x1) }
fn use571(x0: vr_models::Model, x1: vr_data::Schema) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::with_schema(x0, x1) }
fn use572<'receiver>(x0: &'receiver vr_models::Model) -> vr_models::LossKind { <vr_models::Model>::loss(x0) }
fn use573<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<&'receiver vr_models::Classes> { <vr_models::Model>::classes(x0) }
fn use574<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<vr_models::Multiclass> { <vr_models::Model>::multiclass(x0) }
fn use575<'receiver>(x0: &'receiver vr_models::Model) -> usize { <vr_models::Model>::n_cols(x0) }
fn use576<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver [vr_models::Weights] { <vr_models::Model>::weights(x0) }
fn use577<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver [f64] { <vr_models::Model>::intercepts(x0) }
fn use578<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver vr_data::Schema { <vr_models::Model>::schema(x0) }
fn use579<'receiver>(x0: &'receiver vr_models::Model) -> bool { <vr_models::Model>::normalizes_rows(x0) }
fn use580<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<&'receiver vr_models::Summary> { <vr_models::Model>::summary(x0) }
fn use581<'receiver, M: vr_core::Rows>(x0: &'receiver vr_models::Model, x1: &M) -> std::result::Result<vr_models::Predictions<'receiver>, vr_models::Error> { <vr_models::Model>::predict::<M>(x0, x1) }
fn use582<'receiver, 'owner, 't>(x0: &'receiver vr_models::Predictions<'owner>, x1: vr_models::Metric, x2: (impl std::convert::Into<vr_models::Targets<'t>>)) -> std::result::Result<f64, vr_models::Error> { <vr_models::Predictions<'owner>>::evaluate(x0, x1, x2) }
fn use583<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>) -> usize { <vr_models::Predictions<'a>>::n_rows(x0) }
fn use584<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> &'receiver [f64] { <vr_models::Predictions<'a>>::scores(x0, x1) }
fn use585<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> vr_models::Label<'a> { <vr_models::Predictions<'a>>::label(x0, x1) }
fn use586<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> std::option::Option<std::vec::Vec<f64>> { <vr_models::Predictions<'a>>::probabilities(x0, x1) }
const fn use587() -> &'static [&'static str] { <vr_models::SolverKind>::NAMES }
fn use588<'a, M: vr_core::Rows>(x0: &'a M, x1: (impl std::convert::Into<vr_models::Targets<'a>>)) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::new::<M>(x0, x1) }
fn use589<'a>(x0: &'a vr_data::Dataset) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::from_dataset(x0) }
fn use590<'a>(x0: vr_models::TrainingSet<'a>, x1: &'a [f64]) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::with_sample_weights(x0, x1) }
fn use591<'a>(x0: vr_models::TrainingSet<'a>, x1: bool) -> vr_models::TrainingSet<'a> { <vr_models::TrainingSet<'a>>::with_unit_rows(x0, x1) }
fn use592<'receiver, 'a>(x0: &'receiver vr_models::TrainingSet<'a>) -> usize { <vr_models::TrainingSet<'a>>::n_rows(x0) }
fn use593<'receiver, 'a>(x0: &'receiver vr_models::TrainingSet<'a>) -> usize { <vr_models::TrainingSet<'a>>::n_cols(x0) }
fn use594<'receiver>(x0: &'receiver vr_models::Weights, x1: usize) -> f64 { <vr_models::Weights>::get(x0, x1) }
fn use595<'receiver>(x0: &'receiver vr_models::Weights) -> (impl std::iter::Iterator<Item = (usize, f64,)>) { <vr_models::Weights>::nonzeros(x0) }
fn use596<'receiver>(x0: &'receiver vr_models::Weights) -> std::vec::Vec<f64> { <vr_models::Weights>::to_vec(x0) }
fn use597(it: *const vr_models::Candidate) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use598(it: *const vr_models::CrossValidation) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use599(it: *const vr_models::Folds) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use600(it: *const vr_models::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_solvers::SolveError> + std::convert::From<vr_core::PenaltyError> + std::convert::From<vr_losses::LossError>) { it }
fn use601(it: *const vr_models::ClassWeights) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use602(it: *const vr_models::Estimator) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug) { it }
fn use603(it: *const vr_models::Multiclass) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + serde::Serialize) { it }
fn use604<'de>(it: *const vr_models::Multiclass) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use605(it: *const vr_models::Fit) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use606(it: *const vr_models::Progress) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use607(it: *const vr_models::Strength) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use608(it: *const vr_models::Grid) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use609(it: *const vr_models::Classes) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use610<'a>(it: *const vr_models::Label<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use611<'owner>(it: *const vr_models::Label<'owner>) -> *const (impl ?Sized + std::fmt::Display) { it }
fn use612<'a>(it: *const vr_models::Targets<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::convert::From<&'a [f64]> + std::convert::From<&'a std::vec::Vec<f64>> + std::convert::From<&'a vr_data::TextLabels> + std::convert::From<&'a vr_data::Labels>) { it }
fn use613<'a, const N: usize>(it: *const vr_models::Targets<'a>) -> *const (impl ?Sized + std::convert::From<&'a [f64; N]>) { it }
fn use614(it: *const vr_models::LossKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use615(it: *const vr_models::Metric) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display) { it }
fn use616(it: *const vr_models::Model) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use617(it: *const vr_models::Summary) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::Serialize) { it }
fn use618<'de>(it: *const vr_models::Summary) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use619<'a>(it: *const vr_models::Predictions<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use620(it: *const vr_models::SolverKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::convert::From<vr_solvers::Auto> + std::convert::From<vr_solvers::Svrg> + std::convert::From<vr_solvers::Katyusha> + std::convert::From<vr_solvers::Saga> + std::convert::From<vr_solvers::Sarah> + std::convert::From<vr_solvers::Sgd> + std::convert::From<vr_solvers::ProximalGradient> + std::convert::From<vr_solvers::Fista> + std::default::Default + std::str::FromStr<Err = vr_models::Error>) { it }
fn use621<'a>(it: *const vr_models::TrainingSet<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin) { it }
fn use622<'owner>(it: *const vr_models::TrainingSet<'owner>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use623(it: *const vr_models::Weights) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
use vr_plot::Axis as _;
use vr_plot::DotPlot as _;
use vr_plot::LinePlot as _;
use vr_plot::Series as _;
fn use624(x0: (impl std::convert::Into<std::string::String>)) -> vr_plot::Axis { <vr_plot::Axis>::linear(x0) }
fn use625(x0: (impl std::convert::Into<std::string::String>)) -> vr_plot::Axis { <vr_plot::Axis>::log(x0) }
fn use626(x0: vr_plot::Axis, x1: f64) -> vr_plot::Axis { <vr_plot::Axis>::min(x0, x1) }
fn use627(x0: vr_plot::Axis, x1: f64) -> vr_plot::Axis { <vr_plot::Axis>::max(x0, x1) }
fn use628(x0: vr_plot::Axis) -> vr_plot::Axis { <vr_plot::Axis>::reversed(x0) }
fn use629(x0: vr_plot::Axis) -> vr_plot::DotPlot { <vr_plot::DotPlot>::new(x0) }
fn use630(x0: vr_plot::DotPlot, x1: (impl std::convert::Into<std::string::String>)) -> vr_plot::DotPlot { <vr_plot::DotPlot>::title(x0, x1) }
fn use631<S: std::convert::AsRef<str>>(x0: vr_plot::DotPlot, x1: (impl std::convert::Into<std::string::String>), x2: (impl std::iter::IntoIterator<Item = (S, f64,)>)) -> vr_plot::DotPlot { <vr_plot::DotPlot>::row::<S>(x0, x1, x2) }
fn use632<'receiver>(x0: &'receiver vr_plot::DotPlot) -> std::string::String { <vr_plot::DotPlot>::to_svg(x0) }
fn use633(x0: vr_plot::Axis, x1: vr_plot::Axis) -> vr_plot::LinePlot { <vr_plot::LinePlot>::new(x0, x1) }
fn use634(x0: vr_plot::LinePlot, x1: (impl std::convert::Into<std::string::String>)) -> vr_plot::LinePlot { <vr_plot::LinePlot>::title(x0, x1) }
fn use635(x0: vr_plot::LinePlot, x1: u32, x2: u32) -> vr_plot::LinePlot { <vr_plot::LinePlot>::size(x0, x1, x2) }
fn use636(x0: vr_plot::LinePlot, x1: vr_plot::Series) -> vr_plot::LinePlot { <vr_plot::LinePlot>::series(x0, x1) }
fn use637(x0: vr_plot::LinePlot, x1: f64, x2: (impl std::convert::Into<std::string::String>)) -> vr_plot::LinePlot { <vr_plot::LinePlot>::rule(x0, x1, x2) }
fn use638<'receiver>(x0: &'receiver vr_plot::LinePlot) -> std::string::String { <vr_plot::LinePlot>::to_svg(x0) }
fn use639(x0: (impl std::convert::Into<std::string::String>), x1: (impl std::iter::IntoIterator<Item = (f64, f64,)>)) -> vr_plot::Series { <vr_plot::Series>::new(x0, x1) }
fn use640(x0: vr_plot::Series, x1: usize) -> vr_plot::Series { <vr_plot::Series>::color(x0, x1) }
fn use641(x0: vr_plot::Series) -> vr_plot::Series { <vr_plot::Series>::dashed(x0) }
fn use642(x0: vr_plot::Series) -> vr_plot::Series { <vr_plot::Series>::dotted(x0) }
fn use643(x0: vr_plot::Series) -> vr_plot::Series { <vr_plot::Series>::markers(x0) }
fn use644(x0: vr_plot::Series, x1: (impl std::iter::IntoIterator<Item = f64>)) -> vr_plot::Series { <vr_plot::Series>::error_bars(x0, x1) }
fn use645(it: *const vr_plot::Axis) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use646(it: *const vr_plot::DotPlot) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use647(it: *const vr_plot::LinePlot) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use648(it: *const vr_plot::Series) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
use vr_solvers::Auto as _;
use vr_solvers::Control as _;
use vr_solvers::SolveError as _;
fn use649() -> vr_solvers::SolveError { vr_solvers::SolveError::NoRows }
fn use650() -> vr_solvers::SolveError { vr_solvers::SolveError::TooLarge }
fn use651(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Length { what: x0, found: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use652(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Target { row: x0, value: x1, expected: x2, .. } = it { let _: *const usize = x0; let _: *const f64 = x1; let _: *const &'static str = x2; } }
fn use653(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::SampleWeight { row: x0, value: x1, .. } = it { let _: *const usize = x0; let _: *const f64 = x1; } }
fn use654() -> vr_solvers::SolveError { vr_solvers::SolveError::NoWeight }
fn use655() -> vr_solvers::SolveError { vr_solvers::SolveError::OneClass }
fn use656(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::EmptyClass { class: x0, .. } = it { let _: *const usize = x0; } }
fn use657(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Setting { name: x0, value: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const f64 = x1; let _: *const &'static str = x2; } }
fn use658() -> vr_solvers::SolveError { vr_solvers::SolveError::Magnitude }
fn use659(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Diverged { passes: x0, objective: x1, best: x2, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; let _: *const f64 = x2; } }
use vr_solvers::FiniteSum as _;
fn use660<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It) -> usize { <It as vr_solvers::FiniteSum>::n_terms(x0) }
fn use661<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It) -> usize { <It as vr_solvers::FiniteSum>::dimension(x0) }
fn use662<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It, x1: usize) -> f64 { <It as vr_solvers::FiniteSum>::smoothness(x0, x1) }
fn use663<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It, x1: usize, x2: &[f64]) -> f64 { <It as vr_solvers::FiniteSum>::value(x0, x1, x2) }
fn use664<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It, x1: usize, x2: &[f64], x3: f64, x4: &mut [f64]) { <It as vr_solvers::FiniteSum>::add_gradient(x0, x1, x2, x3, x4) }
fn use665(_: &dyn vr_solvers::FiniteSum) {  }
fn use666<It: vr_solvers::FiniteSum>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastFiniteSum;
impl vr_solvers::FiniteSum for LeastFiniteSum { fn n_terms(self: &Self) -> usize { unreachable!() } fn dimension(self: &Self) -> usize { unreachable!() } fn smoothness(self: &Self, _: usize) -> f64 { unreachable!() } fn value(self: &Self, _: usize, _: &[f64]) -> f64 { unreachable!() } fn add_gradient(self: &Self, _: usize, _: &[f64], _: f64, _: &mut [f64]) { unreachable!() } }
#[derive(Clone, Copy)] struct FullFiniteSum;
impl vr_solvers::FiniteSum for FullFiniteSum { fn n_terms(self: &Self) -> usize { unreachable!() } fn dimension(self: &Self) -> usize { unreachable!() } fn smoothness(self: &Self, _: usize) -> f64 { unreachable!() } fn value(self: &Self, _: usize, _: &[f64]) -> f64 { unreachable!() } fn add_gradient(self: &Self, _: usize, _: &[f64], _: f64, _: &mut [f64]) { unreachable!() } }
use vr_solvers::Fista as _;
use vr_solvers::ProximalGradient as _;
use vr_solvers::HingeProblem as _;
use vr_solvers::Smoothing as _;
use vr_solvers::Saga as _;
use vr_solvers::Sarah as _;
use vr_solvers::Sgd as _;
use vr_solvers::Katyusha as _;
use vr_solvers::MultinomialProblem as _;
use vr_solvers::MultinomialSolution as _;
use vr_solvers::MultinomialSolver as _;
fn use667<'receiver, It: vr_solvers::MultinomialSolver, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'receiver It, x1: &vr_solvers::MultinomialProblem<'_, M, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::MultinomialSolution, vr_solvers::SolveError> { <It as vr_solvers::MultinomialSolver>::solve_multinomial::<M, P>(x0, x1, x2) }
use vr_solvers::Problem as _;
use vr_solvers::Sampling as _;
fn use668() -> vr_solvers::Sampling { vr_solvers::Sampling::Uniform }
fn use669() -> vr_solvers::Sampling { vr_solvers::Sampling::Importance }
fn use670() -> vr_solvers::Sampling { vr_solvers::Sampling::Shuffled }
use vr_solvers::Update as _;
fn use671() -> vr_solvers::Update { vr_solvers::Update::Gradient }
fn use672() -> vr_solvers::Update { vr_solvers::Update::Prox }
use vr_solvers::Cause as _;
fn use673() -> vr_solvers::Cause { vr_solvers::Cause::Separation }
fn use674(it: &vr_solvers::Cause) { if let vr_solvers::Cause::ColumnScales { ratio: x0, .. } = it { let _: *const f64 = x0; } }
fn use675() -> vr_solvers::Cause { vr_solvers::Cause::Magnitude }
fn use676() -> vr_solvers::Cause { vr_solvers::Cause::LargeStep }
fn use677() -> vr_solvers::Cause { vr_solvers::Cause::Rounding }
fn use678() -> vr_solvers::Cause { vr_solvers::Cause::SlowProgress }
use vr_solvers::Check as _;
fn use679(it: &vr_solvers::Check) { if let vr_solvers::Check { passes: x0, seconds: x1, objective: x2, gap: x3, residual: x4, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; let _: *const f64 = x2; let _: *const std::option::Option<f64> = x3; let _: *const std::option::Option<f64> = x4; } }
use vr_solvers::Report as _;
use vr_solvers::Solution as _;
use vr_solvers::Stop as _;
fn use680() -> vr_solvers::Stop { vr_solvers::Stop::Converged }
fn use681() -> vr_solvers::Stop { vr_solvers::Stop::Budget }
fn use682() -> vr_solvers::Stop { vr_solvers::Stop::Cancelled }
fn use683() -> vr_solvers::Stop { vr_solvers::Stop::Stalled }
fn use684() -> vr_solvers::Stop { vr_solvers::Stop::Separable }
use vr_solvers::EpochLength as _;
fn use685(x0: f64) -> vr_solvers::EpochLength { vr_solvers::EpochLength::Fixed(x0) }
fn use686(x0: f64) -> vr_solvers::EpochLength { vr_solvers::EpochLength::Growing(x0) }
fn use687() -> vr_solvers::EpochLength { vr_solvers::EpochLength::Adaptive }
use vr_solvers::Snapshot as _;
fn use688() -> vr_solvers::Snapshot { vr_solvers::Snapshot::Last }
fn use689() -> vr_solvers::Snapshot { vr_solvers::Snapshot::Average }
fn use690() -> vr_solvers::Snapshot { vr_solvers::Snapshot::AverageBeforeLast }
use vr_solvers::Start as _;
fn use691() -> vr_solvers::Start { vr_solvers::Start::Last }
fn use692() -> vr_solvers::Start { vr_solvers::Start::Snapshot }
use vr_solvers::StepSchedule as _;
fn use693() -> vr_solvers::StepSchedule { vr_solvers::StepSchedule::Fixed }
fn use694(x0: f64) -> vr_solvers::StepSchedule { vr_solvers::StepSchedule::Growing(x0) }
use vr_solvers::Svrg as _;
#[cfg(feature = "optional")] use vr_solvers::FaerView as _;
use vr_solvers::CsrView as _;
use vr_solvers::DenseView as _;
use vr_solvers::ElasticNet as _;
use vr_solvers::Loss as _;
use vr_solvers::Penalty as _;
use vr_solvers::Rows as _;
use vr_solvers::Solver as _;
fn use695<'receiver, It: vr_solvers::Solver, M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(x0: &'receiver It, x1: &vr_solvers::Problem<'_, M, L, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <It as vr_solvers::Solver>::solve::<M, L, P>(x0, x1, x2) }
fn use696() -> vr_solvers::Auto { <vr_solvers::Auto>::new() }
fn use697<'a>() -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::new() }
fn use698<'a>(x0: vr_solvers::Control<'a>, x1: f64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::tolerance(x0, x1) }
fn use699<'a>(x0: vr_solvers::Control<'a>, x1: f64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::max_passes(x0, x1) }
fn use700<'a>(x0: vr_solvers::Control<'a>, x1: u64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::seed(x0, x1) }
fn use701<'a>(x0: vr_solvers::Control<'a>, x1: usize) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::threads(x0, x1) }
fn use702<'a>(x0: vr_solvers::Control<'a>, x1: vr_core::Simd) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::simd(x0, x1) }
fn use703<'a>(x0: vr_solvers::Control<'a>, x1: &'a [f64], x2: f64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::warm_start(x0, x1, x2) }
fn use704<'a>(x0: vr_solvers::Control<'a>, x1: &'a [std::vec::Vec<f64>], x2: &'a [f64]) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::warm_start_multinomial(x0, x1, x2) }
fn use705<'a>(x0: vr_solvers::Control<'a>, x1: (impl std::ops::FnMut(&vr_solvers::Check, &[f64]) -> std::ops::ControlFlow<()> + 'a)) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::observer(x0, x1) }
fn use706() -> vr_solvers::Fista { <vr_solvers::Fista>::new() }
fn use707(x0: vr_solvers::Fista, x1: f64) -> vr_solvers::Fista { <vr_solvers::Fista>::step(x0, x1) }
fn use708(x0: vr_solvers::Fista, x1: vr_solvers::Update) -> vr_solvers::Fista { <vr_solvers::Fista>::update(x0, x1) }
fn use709() -> vr_solvers::ProximalGradient { <vr_solvers::ProximalGradient>::new() }
fn use710(x0: vr_solvers::ProximalGradient, x1: f64) -> vr_solvers::ProximalGradient { <vr_solvers::ProximalGradient>::step(x0, x1) }
fn use711(x0: vr_solvers::ProximalGradient, x1: vr_solvers::Update) -> vr_solvers::ProximalGradient { <vr_solvers::ProximalGradient>::update(x0, x1) }
fn use712<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'a M, x1: &'a [f64], x2: P) -> std::result::Result<vr_solvers::HingeProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::HingeProblem<'a, M, P>>::new(x0, x1, x2) }
fn use713<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::HingeProblem<'a, M, P>, x1: bool) -> vr_solvers::HingeProblem<'a, M, P> { <vr_solvers::HingeProblem<'a, M, P>>::with_intercept(x0, x1) }
fn use714<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::HingeProblem<'a, M, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::HingeProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::HingeProblem<'a, M, P>>::with_sample_weights(x0, x1) }
fn use715<S: vr_solvers::Solver>(x0: S) -> vr_solvers::Smoothing<S> { <vr_solvers::Smoothing<S>>::new(x0) }
fn use716<'receiver, S: vr_solvers::Solver, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'receiver vr_solvers::Smoothing<S>, x1: &vr_solvers::HingeProblem<'_, M, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <vr_solvers::Smoothing<S>>::solve::<M, P>(x0, x1, x2) }
fn use717() -> vr_solvers::Saga { <vr_solvers::Saga>::new() }
fn use718(x0: vr_solvers::Saga, x1: f64) -> vr_solvers::Saga { <vr_solvers::Saga>::step(x0, x1) }
fn use719(x0: vr_solvers::Saga, x1: vr_solvers::Update) -> vr_solvers::Saga { <vr_solvers::Saga>::update(x0, x1) }
fn use720() -> vr_solvers::Sarah { <vr_solvers::Sarah>::new() }
fn use721(x0: vr_solvers::Sarah, x1: f64) -> vr_solvers::Sarah { <vr_solvers::Sarah>::step(x0, x1) }
fn use722(x0: vr_solvers::Sarah, x1: vr_solvers::Update) -> vr_solvers::Sarah { <vr_solvers::Sarah>::update(x0, x1) }
fn use723() -> vr_solvers::Sgd { <vr_solvers::Sgd>::new() }
fn use724(x0: vr_solvers::Sgd, x1: f64) -> vr_solvers::Sgd { <vr_solvers::Sgd>::step(x0, x1) }
fn use725(x0: vr_solvers::Sgd, x1: vr_solvers::Update) -> vr_solvers::Sgd { <vr_solvers::Sgd>::update(x0, x1) }
fn use726() -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::new() }
fn use727(x0: vr_solvers::Katyusha, x1: f64) -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::step(x0, x1) }
fn use728(x0: vr_solvers::Katyusha, x1: vr_solvers::Update) -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::update(x0, x1) }
fn use729<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'a M, x1: &[usize], x2: usize, x3: P) -> std::result::Result<vr_solvers::MultinomialProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::MultinomialProblem<'a, M, P>>::new(x0, x1, x2, x3) }
fn use730<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::MultinomialProblem<'a, M, P>, x1: bool) -> vr_solvers::MultinomialProblem<'a, M, P> { <vr_solvers::MultinomialProblem<'a, M, P>>::with_intercept(x0, x1) }
fn use731<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::MultinomialProblem<'a, M, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::MultinomialProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::MultinomialProblem<'a, M, P>>::with_sample_weights(x0, x1) }
fn use732<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> &'receiver [std::vec::Vec<f64>] { <vr_solvers::MultinomialSolution>::weights(x0) }
fn use733<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> &'receiver [f64] { <vr_solvers::MultinomialSolution>::intercepts(x0) }
fn use734<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> bool { <vr_solvers::MultinomialSolution>::converged(x0) }
fn use735<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> &'receiver vr_solvers::Report { <vr_solvers::MultinomialSolution>::report(x0) }
fn use736(x0: vr_solvers::MultinomialSolution) -> (std::vec::Vec<std::vec::Vec<f64>>, std::vec::Vec<f64>, vr_solvers::Report,) { <vr_solvers::MultinomialSolution>::into_parts(x0) }
fn use737<'a, M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(x0: &'a M, x1: &'a [f64], x2: L, x3: P) -> std::result::Result<vr_solvers::Problem<'a, M, L, P>, vr_solvers::SolveError> { <vr_solvers::Problem<'a, M, L, P>>::new(x0, x1, x2, x3) }
fn use738<'a, M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(x0: vr_solvers::Problem<'a, M, L, P>, x1: bool) -> vr_solvers::Problem<'a, M, L, P> { <vr_solvers::Problem<'a, M, L, P>>::with_intercept(x0, x1) }
fn use739<'a, M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(x0: vr_solvers::Problem<'a, M, L, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::Problem<'a, M, L, P>, vr_solvers::SolveError> { <vr_solvers::Problem<'a, M, L, P>>::with_sample_weights(x0, x1) }
fn use740<'receiver>(x0: &'receiver vr_solvers::Report) -> bool { <vr_solvers::Report>::converged(x0) }
fn use741<'receiver>(x0: &'receiver vr_solvers::Report) -> vr_solvers::Stop { <vr_solvers::Report>::stop(x0) }
fn use742<'receiver>(x0: &'receiver vr_solvers::Report) -> f64 { <vr_solvers::Report>::objective(x0) }
fn use743<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<f64> { <vr_solvers::Report>::gap(x0) }
fn use744<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<f64> { <vr_solvers::Report>::residual(x0) }
fn use745<'receiver>(x0: &'receiver vr_solvers::Report) -> f64 { <vr_solvers::Report>::passes(x0) }
fn use746<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<&'receiver vr_solvers::Cause> { <vr_solvers::Report>::cause(x0) }
fn use747<'receiver>(x0: &'receiver vr_solvers::Report) -> &'receiver str { <vr_solvers::Report>::method(x0) }
fn use748<'receiver>(x0: &'receiver vr_solvers::Report) -> &'receiver [vr_solvers::Check] { <vr_solvers::Report>::trace(x0) }
fn use749<'receiver>(x0: &'receiver vr_solvers::Solution) -> &'receiver [f64] { <vr_solvers::Solution>::weights(x0) }
fn use750<'receiver>(x0: &'receiver vr_solvers::Solution) -> f64 { <vr_solvers::Solution>::intercept(x0) }
fn use751<'receiver>(x0: &'receiver vr_solvers::Solution) -> bool { <vr_solvers::Solution>::converged(x0) }
fn use752<'receiver>(x0: &'receiver vr_solvers::Solution) -> &'receiver vr_solvers::Report { <vr_solvers::Solution>::report(x0) }
fn use753(x0: vr_solvers::Solution) -> (std::vec::Vec<f64>, f64, vr_solvers::Report,) { <vr_solvers::Solution>::into_parts(x0) }
fn use754<'receiver>(x0: &'receiver vr_solvers::Svrg, x1: &(dyn vr_solvers::FiniteSum), x2: &(dyn vr_core::Penalty), x3: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <vr_solvers::Svrg>::solve_sum(x0, x1, x2, x3) }
fn use755() -> vr_solvers::Svrg { <vr_solvers::Svrg>::vr_sgd() }
fn use756() -> vr_solvers::Svrg { <vr_solvers::Svrg>::original() }
fn use757() -> vr_solvers::Svrg { <vr_solvers::Svrg>::proximal() }
fn use758(x0: vr_solvers::Svrg, x1: f64) -> vr_solvers::Svrg { <vr_solvers::Svrg>::step(x0, x1) }
fn use759(x0: vr_solvers::Svrg, x1: vr_solvers::Snapshot) -> vr_solvers::Svrg { <vr_solvers::Svrg>::snapshot(x0, x1) }
fn use760(x0: vr_solvers::Svrg, x1: vr_solvers::Start) -> vr_solvers::Svrg { <vr_solvers::Svrg>::start(x0, x1) }
fn use761(x0: vr_solvers::Svrg, x1: vr_solvers::Update) -> vr_solvers::Svrg { <vr_solvers::Svrg>::update(x0, x1) }
fn use762(x0: vr_solvers::Svrg, x1: vr_solvers::StepSchedule) -> vr_solvers::Svrg { <vr_solvers::Svrg>::schedule(x0, x1) }
fn use763(x0: vr_solvers::Svrg, x1: vr_solvers::Sampling) -> vr_solvers::Svrg { <vr_solvers::Svrg>::sampling(x0, x1) }
fn use764(x0: vr_solvers::Svrg, x1: vr_solvers::EpochLength) -> vr_solvers::Svrg { <vr_solvers::Svrg>::epoch_length(x0, x1) }
fn use765(x0: vr_solvers::Svrg, x1: usize) -> vr_solvers::Svrg { <vr_solvers::Svrg>::batch(x0, x1) }
fn use766(x0: vr_solvers::Svrg, x1: f64) -> vr_solvers::Svrg { <vr_solvers::Svrg>::momentum(x0, x1) }
fn use767(it: *const vr_solvers::Auto) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use768<'a>(it: *const vr_solvers::Control<'a>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use769<'owner>(it: *const vr_solvers::Control<'owner>) -> *const (impl ?Sized + std::default::Default + std::fmt::Debug) { it }
fn use770(it: *const vr_solvers::SolveError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use771(it: *const vr_solvers::Fista) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver) { it }
fn use772(it: *const vr_solvers::ProximalGradient) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver) { it }
fn use773<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Send) where P: std::marker::Send, M: std::marker::Sync { it }
fn use774<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Sync) where P: std::marker::Sync, M: std::marker::Sync { it }
fn use775<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Unpin) where P: std::marker::Unpin { it }
fn use776<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use777<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use778<'a, M: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use779<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Send) where S: std::marker::Send { it }
fn use780<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Sync) where S: std::marker::Sync { it }
fn use781<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Unpin) where S: std::marker::Unpin { it }
fn use782<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::panic::UnwindSafe) where S: std::panic::UnwindSafe { it }
fn use783<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where S: std::panic::RefUnwindSafe { it }
fn use784<S: std::clone::Clone>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use785<S: std::marker::Copy>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use786<S: std::fmt::Debug>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use787<S: std::default::Default>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::default::Default) { it }
fn use788<S: std::cmp::PartialEq>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use789(it: *const vr_solvers::Saga) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver) { it }
fn use790(it: *const vr_solvers::Sarah) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver) { it }
fn use791(it: *const vr_solvers::Sgd) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver) { it }
fn use792(it: *const vr_solvers::Katyusha) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver) { it }
fn use793<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Send) where P: std::marker::Send, M: std::marker::Sync { it }
fn use794<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Sync) where P: std::marker::Sync, M: std::marker::Sync { it }
fn use795<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Unpin) where P: std::marker::Unpin { it }
fn use796<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use797<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use798<'a, M: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use799(it: *const vr_solvers::MultinomialSolution) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use800(it: *const vr_solvers::Svrg) -> *const (impl ?Sized + vr_solvers::MultinomialSolver + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + vr_solvers::Solver) { it }
fn use801<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::marker::Send) where L: std::marker::Send, P: std::marker::Send, M: std::marker::Sync { it }
fn use802<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::marker::Sync) where L: std::marker::Sync, P: std::marker::Sync, M: std::marker::Sync { it }
fn use803<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::marker::Unpin) where L: std::marker::Unpin, P: std::marker::Unpin { it }
fn use804<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where L: std::panic::UnwindSafe, P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use805<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where L: std::panic::RefUnwindSafe, P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use806<'a, M: std::fmt::Debug, L: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use807<'owner, M, L: std::clone::Clone, P: std::clone::Clone>(it: *const vr_solvers::Problem<'owner, M, L, P>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use808(it: *const vr_solvers::Sampling) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use809(it: *const vr_solvers::Update) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use810(it: *const vr_solvers::Cause) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use811(it: *const vr_solvers::Check) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use812(it: *const vr_solvers::Report) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use813(it: *const vr_solvers::Solution) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use814(it: *const vr_solvers::Stop) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use815(it: *const vr_solvers::EpochLength) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use816(it: *const vr_solvers::Snapshot) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use817(it: *const vr_solvers::Start) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use818(it: *const vr_solvers::StepSchedule) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }

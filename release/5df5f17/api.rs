// Written by record/rust_api.py from a release. Never edit it.
use vr_bench::compare::Error as _;
fn use1(it: &vr_bench::compare::Error) { if let vr_bench::compare::Error::Io { path: x0, source: x1, .. } = it { let _: *const std::path::PathBuf = x0; let _: *const std::io::Error = x1; } }
fn use2(x0: vr_data::Error) -> vr_bench::compare::Error { vr_bench::compare::Error::Read(x0) }
fn use3(x0: vr_core::PenaltyError) -> vr_bench::compare::Error { vr_bench::compare::Error::Penalty(x0) }
fn use4(x0: std::string::String) -> vr_bench::compare::Error { vr_bench::compare::Error::Setting(x0) }
fn use5(it: &vr_bench::compare::Error) { if let vr_bench::compare::Error::Problem { data: x0, fault: x1, .. } = it { let _: *const std::string::String = x0; let _: *const std::string::String = x1; } }
fn use6(it: &vr_bench::compare::Error) { if let vr_bench::compare::Error::Solver { method: x0, source: x1, .. } = it { let _: *const std::string::String = x0; let _: *const vr_solvers::SolveError = x1; } }
use vr_bench::compare::Results as _;
use vr_bench::compare::Standing as _;
fn use7(it: &vr_bench::compare::Standing) { if let vr_bench::compare::Standing { name: x0, step: x1, passes: x2, .. } = it { let _: *const std::string::String = x0; let _: *const std::option::Option<f64> = x1; let _: *const std::vec::Vec<f64> = x2; } }
use vr_bench::compare::Comparison as _;
use vr_bench::contest::Error as _;
fn use8(x0: std::path::PathBuf, x1: std::io::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Io { path: x0, source: x1 } }
fn use9(x0: vr_data::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Read(x0) }
fn use10(x0: vr_core::MatrixError) -> vr_bench::contest::Error { vr_bench::contest::Error::Matrix(x0) }
fn use11(x0: serde_json::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Json(x0) }
fn use12(x0: vr_models::Error) -> vr_bench::contest::Error { vr_bench::contest::Error::Fit(x0) }
fn use13(x0: std::string::String) -> vr_bench::contest::Error { vr_bench::contest::Error::Measurement(x0) }
fn use14(it: vr_bench::contest::Error) { let (vr_bench::contest::Error::Io { .. } | vr_bench::contest::Error::Read { .. } | vr_bench::contest::Error::Matrix { .. } | vr_bench::contest::Error::Json { .. } | vr_bench::contest::Error::Fit { .. } | vr_bench::contest::Error::Measurement { .. }) = it; }
use vr_bench::contest::probe_memory as _;
fn use15(x0: &std::path::Path) -> std::result::Result<std::option::Option<usize>, vr_bench::contest::Error> { vr_bench::contest::probe_memory(x0) }
use vr_bench::contest::Python as _;
fn use16(x0: std::path::PathBuf) -> vr_bench::contest::Python { vr_bench::contest::Python::Existing(x0) }
fn use17(x0: std::path::PathBuf) -> vr_bench::contest::Python { vr_bench::contest::Python::Venv(x0) }
fn use18(it: vr_bench::contest::Python) { let (vr_bench::contest::Python::Existing { .. } | vr_bench::contest::Python::Venv { .. }) = it; }
use vr_bench::contest::Options as _;
fn use19(x0: std::path::PathBuf, x1: std::path::PathBuf, x2: std::vec::Vec<vr_bench::contest::Suite>, x3: std::vec::Vec<std::string::String>, x4: std::option::Option<vr_bench::contest::Python>, x5: std::path::PathBuf, x6: std::vec::Vec<std::ffi::OsString>) -> vr_bench::contest::Options { vr_bench::contest::Options { data_dir: x0, out: x1, suites: x2, filters: x3, python: x4, scripts: x5, memory_probe: x6 } }
use vr_bench::contest::Summary as _;
fn use20(x0: std::string::String, x1: usize) -> vr_bench::contest::Summary { vr_bench::contest::Summary { tables: x0, failures: x1 } }
use vr_bench::contest::Suite as _;
fn use21() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Main }
fn use22() -> vr_bench::contest::Suite { vr_bench::contest::Suite::VrSgd }
fn use23() -> vr_bench::contest::Suite { vr_bench::contest::Suite::HeldOut }
fn use24() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Jobs }
fn use25() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Robustness }
fn use26() -> vr_bench::contest::Suite { vr_bench::contest::Suite::Scaling }
fn use27(it: vr_bench::contest::Suite) { let (vr_bench::contest::Suite::Main { .. } | vr_bench::contest::Suite::VrSgd { .. } | vr_bench::contest::Suite::HeldOut { .. } | vr_bench::contest::Suite::Jobs { .. } | vr_bench::contest::Suite::Robustness { .. } | vr_bench::contest::Suite::Scaling { .. }) = it; }
use vr_bench::contest::run as _;
fn use28(x0: &vr_bench::contest::Options, x1: (impl std::ops::FnMut(&str))) -> std::result::Result<vr_bench::contest::Summary, vr_bench::contest::Error> { vr_bench::contest::run(x0, x1) }
use vr_bench::replicate::Dataset as _;
use vr_bench::replicate::Error as _;
fn use29(x0: std::path::PathBuf, x1: std::io::Error) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Io { path: x0, source: x1 } }
fn use30(x0: vr_data::Error) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Read(x0) }
fn use31(x0: std::string::String, x1: usize) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Labels { origin: x0, count: x1 } }
fn use32(x0: u8) -> vr_bench::replicate::Error { vr_bench::replicate::Error::UnknownFigure(x0) }
fn use33(x0: std::string::String, x1: f64) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Uncertified { problem: x0, certificate: x1 } }
fn use34(x0: std::string::String, x1: f64) -> vr_bench::replicate::Error { vr_bench::replicate::Error::BelowOptimum { run: x0, excess: x1 } }
fn use35(x0: vr_solvers::SolveError) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Solver(x0) }
fn use36(x0: vr_core::PenaltyError) -> vr_bench::replicate::Error { vr_bench::replicate::Error::Penalty(x0) }
fn use37(it: vr_bench::replicate::Error) { let (vr_bench::replicate::Error::Io { .. } | vr_bench::replicate::Error::Read { .. } | vr_bench::replicate::Error::Labels { .. } | vr_bench::replicate::Error::UnknownFigure { .. } | vr_bench::replicate::Error::Uncertified { .. } | vr_bench::replicate::Error::BelowOptimum { .. } | vr_bench::replicate::Error::Solver { .. } | vr_bench::replicate::Error::Penalty { .. }) = it; }
use vr_bench::replicate::FIGURES as _;
const _: *const [vr_bench::replicate::Figure; 10] = &raw const vr_bench::replicate::FIGURES;
use vr_bench::replicate::Figure as _;
fn use38(it: &vr_bench::replicate::Figure) { if let vr_bench::replicate::Figure { number: x0, title: x1, methods: x2, .. } = it { let _: *const u8 = x0; let _: *const &'static str = x1; let _: *const &'static [vr_bench::replicate::Method] = x2; } }
use vr_bench::replicate::Method as _;
fn use39() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Svrg }
fn use40() -> vr_bench::replicate::Method { vr_bench::replicate::Method::SvrgProx }
fn use41() -> vr_bench::replicate::Method { vr_bench::replicate::Method::AveragedSvrg }
fn use42() -> vr_bench::replicate::Method { vr_bench::replicate::Method::ProxSvrg }
fn use43() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgd }
fn use44() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgdProx }
fn use45() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgdWholeEpoch }
fn use46() -> vr_bench::replicate::Method { vr_bench::replicate::Method::VrSgdGrowing }
fn use47() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Katyusha }
fn use48() -> vr_bench::replicate::Method { vr_bench::replicate::Method::KatyushaGradient }
fn use49() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Sgd }
fn use50() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Gd }
fn use51() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Fista }
fn use52() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Saga }
fn use53() -> vr_bench::replicate::Method { vr_bench::replicate::Method::Sarah }
fn use54(it: vr_bench::replicate::Method) { let (vr_bench::replicate::Method::Svrg { .. } | vr_bench::replicate::Method::SvrgProx { .. } | vr_bench::replicate::Method::AveragedSvrg { .. } | vr_bench::replicate::Method::ProxSvrg { .. } | vr_bench::replicate::Method::VrSgd { .. } | vr_bench::replicate::Method::VrSgdProx { .. } | vr_bench::replicate::Method::VrSgdWholeEpoch { .. } | vr_bench::replicate::Method::VrSgdGrowing { .. } | vr_bench::replicate::Method::Katyusha { .. } | vr_bench::replicate::Method::KatyushaGradient { .. } | vr_bench::replicate::Method::Sgd { .. } | vr_bench::replicate::Method::Gd { .. } | vr_bench::replicate::Method::Fista { .. } | vr_bench::replicate::Method::Saga { .. } | vr_bench::replicate::Method::Sarah { .. }) = it; }
use vr_bench::replicate::PaperSet as _;
fn use55() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Adult }
fn use56() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Protein }
fn use57() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Covtype }
fn use58() -> vr_bench::replicate::PaperSet { vr_bench::replicate::PaperSet::Sido0 }
fn use59(it: vr_bench::replicate::PaperSet) { let (vr_bench::replicate::PaperSet::Adult { .. } | vr_bench::replicate::PaperSet::Protein { .. } | vr_bench::replicate::PaperSet::Covtype { .. } | vr_bench::replicate::PaperSet::Sido0 { .. }) = it; }
use vr_bench::replicate::Optimum as _;
fn use60(x0: f64, x1: f64) -> vr_bench::replicate::Optimum { vr_bench::replicate::Optimum { value: x0, certificate: x1 } }
use vr_bench::replicate::optimum as _;
fn use61(x0: &vr_bench::replicate::Dataset, x1: vr_bench::replicate::Task) -> std::result::Result<vr_bench::replicate::Optimum, vr_bench::replicate::Error> { vr_bench::replicate::optimum(x0, x1) }
use vr_bench::replicate::Scope as _;
fn use62() -> vr_bench::replicate::Scope { vr_bench::replicate::Scope::Quick }
fn use63() -> vr_bench::replicate::Scope { vr_bench::replicate::Scope::Full }
fn use64(it: vr_bench::replicate::Scope) { let (vr_bench::replicate::Scope::Quick { .. } | vr_bench::replicate::Scope::Full { .. }) = it; }
use vr_bench::replicate::LossKind as _;
fn use65() -> vr_bench::replicate::LossKind { vr_bench::replicate::LossKind::Logistic }
fn use66() -> vr_bench::replicate::LossKind { vr_bench::replicate::LossKind::Squared }
fn use67(it: vr_bench::replicate::LossKind) { let (vr_bench::replicate::LossKind::Logistic { .. } | vr_bench::replicate::LossKind::Squared { .. }) = it; }
use vr_bench::replicate::Task as _;
fn use68(x0: vr_bench::replicate::LossKind, x1: f64, x2: f64) -> vr_bench::replicate::Task { vr_bench::replicate::Task { loss: x0, l2: x1, l1: x2 } }
use vr_bench::replicate::Trial as _;
use vr_bench::replicate::Point as _;
fn use69(x0: f64, x1: f64, x2: f64) -> vr_bench::replicate::Point { vr_bench::replicate::Point { passes: x0, seconds: x1, objective: x2 } }
use vr_bench::replicate::TARGET as _;
const _: f64 = vr_bench::replicate::TARGET;
use vr_bench::replicate::Options as _;
fn use70(x0: std::path::PathBuf, x1: std::option::Option<std::path::PathBuf>, x2: vr_bench::replicate::Scope, x3: std::vec::Vec<u8>, x4: bool, x5: bool) -> vr_bench::replicate::Options { vr_bench::replicate::Options { out: x0, data_dir: x1, scope: x2, figures: x3, synthetic: x4, fresh: x5 } }
use vr_bench::replicate::run as _;
fn use71(x0: &vr_bench::replicate::Options, x1: (impl std::ops::FnMut(&str))) -> std::result::Result<std::string::String, vr_bench::replicate::Error> { vr_bench::replicate::run(x0, x1) }
fn use72<'receiver>(x0: &'receiver vr_bench::compare::Results, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<(), vr_bench::compare::Error> { <vr_bench::compare::Results>::write(x0, x1) }
fn use73<'receiver>(x0: &'receiver vr_bench::compare::Results) -> std::vec::Vec<vr_bench::compare::Standing> { <vr_bench::compare::Results>::standings(x0) }
fn use74<'a>(x0: (impl std::convert::Into<std::string::String>), x1: vr_data::Dataset) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::new(x0, x1) }
fn use75<'a>(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_bench::compare::Comparison<'a>, vr_bench::compare::Error> { <vr_bench::compare::Comparison<'a>>::open(x0) }
fn use76<'a>(x0: vr_bench::compare::Comparison<'a>, x1: (impl std::convert::Into<std::string::String>)) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::loss(x0, x1) }
fn use77<'a>(x0: vr_bench::compare::Comparison<'a>, x1: f64) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::l1(x0, x1) }
fn use78<'a>(x0: vr_bench::compare::Comparison<'a>, x1: f64) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::l2(x0, x1) }
fn use79<'a>(x0: vr_bench::compare::Comparison<'a>, x1: bool) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::intercept(x0, x1) }
fn use80<'a>(x0: vr_bench::compare::Comparison<'a>) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::unit_rows(x0) }
fn use81<'a>(x0: vr_bench::compare::Comparison<'a>, x1: usize) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::seeds(x0, x1) }
fn use82<'a>(x0: vr_bench::compare::Comparison<'a>, x1: f64) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::max_passes(x0, x1) }
fn use83<'a>(x0: vr_bench::compare::Comparison<'a>, x1: &str) -> std::result::Result<vr_bench::compare::Comparison<'a>, vr_bench::compare::Error> { <vr_bench::compare::Comparison<'a>>::named(x0, x1) }
fn use84<'a, S: vr_solvers::Solver + vr_solvers::MultinomialSolver>(x0: vr_bench::compare::Comparison<'a>, x1: (impl std::convert::Into<std::string::String>), x2: (impl std::ops::Fn(f64) -> S + 'a)) -> vr_bench::compare::Comparison<'a> { <vr_bench::compare::Comparison<'a>>::method::<S>(x0, x1, x2) }
fn use85<'receiver, 'a>(x0: &'receiver vr_bench::compare::Comparison<'a>, x1: (impl std::ops::FnMut(&str))) -> std::result::Result<vr_bench::compare::Results, vr_bench::compare::Error> { <vr_bench::compare::Comparison<'a>>::run(x0, x1) }
const fn use86() -> [vr_bench::contest::Suite; 6] { <vr_bench::contest::Suite>::ALL }
fn use87(x0: vr_bench::contest::Suite) -> &'static str { <vr_bench::contest::Suite>::name(x0) }
fn use88(x0: vr_bench::replicate::PaperSet, x1: std::string::String, x2: vr_data::Matrix, x3: &[f64]) -> std::result::Result<vr_bench::replicate::Dataset, vr_bench::replicate::Error> { <vr_bench::replicate::Dataset>::new(x0, x1, x2, x3) }
fn use89() -> std::result::Result<vr_bench::replicate::Dataset, vr_bench::replicate::Error> { <vr_bench::replicate::Dataset>::embedded_adult() }
fn use90(x0: vr_bench::replicate::PaperSet, x1: &std::path::Path) -> std::result::Result<vr_bench::replicate::Dataset, vr_bench::replicate::Error> { <vr_bench::replicate::Dataset>::read(x0, x1) }
fn use91<'receiver>(x0: &'receiver vr_bench::replicate::Dataset, x1: usize) -> vr_bench::replicate::Dataset { <vr_bench::replicate::Dataset>::head(x0, x1) }
fn use92<'receiver>(x0: &'receiver vr_bench::replicate::Dataset, x1: vr_bench::replicate::LossKind) -> vr_bench::replicate::Dataset { <vr_bench::replicate::Dataset>::prepared_for(x0, x1) }
fn use93<'receiver>(x0: &'receiver vr_bench::replicate::Dataset) -> vr_bench::replicate::PaperSet { <vr_bench::replicate::Dataset>::set(x0) }
fn use94<'receiver>(x0: &'receiver vr_bench::replicate::Dataset) -> &'receiver vr_data::Matrix { <vr_bench::replicate::Dataset>::matrix(x0) }
fn use95<'receiver>(x0: &'receiver vr_bench::replicate::Dataset) -> &'receiver [f64] { <vr_bench::replicate::Dataset>::labels(x0) }
fn use96<'receiver>(x0: &'receiver vr_bench::replicate::Figure, x1: vr_bench::replicate::PaperSet, x2: vr_bench::replicate::Scope) -> std::vec::Vec<vr_bench::replicate::Task> { <vr_bench::replicate::Figure>::tasks(x0, x1, x2) }
const fn use97() -> [vr_bench::replicate::Method; 15] { <vr_bench::replicate::Method>::ALL }
fn use98(x0: vr_bench::replicate::Method) -> std::string::String { <vr_bench::replicate::Method>::slug(x0) }
fn use99(x0: vr_bench::replicate::Method, x1: vr_bench::replicate::LossKind) -> std::option::Option<f64> { <vr_bench::replicate::Method>::paper_step(x0, x1) }
fn use100(x0: vr_bench::replicate::Method, x1: vr_bench::replicate::LossKind) -> f64 { <vr_bench::replicate::Method>::first_step(x0, x1) }
fn use101(x0: vr_bench::replicate::PaperSet, x1: &std::path::Path) -> std::option::Option<std::path::PathBuf> { <vr_bench::replicate::PaperSet>::find_in(x0, x1) }
const fn use102(x0: f64, x1: f64) -> vr_bench::replicate::Task { <vr_bench::replicate::Task>::logistic(x0, x1) }
const fn use103(x0: f64, x1: f64) -> vr_bench::replicate::Task { <vr_bench::replicate::Task>::squared(x0, x1) }
fn use104(x0: vr_bench::replicate::Task) -> std::string::String { <vr_bench::replicate::Task>::slug(x0) }
fn use105<'a>(x0: &'a vr_bench::replicate::Dataset, x1: vr_bench::replicate::Task, x2: vr_bench::replicate::Method, x3: f64) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::new(x0, x1, x2, x3) }
fn use106<'a>(x0: vr_bench::replicate::Trial<'a>, x1: u64) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::seed(x0, x1) }
fn use107<'a>(x0: vr_bench::replicate::Trial<'a>, x1: usize) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::threads(x0, x1) }
fn use108<'a>(x0: vr_bench::replicate::Trial<'a>, x1: vr_core::Simd) -> vr_bench::replicate::Trial<'a> { <vr_bench::replicate::Trial<'a>>::simd(x0, x1) }
fn use109<'a>(x0: vr_bench::replicate::Trial<'a>, x1: usize) -> std::result::Result<std::vec::Vec<vr_bench::replicate::Point>, vr_bench::replicate::Error> { <vr_bench::replicate::Trial<'a>>::epochs(x0, x1) }
fn use110<'a>(x0: vr_bench::replicate::Trial<'a>, x1: (impl std::ops::FnMut(&[vr_bench::replicate::Point]) -> bool)) -> std::result::Result<std::vec::Vec<vr_bench::replicate::Point>, vr_bench::replicate::Error> { <vr_bench::replicate::Trial<'a>>::until(x0, x1) }
fn use111(it: *const vr_bench::compare::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_core::PenaltyError>) { it }
fn use112(it: *const vr_bench::compare::Results) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::fmt::Display) { it }
fn use113(it: *const vr_bench::compare::Standing) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use114<'a>(it: *const vr_bench::compare::Comparison<'a>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use115<'owner>(it: *const vr_bench::compare::Comparison<'owner>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use116(it: *const vr_bench::contest::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_core::MatrixError> + std::convert::From<serde_json::Error> + std::convert::From<vr_models::Error>) { it }
fn use117(it: *const vr_bench::contest::Python) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use118(it: *const vr_bench::contest::Options) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default) { it }
fn use119(it: *const vr_bench::contest::Summary) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use120(it: *const vr_bench::contest::Suite) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use121(it: *const vr_bench::replicate::Dataset) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug) { it }
fn use122(it: *const vr_bench::replicate::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_solvers::SolveError> + std::convert::From<vr_core::PenaltyError>) { it }
fn use123(it: *const vr_bench::replicate::Figure) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug) { it }
fn use124(it: *const vr_bench::replicate::Method) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use125(it: *const vr_bench::replicate::PaperSet) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::fmt::Display) { it }
fn use126(it: *const vr_bench::replicate::Optimum) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + serde::Serialize) { it }
fn use127<'de>(it: *const vr_bench::replicate::Optimum) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use128(it: *const vr_bench::replicate::Scope) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use129(it: *const vr_bench::replicate::LossKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use130(it: *const vr_bench::replicate::Task) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use131<'a>(it: *const vr_bench::replicate::Trial<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug) { it }
fn use132(it: *const vr_bench::replicate::Point) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::Serialize) { it }
fn use133<'de>(it: *const vr_bench::replicate::Point) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use134(it: *const vr_bench::replicate::Options) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default) { it }
use vr_core::estimator::Saga as _;
use vr_core::estimator::Sarah as _;
use vr_core::estimator::Sgd as _;
use vr_core::estimator::Svrg as _;
use vr_core::estimator::ShapeError as _;
fn use135(it: &vr_core::estimator::ShapeError) { if let vr_core::estimator::ShapeError::Length { what: x0, found: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use136(it: &vr_core::estimator::ShapeError) { if let vr_core::estimator::ShapeError::Row { row: x0, n_rows: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
use vr_core::estimator::StochasticGradient as _;
use vr_core::estimator::Estimator as _;
fn use137<'receiver, It: vr_core::estimator::Estimator>(x0: &'receiver mut It, x1: &[f64]) { <It as vr_core::estimator::Estimator>::anchor(x0, x1) }
fn use138<'receiver, It: vr_core::estimator::Estimator>(x0: &'receiver mut It, x1: vr_core::estimator::Term) -> vr_core::estimator::Estimate { <It as vr_core::estimator::Estimator>::estimate(x0, x1) }
fn use139<'receiver, It: vr_core::estimator::Estimator>(x0: &'receiver It) -> bool { <It as vr_core::estimator::Estimator>::takes_anchors(x0) }
fn use140<'receiver, It: vr_core::estimator::Estimator>(x0: &'receiver It) -> bool { <It as vr_core::estimator::Estimator>::is_recursive(x0) }
fn use141<'receiver, It: vr_core::estimator::Estimator>(x0: &'receiver It, x1: usize) { <It as vr_core::estimator::Estimator>::prefetch(x0, x1) }
fn use142(_: &dyn vr_core::estimator::Estimator) {  }
#[derive(Clone, Copy)] struct LeastEstimator;
impl vr_core::estimator::Estimator for LeastEstimator { fn estimate(self: &mut Self, _: vr_core::estimator::Term) -> vr_core::estimator::Estimate { unreachable!() } }
#[derive(Clone, Copy)] struct FullEstimator;
impl vr_core::estimator::Estimator for FullEstimator { fn anchor(self: &mut Self, _: &[f64]) { unreachable!() } fn estimate(self: &mut Self, _: vr_core::estimator::Term) -> vr_core::estimator::Estimate { unreachable!() } fn takes_anchors(self: &Self) -> bool { unreachable!() } fn is_recursive(self: &Self) -> bool { unreachable!() } fn prefetch(self: &Self, _: usize) { unreachable!() } }
use vr_core::estimator::Term as _;
fn use143(it: &vr_core::estimator::Term) { if let vr_core::estimator::Term { slot: x0, derivative: x1, previous: x2, share: x3, factor: x4, .. } = it { let _: *const usize = x0; let _: *const f64 = x1; let _: *const f64 = x2; let _: *const f64 = x3; let _: *const f64 = x4; } }
use vr_core::estimator::Estimate as _;
fn use144(x0: f64, x1: f64) -> vr_core::estimator::Estimate { vr_core::estimator::Estimate { lasting: x0, once: x1 } }
use vr_core::ColumnIndex as _;
fn use145<It: vr_core::ColumnIndex>(x0: It) -> usize { <It as vr_core::ColumnIndex>::position(x0) }
fn use146<It: vr_core::ColumnIndex>(it: It) -> impl std::marker::Copy + std::fmt::Debug + std::marker::Send + std::marker::Sync + 'static { it }
use vr_core::Real as _;
fn use147<It: vr_core::Real>(it: It) -> impl std::marker::Copy + std::convert::Into<f64> + std::fmt::Debug + std::marker::Send + std::marker::Sync + 'static { it }
use vr_core::Loss as _;
fn use148<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::value(x0, x1, x2) }
fn use149<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::derivative(x0, x1, x2) }
fn use150<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::curvature(x0, x1, x2) }
fn use151<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> f64 { <It as vr_core::Loss>::smoothness(x0) }
fn use152<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> f64 { <It as vr_core::Loss>::conjugate(x0, x1, x2) }
fn use153<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> bool { <It as vr_core::Loss>::is_classifier(x0) }
fn use154<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> vr_core::TargetRange { <It as vr_core::Loss>::target_range(x0) }
fn use155<'receiver, It: vr_core::Loss>(x0: &'receiver It) -> bool { <It as vr_core::Loss>::is_quadratic(x0) }
fn use156<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: f64, x2: f64) -> (f64, f64,) { <It as vr_core::Loss>::derivatives(x0, x1, x2) }
fn use157<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: vr_core::Simd, x2: &[f64], x3: &[f64], x4: vr_core::LossBlock<'_>) { <It as vr_core::Loss>::evaluate_block(x0, x1, x2, x3, x4) }
fn use158<'receiver, It: vr_core::Loss>(x0: &'receiver It, x1: vr_core::Simd, x2: &mut [f64], x3: &[f64]) { <It as vr_core::Loss>::conjugate_block(x0, x1, x2, x3) }
fn use159(_: &dyn vr_core::Loss) {  }
fn use160<It: vr_core::Loss>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastLoss;
impl vr_core::Loss for LeastLoss { fn value(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn derivative(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn curvature(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn smoothness(self: &Self) -> f64 { unreachable!() } fn conjugate(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } }
#[derive(Clone, Copy)] struct FullLoss;
impl vr_core::Loss for FullLoss { fn value(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn derivative(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn curvature(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn smoothness(self: &Self) -> f64 { unreachable!() } fn conjugate(self: &Self, _: f64, _: f64) -> f64 { unreachable!() } fn is_classifier(self: &Self) -> bool { unreachable!() } fn target_range(self: &Self) -> vr_core::TargetRange { unreachable!() } fn is_quadratic(self: &Self) -> bool { unreachable!() } fn derivatives(self: &Self, _: f64, _: f64) -> (f64, f64,) { unreachable!() } fn evaluate_block(self: &Self, _: vr_core::Simd, _: &[f64], _: &[f64], _: vr_core::LossBlock<'_>) { unreachable!() } fn conjugate_block(self: &Self, _: vr_core::Simd, _: &mut [f64], _: &[f64]) { unreachable!() } }
use vr_core::LossBlock as _;
use vr_core::TargetRange as _;
fn use161() -> vr_core::TargetRange { vr_core::TargetRange::Any }
fn use162() -> vr_core::TargetRange { vr_core::TargetRange::NonNegative }
fn use163() -> vr_core::TargetRange { vr_core::TargetRange::Positive }
use vr_core::ColumnMajorView as _;
use vr_core::CscView as _;
use vr_core::CsrMatrix as _;
use vr_core::CsrRow as _;
use vr_core::CsrView as _;
use vr_core::DenseMatrix as _;
use vr_core::DenseRow as _;
use vr_core::DenseView as _;
use vr_core::MatrixError as _;
fn use164(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Shape { rows: x0, columns: x1, values: x2, .. } = it { let _: *const usize = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use165(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Lengths { indices: x0, values: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use166(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Offsets { position: x0, .. } = it { let _: *const usize = x0; } }
fn use167(it: &vr_core::MatrixError) { if let vr_core::MatrixError::IndexOutOfRange { row: x0, columns: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use168(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Unsorted { row: x0, column: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use169(it: &vr_core::MatrixError) { if let vr_core::MatrixError::NotFinite { row: x0, column: x1, value: x2, .. } = it { let _: *const usize = x0; let _: *const usize = x1; let _: *const f64 = x2; } }
fn use170(it: &vr_core::MatrixError) { if let vr_core::MatrixError::Layout { remedy: x0, .. } = it { let _: *const &'static str = x0; } }
fn use171(it: &vr_core::MatrixError) { if let vr_core::MatrixError::ByColumns { fault: x0, .. } = it { let _: *const std::boxed::Box<vr_core::MatrixError> = x0; } }
use vr_core::Row as _;
const fn use172<It: vr_core::Row>() -> bool { <It as vr_core::Row>::DENSE }
fn use173<It: vr_core::Row>(x0: It) -> usize { <It as vr_core::Row>::n_stored(x0) }
fn use174<It: vr_core::Row>(x0: It, x1: (impl std::ops::FnMut(usize, f64))) { <It as vr_core::Row>::for_each(x0, x1) }
fn use175<It: vr_core::Row, S>(x0: It, x1: &mut [S], x2: (impl std::ops::FnMut(&mut S, f64))) { <It as vr_core::Row>::update::<S>(x0, x1, x2) }
fn use176<It: vr_core::Row>(x0: It, x1: &[f64], x2: (impl std::ops::Fn(f64, f64) -> f64)) -> f64 { <It as vr_core::Row>::sum(x0, x1, x2) }
fn use177<It: vr_core::Row>(x0: It, x1: &[f64]) -> f64 { <It as vr_core::Row>::dot(x0, x1) }
fn use178<It: vr_core::Row>(x0: It, x1: f64, x2: &mut [f64]) { <It as vr_core::Row>::add_to(x0, x1, x2) }
fn use179<It: vr_core::Row>(x0: It) -> f64 { <It as vr_core::Row>::squared_norm(x0) }
fn use180<It: vr_core::Row>(x0: It) { <It as vr_core::Row>::prefetch(x0) }
fn use181<It: vr_core::Row>(it: It) -> impl std::marker::Copy { it }
#[derive(Clone, Copy)] struct LeastRow;
impl vr_core::Row for LeastRow { fn n_stored(self: Self) -> usize { unreachable!() } fn for_each(self: Self, _: (impl std::ops::FnMut(usize, f64))) { unreachable!() } }
#[derive(Clone, Copy)] struct FullRow;
impl vr_core::Row for FullRow { const DENSE: bool = unreachable!(); fn n_stored(self: Self) -> usize { unreachable!() } fn for_each(self: Self, _: (impl std::ops::FnMut(usize, f64))) { unreachable!() } fn update<S>(self: Self, _: &mut [S], _: (impl std::ops::FnMut(&mut S, f64))) { unreachable!() } fn sum(self: Self, _: &[f64], _: (impl std::ops::Fn(f64, f64) -> f64)) -> f64 { unreachable!() } fn dot(self: Self, _: &[f64]) -> f64 { unreachable!() } fn add_to(self: Self, _: f64, _: &mut [f64]) { unreachable!() } fn squared_norm(self: Self) -> f64 { unreachable!() } fn prefetch(self: Self) { unreachable!() } }
use vr_core::Rows as _;
fn use182<'receiver, It: vr_core::Rows>(x0: &'receiver It) -> usize { <It as vr_core::Rows>::n_rows(x0) }
fn use183<'receiver, It: vr_core::Rows>(x0: &'receiver It) -> usize { <It as vr_core::Rows>::n_cols(x0) }
fn use184<'receiver, It: vr_core::Rows>(x0: &'receiver It) -> usize { <It as vr_core::Rows>::n_stored(x0) }
fn use185<'receiver, It: vr_core::Rows>(x0: &'receiver It, x1: usize) -> It::Row<'receiver> { <It as vr_core::Rows>::row(x0, x1) }
fn use186<'receiver, It: vr_core::Rows>(x0: &'receiver It, x1: usize) { <It as vr_core::Rows>::prefetch_bounds(x0, x1) }
fn use187<It: vr_core::Rows>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastRows;
impl vr_core::Rows for LeastRows { type Row<'a> = LeastRow; fn n_rows(self: &Self) -> usize { unreachable!() } fn n_cols(self: &Self) -> usize { unreachable!() } fn n_stored(self: &Self) -> usize { unreachable!() } fn row(self: &Self, _: usize) -> Self::Row<'_> { unreachable!() } }
#[derive(Clone, Copy)] struct FullRows;
impl vr_core::Rows for FullRows { type Row<'a> = LeastRow; fn n_rows(self: &Self) -> usize { unreachable!() } fn n_cols(self: &Self) -> usize { unreachable!() } fn n_stored(self: &Self) -> usize { unreachable!() } fn row(self: &Self, _: usize) -> Self::Row<'_> { unreachable!() } fn prefetch_bounds(self: &Self, _: usize) { unreachable!() } }
use vr_core::StridedRow as _;
#[cfg(feature = "optional")] use vr_core::FaerRow as _;
#[cfg(feature = "optional")] use vr_core::FaerView as _;
use vr_core::ColumnPenalty as _;
use vr_core::ColumnWise as _;
use vr_core::ElasticNet as _;
use vr_core::GroupLasso as _;
use vr_core::IdleSteps as _;
use vr_core::Penalty as _;
fn use188<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &[f64]) -> f64 { <It as vr_core::Penalty>::value(x0, x1) }
fn use189<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &mut [f64], x2: f64) { <It as vr_core::Penalty>::prox(x0, x1, x2) }
fn use190<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &mut [f64], x2: &mut [f64]) { <It as vr_core::Penalty>::prox_by_column(x0, x1, x2) }
fn use191<'receiver, It: vr_core::Penalty>(x0: &'receiver It) -> f64 { <It as vr_core::Penalty>::l2(x0) }
fn use192<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: &[f64]) -> std::option::Option<vr_core::ScaledConjugate> { <It as vr_core::Penalty>::scaled_conjugate(x0, x1) }
fn use193<'receiver, It: vr_core::Penalty>(x0: &'receiver It, x1: usize) -> std::option::Option<vr_core::ColumnPenalty> { <It as vr_core::Penalty>::column(x0, x1) }
fn use194<'receiver, It: vr_core::Penalty>(x0: &'receiver It) -> std::option::Option<usize> { <It as vr_core::Penalty>::n_cols(x0) }
fn use195(_: &dyn vr_core::Penalty) {  }
fn use196<It: vr_core::Penalty>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastPenalty;
impl vr_core::Penalty for LeastPenalty { fn value(self: &Self, _: &[f64]) -> f64 { unreachable!() } fn prox(self: &Self, _: &mut [f64], _: f64) { unreachable!() } }
#[derive(Clone, Copy)] struct FullPenalty;
impl vr_core::Penalty for FullPenalty { fn value(self: &Self, _: &[f64]) -> f64 { unreachable!() } fn prox(self: &Self, _: &mut [f64], _: f64) { unreachable!() } fn prox_by_column(self: &Self, _: &mut [f64], _: &mut [f64]) { unreachable!() } fn l2(self: &Self) -> f64 { unreachable!() } fn scaled_conjugate(self: &Self, _: &[f64]) -> std::option::Option<vr_core::ScaledConjugate> { unreachable!() } fn column(self: &Self, _: usize) -> std::option::Option<vr_core::ColumnPenalty> { unreachable!() } fn n_cols(self: &Self) -> std::option::Option<usize> { unreachable!() } }
use vr_core::PenaltyError as _;
fn use197(it: &vr_core::PenaltyError) { if let vr_core::PenaltyError::Strength { name: x0, value: x1, .. } = it { let _: *const &'static str = x0; let _: *const f64 = x1; } }
fn use198(it: &vr_core::PenaltyError) { if let vr_core::PenaltyError::Bounds { lower: x0, upper: x1, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; } }
fn use199(it: &vr_core::PenaltyError) { if let vr_core::PenaltyError::FactorCount { found: x0, expected: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
fn use200(it: &vr_core::PenaltyError) { if let vr_core::PenaltyError::GroupFactors { first: x0, other: x1, .. } = it { let _: *const usize = x0; let _: *const usize = x1; } }
use vr_core::ScaledConjugate as _;
fn use201(it: &vr_core::ScaledConjugate) { if let vr_core::ScaledConjugate { scale: x0, value: x1, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; } }
use vr_core::AliasTable as _;
use vr_core::Random as _;
use vr_core::Simd as _;
fn use202() -> vr_core::estimator::Saga { <vr_core::estimator::Saga>::new() }
fn use203() -> vr_core::estimator::Sarah { <vr_core::estimator::Sarah>::new() }
fn use204() -> vr_core::estimator::Sgd { <vr_core::estimator::Sgd>::new() }
fn use205() -> vr_core::estimator::Svrg { <vr_core::estimator::Svrg>::new() }
fn use206<'a, M: vr_core::Rows, L: vr_core::Loss, E: vr_core::estimator::Estimator>(x0: &'a M, x1: &'a [f64], x2: L, x3: E) -> std::result::Result<vr_core::estimator::StochasticGradient<'a, M, L, E>, vr_core::estimator::ShapeError> { <vr_core::estimator::StochasticGradient<'a, M, L, E>>::new(x0, x1, x2, x3) }
fn use207<'receiver, 'a, M: vr_core::Rows, L: vr_core::Loss, E: vr_core::estimator::Estimator>(x0: &'receiver mut vr_core::estimator::StochasticGradient<'a, M, L, E>, x1: &[f64]) -> std::result::Result<&'receiver [f64], vr_core::estimator::ShapeError> { <vr_core::estimator::StochasticGradient<'a, M, L, E>>::anchor(x0, x1) }
fn use208<'receiver, 'a, M: vr_core::Rows, L: vr_core::Loss, E: vr_core::estimator::Estimator>(x0: &'receiver mut vr_core::estimator::StochasticGradient<'a, M, L, E>, x1: &[f64], x2: usize) -> std::result::Result<&'receiver [f64], vr_core::estimator::ShapeError> { <vr_core::estimator::StochasticGradient<'a, M, L, E>>::estimate(x0, x1, x2) }
fn use209(x0: usize, x1: usize, x2: f64) -> vr_core::estimator::Term { <vr_core::estimator::Term>::new(x0, x1, x2) }
fn use210<'a>(x0: &'a mut [f64], x1: &'a mut [f64], x2: &'a mut [f64]) -> vr_core::LossBlock<'a> { <vr_core::LossBlock<'a>>::new(x0, x1, x2) }
fn use211(x0: vr_core::TargetRange, x1: f64) -> bool { <vr_core::TargetRange>::contains(x0, x1) }
fn use212(x0: vr_core::TargetRange) -> &'static str { <vr_core::TargetRange>::requirement(x0) }
fn use213<'a, T: vr_core::Real>(x0: usize, x1: usize, x2: &'a [T]) -> std::result::Result<vr_core::ColumnMajorView<'a, T>, vr_core::MatrixError> { <vr_core::ColumnMajorView<'a, T>>::new(x0, x1, x2) }
fn use214<'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: usize, x1: &'a [usize], x2: &'a [I], x3: &'a [T]) -> std::result::Result<vr_core::CscView<'a, T, I>, vr_core::MatrixError> { <vr_core::CscView<'a, T, I>>::new(x0, x1, x2, x3) }
#[cfg(feature = "optional")] fn use215<'a, T: vr_core::Real, I: vr_core::ColumnIndex + sprs::SpIndex>(x0: sprs::CsMatViewI<'a, T, I, usize>) -> std::result::Result<vr_core::CscView<'a, T, I>, vr_core::MatrixError> { <vr_core::CscView<'a, T, I>>::from_sprs(x0) }
fn use216<T: vr_core::Real>(x0: usize, x1: std::vec::Vec<usize>, x2: std::vec::Vec<u32>, x3: std::vec::Vec<T>) -> std::result::Result<vr_core::CsrMatrix<T>, vr_core::MatrixError> { <vr_core::CsrMatrix<T>>::new(x0, x1, x2, x3) }
fn use217<'receiver, T: vr_core::Real>(x0: &'receiver vr_core::CsrMatrix<T>) -> vr_core::CsrView<'receiver, T> { <vr_core::CsrMatrix<T>>::view(x0) }
fn use218<T: vr_core::Real>(x0: vr_core::CsrMatrix<T>) -> (usize, std::vec::Vec<usize>, std::vec::Vec<u32>, std::vec::Vec<T>,) { <vr_core::CsrMatrix<T>>::into_parts(x0) }
fn use219<'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: usize, x1: &'a [usize], x2: &'a [I], x3: &'a [T]) -> std::result::Result<vr_core::CsrView<'a, T, I>, vr_core::MatrixError> { <vr_core::CsrView<'a, T, I>>::new(x0, x1, x2, x3) }
fn use220<'receiver, 'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: &'receiver vr_core::CsrView<'a, T, I>) -> &'a [usize] { <vr_core::CsrView<'a, T, I>>::offsets(x0) }
fn use221<'receiver, 'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: &'receiver vr_core::CsrView<'a, T, I>) -> &'a [I] { <vr_core::CsrView<'a, T, I>>::indices(x0) }
fn use222<'receiver, 'a, T: vr_core::Real, I: vr_core::ColumnIndex>(x0: &'receiver vr_core::CsrView<'a, T, I>) -> &'a [T] { <vr_core::CsrView<'a, T, I>>::values(x0) }
#[cfg(feature = "optional")] fn use223<'a, T: vr_core::Real, I: vr_core::ColumnIndex + sprs::SpIndex>(x0: sprs::CsMatViewI<'a, T, I, usize>) -> std::result::Result<vr_core::CsrView<'a, T, I>, vr_core::MatrixError> { <vr_core::CsrView<'a, T, I>>::from_sprs(x0) }
fn use224<T: vr_core::Real>(x0: usize, x1: usize, x2: std::vec::Vec<T>) -> std::result::Result<vr_core::DenseMatrix<T>, vr_core::MatrixError> { <vr_core::DenseMatrix<T>>::new(x0, x1, x2) }
fn use225<'receiver, T: vr_core::Real>(x0: &'receiver vr_core::DenseMatrix<T>) -> vr_core::DenseView<'receiver, T> { <vr_core::DenseMatrix<T>>::view(x0) }
fn use226<T: vr_core::Real>(x0: vr_core::DenseMatrix<T>) -> (usize, usize, std::vec::Vec<T>,) { <vr_core::DenseMatrix<T>>::into_parts(x0) }
fn use227<'a, T: vr_core::Real>(x0: usize, x1: usize, x2: &'a [T]) -> std::result::Result<vr_core::DenseView<'a, T>, vr_core::MatrixError> { <vr_core::DenseView<'a, T>>::new(x0, x1, x2) }
fn use228<'receiver, 'a, T: vr_core::Real>(x0: &'receiver vr_core::DenseView<'a, T>) -> &'a [T] { <vr_core::DenseView<'a, T>>::values(x0) }
#[cfg(feature = "optional")] fn use229<'a, T: vr_core::Real>(x0: faer::MatRef<'a, T>) -> std::result::Result<vr_core::FaerView<'a, T>, vr_core::MatrixError> { <vr_core::FaerView<'a, T>>::new(x0) }
const fn use230() -> vr_core::ColumnPenalty { <vr_core::ColumnPenalty>::FREE }
fn use231(x0: f64, x1: f64) -> std::result::Result<vr_core::ColumnPenalty, vr_core::PenaltyError> { <vr_core::ColumnPenalty>::new(x0, x1) }
fn use232(x0: vr_core::ColumnPenalty, x1: f64, x2: f64) -> std::result::Result<vr_core::ColumnPenalty, vr_core::PenaltyError> { <vr_core::ColumnPenalty>::with_bounds(x0, x1, x2) }
fn use233<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> f64 { <vr_core::ColumnPenalty>::l1(x0) }
fn use234<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> f64 { <vr_core::ColumnPenalty>::l2(x0) }
fn use235<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> (f64, f64,) { <vr_core::ColumnPenalty>::bounds(x0) }
fn use236<'receiver>(x0: &'receiver vr_core::ColumnPenalty) -> bool { <vr_core::ColumnPenalty>::is_smooth(x0) }
fn use237<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64) -> f64 { <vr_core::ColumnPenalty>::value(x0, x1) }
fn use238<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64, x2: f64) -> f64 { <vr_core::ColumnPenalty>::minimiser(x0, x1, x2) }
fn use239<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64, x2: f64) -> f64 { <vr_core::ColumnPenalty>::prox(x0, x1, x2) }
fn use240<'receiver>(x0: &'receiver vr_core::ColumnPenalty, x1: f64, x2: f64) -> f64 { <vr_core::ColumnPenalty>::residual(x0, x1, x2) }
fn use241(x0: std::vec::Vec<vr_core::ColumnPenalty>) -> vr_core::ColumnWise { <vr_core::ColumnWise>::new(x0) }
const fn use242() -> vr_core::ElasticNet { <vr_core::ElasticNet>::NONE }
fn use243(x0: f64, x1: f64) -> std::result::Result<vr_core::ElasticNet, vr_core::PenaltyError> { <vr_core::ElasticNet>::new(x0, x1) }
fn use244(x0: f64) -> std::result::Result<vr_core::ElasticNet, vr_core::PenaltyError> { <vr_core::ElasticNet>::lasso(x0) }
fn use245(x0: f64) -> std::result::Result<vr_core::ElasticNet, vr_core::PenaltyError> { <vr_core::ElasticNet>::ridge(x0) }
fn use246<'receiver>(x0: &'receiver vr_core::ElasticNet) -> f64 { <vr_core::ElasticNet>::l1(x0) }
fn use247(x0: &[usize], x1: f64, x2: f64) -> std::result::Result<vr_core::GroupLasso, vr_core::PenaltyError> { <vr_core::GroupLasso>::new(x0, x1, x2) }
fn use248(x0: vr_core::GroupLasso, x1: &[f64]) -> std::result::Result<vr_core::GroupLasso, vr_core::PenaltyError> { <vr_core::GroupLasso>::with_factors(x0, x1) }
fn use249(x0: &vr_core::ColumnPenalty, x1: f64, x2: f64) -> std::option::Option<vr_core::IdleSteps> { <vr_core::IdleSteps>::new(x0, x1, x2) }
fn use250<'receiver>(x0: &'receiver vr_core::IdleSteps, x1: f64, x2: f64) -> f64 { <vr_core::IdleSteps>::once(x0, x1, x2) }
fn use251<'receiver>(x0: &'receiver vr_core::IdleSteps, x1: f64, x2: f64, x3: usize) -> (f64, f64,) { <vr_core::IdleSteps>::repeat(x0, x1, x2, x3) }
fn use252(x0: f64, x1: f64) -> vr_core::ScaledConjugate { <vr_core::ScaledConjugate>::new(x0, x1) }
fn use253(x0: &[f64]) -> std::option::Option<vr_core::AliasTable> { <vr_core::AliasTable>::new(x0) }
fn use254<'receiver>(x0: &'receiver vr_core::AliasTable, x1: &mut vr_core::Random) -> usize { <vr_core::AliasTable>::draw(x0, x1) }
fn use255(x0: u64) -> vr_core::Random { <vr_core::Random>::new(x0) }
fn use256(x0: u64, x1: u64) -> vr_core::Random { <vr_core::Random>::stream(x0, x1) }
fn use257<'receiver>(x0: &'receiver mut vr_core::Random) -> u64 { <vr_core::Random>::bits(x0) }
fn use258<'receiver>(x0: &'receiver mut vr_core::Random, x1: usize) -> usize { <vr_core::Random>::below(x0, x1) }
fn use259<'receiver>(x0: &'receiver mut vr_core::Random) -> f64 { <vr_core::Random>::unit(x0) }
fn use260<'receiver, T>(x0: &'receiver mut vr_core::Random, x1: &mut [T]) { <vr_core::Random>::shuffle::<T>(x0, x1) }
fn use261() -> vr_core::Simd { <vr_core::Simd>::detect() }
fn use262() -> vr_core::Simd { <vr_core::Simd>::scalar() }
fn use263<R>(x0: vr_core::Simd, x1: (impl std::ops::FnOnce() -> R)) -> R { <vr_core::Simd>::run::<R>(x0, x1) }
fn use264(it: *const vr_core::estimator::Saga) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + vr_core::estimator::Estimator) { it }
fn use265(it: *const vr_core::estimator::Sarah) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + vr_core::estimator::Estimator) { it }
fn use266(it: *const vr_core::estimator::Sgd) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + vr_core::estimator::Estimator) { it }
fn use267(it: *const vr_core::estimator::Svrg) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + vr_core::estimator::Estimator) { it }
fn use268(it: *const vr_core::estimator::ShapeError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use269<'a, M, L, E>(it: *const vr_core::estimator::StochasticGradient<'a, M, L, E>) -> *const (impl ?Sized + std::marker::Send) where L: std::marker::Send, E: std::marker::Send, M: std::marker::Sync { it }
fn use270<'a, M, L, E>(it: *const vr_core::estimator::StochasticGradient<'a, M, L, E>) -> *const (impl ?Sized + std::marker::Sync) where L: std::marker::Sync, E: std::marker::Sync, M: std::marker::Sync { it }
fn use271<'a, M, L, E>(it: *const vr_core::estimator::StochasticGradient<'a, M, L, E>) -> *const (impl ?Sized + std::marker::Unpin) where L: std::marker::Unpin, E: std::marker::Unpin { it }
fn use272<'a, M, L, E>(it: *const vr_core::estimator::StochasticGradient<'a, M, L, E>) -> *const (impl ?Sized + std::panic::UnwindSafe) where L: std::panic::UnwindSafe, E: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use273<'a, M, L, E>(it: *const vr_core::estimator::StochasticGradient<'a, M, L, E>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where L: std::panic::RefUnwindSafe, E: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use274<'a, M: std::fmt::Debug, L: std::fmt::Debug, E: std::fmt::Debug>(it: *const vr_core::estimator::StochasticGradient<'a, M, L, E>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use275(it: *const vr_core::estimator::Term) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use276(it: *const vr_core::estimator::Estimate) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use277(it: *const u32) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use278(it: *const i32) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use279(it: *const i64) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use280(it: *const usize) -> *const (impl ?Sized + vr_core::ColumnIndex) { it }
fn use281(it: *const f64) -> *const (impl ?Sized + vr_core::Real) { it }
fn use282(it: *const f32) -> *const (impl ?Sized + vr_core::Real) { it }
fn use283<'owner, L: vr_core::Loss + ?std::marker::Sized>(it: *const &'owner L) -> *const (impl ?Sized + vr_core::Loss) { it }
fn use284<'a>(it: *const vr_core::LossBlock<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::fmt::Debug) { it }
fn use285(it: *const vr_core::TargetRange) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use286<'a, T>(it: *const vr_core::ColumnMajorView<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
fn use287<'a, T>(it: *const vr_core::ColumnMajorView<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use288<'a, T>(it: *const vr_core::ColumnMajorView<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use289<'a, T: std::clone::Clone>(it: *const vr_core::ColumnMajorView<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use290<'a, T: std::marker::Copy>(it: *const vr_core::ColumnMajorView<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use291<'a, T: std::fmt::Debug>(it: *const vr_core::ColumnMajorView<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use292<'owner, T: vr_core::Real>(it: *const vr_core::ColumnMajorView<'owner, T>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use293<'a, T, I>(it: *const vr_core::CscView<'a, T, I>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where I: std::marker::Sync, T: std::marker::Sync + std::marker::Send { it }
fn use294<'a, T, I>(it: *const vr_core::CscView<'a, T, I>) -> *const (impl ?Sized + std::marker::Unpin) where T: std::marker::Unpin { it }
fn use295<'a, T, I>(it: *const vr_core::CscView<'a, T, I>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where I: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
fn use296<'a, T: std::clone::Clone, I: std::clone::Clone>(it: *const vr_core::CscView<'a, T, I>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use297<'a, T: std::fmt::Debug, I: std::fmt::Debug>(it: *const vr_core::CscView<'a, T, I>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use298<'owner, T: vr_core::Real, I: vr_core::ColumnIndex>(it: *const vr_core::CscView<'owner, T, I>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use299<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::marker::Send) where T: std::marker::Send { it }
fn use300<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::marker::Sync) where T: std::marker::Sync { it }
fn use301<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::marker::Unpin) where T: std::marker::Unpin { it }
fn use302<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::panic::UnwindSafe) where T: std::panic::UnwindSafe { it }
fn use303<T>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use304<T: std::clone::Clone>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use305<T: std::fmt::Debug>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use306<T: std::cmp::PartialEq>(it: *const vr_core::CsrMatrix<T>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use307<'a, T, I>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where I: std::marker::Sync, T: std::marker::Sync { it }
fn use308<'a, T, I>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use309<'a, T, I>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where I: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe { it }
fn use310<'a, T: std::clone::Clone, I: std::clone::Clone>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use311<'a, T: std::marker::Copy, I: std::marker::Copy>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use312<'a, T: std::fmt::Debug, I: std::fmt::Debug>(it: *const vr_core::CsrRow<'a, T, I>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use313<'owner, T: vr_core::Real, I: vr_core::ColumnIndex>(it: *const vr_core::CsrRow<'owner, T, I>) -> *const (impl ?Sized + vr_core::Row) { it }
fn use314<'a, T, I>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where I: std::marker::Sync, T: std::marker::Sync { it }
fn use315<'a, T, I>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use316<'a, T, I>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where I: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe { it }
fn use317<'a, T: std::clone::Clone, I: std::clone::Clone>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use318<'a, T: std::marker::Copy, I: std::marker::Copy>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use319<'a, T: std::fmt::Debug, I: std::fmt::Debug>(it: *const vr_core::CsrView<'a, T, I>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use320<'owner, T: vr_core::Real, I: vr_core::ColumnIndex>(it: *const vr_core::CsrView<'owner, T, I>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use321<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::marker::Send) where T: std::marker::Send { it }
fn use322<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::marker::Sync) where T: std::marker::Sync { it }
fn use323<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::marker::Unpin) where T: std::marker::Unpin { it }
fn use324<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::panic::UnwindSafe) where T: std::panic::UnwindSafe { it }
fn use325<T>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use326<T: std::clone::Clone>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use327<T: std::fmt::Debug>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use328<T: std::cmp::PartialEq>(it: *const vr_core::DenseMatrix<T>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use329<'a, T>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
fn use330<'a, T>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::marker::Unpin + std::convert::From<&'a [T]>) { it }
fn use331<'a, T>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use332<'a, T: std::clone::Clone>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use333<'a, T: std::marker::Copy>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use334<'a, T: std::fmt::Debug>(it: *const vr_core::DenseRow<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use335<'owner, T: vr_core::Real>(it: *const vr_core::DenseRow<'owner, T>) -> *const (impl ?Sized + vr_core::Row) { it }
fn use336<'a, T>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
fn use337<'a, T>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use338<'a, T>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use339<'a, T: std::clone::Clone>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use340<'a, T: std::marker::Copy>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use341<'a, T: std::fmt::Debug>(it: *const vr_core::DenseView<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use342<'owner, T: vr_core::Real>(it: *const vr_core::DenseView<'owner, T>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use343(it: *const vr_core::MatrixError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use344<'owner, T: vr_core::Real>(it: *const vr_core::StridedRow<'owner, T>) -> *const (impl ?Sized + vr_core::Row) { it }
#[cfg(feature = "optional")] fn use345<'owner, T: vr_core::Real>(it: *const vr_core::FaerRow<'owner, T>) -> *const (impl ?Sized + vr_core::Row) { it }
#[cfg(feature = "optional")] fn use346<'owner, T: vr_core::Real>(it: *const vr_core::FaerView<'owner, T>) -> *const (impl ?Sized + vr_core::Rows) { it }
fn use347<'a, T>(it: *const vr_core::StridedRow<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
fn use348<'a, T>(it: *const vr_core::StridedRow<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use349<'a, T>(it: *const vr_core::StridedRow<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
fn use350<'a, T: std::clone::Clone>(it: *const vr_core::StridedRow<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use351<'a, T: std::marker::Copy>(it: *const vr_core::StridedRow<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use352<'a, T: std::fmt::Debug>(it: *const vr_core::StridedRow<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
#[cfg(feature = "optional")] fn use353<'a, T>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
#[cfg(feature = "optional")] fn use354<'a, T>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
#[cfg(feature = "optional")] fn use355<'a, T>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
#[cfg(feature = "optional")] fn use356<'a, T: std::clone::Clone>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
#[cfg(feature = "optional")] fn use357<'a, T: std::marker::Copy>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
#[cfg(feature = "optional")] fn use358<'a, T: std::fmt::Debug>(it: *const vr_core::FaerRow<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
#[cfg(feature = "optional")] fn use359<'a, T>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync) where T: std::marker::Sync { it }
#[cfg(feature = "optional")] fn use360<'a, T>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::marker::Unpin) { it }
#[cfg(feature = "optional")] fn use361<'a, T>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::panic::UnwindSafe + std::panic::RefUnwindSafe) where T: std::panic::RefUnwindSafe { it }
#[cfg(feature = "optional")] fn use362<'a, T: std::clone::Clone>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::clone::Clone) { it }
#[cfg(feature = "optional")] fn use363<'a, T: std::marker::Copy>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::marker::Copy) { it }
#[cfg(feature = "optional")] fn use364<'a, T: std::fmt::Debug>(it: *const vr_core::FaerView<'a, T>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use365(it: *const vr_core::ColumnPenalty) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use366(it: *const vr_core::ColumnWise) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + vr_core::Penalty) { it }
fn use367(it: *const vr_core::ElasticNet) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + vr_core::Penalty) { it }
fn use368(it: *const vr_core::GroupLasso) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + vr_core::Penalty) { it }
fn use369(it: *const vr_core::IdleSteps) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug) { it }
fn use370<'owner, P: vr_core::Penalty + ?std::marker::Sized>(it: *const &'owner P) -> *const (impl ?Sized + vr_core::Penalty) { it }
fn use371(it: *const vr_core::PenaltyError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use372(it: *const vr_core::ScaledConjugate) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use373(it: *const vr_core::AliasTable) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use374(it: *const vr_core::Random) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use375(it: *const vr_core::Simd) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default) { it }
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
use vr_data::limits::MAX_EXPANDED_BYTES as _;
const _: u64 = vr_data::limits::MAX_EXPANDED_BYTES;
use vr_data::limits::MAX_WORKBOOK_BYTES as _;
const _: u64 = vr_data::limits::MAX_WORKBOOK_BYTES;
use vr_data::limits::MAX_SHEET_CELLS as _;
const _: u64 = vr_data::limits::MAX_SHEET_CELLS;
use vr_data::ArrayView as _;
fn use376<'a>(x0: &'a vr_core::DenseView<'a, f32>) -> vr_data::ArrayView<'a> { vr_data::ArrayView::Single(x0) }
fn use377<'a>(x0: &'a vr_core::DenseView<'a, f64>) -> vr_data::ArrayView<'a> { vr_data::ArrayView::Double(x0) }
use vr_data::write_atomically as _;
fn use378(x0: (impl std::convert::AsRef<std::path::Path>), x1: (impl std::ops::FnOnce(&mut (dyn std::io::Write)) -> std::io::Result<()>)) -> std::io::Result<()> { vr_data::write_atomically(x0, x1) }
use vr_data::Carried as _;
use vr_data::Dataset as _;
use vr_data::Error as _;
use vr_data::ErrorKind as _;
fn use379(x0: std::io::ErrorKind) -> vr_data::ErrorKind { vr_data::ErrorKind::Io(x0) }
fn use380() -> vr_data::ErrorKind { vr_data::ErrorKind::Malformed }
fn use381() -> vr_data::ErrorKind { vr_data::ErrorKind::Ambiguous }
fn use382() -> vr_data::ErrorKind { vr_data::ErrorKind::TooLarge }
fn use383() -> vr_data::ErrorKind { vr_data::ErrorKind::Mismatch }
use vr_data::Labels as _;
fn use384(x0: std::vec::Vec<f64>) -> vr_data::Labels { vr_data::Labels::Numeric(x0) }
fn use385(x0: vr_data::TextLabels) -> vr_data::Labels { vr_data::Labels::Text(x0) }
fn use386(it: vr_data::Labels) { let (vr_data::Labels::Numeric { .. } | vr_data::Labels::Text { .. }) = it; }
use vr_data::TextLabels as _;
use vr_data::Matrix as _;
fn use387(x0: vr_core::DenseMatrix<f64>) -> vr_data::Matrix { vr_data::Matrix::Dense(x0) }
fn use388(x0: vr_core::CsrMatrix<f64>) -> vr_data::Matrix { vr_data::Matrix::Sparse(x0) }
fn use389(it: vr_data::Matrix) { let (vr_data::Matrix::Dense { .. } | vr_data::Matrix::Sparse { .. }) = it; }
use vr_data::Notice as _;
use vr_data::NoticeKind as _;
fn use390() -> vr_data::NoticeKind { vr_data::NoticeKind::UnknownColumns }
fn use391() -> vr_data::NoticeKind { vr_data::NoticeKind::UnknownCategories }
fn use392() -> vr_data::NoticeKind { vr_data::NoticeKind::OneHot }
fn use393() -> vr_data::NoticeKind { vr_data::NoticeKind::LookAlikes }
fn use394() -> vr_data::NoticeKind { vr_data::NoticeKind::LabelColumn }
fn use395() -> vr_data::NoticeKind { vr_data::NoticeKind::Skipped }
fn use396() -> vr_data::NoticeKind { vr_data::NoticeKind::Encoding }
fn use397() -> vr_data::NoticeKind { vr_data::NoticeKind::Missing }
fn use398() -> vr_data::NoticeKind { vr_data::NoticeKind::UnexpectedMissing }
fn use399() -> vr_data::NoticeKind { vr_data::NoticeKind::MatchedLabels }
fn use400() -> vr_data::NoticeKind { vr_data::NoticeKind::Problem }
use vr_data::Missing as _;
fn use401() -> vr_data::Missing { vr_data::Missing::Error }
fn use402() -> vr_data::Missing { vr_data::Missing::Impute }
fn use403() -> vr_data::Missing { vr_data::Missing::DropRows }
use vr_data::ReadOptions as _;
use vr_data::Compression as _;
fn use404() -> vr_data::Compression { vr_data::Compression::Gzip }
fn use405() -> vr_data::Compression { vr_data::Compression::Bzip2 }
fn use406() -> vr_data::Compression { vr_data::Compression::Xz }
fn use407() -> vr_data::Compression { vr_data::Compression::Zstd }
use vr_data::DecimalMark as _;
fn use408() -> vr_data::DecimalMark { vr_data::DecimalMark::Point }
fn use409() -> vr_data::DecimalMark { vr_data::DecimalMark::Comma }
fn use410(it: vr_data::DecimalMark) { let (vr_data::DecimalMark::Point { .. } | vr_data::DecimalMark::Comma { .. }) = it; }
use vr_data::Format as _;
fn use411() -> vr_data::Format { vr_data::Format::Libsvm }
fn use412() -> vr_data::Format { vr_data::Format::Csv }
fn use413() -> vr_data::Format { vr_data::Format::MatrixMarket }
fn use414() -> vr_data::Format { vr_data::Format::Npy }
fn use415() -> vr_data::Format { vr_data::Format::Npz }
fn use416() -> vr_data::Format { vr_data::Format::Parquet }
fn use417() -> vr_data::Format { vr_data::Format::Xlsx }
fn use418() -> vr_data::Format { vr_data::Format::Arff }
use vr_data::Origin as _;
fn use419(it: &vr_data::Origin) { if let vr_data::Origin { format: x0, compression: x1, encoding: x2, delimiter: x3, decimal_mark: x4, header_line: x5, .. } = it { let _: *const vr_data::Format = x0; let _: *const std::option::Option<vr_data::Compression> = x1; let _: *const std::option::Option<&'static str> = x2; let _: *const std::option::Option<char> = x3; let _: *const std::option::Option<vr_data::DecimalMark> = x4; let _: *const std::option::Option<u64> = x5; } }
use vr_data::ColumnKind as _;
fn use420() -> vr_data::ColumnKind { vr_data::ColumnKind::Numbers }
fn use421() -> vr_data::ColumnKind { vr_data::ColumnKind::Text }
fn use422() -> vr_data::ColumnKind { vr_data::ColumnKind::Mixed }
fn use423() -> vr_data::ColumnKind { vr_data::ColumnKind::Identifiers }
fn use424() -> vr_data::ColumnKind { vr_data::ColumnKind::Empty }
fn use425() -> vr_data::ColumnKind { vr_data::ColumnKind::Unread }
use vr_data::ColumnProfile as _;
fn use426(it: &vr_data::ColumnProfile) { if let vr_data::ColumnProfile { kind: x0, n_missing: x1, n_distinct: x2, problem: x3, .. } = it { let _: *const vr_data::ColumnKind = x0; let _: *const usize = x1; let _: *const usize = x2; let _: *const std::option::Option<vr_data::Notice> = x3; } }
use vr_data::read as _;
fn use427(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { vr_data::read(x0) }
use vr_data::Column as _;
fn use428(it: &vr_data::Column) { if let vr_data::Column { name: x0, role: x1, mean: x2, .. } = it { let _: *const std::option::Option<std::string::String> = x0; let _: *const vr_data::Role = x1; let _: *const std::option::Option<f64> = x2; } }
use vr_data::IndexBase as _;
fn use429() -> vr_data::IndexBase { vr_data::IndexBase::Zero }
fn use430() -> vr_data::IndexBase { vr_data::IndexBase::One }
fn use431(it: vr_data::IndexBase) { let (vr_data::IndexBase::Zero { .. } | vr_data::IndexBase::One { .. }) = it; }
use vr_data::Role as _;
fn use432() -> vr_data::Role { vr_data::Role::Number }
fn use433(x0: std::vec::Vec<std::string::String>) -> vr_data::Role { vr_data::Role::Categories(x0) }
fn use434() -> vr_data::Role { vr_data::Role::NumericLabel }
fn use435() -> vr_data::Role { vr_data::Role::TextLabel }
fn use436() -> vr_data::Role { vr_data::Role::Dropped }
fn use437() -> vr_data::Role { vr_data::Role::Imputed }
use vr_data::Schema as _;
use vr_data::Setting as _;
fn use438() -> vr_data::Setting { vr_data::Setting::Format }
fn use439() -> vr_data::Setting { vr_data::Setting::Encoding }
fn use440() -> vr_data::Setting { vr_data::Setting::IndexBase }
fn use441() -> vr_data::Setting { vr_data::Setting::Delimiter }
fn use442() -> vr_data::Setting { vr_data::Setting::DecimalMark }
fn use443() -> vr_data::Setting { vr_data::Setting::Header }
fn use444() -> vr_data::Setting { vr_data::Setting::SkipLines }
fn use445() -> vr_data::Setting { vr_data::Setting::LabelColumn }
fn use446() -> vr_data::Setting { vr_data::Setting::LabelsFile }
fn use447() -> vr_data::Setting { vr_data::Setting::DropColumn }
fn use448() -> vr_data::Setting { vr_data::Setting::CategoricalColumn }
fn use449() -> vr_data::Setting { vr_data::Setting::Impute }
fn use450() -> vr_data::Setting { vr_data::Setting::DropRows }
fn use451() -> vr_data::Setting { vr_data::Setting::MissingWord }
fn use452() -> vr_data::Setting { vr_data::Setting::NoLabels }
fn use453() -> vr_data::Setting { vr_data::Setting::Member }
fn use454() -> vr_data::Setting { vr_data::Setting::WeightedLabels }
use vr_data::csv_cell as _;
fn use455(x0: &str) -> std::borrow::Cow<'_, str> { vr_data::csv_cell(x0) }
use vr_data::Synthetic as _;
use vr_data::read_text as _;
fn use456(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<std::string::String, vr_data::Error> { vr_data::read_text(x0) }
use vr_data::WriteOptions as _;
fn use457<'owner>(x0: vr_data::ArrayView<'owner>, x1: usize, x2: (impl std::ops::FnMut(usize, f64))) { <vr_data::ArrayView<'owner>>::for_each(x0, x1, x2) }
fn use458<'receiver>(x0: &'receiver vr_data::Carried) -> &'receiver str { <vr_data::Carried>::name(x0) }
fn use459<'receiver>(x0: &'receiver vr_data::Carried, x1: usize) -> std::borrow::Cow<'receiver, str> { <vr_data::Carried>::text(x0, x1) }
fn use460<'receiver>(x0: &'receiver vr_data::Carried) -> std::result::Result<std::vec::Vec<std::option::Option<f64>>, vr_data::Error> { <vr_data::Carried>::numbers(x0) }
fn use461(x0: vr_data::Matrix, x1: std::option::Option<vr_data::Labels>) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::Dataset>::new(x0, x1) }
fn use462<'receiver>(x0: &'receiver vr_data::Dataset) -> usize { <vr_data::Dataset>::n_rows(x0) }
fn use463<'receiver>(x0: &'receiver vr_data::Dataset) -> usize { <vr_data::Dataset>::n_cols(x0) }
fn use464<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver vr_data::Matrix { <vr_data::Dataset>::matrix(x0) }
fn use465<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<vr_data::ArrayView<'receiver>> { <vr_data::Dataset>::array(x0) }
fn use466<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<&'receiver vr_data::Labels> { <vr_data::Dataset>::labels(x0) }
fn use467<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<(&'receiver [usize], &'receiver vr_data::Labels,)> { <vr_data::Dataset>::partial_labels(x0) }
fn use468<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<&'receiver [f64]> { <vr_data::Dataset>::sample_weights(x0) }
fn use469<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver [vr_data::Carried] { <vr_data::Dataset>::carried(x0) }
fn use470<'receiver>(x0: &'receiver vr_data::Dataset) -> usize { <vr_data::Dataset>::n_rows_in_file(x0) }
fn use471<'receiver>(x0: &'receiver vr_data::Dataset) -> (impl std::iter::Iterator<Item = usize>) { <vr_data::Dataset>::rows_in_file(x0) }
fn use472<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver [vr_data::ColumnProfile] { <vr_data::Dataset>::profile(x0) }
fn use473<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver vr_data::Schema { <vr_data::Dataset>::schema(x0) }
fn use474<'receiver>(x0: &'receiver vr_data::Dataset) -> std::option::Option<&'receiver vr_data::Origin> { <vr_data::Dataset>::origin(x0) }
fn use475<'receiver>(x0: &'receiver vr_data::Dataset) -> &'receiver [vr_data::Notice] { <vr_data::Dataset>::notices(x0) }
fn use476<'receiver>(x0: &'receiver mut vr_data::Dataset) { <vr_data::Dataset>::normalize_rows(x0) }
fn use477(x0: vr_data::Dataset) -> (vr_data::Matrix, std::option::Option<vr_data::Labels>,) { <vr_data::Dataset>::into_parts(x0) }
fn use478<'receiver>(x0: &'receiver vr_data::Error) -> vr_data::ErrorKind { <vr_data::Error>::kind(x0) }
fn use479<'receiver>(x0: &'receiver vr_data::Error) -> std::option::Option<&'receiver std::path::Path> { <vr_data::Error>::path(x0) }
fn use480<'receiver>(x0: &'receiver vr_data::Error) -> std::option::Option<u64> { <vr_data::Error>::line(x0) }
fn use481<'receiver>(x0: &'receiver vr_data::Error) -> std::option::Option<usize> { <vr_data::Error>::column(x0) }
fn use482<'receiver>(x0: &'receiver vr_data::Error) -> &'receiver [vr_data::Setting] { <vr_data::Error>::settings(x0) }
fn use483<'receiver>(x0: &'receiver vr_data::Error, x1: vr_data::Setting) -> (impl std::iter::Iterator<Item = &'receiver str>) { <vr_data::Error>::values(x0, x1) }
fn use484<'receiver>(x0: &'receiver vr_data::Labels) -> usize { <vr_data::Labels>::len(x0) }
fn use485<'receiver>(x0: &'receiver vr_data::Labels) -> bool { <vr_data::Labels>::is_empty(x0) }
fn use486<'receiver>(x0: &'receiver vr_data::Labels) -> std::option::Option<&'receiver [f64]> { <vr_data::Labels>::as_numeric(x0) }
fn use487<'receiver>(x0: &'receiver vr_data::TextLabels) -> &'receiver [std::string::String] { <vr_data::TextLabels>::classes(x0) }
fn use488<'receiver>(x0: &'receiver vr_data::TextLabels) -> &'receiver [u32] { <vr_data::TextLabels>::codes(x0) }
fn use489<'receiver>(x0: &'receiver vr_data::TextLabels) -> (impl std::iter::ExactSizeIterator<Item = &'receiver str>) { <vr_data::TextLabels>::iter(x0) }
fn use490<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::n_rows(x0) }
fn use491<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::n_cols(x0) }
fn use492<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::n_stored(x0) }
fn use493<'receiver>(x0: &'receiver vr_data::Matrix) -> usize { <vr_data::Matrix>::size_in_bytes(x0) }
fn use494<'receiver>(x0: &'receiver vr_data::Matrix, x1: usize, x2: (impl std::ops::FnMut(usize, f64))) { <vr_data::Matrix>::for_each_nonzero(x0, x1, x2) }
fn use495<'receiver>(x0: &'receiver mut vr_data::Matrix) { <vr_data::Matrix>::normalize_rows(x0) }
fn use496<'receiver>(x0: &'receiver vr_data::Notice) -> vr_data::NoticeKind { <vr_data::Notice>::kind(x0) }
fn use497<'receiver>(x0: &'receiver vr_data::Notice) -> &'receiver [vr_data::Setting] { <vr_data::Notice>::settings(x0) }
fn use498() -> vr_data::ReadOptions { <vr_data::ReadOptions>::new() }
fn use499(x0: vr_data::ReadOptions, x1: vr_data::Format) -> vr_data::ReadOptions { <vr_data::ReadOptions>::format(x0, x1) }
fn use500(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::encoding(x0, x1) }
fn use501(x0: vr_data::ReadOptions, x1: vr_data::Schema) -> vr_data::ReadOptions { <vr_data::ReadOptions>::schema(x0, x1) }
fn use502(x0: vr_data::ReadOptions, x1: vr_data::IndexBase) -> vr_data::ReadOptions { <vr_data::ReadOptions>::index_base(x0, x1) }
fn use503(x0: vr_data::ReadOptions, x1: char) -> vr_data::ReadOptions { <vr_data::ReadOptions>::delimiter(x0, x1) }
fn use504(x0: vr_data::ReadOptions, x1: vr_data::DecimalMark) -> vr_data::ReadOptions { <vr_data::ReadOptions>::decimal_mark(x0, x1) }
fn use505(x0: vr_data::ReadOptions, x1: bool) -> vr_data::ReadOptions { <vr_data::ReadOptions>::header(x0, x1) }
fn use506(x0: vr_data::ReadOptions, x1: u64) -> vr_data::ReadOptions { <vr_data::ReadOptions>::skip_lines(x0, x1) }
fn use507(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::label_column(x0, x1) }
fn use508(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::path::PathBuf>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::labels_file(x0, x1) }
fn use509(x0: vr_data::ReadOptions) -> vr_data::ReadOptions { <vr_data::ReadOptions>::no_labels(x0) }
fn use510(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::drop_column(x0, x1) }
fn use511(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::categorical_column(x0, x1) }
fn use512(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::carry_column(x0, x1) }
fn use513(x0: vr_data::ReadOptions, x1: vr_data::Missing) -> vr_data::ReadOptions { <vr_data::ReadOptions>::missing(x0, x1) }
fn use514(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::missing_word(x0, x1) }
fn use515(x0: vr_data::ReadOptions, x1: (impl std::iter::IntoIterator<Item = (impl std::convert::Into<std::string::String>)>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::classes(x0, x1) }
fn use516(x0: vr_data::ReadOptions, x1: (impl std::convert::Into<std::string::String>)) -> vr_data::ReadOptions { <vr_data::ReadOptions>::member(x0, x1) }
fn use517(x0: vr_data::ReadOptions) -> vr_data::ReadOptions { <vr_data::ReadOptions>::weighted_labels(x0) }
fn use518(x0: vr_data::ReadOptions) -> vr_data::ReadOptions { <vr_data::ReadOptions>::keep_arrays(x0) }
fn use519(x0: vr_data::ReadOptions) -> vr_data::ReadOptions { <vr_data::ReadOptions>::profile(x0) }
fn use520<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::ReadOptions>::open(x0, x1) }
fn use521<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::iter::IntoIterator<Item = (impl std::convert::AsRef<std::path::Path>)>)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::ReadOptions>::open_all(x0, x1) }
fn use522<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::io::Read + std::marker::Send)) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::ReadOptions>::read(x0, x1) }
fn use523<'receiver>(x0: &'receiver vr_data::ReadOptions, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_data::Labels, vr_data::Error> { <vr_data::ReadOptions>::open_labels(x0, x1) }
fn use524(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::option::Option<vr_data::Compression> { <vr_data::Compression>::from_path(x0) }
fn use525(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::option::Option<vr_data::Format> { <vr_data::Format>::from_path(x0) }
fn use526<'receiver>(x0: &'receiver vr_data::Role) -> usize { <vr_data::Role>::width(x0) }
fn use527(x0: usize) -> vr_data::Schema { <vr_data::Schema>::positional(x0) }
fn use528(x0: (impl std::iter::IntoIterator<Item = (impl std::convert::Into<std::string::String>)>)) -> vr_data::Schema { <vr_data::Schema>::named(x0) }
fn use529(x0: vr_data::Schema, x1: vr_data::IndexBase) -> vr_data::Schema { <vr_data::Schema>::with_index_base(x0, x1) }
fn use530<'receiver>(x0: &'receiver vr_data::Schema) -> usize { <vr_data::Schema>::n_cols(x0) }
fn use531<'receiver>(x0: &'receiver vr_data::Schema) -> std::option::Option<vr_data::IndexBase> { <vr_data::Schema>::index_base(x0) }
fn use532<'receiver>(x0: &'receiver vr_data::Schema) -> &'receiver [vr_data::Column] { <vr_data::Schema>::columns(x0) }
fn use533<'receiver>(x0: &'receiver vr_data::Schema) -> std::option::Option<usize> { <vr_data::Schema>::label_column(x0) }
fn use534<'receiver>(x0: &'receiver vr_data::Schema) -> std::option::Option<std::vec::Vec<std::string::String>> { <vr_data::Schema>::feature_names(x0) }
fn use535<'receiver>(x0: &'receiver vr_data::Schema) -> bool { <vr_data::Schema>::is_consistent(x0) }
fn use536(x0: usize, x1: usize) -> vr_data::Synthetic { <vr_data::Synthetic>::dense(x0, x1) }
fn use537(x0: usize, x1: usize, x2: usize) -> vr_data::Synthetic { <vr_data::Synthetic>::sparse(x0, x1, x2) }
fn use538(x0: usize, x1: usize, x2: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::binary(x0, x1, x2) }
fn use539(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::correlation(x0, x1) }
fn use540(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::scale_ratio(x0, x1) }
fn use541(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::informative_share(x0, x1) }
fn use542(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::noise(x0, x1) }
fn use543(x0: vr_data::Synthetic, x1: f64) -> vr_data::Synthetic { <vr_data::Synthetic>::positive_share(x0, x1) }
fn use544(x0: vr_data::Synthetic, x1: usize) -> vr_data::Synthetic { <vr_data::Synthetic>::classes(x0, x1) }
fn use545(x0: vr_data::Synthetic) -> vr_data::Synthetic { <vr_data::Synthetic>::regression(x0) }
fn use546(x0: vr_data::Synthetic, x1: u64) -> vr_data::Synthetic { <vr_data::Synthetic>::seed(x0, x1) }
fn use547<'receiver>(x0: &'receiver vr_data::Synthetic) -> std::result::Result<vr_data::Dataset, vr_data::Error> { <vr_data::Synthetic>::generate(x0) }
fn use548() -> vr_data::WriteOptions { <vr_data::WriteOptions>::new() }
fn use549(x0: vr_data::WriteOptions, x1: vr_data::Format) -> vr_data::WriteOptions { <vr_data::WriteOptions>::format(x0, x1) }
fn use550(x0: vr_data::WriteOptions, x1: vr_data::Compression) -> vr_data::WriteOptions { <vr_data::WriteOptions>::compression(x0, x1) }
fn use551(x0: vr_data::WriteOptions, x1: (impl std::convert::Into<std::path::PathBuf>)) -> vr_data::WriteOptions { <vr_data::WriteOptions>::labels_file(x0, x1) }
fn use552<'receiver>(x0: &'receiver vr_data::WriteOptions, x1: &vr_data::Dataset, x2: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<(), vr_data::Error> { <vr_data::WriteOptions>::save(x0, x1, x2) }
fn use553<'receiver>(x0: &'receiver vr_data::WriteOptions, x1: &vr_data::Dataset, x2: (impl std::io::Write)) -> std::result::Result<(), vr_data::Error> { <vr_data::WriteOptions>::write(x0, x1, x2) }
fn use554<'a>(it: *const vr_data::ArrayView<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy) { it }
fn use555(it: *const vr_data::Carried) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::default::Default + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use556(it: *const vr_data::Dataset) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone) { it }
fn use557(it: *const vr_data::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::error::Error + std::fmt::Display) { it }
fn use558(it: *const vr_data::ErrorKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use559(it: *const vr_data::Labels) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq) { it }
fn use560(it: *const vr_data::TextLabels) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use561<S: std::convert::AsRef<str>>(it: *const vr_data::TextLabels) -> *const (impl ?Sized + std::iter::FromIterator<S>) { it }
fn use562(it: *const vr_data::Matrix) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq) { it }
fn use563(it: *const vr_data::Notice) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use564(it: *const vr_data::NoticeKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use565(it: *const vr_data::Missing) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::default::Default + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use566(it: *const vr_data::ReadOptions) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::default::Default) { it }
fn use567(it: *const vr_data::Compression) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use568(it: *const vr_data::DecimalMark) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use569(it: *const vr_data::Format) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display) { it }
fn use570(it: *const vr_data::Origin) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use571(it: *const vr_data::ColumnKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use572(it: *const vr_data::ColumnProfile) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use573(it: *const vr_data::Column) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + serde::Serialize + std::cmp::Eq) { it }
fn use574<'de>(it: *const vr_data::Column) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use575(it: *const vr_data::IndexBase) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use576<'de>(it: *const vr_data::IndexBase) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use577(it: *const vr_data::Role) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use578<'de>(it: *const vr_data::Role) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use579(it: *const vr_data::Schema) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use580<'de>(it: *const vr_data::Schema) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use581(it: *const vr_data::Setting) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::marker::Copy + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use582(it: *const vr_data::Synthetic) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone) { it }
fn use583(it: *const vr_data::WriteOptions) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::fmt::Debug + std::clone::Clone + std::default::Default) { it }
use vr_examples::Expectile as _;
fn use584(x0: f64) -> vr_examples::Expectile { vr_examples::Expectile { level: x0 } }
use vr_examples::Length as _;
fn use585(x0: f64) -> vr_examples::Length { vr_examples::Length { strength: x0 } }
use vr_examples::Relaxed as _;
fn use586(x0: f64) -> vr_examples::Relaxed { <vr_examples::Relaxed>::new(x0) }
fn use587(it: *const vr_examples::Expectile) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + vr_core::Loss) { it }
fn use588(it: *const vr_examples::Length) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + vr_core::Penalty) { it }
fn use589(it: *const vr_examples::Relaxed) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + vr_core::estimator::Estimator + vr_solvers::StochasticMethod) { it }
use vr_losses::Gamma as _;
fn use590() -> vr_losses::Gamma { vr_losses::Gamma }
use vr_losses::Huber as _;
use vr_losses::Logistic as _;
fn use591() -> vr_losses::Logistic { vr_losses::Logistic }
use vr_losses::Poisson as _;
fn use592() -> vr_losses::Poisson { vr_losses::Poisson }
use vr_losses::SmoothHinge as _;
use vr_losses::Squared as _;
fn use593() -> vr_losses::Squared { vr_losses::Squared }
use vr_losses::SquaredEpsilonInsensitive as _;
use vr_losses::SquaredHinge as _;
fn use594() -> vr_losses::SquaredHinge { vr_losses::SquaredHinge }
use vr_losses::Tweedie as _;
use vr_losses::Loss as _;
use vr_losses::TargetRange as _;
use vr_losses::LossError as _;
fn use595(x0: f64) -> std::result::Result<vr_losses::Huber, vr_losses::LossError> { <vr_losses::Huber>::new(x0) }
fn use596<'receiver>(x0: &'receiver vr_losses::Huber) -> f64 { <vr_losses::Huber>::delta(x0) }
fn use597(x0: f64) -> std::result::Result<vr_losses::SmoothHinge, vr_losses::LossError> { <vr_losses::SmoothHinge>::new(x0) }
fn use598<'receiver>(x0: &'receiver vr_losses::SmoothHinge) -> f64 { <vr_losses::SmoothHinge>::width(x0) }
fn use599(x0: f64) -> std::result::Result<vr_losses::SquaredEpsilonInsensitive, vr_losses::LossError> { <vr_losses::SquaredEpsilonInsensitive>::new(x0) }
fn use600<'receiver>(x0: &'receiver vr_losses::SquaredEpsilonInsensitive) -> f64 { <vr_losses::SquaredEpsilonInsensitive>::epsilon(x0) }
fn use601(x0: f64) -> std::result::Result<vr_losses::Tweedie, vr_losses::LossError> { <vr_losses::Tweedie>::new(x0) }
fn use602<'receiver>(x0: &'receiver vr_losses::Tweedie) -> f64 { <vr_losses::Tweedie>::power(x0) }
fn use603(it: *const vr_losses::Gamma) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use604(it: *const vr_losses::Huber) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_core::Loss) { it }
fn use605(it: *const vr_losses::Logistic) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use606(it: *const vr_losses::Poisson) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use607(it: *const vr_losses::SmoothHinge) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_core::Loss) { it }
fn use608(it: *const vr_losses::Squared) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use609(it: *const vr_losses::SquaredEpsilonInsensitive) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + vr_core::Loss) { it }
fn use610(it: *const vr_losses::SquaredHinge) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_core::Loss) { it }
fn use611(it: *const vr_losses::Tweedie) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + vr_core::Loss) { it }
fn use612(it: *const vr_losses::LossError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
use vr_models::Candidate as _;
fn use613(it: &vr_models::Candidate) { if let vr_models::Candidate { strength: x0, scores: x1, mean: x2, standard_error: x3, objectives: x4, converged: x5, .. } = it { let _: *const vr_models::Strength = x0; let _: *const std::vec::Vec<f64> = x1; let _: *const f64 = x2; let _: *const f64 = x3; let _: *const std::vec::Vec<f64> = x4; let _: *const bool = x5; } }
use vr_models::CrossValidation as _;
use vr_models::Error as _;
fn use614() -> vr_models::Error { vr_models::Error::NoLabels }
fn use615(it: &vr_models::Error) { if let vr_models::Error::Label { row: x0, .. } = it { let _: *const usize = x0; } }
fn use616(it: &vr_models::Error) { if let vr_models::Error::Value { what: x0, row: x1, value: x2, expected: x3, .. } = it { let _: *const &'static str = x0; let _: *const usize = x1; let _: *const f64 = x2; let _: *const &'static str = x3; } }
fn use617(it: &vr_models::Error) { if let vr_models::Error::OneClass { label: x0, .. } = it { let _: *const std::string::String = x0; } }
fn use618(it: &vr_models::Error) { if let vr_models::Error::ContinuousTarget { evidence: x0, .. } = it { let _: *const std::string::String = x0; } }
fn use619() -> vr_models::Error { vr_models::Error::TextTarget }
fn use620() -> vr_models::Error { vr_models::Error::TooManyClasses }
fn use621(it: &vr_models::Error) { if let vr_models::Error::OutOfMemory { n_classes: x0, n_rows: x1, n_cols: x2, .. } = it { let _: *const usize = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use622(it: &vr_models::Error) { if let vr_models::Error::UnknownClass { label: x0, classes: x1, .. } = it { let _: *const std::string::String = x0; let _: *const std::string::String = x1; } }
fn use623(it: &vr_models::Error) { if let vr_models::Error::Length { what: x0, found: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use624(it: &vr_models::Error) { if let vr_models::Error::Setting { name: x0, value: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const f64 = x1; let _: *const &'static str = x2; } }
fn use625() -> vr_models::Error { vr_models::Error::MultinomialSolver }
fn use626(x0: std::string::String) -> vr_models::Error { vr_models::Error::Unsupported(x0) }
fn use627(it: &vr_models::Error) { if let vr_models::Error::Undefined { metric: x0, reason: x1, .. } = it { let _: *const vr_models::Metric = x0; let _: *const &'static str = x1; } }
fn use628(it: &vr_models::Error) { if let vr_models::Error::Overflow { row: x0, .. } = it { let _: *const usize = x0; } }
fn use629() -> vr_models::Error { vr_models::Error::Cancelled }
fn use630(it: &vr_models::Error) { if let vr_models::Error::Damaged { path: x0, reason: x1, .. } = it { let _: *const std::option::Option<std::path::PathBuf> = x0; let _: *const std::string::String = x1; } }
fn use631(it: &vr_models::Error) { if let vr_models::Error::NewerFormat { path: x0, version: x1, newest: x2, .. } = it { let _: *const std::option::Option<std::path::PathBuf> = x0; let _: *const u64 = x1; let _: *const u64 = x2; } }
fn use632(it: &vr_models::Error) { if let vr_models::Error::Write { path: x0, cause: x1, .. } = it { let _: *const std::path::PathBuf = x0; let _: *const std::io::Error = x1; } }
fn use633(x0: vr_data::Error) -> vr_models::Error { vr_models::Error::Read(x0) }
fn use634(x0: vr_solvers::SolveError) -> vr_models::Error { vr_models::Error::Solve(x0) }
fn use635(x0: vr_core::PenaltyError) -> vr_models::Error { vr_models::Error::Penalty(x0) }
fn use636(x0: vr_losses::LossError) -> vr_models::Error { vr_models::Error::Loss(x0) }
use vr_models::ClassWeights as _;
fn use637() -> vr_models::ClassWeights { vr_models::ClassWeights::Balanced }
fn use638(x0: std::vec::Vec<(std::string::String, f64,)>) -> vr_models::ClassWeights { vr_models::ClassWeights::ByLabel(x0) }
use vr_models::Estimator as _;
use vr_models::Fit as _;
use vr_models::Progress as _;
fn use639(it: &vr_models::Progress) { if let vr_models::Progress { check: x0, class: x1, point: x2, fold: x3, .. } = it { let _: *const vr_solvers::Check = x0; let _: *const std::option::Option<usize> = x1; let _: *const std::option::Option<usize> = x2; let _: *const std::option::Option<usize> = x3; } }
use vr_models::Strength as _;
fn use640(it: &vr_models::Strength) { if let vr_models::Strength { l1: x0, l2: x1, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; } }
use vr_models::Folds as _;
use vr_models::Grid as _;
use vr_models::Classes as _;
fn use641(x0: std::vec::Vec<f64>) -> vr_models::Classes { vr_models::Classes::Numeric(x0) }
fn use642(x0: std::vec::Vec<std::string::String>) -> vr_models::Classes { vr_models::Classes::Text(x0) }
fn use643(it: vr_models::Classes) { let (vr_models::Classes::Numeric { .. } | vr_models::Classes::Text { .. }) = it; }
use vr_models::Label as _;
fn use644<'a>(x0: f64) -> vr_models::Label<'a> { vr_models::Label::Number(x0) }
fn use645<'a>(x0: &'a str) -> vr_models::Label<'a> { vr_models::Label::Text(x0) }
fn use646<'a>(it: vr_models::Label<'a>) { let (vr_models::Label::Number { .. } | vr_models::Label::Text { .. }) = it; }
use vr_models::Targets as _;
fn use647<'a>(x0: &'a [f64]) -> vr_models::Targets<'a> { vr_models::Targets::Numeric(x0) }
fn use648<'a>(x0: &'a vr_data::TextLabels) -> vr_models::Targets<'a> { vr_models::Targets::Text(x0) }
fn use649<'a>(x0: &'a [f64], x1: usize) -> vr_models::Targets<'a> { vr_models::Targets::Many(x0, x1) }
use vr_models::LossKind as _;
fn use650() -> vr_models::LossKind { vr_models::LossKind::Logistic }
fn use651() -> vr_models::LossKind { vr_models::LossKind::Squared }
fn use652() -> vr_models::LossKind { vr_models::LossKind::SquaredHinge }
fn use653(x0: f64) -> vr_models::LossKind { vr_models::LossKind::SmoothHinge(x0) }
fn use654() -> vr_models::LossKind { vr_models::LossKind::Hinge }
fn use655(x0: f64) -> vr_models::LossKind { vr_models::LossKind::Huber(x0) }
fn use656() -> vr_models::LossKind { vr_models::LossKind::Poisson }
fn use657() -> vr_models::LossKind { vr_models::LossKind::Gamma }
fn use658(x0: f64) -> vr_models::LossKind { vr_models::LossKind::Tweedie(x0) }
fn use659(x0: f64) -> vr_models::LossKind { vr_models::LossKind::Quantile(x0) }
fn use660(x0: f64) -> vr_models::LossKind { vr_models::LossKind::EpsilonInsensitive(x0) }
fn use661(x0: f64) -> vr_models::LossKind { vr_models::LossKind::SquaredEpsilonInsensitive(x0) }
use vr_models::Metric as _;
fn use662() -> vr_models::Metric { vr_models::Metric::Accuracy }
fn use663() -> vr_models::Metric { vr_models::Metric::LogLoss }
fn use664() -> vr_models::Metric { vr_models::Metric::Auc }
fn use665() -> vr_models::Metric { vr_models::Metric::Rmse }
fn use666() -> vr_models::Metric { vr_models::Metric::Mae }
fn use667() -> vr_models::Metric { vr_models::Metric::R2 }
fn use668() -> vr_models::Metric { vr_models::Metric::Deviance }
fn use669() -> vr_models::Metric { vr_models::Metric::DevianceExplained }
fn use670() -> vr_models::Metric { vr_models::Metric::Pinball }
use vr_models::Model as _;
use vr_models::Summary as _;
fn use671(it: &vr_models::Summary) { if let vr_models::Summary { converged: x0, objective: x1, l1: x2, l2: x3, standardize: x4, .. } = it { let _: *const bool = x0; let _: *const f64 = x1; let _: *const f64 = x2; let _: *const f64 = x3; let _: *const bool = x4; } }
use vr_models::Multiclass as _;
fn use672() -> vr_models::Multiclass { vr_models::Multiclass::Multinomial }
fn use673() -> vr_models::Multiclass { vr_models::Multiclass::OneVsRest }
use vr_models::Offset as _;
fn use674(it: &vr_models::Offset) { if let vr_models::Offset { is_exposure: x0, column: x1, .. } = it { let _: *const bool = x0; let _: *const std::option::Option<std::string::String> = x1; } }
use vr_models::Predictions as _;
use vr_models::SolverKind as _;
fn use675(x0: vr_solvers::Auto) -> vr_models::SolverKind { vr_models::SolverKind::Auto(x0) }
fn use676(x0: vr_solvers::Svrg) -> vr_models::SolverKind { vr_models::SolverKind::Svrg(x0) }
fn use677(x0: vr_solvers::Katyusha) -> vr_models::SolverKind { vr_models::SolverKind::Katyusha(x0) }
fn use678(x0: vr_solvers::Saga) -> vr_models::SolverKind { vr_models::SolverKind::Saga(x0) }
fn use679(x0: vr_solvers::Sarah) -> vr_models::SolverKind { vr_models::SolverKind::Sarah(x0) }
fn use680(x0: vr_solvers::Sgd) -> vr_models::SolverKind { vr_models::SolverKind::Sgd(x0) }
fn use681(x0: vr_solvers::ProximalGradient) -> vr_models::SolverKind { vr_models::SolverKind::ProximalGradient(x0) }
fn use682(x0: vr_solvers::Fista) -> vr_models::SolverKind { vr_models::SolverKind::Fista(x0) }
fn use683(x0: vr_solvers::LooplessSvrg) -> vr_models::SolverKind { vr_models::SolverKind::LooplessSvrg(x0) }
fn use684(x0: vr_solvers::Catalyst) -> vr_models::SolverKind { vr_models::SolverKind::Catalyst(x0) }
fn use685(x0: vr_solvers::Sdca) -> vr_models::SolverKind { vr_models::SolverKind::Sdca(x0) }
use vr_models::TrainingSet as _;
#[cfg(feature = "optional")] use vr_models::FaerView as _;
use vr_models::ColumnMajorView as _;
use vr_models::CscView as _;
use vr_models::CsrView as _;
use vr_models::DenseView as _;
use vr_models::PenaltyError as _;
use vr_models::Rows as _;
use vr_models::TargetRange as _;
use vr_models::Weights as _;
fn use686<'receiver>(x0: &'receiver vr_models::CrossValidation) -> vr_models::Metric { <vr_models::CrossValidation>::metric(x0) }
fn use687<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver [vr_models::Candidate] { <vr_models::CrossValidation>::candidates(x0) }
fn use688<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver [std::option::Option<usize>] { <vr_models::CrossValidation>::fold_of_row(x0) }
fn use689<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver vr_models::Candidate { <vr_models::CrossValidation>::best(x0) }
fn use690<'receiver>(x0: &'receiver vr_models::CrossValidation) -> &'receiver vr_models::Candidate { <vr_models::CrossValidation>::one_standard_error(x0) }
fn use691<'receiver>(x0: &'receiver vr_models::Estimator, x1: &vr_models::TrainingSet<'_>, x2: &vr_models::Grid, x3: vr_models::Folds) -> std::result::Result<vr_models::CrossValidation, vr_models::Error> { <vr_models::Estimator>::cross_validate(x0, x1, x2, x3) }
fn use692(x0: vr_models::LossKind) -> vr_models::Estimator { <vr_models::Estimator>::new(x0) }
fn use693(x0: vr_models::Estimator, x1: (impl vr_core::Loss + std::marker::Send + 'static)) -> vr_models::Estimator { <vr_models::Estimator>::custom_loss(x0, x1) }
fn use694<P: vr_core::Penalty + 'static>(x0: vr_models::Estimator, x1: (impl std::ops::Fn(vr_models::Strength) -> P + std::marker::Send + std::marker::Sync + 'static)) -> vr_models::Estimator { <vr_models::Estimator>::custom_penalty::<P>(x0, x1) }
fn use695(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::l1(x0, x1) }
fn use696(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::l2(x0, x1) }
fn use697(x0: vr_models::Estimator, x1: vr_models::Strength) -> vr_models::Estimator { <vr_models::Estimator>::strength(x0, x1) }
fn use698(x0: vr_models::Estimator, x1: f64, x2: f64) -> vr_models::Estimator { <vr_models::Estimator>::cost(x0, x1, x2) }
fn use699(x0: vr_models::Estimator, x1: std::vec::Vec<usize>) -> vr_models::Estimator { <vr_models::Estimator>::groups(x0, x1) }
fn use700(x0: vr_models::Estimator, x1: bool) -> vr_models::Estimator { <vr_models::Estimator>::group_classes(x0, x1) }
fn use701(x0: vr_models::Estimator, x1: std::vec::Vec<f64>) -> vr_models::Estimator { <vr_models::Estimator>::penalty_factors(x0, x1) }
fn use702(x0: vr_models::Estimator, x1: f64, x2: f64) -> vr_models::Estimator { <vr_models::Estimator>::bounds(x0, x1, x2) }
fn use703(x0: vr_models::Estimator, x1: std::vec::Vec<(f64, f64,)>) -> vr_models::Estimator { <vr_models::Estimator>::column_bounds(x0, x1) }
fn use704(x0: vr_models::Estimator, x1: bool) -> vr_models::Estimator { <vr_models::Estimator>::intercept(x0, x1) }
fn use705(x0: vr_models::Estimator, x1: bool) -> vr_models::Estimator { <vr_models::Estimator>::standardize(x0, x1) }
fn use706(x0: vr_models::Estimator, x1: vr_models::Multiclass) -> vr_models::Estimator { <vr_models::Estimator>::multiclass(x0, x1) }
fn use707(x0: vr_models::Estimator, x1: vr_models::ClassWeights) -> vr_models::Estimator { <vr_models::Estimator>::class_weights(x0, x1) }
fn use708(x0: vr_models::Estimator, x1: (impl std::convert::Into<vr_models::SolverKind>)) -> vr_models::Estimator { <vr_models::Estimator>::solver(x0, x1) }
fn use709(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::tolerance(x0, x1) }
fn use710(x0: vr_models::Estimator, x1: f64) -> vr_models::Estimator { <vr_models::Estimator>::max_passes(x0, x1) }
fn use711(x0: vr_models::Estimator, x1: u64) -> vr_models::Estimator { <vr_models::Estimator>::seed(x0, x1) }
fn use712(x0: vr_models::Estimator, x1: usize) -> vr_models::Estimator { <vr_models::Estimator>::threads(x0, x1) }
fn use713(x0: vr_models::Estimator, x1: vr_models::Model) -> vr_models::Estimator { <vr_models::Estimator>::warm_start(x0, x1) }
fn use714(x0: vr_models::Estimator, x1: (impl std::ops::Fn(&vr_models::Progress) -> std::ops::ControlFlow<()> + std::marker::Send + std::marker::Sync + 'static)) -> vr_models::Estimator { <vr_models::Estimator>::observer(x0, x1) }
fn use715<'receiver>(x0: &'receiver vr_models::Estimator, x1: &vr_models::TrainingSet<'_>, x2: &vr_models::Grid) -> std::result::Result<std::vec::Vec<vr_models::Fit>, vr_models::Error> { <vr_models::Estimator>::path(x0, x1, x2) }
fn use716<'receiver>(x0: &'receiver vr_models::Estimator, x1: &vr_models::TrainingSet<'_>) -> std::result::Result<vr_models::Fit, vr_models::Error> { <vr_models::Estimator>::fit(x0, x1) }
fn use717<'receiver>(x0: &'receiver vr_models::Fit) -> &'receiver vr_models::Model { <vr_models::Fit>::model(x0) }
fn use718(x0: vr_models::Fit) -> vr_models::Model { <vr_models::Fit>::into_model(x0) }
fn use719<'receiver>(x0: &'receiver vr_models::Fit) -> vr_models::Strength { <vr_models::Fit>::strength(x0) }
fn use720<'receiver>(x0: &'receiver vr_models::Fit) -> bool { <vr_models::Fit>::converged(x0) }
fn use721<'receiver>(x0: &'receiver vr_models::Fit) -> bool { <vr_models::Fit>::is_proved(x0) }
fn use722<'receiver>(x0: &'receiver vr_models::Fit) -> std::option::Option<usize> { <vr_models::Fit>::separating_column(x0) }
fn use723<'receiver>(x0: &'receiver vr_models::Fit) -> f64 { <vr_models::Fit>::objective(x0) }
fn use724<'receiver>(x0: &'receiver vr_models::Fit) -> std::option::Option<f64> { <vr_models::Fit>::gap(x0) }
fn use725<'receiver>(x0: &'receiver vr_models::Fit) -> f64 { <vr_models::Fit>::passes(x0) }
fn use726<'receiver>(x0: &'receiver vr_models::Fit) -> &'receiver [vr_solvers::Report] { <vr_models::Fit>::reports(x0) }
fn use727(x0: usize) -> vr_models::Folds { <vr_models::Folds>::new(x0) }
fn use728() -> vr_models::Folds { <vr_models::Folds>::given() }
fn use729(x0: vr_models::Folds, x1: vr_models::Metric) -> vr_models::Folds { <vr_models::Folds>::metric(x0, x1) }
fn use730() -> vr_models::Grid { <vr_models::Grid>::l1() }
fn use731() -> vr_models::Grid { <vr_models::Grid>::l2() }
fn use732(x0: f64) -> vr_models::Grid { <vr_models::Grid>::elastic_net(x0) }
fn use733(x0: vr_models::Grid, x1: usize) -> vr_models::Grid { <vr_models::Grid>::points(x0, x1) }
fn use734(x0: vr_models::Grid, x1: f64) -> vr_models::Grid { <vr_models::Grid>::min_ratio(x0, x1) }
fn use735(x0: vr_models::Grid, x1: std::vec::Vec<f64>) -> vr_models::Grid { <vr_models::Grid>::values(x0, x1) }
fn use736<'receiver>(x0: &'receiver vr_models::Classes) -> usize { <vr_models::Classes>::count(x0) }
fn use737<'receiver>(x0: &'receiver vr_models::Classes, x1: usize) -> vr_models::Label<'receiver> { <vr_models::Classes>::label(x0, x1) }
fn use738<'receiver>(x0: &'receiver vr_models::Classes) -> (impl std::iter::ExactSizeIterator<Item = vr_models::Label<'receiver>>) { <vr_models::Classes>::iter(x0) }
fn use739<'receiver>(x0: &'receiver vr_models::Classes, x1: vr_models::Label<'_>) -> std::option::Option<usize> { <vr_models::Classes>::position(x0, x1) }
fn use740(x0: vr_models::LossKind) -> bool { <vr_models::LossKind>::is_classifier(x0) }
fn use741(x0: vr_models::LossKind) -> vr_core::TargetRange { <vr_models::LossKind>::target_range(x0) }
fn use742(x0: vr_models::LossKind, x1: f64) -> f64 { <vr_models::LossKind>::mean(x0, x1) }
fn use743(x0: vr_models::LossKind) -> std::option::Option<f64> { <vr_models::LossKind>::parameter(x0) }
fn use744(x0: vr_models::Metric) -> bool { <vr_models::Metric>::is_maximized(x0) }
fn use745(x0: vr_models::LossKind) -> &'static [vr_models::Metric] { <vr_models::Metric>::all_for(x0) }
fn use746(x0: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::load(x0) }
fn use747(x0: &str) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::from_text(x0) }
fn use748<'receiver>(x0: &'receiver vr_models::Model) -> std::string::String { <vr_models::Model>::to_json(x0) }
fn use749<'receiver>(x0: &'receiver vr_models::Model, x1: (impl std::convert::AsRef<std::path::Path>)) -> std::result::Result<(), vr_models::Error> { <vr_models::Model>::save(x0, x1) }
fn use750<'receiver>(x0: &'receiver vr_models::Model) -> std::result::Result<std::string::String, vr_models::Error> { <vr_models::Model>::to_liblinear(x0) }
fn use751(x0: vr_models::LossKind, x1: std::option::Option<vr_models::Classes>, x2: &[std::vec::Vec<f64>], x3: &[f64]) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::new(x0, x1, x2, x3) }
fn use752(x0: vr_models::Model, x1: vr_models::Classes) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::with_classes(x0, x1) }
fn use753(x0: vr_models::Model, x1: vr_data::Schema) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::with_schema(x0, x1) }
fn use754(x0: vr_models::Model, x1: vr_models::Multiclass) -> std::result::Result<vr_models::Model, vr_models::Error> { <vr_models::Model>::with_multiclass(x0, x1) }
fn use755(x0: vr_models::Model, x1: bool) -> vr_models::Model { <vr_models::Model>::with_unit_rows(x0, x1) }
fn use756(x0: vr_models::Model, x1: bool) -> vr_models::Model { <vr_models::Model>::with_offsets(x0, x1) }
fn use757<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<&'receiver [usize]> { <vr_models::Model>::tie_order(x0) }
fn use758<'receiver>(x0: &'receiver vr_models::Model) -> vr_models::LossKind { <vr_models::Model>::loss(x0) }
fn use759<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<&'receiver vr_models::Classes> { <vr_models::Model>::classes(x0) }
fn use760<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<vr_models::Multiclass> { <vr_models::Model>::multiclass(x0) }
fn use761<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver [std::string::String] { <vr_models::Model>::targets(x0) }
fn use762<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<&'receiver vr_models::Offset> { <vr_models::Model>::offset(x0) }
fn use763<'receiver>(x0: &'receiver vr_models::Model) -> usize { <vr_models::Model>::n_cols(x0) }
fn use764<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver [vr_models::Weights] { <vr_models::Model>::weights(x0) }
fn use765<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver [f64] { <vr_models::Model>::intercepts(x0) }
fn use766<'receiver>(x0: &'receiver vr_models::Model) -> &'receiver vr_data::Schema { <vr_models::Model>::schema(x0) }
fn use767<'receiver>(x0: &'receiver vr_models::Model) -> bool { <vr_models::Model>::normalizes_rows(x0) }
fn use768<'receiver>(x0: &'receiver vr_models::Model) -> std::option::Option<&'receiver vr_models::Summary> { <vr_models::Model>::summary(x0) }
fn use769<'receiver, M: vr_core::Rows>(x0: &'receiver vr_models::Model, x1: &M) -> std::result::Result<vr_models::Predictions<'receiver>, vr_models::Error> { <vr_models::Model>::predict::<M>(x0, x1) }
fn use770<'a>(x0: vr_models::Predictions<'a>, x1: &[f64]) -> std::result::Result<vr_models::Predictions<'a>, vr_models::Error> { <vr_models::Predictions<'a>>::with_offsets(x0, x1) }
fn use771<'a>(x0: vr_models::Predictions<'a>, x1: &[f64]) -> std::result::Result<vr_models::Predictions<'a>, vr_models::Error> { <vr_models::Predictions<'a>>::with_exposures(x0, x1) }
fn use772<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>) -> usize { <vr_models::Predictions<'a>>::n_rows(x0) }
fn use773<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: &[usize]) -> vr_models::Predictions<'a> { <vr_models::Predictions<'a>>::select(x0, x1) }
fn use774<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> &'receiver [f64] { <vr_models::Predictions<'a>>::scores(x0, x1) }
fn use775<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> (impl std::iter::ExactSizeIterator<Item = f64>) { <vr_models::Predictions<'a>>::values(x0, x1) }
fn use776<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> vr_models::Label<'a> { <vr_models::Predictions<'a>>::label(x0, x1) }
fn use777<'receiver, 'a>(x0: &'receiver vr_models::Predictions<'a>, x1: usize) -> std::option::Option<std::vec::Vec<f64>> { <vr_models::Predictions<'a>>::probabilities(x0, x1) }
fn use778<'receiver, 'owner, 't>(x0: &'receiver vr_models::Predictions<'owner>, x1: vr_models::Metric, x2: (impl std::convert::Into<vr_models::Targets<'t>>)) -> std::result::Result<f64, vr_models::Error> { <vr_models::Predictions<'owner>>::evaluate(x0, x1, x2) }
const fn use779() -> &'static [&'static str] { <vr_models::SolverKind>::NAMES }
fn use780(x0: vr_models::SolverKind, x1: f64) -> std::option::Option<vr_models::SolverKind> { <vr_models::SolverKind>::with_step(x0, x1) }
fn use781<'a, M: vr_core::Rows>(x0: &'a M, x1: (impl std::convert::Into<vr_models::Targets<'a>>)) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::new::<M>(x0, x1) }
fn use782<'a>(x0: &'a vr_data::Dataset) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::from_dataset(x0) }
fn use783<'a>(x0: vr_models::TrainingSet<'a>, x1: &'a [f64], x2: &'a [std::string::String]) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::with_targets(x0, x1, x2) }
fn use784<'a>(x0: vr_models::TrainingSet<'a>, x1: &'a [f64]) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::with_offsets(x0, x1) }
fn use785<'a>(x0: vr_models::TrainingSet<'a>, x1: &[f64]) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::with_exposures(x0, x1) }
fn use786<'a>(x0: vr_models::TrainingSet<'a>, x1: &'a str) -> vr_models::TrainingSet<'a> { <vr_models::TrainingSet<'a>>::with_offset_column(x0, x1) }
fn use787<'a>(x0: vr_models::TrainingSet<'a>, x1: &'a [usize]) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::with_row_groups(x0, x1) }
fn use788<'a>(x0: vr_models::TrainingSet<'a>, x1: &'a [f64]) -> std::result::Result<vr_models::TrainingSet<'a>, vr_models::Error> { <vr_models::TrainingSet<'a>>::with_sample_weights(x0, x1) }
fn use789<'a>(x0: vr_models::TrainingSet<'a>, x1: bool) -> vr_models::TrainingSet<'a> { <vr_models::TrainingSet<'a>>::with_unit_rows(x0, x1) }
fn use790<'receiver, 'a>(x0: &'receiver vr_models::TrainingSet<'a>) -> usize { <vr_models::TrainingSet<'a>>::n_rows(x0) }
fn use791<'receiver, 'a>(x0: &'receiver vr_models::TrainingSet<'a>) -> usize { <vr_models::TrainingSet<'a>>::n_cols(x0) }
fn use792<'receiver>(x0: &'receiver vr_models::Weights, x1: usize) -> f64 { <vr_models::Weights>::get(x0, x1) }
fn use793<'receiver>(x0: &'receiver vr_models::Weights) -> (impl std::iter::Iterator<Item = (usize, f64,)>) { <vr_models::Weights>::nonzeros(x0) }
fn use794<'receiver>(x0: &'receiver vr_models::Weights) -> std::vec::Vec<f64> { <vr_models::Weights>::to_vec(x0) }
fn use795(it: *const vr_models::Candidate) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use796(it: *const vr_models::CrossValidation) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use797(it: *const vr_models::Error) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<vr_data::Error> + std::convert::From<vr_solvers::SolveError> + std::convert::From<vr_core::PenaltyError> + std::convert::From<vr_losses::LossError>) { it }
fn use798(it: *const vr_models::ClassWeights) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use799(it: *const vr_models::Estimator) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::clone::Clone + std::fmt::Debug) { it }
fn use800(it: *const vr_models::Fit) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use801(it: *const vr_models::Progress) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use802(it: *const vr_models::Strength) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use803(it: *const vr_models::Folds) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq) { it }
fn use804(it: *const vr_models::Grid) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use805(it: *const vr_models::Classes) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use806<'a>(it: *const vr_models::Label<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use807<'owner>(it: *const vr_models::Label<'owner>) -> *const (impl ?Sized + std::fmt::Display) { it }
fn use808<'a>(it: *const vr_models::Targets<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::convert::From<&'a [f64]> + std::convert::From<&'a std::vec::Vec<f64>> + std::convert::From<&'a vr_data::TextLabels> + std::convert::From<&'a vr_data::Labels>) { it }
fn use809<'a, const N: usize>(it: *const vr_models::Targets<'a>) -> *const (impl ?Sized + std::convert::From<&'a [f64; N]>) { it }
fn use810(it: *const vr_models::LossKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use811(it: *const vr_models::Metric) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::fmt::Display) { it }
fn use812(it: *const vr_models::Model) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use813(it: *const vr_models::Summary) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + serde::Serialize) { it }
fn use814<'de>(it: *const vr_models::Summary) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use815(it: *const vr_models::Multiclass) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + serde::Serialize) { it }
fn use816<'de>(it: *const vr_models::Multiclass) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use817(it: *const vr_models::Offset) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + serde::Serialize) { it }
fn use818<'de>(it: *const vr_models::Offset) -> *const (impl ?Sized + serde::Deserialize<'de>) { it }
fn use819<'a>(it: *const vr_models::Predictions<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use820(it: *const vr_models::SolverKind) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::convert::From<vr_solvers::Auto> + std::convert::From<vr_solvers::Svrg> + std::convert::From<vr_solvers::Katyusha> + std::convert::From<vr_solvers::Saga> + std::convert::From<vr_solvers::Sarah> + std::convert::From<vr_solvers::Sgd> + std::convert::From<vr_solvers::ProximalGradient> + std::convert::From<vr_solvers::Fista> + std::convert::From<vr_solvers::LooplessSvrg> + std::convert::From<vr_solvers::Catalyst> + std::convert::From<vr_solvers::Sdca> + std::default::Default + std::str::FromStr<Err = vr_models::Error>) { it }
fn use821<'a>(it: *const vr_models::TrainingSet<'a>) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin) { it }
fn use822<'owner>(it: *const vr_models::TrainingSet<'owner>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use823(it: *const vr_models::Weights) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
use vr_plot::Axis as _;
use vr_plot::DotPlot as _;
use vr_plot::LinePlot as _;
use vr_plot::Series as _;
fn use824(x0: (impl std::convert::Into<std::string::String>)) -> vr_plot::Axis { <vr_plot::Axis>::linear(x0) }
fn use825(x0: (impl std::convert::Into<std::string::String>)) -> vr_plot::Axis { <vr_plot::Axis>::log(x0) }
fn use826(x0: vr_plot::Axis, x1: f64) -> vr_plot::Axis { <vr_plot::Axis>::min(x0, x1) }
fn use827(x0: vr_plot::Axis, x1: f64) -> vr_plot::Axis { <vr_plot::Axis>::max(x0, x1) }
fn use828(x0: vr_plot::Axis) -> vr_plot::Axis { <vr_plot::Axis>::reversed(x0) }
fn use829(x0: vr_plot::Axis) -> vr_plot::DotPlot { <vr_plot::DotPlot>::new(x0) }
fn use830(x0: vr_plot::DotPlot, x1: (impl std::convert::Into<std::string::String>)) -> vr_plot::DotPlot { <vr_plot::DotPlot>::title(x0, x1) }
fn use831<S: std::convert::AsRef<str>>(x0: vr_plot::DotPlot, x1: (impl std::convert::Into<std::string::String>), x2: (impl std::iter::IntoIterator<Item = (S, f64,)>)) -> vr_plot::DotPlot { <vr_plot::DotPlot>::row::<S>(x0, x1, x2) }
fn use832<'receiver>(x0: &'receiver vr_plot::DotPlot) -> std::string::String { <vr_plot::DotPlot>::to_svg(x0) }
fn use833(x0: vr_plot::Axis, x1: vr_plot::Axis) -> vr_plot::LinePlot { <vr_plot::LinePlot>::new(x0, x1) }
fn use834(x0: vr_plot::LinePlot, x1: (impl std::convert::Into<std::string::String>)) -> vr_plot::LinePlot { <vr_plot::LinePlot>::title(x0, x1) }
fn use835(x0: vr_plot::LinePlot, x1: u32, x2: u32) -> vr_plot::LinePlot { <vr_plot::LinePlot>::size(x0, x1, x2) }
fn use836(x0: vr_plot::LinePlot, x1: vr_plot::Series) -> vr_plot::LinePlot { <vr_plot::LinePlot>::series(x0, x1) }
fn use837(x0: vr_plot::LinePlot, x1: f64, x2: (impl std::convert::Into<std::string::String>)) -> vr_plot::LinePlot { <vr_plot::LinePlot>::rule(x0, x1, x2) }
fn use838<'receiver>(x0: &'receiver vr_plot::LinePlot) -> std::string::String { <vr_plot::LinePlot>::to_svg(x0) }
fn use839(x0: (impl std::convert::Into<std::string::String>), x1: (impl std::iter::IntoIterator<Item = (f64, f64,)>)) -> vr_plot::Series { <vr_plot::Series>::new(x0, x1) }
fn use840(x0: vr_plot::Series, x1: usize) -> vr_plot::Series { <vr_plot::Series>::color(x0, x1) }
fn use841(x0: vr_plot::Series) -> vr_plot::Series { <vr_plot::Series>::dashed(x0) }
fn use842(x0: vr_plot::Series) -> vr_plot::Series { <vr_plot::Series>::dotted(x0) }
fn use843(x0: vr_plot::Series) -> vr_plot::Series { <vr_plot::Series>::markers(x0) }
fn use844(x0: vr_plot::Series, x1: (impl std::iter::IntoIterator<Item = f64>)) -> vr_plot::Series { <vr_plot::Series>::error_bars(x0, x1) }
fn use845(x0: vr_plot::Series, x1: (impl std::iter::IntoIterator<Item = (f64, f64,)>)) -> vr_plot::Series { <vr_plot::Series>::band(x0, x1) }
fn use846(it: *const vr_plot::Axis) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use847(it: *const vr_plot::DotPlot) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use848(it: *const vr_plot::LinePlot) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
fn use849(it: *const vr_plot::Series) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug) { it }
use vr_solvers::Auto as _;
use vr_solvers::Control as _;
use vr_solvers::Kink as _;
fn use850() -> vr_solvers::Kink { vr_solvers::Kink::Hinge }
fn use851(x0: f64) -> vr_solvers::Kink { vr_solvers::Kink::Quantile(x0) }
fn use852(x0: f64) -> vr_solvers::Kink { vr_solvers::Kink::EpsilonInsensitive(x0) }
use vr_solvers::SolveError as _;
fn use853() -> vr_solvers::SolveError { vr_solvers::SolveError::NoRows }
fn use854() -> vr_solvers::SolveError { vr_solvers::SolveError::TooLarge }
fn use855(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Length { what: x0, found: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const usize = x1; let _: *const usize = x2; } }
fn use856(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Target { row: x0, value: x1, expected: x2, .. } = it { let _: *const usize = x0; let _: *const f64 = x1; let _: *const &'static str = x2; } }
fn use857(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::SampleWeight { row: x0, value: x1, .. } = it { let _: *const usize = x0; let _: *const f64 = x1; } }
fn use858() -> vr_solvers::SolveError { vr_solvers::SolveError::NoWeight }
fn use859() -> vr_solvers::SolveError { vr_solvers::SolveError::OneClass }
fn use860(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::EmptyClass { class: x0, .. } = it { let _: *const usize = x0; } }
fn use861(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Setting { name: x0, value: x1, expected: x2, .. } = it { let _: *const &'static str = x0; let _: *const f64 = x1; let _: *const &'static str = x2; } }
fn use862() -> vr_solvers::SolveError { vr_solvers::SolveError::Magnitude }
fn use863(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Diverged { passes: x0, objective: x1, best: x2, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; let _: *const f64 = x2; } }
fn use864(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::NegativeGap { gap: x0, .. } = it { let _: *const f64 = x0; } }
fn use865(it: &vr_solvers::SolveError) { if let vr_solvers::SolveError::Unsupported { what: x0, .. } = it { let _: *const &'static str = x0; } }
use vr_solvers::FiniteSum as _;
fn use866<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It) -> usize { <It as vr_solvers::FiniteSum>::n_terms(x0) }
fn use867<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It) -> usize { <It as vr_solvers::FiniteSum>::dimension(x0) }
fn use868<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It, x1: usize) -> f64 { <It as vr_solvers::FiniteSum>::smoothness(x0, x1) }
fn use869<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It, x1: usize, x2: &[f64]) -> f64 { <It as vr_solvers::FiniteSum>::value(x0, x1, x2) }
fn use870<'receiver, It: vr_solvers::FiniteSum>(x0: &'receiver It, x1: usize, x2: &[f64], x3: f64, x4: &mut [f64]) { <It as vr_solvers::FiniteSum>::add_gradient(x0, x1, x2, x3, x4) }
fn use871(_: &dyn vr_solvers::FiniteSum) {  }
fn use872<It: vr_solvers::FiniteSum>(it: It) -> impl std::marker::Sync { it }
#[derive(Clone, Copy)] struct LeastFiniteSum;
impl vr_solvers::FiniteSum for LeastFiniteSum { fn n_terms(self: &Self) -> usize { unreachable!() } fn dimension(self: &Self) -> usize { unreachable!() } fn smoothness(self: &Self, _: usize) -> f64 { unreachable!() } fn value(self: &Self, _: usize, _: &[f64]) -> f64 { unreachable!() } fn add_gradient(self: &Self, _: usize, _: &[f64], _: f64, _: &mut [f64]) { unreachable!() } }
#[derive(Clone, Copy)] struct FullFiniteSum;
impl vr_solvers::FiniteSum for FullFiniteSum { fn n_terms(self: &Self) -> usize { unreachable!() } fn dimension(self: &Self) -> usize { unreachable!() } fn smoothness(self: &Self, _: usize) -> f64 { unreachable!() } fn value(self: &Self, _: usize, _: &[f64]) -> f64 { unreachable!() } fn add_gradient(self: &Self, _: usize, _: &[f64], _: f64, _: &mut [f64]) { unreachable!() } }
use vr_solvers::Fista as _;
use vr_solvers::ProximalGradient as _;
use vr_solvers::Catalyst as _;
use vr_solvers::LooplessSvrg as _;
use vr_solvers::Saga as _;
use vr_solvers::Sarah as _;
use vr_solvers::Sgd as _;
use vr_solvers::Katyusha as _;
use vr_solvers::ShortStep as _;
fn use873() -> vr_solvers::ShortStep { vr_solvers::ShortStep::Prox }
fn use874() -> vr_solvers::ShortStep { vr_solvers::ShortStep::Momentum }
use vr_solvers::HingeProblem as _;
use vr_solvers::KinkProblem as _;
use vr_solvers::MultinomialProblem as _;
use vr_solvers::MultinomialSolution as _;
use vr_solvers::MultinomialSolver as _;
fn use875<'receiver, It: vr_solvers::MultinomialSolver, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'receiver It, x1: &vr_solvers::MultinomialProblem<'_, M, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::MultinomialSolution, vr_solvers::SolveError> { <It as vr_solvers::MultinomialSolver>::solve_multinomial::<M, P>(x0, x1, x2) }
use vr_solvers::Problem as _;
use vr_solvers::Sampling as _;
fn use876() -> vr_solvers::Sampling { vr_solvers::Sampling::Uniform }
fn use877() -> vr_solvers::Sampling { vr_solvers::Sampling::Importance }
fn use878() -> vr_solvers::Sampling { vr_solvers::Sampling::Shuffled }
use vr_solvers::Sdca as _;
use vr_solvers::Update as _;
fn use879() -> vr_solvers::Update { vr_solvers::Update::Gradient }
fn use880() -> vr_solvers::Update { vr_solvers::Update::Prox }
use vr_solvers::Smoothing as _;
use vr_solvers::Cause as _;
fn use881() -> vr_solvers::Cause { vr_solvers::Cause::Separation }
fn use882(it: &vr_solvers::Cause) { if let vr_solvers::Cause::ColumnScales { ratio: x0, .. } = it { let _: *const f64 = x0; } }
fn use883() -> vr_solvers::Cause { vr_solvers::Cause::Magnitude }
fn use884() -> vr_solvers::Cause { vr_solvers::Cause::LargeStep }
fn use885() -> vr_solvers::Cause { vr_solvers::Cause::Rounding }
fn use886() -> vr_solvers::Cause { vr_solvers::Cause::SlowProgress }
fn use887() -> vr_solvers::Cause { vr_solvers::Cause::PartialSeparation }
fn use888() -> vr_solvers::Cause { vr_solvers::Cause::ColumnOffset }
fn use889() -> vr_solvers::Cause { vr_solvers::Cause::InterceptScale }
use vr_solvers::Check as _;
fn use890(it: &vr_solvers::Check) { if let vr_solvers::Check { passes: x0, seconds: x1, objective: x2, gap: x3, residual: x4, .. } = it { let _: *const f64 = x0; let _: *const f64 = x1; let _: *const f64 = x2; let _: *const std::option::Option<f64> = x3; let _: *const std::option::Option<f64> = x4; } }
use vr_solvers::Report as _;
use vr_solvers::Solution as _;
use vr_solvers::Stop as _;
fn use891() -> vr_solvers::Stop { vr_solvers::Stop::Converged }
fn use892() -> vr_solvers::Stop { vr_solvers::Stop::Budget }
fn use893() -> vr_solvers::Stop { vr_solvers::Stop::Cancelled }
fn use894() -> vr_solvers::Stop { vr_solvers::Stop::Stalled }
fn use895() -> vr_solvers::Stop { vr_solvers::Stop::Separable }
use vr_solvers::Epoch as _;
use vr_solvers::Stochastic as _;
use vr_solvers::StochasticMethod as _;
const fn use896<It: vr_solvers::StochasticMethod>() -> &'static str { <It as vr_solvers::StochasticMethod>::NAME }
const fn use897<It: vr_solvers::StochasticMethod>() -> f64 { <It as vr_solvers::StochasticMethod>::DEFAULT_STEP }
fn use898<'receiver, It: vr_solvers::StochasticMethod>(x0: &'receiver mut It, x1: &mut vr_solvers::Epoch<'_>) { <It as vr_solvers::StochasticMethod>::advance(x0, x1) }
#[derive(Clone, Copy)] struct LeastStochasticMethod;
impl vr_solvers::StochasticMethod for LeastStochasticMethod { const NAME: &'static str = unreachable!(); const DEFAULT_STEP: f64 = unreachable!(); fn advance(self: &mut Self, _: &mut vr_solvers::Epoch<'_>) { unreachable!() } }
#[derive(Clone, Copy)] struct FullStochasticMethod;
impl vr_solvers::StochasticMethod for FullStochasticMethod { const NAME: &'static str = unreachable!(); const DEFAULT_STEP: f64 = unreachable!(); fn advance(self: &mut Self, _: &mut vr_solvers::Epoch<'_>) { unreachable!() } }
use vr_solvers::EpochLength as _;
fn use899(x0: f64) -> vr_solvers::EpochLength { vr_solvers::EpochLength::Fixed(x0) }
fn use900(x0: f64) -> vr_solvers::EpochLength { vr_solvers::EpochLength::Growing(x0) }
fn use901() -> vr_solvers::EpochLength { vr_solvers::EpochLength::Adaptive }
fn use902() -> vr_solvers::EpochLength { vr_solvers::EpochLength::PlusPlus }
use vr_solvers::Snapshot as _;
fn use903() -> vr_solvers::Snapshot { vr_solvers::Snapshot::Last }
fn use904() -> vr_solvers::Snapshot { vr_solvers::Snapshot::Average }
fn use905() -> vr_solvers::Snapshot { vr_solvers::Snapshot::AverageBeforeLast }
use vr_solvers::Start as _;
fn use906() -> vr_solvers::Start { vr_solvers::Start::Last }
fn use907() -> vr_solvers::Start { vr_solvers::Start::Snapshot }
use vr_solvers::StepSchedule as _;
fn use908() -> vr_solvers::StepSchedule { vr_solvers::StepSchedule::Fixed }
fn use909(x0: f64) -> vr_solvers::StepSchedule { vr_solvers::StepSchedule::Growing(x0) }
use vr_solvers::Svrg as _;
#[cfg(feature = "optional")] use vr_solvers::FaerView as _;
use vr_solvers::ColumnMajorView as _;
use vr_solvers::CscView as _;
use vr_solvers::CsrView as _;
use vr_solvers::DenseView as _;
use vr_solvers::ElasticNet as _;
use vr_solvers::Loss as _;
use vr_solvers::Penalty as _;
use vr_solvers::Rows as _;
use vr_solvers::Solver as _;
fn use910<'receiver, It: vr_solvers::Solver, M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(x0: &'receiver It, x1: &vr_solvers::Problem<'_, M, L, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <It as vr_solvers::Solver>::solve::<M, L, P>(x0, x1, x2) }
fn use911() -> vr_solvers::Auto { <vr_solvers::Auto>::new() }
fn use912<'a>() -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::new() }
fn use913<'a>(x0: vr_solvers::Control<'a>, x1: f64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::tolerance(x0, x1) }
fn use914<'a>(x0: vr_solvers::Control<'a>, x1: f64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::max_passes(x0, x1) }
fn use915<'a>(x0: vr_solvers::Control<'a>, x1: u64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::seed(x0, x1) }
fn use916<'a>(x0: vr_solvers::Control<'a>, x1: usize) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::threads(x0, x1) }
fn use917<'a>(x0: vr_solvers::Control<'a>, x1: vr_core::Simd) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::simd(x0, x1) }
fn use918<'a>(x0: vr_solvers::Control<'a>, x1: &'a [f64], x2: f64) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::warm_start(x0, x1, x2) }
fn use919<'a>(x0: vr_solvers::Control<'a>, x1: &'a [std::vec::Vec<f64>], x2: &'a [f64]) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::warm_start_multinomial(x0, x1, x2) }
fn use920<'a>(x0: vr_solvers::Control<'a>, x1: (impl std::ops::FnMut(&vr_solvers::Check, &[f64]) -> std::ops::ControlFlow<()> + 'a)) -> vr_solvers::Control<'a> { <vr_solvers::Control<'a>>::observer(x0, x1) }
fn use921() -> vr_solvers::Fista { <vr_solvers::Fista>::new() }
fn use922(x0: vr_solvers::Fista, x1: f64) -> vr_solvers::Fista { <vr_solvers::Fista>::step(x0, x1) }
fn use923(x0: vr_solvers::Fista, x1: vr_solvers::Update) -> vr_solvers::Fista { <vr_solvers::Fista>::update(x0, x1) }
fn use924() -> vr_solvers::ProximalGradient { <vr_solvers::ProximalGradient>::new() }
fn use925(x0: vr_solvers::ProximalGradient, x1: f64) -> vr_solvers::ProximalGradient { <vr_solvers::ProximalGradient>::step(x0, x1) }
fn use926(x0: vr_solvers::ProximalGradient, x1: vr_solvers::Update) -> vr_solvers::ProximalGradient { <vr_solvers::ProximalGradient>::update(x0, x1) }
fn use927() -> vr_solvers::Catalyst { <vr_solvers::Catalyst>::new() }
fn use928(x0: vr_solvers::Catalyst, x1: f64) -> vr_solvers::Catalyst { <vr_solvers::Catalyst>::step(x0, x1) }
fn use929(x0: vr_solvers::Catalyst, x1: vr_solvers::Update) -> vr_solvers::Catalyst { <vr_solvers::Catalyst>::update(x0, x1) }
fn use930() -> vr_solvers::LooplessSvrg { <vr_solvers::LooplessSvrg>::new() }
fn use931(x0: vr_solvers::LooplessSvrg, x1: f64) -> vr_solvers::LooplessSvrg { <vr_solvers::LooplessSvrg>::step(x0, x1) }
fn use932(x0: vr_solvers::LooplessSvrg, x1: vr_solvers::Update) -> vr_solvers::LooplessSvrg { <vr_solvers::LooplessSvrg>::update(x0, x1) }
fn use933() -> vr_solvers::Saga { <vr_solvers::Saga>::new() }
fn use934(x0: vr_solvers::Saga, x1: f64) -> vr_solvers::Saga { <vr_solvers::Saga>::step(x0, x1) }
fn use935(x0: vr_solvers::Saga, x1: vr_solvers::Update) -> vr_solvers::Saga { <vr_solvers::Saga>::update(x0, x1) }
fn use936() -> vr_solvers::Sarah { <vr_solvers::Sarah>::new() }
fn use937(x0: vr_solvers::Sarah, x1: f64) -> vr_solvers::Sarah { <vr_solvers::Sarah>::step(x0, x1) }
fn use938(x0: vr_solvers::Sarah, x1: vr_solvers::Update) -> vr_solvers::Sarah { <vr_solvers::Sarah>::update(x0, x1) }
fn use939() -> vr_solvers::Sgd { <vr_solvers::Sgd>::new() }
fn use940(x0: vr_solvers::Sgd, x1: f64) -> vr_solvers::Sgd { <vr_solvers::Sgd>::step(x0, x1) }
fn use941(x0: vr_solvers::Sgd, x1: vr_solvers::Update) -> vr_solvers::Sgd { <vr_solvers::Sgd>::update(x0, x1) }
fn use942() -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::new() }
fn use943(x0: vr_solvers::Katyusha, x1: f64) -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::step(x0, x1) }
fn use944(x0: vr_solvers::Katyusha, x1: vr_solvers::Update) -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::update(x0, x1) }
fn use945(x0: vr_solvers::Katyusha, x1: vr_solvers::ShortStep) -> vr_solvers::Katyusha { <vr_solvers::Katyusha>::short_step(x0, x1) }
fn use946<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'a M, x1: &'a [f64], x2: P) -> std::result::Result<vr_solvers::HingeProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::HingeProblem<'a, M, P>>::new(x0, x1, x2) }
fn use947<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::HingeProblem<'a, M, P>, x1: bool) -> vr_solvers::HingeProblem<'a, M, P> { <vr_solvers::HingeProblem<'a, M, P>>::with_intercept(x0, x1) }
fn use948<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::HingeProblem<'a, M, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::HingeProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::HingeProblem<'a, M, P>>::with_sample_weights(x0, x1) }
fn use949<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'a M, x1: &'a [f64], x2: vr_solvers::Kink, x3: P) -> std::result::Result<vr_solvers::KinkProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::KinkProblem<'a, M, P>>::new(x0, x1, x2, x3) }
fn use950<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::KinkProblem<'a, M, P>, x1: bool) -> vr_solvers::KinkProblem<'a, M, P> { <vr_solvers::KinkProblem<'a, M, P>>::with_intercept(x0, x1) }
fn use951<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::KinkProblem<'a, M, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::KinkProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::KinkProblem<'a, M, P>>::with_sample_weights(x0, x1) }
fn use952<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::KinkProblem<'a, M, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::KinkProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::KinkProblem<'a, M, P>>::with_offsets(x0, x1) }
fn use953<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'a M, x1: &[usize], x2: usize, x3: P) -> std::result::Result<vr_solvers::MultinomialProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::MultinomialProblem<'a, M, P>>::new(x0, x1, x2, x3) }
fn use954<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::MultinomialProblem<'a, M, P>, x1: bool) -> vr_solvers::MultinomialProblem<'a, M, P> { <vr_solvers::MultinomialProblem<'a, M, P>>::with_intercept(x0, x1) }
fn use955<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::MultinomialProblem<'a, M, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::MultinomialProblem<'a, M, P>, vr_solvers::SolveError> { <vr_solvers::MultinomialProblem<'a, M, P>>::with_sample_weights(x0, x1) }
fn use956<'a, M: vr_core::Rows, P: vr_core::Penalty>(x0: vr_solvers::MultinomialProblem<'a, M, P>, x1: bool) -> vr_solvers::MultinomialProblem<'a, M, P> { <vr_solvers::MultinomialProblem<'a, M, P>>::with_grouped_classes(x0, x1) }
fn use957<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> &'receiver [std::vec::Vec<f64>] { <vr_solvers::MultinomialSolution>::weights(x0) }
fn use958<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> &'receiver [f64] { <vr_solvers::MultinomialSolution>::intercepts(x0) }
fn use959<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> bool { <vr_solvers::MultinomialSolution>::converged(x0) }
fn use960<'receiver>(x0: &'receiver vr_solvers::MultinomialSolution) -> &'receiver vr_solvers::Report { <vr_solvers::MultinomialSolution>::report(x0) }
fn use961(x0: vr_solvers::MultinomialSolution) -> (std::vec::Vec<std::vec::Vec<f64>>, std::vec::Vec<f64>, vr_solvers::Report,) { <vr_solvers::MultinomialSolution>::into_parts(x0) }
fn use962<'a, M: vr_core::Rows, L: vr_core::Loss, P: vr_core::Penalty>(x0: &'a M, x1: &'a [f64], x2: L, x3: P) -> std::result::Result<vr_solvers::Problem<'a, M, L, P>, vr_solvers::SolveError> { <vr_solvers::Problem<'a, M, L, P>>::new(x0, x1, x2, x3) }
fn use963<'a, M: vr_core::Rows, L, P: vr_core::Penalty>(x0: vr_solvers::Problem<'a, M, L, P>, x1: bool) -> vr_solvers::Problem<'a, M, L, P> { <vr_solvers::Problem<'a, M, L, P>>::with_intercept(x0, x1) }
fn use964<'a, M: vr_core::Rows, L, P: vr_core::Penalty>(x0: vr_solvers::Problem<'a, M, L, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::Problem<'a, M, L, P>, vr_solvers::SolveError> { <vr_solvers::Problem<'a, M, L, P>>::with_sample_weights(x0, x1) }
fn use965<'a, M: vr_core::Rows, L, P: vr_core::Penalty>(x0: vr_solvers::Problem<'a, M, L, P>, x1: &'a [f64]) -> std::result::Result<vr_solvers::Problem<'a, M, L, P>, vr_solvers::SolveError> { <vr_solvers::Problem<'a, M, L, P>>::with_offsets(x0, x1) }
fn use966() -> vr_solvers::Sdca { <vr_solvers::Sdca>::new() }
fn use967<S: vr_solvers::Solver>(x0: S) -> vr_solvers::Smoothing<S> { <vr_solvers::Smoothing<S>>::new(x0) }
fn use968<'receiver, S: vr_solvers::Solver, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'receiver vr_solvers::Smoothing<S>, x1: &vr_solvers::HingeProblem<'_, M, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <vr_solvers::Smoothing<S>>::solve::<M, P>(x0, x1, x2) }
fn use969<'receiver, S: vr_solvers::Solver, M: vr_core::Rows, P: vr_core::Penalty>(x0: &'receiver vr_solvers::Smoothing<S>, x1: &vr_solvers::KinkProblem<'_, M, P>, x2: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <vr_solvers::Smoothing<S>>::solve_kink::<M, P>(x0, x1, x2) }
fn use970<'receiver>(x0: &'receiver vr_solvers::Report) -> bool { <vr_solvers::Report>::converged(x0) }
fn use971<'receiver>(x0: &'receiver vr_solvers::Report) -> bool { <vr_solvers::Report>::is_proved(x0) }
fn use972<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<usize> { <vr_solvers::Report>::separating_column(x0) }
fn use973<'receiver>(x0: &'receiver vr_solvers::Report) -> vr_solvers::Stop { <vr_solvers::Report>::stop(x0) }
fn use974<'receiver>(x0: &'receiver vr_solvers::Report) -> f64 { <vr_solvers::Report>::objective(x0) }
fn use975<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<f64> { <vr_solvers::Report>::gap(x0) }
fn use976<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<f64> { <vr_solvers::Report>::residual(x0) }
fn use977<'receiver>(x0: &'receiver vr_solvers::Report) -> f64 { <vr_solvers::Report>::passes(x0) }
fn use978<'receiver>(x0: &'receiver vr_solvers::Report) -> std::option::Option<&'receiver vr_solvers::Cause> { <vr_solvers::Report>::cause(x0) }
fn use979<'receiver>(x0: &'receiver vr_solvers::Report) -> &'receiver str { <vr_solvers::Report>::method(x0) }
fn use980<'receiver>(x0: &'receiver vr_solvers::Report) -> &'receiver [vr_solvers::Check] { <vr_solvers::Report>::trace(x0) }
fn use981<'receiver>(x0: &'receiver vr_solvers::Solution) -> &'receiver [f64] { <vr_solvers::Solution>::weights(x0) }
fn use982<'receiver>(x0: &'receiver vr_solvers::Solution) -> f64 { <vr_solvers::Solution>::intercept(x0) }
fn use983<'receiver>(x0: &'receiver vr_solvers::Solution) -> bool { <vr_solvers::Solution>::converged(x0) }
fn use984<'receiver>(x0: &'receiver vr_solvers::Solution) -> &'receiver vr_solvers::Report { <vr_solvers::Solution>::report(x0) }
fn use985(x0: vr_solvers::Solution) -> (std::vec::Vec<f64>, f64, vr_solvers::Report,) { <vr_solvers::Solution>::into_parts(x0) }
fn use986<'receiver, 'owner>(x0: &'receiver vr_solvers::Epoch<'owner>) -> usize { <vr_solvers::Epoch<'owner>>::number(x0) }
fn use987<'receiver, 'owner>(x0: &'receiver vr_solvers::Epoch<'owner>) -> usize { <vr_solvers::Epoch<'owner>>::n_samples(x0) }
fn use988<'receiver, 'owner>(x0: &'receiver vr_solvers::Epoch<'owner>) -> f64 { <vr_solvers::Epoch<'owner>>::step(x0) }
fn use989<'receiver, 'owner>(x0: &'receiver vr_solvers::Epoch<'owner>) -> f64 { <vr_solvers::Epoch<'owner>>::strong_convexity(x0) }
fn use990<'receiver, 'owner>(x0: &'receiver vr_solvers::Epoch<'owner>) -> f64 { <vr_solvers::Epoch<'owner>>::objective(x0) }
fn use991<'receiver, 'owner>(x0: &'receiver mut vr_solvers::Epoch<'owner>) -> &'receiver mut vr_core::Random { <vr_solvers::Epoch<'owner>>::random(x0) }
fn use992<'receiver, 'owner>(x0: &'receiver vr_solvers::Epoch<'owner>) -> &'receiver [f64] { <vr_solvers::Epoch<'owner>>::point(x0) }
fn use993<'receiver, 'owner>(x0: &'receiver mut vr_solvers::Epoch<'owner>) -> &'receiver mut [f64] { <vr_solvers::Epoch<'owner>>::point_mut(x0) }
fn use994<'receiver, 'owner>(x0: &'receiver mut vr_solvers::Epoch<'owner>, x1: &mut (dyn vr_core::estimator::Estimator)) { <vr_solvers::Epoch<'owner>>::anchor(x0, x1) }
fn use995<'receiver, 'owner>(x0: &'receiver mut vr_solvers::Epoch<'owner>, x1: &mut (dyn vr_core::estimator::Estimator), x2: usize, x3: f64) -> std::vec::Vec<f64> { <vr_solvers::Epoch<'owner>>::take_steps(x0, x1, x2, x3) }
fn use996<S: vr_solvers::StochasticMethod + std::clone::Clone>(x0: S) -> vr_solvers::Stochastic<S> { <vr_solvers::Stochastic<S>>::new(x0) }
fn use997<S: vr_solvers::StochasticMethod + std::clone::Clone>(x0: vr_solvers::Stochastic<S>, x1: f64) -> vr_solvers::Stochastic<S> { <vr_solvers::Stochastic<S>>::step(x0, x1) }
fn use998<S: vr_solvers::StochasticMethod + std::clone::Clone>(x0: vr_solvers::Stochastic<S>, x1: vr_solvers::Update) -> vr_solvers::Stochastic<S> { <vr_solvers::Stochastic<S>>::update(x0, x1) }
fn use999<S: vr_solvers::StochasticMethod + std::clone::Clone>(x0: vr_solvers::Stochastic<S>, x1: vr_solvers::Sampling) -> vr_solvers::Stochastic<S> { <vr_solvers::Stochastic<S>>::sampling(x0, x1) }
fn use1000<S: vr_solvers::StochasticMethod + std::clone::Clone>(x0: vr_solvers::Stochastic<S>, x1: usize) -> vr_solvers::Stochastic<S> { <vr_solvers::Stochastic<S>>::batch(x0, x1) }
fn use1001<'receiver>(x0: &'receiver vr_solvers::Svrg, x1: &(dyn vr_solvers::FiniteSum), x2: &(dyn vr_core::Penalty), x3: vr_solvers::Control<'_>) -> std::result::Result<vr_solvers::Solution, vr_solvers::SolveError> { <vr_solvers::Svrg>::solve_sum(x0, x1, x2, x3) }
fn use1002() -> vr_solvers::Svrg { <vr_solvers::Svrg>::vr_sgd() }
fn use1003() -> vr_solvers::Svrg { <vr_solvers::Svrg>::original() }
fn use1004() -> vr_solvers::Svrg { <vr_solvers::Svrg>::proximal() }
fn use1005(x0: vr_solvers::Svrg, x1: f64) -> vr_solvers::Svrg { <vr_solvers::Svrg>::step(x0, x1) }
fn use1006(x0: vr_solvers::Svrg, x1: vr_solvers::Snapshot) -> vr_solvers::Svrg { <vr_solvers::Svrg>::snapshot(x0, x1) }
fn use1007(x0: vr_solvers::Svrg, x1: vr_solvers::Start) -> vr_solvers::Svrg { <vr_solvers::Svrg>::start(x0, x1) }
fn use1008(x0: vr_solvers::Svrg, x1: vr_solvers::Update) -> vr_solvers::Svrg { <vr_solvers::Svrg>::update(x0, x1) }
fn use1009(x0: vr_solvers::Svrg, x1: vr_solvers::StepSchedule) -> vr_solvers::Svrg { <vr_solvers::Svrg>::schedule(x0, x1) }
fn use1010(x0: vr_solvers::Svrg, x1: vr_solvers::Sampling) -> vr_solvers::Svrg { <vr_solvers::Svrg>::sampling(x0, x1) }
fn use1011(x0: vr_solvers::Svrg, x1: vr_solvers::EpochLength) -> vr_solvers::Svrg { <vr_solvers::Svrg>::epoch_length(x0, x1) }
fn use1012(x0: vr_solvers::Svrg, x1: usize) -> vr_solvers::Svrg { <vr_solvers::Svrg>::batch(x0, x1) }
fn use1013(x0: vr_solvers::Svrg, x1: f64) -> vr_solvers::Svrg { <vr_solvers::Svrg>::momentum(x0, x1) }
fn use1014(it: *const vr_solvers::Auto) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1015<'a>(it: *const vr_solvers::Control<'a>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use1016<'owner>(it: *const vr_solvers::Control<'owner>) -> *const (impl ?Sized + std::default::Default + std::fmt::Debug) { it }
fn use1017(it: *const vr_solvers::Kink) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use1018(it: *const vr_solvers::SolveError) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::error::Error + std::fmt::Display) { it }
fn use1019(it: *const vr_solvers::Fista) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1020(it: *const vr_solvers::ProximalGradient) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1021(it: *const vr_solvers::Catalyst) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1022(it: *const vr_solvers::LooplessSvrg) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1023(it: *const vr_solvers::Saga) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1024(it: *const vr_solvers::Sarah) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1025(it: *const vr_solvers::Sgd) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1026(it: *const vr_solvers::Katyusha) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::default::Default + vr_solvers::Solver + vr_solvers::MultinomialSolver) { it }
fn use1027(it: *const vr_solvers::ShortStep) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use1028<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Send) where P: std::marker::Send, M: std::marker::Sync { it }
fn use1029<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Sync) where P: std::marker::Sync, M: std::marker::Sync { it }
fn use1030<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Unpin) where P: std::marker::Unpin { it }
fn use1031<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1032<'a, M, P>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1033<'a, M: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::HingeProblem<'a, M, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1034<'a, M, P>(it: *const vr_solvers::KinkProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Send) where P: std::marker::Send, M: std::marker::Sync { it }
fn use1035<'a, M, P>(it: *const vr_solvers::KinkProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Sync) where P: std::marker::Sync, M: std::marker::Sync { it }
fn use1036<'a, M, P>(it: *const vr_solvers::KinkProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Unpin) where P: std::marker::Unpin { it }
fn use1037<'a, M, P>(it: *const vr_solvers::KinkProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1038<'a, M, P>(it: *const vr_solvers::KinkProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1039<'a, M: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::KinkProblem<'a, M, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1040<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Send) where P: std::marker::Send, M: std::marker::Sync { it }
fn use1041<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Sync) where P: std::marker::Sync, M: std::marker::Sync { it }
fn use1042<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::marker::Unpin) where P: std::marker::Unpin { it }
fn use1043<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1044<'a, M, P>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1045<'a, M: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::MultinomialProblem<'a, M, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1046(it: *const vr_solvers::MultinomialSolution) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use1047(it: *const vr_solvers::Sdca) -> *const (impl ?Sized + vr_solvers::MultinomialSolver + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + vr_solvers::Solver) { it }
fn use1048<S: vr_solvers::StochasticMethod + std::clone::Clone>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + vr_solvers::MultinomialSolver + vr_solvers::Solver) { it }
fn use1049(it: *const vr_solvers::Svrg) -> *const (impl ?Sized + vr_solvers::MultinomialSolver + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + vr_solvers::Solver) { it }
fn use1050<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::marker::Send) where L: std::marker::Send, P: std::marker::Send, M: std::marker::Sync { it }
fn use1051<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::marker::Sync) where L: std::marker::Sync, P: std::marker::Sync, M: std::marker::Sync { it }
fn use1052<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::marker::Unpin) where L: std::marker::Unpin, P: std::marker::Unpin { it }
fn use1053<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::panic::UnwindSafe) where L: std::panic::UnwindSafe, P: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1054<'a, M, L, P>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where L: std::panic::RefUnwindSafe, P: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
fn use1055<'a, M: std::fmt::Debug, L: std::fmt::Debug, P: std::fmt::Debug>(it: *const vr_solvers::Problem<'a, M, L, P>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1056<'owner, M, L: std::clone::Clone, P: std::clone::Clone>(it: *const vr_solvers::Problem<'owner, M, L, P>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use1057(it: *const vr_solvers::Sampling) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use1058(it: *const vr_solvers::Update) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use1059<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Send) where S: std::marker::Send { it }
fn use1060<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Sync) where S: std::marker::Sync { it }
fn use1061<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Unpin) where S: std::marker::Unpin { it }
fn use1062<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::panic::UnwindSafe) where S: std::panic::UnwindSafe { it }
fn use1063<S>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where S: std::panic::RefUnwindSafe { it }
fn use1064<S: std::clone::Clone>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use1065<S: std::marker::Copy>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::marker::Copy) { it }
fn use1066<S: std::fmt::Debug>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1067<S: std::default::Default>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::default::Default) { it }
fn use1068<S: std::cmp::PartialEq>(it: *const vr_solvers::Smoothing<S>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use1069(it: *const vr_solvers::Cause) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display) { it }
fn use1070(it: *const vr_solvers::Check) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use1071(it: *const vr_solvers::Report) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use1072(it: *const vr_solvers::Solution) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use1073(it: *const vr_solvers::Stop) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use1074<'a>(it: *const vr_solvers::Epoch<'a>) -> *const (impl ?Sized + std::marker::Unpin) { it }
fn use1075<'owner>(it: *const vr_solvers::Epoch<'owner>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1076<S>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::marker::Send) where S: std::marker::Send { it }
fn use1077<S>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::marker::Sync) where S: std::marker::Sync { it }
fn use1078<S>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::marker::Unpin) where S: std::marker::Unpin { it }
fn use1079<S>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::panic::UnwindSafe) where S: std::panic::UnwindSafe { it }
fn use1080<S>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::panic::RefUnwindSafe) where S: std::panic::RefUnwindSafe { it }
fn use1081<S: std::clone::Clone>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::clone::Clone) { it }
fn use1082<S: std::fmt::Debug>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::fmt::Debug) { it }
fn use1083<S: std::cmp::PartialEq>(it: *const vr_solvers::Stochastic<S>) -> *const (impl ?Sized + std::cmp::PartialEq) { it }
fn use1084(it: *const vr_solvers::EpochLength) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }
fn use1085(it: *const vr_solvers::Snapshot) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use1086(it: *const vr_solvers::Start) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash) { it }
fn use1087(it: *const vr_solvers::StepSchedule) -> *const (impl ?Sized + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq) { it }

//! Our model file: a JSON object with one key a line.

use std::fmt;
use std::io::{self, Write};

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use vr_data::Schema;
use vr_data::limits::MAX_COLUMNS;

use super::version::{self, NEWEST};
use crate::error::{Error, Result};
use crate::model::Rule;
use crate::{Classes, Label, LossKind, Model, Multiclass, Offset, Strength, Summary, Weights};

/// Past this many columns, only the non-zero weights are listed.
const MAX_LISTED_COLUMNS: usize = 1 << 20;

#[derive(Deserialize)]
struct Version {
    format_version: u64,
}

/// Unknown keys are ignored, so a later release may add some that prediction does not need.
#[derive(Deserialize)]
struct Document {
    loss: String,
    loss_parameter: Option<f64>,
    classes: Option<Vec<Value>>,
    multiclass: Option<Multiclass>,
    tie_order: Option<Vec<usize>>,
    #[serde(default)]
    targets: Vec<String>,
    offset: Option<Offset>,
    normalize_rows: bool,
    #[serde(flatten)]
    summary: Option<Summary>,
    #[serde(default)]
    target_strengths: Vec<Strength>,
    schema: Schema,
    intercepts: Vec<f64>,
    weights: Vec<Entry>,
}

enum Entry {
    Listed(Vec<f64>),
    Indexed(Indexed),
}

#[derive(Serialize, Deserialize)]
struct Indexed {
    indices: Vec<usize>,
    values: Vec<f64>,
}

/// By hand, since an untagged enum would lose the place and the cause of an error.
impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct Either;

        impl<'de> Visitor<'de> for Either {
            type Value = Entry;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a list of weights, or their indices and values")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> std::result::Result<Entry, A::Error> {
                Vec::deserialize(SeqAccessDeserializer::new(list)).map(Entry::Listed)
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<Entry, A::Error> {
                Indexed::deserialize(MapAccessDeserializer::new(map)).map(Entry::Indexed)
            }
        }

        deserializer.deserialize_any(Either)
    }
}

impl Entry {
    fn into_weights(self, n_cols: usize) -> Result<Weights> {
        match self {
            Self::Listed(values) => Ok(Weights::new(values.len(), values.into_iter().enumerate())),
            Self::Indexed(Indexed { indices, values }) => {
                if indices.len() != values.len() {
                    return Err(Error::damaged("the weights' indices and values differ in number"));
                }
                let is_inside = |&last: &usize| last < n_cols.min(MAX_COLUMNS);
                if !indices.is_sorted_by(|a, b| a < b) || !indices.last().is_none_or(is_inside) {
                    let reason = format!("the weights' indices do not ascend below {n_cols}");
                    return Err(Error::damaged(reason));
                }
                Ok(Weights::new(n_cols, indices.into_iter().zip(values)))
            }
        }
    }
}

pub(super) fn read(text: &str) -> Result<Model> {
    // The version comes first, because a newer file may differ in any other way.
    match serde_json::from_str::<Version>(text).map_err(malformed)?.format_version {
        0 => return Err(Error::damaged("format versions start at 1")),
        1..=NEWEST => {}
        version => return Err(Error::NewerFormat { path: None, version, newest: NEWEST }),
    }
    let document: Document = serde_json::from_str(text).map_err(malformed)?;
    let Document { loss, multiclass, tie_order, normalize_rows, summary, schema, .. } = document;
    let loss = LossKind::from_parts(&loss, document.loss_parameter).ok_or_else(|| {
        Error::damaged(format!("the loss {loss:?} is unknown, or lacks its parameter"))
    })?;
    let classes = document.classes.as_deref().map(classes_of).transpose()?;
    let entries = document.weights.into_iter();
    Ok(Model {
        rule: Rule { loss, classes, multiclass, tie_order, targets: document.targets },
        offset: document.offset,
        weights: entries.map(|entry| entry.into_weights(schema.n_cols())).collect::<Result<_>>()?,
        intercepts: document.intercepts,
        schema,
        normalize_rows,
        summary,
        target_strengths: document.target_strengths,
    })
}

fn malformed(error: serde_json::Error) -> Error {
    if error.is_eof() {
        return Error::damaged(format!("it is cut short at line {}", error.line()));
    }
    Error::damaged(error)
}

fn classes_of(labels: &[Value]) -> Result<Classes> {
    let numbers = labels.iter().map(Value::as_f64).collect::<Option<_>>();
    let names =
        || labels.iter().map(|label| label.as_str().map(String::from)).collect::<Option<_>>();
    let classes = numbers.map(Classes::Numeric).or_else(|| names().map(Classes::Text));
    classes.ok_or_else(|| Error::damaged("the classes are neither all numbers nor all text"))
}

fn label_value(label: Label<'_>) -> Value {
    const EXACT: f64 = (1_u64 << 53) as f64;
    match label {
        Label::Number(value) if value.fract() == 0.0 && value.abs() < EXACT => {
            (value as i64).into()
        }
        Label::Number(value) => value.into(),
        Label::Text(text) => text.into(),
    }
}

/// Writes nothing for `None`.
fn key(out: &mut dyn Write, name: &str, value: Option<impl Serialize>) -> io::Result<()> {
    let Some(value) = value else { return Ok(()) };
    write!(out, "  \"{name}\": ")?;
    serde_json::to_writer(&mut *out, &value)?;
    out.write_all(b",\n")
}

pub(super) fn write(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let Rule { loss, classes, multiclass, tie_order, targets } = &model.rule;
    let labels = classes.as_ref().map(|all| all.iter().map(label_value).collect::<Vec<_>>());
    out.write_all(b"{\n")?;
    key(out, "format_version", Some(version::needed_by(model)))?;
    key(out, "loss", Some(loss.to_string()))?;
    key(out, "loss_parameter", loss.parameter())?;
    key(out, "classes", labels)?;
    key(out, "multiclass", *multiclass)?;
    key(out, "tie_order", tie_order.as_ref())?;
    key(out, "targets", Some(targets).filter(|names| !names.is_empty()))?;
    key(out, "offset", model.offset.as_ref())?;
    key(out, "normalize_rows", Some(model.normalize_rows))?;
    if let Some(Summary { converged, objective, l1, l2, standardize }) = model.summary {
        key(out, "standardize", Some(standardize))?;
        key(out, "l1", Some(l1))?;
        key(out, "l2", Some(l2))?;
        key(out, "objective", Some(objective))?;
        key(out, "converged", Some(converged))?;
    }
    key(out, "target_strengths", Some(model.target_strengths()).filter(|all| !all.is_empty()))?;
    key(out, "schema", Some(&model.schema))?;
    key(out, "intercepts", Some(&model.intercepts))?;
    out.write_all(b"  \"weights\": [")?;
    for (score, weights) in model.weights.iter().enumerate() {
        out.write_all(if score == 0 { b"\n    " } else { b",\n    " })?;
        if model.n_cols() > MAX_LISTED_COLUMNS {
            let (indices, values) = weights.nonzeros().unzip();
            serde_json::to_writer(&mut *out, &Indexed { indices, values })?;
        } else {
            serde_json::to_writer(&mut *out, &weights.to_vec())?;
        }
    }
    out.write_all(b"\n  ]\n}\n")
}

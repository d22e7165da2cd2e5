//! What pandas and Arrow note in a Parquet file's metadata, for want of a Parquet type.

use std::collections::{HashMap, HashSet};

use base64::Engine;
use parquet::file::metadata::FileMetaData;
use polars_arrow_format::ipc::planus::ReadAsRoot;
use polars_arrow_format::ipc::{FieldRef, MessageHeaderRef, MessageRef, TimeUnit, TypeRef};
use serde_json::Value;

/// By the columns' names.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) indexes: HashSet<String>,
    pub(super) categories: HashSet<String>,
    /// With how many of its counts make a second.
    pub(super) durations: HashMap<String, f64>,
}

impl Notes {
    /// A note that cannot be read is as good as none.
    pub(super) fn of(file: &FileMetaData) -> Self {
        let mut notes = Self::default();
        for pair in file.key_value_metadata().into_iter().flatten() {
            match (pair.key.as_str(), &pair.value) {
                ("pandas", Some(text)) => notes.read_pandas(text),
                ("ARROW:schema", Some(text)) => notes.read_arrow(text),
                _ => None,
            };
        }
        notes
    }

    fn read_pandas(&mut self, text: &str) -> Option<()> {
        let frame: Value = serde_json::from_str(text).ok()?;
        // An index that only counts the rows is described by an object, and has no column.
        let stored = frame["index_columns"].as_array()?.iter().filter_map(Value::as_str);
        self.indexes.extend(stored.map(String::from));
        let columns = frame["columns"].as_array()?.iter();
        let categorical = columns.filter(|column| column["pandas_type"] == "categorical");
        let names = categorical.filter_map(|c| c["field_name"].as_str().or(c["name"].as_str()));
        self.categories.extend(names.map(String::from));
        Some(())
    }

    fn read_arrow(&mut self, text: &str) -> Option<()> {
        let bytes = base64::engine::general_purpose::STANDARD.decode(text).ok()?;
        // The message follows its length, and in all but old files a mark.
        let message = bytes.strip_prefix(&[0xff; 4]).unwrap_or(&bytes).get(4..)?;
        let MessageHeaderRef::Schema(schema) =
            MessageRef::read_as_root(message).ok()?.header().ok()??
        else {
            return None;
        };
        let mut fields: Vec<(String, FieldRef)> = Vec::new();
        fields.extend(schema.fields().ok()??.iter().flatten().map(|field| (String::new(), field)));
        // Damaged fields may share their children without end, where true ones take up bytes.
        let mut budget = message.len();
        while let Some((parent, field)) = fields.pop() {
            let name = parent + field.name().ok()??;
            budget = budget.checked_sub(1 + name.len() / 64)?;
            if field.dictionary().ok()?.is_some() {
                self.categories.insert(name);
                continue;
            }
            match field.type_().ok()?? {
                TypeRef::Duration(duration) => {
                    let per_second = match duration.unit().ok()? {
                        TimeUnit::Second => 1.0,
                        TimeUnit::Millisecond => 1e3,
                        TimeUnit::Microsecond => 1e6,
                        TimeUnit::Nanosecond => 1e9,
                    };
                    self.durations.insert(name, per_second);
                }
                TypeRef::Struct(_) => {
                    let children = field.children().ok()?.into_iter().flatten().flatten();
                    for child in children {
                        budget = budget.checked_sub(1 + name.len() / 64)?;
                        fields.push((format!("{name}."), child));
                    }
                }
                _ => {}
            }
        }
        Some(())
    }
}

//! `vr inspect DATA`.

use std::collections::HashMap;

use vr_data::{ArrayView, Dataset, DecimalMark, Labels, Matrix, Origin, Schema};

use crate::text;

/// The most classes that are listed one by one.
const SHOWN: usize = 30;

pub(super) fn describe(dataset: &Dataset) -> String {
    let (n_rows, n_cols) = (dataset.n_rows(), dataset.n_cols());
    let scales = scales(dataset);
    let n_nonzero: usize = scales.iter().map(|(_, scale)| scale.n_nonzero).sum();
    let density = 100.0 * n_nonzero as f64 / (n_rows as f64 * n_cols.max(1) as f64);
    let left_out = match dataset.n_rows_in_file() - n_rows {
        0 => String::new(),
        count => format!(", and {count} left out"),
    };
    let unused = match n_cols - scales.len() {
        0 => String::new(),
        _ => format!(", {} in use", scales.len()),
    };

    let mut facts = Vec::new();
    facts.extend(dataset.origin().map(|origin| ("format", storage(origin, dataset.schema()))));
    facts.extend([
        ("rows", format!("{n_rows}{left_out}")),
        ("columns", format!("{n_cols}{unused}")),
        ("non-zeros", format!("{n_nonzero}, a density of {}%", text::rounded(density, 3))),
        ("memory", memory(dataset)),
        ("labels", dataset.labels().map_or("none".to_owned(), labels)),
    ]);
    facts.extend(spread(dataset, &scales).map(|spread| ("scales", spread)));
    text::facts(&facts)
}

fn memory(dataset: &Dataset) -> String {
    let n_values = dataset.n_rows() * dataset.n_cols();
    let (bytes, layout) = match dataset.array() {
        Some(ArrayView::Single(_)) => (n_values * size_of::<f32>(), "dense float32, as stored"),
        Some(ArrayView::Double(_)) => (n_values * size_of::<f64>(), "dense float64, as stored"),
        _ => {
            let matrix = dataset.matrix();
            (
                matrix.size_in_bytes(),
                if matches!(matrix, Matrix::Dense(_)) { "dense" } else { "sparse" },
            )
        }
    };
    format!("{}, {layout}", size(bytes))
}

fn storage(origin: &Origin, schema: &Schema) -> String {
    let mut parts = vec![origin.format.to_string()];
    parts.extend(origin.compression.map(|compression| compression.to_string()));
    parts.extend(origin.encoding.map(str::to_owned));
    parts.extend(schema.index_base().map(|base| format!("indices from {}", base as u8)));
    if let Some(delimiter) = origin.delimiter {
        parts.push(match delimiter {
            '\t' => "separated by tabs".to_owned(),
            ' ' => "separated by blanks".to_owned(),
            other => format!("separated by `{}`", other.escape_debug()),
        });
        parts.extend(origin.decimal_mark.map(|mark| match mark {
            DecimalMark::Point => "decimal point".to_owned(),
            DecimalMark::Comma => "decimal comma".to_owned(),
        }));
        parts.push(
            origin
                .header_line
                .map_or("no header".to_owned(), |line| format!("header on line {line}")),
        );
    }
    parts.join(", ")
}

fn size(bytes: usize) -> String {
    let units = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
    let (factor, unit) =
        units.into_iter().find(|unit| bytes as f64 >= unit.0).unwrap_or((1.0, "B"));
    format!("{} {unit}", text::rounded(bytes as f64 / factor, 3))
}

fn labels(labels: &Labels) -> String {
    let counts: Vec<(String, usize)> = match labels {
        Labels::Text(labels) => {
            let mut counts: Vec<_> =
                labels.classes().iter().map(|class| (text::printable(class), 0)).collect();
            labels.codes().iter().for_each(|&code| counts[code as usize].1 += 1);
            counts
        }
        Labels::Numeric(values) => {
            let mut sorted = values.clone();
            sorted.sort_unstable_by(f64::total_cmp);
            let runs = || sorted.chunk_by(|a, b| a == b);
            if let (count @ SHOWN.., [least, .., most]) = (runs().count(), &sorted[..]) {
                let [least, median, most] =
                    [*least, sorted[sorted.len() / 2], *most].map(text::exact);
                return format!("{count} distinct numbers from {least} to {most}, median {median}");
            }
            runs().map(|run| (text::exact(run[0]), run.len())).collect()
        }
    };
    let shown: Vec<_> =
        counts.iter().take(SHOWN).map(|(label, count)| format!("{label} ({count})")).collect();
    let more = if counts.len() > SHOWN { ", ..." } else { "" };
    format!("{} distinct: {}{more}", counts.len(), shown.join(", "))
}

/// A column's sum of squares as `largest² × relative`, which neither overflows nor vanishes.
#[derive(Default)]
struct Scale {
    n_nonzero: usize,
    largest: f64,
    relative: f64,
}

impl Scale {
    fn add(&mut self, value: f64) {
        if value.abs() > self.largest {
            self.relative *= (self.largest / value).powi(2);
            self.largest = value.abs();
        }
        self.relative += (value / self.largest).powi(2);
        self.n_nonzero += 1;
    }
}

/// The columns in use, in order. Memory follows them, not the largest index.
fn scales(dataset: &Dataset) -> Vec<(usize, Scale)> {
    let mut near: Vec<Scale> = Vec::new();
    near.resize_with(dataset.n_cols().min(1 << 16), Scale::default);
    let mut far: HashMap<usize, Scale> = HashMap::new();
    let mut add = |column: usize, value: f64| {
        if value != 0.0 {
            near.get_mut(column).unwrap_or_else(|| far.entry(column).or_default()).add(value);
        }
    };
    for row in 0..dataset.n_rows() {
        match dataset.array() {
            Some(array) => array.for_each(row, &mut add),
            None => dataset.matrix().for_each_nonzero(row, &mut add),
        }
    }
    let mut all: Vec<_> =
        near.into_iter().enumerate().chain(far).filter(|(_, scale)| scale.n_nonzero > 0).collect();
    all.sort_unstable_by_key(|&(column, _)| column);
    all
}

fn spread(dataset: &Dataset, scales: &[(usize, Scale)]) -> Option<String> {
    let root_mean_square = |(column, scale): &(usize, Scale)| {
        (scale.largest * (scale.relative / dataset.n_rows() as f64).sqrt(), *column)
    };
    let mut sizes: Vec<_> = scales.iter().map(root_mean_square).collect();
    sizes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (least, most, name) = (sizes.first()?, sizes.last()?, text::column_namer(dataset.schema()));
    let word = if dataset.schema().columns().is_empty() { "column " } else { "" };
    let show = |&(size, column): &(f64, usize)| {
        format!("{} ({word}{})", text::rounded(size, 3), text::printable(&name(column)))
    };
    let ratio = text::rounded((most.0 / least.0).min(f64::MAX), 3);
    Some(format!("root mean squares from {} to {}, a ratio of {ratio}", show(least), show(most)))
}

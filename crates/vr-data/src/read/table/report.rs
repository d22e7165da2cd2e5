//! What to tell of a table that was read, in one notice for each kind of news.

use super::categories::{Categories, look_alikes};
use crate::error::quoted;
use crate::spelling::is_missing;
use crate::strings::{counted, listed};
use crate::{Notice, NoticeKind, Setting};

/// Columns, each with its number of missing cells.
pub(super) type Counts = Vec<(String, usize)>;

#[derive(Default)]
pub(super) struct Report {
    pub(super) blank: Vec<String>,
    pub(super) identifiers: Vec<String>,
    pub(super) mixed: Vec<String>,
    pub(super) amounts: Vec<String>,
    pub(super) dates: Vec<String>,
    /// Readings that may be wrong, each with the setting that would change it.
    pub(super) doubts: Vec<(String, Option<Setting>)>,
    encoded: Vec<String>,
    alike: Vec<String>,
    pub(super) unknown: Vec<String>,
    doubtful_classes: Vec<String>,
    /// The rows left out for a missing label.
    pub(super) n_unlabelled: usize,
    /// The rows left out for a missing feature, and the columns behind that.
    pub(super) incomplete: (usize, Counts),
    pub(super) filled: Counts,
    /// Empty text that is a category of its own.
    pub(super) empty: Counts,
    /// Empty text where training had none.
    pub(super) uncoded: Counts,
    /// Whether a column has missing cells that had none in training.
    pub(super) is_unexpected: bool,
}

impl Report {
    /// Categories that were learnt from this table.
    pub(super) fn add_learnt(&mut self, column: &str, names: &[String], is_label: bool) {
        if is_label {
            let doubtful = names.iter().filter(|name| is_missing(name.as_bytes()));
            self.doubtful_classes.extend(doubtful.map(quoted));
        } else {
            self.encoded.push(format!("{column} ({})", names.len()));
        }
        if let Some((one, other)) = look_alikes(names) {
            self.alike.push(format!("{} and {} in {column}", quoted(one), quoted(other)));
        }
    }

    /// Categories that were matched to a schema's.
    pub(super) fn add_matched(&mut self, column: &str, categories: &Categories) {
        let unknown = categories.unknown.iter().filter(|text| !text.is_empty());
        self.unknown.extend(unknown.map(|text| format!("{} in {column}", quoted(text))));
    }

    pub(super) fn notices(self) -> impl Iterator<Item = Notice> {
        use NoticeKind::*;
        let missing = self.missing();
        let news: [(_, _, _, &[Setting]); 9] = [
            (Skipped, "left out for being empty", self.blank, &[]),
            (
                Skipped,
                "left out as ids or names, since most rows have a text of their own",
                self.identifiers,
                &[Setting::CategoricalColumn],
            ),
            (
                OneHot,
                "read as text, for the many words among the numbers",
                self.mixed,
                &[Setting::MissingWord],
            ),
            (Interpreted, "read as numbers", self.amounts, &[Setting::CategoricalColumn]),
            (Interpreted, "read as dates", self.dates, &[Setting::CategoricalColumn]),
            (OneHot, "text is one-hot encoded, with a column for each category", self.encoded, &[]),
            (
                LookAlikes,
                "kept apart, though they differ only in case, width or punctuation",
                self.alike,
                &[],
            ),
            (
                UnknownCategories,
                "ignored these categories, which training did not have",
                self.unknown,
                &[],
            ),
            (
                LabelColumn,
                "among text, these labels are classes like any other",
                self.doubtful_classes,
                &[Setting::MissingWord],
            ),
        ];
        let notices = news.into_iter().filter(|news| !news.2.is_empty());
        notices
            .map(|(kind, what, items, settings)| {
                Notice::new(kind, format!("{what}: {}", listed(items)), settings)
            })
            .chain(missing)
            .chain(
                self.doubts
                    .into_iter()
                    .map(|(doubt, setting)| Notice::new(Problem, doubt, setting.as_slice())),
            )
    }

    fn missing(&self) -> Option<Notice> {
        let columns = |counts: &Counts| {
            listed(counts.iter().map(|(column, count)| format!("{column} ({count})")))
        };
        let cells =
            |counts: &Counts| counted(counts.iter().map(|(_, count)| count).sum::<usize>(), "cell");
        let mut parts = Vec::new();
        if self.n_unlabelled > 0 {
            parts.push(format!("left out {} without a label", counted(self.n_unlabelled, "row")));
        }
        if let (n_rows @ 1.., counts) = &self.incomplete {
            parts.push(format!(
                "left out {} for gaps in {}",
                counted(*n_rows, "row"),
                columns(counts)
            ));
        }
        for (counts, what) in [
            (&self.filled, "the training mean fills"),
            (&self.empty, "a category of its own takes"),
            (&self.uncoded, "no category takes"),
        ] {
            if !counts.is_empty() {
                parts.push(format!("{what} {} in {}", cells(counts), columns(counts)));
            }
        }
        let kind =
            if self.is_unexpected { NoticeKind::UnexpectedMissing } else { NoticeKind::Missing };
        (!parts.is_empty())
            .then(|| Notice::new(kind, format!("missing values: {}", parts.join("; ")), &[]))
    }
}

//! LIBSVM and SVMlight text.

mod lines;

use lines::{Parsed, Parser};

use crate::builder::{MatrixBuilder, grow};
use crate::dataset::Features;
use crate::error::{Error, Result};
use crate::input::{Block, Blocks, parse_in_order};
use crate::limits::check_columns;
use crate::options::LabelSource;
use crate::{Dataset, IndexBase, Labels, Notice, NoticeKind, ReadOptions, Schema, Setting};

/// Reads one or more files as one.
pub(super) struct Reader<'a> {
    options: &'a ReadOptions,
    matrix: MatrixBuilder,
    labels: Vec<f64>,
    weights: Vec<f64>,
    /// In the current file.
    first_labelled: Option<u64>,
    first_unlabelled: Option<u64>,
    /// While it is undecided, indices are taken to start at 1.
    base: Option<IndexBase>,
    unknown: Option<UnknownIndices>,
    notices: Vec<Notice>,
}

struct UnknownIndices {
    n_values: u64,
    smallest: u32,
    largest: u32,
}

/// The base that scikit-learn's comment at the top of a file names.
fn declared_base(head: &Block) -> Option<IndexBase> {
    let mut comments = head
        .lines()
        .map(|(_, line)| line.trim_ascii())
        .take_while(|line| matches!(line, [] | [b'#', ..]));
    comments.find_map(|comment| match comment {
        b"# Column indices are zero-based" => Some(IndexBase::Zero),
        b"# Column indices are one-based" => Some(IndexBase::One),
        _ => None,
    })
}

impl<'a> Reader<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        let schema = options.schema.as_ref();
        // A prediction file never decides for itself: it may just happen not to use index 0.
        let trained_base = schema.map(|schema| schema.index_base().unwrap_or(IndexBase::One));
        Self {
            options,
            matrix: MatrixBuilder::new(schema.map_or(0, Schema::n_cols)),
            labels: Vec::new(),
            weights: Vec::new(),
            first_labelled: None,
            first_unlabelled: None,
            base: options.index_base.or(trained_base),
            unknown: None,
            notices: Vec::new(),
        }
    }

    /// `head` is the start of `blocks`, which has handed it out.
    pub(super) fn add(&mut self, head: Block, mut blocks: Blocks<'_>) -> Result<()> {
        match (declared_base(&head), self.base) {
            (Some(IndexBase::Zero), None) => self.count_from_zero()?,
            (Some(declared), Some(base))
                if declared != base && self.options.index_base.is_none() =>
            {
                let (declared, base) = (declared as u8, base as u8);
                let message = format!(
                    "the file's comment says that indices start at {declared}; they were read from {base}, like those before it"
                );
                self.notices.push(Notice::new(NoticeKind::Problem, message, &[Setting::IndexBase]));
            }
            _ => {}
        }
        blocks.put_back(&{ head }, 0);
        let parser = Parser {
            zero_is_an_error: self.options.index_base == Some(IndexBase::One),
            decimal_mark: self.options.decimal_mark,
            has_weights: self.options.weighted_labels,
        };
        (self.first_labelled, self.first_unlabelled) = (None, None);
        parse_in_order(
            blocks,
            |block, parsed| parser.parse(block, parsed),
            |parsed| self.append(parsed),
        )?;
        if !self.labels.is_empty() && self.labels.len() != self.matrix.n_rows() {
            return Err(Error::mismatch("of this file and those before it, only some have labels"));
        }
        Ok(())
    }

    fn count_from_zero(&mut self) -> Result<()> {
        self.base = Some(IndexBase::Zero);
        self.matrix.prepend_column()
    }

    fn append(&mut self, parsed: &mut Parsed) -> Result<()> {
        self.first_labelled = self.first_labelled.or(parsed.first_labelled);
        self.first_unlabelled = self.first_unlabelled.or(parsed.first_unlabelled);
        if let (Some(with), Some(without)) = (self.first_labelled, self.first_unlabelled) {
            let message = format!("the label is missing, though line {with} has one");
            return Err(Error::malformed(message).at_line(without).at_column(1));
        }
        if self.base.is_none() && parsed.uses_zero {
            self.count_from_zero()?;
        }
        let base = self.base.unwrap_or(IndexBase::One) as u32;
        let width = parsed.index_end.saturating_sub(base) as usize;
        match self.options.schema.as_ref().map(Schema::n_cols) {
            None => self.matrix.widen(width)?,
            Some(known) if width > known || parsed.uses_zero && base == 1 => {
                self.drop_unknown(parsed, base..base + known as u32);
            }
            Some(_) => {}
        }
        grow(&mut self.labels, parsed.labels.len())?;
        self.labels.extend_from_slice(&parsed.labels);
        grow(&mut self.weights, parsed.weights.len())?;
        self.weights.append(&mut parsed.weights);
        self.matrix.append(&parsed.batch, base)
    }

    fn drop_unknown(&mut self, parsed: &mut Parsed, known: std::ops::Range<u32>) {
        parsed.batch.retain(|index, _| {
            if known.contains(&index) {
                return true;
            }
            let first = UnknownIndices { n_values: 0, smallest: index, largest: index };
            let unknown = self.unknown.get_or_insert(first);
            unknown.n_values += 1;
            unknown.smallest = unknown.smallest.min(index);
            unknown.largest = unknown.largest.max(index);
            false
        });
    }

    pub(super) fn finish(mut self) -> Result<Dataset> {
        if self.matrix.n_rows() == 0 {
            return Err(Error::no_rows());
        }
        let matrix = self.matrix.finish()?;
        check_columns(matrix.n_cols() as u64)?;
        let base = self.base.unwrap_or(IndexBase::One);
        self.labels.shrink_to_fit();
        self.notices.extend(self.unknown.map(|unknown| unknown.notice(matrix.n_cols())));
        let may_be_weighted = self.labels.is_empty() && self.options.labels == LabelSource::Detect;
        if may_be_weighted {
            let message = "every row starts with a pair, which was read as a feature and not as `label:weight`";
            self.notices.push(Notice::new(
                NoticeKind::LabelColumn,
                message.to_owned(),
                &[Setting::WeightedLabels],
            ));
        }
        let schema =
            self.options.schema.clone().unwrap_or_else(|| Schema::positional(matrix.n_cols()));
        Ok(Dataset {
            labels: (!self.labels.is_empty()).then_some(Labels::Numeric(self.labels)),
            sample_weights: self.options.weighted_labels.then_some(self.weights),
            notices: self.notices,
            ..Dataset::of(Features::Matrix(matrix), schema.with_index_base(base))
        })
    }
}

impl UnknownIndices {
    fn notice(&self, known: usize) -> Notice {
        let Self { n_values, smallest, largest } = self;
        let values = crate::strings::counted(*n_values, "value");
        let indices = if smallest == largest {
            format!("index {smallest}")
        } else {
            format!("indices from {smallest} to {largest}")
        };
        let mut message = format!(
            "ignored {values} outside the {known} columns of the training data ({indices})"
        );
        let mut settings: &[Setting] = &[];
        if *smallest == 0 && known > 0 {
            message += "; that data had no index 0 and was read from 1. If it counts from 0 too, all is well; if only this file does, every column is off by one";
            settings = &[Setting::IndexBase];
        }
        Notice::new(NoticeKind::UnknownColumns, message, settings)
    }
}

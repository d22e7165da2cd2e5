//! Telling text formats apart by their first lines.

use super::{json, words};
use crate::error::{Error, Result};
use crate::options::LabelSource;
use crate::{Format, ReadOptions, Setting, number};

/// The format of text. A vector holds labels and no features.
pub(super) fn text_format(
    head: &[u8],
    by_extension: Option<Format>,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<Format> {
    let by_banner = is_matrix_market(head).then_some(Format::MatrixMarket);
    let by_banner = by_banner.or(is_arff(head).then_some(Format::Arff));
    if let Some(format) = options.format.or(by_banner).or(is_vector.then_some(Format::Csv)) {
        return Ok(format);
    }
    if options.delimiter.is_none() && is_vowpal_wabbit(head) {
        let message =
            "this is Vowpal Wabbit's format, which is not read; convert it to LIBSVM text";
        return Err(Error::mismatch(message));
    }
    match by_extension {
        // Each pair would pass for a category.
        Some(Format::Csv) if is_libsvm(head, options) => {
            let error = Error::ambiguous("the file's name says CSV, but it holds LIBSVM text");
            Err(error.settled_by(&[Setting::Format]))
        }
        // Exports often put CSV under a workbook's name.
        None | Some(Format::Xlsx) => Ok(libsvm_or_table(head, options)),
        Some(format) => Ok(format),
    }
}

/// How much of a file [`is_json`] needs.
pub(super) const JSON_BYTES: usize = 4096;

/// Whether the text starts with a JSON record, or a list of them.
pub(super) fn is_json(start: &[u8], by_extension: Option<Format>, options: &ReadOptions) -> bool {
    if let Some(format) = options.format {
        return format == Format::Json;
    }
    let lines = start.split(|byte| b"\n\r".contains(byte));
    let mut lines = lines.filter(|line| !line.trim_ascii().is_empty() && !json::is_comment(line));
    let signs: Vec<u8> =
        lines.clone().flatten().copied().filter(u8::is_ascii_graphic).take(3).collect();
    let first_line = lines.next().unwrap_or_default();
    // A table's first cell may be JSON too, but its line then goes on with other cells.
    let is_whole = matches!(first_line.trim_ascii_end().last(), Some(b'}' | b']' | b'[' | b'{'));
    matches!(signs[..], [b'{', b'"', ..] | [b'[', b'{', b'"'] | [b'[', b']'])
        && (by_extension.is_none() || is_whole)
        && options.delimiter.is_none()
}

fn is_arff(head: &[u8]) -> bool {
    let mut lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let first = lines.find(|line| !matches!(line, [] | [b'%', ..])).unwrap_or_default();
    words(first).next().is_some_and(|(_, word)| word.eq_ignore_ascii_case(b"@relation"))
}

fn is_matrix_market(head: &[u8]) -> bool {
    const BANNER: &[u8] = b"%%MatrixMarket";
    head.trim_ascii_start()
        .get(..BANNER.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(BANNER))
}

/// The first lines that are neither empty nor comments.
fn first_lines(head: &[u8]) -> impl Iterator<Item = &[u8]> {
    let content =
        |line| <[u8]>::split(line, |&byte| byte == b'#').next().unwrap_or(line).trim_ascii();
    head.split(|&byte| byte == b'\n').map(content).filter(|line| !line.is_empty()).take(50)
}

/// Lines like `1 | a:0.2 b:1`: perhaps a label, then features after a bar.
fn is_vowpal_wabbit(head: &[u8]) -> bool {
    let has_label_and_bar = |line: &[u8]| {
        let Some(bar) = line.iter().position(|&byte| byte == b'|') else { return false };
        words(&line[..bar]).next().is_none_or(|(_, label)| number::finite(label).is_some())
    };
    // One pair of numbers alone may be a time of day in a table.
    let has_features = |group: &[u8]| {
        let names = words(group).filter_map(|(_, word)| {
            let colon = word.iter().position(|&byte| byte == b':')?;
            number::finite(&word[colon + 1..]).map(|_| &word[..colon])
        });
        let names: Vec<_> = names.collect();
        names.len() > 1
            || names.iter().any(|name| name.first().is_some_and(u8::is_ascii_alphabetic))
    };
    // A namespace follows its bar without a blank, which no table that pads its cells would do.
    let has_namespace = |line: &[u8]| {
        line.array_windows()
            .any(|[blank, bar, name]| [*blank, *bar] == *b" |" && name.is_ascii_alphabetic())
    };
    first_lines(head).all(has_label_and_bar)
        && first_lines(head).any(|line| {
            has_namespace(line) || line.split(|&byte| byte == b'|').skip(1).any(has_features)
        })
}

fn is_libsvm(head: &[u8], options: &ReadOptions) -> bool {
    options.delimiter.is_none() && first_lines(head).any(has_pairs) && !is_under_header(head)
}

/// Whether the first line is names with separators between them, and the others have as many.
fn is_under_header(head: &[u8]) -> bool {
    let Some(first) = first_lines(head).next() else { return false };
    let count = |line: &[u8], separator| line.iter().filter(|&&byte| byte == separator).count();
    let fits = |separator| {
        let wanted = count(first, separator);
        wanted > 0 && first_lines(head).all(|line| count(line, separator) >= wanted)
    };
    !has_pairs(first)
        && first.iter().any(u8::is_ascii_alphabetic)
        && b",;\t".iter().copied().any(fits)
}

fn libsvm_or_table(head: &[u8], options: &ReadOptions) -> Format {
    if is_libsvm(head, options) {
        return Format::Libsvm;
    }
    // Lone numbers are labels of empty rows, unless something calls for a table.
    let wants_table = options.table_setting().is_some()
        || options.labels != LabelSource::Detect
        || options.schema.as_ref().is_some_and(|schema| !schema.columns().is_empty());
    let are_labels = || first_lines(head).all(|line| fast_float2::parse::<f64, _>(line).is_ok());
    if !wants_table && are_labels() { Format::Libsvm } else { Format::Csv }
}

/// Lenient, so that a damaged LIBSVM file gets that format's errors. Times of day must not pass.
fn has_pairs(line: &[u8]) -> bool {
    let is_pair = |word: &[u8]| {
        let colon = word.iter().position(|&byte| byte == b':');
        colon.is_some_and(|at| {
            number::whole(&word[..at]).is_some() && number::finite(&word[at + 1..]).is_some()
        })
    };
    let start = || words(line).take(20).map(|(_, word)| word);
    if 2 * start().filter(|word| is_pair(word)).count() > start().count() {
        return true;
    }
    let mut words = words(line).map(|(_, word)| word).peekable();
    let (Some(first), second) = (words.next(), words.peek().copied()) else { return false };
    let Some(second) = second else { return false };
    if fast_float2::parse::<f64, _>(first).is_ok() && !second.starts_with(b"http") {
        let n_colons = second.iter().filter(|&&byte| byte == b':').count();
        // In `5 Jan,10:30,1` the colon lies in a later cell of a table.
        let index = second.split(|&byte| byte == b':').next().unwrap_or_default();
        return n_colons == 1
            && !index.iter().any(|byte| b",;|".contains(byte))
            && words.take(3).all(|word| word.contains(&b':') || !line.contains(&b'\t'));
    }
    let is_labels =
        first.iter().all(|byte| b"0123456789,.+-".contains(byte)) && !first[1..].contains(&b'-');
    let is_word = first.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_:.".contains(byte));
    (is_labels || is_word) && words.all(is_pair)
}

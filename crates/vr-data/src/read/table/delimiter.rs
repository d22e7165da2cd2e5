//! Finding what separates a table's cells.

use super::head::{Row, most_common, rows_of};
use crate::error::{Error, Result, quoted};
use crate::input::Block;
use crate::spelling::Kind;
use crate::{DecimalMark, ReadOptions, Setting};

/// Of two that fit equally well the earlier wins, being the less likely to lie inside a cell.
const CANDIDATES: [u8; 5] = *b"\t;|, ";

/// The delimiter, and the length of Excel's `sep=;` line if the text starts with one.
pub(super) fn find(head: &Block, options: &ReadOptions, is_vector: bool) -> Result<(u8, usize)> {
    let (declared, length) = match head.text.strip_prefix(b"sep=") {
        Some([delimiter, b'\n', ..]) => (Some(char::from(*delimiter)), 6),
        Some([delimiter, b'\r', b'\n', ..]) => (Some(char::from(*delimiter)), 7),
        _ => (None, 0),
    };
    if let Some(delimiter) = options.delimiter.or(declared) {
        if !delimiter.is_ascii() || delimiter.is_alphanumeric() || "\"\n\r.+-".contains(delimiter) {
            let message = format!("{} cannot separate cells", quoted(delimiter.to_string()));
            return Err(Error::mismatch(message).settled_by(&[Setting::Delimiter]));
        }
        return Ok((delimiter as u8, length));
    }
    let commas_are_decimal =
        options.decimal_mark == Some(DecimalMark::Comma) && !head.text.contains(&b'"');
    let mut best = (if commas_are_decimal { b';' } else { b',' }, 0.0);
    let mut best_has_title = false;
    // One that fits from the first line on, which is a row of names.
    let mut under_header = None;
    for delimiter in CANDIDATES {
        let excluded =
            (delimiter == b',' && commas_are_decimal) || (delimiter == b' ' && is_vector);
        if !excluded && head.text.contains(&delimiter) {
            let mut rows = rows_of(head, 0, delimiter, 100).0;
            rows.retain(|row| !row.starts_with_hash() || row.is_quoted_and_full());
            let score = score(&rows, delimiter);
            if score > best.1 {
                best = (delimiter, score);
                best_has_title = rows[0].cells.len() == 1;
            }
            if delimiter != b' ' && fits_under_header(&rows) {
                under_header.get_or_insert(delimiter);
            }
        }
    }
    // Lists such as `1|2|3` split into more numbers, but leave the header in one piece.
    Ok((under_header.filter(|_| best_has_title).unwrap_or(best.0), 0))
}

fn fits_under_header(rows: &[Row]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let width = first.cells.len();
    width > 1
        && first.kinds.iter().all(|&kind| kind != Kind::Number)
        && !rest.is_empty()
        && rest.iter().all(|row| row.cells.len() == width)
}

/// The right delimiter gives rows of one length, and cuts no number in two.
fn score(rows: &[Row], delimiter: u8) -> f64 {
    let rows = || rows.iter();
    let width = most_common(rows().map(|row| row.cells.len()));
    let regular = || rows().filter(|row| row.cells.len() == width);
    let kinds = || regular().flat_map(|row| &row.kinds).filter(|&&kind| kind != Kind::Empty);
    let numbers = kinds().filter(|&&kind| kind == Kind::Number).count() as f64;
    let numeric_share = numbers / kinds().count() as f64;
    if width < 2 {
        return 0.0;
    }
    // Blanks are common inside text, so that they must do clearly better.
    let handicap = if delimiter == b' ' { 0.6 } else { 1.0 };
    let is_cut_badly = |row: &&Row| {
        delimiter == b' '
            && row.cells.iter().any(|cell| cell.text.ends_with(b",") || *cell.text == *b";")
    };
    let regular_share =
        regular().filter(|row| !is_cut_badly(row)).count() as f64 / rows().count() as f64;
    regular_share * (handicap + numeric_share)
}

//! Where a row stands in its file, for an error about one of its values.

use std::path::{Path, PathBuf};

use vr_data::{Dataset, Format};

/// `claims.csv: line 7 (row 5)`, or without the line where it is not certain. `row` counts the rows
/// of `dataset`, from 0.
pub(crate) fn of_row(paths: &[PathBuf], dataset: &Dataset, row: usize) -> String {
    let row = dataset.rows_in_file().nth(row).unwrap_or(row);
    let [path] = paths else { return format!("row {} of the data", row + 1) };
    let origin =
        dataset.origin().filter(|origin| matches!(origin.format, Format::Csv | Format::Libsvm));
    let lines = origin.and_then(|origin| {
        let header = origin.header_line.unwrap_or(0) as usize;
        lines_of_rows(path).map(|all| Vec::from_iter(all.into_iter().filter(|&line| line > header)))
    });
    let line =
        lines.filter(|lines| lines.len() == dataset.n_rows_in_file()).map(|lines| lines[row]);
    format!("{}: {}", path.display(), words(line, row))
}

/// The same for a file of `count` values, one a line, which may have a header.
pub(crate) fn of_value(path: &Path, count: usize, row: usize) -> String {
    let lines = lines_of_rows(path).filter(|lines| (count..=count + 1).contains(&lines.len()));
    words(lines.map(|lines| lines[lines.len() - count + row]), row)
}

fn words(line: Option<usize>, row: usize) -> String {
    line.map_or(format!("row {}", row + 1), |line| format!("line {line} (row {})", row + 1))
}

/// The lines that start a row. A data set does not keep them, so the file is read again. This knows
/// fewer layouts than the reader does, so callers check the count.
fn lines_of_rows(path: &Path) -> Option<Vec<usize>> {
    // A pipe has been drained, and opening it again would wait for ever.
    if path == "-" || !path.is_file() {
        return None;
    }
    let text = vr_data::read_text(path).ok()?.replace("\r\n", "\n");
    let (mut starts, mut is_quoted) = (Vec::new(), false);
    for (line, number) in text.split(['\n', '\r']).zip(1..) {
        let is_blank = line.chars().all(|c| c.is_whitespace() || ",;".contains(c));
        if !is_quoted && (is_blank || line.starts_with('#')) {
            continue;
        }
        starts.extend((!is_quoted).then_some(number));
        is_quoted ^= line.matches('"').count() % 2 == 1;
    }
    Some(starts)
}

//! The banner and the size line of a Matrix Market file.

use crate::error::{Error, Result, quoted};
use crate::input::{Block, Blocks};
use crate::limits::{MAX_DECLARED_ROWS, check_columns, check_empty_rows, check_rows};
use crate::number;
use crate::read::words;

#[derive(Debug, Default)]
pub(super) struct Header {
    /// Whether the file lists every value, column by column, in place of coordinates.
    pub(super) is_array: bool,
    /// Whether entries have no value, and stand for 1.
    pub(super) is_pattern: bool,
    /// What an entry is multiplied by for its mirror image, in a (skew-)symmetric matrix.
    pub(super) mirror: Option<f64>,
    pub(super) n_rows: usize,
    pub(super) n_cols: usize,
    pub(super) n_entries: u64,
}

impl Header {
    /// Leaves `blocks` at the first entry.
    pub(super) fn read(blocks: &mut Blocks<'_>) -> Result<Self> {
        let (mut block, mut header) = (Block::default(), None::<Self>);
        while blocks.next(&mut block)? {
            let mut offset = 0;
            for (line, text) in block.lines() {
                offset += text.len() + 1;
                match (header.take(), text.trim_ascii()) {
                    (so_far, []) | (so_far @ Some(_), [b'%', ..]) => header = so_far,
                    (None, text) => {
                        header = Some(Self::from_banner(text).map_err(|e| e.at_line(line))?)
                    }
                    (Some(header), text) => {
                        blocks.put_back(&block, offset);
                        return header.with_size(text).map_err(|error| error.at_line(line));
                    }
                }
            }
        }
        Err(Error::no_rows())
    }

    fn from_banner(text: &[u8]) -> Result<Self> {
        let lower = text[..text.len().min(200)].to_ascii_lowercase();
        let words: Vec<_> = words(&lower).map(|(_, word)| word).collect();
        let [b"%%matrixmarket", b"matrix", layout, field, symmetry] = words[..] else {
            let expected = "%%MatrixMarket matrix coordinate real general";
            return Err(Error::malformed(format!(
                "expected a banner like `{expected}`, found {}",
                quoted(text)
            )));
        };
        let unknown =
            |word, known| Error::malformed(format!("expected {known}, found {}", quoted(word)));
        let is_array = match layout {
            b"array" => true,
            b"coordinate" => false,
            _ => return Err(unknown(layout, "`coordinate` or `array`")),
        };
        let is_pattern = match field {
            b"real" | b"double" | b"integer" | b"unsigned-integer" => false,
            b"pattern" if !is_array => true,
            _ => return Err(unknown(field, "`real`, `integer` or a coordinate `pattern`")),
        };
        let mirror = match symmetry {
            b"general" => None,
            b"symmetric" | b"hermitian" => Some(1.0),
            b"skew-symmetric" => Some(-1.0),
            _ => return Err(unknown(symmetry, "`general`, `symmetric` or `skew-symmetric`")),
        };
        Ok(Self { is_array, is_pattern, mirror, ..Self::default() })
    }

    fn with_size(self, text: &[u8]) -> Result<Self> {
        let sizes: Option<Vec<_>> =
            words(text).take(4).map(|(_, word)| number::whole(word)).collect();
        let (n_rows, n_cols, declared) = match (sizes.as_deref(), self.is_array) {
            (Some(&[n_rows, n_cols]), true) => (n_rows, n_cols, None),
            (Some(&[n_rows, n_cols, n_entries]), false) => (n_rows, n_cols, Some(n_entries)),
            (_, is_array) => {
                let wanted =
                    if is_array { "rows and columns" } else { "rows, columns and entries" };
                return Err(Error::malformed(format!(
                    "expected the numbers of {wanted}, found {}",
                    quoted(text)
                )));
            }
        };
        let header = Self { n_rows: check_rows(n_rows)?, n_cols: check_columns(n_cols)?, ..self };
        if n_rows == 0 || (n_cols == 0 && header.is_array) {
            return Err(Error::no_rows());
        }
        if header.mirror.is_some() && n_rows != n_cols {
            return Err(Error::malformed(format!(
                "a symmetric matrix cannot be {n_rows} by {n_cols}"
            )));
        }
        let n_entries = declared.unwrap_or(match header.mirror {
            None => n_rows * n_cols,
            Some(1.0) => n_rows * (n_rows + 1) / 2,
            Some(_) => n_rows * (n_rows - 1) / 2,
        });
        // Places may repeat, but no file of so many entries could be held.
        if n_entries > (n_rows * n_cols).max(MAX_DECLARED_ROWS as u64) {
            let message =
                format!("so many entries are past the limit of a {n_rows} by {n_cols} matrix");
            return Err(Error::too_large(message));
        }
        check_empty_rows(n_rows, n_entries)?;
        Ok(Self { n_entries, ..header })
    }
}

//! Names, categories and text labels: one form for each, however it was saved.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// The text of a cell, trimmed, with plain spaces, and in Unicode's composed form. Bytes that are
/// not UTF-8 are taken for Windows-1252.
pub(crate) fn clean(cell: &[u8]) -> String {
    cleaned(cell).into_owned()
}

/// Some exports write it for a line end inside a cell.
const LINE_BREAK: u8 = 0x0b;

/// As [`clean`], without a copy of text that is clean already.
pub(crate) fn cleaned(cell: &[u8]) -> Cow<'_, str> {
    if cell.iter().all(|byte| (b' '..=b'~').contains(byte))
        && !matches!(cell, [b' ' | b'\'', ..] | [.., b' '])
        && let Ok(text) = str::from_utf8(cell)
    {
        return text.into();
    }
    let mut decoded = String::new();
    for chunk in cell.utf8_chunks() {
        decoded += chunk.valid();
        decoded += &encoding_rs::WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    let text = decoded.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let text = text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text);
    let text = text.replace("\r\n", "\n").replace(char::from(LINE_BREAK), "\n");
    if text.is_ascii() {
        return text.into();
    }
    text.replace(['\u{a0}', '\u{202f}'], " ").nfc().collect()
}

/// What is left of `text` without the differences that people overlook: case, width, a full stop
/// at the end, and blanks for underscores.
pub(crate) fn fold(text: &str) -> String {
    let plain = text.nfkc().collect::<String>().to_lowercase().replace('_', " ");
    let plain = plain.strip_prefix("# ").unwrap_or(&plain);
    plain.strip_suffix('.').unwrap_or(plain).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// `text` as a CSV cell that stays text: quoted where needed, and with an apostrophe in front
/// where a spreadsheet would take it for a formula. This crate's reader removes both.
///
/// ```
/// assert_eq!(vr_data::csv_cell("=SUM(A1,A2)"), "\"'=SUM(A1,A2)\"");
/// assert_eq!(vr_data::csv_cell("plain"), "plain");
/// ```
pub fn csv_cell(text: &str) -> Cow<'_, str> {
    let text: Cow<str> = if needs_guard(text) { format!("'{text}").into() } else { text.into() };
    if text.contains([',', ';', '|', '\t', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\"")).into()
    } else {
        text
    }
}

fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// `1 row` or `2 rows`.
pub(crate) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or(u64::MAX) {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// The first few of `items`, for a message.
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 8;
    let mut items = items.into_iter();
    let shown = items.by_ref().take(SHOWN).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

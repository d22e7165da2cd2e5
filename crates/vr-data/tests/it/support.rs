use vr_data::{Dataset, Error, Labels, Missing, NoticeKind, ReadOptions, WriteOptions};

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Dataset {
    read_with(&ReadOptions::new(), bytes)
}

#[track_caller]
pub(crate) fn read_with(options: &ReadOptions, bytes: impl AsRef<[u8]>) -> Dataset {
    let bytes = bytes.as_ref();
    match options.read(bytes) {
        Ok(data) => data,
        Err(error) => {
            panic!("{error}, in {:?}", String::from_utf8_lossy(&bytes[..bytes.len().min(200)]))
        }
    }
}

#[track_caller]
pub(crate) fn refusal(bytes: impl AsRef<[u8]>) -> Error {
    ReadOptions::new().read(bytes.as_ref()).expect_err("the file should be refused")
}

pub(crate) fn imputing() -> ReadOptions {
    ReadOptions::new().missing(Missing::Impute)
}

/// The options of `vr`.
pub(crate) fn interpreting() -> ReadOptions {
    imputing().interpret().remember()
}

/// The options of `vr predict`, for a model of `training`.
pub(crate) fn predicting(training: &Dataset) -> ReadOptions {
    against(training).missing(Missing::Impute).interpret()
}

/// A table whose column `x` has these cells, beside labels.
pub(crate) fn table_of(cells: &[impl AsRef<str>]) -> String {
    let rows =
        cells.iter().zip(0..).map(|(cell, row)| format!("\"{}\",{}\n", cell.as_ref(), row % 2));
    "x,y\n".to_owned() + &rows.collect::<String>()
}

pub(crate) fn first_column(data: &Dataset) -> Vec<f64> {
    rows(data).iter().map(|row| row[0]).collect()
}

pub(crate) fn names(data: &Dataset) -> Vec<String> {
    data.schema().feature_names().unwrap()
}

/// A file of `tests/formats`.
pub(crate) fn sample(name: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats").join(name)
}

/// Options for a prediction file that goes with `training`.
pub(crate) fn against(training: &Dataset) -> ReadOptions {
    let stored = serde_json::to_string(training.schema()).unwrap();
    ReadOptions::new().schema(serde_json::from_str(&stored).unwrap())
}

pub(crate) fn rows(data: &Dataset) -> Vec<Vec<f64>> {
    let row = |i| {
        let mut row = vec![0.0; data.n_cols()];
        data.matrix().for_each_nonzero(i, |j, value| row[j] = value);
        row
    };
    (0..data.n_rows()).map(row).collect()
}

pub(crate) fn labels(data: &Dataset) -> &[f64] {
    data.labels().unwrap().as_numeric().unwrap()
}

#[track_caller]
pub(crate) fn assert_same(found: &Dataset, expected: &Dataset) {
    assert_eq!(found.matrix(), expected.matrix());
    assert_eq!(found.labels(), expected.labels());
    assert_eq!(found.schema(), expected.schema());
}

#[track_caller]
pub(crate) fn assert_says(message: impl ToString, expected: &str) {
    let message = message.to_string();
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
}

/// `text` as other systems and editors save it.
pub(crate) fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let windows = marked.replace('\n', "\r\n");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    vec![
        utf16(&windows, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.into(),
        windows.into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\r\r\n").into(),
        text.replace('\n', " \n").into(),
        text.replace('\n', "\n\n").into(),
        format!("\n \n{text}\n\n").into(),
        format!("{text}\u{1a}").into(),
        text.trim_end().into(),
    ]
}

pub(crate) fn text_labels(data: &Dataset) -> Vec<&str> {
    let Some(Labels::Text(labels)) = data.labels() else { panic!("{:?}", data.labels()) };
    labels.iter().collect()
}

#[track_caller]
pub(crate) fn notice(data: &Dataset, kind: NoticeKind) -> String {
    let found = data.notices().iter().find(|notice| notice.kind() == kind);
    found.unwrap_or_else(|| panic!("no {kind:?} in {:?}", data.notices())).to_string()
}

pub(crate) fn written(data: &Dataset, options: WriteOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    options.write(data, &mut bytes).unwrap();
    bytes
}

/// A version 1 `.npy` file.
pub(crate) fn npy(item_type: &str, column_major: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if column_major { "True" } else { "False" };
    let header =
        format!("{{'descr': '{item_type}', 'fortran_order': {order}, 'shape': ({shape}), }}");
    // NumPy starts the values at a multiple of 64 bytes.
    let header = format!("{header:117}\n");
    [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes(), data].concat()
}

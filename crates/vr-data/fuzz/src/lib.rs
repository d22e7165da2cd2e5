//! What every fuzz target checks of a file that is accepted.

use std::io::{Cursor, Write};

use vr_data::{Dataset, DateOrder, DecimalMark, Format, IndexBase, Missing, ReadOptions, WriteOptions};

/// Reads `bytes`. An error must be fit to print, and a data set must survive being saved.
pub fn read(options: &ReadOptions, bytes: &[u8]) -> Option<Dataset> {
    // On the fuzzer's own thread, so that coverage is the same on every run.
    let _ = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
    let data = match options.read(bytes) {
        Ok(data) => data,
        Err(error) => {
            assert_ne!(error.line(), Some(0), "{error}");
            assert!(
                !error.to_string().contains(|c: char| c.is_control() && c != '\n'),
                "{error:?}"
            );
            return None;
        }
    };
    assert!(data.n_rows() > 0);
    assert_eq!(data.schema().n_cols(), data.n_cols());
    assert!(data.labels().is_none_or(|labels| labels.len() == data.n_rows()));
    assert!(data.schema().is_consistent());
    assert_eq!(data.rows_in_file().count(), data.n_rows());
    for column in data.carried() {
        column.text(data.n_rows() - 1);
        assert!(column.numbers().ok().is_none_or(|numbers| numbers.len() == data.n_rows()));
    }
    if data.n_rows() < 10_000 {
        let mut saved = Vec::new();
        WriteOptions::new().format(Format::MatrixMarket).write(&data, &mut saved).unwrap();
        assert_eq!(ReadOptions::new().read(&*saved).unwrap().matrix(), data.matrix());
    }
    Some(data)
}

/// Reads `bytes` as a training file, and again as a prediction file, which must give the same.
pub fn read_twice(options: ReadOptions, bytes: &[u8]) {
    if let Some(first) = read(&options, bytes)
        && let Ok(second) = options.schema(first.schema().clone()).read(bytes)
    {
        // A row without a label is left out only in training.
        if first.n_rows_in_file() == first.n_rows() && first.profile().is_empty() {
            assert_eq!(second.matrix(), first.matrix());
        }
    }
}

/// Options that vary with the input's length, so that seeds stay ordinary files.
pub fn options(format: Format, bytes: &[u8]) -> ReadOptions {
    let missing = [Missing::Impute, Missing::Error, Missing::DropRows][bytes.len() % 3];
    let options = ReadOptions::new().format(format).missing(missing);
    let options = if bytes.len().is_multiple_of(5) { options } else { options.interpret().remember() };
    match (bytes.len() % 16, format) {
        (0, _) => options.decimal_mark(DecimalMark::Comma),
        (1, _) => options.skip_lines(1),
        (2, _) => options.encoding("shift_jis"),
        (3, _) => options.index_base(IndexBase::One).no_labels(),
        (4, Format::Csv) => options.header(true).label_column("1"),
        (5, Format::Csv) => options.header(false).delimiter(' '),
        (6, Format::Csv) => options.drop_column("1").categorical_column("2"),
        (7, Format::Csv | Format::Json | Format::Parquet | Format::Xlsx | Format::Arff) => options.carry_column("1").missing_word("-9"),
        (7, Format::Libsvm) => options.weighted_labels(),
        (8 | 9, _) => options.profile(),
        (10, Format::Csv | Format::Json) => options.date_order(DateOrder::MonthFirst),
        _ => options,
    }
}

/// A zip archive of these members. A fuzzer could not get past the checksums of one by itself.
pub fn zip<'a>(members: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let stored = zip::write::SimpleFileOptions::default();
    let stored = stored.compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

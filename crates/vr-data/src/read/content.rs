//! Unpacking and decoding a file, and choosing its reader.

use encoding_rs::Encoding;

use super::matrices::Bare;
use super::source::Source;
use super::table::Input;
use super::{arff, detect, json, market, npy};
use crate::dataset::Features;
use crate::error::{Error, Result};
use crate::input::{self, Block, Blocks, Stream};
use crate::options::LabelSource;
use crate::{Format, Notice, Origin, ReadOptions, Setting};

pub(super) enum Content<'a> {
    Table(Input<'a>),
    /// The first lines, and the blocks that have handed them out.
    Libsvm(Block, Blocks<'a>),
    Matrix(Bare),
}

pub(super) struct Opened<'a> {
    pub(super) content: Content<'a>,
    pub(super) origin: Origin,
    pub(super) notices: Vec<Notice>,
}

impl<'a> Opened<'a> {
    fn new(content: Content<'a>, format: Format) -> Self {
        Self { content, origin: Origin::new(format), notices: Vec::new() }
    }
}

/// A vector holds labels and no features.
pub(super) fn open<'a>(
    source: Source<'a>,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<Opened<'a>> {
    let (stream, compression) = input::decompress(source.stream)?;
    let (start, stream) = input::peek(stream, npy::MAGIC.len())?;
    let source = Source { stream, file: source.file.filter(|_| compression.is_none()), ..source };
    let has_partitions = !source.partitions.is_empty();
    let mut opened = match &start[..] {
        npy::MAGIC => {
            check_suits(options, Format::Npy)?;
            let matrix = if is_vector {
                Bare::of_labels(npy::Array::open(source.stream)?.labels()?)?
            } else {
                Bare::dense(
                    npy::Array::open(source.stream)?.features(source.file.as_ref(), options)?,
                )
            };
            Opened::new(Content::Matrix(matrix), Format::Npy)
        }
        #[cfg(feature = "parquet")]
        [b'P', b'A', b'R', b'1', 0x15, ..] => {
            check_suits(options, Format::Parquet)?;
            let stored = super::foreign::Stored::of(source.stream, source.file)?;
            let (table, notices) = super::parquet::open(stored, source.partitions, options)?;
            Opened {
                notices,
                ..Opened::new(Content::Table(Input::Declared(table)), Format::Parquet)
            }
        }
        #[cfg(any(feature = "npz", feature = "xlsx"))]
        [b'P', b'K', 3, 4, ..] => open_zip(source, options, is_vector)?,
        _ => open_text(source.stream, source.path.and_then(Format::from_path), options, is_vector)?,
    };
    if has_partitions && opened.origin.format != Format::Parquet {
        let message = "a folder's name like `key=value` is a column only of Parquet files; name the files to read";
        return Err(Error::mismatch(message));
    }
    opened.origin.compression = compression;
    Ok(opened)
}

#[cfg(any(feature = "npz", feature = "xlsx"))]
#[cfg_attr(not(feature = "xlsx"), expect(unused_variables, reason = "only a workbook needs it"))]
fn open_zip<'a>(source: Source<'a>, options: &ReadOptions, is_vector: bool) -> Result<Opened<'a>> {
    let archive = super::foreign::Stored::of(source.stream, source.file)?.into_zip()?;
    let has = |ending: &[u8]| archive.file_names_raw().any(|name| name.ends_with(ending));
    #[cfg(feature = "xlsx")]
    if has(b"workbook.xml") {
        check_suits(options, Format::Xlsx)?;
        let (grid, notices) = super::xlsx::open(archive, options, is_vector)?;
        return Ok(Opened {
            notices,
            ..Opened::new(Content::Table(Input::Sheet(grid)), Format::Xlsx)
        });
    }
    #[cfg(feature = "npz")]
    if has(b".npy") {
        check_suits(options, Format::Npz)?;
        let (matrix, notices) = super::npz::read(archive, options)?;
        return Ok(Opened { notices, ..Opened::new(Content::Matrix(matrix), Format::Npz) });
    }
    Err(Error::malformed(
        "this zip archive is neither a workbook in .xlsx form nor an .npz file; unpack it, or save it as CSV",
    ))
}

fn open_text<'a>(
    stream: Stream<'a>,
    by_extension: Option<Format>,
    options: &ReadOptions,
    is_vector: bool,
) -> Result<Opened<'a>> {
    let (stream, encoding) = input::decode(stream, options.encoding.as_deref())?;
    let encoding = Some(encoding.map_or("UTF-8", Encoding::name));
    // A list of records may be one line of any length.
    let (start, stream) = input::peek(stream, detect::JSON_BYTES)?;
    if detect::is_json(&start, by_extension, options) {
        check_suits(options, Format::Json)?;
        let (table, notices) = json::open(stream)?;
        let origin = Origin { encoding, ..Origin::new(Format::Json) };
        return Ok(Opened { content: Content::Table(Input::Declared(table)), origin, notices });
    }
    let mut blocks = Blocks::new(stream);
    blocks.skip_lines(options.skip_lines.unwrap_or(0))?;
    let head = blocks.head()?;
    let format = detect::text_format(&head.text, by_extension, options, is_vector)?;
    check_suits(options, format)?;
    let content = match format {
        Format::Csv => Content::Table(Input::Delimited(head, blocks)),
        Format::Libsvm => Content::Libsvm(head, blocks),
        Format::Arff => {
            blocks.put_back(&head, 0);
            Content::Table(Input::Declared(arff::open(blocks)?))
        }
        Format::MatrixMarket => {
            blocks.put_back(&{ head }, 0);
            let (matrix, is_array) = market::read(blocks)?;
            Content::Matrix(if is_vector {
                Bare::of_labels(super::matrices::vector(&matrix)?)?
            } else {
                Bare { features: Features::Matrix(matrix), labels: None, is_array }
            })
        }
        _ => {
            let what = if format == Format::Npy {
                "a NumPy array".to_owned()
            } else {
                format!("in the {format} format")
            };
            return Err(
                Error::malformed(format!("this is not {what}")).settled_by(&[Setting::Format])
            );
        }
    };
    let mut opened = Opened::new(content, format);
    opened.origin.encoding = encoding;
    Ok(opened)
}

/// An option that had no effect would leave its user believing that it had one.
fn check_suits(options: &ReadOptions, format: Format) -> Result<()> {
    if let Some(said) = options.format.filter(|&said| said != format) {
        let error = Error::mismatch(format!("the file's format is {format}, not {said}"));
        return Err(error.settled_by(&[Setting::Format]));
    }
    let names_labels = matches!(options.labels, LabelSource::Column(_));
    let declares_columns = matches!(format, Format::Parquet | Format::Arff | Format::Json);
    let (owner, what) = match options.table_setting() {
        _ if names_labels && !format.is_table() && format != Format::Npz => {
            ("a table", "a label column")
        }
        Some(what) if !format.is_table() => ("a table", what),
        _ if options.delimiter.is_some() && format != Format::Csv => {
            ("delimited text", "a delimiter")
        }
        _ if options.header == Some(false) && declares_columns => {
            ("CSV or a workbook", "a first row that may be data")
        }
        _ if options.skip_lines.is_some() && matches!(format, Format::Parquet | Format::Json) => {
            ("text or a workbook", "lines to skip")
        }
        _ if options.member.is_some() && !matches!(format, Format::Xlsx | Format::Npz) => {
            ("a workbook or an .npz file", "sheets or arrays to choose from")
        }
        _ if options.weighted_labels && format != Format::Libsvm => {
            ("LIBSVM text", "weighted labels")
        }
        _ => return Ok(()),
    };
    let error =
        Error::mismatch(format!("only {owner} has {what}, and this file's format is {format}"));
    let may_be_misjudged = matches!(format, Format::Libsvm | Format::Csv);
    Err(error.settled_by(if may_be_misjudged { &[Setting::Format] } else { &[] }))
}

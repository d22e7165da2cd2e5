//! A workbook's sheet, shared strings, styles and table, parted by `~`.

#![no_main]

use vr_data_fuzz::{options, read_twice, zip};

const FIXED: [(&str, &[u8]); 4] = [
    ("_rels/.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#),
    ("xl/workbook.xml", br#"<workbook><sheets><sheet name="S" r:id="r"/></sheets></workbook>"#),
    ("xl/_rels/workbook.xml.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/s.xml"/></Relationships>"#),
    ("xl/worksheets/_rels/s.xml.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/table" Target="../tables/t.xml"/></Relationships>"#),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names = ["xl/worksheets/s.xml", "xl/sharedStrings.xml", "xl/styles.xml", "xl/tables/t.xml"];
    let parts = names.into_iter().zip(bytes.split(|&byte| byte == b'~'));
    read_twice(options(vr_data::Format::Xlsx, bytes), &zip(FIXED.into_iter().chain(parts)));
});

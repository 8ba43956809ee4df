//! Workbooks that openpyxl, xlwt and odfpy wrote. Each has the sheets `Weights`, `Other, sheet` and `Times`.

use fairline::ErrorKind;

use super::*;

const WORKBOOKS: [(&str, &[u8]); 4] = [
    ("xlsx", include_bytes!("workbooks/weights.xlsx")),
    ("xlsx with dates from 1904", include_bytes!("workbooks/weights-1904.xlsx")),
    ("xls", include_bytes!("workbooks/weights.xls")),
    ("ods", include_bytes!("workbooks/weights.ods")),
];

#[test]
fn a_sheet_gives_the_numbers_of_the_same_table_as_text() {
    let sheets = [
        (TableOptions::new(), "date,kg\n2024-02-28,80.125\n2024-02-29,81\n2024-03-01,1234.5\n"),
        (TableOptions::new().sheet("times"), "when,v\n2024-01-01T06:30:15,1\n2024-01-02T00:00:00,2\n"),
        (TableOptions::new().sheet("3"), "when,v\n2024-01-01T06:30:15,1\n2024-01-02T00:00:00,2\n"),
    ];
    for (kind, bytes) in WORKBOOKS {
        for (options, text) in &sheets {
            let table = read(bytes, options).unwrap();
            assert_eq!(runs(&table), runs(&read(text, &TableOptions::new()).unwrap()), "{kind}");
            assert!(table.axes()[0].holds_dates(), "{kind}");
        }
    }
}

#[test]
fn the_choice_of_a_sheet_is_said_and_errors_name_its_row() {
    for (kind, bytes) in WORKBOOKS {
        assert!(remarks(bytes).contains("the sheet `Weights` is read"), "{kind}");
        assert_eq!(remarks_with(bytes, &TableOptions::new().sheet("Weights")), "", "{kind}");
        let error = read(bytes, &TableOptions::new().sheet("Other, sheet")).unwrap_err();
        assert!(error.message().contains("`broken`") && error.place().line() == Some(3), "{kind}: {error}");
        let error = read(bytes, &TableOptions::new().sheet("Weihgts")).unwrap_err();
        assert!(error.to_string().contains("`Weights`"), "{kind}: {error}");
    }
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused() {
    let mut bytes = WORKBOOKS[0].1.to_vec();
    // The unpacked size is 24 bytes into an entry of the central directory.
    let entry = bytes.windows(4).position(|magic| magic == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&3_000_000_000_u32.to_le_bytes());
    assert_eq!(read(&bytes, &TableOptions::new()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_workbook_that_is_cut_short_is_refused_or_read_whole() {
    for (kind, bytes) in WORKBOOKS {
        let whole = read(bytes, &TableOptions::new()).unwrap();
        for length in (8..bytes.len()).step_by(97) {
            if let Ok(table) = read(&bytes[..length], &TableOptions::new()) {
                assert_eq!(runs(&table), runs(&whole), "{kind} cut to {length}");
            }
        }
    }
}

#[test]
fn a_formula_that_was_never_worked_out_is_named() {
    assert!(remarks(include_bytes!("workbooks/unsaved-formula.xlsx")).contains("a formula has no saved value"));
}

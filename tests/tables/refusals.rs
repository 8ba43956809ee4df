//! What cannot be read is refused with its place and cause.

use fairline::{ErrorKind, limits};

use super::*;

#[test]
fn a_malformed_value_is_never_taken_for_a_header_a_note_or_a_column_of_text() {
    assert_all_refused(&[
        ("x,y\n1,broken\n2,3\n4,5\n", 2, "`broken`"),
        ("x,y\n1,2\n2,broken\n4,5\n", 3, "`broken`"),
        ("1,broken\n2,3\n4,5\n", 1, "`broken`"),
        ("4O.5,2\n2,3\n4,5\n", 1, "`4O.5`"),
        ("t,level,flow\n1,4O.5,2\n2,<0.1,3\n", 2, "`4O.5`"),
        ("t,mass,flow\n1,12 kg,2\n2,13 kg,3\n", 2, "unit"),
        ("t,cost\n1,$12\n2,€13\n", 3, "unit"),
        ("x,y\n1,2\nx,y\n3,4\n", 3, "header again"),
        ("x,y\n1,2\nTotal,6\n3,4\n", 3, "`Total`"),
        ("x,y\n1,2\n3,4\n5,broken\n", 4, "`broken`"),
        ("x,y\n1,2\n3,-inf\n", 3, "finite"),
        ("x,y\n1,2\n3,1e200\n", 3, "too large"),
        ("x;y\n1;2,5\n2;3,5\n3;4.5\n", 4, "decimal mark"),
    ]);
}

#[test]
fn a_row_of_another_length_is_refused() {
    assert_all_refused(&[
        ("x,y\n1,2\n3,1,234.5\n5,6\n", 3, "3 cells"),
        ("x,y\n1,5,2,5\n3,5,4,5\n", 2, "4 cells"),
        ("a,b\n1,2,5\n2,3,5\n", 2, "3 cells"),
        ("x,y\n1,2\n3,4\n5", 4, "1 cell"),
        ("x,y\n5\n1,2\n3,4\n", 2, "1 cell"),
        ("a b c\n1 2 3\n4   6\n7 8 9\n", 3, "2 cells"),
        ("0,0 10,30 20", 1, "1 cell"),
        ("x,y,note\n1,2,\"open\n3,4,b\n", 2, "never closed"),
    ]);
}

#[test]
fn a_table_without_points_is_refused() {
    assert_all_refused(&[
        ("x,y\n", 1, "only a header"),
        ("x,y\n1,\n2,\n", 2, "no points"),
        ("year,level\n2023,\n2024,\n", 2, "`level` holds nothing"),
        ("Dear Sir,\nthank you.\n", 2, "no rows"),
        ("date,sky\n2024-01-01,clear\n", 2, "`clear`"),
    ]);
    assert!(read("# nothing\n", &TableOptions::new()).unwrap_err().message().contains("empty"));
}

#[test]
fn a_row_that_may_not_be_what_it_seems_is_pointed_out() {
    assert!(remarks("site,x,y\na,1,2\nb,3,4\nTotal,4,6\n").contains("line 4"));
    assert!(remarks("level\nbroken\n1\n2\n").contains("`broken` is taken for the header"));
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let files: [(&[u8], &str); 8] = [
        (b"PK\x03\x04\x14\0\0\0xl/workbook.xml", "spreadsheet"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "spreadsheet"),
        (b"\x89PNG\r\n\x1a\n", "PNG image"),
        (b"\0\x01\0\0\0\x0c\0\x80\0\x03\0\x40", "font"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x93NUMPY\x01\0v\0", "NumPy"),
        (b"version https://git-lfs.github.com/spec/v1\nsize 12\n", "Git LFS"),
        (b"\x7fELF\x02\x01\x01\0\0\0", "binary"),
    ];
    for (bytes, name) in files {
        assert!(read(bytes, &TableOptions::new()).unwrap_err().message().contains(name), "{name}");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let unshared: String = (0..3000).map(|key| format!("{{\"{key}\":1}}")).collect();
    for text in ["[".repeat(100_000), "1,".repeat(limits::COLUMNS + 1), unshared] {
        assert_eq!(read(&text, &TableOptions::new()).unwrap_err().kind(), ErrorKind::Limit, "{}", &text[..20]);
    }
}

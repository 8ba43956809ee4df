//! Separators, numbers, and what stands above the data.

use fairline::table::{Decimal, Header, Separator};

use super::*;

const POINTS: [f64; 6] = [1.5, -2.0, 3.0, 4.25, 5.0, 6.0];

#[test]
fn every_separator_gives_the_same_points() {
    let texts = [
        "1.5,-2\n3,4.25\n5,6",
        "1.5 , -2 \r3,\t4.25\r5,6\r\x1a",
        "1,5;-2\r\n3;4,25\r\n5;6\r\n",
        "1.5; -2\n3; 4.25\n5; 6\n",
        "1,5\t-2\n3\t4,25\n5\t6\n",
        "a b\n1,5 -2\n3 4,25\n5 6\n",
        "  1.5   -2 # first\n\t3\t 4.25\n  5      6\n",
        "1.5,-2 3,4.25 5,6",
        "(1.5,-2) (3,4.25) (5,6)",
        "(1.5, -2),\n(3, 4.25),\n(5, 6)\n",
        "```csv\n1.5,-2\n3,4.25\n5,6\n```\n",
        "1.5, -2  3, 4.25\n5, 6\n",
        "| a | b |\n|---|--:|\n| 1.5 | -2 |\n| 3 | 4.25 |\n| 5 | 6 |\n",
        "\"sep=|\"\n1.5|-2\n3|4.25\n5|6\n",
        "a,b\n\"1,5\",-2\n3,\"4,25\"\n5,6\n",
        "a,b,note\n1.5,-2,p;q\n3,4.25,5\" nail;r\n5,6,\"Big\" one;s\n",
        "a,b,note\n1.5,-2,Flat #3\n3,4.25\n5,6 # last\n",
        "a,b\n1.5,-2,\n3,4.25,\n5,6,\n",
        "a,b,,\n1.5,-2\n3,4.25,,,\n,,\n5,6\n",
        "a b place\n1.5 -2 Rome\n3 4.25 New York\n5 6 Oslo\n",
        "a,b\n+1.5,−2\n0.3D+01,425e-2\n5.,\u{a0}6\n",
        "a,b\n$1.50,(2.00)\n$3.00,4.25 %\n$5.00,6%\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &POINTS);
}

#[test]
fn the_header_is_found_among_titles_notes_and_units() {
    let tops = [
        "y,x",
        "Tank level\ny,x",
        "Tank level, north site\ny,x",
        "Tank level,\n,\ny,x",
        "Station,north\nRate,50\nExported,2024-01-05\n\ny,x",
        "2024\ny,x",
        "Report of 5 May, 3 pages, draft\ny,x",
        " Y (m) , X [s] ",
        "y / m,\"x, s\"",
        "y,x\nm,s",
        "level,x\nAvg,Avg",
        "y,x\n# a comment\n\n(litres),(fathoms)",
        "# made by NumPy\n# y,x",
        "\u{feff}\u{feff}y,x",
    ];
    let texts = tops.map(|top| format!("{top}\n-2,1.5\n4.25,3\n6,5\n"));
    assert_all_read_as(&texts.each_ref().map(String::as_str), &TableOptions::new(), &POINTS);
}

#[test]
fn names_over_aligned_columns_may_hold_spaces() {
    let tops =
        ["y (m) x (s)", "Level of the tank\ny x", "water level   x", "y   x\n--- ---", "# y x", "\"y (m)\" \"x\""];
    let texts = tops.map(|top| format!("{top}\n-2 1.5\n4.25 3\n6 5\n"));
    assert_all_read_as(&texts.each_ref().map(String::as_str), &TableOptions::new(), &POINTS);
}

#[test]
fn a_title_over_a_table_without_a_header_costs_no_row() {
    let texts =
        ["Levels\n1.5,-2\n3,4.25\n5,6\n", "Levels at the site\n1.5 -2\n3 4.25\n5 6\n", "3\n1.5 -2\n3 4.25\n5 6\n"];
    assert_all_read_as(&texts, &TableOptions::new(), &POINTS);
    assert!(remarks(texts[2]).contains("passed over"));
}

#[test]
fn row_numbers_are_passed_over_as_pandas_and_r_write_them() {
    let texts = [
        ",a,b\n0,1.5,-2\n1,3,4.25\n2,5,6\n",
        ",a,b\n3,1.5,-2\n0,3,4.25\n4,5,6\n",
        ",0,1\n0,1.5,-2\n1,3,4.25\n2,5,6\n",
        ",Unnamed: 0,a,b\n0,0,1.5,-2\n1,1,3,4.25\n2,2,5,6\n",
        "#,a,b\n1,1.5,-2\n2,3,4.25\n3,5,6\n",
        "\"a\" \"b\"\n\"1\" 1.5 -2\n\"2\" 3 4.25\n\"3\" 5 6\n",
        "a\tb\n1\t1.5\t-2\n2\t3\t4.25\n3\t5\t6\n",
        "     a     b\n0  1.5 -2.00\n1  3.0  4.25\n2  5.0  6.00\n",
        "\"\";\"a\";\"b\"\n\"1\";1,5;-2\n\"2\";3;4,25\n\"3\";5;6\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &POINTS);
    assert_all_read_as(&[",level\n1880,5\n1881,6\n"], &TableOptions::new(), &[1880.0, 5.0, 1881.0, 6.0]);
}

#[test]
fn thousands_are_read_where_the_table_shows_its_decimal_mark() {
    let texts = [
        "a,b\n1,\"1,234\"\n2,\"1,234,567.5\"\n",
        "a,b\n1,\"1,234\"\n2,\"12,34,567.5\"\n",
        "a;b\n1;1.234\n2;1.234.567,5\n",
        "a;b\n1;1 234\n2;1\u{202f}234\u{202f}567,5\n",
        "a;b\n1;1'234\n2;1'234'567.5\n",
        "a\tb\n1\t1,234\n2\t1,234,567.5\n",
        "a,b\n1,1 234\n2,1 234 567.5\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &[1.0, 1234.0, 2.0, 1_234_567.5]);
}

#[test]
fn a_doubt_names_the_option_that_settles_it() {
    let (dots, commas, lone) = ("a;b\n1;1.234\n2;5\n", "a,b\n1,\"1,234\"\n2,5\n", "level\n1,5\n2,25\n");
    let (spaced, years) = ("1,5 2,5\n3,5 4,5\n", "land,2019,2020\nPeru,1,2\n");
    assert_all_refused(&[
        (dots, 2, "`--decimal point` for 1.234"),
        (commas, 2, "`--decimal point` for 1234"),
        ("a\tb\n1\t2.5\n2\t1,234\n", 3, "--decimal"),
        ("a;b\n1;2.345\n2;1,5\n", 2, "--decimal"),
        (lone, 2, "--decimal comma"),
        (spaced, 1, "--separator pairs"),
        (years, 1, "--header yes"),
    ]);
    let options = TableOptions::new;
    assert_all_read_as(&[dots], &options().decimal(Decimal::Point), &[1.0, 1.234, 2.0, 5.0]);
    assert_all_read_as(&[commas], &options().decimal(Decimal::Point), &[1.0, 1234.0, 2.0, 5.0]);
    assert_all_read_as(&[lone], &options().decimal(Decimal::Comma), &[0.0, 1.5, 1.0, 2.25]);
    assert_all_read_as(&[lone], &options().separator(Separator::Comma), &[1.0, 5.0, 2.0, 25.0]);
    assert_all_read_as(&[spaced], &options().separator(Separator::Space), &[1.5, 2.5, 3.5, 4.5]);
    assert_all_read_as(&[spaced], &options().separator(Separator::Pairs), &[1.0, 5.0, 2.0, 5.0, 3.0, 5.0, 4.0, 5.0]);
    assert_all_read_as(&[years, "0,1\n1,2\n"], &options().header(Header::Yes), &[1.0, 2.0]);
}

#[test]
fn pairs_on_one_line_are_not_taken_for_thousands() {
    assert_all_read_as(
        &["100,200 300,400", "(100,200) (300,400)", "(100,200)\n(300,400)"],
        &TableOptions::new(),
        &[100.0, 200.0, 300.0, 400.0],
    );
}

#[test]
fn a_late_row_settles_the_decimal_mark_of_the_first() {
    let table = read(format!("a;b\n{}2;1.000,5\n", "1;1.234\n".repeat(600)), &TableOptions::new()).unwrap();
    assert_eq!(runs(&table)[0][..2], [1.0, 1234.0]);
}

#[test]
fn names_survive_every_encoding() {
    let text = "t,Durée €\n1,2\n";
    let marked = format!("\u{feff}{text}");
    let encodings: [Vec<u8>; 5] = [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        b"t,Dur\xe9e \x80\n1,2\n".into(),
    ];
    for bytes in encodings {
        assert_eq!(read(bytes, &TableOptions::new()).unwrap().axes()[1].title(), Some("Durée €"));
    }
}

#[test]
fn what_consoles_and_notebooks_print_is_read() {
    let texts = [
        " a | b\n---+---\n 1 | 2\n 3 | 4\n(2 rows)\n\n",
        "+---+---+\n| a | b |\n+---+---+\n| 1 | 2 |\n| 3 | 4 |\n+---+---+\n2 rows in set (0.00 sec)\n",
        "   a  b\n0  1  2\n1  3  4\n\n[2 rows x 2 columns]",
        "[(1, 2), (3, 4)]\n",
        "[(1, 2),\n (3, 4)]",
        "| y | x |\n|:--|:-:|\n| 2 | 1 |\n| 4 | 3 |\n",
        ",v,v\n,mean,std\nmonth,,\n1,2,0.1\n3,4,0.2\n",
        ",a,b\n1,1,2\n0,3,4\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &[1.0, 2.0, 3.0, 4.0]);
    let months = ",v,v\n,mean,std\nmonth,,\n1,5,0.1\n2,6,0.2\n";
    assert_all_read_as(&[months], &TableOptions::new(), &[1.0, 5.0, 2.0, 6.0]);
}

#[test]
fn a_row_that_passes_for_a_comment_is_pointed_out() {
    assert!(remarks("colour,x,y\n#ff0000,1,2\nblue,5,6\n").contains("`#ff0000` is passed over"));
    assert_eq!(remarks("colour,x,y\n# red,1,2\nblue,5,6\n") + &remarks("x,y\n#1,2\n5,6\n"), "");
}

//! What stands round the data: comments, titles, footers and marks of missing values.

use super::*;

const CLEAN: [f64; 6] = [1.0, 2.5, 3.0, 4.5, 5.0, 6.5];

#[test]
fn what_stands_round_the_data_is_passed_over_with_a_note() {
    let texts = [
        "% made by the logger\nx,y\n1,2.5\n3,4.5\n5,6.5\n",
        "// x y\n1 2.5\n3 4.5\n5 6.5\n",
        "NACA 2412\n1 2.5\n3 4.5\n5 6.5\n",
        "E168  (12.45%)\n1 2.5\n3 4.5\n5 6.5\n",
        "1 2.5\n3 4.5\n5 6.5\nThickness: 11.8%\n",
        "1 2.5\n3 4.5\n5 6.5\n\n26/10/2001 https://example.org/wing\n",
        "Eppler 387 9.06% at 31%\n1 2.5\n3 4.5\n5 6.5\n",
        "x,y\n1,2.5\n3,4.5\n5,6.5\nTotal,13.5\n",
        "x;y\n1;2,5\n3;4,5\n5;6,5\nSumme;13,5\n",
        "x,y\n1,2.5\n3,4.5\n5,6.5\n\nSource: the office of statistics, 2024\n",
        "1 2.5\n3 4.5\n5 6.5\nThese were smoothed in 1998 from 2 drawings.\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &CLEAN);
    for text in &texts[2..] {
        assert_ne!(remarks(text), "", "{text:?}");
    }
    assert_eq!(remarks("x,y\n1,2.5\n3,4.5\n5,6.5\n"), "");
}

#[test]
fn the_last_comment_may_name_the_columns() {
    assert_all_read_as(&["% a run\n% y x\n2.5 1\n4.5 3\n6.5 5\n"], &TableOptions::new(), &CLEAN);
}

#[test]
fn a_series_that_is_called_total_is_kept() {
    let table = read("name,x,y\nTotal,1,2\nNorth,1,1\nNorth,2,1\nTotal,2,3\n", &TableOptions::new().group("name"));
    assert_eq!(runs(&table.unwrap()), [[1.0, 2.0, 2.0, 3.0], [1.0, 1.0, 2.0, 1.0]]);
}

#[test]
fn stars_and_the_errors_of_spreadsheets_are_missing_values() {
    for mark in ["***", "*******", "#DIV/0!", "#REF!", "#VALUE!", "#NUM!", "#NAME?"] {
        for row in [format!("2,{mark}"), format!("{mark},2")] {
            let table = read(format!("x,y\n1,5\n{row}\n3,7\n"), &TableOptions::new()).unwrap();
            assert_eq!(runs(&table), [[1.0, 5.0], [3.0, 7.0]], "{row}");
        }
    }
}

#[test]
fn a_number_that_stands_for_no_value_is_pointed_out_until_it_is_named() {
    let text = "x,y\n1,5\n2,6\n3,-999\n4,7\n5,5.5\n";
    assert!(remarks(text).contains("`--na -999`"));
    let named = TableOptions::new().na(["-999"]);
    assert_eq!(runs(&read(text, &named).unwrap()), [[1.0, 5.0, 2.0, 6.0], [4.0, 7.0, 5.0, 5.5]]);
    assert_eq!(remarks_with(text, &named), "");
    assert_eq!(remarks("x,y\n1,-1200\n2,-800\n3,-999\n4,-700\n"), "");
}

#[test]
fn two_counts_in_the_first_row_part_two_blocks() {
    let text = "An airfoil\n3. 2.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n1 -0.01\n";
    let table = read(text, &TableOptions::new()).unwrap();
    assert_eq!(runs(&table), [&[0.0, 0.0, 0.5, 0.1, 1.0, 0.0][..], &[0.0, 0.0, 1.0, -0.01]]);
    assert_ne!(remarks(text), "");
    // These do not add up to the rows, so they are a point.
    assert_all_read_as(&["3 2\n0 0\n1 1\n"], &TableOptions::new(), &[3.0, 2.0, 0.0, 0.0, 1.0, 1.0]);
}

#[test]
fn one_long_row_is_a_series() {
    assert_all_read_as(&["5,7,6,9", "5 7 6 9\n"], &TableOptions::new(), &[0.0, 5.0, 1.0, 7.0, 2.0, 6.0, 3.0, 9.0]);
}

#[test]
fn lists_of_strokes_are_subpaths() {
    let table = read("[[[0,1],[2,3]],[[4,5],[6,7],[8,9]]]", &TableOptions::new()).unwrap();
    assert_eq!(runs(&table), [&[0.0, 1.0, 2.0, 3.0][..], &[4.0, 5.0, 6.0, 7.0, 8.0, 9.0]]);
}

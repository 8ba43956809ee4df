//! Several series, categories, dates in any place, and the order of the rows.

use fairline::table::Repeats;

use super::*;

const DAY: f64 = 86_400.0;
/// 2024-01-01, which is 54 years and 13 leap days after 1970.
const NEW_YEAR: f64 = (54.0 * 365.0 + 13.0) * DAY;

fn names(table: &Table) -> Vec<&str> {
    table.series().iter().filter_map(Series::name).collect()
}

#[test]
fn each_column_of_y_is_a_series_with_its_own_gaps() {
    let table = read("x,a,b\n1,10,20\n2,,21\n3,12,22\n", &TableOptions::new().y("b,a")).unwrap();
    assert_eq!(names(&table), ["b", "a"]);
    assert_eq!(runs(&table), [&[1.0, 20.0, 2.0, 21.0, 3.0, 22.0][..], &[1.0, 10.0], &[3.0, 12.0]]);
}

#[test]
fn a_column_with_a_comma_in_its_name_wins() {
    let text = "x,a,b,\"a,b\"\n1,2,3,4\n";
    assert_all_read_as(&[text], &TableOptions::new().y("a,b"), &[1.0, 4.0]);
    assert_eq!(runs(&read(text, &TableOptions::new().y_columns(["a,b", "a"])).unwrap()), [[1.0, 4.0], [1.0, 2.0]]);
}

#[test]
fn words_are_categories_in_the_order_in_which_they_appear() {
    let table = read("size,cost\nS,3\nL,9\nM,5\nS,4\n", &TableOptions::new().x("size")).unwrap();
    assert_eq!(table.axes()[0].categories(), ["S", "L", "M"]);
    assert_eq!(runs(&table), [[0.0, 3.0, 1.0, 9.0, 2.0, 5.0, 0.0, 4.0]]);
}

#[test]
fn months_and_weekdays_in_the_first_column_are_x() {
    let texts = ["month,sales,costs\nJan,12,9\nFeb,15,10\n", "day,a,b\nMonday,12,1\nTuesday,15,2\n"];
    assert_all_read_as(&texts, &TableOptions::new(), &[0.0, 12.0, 1.0, 15.0]);
}

#[test]
fn a_date_is_x_wherever_it_stands_and_however_it_is_split() {
    let texts = [
        "level,flow,date\n5,1,2024-01-01\n7,2,2024-02-01\n",
        "year,month,level\n2024,1,5\n2024,2,7\n",
        "Month,Year,level\nJan,2024,5\nFebruary,2024,7\n",
        "level,year,month,day\n5,2024,1,1\n7,2024,2,1\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &[NEW_YEAR, 5.0, NEW_YEAR + 31.0 * DAY, 7.0]);
    assert_all_refused(&[("year,month,day,v\n2023,2,28,1\n2023,2,29,2\n", 3, "")]);
}

#[test]
fn the_column_of_time_is_not_taken_for_x() {
    let table = read("east,north,when\n1,2,2024-01-01\n3,4,2024-01-02\n", &TableOptions::new().time("when")).unwrap();
    assert_eq!(runs(&table), [[1.0, 2.0, 3.0, 4.0]]);
    assert_eq!(table.series()[0].runs()[0].times(), Some(&[NEW_YEAR, NEW_YEAR + DAY][..]));
}

#[test]
fn sorting_is_stable_and_rows_keep_their_lines() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut rows: Vec<(u8, usize)> = (0..300).map(|row| (random.u8(..40), row)).collect();
    let text: String = rows.iter().map(|(x, y)| format!("{x},{y}\n")).collect();
    rows.sort_unstable();
    let table = read(format!("x,y\n{text}"), &TableOptions::new().sort(true)).unwrap();
    assert_eq!(runs(&table), [rows.iter().flat_map(|&(x, y)| [f64::from(x), y as f64]).collect::<Vec<_>>()]);
    let run = &table.series()[0].runs()[0];
    assert!(rows.iter().enumerate().all(|(index, row)| run.place(index).line() == Some(row.1 + 2)));
}

#[test]
fn rows_with_one_x_become_one_row() {
    for (how, y) in [(Repeats::Mean, 4.0), (Repeats::First, 2.0), (Repeats::Last, 7.0)] {
        let options = TableOptions::new().repeats(how);
        assert_all_read_as(&["x,y\n0,1\n1,2\n1,3\n1,7\n2,5\n"], &options, &[0.0, 1.0, 1.0, y, 2.0, 5.0]);
    }
}

#[test]
fn two_series_under_one_another_are_pointed_out() {
    let text = "city,x,y\nOslo,1,2\nOslo,2,3\nOslo,3,5\nRome,1,9\nRome,2,8\nRome,3,11\n";
    assert!(remarks(text).contains("`--group city`"));
    assert_eq!(remarks_with(text, &TableOptions::new().group("city")), "");
    assert_eq!(remarks("x,y\n0,0\n2,0\n2,2\n0,2\n"), "");
}

#[test]
fn a_band_has_the_x_of_its_series() {
    let table = read("x,y,lo,hi\n1,5,4,6\n2,7,5,9\n", &TableOptions::new().band(["lo", "hi"])).unwrap();
    let edges: Vec<_> = table.series()[0].band().iter().map(|run| run.coordinates()).collect();
    assert_eq!(edges, [[1.0, 4.0, 6.0, 2.0, 5.0, 9.0]]);
}

#[test]
fn rows_that_lack_their_group_are_named() {
    let options = TableOptions::new().group("g");
    assert!(remarks_with("g,x,y\na,1,1\n,2,2\nb,1,5\n,2,6\n", &options).contains("rows with nothing in column `g`"));
    assert_eq!(remarks_with("g,x,y\na,1,1\na,2,2\nb,1,5\nb,2,6\n", &options), "");
}

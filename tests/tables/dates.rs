//! Dates and times. The expected seconds are those of GNU `date -u +%s`.

use fairline::table::DateOrder;

use super::*;

/// 2024-03-15 at midnight.
const DAY: f64 = 1_710_460_800.0;

#[track_caller]
fn assert_all_mean(spellings: &[&str], seconds: f64) {
    let texts: Vec<String> = spellings.iter().map(|spelling| format!("date,level\n\"{spelling}\",1\n")).collect();
    assert_all_read_as(&texts.iter().map(String::as_str).collect::<Vec<_>>(), &TableOptions::new(), &[seconds, 1.0]);
}

#[test]
fn a_day_is_read_in_every_spelling() {
    let spellings = "2024-03-15|2024/3/15|2024.03.15|20240315|15/03/2024|3/15/2024|15.3.2024|15. 3. 2024|15-03-2024|3/15/24|\
                     15.03.24|15 Mar 2024|15-MAR-24|15MAR2024|March 15, 2024|Mar. 15th 2024|Friday, 15 March 2024|\
                     2024-Mar-15|15. März 2024|15 de marzo de 2024|2024年3月15日|2024-W11-5|2024-03-14T24:00";
    assert_all_mean(&spellings.split('|').collect::<Vec<_>>(), DAY);
}

#[test]
fn a_moment_is_read_in_every_spelling() {
    let spellings = "2024-03-15T18:30:00Z|2024-03-15 18:30|2024-03-15 18:30:00 UTC|2024-03-15 19:30:00+01|\
                     2024-03-16T00:00:00.000+05:30|2024-03-15 10:30:00 -0800|2024-03-15T19:30+01:00[Europe/Paris]|\
                     20240315T183000Z|20240315 18:30|3/15/2024 6:30:00 PM|3/15/2024, 6:30\u{202f}p.m.|\
                     Fri, 15 Mar 2024 18:30:00 GMT|Fri Mar 15 18:30:00 2024|Fri Mar 15 19:30:00 CET 2024|\
                     Fri Mar 15 2024 19:30:00 GMT+0100 (Central European Time)|15/Mar/2024:18:30:00 +0000|18:30 15.03.2024";
    assert_all_mean(&spellings.split('|').collect::<Vec<_>>(), DAY + 66_600.0);
}

#[test]
fn a_month_or_a_quarter_is_its_first_day() {
    assert_all_mean(&["2024-04", "04/2024", "Apr 2024", "2024Q2", "Q2 2024", "2024-Q2"], 1_711_929_600.0);
}

#[test]
fn a_time_alone_counts_from_midnight() {
    assert_all_mean(&["1:02:03.1", "01:02:03,100", "62:03.1"], 3723.1);
    assert_all_mean(&["100:00:00"], 360_000.0);
}

#[test]
fn a_date_and_its_time_may_be_two_columns() {
    let texts = [
        "Date,Time,level\n2024-03-15,18:30:00,1\n",
        "2024-03-15 18:30:00 1\n",
        "timestamp level\n2024-03-15 18:30:00 1\n",
        "2024-03-15 18:30:00,1\n",
        "date  level\n15 Mar 2024 6:30 PM   1\n",
        "Mar 15, 2024 19:30:00 +0100 1\n",
        "Datum;Uhrzeit;Wert\n15.03.2024;18:30;1\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &[DAY + 66_600.0, 1.0]);
    assert_all_read_as(&["date,sunset\n2024-03-15,18:30\n"], &TableOptions::new(), &[DAY, 66_600.0]);
}

#[test]
fn the_order_of_day_and_month_is_never_guessed() {
    let text = "when,level\n01/01/2024,1\n01/02/2024,2\n";
    assert_all_refused(&[
        (text, 3, "`--date-order dmy` for 2024-02-01"),
        ("when,level\n15-03-24,1\n", 2, "`--date-order ymd` for 2015-03-24"),
        ("when,level\n13/01/2024,1\n14/01/2024,1\n01/15/2024,2\n", 4, "--date-order dmy"),
    ]);
    let options = TableOptions::new().date_order(DateOrder::Mdy);
    assert_all_read_as(&[text], &options, &[1_704_067_200.0, 1.0, 1_704_153_600.0, 2.0]);
}

#[test]
fn a_row_far_down_settles_the_order() {
    let table =
        read(format!("when,level\n{}01/13/2024,1\n", "01/02/2024,1\n".repeat(600)), &TableOptions::new()).unwrap();
    assert_eq!(runs(&table)[0][0], 1_704_153_600.0);
    assert!(table.axes()[0].holds_dates() && !table.axes()[1].holds_dates());
}

#[test]
fn what_is_not_a_date_is_refused() {
    assert_all_refused(&[
        ("when,level\n2023-02-28,1\n2023-02-29,2\n", 3, "exists"),
        ("when,level\n2024-02-28,1\n2024-02-28 25:00,2\n", 3, "not a date"),
        ("when,level\n2024-02-28,1\n2024-02-28 10:00 IST,2\n", 3, "time zone"),
        ("when,level\n2024-02-28,1\n2024-02-29,1\n45352,2\n", 4, "not a date"),
        ("date,level\n20240228,1\n20240229,1\n20240230,2\n", 4, "exists"),
        ("when,level\n10:30,1\n45:30,2\n", 3, "not a time"),
        ("when,level\nJan-24,1\nFeb-24,2\n", 2, "Jan-24"),
    ]);
}

#[test]
fn what_is_assumed_is_said() {
    assert!(remarks("when,level\n15/03/68,1\n").contains("2068-03-15"));
    assert!(remarks("date,level\n20240315,1\n").contains("read as dates"));
    assert_all_read_as(&["count,level\n20240315,1\n"], &TableOptions::new(), &[20_240_315.0, 1.0]);
}

#[test]
fn a_lap_time_without_its_fraction_is_still_minutes_and_seconds() {
    let laps = "lap,time\n1,1:23.5\n2,1:24\n3,1:00:00\n";
    assert_all_read_as(&[laps], &TableOptions::new(), &[1.0, 83.5, 2.0, 84.0, 3.0, 3600.0]);
    let late = format!("lap,time\n{}2,1:23.5\n", "1,1:24\n".repeat(600));
    assert_eq!(runs(&read(late, &TableOptions::new()).unwrap())[0][..2], [1.0, 84.0]);
}

#[test]
fn a_zone_with_several_meanings_is_refused() {
    assert_all_refused(&[("date,v\n2024-01-01 10:00:00 CST,1\n2024-01-01 11:00:00 CST,5\n", 2, "time zone")]);
}

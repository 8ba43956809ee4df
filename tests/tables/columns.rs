//! Choosing columns, groups and gaps.

use fairline::table::{Extra, Gaps};

use super::*;

#[test]
fn a_column_is_chosen_by_name_in_any_case_or_by_number() {
    let text = ["a,Level (m),c\n1,2,3\n"];
    for name in ["Level (m)", "level (M)", "level", "2"] {
        assert_all_read_as(&text, &TableOptions::new().x("c").y(name), &[3.0, 2.0]);
    }
    assert_all_read_as(&text, &TableOptions::new().y("c"), &[1.0, 3.0]);
    assert_all_read_as(&text, &TableOptions::new().z("a"), &[2.0, 3.0, 1.0]);
    assert_all_read_as(&text, &TableOptions::new().columns(["c", "a", "2", "a"]), &[3.0, 1.0, 2.0, 1.0]);
    assert!(read(text[0], &TableOptions::new().y("levle")).unwrap_err().to_string().contains("`Level (m)`"));
    assert!(read("x,y,x\n1,2,3\n", &TableOptions::new()).unwrap_err().message().contains("same name"));
}

#[test]
fn a_third_column_is_z_by_its_name_or_without_a_header() {
    assert_all_read_as(&["z,y,x\n3,2,1\n", "1,2,3\n", "P,1,2,3,4\n"], &TableOptions::new(), &[1.0, 2.0, 3.0]);
    assert_all_read_as(&["a,b,c\n1,2,3\n"], &TableOptions::new(), &[1.0, 2.0]);
    assert!(remarks("a,b,c\n1,2,3\n").contains("x is column `a` and y is column `b`"));
    assert_eq!(remarks("site,a,b\nnorth,1,2\n") + &remarks("t,x,y\n1,2,3\n"), "");
}

#[test]
fn longitude_is_x_however_loggers_write_it() {
    let texts = [
        "lat,lng\n-33.5,-70.25\n",
        "time,Latitude (°),Longitude (°),ele\n1,-33.5,-70.25,9\n",
        "stop_lat,stop_lon\n-33.5,-70.25\n",
        "decimalLatitude,decimalLongitude\n-33.5,-70.25\n",
        "LATITUDE N/S,LONGITUDE E/W\n33.5S,070.25W\n",
        "lat,lon\n33.5° S,70.25° W\n",
        "LATITUDE,N/S,LONGITUDE,E/W\n33.5,S,70.25,W\n",
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &[-70.25, -33.5]);
    assert!(texts.iter().all(|text| read(text, &TableOptions::new()).unwrap().is_geographic()));
    assert!(remarks("lat,lon\n3330.0,7015.0\n").contains("beyond 90°"));
}

#[test]
fn a_column_is_special_only_to_a_basis_that_uses_it() {
    let text = b"weight,a,b,corner\n5,1,2,TRUE\n6,3,4,\n";
    assert_eq!(runs(&read(text, &TableOptions::new()).unwrap()), [[5.0, 1.0, 6.0, 3.0]]);
    let extras = [Extra::Weight, Extra::Corner, Extra::Dx];
    let table = Table::read(text, &TableOptions::new(), &extras, &mut Warnings::new()).unwrap();
    let run = &table.series()[0].runs()[0];
    assert_eq!(run.coordinates(), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(extras.map(|extra| run.extra(extra)), [Some(&[5.0, 6.0][..]), Some(&[1.0, 0.0][..]), None]);
}

#[test]
fn time_is_x_or_a_column_of_its_own() {
    let timed = |text: &str, time: &str| {
        let table = read(text, &TableOptions::new().time(time)).unwrap();
        (table.time_is_x(), table.series()[0].runs()[0].times().map(<[f64]>::to_vec), runs(&table).concat())
    };
    assert_eq!(timed("year,level\n1,2\n", "x"), (true, None, vec![1.0, 2.0]));
    assert_eq!(timed("year,level\n1,2\n", "year"), (true, None, vec![1.0, 2.0]));
    assert_eq!(timed("t,x,y\n9,1,2\n", "t"), (false, Some(vec![9.0]), vec![1.0, 2.0]));
    assert_eq!(timed("9,1,2\n", "1"), (false, Some(vec![9.0]), vec![1.0, 2.0]));
}

#[test]
fn a_sensor_that_starts_late_is_still_the_second_column() {
    let text = format!("t,level,flow\n{}7,8,9\n", "1,,3\n".repeat(600));
    assert_all_read_as(&[&text], &TableOptions::new(), &[7.0, 8.0]);
}

#[test]
fn a_gap_breaks_only_its_own_group() {
    let text = "id,a,b\n7,1,1\n8,2,2\n7,3,#N/A\n8,4,4\n7,5,5\n";
    let table = read(text, &TableOptions::new().group("id")).unwrap();
    assert_eq!(table.series().iter().map(Series::name).collect::<Vec<_>>(), [Some("7"), Some("8")]);
    assert_eq!(runs(&table), [&[1.0, 1.0][..], &[5.0, 5.0], &[2.0, 2.0, 4.0, 4.0]]);
    assert_eq!(runs(&read(text, &TableOptions::new().group("id").gaps(Gaps::Skip)).unwrap()).len(), 2);
    assert_eq!(read(text, &TableOptions::new().group("id").gaps(Gaps::Error)).unwrap_err().place().line(), Some(4));
}

#[test]
fn an_empty_comment_is_no_header() {
    assert_all_read_as(&["#\n5\n", "#\n\"5\"\n"], &TableOptions::new(), &[0.0, 5.0]);
}

#[test]
fn a_gap_in_a_single_column_keeps_its_place() {
    assert_eq!(runs(&read("level\n5\n\"\"\n7\n", &TableOptions::new()).unwrap()), [[0.0, 5.0], [2.0, 7.0]]);
}

#[test]
fn a_subpath_column_parts_one_series() {
    let table = read("subpath,t,s,x,y\n0,0,0,1,2\n1,0,0,3,4\n", &TableOptions::new()).unwrap();
    assert_eq!((table.series().len(), runs(&table)), (1, vec![&[1.0, 2.0][..], &[3.0, 4.0]]));
}

#[test]
fn each_point_knows_its_line() {
    let table =
        read("# a\r\nx,y,note\r\n1,1,\"two\r\nlines\"\r\n\r\n2,2,\r\n3,,\r\n4,4,\r\n", &TableOptions::new()).unwrap();
    let runs = table.series()[0].runs();
    assert_eq!([runs[0].place(0), runs[0].place(1), runs[1].place(0)].map(|place| place.line().unwrap()), [3, 6, 8]);
}

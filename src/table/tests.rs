//! Tests that need both ways of reading rows.

#[path = "../../tests/common/rounds.rs"]
mod rounds;

use fastrand::Rng;

use super::read::PreparedTable;
use super::*;
use crate::Warnings;

const SEEDS: [&str; 27] = [
    "x,y\n1.5,2\n3,4.25\n5,NaN\n7,8\n9,1e3\n",
    "a;b;c\r\n1,5;2;p\r\n3;4,25;q\r\n5,125;6;r\r\n",
    "1 2 3\n4 5 6\n7 8 9.5\n",
    "5 Jan 2024 6:30 PM 1\n6 Jan 2024 10:00 +0100 2\n",
    "(1, 2), (3, 4)\n(5,6)",
    "level\n1\n2.5\n3\n4\n",
    "when,level\n2024-01-05T10:00:00.25+01:00,1\n2024-01-06 11:00,2\n2024-02-29,3\n",
    "when\tlevel\n01/01/2024 1:15 PM\t1\n13/02/2024\t2\n05 Mar 24\t3\n",
    "Title\n\ndate,time,lat,N/S,lon,E/W\n20240105,10:00:00,1.5,S,2.5,W\n20240105,10:00:01,1.25,S,2.75,W\n",
    "\"\",\"x\",\"y\",\"corner\"\n\"1\",\"1,234.5\",$2,true\n\"2\",3,$4,\n",
    "# x y\n  1.5   2 # one\n  3     4\n",
    "0,0 10,30 20,-5.5\n4,4 5,5\n",
    "sep=;\nsubpath;x (m);y [m]\n0;1.234,5;2\n1;3;4\n0;5;6\n",
    "[{\"x\": 1, \"y\": null}, {\"y\": 2, \"x\": \"3\", \"n\": [\"\\\"é\"]}]",
    "{\"columns\":[\"a\",\"b\"],\"index\":[0,1],\"data\":[[1,2],[3,4]]}",
    "{\"a\":{\"0\":1,\"1\":2},\"b\":{\"0\":3,\"1\":NaN}}",
    "{\"r\":{\"2024-01-01\":{\"x\":1,\"y\":2},\"2024-01-02\":{\"x\":3}}}",
    ",v,v\n,a,b\nlap,,\n1,1:23.4,2\n2,1:24,3\n(2 rows)\n",
    "colour,x,y\n#ff0000,1,2\nblue,5,6\n",
    "[(1, 2),\n (3, 4)]",
    "SRID=4326;MULTIPOLYGON Z(((0 0 1,4 0 1,4 3 1,0 0 1)),EMPTY)\nGEOMETRYCOLLECTION(POINT(1 2),LINESTRING(1 2,3 4))",
    r#"{"type":"Feature","properties":{"name":"\u00e9"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[4,1],[4,3]]]}}"#,
    "<gpx><rte><name>a&amp;</name><rtept lon='1' lat='2'><ele>3</ele></rtept><rtept lon='2' lat='3'/></rte></gpx>",
    "<kml><Placemark><LineString><coordinates><![CDATA[1,2,3 4,5]]><!-- -->&#13;</coordinates></LineString></Placemark></kml>",
    "<kml><Track><when>2024-01-01T00:00Z</when><when/><coord>1 2 3</coord><coord>2 3</coord><coord/></Track></kml>",
    "<path fill='red' d=\"M0 0L1 1\"/>\n<path d='M2 2'/>",
    "d=\"M0,0 C1,2 3,4 5,6\"",
];

/// One of the seeds, damaged in a few places.
pub(crate) fn mutant(rng: &mut Rng) -> Vec<u8> {
    let pieces: Vec<&str> =
        ", ; \t \n \r \r\n \" # . - − e 0 1 12 999 : / [ ] { } \\ é \u{a0} NA 1,234 1.234 % | T W Q \0 \
                             99999999999999999999 x inf \u{feff} = ' < ("
            .split(' ')
            .chain([" "])
            .collect();
    let mut bytes = SEEDS[rng.usize(..SEEDS.len())].as_bytes().to_vec();
    for _ in 0..rng.usize(..5) {
        let start = rng.usize(..=bytes.len());
        let span = start..bytes.len().min(start + rng.usize(..12));
        match rng.u8(..8) {
            0 => drop(bytes.drain(span)),
            1 => drop(bytes.splice(start..start, bytes[span].to_vec())),
            2 => bytes.truncate(start.max(bytes.len() / 2)),
            3 => bytes.insert(start, rng.u8(..)),
            _ => drop(
                bytes.splice(start..span.end.min(start + rng.usize(..2)), pieces[rng.usize(..pieces.len())].bytes()),
            ),
        }
    }
    bytes
}

fn any_options(rng: &mut Rng) -> TableOptions {
    let options = TableOptions::new();
    match rng.u8(..20) {
        0 => options.x("2"),
        1 => options.y("1"),
        2 => options.z("3"),
        3 => options.group("1"),
        4 => options.time("2"),
        5 => options.columns(["2", "1", "2"]),
        6 => options.gaps(Gaps::ALL[rng.usize(..3)]),
        7 => options.header(Header::ALL[rng.usize(..2)]),
        8 => options.decimal(Decimal::ALL[rng.usize(..2)]),
        9 => options.separator(Separator::ALL[rng.usize(..6)]),
        10 => options.date_order(DateOrder::ALL[rng.usize(..3)]),
        11 => options.group("name"),
        12 => options.map(MapProjection::ALL[rng.usize(..2)]),
        13 => options.sort(true).repeats(Repeats::ALL[rng.usize(..4)]),
        14 => options.y_columns(["2", "3"]),
        _ => options,
    }
}

/// Whether the quick way took the table. If it did, the thorough way must agree.
fn both_ways_agree(text: &str, options: &TableOptions) -> bool {
    let Ok(prepared) = PreparedTable::new(text, options, &[Extra::Corner], &mut Warnings::new()) else { return false };
    let (mut quick_warnings, mut warnings) = (Warnings::new(), Warnings::new());
    let thorough = prepared.thoroughly(&mut warnings);
    for run in thorough.iter().flat_map(Table::series).flat_map(Series::runs) {
        assert!(run.row_count() > 0 && run.coordinates().iter().all(|value| value.is_finite()), "{text:?}");
    }
    let Some(quick) = prepared.quickly(&mut quick_warnings) else { return false };
    assert_eq!((Ok(quick), quick_warnings), (thorough, warnings), "{text:?} {options:?}");
    true
}

#[test]
fn damaged_tables_read_alike_both_ways_and_never_panic() {
    let (mut rng, mut quick) = (Rng::with_seed(4), 0);
    for _ in rounds::rounds(2500) {
        let (bytes, options) = (mutant(&mut rng), any_options(&mut rng));
        quick += usize::from(both_ways_agree(&decode(&bytes), &options));
        Table::plain_cells(&decode(&bytes), &options, &[]);
    }
    assert!(quick > 100, "only {quick} took the quick way");
}

#[test]
fn an_oddity_below_the_first_rows_reads_alike_both_ways() {
    let tables = [
        (
            "x,y\n",
            "1.250,2\n",
            &["\"1,5\",2", "\"1,234\",2", ",", "3,", "# 1,2", "1,2,3", "$1,2", "1,inf", "1,2\r3,4", ""][..],
        ),
        ("x;y\n", "1;2\n", &["1.5;2", "1.234;2", "1,234;2", "1 234;2", "1;2 # note"]),
        ("x,y\n", "01/01/2024,2\n", &["01/02/2024,3", "01/13/2024,3", "13/01/2024,3"]),
        ("x,y\n", "1,1:24\n", &["2,1:23.5", "2,1:00:00"]),
        ("x,y\n", "2024-01-01,2\n", &["01/02/2024,3", "5 Jan 24,3", "5,3"]),
        ("n,x,y\n", "a,1,2\n", &["---,1,2", "a,,", "#a,1,2"]),
    ];
    for (header, row, oddities) in tables {
        for oddity in oddities {
            both_ways_agree(&format!("{header}{}{oddity}\n{row}", row.repeat(scan::SAMPLE_ROWS)), &TableOptions::new());
        }
    }
}

#[test]
fn a_table_of_several_chunks_takes_the_quick_way() {
    let rows = (0..4000).map(|row| format!("{row},{},{}\r\n", "note ".repeat(30), f64::from(row) / 7.0));
    assert!(both_ways_agree(&format!("x,note,y\r\n{}", rows.collect::<String>()), &TableOptions::new()));
}

#[test]
fn only_plain_cells_are_offered_for_editing() {
    let cells = |text| Table::plain_cells(text, &TableOptions::new(), &[]);
    assert_eq!(cells("y, x\n1, 2.5\n3,4\n"), Some(vec![[8..11, 5..6], [14..15, 12..13]]));
    for text in ["x;y\n1;2\n", "x,y\n1,2\n3,\n", "x,y\n2024-01-01,2\n", "x,y\n$1,2\n", "y\n1\n"] {
        assert_eq!(cells(text), None, "{text}");
    }
}

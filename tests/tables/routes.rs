//! Routes in each format, and their projections against pyproj 3.7.2.

use fairline::table::MapProjection;

use super::*;

const LINES: [[f64; 4]; 2] = [[8.5, 47.3, 8.6, 47.4], [9.0, 46.0, -9.25, -46.5]];

#[track_caller]
fn assert_two_lines(text: &str) {
    let table = read(text, &TableOptions::new()).unwrap();
    assert_eq!(runs(&table), LINES, "{text}");
    assert!(table.is_geographic(), "{text}");
}

fn projected(points: &[[f64; 2]], map: MapProjection) -> Vec<f64> {
    let rows: String = points.iter().map(|[lon, lat]| format!("{lat},{lon}\n")).collect();
    runs(&read(format!("lat,lon\n{rows}"), &TableOptions::new().map(map)).unwrap()).concat()
}

#[test]
fn geojson_and_wkt_give_a_subpath_for_each_line() {
    let (first, second) = ("[[8.5,47.3],[8.6,47.4,410]]", "[[9,46],[-9.25,-46.5]]");
    let line = |points| format!(r#"{{"type":"LineString","coordinates":{points}}}"#);
    let feature = |points| format!(r#"{{"type":"Feature","properties":null,"geometry":{}}}"#, line(points));
    assert_two_lines(&format!(r#"{{"coordinates":[{first},{second}],"type":"MultiLineString"}}"#));
    assert_two_lines(&format!(r#"{{"type":"GeometryCollection","geometries":[{},{}]}}"#, line(first), line(second)));
    assert_two_lines(&format!(r#"{{"type":"FeatureCollection","features":[{},{}]}}"#, feature(first), feature(second)));
    assert_two_lines(&format!("{}\n{}\n", feature(first), feature(second)));
    assert_two_lines("MULTILINESTRING ((8.5 47.3, 8.6 47.4), (9 46, -9.25 -46.5))");
    assert_two_lines("SRID=4326;linestring z(8.5 47.3 1,8.6 47.4 2)\nLINESTRING(9 46,-9.25 -46.5)\n");
}

#[test]
fn a_ring_is_closed_and_does_not_repeat_its_first_point() {
    for text in [
        r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,3],[0,0]]]}"#,
        "POLYGON ((0 0, 4 0, 4 3, 0 0))",
        #[cfg(feature = "geo")]
        "<kml><LinearRing><coordinates>0,0 4,0 4,3 0,0</coordinates></LinearRing></kml>",
    ] {
        let table = read(text, &TableOptions::new()).unwrap();
        assert_eq!(runs(&table), [[0.0, 0.0, 4.0, 0.0, 4.0, 3.0]], "{text}");
        assert!(table.series()[0].runs()[0].is_closed(), "{text}");
    }
}

#[test]
fn formats_that_are_not_read_are_named() {
    let files: [(&[u8], &str); 3] = [
        (br#"{"type":"Topology","arcs":[[[0,0],[1,1]]],"objects":{}}"#, "TopoJSON"),
        (b"  0\nSECTION\n  2\nHEADER\n  0\nENDSEC\n", "DXF"),
        (b"\0\0\x27\x0a\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x32\xe8\x03\0\0", "shapefile"),
    ];
    for (bytes, name) in files {
        assert!(read(bytes, &TableOptions::new()).unwrap_err().message().contains(name), "{name}");
    }
}

#[test]
fn distances_on_the_map_are_those_on_the_ellipsoid() {
    let geodesics = [
        ([[8.54, 47.38], [7.44, 46.95]], 96_131.251),
        ([[179.6, -16.8], [-179.5, -17.3]], 110_642.494),
        ([[15.0, 78.2], [19.0, 78.9]], 118_159.982),
        ([[-78.5, -0.6], [-78.1, 0.5]], 129_525.840),
    ];
    for (ends, metres) in geodesics {
        let flat = projected(&ends, MapProjection::Metres);
        let length = (flat[2] - flat[0]).hypot(flat[3] - flat[1]);
        assert!((length / metres - 1.0).abs() < 1e-4, "{ends:?}: {length}");
    }
    let across_date_line = projected(&geodesics[1].0, MapProjection::Metres);
    assert!(across_date_line[2] > across_date_line[0] && across_date_line[3] < across_date_line[1]);
}

#[test]
fn mercator_is_epsg_3857() {
    let flat = projected(&[[8.54, 47.38], [-70.7, -33.4]], MapProjection::Mercator);
    let expected = [950_668.451_374_556, 6_004_321.824_613_644, -7_870_287.999_084_442, -3_948_518.427_099_39];
    assert!(flat.iter().zip(expected).all(|(ours, theirs)| (ours - theirs).abs() < 1e-6), "{flat:?}");
}

#[test]
fn a_map_says_where_it_is_not_true() {
    let metres = TableOptions::new().map(MapProjection::Metres);
    assert!(remarks_with("LINESTRING (-9 39, 25 60)", &metres).contains("over 0.5%"));
    assert_eq!(remarks_with("LINESTRING (8 47, 9 48)", &metres), "");
    assert_eq!(read("lon,lat\n8,47\n47,98\n", &metres).unwrap_err().place().line(), Some(3));
}

#[cfg(feature = "geo")]
mod xml {
    use fairline::ErrorKind;

    use super::*;

    const GPX: &str = r#"<?xml version="1.0"?>
<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
  <wpt lat="1" lon="2"/>
  <trk><name>Out</name><trkseg>
    <trkpt lat="47.3" lon="8.5"><ele>400</ele><time>1970-01-01T00:01:00Z</time></trkpt>
    <trkpt lon="8.6" lat="47.4"><ele>410</ele><time>1970-01-01T00:02:00Z</time></trkpt>
  </trkseg></trk>
  <rte><name>Back</name><rtept lat="46" lon="9"/><rtept lat="-46.5" lon="-9.25"/></rte>
</gpx>"#;

    #[test]
    fn gpx_and_kml_give_a_subpath_for_each_line() {
        assert_two_lines(GPX);
        assert_two_lines(
            r#"<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Placemark>
            <LineString><coordinates>
              8.5,47.3,0
              8.6, 47.4
            </coordinates></LineString>
            <gx:Track><gx:coord>9 46 0</gx:coord><gx:coord/><gx:coord>-9.25 -46.5 0</gx:coord></gx:Track>
            </Placemark></kml>"#,
        );
    }

    #[test]
    fn heights_times_and_names_are_columns() {
        assert_all_read_as(&[GPX], &TableOptions::new().x("time").y("ele"), &[60.0, 400.0, 120.0, 410.0]);
        let table = read(GPX, &TableOptions::new().group("name")).unwrap();
        assert_eq!(table.series().iter().filter_map(Series::name).collect::<Vec<_>>(), ["Out", "Back"]);
    }

    #[test]
    fn what_is_left_out_is_said() {
        assert!(remarks(GPX).contains("leaves out 1 point"));
        let linked = "<kml><NetworkLink/><LineString><coordinates>0,0 1,1</coordinates></LineString></kml>";
        assert!(remarks(linked).contains("`NetworkLink` is not followed"));
    }

    #[test]
    fn a_broken_file_is_refused_at_its_line() {
        assert_all_refused(&[
            (&GPX.replace(r#"lon="8.6" "#, ""), 6, "no `lon`"),
            (&GPX.replace("47.4", "north"), 6, "`north`"),
            (GPX.split("</trk>").next().unwrap(), 7, "the XML is broken"),
        ]);
        let deep = format!("<kml>{}", "<Folder>".repeat(100_000));
        assert!(read(&deep, &TableOptions::new()).unwrap_err().message().contains("the XML is broken"));
        let deep = format!("{deep}{}</kml>", "</Folder>".repeat(100_000));
        assert_eq!(read(deep, &TableOptions::new()).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn empty_parts_are_passed_over_and_other_shapes_are_refused_by_name() {
    let lines = "(8.5 47.3, 8.6 47.4), (9 46, -9.25 -46.5)";
    assert_two_lines(&format!("MULTILINESTRING (EMPTY, {lines})"));
    assert_two_lines(&format!("GEOMETRYCOLLECTION EMPTY\nMULTIPOINT (EMPTY)\nMULTILINESTRING ({lines})"));
    let lines = r#"{"type":"MultiLineString","coordinates":[[[8.5,47.3],[8.6,47.4]],[[9,46],[-9.25,-46.5]]]}"#;
    assert_two_lines(&format!("{{\"type\":\"Point\",\"coordinates\":[]}}\n{lines}"));
    assert_all_read_as(&["multicurve;y (m)\n1;2\n3;4\n"], &TableOptions::new(), &[1.0, 2.0, 3.0, 4.0]);
    assert_all_refused(&[
        ("CIRCULARSTRING Z (0 0 1, 1 1 1, 2 0 1)", 1, "`CIRCULARSTRING`"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)", 1, "`CIRCULARSTRING`"),
        (r#"{"type":"LineString","coordinates":[{"lat":47,"lng":8},{"lat":48,"lng":9}]}"#, 1, "expected a position"),
    ]);
}

#[test]
#[cfg(feature = "geo")]
fn xml_is_read_with_its_references_and_comments() {
    let line = |name, points| {
        format!(
            "<Placemark><name>{name}</name><LineString><coordinates>{points}</coordinates></LineString></Placemark>"
        )
    };
    let first = line("Z&#252;rich &amp; back", "<!-- 1,1 -->8.5,47.3&#13;\n8.6,47.4");
    let text = format!("<kml>{first}{}</kml>", line("<![CDATA[a&amp;b]]>", "9,46<!-- then --> -9.25,-46.5"));
    assert_two_lines(&text);
    let table = read(&text, &TableOptions::new().group("name")).unwrap();
    assert_eq!(Vec::from_iter(table.series().iter().filter_map(Series::name)), ["Zürich & back", "a&amp;b"]);
}

#[test]
#[cfg(feature = "geo")]
fn a_moment_with_no_position_keeps_its_time() {
    let times: String = (0..3).map(|second| format!("<when>1970-01-01T00:00:0{second}Z</when>")).collect();
    let text = format!("<kml><Track>{times}<coord>8 47 400</coord><coord/><coord>9 48 500</coord></Track></kml>");
    assert_eq!(runs(&read(text, &TableOptions::new().x("time").y("ele")).unwrap()), [[0.0, 400.0, 2.0, 500.0]]);
}

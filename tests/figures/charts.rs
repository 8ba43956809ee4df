//! Axes, series, bands and marks, read back from the SVG.

use std::fs;

use fairline::figure::FigureFile;
use fairline::kurbo::{Point, Rect};
use fairline::{Vector, Warnings};

use crate::{Path, paths};

const SHOP: &str = "month,sales,costs,low,high\nJan,12,9,10,14\nFeb,15,10,13,16\nMar,14,12,11,18\n";

/// The paths of a chart of `table`, with the keys of the `panel` and of its one `entry`.
fn chart(table: &str, panel: &str, entry: &str) -> Vec<Path> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("t.csv"), table).unwrap();
    let toml = format!("axes = true\n{panel}\n[[draw]]\ndata = 't.csv'\n{entry}");
    let animation = FigureFile::parse(&toml, folder.path()).unwrap().animation(&mut Warnings::new()).unwrap();
    paths(&animation.frame(0).unwrap().to_svg().unwrap())
}

fn labels(chart: &[Path]) -> Vec<&str> {
    chart.iter().filter_map(|path| path.attribute("aria-label")).collect()
}

fn label(chart: &[Path], text: &str) -> Rect {
    let found = chart.iter().find(|path| path.attribute("aria-label") == Some(text));
    found.unwrap_or_else(|| panic!("no {text} in {:?}", labels(chart))).bounds()
}

/// The lines of the data, without the short ones of the legend.
fn curves(chart: &[Path]) -> Vec<&Path> {
    chart.iter().filter(|path| path.attribute("stroke-width") == Some("2") && path.bounds().width() > 100.0).collect()
}

#[test]
fn a_power_law_is_straight_on_logarithmic_axes() {
    let chart =
        chart("x,y\n1,3\n2,12\n50,7500\n1000,3000000\n", "x-scale = 'log'\ny-scale = 'log'", "basis = 'monotone'");
    let points: Vec<_> = curves(&chart)[0].curve.segments().flat_map(|cubic| cubic.points).collect();
    let Vector([dx, dy]) = (points[points.len() - 1] - points[0]).unit().unwrap();
    assert!(points.iter().all(|&point| (point - points[0]).dot(Vector([-dy, dx])).abs() < 0.02));
}

#[test]
fn logarithmic_ticks_are_evenly_spaced_powers_of_ten() {
    let chart = chart("x,y\n1,0.2\n1000,0.7\n", "x-scale = 'log'", "basis = 'linear'");
    let line = curves(&chart)[0].bounds();
    for (power, text) in ["1", "10", "100", "1000"].iter().enumerate() {
        assert!((label(&chart, text).center().x - line.x0 - line.width() * power as f64 / 3.0).abs() < 1.5, "{text}");
    }
}

#[test]
fn chosen_ticks_are_the_only_ones() {
    let chart = chart("x,y\n0,0\n10,10\n", "x-ticks = [2.5, 7]\ny-ticks = [3]\nx-title = ''\ny-title = ''", "");
    assert_eq!(labels(&chart), ["2.5", "7", "3"]);
}

#[test]
fn axes_at_the_origin_have_their_ticks_beside_it() {
    let chart = chart("x,y\n-4,-10\n4,10\n", "axes-at = 'origin'\nx-ticks = [2]\ny-ticks = [5]", "");
    let origin: Point = curves(&chart)[0].bounds().center();
    assert!((0.0..15.0).contains(&(label(&chart, "2").y0 - origin.y)));
    assert!((0.0..15.0).contains(&(origin.x - label(&chart, "5").x1)));
}

#[test]
fn series_get_colours_and_a_legend_and_categories_are_the_ticks() {
    let chart = chart(SHOP, "", "y = ['sales', 'costs']\nbasis = 'monotone'");
    let [sales, costs] = curves(&chart)[..] else { panic!("not two curves") };
    assert_ne!(sales.attribute("stroke"), costs.attribute("stroke"));
    assert!(["sales", "costs"].iter().all(|name| labels(&chart).contains(name)));
    for (text, share) in [("Jan", 0.0), ("Feb", 0.5), ("Mar", 1.0)] {
        assert!((label(&chart, text).center().x - sales.bounds().x0 - share * sales.bounds().width()).abs() < 2.0);
    }
}

#[test]
fn a_band_lies_under_its_curve_between_its_columns() {
    let chart = chart(SHOP, "", "y = 'sales'\nband = ['low', 'high']\nbasis = 'linear'");
    let line = curves(&chart)[0];
    let mut before = chart.iter().take_while(|path| path.tag != line.tag);
    let band = before.find(|path| path.attribute("fill") == line.attribute("stroke")).unwrap();
    // The curve spans 3 units of y. The band's widths are 4, 3 and 7.
    let unit_area = line.bounds().height() / 3.0 * line.bounds().width() / 2.0;
    assert!((band.curve.area().abs() / unit_area - 8.5).abs() < 0.01);
}

#[test]
fn each_point_shape_is_another_mark() {
    let drawn = |shape| {
        let chart = chart(SHOP, "", &format!("point-shape = '{shape}'\nbasis = 'linear'"));
        chart.iter().map(|path| path.tag.clone()).collect::<String>()
    };
    let all: std::collections::HashSet<_> = ["dot", "square", "triangle", "diamond", "cross"].map(drawn).into();
    assert_eq!(all.len(), 5);
}

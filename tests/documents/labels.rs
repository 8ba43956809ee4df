//! HTML in `foreignObject`, held against text that is placed by hand.
//!
//! At a size of 10, each letter of Cousine is 6 wide, and a line has 8 above its baseline and 3 below.

use super::*;

fn label(style: &str, html: &str) -> String {
    let div = format!("<div xmlns='http://www.w3.org/1999/xhtml' style='{style}'>{html}</div>");
    format!(
        "<foreignObject x='10' y='20' width='80' height='70' font-family='Cousine' font-size='10'>{div}</foreignObject>"
    )
}

/// Asserts that a label has the outlines of these lines, each at its place from the label's corner.
#[track_caller]
fn assert_set(style: &str, html: &str, lines: &[(f64, f64, &str)]) {
    let text = |(x, y, words): &(f64, f64, &str)| format!("<text x='{x}' y='{y}' xml:space='preserve'>{words}</text>");
    let by_hand = format!(
        "<g transform='translate(10 20)' font-family='Cousine' font-size='10'>{}</g>",
        lines.iter().map(text).collect::<String>()
    );
    let [found, expected] = [label(style, html), by_hand].map(|content| {
        let (document, mut warnings) = read(page(&content)).unwrap();
        let curve = document.curve(&mut warnings).unwrap();
        assert_eq!(said(&warnings), "");
        curve
    });
    assert!(
        found.hausdorff(&expected, 0.001).unwrap().distance < 0.02,
        "{:?} is not {:?}",
        found.bounds(),
        expected.bounds()
    );
}

#[test]
fn lines_break_where_they_are_told_to_and_where_they_must() {
    assert_set("", "\n one  <span> two</span> <br/> three<br/>", &[(0.0, 8.0, "one two"), (0.0, 19.0, "three")]);
    assert_set("", "one two three well-known", &[(0.0, 8.0, "one two three"), (0.0, 19.0, "well-known")]);
    assert_set("width: 40px", "well-known", &[(0.0, 8.0, "well-"), (0.0, 19.0, "known")]);
    assert_set("width: 9px; white-space: nowrap", "one two", &[(0.0, 8.0, "one two")]);
    assert_set("white-space: pre", "a  b\nc", &[(0.0, 8.0, "a  b"), (0.0, 19.0, "c")]);
    assert_set(
        "width: 20px; overflow-wrap: break-word",
        "a bcde",
        &[(0.0, 8.0, "a"), (0.0, 19.0, "bcd"), (0.0, 30.0, "e")],
    );
}

#[test]
fn blocks_stack_with_their_margins_collapsed() {
    assert_set("padding: 2px 5px", "<p>a</p><p style='margin: 4px 3px'>b</p>", &[(5.0, 20.0, "a"), (8.0, 41.0, "b")]);
    assert_set("", "<p/><p/><p>a</p><div style='margin: 15px'/><p>b</p>", &[(0.0, 18.0, "a"), (0.0, 44.0, "b")]);
}

#[test]
fn a_narrow_block_goes_where_the_one_round_it_says() {
    let narrow = "<div style='width: 20px'>a</div>";
    assert_set("text-align: center", narrow, &[(7.0, 8.0, "a")]);
    assert_set("", &format!("<center>{narrow}</center>"), &[(37.0, 8.0, "a")]);
    assert_set("", &format!("<div align='right'>{narrow}</div>"), &[(74.0, 8.0, "a")]);
    assert_set("direction: rtl", narrow, &[(74.0, 8.0, "a")]);
    assert_set("direction: rtl; display: flex", "<div>a</div>", &[(74.0, 8.0, "a")]);
    assert_set(
        "display: flex; justify-content: center",
        "<b style='margin: 0 auto; font-weight: 400'>a</b>",
        &[(37.0, 8.0, "a")],
    );
    assert_set("", "<div dir='auto'>אב</div><div dir='auto'>a</div>", &[(68.0, 8.0, "אב"), (0.0, 19.0, "a")]);
}

#[test]
fn the_item_of_a_flex_box_is_as_high_as_the_box_unless_it_is_aligned() {
    for (align, color) in [("", BLUE), ("align-items: start", CLEAR)] {
        let item = "<div style='background: blue; width: 60px'>a</div>";
        assert_eq!(middle(&drawn(page(&label(&format!("display: flex; height: 60px; {align}"), item)))), color);
    }
}

#[test]
fn an_underline_has_the_colour_of_the_element_that_asks_for_it() {
    for html in [
        "<u style='color: red'><font color='blue'>x</font></u>",
        "<span style='color: blue; text-decoration: underline red'>x</span>",
    ] {
        // The baseline is at 62.
        let image = drawn(page(&label("font-size: 50px", html)));
        let has = |color, mut rows: std::ops::Range<u32>| rows.any(|y| image.pixel(25, y) == Some(color));
        assert!(has(BLUE, 20..62) && has(RED, 62..80) && !has(BLUE, 62..80), "{html}");
    }
}

#[test]
fn a_label_of_mermaid_is_centred_in_a_cell_as_wide_as_its_longest_line() {
    let cell = "display: table-cell; white-space: nowrap; line-height: 1.5; max-width: 200px; text-align: center";
    assert_set(cell, "<span><p style='margin: 0'>Order<br/>a</p></span>", &[(0.0, 10.0, "Order"), (12.0, 25.0, "a")]);
    let middle = "<div style='display: table-cell; text-align: right; vertical-align: middle'>a</div>";
    assert_set("display: table; width: 100%; height: 100%", middle, &[(74.0, 37.5, "a")]);
}

#[test]
fn a_label_of_draw_io_is_centred_on_a_point() {
    let flex =
        "display: flex; align-items: unsafe center; justify-content: unsafe center; height: 1px; padding-top: 30px";
    let inner = "<div style='font-size: 0; text-align: center'><div style='display: inline-block; font-size: 10px'>one three</div></div>";
    assert_set(
        &format!("{flex}; width: 40px; margin-left: 20px"),
        inner,
        &[(31.0, 27.5, "one"), (25.0, 38.5, "three")],
    );
    assert_set(
        &format!("{flex}; width: 2px; margin-left: 39px; white-space: nowrap"),
        inner,
        &[(13.0, 33.0, "one three")],
    );
}

#[test]
fn spans_have_their_own_faces() {
    let by_hand = "a<tspan font-weight='bold'>b<tspan font-style='italic'>c</tspan></tspan>&lt;";
    assert_set("", "a<b>b<em>c</em></b>&lt;", &[(0.0, 8.0, by_hand)]);
    assert_set("", "אב <span>גד</span>", &[(0.0, 8.0, "אב גד")]);
}

#[test]
fn words_have_their_colour_over_their_backgrounds() {
    let html = "<font color='red'>█</font><span style='background-color: #000'>\u{A0}</span>";
    let image = drawn(page(
        &label("font-size: 40px; background: blue", html).replace("x='10'", "x='10' stroke='lime' fill='lime'"),
    ));
    assert_eq!([20, 45, 70, 95].map(|x| image.pixel(x, 40).unwrap()), [RED, BLACK, BLUE, CLEAR]);
}

#[test]
fn a_label_is_cut_off_by_its_box_with_a_note() {
    let (document, warnings) = read(page(&label("font-size: 40px; white-space: nowrap", "█████"))).unwrap();
    assert!(warnings.deny().is_ok() && said(&warnings).contains("cut off"));
    assert_eq!([85, 95].map(|x| pixels(&document).unwrap().pixel(x, 40).unwrap()), [BLACK, CLEAR]);
}

#[test]
fn anything_more_keeps_its_warning_and_its_fallback() {
    let switched =
        |html: &str| page(&format!("<switch>{}<rect width='100' height='100' fill='red'/></switch>", label("", html)));
    assert_eq!(middle(&drawn(switched("a"))), CLEAR);
    for (html, cause) in [
        ("<ul><li>a</li></ul>", "<ul>"),
        ("<img src='a.png'/>", "<img>"),
        ("<p style='position: absolute'>a</p>", "position"),
        ("<p style='border-radius: 4px'>a</p>", "border-radius"),
        ("<p style='border: 2px solid; border-left: none'>a</p>", "border-left"),
        ("<p style='border: 2px solid; border-top-color: red'>a</p>", "border-top-color"),
        ("<p style='background-clip: content-box'>a</p>", "background-clip"),
        ("<p style='inline-size: 9px'>a</p>", "inline-size"),
        ("<p style='unicode-bidi: bidi-override'>a</p>", "unicode-bidi"),
        ("<span dir='rtl'>a!</span>", "unicode-bidi"),
        ("<p style='display: flex'><b style='margin: auto'>a</b></p>", "margin-top"),
        ("<p style='transform: scale(2)'>a</p>", "transform"),
        ("<p style='display: flex'><b>a</b><b>b</b></p>", "side by side"),
        (&("<b>".repeat(40) + &"</b>".repeat(40)), "nested"),
    ] {
        let (document, warnings) = read(switched(html)).unwrap();
        let message = warnings.deny().unwrap_err().message().to_owned();
        assert!(message.contains("foreignObject") && message.contains(cause), "{message}");
        assert_eq!(middle(&pixels(&document).unwrap()), RED);
    }
}

#[cfg(feature = "insta")]
#[test]
fn the_diagram_in_the_manual_is_drawn_with_nothing_lost() {
    fairline::assert_golden!("documents/diagram", drawn(include_str!("../../examples/diagram.svg")));
}

//! Style sheets and variables, held against what CSS says.

use super::*;

const BOX: &str = r#"<rect id="r" class="a b" width="100" height="100"/>"#;

fn styled(sheet: &str) -> [u8; 4] {
    middle(&drawn(page(&format!("<style>{sheet}</style><g>{BOX}</g>"))))
}

#[test]
fn the_cascade_goes_by_importance_then_specificity_then_order() {
    for sheet in [
        "#r { fill: red } .a { fill: blue }",
        ".b { fill: blue } .a { fill: red }",
        "rect { fill: red !important } #r { fill: blue }",
        ":root { fill: red } svg { fill: blue }",
        "svg > g rect:first-child { fill: red } rect:hover { fill: blue }",
        "/* } */ rect { content: ';}'; --unused: { a: b }; fill: /* ; */ red }",
        "@media screen { rect { fill: red } } @media print { rect { fill: blue } }",
        "rect { fill: light-dark(rgb(255, 0, 0), blue) }",
    ] {
        assert_eq!(styled(sheet), RED, "{sheet}");
    }
}

#[test]
fn a_variable_has_the_value_of_its_nearest_declaration_or_its_fallback() {
    for sheet in [
        ":root { --ink: blue } g { --ink: red } rect { fill: var(--ink) }",
        "rect { fill: var(--unset, var(--also-unset, rgb(255, 0, 0))) }",
        "rect { fill: rgb(var(--most), 0, 0); --most: var(--z); --z: 255 }",
        "rect { --ink: red !important } #r { --ink: blue; fill: var(--ink) }",
        // A variable is resolved where it is declared, not where it is read.
        ":root { --a: red; --b: var(--a) } rect { --a: blue; fill: var(--b) }",
        // Every variable in a cycle is without a value, whatever its own fallback.
        "g { --a: var(--b, blue); --b: var(--a, blue) } rect { fill: var(--a, red) }",
    ] {
        assert_eq!(styled(sheet), RED, "{sheet}");
    }
}

#[test]
fn a_variable_with_no_value_unsets_its_property_and_is_named() {
    let content = r#"<g fill="red"><rect width="100" height="100" fill="blue" style="fill: var(--ink)"/></g>"#;
    let (document, warnings) = read(page(content)).unwrap();
    assert_eq!(middle(&pixels(&document).unwrap()), RED);
    assert!(said(&warnings).contains("--ink"));
}

#[test]
fn each_use_passes_its_own_variables_to_what_it_shows() {
    let image = drawn(page(
        r##"<defs><rect id="half" width="50" height="100" fill="var(--ink)"/><g id="icon"><use href="#half"/></g></defs>
        <use href="#icon" style="--ink: red"/><g style="--ink: blue"><use xlink:href="#icon" x="50"/></g>"##,
    ));
    assert_eq!([image.pixel(25, 50), image.pixel(75, 50)], [Some(RED), Some(BLUE)]);
}

#[test]
fn an_empty_style_sheet_changes_no_pixel() {
    for text in mutations::SEEDS.map(page) {
        let with_sheet = text.replace("</svg>", "<style/></svg>");
        assert_eq!(pixels(&read(&text).unwrap().0), pixels(&read(with_sheet).unwrap().0), "{text}");
    }
}

#[test]
fn newer_colours_and_transforms_with_units_are_read() {
    for sheet in ["rect { fill: rgb(255 0 0 / 100%) }", "rect { fill: oklch(62.8% 0.2577 29.23) }"] {
        assert_eq!(styled(sheet), RED, "{sheet}");
    }
    assert_eq!(middle(&drawn(page(&BOX.replace("class", "fill='rebeccapurple' class")))), [0x66, 0x33, 0x99, 255]);
    let moved = |attribute: &str| drawn(page(&format!("<rect width='30' height='10' {attribute}/>")));
    let css = moved("style='transform: translateX(20px) translate(0, 5px) rotate(0.25turn)'");
    assert_eq!(css, moved("transform='translate(20 5) rotate(90)'"));
}

#[test]
fn a_property_that_is_not_applied_is_named() {
    let (_, warnings) = read(page("<rect width='9' height='9' style='rx: 2px; rotate: none'/>")).unwrap();
    assert!(said(&warnings).contains("`rx: 2px`") && !said(&warnings).contains("rotate"));
    drawn(page(BOX).replace("<svg ", "<svg style='width: 100px' "));
}

//! Style sheets and variables, held against what CSS says.

use super::*;

const BOX: &str = r#"<rect id="r" class="a b" width="100" height="100"/>"#;

fn styled(sheet: &str) -> [u8; 4] {
    middle(&drawn(page(&format!("<style><![CDATA[{sheet}]]></style><g>{BOX}</g>"))))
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
fn the_selectors_of_today_match() {
    for selector in [
        "rect:not(.c)",
        ":is(svg, a) :where(g) > rect",
        "g:has(> .b) rect",
        "style ~ g rect",
        "g:nth-child(2) :only-child:empty",
        "[class^='a'][class$=' B' i][class*=' ']",
        "svg { g & { fill: blue } & rect",
    ] {
        assert_eq!(styled(&format!("{selector} {{ fill: red }}")), RED, "{selector}");
    }
    for selector in ["rect:not(.a)", "RECT", "g:first-child rect", "[class^='b']", "rect:hover"] {
        assert_eq!(styled(&format!("{selector} {{ fill: red }}")), BLACK, "{selector}");
    }
}

#[test]
fn importance_and_layers_order_the_declarations() {
    for sheet in [
        "rect { fill: blue !important } rect { fill: red ! IMPORTANT }",
        "@layer a, b; @layer b { rect { fill: red } } @layer a { #r { fill: blue } }",
        "rect { fill: red } @layer { #r { fill: blue } }",
        "@layer a { rect { fill: red !important } } #r { fill: blue !important }",
    ] {
        assert_eq!(styled(sheet), RED, "{sheet}");
    }
    let inline = BOX.replace("class", "style='fill: red !important' class");
    assert_eq!(middle(&drawn(page(&format!("<style>#r {{ fill: blue !important }}</style>{inline}")))), RED);
}

#[test]
fn media_are_those_of_a_screen_as_large_as_the_page() {
    for (query, color) in [
        ("(min-width: 100px)", RED),
        ("(max-width: 99px)", BLACK),
        ("screen and (6em < height <= 100px)", RED),
        ("(width > 100px), print", BLACK),
        ("not print", RED),
        ("(orientation: landscape) or (prefers-reduced-motion)", BLACK),
    ] {
        assert_eq!(styled(&format!("@media {query} {{ rect {{ fill: red }} }}")), color, "{query}");
        let sheet = format!("<style media='{}'>rect {{ fill: red }}</style>{BOX}", query.replace('<', "&lt;"));
        assert_eq!(middle(&drawn(page(&sheet))), color, "{query}");
    }
    assert_eq!(styled("@supports (fill: light-dark(red, blue)) { rect { fill: red } }"), RED);
}

#[test]
fn keywords_are_read_in_any_case() {
    for sheet in [
        "rect { FILL: RED }",
        "rect { color: red; fill: currentcolor }",
        "g { fill: red } rect { fill: blue; fill: UNSET }",
        "g { color: red } rect { color: CurrentColor; fill: VAR(--none, CURRENTCOLOR) }",
    ] {
        assert_eq!(styled(sheet), RED, "{sheet}");
    }
    assert_eq!(styled("g { fill: red } rect { fill: initial }"), BLACK);
}

#[test]
fn colours_are_mixed_and_derived() {
    for (color, expected) in [
        ("color-mix(in srgb, red 40%, blue)", [102, 0, 153, 255]),
        ("color-mix(in srgb, 20% red, blue 20%)", [128, 0, 128, 102]),
        ("color-mix(in hsl longer hue, red, blue)", [0, 255, 0, 255]),
        ("color-mix(in srgb, currentcolor 20%, white)", [204, 204, 255, 255]),
        ("rgb(from #102030 b calc(g * 2) r)", [48, 64, 16, 255]),
        ("color(from red srgb clamp(0, (r - 0.5) * 1e9, 1) 0.2 calc(1 - r))", [255, 51, 0, 255]),
    ] {
        let found = styled(&format!("rect {{ color: blue; fill: {color} }}"));
        assert_near(found.map(f64::from), expected.map(f64::from), 1.0);
    }
}

/// The extent of a rectangle from 10,20 to 50,40 with this style.
fn placed(style: &str) -> [f64; 4] {
    extent(&format!(
        "<style>svg {{ font-size: 10px }}</style><rect x='10' y='20' width='40' height='20' style='{style}'/>"
    ))
}

#[test]
fn geometry_is_set_by_css_in_any_unit() {
    assert_near(
        placed("x: calc(50% - 2rem); width: min(10vw, 1in); font-size: 3px; height: 2em"),
        [30.0, 20.0, 40.0, 26.0],
        1e-4,
    );
    assert_near(extent("<circle cx='calc(100% - 1rem)' r='.5rem'/>"), [76.0, -8.0, 92.0, 8.0], 1e-4);
    assert_near(extent(r#"<path style='d: path("M1 2H3V4Z")'/>"#), [1.0, 2.0, 3.0, 4.0], 0.0);
    let square = page("<rect width='100' height='100' rx='40' style='rx: 0'/>");
    assert_eq!(drawn(square.replace("<svg ", "<svg style='width: 9px' ")).pixel(1, 1), Some(BLACK));
}

#[test]
fn a_transform_refers_to_the_box_that_is_named() {
    let turned = "transform-origin: center; transform: rotate(90deg)";
    assert_near(placed(turned), [60.0, 10.0, 80.0, 50.0], 1e-4);
    assert_near(placed(&format!("transform-box: fill-box; {turned}")), [20.0, 10.0, 40.0, 50.0], 1e-4);
    assert_near(placed("transform-box: fill-box; translate: 50% 100%; scale: 0.5"), [30.0, 40.0, 50.0, 50.0], 1e-4);
    assert_near(
        placed("transform-box: stroke-box; stroke: red; stroke-width: 20; scale: 2"),
        [20.0, 30.0, 100.0, 70.0],
        1e-4,
    );
}

#[test]
fn a_stroke_that_does_not_scale_has_its_width_on_the_page() {
    let line = "<defs><path id='l' d='M5 0V5H10' fill='none' stroke='red' stroke-width='4' vector-effect='non-scaling-stroke'/></defs>";
    let image =
        drawn(page(&format!("{line}<use href='#l' transform='scale(4)'/><use href='#l' transform='scale(10 16)'/>")));
    for (x, y) in [(20, 20), (50, 80)] {
        assert_eq!([x - 3, x - 2, x + 1, x + 2].map(|x| image.pixel(x, 10).unwrap()), [CLEAR, RED, RED, CLEAR]);
        assert_eq!([y - 3, y - 2, y + 1, y + 2].map(|y| image.pixel(x + 9, y).unwrap()), [CLEAR, RED, RED, CLEAR]);
    }
}

#[test]
fn the_background_fills_the_page_and_is_no_shape() {
    let text =
        page("<rect width='5' height='5'/>").replace("<svg ", "<svg viewBox='0 0 10 20' style='background: red' ");
    assert_eq!([0, 99].map(|at| drawn(&text).pixel(at, at).unwrap()), [RED; 2]);
    assert_eq!(read(&text).unwrap().0.shapes(&mut Warnings::new()).unwrap().len(), 1);
}

#[test]
fn the_first_of_two_equal_ids_wins() {
    let paints =
        ["red", "blue"].map(|color| format!("<linearGradient id='p'><stop stop-color='{color}'/></linearGradient>"));
    let clips = "<clipPath id='c'><circle r='200'/></clipPath><clipPath id='c'/>";
    let shape = BOX.replace("class", "fill='url(#p)' clip-path='url(#c)' class");
    assert_eq!(middle(&drawn(page(&(paints.concat() + clips + &shape)))), RED);
}

#[test]
fn sheets_that_would_take_too_long_are_refused() {
    for sheet in ["g {".repeat(100), "* {".to_owned() + &"&amp;&amp;&amp; {".repeat(11) + "fill: red"] {
        let error = read(page(&format!("<style>{sheet}</style>{}", "<g/>".repeat(2_000)))).unwrap_err();
        assert_eq!(error.kind(), fairline::ErrorKind::Limit, "{error}");
    }
}

#[test]
fn a_colour_is_the_same_in_every_notation_and_every_property() {
    for color in ["hsl(240, 100%, 50%)", "hsla(240deg, 100%, 50%, 1)", "hsl(240 100 50)", "rgba(0%, 0%, 100%, 100%)"] {
        assert_eq!(styled(&format!("rect {{ fill: {color} }}")), BLUE, "{color}");
        assert_eq!(styled(&format!("rect {{ fill: color-mix(in srgb, {color}, blue) }}")), BLUE, "{color}");
        assert_eq!(styled(&format!("svg {{ background-color: {color} }} rect {{ fill: none }}")), BLUE, "{color}");
    }
    assert_eq!(styled("svg { background: hsla(0, 100%, 50%, 0.2) } rect { fill: none }"), [255, 0, 0, 51]);
}

#[test]
fn the_background_lies_under_the_effects_and_the_blending_of_the_root() {
    for (sheet, color) in [
        ("svg { opacity: 0 }", RED),
        ("svg { filter: invert(1) } rect { fill: none }", RED),
        ("svg { filter: invert(1) } rect { fill: yellow }", BLUE),
        ("rect { fill: blue; mix-blend-mode: multiply }", BLUE),
    ] {
        assert_eq!(styled(&format!("svg {{ background: red }} {sheet}")), color, "{sheet}");
    }
}

//! Stand-ins, embedded fonts, and the properties of text that usvg lacks.

use fairline::ErrorKind;

use super::*;

/// The width of a line of size 100 with these attributes, from a bar before it to one after it.
fn width(attributes: &str, words: &str) -> f64 {
    let right = |words| extent(&format!("<text font-size='100' {attributes}>|{words}|</text>"))[2];
    right(words) - right("")
}

fn outlines(content: &str, options: &DocumentOptions) -> (String, Warnings) {
    let (document, mut warnings) = read_with(page(content), options).unwrap();
    (document.curve(&mut warnings).unwrap().to_svg_path_with(2), warnings)
}

fn look(content: &str) -> String {
    let (outlines, warnings) = outlines(content, &DocumentOptions::new());
    warnings.deny().unwrap();
    outlines
}

#[test]
fn stand_ins_have_the_widths_of_the_standard_fonts() {
    // The widths of m, i, n and d in Adobe's metrics of the standard fonts of PDF.
    for (attributes, widths) in [
        ("font-family='Times,serif'", [778, 278, 500, 500]),
        ("font-family='Times New Roman' font-weight='bold'", [833, 278, 556, 556]),
        ("font-family='Times-Italic'", [722, 278, 500, 500]),
        ("font-family='Helvetica'", [833, 222, 556, 556]),
        ("font-family='Trebuchet MS, Arial-BoldMT'", [889, 278, 611, 611]),
        ("font-family='courier new'", [600; 4]),
    ] {
        assert_near([width(attributes, "mind")], [f64::from(widths.iter().sum::<i32>()) / 10.0], 0.15);
    }
    let warnings = read(page("<text font-family='Arial'>a</text>")).unwrap().1;
    assert!(warnings.deny().is_ok() && said(&warnings).contains("Arimo"));
    assert!(read(page("<text font-family='Arial Narrow'>a</text>")).unwrap().1.deny().is_err());
}

#[test]
fn the_users_family_comes_before_a_stand_in() {
    let options = DocumentOptions::new().serif_family("DejaVu Sans Mono");
    assert_eq!(
        outlines("<text font-family='Times, serif'>a</text>", &options).0,
        look("<text font-family='monospace' font-size='16'>a</text>")
    );
}

#[test]
fn only_the_missing_character_comes_from_another_font() {
    let mixed = width("font-family='Times, sans-serif'", "mind✓");
    assert_near([mixed], [width("font-family='Times'", "mind") + width("", "✓")], 0.01);
}

#[test]
fn the_default_size_is_sixteen() {
    assert_eq!(look("<text>Wave</text>"), look("<text font-size='16'>Wave</text>"));
}

fn font_face(descriptors: &str, bytes: &[u8]) -> String {
    format!("@font-face {{ font-family: Own; src: url(gone.eot), url({}); {descriptors} }}", data_link(bytes))
}

#[test]
fn an_embedded_face_is_chosen_by_weight_and_range() {
    let sheet = [
        font_face("", dejavu::serif::regular()),
        font_face("unicode-range: U+30-39", dejavu::sans_mono::regular()),
        font_face("font-weight: 600 900", include_bytes!("../../fonts/Cousine-Regular.woff2")),
    ];
    let own = look(&format!(
        "<style>{}</style><text font-family='own'>a 1<tspan font-weight='bold'>b</tspan></text>",
        sheet.concat()
    ));
    let named = "<text font-size='16' font-family='serif'>a <tspan font-family='monospace'>1</tspan><tspan font-family='Cousine'>b</tspan></text>";
    assert_eq!(own, look(named));
    let slanted = format!("<style>{}</style><text font-family='Own' font-style='italic'>a</text>", sheet[0]);
    assert!(read(page(&slanted)).unwrap().1.deny().unwrap_err().message().contains("no italic face"));
}

#[test]
fn a_font_file_loads_only_from_under_the_documents_folder() {
    let top = tempfile::tempdir().unwrap();
    let site = top.path().join("site");
    std::fs::create_dir(&site).unwrap();
    for file in [top.path().join("own.ttf"), site.join("own.ttf")] {
        std::fs::write(file, dejavu::serif::regular()).unwrap();
    }
    std::fs::write(site.join("broken.ttf"), "no font").unwrap();
    for (link, cause) in [
        ("own.ttf", ""),
        ("../own.ttf", "outside"),
        ("broken.ttf", "not a font"),
        ("https://example.com/a.ttf", "network"),
    ] {
        let text = page(&format!(
            "<style>@font-face {{ font-family: Own; src: url('{link}') }}</style><text font-family='Own'>a</text>"
        ));
        let mut warnings = Warnings::new();
        let document = Document::read(text.as_bytes(), Some(&site), &DocumentOptions::new(), &mut warnings).unwrap();
        assert!(said(&warnings).contains(cause) && warnings.is_empty() == cause.is_empty(), "{link}: {warnings:?}");
        let is_serif =
            document.curve(&mut warnings).unwrap().to_svg_path_with(2) == look("<text font-family='serif'>a</text>");
        assert_eq!(is_serif, cause.is_empty());
        assert_eq!(document.files().contains(&site.join("own.ttf").canonicalize().unwrap()), cause.is_empty());
    }
}

#[test]
fn an_embedded_font_that_unpacks_past_the_limit_is_refused() {
    let mut bomb = include_bytes!("../../fonts/Cousine-Regular.woff2").to_vec();
    bomb[16..20].fill(0xff);
    let content = format!("<style>{}</style><text font-family='Own'>a</text>", font_face("", &bomb));
    assert_eq!(read(page(&content)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn features_are_turned_on_and_off() {
    let styled = |family, style, words| look(&format!("<text font-family='{family}' style='{style}'>{words}</text>"));
    assert_eq!(styled("serif", "", "fi"), styled("serif", "", "ﬁ"));
    for style in [r#"font-feature-settings: "liga" off"#, "font-variant-ligatures: none"] {
        assert_eq!(styled("serif", style, "fi"), styled("serif", "", "f\u{200C}i"));
    }
    assert_ne!(styled("sans-serif", "", "sta"), styled("sans-serif", "", "ﬆɑ"));
    assert_eq!(
        styled("sans-serif", r#"font-feature-settings: "dlig", "salt" 1"#, "sta"),
        styled("sans-serif", "", "ﬆɑ")
    );
    assert_near([width(r#"style='font-feature-settings: "kern" 0'"#, "AV")], [width("", "A") + width("", "V")], 0.01);
}

#[test]
fn right_to_left_text_starts_at_its_right() {
    assert_eq!(look("<text x='90' direction='rtl'>ab!</text>"), look("<text x='90' text-anchor='end'>!ab</text>"));
    let reversed = "<text style='direction: rtl; unicode-bidi: bidi-override; text-anchor: end'>him</text>";
    assert_eq!(look(reversed), look("<text>mih</text>"));
}

#[test]
fn white_space_is_kept_or_collapsed() {
    let space = width("", " ");
    assert_near([width("style='white-space: pre'", "   "), width("", "   ")], [3.0 * space, space], 0.01);
    assert_near([width("", "<tspan> </tspan>"), width("", " <tspan> </tspan>")], [space; 2], 0.01);
    assert_eq!(look("<text style='text-transform: capitalize'>an ox</text>"), look("<text>An Ox</text>"));
}

#[test]
fn a_span_has_its_opacity() {
    let content = "<text y='90' font-size='200' fill-opacity='.8'><tspan opacity='.5'><tspan opacity='.5'>█</tspan></tspan></text>";
    assert_eq!(middle(&drawn(page(content))), [0, 0, 0, 51]);
}

#[test]
fn text_inherits_its_font_from_each_use() {
    let used = look(
        "<defs><text id='t'>a</text></defs><use href='#t' font-family='Times'/><use href='#t' font-weight='bold'/>",
    );
    assert_eq!(used, look("<text font-family='Times'>a</text><text font-weight='bold'>a</text>"));
    assert!(read(page("<g id='a'><text>a</text><use href='#b'/></g><use id='b' href='#a'/>")).is_ok());
}

#[test]
fn a_subscript_of_graphviz_is_lowered() {
    let top = |comment: &str| {
        let document = read(
            comment.to_owned() + &page("<text font-size='100' font-family='Cousine' baseline-shift='sub'>2</text>"),
        );
        document.unwrap().0.curve(&mut Warnings::new()).unwrap().bounds().unwrap().min.y()
    };
    // Half the font's ascent and descent.
    assert_near(
        [top("<!-- Generated by graphviz version 2.43.0 -->") - top("")],
        [50.0 * (1705.0 + 615.0) / 2048.0],
        0.01,
    );
}

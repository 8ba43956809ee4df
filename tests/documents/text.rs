//! Encodings, and fonts for text.

use fairline::font::{Text, TextOptions};

use super::*;

fn line(family: &str, words: &str) -> String {
    page(&format!(r#"<text y="60" font-size="30" {family}>{words}</text>"#))
}

#[test]
fn every_encoding_gives_the_same_picture() {
    let text = line("", "Café");
    let declared = |encoding: &str| format!("<?xml version='1.0' encoding='{encoding}'?>{text}");
    let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<_>>();
    let expected = drawn(&text);
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        declared("UTF-16").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        declared("UTF-16").into_bytes(),
        latin(&declared("ISO-8859-1")),
        gzipped(&latin(&declared("windows-1252"))),
    ] {
        assert_eq!(drawn(bytes), expected);
    }
    let (undeclared, warnings) = read(latin(&text)).unwrap();
    assert_eq!(pixels(&undeclared).unwrap(), expected);
    assert!(said(&warnings).contains("Windows-1252"));
}

#[test]
fn text_has_the_outline_that_the_shaper_gives() {
    let (document, mut warnings) = read(line("", "Wave")).unwrap();
    let ours = document.curve(&mut warnings).unwrap().bounds().unwrap();
    let shaped = Text::shape("Wave", &TextOptions::new().size(30.0), &mut warnings).unwrap().curve().bounds().unwrap();
    assert!((ours.max.x() - shaped.max.x()).abs() < 1e-3 && (ours.min.y() - 60.0 - shaped.min.y()).abs() < 1e-3);
    assert!(warnings.is_empty());
}

#[test]
fn each_generic_family_and_style_has_a_face_of_its_own() {
    let styles = ["", "font-weight='bold'", "font-style='italic'"];
    let families = ["serif", "sans-serif", "monospace"];
    let pictures =
        families.map(|family| styles.map(|style| drawn(line(&format!("font-family='{family}' {style}"), "Rag"))));
    let different: std::collections::HashSet<_> = pictures.as_flattened().iter().map(Image::as_rgba).collect();
    assert_eq!(different.len(), 9);
}

#[test]
fn a_missing_font_or_glyph_is_named_and_the_text_stays() {
    let (document, warnings) = read(line("font-family='Courier Nova'", "Wave")).unwrap();
    assert_eq!(pixels(&document).unwrap(), drawn(line("font-family='monospace'", "Wave")));
    assert!(warnings.deny().unwrap_err().message().contains("Courier Nova"));

    let warnings = read(line("font-family='Courier Nova, serif'", "Wave")).unwrap().1;
    assert!(warnings.deny().is_ok() && said(&warnings).contains("Courier Nova"));
    assert!(read(line("", "漢")).unwrap().1.deny().unwrap_err().message().contains("U+6F22"));
}

#[test]
fn given_fonts_are_found_by_name_and_read_only_for_text() {
    let folder = tempfile::tempdir().unwrap();
    let (thin, broken) = (folder.path().join("thin.ttf"), folder.path().join("broken.ttf"));
    std::fs::write(&thin, dejavu::sans::extra_light()).unwrap();
    std::fs::write(&broken, "no font").unwrap();
    let picture = |family, options| {
        let (document, warnings) = read_with(line(family, "Wave"), &options).unwrap();
        assert_eq!(said(&warnings), "");
        pixels(&document).unwrap()
    };
    let in_folder = DocumentOptions::new().font_dir([folder.path().to_owned()]);
    let named = picture("font-family='dejavusans-extralight'", in_folder.clone());
    assert_ne!(named, drawn(line("", "Wave")));
    assert_eq!(named, picture("font-family='cursive'", in_folder.cursive_family("DejaVuSans-ExtraLight")));

    let options = DocumentOptions::new().font([broken]);
    assert!(read_with(page("<circle r='1'/>"), &options).is_ok());
    assert!(read_with(line("", "a"), &options).unwrap_err().to_string().contains("broken.ttf"));
}

#[test]
fn a_text_keeps_its_length_when_a_character_comes_from_another_font() {
    let [left, _, right, _] = extent("<text x='10' y='50' font-family='Arial, sans-serif' textLength='80'>H✓H</text>");
    assert_near([left, right], [10.0, 90.0], 2.0);
}

#[test]
fn a_title_of_mermaid_is_sized_by_the_small_letters_of_its_font() {
    // In Arimo, `x` is 1082 units high in an em of 2048.
    let title = |size| format!("<g font-family='Arimo'><text y='50' font-size='{size}'>Day</text></g>");
    let diagram = page(&title("4ex")).replace("<svg", "<svg aria-roledescription='journey'");
    let (document, mut warnings) = read(diagram).unwrap();
    assert_near(
        [document.curve(&mut warnings).unwrap().bounds().unwrap().max.x()],
        [extent(&title("33.8125"))[2]],
        0.01,
    );
}

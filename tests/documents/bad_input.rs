//! Documents that are broken, or that ask for too much.

use fairline::{ErrorKind, limits};

use super::*;

const SQUARE: &str = r#"<rect width="100" height="100"/>"#;

/// Elements that each refer to the one before: `THIS` and `LAST` in `link` stand for their ids.
fn chain(length: usize, link: &str) -> String {
    (1..=length)
        .map(|index| link.replace("THIS", &format!("a{index}")).replace("LAST", &format!("a{}", index - 1)))
        .collect()
}

fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read(bytes).and_then(|(document, _)| pixels(&document)).expect_err(cause);
    assert!(
        error.kind() == ErrorKind::Limit && error.message().contains(cause) && error.message().contains("limit"),
        "{cause}: {error}"
    );
}

#[test]
fn broken_xml_has_its_line_and_column() {
    for (text, place) in [
        ("<svg>\n<g>é</h></svg>", (2, 5)),
        ("<svg>\r\n  <g a=1/>", (2, 8)),
        ("<svg>\n<g>\n", (2, 4)),
        ("\n <html/>", (2, 2)),
    ] {
        let error = read(text).unwrap_err();
        assert_eq!(error.place().line().zip(error.place().column()), Some(place), "{error}");
    }
    assert!(read(&gzipped(page("").as_bytes())[..30]).unwrap_err().message().contains("damaged"));
    assert!(read("<svg width='0'/>").unwrap_err().message().contains("width"));
}

#[test]
fn the_deepest_document_allowed_needs_little_of_the_callers_stack() {
    let nested = |depth: usize| {
        page(&format!("{}{SQUARE}{}", "<g style='isolation:isolate'>".repeat(depth), "</g>".repeat(depth)))
    };
    let deepest = nested(limits::SVG_NESTING - 2);
    let work = move || {
        let (document, mut warnings) = read(deepest).unwrap();
        assert!(document.to_svg(9, 9, Affine::IDENTITY, None).is_ok() && document.curve(&mut warnings).is_ok());
        middle(&pixels(&document).unwrap())
    };
    assert_eq!(std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap(), BLACK);
    assert_refused(nested(limits::SVG_NESTING - 1), "nested");
    assert_refused(page(&chain(300, r#"<clipPath id="THIS" clip-path="url(#LAST)"/>"#)), "nested");
}

#[test]
fn references_that_multiply_are_refused() {
    for link in [
        r##"<g id="THIS"><use href="#LAST"/><use href="#LAST"/></g>"##,
        r#"<marker id="THIS"><path d="M0 0h1h1h1" marker-mid="url(#LAST)"/></marker>"#,
        r#"<g marker-mid="url(#LAST)"><marker id="THIS"><path d="M0 0h1h1h1"/></marker></g>"#,
        r#"<mask id="THIS"><g mask="url(#LAST)"/><g mask="url(#LAST)"/></mask>"#,
        r#"<style>#THIS { fill: url(#LAST) }</style><pattern id="THIS"><circle r="1"/><circle r="1"/></pattern>"#,
    ] {
        assert_refused(page(&chain(40, link)), "elements");
    }
}

#[test]
fn text_that_expands_without_end_is_refused() {
    let entities = |declared: &str, used: &str| format!("<!DOCTYPE svg [{declared}]>{}", page(used));
    assert_refused(entities(&chain(9, &format!("<!ENTITY THIS '{}'>", "&LAST;".repeat(10))), "&a9;"), "entities");
    assert_refused(entities(&format!("<!ENTITY a '{}'>", "x".repeat(30_000)), &"&a;".repeat(10_000)), "entities");
    assert_eq!(middle(&drawn(entities(&format!("<!ENTITY square '{SQUARE}'>"), "&square;"))), BLACK);

    assert_refused(
        page(&format!("<style>g {{ --a0: x; {} }}</style><g/>", chain(40, "--THIS: var(--LAST) var(--LAST);"))),
        "variables",
    );
    assert_refused(gzipped(&[b' '; 1 << 20]).repeat(300), "unpacks");
    assert_refused(page(&format!("<text>{}</text>", "<tspan>a</tspan>".repeat(5_000))), "text");
}

#[test]
fn images_inside_a_document_meet_the_limits_too() {
    let mut vast = red_png();
    vast[16..24].copy_from_slice(&[30_000_u32.to_be_bytes(); 2].concat());
    assert_refused(page(&embedded(&vast)), "pixels");
    assert_refused(page(&embedded(page(&embedded(&vast)).as_bytes())), "pixels");
    assert_refused((0..6).fold(page(""), |inner, _| page(&embedded(&gzipped(inner.as_bytes())))), "inside one another");
}

#[test]
fn absurd_sizes_are_refused_before_they_are_drawn() {
    assert_refused("<svg width='1e6' height='1e6'/>", "pixels");
    assert_refused(page("<path d='M0 0A1e300 1e300 0 1 1 1 1'/>"), "arcs");
    assert_refused(page("<path d='M0 0a20 30 0 0 1 1e38 60'/>"), "arcs");
    assert_refused(page("<marker id='m'/><path d='M0 0a20 30 0 0 1 1e38 60' marker-mid='url(#m)'/>"), "arcs");
    assert_refused(page("<path d='M0 0H100' stroke='red' stroke-dasharray='1e-6'/>"), "dashes");
    let tile = format!("<pattern id='p' width='1e4' height='1e4'>{SQUARE}</pattern><circle r='9' fill='url(#p)'/>");
    assert_refused(page(&tile), "pattern");
    let filtered =
        "<filter id='f' x='-1e3' y='-1e3' width='1e4' height='1e4'><feFlood/></filter><circle r='9' filter='url(#f)'/>";
    assert_refused(format!("<svg width='9000' height='9000'>{filtered}</svg>"), "filter");
    assert_eq!(middle(&drawn(page(filtered))), BLACK);
}

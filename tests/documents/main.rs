//! SVG documents as pixels, curves and SVG again.
#![cfg(feature = "svg")]

mod bad_input;
mod drawing;
mod fonts;
mod geometry;
mod images;
mod ink;
mod labels;
mod links;
mod losses;
mod mutations;
#[path = "../common/rounds.rs"]
mod rounds;
mod styles;
mod text;

use fairline::kurbo::Affine;
use fairline::svg::{Document, DocumentOptions};
use fairline::{Image, Result, Warnings};

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];
const CLEAR: [u8; 4] = [0; 4];

/// A document of 100 × 100 pixels with this content.
fn page(content: &str) -> String {
    let namespaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    format!(r#"<svg {namespaces} width="100" height="100">{content}</svg>"#)
}

fn read_with(bytes: impl AsRef<[u8]>, options: &DocumentOptions) -> Result<(Document, Warnings)> {
    fairline::svg::capture_log();
    let mut warnings = Warnings::new();
    Ok((Document::read(bytes.as_ref(), None, options, &mut warnings)?, warnings))
}

fn read(bytes: impl AsRef<[u8]>) -> Result<(Document, Warnings)> {
    read_with(bytes, &DocumentOptions::new())
}

fn pixels(document: &Document) -> Result<Image> {
    let size = document.size();
    document.render(size.width as u32, size.height as u32, Affine::IDENTITY, None, &mut Warnings::new())
}

/// The picture of a document that loses nothing.
fn drawn(bytes: impl AsRef<[u8]>) -> Image {
    let (document, warnings) = read(bytes).unwrap();
    warnings.deny().unwrap();
    pixels(&document).unwrap()
}

fn middle(image: &Image) -> [u8; 4] {
    image.pixel(image.width() / 2, image.height() / 2).unwrap()
}

fn said(warnings: &Warnings) -> String {
    warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

/// The left, top, right and bottom of the outlines in a document that loses nothing.
fn extent(content: &str) -> [f64; 4] {
    let (document, mut warnings) = read(page(content)).unwrap();
    let bounds = document.curve(&mut warnings).unwrap().bounds().unwrap();
    warnings.deny().unwrap();
    [bounds.min.x(), bounds.min.y(), bounds.max.x(), bounds.max.y()]
}

#[track_caller]
fn assert_near<const N: usize>(found: [f64; N], expected: [f64; N], tolerance: f64) {
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance), "{found:?} is not {expected:?}");
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes).unwrap();
    packer.finish().unwrap()
}

/// An element that fills the page with these bytes as an image.
fn embedded(bytes: &[u8]) -> String {
    format!(r#"<image width="100" height="100" href="{}"/>"#, data_link(bytes))
}

fn data_link(bytes: &[u8]) -> String {
    use base64::Engine;
    format!("data:;base64,{}", base64::prelude::BASE64_STANDARD.encode(bytes))
}

fn red_png() -> Vec<u8> {
    Image::from_rgba(1, 1, RED.into()).unwrap().to_png()
}

//! SVG documents as pixels, curves and SVG again.
#![cfg(feature = "svg")]

mod bad_input;
mod drawing;
mod geometry;
mod links;
mod losses;
mod mutations;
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

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes).unwrap();
    packer.finish().unwrap()
}

/// An element that fills the page with these bytes as an image.
fn embedded(bytes: &[u8]) -> String {
    let data: String = bytes.iter().map(|byte| format!("%{byte:02x}")).collect();
    format!(r#"<image width="100" height="100" href="data:,{data}"/>"#)
}

fn red_png() -> Vec<u8> {
    Image::from_rgba(1, 1, RED.into()).unwrap().to_png()
}

//! What a golden keeps beyond 8-bit pixels: samples of 16 bits, a colour profile, and text.

use super::encode::{SIGNATURE, chunk};
use super::zlib::compressed;

/// The bytes of the signature and the header, which open every PNG file.
const OPENING: usize = 33;

/// A PNG file of 16-bit RGBA pixels.
pub(crate) fn deep_png([width, height]: [u32; 2], pixels: &[[u16; 4]]) -> Vec<u8> {
    // Each row opens with the number of its filter, which is none.
    let rows = pixels
        .chunks(width as usize)
        .flat_map(|row| std::iter::once(0).chain(row.as_flattened().iter().flat_map(|sample| sample.to_be_bytes())));
    let mut file = SIGNATURE.to_vec();
    chunk(&mut file, b"IHDR", &[&width.to_be_bytes()[..], &height.to_be_bytes(), &[16, 6, 0, 0, 0]].concat());
    chunk(&mut file, b"IDAT", &compressed(&rows.collect::<Vec<u8>>()));
    chunk(&mut file, b"IEND", &[]);
    file
}

/// Adds an ICC profile to a PNG file that has none.
pub(crate) fn insert_profile(file: &mut Vec<u8>, profile: &[u8]) {
    // A name, its end, and the number of the compression.
    insert(file, b"iCCP", &[b"ICC profile\0\0", &compressed(profile)[..]].concat());
}

/// Adds ASCII text to a PNG file, as its first chunk after the header.
pub(crate) fn insert_text(file: &mut Vec<u8>, keyword: &str, text: &str) {
    insert(file, b"tEXt", format!("{keyword}\0{text}").as_bytes());
}

/// The text that [`insert_text`] added. Only the first chunk is looked at, so that this costs nothing.
pub(crate) fn inserted_text<'a>(file: &'a [u8], keyword: &str) -> Option<&'a str> {
    let (length, rest) = file.get(OPENING..)?.split_first_chunk()?;
    let data = rest.strip_prefix(b"tEXt")?.get(..u32::from_be_bytes(*length) as usize)?;
    str::from_utf8(data).ok()?.strip_prefix(keyword)?.strip_prefix('\0')
}

fn insert(file: &mut Vec<u8>, kind: &[u8; 4], data: &[u8]) {
    let rest = file.split_off(OPENING);
    chunk(file, kind, data);
    file.extend(rest);
}

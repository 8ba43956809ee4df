//! Writing PNG files, quickly and with the same bytes everywhere.
//!
//! The image is cut into strips whose size depends on its width alone. Each is compressed by itself and ends on a byte,
//! so that the strips can be made on all cores and then joined. zlib-rs uses vector instructions only to measure
//! matches and slide its window, never to choose among them, so its output is the same on every processor.
//!
//! The usual filter rule, the least sum of differences in each row, suits photographs. Drawings often do better with no
//! filter at all, since their runs of flat colour repeat exactly. So each strip tries both on a few of its rows.

use std::io::Write;
use std::ops::Range;

use flate2::{Compression, write::DeflateEncoder};

use super::Image;
use crate::parallel;

pub(super) const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The pixels in a strip. Smaller strips would lose more at each join.
const STRIP: usize = 1 << 17;
/// A strip's filter is chosen on one row in this many.
const SAMPLING: usize = 16;
/// Level 2 takes under half the time of the default level, for about a tenth more bytes.
const LEVEL: Compression = Compression::new(2);

/// A density as a PNG states it.
pub(crate) fn per_metre(per_inch: f64) -> u32 {
    (per_inch / 0.0254).round() as u32
}

/// `per_inch` is the density that the file states, if it is to state one.
pub(crate) fn png(image: &Image, per_inch: Option<f64>) -> Vec<u8> {
    let channels = Channels::needed_by(image);
    let mut file = begin(image.width, image.height, channels);
    if let Some(per_metre) = per_inch.map(|per_inch| per_metre(per_inch).to_be_bytes()) {
        chunk(&mut file, b"pHYs", &[&per_metre[..], &per_metre, &[1]].concat());
    }
    chunk(&mut file, b"IDAT", &compressed(image, channels));
    chunk(&mut file, b"IEND", &[]);
    file
}

/// The samples that a file holds for each pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channels {
    Rgb = 3,
    Rgba = 4,
}

impl Channels {
    pub fn needed_by(image: &Image) -> Self {
        // A whole stretch at a time, which vectorises.
        let is_opaque = |stretch: &[[u8; 4]]| {
            stretch.iter().fold(u32::MAX, |all, &pixel| all & u32::from_le_bytes(pixel)) >> 24 == 255
        };
        if image.pixels.as_chunks().0.chunks(1024).all(is_opaque) { Self::Rgb } else { Self::Rgba }
    }
}

/// The start of a file: its signature and its header.
pub(crate) fn begin(width: u32, height: u32, channels: Channels) -> Vec<u8> {
    let color_type = if channels == Channels::Rgb { 2 } else { 6 };
    let mut file = SIGNATURE.to_vec();
    chunk(&mut file, b"IHDR", &[&width.to_be_bytes()[..], &height.to_be_bytes(), &[8, color_type, 0, 0, 0]].concat());
    file
}

/// Adds a chunk to a file. The largest image that the limits allow fits in one.
pub(crate) fn chunk(file: &mut Vec<u8>, kind: &[u8; 4], data: &[u8]) {
    file.extend((data.len() as u32).to_be_bytes());
    let start = file.len();
    file.extend(kind);
    file.extend(data);
    file.extend(crc32fast::hash(&file[start..]).to_be_bytes());
}

/// The zlib stream of an image's filtered rows: what `IDAT` and `fdAT` chunks hold.
pub(crate) fn compressed(image: &Image, channels: Channels) -> Vec<u8> {
    const HEADER: [u8; 2] = [0x78, 0x5e];
    const EMPTY_LAST_BLOCK: [u8; 2] = [0x03, 0x00];

    let strips = parallel::chunks(image.height as usize, STRIP.div_ceil(image.width as usize).max(SAMPLING));
    let strips = parallel::map(strips, |rows| {
        let filter = best_filter(image, channels, &rows);
        let lines = filtered(image, channels, rows, filter);
        (deflated(&lines, LEVEL), simd_adler32::adler32(&lines.as_slice()), lines.len())
    });
    let (mut stream, mut checksum) = (HEADER.to_vec(), 1);
    for (bytes, strip_checksum, length) in strips {
        stream.extend(bytes);
        checksum = joined_checksum(checksum, strip_checksum, length);
    }
    stream.extend(EMPTY_LAST_BLOCK);
    stream.extend(checksum.to_be_bytes());
    stream
}

/// What is taken from each byte before it is compressed, by its number in the PNG format.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Filter {
    None = 0,
    /// The byte above.
    Up = 2,
}

fn best_filter(image: &Image, channels: Channels, rows: &Range<usize>) -> Filter {
    let middle = rows.start + rows.len() / 2;
    let sample = middle..middle + rows.len().div_ceil(SAMPLING);
    let size = |filter| deflated(&filtered(image, channels, sample.clone(), filter), Compression::fast()).len();
    // `Up` is the safer guess: where it loses, it loses little.
    if 10 * size(Filter::None) < 9 * size(Filter::Up) { Filter::None } else { Filter::Up }
}

fn filtered(image: &Image, channels: Channels, rows: Range<usize>, filter: Filter) -> Vec<u8> {
    let width = image.width as usize;
    let row = |y: usize| &image.pixels[4 * width * y..][..4 * width];
    let mut lines = Vec::with_capacity(rows.len() * (1 + channels as usize * width) + 1);
    let mut differences = Vec::new();
    for y in rows {
        let mut line = row(y);
        if filter == Filter::Up && y > 0 {
            differences.clear();
            differences.extend(line.iter().zip(row(y - 1)).map(|(byte, above)| byte.wrapping_sub(*above)));
            line = &differences;
        }
        lines.push(filter as u8);
        match channels {
            Channels::Rgba => lines.extend(line),
            Channels::Rgb => {
                lines.extend(line.as_chunks().0.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]))
            }
        }
    }
    lines
}

/// Deflate blocks that end on a byte, none of them marked as the last.
fn deflated(bytes: &[u8], level: Compression) -> Vec<u8> {
    let mut encoder = DeflateEncoder::new(Vec::new(), level);
    encoder.write_all(bytes).and_then(|()| encoder.flush()).expect("a vector takes any bytes");
    std::mem::take(encoder.get_mut())
}

/// The Adler-32 of two texts end to end, from that of each and the length of the second.
fn joined_checksum(first: u32, second: u32, length: usize) -> u32 {
    const MODULUS: u64 = 65_521;
    let [first, second] = [first, second].map(|checksum| [checksum & 0xffff, checksum >> 16].map(u64::from));
    // Each running sum in the second text is higher by the sum of the first text's bytes.
    let carried = first[0] + MODULUS - 1;
    let (low, high) = (carried + second[0], first[1] + second[1] + length as u64 * carried);
    (((high % MODULUS) << 16) | (low % MODULUS)) as u32
}

//! Bytes to text, in the encodings that editors and spreadsheets write.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text, without its byte-order mark. UTF-8 is not copied.
///
/// Bytes that are neither UTF-8 nor UTF-16 are taken as Windows-1252. If that is wrong it can spoil a name, but never
/// a number.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match marked_encoding(bytes) {
        Some((encoding, mark)) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
        None => UTF_8
            .decode_without_bom_handling_and_without_replacement(bytes)
            .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0),
    }
}

/// The encoding that a byte-order mark or the pattern of zero bytes shows, and the length of the mark.
fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or_else(|| {
        let units = bytes[..bytes.len().min(512)].as_chunks::<2>().0;
        let mostly = |is: fn(&[u8; 2]) -> bool| 4 * units.iter().filter(|unit| is(unit)).count() > 3 * units.len();
        if mostly(|unit| unit[0] != 0 && unit[1] == 0) {
            Some((UTF_16LE, 0))
        } else {
            mostly(|unit| unit[0] == 0 && unit[1] != 0).then_some((UTF_16BE, 0))
        }
    })
}

//! From a file's bytes to its text: gzip, then the encoding.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use crate::error::grouped;
use crate::{Error, Place, Result, Warning, Warnings, limits};

/// The text of a document.
pub(super) fn text<'a>(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Cow<'a, str>> {
    if is_packed(bytes) {
        return Ok(decoded(&unpacked(bytes)?, warnings)?.into_owned().into());
    }
    limits::check("bytes in the document", bytes.len() as f64, limits::SVG_BYTES)?;
    decoded(bytes, warnings)
}

pub(super) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

fn unpacked(bytes: &[u8]) -> Result<Vec<u8>> {
    // Measured first, so that a bomb takes no memory.
    let mut stream = MultiGzDecoder::new(bytes).take(limits::SVG_BYTES as u64 + 1);
    let damaged = |cause| Error::input(format!("the compressed document is damaged: {cause}"));
    let size = io::copy(&mut stream, &mut io::sink()).map_err(damaged)? as usize;
    if size > limits::SVG_BYTES {
        let limit = grouped(limits::SVG_BYTES as u64);
        return Err(Error::limit(format!("the document unpacks to more than the limit of {limit} bytes")));
    }
    let mut plain = Vec::with_capacity(size);
    MultiGzDecoder::new(bytes).read_to_end(&mut plain).map_err(damaged)?;
    Ok(plain)
}

fn decoded<'a>(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Cow<'a, str>> {
    let (encoding, mark) = match (Encoding::for_bom(bytes), bytes) {
        (_, [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..]) => return Err(unknown("UTF-32")),
        (Some(marked), _) => marked,
        (None, [_, 0, ..]) => (UTF_16LE, 0),
        (None, [0, _, ..]) => (UTF_16BE, 0),
        (None, _) => (declared(bytes)?, 0),
    };
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if !is_damaged {
        return Ok(text);
    }
    let first = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
    // One sound character beyond ASCII shows that the rest was meant as UTF-8 too.
    let is_legacy = encoding == UTF_8 && text.chars().all(|c| c.is_ascii() || c == char::REPLACEMENT_CHARACTER);
    let outcome = if is_legacy { "it is read as Windows-1252" } else { "some characters are replaced" };
    warnings.push(
        Warning::new(format!("the document is not valid {}, so {outcome}", encoding.name()))
            .at(Place::in_text(&text, first..first + 1))
            .with_help("save it as UTF-8, or name its encoding in `<?xml version=\"1.0\" encoding=\"…\"?>`"),
    );
    Ok(if is_legacy { WINDOWS_1252.decode_without_bom_handling(&bytes[mark..]).0 } else { text })
}

/// The encoding that the XML declaration names, or UTF-8.
fn declared(bytes: &[u8]) -> Result<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(256)]);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    match label.map(|label| (label, Encoding::for_label_no_replacement(label.as_bytes()))) {
        // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
        Some((_, Some(encoding))) => Ok(encoding.output_encoding()),
        Some((label, None)) if !bytes.is_ascii() => Err(unknown(label)),
        _ => Ok(UTF_8),
    }
}

fn unknown(encoding: &str) -> Error {
    Error::input(format!("the encoding `{encoding}` cannot be read")).with_help("save the document as UTF-8")
}

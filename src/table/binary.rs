//! Naming the files that are given by mistake, or that are not text at all.

use super::decode;
use crate::Error;

/// How many bytes are looked at.
const HEAD: usize = 4096;

/// A file that holds no text to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    /// PNG, JPEG, WebP or GIF, with its name.
    Image(&'static str),
    Gzip,
    Spreadsheet,
    /// What it is, and the way out.
    Other(&'static str, &'static str),
}

const AS_CSV: &str = "save or export the data as CSV";
pub(super) const AS_GEOJSON: &str = "convert it to GeoJSON, as with `ogr2ogr` or mapshaper";
const UNPACK: &str = "unpack it first";
const EXPECTED: &str = "give a table of points, SVG path data, an SVG document or a figure file";

impl Binary {
    /// The error for a reader that wanted text.
    pub fn refusal(self) -> Error {
        let (what, help) = match self {
            Self::Image(format) => (format!("a {format} image, which holds pixels and not points"), EXPECTED),
            Self::Gzip => ("a gzip archive, not text".to_owned(), "unpack it first, or pipe it in through `gzip -dc`"),
            Self::Spreadsheet => ("a spreadsheet workbook, not text".to_owned(), "save the sheet as CSV"),
            Self::Other(what, help) => (what.to_owned(), help),
        };
        Error::input(format!("this is {what}")).with_help(help)
    }
}

/// What the bytes are, if they are not text that could hold points.
pub(crate) fn identify(bytes: &[u8]) -> Option<Binary> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let at = |offset: usize, magic: &[u8]| head.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    let starts = |magics: &[&[u8]]| magics.iter().any(|magic| at(0, magic));
    let other = |what, help| Some(Binary::Other(what, help));

    if at(0, b"version https://git-lfs") {
        return other("a Git LFS pointer, not the file itself", "fetch the file with `git lfs pull`");
    } else if at(0, b"%PDF-") {
        return other("a PDF document", "convert the page to SVG, or export its data as CSV");
    } else if at(0, b"{\\rtf") {
        return other("a rich text (RTF) document", "save it as plain text");
    } else if at(0, b"\xff\xfe\0\0") || at(0, b"\0\0\xfe\xff") {
        return other("text in UTF-32, which is not read", "save it as UTF-8");
    } else if at(0, b"\x89PNG") {
        return Some(Binary::Image("PNG"));
    } else if at(0, b"\xff\xd8\xff") {
        return Some(Binary::Image("JPEG"));
    } else if at(0, b"RIFF") && at(8, b"WEBP") {
        return Some(Binary::Image("WebP"));
    } else if starts(&[b"GIF87a", b"GIF89a"]) {
        return Some(Binary::Image("GIF"));
    } else if at(0, b"\x1f\x8b") {
        return Some(Binary::Gzip);
    } else if at(0, b"PK\x03\x04") {
        // The list of a zip file's contents is at its end.
        let tail = &bytes[bytes.len().saturating_sub(16 * HEAD)..];
        let has = |name: &str| [head, tail].iter().any(|part| memchr::memmem::find(part, name.as_bytes()).is_some());
        return if has("xl/") || has("opendocument.spreadsheet") {
            Some(Binary::Spreadsheet)
        } else if has("Index/Tables") {
            other("a spreadsheet of Apple's Numbers", "export it as CSV or for Excel")
        } else if has(".kml") {
            other("a KMZ archive", "unpack it as a zip file, and give the KML file in it")
        } else {
            other("a zip archive, not text", UNPACK)
        };
    } else if at(0, b"\0\0\x27\x0a") && at(28, b"\xe8\x03\0\0") {
        return other("a shapefile, which is not read", AS_GEOJSON);
    } else if at(0, b"AutoCAD Binary DXF") || is_dxf(head) {
        return other("a DXF drawing, which is not read", "export it as SVG");
    }

    // The marks below are short enough for a header to begin with one, so text is ruled out first.
    let is_control = |c: char| c < ' ' && !c.is_ascii_whitespace() && !matches!(c, '\x0b' | '\x1a' | '\x1b');
    if !decode(head).contains(is_control) {
        None
    } else if at(0, b"\xd0\xcf\x11\xe0") {
        Some(Binary::Spreadsheet)
    } else if starts(&[b"\0\x01\0\0", b"OTTO", b"true", b"ttcf", b"wOFF", b"wOF2"]) {
        other("a font", "get outlines from it with `fairline text --font FILE` or `fairline font glyph`")
    } else if at(0, b"\x93NUMPY") {
        other("a binary NumPy array", "write it as text, with `numpy.savetxt`")
    } else if starts(&[b"PAR1", b"ARROW1", b"FEA1"]) {
        other("a binary Parquet or Arrow table", AS_CSV)
    } else if starts(&[b"\x89HDF", b"CDF\x01", b"CDF\x02", b"MATLAB"]) {
        other("a binary HDF5, NetCDF or MATLAB file", AS_CSV)
    } else if at(0, b"SQLite format") {
        other("a binary SQLite database", AS_CSV)
    } else if starts(&[b"BM", b"II*\0", b"MM\0*"]) || at(4, b"ftypavif") || at(4, b"ftypheic") {
        other("an image in a format that is not read", "to compare it, convert it to PNG")
    } else if starts(&[b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf"]) || at(257, b"ustar") {
        other("an archive, not text", UNPACK)
    } else {
        other("a binary file, not text", EXPECTED)
    }
}

/// DXF is lines of codes and values, which would pass for a column of numbers. Code 999 is a comment.
fn is_dxf(head: &[u8]) -> bool {
    let mut lines = head.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    pairs.find(|(code, _)| *code != b"999") == Some((b"0", b"SECTION"))
}

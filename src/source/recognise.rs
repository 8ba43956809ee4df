//! Telling what an input is from its content. Only its beginning is looked at, except to unwrap path data.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use crate::table::{Binary, decode, identify, is_route};
use crate::{Error, Result};

/// How many bytes are looked at.
const HEAD: usize = 1 << 16;

/// What an input is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum InputKind<'a> {
    Table,
    /// The text, with whatever was pasted around the data turned into spaces, so that lines and columns stay true.
    PathData(Cow<'a, str>),
    /// What `path` and `flatten` write with `--format json`.
    CurveJson,
    SvgDocument,
    Figure,
    Image,
}

/// What the bytes are. Something that is broken is still what it was meant to be, so that its own reader explains it.
pub(crate) fn recognise(bytes: &[u8]) -> Result<InputKind<'_>> {
    match identify(bytes) {
        Some(Binary::Image(_)) => return Ok(InputKind::Image),
        Some(Binary::Gzip) if unpacks_to_markup(bytes) => return Ok(InputKind::SvgDocument),
        Some(Binary::Spreadsheet) if cfg!(feature = "spreadsheet") => return Ok(InputKind::Table),
        Some(binary) => return Err(binary.refusal()),
        None => {}
    }
    let head = decode(&bytes[..bytes.len().min(HEAD)]);
    let start = head.trim_start();
    if start.is_empty() && bytes.len() <= HEAD {
        let help = "give a table of points, SVG path data, an SVG document or a figure file";
        Err(Error::input("the input is empty").with_help(help))
    } else if is_route(start) {
        Ok(InputKind::Table)
    } else if start.starts_with("<path") {
        path_data(decode(bytes))
    } else if is_markup(start) {
        foreign_markup(start).map_or(Ok(InputKind::SvgDocument), Err)
    } else if start.starts_with('{') && ["\"subpaths\"", "\"dimensions\""].iter().all(|key| start.contains(key)) {
        Ok(InputKind::CurveJson)
    } else if is_figure(start) {
        Ok(InputKind::Figure)
    } else if is_path_data(start) {
        path_data(decode(bytes))
    } else {
        Ok(InputKind::Table)
    }
}

fn unpacks_to_markup(bytes: &[u8]) -> bool {
    let mut head = Vec::new();
    // What was unpacked before a fault is enough to go by.
    let _ = flate2::read::GzDecoder::new(bytes).take(1024).read_to_end(&mut head);
    decode(&head).trim_start().chars().next().is_none_or(|first| first == '<')
}

/// Whether the text opens with a tag, and not with a header such as `<DATE>,<CLOSE>`.
fn is_markup(text: &str) -> bool {
    let after_tag = text.split_once('>').map_or("", |(_, rest)| rest);
    text.starts_with('<') && (text.contains("<svg") || !after_tag.starts_with([',', ';', '\t']))
}

/// The error for XML that is plainly not SVG.
fn foreign_markup(text: &str) -> Option<Error> {
    let kinds = [
        ("<TrainingCenterDatabase", "a TCX track", "export it as GPX"),
        ("<osm", "data of OpenStreetMap", "export it as GeoJSON"),
        ("<Workbook", "a spreadsheet in XML", "save it as `.xlsx` or as CSV"),
        ("<html", "a web page", "if it was downloaded, fetch the raw file instead of the page that shows it"),
    ];
    let drawing = text.find("<svg").unwrap_or(text.len());
    let (_, what, help) = kinds.into_iter().find(|(tag, ..)| text[..drawing].contains(tag))?;
    Some(Error::input(format!("this is {what}, not an SVG document or a table")).with_help(help))
}

/// Whether the text is TOML, and not a table below notes such as `rate = 50`.
fn is_figure(text: &str) -> bool {
    let is_key = |key: &str| {
        key.starts_with(|c: char| c.is_ascii_alphabetic())
            && key.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
    };
    let is_assignment = |line: &str| line.split_once('=').is_some_and(|(key, _)| is_key(key.trim_end()));
    let is_section = |line: &str| line.starts_with('[') && is_key(line.trim_matches(['[', ']', ' ']));
    // A figure that was copied with its Markdown fence is to be refused as a figure, and not be read as a table.
    let is_content = |line: &&str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("```");
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(is_content);
    if lines.clone().any(|line| line.starts_with('[') && line.trim_start_matches(['[', ' ']).starts_with("draw")) {
        return true;
    }
    let is_row = |line: &str| {
        let is_figure = |c: char| c.is_ascii_digit() || c == '-';
        line.starts_with(is_figure) || (line.ends_with(is_figure) && !line.contains('='))
    };
    let opens = lines.next().is_some_and(|line| is_section(line) || (is_assignment(line) && !is_path_data(line)));
    opens && !lines.any(is_row)
}

/// Whether the text opens with a command and its numbers, and not with a header such as `M1,M2` or `m,s`.
pub(crate) fn is_path_data(text: &str) -> bool {
    let bare = text[opening(text)..].trim_start();
    let Some(numbers) = bare.strip_prefix(|c: char| "MmLlCcQqAaHhVvSsTt".contains(c)) else { return false };
    let mut lines = numbers.trim_start().split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let Some(first) = lines.next() else { return bare.starts_with('M') };
    let is_numeric = |c: char| c.is_ascii_digit() || "+-.−".contains(c);
    let figures = first.split(|c: char| !is_numeric(c) && !", \t".contains(c)).next().unwrap_or_default();
    let count = figures.split([',', ' ', '\t', '-', '.']).filter(|number| !number.is_empty()).count();
    let is_title = first[figures.len()..].chars().take_while(|c| c.is_alphabetic()).count() > 2;
    let opens_line = !numbers.trim_start_matches(' ').starts_with(['\n', '\r']);
    let moves = bare.starts_with(['M', 'm']) && count >= 2 && (opens_line || numbers.contains(['L', 'C', 'l', 'c']));
    first.starts_with(is_numeric) && (lines.next().is_none() || (moves && !is_title))
}

/// The length of the `d="`, `path("` or bare quote that opens the text.
fn opening(text: &str) -> usize {
    let named = text.strip_prefix('d').and_then(|rest| rest.trim_start().strip_prefix(['=', ':']));
    let rest = named.unwrap_or(text).trim_start();
    let rest = rest.strip_prefix("path(").unwrap_or(rest).trim_start();
    text.len() - rest.strip_prefix(QUOTES).unwrap_or(rest).len()
}

const QUOTES: [char; 7] = ['"', '\'', '`', '“', '”', '‘', '’'];

/// Path data, from the way it was pasted.
pub(crate) fn unwrap_path_data(text: Cow<'_, str>) -> Result<Cow<'_, str>> {
    let lead = text.len() - text.trim_start().len();
    let kept = if text[lead..].starts_with("<path") {
        attributes(&text)?
    } else {
        let start = lead + opening(&text[lead..]);
        if start == lead {
            return Ok(text);
        }
        let closing = |c: char| c.is_whitespace() || QUOTES.contains(&c) || ");,/>".contains(c);
        std::iter::once(start..start + text[start..].trim_end_matches(closing).len()).collect()
    };
    let (mut blanked, mut done) = (String::with_capacity(text.len()), 0);
    for range in kept {
        blanked.extend(text[done..range.start].chars().map(|c| if matches!(c, '\n' | '\r') { c } else { ' ' }));
        blanked.push_str(&text[range.clone()]);
        done = range.end;
    }
    Ok(blanked.into())
}

fn path_data(text: Cow<'_, str>) -> Result<InputKind<'_>> {
    unwrap_path_data(text).map(InputKind::PathData)
}

/// Where the `d` of each `<path>` tag is.
fn attributes(text: &str) -> Result<Vec<Range<usize>>> {
    let wrap = "put it inside `<svg xmlns=\"http://www.w3.org/2000/svg\">…</svg>`, to be read as a document";
    let (mut found, mut done) = (Vec::new(), 0);
    while let Some(open) = text[done..].find(['"', '\'']).map(|offset| done + offset) {
        let before = text[done..open].trim_end().trim_end_matches('=');
        let value = open + 1..text[open + 1..].find(&text[open..=open]).map_or(text.len(), |length| open + 1 + length);
        let refuse = |why: &str| Err(Error::input(why).at(crate::Place::in_text(text, value.clone())).with_help(wrap));
        match before.split_whitespace().next_back() {
            Some("transform") => return refuse("a `<path>` tag alone is read without its transform"),
            // Joined to the path before it, a relative start would move.
            Some("d") if !found.is_empty() && !text[value.clone()].trim_start().starts_with('M') => {
                return refuse("this is a second `<path>` tag");
            }
            Some("d") => found.push(value.clone()),
            _ => {}
        }
        done = text.len().min(value.end + 1);
    }
    if found.is_empty() {
        return Err(Error::input("the `<path>` tag has no `d` attribute").with_help("paste the whole tag"));
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_header_that_looks_like_something_else_is_still_a_table() {
        let tables = [
            "Month,Cost\n1,2\n",
            "M1,M2\n1,2\n",
            "m,s\n1,2\n",
            "m\n1\n2\n",
            "t 1 2\n0 5 6\n1 7 8\n",
            "M31 2024 survey\nx,y\n1,2\n",
            "\"M1\",\"M2\"\n1,2\n",
            "d,y\n1,2\n",
            "sep=;\nx;y\n1;2\n",
            "rate = 50\nx,y\n1,2\n",
            "rate=50\nname,x,y\na,1,2\n",
            "[Header]\nname=a\n1,2\n",
            "<DATE>,<CLOSE>\n1,2\n",
            "[[1, 2], [3, 4]]",
            "BMI,age\n1,2\n",
        ];
        for text in tables {
            assert_eq!(recognise(text.as_bytes()), Ok(InputKind::Table), "{text}");
        }
    }

    #[test]
    fn path_data_keeps_its_lines_and_columns_however_it_was_pasted() {
        let pasted = [
            ("M0 0 L10 ten", "M0 0 L10 ten"),
            ("M0 0\n1 1\n2 2", "M0 0\n1 1\n2 2"),
            ("M\n0 0\nL\n1 1", "M\n0 0\nL\n1 1"),
            ("L1 2", "L1 2"),
            ("'M0 0L1 1'\n", " M0 0L1 1"),
            ("d=\"m0,0 1,1\"", "   m0,0 1,1"),
            ("d: path(\"M0 0H1\");", "         M0 0H1"),
            ("<path id=\"é\"\n d = 'M0 0H1' fill=\"red\"/>", "            \n      M0 0H1"),
        ];
        for (text, data) in pasted {
            assert_eq!(recognise(text.as_bytes()), Ok(InputKind::PathData(data.into())), "{text}");
        }
    }

    #[test]
    fn a_transform_on_a_pasted_tag_is_not_dropped_silently() {
        assert!(recognise(b"<path d='M0 0H1' transform='scale(2)'/>").unwrap_err().message().contains("transform"));
    }

    #[test]
    fn documents_are_known_packed_and_in_utf_16() {
        let svg = "<?xml version=\"1.0\"?>\n<!-- a -->\n<svg/>";
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packer.write_all(svg.as_bytes()).unwrap();
        let wide = svg.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [svg.into(), packer.finish().unwrap(), wide] {
            assert_eq!(recognise(&bytes), Ok(InputKind::SvgDocument));
        }
    }

    #[test]
    fn a_broken_figure_is_still_a_figure() {
        for text in ["# a\nversion = 1\ntitle = \"open", "[[draw]\npoints = [\n1, 2]", "[points]\np = [\n [0, 1],\n]"] {
            assert_eq!(recognise(text.as_bytes()), Ok(InputKind::Figure), "{text}");
        }
    }

    #[test]
    fn damaged_input_is_recognised_or_explained() {
        let mut rng = fastrand::Rng::with_seed(9);
        for _ in 0..3000 {
            assert!(recognise(&crate::table::tests::mutant(&mut rng)).err().is_none_or(|error| error.help().is_some()));
        }
    }
}

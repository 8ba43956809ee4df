//! What a font file is wrapped in: WOFF, WOFF2, a collection or nothing.

use std::borrow::Cow;

use skrifa::raw::{FileRef, FontRef};

use crate::error::grouped;
use crate::{Error, Result, limits};

/// The plain OpenType bytes of a font: `bytes` themselves, unless they are WOFF or WOFF2.
pub(crate) fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    let within_limit = |size: f64| limits::check("bytes in the font", size, limits::FONT_BYTES);
    within_limit(bytes.len() as f64)?;
    let number = |at: usize| bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |four| u32::from_be_bytes(*four));
    let (tables, total) = (number(12) as usize >> 16, number(16));
    let (format, unpacked) = match bytes.first_chunk() {
        Some(b"wOFF") => {
            // Each table takes the larger of the two sizes in its own entry, whatever the total says.
            let entries = (0..tables).map(|index| 44 + 20 * index);
            let sizes = entries.map(|entry| f64::from(number(entry + 8).max(number(entry + 12))));
            within_limit(sizes.sum::<f64>().max(total.into()))?;
            // The decoder overflows on more tables than an OpenType directory can describe.
            ("WOFF", (1..4096).contains(&tables).then(|| wuff::decompress_woff1(bytes)))
        }
        Some(b"wOF2") => {
            // The decoder holds the tables' own sizes to a limit below ours, before it unpacks them.
            within_limit(total.into())?;
            ("WOFF2", (1..4096).contains(&tables).then(|| wuff::decompress_woff2(bytes)))
        }
        _ => return Ok(Cow::Borrowed(bytes)),
    };
    match unpacked {
        Some(Ok(plain)) => Ok(Cow::Owned(plain)),
        _ if bytes.len() < number(8) as usize => Err(cut_short(bytes.len(), number(8).into())),
        _ => Err(damaged(&format!("its {format} compression cannot be undone"))),
    }
}

/// How many faces the plain `bytes` hold.
pub(super) fn face_count(bytes: &[u8]) -> u32 {
    match FileRef::new(bytes) {
        Ok(FileRef::Collection(collection)) => collection.len(),
        _ => 1,
    }
}

/// Refuses a face that is no font, or not all there. The reader would take a table that is cut short for an absent one.
pub(super) fn check_face(bytes: &[u8], index: u32) -> Result<()> {
    if !matches!(bytes.first_chunk(), Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf")) {
        let message = if bytes.is_empty() { "the font is empty" } else { "this is not a font" };
        return Err(Error::input(message).with_help("fonts can be TrueType, OpenType, collections, WOFF or WOFF2"));
    }
    let face = FontRef::from_index(bytes, index).map_err(|_| damaged("its list of tables cannot be read"))?;
    let directory = face.table_directory();
    let records = directory.table_records();
    if records.len() < directory.num_tables().into() {
        return Err(damaged("its list of tables is cut short"));
    }
    // Tools that drop a signature often leave its entry behind.
    let needed = records.iter().filter(|table| table.length() > 0 && table.tag().to_be_bytes() != *b"DSIG");
    let end = needed.map(|table| u64::from(table.offset()) + u64::from(table.length())).max().unwrap_or(0);
    if end > bytes.len() as u64 { Err(cut_short(bytes.len(), end)) } else { Ok(()) }
}

/// A plain font of `tables`, which are in order of their tags. It has no checksums, so it is only for our own readers.
pub(super) fn assemble(version: u32, tables: &[([u8; 4], &[u8])]) -> Vec<u8> {
    let mut font = [version.to_be_bytes(), ((tables.len() as u32) << 16).to_be_bytes(), [0; 4]].concat();
    let mut offset = 12 + 16 * tables.len();
    for (tag, table) in tables {
        font.extend([*tag, [0; 4], (offset as u32).to_be_bytes(), (table.len() as u32).to_be_bytes()].concat());
        offset += table.len().next_multiple_of(4);
    }
    for (_, table) in tables {
        font.extend_from_slice(table);
        font.resize(font.len().next_multiple_of(4), 0);
    }
    font
}

fn cut_short(size: usize, needed: u64) -> Error {
    let (size, needed) = (grouped(size as u64), grouped(needed));
    Error::input(format!("the font is cut short: it has {size} bytes, and needs {needed}"))
        .with_help("download or export it again")
}

/// The error for a font that breaks the rules of its format.
pub(crate) fn damaged(how: &str) -> Error {
    Error::input(format!("the font is damaged: {how}")).with_help("download or export it again")
}

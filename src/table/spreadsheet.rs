//! A sheet of an Excel or OpenDocument workbook as comma-separated text, which is then read like any other table.
//!
//! Each row of the sheet is the line of the same number, so errors name the row that the user sees.

use std::io::{self, Cursor, Read};
use std::panic::catch_unwind;

use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};

use super::{Decimal, TableOptions};
use crate::error::{listed, suggestion};
use crate::{Error, Result, Warning, Warnings, limits};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;
/// A cell that is not empty, after its row and column from 0.
type Cell = ((u32, u32), Data);

/// The text of the sheet that `options` choose.
pub(super) fn to_csv(bytes: &[u8], options: &TableOptions, warnings: &mut Warnings) -> Result<String> {
    // calamine trusts some of the lengths in a file.
    let read = catch_unwind(|| {
        let mut workbook = open(bytes)?;
        let (name, note) = choose_sheet(&workbook, options.sheet.as_deref())?;
        Ok((cells(&mut workbook, &name)?, note))
    });
    let (cells, note) = read.unwrap_or_else(|_| Err(damaged("its records do not fit together")))?;
    warnings.extend(note);
    write(cells, options.decimal.unwrap_or_default())
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the spreadsheet cannot be read: {cause}")).with_help("open it, and save it again or as CSV")
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>> {
    let file = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        return Xls::new(file).map(Sheets::Xls).map_err(damaged);
    }
    let mut archive = zip::ZipArchive::new(file.clone()).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    match ["content.xml", "xl/workbook.bin"].map(|name| archive.index_for_name(name).is_some()) {
        [true, _] => Ods::new(file).map(Sheets::Ods).map_err(damaged),
        [_, true] => Xlsb::new(file).map(Sheets::Xlsb).map_err(damaged),
        _ => Xlsx::new(file).map(Sheets::Xlsx).map_err(damaged),
    }
}

/// The sizes that an archive states are checked first, and then that they are true. Nothing is kept in memory.
fn check_unpacked_size(archive: &mut zip::ZipArchive<Cursor<&[u8]>>) -> Result<()> {
    let mut stated = 0.0;
    for index in 0..archive.len() {
        stated += archive.by_index_raw(index).map_err(damaged)?.size() as f64;
    }
    limits::check("bytes in the spreadsheet once it is unpacked", stated, limits::SPREADSHEET_BYTES)?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = part.size();
        if io::copy(&mut part.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part unpacks to more than its stated size"));
        }
    }
    Ok(())
}

/// The name of the sheet to read, with a note if there was a choice.
fn choose_sheet(workbook: &Workbook, wanted: Option<&str>) -> Result<(String, Option<Warning>)> {
    let sheets: Vec<_> = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).collect();
    let names = || sheets.iter().map(|sheet| &sheet.name);
    let Some(wanted) = wanted else {
        let shown = sheets.iter().find(|sheet| sheet.visible == SheetVisible::Visible).or(sheets.first());
        let first = shown.ok_or_else(|| damaged("it has no sheet of cells"))?.name.clone();
        let note = Warning::note(format!("the sheet `{first}` is read, of {}", listed(names())));
        return Ok((first, (sheets.len() > 1).then(|| note.with_help("choose another with `--sheet NAME`"))));
    };
    let by_name = names().find(|name| *name == wanted);
    let in_any_case = || names().find(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
    let by_number = || names().nth(wanted.trim().parse::<usize>().ok()?.checked_sub(1)?);
    let found = by_name.or_else(in_any_case).or_else(by_number);
    let unknown = || Error::input(format!("there is no sheet `{wanted}`")).with_help(suggestion(wanted, names()));
    Ok((found.ok_or_else(unknown)?.clone(), None))
}

fn cells(workbook: &mut Workbook, name: &str) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    if let Sheets::Xlsx(workbook) = workbook {
        // Cell by cell, since two cells far apart would fill the memory as a rectangle.
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let mut text_bytes = 0.0;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let value = Data::from(cell.get_value().clone());
            // Any number of cells may share one long string.
            text_bytes += if let Data::String(text) = &value { text.len() as f64 } else { 0.0 };
            limits::check("bytes of text in the sheet", text_bytes, limits::SPREADSHEET_BYTES)?;
            cells.extend((value != Data::Empty).then(|| (cell.get_position(), value)));
        }
    } else {
        let range = workbook.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let placed =
            |(row, column, value): (usize, usize, &Data)| ((top + row as u32, left + column as u32), value.clone());
        cells.extend(range.used_cells().map(placed));
    }
    Ok(cells)
}

fn write(mut cells: Vec<Cell>, decimal: Decimal) -> Result<String> {
    cells.sort_by_key(|cell| cell.0);
    cells.dedup_by_key(|cell| cell.0);
    let columns = || cells.iter().map(|((_, column), _)| *column);
    let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
    let rows = cells.last().map_or(0.0, |((row, _), _)| f64::from(*row) + 1.0);
    limits::check("cells in the sheet", rows * (f64::from(right - left) + 1.0), limits::SHEET_CELLS)?;

    let (mut text, mut line) = (String::new(), 0);
    for row in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        let number = row[0].0.0;
        text.extend(std::iter::repeat_n('\n', (number - line) as usize));
        let mut reached = left;
        for ((_, column), value) in row {
            text.extend(std::iter::repeat_n(',', (column - reached) as usize));
            text += &spelt(value, decimal);
            reached = *column;
        }
        text.extend(std::iter::repeat_n(',', (right - reached) as usize));
        line = number;
    }
    Ok(text)
}

fn spelt(value: &Data, decimal: Decimal) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "));
    match value {
        Data::Float(number) => {
            let digits = number.to_string();
            // Three decimals could be taken for thousands.
            let digits = if digits.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
                digits + "0"
            } else {
                digits
            };
            if decimal == Decimal::Comma { quoted(&digits.replace('.', ",")) } else { digits }
        }
        Data::DateTime(time) => date_or_time(time),
        // `PT01H02M03S`.
        Data::DurationIso(time) => time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"),
        Data::String(text) | Data::DateTimeIso(text) => quoted(text),
        Data::Error(_) => "#N/A".to_owned(),
        Data::Int(_) | Data::Bool(_) | Data::Empty => value.to_string(),
    }
}

fn date_or_time(time: &ExcelDateTime) -> String {
    // A time of day is stored as a date before the first day.
    if time.is_duration() || time.as_f64() < 1.0 {
        let milliseconds = (time.as_f64() * 86_400_000.0).round() as i64;
        let [hours, minutes, seconds] = [3_600_000, 60_000, 1000].map(|unit| milliseconds / unit);
        return format!("{hours}:{:02}:{:02}.{:03}", minutes % 60, seconds % 60, milliseconds % 1000);
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, 0) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, millisecond) => {
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{millisecond:03}")
        }
    }
}

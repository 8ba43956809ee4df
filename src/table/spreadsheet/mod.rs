//! A sheet of an Excel or OpenDocument workbook as comma-separated text, which is then read like any other table.
//!
//! Each row of the sheet is the line of the same number, so errors name the row that the user sees.

mod text;

use std::io::{self, Cursor, Read};
use std::panic::catch_unwind;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};

use super::TableOptions;
use crate::error::{listed, suggestion};
use crate::{Error, Place, Result, Warning, Warnings, limits};
use text::Cell;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// The text of the sheet that `options` choose.
pub(super) fn to_csv(bytes: &[u8], options: &TableOptions, warnings: &mut Warnings) -> Result<String> {
    // calamine trusts some of the lengths in a file.
    let read = catch_unwind(|| {
        let mut workbook = open(bytes)?;
        let (name, note) = choose_sheet(&workbook, options.sheet.as_deref())?;
        let mut remarks = Warnings::new();
        remarks.extend(note);
        Ok((cells(&mut workbook, &name, &mut remarks)?, remarks))
    });
    let (cells, remarks) = read.unwrap_or_else(|_| Err(damaged("its records do not fit together")))?;
    warnings.extend(remarks);
    text::write(cells, options.decimal.unwrap_or_default())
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

fn cells(workbook: &mut Workbook, name: &str, warnings: &mut Warnings) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    if let Sheets::Xlsx(workbook) = workbook {
        // Cell by cell, since two cells far apart would fill the memory as a rectangle.
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let mut text_bytes = 0.0;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let value = Data::from(cell.value);
            if value == Data::Empty && cell.formula.is_some() {
                let warning = Warning::new("a formula has no saved value, so its cell is read as empty");
                let help = "open the workbook in a spreadsheet program, and save it";
                warnings.push(warning.at(Place::at_line(cell.pos.0 as usize + 1)).with_help(help));
            }
            // Any number of cells may share one long string.
            text_bytes += if let Data::String(text) = &value { text.len() as f64 } else { 0.0 };
            limits::check("bytes of text in the sheet", text_bytes, limits::SPREADSHEET_BYTES)?;
            cells.extend((value != Data::Empty).then_some((cell.pos, value)));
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

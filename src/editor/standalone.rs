//! A table as a figure file that holds the points itself.

use super::draft::Draft;
use super::figure_toml::{Address, FigureToml, numeral, quoted};
use super::rows::CoordinateForm;
use crate::figure::content::extras_of;
use crate::limits::EDITED_POINTS;
use crate::spline::Basis;
use crate::table::{Extra, Run, Table, TableOptions};
use crate::{Result, Warnings};

const EXTRAS: [(Extra, &str); 8] = [
    (Extra::Dx, "dx"),
    (Extra::Dy, "dy"),
    (Extra::Dz, "dz"),
    (Extra::Weight, "w"),
    (Extra::Tension, "tension"),
    (Extra::Continuity, "continuity"),
    (Extra::Bias, "bias"),
    (Extra::Corner, "corner"),
];

/// The figure that draws the table in the file `name`.
pub(super) fn figure_of(name: &str) -> String {
    format!("version = 1\n\n[[draw]]\ndata = {}\n", quoted(name))
}

/// A draft from [`figure_of`] with the points of a `table` written into it. `None` if they are too many to edit.
pub(super) fn with_points(draft: &Draft, table: &[u8]) -> Result<Option<Draft>> {
    let read = |extras: &[Extra]| Table::read(table, &TableOptions::new(), extras, &mut Warnings::new());
    let toml = FigureToml::parse(&draft.figure)?;
    let basis: Option<Basis> = toml.entry(Address::default()).and_then(|entry| entry.text("basis")?.parse().ok());
    let plain = read(&extras_of(basis.unwrap_or_default()))?;
    // The columns that other bases read come along too, unless they are x or y.
    let has_same_points = |table: &Table| runs(table).map(Run::coordinates).eq(runs(&plain).map(Run::coordinates));
    let table = read(&EXTRAS.map(|extra| extra.0)).ok().filter(has_same_points).unwrap_or(plain);
    // A list of points has no way to name categories, or to close only some of its subpaths.
    let can_be_written = table.axes()[0].categories().is_empty() && !runs(&table).any(Run::is_closed);
    if runs(&table).map(Run::row_count).sum::<usize>() > EDITED_POINTS || table.dimensions() > 3 || !can_be_written {
        return Ok(None);
    }
    let mut draft = Draft { figure: draft.figure.clone(), ..Draft::default() };
    draft.unset(Address::default(), &["data"])?;
    draft.set(Address::default(), "points", &format!("[\n{}]", listed(&table)))?;
    Ok(Some(draft))
}

fn runs(table: &Table) -> impl Iterator<Item = &Run> + Clone {
    table.series().iter().flat_map(|series| series.runs())
}

/// The points as the lines of a TOML list.
fn listed(table: &Table) -> String {
    let (size, has_gaps) = (table.dimensions(), runs(table).count() > 1);
    let names = if table.is_geographic() { ["lon", "lat", "z"] } else { ["x", "y", "z"] };
    let form = |axis: usize| match table.axes()[axis].holds_dates() {
        true => CoordinateForm::for_dates(
            runs(table).flat_map(|run| run.coordinates().iter().copied().skip(axis).step_by(size)),
        ),
        false => CoordinateForm::Number,
    };
    let forms: Vec<CoordinateForm> = (0..size).map(form).collect();
    let is_bare = !table.is_geographic() && forms.iter().all(|&form| form == CoordinateForm::Number);
    let mut lines = String::new();
    for (subpath, run) in runs(table).enumerate() {
        for (row, point) in run.coordinates().chunks_exact(size).enumerate() {
            let coordinates = forms.iter().zip(point).map(|(form, &value)| form.spell(value));
            let extras = EXTRAS.iter().filter_map(|&(extra, name)| Some((name, numeral(*run.extra(extra)?.get(row)?))));
            let others: Vec<_> = extras.chain(has_gaps.then(|| ("subpath", subpath.to_string()))).collect();
            lines += &if is_bare && others.is_empty() {
                format!("  [{}],\n", coordinates.collect::<Vec<_>>().join(", "))
            } else {
                let pairs =
                    names.into_iter().zip(coordinates).chain(others).map(|(name, value)| format!("{name} = {value}"));
                format!("  {{ {} }},\n", pairs.collect::<Vec<_>>().join(", "))
            };
        }
    }
    lines
}

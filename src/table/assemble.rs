//! From rows of numbers to a [`Table`]: projected, sorted, and parted into series.

use super::choose::ChosenColumns;
use super::format::Field;
use super::raw::RawTable;
use super::rows::Rows;
use super::split::{self, RowGroups};
use super::{Axis, Run, Series, Table, TableOptions, order, projection};
use crate::{Error, Result, Warning, Warnings};

pub(super) fn table(
    raw: &RawTable,
    choice: &ChosenColumns,
    fields: &[Field],
    Rows { mut all, mut labels, categories }: Rows,
    options: &TableOptions,
    warnings: &mut Warnings,
) -> Result<Table> {
    let axis = |field: &Field| Axis {
        title: raw.title(field.column).map(str::to_owned),
        quantity: field.quantity(),
        categories: Vec::new(),
    };
    let counter = choice.counts_rows.then(Axis::default);
    let mut axes: Vec<Axis> = counter.into_iter().chain(fields[..choice.axes.len()].iter().map(axis)).collect();
    axes[0].categories = categories;
    // Several columns have no one title: a date's are its parts, and the headers of several y go to the legend.
    axes[0].title.take_if(|_| choice.split_date.is_some());
    axes[1].title.take_if(|_| !choice.further_y.is_empty());
    check_quantities(raw, choice, fields)?;

    if let Some(map) = options.map {
        if choice.counts_rows || choice.coordinates().count() > choice.axes.len() || choice.is_x_categorical {
            return Err(Error::usage("`--map` needs one column of longitudes and one of latitudes")
                .with_help("choose them with `--x COL` and `--y COL`"));
        }
        let titles = projection::project(&mut all, map, warnings)?;
        axes.iter_mut().zip(titles).for_each(|(axis, title)| axis.title = Some(title.to_owned()));
    } else if choice.is_geographic
        && let Some(row) = (0..all.rows).find(|&row| all.point(row)[1].abs() > 90.0)
    {
        let warning = Warning::new(format!("{} has a latitude beyond 90°", raw.label(choice.axes[1])));
        warnings.push(warning.at(all.place(row)).with_help("positions are read as decimal degrees"));
    }
    let first = all.place(0);
    if options.sort == Some(true) {
        order::sort(&mut all, &mut labels);
    }

    let mut series = series(raw, choice, all, &labels, options, warnings);
    series.retain(|series| !series.runs.is_empty());
    if series.is_empty() {
        let columns: Vec<String> = fields.iter().map(|field| raw.label(field.column)).collect();
        let message = format!("there are no points: every row lacks a value in {}", columns.join(" or "));
        return Err(Error::input(message).at(first).with_help("choose other columns with `--x COL` and `--y COL`"));
    }
    let is_projected = options.map.is_some();
    Ok(Table {
        axes,
        is_geographic: choice.is_geographic && !is_projected,
        is_projected,
        time_is_x: choice.time_is_x,
        series,
    })
}

/// Refuses columns that share the y axis, if some hold dates and some do not.
fn check_quantities(raw: &RawTable, choice: &ChosenColumns, fields: &[Field]) -> Result<()> {
    let (y, others) = (&fields[choice.axes.len() - 1], &fields[choice.axes.len()..choice.coordinates().count()]);
    match others.iter().find(|other| other.quantity() != y.quantity()) {
        Some(other) => {
            let message = format!(
                "{} and {} cannot share an axis: one holds dates or times",
                raw.label(y.column),
                raw.label(other.column)
            );
            Err(Error::input(message).with_help("draw them one at a time"))
        }
        None => Ok(()),
    }
}

/// The series of each y in turn, with their bands.
fn series(
    raw: &RawTable,
    choice: &ChosenColumns,
    all: Run,
    labels: &RowGroups,
    options: &TableOptions,
    warnings: &mut Warnings,
) -> Vec<Series> {
    let parted = |rows: Run| {
        let mut series = split::series(rows, labels, options.gaps.unwrap_or_default());
        let runs = series.iter_mut().flat_map(|series| &mut series.runs);
        runs.for_each(|run| order::merge_repeats(run, options.repeats.unwrap_or_default()));
        series
    };
    if choice.further_y.is_empty() && choice.bands.is_empty() {
        return parted(all);
    }
    // Each row holds x, every y, and then the two sides of each band.
    let all_y: Vec<usize> = choice.axes.last().into_iter().chain(&choice.further_y).copied().collect();
    let mut found = Vec::new();
    for (index, &column) in all_y.iter().enumerate() {
        let mut series = parted(all.with_coordinates(&[0, 1 + index]));
        if 2 * index < choice.bands.len() {
            let low = 1 + all_y.len() + 2 * index;
            series
                .iter_mut()
                .zip(parted(all.with_coordinates(&[0, low, low + 1])))
                .for_each(|(one, band)| one.band = band.runs);
        }
        if all_y.len() > 1 {
            if series.iter().all(|one| one.runs.is_empty()) {
                warnings.push(Warning::new(format!("{} has no values, and is left out", raw.label(column))));
            }
            let header = raw.title(column).map_or_else(|| raw.label(column), str::to_owned);
            for one in &mut series {
                one.name = Some(one.name.take().map_or(header.clone(), |group| format!("{group}, {header}")));
            }
        }
        found.extend(series);
    }
    found
}

//! Gathering the points of a route file as columns.

use crate::error::counted;
use crate::table::columns::Columns;
use crate::{Error, Result, Warning, Warnings, limits};

const NAMES: [&str; 5] = ["lon", "lat", "ele", "time", "name"];

/// One point, as slices of the file. A part that the file lacks is empty.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub lon: &'a str,
    pub lat: &'a str,
    pub ele: &'a str,
    pub time: &'a str,
}

impl<'a> Position<'a> {
    /// The point of a longitude, a latitude and perhaps a height, in that order.
    pub fn of(mut parts: impl Iterator<Item = &'a str>) -> Option<Self> {
        let (lon, lat) = (parts.next()?, parts.next()?);
        Some(Self { lon, lat, ele: parts.next().unwrap_or(&lon[..0]), time: &lon[..0] })
    }
}

#[derive(Default)]
pub(super) struct RouteBuilder<'a> {
    table: Columns<'a>,
    /// The points that belong to no line.
    pub markers: Vec<Position<'a>>,
}

impl<'a> RouteBuilder<'a> {
    /// Adds a subpath. `name` is that of its track or feature, for `--group name`.
    pub fn line(&mut self, mut points: &[Position<'a>], is_ring: bool, name: Option<&'a str>) -> Result<()> {
        // A ring is written with its first point again at the end.
        if let (true, [first, .., last]) = (is_ring, points)
            && (first.lon, first.lat) == (last.lon, last.lat)
        {
            points = &points[..points.len() - 1];
        }
        limits::check("rows", (self.table.starts.len() + points.len()) as f64, limits::ROWS)?;
        self.table.start_subpath(is_ring);
        self.table.cells.resize_with(NAMES.len(), Vec::new);
        for &Position { lon, lat, ele, time } in points {
            self.table.starts.push(&lon[..0]);
            let row = [lon, lat, ele, time, name.unwrap_or(&lon[..0])];
            self.table.cells.iter_mut().zip(row).for_each(|(column, cell)| column.push(cell));
        }
        Ok(())
    }

    /// The table of the lines, or else of the single points. `format` names the kind of file.
    pub fn finish(mut self, format: &str, warnings: &mut Warnings) -> Result<Columns<'a>> {
        let markers = std::mem::take(&mut self.markers);
        match (self.table.starts.is_empty(), markers.len()) {
            (true, 0) => return Err(Error::input(format!("the {format} holds no line, ring or point"))),
            (true, _) => {
                warnings.push(Warning::note(format!("the {format} holds no line, so its points are joined in order")));
                self.line(&markers, false, None)?;
            }
            (false, 0) => {}
            (false, count) => {
                let points = counted(count as u64, "point");
                warnings.push(Warning::note(format!("only lines are read, which leaves out {points} of the {format}")));
            }
        }
        Ok(Columns { names: NAMES.map(str::to_owned).into(), ..self.table })
    }
}

//! Reading clean CSV and TSV.

use super::*;
use crate::Error;

pub(super) fn table(bytes: &[u8], options: &TableOptions, _: &[Extra], _: &mut Warnings) -> Result<Table> {
    if let Some(binary) = identify(bytes) {
        return Err(binary.refusal());
    }
    let mut run = Run { jumps: vec![(0, 2)], ..Run::default() };
    for (index, line) in decode(bytes).lines().enumerate() {
        match line.split([',', '\t']).take(2).map(|cell| cell.trim().parse()).collect::<Result<Vec<f64>, _>>() {
            Ok(point) if point.len() == 2 => run.coordinates.extend(point),
            _ if index == 0 => continue,
            _ => return Err(Error::input("expected two numbers")),
        }
        run.rows += 1;
    }
    let series = vec![Series { name: None, runs: vec![run] }];
    Ok(Table { axes: vec![Axis::default(); 2], is_geographic: false, time_is_x: options.time.is_some(), series })
}

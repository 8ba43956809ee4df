//! The piece of a curve between two lengths.

use crate::measure::OVERSHOOT;
use crate::options::{Kind, Setting};
use crate::{Curve, Error, Result};

/// How far along a curve a piece starts or ends. It converts from a length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TrimEnd {
    /// A length from the start of the curve.
    Length(f64),
    /// A share of the whole length, from 0 to 1. As text it is a percentage.
    Share(f64),
}

impl From<f64> for TrimEnd {
    fn from(length: f64) -> Self {
        Self::Length(length)
    }
}

impl Setting for TrimEnd {
    const KIND: Kind = Kind::NumberOrShare;

    fn parse(text: &str) -> Result<Self> {
        match text.trim().strip_suffix('%') {
            Some(percent) => f64::parse(percent).map(|percent| Self::Share(percent / 100.0)),
            None => f64::parse(text).map(Self::Length),
        }
    }
}

/// The start and the end of the piece, if `ends` are those and no more.
pub(super) fn pair(ends: &[TrimEnd]) -> Result<[TrimEnd; 2]> {
    ends.try_into().map_err(|_| {
        Error::usage(format!("`--trim` takes a start and an end, not {} values", ends.len()))
            .with_help("write them as in `2,10` or `25%,100%`")
    })
}

pub(super) fn trim<const D: usize>(curve: &Curve<D>, ends: &[TrimEnd]) -> Result<Curve<D>> {
    let measure = curve.measure();
    let whole = measure.length();
    let [from, to] = pair(ends)?.map(|end| {
        let shown = match end {
            TrimEnd::Length(length) if (0.0..=whole * (1.0 + OVERSHOOT)).contains(&length) => return Ok(length),
            TrimEnd::Share(share) if (0.0..=1.0).contains(&share) => return Ok(share * whole),
            TrimEnd::Length(length) => length.to_string(),
            TrimEnd::Share(share) => format!("{}%", (100.0 * share) as f32),
        };
        Err(Error::usage(format!("`--trim` asks for {shown}, which is not on the curve"))
            .with_help(format!("give a length from 0 to {whole}, or a share from 0% to 100%")))
    });
    Ok(measure.between(from?, to?))
}

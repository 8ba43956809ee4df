//! Seconds since 1970, written as ISO dates.

use crate::{Error, Result};

/// How much of the time of day a column of dates shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum DateForm {
    Day,
    Second,
    Millisecond,
}

impl DateForm {
    /// The shortest form that holds all of `times`.
    pub fn for_all(mut times: impl Iterator<Item = f64>) -> Result<Self> {
        times.try_fold(Self::Day, |form, seconds| {
            let own = match (seconds * 1e3).round() {
                millis if millis % 86_400_000.0 == 0.0 => Self::Day,
                millis if millis % 1e3 == 0.0 => Self::Second,
                _ => Self::Millisecond,
            };
            timestamp(seconds).map(|_| form.max(own))
        })
    }

    /// One of those times as text, in UTC.
    pub fn text(self, seconds: f64) -> String {
        let time = timestamp(seconds).unwrap_or_default();
        match self {
            Self::Day => format!("{time:.0}").split('T').take(1).collect(),
            Self::Second => format!("{time:.0}"),
            Self::Millisecond => format!("{time:.3}"),
        }
    }
}

#[cfg(feature = "table")]
fn timestamp(seconds: f64) -> Result<jiff::Timestamp> {
    jiff::Timestamp::from_millisecond((seconds * 1e3).round() as i64).map_err(|_| {
        Error::usage(format!("x = {seconds} is no date between the years −9999 and 9999"))
            .with_help("`--dates` takes x as seconds since 1970")
    })
}

#[cfg(not(feature = "table"))]
fn timestamp(_: f64) -> Result<f64> {
    Err(Error::usage("`--dates` needs fairline's feature `table`"))
}

//! Numbers as text: no exponents, no `-0`, and no more decimals than are wanted.

use std::io::Write;

use super::{Bounds, Vector};
use crate::float::Float;
use crate::options::{Kind, Setting};
use crate::{Error, Result, limits};

/// How many decimals to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Digits {
    /// At most this many.
    Decimals(u32),
    /// As many as it takes to read back the same `f64`.
    Full,
}

impl From<u32> for Digits {
    fn from(decimals: u32) -> Self {
        Self::Decimals(decimals)
    }
}

impl Setting for Digits {
    const KIND: Kind = Kind::NumberOrText;

    fn parse(text: &str) -> Result<Self> {
        match text.trim() {
            "full" => Ok(Self::Full),
            text => match text.parse() {
                Ok(decimals) if decimals <= limits::DIGITS => Ok(Self::Decimals(decimals)),
                _ => Err(Error::usage(format!(
                    "`{text}` is neither `full` nor a whole number of at most {}",
                    limits::DIGITS
                ))),
            },
        }
    }
}

/// The powers of ten for the decimals that are written quickly.
const POWERS: [f64; 16] = {
    let mut powers = [1.0; 16];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10.0;
        index += 1;
    }
    powers
};

impl Digits {
    /// The fewest decimals whose rounding error is under `error`.
    pub(crate) fn keeping(error: f64) -> Self {
        let decimals = libm::log10(0.5 / error).floor() + 1.0;
        if decimals <= f64::from(limits::DIGITS) { Self::Decimals(decimals.max(0.0) as u32) } else { Self::Full }
    }

    /// The default for each axis: an error under a millionth of its extent, and under `most`.
    pub(crate) fn for_axes<const D: usize>(bounds: Option<Bounds<D>>, most: f64) -> [Self; D] {
        bounds.map_or(Vector::ZERO, Bounds::size).0.map(|extent| Self::keeping((1e-6 * extent).min(most)))
    }

    /// The greatest error that rounding makes.
    pub(crate) fn error(self) -> f64 {
        match self {
            Self::Decimals(decimals) => 0.5 * libm::pow(10.0, -f64::from(decimals)),
            Self::Full => 0.0,
        }
    }

    /// The number that reading back the text of `value` gives.
    pub(crate) fn round(self, value: f64) -> f64 {
        match self.in_units(value) {
            // Both numbers are exact, so their quotient is rounded as the text would be.
            Some((units, decimals)) => (units as f64 / POWERS[decimals]).copysign(value) + 0.0,
            None => self.text(value).parse().unwrap_or(value),
        }
    }

    /// The size of `value` in units of the last decimal, and the number of decimals, if both are small enough.
    #[inline(always)]
    fn in_units(self, value: f64) -> Option<(u64, usize)> {
        let Self::Decimals(decimals) = self else { return None };
        let scaled = (value * POWERS.get(decimals as usize)?).abs();
        if scaled < 1e14 { Some(((scaled + 0.5) as i64 as u64, decimals as usize)) } else { None }
    }

    pub(crate) fn text(self, value: f64) -> String {
        let mut bytes = Vec::new();
        self.write(value, &mut bytes);
        into_string(bytes)
    }

    /// Appends the finite `value` to `out`.
    #[inline(always)]
    pub(crate) fn write(self, value: f64, out: &mut Vec<u8>) {
        match self.in_units(value) {
            Some((units @ ..100_000_000, decimals @ ..8)) => write_short(value < 0.0, units, decimals, out),
            Some((units, decimals)) => write_scaled(value < 0.0, units, decimals, out),
            None => self.write_slowly(value, out),
        }
    }

    fn write_slowly(self, value: f64, out: &mut Vec<u8>) {
        let start = out.len();
        // Adding zero turns −0 into 0. Writing to a vector cannot fail.
        let _ = write!(out, "{}", Float(value + 0.0));
        let written =
            out[start..].iter().position(|&byte| byte == b'.').map_or(0, |point| out.len() - start - point - 1);
        if let Self::Decimals(decimals) = self
            && written > decimals as usize
        {
            let text = format!("{:.*}", decimals as usize, Float(value));
            let text = if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
            out.truncate(start);
            out.extend_from_slice(if text == "-0" { "0" } else { text }.as_bytes());
        }
    }
}

/// The eight figures of `number`, one to a byte and the first in the lowest, by halving them three times at once.
#[inline(always)]
fn eight_figures(number: u64) -> u64 {
    let fours = (number / 10_000) | (number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

/// Appends `units` × 10^−`decimals`.
fn write_scaled(negative: bool, mut units: u64, mut decimals: usize, out: &mut Vec<u8>) {
    if negative && units > 0 {
        out.push(b'-');
    }
    while decimals > 0 && units.is_multiple_of(10) {
        units /= 10;
        decimals -= 1;
    }
    let (mut text, mut start) = ([b'.'; 24], 24);
    let point = if decimals > 0 { text.len() - 1 - decimals } else { text.len() };
    while units > 0 || start >= point {
        start -= 1;
        if start != point {
            text[start] = b'0' + (units % 10) as u8;
            units /= 10;
        }
    }
    out.extend_from_slice(&text[start..]);
}

/// As [`write_scaled`], for the usual number that fits in eight figures.
///
/// The lengths of numbers vary too much for branches, so each part is written whole and then cut to size.
#[inline(always)]
fn write_short(negative: bool, units: u64, decimals: usize, out: &mut Vec<u8>) {
    let figures = eight_figures(units);
    let text = figures | u64::from_le_bytes([b'0'; 8]);
    let point = 8 - decimals;
    let first = (figures.trailing_zeros() as usize / 8).min(point - 1);
    let kept = decimals.saturating_sub(figures.leading_zeros() as usize / 8);
    let (start, sign) = (out.len(), usize::from(negative & (units > 0)));
    let whole = sign + point - first;
    out.extend_from_slice(&[b'-'; 24]);
    if let Some(room) = out.last_chunk_mut::<24>() {
        put(room, sign, text >> (8 * first));
        room[whole] = b'.';
        put(room, whole + 1, text.wrapping_shr(8 * point as u32));
    }
    out.truncate(start + whole + kept + usize::from(kept > 0));
}

/// Stores eight bytes at once. A build for size would make a call of `copy_from_slice`.
#[inline(always)]
fn put(room: &mut [u8; 24], at: usize, bytes: u64) {
    if let Some(place) = room.get_mut(at..).and_then(<[u8]>::first_chunk_mut) {
        *place = bytes.to_le_bytes();
    }
}

/// Appends `value` at full precision, in a form that every JSON reader takes for the same double.
pub(crate) fn write_json(value: f64, out: &mut Vec<u8>) {
    Digits::Full.write(value, out);
    // Some readers keep a long integer exact, and its shortest digits are not the double's exact value.
    if value.abs() >= 9e15 {
        out.extend_from_slice(b".0");
    }
}

/// Appends `values` as a JSON array.
pub(crate) fn write_json_array(values: &[f64], out: &mut Vec<u8>) {
    out.push(b'[');
    for (index, &value) in values.iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        write_json(value, out);
    }
    out.push(b']');
}

/// The text of `bytes` that were written as text.
pub(crate) fn into_string(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|_| unreachable!("only text was written"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_no_exponent_negative_zero_or_trailing_zero() {
        let cases = [
            (-0.0004, 3, "0"),
            (-0.0, 30, "0"),
            (1.5, 3, "1.5"),
            (-0.05, 2, "-0.05"),
            (99.9996, 3, "100"),
            (120.0, 0, "120"),
            (1e21, 2, "1000000000000000000000"),
            (1.26e-24, 25, "0.0000000000000000000000013"),
            (3e-22, 22, "0.0000000000000000000003"),
        ];
        for (value, decimals, text) in cases {
            assert_eq!(Digits::Decimals(decimals).text(value), text);
        }
    }

    #[test]
    fn rounding_stays_within_half_a_unit_and_full_digits_round_trip() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let value = (random.f64() - 0.5) * 10f64.powi(random.i32(-30..30));
            let decimals = random.u32(0..30);
            let text = Digits::Decimals(decimals).text(value);
            assert!(text.split('.').nth(1).map_or(0, str::len) <= decimals as usize, "{text}");
            assert!(
                (text.parse::<f64>().unwrap() - value).abs()
                    <= 0.5 * 10f64.powi(-(decimals as i32)) + value.abs() * 4e-16,
                "{value} as {text}"
            );
            assert_eq!(Digits::Decimals(decimals).round(value).to_bits(), text.parse::<f64>().unwrap().to_bits());
            assert_eq!(Digits::Full.round(value), value);
        }
    }
}

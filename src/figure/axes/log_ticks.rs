//! Round values along a logarithmic axis. Ranges and places are in powers of ten.

use super::ticks::{Tick, multiples, numbers};

/// Ticks from `low` to `high`, about `gap` apart or more: at powers of ten, and between them if those are too few.
pub(super) fn log_ticks(low: f64, high: f64, gap: f64) -> Vec<Tick> {
    // Labels such as 10³ are short, so they may stand closer than others.
    let stride = (0.6 * gap).ceil().max(1.0);
    let powers: Vec<_> = multiples(low, high, stride).map(|count| (1, count * stride as i64)).collect();
    let finer: Vec<_> = within(low, high, &[1, 2, 5]).collect();
    let ticks = if powers.len() >= 3 || 0.6 * gap > libm::log10(2.0) { powers } else { finer };
    if ticks.len() < 3 && high - low < 1.0 {
        // Within one power of ten, the axis is nearly linear. Its ticks crowd most at the high end.
        let (from, to) = (libm::exp10(low), libm::exp10(high));
        let linear = numbers(from, to, to - libm::exp10(high - gap));
        return linear
            .into_iter()
            .filter(|tick| tick.0 > 0.0)
            .map(|(value, label)| (libm::log10(value), label))
            .collect();
    }
    let are_plain = ticks.iter().all(|(_, power)| (-3..=4).contains(power));
    let label = |(factor, power): (u8, i64)| match factor {
        _ if are_plain => format!("{:.*}", (-power).max(0) as usize, f64::from(factor) * libm::exp10(power as f64)),
        1 => format!("10^{{{power}}}").replace('-', "−"),
        _ => format!("{factor}×10^{{{power}}}").replace('-', "−"),
    };
    ticks.into_iter().map(|tick| (place(tick), label(tick))).collect()
}

/// The places of 1 to 9 times each power of ten, for short marks without labels.
pub(super) fn minor_ticks(low: f64, high: f64) -> impl Iterator<Item = f64> {
    within(low, high, &[1, 2, 3, 4, 5, 6, 7, 8, 9]).map(place)
}

/// Each of `factors` with each power of ten, where their product is in range.
fn within(low: f64, high: f64, factors: &[u8]) -> impl Iterator<Item = (u8, i64)> {
    let all = multiples(low - 1.0, high, 1.0).flat_map(|power| factors.iter().map(move |&factor| (factor, power)));
    all.filter(move |&tick| (low - 1e-9..=high + 1e-9).contains(&place(tick)))
}

fn place((factor, power): (u8, i64)) -> f64 {
    libm::log10(factor.into()) + power as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, gap: f64) -> Vec<String> {
        log_ticks(low.log10(), high.log10(), gap).into_iter().map(|tick| tick.1).collect()
    }

    #[test]
    fn ticks_are_powers_of_ten_until_those_are_too_few() {
        assert_eq!(labels(0.008, 120.0, 0.3), ["0.01", "0.1", "1", "10", "100"]);
        assert_eq!(labels(1e-9, 1.0, 4.0), ["10^{−9}", "10^{−6}", "10^{−3}", "10^{0}"]);
        assert_eq!(labels(1.5, 60.0, 0.2), ["2", "5", "10", "20", "50"]);
        assert_eq!(labels(95.0, 135.0, 0.03), ["100", "110", "120", "130"]);
    }
}

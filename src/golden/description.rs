//! A comparison of two images, in words.

use std::fmt;

use super::comparison::area;
use super::{Comparison, Region};
use crate::error::{counted, grouped};

/// The most that is ever advised for `--threshold`, `--allow` and `--allow-size`. More would let real changes pass: a
/// colour that can be told from another, a comma, a border.
const SMALL_THRESHOLD: u8 = 16;
const FEW_PIXELS: u64 = 10;
const FEW_ROWS: u32 = 2;
/// Nor is an `--allow` advised that is over one pixel in this many.
const RARE: u64 = 1000;
/// How many regions or gaps are named before the rest are only counted.
const MOST_NAMED: usize = 4;

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline())?;
        let mut lines = self.passed_over();
        if !self.is_match() {
            let (movement, advice) = (self.movement(), self.small_loosening());
            let shape = self.shape().filter(|_| movement.is_empty() && (advice.is_none() || self.regions.len() > 1));
            lines.splice(0..0, movement.into_iter().chain(shape));
            lines.extend(advice);
        }
        lines.iter().try_for_each(|line| write!(f, "\n{line}"))
    }
}

impl Comparison {
    /// How many pixels differ, by how much, and where.
    fn headline(&self) -> String {
        let ([a, b], differing) = (self.sizes(), self.differing());
        let (levels, [x, y]) = (counted(self.max_difference().into(), "level"), self.worst_pixel().unwrap_or_default());
        if !self.sizes_agree() {
            let shared = grouped(self.over(self.threshold));
            let count = format!("\n{}, {shared} of them in the part that both have", pixels_differ(differing));
            let count = if self.alignment.is_some() { "" } else { &count };
            return format!("the sizes differ: {} × {} and {} × {}{count}", a[0], a[1], b[0], b[1]);
        }
        let Some(region) = self.region() else {
            let is_partial = a != b || self.masked + self.antialiased > 0;
            let subject = if is_partial { "no pixel that was compared differs" } else { "no pixel differs" };
            return match self.max_difference() {
                _ if self.is_all_masked => "nothing was compared, because `--ignore` covers the whole picture".into(),
                0 if self.low_bits > 0 => format!("{} by less than a level, at 16 bits", pixels_differ(self.low_bits)),
                0 if self.color_spaces.is_some() && !is_partial => "the pixels have the same values".to_owned(),
                0 => subject.to_owned(),
                _ => format!("{subject} by more than {levels}"),
            };
        };
        let share = match 100.0 * differing as f64 / area(a) as f64 {
            ..0.01 => "under 0.01%".to_owned(),
            percent => format!("{percent:.2}%"),
        };
        let place = match differing {
            1 => format!("by {levels}, at {x},{y}"),
            _ => format!("by up to {levels} at {x},{y}, all within the rectangle {region}"),
        };
        let allowed = if self.is_match() { format!("; up to {} may", grouped(self.allowed)) } else { String::new() };
        format!("{} ({share}), {place}{allowed}", pixels_differ(differing))
    }

    /// A line for each kind of difference that had no say.
    fn passed_over(&self) -> Vec<String> {
        let [a, b] = self.sizes();
        let passed = |count: u64, why: &str| (count > 0).then(|| format!("{} {why}", pixels_differ(count)));
        let sizes = (a != b && self.sizes_agree()).then(|| {
            format!("the sizes are {} × {} and {} × {}, and only the common part was compared", a[0], a[1], b[0], b[1])
        });
        let lines = [
            sizes,
            passed(self.masked, "where `--ignore` passed over the picture"),
            passed(self.antialiased, "where `--ignore-antialiasing` passed over an edge"),
            self.color_spaces.as_ref().map(|how| format!("the colours are to be shown differently: {how}")),
        ];
        lines.into_iter().flatten().collect()
    }

    /// Lines on the shift, and on the rows that were inserted or removed.
    fn movement(&self) -> Vec<String> {
        let shift = self.shift.map(shift_in_words);
        let Some(alignment) = &self.alignment else { return shift.into_iter().collect() };
        let rest = match self.differing_once_aligned {
            0 => "the other rows are the same".to_owned(),
            count => format!("in the other rows, {}", pixels_differ(count)),
        };
        // Content that moves past a fixed part, such as a side bar, leaves many gaps that mean little one by one.
        if alignment.gaps.len() > MOST_NAMED {
            let gaps = format!("rows were inserted or removed in {} places; {rest}", alignment.gaps.len());
            return shift.into_iter().chain([gaps]).collect();
        }
        let gaps = alignment.gaps.iter().map(|gap| {
            let (rows, verb) =
                if gap.removed.is_empty() { (&gap.inserted, "inserted") } else { (&gap.removed, "removed") };
            format!("{} {verb} at y = {}", counted(rows.len() as u64, "row"), rows.start)
        });
        vec![format!("{}; {rest}", first_few(gaps, ", "))]
    }

    /// What the change looks like, where it is no movement.
    fn shape(&self) -> Option<String> {
        let fills = |region: &Region| 2 * self.over(self.threshold) > area([region.width, region.height]);
        let is_everywhere = |region: &Region| 2 * area([region.width, region.height]) > area(self.shared_size());
        Some(match &self.regions[..] {
            [] => return None,
            [only] => match (is_everywhere(only), fills(only)) {
                (true, true) => "most of the picture has changed".to_owned(),
                (true, false) => "the changes are spread over the picture".to_owned(),
                (false, true) => format!("it is one solid patch of {} × {}", only.width, only.height),
                (false, false) => format!("it is lines or small marks in one area of {} × {}", only.width, only.height),
            },
            all => format!("{} separate regions: {}", all.len(), first_few(all.iter().map(Region::to_string), "; ")),
        })
    }

    /// The options that would let this pass, as far as they are small enough to keep the test worth having.
    fn small_loosening(&self) -> Option<String> {
        let ([a, b], differing) = (self.sizes(), self.differing());
        let mut options = Vec::new();
        if !self.sizes_agree() {
            let sides = a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1]));
            let is_enough = sides <= FEW_ROWS && self.over(self.threshold) <= self.allowed;
            options.extend(is_enough.then(|| format!("`--allow-size {sides}`")));
        } else if self.shift.is_none() && self.alignment.is_none() {
            let threshold = self.passing_threshold().filter(|&threshold| threshold <= SMALL_THRESHOLD);
            options.extend(threshold.map(|threshold| format!("`--threshold {threshold}`")));
            options.extend((differing <= FEW_PIXELS.min(area(a) / RARE)).then(|| format!("`--allow {differing}`")));
        }
        (!options.is_empty()).then(|| format!("it would pass with {}", options.join(" or ")))
    }
}

fn shift_in_words([dx, dy]: [i32; 2]) -> String {
    let step = |by: i32, ways: [&str; 2]| (by != 0).then(|| format!("{} px {}", by.abs(), ways[usize::from(by > 0)]));
    let steps: Vec<_> = step(dx, ["left", "right"]).into_iter().chain(step(dy, ["up", "down"])).collect();
    format!("it is mostly a shift of {}", steps.join(" and "))
}

fn pixels_differ(count: u64) -> String {
    format!("{} {}", counted(count, "pixel"), if count == 1 { "differs" } else { "differ" })
}

fn first_few(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = items.len().checked_sub(MOST_NAMED).filter(|&more| more > 0).map(|more| format!("and {more} more"));
    items.take(MOST_NAMED).chain(more).collect::<Vec<_>>().join(separator)
}

//! Pixels that hold too many fragments to sweep.
//!
//! Most lie deep inside a dense line, and are proved full without sorting anything. The rest are measured along n ≥ 64
//! level lines, each exactly. That is the one approximation in this engine. It is off by at most 1/(2n) of the pixel,
//! or 2 levels of 255, for each time that the edge of the filled region crosses an upright line through the pixel.

use super::active::Active;
use super::edges::{Fragment, Height, ROW};
use super::winding::{SideWinding, is_inside};
use crate::FillRule;

const FEWEST_LINES: f64 = 64.0;
const MOST_LINES: f64 = 4096.0;

/// The cell, of `count` across a pixel, that holds `x`.
fn cell_of(x: f64, count: usize) -> usize {
    ((x * count as f64) as usize).min(count - 1)
}

/// Whether the winding number is too far from zero for the fragments to bring it there anywhere in the pixel.
///
/// The pixel is cut into a grid. In each cell, the number's magnitude is at least its least on the left side, plus one
/// for each fragment that surely raises it on the way there, less one for each that may lower it.
pub(super) fn is_surely_full(fragments: &[Fragment], left: &SideWinding) -> bool {
    const STRIPS: usize = 32;
    const CELLS: usize = 8;
    const STRIP: Height = ROW / STRIPS as Height;
    let touched = |top: Height, bottom: Height| (top / STRIP) as usize..bottom.div_ceil(STRIP) as usize;
    let (sign, mut least) = (left.at_top.signum(), [i32::MAX; STRIPS]);
    for (top, bottom, winding) in left.stretches() {
        least[touched(top, bottom)].iter_mut().for_each(|least| *least = (*least).min(winding * sign));
    }

    // What each cell gains over the one to its left, as a difference from the strip above.
    let mut gains = [[0; CELLS + 1]; STRIPS + 1];
    for &Fragment { top, bottom, x_top, x_bottom, direction, .. } in fragments {
        let (strips, cell, gain) = if i32::from(direction) == sign {
            let spanned = top.div_ceil(STRIP) as usize..(bottom / STRIP) as usize;
            (spanned, cell_of(x_top.max(x_bottom).into(), CELLS) + 1, 1)
        } else {
            (touched(top, bottom), cell_of(x_top.min(x_bottom).into(), CELLS), -1)
        };
        if !strips.is_empty() {
            gains[strips.start][cell] += gain;
            gains[strips.end][cell] -= gain;
        }
    }
    let mut in_strip = [0; CELLS];
    least.into_iter().zip(&gains).all(|(mut bound, differences)| {
        in_strip.iter_mut().zip(differences).all(|(gain, difference)| {
            *gain += difference;
            bound += *gain;
            bound > 0
        })
    })
}

/// Measures pixels along level lines, reusing its buffers.
#[derive(Default)]
pub(super) struct LineSampler {
    active: Vec<Active>,
    /// The x and the direction of the fragments on one line that may bound the region.
    candidates: Vec<(f64, i32)>,
}

impl LineSampler {
    /// The mean of the filled lengths along evenly spaced lines, given the fragments in the order of their tops.
    pub fn coverage(&mut self, by_top: &[Fragment], left: &SideWinding, rule: FillRule) -> f64 {
        // Nearly level fragments need more lines, and each line meets fewer of them.
        let width: f64 = by_top.iter().map(|it| f64::from((it.x_bottom - it.x_top).abs())).sum();
        let height: f64 = by_top.iter().map(|it| f64::from(it.bottom - it.top) / f64::from(ROW)).sum();
        let lines = (FEWEST_LINES * width / height).clamp(FEWEST_LINES, MOST_LINES) as u64;

        let (mut sum, mut waiting, mut stretches) = (0.0, by_top.iter().peekable(), left.stretches().peekable());
        self.active.clear();
        for line in 0..lines {
            let y = ((2 * line + 1) * u64::from(ROW) / (2 * lines)) as Height;
            self.active.extend(std::iter::from_fn(|| waiting.next_if(|it| it.top <= y)).map(Active::new));
            self.active.retain_mut(|fragment| {
                fragment.x = fragment.x_at(y.into());
                fragment.bottom > y
            });
            while stretches.next_if(|&(_, bottom, _)| bottom <= y).is_some() {}
            sum += self.filled_length(stretches.peek().map_or(0, |stretch| stretch.2), rule);
        }
        sum / lines as f64
    }

    /// The filled length of the line that the active fragments are on, given the winding number at its left end.
    fn filled_length(&mut self, winding: i32, rule: FillRule) -> f64 {
        // Only the fragments in those cells of the line where the fill can change have to be sorted.
        const CELLS: usize = 64;
        let (mut rising, mut falling) = ([0; CELLS], [0; CELLS]);
        for fragment in &self.active {
            let counts = if fragment.direction > 0 { &mut rising } else { &mut falling };
            counts[cell_of(fragment.x, CELLS)] += 1;
        }
        let (mut windings, mut may_change, mut running) = ([0; CELLS], [true; CELLS], winding);
        for cell in 0..CELLS {
            windings[cell] = running;
            may_change[cell] = rule == FillRule::EvenOdd || (running <= falling[cell] && -running <= rising[cell]);
            running += rising[cell] - falling[cell];
        }
        let candidates = self.active.iter().filter(|fragment| may_change[cell_of(fragment.x, CELLS)]);
        self.candidates.clear();
        self.candidates.extend(candidates.map(|fragment| (fragment.x, fragment.direction)));
        self.candidates.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

        let mut length = f64::from(u8::from(is_inside(rule, winding)));
        for &(x, direction) in &self.candidates {
            let winding = &mut windings[cell_of(x, CELLS)];
            let sign = i8::from(is_inside(rule, *winding + direction)) - i8::from(is_inside(rule, *winding));
            length += f64::from(sign) * (1.0 - x);
            *winding += direction;
        }
        length
    }
}

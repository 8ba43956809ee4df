//! How two outcomes of one sample differ, in a designer's words.

use harfrust::Direction;

use super::features::Table;
use super::samples::{Purpose, Sample};
use super::trial::{Outcome, split};
use crate::font::diff::change::{ChangeKind, signed};
use crate::font::diff::versions::Versions;

/// A difference in how the two fonts set a sample.
pub(super) struct Finding {
    pub kind: ChangeKind,
    pub words: String,
    pub size: f64,
    /// What it has in common with the findings that are reported with it, if any are.
    pub core: Option<Core>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Core {
    /// The glyphs of each outcome, without the context that they share.
    Replaced([Vec<u32>; 2]),
    /// What happened to a mark, whichever it is and whatever it is on.
    Mark(String),
    /// What happened to a glyph, in whatever context.
    Moved(u32, String),
}

/// A distance in each font: so many advances, and an adjustment in the old font's units, along x and y.
type Distances = [[(i64, f64); 2]; 2];

pub(super) struct Judge<'a> {
    pub versions: &'a Versions<'a>,
    pub table: Table,
    pub direction: Direction,
}

impl Judge<'_> {
    pub fn finding(&self, sample: &Sample, outcomes: &[Outcome; 2]) -> Option<Finding> {
        let [old, new] = outcomes.each_ref().map(|outcome| &outcome.ids);
        match self.table {
            Table::Substitutions => self.replaced(sample, [old, new]),
            // That the glyphs differ is reported with the substitutions.
            Table::Positions if old.len() != new.len() || old.is_empty() => None,
            Table::Positions => match sample.purpose {
                Purpose::Mark if old.len() == 2 => self.mark(sample, outcomes),
                Purpose::MarkInLigature if old.len() == 2 && self.versions.are_one_glyph([old[0], new[0]]) => {
                    self.mark(sample, outcomes)
                }
                Purpose::Mark | Purpose::MarkInLigature => None,
                Purpose::Rule | Purpose::PastMark => {
                    self.kerned(sample, outcomes).or_else(|| self.moved(sample, outcomes))
                }
            },
        }
    }

    pub fn names(&self, sample: &Sample) -> Vec<String> {
        sample.glyphs.iter().map(|&glyph| self.versions.name(1, self.versions.shared[glyph as usize].ids[1])).collect()
    }

    fn replaced(&self, sample: &Sample, [old, new]: [&Vec<u32>; 2]) -> Option<Finding> {
        let is_same = |&(&old, &new): &(&u32, &u32)| self.versions.are_one_glyph([old, new]);
        let start = old.iter().zip(new).take_while(is_same).count();
        if start == old.len() && start == new.len() {
            return None;
        }
        let end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(is_same).count();
        let core = Core::Replaced([old, new].map(|ids| ids[start..ids.len() - end].to_vec()));

        let input = self.names(sample).join(" ");
        let [before, after] = [(0, old), (1, new)].map(|(side, ids)| {
            let names: Vec<String> = ids.iter().take(16).map(|&id| self.versions.name(side, id)).collect();
            if names.is_empty() { "nothing".to_owned() } else { names.join(" ") }
        });
        let words = match (before == input, after == input) {
            (true, _) => format!("{input} now becomes {after}"),
            (_, true) => format!("{input} no longer becomes {before}"),
            _ => format!("{input} became {before}, now {after}"),
        };
        Some(Finding { kind: ChangeKind::Substitution, words, size: 0.0, core: Some(core) })
    }

    /// The way to the place at the index `to` from that at `from`, or from the start, unless it is the same in both.
    fn differing(&self, outcomes: &[Outcome; 2], from: Option<usize>, to: usize) -> Option<Distances> {
        let distances = [0, 1].map(|side| {
            let places = &outcomes[side].places;
            let parts = [0, 1].map(|axis| split(places[to][axis] - from.map_or(0, |from| places[from][axis])));
            parts.map(|(advances, adjustment)| (advances, adjustment * self.versions.scales[side]))
        });
        let is_same = |axis: usize| {
            distances[0][axis].0 == distances[1][axis].0
                && self.versions.are_level(distances[0][axis].1, distances[1][axis].1)
        };
        (!is_same(0) || !is_same(1)).then_some(distances)
    }

    /// A movement in words, such as "moved 10 left and 5 up", and its length.
    fn movement(&self, [old, new]: Distances) -> (String, f64) {
        let part = |(axis, [less, more]): (usize, [&str; 2])| {
            let by = new[axis].1 - old[axis].1;
            (!self.versions.are_level(0.0, by))
                .then(|| format!("{} {}", signed(by.abs()), if by < 0.0 { less } else { more }))
        };
        let parts: Vec<String> = [["left", "right"], ["down", "up"]].into_iter().enumerate().filter_map(part).collect();
        (format!("moved {}", parts.join(" and ")), crate::Vector([0, 1].map(|axis| new[axis].1 - old[axis].1)).length())
    }

    fn mark(&self, sample: &Sample, outcomes: &[Outcome; 2]) -> Option<Finding> {
        let distances @ [old, new] = self.differing(outcomes, Some(0), 1)?;
        let is_loose = |distance: [(i64, f64); 2]| distance.iter().any(|(advances, _)| *advances != 0);
        let (what, size) = match (is_loose(old), is_loose(new)) {
            (false, true) => ("is no longer attached".to_owned(), f64::INFINITY),
            (true, false) => ("is now attached".to_owned(), 0.0),
            _ => self.movement(distances),
        };
        let [base, mark] = [0, 1].map(|at| self.versions.name(1, outcomes[1].ids[at]));
        let (within, core) = match sample.purpose {
            Purpose::MarkInLigature => {
                (format!("in {}, ", self.names(sample).join(" ")), Core::Moved(outcomes[1].ids[0], what.clone()))
            }
            _ => (String::new(), Core::Mark(what.clone())),
        };
        Some(Finding {
            kind: ChangeKind::Mark,
            words: format!("{within}{mark} on {base} {what}"),
            size,
            core: Some(core),
        })
    }

    /// The room between the two glyphs of a pair, if only that is adjusted and it differs.
    fn kerned(&self, sample: &Sample, outcomes: &[Outcome; 2]) -> Option<Finding> {
        let last = 1 + usize::from(sample.purpose == Purpose::PastMark);
        let (from, to) = if self.direction == Direction::RightToLeft { (last, 0) } else { (0, last) };
        let (axis, sign) = if self.direction == Direction::TopToBottom { (1, -1.0) } else { (0, 1.0) };
        let [old, new] = (outcomes[0].ids.len() == last + 1).then(|| self.differing(outcomes, Some(from), to))??;
        if old[1 - axis] != new[1 - axis] || old[axis].0 != new[axis].0 || old[axis].0 == 0 {
            return None;
        }
        let [before, after] = [old, new].map(|distance| sign * distance[axis].1);
        let what = format!("kerned {}, now {}", signed(before), signed(after));
        let core = (sample.purpose == Purpose::PastMark).then(|| Core::Moved(outcomes[1].ids[0], what.clone()));
        Some(Finding {
            kind: ChangeKind::Kerning,
            words: format!("{} {what}", self.names(sample).join(" ")),
            size: (after - before).abs(),
            core,
        })
    }

    /// The first glyph that is elsewhere, or else the end of the run.
    fn moved(&self, sample: &Sample, outcomes: &[Outcome; 2]) -> Option<Finding> {
        let count = outcomes[0].ids.len();
        // Marks have samples of their own.
        let mut counted = (0..=count).filter(|&at| at != 1 || sample.purpose != Purpose::PastMark);
        let (at, distances @ [old, new]) = counted.find_map(|at| Some((at, self.differing(outcomes, None, at)?)))?;
        let (run, id) = (self.names(sample).join(" "), outcomes[1].ids[at.min(count - 1)]);
        let (movement, size) = self.movement(distances);
        let advances = [old, new].map(|distance| distance[0].0.abs() + distance[1].0.abs());
        let what = match at == count {
            true if count == 1 && advances[0] > advances[1] => "is now a mark, and takes no room".to_owned(),
            true if count == 1 && advances[0] < advances[1] => "is no longer a mark".to_owned(),
            _ if advances[0] != advances[1] => "is attached differently".to_owned(),
            true => {
                let [before, after] = [old, new].map(|distance| signed(distance[0].1 - distance[1].1));
                format!("had its advance adjusted by {before}, now {after}")
            }
            false => movement,
        };
        let context = if count > 1 { format!("in {run}, ") } else { String::new() };
        let words = format!("{context}{} {what}", self.versions.name(1, id));
        Some(Finding {
            kind: ChangeKind::Kerning,
            words,
            size,
            core: Some(Core::Moved(if count > 1 { id } else { u32::MAX }, what)),
        })
    }
}

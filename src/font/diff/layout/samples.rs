//! Short runs of glyphs that between them try every rule of both fonts.
//!
//! Glyphs are indices of those that the fonts share. One that only one font has is reported as added or removed, and
//! its rules are not.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use unicode_script::ScriptExtension;

use super::MARK_CLASS;
use super::rules::{Rule, Set};
use crate::font::diff::versions::Versions;
use crate::{Result, limits};

/// Rules that are not read are tried on every pair of this many glyphs.
const UNREAD_GLYPHS: u32 = 400;
/// The most alternates of one glyph that a shaper can choose from.
const MOST_ALTERNATES: usize = 255;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Sample {
    pub purpose: Purpose,
    /// The value of the feature, which chooses among alternates.
    pub value: u8,
    pub glyphs: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Purpose {
    Rule,
    /// The second glyph is a mark on the first.
    Mark,
    /// The second glyph is a mark, which a rule for the others may or may not pass over.
    PastMark,
    /// A mark follows one letter of a ligature, so substitutions must be applied too.
    MarkInLigature,
}

/// What is known of the two fonts for making samples.
pub(super) struct Sampler<'a> {
    pub versions: &'a Versions<'a>,
    pub substitutions: &'a [Vec<Vec<Rule>>; 2],
    /// Those of each shared glyph.
    pub scripts: &'a [ScriptExtension],
    /// The class of each shared glyph in each font: base, ligature or mark.
    pub classes: &'a [[u32; 2]],
    pub steps: usize,
}

/// Samples, each with the number of others that it stands for.
pub(super) type Samples = Vec<(Sample, usize)>;

/// Two glyphs of one group are in the same class of every kerning table, on one side.
struct Groups {
    of_glyph: Vec<usize>,
    members: Vec<Vec<u32>>,
}

type Classes<'a> = (usize, &'a [BTreeMap<u32, u32>; 2], &'a [[u32; 2]]);

impl Sampler<'_> {
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        limits::check("steps in comparing layout rules", self.steps as f64, limits::LAYOUT_STEPS)
    }

    /// Samples for the `chosen` among all the `lookups` of each font, as far as they are written in `scripts`.
    pub fn samples(
        &mut self,
        lookups: &[Vec<Vec<Rule>>; 2],
        chosen: &[BTreeSet<u16>; 2],
        scripts: ScriptExtension,
    ) -> Result<Samples> {
        let (mut samples, mut pairs, mut tables) = (Vec::new(), BTreeSet::new(), Vec::<Classes>::new());
        for side in 0..2 {
            for rules in chosen[side].iter().filter_map(|&index| lookups[side].get(usize::from(index))) {
                let (first_new, mut example) = (samples.len(), None);
                for rule in rules {
                    self.add(rule, side, &lookups[side], scripts, &mut samples)?;
                    match rule {
                        Rule::Pairs(list) => {
                            self.spend(list.len())?;
                            let shared = list
                                .iter()
                                .filter_map(|pair| self.all_shared(side, pair, scripts))
                                .map(|it| [it[0], it[1]]);
                            shared.for_each(|pair| _ = pairs.insert(*example.insert(pair)));
                        }
                        Rule::Classes { sides, cells } => {
                            tables.push((side, sides, cells));
                            let member =
                                |at: usize, class| sides[at].iter().find(|(_, own)| **own == class).map(|(&id, _)| id);
                            let pair = |cell: &[u32; 2]| {
                                self.all_shared(side, &[member(0, cell[0])?, member(1, cell[1])?], scripts)
                            };
                            example = example.or_else(|| cells.iter().take(64).find_map(pair).map(|it| [it[0], it[1]]));
                        }
                        _ => {}
                    }
                }
                let is_run = |sample: &&Sample| {
                    sample.purpose == Purpose::Rule && sample.glyphs.len() > 1 && self.can_meet(&sample.glyphs, scripts)
                };
                let example =
                    samples[first_new..].iter().find(is_run).map(|it| it.glyphs.clone()).or(example.map(Vec::from));
                example.map_or(Ok(()), |glyphs| self.add_past_marks(&glyphs, &mut samples))?;
            }
        }
        samples.extend(pairs.iter().map(|pair| of_rule(pair.to_vec())));
        let mut samples: Samples =
            samples.into_iter().filter(|it| self.can_meet(&it.glyphs, scripts)).map(|it| (it, 0)).collect();
        samples.extend(self.class_pairs(&tables, &pairs, scripts)?);
        // Of two equal samples, the one that stands for more is kept.
        samples.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
        samples.dedup_by(|a, b| a.0 == b.0);
        Ok(samples)
    }

    /// Each glyph alone whose class differs, since a mark takes no room.
    pub fn reclassified(&self) -> Samples {
        let is_mark = |class: u32| class == MARK_CLASS;
        let changed = (0..).zip(self.classes).filter(|(_, [old, new])| is_mark(*old) != is_mark(*new));
        changed.map(|(index, _)| (of_rule(vec![index]), 0)).collect()
    }

    /// Whether `glyphs` can stand in one run of one of the `scripts`.
    fn can_meet(&self, glyphs: &[u32], scripts: ScriptExtension) -> bool {
        !glyphs.iter().fold(scripts, |all, &glyph| all.intersection(self.scripts[glyph as usize])).is_empty()
    }

    fn all_shared(&self, side: usize, ids: &[u32], scripts: ScriptExtension) -> Option<Vec<u32>> {
        ids.iter()
            .map(|&id| self.versions.index(side, id))
            .collect::<Option<Vec<_>>>()
            .filter(|it| self.can_meet(it, scripts))
    }

    /// Those of `set` that are shared and in one of the `scripts`, the most familiar first.
    fn shared(&mut self, side: usize, set: &Set, scripts: ScriptExtension) -> Result<Vec<u32>> {
        self.spend(set.len())?;
        let mut shared: Vec<u32> = set
            .iter()
            .filter_map(|&id| self.versions.index(side, id))
            .filter(|&it| self.can_meet(&[it], scripts))
            .collect();
        shared.sort_unstable();
        Ok(shared)
    }

    /// A sample takes much more memory than a glyph that is only read, so it counts for more.
    fn spend_on_samples(&mut self, count: usize, length: usize) -> Result<()> {
        self.spend(count.saturating_mul(length + 16))
    }

    fn add(
        &mut self,
        rule: &Rule,
        side: usize,
        lookups: &[Vec<Rule>],
        scripts: ScriptExtension,
        samples: &mut Vec<Sample>,
    ) -> Result<()> {
        match rule {
            Rule::Replace { input, output, is_choice } => {
                let values = if *is_choice { output.len().min(MOST_ALTERNATES) } else { 1 };
                self.spend_on_samples(values, input.len())?;
                if let Some(glyphs) = self.all_shared(side, input, scripts) {
                    samples.extend((1..=values as u8).map(|value| Sample { value, ..of_rule(glyphs.clone()) }));
                }
            }
            Rule::Sequence { sets, nested } => {
                let sets = sets.iter().map(|set| self.shared(side, set, scripts)).collect::<Result<Vec<_>>>()?;
                let inner = nested.iter().filter_map(|&(at, index)| Some((at, lookups.get(usize::from(index))?)));
                self.add_sequence(&sets, &inner.collect::<Vec<_>>(), side, scripts, samples)?;
            }
            Rule::Marks { bases, marks, are_ligatures } => {
                let (bases, marks) = (self.shared(side, bases, scripts)?, self.shared(side, marks, scripts)?);
                self.spend_on_samples(bases.len() * marks.len(), 2)?;
                let pairs = bases.iter().flat_map(|&base| marks.iter().map(move |&mark| vec![base, mark]));
                samples.extend(pairs.map(|glyphs| Sample { purpose: Purpose::Mark, value: 1, glyphs }));
                if *are_ligatures {
                    self.add_marks_in_ligatures(&bases, &marks, side, scripts, samples)?;
                }
            }
            Rule::Unread => {
                let count = (self.versions.shared.len() as u32).min(UNREAD_GLYPHS);
                self.spend_on_samples((count * count) as usize, 2)?;
                samples.extend((0..self.versions.shared.len() as u32).map(|glyph| of_rule(vec![glyph])));
                samples.extend((0..count).flat_map(|first| (0..count).map(move |second| of_rule(vec![first, second]))));
            }
            Rule::Pairs(_) | Rule::Classes { .. } => {}
        }
        Ok(())
    }

    /// Tries each glyph of each of the `sets` with one of each of the others, and each `inner` rule in its place.
    fn add_sequence(
        &mut self,
        sets: &[Vec<u32>],
        inner: &[(usize, &Vec<Rule>)],
        side: usize,
        scripts: ScriptExtension,
        samples: &mut Vec<Sample>,
    ) -> Result<()> {
        let Some(mut first) = sets.iter().map(|set| set.first().copied()).collect::<Option<Vec<u32>>>() else {
            return Ok(());
        };
        let mut acted_on = Vec::new();
        for &(at, rules) in inner {
            self.spend(rules.len())?;
            let inputs = rules.iter().flat_map(|rule| match rule {
                Rule::Replace { input, .. } => vec![&input[..]],
                Rule::Pairs(pairs) => pairs.iter().map(|pair| &pair[..]).collect(),
                _ => Vec::new(),
            });
            let fits = |glyphs: &Vec<u32>| {
                (at..).zip(glyphs).all(|(at, glyph)| sets.get(at).is_some_and(|set| set.binary_search(glyph).is_ok()))
            };
            let start = acted_on.len();
            acted_on.extend(
                inputs
                    .filter_map(|input| self.all_shared(side, input, scripts))
                    .filter(fits)
                    .map(|glyphs| (at, glyphs)),
            );
            // The context is tried round glyphs to which something happens, or its changes would not show.
            if let Some((at, glyphs)) = acted_on.get(start) {
                first[*at..][..glyphs.len()].copy_from_slice(glyphs);
            }
        }
        self.spend_on_samples(sets.iter().map(Vec::len).sum::<usize>() + acted_on.len(), sets.len())?;
        let varied = sets.iter().enumerate().flat_map(|(at, set)| set.iter().map(move |&glyph| (at, vec![glyph])));
        for (at, part) in acted_on.into_iter().chain(varied) {
            let mut glyphs = first.clone();
            glyphs[at..][..part.len()].copy_from_slice(&part);
            // The usual neighbours may be of another script than the glyph on trial.
            if !self.can_meet(&glyphs, scripts) {
                let own = part.iter().fold(scripts, |all, &glyph| all.intersection(self.scripts[glyph as usize]));
                for other in (0..sets.len()).filter(|other| !(at..at + part.len()).contains(other)) {
                    glyphs[other] =
                        sets[other].iter().copied().find(|&it| self.can_meet(&[it], own)).unwrap_or(glyphs[other]);
                }
            }
            samples.push(of_rule(glyphs));
        }
        Ok(())
    }

    /// Tries each mark after the first of `glyphs`.
    fn add_past_marks(&mut self, glyphs: &[u32], samples: &mut Vec<Sample>) -> Result<()> {
        let before = samples.len();
        for (mark, _) in (0..).zip(self.classes).filter(|(_, classes)| classes.contains(&MARK_CLASS)) {
            samples.push(Sample {
                purpose: Purpose::PastMark,
                value: 1,
                glyphs: [&[glyphs[0], mark], &glyphs[1..]].concat(),
            });
        }
        self.spend_on_samples(samples.len() - before, glyphs.len())
    }

    /// Tries each of the `marks` after each letter but the last of each of the `ligatures`.
    fn add_marks_in_ligatures(
        &mut self,
        ligatures: &[u32],
        marks: &[u32],
        side: usize,
        scripts: ScriptExtension,
        samples: &mut Vec<Sample>,
    ) -> Result<()> {
        for rule in self.substitutions[side].iter().flatten() {
            self.spend(1)?;
            let Rule::Replace { input, output, .. } = rule else { continue };
            let is_wanted = output
                .first()
                .and_then(|&id| self.versions.index(side, id))
                .is_some_and(|it| ligatures.binary_search(&it).is_ok());
            let Some(letters) = self.all_shared(side, input, scripts).filter(|_| is_wanted) else { continue };
            self.spend_on_samples(letters.len() * marks.len(), letters.len())?;
            for (before, after) in (1..letters.len()).map(|at| letters.split_at(at)) {
                let sample = |&mark: &u32| Sample {
                    purpose: Purpose::MarkInLigature,
                    value: 1,
                    glyphs: [before, &[mark], after].concat(),
                };
                samples.extend(marks.iter().map(sample));
            }
        }
        Ok(())
    }

    /// One pair for each two groups that any of the `tables` kerns. It is none of the `exceptions`, which have their own.
    fn class_pairs(
        &mut self,
        tables: &[Classes],
        exceptions: &BTreeSet<[u32; 2]>,
        scripts: ScriptExtension,
    ) -> Result<Samples> {
        if tables.is_empty() {
            return Ok(Vec::new());
        }
        self.spend(tables.len() * self.versions.shared.len())?;
        let groups = [0, 1].map(|at| self.groups(tables, at));
        let mut cells: Vec<[usize; 2]> = Vec::new();
        for table in tables {
            let by_class = [0, 1].map(|at| {
                let mut by_class: HashMap<u32, Vec<usize>> = HashMap::new();
                for (group, members) in
                    groups[at].members.iter().enumerate().filter(|(_, it)| self.can_meet(&it[..1], scripts))
                {
                    self.class(table, at, members[0])
                        .into_iter()
                        .for_each(|class| by_class.entry(class).or_default().push(group));
                }
                by_class
            });
            for (lefts, rights) in
                table.2.iter().filter_map(|cell| by_class[0].get(&cell[0]).zip(by_class[1].get(&cell[1])))
            {
                self.spend_on_samples(lefts.len() * rights.len(), 2)?;
                cells.extend(lefts.iter().flat_map(|&left| rights.iter().map(move |&right| [left, right])));
            }
        }
        cells.sort_unstable();
        cells.dedup();
        let mut excepted: HashMap<[usize; 2], usize> = HashMap::new();
        for pair in exceptions {
            *excepted.entry([0, 1].map(|at| groups[at].of_glyph[pair[at] as usize])).or_default() += 1;
        }
        let sample = |cell: [usize; 2]| {
            let [lefts, rights] = [0, 1].map(|at| &groups[at].members[cell[at]]);
            let mut pairs = lefts.iter().flat_map(|&left| rights.iter().map(move |&right| [left, right]));
            let pair = pairs.find(|pair| !exceptions.contains(pair)).filter(|pair| self.can_meet(pair, scripts))?;
            Some((of_rule(pair.into()), lefts.len() * rights.len() - excepted.get(&cell).unwrap_or(&0) - 1))
        };
        Ok(cells.into_iter().filter_map(sample).collect())
    }

    /// The class of a glyph as the first of a pair, if `at` is 0, or as the second. The first may have none.
    fn class(&self, &(side, sides, _): &Classes, at: usize, glyph: u32) -> Option<u32> {
        sides[at].get(&self.versions.shared[glyph as usize].ids[side]).copied().or((at == 1).then_some(0))
    }

    fn groups(&self, tables: &[Classes], at: usize) -> Groups {
        let (mut known, mut groups) = (HashMap::new(), Groups { of_glyph: Vec::new(), members: Vec::new() });
        for (index, glyph) in (0..).zip(&self.versions.shared) {
            let classes: Vec<Option<u32>> = tables.iter().map(|table| self.class(table, at, index)).collect();
            // Each ASCII character is reported by itself, since those are the ones that people look for.
            let key = (
                classes,
                self.scripts[index as usize],
                self.classes[index as usize],
                glyph.character.filter(char::is_ascii),
            );
            let group = *known.entry(key).or_insert(groups.members.len());
            groups.members.resize(groups.members.len().max(group + 1), Vec::new());
            groups.members[group].push(index);
            groups.of_glyph.push(group);
        }
        groups
    }
}

fn of_rule(glyphs: Vec<u32>) -> Sample {
    Sample { purpose: Purpose::Rule, value: 1, glyphs }
}

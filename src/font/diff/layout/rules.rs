//! Which glyphs the layout rules of a font are about.
//!
//! Only that is read. What a rule does to them is left to the shaper, so nothing here can mistake it.

use std::collections::BTreeMap;
use std::sync::Arc;

use skrifa::raw::tables::gpos::{
    CursivePos, MarkBasePos, MarkLigPos, MarkMarkPos, PairPos, PositionSubtables, SinglePos,
};
use skrifa::raw::tables::gsub::{
    AlternateSubst, LigatureSubst, MultipleSubst, ReverseChainSingleSubst, SingleSubst, SubstitutionSubtables,
};
use skrifa::raw::tables::kern::SubtableKind;
use skrifa::raw::tables::layout::{
    ChainedSequenceContext, ClassDef, CoverageTable, SequenceContext, SequenceLookupRecord,
};
use skrifa::raw::types::{BigEndian, GlyphId16};
use skrifa::raw::{ReadError, TableProvider};

use super::features::Table;
use crate::font::Font;
use crate::font::container::damaged;
use crate::{Error, Result, limits};

/// The ids of some glyphs.
pub(super) type Set = Arc<[u32]>;

/// A rule, or many rules of one form.
pub(super) enum Rule {
    /// The glyphs `input` become `output`, or one of them if it `is_choice`.
    Replace { input: Vec<u32>, output: Vec<u32>, is_choice: bool },
    /// Something happens to a glyph of each set in turn. Each of the `nested` lookups applies at an index.
    Sequence { sets: Vec<Set>, nested: Vec<(usize, u16)> },
    /// These pairs are kerned.
    Pairs(Vec<[u32; 2]>),
    /// Pairs are kerned by class. Each side has the class of each glyph, and the `cells` are those that are not zero.
    Classes { sides: [BTreeMap<u32, u32>; 2], cells: Vec<[u32; 2]> },
    /// Marks are attached.
    Marks { bases: Set, marks: Set, are_ligatures: bool },
    /// The rules are in a form that is not read, such as Apple's state machines.
    Unread,
}

enum Fault {
    Unreadable,
    Limit(Error),
}

impl From<ReadError> for Fault {
    fn from(_: ReadError) -> Self {
        Self::Unreadable
    }
}

type Parsed<T> = std::result::Result<T, ReadError>;
type Reading<T> = std::result::Result<T, Fault>;

/// The rules of each lookup in a `table` of `font`. One more lookup at the end has those of Apple's and older tables.
pub(super) fn lookups(font: &Font, table: Table) -> Result<Vec<Vec<Rule>>> {
    let mut reader = Reader { glyph_count: font.glyph_count(), steps: 0, rules: Vec::new(), lookups: Vec::new() };
    let outcome = match table {
        Table::Substitutions => reader.all_substitutions(font),
        Table::Positions => reader.all_positions(font),
    };
    outcome.map(|()| reader.lookups).map_err(|fault| match fault {
        Fault::Unreadable => font.blame(damaged(&format!("its {} cannot be read", table.noun()))),
        Fault::Limit(error) => font.blame(error),
    })
}

struct Reader {
    glyph_count: u32,
    steps: usize,
    /// Those of the lookup in hand.
    rules: Vec<Rule>,
    lookups: Vec<Vec<Rule>>,
}

fn ids(glyphs: &[BigEndian<GlyphId16>]) -> impl DoubleEndedIterator<Item = u32> {
    glyphs.iter().map(|glyph| glyph.get().to_u32())
}

fn singles(glyphs: &[BigEndian<GlyphId16>]) -> Vec<Set> {
    ids(glyphs).map(|id| Set::from([id])).collect()
}

impl Reader {
    /// Offsets may all lead to one table, so that a small font holds any number of rules. What is kept counts tenfold.
    fn spend(&mut self, steps: usize) -> Reading<()> {
        self.steps += 10 * (steps + 1);
        limits::check("steps in comparing layout rules", self.steps as f64, limits::LAYOUT_STEPS).map_err(Fault::Limit)
    }

    fn end_lookup(&mut self) {
        self.lookups.push(std::mem::take(&mut self.rules));
    }

    fn covered(&mut self, coverage: Parsed<CoverageTable>) -> Reading<Set> {
        let set: Set = coverage?.iter().take(1 << 16).map(|glyph| glyph.to_u32()).collect();
        self.spend(set.len()).map(|()| set)
    }

    fn all_covered<'a>(&mut self, list: impl Iterator<Item = Parsed<CoverageTable<'a>>>) -> Reading<Vec<Set>> {
        list.map(|coverage| self.covered(coverage)).collect()
    }

    /// The glyphs of each class. Class 0 has all that are in no other, and so does an absent table.
    fn classes(&mut self, classes: Parsed<ClassDef>) -> Reading<BTreeMap<u32, Set>> {
        self.spend(self.glyph_count as usize / 10)?;
        let mut members: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        (0..self.glyph_count)
            .for_each(|id| members.entry(classes.as_ref().map_or(0, |it| it.get(id))).or_default().push(id));
        Ok(members.into_iter().map(|(class, members)| (class, members.into())).collect())
    }

    fn replace(&mut self, input: Vec<u32>, output: Vec<u32>, is_choice: bool) -> Reading<()> {
        self.spend(input.len() + output.len() + 8)?;
        self.rules.push(Rule::Replace { input, output, is_choice });
        Ok(())
    }

    /// Adds a rule for `input` in a context. What comes `before` is listed backwards, as fonts store it.
    fn sequence(
        &mut self,
        before: Vec<Set>,
        input: Vec<Set>,
        after: Vec<Set>,
        nested: &[SequenceLookupRecord],
    ) -> Reading<()> {
        let nested: Vec<_> =
            nested.iter().map(|it| (before.len() + usize::from(it.sequence_index()), it.lookup_list_index())).collect();
        let sets: Vec<Set> = before.into_iter().rev().chain(input).chain(after).collect();
        self.spend(4 * (sets.len() + nested.len()))?;
        self.rules.push(Rule::Sequence { sets, nested });
        Ok(())
    }

    fn all_substitutions(&mut self, font: &Font) -> Reading<()> {
        if font.table(b"GSUB").is_some() {
            for lookup in
                or_none(font.model.tables().gsub()?.lookup_list())?.iter().flat_map(|list| list.lookups().iter())
            {
                self.substitutions(lookup?.subtables()?)?;
                self.end_lookup();
            }
        }
        self.rules.extend(font.table(b"morx").or(font.table(b"mort")).map(|_| Rule::Unread));
        self.end_lookup();
        Ok(())
    }

    fn substitutions(&mut self, subtables: SubstitutionSubtables) -> Reading<()> {
        match subtables {
            SubstitutionSubtables::Single(all) => all.iter().try_for_each(|it| self.single(it?)),
            SubstitutionSubtables::Multiple(all) => all.iter().try_for_each(|it| match it? {
                MultipleSubst::Format1(it) => (self.covered(it.coverage())?.iter().zip(it.sequences().iter()))
                    .try_for_each(|(&id, to)| self.replace(vec![id], ids(to?.substitute_glyph_ids()).collect(), false)),
                _ => self.unread(),
            }),
            SubstitutionSubtables::Alternate(all) => all.iter().try_for_each(|it| match it? {
                AlternateSubst::Format1(it) => (self.covered(it.coverage())?.iter().zip(it.alternate_sets().iter()))
                    .try_for_each(|(&id, to)| self.replace(vec![id], ids(to?.alternate_glyph_ids()).collect(), true)),
                _ => self.unread(),
            }),
            SubstitutionSubtables::Ligature(all) => all.iter().try_for_each(|it| self.ligatures(it?)),
            SubstitutionSubtables::Contextual(all) => all.iter().try_for_each(|it| self.context(it?)),
            SubstitutionSubtables::ChainContextual(all) => all.iter().try_for_each(|it| self.chained_context(it?)),
            SubstitutionSubtables::Reverse(all) => all.iter().try_for_each(|it| match it? {
                ReverseChainSingleSubst::Format1(it) => {
                    let (before, input) =
                        (self.all_covered(it.backtrack_coverages().iter())?, self.covered(it.coverage())?);
                    let after = self.all_covered(it.lookahead_coverages().iter())?;
                    self.sequence(before, vec![input], after, &[])
                }
                _ => self.unread(),
            }),
            SubstitutionSubtables::EmptyExtension => Ok(()),
        }
    }

    /// The formats for more than 65,535 glyphs are among those that are not read.
    fn unread(&mut self) -> Reading<()> {
        self.rules.push(Rule::Unread);
        self.spend(8)
    }

    fn single(&mut self, subtable: SingleSubst) -> Reading<()> {
        match subtable {
            SingleSubst::Format1(it) => self.covered(it.coverage())?.iter().try_for_each(|&id| {
                self.replace(vec![id], vec![(id as u16).wrapping_add_signed(it.delta_glyph_id()).into()], false)
            }),
            SingleSubst::Format2(it) => (self.covered(it.coverage())?.iter().zip(ids(it.substitute_glyph_ids())))
                .try_for_each(|(&id, to)| self.replace(vec![id], vec![to], false)),
            _ => self.unread(),
        }
    }

    fn ligatures(&mut self, subtable: LigatureSubst) -> Reading<()> {
        let LigatureSubst::Format1(subtable) = subtable else { return self.unread() };
        for (&first, set) in self.covered(subtable.coverage())?.iter().zip(subtable.ligature_sets().iter()) {
            for ligature in set?.ligatures().iter() {
                let ligature = ligature?;
                let input = [first].into_iter().chain(ids(ligature.component_glyph_ids())).collect();
                self.replace(input, vec![ligature.ligature_glyph().to_u32()], false)?;
            }
        }
        Ok(())
    }

    fn context(&mut self, subtable: SequenceContext) -> Reading<()> {
        match subtable {
            SequenceContext::Format1(it) => {
                for (&first, set) in self.covered(it.coverage())?.iter().zip(it.seq_rule_sets().iter()) {
                    for rule in set.transpose()?.iter().flat_map(|set| set.seq_rules().iter()) {
                        let rule = rule?;
                        let input = [vec![Set::from([first])], singles(rule.input_sequence())].concat();
                        self.sequence(Vec::new(), input, Vec::new(), rule.seq_lookup_records())?;
                    }
                }
                Ok(())
            }
            SequenceContext::Format2(it) => {
                let (covered, classes) = (self.covered(it.coverage())?, self.classes(it.class_def())?);
                for (class, set) in (0..).zip(it.class_seq_rule_sets().iter()) {
                    let Some(set) = set.transpose()? else { continue };
                    let first = self.members_among(&classes, class, &covered)?;
                    for rule in set.class_seq_rules().iter() {
                        let rule = rule?;
                        let input = [vec![first.clone()], members(&classes, rule.input_sequence())].concat();
                        self.sequence(Vec::new(), input, Vec::new(), rule.seq_lookup_records())?;
                    }
                }
                Ok(())
            }
            SequenceContext::Format3(it) => {
                let input = self.all_covered(it.coverages().iter())?;
                self.sequence(Vec::new(), input, Vec::new(), it.seq_lookup_records())
            }
            _ => self.unread(),
        }
    }

    fn members_among(&mut self, classes: &BTreeMap<u32, Set>, class: u32, covered: &Set) -> Reading<Set> {
        self.spend(covered.len() / 10)?;
        Ok(covered
            .iter()
            .copied()
            .filter(|id| classes.get(&class).is_some_and(|all| all.binary_search(id).is_ok()))
            .collect())
    }

    fn chained_context(&mut self, subtable: ChainedSequenceContext) -> Reading<()> {
        match subtable {
            ChainedSequenceContext::Format1(it) => {
                for (&first, set) in self.covered(it.coverage())?.iter().zip(it.chained_seq_rule_sets().iter()) {
                    for rule in set.transpose()?.iter().flat_map(|set| set.chained_seq_rules().iter()) {
                        let rule = rule?;
                        let input = [vec![Set::from([first])], singles(rule.input_sequence())].concat();
                        let (before, after) = (singles(rule.backtrack_sequence()), singles(rule.lookahead_sequence()));
                        self.sequence(before, input, after, rule.seq_lookup_records())?;
                    }
                }
                Ok(())
            }
            ChainedSequenceContext::Format2(it) => {
                let (covered, classes) = (self.covered(it.coverage())?, self.classes(it.input_class_def())?);
                let (earlier, later) =
                    (self.classes(it.backtrack_class_def())?, self.classes(it.lookahead_class_def())?);
                for (class, set) in (0..).zip(it.chained_class_seq_rule_sets().iter()) {
                    let Some(set) = set.transpose()? else { continue };
                    let first = self.members_among(&classes, class, &covered)?;
                    for rule in set.chained_class_seq_rules().iter() {
                        let rule = rule?;
                        let input = [vec![first.clone()], members(&classes, rule.input_sequence())].concat();
                        let (before, after) =
                            (members(&earlier, rule.backtrack_sequence()), members(&later, rule.lookahead_sequence()));
                        self.sequence(before, input, after, rule.seq_lookup_records())?;
                    }
                }
                Ok(())
            }
            ChainedSequenceContext::Format3(it) => {
                let (before, input) = (
                    self.all_covered(it.backtrack_coverages().iter())?,
                    self.all_covered(it.input_coverages().iter())?,
                );
                let after = self.all_covered(it.lookahead_coverages().iter())?;
                self.sequence(before, input, after, it.seq_lookup_records())
            }
            _ => self.unread(),
        }
    }

    fn all_positions(&mut self, font: &Font) -> Reading<()> {
        let tables = font.model.tables();
        if font.table(b"GPOS").is_some() {
            for lookup in or_none(tables.gpos()?.lookup_list())?.iter().flat_map(|list| list.lookups().iter()) {
                self.positions(lookup?.subtables()?)?;
                self.end_lookup();
            }
        }
        for subtable in tables.kern().iter().flat_map(|kern| kern.subtables()) {
            match subtable.and_then(|subtable| subtable.kind()) {
                Ok(SubtableKind::Format0(list)) => {
                    self.spend(list.pairs().len())?;
                    self.rules.push(Rule::Pairs(
                        list.pairs().iter().map(|it| [it.left().to_u32(), it.right().to_u32()]).collect(),
                    ));
                }
                _ => self.unread()?,
            }
        }
        self.rules.extend(font.table(b"kerx").map(|_| Rule::Unread));
        self.end_lookup();
        Ok(())
    }

    fn positions(&mut self, subtables: PositionSubtables) -> Reading<()> {
        match subtables {
            PositionSubtables::Single(all) => all.iter().try_for_each(|it| {
                let set = match it? {
                    SinglePos::Format1(it) => self.covered(it.coverage())?,
                    SinglePos::Format2(it) => self.covered(it.coverage())?,
                    _ => return self.unread(),
                };
                self.sequence(Vec::new(), vec![set], Vec::new(), &[])
            }),
            PositionSubtables::Pair(all) => all.iter().try_for_each(|it| self.pairs(it?)),
            PositionSubtables::Cursive(all) => all.iter().try_for_each(|it| {
                let CursivePos::Format1(it) = it? else { return self.unread() };
                let covered = self.covered(it.coverage())?;
                let records = || covered.iter().zip(it.entry_exit_record());
                let exits = records().filter(|(_, record)| !record.exit_anchor_offset().is_null()).map(|(&id, _)| id);
                let entries =
                    records().filter(|(_, record)| !record.entry_anchor_offset().is_null()).map(|(&id, _)| id);
                self.sequence(Vec::new(), vec![exits.collect(), entries.collect()], Vec::new(), &[])
            }),
            PositionSubtables::MarkToBase(all) => all.iter().try_for_each(|it| match it? {
                MarkBasePos::Format1(it) => self.marks([it.base_coverage(), it.mark_coverage()], false),
                _ => self.unread(),
            }),
            PositionSubtables::MarkToLig(all) => all.iter().try_for_each(|it| match it? {
                MarkLigPos::Format1(it) => self.marks([it.ligature_coverage(), it.mark_coverage()], true),
                _ => self.unread(),
            }),
            PositionSubtables::MarkToMark(all) => all.iter().try_for_each(|it| match it? {
                MarkMarkPos::Format1(it) => self.marks([it.mark2_coverage(), it.mark1_coverage()], false),
                _ => self.unread(),
            }),
            PositionSubtables::Contextual(all) => all.iter().try_for_each(|it| self.context(it?)),
            PositionSubtables::ChainContextual(all) => all.iter().try_for_each(|it| self.chained_context(it?)),
            PositionSubtables::EmptyExtension => Ok(()),
        }
    }

    fn marks(&mut self, [bases, marks]: [Parsed<CoverageTable>; 2], are_ligatures: bool) -> Reading<()> {
        let rule = Rule::Marks { bases: self.covered(bases)?, marks: self.covered(marks)?, are_ligatures };
        self.rules.push(rule);
        Ok(())
    }

    fn pairs(&mut self, subtable: PairPos) -> Reading<()> {
        let rule = match subtable {
            PairPos::Format1(it) => {
                let mut pairs = Vec::new();
                for (&first, set) in self.covered(it.coverage())?.iter().zip(it.pair_sets().iter()) {
                    let records = set?.pair_value_records();
                    self.spend(records.len())?;
                    pairs.extend(records.iter().flatten().map(|record| [first, record.second_glyph().to_u32()]));
                }
                Rule::Pairs(pairs)
            }
            PairPos::Format2(it) => {
                let (left, right, values) = (it.class_def1()?, it.class_def2()?, it.class_value_records());
                let left: BTreeMap<u32, u32> =
                    self.covered(it.coverage())?.iter().map(|&id| (id, left.get(id))).collect();
                let right: BTreeMap<u32, u32> =
                    right.iter().take(1 << 16).map(|(glyph, class)| (glyph.to_u32(), class)).collect();
                self.spend(right.len() + usize::from(it.class1_count()) * usize::from(it.class2_count()) / 4)?;
                let is_zero = |first, second| {
                    let records = values.get(first, second);
                    records
                        .iter()
                        .flatten()
                        .all(|record| record.bytes().unwrap_or_default().iter().all(|&byte| byte == 0))
                };
                let cells =
                    (0..it.class1_count()).flat_map(|first| (0..it.class2_count()).map(move |second| [first, second]));
                let cells = cells.filter(|&[first, second]| !is_zero(first, second)).map(|cell| cell.map(u32::from));
                Rule::Classes { sides: [left, right], cells: cells.collect() }
            }
            _ => return self.unread(),
        };
        self.rules.push(rule);
        Ok(())
    }
}

/// A table may have no list at all.
fn or_none<T>(list: Parsed<T>) -> Reading<Option<T>> {
    match list {
        Err(ReadError::NullOffset) => Ok(None),
        list => Ok(Some(list?)),
    }
}

fn members(classes: &BTreeMap<u32, Set>, wanted: &[BigEndian<u16>]) -> Vec<Set> {
    wanted.iter().map(|class| classes.get(&class.get().into()).cloned().unwrap_or_default()).collect()
}

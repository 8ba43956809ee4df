//! Kerning, marks and substitutions, judged by their effect.
//!
//! 1. `rules` reads which glyphs each lookup is about, and `features` which lookups each script and language has.
//! 2. `settings` lists the combinations of script, language and feature that differ in their lookups.
//! 3. `samples` makes runs of glyphs that try the rules of both fonts.
//! 4. `trial` shapes each run with each font, and `finding` says how the outcomes differ.
//!
//! So tables that were compiled differently, and set the same text, are no change. Each table is tried without the
//! other, lest a lost ligature be reported as kerning too.

mod features;
mod finding;
mod report;
pub(super) mod routes;
mod rules;
mod samples;
mod scripts;
mod settings;
mod trial;

use std::collections::HashSet;

use harfrust::Feature;
use skrifa::Tag;
use skrifa::raw::TableProvider;
use unicode_script::Script;

use self::features::{Features, Table};
use self::finding::{Finding, Judge};
use self::rules::Rule;
use self::samples::{Purpose, Sample, Sampler};
use self::settings::Setting;
use self::trial::{Outcome, Trial};
use super::change::{ChangeKind, FontChange};
use super::places::{self, Place};
use super::versions::Versions;
use crate::font::Font;
use crate::font::setting::tag_text;
use crate::{Result, Warning, Warnings, parallel};

/// How many samples one thread sets at a time.
const BATCH: usize = 2048;
/// The class that `GDEF` gives to marks.
const MARK_CLASS: u32 = 3;
/// The tables of each kind, with Apple's and the older ones.
const SUBSTITUTIONS: [&[u8; 4]; 3] = [b"GSUB", b"morx", b"mort"];
const POSITIONS: [&[u8; 4]; 3] = [b"GPOS", b"kerx", b"kern"];

pub(super) fn changes(versions: &Versions, masters: &[Place], warnings: &mut Warnings) -> Result<Vec<FontChange>> {
    let is_unchanged = |tables: [&[u8; 4]; 3]| versions.have_the_same(&tables) && versions.have_the_same(&[b"GDEF"]);
    if is_unchanged(SUBSTITUTIONS) && is_unchanged(POSITIONS) {
        return Ok(Vec::new());
    }
    let [old, new] = versions.fonts;
    let read = |table| Ok([rules::lookups(old, table)?, rules::lookups(new, table)?]);
    let substitutions = read(Table::Substitutions)?;
    let (scripts, classes) = (scripts::of_glyphs(versions, &substitutions), glyph_classes(versions));
    let sampler = Sampler { versions, substitutions: &substitutions, scripts: &scripts, classes: &classes, steps: 0 };
    let mut comparison = Comparison { versions, sampler, reported: HashSet::new(), changes: Vec::new() };

    let (given, switches) = (Place::GIVEN, places::switches(versions)?);
    let mut places: Vec<&Place> = [&given].into_iter().chain(&switches).collect();
    if !is_unchanged(SUBSTITUTIONS) {
        comparison.table(Table::Substitutions, &substitutions, &places, warnings)?;
    }
    if !is_unchanged(POSITIONS) {
        let varies = |font: &Font| font.model.tables().gdef().is_ok_and(|gdef| gdef.item_var_store().is_some());
        places.extend(masters.iter().filter(|_| varies(old) || varies(new)));
        comparison.reported.clear();
        comparison.table(Table::Positions, &read(Table::Positions)?, &places, warnings)?;
    }
    Ok(comparison.changes)
}

fn glyph_classes(versions: &Versions) -> Vec<[u32; 2]> {
    let tables =
        versions.fonts.map(|font| font.model.tables().gdef().ok().and_then(|gdef| gdef.glyph_class_def()?.ok()));
    let class = |side: usize, id: u32| tables[side].as_ref().map_or(0, |classes| classes.get(id));
    versions.shared.iter().map(|glyph| [0, 1].map(|side| class(side, glyph.ids[side]))).collect()
}

struct Comparison<'a> {
    versions: &'a Versions<'a>,
    sampler: Sampler<'a>,
    /// A sample that differs under a feature is reported for the first script, language and place at which it does.
    reported: HashSet<(Option<Tag>, Sample)>,
    changes: Vec<FontChange>,
}

impl Comparison<'_> {
    fn table(
        &mut self,
        table: Table,
        lookups: &[Vec<Vec<Rule>>; 2],
        places: &[&Place],
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (versions, [old, new]) = (self.versions, self.versions.fonts);
        if lookups.iter().flatten().flatten().any(|rule| matches!(rule, Rule::Unread)) {
            let message = "some layout rules are in Apple's or a rare format, and are tried only on single glyphs and common pairs";
            warnings.push(Warning::new(message));
        }
        let others = if table == Table::Positions { SUBSTITUTIONS } else { POSITIONS };
        let alone =
            |font: &Font| Font::from_bytes(font.rebuilt(&others.map(|tag| (tag, None)))).map_err(|it| font.blame(it));
        let alone = [alone(old)?, alone(new)?];
        let in_use = scripts::in_use(versions);
        let settings = settings::all(&in_use, &[Features::of(old, table)?, Features::of(new, table)?], lookups);

        for (index, setting) in settings.iter().enumerate() {
            let kinds = match table {
                Table::Substitutions => &[ChangeKind::Substitution][..],
                Table::Positions => &[ChangeKind::Kerning, ChangeKind::Mark],
            };
            if versions.is_brief && kinds.iter().all(|kind| self.has_found(*kind)) {
                break;
            }
            let mut samples = self.sampler.samples(lookups, &setting.lookups, setting.scripts)?;
            if index == 0 && table == Table::Positions {
                samples.splice(0..0, self.sampler.reclassified());
            }
            for batch in samples.chunk_by(|a, b| (a.0.purpose, a.0.value) == (b.0.purpose, b.0.value)) {
                let (purpose, value) = (batch[0].0.purpose, batch[0].0.value);
                let kind = kinds[usize::from(
                    table == Table::Positions && matches!(purpose, Purpose::Mark | Purpose::MarkInLigature),
                )];
                let fonts = if purpose == Purpose::MarkInLigature { versions.fonts } else { alone.each_ref() };
                let mut waiting: Vec<&(Sample, usize)> = batch.iter().collect();
                for place in places {
                    if !self.reported.is_empty() {
                        waiting.retain(|(sample, _)| !self.reported.contains(&(setting.feature, sample.clone())));
                    }
                    if waiting.is_empty() || (versions.is_brief && self.has_found(kind)) {
                        break;
                    }
                    self.sampler.spend(waiting.len() * 4 + 1000)?;
                    let fonts = [0, 1].map(|side| place.of(fonts[side], versions.fonts[side]));
                    let prefix = prefix(place, setting, value, in_use[0]);
                    self.try_out(table, setting, &fonts, &waiting, &prefix);
                }
            }
        }
        Ok(())
    }

    fn has_found(&self, kind: ChangeKind) -> bool {
        self.changes.iter().any(|change| change.kind == kind)
    }

    /// Sets `samples`, which have one purpose and one value, and reports how the `fonts` differ.
    fn try_out(
        &mut self,
        table: Table,
        setting: &Setting,
        fonts: &[Font; 2],
        samples: &[&(Sample, usize)],
        prefix: &Prefix,
    ) {
        let (versions, Sample { purpose, value, .. }) = (self.versions, &samples[0].0);
        let trials = |feature: Option<Tag>| {
            let ligatures =
                [b"dlig", b"hlig"].map(Tag::new).into_iter().filter(|_| *purpose == Purpose::MarkInLigature);
            let features: Vec<Feature> =
                ligatures.chain(feature).map(|tag| Feature::new(tag, (*value).into(), ..)).collect();
            [0, 1].map(|side| {
                Trial::new(
                    fonts[side].clone(),
                    setting.tags[side],
                    setting.language,
                    setting.direction,
                    features.clone(),
                )
            })
        };
        let (with, without) = (trials(setting.feature), setting.feature.map(|_| trials(None)));
        let judge = Judge { versions, table, direction: setting.direction };
        let ids = |side: usize, glyph: &u32| versions.shared[*glyph as usize].ids[side];

        let found = parallel::map(samples.chunks(BATCH).collect(), |batch| {
            let (mut shapers, mut plain_shapers) =
                (with.each_ref().map(Trial::shaper), without.as_ref().map(|it| it.each_ref().map(Trial::shaper)));
            let (mut outcomes, mut others) = <([Outcome; 2], [Outcome; 2])>::default();
            let mut found: Vec<(&Sample, usize, Finding)> = Vec::new();
            for (sample, alike) in batch {
                let set = |shapers: &mut [_; 2], sample: &Sample, outcomes: &mut [Outcome; 2]| {
                    (0..2).for_each(|side| {
                        shape_with(
                            &mut shapers[side],
                            sample.glyphs.iter().map(|it| ids(side, it)),
                            &mut outcomes[side],
                        )
                    });
                };
                set(&mut shapers, sample, &mut outcomes);
                let Some(finding) = judge.finding(sample, &outcomes) else { continue };
                // What the feature has no part in is reported without it.
                if let Some(shapers) =
                    plain_shapers.as_mut().filter(|_| setting.direction != harfrust::Direction::TopToBottom)
                {
                    set(shapers, sample, &mut others);
                    if others == outcomes {
                        continue;
                    }
                }
                // Likewise what the mark has no part in.
                if sample.purpose == Purpose::PastMark {
                    let plain = Sample {
                        purpose: Purpose::Rule,
                        value: 1,
                        glyphs: [&sample.glyphs[..1], &sample.glyphs[2..]].concat(),
                    };
                    set(&mut shapers, &plain, &mut others);
                    if judge.finding(&plain, &others).is_some() {
                        continue;
                    }
                }
                found.push((sample, *alike, finding));
            }
            found
        });
        let found: Vec<_> = found.into_iter().flatten().collect();
        self.reported.extend(found.iter().map(|(sample, ..)| (setting.feature, (*sample).clone())));
        let scripts = self.sampler.scripts;
        let change = |(sample, alike, finding): (&Sample, usize, Finding)| {
            let has_letters = sample.glyphs.iter().any(|&glyph| !scripts[glyph as usize].is_common());
            let description =
                format!("{}{}", if has_letters { &prefix.plain } else { &prefix.with_script }, finding.words);
            let change = FontChange {
                glyphs: judge.names(sample),
                alike,
                size: finding.size,
                ..FontChange::new(finding.kind, description)
            };
            change.shown_by([0, 1].map(|side| with[side].specimen(sample.glyphs.iter().map(|it| ids(side, it)))))
        };
        self.changes.extend(parallel::map(report::grouped(found), change));
    }
}

fn shape_with(
    shaper: &mut impl FnMut(&mut dyn Iterator<Item = u32>, &mut Outcome),
    mut ids: impl Iterator<Item = u32>,
    outcome: &mut Outcome,
) {
    shaper(&mut ids, outcome);
}

/// What a description starts with, such as "at wght=900, with smcp, for TRK, ".
struct Prefix {
    plain: String,
    /// For a sample whose script cannot be told from its letters.
    with_script: String,
}

fn prefix(place: &Place, setting: &Setting, value: u8, main_script: Script) -> Prefix {
    let choice = if value > 1 { format!("={value}") } else { String::new() };
    let feature = setting.feature.map(|tag| format!("with {}{choice}, ", tag_text(tag)));
    let language = setting.language.map(|tag| format!("for the language {}, ", tag_text(tag)));
    let plain = format!("{}{}{}", place.prefix, feature.unwrap_or_default(), language.unwrap_or_default());
    let with_script = match setting.script {
        script if script == main_script => plain.clone(),
        Script::Common => format!("{plain}in text without letters, "),
        script => format!("{plain}in {} text, ", script.full_name().replace('_', " ")),
    };
    Prefix { plain, with_script }
}

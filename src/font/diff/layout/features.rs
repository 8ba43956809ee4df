//! Which lookups a font has for each script, language and feature.

use std::collections::{BTreeMap, BTreeSet};

use skrifa::Tag;
use skrifa::raw::tables::layout::{Feature, FeatureList, FeatureVariations, LangSys, ScriptList};
use skrifa::raw::{ReadError, TableProvider};

use crate::font::Font;
use crate::font::container::damaged;
use crate::{Result, limits};

/// The features that a shaper applies in any script unasked.
const ALWAYS_ON: [&[u8; 4]; 16] = [
    b"rvrn", b"ccmp", b"locl", b"rlig", b"rclt", b"calt", b"clig", b"liga", b"rand", b"curs", b"kern", b"dist",
    b"mark", b"mkmk", b"abvm", b"blwm",
];
const DEFAULT_LANGUAGE: Tag = Tag::new(b"dflt");

/// One of the two tables of layout rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Table {
    Substitutions,
    Positions,
}

impl Table {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Substitutions => "substitutions (`GSUB`)",
            Self::Positions => "kerning and marks (`GPOS`)",
        }
    }
}

/// The lookups of each optional feature. All that are on unasked are together under `None`, since it makes no
/// difference which of them a rule is in.
pub(super) type Lookups = BTreeMap<Option<Tag>, BTreeSet<u16>>;

#[derive(Default)]
pub(super) struct Features {
    /// The tag of each feature, and the lookups that it has anywhere on the axes.
    features: Vec<(Tag, BTreeSet<u16>)>,
    /// For each script and language, the index of the feature that is required, and those of the others.
    scripts: BTreeMap<Tag, BTreeMap<Tag, (u16, Vec<u16>)>>,
}

impl Features {
    pub fn of(font: &Font, table: Table) -> Result<Self> {
        let tables = font.model.tables();
        let lists = match table {
            Table::Substitutions => {
                tables.gsub().map(|it| (it.script_list(), it.feature_list(), it.feature_variations()))
            }
            Table::Positions => tables.gpos().map(|it| (it.script_list(), it.feature_list(), it.feature_variations())),
        };
        let mut steps = 0;
        let read = match lists {
            Ok((Err(ReadError::NullOffset), ..) | (_, Err(ReadError::NullOffset), _)) | Err(_) => Ok(Self::default()),
            Ok((scripts, features, variations)) => {
                (|| Self::read(&scripts?, &features?, variations.transpose()?, &mut steps))()
            }
        };
        limits::check("steps in comparing layout rules", steps as f64, limits::LAYOUT_STEPS)
            .map_err(|it| font.blame(it))?;
        read.map_err(|_| font.blame(damaged(&format!("the features of its {} cannot be read", table.noun()))))
    }

    fn read(
        scripts: &ScriptList,
        list: &FeatureList,
        variations: Option<FeatureVariations>,
        steps: &mut usize,
    ) -> std::result::Result<Self, ReadError> {
        let mut indices = |list: &[skrifa::raw::types::BigEndian<u16>]| {
            *steps += 100 * (list.len() + 1);
            if *steps > limits::LAYOUT_STEPS {
                Err(ReadError::OutOfBounds)
            } else {
                Ok(list.iter().map(|index| index.get()).collect::<Vec<u16>>())
            }
        };
        let mut all = Self::default();
        for record in list.feature_records() {
            let feature: Feature = record.feature(list.offset_data())?;
            all.features.push((record.feature_tag(), indices(feature.lookup_list_indices())?.into_iter().collect()));
        }
        if let Some(variations) = variations {
            for record in variations.feature_variation_records() {
                let Some(table) = record.feature_table_substitution(variations.offset_data()).transpose()? else {
                    continue;
                };
                for other in table.substitutions() {
                    let lookups = indices(other.alternate_feature(table.offset_data())?.lookup_list_indices())?;
                    all.features
                        .get_mut(usize::from(other.feature_index()))
                        .into_iter()
                        .for_each(|it| it.1.extend(&lookups));
                }
            }
        }
        for record in scripts.script_records() {
            let script = record.script(scripts.offset_data())?;
            let named =
                script.lang_sys_records().iter().map(|it| (it.lang_sys_tag(), it.lang_sys(script.offset_data())));
            let languages = all.scripts.entry(record.script_tag()).or_default();
            for (tag, language) in script.default_lang_sys().map(|it| (DEFAULT_LANGUAGE, it)).into_iter().chain(named) {
                let language: LangSys = language?;
                languages.insert(tag, (language.required_feature_index(), indices(language.feature_indices())?));
            }
        }
        Ok(all)
    }

    /// The tag under which a shaper finds the rules for a script that has these `tags`.
    pub fn script_for(&self, tags: &[Tag]) -> Tag {
        let fallbacks = [b"DFLT", b"dflt", b"latn"].map(Tag::new);
        tags.iter().chain(&fallbacks).copied().find(|tag| self.scripts.contains_key(tag)).unwrap_or(fallbacks[0])
    }

    /// The languages that have rules of their own in `script`.
    pub fn languages(&self, script: Tag) -> impl Iterator<Item = Tag> {
        self.scripts.get(&script).into_iter().flat_map(BTreeMap::keys).copied().filter(|&tag| tag != DEFAULT_LANGUAGE)
    }

    pub fn lookups(&self, script: Tag, language: Option<Tag>) -> Lookups {
        let mut all = Lookups::from([(None, BTreeSet::new())]);
        let languages = self.scripts.get(&script);
        let chosen = languages.and_then(|all| language.and_then(|tag| all.get(&tag)).or(all.get(&DEFAULT_LANGUAGE)));
        let Some((required, others)) = chosen else { return all };
        for index in others.iter().chain([required]) {
            let Some((tag, lookups)) = self.features.get(usize::from(*index)) else { continue };
            let is_on = index == required || ALWAYS_ON.iter().any(|name| tag == *name);
            all.entry((!is_on).then_some(*tag)).or_default().extend(lookups);
        }
        all
    }

    /// The features that use each lookup.
    pub fn tags_by_lookup(&self) -> BTreeMap<u16, BTreeSet<Tag>> {
        let mut tags: BTreeMap<u16, BTreeSet<Tag>> = BTreeMap::new();
        for (tag, lookups) in &self.features {
            lookups.iter().for_each(|&lookup| _ = tags.entry(lookup).or_default().insert(*tag));
        }
        tags
    }
}

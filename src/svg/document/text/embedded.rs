//! The fonts that a document brings with it, by `@font-face`.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use cssparser::{Parser, UnicodeRange};

use super::face::Face;
use super::fonts::Request;
use crate::error::brief;
use crate::svg::document::css::{Declaration, Term, terms};
use crate::svg::document::links;
use crate::svg::document::reading::Reading;
use crate::{Error, ErrorKind, Result, Warning, limits};

/// One `@font-face`.
struct Rule<'a> {
    family: String,
    sources: &'a str,
    weights: [f64; 2],
    is_slanted: bool,
    /// The characters that it is for. With no ranges, it is for all.
    ranges: Vec<RangeInclusive<u32>>,
    /// A descriptor that changes the font, and is not applied.
    unsupported: Option<String>,
    /// The face, or why there is none, once it has been needed.
    loaded: Option<Result<Arc<Face>>>,
}

pub(super) struct Embedded<'a> {
    rules: Vec<Rule<'a>>,
    /// The rules of each family, by its name in lower case.
    families: HashMap<String, Vec<usize>>,
    /// Whether the document is itself an image in another.
    is_nested: bool,
}

impl<'a> Embedded<'a> {
    pub fn new(blocks: &[Vec<Declaration<'a>>], is_nested: bool) -> Result<Self> {
        limits::check("`@font-face` rules", blocks.len() as f64, limits::SVG_FONT_FACES)?;
        let (rules, mut families) =
            (blocks.iter().filter_map(|block| Rule::read(block)).collect::<Vec<_>>(), HashMap::new());
        for (index, rule) in rules.iter().enumerate() {
            families.entry(rule.family.to_lowercase()).or_insert_with(Vec::new).push(index);
        }
        Ok(Self { rules, families, is_nested })
    }

    /// The rules of the family `name` that are nearest in style, in the order in which they are tried for a character.
    pub fn find(&self, name: &str, request: &Request) -> Vec<usize> {
        let all = self.families.get(&name.to_lowercase()).map_or(&[][..], Vec::as_slice);
        let distance = |index: &usize| self.rules[*index].distance(request);
        let least = all.iter().map(distance).min();
        all.iter().rev().filter(|index| Some(distance(index)) == least).copied().collect()
    }

    pub fn has_ranges(&self, index: usize) -> bool {
        !self.rules[index].ranges.is_empty()
    }

    pub fn is_for(&self, index: usize, character: char) -> bool {
        let ranges = &self.rules[index].ranges;
        ranges.is_empty() || ranges.iter().any(|range| range.contains(&character.into()))
    }

    /// The face of a rule. If it has none, or not the one that a browser would make of it, `warnings` say so.
    pub fn face(
        &mut self,
        index: usize,
        request: &Request,
        reading: &Reading,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Arc<Face>>> {
        let rule = &mut self.rules[index];
        let loaded = rule.loaded.take().unwrap_or_else(|| rule.load(request, reading, self.is_nested));
        rule.loaded = Some(loaded.clone());
        let opening = || format!("the `@font-face` for {}", brief(&rule.family, 80));
        let mut warn = |warning: Warning| {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        };
        match loaded {
            Ok(face) => {
                if let Some(descriptor) = &rule.unsupported {
                    warn(Warning::new(format!("`{descriptor}` in {} is not applied", opening())));
                }
                if let Some(style) = rule.lacking(&face, request) {
                    warn(Warning::new(format!("{} has no {style} face, and none is made up", opening())));
                }
                Ok(Some(face))
            }
            Err(error) if error.kind() == ErrorKind::Limit => Err(error.within(&opening())),
            Err(error) => {
                let warning = Warning::new(format!("{} is not loaded, because {}", opening(), error.message()));
                warn(warning.with_help(error.help().unwrap_or("give the font's file with `--font`")));
                Ok(None)
            }
        }
    }
}

impl<'a> Rule<'a> {
    fn read(block: &[Declaration<'a>]) -> Option<Self> {
        let value = |name: &str| block.iter().rfind(|it| it.name == name).map(|it| it.value);
        let weight = |term: &Term| match term {
            Term::Number(weight, _) => *weight,
            _ if term.is("bold") => 700.0,
            _ => 400.0,
        };
        let weights = value("font-weight").and_then(terms).unwrap_or_default();
        let range = |text: &str| UnicodeRange::parse(&mut Parser::new(text.trim())).ok().map(|it| it.start..=it.end);
        let changes = |it: &&Declaration| {
            let is_change =
                it.name.ends_with("-override") || it.name.ends_with("-settings") || it.name == "size-adjust";
            is_change && !["normal", "100%"].contains(&it.value)
        };
        Some(Self {
            family: Term::name(&terms(value("font-family")?)?)?,
            sources: value("src")?,
            weights: [weights.first(), weights.last()].map(|term| term.map_or(400.0, weight)),
            is_slanted: value("font-style").is_some_and(|style| !style.eq_ignore_ascii_case("normal")),
            ranges: value("unicode-range").unwrap_or_default().split(',').filter_map(range).collect(),
            unsupported: block.iter().find(changes).map(|it| it.name.to_string()),
            loaded: None,
        })
    }

    /// How far the rule is from what is wanted, in the order that CSS gives.
    fn distance(&self, request: &Request) -> (bool, u8, u32) {
        let wanted = f64::from(request.weight);
        let own = wanted.max(self.weights[0]).min(self.weights[1]);
        let side = match wanted {
            400.0..=500.0 if (wanted..=500.0).contains(&own) => 0,
            ..=500.0 => 1 + u8::from(own > wanted),
            _ => u8::from(own < wanted),
        };
        (self.is_slanted != request.is_slanted(), side, (own - wanted).abs() as u32)
    }

    /// The style that a browser would imitate, because the face lacks it.
    fn lacking(&self, face: &Face, request: &Request) -> Option<&'static str> {
        let has_axis =
            |tags: &[&[u8; 4]]| face.font.model.axes().iter().any(|axis| tags.contains(&&axis.tag().to_be_bytes()));
        // Bit 0 of `macStyle` is bold, and bit 1 italic.
        let own = face.font.table(b"head").and_then(|head| head.get(45).copied()).unwrap_or_default();
        if request.is_bold() && self.weights[1] < 600.0 && own & 1 == 0 && !has_axis(&[b"wght"]) {
            return Some("bold");
        }
        (request.is_slanted() && !self.is_slanted && own & 2 == 0 && !has_axis(&[b"ital", b"slnt"])).then_some("italic")
    }

    /// The first of the sources that holds a font, or the fault of the last link.
    fn load(&self, request: &Request, reading: &Reading, is_nested: bool) -> Result<Arc<Face>> {
        let mut fault = Error::input("none of its sources is a link or the name of a font that is here");
        for source in Term::items(&terms(self.sources).unwrap_or_default()) {
            let face = match source.first() {
                Some(Term::Link(link)) => links::bytes(reading, link, is_nested).and_then(|bytes| {
                    let face = Face::of_file(&self.family, &bytes)?;
                    reading.count_font(&face.data).map(|()| face)
                }),
                Some(Term::Call(function, name)) if function == "local" => {
                    let fonts = reading.fonts()?;
                    let Some(index) = Term::name(name).and_then(|name| fonts.find(&name, request)) else { continue };
                    fonts.face(index)
                }
                _ => continue,
            };
            match face {
                Err(error) if error.kind() != ErrorKind::Limit => fault = error,
                done => return done,
            }
        }
        Err(fault)
    }
}

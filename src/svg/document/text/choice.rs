//! Choosing a font for each piece of text, and saying when it is not the one that was asked for.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::embedded::Embedded;
use super::face::Face;
use super::features::{self, Features};
use super::fonts::{Fonts, MONO, Request, SANS, SERIF};
use super::resolver::{ADD_FONTS, NamedFace, described};
use super::stand_ins::StandIn;
use crate::error::{brief, listed, suggestion};
use crate::svg::document::css::{Declaration, Style, Term, is_one_of, terms};
use crate::svg::document::reading::Reading;
use crate::{Result, Warning, limits};

/// Names that ask for whatever font of some kind the machine has, as the built-in families are.
const ANY_OF_A_KIND: &str = "sans mono system-ui ui-sans-serif ui-serif ui-monospace";

/// A face that may not have been read yet.
#[derive(Clone, Copy, PartialEq)]
enum Candidate {
    Embedded(usize),
    /// One of [`Fonts`], and whether the user chose it for this text.
    Installed(usize, bool),
    StandIn(StandIn),
}

/// A face, and what there is to say wherever it is used.
#[derive(Clone)]
struct Chosen {
    face: Arc<Face>,
    warnings: Vec<Warning>,
}

/// The faces for one [`Request`].
struct Choice {
    /// Those of the families in its list.
    listed: Vec<Candidate>,
    primary: Chosen,
    /// Whether the list comes down to one font of the user's.
    is_one_given_font: bool,
    /// Whether a `unicode-range` may give a character to another face, although the primary one has it.
    has_ranges: bool,
    /// The face of each cluster so far that the primary one lacks.
    fallbacks: HashMap<String, Chosen>,
}

/// The fonts of one document.
pub(crate) struct Typefaces<'a> {
    reading: &'a Reading<'a>,
    embedded: Embedded<'a>,
    choices: HashMap<Request, Choice>,
    /// Faces with features, by the address of the plain face.
    featured: HashMap<(usize, Features), Chosen>,
    /// The names given to usvg, by the addresses of a face and its fallbacks.
    names: HashMap<Vec<usize>, usize>,
    steps: usize,
}

impl<'a> Typefaces<'a> {
    pub fn new(reading: &'a Reading<'a>, rules: &[Vec<Declaration<'a>>], is_nested: bool) -> Result<Self> {
        let (choices, featured, names) = Default::default();
        Ok(Self { reading, embedded: Embedded::new(rules, is_nested)?, choices, featured, names, steps: 0 })
    }

    /// The first face of a style, which gives its lines their height.
    pub fn primary(&mut self, style: &Style) -> Result<Arc<Face>> {
        let face = self.choice(&Request::of(style))?.primary.face.clone();
        self.with_features(face, style, &mut Vec::new())
    }

    /// The parts of `text` that have one face each.
    pub fn runs(
        &mut self,
        text: &str,
        style: &Style,
        warnings: &mut Vec<Warning>,
    ) -> Result<Vec<(Range<usize>, Arc<Face>)>> {
        self.spend(10 * text.chars().count())?;
        let request = Request::of(style);
        let &mut Choice { ref primary, has_ranges, .. } = self.choice(&request)?;
        let primary = primary.clone();
        warnings.extend(primary.warnings);
        let mut runs: Vec<(Range<usize>, Arc<Face>)> = Vec::new();
        for (start, cluster) in text.grapheme_indices(true) {
            let is_open = has_ranges && !has_all(cluster, |character| character == ' ');
            let face = match !is_open && has_all(cluster, |character| primary.face.font.glyph_id(character).is_some()) {
                true => primary.face.clone(),
                false => self.fallback(cluster, &request, warnings)?,
            };
            match runs.last_mut() {
                Some((range, last)) if Arc::ptr_eq(last, &face) => range.end += cluster.len(),
                _ => runs.push((start..start + cluster.len(), face)),
            }
        }
        runs.into_iter().map(|(range, face)| Ok((range, self.with_features(face, style, warnings)?))).collect()
    }

    /// Whether the fallback for a `text` element is better left to usvg, which sets a whole line in the other font if
    /// it can. Its own suite expects that, and it garbles joined letters that have a span to themselves.
    pub fn leaves_fallback_to_usvg(&mut self, text: &str, style: &Style) -> Result<bool> {
        use Script::{Common, Cyrillic, Greek, Han, Hangul, Hebrew, Hiragana, Katakana, Latin};
        let choice = self.choice(&Request::of(style))?;
        let is_plain = |cluster: &str| {
            let scripts = [Common, Latin, Greek, Cyrillic, Hebrew, Han, Hiragana, Katakana, Hangul];
            cluster.chars().count() == 1 && cluster.chars().all(|character| scripts.contains(&character.script()))
        };
        let is_there = |cluster: &str| has_all(cluster, |it| choice.primary.face.font.glyph_id(it).is_some());
        Ok(choice.is_one_given_font || text.graphemes(true).any(|cluster| !is_there(cluster) && !is_plain(cluster)))
    }

    /// The family by which usvg is to ask for `face`, and to find its `fallbacks`.
    pub fn name(&mut self, face: &Arc<Face>, fallbacks: &[Arc<Face>]) -> String {
        NamedFace::family(self.number(face, fallbacks))
    }

    fn number(&mut self, face: &Arc<Face>, fallbacks: &[Arc<Face>]) -> usize {
        let key = std::iter::once(face).chain(fallbacks).map(address).collect();
        let fallbacks = fallbacks.iter().map(|face| self.number(face, &[])).collect();
        *self.names.entry(key).or_insert_with(|| {
            let faces = &mut self.reading.state().faces;
            faces.push(NamedFace { face: face.clone(), fallbacks });
            faces.len() - 1
        })
    }

    fn with_features(&mut self, face: Arc<Face>, style: &Style, warnings: &mut Vec<Warning>) -> Result<Arc<Face>> {
        let key = (address(&face), features::of(style));
        if key.1.is_empty() {
            return Ok(face);
        }
        if !self.featured.contains_key(&key) {
            let mut said = Vec::new();
            self.reading.count_font(&face.data)?;
            let face = features::applied(&face, &key.1, &mut said)?;
            self.featured.insert(key.clone(), Chosen { face, warnings: said });
        }
        warnings.extend(self.featured[&key].warnings.iter().cloned());
        Ok(self.featured[&key].face.clone())
    }

    fn choice(&mut self, request: &Request) -> Result<&mut Choice> {
        if !self.choices.contains_key(request) {
            let choice = self.choose(request)?;
            self.choices.insert(request.clone(), choice);
        }
        Ok(self.choices.get_mut(request).expect("it has just been put there"))
    }

    fn choose(&mut self, request: &Request) -> Result<Choice> {
        let fonts = self.reading.fonts()?;
        let names: Vec<_> = Term::items(&terms(&request.families).unwrap_or_default()).filter_map(Term::name).collect();
        let mut candidates = Vec::new();
        for (rank, name) in names.iter().enumerate() {
            candidates.extend(self.candidates(name, request, fonts).into_iter().map(|candidate| (rank, candidate)));
            self.spend(1 + candidates.len())?;
        }
        let last_resort = self.last_resort(&names, request, fonts);
        // A font that the user gives comes before a stand-in.
        let next = candidates.iter().map(|it| it.1).find(|it| !matches!(it, Candidate::StandIn(_)));
        if matches!(next.unwrap_or(last_resort), Candidate::Installed(_, true)) {
            candidates.retain(|(_, candidate)| !matches!(candidate, Candidate::StandIn(_)));
        }

        // Of a family that comes in parts, the one with the space is the first font.
        let (mut warnings, mut found) = (Vec::new(), None::<(usize, Candidate, Arc<Face>)>);
        let builtin = Candidate::Installed(fonts.given, false);
        for &(rank, candidate) in candidates.iter().chain(&[(names.len(), last_resort), (names.len(), builtin)]) {
            if found.as_ref().is_some_and(|(own, _, face)| *own < rank || face.font.glyph_id(' ').is_some()) {
                break;
            }
            let face = self.load(candidate, ' ', request, &mut warnings)?;
            found = face.map(|face| (rank, candidate, face)).or(found);
        }
        let (rank, first, face) = found.expect("the built-in font is always there");
        warnings.extend(self.substitution(&names, rank, first, &face, fonts));
        let listed: Vec<_> = candidates.into_iter().map(|(_, candidate)| candidate).collect();
        let is_one_given_font = matches!(first, Candidate::Installed(_, true)) && listed.iter().all(|it| *it == first);
        let has_ranges =
            listed.iter().any(|it| matches!(it, Candidate::Embedded(index) if self.embedded.has_ranges(*index)));
        Ok(Choice {
            has_ranges,
            listed,
            primary: Chosen { face, warnings },
            is_one_given_font,
            fallbacks: HashMap::new(),
        })
    }

    /// The family that a generic name such as `serif` stands for, and whether the user chose it.
    fn generic(&self, name: &str) -> Option<(&str, bool)> {
        let options = self.reading.options;
        let (chosen, default) = match name.to_ascii_lowercase().as_str() {
            "serif" => (&options.serif_family, SERIF),
            "sans-serif" => (&options.sans_serif_family, SANS),
            "monospace" => (&options.monospace_family, MONO),
            "cursive" => (&options.cursive_family, "cursive"),
            "fantasy" => (&options.fantasy_family, "fantasy"),
            _ => return None,
        };
        Some((chosen.as_deref().unwrap_or(default), chosen.is_some()))
    }

    /// The faces of one family in a list.
    fn candidates(&self, name: &str, request: &Request, fonts: &Fonts) -> Vec<Candidate> {
        let generic = self.generic(name);
        let name = generic.map_or(name, |(family, _)| family);
        let is_given = |index: usize| generic.map_or(index < fonts.given, |(_, is_chosen)| is_chosen);
        let installed = fonts.find(name, request).map(|index| Candidate::Installed(index, is_given(index)));
        let stand_in = || StandIn::find(name, request.is_bold(), request.is_slanted()).map(Candidate::StandIn);
        // The user's font of that name serves if the document's own cannot be loaded.
        self.embedded
            .find(name, request)
            .into_iter()
            .map(Candidate::Embedded)
            .chain(installed.or_else(stand_in))
            .collect()
    }

    /// The face for text whose families are all missing: the serif that the user chose, or else their first font
    /// file, or else the built-in family that the names suggest.
    fn last_resort(&self, names: &[String], request: &Request, fonts: &Fonts) -> Candidate {
        let options = self.reading.options;
        let wanted = names.join(" ").to_lowercase();
        let hints = |words: &[&str]| words.iter().any(|word| wanted.contains(word));
        let builtin = if hints(&["mono", "courier", "consol", "menlo"]) {
            MONO
        } else if hints(&["serif", "times", "georgia", "garamond"]) && !hints(&["sans"]) {
            SERIF
        } else {
            SANS
        };
        let serif = options.serif_family.as_ref().and_then(|_| self.candidates("serif", request, fonts).pop());
        let first_file = options.font.iter().flatten().next().and_then(|_| fonts.find(fonts.family(0), request));
        let builtin = Candidate::Installed(fonts.find(builtin, request).unwrap_or(fonts.given), false);
        serif.or(first_file.map(|index| Candidate::Installed(index, true))).unwrap_or(builtin)
    }

    /// What to say when text is set in `face`, which was found for the family at `rank` in the list, or after its end.
    fn substitution(
        &self,
        names: &[String],
        rank: usize,
        first: Candidate,
        face: &Face,
        fonts: &Fonts,
    ) -> Option<Warning> {
        let stands_in = matches!(first, Candidate::StandIn(_))
            && names
                .get(rank)
                .is_some_and(|name| !name.eq_ignore_ascii_case(&face.family) && self.generic(name).is_none());
        let missing = &names[..rank + usize::from(stands_in)];
        let help = match missing.first()? {
            generic if self.generic(generic).is_some() => {
                format!("{ADD_FONTS}, and name its family with `--{}-family`", generic.to_ascii_lowercase())
            }
            _ if stands_in => String::new(),
            name => format!("{ADD_FONTS}; {}", suggestion(name, fonts.families())),
        };
        let all = listed(missing.iter().map(|name| brief(self.generic(name).map_or(name, |(family, _)| family), 80)));
        let widths =
            if stands_in { format!(", which has the widths of {}", brief(&names[rank], 80)) } else { String::new() };
        let message = format!("there is no font for {all}, so the text is set in {}{widths}", face.family);
        // To go down the document's own list of families is to do as it asks.
        let is_as_asked = rank < names.len() || names.iter().any(|name| is_one_of(name, ANY_OF_A_KIND));
        let warning = if is_as_asked { Warning::note(message) } else { Warning::new(message) };
        Some(if help.is_empty() { warning } else { warning.with_help(help) })
    }

    /// The face of a candidate, unless it cannot be read or is not meant for `character`.
    fn load(
        &mut self,
        candidate: Candidate,
        character: char,
        request: &Request,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Arc<Face>>> {
        match candidate {
            Candidate::Embedded(index) if !self.embedded.is_for(index, character) => Ok(None),
            Candidate::Embedded(index) => self.embedded.face(index, request, self.reading, warnings),
            Candidate::StandIn(stand_in) => Ok(Some(stand_in.face())),
            Candidate::Installed(index, _) => {
                let fonts = self.reading.fonts()?;
                let unread = |error: crate::Error| {
                    warnings.push(Warning::new(format!(
                        "{} is not used, because {}",
                        fonts.family(index),
                        error.message()
                    )));
                };
                Ok(fonts.face(index).map_err(unread).ok())
            }
        }
    }

    /// The face for a cluster that the primary one lacks. If none has it, that is the primary one still.
    fn fallback(&mut self, cluster: &str, request: &Request, warnings: &mut Vec<Warning>) -> Result<Arc<Face>> {
        if !self.choices[request].fallbacks.contains_key(cluster) {
            let chosen = self.search(cluster, request)?;
            self.choice(request)?.fallbacks.insert(cluster.to_owned(), chosen);
        }
        let chosen = &self.choices[request].fallbacks[cluster];
        warnings.extend(chosen.warnings.iter().cloned());
        Ok(chosen.face.clone())
    }

    fn search(&mut self, cluster: &str, request: &Request) -> Result<Chosen> {
        let (fonts, choice) = (self.reading.fonts()?, &self.choices[request]);
        let (listed, primary, mut warnings) = (choice.listed.clone(), choice.primary.face.clone(), Vec::new());
        let character = cluster.chars().next().unwrap_or_default();
        // Other fonts are read only once they are known to have it.
        let others = fonts.fallbacks(request).into_iter().filter(|&index| has_all(cluster, |it| fonts.has(index, it)));
        self.spend(10 * listed.len())?;
        for (rank, candidate) in
            listed.iter().copied().chain(others.map(|it| Candidate::Installed(it, false))).enumerate()
        {
            let face = self.load(candidate, character, request, &mut warnings)?;
            let Some(face) = face.filter(|face| has_all(cluster, |it| face.font.glyph_id(it).is_some())) else {
                continue;
            };
            let (from, to) = (&primary.family, &face.family);
            let message = format!("{from} lacks {}, so {to} stands in", described(character));
            let warning = if rank < listed.len() { Warning::note(message) } else { Warning::new(message) };
            warnings.extend((from != to).then(|| warning.about(&format!("{to} for {from}"))));
            return Ok(Chosen { face, warnings });
        }
        Ok(Chosen { face: primary, warnings })
    }

    /// Counts work against the limit on setting text.
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        limits::check("steps in setting the text", self.steps as f64, limits::SVG_TEXT_STEPS)
    }
}

/// Whether a face that `has` some characters can set `cluster`. The shaper makes up spaces, and hides controls.
fn has_all(cluster: &str, has: impl Fn(char) -> bool) -> bool {
    cluster.chars().all(|character| match character {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FEFF}' => true,
        '\u{FE00}'..='\u{FE0F}' | '\u{E0000}'..='\u{E0FFF}' => true,
        _ => has(character) || (character.is_whitespace() && has(' ')),
    })
}

fn address(face: &Arc<Face>) -> usize {
    Arc::as_ptr(face).addr()
}

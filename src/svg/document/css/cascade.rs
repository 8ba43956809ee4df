//! Which declarations of a document's style sheets apply to each element, and which of them is the strongest.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use roxmltree::{Document, Node};
use selectors::SelectorList;
use selectors::context::{MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode, SelectorCaches};
use selectors::matching::{MatchingContext, matches_selector};
use selectors::parser::{Component, Selector};

use super::quantity::Units;
use super::selector::{Css, Element, Matching, Pseudo, SelectorReader};
use super::syntax::{self, Declaration, Item, declarations_among};
use super::term::{Term, terms};
use super::{conditions, is_one_of};
use crate::error::brief;
use crate::svg::document::xml;
use crate::{Result, Warning, Warnings, limits};

/// Matching recurses along a selector, so one longer than this is not supported.
const LONGEST_SELECTOR: usize = 2_000;
const SHORT_VALUE: usize = 256;
/// At-rules that show only in print or in motion, or through a property that is not supported.
const UNSEEN: &str =
    "charset page counter-style font-feature-values font-palette-values starting-style view-transition";

/// The text of a `style` element, and the media that it is for.
pub(crate) struct Sheet {
    text: String,
    media: String,
}

pub(crate) fn sheets(xml: &Document) -> Vec<Sheet> {
    let is_css = |node: &Node| {
        node.attribute("type").is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"))
    };
    let sheet = |node: Node| Sheet {
        text: node.children().filter(Node::is_text).filter_map(|child| child.text()).collect(),
        media: node.attribute("media").unwrap_or_default().to_owned(),
    };
    xml.descendants().filter(|node| node.has_tag_name("style")).filter(is_css).map(sheet).collect()
}

/// What an element must have for a rule to be worth trying on it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Name,
    Class,
    Id,
}

/// A selector, and the index of its block.
type Rule = (Selector<Css>, usize);

/// A run of declarations with the same selectors.
struct Block<'a> {
    declarations: Vec<Declaration<'a>>,
    /// Its place among the layers, level by level. What is in no further layer comes last.
    layer: Vec<usize>,
    /// What to say, in place of applying it, because its selector or its condition is not understood.
    doubt: Option<String>,
    /// The steps that it takes to try one of its selectors, which grow with each `&`.
    steps: usize,
}

/// The rules and the conditions round an item.
#[derive(Clone, Default)]
struct Nesting {
    selectors: Option<SelectorList<Css>>,
    length: usize,
    layer: Vec<usize>,
    doubt: Option<String>,
}

pub(crate) struct Cascade<'a> {
    /// The rules by what their subjects must have.
    keyed: HashMap<Key, HashMap<String, Vec<Rule>>>,
    unkeyed: Vec<Rule>,
    blocks: Vec<Block<'a>>,
    layers: HashMap<(Vec<usize>, String), usize>,
    matching: Matching,
    caches: SelectorCaches,
    units: Units<'static>,
    /// The descriptors of each `@font-face`.
    pub font_faces: Vec<Vec<Declaration<'a>>>,
    /// The names of the `@keyframes`.
    pub(super) animations: HashSet<String>,
    /// The variables that any rule sets.
    pub(super) variables: HashSet<String>,
}

impl<'a> Cascade<'a> {
    pub(super) fn new(
        xml: &Document,
        sheets: &'a [Sheet],
        units: Units<'static>,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let (keyed, unkeyed, blocks, layers, caches, font_faces, animations, variables) = Default::default();
        let matching = Matching::new(xml);
        let mut cascade =
            Self { keyed, unkeyed, blocks, layers, matching, caches, units, font_faces, animations, variables };
        for Sheet { text, media } in sheets {
            let all = Item::AtRule { name: "media".into(), prelude: media, items: Some(syntax::sheet(text)?) };
            cascade.add(vec![all], &Nesting::default(), &mut SelectorReader::default(), warnings)?;
        }
        Ok(cascade)
    }

    fn add(
        &mut self,
        items: Vec<Item<'a>>,
        outer: &Nesting,
        reader: &mut SelectorReader,
        said: &mut Warnings,
    ) -> Result<()> {
        let mut run = Vec::new();
        for item in items {
            if !matches!(item, Item::Declaration(_)) {
                self.add_block(std::mem::take(&mut run), outer)?;
            }
            let inner = match item {
                Item::Declaration(declaration) => {
                    run.push(declaration);
                    None
                }
                Item::Rule { items, .. } if items.is_empty() => None,
                Item::Rule { selectors, items } => nested(selectors, outer, reader, said).map(|inner| (inner, items)),
                Item::AtRule { name, prelude, items } => self.at_rule(&name, prelude, items, outer, reader, said),
            };
            if let Some((inner, items)) = inner {
                self.add(items, &inner, reader, said)?;
            }
        }
        self.add_block(run, outer)
    }

    /// Takes in an at-rule, and gives the items in it that are yet to be added.
    fn at_rule(
        &mut self,
        name: &str,
        prelude: &str,
        items: Option<Vec<Item<'a>>>,
        outer: &Nesting,
        reader: &mut SelectorReader,
        warnings: &mut Warnings,
    ) -> Option<(Nesting, Vec<Item<'a>>)> {
        let opening = brief(format!("@{name} {prelude}").trim_end(), 120);
        let holds = match name {
            "media" => conditions::media(prelude, self.units),
            "supports" => conditions::supports(prelude, self.units),
            "container" | "scope" => None,
            "layer" => {
                let layer = prelude.split(',').map(|name| self.layer(&outer.layer, name.trim())).last()?;
                return Some((Nesting { layer, ..outer.clone() }, items?));
            }
            _ => {
                match (name, &terms(prelude).unwrap_or_default()[..]) {
                    ("font-face", _) => self.font_faces.push(declarations_among(items?)),
                    ("keyframes" | "-webkit-keyframes", name) => self.animations.extend(Term::name(name)),
                    ("namespace", [prefix @ .., Term::Link(namespace) | Term::Text(namespace)]) => {
                        reader.namespaces.push((Term::joined(prefix), namespace.clone()));
                    }
                    ("import", _) => warnings.push(
                        Warning::new(format!("`{opening}` is not loaded"))
                            .with_help("copy its rules into the `<style>` element"),
                    ),
                    _ if name.starts_with('-') || is_one_of(name, UNSEEN) => {}
                    _ => warnings.push(Warning::new(format!("`{opening}` is not supported, and is left out"))),
                }
                return None;
            }
        };
        let doubt = holds.is_none().then(|| format!("the rules in `{opening}` are left out"));
        Some((
            Nesting { doubt: outer.doubt.clone().or(doubt), ..outer.clone() },
            items.filter(|_| holds != Some(false))?,
        ))
    }

    /// The place of the layer `name` inside `outer`. Layers are in the order in which they are first named.
    fn layer(&mut self, outer: &[usize], name: &str) -> Vec<usize> {
        let mut path = outer.to_vec();
        for part in name.split('.').take(limits::SVG_NESTING) {
            let next = self.layers.len();
            let part = if part.is_empty() { next.to_string() } else { part.to_owned() };
            path.push(*self.layers.entry((path.clone(), part)).or_insert(next));
        }
        path
    }

    fn add_block(&mut self, declarations: Vec<Declaration<'a>>, nesting: &Nesting) -> Result<()> {
        let Some(list) = nesting.selectors.as_ref().filter(|_| !declarations.is_empty()) else { return Ok(()) };
        self.matching.spend(list.len());
        self.check_steps()?;
        for selector in list.slice().iter().filter(|selector| selector.pseudo_element() != Some(&Pseudo::Never)) {
            let rules = match key(selector) {
                Some((key, name)) => self.keyed.entry(key).or_default().entry(name.to_owned()).or_default(),
                None => &mut self.unkeyed,
            };
            rules.push((selector.clone(), self.blocks.len()));
        }
        self.variables.extend(declarations.iter().filter(|it| it.name.starts_with("--")).map(|it| it.name.to_string()));
        let (layer, steps) = ([&nesting.layer[..], &[usize::MAX]].concat(), 1 + nesting.length / 64);
        self.blocks.push(Block { declarations, layer, doubt: nesting.doubt.clone(), steps });
        Ok(())
    }

    /// The declarations of `node`, with those that are `inline`, the strongest first. A rule that might apply too, but
    /// is not understood, goes to `doubts`.
    pub(super) fn declarations(
        &mut self,
        node: Node,
        inline: Vec<Declaration<'a>>,
        doubts: &mut Vec<String>,
    ) -> Result<Vec<Declaration<'a>>> {
        let mut found = self.matches(node, doubts)?;
        let (important, normal): (Vec<_>, Vec<_>) = inline.into_iter().rev().partition(|it| it.important);
        let of_sheets = |found: &[(u32, usize)], important: bool| {
            let all = found.iter().rev().flat_map(|&(_, block)| self.blocks[block].declarations.iter().rev());
            all.filter(|it| it.important == important).cloned().collect::<Vec<_>>()
        };
        // Importance turns the order of the layers round.
        found.sort_by_key(|&(specificity, block)| (Reverse(&self.blocks[block].layer), specificity, block));
        let strongest = [important, of_sheets(&found, true)];
        found.sort_by_key(|&(specificity, block)| (&self.blocks[block].layer, specificity, block));
        Ok(strongest.into_iter().chain([normal, of_sheets(&found, false)]).flatten().collect())
    }

    /// The specificity and the block of each selector that matches `node`.
    fn matches(&mut self, node: Node, doubts: &mut Vec<String>) -> Result<Vec<(u32, usize)>> {
        let classes = node.attribute("class").unwrap_or_default().split_whitespace().map(|class| (Key::Class, class));
        let keys =
            classes.chain([(Key::Name, node.tag_name().name())]).chain(node.attribute("id").map(|id| (Key::Id, id)));
        let keyed = keys.filter_map(|(key, name)| self.keyed.get(&key)?.get(name)).flatten();
        let mut found = Vec::new();
        for (selector, index) in keyed.chain(&self.unkeyed) {
            let (block, is_generated) = (&self.blocks[*index], selector.has_pseudo_element());
            self.matching.spend(block.steps);
            self.check_steps()?;
            let mode = if is_generated { MatchingMode::ForStatelessPseudoElement } else { MatchingMode::Normal };
            let (flags, invalidation) = (NeedsSelectorFlags::No, MatchingForInvalidation::No);
            let mut context =
                MatchingContext::new(mode, None, &mut self.caches, QuirksMode::NoQuirks, flags, invalidation);
            // Of SVG's own elements, only text has a pseudo-element: its first letter or line.
            let is_possible = !is_generated || xml::name(node).is_none_or(|name| name == "text");
            if !is_possible
                || !matches_selector(selector, 0, None, Element { node, matching: &self.matching }, &mut context)
            {
                continue;
            }
            match &block.doubt {
                Some(doubt) => doubts.push(doubt.clone()),
                None if is_generated => {
                    doubts.push("a rule for a pseudo-element such as `::before` is left out".into())
                }
                None => found.push((selector.specificity(), *index)),
            }
            // A long value takes long to read, and is read for each element.
            self.matching
                .spend(block.declarations.iter().map(|it| it.value.len().saturating_sub(SHORT_VALUE) + 1).sum());
        }
        self.check_steps().map(|()| found)
    }

    fn check_steps(&self) -> Result<()> {
        limits::check("steps in applying the style sheets", self.matching.steps.get() as f64, limits::SVG_STYLE_STEPS)
    }
}

/// The nesting inside a rule whose selectors are `text`, unless they cannot be read.
fn nested(text: &str, outer: &Nesting, reader: &SelectorReader, warnings: &mut Warnings) -> Option<Nesting> {
    let unsupported = || format!("the selector `{}` is not supported, so its rule is left out", brief(text, 80));
    let longest = text.split(',').map(str::len).max().unwrap_or_default();
    let parents = text.matches(['&', ',']).count() + 1;
    let length = outer.length.saturating_mul(parents).saturating_add(if text.contains(['(', '&']) {
        text.len()
    } else {
        longest
    });
    let is_short = longest <= LONGEST_SELECTOR && length <= limits::SVG_STYLE_STEPS;
    let Some((list, has_unknown)) = is_short.then(|| reader.read(text, outer.selectors.as_ref())).flatten() else {
        warnings.push(Warning::new(unsupported()));
        return None;
    };
    let doubt = outer.doubt.clone().or_else(|| has_unknown.then(unsupported));
    Some(Nesting { selectors: Some(list), length, layer: outer.layer.clone(), doubt })
}

/// Something that the subject of a selector must have.
fn key(selector: &Selector<Css>) -> Option<(Key, &str)> {
    let keys = selector.iter().filter_map(|part| match part {
        Component::LocalName(name) => Some((Key::Name, name.name.as_ref())),
        Component::Class(class) => Some((Key::Class, class.as_ref())),
        Component::ID(id) => Some((Key::Id, id.as_ref())),
        _ => None,
    });
    keys.max_by_key(|(key, _)| *key as u8)
}

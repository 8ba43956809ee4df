//! Which rules of a document's style sheets apply to each element.

use std::cell::Cell;
use std::collections::HashMap;

use roxmltree::Node;
use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};

use super::css::{self, Declaration};
use super::xml::brief;
use crate::{Result, Warning, Warnings, limits};

/// An attribute that only the root is said to have. As a selector it is as specific as `:root`, which simplecss lacks.
const ROOT: &str = "fairline-root";
/// Matching recurses along a selector, so one longer than this is not supported.
const LONGEST_SELECTOR: usize = 2_000;

/// The text of all style sheets in a document, ready for [`Cascade::new`].
pub(super) fn sheets(xml: &roxmltree::Document) -> Vec<String> {
    let is_css = |node: &Node| {
        node.attribute("type").is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"))
    };
    let text = |node: Node| node.children().filter(Node::is_text).filter_map(|child| child.text()).collect::<String>();
    let styles = xml.descendants().filter(|node| node.has_tag_name("style")).filter(is_css);
    styles.map(|node| css::without_comments(&text(node)).replace(":root", &format!("[{ROOT}]"))).collect()
}

/// What an element must have for a rule to be worth trying on it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Any,
    Name(&'a str),
    Class(&'a str),
    Id(&'a str),
}

#[derive(Default)]
pub(super) struct Cascade<'a> {
    /// Each selector, with the index of its block.
    rules: HashMap<Key<'a>, Vec<(Selector<'a>, usize)>>,
    blocks: Vec<Vec<Declaration<'a>>>,
    steps: Cell<usize>,
}

impl<'a> Cascade<'a> {
    pub fn new(sheets: &'a [String], warnings: &mut Warnings) -> Self {
        let mut cascade = Self::default();
        for (opening, block) in sheets.iter().flat_map(|sheet| css::statements(sheet)) {
            match opening.strip_prefix("@media").and_then(media_holds) {
                Some(true) => css::statements(block).for_each(|(opening, block)| cascade.add(opening, block, warnings)),
                Some(false) => {}
                None => cascade.add(opening, block, warnings),
            }
        }
        cascade
    }

    fn add(&mut self, opening: &'a str, block: &'a str, warnings: &mut Warnings) {
        if opening.starts_with('@') {
            return warnings.extend(dropped_rule(opening, block));
        }
        for text in css::split(opening, b',').filter(|_| !block.trim().is_empty()) {
            match key(text).and_then(|key| Some((key, Selector::parse(text)?))) {
                Some((key, selector)) => self.rules.entry(key).or_default().push((selector, self.blocks.len())),
                None => {
                    let text = brief(&text.replace(&format!("[{ROOT}]"), ":root"), 80);
                    warnings
                        .push(Warning::new(format!("the selector `{text}` is not supported, so its rule is left out")));
                }
            }
        }
        self.blocks.push(css::declarations(block).collect());
    }

    /// The declarations that the sheets give `node`, the weakest first.
    pub fn matching(&self, node: Node) -> Result<Vec<Declaration<'a>>> {
        let classes = node.attribute("class").unwrap_or_default().split_whitespace().map(Key::Class);
        let keys = [Key::Any, Key::Name(node.tag_name().name())].into_iter().chain(node.attribute("id").map(Key::Id));
        let rules: &HashMap<Key, _> = &self.rules;
        let mut found = Vec::new();
        for (selector, block) in keys.chain(classes).filter_map(|key| rules.get(&key)).flatten() {
            if selector.matches(&Element { node, steps: &self.steps }) {
                found.push((selector.specificity(), *block));
                self.steps.update(|steps| steps + self.blocks[*block].len());
            }
            self.steps.update(|steps| steps + 1);
            limits::check("steps in applying the style sheets", self.steps.get() as f64, limits::SVG_STYLE_STEPS)?;
        }
        found.sort_unstable();
        Ok(found.into_iter().flat_map(|(_, block)| &self.blocks[block]).copied().collect())
    }
}

/// Whether a media query holds for a still picture on a light screen, where that is plain.
fn media_holds(query: &str) -> Option<bool> {
    let query = query.to_ascii_lowercase().replace(char::is_whitespace, "");
    match query.trim_start_matches("only").trim_start_matches("screenand") {
        "all" | "screen" | "(prefers-color-scheme:light)" => Some(true),
        "print" | "(prefers-color-scheme:dark)" => Some(false),
        _ => None,
    }
}

fn dropped_rule(opening: &str, block: &str) -> Option<Warning> {
    let name = opening.split(|c: char| c.is_whitespace() || "\"'(".contains(c)).next()?;
    Some(match name {
        "@charset" | "@namespace" | "@page" => return None,
        "@import" => Warning::new(format!("`{}` is not loaded", brief(opening, 120)))
            .with_help("copy its rules into the `<style>` element"),
        "@font-face" => {
            let family = css::declarations(block).find(|it| it.name == "font-family").map_or("", |it| it.value);
            Warning::new(format!("the `@font-face` for {} is not loaded", brief(family, 80)))
                .with_help("give the font's file with `--font`")
        }
        _ if name.ends_with("keyframes") => Warning::new("the animation in `@keyframes` is not played"),
        _ => Warning::new(format!("the rules in `{}` are left out", brief(opening, 80))),
    })
}

/// The most telling part of a selector's subject, or `None` if the selector cannot be read.
fn key(selector: &str) -> Option<Key<'_>> {
    let mut key = Key::Any;
    for token in SelectorTokenizer::from(Some(selector).filter(|text| text.len() <= LONGEST_SELECTOR)?) {
        key = match token.ok()? {
            SelectorToken::TypeSelector(name) => Key::Name(name),
            SelectorToken::ClassSelector(class) => Key::Class(class),
            SelectorToken::IdSelector(id) => Key::Id(id),
            SelectorToken::DescendantCombinator
            | SelectorToken::ChildCombinator
            | SelectorToken::AdjacentCombinator => Key::Any,
            _ => key,
        };
    }
    Some(key)
}

/// An element that counts the steps taken from it, since backtracking can make their number exponential.
struct Element<'a, 'input> {
    node: Node<'a, 'input>,
    steps: &'a Cell<usize>,
}

impl<'a, 'input> Element<'a, 'input> {
    fn step(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        self.steps.update(|steps| steps + 1);
        node.filter(|_| self.steps.get() <= limits::SVG_STYLE_STEPS).map(|node| Self { node, steps: self.steps })
    }
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        if name == ROOT {
            return self.node.parent_element().is_none();
        }
        self.node.attribute(name).is_some_and(|value| {
            self.steps.update(|steps| steps + value.len() / 64);
            operator.matches(value)
        })
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}

//! Selectors, which the `selectors` crate parses and matches against our XML.

use std::cell::Cell;
use std::fmt;

use cssparser::{ParseError, Parser, ToCss};
use roxmltree::Node;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::matching::{ElementSelectorFlags, MatchingContext};
use selectors::parser::{NonTSPseudoClass, ParseRelative, PseudoElement, SelectorParseErrorKind};
use selectors::{OpaqueElement, SelectorImpl, SelectorList};

use super::is_one_of;
use crate::limits;
use crate::svg::document::xml;

/// The states that no element of a still picture is in.
const STATES: &str = "hover active focus focus-visible focus-within visited target checked disabled enabled host \
    fullscreen modal open popover-open";
/// Pseudo-elements that a still picture does not have.
const ABSENT: &str = "selection placeholder backdrop marker target-text";

#[derive(Clone, Debug)]
pub(super) struct Css;

impl SelectorImpl for Css {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = Pseudo;
    type PseudoElement = Pseudo;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Name(pub String);

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl precomputed_hash::PrecomputedHash for Name {
    fn precomputed_hash(&self) -> u32 {
        crc32fast::hash(self.0.as_bytes())
    }
}

/// A pseudo-class or pseudo-element that is not about the structure of the document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Pseudo {
    Never,
    Link,
    Language(String),
    /// It is taken to match, so that a rule with it is named if it might apply.
    Unknown,
}

impl ToCss for Pseudo {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, ":{self:?}")
    }
}

impl PseudoElement for Pseudo {}

impl NonTSPseudoClass for Pseudo {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

/// Reads the selectors of one sheet.
#[derive(Default)]
pub(super) struct SelectorReader {
    /// Each prefix that `@namespace` declares, with its namespace. The default one has an empty prefix.
    pub namespaces: Vec<(String, String)>,
    has_unknown: Cell<bool>,
}

impl SelectorReader {
    /// The selectors of a rule inside the rule `outer`, and whether they have a pseudo-class that is not known.
    pub fn read(&self, text: &str, outer: Option<&SelectorList<Css>>) -> Option<(SelectorList<Css>, bool)> {
        self.has_unknown.set(false);
        let relative = if outer.is_some() { ParseRelative::ForNesting } else { ParseRelative::No };
        let list = SelectorList::parse(self, &mut Parser::new(text), relative).ok()?;
        Some((outer.map(|outer| list.replace_parent_selector(outer)).unwrap_or(list), self.has_unknown.get()))
    }

    fn unknown(&self) -> Pseudo {
        self.has_unknown.set(true);
        Pseudo::Unknown
    }
}

type Parsed = Result<Pseudo, ParseError<SelectorParseErrorKind>>;

impl<'i> selectors::Parser<'i> for SelectorReader {
    type Impl = Css;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed {
        Ok(match name {
            _ if is_one_of(name, STATES) => Pseudo::Never,
            _ if is_one_of(name, "link any-link") => Pseudo::Link,
            _ => self.unknown(),
        })
    }

    fn parse_non_ts_functional_pseudo_class(&self, name: &str, input: &mut Parser<'i>, _: bool) -> Parsed {
        if name.eq_ignore_ascii_case("lang") {
            return Ok(Pseudo::Language(input.expect_ident_or_string()?.to_ascii_lowercase()));
        }
        while input.next().is_ok() {}
        Ok(if is_one_of(name, "host host-context") { Pseudo::Never } else { self.unknown() })
    }

    fn parse_pseudo_element(&self, name: &str) -> Parsed {
        Ok(if is_one_of(name, ABSENT) || name.starts_with('-') { Pseudo::Never } else { Pseudo::Unknown })
    }

    fn default_namespace(&self) -> Option<Name> {
        self.namespace_for_prefix(&Name::default())
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.namespaces.iter().rfind(|(own, _)| *own == prefix.0).map(|(_, namespace)| namespace.as_str().into())
    }
}

/// What the elements of one document share while they are matched.
#[derive(Debug)]
pub(super) struct Matching {
    /// A byte for each node, whose address stands for that node.
    addresses: Vec<u8>,
    /// Backtracking can make their number exponential.
    pub steps: Cell<usize>,
}

impl Matching {
    pub fn new(xml: &roxmltree::Document) -> Self {
        Self { addresses: vec![0; xml.descendants().len()], steps: Cell::new(0) }
    }

    pub fn spend(&self, steps: usize) {
        self.steps.update(|spent| spent.saturating_add(steps));
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Element<'a, 'input> {
    pub node: Node<'a, 'input>,
    pub matching: &'a Matching,
}

impl<'a, 'input> Element<'a, 'input> {
    fn step(&self, node: Option<Node<'a, 'input>>) -> Option<Self> {
        self.matching.spend(1);
        node.filter(|_| self.matching.steps.get() <= limits::SVG_STYLE_STEPS).map(|node| Self { node, ..*self })
    }

    fn reading<'v>(&self, value: &'v str) -> &'v str {
        self.matching.spend(1 + value.len() / 64);
        value
    }
}

impl selectors::Element for Element<'_, '_> {
    type Impl = Css;

    fn opaque(&self) -> OpaqueElement {
        OpaqueElement::new(&self.matching.addresses[self.node.id().get_usize()])
    }

    fn parent_element(&self) -> Option<Self> {
        self.step(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step(self.node.prev_sibling_element())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.step(self.node.next_sibling_element())
    }

    fn first_element_child(&self) -> Option<Self> {
        self.step(self.node.first_element_child())
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.node.tag_name().name() == name.0
    }

    fn has_namespace(&self, namespace: &Name) -> bool {
        self.node.tag_name().namespace().unwrap_or(xml::SVG) == namespace.0
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node.tag_name() == other.node.tag_name()
    }

    fn attr_matches(
        &self,
        within: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        let is_within = |own: Option<&str>| match within {
            NamespaceConstraint::Any => true,
            NamespaceConstraint::Specific(namespace) => own.unwrap_or_default() == namespace.0,
        };
        let mut named = self.node.attributes().filter(|it| it.name() == name.0 && is_within(it.namespace()));
        named.any(|attribute| test.eval_str(self.reading(attribute.value())))
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.node.attribute("id") == Some(&id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.reading(self.node.attribute("class").unwrap_or_default()).split_whitespace().any(|own| own == class.0)
    }

    fn match_non_ts_pseudo_class(&self, class: &Pseudo, _: &mut MatchingContext<Css>) -> bool {
        match class {
            Pseudo::Never => false,
            Pseudo::Link => self.is_link(),
            Pseudo::Language(wanted) => {
                let own = self.node.ancestors().flat_map(|node| node.attributes()).find(|it| it.name() == "lang");
                own.is_some_and(|own| (own.value().to_ascii_lowercase() + "-").starts_with(&format!("{wanted}-")))
            }
            Pseudo::Unknown => true,
        }
    }

    fn is_link(&self) -> bool {
        self.node.tag_name().name() == "a" && xml::href(self.node).is_some()
    }

    fn is_empty(&self) -> bool {
        !self.node.children().any(|child| child.is_element() || child.is_text())
    }

    fn is_root(&self) -> bool {
        self.node.parent_element().is_none()
    }

    // The rest is for browsers: shadow trees, HTML's letter case, and restyling.

    fn match_pseudo_element(&self, _: &Pseudo, _: &mut MatchingContext<Css>) -> bool {
        false
    }

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn is_html_element_in_html_document(&self) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut selectors::bloom::BloomFilter) -> bool {
        false
    }
}

//! The style of an element: for each property, the strongest declaration that can be used.

use std::borrow::Cow;
use std::rc::Rc;

use kurbo::Size;
use roxmltree::{Document, NS_XML_URI, Node};

use super::cascade::{Cascade, Sheet};
use super::properties::{self, Property, Role, is_presentation_attribute};
use super::quantity::Units;
use super::syntax::{self, Declaration};
use super::term::{Term, terms};
use super::values::{Axis, Context, STRETCHES};
use super::variables::{self, Scope, Variables};
use super::{color, is_one_of, shorthands};
use crate::error::brief;
use crate::sort::IndirectSort;
use crate::svg::document::xml;
use crate::{Color, Result, Warning, Warnings, limits};

pub(crate) const DEFAULT_FONT_SIZE: f64 = 16.0;

pub(crate) struct Style {
    /// The values that the element itself sets, as usvg spells them.
    own: Vec<(&'static Property, String)>,
    parent: Option<Rc<Self>>,
    units: Units<'static>,
    pub scope: Scope,
    pub color: Color,
}

impl Style {
    /// The value that the element itself gives a property.
    pub fn own(&self, name: &str) -> Option<&str> {
        let value = self.own.iter().find(|(property, _)| property.name == name).map(|(_, value)| value.as_str())?;
        if value == "inherit" { self.parent.as_ref()?.own(name) } else { Some(value) }
    }

    pub fn parent(&self) -> Option<&Self> {
        self.parent.as_deref()
    }

    /// Each property that the element itself sets, with its value, which may be `inherit`.
    pub fn all(&self) -> impl Iterator<Item = (&'static str, Role, &str)> {
        self.own.iter().map(|(property, value)| (property.name, property.role, value.as_str()))
    }

    /// The value of a property: the element's own, an inherited one or the initial one.
    pub fn get(&self, name: &str) -> &str {
        let (_, property) = properties::find(name).expect("only supported properties are asked for");
        self.set(property).unwrap_or(property.initial)
    }

    fn set(&self, property: &Property) -> Option<&str> {
        let mut styles =
            std::iter::successors(Some(self), |style| style.parent.as_deref().filter(|_| property.is_inherited));
        styles.find_map(|style| style.own(property.name))
    }

    /// Whether a property has other than its initial value.
    pub fn has(&self, name: &str) -> bool {
        properties::find(name)
            .is_some_and(|(_, property)| self.set(property).is_some_and(|value| value != property.initial))
    }

    /// A property as a number of pixels, unless it is a word, or a percentage where there is no `whole`.
    pub fn length(&self, name: &str, whole: Option<f64>) -> Option<f64> {
        self.length_of(self.get(name), whole)
    }

    pub fn length_of(&self, value: &str, whole: Option<f64>) -> Option<f64> {
        let [term] = &terms(value)?[..] else { return None };
        Units { whole, ..self.units }.length(term)
    }

    pub fn color_of(&self, name: &str) -> Color {
        let value = terms(self.get(name)).unwrap_or_default();
        value.first().and_then(|term| color::color(term, self.color, self.units)).unwrap_or(Color::NONE)
    }

    pub fn font_size(&self) -> f64 {
        // Browsers have a smaller default for this one family.
        let is_sized = || properties::find("font-size").is_some_and(|(_, size)| self.set(size).is_some());
        if self.get("font-family") == "monospace" && !is_sized() { 13.0 } else { self.units.font_size }
    }

    pub fn font_weight(&self) -> f64 {
        self.get("font-weight").parse().unwrap_or(400.0)
    }

    /// The width of the font: its place among the nine of CSS, and its percentage.
    pub fn font_stretch(&self) -> (usize, f64) {
        let index = STRETCHES.iter().position(|(word, _)| *word == self.get("font-stretch")).unwrap_or(4);
        (index, STRETCHES[index].1)
    }

    pub(super) fn units(&self) -> Units<'static> {
        self.units
    }
}

/// Something in an element's style that is not applied, and where it would show.
pub(crate) struct Loss {
    pub warning: Warning,
    pub role: Role,
    /// The supported property whose value it is, or nothing.
    pub property: &'static str,
    /// Whether a browser leaves it out too.
    pub is_as_in_browser: bool,
}

/// An element to be styled.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a, 'input, 'b> {
    pub node: Node<'a, 'input>,
    pub parent: Option<&'b Rc<Style>>,
    pub viewport: Size,
    /// The style that a browser gives it, which is weaker than all else.
    pub defaults: &'b [Declaration<'b>],
}

/// A value that a declaration offers for one property.
struct Offer<'a> {
    rank: usize,
    property: &'static Property,
    value: Value<'a>,
    source: &'a Declaration<'a>,
    is_attribute: bool,
}

enum Value<'a> {
    Text(Cow<'a, str>),
    /// A variable in it has no value.
    Unresolved,
    /// It is part of a shorthand that cannot be read.
    Unread,
}

/// Works out the styles of one document's elements.
pub(crate) struct Styler<'a> {
    pub cascade: Cascade<'a>,
    variables: Variables,
    units: Units<'static>,
}

impl<'a> Styler<'a> {
    pub fn new(xml: &Document, sheets: &'a [Sheet], page: Size, warnings: &mut Warnings) -> Result<Self> {
        let (font_size, root_font_size) = (DEFAULT_FONT_SIZE, DEFAULT_FONT_SIZE);
        let units = Units { font_size, root_font_size, page, whole: None, channels: &[] };
        Ok(Self { cascade: Cascade::new(xml, sheets, units, warnings)?, variables: Variables::default(), units })
    }

    pub fn style(&mut self, subject: Subject<'a, '_, '_>, losses: &mut Vec<Loss>) -> Result<Rc<Style>> {
        let Subject { node, parent, viewport, defaults } = subject;
        let (inline, mut doubts) = (node.attribute("style").map(syntax::declarations), Vec::new());
        let declarations = self.cascade.declarations(node, inline.unwrap_or_default(), &mut doubts)?;
        limits::check("style declarations on one element", declarations.len() as f64, limits::SVG_ATTRIBUTES)?;
        losses.extend(doubts.into_iter().map(|doubt| lost(doubt, Role::Paint)));
        let scope = self.variables.scope(parent.map(|parent| parent.scope).unwrap_or_default(), &declarations)?;
        let (units, color) = parent.map_or((self.units, Color::BLACK), |parent| (parent.units, parent.color));
        let mut style = Style { own: Vec::new(), parent: parent.cloned(), units, scope, color };

        let (attributes, mut offers, mut unsupported) = (presentation_attributes(node), Vec::new(), Vec::new());
        let sources = declarations.iter().map(|it| (it, false)).chain(attributes.iter().map(|it| (it, true)));
        for (source, is_attribute) in sources.chain(defaults.iter().rev().map(|it| (it, false))) {
            let is_supported =
                source.name.starts_with("--") || self.offer(source, is_attribute, &style, &mut offers)?;
            if !is_supported && !unsupported.iter().any(|known: &&Declaration| known.name == source.name) {
                unsupported.push(source);
            }
        }
        offers.sort_indirectly_by_key(|offer| offer.rank);
        for rivals in offers.chunk_by(|a, b| a.rank == b.rank) {
            let weight =
                parent.filter(|_| rivals[0].property.name == "font-weight").map_or(400.0, |it| it.font_weight());
            let context = Context { units: style.units, viewport, color: style.color, weight, is_attribute: false };
            if let Some(value) = rivals.iter().find_map(|offer| self.accept(offer, context, losses)).flatten() {
                style.set_own(rivals[0].property, value);
            }
        }
        for source in unsupported {
            losses.extend(self.unsupported(source, &style)?);
        }
        losses.extend(self.animation(&style));
        Ok(Rc::new(style))
    }

    /// An attribute that is no property, with its variables replaced and its lengths in units that usvg knows.
    pub fn attribute<'v>(&mut self, name: &str, value: &'v str, style: &Style, viewport: Size) -> Result<Cow<'v, str>> {
        let resolved = if variables::are_in(value) { self.variables.resolve(value, style.scope)? } else { None };
        let value = resolved.map_or(Cow::Borrowed(value), Cow::Owned);
        let axis = match name {
            "x" | "x1" | "x2" | "cx" | "dx" | "fx" | "rx" | "width" => Axis::Across,
            "y" | "y1" | "y2" | "cy" | "dy" | "fy" | "ry" | "height" => Axis::Down,
            "r" | "textLength" | "startOffset" => Axis::Diagonal,
            _ => return Ok(value),
        };
        if svgtypes::LengthListParser::from(&*value).all(|length| length.is_ok()) {
            return Ok(value);
        }
        let context = Context { units: style.units, viewport, color: style.color, weight: 400.0, is_attribute: true };
        let lengths = terms(&value).and_then(|terms| {
            let lengths = terms.iter().filter(|term| **term != Term::Sign(',')).map(|term| context.length(term, axis));
            lengths.collect::<Option<Vec<_>>>()
        });
        Ok(lengths.map_or(value, |lengths| lengths.join(" ").into()))
    }

    /// Adds what a declaration offers for each property that it sets. Gives false if its name is not supported.
    fn offer<'d>(
        &mut self,
        source: &'d Declaration,
        is_attribute: bool,
        style: &Style,
        offers: &mut Vec<Offer<'d>>,
    ) -> Result<bool> {
        let (own_name, longhands) = ([&*source.name], shorthands::longhands(&source.name));
        if longhands.is_none() && properties::find(&source.name).is_none() {
            return Ok(false);
        }
        let text = match variables::are_in(source.value) {
            true => self.variables.resolve(source.value, style.scope)?.map(Cow::Owned),
            false => Some(Cow::Borrowed(source.value)),
        };
        let parts = longhands.and(text.as_ref()).map(|text| shorthands::values(&source.name, text, style.units));
        let names = longhands.unwrap_or(&own_name).iter().filter_map(|name| properties::find(name));
        for (index, (rank, property)) in names.enumerate() {
            let value = match (&text, &parts) {
                (None, _) => Value::Unresolved,
                (Some(text), None) => Value::Text(text.clone()),
                (_, Some(Some(parts))) => Value::Text(parts[index].clone().into()),
                (_, Some(None)) => Value::Unread,
            };
            offers.push(Offer { rank, property, value, source, is_attribute });
        }
        Ok(true)
    }

    /// Settles a property by this offer, to a value or to none of the element's own. `None` passes to the next offer.
    fn accept(&self, offer: &Offer, context: Context, losses: &mut Vec<Loss>) -> Option<Option<String>> {
        let &Offer { property, source, is_attribute, .. } = offer;
        let text = match &offer.value {
            Value::Text(text) => text,
            Value::Unread => "",
            Value::Unresolved => {
                losses.push(self.unresolved(source, property));
                return Some(None);
            }
        };
        let is = |word| text.eq_ignore_ascii_case(word);
        if is("unset") || is("revert") || (is("inherit") && property.is_inherited) {
            return Some(None);
        }
        if is("initial") || is("inherit") {
            return Some(Some(if is("initial") { property.initial } else { "inherit" }.to_owned()));
        }
        // Unlike SVG's other lengths, these two need their unit in CSS.
        let lacks_unit = matches!(property.name, "width" | "height") && text.parse().is_ok_and(|size: f64| size != 0.0);
        let read = property.grammar.read(property.name, text, &Context { is_attribute, ..context });
        if let Some(value) = read.filter(|_| !lacks_unit) {
            return Some(Some(value).filter(|value| property.name != "color" || value != "currentColor"));
        }
        let declaration = described(source);
        // All the words that a browser knows for a baseline or a weight are supported.
        let is_no_word = property.name.ends_with("-baseline")
            || (source.name == "font-weight" && text.bytes().all(|byte| byte.is_ascii_alphabetic()));
        if is_no_word || is_no_value(if text.is_empty() { source.value } else { text }) {
            let note = Warning::note(format!("`{declaration}` is not valid, and is left out as in a browser"));
            losses.extend((!source.value.is_empty()).then_some(Loss {
                warning: note,
                role: property.role,
                property: property.name,
                is_as_in_browser: true,
            }));
            return None;
        }
        let role = if source.name == "font" { Role::Text } else { property.role };
        let loss = lost(format!("the style `{declaration}` is not supported, and is left out"), role);
        let loss = Loss { property: property.name, ..loss };
        if losses.last().is_none_or(|last| last.warning != loss.warning) {
            losses.push(loss);
        }
        // resvg's suite has such text set in the default family.
        (is_attribute && property.name == "font-family").then(|| Some(String::new()))
    }

    fn unresolved(&self, source: &Declaration, &Property { name, role, .. }: &Property) -> Loss {
        let message = format!("the style `{}` is left out, because its variable has no value", described(source));
        // A variable that no rule sets is probably meant to come from a page round the document.
        let mut words = source.value.split(['(', ')', ',', ' ']);
        let is_own =
            words.any(|word| self.cascade.variables.contains(word)) || matches!(role, Role::Layout | Role::Frame);
        let warning = if is_own { Warning::note(message) } else { Warning::new(message) };
        let warning = warning.with_help("set the variable, or give a fallback, as in `var(--ink, black)`");
        Loss { warning, role, property: name, is_as_in_browser: true }
    }

    /// The loss of a declaration whose property is not supported, unless it asks for nothing.
    fn unsupported(&mut self, source: &Declaration, style: &Style) -> Result<Option<Loss>> {
        let Some(role) = properties::role_of_unsupported(&source.name) else { return Ok(None) };
        let value = self.variables.resolve(source.value, style.scope)?.unwrap_or_default();
        let message = format!("the style `{}` is not supported, and is left out", described(source));
        Ok((!is_idle(&source.name, &value, style)).then(|| lost(message, role)))
    }

    fn animation(&self, style: &Style) -> Option<Loss> {
        let names = terms(style.own("animation-name")?)?.into_iter().filter_map(|term| Term::name(&[term]));
        let name = names.into_iter().find(|name| self.cascade.animations.contains(name))?;
        Some(lost(format!("the animation in `@keyframes {}` is not played", brief(&name, 60)), Role::Paint))
    }
}

impl Style {
    fn set_own(&mut self, property: &'static Property, value: String) {
        if property.name == "font-size" {
            self.units.font_size = self.length_of(&value, Some(self.units.font_size)).unwrap_or_default().max(0.0);
            if self.parent.is_none() {
                self.units.root_font_size = self.units.font_size;
            }
        } else if property.name == "color" {
            self.color = value.parse().unwrap_or(self.color);
        }
        self.own.push((property, value));
    }
}

/// The attributes of an SVG element that set properties.
fn presentation_attributes<'a>(node: Node<'a, '_>) -> Vec<Declaration<'a>> {
    let declaration = |attribute: roxmltree::Attribute<'a, '_>| {
        let (name, value) = match (attribute.namespace(), attribute.name(), attribute.value().trim()) {
            (Some(NS_XML_URI), "space", "preserve") => ("white-space-collapse", "preserve"),
            (Some(NS_XML_URI), "space", _) => ("white-space-collapse", "collapse"),
            (None | Some(xml::SVG), name, value) if is_presentation_attribute(name) => (name, value),
            _ => return None,
        };
        Some(Declaration { name: name.into(), value, important: false })
    };
    node.attributes().filter(|_| xml::name(node).is_some()).filter_map(declaration).collect()
}

/// Whether a property that is not supported changes nothing with this value.
fn is_idle(name: &str, value: &str, style: &Style) -> bool {
    let is_nothing = |word: &str| is_one_of(word, "none normal auto initial inherit unset revert 0 0px manual");
    let is_of_a_side =
        ["border-top", "border-right", "border-bottom", "border-left"].iter().any(|it| name.starts_with(it));
    let mut words = value.split_ascii_whitespace();
    match name {
        "all" => false,
        "background-clip" => words.all(|word| is_nothing(word) || is_one_of(word, "border-box padding-box")),
        // Even `none` takes a side from a border.
        _ if is_of_a_side && !name.ends_with("-radius") && style.has("border-style") => false,
        _ if name.starts_with("border-") && name.ends_with("-color") => true,
        "border-top" | "border-right" | "border-bottom" | "border-left" | "outline" if !value.is_empty() => {
            words.any(is_nothing)
        }
        _ => words.all(is_nothing),
    }
}

/// Whether a value is what a script writes when it has none, or is negative where it may not be.
fn is_no_value(value: &str) -> bool {
    let is_negative =
        value.strip_prefix('-').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '.'));
    is_negative || ["", "null", "none"].contains(&value) || ["NaN", "undefined"].iter().any(|word| value.contains(word))
}

fn described(declaration: &Declaration) -> String {
    brief(&format!("{}: {}", declaration.name, declaration.value), 80)
}

fn lost(message: String, role: Role) -> Loss {
    Loss { warning: Warning::new(message), role, property: "", is_as_in_browser: false }
}

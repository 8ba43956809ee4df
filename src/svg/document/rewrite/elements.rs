//! Writing one element, with its style as attributes.

use std::rc::Rc;

use kurbo::Size;
use roxmltree::{NS_XML_URI, Node};

use super::attributes::Attributes;
use super::losses::Shown;
use super::{Context, Writer, unsupported, viewport};
use crate::error::brief;
use crate::svg::document::css::{self, Loss, Role, Style, Subject};
use crate::svg::document::xml::{self, SVG, XLINK};
use crate::svg::write::escaped;
use crate::{Result, Warning};

/// The attributes that CSS can set too.
const GEOMETRY: [&str; 10] = ["x", "y", "width", "height", "rx", "ry", "cx", "cy", "r", "d"];
/// The feature that diagram editors test for before they use `foreignObject`.
const EXTENSIBILITY: &str = "http://www.w3.org/TR/SVG11/feature#Extensibility";

/// An element whose opening tag is about to be written.
pub(super) struct Element<'a, 'input, 'b> {
    pub node: Node<'a, 'input>,
    pub name: &'a str,
    pub style: &'b Rc<Style>,
    /// Its id and its properties, which could as well be on a group round it.
    pub properties: Attributes<'b>,
    /// Its other attributes.
    pub attributes: Attributes<'b>,
    /// The context of what is inside it.
    pub inner: Context,
}

impl<'a, 'input> Writer<'a, 'input> {
    /// Writes an element. Gives whether a `switch` would choose it.
    pub(super) fn element(&mut self, node: Node<'a, 'input>, id: Option<&str>, outer: &Context) -> Result<bool> {
        self.elements += 1;
        self.check_size()?;
        let Some(name) = xml::name(node).filter(|name| unsupported::is_read(name)) else {
            return self.unread(node, id, outer).map(|()| false);
        };
        if name == "style" {
            return Ok(false);
        }
        let (subject, mut losses) =
            (Subject { node, parent: outer.style.as_ref(), viewport: outer.viewport, defaults: &[] }, Vec::new());
        let style = self.styler.style(subject, &mut losses)?;
        let is_definition = matches!(name, "defs" | "clipPath" | "mask" | "marker" | "pattern" | "filter")
            || name.ends_with("Gradient")
            || (name == "symbol" && outer.copies == 0);
        let is_unseen = is_definition || style.get("display") == "none" || lacks_extension(node);
        let shown = self.losses.shown(if is_unseen { Shown::Never } else { outer.shown }, id);
        let inner =
            Context { style: Some(style.clone()), shown, is_in_clip: outer.is_in_clip || name == "clipPath", ..*outer };

        let (properties, attributes) = (properties(&style, id), self.attributes(node, name, &style, outer)?);
        let mut element = Element { node, name, style: &style, properties, attributes, inner };
        self.report_losses(&element, losses);
        self.follow_links(&mut element)?;
        let measure = self.place(&mut element);
        if matches!(name, "svg" | "symbol") {
            element.inner.viewport = inner_viewport(&element, outer);
        }
        match name {
            "foreignObject" => return Ok(self.label(element)? && is_unconditional(node)),
            "text" => self.text(element)?,
            _ if xml::is_shape(name) => self.shape(element, measure)?,
            _ if outer.style.is_none() => self.root(element)?,
            _ => self.container(&element)?,
        }
        Ok(xml::is_drawable(name) && is_unconditional(node))
    }

    /// Writes an element that is not drawn, since a `use` or a `tref` can still reach into it.
    fn unread(&mut self, node: Node<'a, 'input>, id: Option<&str>, outer: &Context) -> Result<()> {
        // Other namespaces hold editors' notes, which no viewer draws.
        if let Some(warning) = xml::name(node).and_then(|name| unsupported::element(node, name)) {
            self.leave_out(node, outer, warning);
        }
        let name = xml::name(node).unwrap_or("other:element");
        self.open(name, &[&id.into_iter().fold(Attributes::default(), |all, id| all.with("id", id))]);
        self.children(node, &Context { shown: Shown::Never, ..outer.clone() })?;
        self.out.extend(["</", name, ">"]);
        Ok(())
    }

    pub(super) fn leave_out(&mut self, node: Node, context: &Context, warning: Warning) {
        if !matches!(context.shown, Shown::Never) {
            self.has_lost_labels |= matches!(xml::name(node), Some("foreignObject" | "flowRoot"));
            self.undrawn.add_element(node);
        }
        self.losses.report(node, context.shown, warning);
    }

    fn container(&mut self, element: &Element<'a, 'input, '_>) -> Result<()> {
        let Element { node, properties, attributes, inner, .. } = element;
        let name = match element.name {
            "switch" if self.holds_picked(*node, inner) => "g",
            // A trial needs only its frame.
            "image" if self.is_trial => "rect",
            name => name,
        };
        self.open(name, &[properties, attributes]);
        self.children(*node, inner)?;
        self.out.extend(["</", name, ">"]);
        Ok(())
    }

    pub(super) fn open(&mut self, name: &str, lists: &[&Attributes]) {
        self.out.extend(["<", name]);
        lists.iter().for_each(|attributes| attributes.write(&mut self.out));
        self.out.push('>');
    }

    fn holds_picked(&self, node: Node, context: &Context) -> bool {
        context.copies == 0 && self.picked.as_ref().is_some_and(|picked| picked.around.contains(&node.id()))
    }

    pub(super) fn children(&mut self, node: Node<'a, 'input>, context: &Context) -> Result<()> {
        let (hides, unseen) = (self.holds_picked(node, context), Context { shown: Shown::Never, ..context.clone() });
        let (is_switch, mut is_chosen) = (node.has_tag_name("switch") && !hides, false);
        for child in node.children() {
            if child.is_text() {
                self.out += &escaped(child.text().unwrap_or_default());
            } else if child.is_element() {
                let is_picked =
                    self.picked.as_ref().is_some_and(|picked| picked.node == child && !picked.is_definition);
                let is_hidden = hides && !is_picked && !self.holds_picked(child, context);
                self.out += if is_hidden { "<defs>" } else { "" };
                let id = self.id_of(child, context);
                is_chosen |=
                    self.element(child, id, if is_hidden || is_chosen { &unseen } else { context })? && is_switch;
                self.out += if is_hidden { "</defs>" } else { "" };
            }
        }
        Ok(())
    }

    /// The id that an element keeps: none in a copy, and none that an earlier element has.
    pub(super) fn id_of(&self, node: Node<'a, 'input>, context: &Context) -> Option<&'a str> {
        node.attribute("id").filter(|id| context.copies == 0 && self.ids.get(id) == Some(node))
    }

    /// The attributes of an element that are not properties.
    pub(super) fn attributes<'b>(
        &mut self,
        node: Node<'a, 'input>,
        name: &str,
        style: &'b Style,
        outer: &Context,
    ) -> Result<Attributes<'b>>
    where
        'a: 'b,
    {
        let mut attributes = Attributes::default();
        for attribute in node.attributes().filter(|it| matches!(it.namespace(), None | Some(SVG | XLINK | NS_XML_URI)))
        {
            let (name, value) =
                (if attribute.name() == "space" { "xml:space" } else { attribute.name() }, attribute.value());
            let is_done = matches!(
                name,
                "id" | "href" | "style" | "class" | "xmlns" | "mix-blend-mode" | "isolation" | "font-kerning"
            ) || name.starts_with("data-")
                || css::is_presentation_attribute(name)
                || (name == "requiredFeatures" && value.trim() == EXTENSIBILITY)
                || (name == "requiredExtensions" && !lacks_extension(node));
            // usvg goes by the local name alone.
            if !is_done && attributes.get(name).is_none() {
                attributes.set(name, self.styler.attribute(name, value, style, outer.viewport)?);
            }
        }
        for property in GEOMETRY.into_iter().filter(|property| has_geometry(name, property)) {
            match style.own(property) {
                Some("auto" | "none") => attributes.remove(property),
                Some(value) => attributes.set(property, value),
                None => {}
            }
        }
        xml::href(node).into_iter().for_each(|link| attributes.set("href", link));
        Ok(attributes)
    }

    /// Reports the parts of an element's style and attributes that are not applied, and would show.
    pub(super) fn report_losses(&mut self, element: &Element<'a, 'input, '_>, losses: Vec<Loss>) {
        let &Element { node, name, .. } = element;
        for Loss { warning, role, property, .. } in losses {
            let would_show = match role {
                Role::Paint => true,
                Role::Type | Role::Text => self.holds_text(node),
                Role::Shape => !GEOMETRY.contains(&property) || has_geometry(name, property),
                Role::Layout => name == "foreignObject",
                Role::Frame => name == "foreignObject" || node.parent_element().is_none(),
            };
            if would_show {
                self.losses.report(node, element.inner.shown, warning);
            }
        }
        unsupported::attributes(node, name)
            .into_iter()
            .for_each(|it| self.losses.report(node, element.inner.shown, it));
    }

    /// Notes what an element refers to, and warns of each link that leads nowhere.
    pub(super) fn follow_links(&mut self, element: &mut Element<'a, 'input, '_>) -> Result<()> {
        if let Some(link) = self.link_to_copy(element.node, &element.inner)? {
            element.attributes.set("href", link);
        } else if let Some(link) = element.attributes.get("href") {
            match element.name {
                "a" | "image" => {}
                "feImage" => self.losses.uses(link.trim_start_matches('#')),
                name => self.follow(element, &format!("<{name}>"), link, true),
            }
        }
        for (name, value) in element.properties.iter().filter(|(name, _)| xml::REFERENCES.contains(name)) {
            // A paint may give a colour to fall back on.
            css::urls(value).for_each(|link| self.follow(element, name, link, value.ends_with(')')));
        }
        Ok(())
    }

    fn follow(&mut self, element: &Element, from: &str, link: &str, is_needed: bool) {
        let cause = match link.strip_prefix('#') {
            Some(id) if self.ids.get(id).is_some() => return self.losses.uses(id),
            _ if !is_needed => return,
            Some(_) => "no element has that id",
            None => {
                self.undrawn.add(link);
                "only images and fonts are loaded from other files"
            }
        };
        let message = format!("the link from `{from}` to `{}` is not followed, because {cause}", brief(link, 120));
        self.losses.report(element.node, element.inner.shown, Warning::new(message));
    }
}

/// Attributes that keep a shape of our own from inheriting anything but its colour.
pub(super) const PLAIN_FILL: &str =
    r#"fill-opacity="1" stroke="none" marker-start="none" marker-mid="none" marker-end="none""#;

/// An element's id, and those of its properties that usvg applies.
pub(super) fn properties<'b>(style: &'b Style, id: Option<&'b str>) -> Attributes<'b> {
    let mut properties = id.into_iter().fold(Attributes::default(), |all, id| all.with("id", id));
    for (name, _, value) in style.all().filter(|(_, role, _)| matches!(role, Role::Paint | Role::Type)) {
        properties.set(name, style.own(name).unwrap_or(value));
    }
    properties
}

/// Whether CSS can set this attribute of an element.
fn has_geometry(name: &str, property: &str) -> bool {
    match property {
        "x" | "y" | "width" | "height" => {
            matches!(name, "rect" | "image" | "foreignObject" | "use")
        }
        "rx" | "ry" => matches!(name, "rect" | "ellipse"),
        "cx" | "cy" => matches!(name, "circle" | "ellipse"),
        "r" => name == "circle",
        _ => name == "path",
    }
}

/// Illustrator keeps its private data in an element that needs its own extension, beside the drawing.
fn lacks_extension(node: Node) -> bool {
    node.attribute("requiredExtensions")
        .is_some_and(|names| !node.has_tag_name("foreignObject") || names.trim() != xml::XHTML)
}

fn is_unconditional(node: Node) -> bool {
    let has_features = node.attribute("requiredFeatures").is_none_or(|names| names.trim() == EXTENSIBILITY);
    has_features && !lacks_extension(node) && !node.has_attribute("systemLanguage")
}

/// What percentages are of inside an `svg` or a `symbol`.
fn inner_viewport(element: &Element, outer: &Context) -> Size {
    let side = |name, whole: f64| {
        let own = element.attributes.get(name).filter(|_| outer.style.is_some());
        own.and_then(|value| element.style.length_of(value, Some(whole))).unwrap_or(whole)
    };
    let Size { width, height } = outer.viewport;
    viewport::view_box(element.node)
        .map_or_else(|| Size::new(side("width", width), side("height", height)), |it| it.size())
}

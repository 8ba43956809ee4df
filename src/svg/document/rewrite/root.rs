//! Writing the root, with the background of the page under it.

use kurbo::Rect;

use super::attributes::Attributes;
use super::elements::{Element, PLAIN_FILL};
use super::losses::Shown;
use super::{Writer, viewport};
use crate::svg::document::shapes::BACKGROUND;
use crate::svg::document::xml::{SVG, XLINK};
use crate::{Color, Result, Warning};

/// What the root does to its content, and not to the background.
const EFFECTS: [&str; 4] = ["opacity", "filter", "mask", "clip-path"];

impl<'a, 'input> Writer<'a, 'input> {
    pub(super) fn root(&mut self, mut element: Element<'a, 'input, '_>) -> Result<()> {
        self.report_frame(&element);
        let Element { node, name, style, .. } = element;
        let color = Some(style.color_of("background-color")).filter(|it| it.is_visible() && self.picked.is_none());
        let mut effects = Attributes::default();
        if color.is_some() {
            for name in EFFECTS.into_iter().filter(|name| style.has(name)) {
                effects.set(name, style.get(name));
                element.properties.remove(name);
            }
            // Nor does anything blend with the background.
            if node.document().input_text().contains("mix-blend-mode") {
                effects.set("isolation", "isolate");
            }
        }
        let namespaces =
            Attributes::default().with("xmlns", SVG).with("xmlns:xlink", XLINK).with("xmlns:other", "other");
        self.open(name, &[&namespaces, &element.properties, &element.attributes]);
        if let Some(color) = color {
            self.background(viewport::page_in_user_units(node, self.page), color);
        }
        let is_grouped = effects.iter().next().is_some();
        if is_grouped {
            self.open("g", &[&effects]);
        }
        self.children(node, &element.inner)?;
        self.out += if is_grouped { "</g>" } else { "" };
        self.finish_root(&element.inner)?;
        self.out.extend(["</", name, ">"]);
        Ok(())
    }

    fn background(&mut self, Rect { x0, y0, x1, y1 }: Rect, color: Color) {
        // In an image it is a shape like any other.
        let id = if self.is_nested { "" } else { BACKGROUND };
        self.out += &format!(
            r#"<path id="{id}" d="M{x0} {y0}H{x1}V{y1}H{x0}Z" fill="{color}" {PLAIN_FILL} visibility="visible" shape-rendering="crispEdges"/>"#
        );
    }

    /// Reports what CSS does to the box of the page.
    fn report_frame(&mut self, &Element { node, style, .. }: &Element) {
        let mut report = |message| self.losses.report(node, Shown::Always, Warning::new(message));
        let sides = ["padding-top", "padding-right", "padding-bottom", "padding-left"];
        if style.has("border-style") || sides.iter().any(|side| style.length(side, Some(1.0)) != Some(0.0)) {
            report("the `border` or `padding` round the page is left out");
        }
        // With a view box, another size shows the same picture.
        let is_only_styled = |name| !node.has_attribute(name) && style.length(name, None).is_some();
        if viewport::view_box(node).is_none() && ["width", "height"].into_iter().any(is_only_styled) {
            report("the `width` and `height` in the style of the root do not size the page, as its attributes would");
        }
    }
}

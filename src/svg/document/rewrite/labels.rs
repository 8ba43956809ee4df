//! Writing a `foreignObject` as text and rectangles, if it holds only a plain label.

use kurbo::Size;

use super::Writer;
use super::elements::{Element, PLAIN_FILL};
use super::losses::Shown;
use crate::svg::document::label::{self, Fault, Tools};
use crate::{Result, Warning};

/// How far words may reach out of their box before that is worth saying, in pixels.
const SLIGHT: f64 = 1.0;

impl<'a, 'input> Writer<'a, 'input> {
    /// Gives whether the label is drawn. If it is not, a `switch` goes on to its fallback.
    pub(super) fn label(&mut self, element: Element<'a, 'input, '_>) -> Result<bool> {
        let Element { node, style, mut properties, attributes, inner, .. } = element;
        if matches!(inner.shown, Shown::Never) || attributes.get("requiredExtensions").is_some() {
            return Ok(false);
        }
        let length =
            |name, whole| attributes.get(name).and_then(|it| style.length_of(it, Some(whole))).unwrap_or_default();
        let Size { width, height } = inner.viewport;
        let (x, y, size) =
            (length("x", width), length("y", height), Size::new(length("width", width), length("height", height)));
        let is_clipped = style.own("overflow") != Some("visible");

        let mut tools = Tools { styler: &mut self.styler, typefaces: &mut self.typefaces, warnings: Vec::new() };
        let drawn = label::draw(node, style, size, &mut tools);
        let mut warnings = tools.warnings;
        let drawn = match drawn {
            Ok(drawn) => drawn,
            Err(Fault::Error(error)) => return Err(error),
            Err(Fault::Unsupported(what)) => {
                let warning = Warning::new(format!("`<foreignObject>` is left out, because {what}"));
                self.leave_out(node, &inner, warning.with_help("export the drawing with its labels as SVG text"));
                return Ok(false);
            }
        };
        let is_within =
            |margin: f64| drawn.words.is_none_or(|it| size.to_rect().inflate(margin, margin).contains_rect(it));
        if is_clipped && !is_within(SLIGHT) && size.min_side() > 0.0 {
            warnings.push(Warning::note("a label is cut off, because it is larger than its `<foreignObject>`"));
        }
        warnings.into_iter().for_each(|warning| self.losses.report(node, inner.shown, warning));

        let conditions =
            ["systemLanguage", "requiredFeatures"].map(|name| attributes.get(name).map(|it| (name, it.to_owned())));
        conditions.into_iter().flatten().for_each(|(name, value)| properties.set(name, value));
        properties.remove("text-decoration");
        self.open("g", &[&properties]);
        let markup = if is_clipped { drawn.clipped_to(size) } else { drawn.markup };
        let plain_text = r#"text-anchor="start" dominant-baseline="auto" xml:space="preserve""#;
        self.out += &format!(r#"<g transform="translate({x} {y})" {PLAIN_FILL} {plain_text}>{markup}</g></g>"#);
        Ok(true)
    }
}

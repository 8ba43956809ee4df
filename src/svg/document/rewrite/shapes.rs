//! What depends on an element's own box or its place on the page: `transform-box`, and strokes that do not scale.
//! Arcs are refined here too.

use super::attributes::Attributes;
use super::elements::Element;
use super::probe::{self, Measure};
use super::{Writer, arcs};
use crate::curve::Digits;
use crate::svg::document::convert::is_uneven;
use crate::svg::document::css;
use crate::svg::document::shapes::MARKERS_ONLY;
use crate::svg::document::tree_markup::matrix;
use crate::svg::document::xml;
use crate::{Result, Warning};

const MARKERS: [&str; 3] = ["marker-start", "marker-mid", "marker-end"];

impl<'a, 'input> Writer<'a, 'input> {
    /// Gives an element its transform, and a stroke that does not scale its width. Gives its measure if the stroke of a
    /// shape is stretched unevenly, which no width can undo.
    pub(super) fn place(&mut self, element: &mut Element) -> Option<Measure> {
        let (style, name) = (element.style, element.name);
        let is_moved = ["transform", "translate", "rotate", "scale"].iter().any(|name| style.own(name).is_some());
        let needs_box =
            is_moved && style.has("transform-box") && xml::is_drawable(name) && element.node.parent_element().is_some();
        let needs_scale = style.has("vector-effect")
            && style.has("stroke")
            && !element.inner.is_in_clip
            && (xml::is_shape(name) || name == "text");
        if self.is_trial {
            element.properties.remove("opacity");
        }
        let measure = (needs_box || needs_scale).then(|| self.measure(element)).flatten();
        if needs_box && element.inner.is_in_clip {
            self.report(element, "`transform-box` is not applied inside a `clipPath`");
        }
        let is_of_fill = style.get("transform-box") == "fill-box";
        let own_box =
            measure.as_ref().filter(|_| needs_box).map(|it| if is_of_fill { it.fill_box } else { it.stroke_box });
        let attributes = css::svg_transform(style, own_box, element.inner.viewport);
        for (name, value) in ["transform", "transform-origin"].into_iter().zip(attributes) {
            value.into_iter().for_each(|value| element.properties.set(name, value));
        }
        self.keep_stroke_from_scaling(element, measure.filter(|_| needs_scale)?)
    }

    fn measure(&mut self, element: &mut Element) -> Option<Measure> {
        if self.is_trial {
            element.properties.set("opacity", probe::opacity_for(self.measured));
        }
        self.measured += 1;
        self.measures.remove(&(self.measured - 1))
    }

    fn report(&mut self, element: &Element, message: &str) {
        self.losses.report(element.node, element.inner.shown, Warning::new(message));
    }

    fn keep_stroke_from_scaling(&mut self, element: &mut Element, measure: Measure) -> Option<Measure> {
        let Some(transform) = measure.transform.filter(|transform| transform.determinant().is_normal()) else {
            self.report(element, "`vector-effect: non-scaling-stroke` is not applied in a pattern, a mask or a marker");
            return None;
        };
        let area = transform.determinant().abs();
        if is_uneven(transform) {
            if measure.curve.is_some() && !element.style.get("stroke").starts_with("url") {
                return Some(measure);
            }
            self.report(element, "a `non-scaling-stroke` of text or of a gradient is stretched with its shape");
        }
        let diagonal = element.inner.viewport.to_vec2().length() / std::f64::consts::SQRT_2;
        for name in ["stroke-width", "stroke-dasharray", "stroke-dashoffset"] {
            let lengths = element.style.get(name).split([' ', ',']).filter(|length| !length.is_empty());
            let scaled =
                lengths.map(|it| Some((element.style.length_of(it, Some(diagonal))? / area.sqrt()).to_string()));
            scaled.collect::<Option<Vec<_>>>().into_iter().for_each(|all| element.properties.set(name, all.join(" ")));
        }
        None
    }

    /// Writes a shape. With a `measure`, its stroke is drawn apart from it, in the units of the page.
    pub(super) fn shape(&mut self, element: Element<'a, 'input, '_>, measure: Option<Measure>) -> Result<()> {
        let Element { node, name, style, properties, attributes, inner } = element;
        let refined = self.arcs.and_then(|share| arcs::refined(name, &attributes, share));
        let with_data = |data: String| attributes.clone().with("d", data);
        let without_markers =
            |list: Attributes<'static>| MARKERS.into_iter().fold(list, |list, name| list.with(name, "none"));
        // Markers go on every vertex, so they get a shape of their own with the true ones, which is not painted.
        let marked = (style.has("marker-mid") && !inner.is_in_clip).then(|| {
            let vertices = attributes.get("d").filter(|_| name == "path").and_then(arcs::vertices);
            vertices.map(with_data).or_else(|| refined.is_some().then(|| attributes.clone()))
        });
        let mut parts = match refined {
            Some(data) => vec![("path", with_data(data), Attributes::default())],
            None => vec![(name, attributes, Attributes::default())],
        };
        let marked = marked.flatten().inspect(|_| parts[0].2 = without_markers(Attributes::default()));
        if let Some(Measure { transform: Some(transform), curve: Some(curve), .. }) = measure {
            parts[0].2.set("stroke", "none");
            let data = Attributes::default().with("d", curve.transformed(transform)?.to_svg_path_with(Digits::Full));
            let paint = without_markers(Attributes::default())
                .with("fill", "none")
                .with("transform", matrix(transform.inverse()));
            parts.insert(usize::from(!style.get("paint-order").starts_with("stroke")), ("path", data, paint));
        }
        if let Some(marked) = marked {
            let unpainted = Attributes::default().with("fill-opacity", "0").with("stroke-opacity", "0");
            let place = if style.get("paint-order").starts_with("markers") { 0 } else { parts.len() };
            parts.insert(place, (name, marked, unpainted.with("id", MARKERS_ONLY)));
        }

        let name = if let [(name, attributes, _)] = &parts[..] {
            self.open(name, &[&properties, attributes]);
            name
        } else {
            self.open("g", &[&properties]);
            for (name, attributes, paint) in &parts {
                self.open(name, &[attributes, paint]);
                self.out.extend(["</", name, ">"]);
            }
            "g"
        };
        self.children(node, &inner)?;
        self.out.extend(["</", name, ">"]);
        Ok(())
    }
}

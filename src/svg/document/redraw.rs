//! A document written again from curves that take the place of its own, with its ids and its paint.

use std::collections::HashSet;

use kurbo::Affine;
use usvg::{Node, Paint, PaintOrder};

use super::convert::{affine, is_uneven, stroke_style, widened};
use super::shapes::{BACKGROUND, Found, Part, seen_fill};
use super::tree_markup::{self, matrix};
use super::xml::{SVG, XLINK};
use super::{Document, xml};
use crate::curve::Digits;
use crate::svg::write::escaped;
use crate::{Color, FillRule, Result, Warning, Warnings};

/// Enough for any width or opacity that single precision holds.
const DIGITS: Digits = Digits::Decimals(6);

impl Part<'_> {
    pub fn has_stroke(&self) -> bool {
        self.ink.is_none() && self.path.stroke().is_some_and(|stroke| stroke.opacity().get() > 0.0)
    }

    /// Says that the curve is now a region, to be filled with the paint of the stroke or else with that of the fill.
    pub fn make_region(&mut self) {
        let stroke = self.path.stroke().filter(|_| self.has_stroke()).map(|it| (it.paint(), it.opacity().get()));
        self.ink = self.ink.or(stroke).or(self.path.fill().map(|it| (it.paint(), it.opacity().get())));
    }
}

impl Document {
    /// Whether any shape has a stroke to be seen.
    pub(crate) fn has_strokes(&self) -> bool {
        let is_seen = |stroke: &usvg::Stroke, opacity: f32| stroke.opacity().get() * opacity > 0.0;
        Found::in_tree(&self.tree)
            .paths
            .iter()
            .any(|(path, it)| path.stroke().is_some_and(|own| is_seen(own, it.opacity)))
    }

    /// Whether all that is filled has one and the same paint, as in an icon.
    pub(crate) fn has_one_fill(&self) -> bool {
        let paths = Found::in_tree(&self.tree).paths;
        let paints: Vec<_> = paths.iter().filter_map(|(path, _)| seen_fill(path)).map(usvg::Fill::paint).collect();
        paints.windows(2).all(|pair| pair[0] == pair[1])
    }

    /// The colour that CSS gives the page.
    pub(crate) fn background(&self) -> Option<Color> {
        let Node::Path(path) = self.tree.node_by_id(BACKGROUND)? else { return None };
        let fill = path.fill()?;
        let Paint::Color(color) = fill.paint() else { return None };
        Some(Color::rgb(color.red, color.green, color.blue).with_alpha(fill.opacity().to_u8()))
    }

    /// The elements for `parts` of this document, each with new path data, where `place` has moved the page.
    pub(crate) fn redrawn(&self, parts: &[(Part, String)], place: Affine, warnings: &mut Warnings) -> Result<String> {
        let layers = Found::in_tree(&self.tree).layers;
        let mut writer = Writer {
            place,
            prefix: "paint".into(),
            servers: Vec::new(),
            ids: HashSet::new(),
            out: String::new(),
            warnings,
        };
        let markup = tree_markup::of(&self.tree, None)?;
        while markup.contains(&format!("id=\"{}", writer.prefix)) {
            writer.prefix.push('_');
        }
        let mut open: Vec<usize> = Vec::new();
        // The regions of one path's fill and stroke come one after the other.
        for same in parts.chunk_by(|(a, _), (b, _)| std::ptr::eq(a.path, b.path) && a.context.layer == b.context.layer)
        {
            let first = &same[0].0;
            let around = std::iter::successors(first.context.layer, |&index| layers[index].outer);
            let is_kept =
                |index: &usize| !layers[*index].group.id().is_empty() || layers[*index].group.opacity().get() < 1.0;
            let wanted: Vec<_> = around.filter(is_kept).collect::<Vec<_>>().into_iter().rev().collect();
            let shared = open.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
            writer.out += &"</g>\n".repeat(open.len() - shared);
            for group in wanted[shared..].iter().map(|&index| layers[index].group) {
                let id = writer.id(group.id());
                writer.out += &format!("<g{id}{}>\n", opacity("opacity", group.opacity().get()));
            }
            open = wanted;
            writer.path(same);
        }
        writer.out += &"</g>\n".repeat(open.len());
        Ok(writer.definitions(&markup)? + &writer.out)
    }
}

struct Writer<'a> {
    place: Affine,
    /// What the ids of new paints begin with, and no other id does.
    prefix: String,
    /// A gradient or a pattern for each use of one, since each is in its own path's units.
    servers: Vec<String>,
    ids: HashSet<String>,
    out: String,
    warnings: &'a mut Warnings,
}

impl Writer<'_> {
    fn id(&mut self, id: &str) -> String {
        if !id.is_empty() && self.ids.insert(id.to_owned()) {
            format!(r#" id="{}""#, escaped(id))
        } else {
            String::new()
        }
    }

    fn path(&mut self, same: &[(Part, String)]) {
        let mut id = self.id(same[0].0.path.id());
        let is_group = same.len() > 1 && !id.is_empty();
        if is_group {
            self.out += &format!("<g{}>\n", std::mem::take(&mut id));
        }
        for (part, data) in same {
            let paint = self.paints(part);
            self.out += &format!("<path{id} d=\"{data}\"{paint}/>\n");
        }
        self.out += if is_group { "</g>\n" } else { "" };
    }

    fn paints(&mut self, part: &Part) -> String {
        let transform = self.place * part.context.transform;
        let fill = part.ink.or(seen_fill(part.path).map(|fill| (fill.paint(), fill.opacity().get())));
        let mut all =
            fill.map_or(r#" fill="none""#.into(), |(paint, alpha)| self.paint("fill", paint, alpha, transform));
        all += if part.rule() == Some(FillRule::EvenOdd) { r#" fill-rule="evenodd""# } else { "" };
        let Some(stroke) = part.path.stroke().filter(|_| part.has_stroke()) else { return all };
        if is_uneven(transform) {
            let warning = Warning::new("a stroke that is stretched unevenly gets one width");
            self.warnings.push(warning.with_help("`--ink` keeps its shape"));
        }
        all += &self.paint("stroke", stroke.paint(), stroke.opacity().get(), transform);
        let (scale, style) = (transform.determinant().abs().sqrt(), stroke_style(stroke));
        let scaled = |length: f32| ((widened(length) * scale) as f32).to_string();
        let dashes = stroke.dasharray().unwrap_or_default().iter().copied().map(scaled).collect::<Vec<_>>();
        let order = if part.path.paint_order() == PaintOrder::StrokeAndFill { "stroke" } else { "" };
        for (name, value, default) in [
            ("stroke-width", scaled(stroke.width().get()), "1"),
            ("stroke-linecap", format!("{:?}", style.cap).to_lowercase(), "butt"),
            ("stroke-linejoin", format!("{:?}", style.join).to_lowercase(), "miter"),
            ("stroke-miterlimit", DIGITS.text(style.miter_limit), "4"),
            ("stroke-dasharray", dashes.join(" "), ""),
            ("stroke-dashoffset", scaled(stroke.dashoffset()), "0"),
            ("paint-order", order.into(), ""),
        ] {
            all.extend((value != default).then(|| format!(r#" {name}="{value}""#)));
        }
        all
    }

    fn paint(&mut self, name: &str, paint: &Paint, alpha: f32, transform: Affine) -> String {
        let mut server = |element: &str, attribute: &str, link: &str, own| {
            let (id, moved) = (format!("{}{}", self.prefix, self.servers.len() + 1), matrix(transform * affine(own)));
            self.servers
                .push(format!("<{element} id=\"{id}\" xlink:href=\"#{}\" {attribute}=\"{moved}\"/>\n", escaped(link)));
            format!("url(#{id})")
        };
        let value = match paint {
            Paint::Color(color) => Color::rgb(color.red, color.green, color.blue).to_string(),
            Paint::LinearGradient(it) => server("linearGradient", "gradientTransform", it.id(), it.transform()),
            Paint::RadialGradient(it) => server("radialGradient", "gradientTransform", it.id(), it.transform()),
            Paint::Pattern(it) => server("pattern", "patternTransform", it.id(), it.transform()),
        };
        format!(r#" {name}="{value}"{}"#, opacity(&format!("{name}-opacity"), alpha))
    }

    /// The `defs` of the new paints, with those from the document's `markup` that they build on.
    fn definitions(&self, markup: &str) -> Result<String> {
        if self.servers.is_empty() {
            return Ok(String::new());
        }
        let whole = format!(r#"<svg xmlns="{SVG}" xmlns:xlink="{XLINK}">{markup}</svg>"#);
        let source = xml::parse(&whole)?;
        // A pattern may need any of the others.
        let has_pattern = self.servers.iter().any(|server| server.starts_with("<pattern"));
        let own =
            source.root_element().children().filter(|node| node.has_tag_name("defs")).flat_map(|defs| defs.children());
        let needed =
            own.filter(|node| node.is_element() && (has_pattern || node.tag_name().name().ends_with("Gradient")));
        let needed: String = needed.flat_map(|node| [&whole[node.range()], "\n"]).collect();
        Ok(format!("<defs xmlns:xlink=\"{XLINK}\">\n{needed}{}</defs>\n", self.servers.concat()))
    }
}

fn opacity(name: &str, opacity: f32) -> String {
    if opacity < 1.0 { format!(r#" {name}="{}""#, DIGITS.text(widened(opacity))) } else { String::new() }
}

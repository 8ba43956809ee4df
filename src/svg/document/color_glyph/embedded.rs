//! A glyph of a font's `SVG ` table, cut out of its document.
//!
//! The glyph is the element with the id `glyph` and its number, drawn as if by `<use>`. That element and what it refers
//! to are made a document of their own, which is read as any other is, within the same limits but with no files.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use roxmltree::Node;

use super::markup::{FOREGROUND, ID, Markup};
use crate::font::Font;
use crate::svg::document::xml::{self, SVG};
use crate::svg::document::{decode, isolation, tree_markup};
use crate::svg::write::escaped;
use crate::{Error, Result, Warnings};

/// Reads a document that may load no file.
pub(crate) type ReadSvg<'a> = &'a dyn Fn(&[u8], &mut Warnings) -> Result<usvg::Tree>;

/// usvg resolves `currentColor`, so it is given a colour that no designer picks, which is then looked for.
const MARKER: &str = "#010203";

/// The markup of each of the glyphs `ids`, which are all in one document.
pub(super) fn markups(font: &Font, ids: &[u32], read: ReadSvg, warnings: &mut Warnings) -> Result<Vec<Markup>> {
    let blame = |id: u32| {
        let context = format!("the SVG glyph `{}`", font.glyph_name(id).escape_debug());
        move |error: Error| font.blame(error.within(&context).at(Default::default()))
    };
    let text = decode::text(font.svg_document(ids[0]).unwrap_or_default(), warnings).map_err(blame(ids[0]))?;
    let sources = isolation::on_large_stack(warnings, || {
        let document = xml::parse(&text)?;
        // Of two equal ids, the first counts.
        let by_id: HashMap<&str, Node> =
            document.descendants().rev().filter_map(|it| Some((it.attribute("id")?, it))).collect();
        let styles: Vec<Node> = document.descendants().filter(|node| node.has_tag_name("style")).collect();
        let source =
            |id: &u32| by_id.get(format!("glyph{id}").as_str()).map(|&glyph| cut_out(font, glyph, &by_id, &styles));
        Ok(ids.iter().map(source).collect::<Vec<_>>())
    });
    let markup = |(&id, source): (&u32, Option<String>)| {
        let absent = || blame(id)(Error::input(format!("its document has no element with the id `glyph{id}`")));
        let mut own = Warnings::new();
        let tree = read(source.ok_or_else(absent)?.as_bytes(), &mut own).map_err(blame(id))?;
        let losses = own.iter().filter(|warning| !warning.is_note());
        warnings.extend(losses.map(|warning| warning.clone().at(Default::default()).in_file(font.label())));
        // A space keeps the rules of a page's dark theme from taking a glyph's white for the paper.
        let elements = tree_markup::of(&tree, Some(ID))?.replace(MARKER, FOREGROUND);
        let elements = elements.replace(r##"fill="#"##, r##"fill=" #"##).replace(r##"stroke="#"##, r##"stroke=" #"##);
        Ok(Markup {
            elements,
            #[cfg(feature = "figure")]
            bounds: tree.root().layer_bounding_box().map_or(kurbo::Rect::ZERO, |it| {
                kurbo::Rect::new(it.left().into(), it.top().into(), it.right().into(), it.bottom().into())
            }),
        })
    };
    ids.iter().zip(sources.map_err(blame(ids[0]))?).map(markup).collect()
}

/// A document that draws only `glyph`.
fn cut_out(font: &Font, glyph: Node, by_id: &HashMap<&str, Node>, styles: &[Node]) -> String {
    let (text, root) = (glyph.document().input_text(), glyph.document().root_element());
    let em = font.units_per_em();

    // What precedes the root may declare entities.
    let mut svg = format!(
        r#"{}<svg xmlns="{SVG}" width="{em}" height="{em}" color="{MARKER}""#,
        doctype(&text[..root.range().start])
    );
    for (prefix, name) in root.namespaces().filter_map(|it| Some((it.name()?, it.uri()))) {
        let _ = write!(svg, r#" xmlns:{prefix}="{}""#, escaped(name));
    }
    let root_tag_end = svg.len();
    // The root's `viewBox` is mapped onto the em, and nothing is clipped.
    let _ = write!(svg, r#"><svg width="{em}" height="{em}" overflow="visible""#);
    let is_kept = |name: &str| !["width", "height", "x", "y", "overflow"].contains(&name);
    for attribute in root.attributes().filter(|it| it.namespace().is_none() && is_kept(it.name())) {
        let _ = write!(svg, r#" {}="{}""#, attribute.name(), escaped(attribute.value()));
    }
    svg.push('>');
    if glyph == root {
        root.children().filter(Node::is_element).for_each(|child| svg += &text[child.range()]);
    } else {
        svg += "<defs>";
        referred_to(glyph, by_id, styles).for_each(|node| svg += &text[node.range()]);
        let _ = write!(svg, "</defs>{}", &text[glyph.range()]);
    }
    // The first palette is offered as CSS variables.
    if svg.contains("--color") {
        let palette = font.palettes().next().unwrap_or_default().into_iter().enumerate();
        let used = palette.filter(|(index, _)| svg.contains(&format!("--color{index}")));
        let variable = |(index, color): (usize, [u8; 4])| format!("--color{index}:#{:08x};", u32::from_be_bytes(color));
        svg.insert_str(root_tag_end, &format!(r#" style="{}""#, used.map(variable).collect::<String>()));
    }
    svg + "</svg></svg>"
}

/// The document type in `prolog`, without the declaration of an encoding that the text no longer has.
fn doctype(prolog: &str) -> &str {
    prolog.find("<!DOCTYPE").map_or("", |start| &prolog[start..])
}

/// The `styles` and the elements that they and `glyph` refer to, directly or not. None is inside another.
fn referred_to<'a>(
    glyph: Node<'a, 'a>,
    by_id: &HashMap<&str, Node<'a, 'a>>,
    styles: &[Node<'a, 'a>],
) -> impl Iterator<Item = Node<'a, 'a>> {
    let mut found: BTreeMap<usize, Node> = BTreeMap::new();
    let mut waiting: Vec<Node> = styles.iter().copied().chain([glyph]).collect();
    while let Some(node) = waiting.pop() {
        if found.insert(node.range().start, node).is_some() {
            continue;
        }
        let values = node
            .descendants()
            .flat_map(|it| it.attributes().map(|it| it.value()).chain(it.text().filter(|_| it.is_text())));
        let links =
            values.flat_map(|value| value.split('#').skip(1)).filter_map(|rest| rest.split([')', '"', '\'']).next());
        waiting.extend(links.filter_map(|id| by_id.get(id.trim())));
    }
    let mut end = 0;
    found.into_values().filter(move |node| {
        let is_outermost = node.range().start >= end;
        end = end.max(node.range().end);
        is_outermost && *node != glyph
    })
}

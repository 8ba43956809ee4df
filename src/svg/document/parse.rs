//! From a document's bytes to usvg's tree.

use std::sync::{Mutex, OnceLock};

use super::reading::Reading;
use super::size_limits::ExpandedSize;
use super::{DocumentOptions, css, decode, isolation, links, rewrite, xml};
use crate::files::FileAccess;
use crate::{Error, Place, Result, Warning, Warnings, limits};

/// The tree of the document itself, or of the image called `name` that lies `depth` images inside it.
pub(super) fn tree(reading: &Reading, bytes: &[u8], name: Option<&str>, depth: usize) -> Result<usvg::Tree> {
    limits::check("SVG images inside one another", depth as f64, limits::SVG_IMAGE_NESTING)?;
    let mut warnings = Warnings::new();
    let text = decode::text(bytes, &mut warnings)?;
    let source = xml::parse(&text)?;
    #[cfg(feature = "figure")]
    if depth == 0 {
        let sides = ["width", "height"].into_iter().filter_map(|name| source.root_element().attribute(name));
        reading.state().sides = sides.map(str::to_owned).collect();
    }

    let rewritten =
        rewrite::rewritten(&source, reading, depth > 0, &|trial| trial_tree(reading, trial), &mut warnings)?;
    match name {
        Some(name) => reading.state().warnings.absorb(warnings, name),
        None => reading.state().warnings.extend(warnings),
    }
    drop(source);
    let (source, size) = measured(&rewritten)?;
    convert(reading, &source, size, depth)
}

/// The XML of a rewritten document, and its size, which is within the limits.
fn measured(rewritten: &str) -> Result<(roxmltree::Document<'_>, ExpandedSize)> {
    // A place in the rewritten text would mean nothing to the user.
    let source = xml::parse(rewritten).map_err(|error| error.at(Place::default()))?;
    let size = ExpandedSize::of(&source)?;
    Ok((source, size))
}

/// The tree of a document that is written only to be measured. It has no images, and nothing to say.
fn trial_tree(reading: &Reading, trial: &str) -> Result<usvg::Tree> {
    let image_href =
        usvg::ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    isolation::catching(&mut Warnings::new(), || {
        build(&measured(trial)?.0, &usvg::Resolvers { image_href, font: reading })
    })
}

fn build(source: &roxmltree::Document, resolvers: &usvg::Resolvers) -> Result<usvg::Tree> {
    let options = usvg::Options { font_size: css::DEFAULT_FONT_SIZE as f32, ..usvg::Options::default() };
    usvg::Tree::from_xmltree(source, &options, resolvers).map_err(|cause| match cause {
        usvg::Error::InvalidSize => Error::input("the document's width or height is zero, negative or too large")
            .with_help("give the `<svg>` tag a `width` and a `height` above zero, or only a `viewBox`"),
        _ => xml::too_many_elements(),
    })
}

/// The tree of a document that may load no file, and has only the built-in fonts.
pub(super) fn alone(bytes: &[u8], warnings: &mut Warnings) -> Result<usvg::Tree> {
    let (options, access, fonts) = (&DocumentOptions::new(), &FileAccess::default(), &OnceLock::new());
    let reading = Reading {
        options,
        arcs: None,
        access,
        fonts,
        folder: None,
        linkable: access.for_input([]),
        state: Mutex::default(),
    };
    let tree = isolation::on_large_stack(warnings, || tree(&reading, bytes, None, 0));
    let state = std::mem::take(&mut *reading.state());
    warnings.extend(state.warnings);
    state.failure.map_or(tree, Err)
}

/// Hands XML that is within the limits to usvg, which calls back for each font and image.
fn convert(reading: &Reading, source: &roxmltree::Document, size: ExpandedSize, depth: usize) -> Result<usvg::Tree> {
    reading.state().size.add(size, 1.0)?;
    let inner_tree = |bytes: &[u8], name: &str| tree(reading, bytes, Some(name), depth + 1);
    let images = links::Images { reading, is_nested: depth > 0, read_svg: &inner_tree };
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|media_type, bytes, _, _| images.embedded(media_type, bytes)),
        resolve_string: Box::new(|link, _, _| images.linked(link)),
    };
    let resolvers = usvg::Resolvers { image_href, font: reading };
    let build = || build(source, &resolvers);
    let mut tree = build()?;
    let mut said = Warnings::new();
    let has_new_glyphs = reading.state().color_fonts.prepare(tree.root(), &alone, &mut said)?;
    reading.state().warnings.extend(said);
    if has_new_glyphs {
        // All that there is to say has been said.
        let said = std::mem::take(&mut reading.state().warnings);
        tree = isolation::catching(&mut Warnings::new(), build)?;
        reading.state().warnings = said;
    }
    if depth == 0 && !tree.root().has_children() && reading.state().warnings.is_empty() {
        reading.warn(Warning::note("the document draws nothing").with_help("`--id` picks a symbol or a definition"));
    }
    if depth == 0 && reading.fonts.get().is_some() {
        reading.report_missing_glyphs(tree.root());
    }
    Ok(tree)
}

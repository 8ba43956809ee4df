//! The properties that are supported, and what the others may change.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::quantity::Units;
use super::values::{Axis, Context, Grammar};
use super::{is_one_of, shorthands};

/// Where a property shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// usvg applies it.
    Paint,
    /// usvg applies it, and it shows only in text.
    Type,
    /// It is applied in rewriting, and shows only in text.
    Text,
    /// It is applied in rewriting, and moves or shapes an element.
    Shape,
    /// It shows only in the boxes of HTML.
    Layout,
    /// It shows only in those boxes and round the root.
    Frame,
}

#[derive(Debug)]
pub(crate) struct Property {
    pub name: &'static str,
    pub role: Role,
    pub(super) is_inherited: bool,
    pub(super) initial: &'static str,
    pub(super) grammar: Grammar,
}

const fn own(name: &'static str, role: Role, initial: &'static str, grammar: Grammar) -> Property {
    Property { name, role, is_inherited: false, initial, grammar }
}

const fn inherited(name: &'static str, role: Role, initial: &'static str, grammar: Grammar) -> Property {
    Property { is_inherited: true, ..own(name, role, initial, grammar) }
}

const BLEND_MODES: &str = "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light \
    difference exclusion hue saturation color luminosity plus-lighter";
const BASELINES: &str = "auto baseline alphabetic ideographic hanging mathematical central middle before-edge \
    after-edge text-before-edge text-after-edge use-script no-change reset-size text-top=text-before-edge \
    text-bottom=text-after-edge";
const ALIGNMENTS: &str = "normal stretch=normal start end center flex-start=start flex-end=end left=start right=end";
const LINE_STYLES: &str = "none hidden=none solid";

#[rustfmt::skip]
const PROPERTIES: &[Property] = {
    use Axis::{Across, Diagonal, Down};
    use Grammar::*;
    use Role::*;
    &[
        // Other values depend on these two, so they come first.
        inherited("font-size", Paint, "16", FontSize),
        inherited("color", Paint, "black", Color),

        inherited("fill", Paint, "black", Fill),
        inherited("fill-opacity", Paint, "1", Opacity),
        inherited("fill-rule", Paint, "nonzero", Words("nonzero evenodd")),
        inherited("stroke", Paint, "none", Fill),
        inherited("stroke-opacity", Paint, "1", Opacity),
        inherited("stroke-width", Paint, "1", Size(Diagonal, "")),
        inherited("stroke-linecap", Paint, "butt", Words("butt round square")),
        inherited("stroke-linejoin", Paint, "miter", Words("miter miter-clip round bevel arcs=miter")),
        inherited("stroke-miterlimit", Paint, "4", Number),
        inherited("stroke-dasharray", Paint, "none", Dashes),
        inherited("stroke-dashoffset", Paint, "0", Length(Diagonal, "")),
        inherited("paint-order", Paint, "normal", Several("normal fill stroke markers")),
        inherited("marker-start", Paint, "none", Link),
        inherited("marker-mid", Paint, "none", Link),
        inherited("marker-end", Paint, "none", Link),
        inherited("clip-rule", Paint, "nonzero", Words("nonzero evenodd")),
        inherited("visibility", Paint, "visible", Words("visible hidden collapse")),
        inherited("color-interpolation", Paint, "sRGB", Words("auto=sRGB sRGB linearRGB")),
        inherited("color-interpolation-filters", Paint, "linearRGB", Words("auto=sRGB sRGB linearRGB")),
        inherited("shape-rendering", Paint, "auto", Words("auto optimizeSpeed crispEdges geometricPrecision")),
        inherited("image-rendering", Paint, "auto", Words("auto optimizeSpeed optimizeQuality smooth high-quality \
            crisp-edges pixelated -webkit-optimize-contrast=crisp-edges")),
        own("display", Paint, "inline", Words("none inline block inline-block flex inline-flex table inline-table \
            table-cell grid list-item flow-root")),
        own("overflow", Paint, "visible", Words("visible hidden scroll auto clip=hidden")),
        own("opacity", Paint, "1", Opacity),
        own("clip-path", Paint, "none", Link),
        own("mask", Paint, "none", Link),
        own("mask-type", Paint, "luminance", Words("luminance alpha")),
        own("filter", Paint, "none", Filter),
        own("mix-blend-mode", Paint, "normal", Words(BLEND_MODES)),
        own("isolation", Paint, "auto", Words("auto isolate")),
        own("stop-color", Paint, "black", Color),
        own("stop-opacity", Paint, "1", Opacity),
        own("flood-color", Paint, "black", Color),
        own("flood-opacity", Paint, "1", Opacity),
        own("lighting-color", Paint, "white", Color),

        inherited("font-style", Type, "normal", Words("normal italic oblique")),
        inherited("font-weight", Type, "400", FontWeight),
        inherited("font-stretch", Type, "normal", FontStretch),
        inherited("font-kerning", Type, "auto", Words("auto normal none")),
        inherited("font-optical-sizing", Type, "auto", Words("auto none")),
        inherited("font-variation-settings", Type, "normal", Settings),
        inherited("letter-spacing", Type, "normal", Length(Diagonal, "normal")),
        inherited("word-spacing", Type, "normal", Length(Diagonal, "normal")),
        inherited("text-anchor", Type, "start", Words("start middle end")),
        inherited("text-rendering", Type, "auto", Words("auto optimizeSpeed optimizeLegibility geometricPrecision")),
        inherited("writing-mode", Type, "lr-tb", Words("horizontal-tb=lr-tb lr-tb lr=lr-tb rl=lr-tb rl-tb=lr-tb \
            vertical-rl=tb vertical-lr=tb tb tb-rl=tb")),
        inherited("dominant-baseline", Type, "auto", Words(BASELINES)),
        own("alignment-baseline", Type, "auto", Words(BASELINES)),
        own("baseline-shift", Type, "baseline", Length(Diagonal, "baseline sub super")),
        own("text-decoration", Type, "none", Decoration),

        inherited("font-family", Text, "", FontFamily),
        inherited("font-feature-settings", Text, "normal", Settings),
        inherited("font-variant-caps", Text, "normal", Words("normal small-caps all-small-caps titling-caps unicase")),
        inherited("font-variant-numeric", Text, "normal", Several("normal lining-nums oldstyle-nums proportional-nums \
            tabular-nums diagonal-fractions stacked-fractions ordinal slashed-zero")),
        inherited("font-variant-ligatures", Text, "normal", Several("normal none common-ligatures no-common-ligatures \
            discretionary-ligatures no-discretionary-ligatures historical-ligatures no-historical-ligatures \
            contextual no-contextual")),
        inherited("font-size-adjust", Text, "none", Words("none")),
        inherited("direction", Text, "ltr", Words("ltr rtl")),
        own("unicode-bidi", Text, "normal", Words("normal embed isolate bidi-override isolate-override=bidi-override \
            plaintext")),
        inherited("white-space-collapse", Text, "collapse", Words("collapse preserve preserve-breaks break-spaces")),
        inherited("text-transform", Text, "none", Words("none uppercase lowercase capitalize")),
        inherited("text-orientation", Text, "mixed", Words("mixed")),
        own("text-decoration-style", Text, "solid", Words("solid")),

        own("transform", Shape, "none", Transform),
        own("translate", Shape, "none", Transform),
        own("rotate", Shape, "none", Transform),
        own("scale", Shape, "none", Transform),
        own("transform-origin", Shape, "0 0", Origin),
        own("transform-box", Shape, "view-box", Words("view-box fill-box stroke-box content-box=fill-box \
            border-box=stroke-box")),
        own("vector-effect", Shape, "none", Words("none non-scaling-stroke")),
        own("color-scheme", Shape, "normal", Scheme),
        own("animation-name", Shape, "none", Any),
        own("d", Shape, "none", PathData),
        own("x", Shape, "0", Length(Across, "")),
        own("y", Shape, "0", Length(Down, "")),
        own("cx", Shape, "0", Length(Across, "")),
        own("cy", Shape, "0", Length(Down, "")),
        own("r", Shape, "0", Size(Diagonal, "")),
        own("rx", Shape, "auto", Size(Across, "auto")),
        own("ry", Shape, "auto", Size(Down, "auto")),
        own("width", Shape, "auto", Size(Across, "auto")),
        own("height", Shape, "auto", Size(Down, "auto")),

        own("min-width", Layout, "auto", Size(Across, "auto")),
        own("min-height", Layout, "auto", Size(Down, "auto")),
        own("max-width", Layout, "none", Size(Across, "none")),
        own("max-height", Layout, "none", Size(Down, "none")),
        own("box-sizing", Layout, "content-box", Words("content-box border-box")),
        own("margin-top", Layout, "0", Length(Across, "auto")),
        own("margin-right", Layout, "0", Length(Across, "auto")),
        own("margin-bottom", Layout, "0", Length(Across, "auto")),
        own("margin-left", Layout, "0", Length(Across, "auto")),
        own("position", Layout, "static", Words("static relative")),
        own("flex-direction", Layout, "row", Words("row")),
        own("align-items", Layout, "normal", Unsafe(ALIGNMENTS)),
        own("justify-content", Layout, "normal", Unsafe(ALIGNMENTS)),
        own("vertical-align", Layout, "baseline", Words("baseline top middle bottom sub super")),
        own("text-decoration-color", Layout, "currentColor", Color),
        inherited("line-height", Layout, "normal", LineHeight),
        inherited("text-align", Layout, "start", Words("start end left right center -webkit-left -webkit-right \
            -webkit-center")),
        inherited("text-wrap-mode", Layout, "wrap", Words("wrap nowrap")),
        inherited("overflow-wrap", Layout, "normal", Words("normal break-word anywhere")),
        inherited("word-break", Layout, "normal", Words("normal break-word")),

        own("background-color", Frame, "transparent", Color),
        own("padding-top", Frame, "0", Size(Across, "")),
        own("padding-right", Frame, "0", Size(Across, "")),
        own("padding-bottom", Frame, "0", Size(Across, "")),
        own("padding-left", Frame, "0", Size(Across, "")),
        own("border-width", Frame, "3", Size(Across, "thin=1 medium=3 thick=5")),
        own("border-style", Frame, "none", Words(LINE_STYLES)),
        own("border-color", Frame, "currentColor", Color),
    ]
};

/// The supported properties that are not attributes too. Those that shape an element are attributes of their own kind.
const ONLY_IN_CSS: &str = "mix-blend-mode isolation font-kerning font-feature-settings font-variant-caps \
    font-variant-numeric font-variant-ligatures white-space-collapse text-transform text-orientation text-decoration-style";

// A name that ends in `-` stands for all that begin with it.

/// Properties that change no still picture: those of interaction, motion and print, and those that browsers ignore.
const UNSEEN: &str = "cursor pointer-events user-select user-drag touch-action tap-highlight-color caret-color \
    transition transition- animation- will-change scroll- scrollbar- overscroll- resize speak orphans widows page- break- \
    print-color-adjust color-adjust forced-color-adjust font-smoothing font-smooth font-synthesis font-display \
    text-size-adjust backface-visibility transform-style z-index color-rendering color-profile buffered-rendering \
    enable-background kerning glyph-orientation- solid- shape- block-progression text-line-through- \
    text-underline-mode text-overline- mso- dx dy outline-color outline-width outline-offset appearance src \
    background-position background-repeat background-size background-attachment background-origin \
    text-decoration-skip-ink box-orient";
/// Properties that show only in the boxes of HTML, and round the root.
const OF_FRAMES: &str = "background- border border- box-shadow padding-";
/// Properties that show only in the boxes of HTML.
const OF_LAYOUT: &str = "margin- min- max- top right bottom left inset inset- float clear flex flex- grid grid- gap \
    row-gap column- columns align- justify- place- order list-style list-style- table-layout caption-side content \
    counter- quotes object- aspect-ratio overflow- contain container container- clip text-indent text-overflow \
    text-align- text-justify text-wrap- line- hyphens tab-size block-size inline-size";
/// Properties that show only in text.
const OF_TEXT: &str = "font- text-";

/// The supported property `name`, and its place in the order in which values are worked out.
pub(super) fn find(name: &str) -> Option<(usize, &'static Property)> {
    static BY_NAME: LazyLock<HashMap<&str, usize>> =
        LazyLock::new(|| PROPERTIES.iter().enumerate().map(|(index, property)| (property.name, index)).collect());
    BY_NAME.get(name).map(|&index| (index, &PROPERTIES[index]))
}

/// Whether an attribute of this name sets a property.
pub(crate) fn is_presentation_attribute(name: &str) -> bool {
    match find(name).map(|(_, property)| property.role) {
        Some(Role::Paint | Role::Type | Role::Text) => !ONLY_IN_CSS.contains(name) || !is_one_of(name, ONLY_IN_CSS),
        _ => matches!(name, "transform" | "transform-origin" | "vector-effect" | "font-variant"),
    }
}

/// Where a property that is not supported would show, if anywhere.
pub(super) fn role_of_unsupported(name: &str) -> Option<Role> {
    let name = name.strip_prefix("-webkit-").unwrap_or(name);
    let is_in = |list: &str| list.split(' ').any(|it| it == name || (it.ends_with('-') && name.starts_with(it)));
    if name.starts_with(['-', '_']) || is_in(UNSEEN) {
        return None;
    }
    let lists = [(OF_FRAMES, Role::Frame), (OF_LAYOUT, Role::Layout), (OF_TEXT, Role::Text)];
    Some(lists.into_iter().find(|(list, _)| is_in(list)).map_or(Role::Paint, |(_, role)| role))
}

/// Whether `name: value` is supported.
pub(super) fn accepts(name: &str, value: &str, units: Units) -> bool {
    let context =
        Context { units, viewport: units.page, color: crate::Color::BLACK, weight: 400.0, is_attribute: false };
    let is_read =
        |name: &str, value: &str| find(name).is_some_and(|(_, it)| it.grammar.read(name, value, &context).is_some());
    match shorthands::longhands(name) {
        _ if name.starts_with("--") => true,
        Some(names) => shorthands::values(name, value, units).is_some_and(|values| {
            names.iter().zip(values).all(|(name, value)| value == "unset" || is_read(name, &value))
        }),
        None => is_read(name, value),
    }
}

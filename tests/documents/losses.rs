//! What is dropped is named, and what is harmless is not.

use super::*;

#[test]
fn whatever_is_dropped_is_named() {
    for (content, name) in [
        ("<foreignObject><video xmlns='http://www.w3.org/1999/xhtml'/></foreignObject>", "foreignObject"),
        ("<meshgradient/>", "meshgradient"),
        ("<script>go()</script>", "script"),
        ("<circle r='1'><animate attributeName='r'/></circle>", "animate"),
        ("<flowRoot><flowPara>Hi</flowPara></flowRoot>", "flowRoot"),
        ("<style>@import url(theme.css);</style>", "theme.css"),
        (
            "<style>@font-face { font-family: Virgil; src: url(v.woff2) }</style><text font-family='Virgil'>a</text>",
            "Virgil",
        ),
        ("<style>@keyframes spin { to { opacity: 0 } } g { animation: 1s spin }</style><g/>", "@keyframes spin"),
        ("<style>g:heading { fill: red }</style><g/>", ":heading"),
        ("<style>g %% g { fill: red }</style>", "g %% g"),
        ("<style>text::first-letter { fill: red }</style><text>a</text>", "pseudo-element"),
        ("<style>@container (width > 1px) { g { fill: red } }</style><g/>", "@container"),
        ("<style>@media (resolution: 2x) { g { fill: red } }</style><g/>", "resolution"),
        ("<style>@property --a { initial-value: red }</style>", "@property"),
        ("<style>svg { background: linear-gradient(red, blue) }</style>", "linear-gradient"),
        ("<style>svg { border: 1px solid }</style>", "border"),
        ("<text textLength='90'>a<tspan>b</tspan>c</text>", "textLength"),
        ("<text style='text-decoration: underline red'>a</text>", "text-decoration"),
        ("<g style='clip-path: circle(40%)'/>", "circle(40%)"),
        ("<g style='outline: 1px solid'/>", "outline"),
        ("<g style='transform: rotateX(9deg)'/>", "rotateX"),
        ("<g style='never-heard-of: 3'/>", "never-heard-of"),
        ("<g style='text-shadow: 1px 1px'><text>a</text></g>", "text-shadow"),
        ("<text font-variant='small-caps'>a</text>", "small-caps"),
        ("<text>a<tspan filter='blur(1)'>b</tspan></text>", "filter"),
        ("<g onload='go()'/>", "onload"),
        ("<mask id='m'><g style='outline: solid'/></mask><g mask='url(#m)'/>", "outline"),
        ("<use href='sprites.svg#star'/>", "sprites.svg#star"),
        ("<circle r='1' style='fill: url(#gone)'/>", "#gone"),
        ("<circle r='1' fill='bleu'/>", "bleu"),
        ("<path d='M0 0L9 9LNaN,NaN'/>", "invalid number"),
        ("<polyline points='0,0 9,9 NaN,3 20,20'/>", "stops after 2 of its points"),
        ("<polygon points='0,0 9,9 9,3 20'/>", "the last x has no y"),
        ("<rect width='9' height='-3'/>", "`height` is negative"),
        ("<circle r='-1mm'/>", "`r` is negative"),
        ("<path d='M0 0L9 9' stroke='red' stroke-dasharray='3 x 5'/>", "3 x 5"),
        ("<circle r='1' vector-effect='non-rotation'/>", "non-rotation"),
        (&embedded(page("<script>go()</script>").as_bytes()), "script"),
    ] {
        let warnings = read(page(content)).unwrap().1;
        assert!(warnings.deny().is_err() && said(&warnings).contains(name), "{content}: {warnings:?}");
    }
}

#[test]
fn what_touches_nothing_is_silent() {
    for content in [
        "<style>@keyframes spin { to { opacity: 0 } } @font-face { font-family: V; src: url(gone.ttf) }</style>",
        "<style>circle:heading, .gone { outline: solid } @container (width > 1px) { circle { fill: red } }</style>",
        "<style>rect:hover { outline: solid } rect::before { content: 'a' } @media print { rect { zoom: 2 } }</style>",
        "<style>rect { text-shadow: 1px 1px; margin: 9px; border: dotted; cursor: move; transition: all 1s }</style>",
        "<style>rect { text-decoration: underline wavy; r: fit-content; outline: none; animation: gone 1s }</style>",
        "<mask id='m'><g style='outline: solid'/></mask><g display='none'><blink/><text font-family='V'>a</text></g>",
    ] {
        let warnings = read(page(&format!("{content}<rect width='9' height='9'/>"))).unwrap().1;
        assert_eq!(said(&warnings), "", "{content}");
    }
}

#[test]
fn what_a_script_wrote_by_mistake_is_left_out_with_a_note() {
    for style in ["fill: hsl(0, 0%, NaN%)", "fill: undefined", "stroke-width: -1"] {
        let (document, warnings) =
            read(page(&format!("<rect width='99' height='99' fill='red' style='{style}'/>"))).unwrap();
        assert!(warnings.deny().is_ok() && said(&warnings).contains(style), "{style}");
        assert_eq!(middle(&pixels(&document).unwrap()), RED);
    }
}

#[test]
fn a_loss_has_the_line_of_its_first_occurrence() {
    let warnings = read(page("\n\n<blink/>\n<blink/>")).unwrap().1;
    let places: Vec<_> = warnings.iter().map(|warning| (warning.place().line(), warning.count())).collect();
    assert_eq!(places, [(Some(3), 2)]);
}

#[test]
fn the_habits_of_editors_and_chart_libraries_pass_as_strict() {
    for content in [
        // Inkscape.
        r#"<s:namedview xmlns:s="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"><s:guide/></s:namedview>
        <metadata><RDF/></metadata><flowRoot><flowRegion/><flowPara/></flowRoot>
        <text y="9" style="font-style:normal;font-variant:normal;font-stretch:normal;font-size:9px;line-height:125%;
        font-family:sans-serif;-inkscape-font-specification:'Sans, Normal';letter-spacing:normal;word-spacing:0px;
        font-variation-settings:normal;font-feature-settings:normal;text-decoration:none;writing-mode:lr-tb;
        baseline-shift:baseline;dominant-baseline:auto;white-space:pre;isolation:auto;mix-blend-mode:normal">a</text>
        <rect width="100" height="100" style="color:#000;overflow:visible;fill:#f00;stroke:none;stroke-dasharray:none;
        marker:none;marker-start:none;filter:none;mask:none;clip-path:none;vector-effect:none;paint-order:normal;
        color-interpolation:sRGB;shape-rendering:auto;enable-background:accumulate;-inkscape-stroke:none"/>"#,
        // Illustrator.
        r#"<style type="text/css">.st0{fill:#FF0000;enable-background:new    ;}</style><switch>
        <foreignObject requiredExtensions="http://ns.adobe.com/AdobeIllustrator/10.0/"/>
        <g><polygon class="st0" points="0,0 100,0 100,100 0,100 	" stroke-dasharray="3,2 "/></g></switch>"#,
        // Figma.
        r#"<g clip-path="url(#c)"><rect width="100" height="100" fill="red"
        style="fill:#f00;fill:color(display-p3 1 0 0);fill-opacity:1;"/></g>
        <defs><clipPath id="c"><rect width="100" height="100" fill="white"/></clipPath></defs>"#,
        // matplotlib.
        r##"<defs><style type="text/css">*{stroke-linejoin: round; stroke-linecap: butt}</style><path id="space"/></defs>
        <use xlink:href="#space"/><rect width="0" height="9"/><path d="M 0 0 H 100 V 100 H 0 z " style="fill: #ff0000"/>
        <text y="9" style="font: 10px 'DejaVu Sans', 'Arial', sans-serif; text-anchor: middle">−1</text>"##,
    ] {
        assert_eq!(middle(&drawn(page(content))), RED, "{content}");
    }
}

#[test]
fn a_page_that_only_css_sizes_is_named() {
    let root = "<svg xmlns='http://www.w3.org/2000/svg' style='width: 50px; height: 50px'><circle r='9'/></svg>";
    assert!(read(root).unwrap().1.deny().unwrap_err().message().contains("`width` and `height`"));
    drawn(root.replace("style", "viewBox='0 0 9 9' style"));
}

#[test]
fn what_a_browser_draws_alike_is_no_loss() {
    for content in [
        // Graphviz writes these for the fonts Palatino-Roman and Sans.
        "<text font-weight='roman'>a</text>",
        "<text font-family='Sans'>a</text>",
        "<text font-family='system-ui'>a</text>",
        "<style>svg { width: 100px; height: 100% }</style>",
        "<text style='text-decoration: underline solid rgb(0, 0, 0)'>a</text>",
    ] {
        assert!(read(page(content)).unwrap().1.deny().is_ok(), "{content}");
    }
}

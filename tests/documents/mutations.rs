//! Documents damaged at random are read or refused, and nothing worse.

use super::*;

pub const SEEDS: [&str; 5] = [
    r##"<style>:root { --a: red; --b: var(--a, blue) } g > .c, #d { fill: var(--b) !important; font: 9px/2 serif }
    @media screen { path { stroke: light-dark(red, blue) } } /* é */</style>
    <symbol id="s" viewBox="0 0 9 9"><g><circle class="c" r="5"/></g></symbol><use href="#s" style="--b: teal"/>"##,
    r##"<defs><path id="p" d="M5 50q40 -60 90 0"/></defs><text xml:space="preserve" font-size="12"> a<!-- -->&amp;
    <tspan dy="5" style="font-weight:bold">"é"</tspan><textPath xlink:href="#p">on a path</textPath></text>"##,
    r##"<marker id="m" overflow="visible"><rect width="2" height="2" rx="1"/></marker><linearGradient id="g">
    <stop stop-color="red"/><stop offset="1"/></linearGradient><path id="s" d="M9 9h50a20 30 0 0 1 9 60z"
    fill="url(#g)" stroke="blue" stroke-dasharray="4 2" style="marker:url(#m)"/>"##,
    r##"<filter id="f"><feGaussianBlur stdDeviation="2"/></filter><mask id="k"><circle r="70" fill="white"/></mask>
    <pattern id="t" width=".2" height=".2"><ellipse rx="5" ry="3"/></pattern><clipPath id="c"><rect width="80" height="60"/>
    </clipPath><g id="s" clip-path="url(#c)" mask="url(#k)"><rect width="90" height="90" fill="url(#t)" filter="url(#f)"/></g>"##,
    r##"<o:note xmlns:o="notes"><circle id="s" r="30"/></o:note><switch><g systemLanguage="xx"/><use xlink:href="#s" x="9"/></switch>
    <image width="40" height="40" href="data:image/svg+xml,%3Csvg viewBox='0 0 2 2'%3E%3Ccircle r='2' fill='red'/%3E%3C/svg%3E"/>"##,
];

/// Today's CSS, and labels in HTML.
const NEWER_SEEDS: [&str; 2] = [
    r##"<style>@layer a, b; @supports (fill: red) { rect:not(.a):nth-child(2n+1) { fill: color-mix(in oklch, red 30%, blue) } }
    g { &amp; > * { transform: rotate(calc(1turn / 8)) translate(10%, min(2em, 3vw)); transform-origin: center; r: 4px } }
    @font-face { font-family: f; src: url(a.woff) }</style><g id="s"><rect width="9" height="9"/><circle/></g>"##,
    r##"<foreignObject id="s" width="90" height="50"><div xmlns="http://www.w3.org/1999/xhtml" style="display: flex; padding: 2px 5%;
    line-height: 1.2; background: pink"><p style="white-space: pre-wrap; max-width: 40px">a <b>bold<br/>é</b> <sub>word</sub></p>
    <ul><li>אב one</li></ul><span style="display: inline-block; border: 1px solid">two</span></div></foreignObject>"##,
];

const SCRAPS: &str = "var(--a) var( ) { } ; : , ' /* */ \\ é \u{a0} &#10; &amp; # #s url(#m) url(#t) url( @media ! - 0 1e9 1e-9 1e38 % em";

fn mutated(random: &mut fastrand::Rng) -> Vec<u8> {
    let seeds = [&SEEDS[..], &NEWER_SEEDS].concat();
    let mut text = page(seeds[random.usize(..seeds.len())]).into_bytes();
    let scraps: Vec<_> = SCRAPS.split(' ').collect();
    for _ in 0..random.usize(1..4) {
        let (at, length) = (random.usize(80..text.len() - 8), random.usize(..3));
        let other = seeds[random.usize(..seeds.len())];
        let new = match random.u8(..8) {
            0 => vec![random.u8(..)],
            1 => other.as_bytes()[random.usize(..other.len() - 20)..][..random.usize(..20)].to_vec(),
            2 => {
                let end = text.len() - "</svg>".len();
                text.splice(end..end, other.bytes());
                continue;
            }
            _ => scraps[random.usize(..scraps.len())].into(),
        };
        text.splice(at..at + length, new);
    }
    text
}

/// How many of the first `count` documents are drawn.
fn survivors(count: usize) -> usize {
    let survives = |&seed: &usize| {
        let mut random = fastrand::Rng::with_seed(seed as u64);
        let (text, mut warnings) = (mutated(&mut random), Warnings::new());
        let options = if seed % 4 == 0 { DocumentOptions::new().id("s") } else { DocumentOptions::new() };
        let reader = fairline::svg::Reader::new(&options).unwrap().exact_arcs(seed % 3 == 0);
        let document = match reader.read(&text, None, &mut warnings) {
            Ok(document) => document,
            Err(error) => {
                // Broken XML with no place is XML that was broken here.
                let is_ours = error.message().contains("XML") && error.place().line().is_none();
                // usvg overflows on numbers at the end of single precision, and that is a refusal. No other panic is.
                let text = String::from_utf8_lossy(&text);
                let has_panicked = error.message().contains("cope") && !text.contains("1e38");
                assert!(!is_ours && !has_panicked, "{error}: {text}");
                return false;
            }
        };
        let exported = document.to_svg(50, 50, Affine::scale(0.5), None).unwrap();
        assert!(roxmltree::Document::parse(&exported).is_ok(), "{exported}");
        document.shapes(&mut warnings).is_ok()
            && document.render(50, 50, Affine::scale(0.5), None, &mut warnings).is_ok()
    };
    crate::rounds::rounds(count).filter(survives).filter(|&seed| seed < count).count()
}

#[test]
fn a_damaged_document_is_drawn_or_refused() {
    assert!((50..400).contains(&survivors(400)));
}

//! The CSS by which an SVG follows the reader's setting, or the page that it stands in.
//!
//! Both write the light theme's colours as attributes, which is what a reader without CSS shows. Rules then pick the
//! elements out by those values.

use std::fmt::Write;

use crate::Color;
use crate::scene::{Palette, Theme};

/// The variables in which well-known hosts keep their background: rustdoc, mdBook, Material for MkDocs, Bootstrap and
/// Quarto, and Furo.
const BACKGROUNDS: [&str; 5] =
    ["--main-background-color", "--bg", "--md-default-bg-color", "--bs-body-bg", "--color-background-primary"];
/// How much of the text's colour the grid has on a page. On white, that is about the light theme's grid.
const GRID_OPACITY: f64 = 0.11;

/// The class of the root, and the rules for it, if `theme` has any.
pub(super) fn of(theme: Theme) -> Option<(&'static str, String)> {
    match theme {
        Theme::Auto => Some(("fairline-auto", auto(".fairline-auto"))),
        Theme::Page => Some(("fairline-page", page(".fairline-page"))),
        Theme::Light | Theme::Dark => None,
    }
}

/// The rules that paint all that is `light` within `scope` in another `color`.
fn swap(scope: &str, light: Color, color: &str) -> String {
    format!("{scope} [fill=\"{light}\"]{{fill:{color}}} {scope} [stroke=\"{light}\"]{{stroke:{color}}}\n")
}

fn pairs() -> impl Iterator<Item = (Color, Color)> {
    Palette::LIGHT.colors().zip(Palette::DARK.colors())
}

fn auto(scope: &str) -> String {
    let rules: String = pairs().map(|(light, dark)| swap(scope, light, &dark.to_string())).collect();
    format!("@media (prefers-color-scheme: dark) {{\n{rules}}}")
}

/// Ink is the colour of the text, and the grid a tint of it. Each other colour is the light theme's where that text is
/// dark, and the dark theme's where it is light, so no switch of the host has to be known. A page can set each as
/// `--fairline-1` and so on.
fn page(scope: &str) -> String {
    let (mut rules, mut chosen) = (format!("{scope}{{max-width:100%;height:auto}}\n"), String::new());
    for ((light, dark), name) in pairs().zip(Palette::names()) {
        let own = format!("var(--fl-{name},{light})");
        let usual = match name {
            "ink" => "currentColor".to_owned(),
            "paper" => BACKGROUNDS.iter().rfold(own, |rest, variable| format!("var({variable},{rest})")),
            _ => own,
        };
        rules += &swap(scope, light, &format!("var(--fairline-{name},{usual})"));
        let channel = |at: usize| {
            let [from, to] = [light, dark].map(|color| i32::from(color.to_rgba()[at]));
            format!("calc({from} + {}*var(--fl-dark))", to - from)
        };
        let channels = match name {
            "ink" => continue,
            // A fixed colour as faint as this would be that of some page's background.
            "grid" => format!("r g b / {GRID_OPACITY}"),
            _ => format!("{} {} {} / 1", channel(0), channel(1), channel(2)),
        };
        let _ = write!(chosen, "--fl-{name}:rgb(from currentColor {channels});");
    }
    let is_dark = "--fl-dark:clamp(0,(r + g + b - 382)*999,1)";
    format!("{rules}@supports (color:rgb(from currentColor r g b)){{{scope}{{{is_dark};{chosen}}}}}")
}

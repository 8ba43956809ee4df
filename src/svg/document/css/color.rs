//! Colours that are worked out from others: `color-mix()`, `light-dark()` and `rgb(from …)`.

use color::{AlphaColor, ColorSpaceTag, DynamicColor, HueDirection, Srgb};

use super::quantity::{Kind, Units};
use super::term::Term;
use crate::Color;

/// The colour that `term` stands for, where `currentcolor` is `current`.
pub(super) fn color(term: &Term, current: Color, units: Units) -> Option<Color> {
    let [red, green, blue, alpha] =
        Mixer { current, units }.color(term)?.to_alpha_color::<Srgb>().to_rgba8().to_u8_array();
    Some(Color::rgb(red, green, blue).with_alpha(alpha))
}

/// A colour as usvg reads it. `Color` itself writes a clear one as `none`.
pub(super) fn hex(color: Color) -> String {
    format!("#{:08x}", u32::from_be_bytes(color.to_rgba()))
}

struct Mixer<'a> {
    current: Color,
    units: Units<'a>,
}

impl Mixer<'_> {
    fn color(&self, term: &Term) -> Option<DynamicColor> {
        let plain = |color: Color| {
            let [red, green, blue, alpha] = color.to_rgba();
            DynamicColor::from_alpha_color(AlphaColor::from_rgba8(red, green, blue, alpha))
        };
        match term {
            _ if term.is("currentcolor") => Some(plain(self.current)),
            _ if term.is("canvas") => Some(plain(Color::WHITE)),
            _ if term.is("canvastext") => Some(plain(Color::BLACK)),
            Term::Word(_) | Term::Hash(_) if !term.is("none") => term.to_string().parse().ok().map(plain),
            Term::Call(name, arguments) => match (name.as_str(), &arguments[..]) {
                // A picture counts as light.
                ("light-dark", [light, Term::Sign(','), _]) => self.color(light),
                ("color-mix", _) => self.mix(arguments),
                (_, [from, origin, rest @ ..]) if from.is("from") => self.relative(name, self.color(origin)?, rest),
                _ => absolute(name, arguments, self.units),
            },
            _ => None,
        }
    }

    fn mix(&self, arguments: &[Term]) -> Option<DynamicColor> {
        let (method, first, second) = match Term::items(arguments).collect::<Vec<_>>()[..] {
            [[word, method @ ..], first, second] if word.is("in") => (Some(method), first, second),
            [first, second] => (None, first, second),
            _ => return None,
        };
        let (space, direction) = match method {
            None => (ColorSpaceTag::Oklab, HueDirection::Shorter),
            Some([name]) => (space(&name.to_string())?, HueDirection::Shorter),
            Some([name, way, hue]) if hue.is("hue") => {
                use HueDirection::{Decreasing, Increasing, Longer, Shorter};
                let ways =
                    [("shorter", Shorter), ("longer", Longer), ("increasing", Increasing), ("decreasing", Decreasing)];
                (space(&name.to_string())?, ways.into_iter().find(|(word, _)| way.is(word))?.1)
            }
            _ => return None,
        };
        let ((first, a), (second, b)) = (self.share(first)?, self.share(second)?);
        let a = a.unwrap_or(1.0 - b.unwrap_or(0.5));
        let b = b.unwrap_or(1.0 - a);
        // Shares that add up to less than the whole leave the rest clear.
        let mixed = first.interpolate(second, space, direction).eval((b / (a + b)) as f32);
        (a + b > 0.0).then(|| mixed.multiply_alpha((a + b).min(1.0) as f32))
    }

    /// A colour of a mix, and its share if it has one.
    fn share(&self, terms: &[Term]) -> Option<(DynamicColor, Option<f64>)> {
        let both = |color, share| {
            Some((self.color(color)?, Some(self.units.ratio(share).filter(|share| (0.0..=1.0).contains(share))?)))
        };
        match terms {
            [color] => Some((self.color(color)?, None)),
            [first, second] if self.units.ratio(first).is_some() => both(second, first),
            [first, second] => both(first, second),
            _ => None,
        }
    }

    fn relative(&self, function: &str, origin: DynamicColor, arguments: &[Term]) -> Option<DynamicColor> {
        let name =
            if function == "color" { arguments.first()?.to_string().to_ascii_lowercase() } else { function.into() };
        let (names, scale) = match name.as_str() {
            "rgb" | "rgba" => (["r", "g", "b"], 255.0),
            "hsl" | "hsla" => (["h", "s", "l"], 1.0),
            "hwb" => (["h", "w", "b"], 1.0),
            "lab" | "oklab" => (["l", "a", "b"], 1.0),
            "lch" | "oklch" => (["l", "c", "h"], 1.0),
            _ if name.starts_with("xyz") => (["x", "y", "z"], 1.0),
            _ => (["r", "g", "b"], 1.0),
        };
        let values = origin.convert(space(&name)?).components.map(f64::from);
        let channels = [0, 1, 2].map(|index| (names[index], scale * values[index]));
        let channels = [&channels[..], &[("alpha", values[3])]].concat();
        let color = absolute(function, arguments, Units { channels: &channels, ..self.units })?;
        Some(if arguments.contains(&Term::Sign('/')) { color } else { color.with_alpha(values[3] as f32) })
    }
}

/// A function such as `rgb(…)`, whose arguments may need working out.
fn absolute(function: &str, arguments: &[Term], units: Units) -> Option<DynamicColor> {
    let plain = |term: &Term| match (Units { whole: None, ..units }).quantity(term) {
        Some((percent, Kind::Percentage)) => Term::Number(percent, "%".into()),
        Some((number, Kind::Number | Kind::Angle)) => Term::Number(number, String::new()),
        _ => term.clone(),
    };
    // Its parser is sure of every function only without commas, where the alpha follows a slash.
    let mut parts: Vec<_> = Term::items(arguments).map(|part| part.iter().map(plain).collect::<Vec<_>>()).collect();
    if let [_, _, _, alpha] = &mut parts[..] {
        alpha.insert(0, Term::Sign('/'));
    }
    color::parse_color(&Term::Call(function.into(), parts.concat()).to_string()).ok()
}

/// The colour space of a function such as `oklch`, or of a name such as `display-p3`.
fn space(name: &str) -> Option<ColorSpaceTag> {
    let example = color::parse_color(&format!("{name}(0 0 0)"));
    Some(example.or_else(|_| color::parse_color(&format!("color({name} 0 0 0)"))).ok()?.cs)
}

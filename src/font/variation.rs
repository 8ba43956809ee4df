//! The axes and named instances of variable fonts.

use super::installed::folded;
use super::setting::tag_text;
use super::{Font, Variation};
use crate::error::{listed, suggestion};
use crate::options::finite;
use crate::{Error, Result, Warning, Warnings};

/// One way in which a variable font varies.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// The tag that a [`Variation`] names, such as "wght".
    pub tag: String,
    /// The name for people, such as "Weight".
    pub name: String,
    /// The least value.
    pub min: f64,
    /// The value when none is given.
    pub default: f64,
    /// The greatest value.
    pub max: f64,
}

/// A place in a variable font's design space that its designer named.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Instance {
    /// The name, such as "Condensed Bold".
    pub name: String,
    /// Its value on each axis.
    pub variation: Vec<Variation>,
}

impl Font {
    /// The axes of a variable font. A static one has none.
    pub fn axes(&self) -> Vec<Axis> {
        let describe = |axis: skrifa::font::variation::Axis| Axis {
            tag: tag_text(axis.tag()),
            name: self.string(axis.name()).unwrap_or_default(),
            min: decimal(axis.min_value()),
            default: decimal(axis.default_value()),
            max: decimal(axis.max_value()),
        };
        self.model.axes().iter().map(describe).collect()
    }

    /// The named instances of a variable font.
    pub fn instances(&self) -> Vec<Instance> {
        let describe = |instance: skrifa::font::variation::NamedInstance| Instance {
            name: self.string(instance.subfamily_name()).unwrap_or_default(),
            variation: instance.variations().map(|at| Variation::new(tag_text(at.tag), decimal(at.value))).collect(),
        };
        self.model.named_instances().iter().map(describe).collect()
    }

    /// The font at another place in its design space. Axes that are not named take their defaults, and a value past the
    /// end of its axis is clamped, with a warning.
    ///
    /// # Errors
    /// The font lacks one of the axes, or a value is not finite.
    pub fn varied(&self, variation: &[Variation], warnings: &mut Warnings) -> Result<Self> {
        check_axes(std::slice::from_ref(self), variation)?;
        Ok(self.clamped_to(variation, warnings))
    }

    /// As [`Self::varied`], passing over the axes that the font lacks.
    fn clamped_to(&self, variation: &[Variation], warnings: &mut Warnings) -> Self {
        let mut place = Vec::new();
        for Variation { axis: tag, value } in variation {
            for axis in self.model.axes().iter().filter(|axis| tag_text(axis.tag()) == *tag) {
                let (min, max) = (decimal(axis.min_value()), decimal(axis.max_value()));
                let clamped = value.max(min).min(max);
                if clamped != *value {
                    let message = format!("`{tag}={value}` is out of range, so it is clamped to {clamped}");
                    warnings.push(
                        Warning::new(message).with_help(format!("in {} it runs from {min} to {max}", self.label())),
                    );
                }
                place.push(skrifa::font::Variation::new(axis.tag(), clamped as f32));
            }
        }
        self.with_model(self.model.instance_builder().variations(place).build())
    }
}

/// Moves each of `fonts` to the named `instance`, and from there by `variation`, as far as it has them.
pub(super) fn vary(
    fonts: &mut [Font],
    instance: Option<&str>,
    variation: &[Variation],
    warnings: &mut Warnings,
) -> Result<()> {
    check_axes(fonts, variation)?;
    let named = |font: &Font| {
        let wanted = folded(instance?);
        font.instances().into_iter().find(|it| folded(&it.name) == wanted)
    };
    if let Some(name) = instance
        && fonts.iter().all(|font| named(font).is_none())
    {
        let names = fonts.iter().flat_map(Font::instances).map(|it| it.name);
        return Err(Error::usage(format!("there is no instance `{name}` in {}", labels(fonts)))
            .with_help(suggestion(name, names)));
    }
    for font in fonts {
        let mut place = named(font).map_or_else(Vec::new, |it| it.variation);
        place.extend_from_slice(variation);
        if !place.is_empty() {
            *font = font.clamped_to(&place, warnings);
        }
    }
    Ok(())
}

/// Refuses a value for an axis that none of `fonts` has.
fn check_axes(fonts: &[Font], variation: &[Variation]) -> Result<()> {
    let axes: Vec<Axis> = fonts.iter().flat_map(Font::axes).collect();
    for Variation { axis: tag, value } in variation {
        finite("variation", *value)?;
        if axes.iter().all(|axis| axis.tag != *tag) {
            let help = match axes.as_slice() {
                [] => "only a variable font has axes".to_owned(),
                _ => format!(
                    "the axes are {}",
                    listed(axes.iter().map(|it| format!("{}={}..{}", it.tag, it.min, it.max)))
                ),
            };
            return Err(Error::usage(format!("there is no axis `{tag}` in {}", labels(fonts))).with_help(help));
        }
    }
    Ok(())
}

/// The fonts as a message names them.
pub(super) fn labels(fonts: &[Font]) -> String {
    fonts.iter().map(Font::label).collect::<Vec<_>>().join(" or ")
}

/// The decimal that a designer typed, which the font holds only to 1/65536.
fn decimal(value: f32) -> f64 {
    (f64::from(value) * 1e4).round() / 1e4
}

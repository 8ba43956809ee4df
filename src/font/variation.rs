//! The axes and named instances of variable fonts.

use skrifa::font::name::NameId;

use super::setting::{folded, tag_text};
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
                place.push(Variation::new(tag, clamped));
            }
        }
        self.at(&place)
    }

    /// The instance that `name` means, such as "Inter Bold", if it is one of this font's.
    pub(super) fn instance_called(&self, name: &str) -> Option<Self> {
        let (wanted, instances) = (folded(name), self.instances());
        let families =
            [NameId::TYPOGRAPHIC_FAMILY_NAME, NameId::FAMILY_NAME].into_iter().filter_map(|id| self.string(id));
        let mut families: Vec<String> = families.map(|family| folded(&family)).collect();
        // A family is often called after its default, as "Montserrat Thin" is, or for being variable.
        let endings = instances.iter().map(|it| folded(&it.name)).chain(["variable", "var", "vf"].map(str::to_owned));
        let shortened =
            |ending: String| families.iter().find_map(|family| Some(family.strip_suffix(&ending)?.to_owned()));
        families.extend(endings.filter_map(shortened).collect::<Vec<_>>());
        let is_meant = |(instance, record): &(&Instance, skrifa::font::variation::NamedInstance)| {
            let postscript = record.postscript_name().and_then(|id| self.string(id));
            families.iter().any(|family| wanted.strip_prefix(family) == Some(&folded(&instance.name)))
                || postscript.is_some_and(|name| folded(&name) == wanted)
        };
        let (instance, _) = instances.iter().zip(self.model.named_instances().iter()).find(is_meant)?;
        let mut font = self.at(&instance.variation);
        font.is_instance = true;
        Some(font)
    }

    /// A note if nobody chose the font's weight or width, and it could be regular but is far from that.
    pub(super) fn unusual_default(&self) -> Option<Warning> {
        // For each axis, its regular value and how far from that is far.
        const REGULAR: [(&str, f64, f64); 2] = [("wght", 400.0, 100.0), ("wdth", 100.0, 20.0)];
        let (axes, mut actual, mut regular) = (self.axes(), Vec::new(), Vec::new());
        for (tag, usual, far) in REGULAR.into_iter().filter(|(tag, ..)| self.place.iter().all(|at| at.axis != *tag)) {
            let is_far = |axis: &&Axis| (axis.default - usual).abs() >= far && (axis.min..=axis.max).contains(&usual);
            if let Some(axis) = axes.iter().filter(|axis| axis.tag == tag).find(is_far) {
                actual.push(format!("{tag}={}", axis.default));
                regular.push(format!("{tag}={usual}"));
            }
        }
        (!actual.is_empty()).then(|| {
            Warning::note(format!(
                "{} is set at its default of {}, which is far from regular",
                self.label(),
                actual.join(",")
            ))
            .with_help(format!("`--variation {}` gives the regular style", regular.join(",")))
        })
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
        let found_at = || if font.is_instance { font.place.to_vec() } else { Vec::new() };
        let mut place = named(font).map_or_else(found_at, |it| it.variation);
        place.extend_from_slice(variation);
        if !place.is_empty() && *place != *font.place {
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
pub(super) fn decimal(value: f32) -> f64 {
    (f64::from(value) * 1e4).round() / 1e4
}

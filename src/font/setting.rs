//! The values of `--variation` and `--feature`: a tag and a number.

use skrifa::Tag;

use crate::options::{Kind, Setting};
use crate::{Error, Result};

/// A place on one axis of a variable font, such as `wght=700`.
#[derive(Clone, Debug, PartialEq)]
pub struct Variation {
    pub(super) axis: String,
    pub(super) value: f64,
}

impl Variation {
    /// The `value` on the axis with the tag `axis`.
    pub fn new(axis: impl Into<String>, value: f64) -> Self {
        Self { axis: axis.into(), value }
    }

    /// The tag of the axis.
    pub fn axis(&self) -> &str {
        &self.axis
    }

    /// The place on the axis, in its own units.
    pub fn value(&self) -> f64 {
        self.value
    }
}

impl Setting for Variation {
    const KIND: Kind = Kind::Text;
    const COMMA_FREE: bool = true;

    fn parse(text: &str) -> Result<Self> {
        let Some((axis, value)) = text.split_once(['=', ':']) else {
            return Err(Error::usage(format!("`{text}` has no value")).with_help("write it like `wght=700`"));
        };
        Ok(Self::new(axis.trim(), f64::parse(value)?))
    }
}

/// An OpenType feature with its value: 0 for off, 1 for on, or the number of an alternate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Feature {
    pub(super) tag: String,
    pub(super) value: u32,
}

impl Feature {
    /// The feature with the given `tag`, such as "smcp", set to `value`.
    pub fn new(tag: impl Into<String>, value: u32) -> Self {
        Self { tag: tag.into(), value }
    }

    pub(super) fn for_shaper(&self) -> Result<harfrust::Feature> {
        let tag = Tag::new_checked(self.tag.as_bytes()).map_err(|_| {
            Error::usage(format!("`{}` is not the tag of a feature", self.tag))
                .with_help("a tag has four letters or digits, as in `smcp`, `liga=0` or `salt=2`")
        })?;
        Ok(harfrust::Feature::new(tag, self.value, ..))
    }
}

/// `liga=0`, `salt=2` or `smcp`; also `-liga`, `+smcp` and `liga=off`.
impl Setting for Feature {
    const KIND: Kind = Kind::Text;
    const COMMA_FREE: bool = true;

    fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        Ok(match text.split_once('=').map(|(tag, value)| (tag.trim(), value.trim())) {
            Some((tag, "off")) => Self::new(tag, 0),
            Some((tag, "on")) => Self::new(tag, 1),
            Some((tag, value)) => Self::new(tag, u32::parse(value)?),
            None => Self::new(text.strip_prefix(['+', '-']).unwrap_or(text), u32::from(!text.starts_with('-'))),
        })
    }
}

/// A tag as people write it, without what pads a short one.
pub(super) fn tag_text(tag: Tag) -> String {
    tag.to_be_bytes().into_iter().filter(u8::is_ascii_graphic).map(char::from).collect()
}

/// A name without the differences that people do not keep to.
pub(super) fn folded(name: &str) -> String {
    name.chars().filter(|letter| !matches!(letter, ' ' | '-' | '_')).flat_map(char::to_lowercase).collect()
}

//! The attributes of an element that is about to be written.

use std::borrow::Cow;

use crate::svg::write::escaped;

/// Properties that usvg reads only in a `style` attribute.
const STYLED: [&str; 4] = ["mix-blend-mode", "isolation", "font-kerning", "image-rendering"];

#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Vec<(&'a str, Cow<'a, str>)>);

impl<'a> Attributes<'a> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| *own == name).map(|(_, value)| &**value)
    }

    pub fn set(&mut self, name: &'a str, value: impl Into<Cow<'a, str>>) {
        self.remove(name);
        self.0.push((name, value.into()));
    }

    pub fn with(mut self, name: &'a str, value: impl Into<Cow<'a, str>>) -> Self {
        self.set(name, value);
        self
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|(own, _)| *own != name);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &str)> {
        self.0.iter().map(|(name, value)| (*name, &**value))
    }

    pub fn write(&self, out: &mut String) {
        for (name, value) in self.iter().filter(|(name, _)| !STYLED.contains(name)) {
            out.extend([" ", name, "=\"", &escaped(value), "\""]);
        }
        let style: String = self
            .iter()
            .filter(|(name, _)| STYLED.contains(name))
            .flat_map(|(name, value)| [name, ":", value, ";"])
            .collect();
        if !style.is_empty() {
            out.extend([" style=\"", &style, "\""]);
        }
    }
}

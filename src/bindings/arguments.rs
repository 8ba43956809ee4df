//! A call's options, checked against its signature and turned into the text that flags would have.

use super::Language;
use super::signature::Signature;
use crate::error::ascii_suggestion;
use crate::flags::Flags;
use crate::options::{Key, Kind, Options};
use crate::{Error, Result};

pub(super) struct Arguments(Vec<(&'static Key, Vec<String>)>);

impl Arguments {
    /// `options` pairs each name with a value, or with each item of a list in turn.
    pub fn new(options: Vec<(String, String)>, signature: &Signature, language: Language) -> Result<Self> {
        let mut given: Vec<(String, Vec<String>)> = Vec::new();
        for (name, item) in options {
            match given.last_mut() {
                Some((last, items)) if *last == name => items.push(item),
                _ => given.push((name, vec![item])),
            }
        }
        let argument = |(name, items): (String, Vec<String>)| {
            let key = find(&name, signature, language)?;
            Ok((key, as_flags(key.kind, items)))
        };
        given.into_iter().map(argument).collect::<Result<_>>().map(Self)
    }

    /// Takes back each switch that is off, unless it is one of `kept`. That is what leaving a flag out does.
    pub fn without_idle_switches(mut self, kept: &[&[Key]]) -> Self {
        let is_kept = |key: &Key| kept.iter().any(|keys| is_among(key, keys));
        self.0.retain(|(key, values)| key.kind != Kind::Switch || values[0] != "false" || is_kept(key));
        self
    }

    /// As [`Flags::read`], but with no units or dates in the values, which spares the code for them.
    pub fn read_plain<T: Options>(&self) -> Result<T> {
        let mut options = T::default();
        self.set_each(T::KEYS, &mut |name, value| options.set(name, value)).map(|()| options)
    }

    fn set_each(&self, keys: &[Key], set: &mut dyn FnMut(&str, &str) -> Result<()>) -> Result<()> {
        for (key, values) in self.0.iter().filter(|(key, _)| is_among(key, keys)) {
            let name = key.name();
            values.iter().try_for_each(|value| set(&name, value))?;
        }
        Ok(())
    }

    /// Whether any of `keys` was given.
    pub fn has_any(&self, keys: &[Key]) -> bool {
        self.0.iter().any(|(key, _)| is_among(key, keys))
    }
}

impl Flags for Arguments {
    fn values(&self, name: &str) -> Vec<&str> {
        let found = self.0.iter().filter(|(key, _)| key.is_called(name));
        found.flat_map(|(_, values)| values).map(String::as_str).collect()
    }

    fn read<T: Options>(&self) -> Result<T> {
        // Most calls are short, and leave most options alone.
        if self.has_any(T::KEYS) { crate::flags::read(self) } else { Ok(T::default()) }
    }
}

fn is_among(key: &Key, keys: &[Key]) -> bool {
    keys.iter().any(|other| other.field == key.field)
}

fn find(name: &str, signature: &Signature, language: Language) -> Result<&'static Key> {
    let first = name.as_bytes().first();
    let mut alike = signature.keys().filter(|key| key.field.as_bytes().first() == first);
    alike.find(|key| language.name_of(key) == name).ok_or_else(|| {
        let names: Vec<_> = signature.keys().map(|key| language.name_of(key)).collect();
        let help = ascii_suggestion(name, &names.iter().map(String::as_str).collect::<Vec<_>>());
        Error::usage(format!("there is no option `{name}`")).with_help(help)
    })
}

/// The `items` of a value, as the text of each time that its flag would be given.
fn as_flags(kind: Kind, items: Vec<String>) -> Vec<String> {
    match (kind, &items[..]) {
        (Kind::Choice(names), [only]) if only == "true" && names.contains(&"yes") => vec!["yes".to_owned()],
        (Kind::Choice(names), [only]) if only == "false" => {
            vec![["no", "none"].into_iter().find(|word| names.contains(word)).unwrap_or(only).to_owned()]
        }
        (Kind::List(Kind::Text | Kind::Path), _) => items,
        (Kind::List(Kind::Numbers(_)), [first, ..]) if first.contains(',') => items,
        _ => vec![items.join(",")],
    }
}

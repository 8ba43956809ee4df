//! The texts that are being edited.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::figure_toml::{Address, FigureToml, Section};
use super::patch::Patch;
use crate::Result;

/// A figure file and its tables. A table that is edited alone has a figure of one entry made for it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Draft {
    pub figure: Arc<str>,
    /// By their true paths.
    pub tables: BTreeMap<PathBuf, Arc<str>>,
}

impl Draft {
    /// Makes one round of changes to the figure. Changes that could touch the same bytes need a round each.
    pub fn patch(&mut self, change: impl FnOnce(&FigureToml, &mut Patch)) -> Result<()> {
        let mut patch = Patch::new(&self.figure);
        change(&FigureToml::parse(&self.figure)?, &mut patch);
        self.figure = patch.finish().into();
        Ok(())
    }

    /// As [`Self::patch`], for one entry.
    pub fn patch_entry(&mut self, address: Address, change: impl FnOnce(&Section, &mut Patch)) -> Result<()> {
        self.patch(|toml, patch| {
            if let Some(entry) = toml.entry(address) {
                change(&entry, patch);
            }
        })
    }

    /// Gives a key of an entry a value, which is TOML.
    pub fn set(&mut self, address: Address, key: &str, value: &str) -> Result<()> {
        self.patch_entry(address, |entry, patch| entry.set(patch, key, value))
    }

    /// Takes these keys from an entry.
    pub fn unset(&mut self, address: Address, keys: &[&str]) -> Result<()> {
        keys.iter().try_for_each(|key| self.patch_entry(address, |entry, patch| entry.unset(patch, key)))
    }
}

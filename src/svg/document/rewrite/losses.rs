//! The warnings of a document, of which only those that touch the picture are kept.

use std::collections::HashSet;

use roxmltree::Node;

use crate::svg::document::xml;
use crate::{Warning, Warnings};

/// What it takes for an element to show.
#[derive(Clone, Copy)]
pub(super) enum Shown {
    Always,
    Never,
    /// Something has to refer to this definition, or to one round it.
    IfUsed(usize),
}

struct Definition {
    id: String,
    outer: Shown,
    warnings: Warnings,
}

#[derive(Default)]
pub(super) struct Losses {
    pub warnings: Warnings,
    definitions: Vec<Definition>,
    used: HashSet<String>,
    placed: HashSet<String>,
}

impl Losses {
    /// What it takes for an element to show that has this `id`, and otherwise shows as `outer` says.
    pub fn shown(&mut self, outer: Shown, id: Option<&str>) -> Shown {
        let (Shown::Never | Shown::IfUsed(_), Some(id)) = (outer, id) else { return outer };
        self.definitions.push(Definition { id: id.to_owned(), outer, warnings: Warnings::new() });
        Shown::IfUsed(self.definitions.len() - 1)
    }

    /// Notes that something refers to `id`.
    pub fn uses(&mut self, id: &str) {
        if !self.used.contains(id) {
            self.used.insert(id.to_owned());
        }
    }

    pub fn report(&mut self, node: Node, shown: Shown, warning: Warning) {
        let warnings = match shown {
            Shown::Always => &mut self.warnings,
            Shown::IfUsed(index) => &mut self.definitions[index].warnings,
            Shown::Never => return,
        };
        // Finding a place takes a pass over the text, so it is done only for the first warning of a kind.
        let is_new = !warning.is_note() && self.placed.len() < 100 && self.placed.insert(warning.message().to_owned());
        warnings.push(if is_new { warning.at(xml::place(node)) } else { warning });
    }

    pub fn finish(mut self) -> Warnings {
        // A definition comes after those round it.
        let mut is_used = Vec::new();
        for Definition { id, outer, warnings } in self.definitions {
            let is_shown = self.used.contains(&id) || matches!(outer, Shown::IfUsed(index) if is_used[index]);
            is_used.push(is_shown);
            self.warnings.extend(warnings.into_iter().filter(|_| is_shown));
        }
        self.warnings
    }
}

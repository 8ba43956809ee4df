//! One call of a function: what it is given, and what comes of it.

use std::path::PathBuf;

use super::arguments::Arguments;
use super::signature::Signature;
use super::{Input, Language, Message};
use crate::files::MemoryFiles;
use crate::flags::Flags;
use crate::options::Key;
use crate::{Result, Warnings};

/// All that a function is given, but for its main input.
#[derive(Debug)]
pub struct Call {
    /// Whose spelling the options have.
    pub language: Language,
    /// Each option's name with its value, or with each item of a list in turn.
    pub options: Vec<(String, String)>,
    /// The files that the input and the options may name. Without them, those are on the disk.
    pub files: Option<MemoryFiles>,
    /// The one folder of the disk that they may be under, in place of the input's own.
    pub root: Option<PathBuf>,
    /// Further inputs, each after its option: `subtract`, `intersect` or `along`.
    pub others: Vec<(String, Input)>,
}

/// The result of a call, and its warnings.
#[derive(Debug)]
pub struct Outcome<T> {
    /// The result, or the error.
    pub value: Result<T, Box<Message>>,
    /// The warnings and the notes.
    pub warnings: Vec<Message>,
}

/// A call whose options have been checked.
pub(super) struct Checked {
    pub arguments: Arguments,
    pub files: Option<MemoryFiles>,
    pub root: Option<PathBuf>,
    pub others: Vec<(String, Input)>,
}

impl Call {
    /// A call with no options.
    pub fn new(language: Language) -> Self {
        Self { language, options: Vec::new(), files: None, root: None, others: Vec::new() }
    }

    /// Checks the options against `signature`, and does `work` with them. A switch that is off counts as given only
    /// among the keys of `overruling`.
    pub(super) fn run<T>(
        self,
        (signature, overruling): (&Signature, &[&[Key]]),
        work: impl FnOnce(&mut Checked, &mut Warnings) -> Result<T>,
    ) -> Outcome<T> {
        let (mut work, mut value) = (Some(work), None);
        let outcome = self.run_once(signature, overruling, &mut |call, warnings| {
            value = work.take().map(|work| work(call, warnings)).transpose()?;
            Ok(())
        });
        Outcome { value: outcome.value.map(|()| value.expect("the work is done")), warnings: outcome.warnings }
    }

    /// All of [`Self::run`] that does not depend on the work, so that its code exists once.
    fn run_once(self, signature: &Signature, overruling: &[&[Key]], work: &mut Work) -> Outcome<()> {
        let (Self { language, options, files, root, others }, mut warnings) = (self, Warnings::new());
        let value = Arguments::new(options, signature, language).and_then(|arguments| {
            let arguments = arguments.without_idle_switches(overruling);
            let mut checked = Checked { arguments, files, root, others };
            work(&mut checked, &mut warnings)?;
            checked.arguments.enforce_strict(&mut warnings)
        });
        let reword = |text: &str| language.reworded(text, &signature.keys().chain(RELATED).collect::<Vec<_>>());
        Outcome {
            value: value.map_err(|error| Box::new(Message::of_error(&error, &reword))),
            warnings: warnings.iter().map(|warning| Message::of_warning(warning, &reword)).collect(),
        }
    }
}

type Work<'a> = dyn FnMut(&mut Checked, &mut Warnings) -> Result<()> + 'a;

/// Options that messages name, though the signature in hand may lack them.
const RELATED: &[Key] = &[named("along"), named("subtract"), named("intersect"), named("time"), named("at_x")];

const fn named(field: &'static str) -> Key {
    Key { field, hint: "", doc: "", kind: crate::options::Kind::Text }
}

//! One picture against its golden, by the rule of `check` but in memory, for the test runners of other languages.

use std::collections::HashSet;
use std::path::Path;

use super::input::Input;
use super::reader::Kind;
use super::rules::{self, Rules};
use super::{Checker, Status};
use crate::golden::{CompareOptions, ImageInput};
use crate::source::{RenderOptions, Source};
use crate::{Result, Warning, Warnings};

/// The most characters of a test's name that go into the name of a file.
const LONGEST_NAME: usize = 100;

/// What a test has made.
pub(crate) enum Actual {
    Image(ImageInput<'static>),
    Drawing(Box<Source>),
}

/// What the folder of goldens holds for one picture.
#[derive(Clone, Debug, Default)]
pub struct Stored {
    /// The folder, for messages.
    pub folder: String,
    /// The golden's path under it.
    pub name: String,
    /// Its bytes, if it is there.
    pub golden: Option<Vec<u8>>,
    /// Those of `rules.toml`, likewise.
    pub rules: Option<Vec<u8>>,
}

/// What came of one comparison.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// Why the test fails, if it does.
    pub failure: Option<String>,
    /// The golden that the picture would have.
    pub png: Vec<u8>,
}

/// Whether `check` would take `bytes` as they are, and not draw them.
pub(crate) fn is_image(bytes: &[u8]) -> bool {
    Kind::of(Path::new(""), bytes) == Ok(Kind::Image)
}

pub(crate) fn check(
    actual: Actual,
    stored: Stored,
    flags: &CompareOptions,
    warnings: &mut Warnings,
) -> Result<Verdict> {
    let actual = match actual {
        Actual::Image(image) => Input::of_image(image),
        Actual::Drawing(source) => Input::drawn(&source.picture(&RenderOptions::new(), warnings)?, warnings)?,
    };
    let (folder, name) = (Path::new(&stored.folder), Path::new(&stored.name));
    // The rules for all other files match nothing here, which is nothing to remark on.
    let (text, unsaid) = (stored.rules.unwrap_or_default(), &mut Warnings::new());
    let rules = Rules::parse(flags, &text, &folder.join(rules::FILE_NAME), &HashSet::from([name]), unsaid)?;
    let failure = match stored.golden {
        _ if rules.excludes(name) => {
            warnings.push(Warning::note(format!("{} is not compared, since a rule excludes it", stored.name)));
            None
        }
        None => actual.image.image().map(|_| Some("it has no golden".to_owned()))?,
        Some(bytes) => {
            let golden = Input::of_image(ImageInput::file(bytes.into(), folder.join(name).display().to_string()));
            let entry = Checker::new().compare(name, &rules.comparison(name), [&golden, &actual], warnings)?;
            warnings.extend(entry.remarks.iter().map(Warning::note));
            (entry.status != Status::Same).then(|| entry.message())
        }
    };
    Ok(Verdict { failure, png: actual.png()? })
}

/// The name of a file, without its ending, for the test or picture called `name`. It is sound on every system.
///
/// Where more than spaces had to change, a checksum keeps apart the names that would become alike.
pub fn file_stem(name: &str) -> String {
    let is_safe = |character: char| character.is_alphanumeric() || "-_.[]".contains(character);
    let stem: String = name.chars().take(LONGEST_NAME).map(|it| if is_safe(it) { it } else { '-' }).collect();
    // `check` passes over hidden files and artifacts, and Windows keeps some names for devices.
    let device = stem.split('.').next().unwrap_or_default().trim_end_matches(char::is_numeric).to_lowercase();
    let is_special = ["", "con", "prn", "aux", "nul", "com", "lpt"].contains(&device.as_str())
        && !stem.starts_with(char::is_numeric);
    let is_artifact = super::artifacts::has_artifact_name(format!("{stem}.png").as_ref());
    match stem == name.replace(' ', "-") && !is_special && !is_artifact {
        true => stem,
        false => {
            format!("{}-{:08x}", stem.trim_matches(['.', '-']).replace('.', "-"), crc32fast::hash(name.as_bytes()))
        }
    }
}

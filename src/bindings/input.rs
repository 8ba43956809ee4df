//! What a function can be given to work on.

use std::path::PathBuf;
use std::sync::Arc;

use super::call::Checked;
use super::packed;
use crate::files::{AllowedFolders, Files};
use crate::flags::Flags;
use crate::options::Options;
use crate::source::Source;
use crate::table::numbers::PointOptions;
use crate::table::{Numbers, TableOptions};
use crate::{Error, Result};

/// An input, in one of the forms that a language's values come down to.
#[derive(Clone, Debug)]
pub enum Input {
    /// Points, row after row, and how many numbers each has. NaN is a missing value.
    Numbers(Vec<f64>, usize),
    /// What a file would hold.
    Bytes {
        /// The content.
        bytes: Vec<u8>,
        /// What messages call it.
        name: String,
        /// The folder that its links are relative to.
        folder: Option<PathBuf>,
    },
    /// A file on the disk.
    File(PathBuf),
    /// A curve, as [`Geometry::packed`](super::Geometry::packed) gives it.
    Curve(Vec<f64>),
    /// The width, the height and the RGBA of an image.
    Pixels(u32, u32, Vec<u8>),
}

impl Checked {
    /// The main input, with the options for reading it.
    pub fn source(&self, input: Input) -> Result<Source> {
        let flags = &self.arguments;
        Ok(self.opened(input, flags.read()?)?.table(flags.read()?).spline(flags.read()?).document(flags.read()?))
    }

    /// The further inputs of the option `name`.
    pub fn take_others(&mut self, name: &str) -> Result<Vec<Source>> {
        let taken: Vec<_> = self.others.extract_if(.., |(option, _)| option == name).collect();
        taken.into_iter().map(|(_, input)| self.opened(input, PointOptions::new())).collect()
    }

    /// `source` with the options for its coordinates and its shape.
    pub fn reworked(&mut self, source: Source) -> Result<Source> {
        let (subtract, intersect) = (self.take_others("subtract")?, self.take_others("intersect")?);
        self.refuse_others()?;
        self.arguments.shaped(source.geometry(self.arguments.read()?), subtract, intersect)
    }

    /// Refuses the further inputs that nothing has taken.
    pub fn refuse_others(&self) -> Result<()> {
        self.others.first().map_or(Ok(()), |(name, _)| Err(Error::usage(format!("there is no option `{name}`"))))
    }

    pub fn with_files(&self, source: Source) -> Source {
        let under_root = || Some(Arc::new(AllowedFolders::new([self.root.as_deref()?])) as Arc<dyn Files>);
        let files = self.files.clone().map(|files| Arc::new(files) as Arc<dyn Files>).or_else(under_root);
        files.into_iter().fold(source, Source::with_files)
    }

    fn opened(&self, input: Input, lists: PointOptions) -> Result<Source> {
        if !matches!(input, Input::Numbers(..))
            && let Some(name) = lists.given().first()
        {
            return Err(Error::usage(format!("`--{name}` applies only to an array of points"))
                .with_help("a table has a column for it"));
        }
        let chooses_columns = || self.arguments.read::<TableOptions>().map(|options| !Numbers::suit(&options));
        let source = match input {
            Input::Numbers(values, width) if lists == PointOptions::new() && width > 0 && chooses_columns()? => {
                Source::from_bytes(Numbers::to_csv(&values, width), "points")?
            }
            Input::Numbers(values, width) => Source::of_numbers(Numbers::new(values, width, lists)?),
            // Files in memory have no other folder than the top one.
            Input::Bytes { bytes, name, folder } => {
                Source::recognised(bytes, name, folder.or(self.files.as_ref().map(|_| PathBuf::new())))?
            }
            Input::File(path) => Source::open(path)?,
            Input::Curve(numbers) => Source::of_curve(packed::unpack_any(&numbers)?),
            Input::Pixels(..) => return Err(Error::input("this is an image, and not a drawing or points")),
        };
        Ok(self.with_files(source))
    }
}

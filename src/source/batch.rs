//! Many sources drawn into one folder, on all cores.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{PictureFormat, Source};
use crate::error::counted;
use crate::files::has_extension;
use crate::files::save;
use crate::files::{CaselessPath, refuse_overwrite};
use crate::svg::{DocumentOptions, Reader};
use crate::{Error, Result, Warning, Warnings, parallel};

/// The extensions of the files in a folder that are drawn.
pub(crate) const EXTENSIONS: [&str; 7] = ["csv", "tsv", "json", "jsonl", "toml", "svg", "svgz"];
/// The extensions of spreadsheets and routes. One often lies beside its export as CSV, whose picture would have the same
/// name, so they are drawn only when they are named.
const DRAWN_IF_NAMED: [&str; 8] = ["xlsx", "xlsb", "xls", "ods", "gpx", "kml", "geojson", "wkt"];

/// Inputs, each with the file that its picture goes to.
///
/// ```
/// use fairline::source::{Batch, PictureFormat, RenderOptions};
/// use fairline::{Warnings, svg::DocumentOptions};
///
/// # let folder = tempfile::tempdir()?;
/// # let out_dir = folder.path();
/// let batch = Batch::new(["examples/split.toml", "examples/ticks.toml"], out_dir, PictureFormat::Svg)?;
/// let failures = batch.run(&DocumentOptions::new(), &mut Warnings::new(), |source, output, warnings| {
///     source.picture(&RenderOptions::new(), warnings)?.save(output, warnings)
/// })?;
/// assert!(failures.is_empty() && out_dir.join("split.svg").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Batch {
    jobs: Vec<(PathBuf, PathBuf)>,
    /// The spreadsheets and routes that are in a folder, and were not named.
    passed_over: Vec<PathBuf>,
}

impl Batch {
    /// Plans to draw `inputs` into `out_dir`. A folder stands for the tables, figures and documents under it, whose
    /// pictures keep their places in it.
    ///
    /// # Errors
    /// A folder cannot be read or has nothing to draw, two inputs would write one file, or an output is an input.
    pub fn new(
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
        out_dir: impl AsRef<Path>,
        format: PictureFormat,
    ) -> Result<Self> {
        let (out_dir, mut jobs, mut passed_over) = (out_dir.as_ref(), Vec::new(), Vec::new());
        for input in inputs {
            let input = input.as_ref();
            if input == Path::new("-") {
                return Err(Error::usage("standard input has no name to give its picture")
                    .with_help("name the picture with `-o`"));
            }
            let found = if input.is_dir() {
                drawable(input, out_dir, &mut passed_over)?
            } else {
                vec![(input.to_owned(), input.file_name().unwrap_or_default().into())]
            };
            jobs.extend(
                found.into_iter().map(|(input, name)| (input, out_dir.join(name).with_extension(format.name()))),
            );
        }
        // Some file systems do not tell upper case from lower.
        let mut writers = HashMap::new();
        for (input, output) in &jobs {
            if let Some(earlier) = writers.insert(CaselessPath::new(output), input) {
                let message = format!(
                    "{} and {} would both be written to {}",
                    earlier.display(),
                    input.display(),
                    output.display()
                );
                return Err(Error::usage(message).with_help("rename one, or draw them into different folders"));
            }
        }
        // An output that exists already may be a file that one of the inputs loads.
        let at_risk = if jobs.iter().any(|job| job.1.exists()) { jobs.iter().collect() } else { Vec::new() };
        let loaded =
            parallel::map(at_risk, |job| Source::open(&job.0).and_then(|source| source.files()).unwrap_or_default());
        refuse_overwrite(jobs.iter().map(|job| &job.1), jobs.iter().map(|job| &job.0).chain(loaded.iter().flatten()))?;
        passed_over.retain(|path| jobs.iter().all(|job| job.0 != *path));
        Ok(Self { jobs, passed_over })
    }

    /// Each input, with its output.
    pub fn jobs(&self) -> impl ExactSizeIterator<Item = (&Path, &Path)> {
        self.jobs.iter().map(|(input, output)| (input.as_path(), output.as_path()))
    }

    /// Opens each input and hands it to `draw` with its output, whose folder exists by then. One that fails does not
    /// stop the rest. The errors come back in the order of the inputs.
    ///
    /// The documents share the fonts of `document`, which are loaded once.
    ///
    /// # Errors
    /// Those fonts cannot be found.
    pub fn run(
        &self,
        document: &DocumentOptions,
        warnings: &mut Warnings,
        draw: impl Fn(Source, &Path, &mut Warnings) -> Result<()> + Send + Sync,
    ) -> Result<Vec<Error>> {
        let reader = Arc::new(Reader::new(document)?);
        if let Some(first) = self.passed_over.first() {
            let files = counted(self.passed_over.len() as u64, "file");
            let message =
                format!("the spreadsheets and routes in a folder are not drawn: {files}, such as {}", first.display());
            warnings.push(Warning::note(message).with_help("name each as an input"));
        }
        let outcomes = parallel::map(self.jobs().collect(), |(input, output)| {
            let mut own = Warnings::new();
            let outcome = Source::open(input).and_then(|source| {
                save::create_parent(output)?;
                draw(source.document(document.clone()).sharing(reader.clone()), output, &mut own)
            });
            (outcome.map_err(|error| error.in_file(input.display())), own)
        });
        let failure = |(outcome, own): (Result<()>, Warnings)| {
            warnings.extend(own);
            outcome.err()
        };
        Ok(outcomes.into_iter().filter_map(failure).collect())
    }
}

/// The files to draw under `folder`, each with its path below it. Hidden files and earlier results are passed over.
fn drawable(folder: &Path, out_dir: &Path, passed_over: &mut Vec<PathBuf>) -> Result<Vec<(PathBuf, PathBuf)>> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        let is_results = entry.file_type().is_dir() && same_file::is_same_file(entry.path(), out_dir).unwrap_or(false);
        entry.depth() == 0 || !(entry.file_name().to_string_lossy().starts_with('.') || is_results)
    };
    let mut found = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let path = entry.map_err(|cause| Error::io("read", folder, &cause.into()))?.into_path();
        let ends_in = |list: &[&str]| has_extension(&path, list) && !path.is_dir();
        if ends_in(&EXTENSIONS) {
            found.push((path.clone(), path.strip_prefix(folder).unwrap_or(&path).to_owned()));
        } else if ends_in(&DRAWN_IF_NAMED) {
            passed_over.push(path);
        }
    }
    if found.is_empty() {
        let help = format!(
            "the files that are drawn end in {}; name any other file as an input",
            crate::error::listed(EXTENSIONS.map(|extension| format!(".{extension}")))
        );
        return Err(Error::input(format!("there is nothing to draw in {}", folder.display())).with_help(help));
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outputs_that_differ_only_in_case_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let plan = |inputs: [&str; 2]| Batch::new(inputs, folder.path(), PictureFormat::Svg);
        for inputs in [["A.csv", "a.toml"], ["ΟΔΟΣ.csv", "οδος.toml"], ["MASS.csv", "maß.toml"]] {
            let error = plan(inputs).unwrap_err();
            assert!(inputs.iter().all(|input| error.message().contains(input)), "{error}");
        }
        assert!(plan(["sır.csv", "sir.toml"]).is_ok());
    }
}

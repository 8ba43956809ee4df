//! [`assert_golden!`](crate::assert_golden): fairline compares the pixels, and insta keeps the files.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::{Path, PathBuf};
use std::{env, fs};

pub use insta;

use super::CompareOptions;
use crate::files::CaselessPath;
use crate::files::open;
use crate::{Error, Image, Result};

/// Asserts that an image has the pixels of its golden, the file `golden/NAME.snap.png` in the calling crate.
///
/// The image is an [`Image`](crate::Image) or an [`image::RgbaImage`], or a reference to either. A third argument gives
/// other [`CompareOptions`](crate::golden::CompareOptions) than the defaults. A name is made of letters, digits, `-`
/// and `_`, with `/` for folders. Two names must differ in more than letter case.
///
/// ```no_run
/// use fairline::{Image, assert_golden, golden::CompareOptions};
///
/// let image = Image::open("screenshot.png")?;
/// assert_golden!("home-page", image);
/// assert_golden!("pages/home", image, CompareOptions::new().threshold(8).allow(20));
/// # Ok::<(), fairline::Error>(())
/// ```
///
/// The goldens are [insta](https://insta.rs) snapshots. A new or changed image waits as `NAME.snap.new.png` until
/// `cargo insta review` accepts it, and `INSTA_UPDATE=always` accepts it at once. Where the variable `CI` is set,
/// nothing is accepted, whatever `INSTA_UPDATE` says.
///
/// # Panics
/// The golden is missing or does not match. The message says how many pixels differ, and where under `target/golden`
/// the new image and the diff picture are. It also panics if a golden has the same name in another case.
#[macro_export]
macro_rules! assert_golden {
    ($name:expr, $image:expr $(,)?) => {
        $crate::assert_golden!($name, $image, $crate::golden::CompareOptions::new())
    };
    ($name:expr, $image:expr, $options:expr $(,)?) => {
        $crate::golden::Assertion {
            package: ::core::env!("CARGO_PKG_NAME"),
            root: ::core::env!("CARGO_MANIFEST_DIR"),
            name: ::core::convert::AsRef::<str>::as_ref(&$name),
            options: &$options,
        }
        // insta's macro is expanded here, so that it records the caller's file and workspace.
        .run(&$image, |name, png| {
            $crate::golden::insta::assert_binary_snapshot!(name, png);
        })
    };
}

/// What [`assert_golden!`](crate::assert_golden) takes as an image.
pub trait ToImage {
    /// The same pixels as an [`Image`].
    fn to_image(&self) -> Result<Cow<'_, Image>>;
}

impl ToImage for Image {
    fn to_image(&self) -> Result<Cow<'_, Image>> {
        Ok(Cow::Borrowed(self))
    }
}

impl ToImage for image::RgbaImage {
    fn to_image(&self) -> Result<Cow<'_, Image>> {
        self.clone().try_into().map(Cow::Owned)
    }
}

impl<T: ToImage> ToImage for &T {
    fn to_image(&self) -> Result<Cow<'_, Image>> {
        T::to_image(self)
    }
}

/// One use of [`assert_golden!`](crate::assert_golden).
pub struct Assertion<'a> {
    /// The calling crate's name.
    pub package: &'a str,
    /// The calling crate's folder when it was compiled.
    pub root: &'a str,
    /// The golden's name.
    pub name: &'a str,
    /// The rule by which the image has to match.
    pub options: &'a CompareOptions,
}

impl Assertion<'_> {
    /// `snapshot` hands a file name and its bytes to insta.
    #[track_caller]
    pub fn run(&self, image: &impl ToImage, snapshot: impl FnOnce(&str, Vec<u8>)) {
        let image = match self.check_name().and_then(|()| image.to_image()) {
            Ok(image) => image,
            Err(error) => panic!("{error}"),
        };
        let mut settings = insta::Settings::clone_current();
        let suffix = settings.snapshot_suffix().map(|suffix| format!("@{}", suffix.replace(['/', '\\'], "__")));
        let full_name = format!("{}{}", self.name, suffix.unwrap_or_default());
        let goldens = self.root().join("golden");
        if let Err(error) = refuse_other_case(&goldens, &full_name) {
            panic!("{error}");
        }
        let outcome = self.compare_with_golden(&image, &goldens, &full_name);
        let png = match &outcome {
            // The golden's own bytes, so that not even a forced update changes it.
            Ok(golden) if is_ci() => golden.clone(),
            Err(failure) if is_ci() => {
                panic!("{failure}\nnothing is accepted on CI: run the test locally to review it")
            }
            _ => image.to_png(),
        };

        let (folder, stem) = self.name.rsplit_once('/').unwrap_or(("", self.name));
        settings.set_snapshot_path(goldens.join(folder));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.set_comparator(Box::new(KnownOutcome(outcome.is_ok())));
        // insta panics when it does not accept the image. Its message knows nothing of pixels, so ours follows it.
        match (catch_unwind(AssertUnwindSafe(|| settings.bind(|| snapshot(&format!("{stem}.png"), png)))), outcome) {
            (Ok(()), _) => {}
            (Err(_), Err(failure)) => {
                panic!("{failure}\nto accept it, run `cargo insta review` or set INSTA_UPDATE=always")
            }
            (Err(cause), Ok(_)) => resume_unwind(cause),
        }
    }

    /// insta would cut a name at its first dot, and other marks are not safe in every file system.
    fn check_name(&self) -> Result<()> {
        let is_plain = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
        if self.name.split('/').all(is_plain) {
            return Ok(());
        }
        Err(Error::usage(format!("`{}` cannot name a golden", self.name))
            .with_help("use letters, digits, `-` and `_`, with `/` for folders, and no dot or extension"))
    }

    /// The calling crate's folder, which may have moved since the test was compiled.
    fn root(&self) -> PathBuf {
        let is_same_package = env::var("CARGO_PKG_NAME").is_ok_and(|package| package == self.package);
        env::var_os("CARGO_MANIFEST_DIR").filter(|_| is_same_package).unwrap_or_else(|| self.root.into()).into()
    }

    /// Where the pictures of a failure go: in Cargo's target folder, which no one commits.
    fn artifacts(&self) -> PathBuf {
        let program = env::current_exe().unwrap_or_default();
        let target = program.ancestors().find(|folder| folder.join(".rustc_info.json").exists());
        target.map_or_else(|| self.root().join("target"), Path::to_owned).join("golden").join(self.package)
    }

    /// The bytes of the golden if the image matches it, or else what to tell the user.
    fn compare_with_golden(&self, image: &Image, goldens: &Path, name: &str) -> Result<Vec<u8>, String> {
        let [record, path] = ["snap", "snap.png"].map(|ending| goldens.join(format!("{name}.{ending}")));
        let [actual, diff] = ["actual", "diff"].map(|kind| self.artifacts().join(format!("{name}.{kind}.png")));
        for stale in [&actual, &diff] {
            let _ = fs::remove_file(stale);
        }
        let new = || format!("     new: {}", save_picture(Ok(image), &actual));
        if let Some(absent) = [&path, &record].into_iter().find(|file| !file.exists()) {
            return Err(format!("there is no golden `{name}` yet\n missing: {}\n{}", absent.display(), new()));
        }
        let unreadable =
            |error: Error| format!("the golden `{name}` cannot be used: {}\n{}", error.in_file(path.display()), new());
        let bytes = open::read(&path).map_err(unreadable)?;
        let golden = Image::from_bytes(&bytes).map_err(unreadable)?;
        let comparison = self.options.compare(&golden, image);
        if comparison.is_all_masked {
            // A test has no other way to warn, and the harness shows this only with `--nocapture`.
            eprintln!("warning: the golden `{name}` guards nothing: {}", as_setters(&comparison.to_string()));
        }
        if comparison.is_match() {
            return Ok(bytes);
        }
        let diff = save_picture(self.options.draw([&(&golden).into(), &image.into()], &comparison).as_ref(), &diff);
        let differences = as_setters(&comparison.to_string());
        Err(format!(
            "the golden `{name}` has changed: {differences}\n  golden: {}\n{}\n    diff: {diff}",
            path.display(),
            new()
        ))
    }
}

/// Refuses a name that a golden has in another case. On Windows and macOS the two tests would overwrite each other's
/// golden. They may run in different processes, so only the files can show it.
fn refuse_other_case(goldens: &Path, name: &str) -> Result<()> {
    let own = PathBuf::from(format!("{name}.snap.png"));
    let Some(other) = spellings_on_disk(goldens, &own).into_iter().find(|spelling| *spelling != own) else {
        return Ok(());
    };
    let message = format!(
        "the golden `{name}` and {} differ only in letter case, so they are one file on Windows and macOS",
        goldens.join(other).display()
    );
    Err(Error::usage(message).with_help(
        "give one of them another name; if this golden was renamed, rename or delete its old `.snap` and `.snap.png`",
    ))
}

/// The paths under `root` that are `path` in any case, as their folders list them.
fn spellings_on_disk(root: &Path, path: &Path) -> Vec<PathBuf> {
    let mut spellings = vec![PathBuf::new()];
    for part in path {
        let wanted = CaselessPath::new(part);
        for folder in std::mem::take(&mut spellings) {
            let names = fs::read_dir(root.join(&folder)).into_iter().flatten().flatten().map(|entry| entry.file_name());
            spellings.extend(names.filter(|name| CaselessPath::new(name) == wanted).map(|name| folder.join(name)));
        }
    }
    spellings
}

/// Rewrites each flag in backticks, such as `--allow 3`, as the setter `.allow(3)`.
fn as_setters(text: &str) -> String {
    let setter = |part: &str| match part.strip_prefix("--").map(|flag| flag.split_once(' ').unwrap_or((flag, ""))) {
        Some((name, "")) => format!(".{}(…)", name.replace('-', "_")),
        Some((name, value)) => format!(".{}({value})", name.replace('-', "_")),
        None => part.to_owned(),
    };
    text.split('`')
        .enumerate()
        .map(|(index, part)| if index % 2 == 1 { setter(part) } else { part.to_owned() })
        .collect::<Vec<_>>()
        .join("`")
}

/// Saves a picture, and says where it is or why it is not.
fn save_picture(picture: Result<&Image, &Error>, path: &Path) -> String {
    let _ = path.parent().map(fs::create_dir_all);
    match picture.map_err(Error::clone).and_then(|picture| picture.save(path)) {
        Ok(()) => path.display().to_string(),
        Err(error) => error.message().to_owned(),
    }
}

/// The same test as insta makes.
fn is_ci() -> bool {
    env::var("CI").map_or(env::var_os("TF_BUILD").is_some(), |value| !["", "0", "false"].contains(&value.as_str()))
}

/// Tells insta what the comparison of pixels found.
#[derive(Clone, Copy)]
struct KnownOutcome(bool);

impl insta::Comparator for KnownOutcome {
    fn matches(&self, _: &insta::Snapshot, _: &insta::Snapshot) -> bool {
        self.0
    }

    fn dyn_clone(&self) -> Box<dyn insta::Comparator> {
        Box::new(*self)
    }
}

//! `fairline check`, `accept` and `diff`, run as their users run them.
#![cfg(feature = "cli")]

mod accept;
mod choosing;
mod diff;
mod geometry;
mod goldens;
mod letter_case;
mod reports;
mod rules;
mod unseen;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use fairline::Image;
use serde_json::Value;

/// A PNG file of 8 × 6 grey pixels, the first `spots` of which are 50 levels redder.
fn png(spots: usize) -> Vec<u8> {
    let pixels = (0..48).flat_map(|index| [if index < spots { 150 } else { 100 }, 100, 100, 255]).collect();
    Image::from_rgba(8, 6, pixels).unwrap().to_png()
}

fn svg(body: &str) -> Vec<u8> {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30">{body}</svg>"#).into()
}

/// The picture of `png(spots)` in another format.
fn encoded(spots: usize, format: image::ImageFormat) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    image::load_from_memory(&png(spots)).unwrap().to_rgb8().write_to(&mut file, format).unwrap();
    file.into_inner()
}

const CHECK: &str = "check s --golden g";
const TABLE: &[u8] = b"x,y\n0,0\n1,2\n2,1\n";

/// A working folder.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, bytes)| folder.write(name, bytes));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The names of all files under `folder`, in order.
    fn list(&self, folder: &str) -> Vec<String> {
        let entries = walkdir::WalkDir::new(self.path(folder)).sort_by_file_name().into_iter().flatten();
        let name =
            |path: &std::path::Path| path.strip_prefix(self.path(folder)).unwrap().to_str().unwrap().replace('\\', "/");
        entries.filter(|entry| !entry.file_type().is_dir()).map(|entry| name(entry.path())).collect()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fairline"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command
    }

    /// Runs a command that has to end with `status`, and gives standard output followed by standard error.
    #[track_caller]
    fn run(&self, line: &str, status: i32) -> String {
        let output = self.command(line).output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{line}\n{said}");
        said
    }

    #[track_caller]
    fn json(&self, line: &str, status: i32) -> Value {
        serde_json::from_str(self.run(&format!("{line} --json"), status).lines().next().unwrap()).unwrap()
    }

    /// "status name" for each entry.
    #[track_caller]
    fn entries(&self, line: &str, status: i32) -> Vec<String> {
        let describe = |entry: &Value| ["status", "name"].map(|key| entry[key].as_str().unwrap()).join(" ");
        self.json(line, status)["entries"].as_array().unwrap().iter().map(describe).collect()
    }
}

/// Sources in `s` and goldens in `g`, with one of each outcome.
fn mixed() -> Folder {
    Folder::with(&[
        ("s/same.png", &png(0)),
        ("g/same.png", &png(0)),
        ("s/deep/changed.png", &png(3)),
        ("g/deep/changed.png", &png(0)),
        ("s/new.v2.png", &png(1)),
        ("g/gone.png", &png(2)),
        ("s/notes.md", b"notes"),
        ("g/notes.md", b"notes"),
    ])
}

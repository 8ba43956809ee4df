//! The command line, as a user meets it.
#![cfg(feature = "cli")]

mod charts;
mod documents;
mod geometry;
mod help;
mod manual;
mod print;
mod redrawing;
mod render;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// A folder to work in.
struct Desk(tempfile::TempDir);

struct Outcome {
    status: Option<i32>,
    out: String,
    said: String,
}

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for (name, content) in files {
            fs::create_dir_all(desk.path().join(name).parent().unwrap()).unwrap();
            fs::write(desk.path().join(name), content).unwrap();
        }
        desk
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn pipe(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fairline"));
        command.args(arguments).current_dir(self.path()).env("COLUMNS", "100");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let done = child.wait_with_output().unwrap();
        let [out, said] = [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Outcome { status: done.status.code(), out, said }
    }

    fn run(&self, line: &str) -> Outcome {
        self.pipe(&words(line).iter().map(String::as_str).collect::<Vec<_>>(), "")
    }

    /// What a command that has to succeed prints.
    fn prints(&self, line: &str) -> String {
        let outcome = self.run(line);
        assert_eq!(outcome.status, Some(0), "{line}: {}", outcome.said);
        outcome.out.trim_end().to_owned()
    }

    fn refuses(&self, line: &str, cause: &str) {
        let outcome = self.run(line);
        assert!(
            outcome.status == Some(2) && outcome.out.is_empty() && outcome.said.contains(cause),
            "{line}: {}",
            outcome.said
        );
    }
}

/// Splits a line as a shell would, minding quotes.
fn words(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for character in line.chars() {
        match (character, quote) {
            ('\'' | '"', None) => quote = Some(character),
            (_, Some(open)) if character == open => quote = None,
            (' ', None) => words.push(String::new()),
            _ => words.last_mut().unwrap().push(character),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

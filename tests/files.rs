//! Output is written whole or not at all, and never over an input.
#![cfg(feature = "cli")]

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

const TABLE: &str = "x,y\n0,0\n1,2\n";
/// A command with far more output than a pipe holds.
const LONG: [&str; 5] = ["sample", "--d", "M0 0H100", "--count", "20000"];

fn fairline(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fairline"));
    command.current_dir(folder).args(args);
    command
}

fn folder_with(name: &str, text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    folder
}

#[test]
fn an_output_that_is_the_input_is_refused() {
    let folder = folder_with("a.csv", TABLE);
    let path = folder.path().join("a.csv");
    for input in ["a.csv", "-"] {
        let mut command = fairline(folder.path(), &["path", input, "-o", "./a.csv"]);
        let output = command.stdin(fs::File::open(&path).unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("overwrite"));
        assert_eq!(fs::read_to_string(&path).unwrap(), TABLE);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = fairline(Path::new("."), &LONG).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_error_in_a_pipe_has_its_place_and_no_colour() {
    let folder = folder_with("a.csv", "x,y\n0,0\n1,two\x1b[2J\n2,2\n");
    let mut command = fairline(folder.path(), &["path", "a.csv"]);
    let said = String::from_utf8(command.env_remove("CLICOLOR_FORCE").output().unwrap().stderr).unwrap();
    assert!(said.contains(" --> a.csv:3:3\n") && said.contains("^^^") && !said.contains('\x1b'), "{said}");
}

#[cfg(target_os = "linux")]
#[test]
fn devices_are_written_to_and_a_full_one_is_an_error() {
    let folder = folder_with("a.csv", TABLE);
    let run = |target| fairline(folder.path(), &["path", "a.csv", "-o", target]).output().unwrap();
    assert!(run("-").stdout.starts_with(b"M0 0"));
    assert_eq!(run("/dev/stdout").stdout, run("-").stdout);
    assert_eq!(run("/dev/fd/1").stdout, run("-").stdout);
    assert_eq!(run("/dev/full").status.code(), Some(2));
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_the_old_file_and_no_draft() {
    let folder = folder_with("out.csv", "old");
    let files = || fs::read_dir(folder.path()).unwrap().count();
    let args =
        ["sample", "--d", "M0 0C30 90 70 -60 100 20", "--count", "2000000", "--by", "parameter", "-o", "out.csv"];
    let mut child = fairline(folder.path(), &args).spawn().unwrap();
    while files() < 2 {
        assert!(child.try_wait().unwrap().is_none(), "it ended before its draft was seen");
        std::thread::yield_now();
    }
    Command::new("sh").args(["-c", &format!("kill {}", child.id())]).status().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!((files(), fs::read_to_string(folder.path().join("out.csv")).unwrap()), (1, "old".to_owned()));
}

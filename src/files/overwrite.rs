//! Refusing to write an output over an input.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use same_file::Handle;

use crate::{Error, Result};

/// Refuses any of `outputs` that is one of `inputs`, however either is spelt or linked. An input `-` is standard input.
pub(crate) fn refuse_overwrite(
    outputs: impl IntoIterator<Item = impl AsRef<Path>>,
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
) -> Result<()> {
    let (mut files, mut stdin) = (HashSet::new(), None);
    for input in inputs {
        if input.as_ref() == Path::new("-") {
            stdin = Handle::stdin().ok();
        } else {
            files.extend(fs::canonicalize(input));
        }
    }
    // Only ordinary files are at risk, and opening a named pipe to compare it would wait for its other end.
    let is_input = |output: &Path| {
        output.is_file()
            && (fs::canonicalize(output).is_ok_and(|file| files.contains(&file))
                || (stdin.is_some() && Handle::from_path(output).ok() == stdin))
    };
    match outputs.into_iter().find(|output| is_input(output.as_ref())) {
        Some(output) => Err(Error::usage(format!("the output {} would overwrite an input", output.as_ref().display()))
            .with_help("give the output another name")),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_input_is_known_under_another_spelling() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("in.csv");
        fs::create_dir(folder.path().join("sub")).unwrap();
        fs::write(&input, b"").unwrap();
        assert!(refuse_overwrite([folder.path().join("sub/../in.csv")], [&input]).is_err());
        assert!(refuse_overwrite([folder.path().join("sub/in.csv")], [&input]).is_ok());
    }

    #[cfg(unix)]
    #[test]
    fn an_input_is_known_through_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let [link, real] = ["link", "real"].map(|name| folder.path().join(name));
        fs::write(&real, b"").unwrap();
        std::os::unix::fs::symlink("real", &link).unwrap();
        assert!(refuse_overwrite([&link], [&real]).is_err());
    }
}

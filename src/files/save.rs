//! Saving files on the disk, whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Error, Result};

/// The longest chain of symbolic links that is followed.
const LINKS: usize = 40;

/// The pauses before each further try at a rename, in milliseconds: about two seconds in all.
const RENAME_PAUSES: [u64; 9] = [2, 8, 20, 50, 100, 200, 400, 600, 600];

/// How the name of a draft begins and ends.
const DRAFT_NAME: [&str; 2] = [".fairline-", ".tmp"];

/// The drafts that are being written, for an interrupt to remove.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Replaces the file at `path` with `bytes`.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

/// Makes `folder`, and those above it, unless they are there.
#[cfg(feature = "figure")]
pub(crate) fn create_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|cause| Error::io("make the folder", folder, &cause))
}

/// Makes the folder that the file at `path` goes into.
#[cfg(feature = "figure")]
pub(crate) fn create_parent(path: &Path) -> Result<()> {
    path.parent().map_or(Ok(()), create_folder)
}

/// Writes a file that is not there yet.
#[cfg(feature = "bindings")]
pub(crate) fn write_new(path: &Path, bytes: &[u8]) -> Result<()> {
    // Claiming the name first means that no one else's file is replaced.
    File::create_new(path).map_err(|cause| Error::io("write", path, &cause))?;
    write(path, bytes).inspect_err(|_| drop(fs::remove_file(path)))
}

/// Replaces the file at `path` with what `fill` writes. If anything fails, the file stays as it was.
///
/// A symbolic link stays a link, a file keeps its permissions, and a device or a pipe is written to directly. To stop
/// with an [`Error`] of its own, `fill` returns it inside [`io::Error::other`].
pub(crate) fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let outcome = replaceable(path).and_then(|file| match file {
        Some(file) => replace(&file, fill),
        None => stream(File::options().append(true).open(path)?, fill),
    });
    outcome.map_err(|cause| Error::unwrap_io("write", path, cause))
}

/// Sends what `fill` writes down a pipe or to a device. A reader that has left is no fault.
pub(crate) fn stream(out: impl Write, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    buffered(out, fill).or_else(|cause| if cause.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(cause) })
}

fn buffered(out: impl Write, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    fill(&mut out)?;
    out.flush()
}

/// The ordinary file, present or not, at the end of any links from `path`. `None` for what cannot be replaced.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => return Err(io::Error::other("it is a folder")),
        Ok(metadata) if !metadata.is_file() => return Ok(None),
        _ => {}
    }
    let mut path = path.to_owned();
    for _ in 0..LINKS {
        // These stand for open descriptors, such as a standard output that was redirected to a file.
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder(&path).join(next),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its symbolic links go round in a loop"))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes a draft beside `path`, then renames it, which either happens or does not.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("it is read-only"));
    } else if !folder(path).is_dir() {
        return Err(io::Error::other(format!("there is no folder {}", folder(path).display())));
    }
    let draft = {
        let mut drafts = drafts();
        // Opened here because `tempfile` would make it private to its owner.
        let open = |name: &Path| File::create_new(name);
        let draft = tempfile::Builder::new().prefix(DRAFT_NAME[0]).suffix(DRAFT_NAME[1]).make_in(folder(path), open)?;
        drafts.push(draft.path().to_owned());
        draft
    };
    let name = draft.path().to_owned();
    if let Some(permissions) = permissions {
        // Some file systems have no permissions to keep.
        let _ = draft.as_file().set_permissions(permissions);
    }
    let written = buffered(draft.as_file(), fill);
    // Windows renames no file that is open. Unless it is renamed, the draft is removed when it is dropped.
    let mut draft = draft.into_temp_path();
    let rename = || {
        let _no_interrupt = drafts();
        fs::rename(&draft, path)
    };
    let outcome = written.and_then(|()| retry_while(is_held_open, rename, std::thread::sleep));
    draft.disable_cleanup(outcome.is_ok());
    drop(draft);
    drafts().retain(|other| *other != name);
    outcome
}

/// Whether Windows refused because another program has the file open, as a virus scanner or a viewer does for a moment.
fn is_held_open(cause: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(cause.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Tries `attempt` again after each of the [`RENAME_PAUSES`], for as long as it fails in a way that `may_pass`.
fn retry_while(
    may_pass: fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<()>,
    mut pause: impl FnMut(Duration),
) -> io::Result<()> {
    for milliseconds in RENAME_PAUSES {
        match attempt() {
            Err(cause) if may_pass(&cause) => pause(Duration::from_millis(milliseconds)),
            outcome => return outcome,
        }
    }
    attempt()
}

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the drafts that a killed process left under `folder`, as far as nothing has written to them for `idle`.
#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) fn remove_lost_drafts(folder: &Path, idle: Duration) {
    let is_draft = |name: &str| name.starts_with(DRAFT_NAME[0]) && name.ends_with(DRAFT_NAME[1]);
    let entries = walkdir::WalkDir::new(folder).follow_links(true).into_iter().filter_entry(|entry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !name.starts_with('.') || is_draft(&name)
    });
    for entry in entries.flatten().filter(|entry| is_draft(&entry.file_name().to_string_lossy())) {
        let age = entry.metadata().ok().and_then(|metadata| metadata.modified().ok()?.elapsed().ok());
        if age.unwrap_or_default() >= idle && !drafts().iter().any(|own| own.file_name() == Some(entry.file_name())) {
            // One that stays does no harm.
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Removes every unfinished file. No other is begun or finished while the guard lives, so hold it until the exit.
#[must_use]
#[cfg(feature = "cli")]
pub(crate) fn abandon_drafts() -> impl Sized {
    let drafts = drafts();
    for draft in drafts.iter() {
        let _ = fs::remove_file(draft);
    }
    drafts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let mut names: Vec<_> =
            fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[test]
    fn a_full_disk_leaves_the_old_file_and_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.txt");
        write(&path, b"old").unwrap();
        let error = write_with(&path, |out| {
            out.write_all(&[b'x'; 200_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().message().contains("out.txt"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(names(folder.path()), ["out.txt"]);
    }

    #[test]
    fn a_rename_is_tried_again_only_while_the_file_is_held() {
        use io::ErrorKind::{NotFound, ResourceBusy};

        let tries = |failures: usize, kind: io::ErrorKind| {
            let (mut count, mut waited) = (0, Duration::ZERO);
            let attempt = || {
                count += 1;
                if count <= failures { Err(kind.into()) } else { Ok(()) }
            };
            let outcome = retry_while(|cause| cause.kind() == ResourceBusy, attempt, |pause| waited += pause);
            (outcome.map_err(|cause| cause.kind()), count, waited.as_millis())
        };
        assert_eq!(tries(0, ResourceBusy), (Ok(()), 1, 0));
        assert_eq!(tries(3, ResourceBusy), (Ok(()), 4, 30));
        assert_eq!(tries(99, ResourceBusy), (Err(ResourceBusy), 10, 1980));
        assert_eq!(tries(99, NotFound), (Err(NotFound), 1, 0));
    }

    #[test]
    fn a_new_file_gets_the_usual_permissions() {
        let folder = tempfile::tempdir().unwrap();
        let [ours, usual] = ["ours", "usual"].map(|name| folder.path().join(name));
        write(&ours, b"").unwrap();
        fs::write(&usual, b"").unwrap();
        assert_eq!(ours.metadata().unwrap().permissions(), usual.metadata().unwrap().permissions());
    }

    #[cfg(unix)]
    #[test]
    fn links_stay_links_and_permissions_are_kept() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = tempfile::tempdir().unwrap();
        let [link, real, circle] = ["link", "real", "circle"].map(|name| folder.path().join(name));
        symlink("real", &link).unwrap();
        write(&link, b"first").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        write(&link, b"second").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"second");
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);

        symlink("circle", &circle).unwrap();
        assert!(write(&circle, b"").unwrap_err().message().contains("loop"));
    }
}

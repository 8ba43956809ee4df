//! Reading files within the limit, and writing them whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use crate::{Error, Result, limits};

/// The bytes of a file.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(|cause| Error::io("read", path, &cause))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    limits::check("bytes in the file", size as f64, limits::FILE_BYTES)
        .map_err(|error| error.in_file(path.display()))?;
    read_stream(file, size as usize, path)
}

/// The bytes of a stream that is expected to hold about `size` of them.
pub(crate) fn read_stream(stream: impl Read, size: usize, name: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size);
    stream
        .take(limits::FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::io("read", name, &cause))?;
    limits::check("bytes in the file", bytes.len() as f64, limits::FILE_BYTES)
        .map_err(|error| error.in_file(name.display()))?;
    Ok(bytes)
}

/// Replaces the file at `path` with `bytes`.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_with(path, |out| out.write_all(bytes))
}

/// Replaces the file at `path` with what `fill` writes. If anything fails, the file stays as it was.
///
/// To stop with an [`Error`] of its own, `fill` returns it inside [`io::Error::other`].
pub(crate) fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let attempt = || {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft = BufWriter::new(tempfile::NamedTempFile::new_in(folder)?);
        fill(&mut draft)?;
        draft.into_inner()?.persist(path)?;
        Ok(())
    };
    attempt().map_err(|cause: io::Error| cause.downcast().unwrap_or_else(|cause| Error::io("write", path, &cause)))
}

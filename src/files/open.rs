//! Opening a file on the disk, and reading it within the limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{Error, Result, limits};

/// The bytes of a file.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    if path.is_dir() {
        return Err(Error::io("read", path, &io::Error::other("it is a folder")).with_help("name a file in it"));
    }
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

//! The bytes of a file that may be an image. Those of a large PNG stay on the disk.
//!
//! Its rows are decoded through a small buffer, which is much quicker than filling fresh memory with the file first.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use super::format::ImageFormat;
use crate::files::open;
use crate::{Error, Result, limits};

/// A PNG file of this many bytes is large.
const LARGE: u64 = 1 << 22;
/// How many bytes of it are read at a time.
const BUFFER: usize = 1 << 17;

pub(crate) struct FileBytes {
    /// All of them, or the first of a large PNG.
    held: Vec<u8>,
    on_disk: Option<OnDisk>,
}

/// The file is kept open, so that it stays the same one if another takes its name.
struct OnDisk {
    file: File,
    length: usize,
    path: PathBuf,
}

/// What the PNG decoder reads.
pub(super) trait Stream: BufRead + Seek + Send {}

impl<T: BufRead + Seek + Send> Stream for T {}

impl From<Vec<u8>> for FileBytes {
    fn from(held: Vec<u8>) -> Self {
        Self { held, on_disk: None }
    }
}

impl FileBytes {
    pub fn open(path: &Path) -> Result<Self> {
        Self::large_png(path).map_or_else(|| open::read(path).map(Self::from), Ok)
    }

    fn large_png(path: &Path) -> Option<Self> {
        let is_large = |length: &u64| (LARGE..=limits::FILE_BYTES as u64).contains(length);
        let length = Some(path.metadata().ok()?.len()).filter(is_large)? as usize;
        let (mut file, mut held) = (File::open(path).ok()?, vec![0; BUFFER]);
        file.read_exact(&mut held).ok().filter(|()| ImageFormat::of(&held) == Some(ImageFormat::Png))?;
        Some(Self { held, on_disk: Some(OnDisk { file, length, path: path.to_owned() }) })
    }

    /// Enough of them to tell what the file is: all, unless it is a large PNG.
    pub fn opening(&self) -> &[u8] {
        &self.held
    }

    pub(super) fn length(&self) -> usize {
        self.on_disk.as_ref().map_or(self.held.len(), |it| it.length)
    }

    pub fn all(&self) -> Result<Cow<'_, [u8]>> {
        let Some(on_disk) = &self.on_disk else { return Ok(Cow::Borrowed(&self.held)) };
        open::read_stream(on_disk.rewound()?, on_disk.length, &on_disk.path).map(Cow::Owned)
    }

    /// The bytes from the start. It is not to be used after another call of this, or of [`Self::all`].
    pub(super) fn stream(&self) -> Result<Box<dyn Stream + '_>> {
        Ok(match &self.on_disk {
            Some(on_disk) => Box::new(BufReader::with_capacity(BUFFER, on_disk.rewound()?)),
            None => Box::new(Cursor::new(&self.held)),
        })
    }
}

impl OnDisk {
    fn rewound(&self) -> Result<&File> {
        let failed = |cause: io::Error| Error::io("read", &self.path, &cause);
        (&self.file).rewind().map(|()| &self.file).map_err(failed)
    }
}

//! Text that is ready to be written, and is made only as it is written.

use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use crate::curve::number::into_string;
use crate::{Error, Result, parallel};

/// How many entries one thread turns into text at a time, and how many such chunks are made while the ones before are written.
const CHUNK: usize = 4096;
const WAVE: usize = 16;

type Writer = dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync;

/// A result as text. It is made as it is written, so long text takes little memory.
pub struct Listing(Box<Writer>);

impl Listing {
    pub(crate) fn new(write: impl Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'static) -> Self {
        Self(Box::new(write))
    }

    /// Writes the text, which ends with a line break.
    ///
    /// # Errors
    /// Those of `out`; or an [`Error`] inside [`io::Error::other`], before anything is written.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        self.0(&mut out)
    }

    /// The whole text.
    ///
    /// # Errors
    /// It would be past one of the [`limits`](crate::limits), or an option does not suit the curve.
    pub fn to_text(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.write(&mut bytes).map_err(|cause| Error::unwrap_io("write", "the text".as_ref(), cause))?;
        Ok(into_string(bytes))
    }
}

impl fmt::Debug for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing").finish_non_exhaustive()
    }
}

/// Writes `entry(list, index)` for every index of every list, whose `lengths` are given, using all cores.
pub(super) fn write_entries(
    out: &mut dyn Write,
    lengths: impl Iterator<Item = usize>,
    entry: impl Fn(usize, usize, &mut Vec<u8>) + Sync,
) -> io::Result<()> {
    let mut starts = vec![0];
    starts.extend(lengths.scan(0, |sum, length| {
        *sum += length;
        Some(*sum)
    }));
    let make = |(chunk, mut text): (Range<usize>, Vec<u8>)| {
        text.clear();
        let mut list = starts.partition_point(|&start| start <= chunk.start) - 1;
        for position in chunk {
            while position >= starts[list + 1] {
                list += 1;
            }
            entry(list, position - starts[list], &mut text);
        }
        text
    };
    let fill = |wave: &[Range<usize>], buffers: &mut Vec<Vec<u8>>| {
        buffers.resize(wave.len(), Vec::new());
        *buffers = parallel::map(wave.iter().cloned().zip(std::mem::take(buffers)).collect(), make);
    };
    let mut write = |buffers: &[Vec<u8>]| buffers.iter().try_for_each(|text| out.write_all(text));

    let (chunks, mut ready, mut next) = (parallel::chunks(starts[starts.len() - 1], CHUNK), Vec::new(), Vec::new());
    let mut waves = chunks.chunks(WAVE);
    fill(waves.next().unwrap_or_default(), &mut ready);
    for wave in waves {
        parallel::beside(|| fill(wave, &mut next), || write(&ready))?;
        std::mem::swap(&mut ready, &mut next);
    }
    write(&ready)
}

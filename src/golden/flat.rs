//! A quick way through the rows of a PNG that is mostly flat colour, as screenshots and drawings are.
//!
//! Undoing Paeth's filter is a chain from pixel to pixel, and takes most of a general decoder's time. But where the
//! residuals are zero and the pixel to the left equals the one above it, the row simply repeats the row above.

use std::io::{self, BufReader, Cursor, Read};

use flate2::bufread::DeflateDecoder;

/// A file is taken for flat if it unpacks to at least this many times its size.
const PACKING: usize = 8;
/// How many pixels are tested for a repeat at once.
const BLOCK: usize = 16;

/// The rows of a sequential PNG with three or four samples of 8 bits.
pub(super) struct FlatRows {
    stream: BufReader<DeflateDecoder<Cursor<Vec<u8>>>>,
    channels: usize,
    row: Vec<u8>,
    above: Vec<u8>,
}

impl FlatRows {
    /// `None` unless the file is flat, plain and sound. The general decoder then reads it, or says what is wrong.
    pub fn open(file: &[u8], info: &png::Info) -> Option<Self> {
        let channels = info.color_type.samples();
        let stride = channels * info.width as usize;
        let is_plain =
            channels > 2 && info.bit_depth == png::BitDepth::Eight && !info.interlaced && info.trns.is_none();
        if !is_plain || stride * info.height as usize / PACKING < file.len() {
            return None;
        }
        let mut packed = Cursor::new(image_data(file)?);
        // The chunks have their own checksums, so zlib's header and checksum are passed over.
        packed.set_position(2);
        let stream = BufReader::with_capacity(1 << 18, DeflateDecoder::new(packed));
        Some(Self { stream, channels, row: vec![0; stride], above: vec![0; stride] })
    }

    /// The samples of the next row.
    pub fn next_row(&mut self) -> io::Result<&[u8]> {
        std::mem::swap(&mut self.row, &mut self.above);
        let mut filter = [0];
        self.stream.read_exact(&mut filter)?;
        self.stream.read_exact(&mut self.row)?;
        let unfilter = if self.channels == 3 { unfilter::<3> } else { unfilter::<4> };
        unfilter(filter[0], &mut self.row, &self.above).map(|()| &self.row[..])
    }
}

/// The contents of the `IDAT` chunks, if every chunk up to `IEND` is whole.
fn image_data(file: &[u8]) -> Option<Vec<u8>> {
    let (mut rest, mut data) = (file.get(8..)?, Vec::new());
    loop {
        let (length, after) = rest.split_first_chunk()?;
        let (chunk, after) = after.split_at_checked((u32::from_be_bytes(*length) as usize).checked_add(4)?)?;
        let (checksum, after) = after.split_first_chunk()?;
        match chunk.split_at(4) {
            _ if crc32fast::hash(chunk) != u32::from_be_bytes(*checksum) => return None,
            (b"IEND", _) => return Some(data),
            (b"IDAT", part) => data.extend_from_slice(part),
            _ => {}
        }
        rest = after;
    }
}

fn unfilter<const N: usize>(filter: u8, row: &mut [u8], above: &[u8]) -> io::Result<()> {
    let (mut left, mut corner) = ([0; N], [0; N]);
    let blocks = row.chunks_mut(BLOCK * N).zip(above.chunks(BLOCK * N));
    match filter {
        0 => {}
        1 => predicted(row, above, &mut left, &mut corner, |left, _, _| left),
        2 => row.iter_mut().zip(above).for_each(|(sample, above)| *sample = sample.wrapping_add(*above)),
        3 => predicted(row, above, &mut left, &mut corner, |left, above, _| left.midpoint(above)),
        4 => blocks.for_each(|(block, above)| match above.last_chunk() {
            Some(&last) if left == corner && block.iter().fold(0, |any, sample| any | sample) == 0 => {
                block.copy_from_slice(above);
                (left, corner) = (last, last);
            }
            _ => predicted(block, above, &mut left, &mut corner, paeth),
        }),
        _ => return Err(io::Error::other("a row has an unknown filter")),
    }
    Ok(())
}

/// Adds to each sample what `predict` makes of those to its left, above it, and above the left one.
#[inline]
fn predicted<const N: usize>(
    row: &mut [u8],
    above: &[u8],
    left: &mut [u8; N],
    corner: &mut [u8; N],
    predict: impl Fn(u8, u8, u8) -> u8,
) {
    for (pixel, &above) in row.as_chunks_mut::<N>().0.iter_mut().zip(above.as_chunks::<N>().0) {
        *pixel = std::array::from_fn(|i| pixel[i].wrapping_add(predict(left[i], above[i], corner[i])));
        (*left, *corner) = (*pixel, above);
    }
}

/// Whichever of the three is nearest to left + above − corner, the earlier in a tie.
#[inline]
fn paeth(left: u8, above: u8, corner: u8) -> u8 {
    let (down, across) = (i16::from(above) - i16::from(corner), i16::from(left) - i16::from(corner));
    let (to_left, to_above, to_corner) = (down.abs(), across.abs(), (down + across).abs());
    let other = if to_above <= to_corner { above } else { corner };
    if to_left <= to_above.min(to_corner) { left } else { other }
}

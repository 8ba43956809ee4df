//! A quick way through the rows of a PNG that is mostly flat colour, as screenshots and drawings are.
//!
//! Undoing Paeth's filter is a chain from pixel to pixel, and takes most of a general decoder's time. But where the
//! residuals are zero and the pixel to the left equals the one above it, the row simply repeats the row above.
//!
//! A PNG row is a filter byte and then the residuals: each sample less what the filter predicts from the pixels to its
//! `left`, `above` it, and in the `corner` between those two. One buffer holds the row above and is changed in place
//! into the next row, so a part that repeats needs no writing at all.

use std::io::{self, BufReader, Cursor, Read};

use flate2::bufread::DeflateDecoder;

/// A file is taken for flat if it unpacks to at least this many times its size.
const COMPRESSION_RATIO: usize = 8;

/// The rows of a sequential PNG with three or four samples of 8 bits.
pub(super) struct FlatRows {
    stream: BufReader<DeflateDecoder<Cursor<Vec<u8>>>>,
    channels: usize,
    /// The last row, which becomes the next in place.
    row: Vec<u8>,
    /// The next row's filter, and then what that left of it.
    residuals: Vec<u8>,
}

impl FlatRows {
    /// Whether a file of this `length` is flat and plain.
    pub fn suits(length: usize, info: &png::Info) -> bool {
        let channels = info.color_type.samples();
        // Any other file has samples that the general decoder must expand or reorder.
        let is_plain =
            channels > 2 && info.bit_depth == png::BitDepth::Eight && !info.interlaced && info.trns.is_none();
        is_plain && channels * info.width as usize * info.height as usize / COMPRESSION_RATIO >= length
    }

    /// `None` unless the file is sound. The general decoder then says what is wrong.
    pub fn open(file: &[u8], info: &png::Info) -> Option<Self> {
        let channels = info.color_type.samples();
        let stride = channels * info.width as usize;
        let mut packed = Cursor::new(image_data(file)?);
        // The chunks have their own checksums, so zlib's header and checksum are passed over.
        packed.set_position(2);
        let stream = BufReader::with_capacity(1 << 18, DeflateDecoder::new(packed));
        Some(Self { stream, channels, row: vec![0; stride], residuals: vec![0; 1 + stride] })
    }

    /// The samples of the next row.
    pub fn next_row(&mut self) -> io::Result<&[u8]> {
        self.stream.read_exact(&mut self.residuals)?;
        let unfilter = if self.channels == 3 { unfilter::<3> } else { unfilter::<4> };
        unfilter(self.residuals[0], &self.residuals[1..], &mut self.row).map(|()| &self.row[..])
    }
}

/// The contents of the `IDAT` chunks, if every chunk up to `IEND` is whole.
fn image_data(file: &[u8]) -> Option<Vec<u8>> {
    // After the signature of 8 bytes, each chunk is a length, a name of 4 bytes, its data, and a checksum of those two.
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

/// Turns `row` from the row above into the one that has these `residuals`.
fn unfilter<const N: usize>(filter: u8, residuals: &[u8], row: &mut [u8]) -> io::Result<()> {
    // None, Sub, Up, Average and Paeth, as the PNG specification numbers them.
    match filter {
        0 => row.copy_from_slice(residuals),
        1 => undo_prediction::<N>(residuals, row, |left, _| left),
        2 => row.iter_mut().zip(residuals).for_each(|(sample, residual)| *sample = sample.wrapping_add(*residual)),
        3 => undo_prediction::<N>(residuals, row, u8::midpoint),
        4 => undo_paeth::<N>(residuals, row.as_chunks_mut().0),
        _ => return Err(io::Error::other("a row has an unknown filter")),
    }
    Ok(())
}

/// Adds to each residual what `predict` makes of the samples to its left and above it.
#[inline]
fn undo_prediction<const N: usize>(residuals: &[u8], row: &mut [u8], predict: impl Fn(u8, u8) -> u8) {
    let mut left = [0; N];
    for (pixel, residual) in row.as_chunks_mut::<N>().0.iter_mut().zip(residuals.as_chunks::<N>().0) {
        left = std::array::from_fn(|i| residual[i].wrapping_add(predict(left[i], pixel[i])));
        *pixel = left;
    }
}

/// Undoes Paeth's filter in place, skipping the pixels that repeat those above them.
fn undo_paeth<const N: usize>(residuals: &[u8], row: &mut [[u8; N]]) {
    let mut x = 0;
    // Pixels outside the image count as zero.
    let (mut left, mut corner) = ([0; N], [0; N]);
    while x < row.len() {
        if left == corner {
            // The prediction is now the pixel above. With a residual of zero that is the result too, and so left and
            // corner are equal again at the next pixel.
            x += leading_zeros(&residuals[N * x..]) / N;
            left = x.checked_sub(1).map_or(left, |before| row[before]);
            corner = left;
        }
        let Some((pixel, residual)) = row.get_mut(x).zip(residuals.as_chunks::<N>().0.get(x)) else { break };
        let above = *pixel;
        *pixel = std::array::from_fn(|i| residual[i].wrapping_add(paeth(left[i], above[i], corner[i])));
        (left, corner) = (*pixel, above);
        x += 1;
    }
}

/// How many zeros open `bytes`, tested 16 at a time. A shorter rest is not counted, which only means less is skipped.
#[inline]
fn leading_zeros(bytes: &[u8]) -> usize {
    let words = bytes.as_chunks::<16>().0;
    let mut numbers = words.iter().map(|word| u128::from_le_bytes(*word)).enumerate();
    match numbers.find(|&(_, word)| word != 0) {
        // The first bytes of a little-endian word are its lowest bits.
        Some((index, word)) => 16 * index + word.trailing_zeros() as usize / 8,
        None => 16 * words.len(),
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

#[cfg(test)]
mod tests {
    use png::{ColorType, Filter};

    use super::*;

    #[test]
    fn rows_come_back_as_the_png_crate_wrote_them_under_every_filter() {
        let mut random = fastrand::Rng::with_seed(1);
        let filters = [Filter::NoFilter, Filter::Sub, Filter::Up, Filter::Avg, Filter::Paeth, Filter::Adaptive];
        for (filter, color) in
            filters.repeat(4).into_iter().flat_map(|it| [(it, ColorType::Rgb), (it, ColorType::Rgba)])
        {
            let (width, channels) = (random.usize(200..240), color.samples());
            let mut rows = vec![vec![random.u8(..); width * channels]; 100];
            for _ in 0..12 {
                let (left, top, shade) = (random.usize(..width), random.usize(..100), [(); 4].map(|()| random.u8(..)));
                for row in rows.iter_mut().skip(top).take(30) {
                    row.chunks_mut(channels).skip(left).take(40).for_each(|it| it.copy_from_slice(&shade[..channels]));
                }
            }
            let mut file = Vec::new();
            let mut encoder = png::Encoder::new(&mut file, width as u32, 100);
            encoder.set_color(color);
            encoder.set_filter(filter);
            encoder.write_header().unwrap().write_image_data(&rows.concat()).unwrap();

            let reader = png::Decoder::new(Cursor::new(&file)).read_info().unwrap();
            let mut flat = FlatRows::open(&file, reader.info()).unwrap();
            assert!(rows.iter().all(|row| flat.next_row().unwrap() == row), "{filter:?} {color:?}");
        }
    }
}

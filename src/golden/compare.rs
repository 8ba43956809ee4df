//! The comparison of two images, pixel by pixel.
//!
//! Both files are decoded at once, a band of rows at a time, so that neither need be whole in memory. Most pixels of a
//! test are unchanged, so bytes are compared first: a whole row, then blocks of it, then single pixels. Only a pixel
//! whose bytes differ is measured, and only one that is over the threshold gets the costly test for antialiasing.

use std::path::Path;

use super::antialiasing::{REACH, smooths_an_edge};
use super::picture::{Canvas, Mark};
use super::{CompareOptions, Comparison, ImageRows};
use crate::files::open;
use crate::{Image, Result, parallel};

/// The pixels in a band: few enough to stay in the cache, and enough to be worth handing to a thread.
const BAND: u32 = 1 << 18;
/// The pixels that are tested for equality in one go, in a row that is not equal as a whole.
const BLOCK: usize = 64;

impl CompareOptions {
    /// Compares two images.
    pub fn compare(&self, a: &Image, b: &Image) -> Comparison {
        let images = [a.into(), b.into()];
        let mut comparison = Comparison::new(self, images.each_ref().map(ImageRows::size));
        (0..a.height().min(b.height())).for_each(|y| self.compare_row(&images, y, &mut comparison, None));
        comparison
    }

    /// Compares two PNG, JPEG or WebP files. A PNG file takes little memory, however large it is.
    ///
    /// # Errors
    /// As for [`Image::open`].
    pub fn compare_files(&self, a: impl AsRef<Path>, b: impl AsRef<Path>) -> Result<Comparison> {
        let (a, b) = (a.as_ref(), b.as_ref());
        let bytes = [open::read(a)?, open::read(b)?];
        self.compare_rows([ImageRows::decode(&bytes[0], a.display())?, ImageRows::decode(&bytes[1], b.display())?])
    }

    /// A picture of where two images differ: the first one faded, with each pixel that differs in red, and a yellow
    /// patch around it so that even one is easy to find. Pixels that were passed over are blue.
    ///
    /// # Errors
    /// A picture that covers both images would be past the [`limits`](crate::limits).
    pub fn diff_picture(&self, a: &Image, b: &Image) -> Result<Image> {
        Ok(self.compare_and_draw([a.into(), b.into()])?.1)
    }

    pub(crate) fn compare_rows(&self, images: [ImageRows; 2]) -> Result<Comparison> {
        self.scan(images, None)
    }

    pub(crate) fn compare_and_draw(&self, images: [ImageRows; 2]) -> Result<(Comparison, Image)> {
        let mut canvas = Canvas::new(images.each_ref().map(ImageRows::size))?;
        let comparison = self.scan(images, Some(&mut canvas))?;
        Ok((comparison, canvas.finish(self.ignored())?))
    }

    /// Compares the images band by band, and draws the diff picture on `canvas` if there is one.
    fn scan(&self, mut images: [ImageRows; 2], mut canvas: Option<&mut Canvas>) -> Result<Comparison> {
        let [a, b] = images.each_ref().map(ImageRows::size);
        let mut comparison = Comparison::new(self, [a, b]);
        // The taller image is read to its end, so that damage there is found.
        let (width, height) = (a[0].max(b[0]), a[1].max(b[1]));
        let band_rows = BAND / width;
        for top in (0..height).step_by(band_rows as usize) {
            let streams = images.iter_mut().filter(|image| image.is_streaming()).collect();
            // The test for antialiasing looks at rows on either side of the band.
            let advance = |image: &mut ImageRows| image.advance(top.saturating_sub(REACH)..top + band_rows + REACH);
            parallel::map(streams, advance).into_iter().collect::<Result<()>>()?;
            for y in top..height.min(top + band_rows) {
                if let Some(canvas) = &mut canvas {
                    canvas.begin_row(y, images.each_ref().map(|image| image.row(y)));
                }
                self.compare_row(&images, y, &mut comparison, canvas.as_deref_mut());
            }
        }
        Ok(comparison)
    }

    fn compare_row(
        &self,
        images: &[ImageRows; 2],
        y: u32,
        comparison: &mut Comparison,
        mut canvas: Option<&mut Canvas>,
    ) {
        let [a, b] = images.each_ref().map(|image| image.row(y));
        if a == b {
            return;
        }
        let (metric, threshold) = (self.metric.unwrap_or_default(), self.chosen_threshold());
        let ignored: Vec<_> = self.ignored().iter().filter(|region| (region.y..region.bottom()).contains(&y)).collect();
        // Zipping stops at the narrower image. The pixels that only one has are counted from the sizes.
        let blocks = a.chunks(BLOCK).zip(b.chunks(BLOCK)).zip((0..).step_by(BLOCK));
        for ((a, b), left) in blocks.filter(|((a, b), _)| a != b) {
            for ((&a, &b), x) in a.iter().zip(b).zip(left..) {
                if a == b || ignored.iter().any(|region| (region.x..region.right()).contains(&x)) {
                    continue;
                }
                let difference = metric.difference(a, b);
                let is_antialiased = difference > threshold
                    && self.ignore_antialiasing == Some(true)
                    && smooths_an_edge(images, comparison.shared_size(), [x, y]);
                // Differences within the threshold are recorded too, since the greatest is reported even for a match.
                if !is_antialiased {
                    comparison.record([x, y], difference);
                }
                if let Some(canvas) = canvas.as_mut().filter(|_| difference > threshold) {
                    canvas.mark([x, y], if is_antialiased { Mark::Antialiased } else { Mark::Differs });
                }
            }
        }
    }
}

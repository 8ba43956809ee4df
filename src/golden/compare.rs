//! The comparison of two images, pixel by pixel.
//!
//! Both files are decoded at once, a band of rows at a time, so that neither need be whole in memory. Most pixels of a
//! test are unchanged, so bytes are compared first: a band as it is stored, then a row, blocks of it and single pixels.
//! Only a pixel whose bytes differ is measured, and only one over the threshold gets the costly test for antialiasing.
//!
//! Only a failure that may be a movement goes further. Its images are decoded whole, to look for rows that were
//! inserted and for a shift.

use std::path::Path;

use super::alignment::Alignment;
use super::antialiasing::{REACH, smooths_an_edge};
use super::comparison::BLOCK;
use super::picture::{Canvas, Mark};
use super::regions::{self, Regions};
use super::rows::ImageRows;
use super::{CompareOptions, Comparison, ImageInput, Metric, Region, shift};
use crate::{Image, Result, parallel};

/// The pixels in a band: few enough to stay in the cache, and enough to be worth handing to a thread.
const BAND: u32 = 1 << 16;

impl CompareOptions {
    /// Compares two images.
    pub fn compare(&self, a: &Image, b: &Image) -> Comparison {
        let mut scan = Scan::new(self, [a.into(), b.into()], None);
        (0..a.height().min(b.height())).for_each(|y| scan.compare_row(y));
        let (mut comparison, may_have_moved) = scan.finish();
        if may_have_moved {
            self.find_movement([a, b], &mut comparison);
        }
        comparison
    }

    /// Compares two image files. Two PNG files that match take little memory, however large they are.
    ///
    /// # Errors
    /// As for [`Image::open`].
    pub fn compare_files(&self, a: impl AsRef<Path>, b: impl AsRef<Path>) -> Result<Comparison> {
        self.compare_inputs([&ImageInput::open(a.as_ref())?, &ImageInput::open(b.as_ref())?])
    }

    /// A picture of where two images differ: the first one faded, with each pixel that differs in red, and a yellow
    /// patch around it so that even one is easy to find. Pixels that were passed over are blue.
    ///
    /// If rows were inserted or removed, the others are compared and shown where the second image has them. Inserted
    /// rows are then tinted red, and a red line stands for removed ones.
    ///
    /// # Errors
    /// A picture that covers both images would be past the [`limits`](crate::limits).
    pub fn diff_picture(&self, a: &Image, b: &Image) -> Result<Image> {
        self.draw([&a.into(), &b.into()], &self.compare(a, b))
    }

    pub(crate) fn compare_inputs(&self, inputs: [&ImageInput; 2]) -> Result<Comparison> {
        let scan = Scan::new(self, [inputs[0].rows()?, inputs[1].rows()?], None);
        let (mut comparison, may_have_moved) = parallel::among_workers(|| scan.run())?;
        if may_have_moved {
            let images = parallel::map(inputs.to_vec(), ImageInput::image).into_iter().collect::<Result<Vec<_>>>()?;
            self.find_movement([images[0], images[1]], &mut comparison);
        }
        Ok(comparison)
    }

    /// The diff picture of the `comparison` of these inputs.
    pub(crate) fn draw(&self, [a, b]: [&ImageInput; 2], comparison: &Comparison) -> Result<Image> {
        let unshared = if comparison.sizes_agree() { Mark::PassedOver } else { Mark::Differs };
        let mut canvas = Canvas::new(comparison.sizes(), unshared)?;
        match &comparison.alignment {
            None => drop(Scan::new(self, [a.rows()?, b.rows()?], Some(&mut canvas)).run()?),
            Some(alignment) => {
                let b = b.image()?;
                let moved = alignment.apply([a.image()?, b]);
                Scan::new(self, [(&moved).into(), b.into()], Some(&mut canvas)).run()?;
                alignment.gaps.iter().for_each(|gap| canvas.mark_gap(gap.inserted.clone(), b));
            }
        }
        canvas.finish(self.ignored())
    }

    /// Adds the rows that were inserted or removed, and any shift, to a comparison that failed.
    fn find_movement(&self, images @ [_, b]: [&Image; 2], comparison: &mut Comparison) {
        let alignment = Alignment::find(images, self.ignored());
        let offsets = alignment.iter().flat_map(Alignment::offsets);
        comparison.shift = comparison.region().and_then(|area| shift::find(images, area, self, offsets));
        let Some(alignment) = alignment else { return };

        let moved = alignment.apply(images);
        let mut scan = Scan::new(self, [(&moved).into(), b.into()], None);
        (0..b.height()).for_each(|y| scan.compare_row(y));
        let rest = scan.finish().0;
        // Removed rows have no room in the second image, so the row that took their place stands for them.
        let gaps = alignment.gaps.iter().map(|gap| {
            Region::new(0, gap.inserted.start.min(b.height() - 1), b.width(), gap.inserted.len().max(1) as u32)
        });
        comparison.regions = regions::apart(gaps.chain(rest.regions.iter().copied()).collect());
        comparison.differing_once_aligned = rest.differing();
        comparison.alignment = Some(alignment);
    }
}

/// One pass over the rows of two images.
struct Scan<'a> {
    rule: &'a CompareOptions,
    images: [ImageRows<'a>; 2],
    /// Where the diff picture is drawn, if it is.
    canvas: Option<&'a mut Canvas>,
    comparison: Comparison,
    regions: Regions,
    /// How many more of the differing pixels have each colour in the first image than in the second, by its hash.
    color_balance: [i32; 256],
}

impl<'a> Scan<'a> {
    fn new(rule: &'a CompareOptions, images: [ImageRows<'a>; 2], canvas: Option<&'a mut Canvas>) -> Self {
        let mut comparison = Comparison::new(rule, images.each_ref().map(ImageRows::size));
        comparison.color_spaces = images[0].color_space.difference(&images[1].color_space);
        comparison.is_all_masked = regions::cover(rule.ignored(), comparison.shared_size());
        Self { rule, images, canvas, comparison, regions: Regions::default(), color_balance: [0; 256] }
    }

    /// Compares the images band by band.
    fn run(mut self) -> Result<(Comparison, bool)> {
        let [a, b] = self.comparison.sizes();
        // The taller image is read to its end, so that damage there is found.
        let (width, height) = (a[0].max(b[0]), a[1].max(b[1]));
        let band_rows = (BAND / width).max(1);
        for top in (0..height).step_by(band_rows as usize) {
            let streams = self.images.iter_mut().filter(|image| image.is_streaming()).collect();
            // The test for antialiasing looks at rows on either side of the band.
            let advance = |image: &mut ImageRows| image.advance(top.saturating_sub(REACH)..top + band_rows + REACH);
            parallel::map(streams, advance).into_iter().collect::<Result<()>>()?;
            if self.canvas.is_none() && self.images[0].is_stored_as(&self.images[1]) {
                continue;
            }
            parallel::map(self.images.iter_mut().filter(|image| image.is_narrow()).collect(), ImageRows::widen);
            for y in top..height.min(top + band_rows) {
                if let Some(canvas) = &mut self.canvas {
                    canvas.begin_row(y, self.images.each_ref().map(|image| image.row(y)));
                }
                self.compare_row(y);
            }
        }
        Ok(self.finish())
    }

    /// The comparison, and whether it is a failure in which something may have moved.
    fn finish(self) -> (Comparison, bool) {
        let comparison = Comparison { regions: self.regions.finish(), ..self.comparison };
        let ([a, b], differing) = (comparison.sizes(), comparison.differing());
        // A movement only rearranges colours, unless it brings in new rows, which is a large change.
        let recolored = self.color_balance.iter().map(|count| u64::from(count.unsigned_abs())).sum::<u64>() / 2;
        let is_large = a != b || differing >= u64::from(a[0]) * u64::from(a[1]) / 1000;
        let may_have_moved = !comparison.is_match() && (is_large || 2 * recolored <= differing);
        (comparison, may_have_moved)
    }

    fn compare_row(&mut self, y: u32) {
        let Self { rule, images, canvas, comparison, regions, color_balance } = self;
        let [a, b] = images.each_ref().map(|image| image.row(y));
        let is_deep = images.iter().any(ImageRows::is_deep);
        if a == b && !is_deep {
            return;
        }
        let (metric, threshold) = (rule.metric.unwrap_or_default(), rule.chosen_threshold());
        let masks: Vec<_> = rule.ignored().iter().filter(|mask| (mask.y..mask.bottom()).contains(&y)).collect();
        let mut judge = |comparison: &mut Comparison, x: u32, pair: [[u8; 4]; 2], is_finely_different: bool| {
            let mut difference = metric.difference(pair[0], pair[1]);
            if masks.iter().any(|mask| mask.holds([x, y])) {
                comparison.masked += u64::from(difference > threshold);
                return;
            }
            if difference == 0 && is_finely_different {
                // Less than a level is still more than none.
                comparison.low_bits += 1;
                difference = u8::from(threshold == 0);
            }
            let is_antialiased = difference > threshold
                && rule.ignore_antialiasing == Some(true)
                && smooths_an_edge(images, comparison.shared_size(), [x, y]);
            // Differences within the threshold are recorded too, since the greatest is reported even for a match.
            if is_antialiased {
                comparison.antialiased += 1;
            } else {
                comparison.record([x, y], difference);
            }
            if difference <= threshold {
                return;
            }
            if let Some(canvas) = canvas {
                canvas.mark([x, y], if is_antialiased { Mark::PassedOver } else { Mark::Differs });
            } else if !is_antialiased {
                regions.add([x, y]);
                let [from, to] = pair.map(|pixel| (u32::from_le_bytes(pixel).wrapping_mul(0x9e37_79b1) >> 24) as usize);
                color_balance[from] += 1;
                color_balance[to] -= 1;
            }
        };
        // Zipping stops at the narrower image. The pixels that only one has are counted from the sizes.
        if is_deep {
            let [deep_a, deep_b] = images.each_ref().map(|image| image.deep_row(y));
            let pairs = deep_a.iter().zip(deep_b.iter()).enumerate();
            // The colour under no alpha is never seen.
            for (x, _) in pairs.filter(|(_, (a, b))| a != b && (a[3], b[3]) != (0, 0)) {
                judge(comparison, x as u32, [a[x], b[x]], true);
            }
            return;
        }
        let blocks = a.chunks(BLOCK).zip(b.chunks(BLOCK)).zip((0..).step_by(BLOCK));
        for ((a, b), left) in blocks.filter(|((a, b), _)| a != b) {
            if metric == Metric::Channel && masks.is_empty() && comparison.record_slight(a, b) {
                continue;
            }
            for ((&a, &b), x) in a.iter().zip(b).zip(left..).filter(|((a, b), _)| a != b) {
                judge(comparison, x, [a, b], false);
            }
        }
    }
}

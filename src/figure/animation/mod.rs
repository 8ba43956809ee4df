//! Figures that move. Frames are made as they are written, so memory does not grow with their number.

mod apng;
mod gif;
mod svg;

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::layout::{Keyframe, Layout};
use super::{Figure, FigureOptions};
use crate::files::save;
use crate::options::{positive, within};
use crate::raster::RasterOptions;
use crate::{Error, Image, Result, Scene, Warning, Warnings, limits, parallel};

/// How many frames are looked at to choose the view and the places of labels.
const KEYFRAMES: usize = 25;
/// How many frames are made at once.
const FRAMES_AT_ONCE: usize = 4;

type FigureAt = dyn Fn(f64) -> Result<Figure> + Send + Sync;

/// A [`Figure`] for each frame, all seen through one view.
///
/// ```
/// use fairline::figure::{Animation, Draw, DrawOptions, Figure, FigureOptions};
///
/// let curve = fairline::Curve::from_svg_path("M0 0C1 2 3 2 4 0")?;
/// let drawing_itself = move |phase: f64| {
///     let draw = Draw::curve(curve.clone()).options(DrawOptions::new().reveal(phase));
///     Ok(Figure::new().options(FigureOptions::new().duration(1.0).fps(10.0)).draw(draw))
/// };
/// let animation = Animation::new(drawing_itself, &mut fairline::Warnings::new())?;
/// assert_eq!(animation.frame_count(), 10);
/// let mut svg = Vec::new();
/// animation.write_svg(&mut svg)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Animation {
    figure_at: Arc<FigureAt>,
    timing: Timing,
    pub(crate) layout: Layout,
    first: Scene,
    raster: RasterOptions,
}

#[derive(Clone, Copy, Debug)]
struct Timing {
    frames: usize,
    fps: f64,
    bounce: bool,
}

impl Timing {
    fn of(figure: &Figure) -> Result<Self> {
        let fps = within("fps", figure.options.fps.unwrap_or(25.0), 0.01..=240.0)?;
        let frames = (positive("duration", figure.options.duration.unwrap_or(4.0))? * fps).round().max(1.0);
        limits::check("frames", frames, limits::FRAMES)
            .map_err(|error| error.with_help("lower `--duration` or `--fps`"))?;
        Ok(Self { frames: frames as usize, fps, bounce: figure.options.bounce == Some(true) })
    }

    /// 0 in the first frame and 1 in the last; or, with a bounce, 1 halfway.
    fn phase(&self, frame: usize) -> f64 {
        match self.bounce {
            true => 1.0 - (1.0 - 2.0 * frame as f64 / self.frames as f64).abs(),
            false => frame as f64 / (self.frames - 1).max(1) as f64,
        }
    }
}

impl Animation {
    /// The animation of the figures that `figure_at` gives as its argument runs from 0 to 1.
    ///
    /// The first figure's options set the size, the duration and the frames in each second.
    ///
    /// # Errors
    /// As for [`Figure::scene`]; or there would be too many frames.
    pub fn new(
        figure_at: impl Fn(f64) -> Result<Figure> + Send + Sync + 'static,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        Self::made_by(Arc::new(figure_at), true, warnings)
    }

    /// One figure throughout. It has one frame, unless it has a marker or is given a duration.
    pub(crate) fn still(figure: Figure, warnings: &mut Warnings) -> Result<Self> {
        Self::made_by(Arc::new(move |_| Ok(figure.clone())), false, warnings)
    }

    fn made_by(figure_at: Arc<FigureAt>, moves: bool, warnings: &mut Warnings) -> Result<Self> {
        let first = figure_at(0.0)?;
        let mut timing = Timing::of(&first)?;
        let (is_still, FigureOptions { duration, fps, bounce, .. }) =
            (!moves && first.draws().all(|draw| draw.options.marker.is_none()), &first.options);
        if is_still && duration.or(*fps).is_none() {
            timing.frames = 1;
        }
        if is_still && (duration.or(*fps).is_some() || bounce.is_some()) {
            let help = "add a `--marker`; or in a figure file, write a number as `{ from = 0, to = 1 }`";
            warnings.push(Warning::note("nothing in the picture moves").with_help(help));
        }
        let keyframe_count = KEYFRAMES.min(timing.frames);
        let phases: Vec<f64> = (1..keyframe_count).map(|index| index as f64 / (keyframe_count - 1) as f64).collect();
        let later = phases.iter().map(|&phase| figure_at(phase)).collect::<Result<Vec<_>>>()?;
        let fixed = |figure: &Figure| {
            let FigureOptions { width, height, scale, dpi, units, duration, fps, .. } = figure.options;
            (width, height, scale, dpi, units, duration, fps, figure.layout.clone(), figure.panels.len())
        };
        if later.iter().any(|figure| fixed(figure) != fixed(&first)) {
            return Err(Error::usage(
                "the size, the timing and the panels of an animation cannot change from frame to frame",
            )
            .with_help("to zoom or pan, let the `view` move"));
        }
        let keyframes: Vec<Keyframe> = [(&first, 0.0)].into_iter().chain(later.iter().zip(phases)).collect();
        let (layout, scene) = Layout::settle(&keyframes, warnings)?;
        let raster = RasterOptions { tolerance: first.tolerance(), ..RasterOptions::default() };
        Ok(Self { figure_at, timing, layout, first: scene, raster })
    }

    /// Chooses the engine that draws the frames.
    #[must_use]
    pub fn engine(mut self, engine: crate::raster::Engine) -> Self {
        self.raster.engine = Some(engine);
        self
    }

    /// How many frames there are: the duration times the frames in each second.
    pub fn frame_count(&self) -> usize {
        self.timing.frames
    }

    /// How far the animation has got in a frame, from 0 to 1.
    #[cfg(feature = "bindings")]
    pub(crate) fn phase(&self, frame: usize) -> f64 {
        self.timing.phase(frame)
    }

    #[cfg(feature = "bindings")]
    pub(crate) fn fps(&self) -> f64 {
        self.timing.fps
    }

    /// Where things are in each panel of the first frame.
    #[cfg(feature = "golden")]
    pub(crate) fn geometry(&self) -> Result<Vec<super::layout::geometry::PanelGeometry>> {
        self.layout.geometry((&(self.figure_at)(0.0)?, 0.0))
    }

    /// The scene of one frame, counted from 0.
    ///
    /// # Errors
    /// There is no such frame, or its figure cannot be drawn.
    pub fn frame(&self, index: usize) -> Result<Scene> {
        self.with_frame(index, |scene| Ok(scene.clone()))
    }

    /// Lends a frame's scene, which spares copying that of a large still.
    pub(crate) fn with_frame<T>(&self, index: usize, using: impl FnOnce(&Scene) -> Result<T>) -> Result<T> {
        if index >= self.timing.frames {
            return Err(Error::usage(format!("there is no frame {index}"))
                .with_help(format!("the frames are numbered from 0 to {}", self.timing.frames - 1)));
        }
        if index == 0 {
            return using(&self.first);
        }
        let phase = self.timing.phase(index);
        using(&self.layout.scene((&(self.figure_at)(phase)?, phase))?)
    }

    /// The pixels of one frame, counted from 0.
    ///
    /// # Errors
    /// As for [`Self::frame`] and [`Scene::render`].
    pub fn render(&self, index: usize) -> Result<Image> {
        self.with_frame(index, |scene| scene.render_with(&self.raster))
    }

    /// Makes something of each frame on all cores, and hands the results to `take` in order.
    fn each<T: Send>(
        &self,
        make: impl Fn(usize) -> Result<T> + Send + Sync,
        mut take: impl FnMut(usize, T) -> io::Result<()>,
    ) -> io::Result<()> {
        for batch in parallel::chunks(self.timing.frames, FRAMES_AT_ONCE) {
            for (index, made) in batch.clone().zip(parallel::map(batch.collect(), &make)) {
                take(index, made.map_err(io::Error::other)?)?;
            }
        }
        Ok(())
    }

    /// Hands each frame's pixels to `take`, with those of the frame before.
    fn each_image(&self, mut take: impl FnMut(usize, &Image, Option<&Image>) -> io::Result<()>) -> io::Result<()> {
        let pixels = self.first.area().area() * self.timing.frames as f64;
        limits::check("pixels in the animation", pixels, limits::ANIMATION_PIXELS).map_err(io::Error::other)?;
        let mut before = None;
        self.each(
            |index| self.render(index),
            |index, image| {
                take(index, &image, before.as_ref())?;
                before = Some(image);
                Ok(())
            },
        )
    }

    /// Writes an SVG that loops with no script, also inside an `<img>`. For readers who ask for reduced motion it
    /// stands still at the first frame.
    ///
    /// # Errors
    /// Those of `out`; or an [`Error`] inside [`io::Error::other`], if a frame cannot be drawn.
    pub fn write_svg(&self, mut out: impl Write) -> io::Result<()> {
        svg::write(self, &mut out)
    }

    /// Writes an animated PNG that loops.
    ///
    /// # Errors
    /// As for [`Self::write_svg`].
    pub fn write_apng(&self, mut out: impl Write) -> io::Result<()> {
        apng::write(self, &mut out)
    }

    /// Writes a GIF that loops. Each frame has at most 255 colours, and is opaque or clear in each pixel.
    ///
    /// # Errors
    /// As for [`Self::write_svg`]; or there are more than 50 frames in a second, which GIF cannot play.
    pub fn write_gif(&self, mut out: impl Write) -> io::Result<()> {
        gif::write(self, &mut out)
    }

    /// Writes each frame as a PNG file, named after `path` with its number added: `a.png` gives `a-000.png` and so on.
    ///
    /// No file is deleted: if a longer animation has left frames there, a note says so.
    ///
    /// # Errors
    /// A frame cannot be drawn or written.
    pub fn save_frames(&self, path: impl AsRef<Path>, warnings: &mut Warnings) -> Result<()> {
        let (path, digits) = (path.as_ref(), (self.timing.frames - 1).to_string().len().max(3));
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let numbered = |index: usize| path.with_file_name(format!("{stem}-{index:0digits$}.png"));
        let next = numbered(self.timing.frames);
        if next.exists() {
            let message = format!("`{}` is there already, and is not a frame of this animation", next.display());
            warnings
                .push(Warning::note(message).with_help("delete it and those after it before making a film of them"));
        }
        let save = |index: usize, image: &Image, _: Option<&Image>| {
            save::write(&numbered(index), &self.first.png_of(image)).map_err(io::Error::other)
        };
        self.each_image(save).map_err(|cause| Error::unwrap_io("write", path, cause))
    }
}

impl std::fmt::Debug for Animation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Animation").field("timing", &self.timing).finish_non_exhaustive()
    }
}

/// The part of a frame that has to be written: the smallest box around the pixels that changed.
#[derive(Clone, Copy)]
struct Patch {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

impl Patch {
    fn of(image: &Image, before: Option<&Image>) -> Self {
        let width = image.width() as usize;
        let Some(before) = before else { return Self { left: 0, top: 0, width, height: image.height() as usize } };
        let rows = rows(image).zip(rows(before)).enumerate().filter(|(_, (new, old))| new != old);
        let boxes = rows.filter_map(|(y, (new, old))| {
            let differs = |x: &usize| new[*x] != old[*x];
            Some([(0..width).find(differs)?, y, (0..width).rfind(differs)?, y])
        });
        // A frame has at least one pixel.
        let [left, top, right, bottom] =
            boxes.reduce(|a, b| [a[0].min(b[0]), a[1], a[2].max(b[2]), b[3]]).unwrap_or([0; 4]);
        Self { left, top, width: right - left + 1, height: bottom - top + 1 }
    }

    fn pixels(self, image: &Image) -> impl Iterator<Item = [u8; 4]> {
        rows(image).skip(self.top).take(self.height).flat_map(move |row| row[self.left..][..self.width].iter().copied())
    }
}

fn rows(image: &Image) -> impl Iterator<Item = &[[u8; 4]]> {
    image.as_rgba().as_chunks().0.chunks(image.width() as usize)
}

//! A source as a picture.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::page::Page;
use super::{Input, PictureFormat, RenderOptions, Source};
use crate::curve::Accuracy;
use crate::figure::content::{Content, DefaultPaint, ShapeResult};
use crate::figure::picture_size;
use crate::figure::{Animation, Draw, Figure, Legend};
use crate::files::save;
use crate::options::{Options, Setting};
use crate::scene::{Aspect, Length, Unit};
use crate::{Color, Error, Image, Result, Scene, Style, Warning, Warnings};

/// The width of a line at true size, where none is given.
pub(super) const HAIRLINE: Length = Length::new(0.1, Unit::Mm);

/// A source that is laid out and ready to be drawn: a still, an animation, or an SVG document.
///
/// ```
/// use fairline::source::{RenderOptions, Source};
///
/// let warnings = &mut fairline::Warnings::new();
/// let picture = Source::from_bytes("x,y\n0,0\n1,2\n3,0\n", "points.csv")?.picture(&RenderOptions::new(), warnings)?;
/// let image = picture.render(warnings)?;
/// assert_eq!((image.width(), image.height()), (800, 500));
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Debug)]
pub struct Picture {
    kind: Kind,
    /// The one frame that is wanted, if not all are.
    frame: Option<usize>,
    name: Option<String>,
}

#[derive(Debug)]
enum Kind {
    Figure(Box<Animation>),
    Document(Box<Page>),
}

impl Source {
    /// Lays the source out as a picture.
    ///
    /// ```
    /// use fairline::source::{RenderOptions, Source};
    ///
    /// let warnings = &mut fairline::Warnings::new();
    /// let picture = Source::from_bytes("1,1\n2,4\n3,2\n", "a.csv")?.picture(&RenderOptions::new(), warnings)?;
    /// assert_eq!(picture.render(warnings)?.width(), 800);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The input cannot be read, or an option is out of range or does not apply to it.
    pub fn picture(&self, options: &RenderOptions, warnings: &mut Warnings) -> Result<Picture> {
        let options = &self.with_label_fonts_loaded(options, warnings)?;
        let shape = self.shape.clone().without_paint(self.has_operands());
        let is_reworked =
            self.geometry.fit.is_some() || self.has_operands() || self.is_ink() || !shape.given().is_empty();
        let kind = if is_reworked {
            self.clone().shape(shape).reworked(options, warnings)
        } else {
            self.named(warnings, |warnings| self.laid_out(options, warnings))
        }?;
        Ok(Picture { kind, frame: None, name: self.name.clone() })
    }

    /// The picture of the curves that `path` would print. It is at true size if they have units.
    #[cfg(feature = "cli")]
    pub(crate) fn outline_picture(&self, warnings: &mut Warnings) -> Result<Picture> {
        let mut source = self.clone();
        // A document has a true size of its own.
        source.geometry.units = self.true_units().or(matches!(self.input, Input::Document(_)).then_some(Unit::Px));
        let kind = source.reworked(&source.with_label_fonts_loaded(&RenderOptions::new(), warnings)?, warnings)?;
        Ok(Picture { kind, frame: None, name: self.name.clone() })
    }

    /// The layout would look for label fonts on the disk, so those among files that were handed in are loaded first.
    fn with_label_fonts_loaded(&self, options: &RenderOptions, warnings: &mut Warnings) -> Result<RenderOptions> {
        let mut options = options.clone();
        options.figure.units = options.figure.units.or(self.geometry.units);
        if let (Some(files), Some(fonts)) = (&self.access.0, &mut options.figure.label_font) {
            *fonts = fonts.clone().with_italics(&**files, Path::new(""), warnings)?.into();
        }
        Ok(options)
    }

    fn laid_out(&self, options: &RenderOptions, warnings: &mut Warnings) -> Result<Kind> {
        let animation = match &self.input {
            Input::Document(bytes) => {
                return Ok(Kind::Document(Box::new(Page::new(|| self.read_document(bytes, warnings), options)?)));
            }
            Input::Figure(file) => {
                let options = options.clone();
                self.figure_file(file).animation_with(move |figure| options.imposed_on(figure), warnings)?
            }
            _ => Animation::still(options.alone(self.figure(warnings)?), warnings)?,
        };
        Ok(options.drawing(animation))
    }

    /// The picture of the curves that operations on the shape leave.
    fn reworked(&self, options: &RenderOptions, warnings: &mut Warnings) -> Result<Kind> {
        let curve = self
            .geometry_within(Accuracy::of(self.geometry.tolerance).times(0.1), warnings)?
            .0
            .into_plane("a picture")?;
        let like = self.figure(&mut Warnings::new())?;
        let defaults = like.draws().next().map(|draw| draw.content.defaults()).unwrap_or_default();
        let content: Arc<dyn Content> = Arc::new(ShapeResult {
            curve,
            y_up: defaults.y_up.filter(|_| self.geometry.fit.is_none()).unwrap_or(false),
            paint: defaults.paint,
        });
        Ok(options.drawing(Animation::still(options.alone(Figure::new().draw(Draw::of(content))), warnings)?))
    }
}

impl RenderOptions {
    fn drawing(&self, animation: Animation) -> Kind {
        Kind::Figure(Box::new(self.engine.into_iter().fold(animation, Animation::engine)))
    }

    /// `figure` with these options in place of its own.
    fn imposed_on(&self, mut figure: Figure) -> Figure {
        // One side given here keeps the proportions that the file's two sides have.
        let mut own = self.figure.clone();
        if let (Some(width), Some(height)) = (figure.options.width, figure.options.height)
            && own.width.xor(own.height).is_some()
            && let Ok(size) = picture_size((width.to(Unit::Px), height.to(Unit::Px)), own.width, own.height)
        {
            [own.width, own.height] = size.sides().map(Some);
        }
        // A true size asked for here takes the place of the file's size.
        if own.units.is_some() {
            (figure.options.width, figure.options.height) = (None, None);
        }
        figure.options = own.or(&figure.options);
        for panel in &mut figure.panels {
            panel.options = self.panel.clone().or(&panel.options);
            for draw in &mut panel.draws {
                let mut shown = self.draw.clone().or(&draw.options);
                shown.show =
                    [&self.draw.show, &draw.options.show].into_iter().flatten().cloned().reduce(Setting::followed_by);
                (draw.options, draw.style) = (shown, self.style.clone().or(&draw.style));
            }
        }
        if self.is_on_page { figure.on_page() } else { figure }
    }

    /// As [`Self::imposed_on`], for an input that is no figure file. Its view is mapped onto the whole of 800 × 500.
    fn alone(&self, figure: Figure) -> Figure {
        let mut figure = self.imposed_on(figure);
        if self.figure.units.is_some() {
            // A part to be cut or plotted has a fine black line.
            let line = Style::line(Color::BLACK, HAIRLINE.to(Unit::Px));
            for draw in figure.panels.iter_mut().flat_map(|panel| &mut panel.draws) {
                let is_line = draw.content.defaults().paint == DefaultPaint::Line;
                draw.style =
                    draw.style.clone().or(&if is_line { line.clone() } else { Style::new().fill(Color::BLACK) });
            }
            return figure;
        }
        let is_text = figure.draws().all(|draw| draw.content.defaults().paint == DefaultPaint::Text);
        if let (true, None, None, Ok(Some(ink))) =
            (is_text, self.figure.height, self.panel.view, figure.panels[0].extent())
            && self.figure.title.is_none()
            && self.panel.axes.is_none()
        {
            // A line of text in 800 × 500 would be mostly margin.
            let width = self.figure.width.unwrap_or(800.into());
            let share = (1.2 * ink.size().y() / ink.size().x()).clamp(0.05, 0.625);
            (figure.options.width, figure.options.height) =
                (Some(width), Some(((width.to(Unit::Px) * share) as u32).max(1).into()));
        }
        if self.panel.view.is_some() && self.panel.axes.is_none() {
            figure
                .panels
                .iter_mut()
                .for_each(|panel| panel.options.legend = panel.options.legend.or(Some(Legend::None)));
            if self.figure.width.or(self.figure.height).is_none() && self.panel.aspect != Some(Aspect::Equal) {
                (figure.options.width, figure.options.height) = (Some(800.into()), Some(500.into()));
            }
        }
        figure
    }
}

impl Picture {
    /// How many frames there are. A still has one.
    pub fn frame_count(&self) -> usize {
        match &self.kind {
            Kind::Figure(animation) if self.frame.is_none() => animation.frame_count(),
            _ => 1,
        }
    }

    /// The still that is one of the frames, counted from 0.
    ///
    /// # Errors
    /// There is no such frame.
    pub fn frame(self, index: usize) -> Result<Self> {
        match self.frame_count() {
            count if index < count => Ok(Self { frame: self.frame.or(Some(index)), ..self }),
            1 => Err(Error::usage(format!("there is no frame {index}: nothing in the picture moves"))),
            count => Err(Error::usage(format!("there is no frame {index}"))
                .with_help(format!("the frames are numbered from 0 to {}", count - 1))),
        }
    }

    /// What is painted in the chosen frame, or else in the first, in pixels. An SVG document has no scene, since resvg draws it.
    ///
    /// # Errors
    /// The frame cannot be drawn.
    pub fn scene(&self) -> Result<Option<Scene>> {
        match &self.kind {
            Kind::Figure(animation) => animation.frame(self.frame.unwrap_or(0)).map(Some),
            Kind::Document(_) => Ok(None),
        }
    }

    /// The pixels of the chosen frame, or else of the first.
    ///
    /// # Errors
    /// The picture is past one of the [`limits`](crate::limits).
    pub fn render(&self, warnings: &mut Warnings) -> Result<Image> {
        let mut own = Warnings::new();
        let image = match &self.kind {
            Kind::Figure(animation) => animation.render(self.frame.unwrap_or(0)),
            Kind::Document(page) => page.render(&mut own),
        };
        warnings.extend(own.into_iter().map(|warning| self.name.iter().fold(warning, Warning::in_file)));
        image.map_err(|error| self.name.iter().fold(error, Error::in_file))
    }

    /// The picture as an SVG document that needs no other file and no font. It moves if the picture does.
    ///
    /// # Errors
    /// As for [`Self::render`].
    pub fn to_svg(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.write(&mut bytes, PictureFormat::Svg, &mut Warnings::new())
            .map_err(|cause| Error::unwrap_io("write", "the SVG".as_ref(), cause))?;
        Ok(crate::curve::number::into_string(bytes))
    }

    /// Writes the picture in `format`.
    ///
    /// # Errors
    /// Those of `out`; or an [`Error`] inside [`io::Error::other`], if the picture cannot be drawn in that format.
    pub fn write(&self, mut out: impl Write, format: PictureFormat, warnings: &mut Warnings) -> io::Result<()> {
        let whole = |bytes: Result<Vec<u8>>, out: &mut dyn Write| out.write_all(&bytes.map_err(io::Error::other)?);
        match (&self.kind, format) {
            (Kind::Document(page), PictureFormat::Png) => {
                whole(self.render(warnings).map(|image| page.png_of(&image)), &mut out)
            }
            (Kind::Figure(animation), PictureFormat::Png) => whole(
                self.render(warnings).and_then(|image| animation.with_frame(0, |first| Ok(first.png_of(&image)))),
                &mut out,
            ),
            (Kind::Document(page), PictureFormat::Svg) => whole(page.to_svg().map(Into::into), &mut out),
            (_, PictureFormat::Pdf | PictureFormat::Tex) => whole(self.printed(format, warnings), &mut out),
            (Kind::Figure(animation), PictureFormat::Svg) if self.frame_count() == 1 => {
                whole(animation.with_frame(self.frame.unwrap_or(0), Scene::to_svg).map(Into::into), &mut out)
            }
            (_, PictureFormat::Svg) => self.animation(format).map_err(io::Error::other)?.write_svg(out),
            (_, PictureFormat::Apng) => self.animation(format).map_err(io::Error::other)?.write_apng(out),
            (_, PictureFormat::Gif) => self.animation(format).map_err(io::Error::other)?.write_gif(out),
        }
    }

    /// The picture as PDF or TikZ.
    fn printed(&self, format: PictureFormat, warnings: &mut Warnings) -> Result<Vec<u8>> {
        let Kind::Figure(animation) = &self.kind else {
            let error = Error::usage(format!("an SVG document cannot be drawn as `.{format}`")).with_help(
                "write `.png` with `--dpi`; or for its shapes in flat colours, name it as the `svg` of a figure",
            );
            return Err(self.name.iter().fold(error, Error::in_file));
        };
        if self.frame_count() > 1 {
            warnings.push(
                Warning::note(format!("`.{format}` holds the first frame alone"))
                    .with_help("`--frame` chooses another"),
            );
        }
        animation.with_frame(self.frame.unwrap_or(0), |scene| match format {
            PictureFormat::Tex => scene.to_tikz(warnings).map(Into::into),
            #[cfg(feature = "pdf")]
            _ => scene.to_pdf(warnings),
            #[cfg(not(feature = "pdf"))]
            _ => Err(Error::usage("this build writes no PDF").with_help("build fairline with the feature `pdf`")),
        })
    }

    fn animation(&self, format: PictureFormat) -> Result<&Animation> {
        let help = "write `.png` or `.svg`";
        match &self.kind {
            Kind::Figure(animation) if self.frame.is_none() => Ok(animation),
            Kind::Figure(_) => {
                Err(Error::usage(format!("`--frame` gives a still, and `.{format}` is for animations")).with_help(help))
            }
            Kind::Document(_) => {
                Err(Error::usage("an SVG document is drawn as a still, and has no frames").with_help(help))
            }
        }
    }

    /// Writes the file at `path`, whole or not at all. Its extension chooses the format.
    ///
    /// # Errors
    /// The extension is not known, or the picture cannot be drawn or written.
    pub fn save(&self, path: impl AsRef<Path>, warnings: &mut Warnings) -> Result<()> {
        let format = PictureFormat::of(path.as_ref())?;
        save::write_with(path.as_ref(), |out| self.write(out, format, warnings))
    }

    /// Writes each frame as a PNG file, as [`Animation::save_frames`] does.
    ///
    /// # Errors
    /// The picture is an SVG document, or a frame cannot be drawn or written.
    pub fn save_frames(&self, path: impl AsRef<Path>, warnings: &mut Warnings) -> Result<()> {
        self.animation(PictureFormat::Png)?.save_frames(path, warnings)
    }
}

impl PictureFormat {
    /// The format that the extension of `path` stands for.
    ///
    /// # Errors
    /// It stands for none.
    pub fn of(path: &Path) -> Result<Self> {
        path.extension().unwrap_or_default().to_string_lossy().parse().map_err(|_| {
            Error::usage(format!("the name `{}` does not say what kind of picture to write", path.display()))
                .with_help("end it in `.png`, `.svg`, `.pdf`, `.tex`, `.apng` or `.gif`, or give `--format`")
        })
    }
}

#[cfg(feature = "golden")]
impl Picture {
    /// The figure, unless this is an SVG document.
    pub(crate) fn as_figure(&self) -> Option<&Animation> {
        if let Kind::Figure(animation) = &self.kind { Some(animation) } else { None }
    }

    pub(crate) fn as_document(&self) -> Option<&crate::svg::Document> {
        if let Kind::Document(page) = &self.kind { Some(&page.document) } else { None }
    }
}

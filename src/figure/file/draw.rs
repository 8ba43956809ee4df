//! From a `[[draw]]` table to what it draws.

use std::path::PathBuf;
use std::sync::Arc;

use toml_edit::Value;

use super::keys;
use super::keys::Use;
use super::values::Section;
use crate::curve::{Accuracy, Subpath, Vector};
use crate::error::listed;
use crate::figure::Draw;
use crate::figure::content::{
    Anatomy, Angle, Arrow, Content, CurveRequest, DefaultPaint, Defaults, Derivative, Dimension, DocumentShapes,
    Ellipse, Function, Implicit, Note, ShapeOperations, ShapeResult, ShapedText, SimpleShape, TextPlace, Transformed,
    WeightFunctions,
};
use crate::figure::entries::origin::WITHHELD;
use crate::files::Refusal;
use crate::font::{Text, TextOptions};
use crate::formula::{Formula, Names, Value as Computed};
use crate::options::Key;
use crate::shape::ShapeOptions;
use crate::spline::SplineOptions;
use crate::svg::{DocumentOptions, Reader};
use crate::{Error, Result, Warnings};

const CORNERS: &str = "[x0, y0, x1, y1]";

impl<'a> Section<'a> {
    /// The entry, with its style and all that is shown of it.
    pub fn draw(&self, warnings: &mut Warnings) -> Result<Draw> {
        let content = self.geometry(warnings)?;
        // An annotation is no curve, so there is nothing to name or to show of it.
        let of_curves = ["label", "show", "point-labels", "point-shape", "fill-to", "marker", "reveal"];
        let is_annotation = content.defaults().paint == DefaultPaint::Annotation;
        let mut unused = if is_annotation { of_curves.to_vec() } else { Vec::new() };
        if is_annotation && !self.has("arrow") && !self.has("angle") {
            unused.push("arrowheads");
        }
        if self.has("shift") {
            unused.extend(["anchor", "gap"]);
        }
        let (style, options) = (self.options()?, self.options_but(&unused)?);
        let is_shifted = self.has("shift") && (self.has("anchor") || self.has("gap")) && is_annotation;
        self.refuse_unused(if is_shifted { "a note with `shift`" } else { content.noun() })?;
        Ok(Draw { style, options, origin: Some(self.origin.clone()), ..Draw::of(content) })
    }

    /// What the entry draws.
    pub fn geometry(&self, warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        self.refuse_unknown(&self.reading.draw_keys, keys::proper_place)?;
        let mut sources = keys::SOURCES.iter().map(Key::name).filter(|key| self.has(key));
        let Some(source) = sources.next() else {
            let help = format!("give it one of {}", listed(keys::SOURCES.iter().map(Key::name)));
            return Err(Error::input("the entry does not say what to draw").with_help(help));
        };
        let goes_along = |other: &String| {
            matches!(
                (source.as_str(), other.as_str()),
                ("points" | "data", "y") | ("arrow" | "dimension" | "angle", "note")
            )
        };
        if let Some(other) = sources.find(|other| !goes_along(other)) {
            let error = Error::input(format!("an entry has one source, but this has `{source}` and `{other}`"));
            return Err(self.at_key(&other, error.with_help("start another `[[draw]]` between them")));
        }
        let mut content = self.content(&source, warnings)?;
        // Formulas know a spline in the figure's own coordinates, so it is drawn as it is there, however that is stretched.
        if self.text("name")?.is_some()
            && matches!(source.as_str(), "points" | "data")
            && !content.defaults().is_spatial
        {
            content = Arc::new(Transformed { content, transform: kurbo::Affine::IDENTITY });
        }
        if let Some(order) = self.value("derivative")?.map(|value| self.whole_number(value)).transpose()? {
            content = Arc::new(Derivative::new(content, order)?);
        }
        self.shaped(content)
    }

    pub fn whole_number(&self, value: &'a Value) -> Result<usize> {
        match self.number(value)? {
            number if number >= 0.0 && number.fract() == 0.0 => Ok(number as usize),
            number => {
                Err(self.fault(value, Error::input(format!("expected a whole number from 0, but this is {number}"))))
            }
        }
    }

    fn content(&self, key: &str, warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        let value = self.value(key)?.ok_or_else(|| Error::input(format!("`{key}` has no value")))?;
        let text = || self.text(key).map(Option::unwrap_or_default);
        let numbers = |forms: &[&str]| self.tuple(key, forms).map(Option::unwrap_or_default);
        Ok(match key {
            "points" | "data" => self.spline(key, value, warnings)?,
            "d" => self.path_data(key, value)?,
            "implicit" => {
                let formula = self.formula(key, &["x", "y"])?;
                Arc::new(Implicit(Box::new(move |x, y| formula.value(&[x, y]))))
            }
            "text" => self.words(&self.filled(value, Use::Words)?, warnings)?,
            "glyph" => {
                let fonts = self
                    .text_options(
                        &[
                            "size",
                            "feature",
                            "direction",
                            "language",
                            "align",
                            "line-height",
                            "letter-spacing",
                            "missing",
                        ],
                        warnings,
                    )?
                    .fonts("", warnings)?;
                let font = fonts.first().ok_or_else(|| Error::input("there is no font"))?;
                Arc::new(Anatomy(font.glyph(text()?).map_err(|error| self.fault(value, error))?))
            }
            "svg" => self.document(value, warnings)?,
            "circle" | "ellipse" => {
                let numbers = numbers(&[if key == "circle" { "[x, y, r]" } else { "[x, y, rx, ry]" }])?;
                let radii = Vector([numbers[2], numbers[numbers.len() - 1]]);
                if radii.0.iter().any(|&radius| radius < 0.0) {
                    return Err(self.fault(value, Error::input("a radius must not be less than 0")));
                }
                Arc::new(Ellipse { centre: Vector([numbers[0], numbers[1]]), radii })
            }
            "rect" | "line" => {
                let numbers = numbers(&[CORNERS])?;
                let corners: &[[usize; 2]] =
                    if key == "rect" { &[[0, 1], [2, 1], [2, 3], [0, 3]] } else { &[[0, 1], [2, 3]] };
                let outline = Subpath::polyline(
                    corners.iter().map(|corner| Vector(corner.map(|index| numbers[index]))),
                    key == "rect",
                );
                Arc::new(SimpleShape(outline.into_iter().collect()))
            }
            "arrow" | "dimension" => {
                let (ends, is_spatial) = self.points(key, &[CORNERS, "[x0, y0, z0, x1, y1, z1]"])?;
                let text = self.filled_text("note")?;
                match key {
                    "arrow" => Arc::new(Arrow { ends, text, is_spatial }),
                    _ => Arc::new(Dimension { ends, text, is_spatial }),
                }
            }
            "angle" => {
                let forms = ["[x0, y0, x1, y1, x2, y2]", "[x0, y0, z0, x1, y1, z1, x2, y2, z2]"];
                let (points, is_spatial) = self.points(key, &forms)?;
                let switch = |value: &Value| value.as_bool().ok_or_else(|| self.mistyped(value, "true or false"));
                let is_directed = self.value("directed")?.map_or(Ok(false), switch)?;
                Arc::new(Angle { points, is_directed, text: self.filled_text("note")?, is_spatial })
            }
            "from" => {
                let placed = |error: Error| if error.place().is_known() { error } else { self.fault(value, error) };
                let content = self.named_content(text()?).map_err(placed)?;
                self.reading.names.check_derived(text()?).map_err(placed)?;
                match content.defaults() {
                    Defaults { paint: DefaultPaint::Annotation, .. } => {
                        return Err(placed(Error::input(format!("this is {}, which has no curve", content.noun()))));
                    }
                    // Of a glyph's anatomy, the outline is taken.
                    Defaults { is_finished: true, .. } => {
                        let curve = content.glyph().map(|glyph| glyph.curve().clone()).unwrap_or_default();
                        Arc::new(ShapeResult { curve, y_up: true, paint: DefaultPaint::Line })
                    }
                    _ => content,
                }
            }
            "note" => {
                let shift = self.point::<2>("shift")?.map(|shift| Vector([shift.x(), -shift.y()]));
                let (text, at) = (self.filled(value, Use::Markup)?, self.point("at")?.unwrap_or_default());
                let is_spatial = self.tuple("at", &["[x, y]", "[x, y, z]"])?.is_some_and(|at| at.len() == 3);
                Arc::new(Note { text, at, shift, is_spatial })
            }
            "weight-functions" => {
                Arc::new(WeightFunctions::new(&self.options()?, self.number(value)?.round() as usize)?)
            }
            _ => self.function()?,
        })
    }

    /// The formula of `key`, in `variables`. Two of them make it an equation.
    fn formula(&self, key: &str, variables: &[&str]) -> Result<Formula> {
        if self.item("constants").is_some_and(|item| !item.is_table_like()) {
            return Err(Error::input("`constants` is a table, such as `{ a = 1 }`").at(self.origin.of("constants")));
        }
        let own = self.own_constants().into_iter().flat_map(|table| table.iter());
        let own = own.map(|(name, item)| Ok((name, self.at_top().constant(name, item)?))).collect::<Result<_>>()?;
        match self.value(key)? {
            Some(value @ Value::String(text)) => {
                Formula::read(text.value(), variables, &Plotted { own, entry: self }, variables.len() == 2)
                    .map_err(|fault| self.within(value, fault.span, fault.error))
            }
            Some(value) => Formula::parse(&self.number(value)?.to_string(), variables, &[]),
            None => Formula::parse("0", variables, &[]),
        }
    }

    fn function(&self) -> Result<Arc<dyn Content>> {
        let range = self.tuple("range", &["[from, to]"])?.map(|ends| ends[0]..=ends[1]);
        let of = |key: &str, variable: &str| self.formula(key, &[variable]);
        if !self.has("x") {
            let y = of("y", "x")?;
            return Ok(Arc::new(Function::new(move |x| [x, y.value(&[x]), 0.0], 1, range)));
        }
        let formulas = [of("x", "t")?, of("y", "t")?, of("z", "t")?];
        Ok(Arc::new(Function::new(
            move |t| formulas.each_ref().map(|formula| formula.value(&[t])),
            2 + usize::from(self.has("z")),
            range,
        )))
    }

    fn text_options(&self, except: &[&str], warnings: &mut Warnings) -> Result<TextOptions> {
        self.admit_fonts("font")?;
        self.options_but::<TextOptions>(except)?
            .loaded_in(self.reading.access.for_user(), self.reading.folder, warnings)
            .map_err(|error| error.at(self.origin.of("font")))
    }

    fn words(&self, words: &str, warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        let text = Text::shape_in_color(words, &self.text_options(&[], warnings)?, warnings)?;
        let Some(track) = self.value("along")? else {
            return Ok(Arc::new(ShapedText::new(text, TextPlace::At(self.point("at")?.unwrap_or_default()))));
        };
        let track = self.other_curve("along", track, self.options()?)?;
        let curve = track.curve(&CurveRequest::own(Accuracy::of(None).times(0.01)), warnings)?.0.resized();
        let offset = self.value("along-offset")?.map(|value| self.number(value)).transpose()?.unwrap_or(0.0);
        Ok(Arc::new(ShapedText::new(text, TextPlace::Along { curve, offset, y_up: track.defaults().y_up })))
    }

    fn document(&self, value: &'a Value, warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        let mut options: DocumentOptions = self.options_but(&[WITHHELD])?;
        for (key, paths) in [("font", &mut options.font), ("font-dir", &mut options.font_dir)] {
            for path in paths.iter_mut().flatten() {
                let admitted = if key == "font" { self.reading.admit(path) } else { self.reading.admit_folder(path) };
                *path = admitted.map_err(|error| error.at(self.origin.of(key)))?;
            }
        }
        options.resources_dir = Some(self.reading.resources_dir.unwrap_or(self.reading.folder).join("."));
        let ((bytes, name, path), mut own) = (self.load(value)?, Warnings::new());
        let document = Reader::through(&options, self.reading.access.clone())?
            .exact_arcs(true)
            .read(&bytes, path.parent(), &mut own)
            .map_err(|error| error.in_file(&name))?;
        self.reading.files.borrow_mut().extend_from_slice(document.files());
        let drawing = DocumentShapes::styled(&document, self.point("at")?.unwrap_or_default(), &mut own)?;
        warnings.absorb(own, name);
        Ok(Arc::new(drawing))
    }

    /// `content` after the operations on shapes that the entry asks for, if any.
    fn shaped(&self, content: Arc<dyn Content>) -> Result<Arc<dyn Content>> {
        let operands = |key: &str| {
            let Some(value) = self.value(key)? else { return Ok(Vec::new()) };
            let names = value
                .as_array()
                .filter(|list| list.iter().all(Value::is_str))
                .map_or_else(|| vec![value], |list| list.iter().collect());
            names
                .into_iter()
                .map(|value| self.other_curve(key, value, SplineOptions::new().closed(true)))
                .collect::<Result<Vec<_>>>()
        };
        let (subtract, intersect) = (operands("subtract")?, operands("intersect")?);
        let has_operands = !subtract.is_empty() || !intersect.is_empty();
        let options = self.options::<ShapeOptions>()?.without_paint(has_operands);
        if content.defaults().paint == DefaultPaint::Annotation && options.transform.is_some() {
            let error = Error::usage(format!("`transform` does not apply to {}", content.noun()));
            return Err(self.at_key("transform", error.with_help("leave it out")));
        }
        Ok(ShapeOperations::of(content, options, subtract, intersect))
    }

    /// The bytes of the file that `value` names, its name for messages, and its true path.
    pub fn load(&self, value: &Value) -> Result<(Vec<u8>, String, PathBuf)> {
        let name = value.as_str().ok_or_else(|| self.mistyped(value, "the name of a file, in quotes"))?;
        let path = self.reading.admit(name.as_ref()).map_err(|error| self.fault(value, error))?;
        let bytes = self.reading.loadable().read(&path).map_err(|error| self.fault(value, error))?;
        Ok((bytes, self.reading.folder.join(name).display().to_string(), path))
    }

    /// Refuses any font of `key` that is a file outside the figure's reach. Other names are families.
    pub fn admit_fonts(&self, key: &str) -> Result<()> {
        let Some(value) = self.value(key)? else { return Ok(()) };
        let is_path = |name: &&str| {
            let exists = || {
                matches!(
                    self.reading.access.for_user().locate(&self.reading.folder.join(name)),
                    Ok(_) | Err(Refusal::NotAFile)
                )
            };
            name.contains(['/', '\\']) || exists()
        };
        for value in value.as_array().map_or_else(|| vec![value], |list| list.iter().collect()) {
            if let Some(name) = value.as_str().filter(is_path) {
                self.reading.admit(name.as_ref()).map_err(|error| self.fault(value, error))?;
            }
        }
        Ok(())
    }
}

/// The names in a formula that is plotted. There, an entry's own constants hide even `e` and `pi`.
struct Plotted<'a> {
    own: Vec<(&'a str, Computed)>,
    entry: &'a dyn Names,
}

impl Names for Plotted<'_> {
    fn value(&self, name: &str) -> Result<Option<Computed>> {
        self.own.iter().find(|own| own.0 == name).map_or_else(|| self.entry.value(name), |own| Ok(Some(own.1.clone())))
    }

    fn all(&self) -> Vec<String> {
        self.entry.all()
    }

    fn is_curve(&self, name: &str) -> bool {
        self.entry.is_curve(name)
    }
}

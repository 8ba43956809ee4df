//! What the page asks for: a JSON object whose key `do` names the request.

use serde_json::Value;

use super::handles::{self, SIDES};
use super::motion::{Aim, Motion};
use super::points::InsertAt;
use crate::curve::Vector;
use crate::figure::Overlay;
use crate::figure::file::{is_date, seconds};
use crate::formula::Formula;
use crate::spline::{Basis, Side};
use crate::{Error, Result};

/// No place in a picture, and no drag across one, is further than this many pixels.
const FARTHEST: f64 = 1e6;

/// A request, and whether the plots are to stay where they are. Otherwise they are fitted again after it.
pub(super) struct Message {
    pub request: Request,
    pub keeps_view: bool,
}

pub(super) enum Request {
    /// Asks for the state, unless it is still that of this revision.
    Poll(Option<u64>),
    /// Edits that bear the same `gesture` replace one another: each starts from what was there before the first.
    Edit {
        curve: usize,
        edit: Edit,
        gesture: Option<u64>,
    },
    /// Magnifies the plot at a pixel about it by a factor, and then moves it by some pixels.
    Zoom(Vector, f64, Vector),
    /// Asks which bases a curve could be given.
    Bases(usize),
    /// Ends a gesture.
    Settle,
    /// Ends a gesture, and takes it back.
    Cancel,
    Seek(usize),
    Undo,
    Redo,
    Save,
    SaveAsFigure,
    /// Gives up the edits for what is on disk.
    Reload,
    PathData(usize),
}

pub(super) enum Edit {
    /// Moves a point, or one of its handles.
    Drag(usize, Option<Side>, Motion),
    Constant(String, f64),
    Add(InsertAt),
    /// Deletes a point, or gives one of its handles back to the basis.
    Delete(usize, Option<Side>),
    Basis(Basis),
    Close(bool),
    Slide(String, f64),
    Show(Overlay, bool),
}

struct Fields(Value);

impl Message {
    pub fn parse(body: &[u8]) -> Result<Self> {
        let json =
            serde_json::from_slice(body).map_err(|cause| Error::input(format!("the request is not JSON: {cause}")));
        let fields = Fields(json?);
        Ok(Self { request: Request::of(&fields)?, keeps_view: fields.0["keep"] == true })
    }
}

impl Request {
    fn of(fields: &Fields) -> Result<Self> {
        Ok(match fields.text("do")? {
            "zoom" => {
                let factor = fields.get("factor", "a number above 0", |value| value.as_f64().filter(|&it| it > 0.0))?;
                Self::Zoom(fields.pixels("at")?, factor, fields.pixels("by")?)
            }
            "bases" => Self::Bases(fields.index("curve")?),
            "poll" => Self::Poll(fields.0["revision"].as_u64()),
            "settle" => Self::Settle,
            "cancel" => Self::Cancel,
            "seek" => Self::Seek(fields.index("frame")?),
            "undo" => Self::Undo,
            "redo" => Self::Redo,
            "save" => Self::Save,
            "save-as-figure" => Self::SaveAsFigure,
            "reload" => Self::Reload,
            "path-data" => Self::PathData(fields.index("curve")?),
            name => Self::Edit {
                edit: fields.edit(name)?,
                curve: fields.index("curve")?,
                gesture: fields.0["gesture"].as_u64(),
            },
        })
    }
}

impl Fields {
    fn edit(&self, name: &str) -> Result<Edit> {
        Ok(match name {
            "drag" | "place" => {
                let aim =
                    if name == "drag" { Aim::By(self.pixels("by")?, self.step()?) } else { Aim::To(self.typed()?) };
                Edit::Drag(self.index("point")?, self.side()?, Motion { aim, is_smooth: self.0["smooth"] == true })
            }
            "constant" => Edit::Constant(self.text("name")?.to_owned(), self.get("value", "a number", Value::as_f64)?),
            "add" if self.0["at"].is_null() => Edit::Add(InsertAt::After(self.index("point")?)),
            "add" => Edit::Add(InsertAt::Pixel(self.pixels("at")?)),
            "delete" => Edit::Delete(self.index("point")?, self.side()?),
            "basis" => Edit::Basis(self.text("name")?.parse()?),
            "close" => Edit::Close(self.switch("on")?),
            "slide" => Edit::Slide(self.text("key")?.to_owned(), self.get("value", "a number", Value::as_f64)?),
            "show" => Edit::Show(self.text("name")?.parse()?, self.switch("on")?),
            _ => return Err(Error::input(format!("there is no request `{name}`"))),
        })
    }

    fn get<'a, T>(&'a self, key: &str, what: &str, read: impl FnOnce(&'a Value) -> Option<T>) -> Result<T> {
        read(&self.0[key]).ok_or_else(|| Error::input(format!("the request needs `{key}` to be {what}")))
    }

    fn text(&self, key: &str) -> Result<&str> {
        self.get(key, "text", Value::as_str)
    }

    fn switch(&self, key: &str) -> Result<bool> {
        self.get(key, "true or false", Value::as_bool)
    }

    fn index(&self, key: &str) -> Result<usize> {
        self.get(key, "an index from 0", |value| usize::try_from(value.as_u64()?).ok())
    }

    fn pixels(&self, key: &str) -> Result<Vector> {
        self.get(key, "[x, y] in pixels", |value| {
            let [x, y] = &value.as_array()?[..] else { return None };
            Some(Vector([x.as_f64()?, y.as_f64()?])).filter(|pixels| pixels.length() <= FARTHEST)
        })
    }

    fn step(&self) -> Result<Option<f64>> {
        self.get("snap", "a number above 0", |value| match value {
            Value::Null => Some(None),
            _ => value.as_f64().filter(|step| step.is_normal() && *step > 0.0).map(Some),
        })
    }

    /// Coordinates as a person types them: numbers, dates, or formulas such as `pi/2`.
    fn typed(&self) -> Result<Vector> {
        let [x, y] = self.get("to", "two texts", |value| match &value.as_array()?[..] {
            [x, y] => Some([x.as_str()?.trim(), y.as_str()?.trim()]),
            _ => None,
        })?;
        let number = |text: &str| {
            let value = if is_date(text) { seconds(text) } else { Formula::constant(text, &[]).ok() };
            value.ok_or_else(|| Error::input(format!("`{text}` is not a number or a date")))
        };
        Ok(Vector([number(x)?, number(y)?]))
    }

    fn side(&self) -> Result<Option<Side>> {
        self.get("side", "\"in\" or \"out\"", |value| match value {
            Value::Null => Some(None),
            _ => SIDES.into_iter().find(|&side| value == handles::key(side)).map(Some),
        })
    }
}

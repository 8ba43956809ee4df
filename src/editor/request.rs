//! What the page asks for: a JSON object whose key `do` names the request.

use serde_json::Value;

use super::handles::{self, SIDES};
use super::points::InsertAt;
use crate::curve::Vector;
use crate::figure::Overlay;
use crate::spline::{Basis, Side};
use crate::{Error, Result};

/// No place in a picture, and no drag across one, is further than this many pixels.
const FARTHEST: f64 = 1e6;

pub(super) enum Request {
    /// Asks for the state, unless it is still that of this revision.
    Poll(Option<u64>),
    /// Edits that bear the same `gesture` replace one another: each starts from what was there before the first.
    Edit {
        curve: usize,
        edit: Edit,
        gesture: Option<u64>,
    },
    /// Ends a gesture, and lays the picture out afresh.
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
    /// Moves a point, or one of its handles, by some pixels.
    Drag(usize, Option<Side>, Vector),
    Add(InsertAt),
    /// Deletes a point, or gives one of its handles back to the basis.
    Delete(usize, Option<Side>),
    Basis(Basis),
    Close(bool),
    Slide(String, f64),
    Show(Overlay, bool),
}

struct Fields(Value);

impl Request {
    pub fn parse(body: &[u8]) -> Result<Self> {
        let json =
            serde_json::from_slice(body).map_err(|cause| Error::input(format!("the request is not JSON: {cause}")));
        let fields = Fields(json?);
        Ok(match fields.text("do")? {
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
            "drag" => Edit::Drag(self.index("point")?, self.side()?, self.pixels("by")?),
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

    fn side(&self) -> Result<Option<Side>> {
        self.get("side", "\"in\" or \"out\"", |value| match value {
            Value::Null => Some(None),
            _ => SIDES.into_iter().find(|&side| value == handles::key(side)).map(Some),
        })
    }
}

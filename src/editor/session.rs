//! One file being edited: its history, and what each request does to it.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

use serde_json::{Value, json};

use super::draft::Draft;
use super::request::{Edit, Request};
use super::store::{Kind, Store, WatchedFiles};
use super::view::{Framing, View};
use super::{handle_edits, points, settings, spot_edits};
use crate::files::Files;
use crate::limits::{EDITED_POINTS, UNDO_STEPS};
use crate::spline::{Basis, Column};
use crate::{Error, Result};

/// The state of the editor, which every open page shares.
pub struct Session {
    pub(super) store: Store,
    /// The last good picture.
    pub(super) view: Option<Arc<View>>,
    /// What is wrong with the files, if they cannot be drawn.
    pub(super) fault: Option<Error>,
    /// Whether the files have changed on disk while there are edits to save.
    pub(super) has_conflict: bool,
    pub(super) undo: VecDeque<Draft>,
    pub(super) redo: Vec<Draft>,
    /// Counts the changes of state, so that a page is sent only news.
    pub(super) revision: u64,
    /// Whether the last request asked for the plots to stay where they are.
    pub(super) keeps_view: bool,
    /// The number of the gesture under way, and the view that it began in.
    gesture: Option<(u64, Arc<View>)>,
    /// The files that the picture loads but the editor never writes, such as fonts.
    loaded: WatchedFiles,
}

impl Session {
    /// Writes a first figure at `path`, if that is the name of a figure file and nothing is there. Says whether it did.
    pub fn start_file(path: &Path) -> Result<bool> {
        Store::start_file(path)
    }

    /// Opens a figure file or a table, or else the playground. A mistake in the file is left for the page to show.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        Store::open(path).map(Self::of)
    }

    /// Opens the `figure` called `name` for a reader, whose plots never move from where they first are.
    pub fn on_page(figure: &str, name: &str, files: Arc<dyn Files>) -> Result<Self> {
        let session = Self::of(Store::on_page(figure, name, files));
        session.fault.clone().map_or(Ok(session), Err)
    }

    fn of(store: Store) -> Self {
        let (undo, redo, loaded) = Default::default();
        let mut session = Self {
            store,
            view: None,
            fault: None,
            has_conflict: false,
            undo,
            redo,
            revision: 0,
            keeps_view: false,
            gesture: None,
            loaded,
        };
        session.reload();
        session
    }

    /// Does what is asked, and gives the outcome. A request that is refused changes nothing.
    pub(super) fn perform(&mut self, request: Request) -> Result<Value> {
        match request {
            Request::Edit { curve, edit, gesture } => return self.edit(curve, &edit, gesture),
            Request::PathData(curve) => return Ok(json!({ "path": self.settled()?.path_data(curve)? })),
            Request::Bases(curve) => return Ok(json!({ "bases": self.bases(curve)? })),
            Request::Poll(_) | Request::Settle => drop(self.settled()?),
            Request::Zoom(pixel, factor, by) => {
                self.keeps_view = true;
                let view = self.settled()?;
                let layout = view.layout.zoomed(pixel, factor, by, &view.animation.layout);
                self.view = Some(Arc::new(view.seen_as(&self.store.folder(), view.frame, layout)?));
            }
            Request::Cancel => self.cancel(),
            Request::Seek(frame) => {
                let view = self.settled()?;
                self.view = Some(Arc::new(view.seen_as(&self.store.folder(), frame, view.layout.clone())?));
            }
            Request::Undo | Request::Redo => self.undo_or_redo(matches!(request, Request::Undo))?,
            Request::Save => {
                self.editable()?;
                let draft = self.settled()?.draft.clone();
                self.store.save(&draft).inspect_err(|_| self.follow_files())?;
            }
            Request::SaveAsFigure if self.store.kind == Kind::Table => {
                let draft = self.settled()?.draft.clone();
                self.store.save_as_figure(&draft)?;
                self.reload();
            }
            Request::SaveAsFigure => return Err(Error::input("only a table is saved as a new figure file")),
            Request::Reload => self.reload(),
        }
        Ok(json!({}))
    }

    pub(super) fn has_edits(&self) -> bool {
        self.fault.is_none() && self.view.as_ref().is_some_and(|view| view.draft != self.store.saved)
    }

    /// The text of one of the tables that have edits to save.
    pub(super) fn edited_table(&self, index: usize) -> Option<&str> {
        Some(self.store.edited_tables(&self.view.as_ref()?.draft).get(index)?.1)
    }

    fn draw(&self, draft: Draft, held: Option<&View>) -> Result<Arc<View>> {
        let frame = self.view.as_ref().map_or(0, |view| view.frame);
        let held = held.or(self.view.as_deref().filter(|_| self.store.is_on_page()));
        let kept = self.view.as_deref().filter(|_| self.keeps_view).map(Framing::Kept);
        View::new(draft, &self.store.folder(), frame, held.map(Framing::Held).or(kept).unwrap_or(Framing::Fitted))
            .map(Arc::new)
    }

    /// Ends any gesture, and gives the view with all its frames laid out.
    pub(super) fn settled(&mut self) -> Result<Arc<View>> {
        let mut view = self.view.clone().ok_or_else(|| Error::input("there is no picture yet"))?;
        if !self.store.is_on_page() && (view.is_held || (view.layout.is_moved() && !self.keeps_view)) {
            // What could be drawn in the old layout may not be in its own, or in another frame.
            view = self.draw(view.draft.clone(), None).inspect_err(|_| self.cancel())?;
            self.view = Some(view.clone());
        }
        self.gesture = None;
        Ok(view)
    }

    /// Takes back the gesture under way.
    fn cancel(&mut self) {
        if let Some((_, before)) = self.gesture.take() {
            self.undo.pop_back_if(|draft| *draft == before.draft);
            self.view = Some(before);
        }
    }

    /// Refuses to go on while the picture is not that of the file.
    fn editable(&self) -> Result<()> {
        match self.fault {
            Some(_) => Err(Error::input("the file has a mistake in it").with_help("mend that first")),
            None => Ok(()),
        }
    }

    fn edit(&mut self, curve: usize, edit: &Edit, gesture: Option<u64>) -> Result<Value> {
        self.editable()?;
        let under_way = self.gesture.clone().filter(|(number, _)| Some(*number) == gesture);
        let before = under_way.map_or_else(|| self.settled(), |(_, view)| Ok(view))?;
        let (draft, added) = match (edited(&before, curve, edit), edit) {
            // A table whose rows are not lines takes no new ones, but a figure file does.
            (Err(_), Edit::Add(_) | Edit::Delete(..)) if self.store.kind == Kind::Table => {
                edited(&*self.draw(self.store.standalone(&before.draft)?, None)?, curve, edit)?
            }
            (outcome, _) => outcome?,
        };
        let view = self.draw_edited(draft, (&before, curve, edit), gesture.is_some())?;

        // A gesture is one step, or none if it ends where it began.
        self.cancel();
        if view.draft != before.draft {
            self.undo.push_back(before.draft.clone());
            self.undo.drain(..self.undo.len().saturating_sub(UNDO_STEPS));
            self.redo.clear();
        }
        (self.view, self.gesture) = (Some(view), gesture.map(|number| (number, before)));
        Ok(json!({ "added": added }))
    }

    /// Draws the `draft` that an edit of a curve has made of the view before it.
    fn draw_edited(
        &self,
        mut draft: Draft,
        (before, curve, edit): (&View, usize, &Edit),
        is_held: bool,
    ) -> Result<Arc<View>> {
        let held = is_held.then_some(before);
        self.draw(draft.clone(), held).or_else(|error| {
            // With fewer segments, `t` may now be past the end.
            match edit {
                Edit::Delete(..) | Edit::Basis(_) | Edit::Close(_) => {
                    draft.unset(before.curve(curve)?.address, &["t"])?
                }
                _ => return Err(error),
            }
            self.draw(draft, held).map_err(|_| error)
        })
    }

    /// The names of the bases that a curve could be drawn in. Each is tried, unless there are too many points for that.
    fn bases(&self, curve: usize) -> Result<Vec<&'static str>> {
        let view = self.view.as_deref().ok_or_else(|| Error::input("there is no picture yet"))?;
        let entry = view.curve(curve)?;
        let is_large = entry.mapped.points.iter().map(Vec::len).sum::<usize>() > EDITED_POINTS;
        let suits = |&&basis: &&Basis| {
            let edit = Edit::Basis(basis);
            match is_large {
                _ if entry.basis == Some(basis) => true,
                true => !basis.needs(Column::Tangent) && !basis.needs(Column::Weight) && basis != Basis::Matrix,
                false => edited(view, curve, &edit)
                    .and_then(|(draft, _)| self.draw_edited(draft, (view, curve, &edit), true))
                    .is_ok(),
            }
        };
        Ok(Basis::ALL.iter().filter(suits).map(|basis| basis.name()).collect())
    }

    fn undo_or_redo(&mut self, is_back: bool) -> Result<()> {
        self.editable()?;
        let present = self.settled()?.draft.clone();
        let Some(draft) = if is_back { self.undo.back() } else { self.redo.last() }.cloned() else { return Ok(()) };
        self.view = Some(self.draw(draft, None)?);
        if is_back {
            self.undo.pop_back();
            self.redo.push(present);
        } else {
            self.redo.pop();
            self.undo.push_back(present);
        }
        Ok(())
    }

    /// Starts again from the files. The history goes, or an undo could bring back what someone else has replaced.
    fn reload(&mut self) {
        (self.undo, self.redo, self.gesture, self.has_conflict, self.keeps_view) = Default::default();
        let drawn = self.store.load().and_then(|()| self.draw(self.store.saved.clone(), None));
        self.show(drawn);
    }

    fn show(&mut self, drawn: Result<Arc<View>>) {
        self.fault = drawn.as_ref().err().map(|error| error.clone().in_file(self.store.name()));
        if let Ok(view) = drawn {
            self.loaded = WatchedFiles::default();
            for path in
                view.files.iter().filter(|path| !self.store.is_on_page() && !view.draft.tables.contains_key(*path))
            {
                self.loaded.watch(path);
            }
            self.view = Some(view);
        }
    }

    /// Catches up with what other programs have done to the files.
    pub(super) fn follow_files(&mut self) {
        let before = (self.fault.clone(), self.has_conflict);
        let (has_changed, mut is_redrawn) = (self.store.has_changed(), false);
        let edits = self.view.as_ref().map(|view| view.draft.clone()).filter(|_| self.has_edits());
        match edits {
            Some(draft) => {
                self.has_conflict = has_changed;
                // If a font or a drawing is broken just now, the edits keep their picture.
                if self.gesture.is_none()
                    && self.loaded.have_changed()
                    && let Ok(view) = self.draw(draft, None)
                {
                    self.show(Ok(view));
                    is_redrawn = true;
                }
            }
            // The fault may be a file that is missing, and so cannot be watched.
            None if has_changed || self.fault.is_some() || self.loaded.have_changed() => {
                self.reload();
                is_redrawn = self.fault.is_none();
            }
            None => self.has_conflict = false,
        }
        self.revision += u64::from(is_redrawn || before != (self.fault.clone(), self.has_conflict));
    }
}

/// The draft after an edit, and the index of the point that it added.
fn edited(view: &View, curve: usize, edit: &Edit) -> Result<(Draft, Option<usize>)> {
    let curve = view.curve(curve)?;
    let draft = match *edit {
        Edit::Add(insert_at) => return points::add(view, curve, insert_at).map(|(draft, index)| (draft, Some(index))),
        Edit::Drag(point, None, motion) => {
            match point.checked_sub(curve.points.len()).and_then(|at| curve.spots.get(at)) {
                Some(spot) => spot_edits::drag(view, curve, spot, motion)?,
                None => points::drag(view, curve, point, motion)?,
            }
        }
        Edit::Drag(point, Some(side), motion) => handle_edits::drag(view, curve, point, side, motion)?,
        Edit::Constant(ref name, value) => settings::set_constant(view, name, value)?,
        Edit::Delete(point, None) => points::delete(view, curve, point)?,
        Edit::Delete(point, Some(side)) => {
            let mut draft = view.draft.clone();
            handle_edits::release(&mut draft, curve.address, |at, which| (at, which) == (point, side))?;
            draft
        }
        Edit::Basis(basis) => settings::choose_basis(view, curve, basis)?,
        Edit::Close(on) => settings::close(view, curve, on)?,
        Edit::Slide(ref key, value) => settings::slide(view, curve, key, value)?,
        Edit::Show(overlay, on) => settings::show(view, curve, overlay, on)?,
    };
    Ok((draft, None))
}

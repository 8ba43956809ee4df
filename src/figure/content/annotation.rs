//! Arrows and notes: annotations on a drawing, which keep their size in pixels.

use super::{Content, CurveRequest, DefaultPaint, Defaults, Look, MappedCurve, Proportions};
use crate::any_curve::AnyCurve;
use crate::curve::{Bounds, Curve, Vector};
use crate::figure::arrowheads::with_arrowheads;
use crate::figure::labels::markup::words;
use crate::figure::panel_scene::{Landmark, PanelScene};
use crate::figure::primitives::{arrow, lines};
use crate::{Result, Warning, Warnings};

/// The ends may have three coordinates, so that an arrow can be an axis of a projection.
#[derive(Debug)]
pub(crate) struct Arrow {
    pub ends: [Vector<3>; 2],
    /// Words for beyond its tip.
    pub text: Option<String>,
    pub is_spatial: bool,
}

#[derive(Debug)]
pub(crate) struct Note {
    pub text: String,
    pub at: Vector<3>,
    /// How far the middle of the words is from `at`, in pixels. Without it they find a clear place nearby.
    pub shift: Option<Vector>,
    pub is_spatial: bool,
}

/// `is_spatial` says whether it was given three coordinates.
pub(super) fn annotation_defaults(is_spatial: bool) -> Defaults {
    Defaults {
        proportions: Proportions::Indifferent,
        paint: DefaultPaint::Annotation,
        is_spatial,
        ..Defaults::default()
    }
}

/// Annotations are no part of a figure's geometry.
pub(super) fn nothing() -> Result<(AnyCurve, bool)> {
    Ok((AnyCurve::Plane(Curve::default()), true))
}

/// Whether `anchor` is in view. If not, a note says that `text` belongs there.
pub(super) fn check_view(text: &str, anchor: Vector, request: &CurveRequest, scene: &mut PanelScene) -> bool {
    let is_in_view = request.view.is_none() || scene.area.inset(1.0).contains(anchor);
    if !is_in_view {
        let note = Warning::note(format!("the note `{}` belongs to a place outside the view", words(text)));
        scene.typesetter.warnings.push(note.about("outside the view").with_help("move it, or widen the `view`"));
    }
    is_in_view
}

impl Content for Arrow {
    fn noun(&self) -> &'static str {
        "an arrow"
    }

    fn defaults(&self) -> Defaults {
        annotation_defaults(self.is_spatial)
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        nothing()
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        Ok(Bounds::around(self.ends.map(|end| request.projection().apply(end))))
    }

    fn mapped_curves(&self, _: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        Ok(Vec::new())
    }

    fn annotate(&self, request: &CurveRequest, look: &Look, scene: &mut PanelScene) -> Result<()> {
        let (tail, tip) = (request.place(self.ends[0])?, request.place(self.ends[1])?);
        scene.curves.extend(match look.options.arrowheads {
            None => arrow([[tail, tip]], look.style.clone()),
            Some(heads) => {
                with_arrowheads(&lines([[tail, tip]], false), look.style.clone(), heads, look.options.count)?
            }
        });
        scene.arrowheads.push(scene.curves.len() - 1);
        scene.landmarks.push(Landmark { noun: self.noun(), text: self.text.clone(), points: [tail, tip] });
        match &self.text {
            Some(text) => {
                check_view(text, tip, request, scene);
                scene.label_as_chosen(text, look.color, [tip, (tip - tail).unit().unwrap_or_default()], look.options, 0)
            }
            None => Ok(()),
        }
    }
}

impl Content for Note {
    fn noun(&self) -> &'static str {
        "a note"
    }

    #[cfg(feature = "bindings")]
    fn words(&self) -> Option<String> {
        Some(words(&self.text))
    }

    fn defaults(&self) -> Defaults {
        annotation_defaults(self.is_spatial)
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        nothing()
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        Ok(Some(Bounds::at(request.projection().apply(self.at))))
    }

    fn mapped_curves(&self, _: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        Ok(Vec::new())
    }

    fn annotate(&self, request: &CurveRequest, look: &Look, scene: &mut PanelScene) -> Result<()> {
        let anchor = request.place(self.at)?;
        scene.anchors.push(anchor);
        let points = [anchor, anchor + self.shift.unwrap_or_default()];
        scene.landmarks.push(Landmark { noun: self.noun(), text: Some(self.text.clone()), points });
        let is_in_view = check_view(&self.text, anchor, request, scene);
        let Some(shift) = self.shift else {
            return scene.label_as_chosen(&self.text, look.color, [anchor, Vector([0.0, -1.0])], look.options, 0);
        };
        let text = scene.typesetter.set(&self.text, PanelScene::LABEL_SIZE)?;
        let mut middle = anchor + shift;
        // Without a view the picture makes room. With one, the words move in from its edge.
        if request.view.is_some() && is_in_view {
            let (area, half) = (Bounds::from(scene.area.inset(-2.0)), text.size() / 2.0);
            middle = middle.zip(area.max - half, f64::min).zip(area.min + half, f64::max);
        }
        scene.marks.push(text.centred(middle, look.color));
        Ok(())
    }
}

//! Dimensions and angles: annotations that measure a drawing.

use super::annotation::{annotation_defaults, check_view, nothing};
use super::{Content, CurveRequest, Defaults, Look, MappedCurve, Proportions};
use crate::any_curve::AnyCurve;
use crate::curve::{Arc, Bounds, Curve, Subpath, Vector};
use crate::figure::arrowheads::with_arrowheads;
use crate::figure::labels::placeholders::number;
use crate::figure::labels::placement::{Label, beside};
use crate::figure::labels::text::LabelText;
use crate::figure::options::Arrowheads;
use crate::figure::panel_scene::{Landmark, PanelScene};
use crate::figure::primitives::{arrow, head_length, lines};
use crate::scene::Item;
use crate::{Result, Style, Warning, Warnings};

/// How far an angle may be from a right angle, in radians, and be marked as one.
const SQUARE_WITHIN: f64 = 1e-3;

/// The distance between two points.
#[derive(Debug)]
pub(crate) struct Dimension {
    pub ends: [Vector<3>; 2],
    /// Words in place of the distance.
    pub text: Option<String>,
    pub is_spatial: bool,
}

/// The angle at the second of three points.
#[derive(Debug)]
pub(crate) struct Angle {
    pub points: [Vector<3>; 3],
    /// Whether it runs from the first arm as +x turns to +y, even if that is the long way round.
    pub is_directed: bool,
    pub text: Option<String>,
    pub is_spatial: bool,
}

fn note_unseen(what: &str, scene: &mut PanelScene) {
    scene.typesetter.warnings.push(Warning::note(format!("{what} is not drawn, because two of its points coincide")));
}

/// Where the middle of `text` goes to be `gap` clear of a line through `point`, and as near that point as it can be.
fn clear_of_line(text: &LabelText, point: Vector, normal: Vector, gap: f64) -> Vector {
    let near = beside(text, point, normal, gap);
    let wanted = gap + text.size().dot(normal.map(f64::abs)) / 2.0;
    near + normal * (wanted - (near - point).dot(normal))
}

impl Content for Dimension {
    fn noun(&self) -> &'static str {
        "a dimension"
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
        let (from, to) = (request.place(self.ends[0])?, request.place(self.ends[1])?);
        let Some(along) = (to - from).unit() else {
            note_unseen(self.noun(), scene);
            return Ok(());
        };
        // It stands on the side that is chosen, or else on that away from the middle of the drawing.
        let middle = request.frame.map(|it| request.mapping.linear.apply(it.min.lerp(it.max, 0.5)));
        let away = from.lerp(to, 0.5) - middle.unwrap_or(scene.area.center().into()) + Vector([-0.01, -0.02]);
        let outward = along.turned() * 1.0_f64.copysign(along.turned().dot(look.options.side(0).unwrap_or(away)));
        let gap = look.options.gap_or(22.0)?;
        let [start, end] = [from, to].map(|point| point + outward * gap);

        let width = look.style.stroke_width.unwrap_or(Style::WIDTH);
        let thin = Style { stroke_width: Some(0.6 * width), dash: None, ..look.style.clone() };
        let extension = |point: Vector| [(gap - 5.0).min(4.0), gap + 5.0].map(|reach| point + outward * reach);
        scene.curves.push(Item::new(lines([from, to].map(extension), false), thin));
        let head = head_length(&look.style);
        if start.distance(end) >= 2.5 * head {
            scene.curves.extend(with_arrowheads(
                &lines([[start, end]], false),
                look.style.clone(),
                Arrowheads::Both,
                None,
            )?);
        } else {
            // Heads that have no room between the lines point at them from outside.
            scene.curves.push(Item::new(lines([[start, end]], false), look.style.clone()));
            let tail = along * (1.8 * head);
            scene.curves.extend(arrow([[start - tail, start], [end + tail, end]], look.style.clone()));
        }
        scene.arrowheads.push(scene.curves.len() - 1);

        let words = self.text.clone().unwrap_or_else(|| number(self.ends[0].distance(self.ends[1]), None));
        scene.landmarks.push(Landmark { noun: self.noun(), text: Some(words.clone()), points: [from, to] });
        if !words.is_empty() {
            check_view(&words, from.lerp(to, 0.5), request, scene);
            let text = scene.label_text(&words)?;
            // Words that are longer than the arrow stand clear of the extension lines.
            let clear = if start.distance(end) < text.size().dot(along.map(f64::abs)) { 8.0 } else { 5.0 };
            let sides = &[1.0, -1.0][..if look.options.side(0).is_some() { 1 } else { 2 }];
            let place = |(share, side): (f64, f64)| {
                let cost = 12.0 * (share - 0.5).abs() + if side < 0.0 { 8.0 } else { 0.0 };
                (clear_of_line(&text, start.lerp(end, share), outward * side, clear), cost)
            };
            let places = sides.iter().flat_map(|&side| [0.5, 0.35, 0.65, 0.2, 0.8].map(|share| (share, side)));
            let label = Label::among(places.map(place).collect(), text, look.color);
            scene.label_with_room(label);
        }
        Ok(())
    }
}

impl Angle {
    fn is_right(&self) -> bool {
        let [one, other] = [0, 2].map(|end| (self.points[end] - self.points[1]).unit().unwrap_or_default());
        one.dot(other).abs() <= SQUARE_WITHIN
    }
}

impl Content for Angle {
    fn noun(&self) -> &'static str {
        "an angle"
    }

    fn defaults(&self) -> Defaults {
        Defaults { proportions: Proportions::Kept, ..annotation_defaults(self.is_spatial) }
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        nothing()
    }

    fn extent(&self, request: &CurveRequest) -> Result<Option<Bounds>> {
        Ok(Some(Bounds::at(request.projection().apply(self.points[1]))))
    }

    fn mapped_curves(&self, _: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        Ok(Vec::new())
    }

    fn annotate(&self, request: &CurveRequest, look: &Look, scene: &mut PanelScene) -> Result<()> {
        let corner = request.place(self.points[1])?;
        let arm = |end: usize| request.place(self.points[end]).map(|end| (end - corner).unit());
        let (Some(first), Some(second)) = (arm(0)?, arm(2)?) else {
            note_unseen(self.noun(), scene);
            return Ok(());
        };
        let scale = request.mapping.linear.scale;
        let is_clockwise = if self.is_directed { scale.x() * scale.y() > 0.0 } else { first.cross(second) >= 0.0 };
        let sense = if is_clockwise { 1.0 } else { -1.0 };
        let is_reflex = first.cross(second) * sense < 0.0;
        let bisector = ((first - second).turned() * sense).unit().unwrap_or(first);
        let is_right = self.is_right() && !is_reflex;
        let radius = look.options.gap_or(if is_right { 12.0 } else { 28.0 })?;
        let [start, end] = [first, second].map(|arm| corner + arm * radius);
        let (mark, reach): (Curve, f64) = if is_right {
            (lines([[start, start + second * radius, end]], false), radius * (first + second).length())
        } else {
            let arc = Arc::from_svg(start, end, Vector([radius; 2]), 0.0, is_reflex, is_clockwise);
            (arc.and_then(|arc| Subpath::joining(arc.cubics(0.005), false)).into_iter().collect(), radius)
        };
        let mut sector = mark.clone();
        for subpath in &mut sector.subpaths {
            subpath.line_to(corner);
            subpath.close();
        }
        scene.guides.extend(look.style.fill.map(|_| Item::new(sector, Style { stroke: None, ..look.style.clone() })));
        let line = Style { fill: None, ..look.style.clone() };
        match look.options.arrowheads {
            Some(heads) => {
                scene.curves.extend(with_arrowheads(&mark, line, heads, look.options.count)?);
                scene.arrowheads.push(scene.curves.len() - 1);
            }
            None => scene.curves.push(Item::new(mark, line)),
        }

        let middle = corner + bisector * reach;
        scene.landmarks.push(Landmark { noun: self.noun(), text: self.text.clone(), points: [corner, middle] });
        let Some(words) = &self.text else { return Ok(()) };
        check_view(words, corner, request, scene);
        let text = scene.label_text(words)?;
        scene.label_with_room(match look.options.side(0) {
            Some(side) => Label::on_side(text, look.color, middle, side, 4.0),
            None => {
                // In a narrow angle the words move out to where they fit between its arms.
                let place = |step: u32| (beside(&text, middle, bisector, 4.0 + 6.0 * f64::from(step)), f64::from(step));
                // Where they never do, they stand beside the arc, beyond an arm.
                let beyond = [(start, first.turned() * -sense), (end, second.turned() * sense)]
                    .map(|(tip, normal)| (clear_of_line(&text, tip, normal, 6.0), 24.0));
                Label::among((0..12).map(place).chain(beyond).collect(), text, look.color)
            }
        });
        Ok(())
    }
}

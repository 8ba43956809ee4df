//! The answer to a request: the state of the session, as the JSON that the page draws from.

use serde_json::{Value, json};

use super::figure_toml::numeral;
use super::handles;
use super::motion::rounded;
use super::request::{Message, Request};
use super::rows::PointRow;
use super::session::Session;
use super::spots::Spot;
use super::store::{Kind, file_name};
use super::view::{DrawnEntry, View};
use crate::curve::Vector;
use crate::figure::Overlay;
use crate::figure::file::ConstantSlider;
use crate::figure::labels::markup::words;
use crate::spline::Basis;
use crate::{Error, Place};

/// Has the session do what is asked, and gives its state with the outcome.
pub(super) fn answer(session: &mut Session, Message { request, keeps_view }: Message) -> Value {
    if let Request::Poll(known) = request {
        session.follow_files();
        return if known == Some(session.revision) { json!({}) } else { json!({ "state": state(session) }) };
    }
    let is_question = matches!(request, Request::Bases(_));
    session.keeps_view = keeps_view;
    let mut answer = session.perform(request).unwrap_or_else(|error| json!({ "refused": problem(&error) }));
    if is_question {
        return answer;
    }
    session.revision += 1;
    answer["state"] = state(session);
    answer
}

fn state(session: &Session) -> Value {
    let (store, view) = (&session.store, session.view.as_deref());
    let needs_figure_file = view.is_some_and(|view| store.needs_figure_file(&view.draft));
    let spare = needs_figure_file.then(|| file_name(&store.spare_path()));
    let tables = view.into_iter().flat_map(|view| store.edited_tables(&view.draft));
    let mut state = json!({
        "revision": session.revision,
        "name": store.name(),
        "kind": match store.kind {
            Kind::Playground => "playground",
            Kind::Figure => "figure",
            Kind::Table => "table",
        },
        "edited": session.has_edits(),
        "editedTables": tables.map(|(path, _)| file_name(path)).collect::<Value>(),
        "newFigure": spare,
        "conflict": session.has_conflict,
        "fault": session.fault.as_ref().map(problem),
        "undo": !session.undo.is_empty(),
        "redo": !session.redo.is_empty(),
        "bases": Basis::ALL.iter().map(|basis| basis.name()).collect::<Value>(),
        "overlays": Overlay::ALL.iter().map(|overlay| overlay.name()).collect::<Value>(),
    });
    state["picture"] = view.map_or(Value::Null, picture);
    state
}

fn problem(error: &Error) -> Value {
    message(error.message(), error.place(), error.help())
}

fn message(text: &str, place: &Place, help: Option<&str>) -> Value {
    let excerpt = place
        .excerpt()
        .map(|(line, span)| json!([line.get(..span.start), line.get(span.clone()), line.get(span.end..)]));
    json!({ "message": text, "help": help, "place": place.is_known().then(|| place.to_string()), "excerpt": excerpt })
}

// The large parts are moved into place, since `json!` would copy them.
fn picture(view: &View) -> Value {
    let size = view.layout.size.pixels;
    let [width, height] =
        [size.width, size.height].map(|side| if side.fract() == 0.0 { json!(side as u32) } else { json!(side) });
    let warnings = view.warnings.iter().map(|warning| message(&warning.headline(), warning.place(), warning.help()));
    let constant = |it: &ConstantSlider| json!({ "key": it.name, "min": it.range[0], "max": it.range[1], "value": (!it.moves).then_some(it.value) });
    let mut picture = json!({
        "svg": view.svg,
        "size": [width, height],
        "frame": view.frame,
        "frames": view.animation.frame_count(),
        "fps": view.animation.fps(),
        "fitted": !view.layout.is_moved() && !view.is_held,
        "constants": view.constants.iter().map(constant).collect::<Value>(),
        "warnings": warnings.collect::<Value>(),
    });
    picture["curves"] = view.curves.iter().map(curve).collect();
    picture
}

fn curve(curve: &DrawnEntry) -> Value {
    let sliders = curve.sliders.iter().map(|slider| {
        json!({ "key": slider.key, "min": slider.range.start(), "max": slider.range.end(), "value": slider.value })
    });
    let kind = curve.basis.map_or(curve.draw.content.noun(), Basis::name);
    let mut json = json!({
        "name": curve.draw.options.label.as_deref().map_or(kind.to_owned(), |label| if label.contains('$') { words(label) } else { label.to_owned() }),
        "panel": curve.panel,
        "basis": curve.basis.map(Basis::name),
        "closed": curve.basis.filter(|basis| basis.options().contains(&"closed")).map(|_| curve.is_closed()),
        "shown": curve.draw.options.show.iter().flatten().map(|overlay| overlay.name()).collect::<Value>(),
        "sliders": sliders.collect::<Value>(),
        "locked": curve.rows.as_ref().err(),
        "rows": curve.points.len(),
        "scale": curve.plane.mapping.linear.scale.0,
        "linear": curve.plane.mapping.scales.are_linear(),
    });
    let rows = curve.rows.iter().flat_map(|rows| &rows.rows);
    let grip = |at: Vector, typed: Option<[String; 2]>| json!({ "at": pixel(at), "reads": typed.as_ref().map(|it| it.join(", ")), "typed": typed });
    let point = |(row, at): (&PointRow, &Option<Vector>)| at.map_or(Value::Null, |at| grip(at, row.typed()));
    let spot = |spot: &Spot| {
        let mut json = grip(curve.plane.mapping.apply(spot.at), spot.typed());
        json["name"] = spot.name.as_str().into();
        json
    };
    json["points"] = rows.zip(&curve.points).map(point).chain(curve.spots.iter().map(spot)).collect();
    let handle = |handle: &handles::Handle| {
        let (side, at) = (handles::key(handle.side), pixel(handle.pixel));
        let own = curve.plane.mapping.invert(handle.pixel).zip(curve.plane.mapping.scale_at(handle.pixel), rounded);
        json!({ "typed": own.0.map(numeral), "point": handle.point, "side": side, "at": at, "placed": handle.is_placed })
    };
    json["handles"] = curve.handles.iter().map(handle).collect();
    json
}

fn pixel(at: Vector) -> [f64; 2] {
    at.0.map(|value| (value * 100.0).round() / 100.0)
}

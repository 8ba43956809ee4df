//! Overlays: what can be shown of a curve besides its line. Each is computed from the curve itself, in pixels.

mod along;
mod construction;
mod features;
mod names;
mod points;

use crate::figure::content::MappedCurve;
use crate::figure::options::{DrawOptions, Overlay};
use crate::figure::panel_scene::PanelScene;
use crate::scene::{Item, ScaledMapping};
use crate::table::Quantity;
use crate::{Color, Curve, Result, Style, Vector, Warning, Warnings};

/// Points that an overlay has found together, such as one level of a construction.
struct Found {
    points: Vec<Vector>,
    color: Color,
    /// The index of the first.
    first: usize,
    /// If they are knots, the value of each.
    knots: Vec<f64>,
}

impl Found {
    fn new(points: &[Vector], color: Color) -> Self {
        Self { points: points.to_vec(), color, first: 0, knots: Vec::new() }
    }
}

/// A curve that overlays are drawn for.
pub(super) struct OverlayTarget<'a> {
    pub mapped: &'a MappedCurve,
    pub options: &'a DrawOptions,
    pub mapping: &'a ScaledMapping,
    /// The curve's colour, even if its line is not drawn.
    pub color: Color,
    pub is_stroked: bool,
    /// What x and y stand for.
    pub quantities: [Quantity; 2],
    /// How far the animation has got, from 0 to 1.
    pub phase: f64,
    /// Whether other curves beside it have the theme's colours.
    pub has_neighbours: bool,
    /// Whether the legend is to say what the marks on the curve are.
    pub has_key: bool,
}

impl OverlayTarget<'_> {
    /// Adds all that the options ask for. The order is fixed, so that small marks end up on top.
    pub fn draw(&self, scene: &mut PanelScene, warnings: &mut Warnings) -> Result<()> {
        self.warn(warnings);
        type Painter = fn(&OverlayTarget, &mut PanelScene) -> Result<()>;
        let painters: [(Overlay, Painter); 12] = [
            (Overlay::Bounds, points::bounds),
            (Overlay::Hull, points::hull),
            (Overlay::Comb, along::comb),
            (Overlay::Polygon, points::polygon),
            (Overlay::Handles, points::handles),
            (Overlay::Subdivision, construction::subdivision),
            (Overlay::Samples, along::samples),
            (Overlay::Ticks, along::ticks),
            (Overlay::Normals, along::normals),
            (Overlay::Tangents, along::tangents),
            (Overlay::Phantoms, points::phantoms),
            (Overlay::Points, points::points),
        ];
        // These find points, which can be named.
        type Finder = fn(&OverlayTarget, &mut PanelScene) -> Result<Vec<Found>>;
        let finders: [(Overlay, Finder); 8] = [
            (Overlay::Knots, features::knots),
            (Overlay::Extrema, features::extrema),
            (Overlay::Inflections, features::inflections),
            (Overlay::Osculating, features::osculating),
            (Overlay::Split, construction::split),
            (Overlay::Casteljau, construction::casteljau),
            (Overlay::DeBoor, construction::de_boor),
            (Overlay::Weights, construction::weights),
        ];
        painters
            .into_iter()
            .filter(|(overlay, _)| self.options.shows(*overlay))
            .try_for_each(|(_, paint)| paint(self, scene))?;
        let mut found = Vec::new();
        for (_, find) in finders.into_iter().filter(|(overlay, _)| self.options.shows(*overlay)) {
            found.extend(find(self, scene)?);
        }
        if self.options.shows(Overlay::Joints) {
            points::joints(self, scene)?;
        }
        names::of_points(self, scene)?;
        names::of_handles(self, scene, warnings)?;
        names::of_constructions(self, &found, scene, warnings)?;
        along::marker(self, scene);
        Ok(())
    }

    /// Says where what is shown is not what the author may expect.
    fn warn(&self, warnings: &mut Warnings) {
        use Overlay::{Casteljau, Handles, Hull, Joints, Phantoms, Split, Weights};
        let (mapped, options) = (self.mapped, self.options);
        let of_cubics = match mapped.degree {
            Some(_) => &[Joints][..],
            None if self.has_arcs() => &[Hull],
            None => &[Joints, Handles, Hull, Casteljau, Split, Weights],
        };
        if self.has_arcs() && [Casteljau, Split, Weights].iter().any(|&it| options.shows(it)) && self.is_t_on_arc() {
            warnings.push(Warning::note("`--t` is on an arc, so the construction is of a cubic that stands in for it"));
        }
        if let Some(overlay) = of_cubics.iter().find(|&&overlay| !mapped.exact && options.shows(overlay)) {
            warnings.push(Warning::note(format!("`{overlay}` shows the cubics that stand in for this curve")));
        }
        if options.shows(Phantoms) && mapped.phantoms.iter().any(|[end, phantom]| end.distance(*phantom) < 2.0) {
            let help = "a larger `--epsilon`, or `--ends reflect`, moves them out";
            warnings.push(Warning::note("the phantom points lie under the ends").with_help(help));
        }
        warnings.extend(self.miscount().filter(|_| mapped.name.is_none()));
    }

    /// A warning if a list of labels or anchors does not go with the points.
    fn miscount(&self) -> Option<Warning> {
        let (mapped, names) = (self.mapped, self.options.point_labels.as_ref()?.len());
        let points = self.defining_points().iter().map(Vec::len).sum::<usize>();
        let warning = |count: usize, key: &str| Warning::new(format!("there are {count} `{key}` for {points} points"));
        if names > points.max(1) {
            return Some(warning(names, "point-labels"));
        } else if (2..points).contains(&names) && !mapped.exact && mapped.points.is_empty() && !self.has_arcs() {
            let help = "they are the joints of the cubics that stand in for the curve; to name its ends, give it \
                        `name = \"c\"`, and draw the points `along(c, 0)` and `along(c, 1)`";
            return Some(warning(names, "point-labels").with_help(help));
        }
        let anchors = self.options.anchor.as_ref()?.len();
        (anchors > points.max(1)).then(|| warning(anchors, "anchor"))
    }

    /// Whether it is drawn from segments among which are arcs, and not from points.
    fn has_arcs(&self) -> bool {
        self.mapped.points.is_empty() && !self.mapped.stand_ins.is_empty() && !self.mapped.exact
    }

    /// A colour that stands out against the curve's, unless that could be taken for another curve's.
    fn accent(&self, scene: &PanelScene) -> Color {
        let contrast = scene.palette.series(usize::from(self.color != scene.palette.series(1)));
        if self.is_stroked && !self.has_neighbours { contrast } else { self.color }
    }
}

/// A thin construction line.
fn guide(curve: Curve, color: Color) -> Item {
    Item::new(curve, Style::line(color, 1.0))
}

/// A thin broken line.
fn broken(curve: Curve, color: Color) -> Item {
    Item::new(curve, Style::line(color, 1.0).dash([4.0, 4.0]))
}

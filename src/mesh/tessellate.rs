//! Polygons into triangles, by lyon.
//!
//! lyon works in single precision, so it only decides which points to join. Polygons that lie apart are handed to it
//! separately, each group moved to the origin, and every vertex is then taken from the original doubles.

use lyon_tessellation::math::point;
use lyon_tessellation::path::{EndpointId, IdEvent, PositionStore};
use lyon_tessellation::{
    FillGeometryBuilder, FillOptions, FillTessellator, FillVertex, GeometryBuilder, GeometryBuilderError, Orientation,
    VertexId, VertexSource,
};

use super::Mesh;
use crate::curve::{Accuracy, Bounds, Tolerance};
use crate::sort::IndirectSort;
use crate::{Curve, Error, Result, Vector, limits, parallel};

/// Each group is scaled to this half width and height.
const HALF_SIZE: f64 = 1024.0;
/// The share of a group's size by which single precision may misplace an edge.
const ROUNDING: f64 = 1e-7;
/// The share of the tolerance that is kept for that.
const ROUNDING_SHARE: f64 = 0.1;

/// A polygon and its box.
type Ring<'a> = (&'a [Vector], Bounds);

/// The mesh of a `curve` that has no overlaps. The chords stray by no more than `coarsest`, whatever the accuracy.
pub(super) fn fill(curve: &Curve, accuracy: Accuracy, coarsest: f64) -> Result<Mesh> {
    let Some(bounds) = curve.bounds() else { return Ok(Mesh::default()) };
    let tolerance = accuracy.within(bounds)?;
    let distance = ((1.0 - ROUNDING_SHARE) * tolerance.distance).min(coarsest * tolerance.stretch.magnitude());
    let polylines = curve.flatten_within(Tolerance { distance, ..tolerance })?;
    limits::check("triangles", polylines.chord_count() as f64, limits::TRIANGLES)?;
    let polygons = polylines.iter().map(|polyline| polyline.points()).filter(|points| points.len() > 2);
    let rings = polygons.filter_map(|points| Some((points, Bounds::around(points.iter().copied())?))).collect();
    let mut mesh = Mesh::default();
    for part in parallel::map(groups(rings, 0, 4), |group| triangles(&group, tolerance)) {
        let (part, first) = (part?, mesh.vertices.len() as u32);
        limits::check("triangles", (mesh.triangles.len() + part.triangles.len()) as f64, limits::TRIANGLES)?;
        mesh.triangles.extend(part.triangles.iter().map(|triangle| triangle.map(|index| first + index)));
        mesh.vertices.extend(part.vertices);
    }
    Ok(mesh)
}

/// Divides `rings` wherever there is a gap along `axis`, then along the other, for so many `rounds`.
fn groups(mut rings: Vec<Ring>, axis: usize, rounds: u32) -> Vec<Vec<Ring>> {
    if rounds == 0 || rings.len() <= 1 {
        return vec![rings];
    }
    rings.sort_indirectly_by(|a, b| a.1.min[axis].total_cmp(&b.1.min[axis]));
    let (mut parts, mut reached) = (Vec::<Vec<Ring>>::new(), f64::NEG_INFINITY);
    for ring in rings {
        match parts.last_mut() {
            Some(part) if ring.1.min[axis] <= reached => part.push(ring),
            _ => parts.push(vec![ring]),
        }
        reached = reached.max(ring.1.max[axis]);
    }
    parts.into_iter().flat_map(|part| groups(part, 1 - axis, rounds - 1)).collect()
}

/// The mesh of one group of `rings`.
fn triangles(rings: &[Ring], tolerance: Tolerance) -> Result<Mesh> {
    let bounds = rings.iter().map(|ring| ring.1).reduce(Bounds::union);
    let Some(bounds) = bounds.filter(|bounds| bounds.size().0.iter().all(|side| side.is_normal())) else {
        return Ok(Mesh::default());
    };
    if !tolerance.allows(bounds.size() * ROUNDING) {
        return Err(Error::limit("the tolerance is too fine for a mesh of this size").with_help(format!(
            "the limit here is a tolerance of about {:.0e}",
            4.0 * ROUNDING * bounds.size().length()
        )));
    }
    let group = Group { points: rings.iter().flat_map(|ring| ring.0).copied().collect(), bounds };

    // lyon can lose its way among slivers, and say nothing. So the triangles must have the area of the rings, which
    // may overlap by the tolerance along their edges.
    let edges = rings.iter().flat_map(|ring| ring.0.iter().zip(ring.0.iter().cycle().skip(1)));
    let edges = edges.map(|(&from, &to)| [from, to].map(|end| group.share(end)));
    let stray = bounds.size().zip(tolerance.stretch, |size, stretch| tolerance.distance / (size * stretch)).magnitude();
    let (area, slack) = edges.fold((0.0, 0.0), |(area, slack), [from, to]| {
        (area + from.cross(to) / 2.0, slack + from.distance(to) * (stray + 4.0 * ROUNDING))
    });
    for sweep in [Orientation::Vertical, Orientation::Horizontal] {
        if let Some(mesh) =
            swept(rings, &group, sweep)?.filter(|mesh| (group.area_of(mesh) - area.abs()).abs() <= slack)
        {
            return Ok(mesh);
        }
    }
    Err(Error::input("this shape cannot be cut into triangles").with_help("try another `--tolerance`"))
}

/// What lyon makes of the `rings` of a `group` in one `sweep`, unless it gives up.
fn swept(rings: &[Ring], group: &Group, sweep: Orientation) -> Result<Option<Mesh>> {
    let mut next = 0;
    let events = rings.iter().flat_map(|ring| {
        let (first, last) = (EndpointId(next), EndpointId(next + ring.0.len() as u32 - 1));
        next = last.0 + 1;
        let lines = (first.0..last.0).map(|from| IdEvent::Line { from: EndpointId(from), to: EndpointId(from + 1) });
        [IdEvent::Begin { at: first }].into_iter().chain(lines).chain([IdEvent::End { last, first, close: true }])
    });

    let mut builder = MeshBuilder { group, mesh: Mesh::default() };
    let options = FillOptions::non_zero().with_tolerance((ROUNDING * HALF_SIZE) as f32).with_sweep_orientation(sweep);
    let outcome = FillTessellator::new().tessellate_with_ids(events, group, None, &options, &mut builder);
    limits::check("vertices", builder.mesh.vertices.len() as f64, limits::TRIANGLES)?;
    Ok(outcome.ok().map(|()| builder.mesh))
}

/// The points of one group, and the box that lyon sees as a square about the origin.
struct Group {
    points: Vec<Vector>,
    bounds: Bounds,
}

impl Group {
    /// Where a point is in the box, from 0 to 1 on each axis.
    fn share(&self, point: Vector) -> Vector {
        (point - self.bounds.min).zip(self.bounds.size(), |offset, size| offset / size)
    }

    /// The share of the box that `mesh` covers.
    fn area_of(&self, mesh: &Mesh) -> f64 {
        let corners = mesh.triangles.iter().map(|triangle| triangle.map(|at| self.share(mesh.vertices[at as usize])));
        corners.map(|[a, b, c]| (b - a).cross(c - a) / 2.0).sum()
    }

    fn point(&self, id: EndpointId) -> Vector {
        self.points.get(id.to_usize()).copied().unwrap_or(self.bounds.min)
    }

    /// The place in double precision of a `vertex` that lyon made.
    fn locate(&self, vertex: &FillVertex) -> Vector {
        let rough = Vector(vertex.position().to_array().map(|value| (f64::from(value) / HALF_SIZE + 1.0) / 2.0));
        let is_near = |point: &Vector| self.share(*point).distance(rough) <= 4.0 * ROUNDING;
        let mut edges = Vec::new();
        for source in vertex.sources() {
            match source {
                VertexSource::Endpoint { id } if is_near(&self.point(id)) => return self.point(id),
                VertexSource::Endpoint { .. } => {}
                VertexSource::Edge { from, to, .. } => edges.push([self.point(from), self.point(to)]),
            }
        }
        // The vertex is none of ours, so lyon saw edges cross there. Cross them again in double precision.
        let crossing = match edges[..] {
            [one, .., other] => {
                let ([a, b], [c, d]) = (one.map(|end| self.share(end)), other.map(|end| self.share(end)));
                Some(one[0].lerp(one[1], (c - a).cross(d - c) / (b - a).cross(d - c)))
            }
            _ => None,
        };
        crossing.filter(is_near).unwrap_or(self.bounds.min + rough.zip(self.bounds.size(), |share, size| share * size))
    }
}

impl PositionStore for Group {
    fn get_endpoint(&self, id: EndpointId) -> lyon_tessellation::math::Point {
        let [x, y] = self.share(self.point(id)).0.map(|share| ((2.0 * share - 1.0) * HALF_SIZE) as f32);
        point(x, y)
    }

    fn get_control_point(&self, _: lyon_tessellation::path::ControlPointId) -> lyon_tessellation::math::Point {
        // Polygons have none.
        point(0.0, 0.0)
    }
}

struct MeshBuilder<'a> {
    group: &'a Group,
    mesh: Mesh,
}

impl GeometryBuilder for MeshBuilder<'_> {
    fn add_triangle(&mut self, a: VertexId, b: VertexId, c: VertexId) {
        let corner = |id: VertexId| self.mesh.vertices.get(id.to_usize()).map(|&vertex| self.group.share(vertex));
        let (Some(p), Some(q), Some(r)) = (corner(a), corner(b), corner(c)) else { return };
        // Judged in double precision, where a thin triangle may be flat or turn the other way.
        let turn = (q - p).cross(r - p);
        if turn != 0.0 {
            self.mesh.triangles.push(if turn > 0.0 { [a.0, b.0, c.0] } else { [a.0, c.0, b.0] });
        }
    }
}

impl FillGeometryBuilder for MeshBuilder<'_> {
    fn add_fill_vertex(&mut self, vertex: FillVertex) -> Result<VertexId, GeometryBuilderError> {
        self.mesh.vertices.push(self.group.locate(&vertex));
        match self.mesh.vertices.len() {
            count if count > limits::TRIANGLES => Err(GeometryBuilderError::TooManyVertices),
            count => Ok(VertexId(count as u32 - 1)),
        }
    }
}

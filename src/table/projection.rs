//! Longitudes and latitudes on the WGS 84 ellipsoid, laid flat.
//!
//! `metres` is an azimuthal equidistant map about the middle of the route. Each point is taken into the frame of east,
//! north and up there, and keeps its bearing and its distance along the ground. At a distance d from the middle, lengths
//! across that bearing are too long by (d/R)²/6: 0.004% at 100 km, and 0.5% at 1,100 km.

use super::{MapProjection, Run};
use crate::curve::{Bounds, Vector};
use crate::{Error, Result, Warning, Warnings};

const EQUATOR_RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;
const MEAN_RADIUS: f64 = 6_371_008.8;
/// How far from the middle lengths are true to 0.5%, in metres.
const TRUE_WITHIN: f64 = 1_100_000.0;

/// Projects the first two coordinates of `all` rows, and gives the titles of the axes.
pub(super) fn project(all: &mut Run, map: MapProjection, warnings: &mut Warnings) -> Result<[&'static str; 2]> {
    let is_off_map = |point: &[f64]| {
        point[0].abs() > 360.0 || point[1].abs() > 90.0 || (map == MapProjection::Mercator && point[1].abs() == 90.0)
    };
    if let Some(row) = (0..all.rows).find(|&row| is_off_map(all.point(row))) {
        let message = format!(
            "`--map {map}` has no place for longitude {} and latitude {}",
            all.point(row)[0],
            all.point(row)[1]
        );
        return Err(Error::input(message)
            .at(all.place(row))
            .with_help("x is the longitude and y the latitude, in degrees"));
    }
    let dimensions = all.point(0).len();
    let mut points: Vec<&mut [f64]> = all.coordinates.chunks_exact_mut(dimensions).collect();
    points.retain(|point| !point[0].is_nan() && !point[1].is_nan());
    join_across_date_line(&mut points);
    if map == MapProjection::Mercator {
        for point in points {
            point[0] = EQUATOR_RADIUS * point[0].to_radians();
            point[1] = EQUATOR_RADIUS * libm::asinh(libm::tan(point[1].to_radians()));
        }
        return Ok(["east (Mercator m)", "north (Mercator m)"]);
    }

    let bounds = Bounds::around(points.iter().map(|point| Vector([point[0], point[1]])));
    let (middle, mut farthest) = (bounds.map_or(Vector::ZERO, |bounds| bounds.min.lerp(bounds.max, 0.5)), 0.0_f64);
    let (origin, tilt) = (in_space(0.0, middle.y()), Vector::at_angle(middle.y().to_radians()));
    for point in points {
        let [outward, east, polar] = (in_space(point[0] - middle.x(), point[1]) - origin).0;
        let (north, up) = (polar * tilt.x() - outward * tilt.y(), outward * tilt.x() + polar * tilt.y());
        let distance = MEAN_RADIUS * libm::atan2(libm::hypot(east, north), MEAN_RADIUS + up);
        point[..2].copy_from_slice(&(Vector([east, north]).unit().unwrap_or_default() * distance).0);
        farthest = farthest.max(distance);
    }
    if farthest > TRUE_WITHIN {
        let message = format!(
            "the route reaches {:.0} km from its middle, where lengths on the map are off by over 0.5%",
            farthest / 1e3
        );
        warnings.push(Warning::new(message).with_help("measure it in shorter parts; `--map mercator` suits a picture"));
    }
    Ok(["east (m)", "north (m)"])
}

/// Counts longitudes from 0 to 360, if the points are then closer together by more than a continent.
fn join_across_date_line(points: &mut [&mut [f64]]) {
    let range = |turned: fn(f64) -> f64| {
        let longitudes = || points.iter().map(|point| turned(point[0]));
        longitudes().fold(f64::NEG_INFINITY, f64::max) - longitudes().fold(f64::INFINITY, f64::min)
    };
    let eastward: fn(f64) -> f64 = |longitude| longitude.rem_euclid(360.0);
    // Some files count from 0 to 360 themselves, and so break at Greenwich instead.
    let both_ways: fn(f64) -> f64 = |longitude| if longitude > 180.0 { longitude - 360.0 } else { longitude };
    let written = range(|longitude| longitude);
    if let Some(turned) = [eastward, both_ways].into_iter().find(|&turned| range(turned) < written - 60.0) {
        points.iter_mut().for_each(|point| point[0] = turned(point[0]));
    }
}

/// A place on the ellipsoid in metres from its centre: towards longitude 0, towards 90° east, and towards the pole.
fn in_space(longitude: f64, latitude: f64) -> Vector<3> {
    let [round, up] = [longitude, latitude].map(|degrees| Vector::at_angle(degrees.to_radians()));
    let radius = EQUATOR_RADIUS / (1.0 - ECCENTRICITY_SQUARED * up.y() * up.y()).sqrt();
    Vector([up.x() * round.x(), up.x() * round.y(), (1.0 - ECCENTRICITY_SQUARED) * up.y()]) * radius
}

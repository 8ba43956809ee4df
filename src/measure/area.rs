//! Signed area, exactly, by Green's theorem.

use crate::Curve;
use crate::curve::Subpath;

impl Subpath {
    /// The area enclosed: positive when the subpath turns from +x towards +y. An open one is closed by a line, as a
    /// fill closes it.
    pub fn area(&self) -> f64 {
        // Each segment adds the triangle on its chord and the area beyond it. Both come from differences of points.
        let twice = self.segments().map(|cubic| {
            let [_, first, second, chord] = cubic.points.map(|point| point - cubic.start());
            let beyond_chord = 0.3 * (first.cross(second + chord) + 2.0 * second.cross(chord));
            (cubic.start() - self.start()).cross(chord) + if cubic.is_line() { 0.0 } else { beyond_chord }
        });
        twice.sum::<f64>() / 2.0
    }

    /// The integral of y over x: for a series, the area between it and the x axis. It is negative where x falls.
    ///
    /// ```
    /// assert_eq!(fairline::Curve::from_svg_path("M0 1 L2 3 H5")?.subpaths()[0].integral(), 13.0);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn integral(&self) -> f64 {
        let under_chord = (self.end().x() - self.start().x()) * self.start().y().midpoint(self.end().y());
        under_chord - self.area()
    }
}

impl Curve {
    /// The sum of the signed [areas](Subpath::area) of the subpaths, so that a hole which runs the other way is left out.
    ///
    /// ```
    /// let frame = fairline::Curve::from_svg_path("M0 0 H4 V4 H0 Z M1 1 V3 H3 V1 Z")?;
    /// assert_eq!(frame.area(), 12.0);
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn area(&self) -> f64 {
        self.subpaths.iter().map(Subpath::area).sum()
    }
}

//! A fragment as a line, for finding its x at any height.

use super::edges::{Fragment, Height};
use super::winding::is_inside;
use crate::FillRule;

/// A fragment that reaches the present height.
#[derive(Clone, Copy)]
pub(super) struct Active {
    /// Its x at height 0, were it that long.
    intercept: f64,
    pub slope: f64,
    /// Its x at the present height.
    pub x: f64,
    pub bottom: Height,
    pub direction: i32,
    /// Its place in the order along the top of the slab.
    pub rank: usize,
}

impl Active {
    pub fn new(fragment: &Fragment) -> Self {
        let x = f64::from(fragment.x_top);
        let slope = (f64::from(fragment.x_bottom) - x) / f64::from(fragment.bottom - fragment.top);
        let intercept = x - slope * f64::from(fragment.top);
        Self { intercept, slope, x, bottom: fragment.bottom, direction: fragment.direction.into(), rank: 0 }
    }

    pub fn x_at(&self, y: f64) -> f64 {
        self.intercept + self.slope * y
    }

    /// The area between it and the pixel's right side, from one height to another.
    pub fn area_to_right(&self, top: f64, bottom: f64) -> f64 {
        (bottom - top) * (1.0 - self.x_at((top + bottom) / 2.0))
    }

    /// 1 if the region begins at it, −1 if it ends there and otherwise 0, given the winding number to its left.
    pub fn sign(&self, winding: i32, rule: FillRule) -> f64 {
        f64::from(i8::from(is_inside(rule, winding + self.direction)) - i8::from(is_inside(rule, winding)))
    }
}

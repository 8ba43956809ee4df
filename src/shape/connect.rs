//! Making one subpath of cubics that nearly meet.

use crate::Cubic;
use crate::curve::Subpath;

/// The subpath through `cubics`. Gaps up to `slack` are pulled shut, and wider ones are bridged by lines.
pub(super) fn connected(cubics: &[Cubic], closed: bool, slack: f64) -> Option<Subpath> {
    let mut subpath = Subpath::starting_at(if closed { cubics.last()?.end() } else { cubics.first()?.start() });
    for cubic in cubics {
        if subpath.end().distance(cubic.start()) > slack {
            subpath.line_to(cubic.start());
        }
        if cubic.is_line() { subpath.line_to(cubic.end()) } else { subpath.push(*cubic) }
    }
    if closed {
        subpath.close();
    }
    Some(subpath)
}

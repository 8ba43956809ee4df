//! The editor's limits.

/// The bytes in a file whose text is edited. A larger table is shown, but its points stay where they are.
pub(crate) const EDITED_BYTES: usize = 4_000_000;
/// The points of one curve that can be dragged.
pub(crate) const EDITED_POINTS: usize = 2_000;
/// The steps that can be undone.
pub(crate) const UNDO_STEPS: usize = 200;
/// The bytes in the head of a request, and those in its body.
pub(crate) const REQUEST_BYTES: usize = 65_536;
/// The seconds within which the head of a request must arrive, and then its body.
pub(crate) const REQUEST_SECONDS: u64 = 10;

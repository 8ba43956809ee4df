//! Limits on reports.

/// The most bytes of pictures in one HTML report. Entries past it are listed without theirs.
pub(crate) const REPORT_PICTURE_BYTES: usize = 100_000_000;

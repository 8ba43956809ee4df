//! Point tables: bytes to columns of numbers.

//! Every basis, against its formula and its promises.

mod conversion;
mod editing;
mod fits;
mod formulas;
mod oracle;
mod pictures;
mod properties;
mod refusals;

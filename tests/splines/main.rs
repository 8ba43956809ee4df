//! Every basis, against its formula and its promises.

mod conversion;
mod editing;
mod formulas;
mod oracle;
mod pictures;
mod properties;
mod refusals;

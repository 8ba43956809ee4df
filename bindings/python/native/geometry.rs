//! A curve, and what can be asked of it.

use fairline::bindings::{self, Language, Lookup};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use crate::call::{Call, Numbers};
use crate::outcome::{Outcome, run};

#[pyclass(frozen, module = "fairline._native")]
pub struct Geometry(pub bindings::Geometry);

type Array<'py> = Bound<'py, PyArray1<f64>>;

fn bare() -> bindings::Call {
    bindings::Call::new(Language::Python)
}

fn array<'py>(py: Python<'py>, work: impl FnOnce() -> bindings::Outcome<Vec<f64>> + Send) -> Outcome<Array<'py>> {
    run(py, work, |numbers| numbers.into_pyarray(py))
}

#[pymethods]
impl Geometry {
    #[staticmethod]
    fn unpacked(py: Python, packed: Numbers) -> Outcome<Self> {
        run(py, || bindings::Geometry::unpacked(&packed.0, bare()), Self)
    }

    fn packed<'py>(&self, py: Python<'py>) -> Array<'py> {
        py.detach(|| self.0.packed()).into_pyarray(py)
    }

    fn dimensions(&self) -> usize {
        self.0.dimensions()
    }

    fn segment_count(&self) -> usize {
        self.0.segment_count()
    }

    fn length(&self, py: Python) -> f64 {
        py.detach(|| self.0.length())
    }

    fn bounds<'py>(&self, py: Python<'py>) -> Array<'py> {
        py.detach(|| self.0.bounds()).into_pyarray(py)
    }

    fn area(&self, py: Python) -> Outcome<f64> {
        run(py, || self.0.area(bare()), |area| area)
    }

    fn info(&self, py: Python) -> String {
        py.detach(|| self.0.info())
    }

    fn commands<'py>(&self, py: Python<'py>) -> Outcome<Array<'py>> {
        array(py, || self.0.commands(bare()))
    }

    fn places<'py>(&self, py: Python<'py>, lookup: &str, values: Numbers) -> Outcome<Array<'py>> {
        array(py, || self.0.places(Lookup::named(lookup), &values.0, bare()))
    }

    fn sample<'py>(&self, py: Python<'py>, call: Call) -> Outcome<Array<'py>> {
        array(py, || self.0.sample(call.0))
    }

    fn crossings<'py>(&self, py: Python<'py>, other: &Self) -> Outcome<Array<'py>> {
        array(py, || self.0.crossings(&other.0, bare()))
    }

    fn y_at<'py>(&self, py: Python<'py>, xs: Numbers) -> Outcome<Array<'py>> {
        array(py, || self.0.y_at(&xs.0, bare()))
    }

    fn flatten<'py>(&self, py: Python<'py>, call: Call) -> Outcome<Array<'py>> {
        array(py, || self.0.flatten(call.0))
    }

    fn between<'py>(&self, py: Python<'py>, start: f64, end: f64) -> Outcome<Array<'py>> {
        array(py, || self.0.between(start, end, bare()))
    }

    fn reversed<'py>(&self, py: Python<'py>) -> Array<'py> {
        py.detach(|| self.0.reversed()).into_pyarray(py)
    }

    fn union(&self, py: Python, other: &Self, call: Call) -> Outcome<Self> {
        run(py, || self.0.union(&other.0, call.0), Self)
    }
}

//! `fairline::bindings`, for PyO3. The Python in `../fairline` is its only user, and `_native.pyi` has its types.

mod call;
mod geometry;
mod outcome;

use pyo3::prelude::*;

/// The system's allocator maps fresh pages for each large array, which takes a third of the time of a long spline.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use fairline::bindings::{self, Language, Stored};
    use pyo3::prelude::*;
    use pyo3::pybacked::PyBackedBytes;

    use crate::call::{Call, Input, Numbers};
    #[pymodule_export]
    use crate::geometry::Geometry;
    #[pymodule_export]
    use crate::outcome::Message;
    use crate::outcome::{Outcome, Output, run};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<PyModule>) -> PyResult<()> {
        fairline::svg::capture_log();
        Ok(())
    }

    #[pyfunction]
    fn path(py: Python, call: Call, input: Input) -> Outcome<String> {
        run(py, || call.0.path(input.0), |text| text)
    }

    #[pyfunction]
    fn spline(py: Python, call: Call, input: Input) -> Outcome<Geometry> {
        run(py, || call.0.spline(input.0), Geometry)
    }

    #[pyfunction]
    fn curve_of_commands(py: Python, rows: Numbers) -> Outcome<Geometry> {
        run(py, || bindings::Call::new(Language::Python).curve_of_commands(&rows.0), Geometry)
    }

    #[pyfunction]
    fn render(py: Python, call: Call, input: Input, is_on_page: bool) -> Outcome<Output> {
        run(py, || call.0.render(input.0, is_on_page), Output::from)
    }

    #[pyfunction]
    fn files_of(py: Python, call: Call, input: Input) -> Outcome<Vec<PathBuf>> {
        run(py, || call.0.files_of(input.0), |files| files)
    }

    #[pyfunction]
    fn text(py: Python, call: Call, words: &str) -> Outcome<Output> {
        run(py, || call.0.text(words), Output::from)
    }

    /// Gives the PNG, and why the test fails if it does.
    #[pyfunction]
    fn golden(
        py: Python,
        call: Call,
        input: Input,
        names: (String, String),
        files: [Option<PyBackedBytes>; 2],
    ) -> Outcome<(Vec<u8>, Option<String>)> {
        let (folder, name) = names;
        let [golden, rules] = files.map(|file| file.map(|bytes| bytes.to_vec()));
        run(py, || call.0.golden(input.0, Stored { folder, name, golden, rules }), |it| (it.png, it.failure))
    }

    #[pyfunction]
    fn file_stem(name: &str) -> String {
        bindings::file_stem(name)
    }

    #[pyfunction]
    fn described(options: &str) -> Vec<(String, String)> {
        bindings::declarations::described(options)
    }

    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| fairline::cli::run(arguments))
    }
}

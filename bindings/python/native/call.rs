//! The arguments of a function. They are copied, since Python may change them once its lock is let go.

use std::path::PathBuf;

use fairline::bindings::{self, Language};
use fairline::files::MemoryFiles;
use numpy::{Element, PyReadonlyArray2, PyReadonlyArray3, PyReadonlyArrayDyn, PyUntypedArrayMethods, ndarray};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::geometry::Geometry;

pub struct Call(pub bindings::Call);
pub struct Input(pub bindings::Input);
/// The elements of an array of floats, row after row.
pub struct Numbers(pub Vec<f64>);

#[derive(FromPyObject)]
enum Form<'py> {
    Numbers(PyReadonlyArray2<'py, f64>),
    Pixels(PyReadonlyArray3<'py, u8>),
    Curve(Bound<'py, Geometry>),
    Bytes(PyBackedBytes, String, Option<PathBuf>),
    File(PathBuf),
}

fn elements<T: Element + Copy, D: ndarray::Dimension>(array: ndarray::ArrayView<T, D>) -> Vec<T> {
    array.as_slice().map_or_else(|| array.iter().copied().collect(), <[T]>::to_vec)
}

impl FromPyObject<'_, '_> for Numbers {
    type Error = PyErr;

    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        Ok(Self(elements(object.extract::<PyReadonlyArrayDyn<f64>>()?.as_array())))
    }
}

impl FromPyObject<'_, '_> for Input {
    type Error = PyErr;

    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        Ok(Self(match object.extract()? {
            Form::Numbers(rows) => bindings::Input::Numbers(elements(rows.as_array()), rows.shape()[1]),
            Form::Pixels(rows) => {
                let [height, width] = [0, 1].map(|axis| u32::try_from(rows.shape()[axis]).unwrap_or(u32::MAX));
                bindings::Input::Pixels(width, height, elements(rows.as_array()))
            }
            Form::Curve(curve) => bindings::Input::Curve(curve.get().0.packed()),
            Form::Bytes(bytes, name, folder) => bindings::Input::Bytes { bytes: bytes.to_vec(), name, folder },
            Form::File(path) => bindings::Input::File(path),
        }))
    }
}

impl FromPyObject<'_, '_> for Call {
    type Error = PyErr;

    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        type Files = Option<Vec<(PathBuf, PyBackedBytes)>>;
        let (options, files, root, others): (_, Files, _, Vec<(String, Input)>) = object.extract()?;
        let with = |files: MemoryFiles, (name, bytes): (PathBuf, PyBackedBytes)| files.with(name, &*bytes);
        let files = files.map(|files| files.into_iter().fold(MemoryFiles::new(), with));
        let others = others.into_iter().map(|(option, input)| (option, input.0)).collect();
        Ok(Self(bindings::Call { language: Language::Python, options, files, root, others }))
    }
}

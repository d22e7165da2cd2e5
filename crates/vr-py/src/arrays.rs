//! NumPy's memory as matrix views, without a copy of the values.

use std::sync::Arc;

use numpy::{Element, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::errors::invalid;

pub(crate) type Vector<'py, T = f64> = PyReadonlyArray1<'py, T>;

/// `vrsgd._records.Buffers`.
#[derive(FromPyObject)]
pub(crate) enum Matrix<'py> {
    Dense64(PyReadonlyArray2<'py, f64>),
    Dense32(PyReadonlyArray2<'py, f32>),
    Sparse64(Pattern, Vector<'py, f64>),
    Sparse32(Pattern, Vector<'py, f32>),
}

/// Where a sparse matrix has its entries.
///
/// It is a copy. The kernels trust indices that were checked once, and another Python thread could
/// change borrowed ones during a fit.
#[derive(Clone)]
pub(crate) struct Pattern {
    pub(crate) by_columns: bool,
    /// The number of columns of CSR, or of rows of CSC.
    pub(crate) extent: usize,
    pub(crate) offsets: Arc<[usize]>,
    pub(crate) indices: Arc<[u32]>,
}

/// A [`Pattern`] that is copied once for many calls.
#[pyclass(frozen)]
pub(crate) struct KeptPattern(Pattern);

#[pymethods]
impl KeptPattern {
    #[new]
    fn new(pattern: Pattern) -> Self {
        Self(pattern)
    }
}

/// Each type of index would compile every solver again, so the copy has just one.
#[derive(FromPyObject)]
enum Indices<'py> {
    Short(Vector<'py, i32>),
    Long(Vector<'py, i64>),
}

impl<'py> FromPyObject<'_, 'py> for Pattern {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(kept) = object.cast::<KeptPattern>() {
            return Ok(kept.get().0.clone());
        }
        let (by_columns, extent, offsets, indices): (_, _, Vector<'_, usize>, _) =
            object.extract()?;
        // An index that is out of range must not wrap into it.
        let narrow = |index: i64| u32::try_from(index).unwrap_or(u32::MAX);
        let indices = match indices {
            Indices::Short(all) => all.as_slice()?.iter().map(|&j| narrow(j.into())).collect(),
            Indices::Long(all) => all.as_slice()?.iter().map(|&j| narrow(j)).collect(),
        };
        Ok(Self { by_columns, extent, offsets: offsets.as_slice()?.into(), indices })
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Layout<'a> {
    RowMajor(usize, usize),
    ColumnMajor(usize, usize),
    Sparse(&'a Pattern),
}

/// A [`Matrix`] that may be used without the GIL.
#[derive(Clone, Copy)]
pub(crate) enum Slices<'a> {
    Double(Layout<'a>, &'a [f64]),
    Single(Layout<'a>, &'a [f32]),
}

impl Matrix<'_> {
    pub(crate) fn slices(&self) -> PyResult<Slices<'_>> {
        Ok(match self {
            Self::Dense64(x) => Slices::Double(layout_of(x)?, x.as_slice()?),
            Self::Dense32(x) => Slices::Single(layout_of(x)?, x.as_slice()?),
            Self::Sparse64(pattern, x) => Slices::Double(Layout::Sparse(pattern), x.as_slice()?),
            Self::Sparse32(pattern, x) => Slices::Single(Layout::Sparse(pattern), x.as_slice()?),
        })
    }
}

fn layout_of<T: Element>(array: &PyReadonlyArray2<'_, T>) -> PyResult<Layout<'static>> {
    match *array.shape() {
        [n, d] if array.is_c_contiguous() => Ok(Layout::RowMajor(n, d)),
        [n, d] if array.is_fortran_contiguous() => Ok(Layout::ColumnMajor(n, d)),
        _ => Err(invalid("X is in neither C nor Fortran order")),
    }
}

pub(crate) fn optional_slice<'a>(vector: &'a Option<Vector<'_>>) -> PyResult<Option<&'a [f64]>> {
    Ok(vector.as_ref().map(|vector| vector.as_slice()).transpose()?)
}

/// Validates `slices`, and evaluates `body` with `view` as a reference to their view.
macro_rules! with_view {
    ($slices:expr, |$view:ident| $body:expr) => {
        match $slices {
            $crate::arrays::Slices::Double(layout, x) => with_view!(layout, x, |$view| $body),
            $crate::arrays::Slices::Single(layout, x) => with_view!(layout, x, |$view| $body),
        }
    };
    ($layout:expr, $values:expr, |$view:ident| $body:expr) => {{
        use vr_core::{ColumnMajorView, CscView, CsrView, DenseView};
        use $crate::arrays::{Layout, Pattern};
        use $crate::errors::of_matrix;
        match $layout {
            Layout::RowMajor(n, d) => {
                let $view = &DenseView::new(n, d, $values).map_err(of_matrix)?;
                $body
            }
            Layout::ColumnMajor(n, d) => {
                let $view = &ColumnMajorView::new(n, d, $values).map_err(of_matrix)?;
                $body
            }
            Layout::Sparse(Pattern { by_columns: false, extent, offsets, indices }) => {
                let $view = &CsrView::new(*extent, offsets, indices, $values).map_err(of_matrix)?;
                $body
            }
            Layout::Sparse(Pattern { by_columns: true, extent, offsets, indices }) => {
                let $view = &CscView::new(*extent, offsets, indices, $values).map_err(of_matrix)?;
                $body
            }
        }
    }};
}
pub(crate) use with_view;

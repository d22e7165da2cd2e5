//! The types of a matrix's values and indices.

use std::fmt::Debug;

/// A stored value: `f64` or `f32`.
pub trait Real: Copy + Into<f64> + Debug + Send + Sync + sealed::Sealed + 'static {}

impl Real for f64 {}
impl Real for f32 {}

/// A stored column index: `u32`, `i32`, `i64` or `usize`.
pub trait ColumnIndex: Copy + Debug + Send + Sync + sealed::Sealed + 'static {
    /// The index as a position. A negative one wraps to beyond any width.
    fn position(self) -> usize;
}

macro_rules! column_index {
    ($($integer:ty),*) => {$(
        impl ColumnIndex for $integer {
            #[inline(always)]
            fn position(self) -> usize {
                self as usize
            }
        }
    )*};
}
column_index!(u32, i32, i64, usize);

mod sealed {
    use pulp::bytemuck::Pod;

    /// The kernels skip bounds checks, which is sound only for conversions that they know.
    pub trait Sealed: Pod {}
    impl Sealed for f64 {}
    impl Sealed for f32 {}
    impl Sealed for u32 {}
    impl Sealed for i32 {}
    impl Sealed for i64 {}
    impl Sealed for usize {}
}

//! Where a step keeps its few numbers.

pub(crate) trait Buffers {
    type Of<T: Copy + Default>: AsMut<[T]> + Default;

    fn collect<T: Copy + Default>(items: impl Iterator<Item = T>) -> Self::Of<T>;
}

/// For one row a step and one score. The loops over them vanish, and the numbers stay in registers.
pub(crate) struct Single;

/// For any batch and any number of scores.
pub(crate) struct Several;

impl Buffers for Single {
    type Of<T: Copy + Default> = [T; 1];

    fn collect<T: Copy + Default>(mut items: impl Iterator<Item = T>) -> [T; 1] {
        [items.next().unwrap_or_default()]
    }
}

impl Buffers for Several {
    type Of<T: Copy + Default> = Vec<T>;

    fn collect<T: Copy + Default>(items: impl Iterator<Item = T>) -> Vec<T> {
        items.collect()
    }
}

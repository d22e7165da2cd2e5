//! One place in each algorithm for the values that were found by experiment.

/// Declares a module's `struct Tuning`, and `TUNING` with these values.
macro_rules! tuning {
    ($($(#[$reason:meta])* $name:ident: $kind:ty = $value:expr,)*) => {
        struct Tuning {
            $($(#[$reason])* $name: $kind,)*
        }

        const TUNING: Tuning = Tuning { $($name: $value,)* };
    };
}

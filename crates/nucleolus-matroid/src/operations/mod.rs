//! Matroids built from other matroids. Each takes its parts by value, by reference or boxed.

mod dual;
mod minor;
mod truncation;
mod union;

pub use dual::Dual;
pub use minor::Minor;
pub use truncation::Truncation;
pub use union::Union;

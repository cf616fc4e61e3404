//! Certificates, and the checker that both [`solve`](crate::solve) and [`verify`] rely on.

mod audit;
mod certificate;
mod flaw;
mod verify;

pub(crate) use audit::{Audit, Verdict};
pub use certificate::{Certificate, Level, WeightedCoalition};
pub use flaw::Flaw;
pub use verify::verify;

//! The Maschler–Peleg–Shapley (MPS) scheme, exact and proved, for any [`Game`] with a non-zero
//! oracle. It knows no particular game; `nucleolus-games` has those.
//!
//! [`solve`] finds the allocation and a [`Certificate`], and [`verify`] checks a certificate
//! without an LP solver. Floating point only suggests which coalitions matter in each round.
//! Their weights, the excess levels and the allocation are computed exactly, and nothing is
//! returned before the checker behind [`verify`] has accepted it.
//!
//! ```
//! use nucleolus_exact::{Coalition, Rational};
//! use nucleolus_mps::{Error, Game, Options, Query, Reply, solve};
//!
//! /// Player 0 owns a left glove, players 1 and 2 a right one each. A pair is worth 1.
//! struct Gloves;
//!
//! impl Game for Gloves {
//!     fn players(&self) -> usize {
//!         3
//!     }
//!     fn worth(&self, s: &Coalition) -> Result<Rational, Error> {
//!         Ok(u8::from(s.contains(0) && s.len() > 1).into())
//!     }
//!     fn separate(&self, query: &Query) -> Result<Vec<Reply>, Error> {
//!         let open = (1..8).map(Coalition::from_mask).filter(|s| query.is_open(s));
//!         open.map(|s| Ok(Reply::new(s.clone(), self.worth(&s)?))).collect()
//!     }
//! }
//!
//! assert_eq!(solve(&Gloves, &Options::new())?.allocation(), [1, 0, 0]);
//! # Ok::<(), Error>(())
//! ```

pub mod approximate;
mod driver;
mod error;
mod exact;
mod game;
mod highs;
mod known;
mod least_excess;
mod linear_program;
mod options;
mod oracle_check;
mod pool;
mod proof;
mod query;
mod search;
mod shortcuts;
mod signed;
mod solution;
mod solve;

pub use error::{Error, OracleFault};
pub use game::{Game, Reply, Sense};
pub use known::{Deduction, Equation};
pub use least_excess::{Objection, least_excess, objection};
pub use linear_program::{LinearProgram, Optimum};
pub use options::{Concept, Goal, Method, Options, Total};
pub use oracle_check::{Counterexample, check_oracle};
pub use proof::{Certificate, Flaw, Level, WeightedCoalition, verify};
pub use query::{IntegralQuery, Query};
pub use shortcuts::Shortcuts;
pub use solution::{Counters, LeastCore, Progress, Solution};
pub use solve::{least_core, solve};

//! What a file cannot say for itself.

use nucleolus_exact::Rational;
use nucleolus_games::Order;
use nucleolus_mps::Sense;

use crate::GameKind;

/// What a file other than JSON cannot say for itself. Each setting is one option of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The type of game (`--type`).
    pub kind: Option<GameKind>,
    /// Whether a table holds values or costs (`--cost`).
    pub sense: Option<Sense>,
    /// The order of a bare vector (`--order`).
    pub order: Option<Order>,
    /// The quota of a voting game (`--quota`).
    pub quota: Option<Rational>,
    /// The estate of a bankruptcy game (`--estate`).
    pub estate: Option<Rational>,
    /// How many partners each vertex of a matching game may take (`--capacity`).
    pub capacity: Option<usize>,
    /// The vertices whose capacity differs from that (`--capacities`).
    pub capacities: Vec<(String, usize)>,
}

impl ReadOptions {
    /// No settings.
    pub fn new() -> Self {
        Self::default()
    }
}

//! What to compute, and how.

use std::fmt;
use std::sync::Arc;

use nucleolus_exact::{Cancel, NumberError, Rational, ToRational, as_text};
use serde::{Deserialize, Serialize};

use crate::Progress;

/// Which allocation to compute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Concept {
    /// The lexicographically greatest sorted excesses among the imputations: the allocations in
    /// which nobody gets less, or pays more, than alone.
    #[default]
    Nucleolus,
    /// The same among all allocations of the total.
    Prenucleolus,
    /// As [`Nucleolus`](Self::Nucleolus), with each excess divided by the coalition's size.
    PerCapita,
}

impl Concept {
    /// Whether the answer must be an imputation.
    pub fn is_individually_rational(self) -> bool {
        self != Self::Prenucleolus
    }

    /// What the excess of a coalition of this size is divided by.
    pub fn divisor(self, size: usize) -> usize {
        if self == Self::PerCapita { size } else { 1 }
    }
}

impl fmt::Display for Concept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Nucleolus => "nucleolus",
            Self::Prenucleolus => "prenucleolus",
            Self::PerCapita => "per-capita nucleolus",
        })
    }
}

/// How much is shared out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Total {
    /// The worth of all players together.
    #[default]
    Grand,
    /// This amount.
    Fixed(#[serde(with = "as_text")] Rational),
    /// The least total, or for costs the greatest, that leaves no coalition a negative excess.
    Happy,
}

impl Total {
    /// [`Total::Fixed`] from an integer, a float or a text such as `"7/2"`.
    pub fn fixed(amount: impl ToRational) -> Result<Self, NumberError> {
        amount.to_rational().map(Self::Fixed)
    }
}

impl fmt::Display for Total {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grand => f.pad("grand"),
            Self::Fixed(amount) => amount.fmt(f),
            Self::Happy => f.pad("happy"),
        }
    }
}

/// A concept and a total, which together define one allocation for each game.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Goal {
    /// Which allocation.
    pub concept: Concept,
    /// Of how much.
    pub total: Total,
}

impl Goal {
    /// This concept, for this total.
    pub fn new(concept: Concept, total: Total) -> Self {
        Self { concept, total }
    }

    /// Whether this is the nucleolus or prenucleolus of the grand coalition's worth, which is
    /// what most closed forms describe.
    pub fn is_classic(&self) -> bool {
        matches!(self.concept, Concept::Nucleolus | Concept::Prenucleolus)
            && self.total == Total::Grand
    }
}

/// Whether the game's shortcuts may be used. The answer is the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Use the game's [shortcuts](crate::Game::shortcuts).
    #[default]
    Auto,
    /// Run the plain MPS scheme over the non-zero oracle.
    Mps,
}

type Observer = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The settings of [`solve`](crate::solve). The default is the nucleolus of the grand coalition's
/// worth.
///
/// ```
/// use nucleolus_mps::{Concept, Options, Total};
///
/// let options = Options::new().concept(Concept::PerCapita).total(Total::Happy);
/// assert!(!options.goal().is_classic());
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) goal: Goal,
    pub(crate) method: Method,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) observer: Option<Observer>,
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the concept.
    pub fn concept(mut self, concept: Concept) -> Self {
        self.goal.concept = concept;
        self
    }

    /// Sets the total.
    pub fn total(mut self, total: Total) -> Self {
        self.goal.total = total;
        self
    }

    /// Sets the method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Stops the run with [`Error::Cancelled`](crate::Error::Cancelled) once `cancel` is raised.
    /// Without this, the run obeys the [current](Cancel::current) signal.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel: Some(cancel), ..self }
    }

    /// Calls `observer` before each oracle call and after each round.
    pub fn on_progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// The concept and the total.
    pub fn goal(&self) -> &Goal {
        &self.goal
    }
}

impl From<Goal> for Options {
    fn from(goal: Goal) -> Self {
        Self { goal, ..Self::default() }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Options");
        fields
            .field("goal", &self.goal)
            .field("method", &self.method)
            .field("cancel", &self.cancel);
        fields.finish_non_exhaustive()
    }
}

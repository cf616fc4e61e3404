//! The unhappiest coalition of a given allocation.

use nucleolus_exact::{Coalition, Integer, Label, Rational, ScaledVector, as_text};
use serde::{Deserialize, Serialize};

use crate::signed::{Effort, Signed, excess};
use crate::{Concept, Error, Game, Options};

/// A coalition and its excess, per head if the concept is [`Concept::PerCapita`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Objection {
    /// The coalition.
    pub coalition: Coalition,
    /// Its excess. Negative means that it would do better alone.
    #[serde(with = "as_text")]
    pub excess: Rational,
}

/// A coalition of least excess at `allocation`, among all but the empty and the grand one. With
/// one player there is none.
///
/// It takes one oracle call, or for [`Concept::PerCapita`] a few steps of Dinkelbach's method.
pub fn least_excess(
    game: &dyn Game,
    allocation: &[Rational],
    concept: Concept,
) -> Result<Option<Objection>, Error> {
    Error::check_length("payoffs", allocation.len(), game.players())?;
    Signed::run(game, &Options::new(), |game| {
        let (allocation, alone) = (game.orient(allocation.to_vec()), game.alone()?);
        unhappiest(game, concept, &allocation, &alone)
    })
}

/// Labels that sum to zero only on the empty and the grand coalition.
pub(crate) fn proper_labels(players: usize) -> Vec<Label> {
    let mut labels = vec![Integer::from(1); players];
    labels[0] -= players;
    Label::exact(labels)
}

pub(crate) fn unhappiest(
    game: &mut Signed<'_>,
    concept: Concept,
    allocation: &[Rational],
    alone: &[Rational],
) -> Result<Option<Objection>, Error> {
    let singles = allocation.iter().zip(alone).map(|(y, v)| Rational::from(y - v)).zip(0..);
    let Some((least, player)) = singles.min().filter(|_| game.players > 1) else { return Ok(None) };
    let mut best = Objection { coalition: Coalition::from([player]), excess: least };
    let (point, labels) = (ScaledVector::new(allocation), proper_labels(game.players));
    loop {
        let replies =
            game.separate(Effort::Exact, concept, point.clone(), &labels, best.excess.clone())?;
        let Some(reply) = replies.into_iter().min_by_key(|reply| excess(concept, &point, reply))
        else {
            break;
        };
        if excess(concept, &point, &reply) >= best.excess {
            break;
        }
        let actual = game.value(&reply.coalition)?;
        if actual < reply.worth {
            return Err(game.wrong_worth(reply, actual));
        }
        let reply = crate::Reply { worth: actual, ..reply };
        best = Objection { excess: excess(concept, &point, &reply), coalition: reply.coalition };
        if concept != Concept::PerCapita {
            break;
        }
    }
    Ok(Some(best))
}

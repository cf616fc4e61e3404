//! Games whose excess is a submodular function of the coalition.

mod black_box;
mod coverage;

pub use black_box::ConvexGame;
pub use coverage::CoverageGame;

use nucleolus_exact::{Coalition, Rational, ScaledVector};
use nucleolus_mps::{Error, Game, Query, Reply, Shortcuts};
use nucleolus_submodular::{NonZeroSearch, Submodular};

use crate::GameError;

/// The oracle of a game whose excess at the query, times `scale`, is `excess`. Minimisations are
/// kept for as long as the payoffs stay the same.
fn separate(
    game: &dyn Game,
    excess: &dyn Submodular,
    scale: &Rational,
    query: &Query<'_>,
) -> Result<Vec<Reply>, Error> {
    let kept =
        query.recall::<(ScaledVector, NonZeroSearch)>().filter(|kept| kept.0 == *query.point());
    let (point, mut search) = kept.unwrap_or_else(|| (query.point().clone(), NonZeroSearch::new()));
    let found = search
        .run(excess, query.labels(), Some(&(scale.clone() * query.cutoff())))
        .map_err(GameError::from)?;
    query.remember((point, search));
    query.replies(game, found.into_iter().map(|minimum| minimum.set))
}

/// Everybody but one player, for each player. With the single players these often decide a convex
/// game.
fn complements(game: &dyn Game) -> Result<Shortcuts, Error> {
    let others =
        (0..game.players()).map(|player| Coalition::from([player]).complement(game.players()));
    let replies =
        others.map(|coalition| game.worth(&coalition).map(|worth| Reply::new(coalition, worth)));
    Ok(Shortcuts::new().coalitions(replies.collect::<Result<Vec<_>, _>>()?).sufficient(true))
}

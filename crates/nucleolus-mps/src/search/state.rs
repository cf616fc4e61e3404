//! What the search keeps between rounds.

use nucleolus_exact::{Fraction, Rational, ScaledVector};

use super::chart::{Chart, Point};
use super::hint::{Hint, Vertex};
use super::phases::{self, Need};
use super::probe::{Probe, TOLERANCE};
use super::rows::{Lens, Rows};
use super::scale::Scale;
use super::zoom;
use crate::error::Error;
use crate::exact::{Corner, Pool, Round, RowId};
use crate::game::{Effort, Shortcuts, Signed, excess};
use crate::settings::Concept;

/// What the search carries from round to round.
pub(crate) struct Search {
    scale: Scale,
    rows: Rows,
    /// The payoffs with the greatest least excess seen, and that excess.
    best: Point,
    /// Whether to ask the oracle, or to rely on the pool.
    consult: bool,
}

impl Search {
    /// Picks a starting point, and asks the oracle there to learn the size of the game's numbers.
    pub(crate) fn new(
        game: &mut Signed<'_>,
        pool: &mut Pool,
        shortcuts: &Shortcuts,
        round: Round<'_>,
    ) -> Result<Self, Error> {
        let n = game.players;
        let total: Rational = round.settled.point(|_| Fraction::ZERO).into_iter().sum();
        let guess = shortcuts.point.clone();
        let guess =
            guess.unwrap_or_else(|| pool.rows()[..n].iter().map(|row| row.worth.clone()).collect());
        let share = (total - guess.iter().sum::<Rational>()) / n;
        let start = round.settled.point(|player| (guess[player].clone() + &share).into());

        let point = ScaledVector::new(&start);
        let typical = Rational::from((point.magnitude(), point.denominator().clone() * n));
        if !shortcuts.sufficient {
            let cutoff = pool.rows()[..n]
                .iter()
                .map(|row| excess(round.concept, &point, row))
                .max()
                .unwrap_or_default();
            let labels = round.settled.random_labels(0);
            for reply in
                game.separate(Effort::Suggest, round.concept, point.clone(), &labels, cutoff)?
            {
                pool.add(game, reply)?;
            }
        }
        let proper = pool.rows().iter().filter(|row| !row.coalition.is_empty());
        let typical =
            proper.map(|row| -excess(Concept::PerCapita, &point, row)).fold(typical, Ord::max);
        let scale = Scale::of(&typical);
        let best = Point {
            payoffs: start.iter().map(|y| scale.float(y)).collect(),
            level: f64::NEG_INFINITY,
        };
        Ok(Self { scale, rows: Rows::default(), best, consult: !shortcuts.sufficient })
    }

    /// Starts again from the pool, after rounds have been undone.
    pub(crate) fn forget_rounds(&mut self) {
        (self.rows, self.consult) = (Rows::default(), true);
    }

    /// Whether a difference in excess is well above the search's tolerance.
    pub(crate) fn can_see(&self, difference: &Rational) -> bool {
        self.scale.float(difference) > 10.0 * TOLERANCE
    }

    /// A simple fraction near what `player` gets at the best point.
    pub(crate) fn simple_payoff(&self, player: usize) -> Fraction {
        self.scale.simple(self.best.payoffs[player], TOLERANCE).into()
    }

    /// Searches for the rows that decide `round`.
    pub(crate) fn round(
        &mut self,
        game: &mut Signed<'_>,
        pool: &mut Pool,
        round: Round<'_>,
    ) -> Result<Hint, Error> {
        phases::run(&mut self.probe(game, pool, round), Need::Anything)
    }

    /// Searches for an optimal basis of `round`.
    pub(crate) fn vertex(
        &mut self,
        game: &mut Signed<'_>,
        pool: &mut Pool,
        round: Round<'_>,
    ) -> Result<Vertex, Error> {
        Ok(match phases::run(&mut self.probe(game, pool, round), Need::Vertex)? {
            Hint::Vertex(vertex) => vertex,
            Hint::Family(_) => Vertex::default(),
        })
    }

    /// Searches for an optimal basis close to `corner`. It is empty if floating point failed.
    pub(crate) fn zoom(
        &mut self,
        game: &mut Signed<'_>,
        pool: &mut Pool,
        round: Round<'_>,
        corner: &Corner,
    ) -> Result<Vec<RowId>, Error> {
        zoom::run(&mut self.probe(game, pool, round), corner)
    }

    /// Moves the rows and the best point to the coordinates of `round`.
    fn probe<'a, 'g, 'r>(
        &'a mut self,
        game: &'a mut Signed<'g>,
        pool: &'a mut Pool,
        round: Round<'r>,
    ) -> Probe<'a, 'g, 'r> {
        let mut lens =
            Lens { round, chart: Chart::new(round.settled, self.scale), scale: self.scale };
        self.rows.refresh(&mut lens, pool);
        lens.chart.complete(&mut self.best.payoffs);
        self.best.level = f64::NEG_INFINITY;
        let labels = self.consult.then(|| round.settled.random_labels(game.counters.rounds));
        Probe { game, pool, lens, labels, rows: &mut self.rows, best: &mut self.best }
    }
}

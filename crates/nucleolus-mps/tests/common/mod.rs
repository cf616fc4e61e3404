//! A table game with the simplest possible oracle.

use nucleolus_exact::{Coalition, Rational};
use nucleolus_mps::{Error, Game, Query, Reply, Sense};

#[derive(Clone, Debug)]
pub(crate) struct Listed {
    pub(crate) sense: Sense,
    /// The worth of mask m is at index m − 1.
    pub(crate) worths: Vec<Rational>,
}

impl Listed {
    pub(crate) fn values(worths: impl IntoIterator<Item: Into<Rational>>) -> Self {
        Self { sense: Sense::Value, worths: worths.into_iter().map(Into::into).collect() }
    }
}

impl Game for Listed {
    fn players(&self) -> usize {
        (self.worths.len() + 1).ilog2() as usize
    }

    fn sense(&self) -> Sense {
        self.sense
    }

    fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
        Ok(self.worths[coalition.to_mask().unwrap() as usize - 1].clone())
    }

    fn separate(&self, query: &Query) -> Result<Vec<Reply>, Error> {
        let all = (1..)
            .zip(&self.worths)
            .map(|(mask, worth)| Reply::new(Coalition::from_mask(mask), worth));
        let excess = |reply: &Reply| {
            self.sense.excess(query.point().sum_over(&reply.coalition), &reply.worth)
        };
        let best = all.filter(|reply| query.is_open(&reply.coalition)).min_by_key(excess);
        Ok(best.into_iter().filter(|reply| excess(reply) < *query.cutoff()).collect())
    }
}

//! Minimisation over the sets whose labels do not sum to zero.

use std::collections::BTreeMap;

use nucleolus_exact::{Cancel, Coalition, Group, Rational, ShapeError, ensure_room};
use rayon::prelude::*;

use crate::{Error, Minimum, Submodular};

/// A set of least value among those whose labels do not sum to zero, if there is one.
///
/// Goemans and Ramakrishnan show that the whole ground set is such a set, or the smallest
/// minimiser among the sets that hold s and not t, for some pair s, t. That takes n² minimisations;
/// [`NonZeroSearch`] says why about n are usually enough.
///
/// The [crate documentation](crate) has an example.
pub fn minimize_non_zero<L: Group>(
    function: &dyn Submodular,
    labels: &[L],
) -> Result<Option<Minimum>, Error> {
    Ok(NonZeroSearch::new().run(function, labels, None)?.into_iter().next())
}

/// The minimisations done so far on one function, for use with further labels.
///
/// The known sets that beat the best non-zero one cut the labelled elements into atoms. Around
/// each atom runs a cycle of pairs (s, t). A set that splits the atom holds some s and not its t,
/// so minimising over those pairs either finds a further such set or shows that there is none. If
/// in the end every atom has label zero, no better non-zero set exists. Otherwise one pair per two
/// atoms completes the sweep of Goemans and Ramakrishnan. Pairs are minimised in parallel.
///
/// ```
/// use nucleolus_submodular::{FromFn, NonZeroSearch};
///
/// let size = FromFn::new(3, |set| set.len());
/// let mut search = NonZeroSearch::new();
/// assert_eq!(search.run(&size, &[0, 0, 1], None)?[0].set, [2].into());
/// assert_eq!(search.run(&size, &[0, 5, 0], None)?[0].set, [1].into());
/// # Ok::<(), nucleolus_submodular::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NonZeroSearch {
    pairs: BTreeMap<(usize, usize), Known>,
}

#[derive(Clone, Debug)]
enum Known {
    Exactly(Minimum),
    AtLeast(Rational),
}

impl NonZeroSearch {
    /// A search that knows nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Non-zero sets whose values are `below` the given one, an optimal one first. Every call must
    /// be about the same function.
    pub fn run<L: Group>(
        &mut self,
        function: &dyn Submodular,
        labels: &[L],
        below: Option<&Rational>,
    ) -> Result<Vec<Minimum>, Error> {
        let n = function.elements();
        ShapeError::check_length("labels", labels.len(), n)?;
        ensure_room(labels)?;
        let whole = Minimum::new(Coalition::full(n), function.value(&Coalition::full(n))?);
        // A second call suggests more to come with higher bounds, so it asks for true minima.
        let is_first = self.pairs.is_empty();
        let (labelled, unlabelled): (Vec<_>, Vec<_>) =
            (0..n).partition(|&element| !labels[element].is_zero());
        loop {
            let mut known: Vec<_> =
                self.pairs.values().filter_map(Known::minimum).chain([&whole]).collect();
            known.retain(|minimum| below.is_none_or(|below| minimum.value < *below));
            known.sort_unstable();
            known.dedup();
            let is_non_zero = |minimum: &&Minimum| !L::sum_over(labels, &minimum.set).is_zero();
            let bar = known.iter().copied().find(is_non_zero).map(|best| &best.value).or(below);

            let atoms = atoms(
                &labelled,
                known
                    .iter()
                    .take_while(|minimum| bar.is_none_or(|bar| minimum.value < *bar))
                    .map(|m| &m.set),
            );
            let cycles = atoms
                .iter()
                .flat_map(|atom| atom.iter().copied().zip(atom.iter().copied().cycle().skip(1)));
            let is_needed = |pair: &(usize, usize)| {
                pair.0 != pair.1 && !self.pairs.get(pair).is_some_and(|known| known.decides(bar))
            };
            let mut needed: Vec<_> = cycles.filter(is_needed).collect();
            if needed.is_empty()
                && atoms.iter().any(|atom| !L::sum_over(labels, atom.iter().copied()).is_zero())
            {
                let leaders = || atoms.iter().map(|atom| atom[0]).chain(unlabelled.iter().copied());
                needed = leaders()
                    .flat_map(|s| leaders().map(move |t| (s, t)))
                    .filter(is_needed)
                    .collect();
            }
            if needed.is_empty() {
                return Ok(known.into_iter().filter(is_non_zero).cloned().collect());
            }

            let (bound, cancel) = (bar.filter(|_| is_first).cloned(), Cancel::current());
            let minimize = |&(s, t): &(usize, usize)| {
                let minimum = cancel.scope(|| {
                    function.minimize_between(&[s].into(), &[t].into(), bound.as_ref())
                })?;
                minimum
                    .map(Known::Exactly)
                    .or(bound.clone().map(Known::AtLeast))
                    .ok_or(Error::Unsteady)
            };
            let results: Vec<_> = needed.par_iter().with_min_len(4).map(minimize).collect();
            for (pair, result) in needed.into_iter().zip(results) {
                self.pairs.insert(pair, result?);
            }
        }
    }
}

impl Known {
    fn minimum(&self) -> Option<&Minimum> {
        if let Self::Exactly(minimum) = self { Some(minimum) } else { None }
    }

    fn decides(&self, bar: Option<&Rational>) -> bool {
        match self {
            Self::Exactly(_) => true,
            Self::AtLeast(bound) => bar.is_some_and(|bar| bound >= bar),
        }
    }
}

/// The classes of `elements` that none of `sets` splits.
fn atoms<'a>(elements: &[usize], sets: impl Iterator<Item = &'a Coalition>) -> Vec<Vec<usize>> {
    let mut atoms = vec![elements.to_vec()];
    for set in sets {
        for index in 0..atoms.len() {
            let atom = &mut atoms[index];
            if atom.iter().any(|&element| set.contains(element) != set.contains(atom[0])) {
                let inside = atom.extract_if(.., |element| set.contains(*element)).collect();
                atoms.push(inside);
            }
        }
    }
    atoms
}

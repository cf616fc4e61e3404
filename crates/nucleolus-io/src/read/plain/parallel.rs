//! Handing out blocks to threads and joining their numbers in order.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use nucleolus_games::{TableGame, Worths};
use rayon::prelude::*;

use super::block;
use super::source::Source;
use crate::ReadError;

/// The numbers in `source`, or `None` if it holds anything but numbers and `separator`.
pub(in crate::read) fn read_numbers(
    source: impl Source,
    separator: u8,
) -> Result<Option<Worths>, ReadError> {
    let blocks = Mutex::new(Blocks { source, count: 0, ended: false });
    let joined = Mutex::new(Joined::default());
    // Says whether the blocks that it took were all plain.
    let work = |most: usize| -> Result<bool, ReadError> {
        let (mut buffer, mut scratch) = (Vec::new(), Vec::new());
        let mut step = || -> Result<Option<bool>, ReadError> {
            let Some((number, text)) = lock(&blocks).next(separator, &mut buffer)? else {
                return Ok(None);
            };
            let parsed =
                text.ends_with(&[separator]).then(|| block::parse(text, separator, &mut scratch));
            let Some(worths) = parsed.flatten() else { return Ok(Some(false)) };
            lock(&joined).add(number, worths).map(|()| Some(true))
        };
        let trouble =
            std::iter::from_fn(|| step().transpose()).take(most).find(|step| *step != Ok(true));
        lock(&blocks).ended |= trouble.is_some();
        trouble.unwrap_or(Ok(true))
    };
    // The first block alone tells whether other threads are worth waking.
    let mut outcomes = vec![work(1)];
    if !lock(&blocks).ended {
        outcomes =
            (0..rayon::current_num_threads()).into_par_iter().map(|_| work(usize::MAX)).collect();
    }
    let plain = outcomes.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().all(|plain| plain);
    Ok(plain.then(|| std::mem::take(&mut lock(&joined).worths)))
}

/// The locks are held for microseconds, while waking a core of a busy virtual machine can take
/// milliseconds. So a thread keeps trying for a while before it sleeps.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    const TRIES: usize = 10_000;
    let prompt =
        (0..TRIES).find_map(|_| mutex.try_lock().inspect_err(|_| std::hint::spin_loop()).ok());
    prompt.unwrap_or_else(|| mutex.lock().unwrap_or_else(PoisonError::into_inner))
}

struct Blocks<S> {
    source: S,
    count: usize,
    ended: bool,
}

impl<S: Source> Blocks<S> {
    /// The next block and its number.
    fn next<'a>(
        &mut self,
        separator: u8,
        buffer: &'a mut Vec<u8>,
    ) -> std::io::Result<Option<(usize, &'a [u8])>>
    where
        S: 'a,
    {
        if self.ended {
            return Ok(None);
        }
        let (mut text, is_last) = self.source.block(separator, buffer)?;
        if self.count == 0 {
            text = text.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(text);
        }
        (self.count, self.ended) = (self.count + 1, is_last);
        Ok(Some((self.count - 1, text)))
    }
}

#[derive(Default)]
struct Joined {
    worths: Worths,
    next: usize,
    /// Blocks that were parsed before an earlier one.
    early: BTreeMap<usize, Worths>,
}

impl Joined {
    fn add(&mut self, number: usize, worths: Worths) -> Result<(), ReadError> {
        self.early.insert(number, worths);
        while let Some(worths) = self.early.remove(&self.next) {
            let length = self.worths.len() + worths.len();
            TableGame::check_players((length + 1).next_power_of_two().ilog2() as usize)?;
            self.worths.append(worths);
            self.next += 1;
        }
        Ok(())
    }
}

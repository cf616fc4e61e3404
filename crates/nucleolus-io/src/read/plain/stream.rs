//! Handing out blocks of a stream and joining their numbers in order.

use std::collections::BTreeMap;
use std::io::Read;
use std::sync::{Mutex, MutexGuard, PoisonError};

use nucleolus_games::{TableGame, Worths};
use rayon::prelude::*;

use super::block;
use crate::ReadError;

/// Small enough that a block and its numbers stay in cache.
const BLOCK: usize = 1 << 16;

/// The numbers in `source`, or `None` if it holds anything but numbers and `separator`.
pub(in crate::read) fn read_numbers(
    source: impl Read + Send,
    separator: u8,
) -> Result<Option<Worths>, ReadError> {
    let blocks =
        Mutex::new(Blocks { source, separator, carried: Vec::new(), count: 0, ended: false });
    let joined = Mutex::new(Joined::default());
    // Says whether the blocks that it took were all plain.
    let work = |most: usize| -> Result<bool, ReadError> {
        let (mut text, mut scratch) = (Vec::new(), Vec::new());
        let mut step = || -> Result<Option<bool>, ReadError> {
            let Some(number) = lock(&blocks).next(&mut text)? else { return Ok(None) };
            let parsed =
                text.ends_with(&[separator]).then(|| block::parse(&text, separator, &mut scratch));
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

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Blocks<R> {
    source: R,
    separator: u8,
    /// The start of a number that the last block cut through.
    carried: Vec<u8>,
    count: usize,
    ended: bool,
}

impl<R: Read> Blocks<R> {
    /// Fills `text` with the next block and returns its number. The block ends in a separator
    /// unless there is none in it.
    fn next(&mut self, text: &mut Vec<u8>) -> std::io::Result<Option<usize>> {
        if self.ended {
            return Ok(None);
        }
        text.clear();
        text.reserve(self.carried.len() + BLOCK + 1);
        text.append(&mut self.carried);
        self.ended = self.source.by_ref().take(BLOCK as u64).read_to_end(text)? < BLOCK;
        if self.count == 0 && text.starts_with(b"\xEF\xBB\xBF") {
            text.drain(..3);
        }
        if self.ended {
            text.push(self.separator);
        } else if let Some(end) = memchr::memrchr(self.separator, text) {
            self.carried.extend(text.drain(end + 1..));
        }
        self.count += 1;
        Ok(Some(self.count - 1))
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

//! The progress bar, the time limit and Ctrl-C.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use nucleolus::exact::Cancelled;
use nucleolus::mps::Progress;
use nucleolus::prelude::{Cancel, Options};

use crate::failure::{Failure, Status};

const TICK: Duration = Duration::from_millis(50);

/// The bar appears after this many ticks, so that short runs show none.
const TICKS_BEFORE_BAR: usize = 10;

/// The library stops at its next poll. If that takes this many ticks, as it can while reading a
/// pipe or inside HiGHS, the process ends without it.
const TICKS_OF_GRACE: usize = 4;

#[derive(Default)]
struct State {
    progress: Option<Progress>,
    bar: Option<ProgressBar>,
    /// Whether the work is over, so that the time limit no longer applies.
    finished: bool,
}

/// A thread that looks after a run from outside.
#[derive(Clone)]
pub(crate) struct Watch {
    pub(crate) cancel: Cancel,
    state: Arc<Mutex<State>>,
}

impl Watch {
    pub(crate) fn start(limit: Option<Duration>) -> Self {
        let watch =
            Self { cancel: limit.map_or_else(Cancel::new, Cancel::after), state: Arc::default() };
        let (cancel, watcher) = (watch.cancel.clone(), watch.clone());
        // Without a handler Ctrl-C still ends the process, only with less to say.
        let _ = ctrlc::set_handler(move || cancel.cancel());
        thread::spawn(move || watcher.look_on());
        watch
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn look_on(&self) {
        let mut overdue = 0;
        for tick in 1.. {
            thread::sleep(TICK);
            let mut state = self.state();
            if self
                .cancel
                .check()
                .is_err_and(|cause| !state.finished || cause == Cancelled::Requested)
            {
                overdue += 1;
            }
            if let Some(failure) =
                (overdue > TICKS_OF_GRACE).then(|| self.stopped(&mut state)).flatten()
            {
                std::process::exit(failure.report() as i32);
            }
            if tick >= TICKS_BEFORE_BAR && !state.finished {
                state.draw();
            }
        }
    }

    /// The same options, reporting to this watch.
    pub(crate) fn attach(&self, options: Options) -> Options {
        let watch = self.clone();
        options.on_progress(move |progress| watch.state().progress = Some(*progress))
    }

    /// Takes the bar away and lifts the time limit.
    pub(crate) fn finish(&self) {
        self.state().finish();
    }

    /// Runs `work` with no risk that the process ends in the middle of it.
    pub(crate) fn uninterrupted<T>(&self, work: impl FnOnce() -> T) -> T {
        let _state = self.state();
        work()
    }

    /// `failure`, or how far the run came if it failed because it was stopped.
    pub(crate) fn explain(&self, failure: Failure) -> Failure {
        let mut state = self.state();
        state.finish();
        (failure.status == Status::Limit)
            .then(|| self.stopped(&mut state))
            .flatten()
            .unwrap_or(failure)
    }

    fn stopped(&self, state: &mut State) -> Option<Failure> {
        let cause = self.cancel.check().err()?;
        state.finish();
        let status =
            if cause == Cancelled::Requested { Status::Interrupted } else { Status::Limit };
        let how_far = state.progress.map_or_else(String::new, |progress| {
            format!(" It had come this far, unproved: {progress}.")
        });
        Some(Failure::new(status, format!("{cause}, so there is no answer.{how_far}")))
    }
}

impl State {
    /// indicatif draws nothing unless standard error is a terminal.
    fn draw(&mut self) {
        let Some(progress) = self.progress else { return };
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{elapsed} {bar:24} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(progress.players as u64)
                .with_style(style)
                .with_elapsed(TICK * TICKS_BEFORE_BAR as u32)
        });
        bar.set_position(progress.settled as u64);
        bar.set_message(if progress.settled == progress.players {
            "proving the answer".into()
        } else {
            progress.to_string()
        });
    }

    fn finish(&mut self) {
        self.finished = true;
        self.bar.take().inspect(|bar| bar.finish_and_clear());
    }
}

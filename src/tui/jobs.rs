//! Work that may be slow runs off the drawing thread. Dropping its job cancels it.

use crate::theory::limits::Limits;
use crate::wording::{say, say_counted};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

/// Work that ends sooner than this is not worth a word on the screen.
const QUIET: Duration = Duration::from_millis(150);

/// Wakes the event loop. Without one, work is done on the spot.
#[derive(Clone, Default)]
pub(super) struct Waker(pub Option<Arc<dyn Fn() + Send + Sync>>);

impl Waker {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(wake)))
    }

    pub fn wake(&self) {
        if let Some(wake) = &self.0 {
            wake();
        }
    }
}

pub(super) struct Job<T> {
    results: Receiver<T>,
    limits: Limits,
    started: Instant,
    has_ended: bool,
}

impl<T: Send + 'static> Job<T> {
    /// The work may report several results, each better than the last.
    pub fn reporting(
        waker: &Waker,
        work: impl FnOnce(&Limits, &dyn Fn(T)) + Send + 'static,
    ) -> Self {
        let (sender, results) = channel();
        let limits = Limits::default();
        let job = Self {
            results,
            limits: limits.clone(),
            started: Instant::now(),
            has_ended: false,
        };

        let has_event_loop = waker.0.is_some();
        let waker = waker.clone();
        let run = move || {
            work(&limits, &|result| {
                // Nobody listens to a job that was dropped.
                _ = sender.send(result);
                waker.wake();
            });
            // The closed channel says that the work has ended.
            drop(sender);
            waker.wake();
        };
        if has_event_loop {
            // If no thread can be had, the channel closes and the job ends without a result.
            _ = std::thread::Builder::new().spawn(run);
        } else {
            run();
        }
        job
    }

    pub fn start(waker: &Waker, work: impl FnOnce(&Limits) -> T + Send + 'static) -> Self {
        Self::reporting(waker, |limits, report| report(work(limits)))
    }

    /// The next result of the job in this slot. The slot is emptied when there will be no more.
    pub fn take(slot: &mut Option<Self>) -> Option<T> {
        let job = slot.as_mut()?;
        match job.results.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => {
                job.has_ended = true;
                *slot = None;
                None
            }
        }
    }

    /// What to show of work that takes a while.
    pub fn progress(&self) -> Option<String> {
        let elapsed = self.started.elapsed();
        if elapsed <= QUIET {
            return None;
        }
        let seconds = elapsed.as_secs().to_string();
        let progress = match self.limits.progress() {
            0 => say!("working… {seconds} s", seconds),
            states => say_counted!(
                states,
                "working… {seconds} s, one state",
                "working… {seconds} s, {count} states",
                seconds,
            ),
        };
        Some(progress.into())
    }

    /// When the screen should next show its progress.
    pub fn next_tick(&self) -> Duration {
        QUIET + Duration::from_millis(10)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        if !self.has_ended {
            self.limits.cancel();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dropping_a_job_cancels_its_work() {
        let (finished, told) = channel();
        let waker = Waker::new(|| {});
        let job = Job::start(&waker, move |limits| {
            while limits.go_on().is_ok() {
                std::thread::yield_now();
            }
            finished.send(()).unwrap();
        });
        assert_eq!(told.try_recv(), Err(TryRecvError::Empty));
        drop(job);
        assert_eq!(told.recv_timeout(Duration::from_secs(60)), Ok(()));
    }
}

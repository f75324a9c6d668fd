//! Work that may be slow runs off the drawing thread. Dropping its job cancels it.

use crate::theory::limits::Limits;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

/// Work that ends sooner than this is not worth a word on the screen.
const QUIET: Duration = Duration::from_millis(150);

/// Wakes the event loop. Without one, work is done on the spot.
#[derive(Clone, Default)]
pub(super) struct Waker(pub Option<Arc<dyn Fn() + Send + Sync>>);

pub(super) struct Job<T> {
    results: Receiver<T>,
    limits: Limits,
    started: Instant,
    done: bool,
}

impl<T: Send + 'static> Job<T> {
    /// The work may report several results, each better than the last.
    pub fn reporting(
        waker: &Waker,
        work: impl FnOnce(&Limits, &dyn Fn(T)) + Send + 'static,
    ) -> Self {
        let ((sender, results), limits) = (channel(), Limits::default());
        let (own_limits, wake) = (limits.clone(), waker.0.clone());
        let run = move || {
            let wake = || wake.iter().for_each(|wake| wake());
            work(&own_limits, &|result| {
                _ = sender.send(result);
                wake();
            });
            drop(sender);
            wake();
        };
        match waker.0 {
            Some(_) => _ = std::thread::Builder::new().spawn(run),
            None => run(),
        }
        Self {
            results,
            limits,
            started: Instant::now(),
            done: false,
        }
    }

    pub fn start(waker: &Waker, work: impl FnOnce(&Limits) -> T + Send + 'static) -> Self {
        Self::reporting(waker, |limits, report| report(work(limits)))
    }

    /// The next result of the job in this slot. The slot is emptied when there will be no more.
    pub fn take(slot: &mut Option<Self>) -> Option<T> {
        let job = slot.as_mut()?;
        let result = job.results.try_recv();
        job.done = matches!(result, Err(TryRecvError::Disconnected));
        slot.take_if(|job| job.done);
        result.ok()
    }

    pub fn progress(&self) -> Option<String> {
        let states = Some(self.limits.progress())
            .filter(|&states| states > 0)
            .map(|states| format!(", {states} states"))
            .unwrap_or_default();
        (self.started.elapsed() > QUIET)
            .then(|| format!("working… {} s{states}", self.started.elapsed().as_secs()))
    }

    /// When the screen should next show its progress.
    pub fn next_tick(&self) -> Duration {
        QUIET + Duration::from_millis(10)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        if !self.done {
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
        let waker = Waker(Some(Arc::new(|| {})));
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

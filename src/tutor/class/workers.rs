//! Marking on every core, with the results in the order of the files.

use super::{FileMarks, Marking, Submission, Unusable};
use std::collections::BTreeMap;
use std::io;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::thread;

/// A new thread has less stack than the main one, and an answer may nest its brackets deeply.
const STACK_BYTES: usize = 64 << 20;

impl<'a> Marking<'a> {
    /// Hands each file's marks to `report` as soon as those of all earlier files are in. It fails only if that does,
    /// or if no thread can be started.
    ///
    /// Budgets are counted in work, for each answer apart, so the marks do not depend on which thread takes a file.
    pub fn mark_all(
        &self,
        submissions: &[Submission],
        mut report: impl FnMut(&Submission, FileMarks<'a>) -> io::Result<()>,
    ) -> io::Result<()> {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        let next_to_mark = &AtomicUsize::new(0);
        thread::scope(|scope| {
            let (sender, results) = channel();
            for worker in 0..cores.min(submissions.len()) {
                let sender = sender.clone();
                let started = thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, move || self.work(submissions, next_to_mark, &sender));
                // One worker is enough to mark them all.
                if let Err(error) = started
                    && worker == 0
                {
                    return Err(error);
                }
            }
            drop(sender);

            // Marks that come early wait here for their turn.
            let mut waiting = BTreeMap::new();
            let mut next_to_report = 0;
            for (index, marks) in results {
                waiting.insert(index, marks);
                while let Some(marks) = waiting.remove(&next_to_report) {
                    report(&submissions[next_to_report], marks)
                        .inspect_err(|_| self.limits.cancel())?;
                    next_to_report += 1;
                }
            }
            Ok(())
        })
    }

    /// Takes the next file until none is left, or nobody waits for the marks.
    fn work(
        &self,
        submissions: &[Submission],
        next_to_mark: &AtomicUsize,
        results: &Sender<(usize, FileMarks<'a>)>,
    ) {
        loop {
            let index = next_to_mark.fetch_add(1, Ordering::Relaxed);
            let Some(submission) = submissions.get(index) else {
                return;
            };
            // Even a bug that one file sets off must not cost the others their marks.
            let marks = catch_unwind(AssertUnwindSafe(|| self.mark_submission(submission)))
                .unwrap_or_else(|_| self.unusable(Unusable::MarkingFailed));
            if results.send((index, marks)).is_err() {
                return;
            }
        }
    }
}

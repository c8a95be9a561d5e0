//! Runs work off the thread that applies edits.

use kleene_automata::{Budget, Cancel};
use kleene_protocol::{Error, Result};

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Dropping the future cancels the job's budget. That is how a cancelled request and a newer text stop it.
pub(super) async fn run<T: Send + 'static>(
    max_states: usize,
    job: impl FnOnce(Budget) -> Result<T> + Send + 'static,
) -> Result<T> {
    let guard = CancelOnDrop(Cancel::default());
    let budget = Budget::new(max_states, guard.0.clone());
    let job = move || budget.proceed().map_err(|_| Error::outdated()).and_then(|()| job(budget));
    tokio::task::spawn_blocking(job).await.unwrap_or_else(|_| Err(Error::bug()))
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;
    use std::sync::mpsc;

    use futures::FutureExt;

    use super::super::runtime;
    use super::*;

    #[test]
    fn a_panic_is_an_error_and_the_next_job_runs() {
        let runtime = runtime().unwrap();
        assert_eq!(runtime.block_on(run::<()>(1, |_| panic!("in a job"))), Err(Error::bug()));
        assert_eq!(runtime.block_on(run(7, |budget| Ok(budget.max_states()))), Ok(7));
    }

    #[test]
    fn dropping_the_future_cancels_the_budget() {
        let (hand_over, handed) = mpsc::channel();
        let runtime = runtime().unwrap();
        let _inside = runtime.enter();
        let (_hold, held) = mpsc::channel::<()>();
        let mut job = Box::pin(run(1, move |budget| {
            hand_over.send(budget).unwrap();
            Ok(held.recv())
        }));
        assert!((&mut job).now_or_never().is_none());
        let budget = handed.recv().unwrap();
        assert!(budget.proceed().is_ok());
        drop(job);
        assert!(budget.proceed().is_err());
    }

    #[test]
    fn a_job_has_a_deep_stack() {
        fn descend(depth: usize) -> usize {
            let frame = [1u8; 16 << 10];
            if depth == 0 { 0 } else { descend(depth - 1) + usize::from(black_box(&frame)[depth]) }
        }
        assert_eq!(runtime().unwrap().block_on(run(1, |_| Ok(descend(1000)))), Ok(1000));
    }
}

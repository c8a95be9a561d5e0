//! Decides which worker does which task, and when one is started or stopped.
//!
//! A worker keeps what it has worked out, so a task goes to the oldest one that is not held up by something slow.

use std::collections::HashMap;

use kleene_protocol::{Outdated, Session};

use super::host::{Effect, Milliseconds, WorkerId};
use super::task::Task;
use crate::order::{Opening, Order, Subject, Work, json};

/// How long a busy worker is waited for.
const PATIENCE: Milliseconds = 50.0;
/// How long work that nobody wants may go on, since stopping its worker loses all that it keeps.
const LEEWAY: Milliseconds = 300.0;
const MOST_CHOSEN: usize = 2;
const MOST_WORKERS: usize = 4;
/// Further workers for diagnostics and completion, so that slow work never holds up typing.
const RESERVE: usize = 2;
/// A worker whose memory has grown past this is replaced. The oldest may have four times as much.
const MOST_BYTES: u64 = 256 << 20;

#[derive(Default)]
pub(super) struct Pool {
    waiting: Vec<Task>,
    /// The oldest first.
    workers: Vec<Worker>,
    started: WorkerId,
}

struct Worker {
    id: WorkerId,
    state: State,
    /// `None` while it is busy means that nobody wants the work any more.
    task: Option<Task>,
    revisions: HashMap<Opening, u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Starting,
    Idle,
    BusySince(Milliseconds),
    Spent,
}

enum Placement {
    With(usize),
    Later(Milliseconds),
    NeedsWorker,
}

impl Pool {
    pub(super) fn push(&mut self, task: Task) {
        self.waiting.push(task);
    }

    pub(super) fn tasks(&mut self) -> impl Iterator<Item = &mut Task> {
        self.workers.iter_mut().filter_map(|worker| worker.task.as_mut()).chain(&mut self.waiting)
    }

    pub(super) fn withdraw(&mut self, is_meant: impl Fn(&Task) -> bool) -> Vec<Task> {
        let running = self.workers.iter_mut().filter_map(|worker| worker.task.take_if(|task| is_meant(task)));
        running.chain(self.waiting.extract_if(.., |task| is_meant(task))).collect()
    }

    /// The worker is free, with a memory of so many bytes. Gives the task that it has finished, if that is wanted.
    pub(super) fn release(&mut self, id: WorkerId, bytes: u64) -> Option<Task> {
        let (age, worker) = self.workers.iter_mut().enumerate().find(|(_, worker)| worker.id == id)?;
        let most = if age == 0 { 4 * MOST_BYTES } else { MOST_BYTES };
        worker.state = if bytes > most { State::Spent } else { State::Idle };
        worker.task.take()
    }

    /// Gives the tasks that are lost with a worker. If it never started, the next would not, so all that wait are.
    pub(super) fn bury(&mut self, id: WorkerId) -> Vec<Task> {
        let Some(worker) = self.workers.iter_mut().find(|worker| worker.id == id) else { return Vec::new() };
        match std::mem::replace(&mut worker.state, State::Spent) {
            State::Starting => std::mem::take(&mut self.waiting),
            _ => worker.task.take().into_iter().collect(),
        }
    }

    /// Hands out what can be done now. Gives the time at which there may be more to do.
    pub(super) fn dispatch(
        &mut self,
        now: Milliseconds,
        session: &Session,
        is_open: impl Fn(Opening) -> bool,
        effects: &mut Vec<Effect>,
    ) -> Milliseconds {
        let stopped = self.workers.extract_if(.., |worker| worker.stops_at() <= now);
        effects.extend(stopped.map(|worker| Effect::Stop { worker: worker.id }));
        let mut wake = Milliseconds::INFINITY;
        for task in std::mem::take(&mut self.waiting) {
            match self.place(&task, now) {
                Placement::With(age) => {
                    effects.push(self.workers[age].take_on(task, now, session, &is_open));
                    continue;
                }
                Placement::Later(time) => wake = wake.min(time),
                Placement::NeedsWorker => effects.push(self.start()),
            }
            self.waiting.push(task);
        }
        let wake = self.workers.iter().map(Worker::stops_at).fold(wake, f64::min);
        self.tasks().map(|task| task.deadline).fold(wake, f64::min)
    }

    pub(super) fn start(&mut self) -> Effect {
        self.started += 1;
        self.workers.push(Worker { id: self.started, state: State::Starting, task: None, revisions: HashMap::new() });
        Effect::Start { worker: self.started }
    }

    fn place(&self, task: &Task, now: Milliseconds) -> Placement {
        let until_an_event = Placement::Later(Milliseconds::INFINITY);
        let running = self.workers.iter().filter_map(|worker| worker.task.as_ref());
        if task.not_before > now {
            return Placement::Later(task.not_before);
        } else if task.is_chosen && running.filter(|task| task.is_chosen).count() >= MOST_CHOSEN {
            return until_an_event;
        }
        let patience = if task.is_diagnosis() { LEEWAY } else { PATIENCE };
        let is_urgent = task.is_diagnosis() || (task.worth == Outdated::Awaited && !task.is_chosen);
        let most = MOST_WORKERS + if is_urgent { RESERVE } else { 0 };
        for (age, worker) in self.workers.iter().enumerate().take(most) {
            match worker.state {
                State::Idle => return Placement::With(age),
                State::Starting => return until_an_event,
                State::BusySince(since) if now < since + patience => return Placement::Later(since + patience),
                State::BusySince(_) | State::Spent => {}
            }
        }
        if self.workers.len() < most { Placement::NeedsWorker } else { until_an_event }
    }
}

impl Worker {
    fn stops_at(&self) -> Milliseconds {
        match self.state {
            State::Spent => Milliseconds::NEG_INFINITY,
            State::BusySince(since) if self.task.is_none() => since + LEEWAY,
            _ => Milliseconds::INFINITY,
        }
    }

    fn take_on(
        &mut self,
        task: Task,
        now: Milliseconds,
        session: &Session,
        is_open: impl Fn(Opening) -> bool,
    ) -> Effect {
        let closed = self.revisions.extract_if(|&opening, _| !is_open(opening)).map(|(opening, _)| opening).collect();
        let subject = task.version.as_ref().map(|version| {
            let is_new = matches!(task.work, Work::InterimDiagnostics)
                || self.revisions.insert(version.opening, version.revision) != Some(version.revision);
            let item = is_new.then(|| version.document.item());
            Subject { opening: version.opening, revision: version.revision, item }
        });
        let order = json(&Order { session: *session, closed, subject, work: task.work.clone() });
        (self.state, self.task) = (State::BusySince(now), Some(task));
        Effect::Order { worker: self.id, order }
    }
}

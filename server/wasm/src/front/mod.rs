//! The instance that talks with the client. It reads no text, so nothing that a user types can stop it.

mod answers;
mod client;
mod documents;
mod host;
mod messages;
mod pool;
mod settings;
mod state;
mod task;
#[cfg(test)]
mod tests;

use kleene_protocol::Error;

use self::host::{Cause, Effect, Event, Milliseconds};
pub(crate) use self::state::Front;

impl Front {
    pub(crate) fn receive(&mut self, bytes: &[u8], now: Milliseconds) -> Vec<Effect> {
        self.now = now;
        self.filter.feed(bytes);
        while let Some(message) = self.filter.next_message() {
            match message {
                Ok(message) => self.take(message),
                Err(damage) => self.report(&damage),
            }
        }
        self.settle()
    }

    pub(crate) fn notice(&mut self, event: Event, now: Milliseconds) -> Vec<Effect> {
        self.now = now;
        match event {
            Event::Ready { worker } => _ = self.pool.release(worker, 0),
            Event::Done { worker, outcome, bytes } => {
                if let Some(task) = self.pool.release(worker, bytes) {
                    self.finish(task, serde_json::from_str(&outcome).unwrap_or_else(|_| Err(Error::bug())));
                }
            }
            Event::Died { worker, cause } => {
                self.pool.bury(worker).into_iter().for_each(|task| self.finish(task, Err(error_for(&cause))));
            }
            Event::Woken => {}
            Event::Written { page, path, uri } => self.written(page, Ok((path, uri))),
            Event::Unwritten { page, why } => self.written(page, Err(why)),
            Event::Ended => self.exit(),
        }
        self.settle()
    }

    /// Does all that is due, and gives the effects since the last time.
    fn settle(&mut self) -> Vec<Effect> {
        let now = self.now;
        for task in self.pool.withdraw(|task| task.deadline <= now) {
            self.finish(task, Err(Error::outdated()));
        }
        self.delayed.extract_if(.., |(_, due)| *due <= now).for_each(|(id, _)| self.client.answer(&id, &()));
        let is_open = |opening| self.documents.values().any(|version| version.opening == opening);
        let mut effects = Vec::new();
        let wake = self.pool.dispatch(now, &self.session, is_open, &mut effects);
        let wake = self.delayed.iter().map(|&(_, due)| due).fold(wake, f64::min);
        effects.extend(wake.is_finite().then_some(Effect::Wake { after: wake - now }));
        effects.splice(..0, self.client.effects.drain(..));
        effects
    }
}

fn error_for(cause: &Cause) -> Error {
    match cause {
        Cause::Exhausted => Error::refused(
            "Kleene ran out of memory or stack, so there is no answer. Your text is safe. \
             Try a smaller block, or the native `kleene` program.",
        ),
        Cause::Panicked => Error::bug(),
        Cause::NotStarted(why) => Error::refused(format!("Kleene could not start its worker: {why}")),
    }
}

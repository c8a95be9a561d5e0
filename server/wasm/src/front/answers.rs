//! The way from a request to a task, and from its outcome to the client.

use kleene_protocol::{DocumentKey, Error, Job, Outdated, Page, Result, Step};
use lsp_types::{MessageType, Url};
use serde_json::{Value, json};

use super::client::{Awaited, METHOD_NOT_FOUND};
use super::host::{Effect, Milliseconds};
use super::state::Front;
use super::task::Task;
use crate::order::{Outcome, Reply, Request, Work};
use crate::routes::{Route, read, route};

/// Emacs 28 leaves a request unread if it comes in one piece with the answer that it is waiting for.
const HEAD_START: Milliseconds = 200.0;

impl Front {
    pub(super) fn begin(&mut self, id: Option<Value>, request: Request) {
        let Request { method, params, .. } = &request;
        let (route, reply_to) = (route(method, params), id.clone().unwrap_or_default());
        match route {
            Err(error) => self.client.refuse(&reply_to, (error.code(), &error.to_string())),
            Ok(Route::Unknown) => self.client.refuse(&reply_to, METHOD_NOT_FOUND),
            Ok(Route::Complete) => self.client.answer(&reply_to, params),
            Ok(Route::Answer(job)) => self.queue(&job, id, None, request),
            Ok(Route::Resolve(job)) => self.queue(&job, id, Some(params.clone()), request),
            Ok(Route::Command(job)) => self.queue(&job, id, Some(Value::Null), request),
            Ok(Route::Import(_)) => {
                self.pool.push(Task {
                    id,
                    is_chosen: true,
                    ..Task::new(Work::Request(request), None, Outdated::Awaited)
                });
            }
        }
    }

    fn queue<T>(&mut self, job: &Job<T>, id: Option<Value>, fallback: Option<Value>, request: Request) {
        let version = self.documents.get(&DocumentKey::from(job.uri())).cloned();
        let task = Task::new(Work::Request(request), version, job.when_outdated());
        let task = Task { id, fallback, is_chosen: job.is_chosen(), ..task };
        if task.version.is_some() { self.pool.push(task) } else { self.finish(task, Err(Error::not_open(job.uri()))) }
    }

    pub(super) fn finish(&mut self, task: Task, outcome: Result<Outcome>) {
        match (task.work, task.version, outcome) {
            (Work::Request(request), _, Ok(outcome)) => self.deliver(task.id, request, outcome),
            (Work::Request(_), _, Err(error)) => self.fail(task.id, task.fallback, &error),
            (Work::InterimDiagnostics | Work::LateDiagnostics(_), _, Ok(Outcome::Value(found))) => {
                self.client.publish(&found)
            }
            (Work::Diagnostics, Some(version), outcome) => {
                self.end_diagnosis(version.opening);
                match outcome {
                    Ok(Outcome::Value(found)) => self.client.publish(&found),
                    Ok(Outcome::Early(found)) => {
                        self.client.publish(&found);
                        self.pool.push(Task::new(Work::LateDiagnostics(found), Some(version), Outdated::Harmful));
                    }
                    other => {
                        self.client.publish(&version.document.failed_diagnostics(&other.err().unwrap_or(Error::bug())))
                    }
                }
            }
            _ => {}
        }
    }

    fn fail(&mut self, id: Option<Value>, fallback: Option<Value>, error: &Error) {
        if fallback.is_some() {
            self.client.show(MessageType::WARNING, error.to_string());
        }
        match (id, fallback) {
            (Some(id), Some(result)) => self.client.answer(&id, &result),
            (Some(id), None) => self.client.refuse(&id, (error.code(), &error.to_string())),
            (None, _) => {}
        }
    }

    fn deliver(&mut self, id: Option<Value>, request: Request, outcome: Outcome) {
        let mut due = self.now + HEAD_START;
        match outcome {
            Outcome::Value(result) => return id.iter().for_each(|id| self.client.answer(id, &result)),
            Outcome::Warned(result, warning) => {
                self.client.show(MessageType::WARNING, warning);
                return self.deliver(id, request, Outcome::Value(result));
            }
            Outcome::Ask(question) => {
                self.client.ask("window/showMessageRequest", json!(question), Awaited::Choice(request));
            }
            Outcome::Apply(edit) => self.client.ask("workspace/applyEdit", json!({"edit": edit}), Awaited::Edit),
            Outcome::Open(mut page) => {
                let (name, text) = (page.file_name.clone(), std::mem::take(&mut page.text));
                let page = self.client.expect(Awaited::File(page));
                self.client.effects.push(Effect::Write { page, name, text });
            }
            Outcome::Say(message) => {
                self.client.show(MessageType::INFO, message);
                due = self.now;
            }
            Outcome::Nothing | Outcome::Early(_) => due = self.now,
        }
        self.delayed.extend(id.map(|id| (id, due)));
    }

    /// Takes the client's reply, which is `None` if it was an error.
    pub(super) fn replied(&mut self, id: Option<u64>, result: Option<Value>) {
        let field = |name: &str| result.as_ref().map_or(&Value::Null, |result| &result[name]);
        match self.client.purpose_of(id) {
            Awaited::Settings => self.configure(&result.unwrap_or_default()[0]),
            Awaited::Choice(mut request) => {
                let picked = result.and_then(|picked| read(&picked).ok());
                request.replies.push(picked.map_or(Reply::Failed, Reply::Answered));
                self.begin(None, request);
            }
            Awaited::Edit => {
                let reason = field("failureReason").as_str().map(str::to_owned);
                if let Err(refusal) = Step::after_edit(field("applied") == true, reason) {
                    self.client.show(MessageType::WARNING, refusal.to_string());
                }
            }
            Awaited::Showing(page, path) => self.tell_of(page, &path, field("success") == true),
            Awaited::Nothing | Awaited::File(_) => {}
        }
    }

    /// Takes the path and URI of a page's file, or why it has none.
    pub(super) fn written(&mut self, page: u64, place: std::result::Result<(String, String), String>) {
        let Awaited::File(page) = self.client.purpose_of(Some(page)) else { return };
        match place {
            Ok((path, uri)) => match Url::parse(&uri).ok().and_then(|uri| page.showing(uri, &self.session)) {
                Some(params) => self.client.ask("window/showDocument", json!(params), Awaited::Showing(page, path)),
                None => self.tell_of(page, &path, false),
            },
            Err(why) => {
                let message = format!("The page could not be written to a temporary file: {why}");
                self.client.show(MessageType::WARNING, message);
            }
        }
    }

    fn tell_of(&mut self, page: Page, path: &str, is_shown: bool) {
        page.last_words(path, is_shown).into_iter().for_each(|words| self.client.show(MessageType::INFO, words));
    }
}

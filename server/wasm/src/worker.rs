//! Does one job at a time, on its own copies of the documents.

use std::collections::HashMap;

use kleene_automata::{Budget, Cancel};
use kleene_protocol::{
    Document, Error, Host, Job, Result, Session, Snapshot, Step, early_diagnostics, interim_diagnostics,
    late_diagnostics, requests,
};
use lsp_types::{TextDocumentContentChangeEvent, Url};

use crate::order::{Opening, Order, Outcome, Reply, Request, Subject, Work, raw};
use crate::routes::{Route, route};

#[derive(Default)]
pub(crate) struct Worker {
    documents: HashMap<Opening, (Document, Snapshot)>,
}

impl Worker {
    pub(crate) fn carry_out(&mut self, Order { session, closed, subject, work }: Order) -> Result<Outcome> {
        self.documents.retain(|opening, _| !closed.contains(opening));
        let budget = Budget::new(session.max_states_for_diagnostics(), Cancel::default());
        match work {
            Work::Request(request) => answer(request, self.snapshot(subject, &session), &session),
            Work::Diagnostics => {
                let (early, is_searching) = early_diagnostics(self.snapshot(subject, &session)?, &session, &budget)?;
                Ok(if is_searching { Outcome::Early(early.into()) } else { Outcome::Value(raw(&early)) })
            }
            Work::LateDiagnostics(early) => {
                let late = late_diagnostics(&early, self.snapshot(subject, &session)?, &session, &budget)?;
                Ok(late.map_or(Outcome::Nothing, |late| Outcome::Value(raw(&late))))
            }
            // On a copy of its own, so that no later answer depends on whether there were any.
            Work::InterimDiagnostics => {
                let item = subject.and_then(|subject| subject.item).ok_or_else(Error::bug)?;
                let snapshot = Document::open(item).snapshot(0);
                snapshot.decide_quick_checks(&budget);
                let found = interim_diagnostics(&snapshot, &session, &budget);
                Ok(found.map_or(Outcome::Nothing, |found| Outcome::Value(raw(&found))))
            }
        }
    }

    fn snapshot(&mut self, subject: Option<Subject>, session: &Session) -> Result<&Snapshot> {
        let Subject { opening, revision, item } = subject.ok_or_else(Error::bug)?;
        if let Some(item) = item {
            let document = match self.documents.remove(&opening) {
                None => Document::open(item),
                Some((mut document, _)) => {
                    let whole = TextDocumentContentChangeEvent { range: None, range_length: None, text: item.text };
                    document.change(item.version, &[whole], session);
                    document
                }
            };
            let snapshot = document.snapshot(revision);
            self.documents.insert(opening, (document, snapshot));
        }
        self.documents.get(&opening).map(|(_, snapshot)| snapshot).ok_or_else(Error::bug)
    }
}

fn answer(request: Request, snapshot: Result<&Snapshot>, session: &Session) -> Result<Outcome> {
    match route(&request.method, &request.params)? {
        Route::Answer(job) | Route::Resolve(job) => run(job, snapshot?, session),
        Route::Command(job) => follow(Step::Run(job), request.replies, snapshot?, session),
        Route::Import(params) => Ok(Outcome::Value(raw(&requests::import(params)?))),
        Route::Complete | Route::Unknown => Err(Error::bug()),
    }
}

/// Goes through a command until it needs the client.
fn follow(mut step: Step, replies: Vec<Reply>, snapshot: &Snapshot, session: &Session) -> Result<Outcome> {
    let mut replies = replies.into_iter();
    loop {
        step = match step {
            Step::Run(job) => run(job, snapshot, session)?,
            Step::Ask(question) => match replies.next() {
                Some(Reply::Answered(picked)) => question.answered(picked),
                Some(Reply::Failed) => question.failed(),
                None => return Ok(Outcome::Ask(question.params().clone())),
            },
            Step::Apply(edit) => return Ok(Outcome::Apply(edit.into())),
            Step::Open(page) => return Ok(Outcome::Open(page)),
            Step::Say(message) => return Ok(Outcome::Say(message)),
            Step::Stop => return Ok(Outcome::Nothing),
            _ => return Err(Error::bug()),
        };
    }
}

fn run<T>(job: Job<T>, snapshot: &Snapshot, session: &Session) -> Result<T> {
    let budget = Budget::new(job.max_states(session), Cancel::default());
    job.run(snapshot, session, budget, &Sandbox)
}

/// It has no Graphviz, and knows a file's path only from its URI.
struct Sandbox;

impl Host for Sandbox {
    fn file_path(&self, uri: &Url) -> Option<String> {
        let path = uri.as_str().strip_prefix("file://").filter(|path| path.starts_with('/'))?;
        let path = percent_encoding::percent_decode_str(path).decode_utf8().ok()?;
        let has_drive = path.as_bytes().get(2) == Some(&b':');
        Some(path[usize::from(has_drive)..].to_owned())
    }
}

//! Notices when the editor has died, though something else holds its end of the pipes open.

use std::thread;
use std::time::Duration;

use sysinfo::{Pid, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);

pub(super) struct Parent {
    report: UnboundedSender<()>,
    ends: UnboundedReceiver<()>,
}

impl Default for Parent {
    fn default() -> Self {
        let (report, ends) = unbounded_channel();
        Self { report, ends }
    }
}

impl Parent {
    /// A process that is not there from the start is ignored: the editor may be outside the server's container.
    pub(super) fn watch(&mut self, id: u64) {
        let Ok(id) = u32::try_from(id).map(Pid::from_u32) else { return };
        let mut system = System::new();
        let mut is_alive = move || {
            system.refresh_processes_specifics(
                ProcessesToUpdate::Some(&[id]),
                true,
                ProcessRefreshKind::nothing().without_tasks(),
            );
            system.process(id).is_some_and(|process| process.status() != ProcessStatus::Zombie)
        };
        if is_alive() {
            let report = self.report.clone();
            thread::spawn(move || {
                while is_alive() {
                    thread::sleep(BETWEEN_LOOKS);
                }
                report.send(())
            });
        }
    }

    pub(super) async fn ended(&mut self) {
        self.ends.recv().await;
    }
}

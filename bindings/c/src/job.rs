//! Work that goes on in another thread, and hands over its results one at a time.
//!
//! The caller pulls results, so the library never calls back into it. It can wait in short steps, and
//! look for a signal between them. The channel is short, so a job that is far ahead waits for its reader.

use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use easel_plan7::Cancel;

use crate::boundary::{Answer, Status, answer, catch, lock};
use crate::error::Result;
use crate::object::{Handle, NewHandle, Object, Shared, shared};

/// How many results may wait to be taken. Each keeps all its hits in memory meanwhile.
const WAITING: usize = 16;

pub(crate) struct Job {
    channel: Receiver<Result<Object>>,
    /// A result that has been waited for, and not yet taken.
    arrived: Option<Result<Object>>,
    thread: Option<JoinHandle<()>>,
    cancel: Cancel,
}

/// Where a job puts its results.
pub(crate) struct Outbox(SyncSender<Result<Object>>);

impl Outbox {
    /// Fails if the job has been freed.
    pub(crate) fn send(&self, result: impl Into<Object>) -> easel_plan7::Result<()> {
        let sent = self.0.send(Ok(result.into()));
        sent.map_err(|_| "the job was cancelled".into())
    }
}

impl Job {
    /// Starts `work`, which should heed `cancel`. Its error, or its panic, is the job's last result.
    pub(crate) fn start(
        cancel: Cancel,
        work: impl FnOnce(&Outbox) -> Result<()> + Send + 'static,
    ) -> Result<NewHandle> {
        let (sender, channel) = sync_channel(WAITING);
        let thread = thread::Builder::new().spawn(move || {
            let outbox = Outbox(sender);
            if let Err(error) = catch(|| work(&outbox)) {
                // If the job has been freed, no one is left to tell.
                _ = outbox.0.send(Err(error));
            }
        })?;
        let job = Self {
            channel,
            arrived: None,
            thread: Some(thread),
            cancel,
        };
        Ok(Object::Job(shared(job)).into_handle())
    }

    /// Whether a result has arrived, or none ever will.
    fn wait(&mut self, limit: Duration) -> bool {
        if self.arrived.is_some() {
            return true;
        }
        match self.channel.recv_timeout(limit) {
            Ok(result) => self.arrived = Some(result),
            Err(RecvTimeoutError::Timeout) => return false,
            Err(RecvTimeoutError::Disconnected) => {
                if let Some(thread) = self.thread.take() {
                    // It has no more to do, and has caught its own panics.
                    _ = thread.join();
                }
            }
        }
        true
    }
}

/// The thread is not waited for: it owns all that it uses, and ends when it next looks at the switch.
impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

fn job_of(handle: Option<&Handle>) -> Result<Shared<Job>> {
    match Object::of(handle)? {
        Object::Job(job) => Ok(job),
        other => Err(other.is_not("a job")),
    }
}

/// Waits at most so long, and says whether [`easel_next`] would now return at once.
#[unsafe(no_mangle)]
pub extern "C" fn easel_wait(
    job: Option<&Handle>,
    milliseconds: u32,
    ready: Answer<u32>,
) -> Status {
    answer(ready, || {
        let job = job_of(job)?;
        let limit = Duration::from_millis(milliseconds.into());
        Ok(lock(&job).wait(limit).into())
    })
}

/// Waits for a job's next result. There is none at the end.
#[unsafe(no_mangle)]
pub extern "C" fn easel_next(job: Option<&Handle>, result: Answer<NewHandle>) -> Status {
    answer(result, || {
        let job = job_of(job)?;
        let mut job = lock(&job);
        job.wait(Duration::MAX);
        let arrived = job.arrived.take().transpose()?;
        Ok(arrived.and_then(Object::into_handle))
    })
}

//! One thread reads, a worker on each core works, and the caller gets the results in order.
//! The queues are short, so memory does not grow with the file.

use std::ops::ControlFlow;
use std::sync::mpsc::sync_channel;
use std::thread;

use crate::message::error::Result;
use crate::table::{Rows, Table};

const QUEUED_CHUNKS: usize = 4;
/// The one reader cannot feed more.
const MOST_WORKERS: usize = 8;

pub fn run<T: Send>(
    table: &Table,
    work: impl Fn(Rows) -> Result<T> + Sync,
    mut deliver: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let workers = thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_WORKERS));
    thread::scope(|scope| {
        let (mut inboxes, mut outboxes) = (Vec::new(), Vec::new());
        for _ in 0..workers {
            let (inbox, chunks) = sync_channel(QUEUED_CHUNKS);
            let (results, outbox) = sync_channel(QUEUED_CHUNKS);
            let work = &work;
            scope.spawn(move || chunks.into_iter().all(|chunk| results.send(work(chunk)).is_ok()));
            inboxes.push(inbox);
            outboxes.push(outbox);
        }
        // Chunks are dealt and collected in the same turn, which keeps their order.
        let reader = scope.spawn(move || {
            let mut turns = inboxes.iter().cycle();
            table.scan(|chunk| {
                let is_taken = turns.next().is_some_and(|inbox| inbox.send(chunk).is_ok());
                Ok(if is_taken { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
            })
        });
        outboxes.iter().cycle().map_while(|outbox| outbox.recv().ok()).try_for_each(|result| deliver(result?))?;
        drop(outboxes);
        reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

//! The memory that all replies share, from when they are made until they are read.

use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use hyper::StatusCode;
use hyper::body::Bytes;

use crate::message::error::Error;

/// A reply up to this size takes no room, so that a bill is answered however full it is.
const FREE_BYTES: usize = 256 << 10;

pub struct Room {
    size: usize,
    taken: AtomicUsize,
}

impl Room {
    pub fn new(size: usize) -> Arc<Self> {
        Arc::new(Self { size, taken: AtomicUsize::new(0) })
    }
}

/// One reply's part of the room. It is given back when the last clone is dropped.
#[derive(Clone)]
pub struct Share(Arc<Mutex<Taken>>);

struct Taken {
    room: Arc<Room>,
    bytes: usize,
    /// The size that there was no room for.
    refused: Option<usize>,
}

impl Drop for Taken {
    fn drop(&mut self) {
        self.room.taken.fetch_sub(self.bytes, Ordering::Relaxed);
    }
}

impl Share {
    pub fn of(room: Arc<Room>) -> Self {
        Self(Arc::new(Mutex::new(Taken { room, bytes: 0, refused: None })))
    }

    /// Whether there was room for a reply of that size.
    fn grow_to(&self, size: usize) -> bool {
        let mut own = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let more = if size > FREE_BYTES { size.saturating_sub(own.bytes) } else { 0 };
        let with_more = |taken: usize| taken.checked_add(more).filter(|&all| all <= own.room.size);
        let fits = own.room.taken.fetch_update(Ordering::Relaxed, Ordering::Relaxed, with_more).is_ok();
        if fits {
            own.bytes += more;
        } else {
            own.refused = Some(size);
        }
        fits
    }

    /// The same content, which holds its room until it is sent or given up.
    pub fn keep(&self, content: Bytes) -> Option<Bytes> {
        self.grow_to(content.len()).then(|| Bytes::from_owner(Kept { content, _share: self.clone() }))
    }

    /// Why the reply got no room, if it did not.
    pub fn refusal(&self) -> Option<(StatusCode, Error)> {
        let own = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Some(if own.refused? > own.room.size {
            let error = Error::input(format!("Resultatet er over grænsen på {} MiB.", own.room.size >> 20));
            (StatusCode::BAD_REQUEST, error.hint("Vælg CSV, del listen op, eller brug »⟦varmeregning⟧ batch«."))
        } else {
            let error = Error::input("Skranken er optaget af andre store resultater.");
            (StatusCode::SERVICE_UNAVAILABLE, error.hint("Prøv igen, når de er hentet."))
        })
    }

    /// A file to write the reply in.
    pub fn file(&self) -> Held {
        Held { content: Arc::default(), share: self.clone() }
    }
}

struct Kept {
    content: Bytes,
    _share: Share,
}

impl AsRef<[u8]> for Kept {
    fn as_ref(&self) -> &[u8] {
        &self.content
    }
}

/// A result so far. A write fails where there is no room for it.
#[derive(Clone)]
pub struct Held {
    content: Arc<Mutex<Vec<u8>>>,
    share: Share,
}

impl Held {
    pub fn take(&self) -> Vec<u8> {
        std::mem::take(&mut self.content.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// The lack of room, where that is what made the work fail.
    pub fn explain(&self, error: Error) -> Error {
        self.share.refusal().map_or(error, |(_, refusal)| refusal)
    }
}

impl Write for Held {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut content = self.content.lock().unwrap_or_else(PoisonError::into_inner);
        let size = content.len() + bytes.len();
        if !self.share.grow_to(size) {
            return Err(ErrorKind::FileTooLarge.into());
        }
        if size > content.capacity() {
            // Doubling could ask the system for twice the room.
            content.reserve_exact(bytes.len() + size / 8);
        }
        content.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

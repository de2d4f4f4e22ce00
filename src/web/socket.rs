//! One client's connection: a reader that stalls is given up, and one that has left is found out.

use std::future::poll_fn;
use std::io::{self, ErrorKind, IoSlice};
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Sleep, sleep, timeout};

/// Every reply begins so, with "HTTP".
const FIRST_BYTE: &[u8] = b"H";

#[derive(Clone)]
pub struct Socket(Arc<Mutex<State>>);

struct State {
    stream: TcpStream,
    patience: Duration,
    /// Runs while the client takes nothing of what is written.
    stall: Option<Pin<Box<Sleep>>>,
    /// The first byte of the coming reply has been sent.
    is_ahead: bool,
}

impl Socket {
    pub fn new(stream: TcpStream, patience: Duration) -> Self {
        let _ = stream.set_nodelay(true);
        Self(Arc::new(Mutex::new(State { stream, patience, stall: None, is_ahead: false })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// To be asked now and then while a reply is worked out. A client that has left looks like one that has only
    /// finished sending, until it is written to, so the reply's first byte is sent ahead.
    pub async fn is_deserted(&self) -> bool {
        poll_fn(|context| {
            let mut state = self.state();
            let has_finished = match state.stream.poll_peek(context, &mut ReadBuf::new(&mut [0])) {
                Poll::Ready(Err(_)) => return Poll::Ready(true),
                next => matches!(next, Poll::Ready(Ok(0))),
            };
            // During a stall, some of an earlier reply is still to be sent.
            if has_finished && !state.is_ahead && state.stall.is_none() {
                state.is_ahead = state.stream.try_write(FIRST_BYTE).is_ok();
            }
            Poll::Ready(!matches!(state.stream.take_error(), Ok(None)))
        })
        .await
    }

    /// Reads what is left of a refused upload. Closing on it would reset the connection, and lose the refusal.
    pub async fn drain(mut self) {
        let patience = self.state().patience;
        let mut buffer = vec![0; 64 << 10];
        let reading = poll_fn(|context| {
            loop {
                let mut piece = ReadBuf::new(&mut buffer);
                if ready!(Pin::new(&mut self).poll_read(context, &mut piece)).is_err() || piece.filled().is_empty() {
                    return Poll::Ready(());
                }
            }
        });
        let _ = timeout(patience, reading).await;
    }
}

impl AsyncRead for Socket {
    fn poll_read(self: Pin<&mut Self>, context: &mut Context<'_>, buffer: &mut ReadBuf<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.state().stream).poll_read(context, buffer)
    }
}

impl AsyncWrite for Socket {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        pieces: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let State { stream, patience, stall, is_ahead } = &mut *self.state();
        if std::mem::take(is_ahead) {
            return Poll::Ready(Ok(FIRST_BYTE.len()));
        }
        if let Poll::Ready(written) = Pin::new(stream).poll_write_vectored(context, pieces) {
            *stall = None;
            return Poll::Ready(written);
        }
        ready!(stall.get_or_insert_with(|| Box::pin(sleep(*patience))).as_mut().poll(context));
        Poll::Ready(Err(ErrorKind::TimedOut.into()))
    }

    /// Otherwise hyper copies each reply whole.
    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.state().stream).poll_flush(context)
    }

    fn poll_shutdown(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.state().stream).poll_shutdown(context)
    }
}

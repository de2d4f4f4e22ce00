//! Accepts connections on one thread, and works out each reply on another, so that none waits for the rest.

use std::convert::Infallible;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::sync::Semaphore;

use super::call::Call;
use super::client::Client;
use super::desk::{Desk, Start};
use super::limits::Limits;
use super::memory::Memory;
use super::page::Labels;
use super::reply::{Body, Reply};
use super::room::{Room, Share};
use super::secret::{self, Secret};
use super::socket::Socket;
use super::{body, guard, routes};
use crate::files::crash::internal_fault;
use crate::message::error::{Error, Result};

/// A port of its own lets the page be bookmarked.
const USUAL_PORT: u16 = 8417;
/// How often long work looks whether its client has left.
const WATCH: Duration = Duration::from_millis(100);
const MOST_HEAD_BYTES: usize = 64 << 10;
/// Uploads are held in memory.
const MOST_UPLOADS: usize = 4;

pub struct Server {
    listener: TcpListener,
    door: Arc<Door>,
}

struct Door {
    port: u16,
    secret: Secret,
    desk: Arc<Desk>,
    limits: Limits,
    uploads: Arc<Semaphore>,
    room: Arc<Room>,
}

impl Server {
    /// Without a port it takes the usual one, or any that is free.
    pub fn bind(port: Option<u16>, start: Start) -> Result<Self> {
        let on = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = port.map_or_else(|| on(USUAL_PORT).or_else(|_| on(0)), on).map_err(cannot_listen)?;
        let port = listener.local_addr().map_err(cannot_listen)?.port();
        let desk = Arc::new(Desk { start, memory: Memory::default() });
        let (limits, uploads) = (Limits::from_environment()?, Arc::new(Semaphore::new(MOST_UPLOADS)));
        let door = Door { port, secret: Secret::new()?, desk, limits, uploads, room: Room::new(limits.reply_bytes) };
        Ok(Self { listener, door: Arc::new(door) })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}", self.door.port)
    }

    /// The address that gives the page the secret.
    pub fn private_address(&self) -> String {
        format!("{}/{}", self.address(), self.door.secret.as_fragment())
    }

    /// The same for a browser's command line, which other users can read: it works once.
    pub fn opening_address(&self) -> String {
        format!("{}/{}", self.address(), self.door.secret.ticket_as_fragment())
    }

    /// Serves until the process is stopped.
    pub fn run(self) -> Result<Infallible> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot_listen)?;
        runtime.block_on(self.accept()).map_err(cannot_listen)
    }

    async fn accept(self) -> io::Result<Infallible> {
        self.listener.set_nonblocking(true)?;
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(self.door.limits.head_patience());
        http.max_buf_size(MOST_HEAD_BYTES).half_close(true);
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // Out of file descriptors, until some connections have timed out.
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            let socket = Socket::new(stream, self.door.limits.patience);
            tokio::spawn(Visit { door: self.door.clone(), socket, client: Client::default() }.serve(http.clone()));
        }
    }
}

/// One connection, with all its requests.
struct Visit {
    door: Arc<Door>,
    socket: Socket,
    client: Client,
}

impl Visit {
    async fn serve(self, http: http1::Builder) {
        let service = service_fn(|request| self.respond(request));
        let ended_well = http.serve_connection(TokioIo::new(self.socket.clone()), service).await.is_ok();
        self.client.leave();
        if ended_well {
            self.socket.drain().await;
        }
    }

    async fn respond(&self, request: Request<Incoming>) -> Result<Response<Body>, Infallible> {
        let reply = self.reply_to(request).await.unwrap_or_else(|refusal| refusal.closing());
        let mut response = reply.into_response();
        guard::protect(response.headers_mut());
        Ok(response)
    }

    async fn reply_to(&self, request: Request<Incoming>) -> Result<Reply, Box<Reply>> {
        let (door, path) = (&self.door, request.uri().path());
        guard::admit(&request, door.port)?;
        let (has_secret, unknown) = (door.secret.is_in(request.headers()), || Reply::of_error(&secret::missing()));
        if path == secret::EXCHANGE {
            return Ok(door.secret.for_ticket_in(request.headers()).map_or_else(unknown, |it| Reply::json(&it)));
        }
        if path.starts_with(secret::PRIVATE) && !has_secret {
            return Err(unknown().into());
        }
        let route = routes::find(path)?;
        if request.method() != route.method && (request.method(), &route.method) != (&Method::HEAD, &Method::GET) {
            return Err(Reply::wrong_method(&route.method));
        }
        let labels = path.starts_with("/side/").then(Labels::of_any_form);
        let worded = |error| labels.iter().fold(error, |error, labels| labels.error(error));
        let share = Share::of(door.room.clone());
        let mut call = Call::new(door.desk.clone(), self.client.clone(), share.clone(), has_secret);
        body::read(request, &door.uploads, door.limits.patience, &mut call).await?;
        let reply = self.work(move || (route.handler)(call)).await?;
        let reply = reply.unwrap_or_else(|error| Reply::of_error(&worded(error)));
        Ok(reply.kept_in(&share).unwrap_or_else(|(status, error)| Reply::failure(status, &worded(error))))
    }

    /// Runs a handler on a thread of its own, and lets it know if the client leaves.
    async fn work<T: Send + 'static>(&self, handler: impl FnOnce() -> T + Send + 'static) -> Result<T, Box<Reply>> {
        let mut work = tokio::task::spawn_blocking(handler);
        loop {
            match tokio::time::timeout(WATCH, &mut work).await {
                Ok(Ok(done)) => return Ok(done),
                Ok(Err(_)) => {
                    let error = internal_fault().hint("Meld den med det, du tastede.");
                    return Err(Reply::refusal(StatusCode::INTERNAL_SERVER_ERROR, error));
                }
                Err(_) if self.socket.is_deserted().await => self.client.leave(),
                Err(_) => {}
            }
        }
    }
}

fn cannot_listen(error: io::Error) -> Error {
    let why = match error.kind() {
        ErrorKind::AddrInUse => "porten er optaget; måske kører skranken allerede".to_owned(),
        ErrorKind::PermissionDenied => "der er ikke adgang til porten".to_owned(),
        _ => format!("systemet svarer »{error}«"),
    };
    Error::file(format!("Skranken kan ikke starte: {why}.")).hint("Vælg en ledig port med ⟦port⟧ 0.")
}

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
use super::memory::Memory;
use super::page::Labels;
use super::reply::{Body, Reply};
use super::secret::{self, Secret};
use super::{body, guard, routes};
use crate::files::crash::internal_fault;
use crate::message::error::{Error, Result};

/// A port of its own lets the page be bookmarked.
const USUAL_PORT: u16 = 8417;
/// Also how long an idle connection is kept.
const HEAD_PATIENCE: Duration = Duration::from_secs(10);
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
    uploads: Arc<Semaphore>,
}

impl Server {
    /// Without a port it takes the usual one, or any that is free.
    pub fn bind(port: Option<u16>, start: Start) -> Result<Self> {
        let on = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = port.map_or_else(|| on(USUAL_PORT).or_else(|_| on(0)), on).map_err(cannot_listen)?;
        let port = listener.local_addr().map_err(cannot_listen)?.port();
        let desk = Arc::new(Desk { start, memory: Memory::default() });
        let door = Door { port, secret: Secret::new()?, desk, uploads: Arc::new(Semaphore::new(MOST_UPLOADS)) };
        Ok(Self { listener, door: Arc::new(door) })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}", self.door.port)
    }

    /// The address that gives the page the secret.
    pub fn private_address(&self) -> String {
        format!("{}/{}", self.address(), self.door.secret.as_fragment())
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
        http.timer(TokioTimer::new()).header_read_timeout(HEAD_PATIENCE).max_buf_size(MOST_HEAD_BYTES);
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // Out of file descriptors, until some connections have timed out.
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            let _ = stream.set_nodelay(true);
            let (door, client) = (self.door.clone(), Client::default());
            let asker = client.clone();
            let service = service_fn(move |request| respond(door.clone(), asker.clone(), request));
            let connection = http.serve_connection(TokioIo::new(stream), service);
            tokio::spawn(async move {
                let _ = connection.await;
                client.leave();
            });
        }
    }
}

async fn respond(door: Arc<Door>, client: Client, request: Request<Incoming>) -> Result<Response<Body>, Infallible> {
    let mut response = reply_to(&door, client, request).await.unwrap_or_else(|refusal| *refusal).into_response();
    guard::protect(response.headers_mut());
    Ok(response)
}

async fn reply_to(door: &Door, client: Client, request: Request<Incoming>) -> Result<Reply, Box<Reply>> {
    guard::admit(&request, door.port)?;
    let has_secret = door.secret.is_in(request.headers());
    if request.uri().path().starts_with(secret::PRIVATE) && !has_secret {
        return Ok(Reply::of_error(&secret::missing()));
    }
    let route = routes::find(request.uri().path())?;
    if request.method() != route.method && (request.method(), &route.method) != (&Method::HEAD, &Method::GET) {
        return Err(Reply::wrong_method(&route.method));
    }
    let labels = request.uri().path().starts_with("/side/").then(Labels::of_any_form);
    let mut call = Call::new(door.desk.clone(), client, has_secret);
    body::read(request, &door.uploads, &mut call).await?;
    let worded = move |error| labels.iter().fold(error, |error, labels| labels.error(error));
    let work = move || (route.handler)(call).unwrap_or_else(|error| Reply::of_error(&worded(error)));
    tokio::task::spawn_blocking(work).await.map_err(|_| {
        let error = internal_fault().hint("Meld den med det, du tastede.");
        Reply::refusal(StatusCode::INTERNAL_SERVER_ERROR, error)
    })
}

fn cannot_listen(error: io::Error) -> Error {
    let why = match error.kind() {
        ErrorKind::AddrInUse => "porten er optaget; måske kører skranken allerede".to_owned(),
        ErrorKind::PermissionDenied => "der er ikke adgang til porten".to_owned(),
        _ => format!("systemet svarer »{error}«"),
    };
    Error::file(format!("Skranken kan ikke starte: {why}.")).hint("Vælg en ledig port med --port 0.")
}

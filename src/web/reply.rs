//! What a handler answers, and how an error looks.

use std::io::{self, ErrorKind, Write};
use std::time::Duration;

use http_body_util::channel::{Channel, Sender};
use http_body_util::{Either, Full};
use hyper::body::Bytes;
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::{Method, Response, StatusCode};
use maud::Markup;
use schemars::JsonSchema;
use serde::Serialize;
use tokio::runtime::Handle;

use super::secret;
use crate::message::error::{Error, Kind};
use crate::message::voice::Voice;
use crate::report::{Format, json};

pub const JSON: &str = "application/json";
pub const HTML: &str = "text/html; charset=utf-8";
pub const CSV: &str = "text/csv";
pub const PDF: &str = "application/pdf";
/// How long a reader may keep a streamed reply waiting.
const PATIENCE: Duration = Duration::from_secs(30);

pub type Body = Either<Full<Bytes>, Channel<Bytes>>;

pub struct Reply {
    status: StatusCode,
    headers: HeaderMap,
    body: Body,
}

/// Why a request was refused, in Danish.
#[derive(Serialize, JsonSchema)]
pub struct Failure {
    /// The cause.
    #[serde(rename = "fejl")]
    cause: String,
    /// The flag at fault, if one is.
    #[serde(rename = "felt")]
    field: Option<String>,
    /// What to do about it.
    #[serde(rename = "udveje")]
    ways_out: Vec<String>,
    /// Nothing is wrong with what was given, but more is needed.
    #[serde(rename = "mangler")]
    is_missing: bool,
    /// The faulty lines of a tariff file.
    #[serde(rename = "uddrag", skip_serializing_if = "Option::is_none")]
    excerpts: Option<String>,
}

impl Failure {
    pub fn of(error: &Error) -> Self {
        let error = error.clone().worded(Voice::Flags);
        Self {
            cause: error.cause(),
            field: error.field().map(str::to_owned),
            ways_out: error.ways_out().to_vec(),
            is_missing: error.kind() == Kind::Missing,
            excerpts: error.excerpts().map(str::to_owned),
        }
    }
}

impl Reply {
    pub fn new(content_type: &'static str, content: impl Into<Bytes>) -> Self {
        let headers = HeaderMap::from_iter([(header::CONTENT_TYPE, HeaderValue::from_static(content_type))]);
        Self { status: StatusCode::OK, headers, body: Either::Left(Full::new(content.into())) }
    }

    pub fn json(data: &impl Serialize) -> Self {
        Self::new(JSON, json::indented(data))
    }

    pub fn html(markup: Markup) -> Self {
        Self::new(HTML, markup.into_string())
    }

    pub fn rendered(format: Format, content: Vec<u8>) -> Self {
        let content_type = match format {
            Format::Terminal => "text/plain; charset=utf-8",
            Format::Json => JSON,
            Format::Csv => CSV,
            Format::Html => HTML,
            Format::Pdf => PDF,
        };
        Self::new(content_type, content)
    }

    /// A reply that is sent while `write` runs on a thread of its own.
    pub fn streamed(write: impl FnOnce(&mut dyn Write) -> io::Result<()> + Send + 'static) -> Self {
        let (sender, channel) = Channel::new(16);
        tokio::task::spawn_blocking(move || write(&mut Stream(sender)));
        Self { body: Either::Right(channel), ..Self::new("application/octet-stream", "") }
    }

    pub fn failure(status: StatusCode, error: &Error) -> Self {
        Self { status, ..Self::json(&Failure::of(error)) }
    }

    /// A handler's failure.
    pub fn of_error(error: &Error) -> Self {
        if !secret::is_missing(error) {
            return Self::failure(StatusCode::BAD_REQUEST, error);
        }
        let mut reply = Self::failure(StatusCode::UNAUTHORIZED, error);
        reply.headers.insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        reply
    }

    /// A failure before any handler has run.
    pub fn refusal(status: StatusCode, error: Error) -> Box<Self> {
        Box::new(Self::failure(status, &error))
    }

    pub fn wrong_method(allowed: &Method) -> Box<Self> {
        let error = Error::input("Adressen tager ikke imod den metode.").hint(format!("Brug {allowed}."));
        let mut reply = Self::refusal(StatusCode::METHOD_NOT_ALLOWED, error);
        reply.headers.extend(allowed.as_str().parse().map(|value| (header::ALLOW, value)));
        reply
    }

    pub fn into_response(self) -> Response<Body> {
        let mut response = Response::new(self.body);
        (*response.status_mut(), *response.headers_mut()) = (self.status, self.headers);
        response
    }
}

struct Stream(Sender<Bytes>);

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(1 << 18)];
        let sending = async { tokio::time::timeout(PATIENCE, self.0.send_data(Bytes::copy_from_slice(piece))).await };
        match Handle::current().block_on(sending) {
            Ok(Ok(())) => Ok(piece.len()),
            _ => Err(ErrorKind::BrokenPipe.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

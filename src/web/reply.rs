//! What a handler answers, and how an error looks.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use http_body_util::channel::{Channel, Sender};
use http_body_util::{Either, Full};
use hyper::body::Bytes;
use hyper::header::{self, HeaderMap, HeaderValue};
use hyper::{Method, Response, StatusCode};
use maud::Markup;
use schemars::JsonSchema;
use serde::Serialize;
use tokio::runtime::Handle;

use super::room::Share;
use super::secret;
use crate::encoding::{Charset, TextEncoding};
use crate::message::error::{Error, Kind};
use crate::message::voice::Voice;
use crate::report::{Format, json};

pub const JSON: &str = "application/json";
pub const HTML: &str = "text/html; charset=utf-8";
pub const CSV: &str = "text/csv";
pub const PDF: &str = "application/pdf";

pub type Body = Either<Full<Bytes>, Channel<Bytes>>;

pub struct Reply {
    status: StatusCode,
    headers: HeaderMap,
    content: Either<Bytes, Channel<Bytes>>,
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
        let content = content.into();
        let named = (content_type == CSV).then(|| format!("{CSV}; charset={}", charset(&content)).parse().ok());
        let content_type = named.flatten().unwrap_or(HeaderValue::from_static(content_type));
        let headers = HeaderMap::from_iter([(header::CONTENT_TYPE, content_type)]);
        Self { status: StatusCode::OK, headers, content: Either::Left(content) }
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
        Self { content: Either::Right(channel), ..Self::new("application/octet-stream", "") }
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

    /// For a request that may not have been read to its end.
    pub fn closing(mut self) -> Self {
        self.headers.insert(header::CONNECTION, HeaderValue::from_static("close"));
        self
    }

    /// Counts it among the replies that wait to be read, or says why there is no room.
    pub fn kept_in(mut self, share: &Share) -> Result<Self, (StatusCode, Error)> {
        let Either::Left(content) = &mut self.content else { return Ok(self) };
        *content = share.keep(std::mem::take(content)).unwrap_or_default();
        share.refusal().map_or(Ok(self), Err)
    }

    pub fn into_response(self) -> Response<Body> {
        let mut response = Response::new(match self.content {
            Either::Left(whole) => Either::Left(Full::new(whole)),
            Either::Right(streamed) => Either::Right(streamed),
        });
        (*response.status_mut(), *response.headers_mut()) = (self.status, self.headers);
        response
    }
}

/// A list's result is in the list's own encoding.
fn charset(text: &[u8]) -> String {
    match TextEncoding::detect(text, Path::new("")) {
        // By this name a reader takes the mark away.
        Ok(encoding) if encoding.is_utf16() && encoding.has_bom => "utf-16".to_owned(),
        Ok(TextEncoding { charset: Charset::Standard(charset), .. }) => charset.name().to_lowercase(),
        Ok(TextEncoding { charset: Charset::Dos, .. }) => "ibm850".to_owned(),
        Err(_) => "utf-8".to_owned(),
    }
}

struct Stream(Sender<Bytes>);

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(1 << 18)];
        // It ends with the connection, where the reader stalls.
        let sent = Handle::current().block_on(self.0.send_data(Bytes::copy_from_slice(piece)));
        sent.map(|()| piece.len()).map_err(|_| ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

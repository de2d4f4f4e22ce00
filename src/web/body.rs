//! Reads a request's body, within its limits: a JSON object, or a form with files.

use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, LengthLimitError, Limited};
use hyper::body::{Body, Incoming};
use hyper::{Request, StatusCode, header};
use multer::{Constraints, Field, Multipart, SizeLimit};
use tokio::sync::Semaphore;

use super::call::Call;
use super::json;
use super::reply::Reply;
use crate::message::error::Error;
use crate::message::text::{flag_name, quoted};
use crate::table::Source;
use crate::value::given::Given;

/// For a JSON object, and for a form's fields that are not files.
const MOST_FLAG_BYTES: usize = 64 << 10;
pub const MOST_UPLOAD_BYTES: usize = 64 << 20;
const MOST_FIELDS: usize = 1000;

type Refusal = Box<Reply>;

pub async fn read(
    request: Request<Incoming>,
    uploads: &Arc<Semaphore>,
    patience: Duration,
    call: &mut Call,
) -> Result<(), Refusal> {
    let content_type = request.headers().get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok());
    let boundary = content_type.and_then(|value| multer::parse_boundary(value).ok());
    let most = if boundary.is_some() { MOST_UPLOAD_BYTES } else { MOST_FLAG_BYTES };
    if request.body().size_hint().lower() > most as u64 {
        return Err(too_large());
    }
    let reading = async {
        let Some(boundary) = boundary else { return read_json(request.into_body(), call).await };
        call.upload_slot = Some(uploads.clone().try_acquire_owned().map_err(|_| busy())?);
        read_form(request.into_body(), boundary, call).await
    };
    tokio::time::timeout(patience, reading).await.unwrap_or_else(|_| {
        let error = Error::input(format!("Forespørgslen var ikke færdig efter {} sekunder.", patience.as_secs()));
        Err(Reply::refusal(StatusCode::REQUEST_TIMEOUT, error.hint("Send den igen.")))
    })
}

async fn read_json(body: Incoming, call: &mut Call) -> Result<(), Refusal> {
    let collected = Limited::new(body, MOST_FLAG_BYTES).collect().await;
    let bytes = collected.map_err(|error| if error.is::<LengthLimitError>() { too_large() } else { broken() })?;
    for (name, value) in json::flags(&bytes.to_bytes()).map_err(bad)? {
        call.add_flag(&name, value).map_err(bad)?;
    }
    Ok(())
}

async fn read_form(body: Incoming, boundary: String, call: &mut Call) -> Result<(), Refusal> {
    let limit = Constraints::new().size_limit(SizeLimit::new().whole_stream(MOST_UPLOAD_BYTES as u64));
    let mut form = Multipart::with_constraints(body.into_data_stream(), boundary, limit);
    let failed = |error| if matches!(error, multer::Error::StreamSizeExceeded { .. }) { too_large() } else { broken() };
    let mut flag_bytes = 0;
    for _ in 0..=MOST_FIELDS {
        let Some(field) = form.next_field().await.map_err(failed)? else { return Ok(()) };
        let (name, file_name) = names(&field);
        let bytes = field.bytes().await.map_err(failed)?;
        match file_name {
            // How a browser sends a file that is not chosen.
            Some(file_name) if file_name.is_empty() && bytes.is_empty() => {}
            Some(file_name) if bytes.is_empty() => {
                let error = Error::input(format!("Filen {} er tom.", quoted(&file_name)));
                return Err(bad(error.hint("Vælg en anden, eller udelad den.").about(&flag_name(&name))));
            }
            Some(file_name) => call.add_file(&name, Source::in_memory(file_name, &bytes)).map_err(bad)?,
            None => {
                flag_bytes += bytes.len();
                if flag_bytes > MOST_FLAG_BYTES {
                    break;
                }
                let text = String::from_utf8(bytes.into()).map_err(|_| broken())?;
                call.add_flag(&name, Given::Text(text)).map_err(bad)?;
            }
        }
    }
    Err(too_large())
}

/// A field's name, and its file's. Programs on Windows may write them in its own charset, which multer passes over.
fn names(field: &Field<'_>) -> (String, Option<String>) {
    let disposition = field.headers().get(header::CONTENT_DISPOSITION).map(|value| value.as_bytes());
    let (disposition, ..) = encoding_rs::WINDOWS_1252.decode(disposition.unwrap_or_default());
    let stated = |key: &str| {
        let mut pairs = disposition.split(';').filter_map(|pair| pair.split_once('='));
        pairs.find(|(own, _)| own.trim() == key).map(|(_, value)| value.trim().trim_matches('"'))
    };
    let file_name = field.file_name().or_else(|| stated("filename")).or_else(|| stated("filename*"));
    (field.name().or_else(|| stated("name")).unwrap_or_default().to_owned(), file_name.map(str::to_owned))
}

fn bad(error: Error) -> Refusal {
    Reply::refusal(StatusCode::BAD_REQUEST, error)
}

fn broken() -> Refusal {
    bad(Error::input("Forespørgslen er ufuldstændig eller ikke skrevet i UTF-8.").hint("Send den igen."))
}

fn busy() -> Refusal {
    let error = Error::input("Skranken er optaget af andre filer.").hint("Prøv igen, når en af dem er færdig.");
    Reply::refusal(StatusCode::SERVICE_UNAVAILABLE, error)
}

fn too_large() -> Refusal {
    Reply::refusal(StatusCode::PAYLOAD_TOO_LARGE, over_the_limit())
}

pub fn over_the_limit() -> Error {
    let (flags, files) = (MOST_FLAG_BYTES >> 10, MOST_UPLOAD_BYTES >> 20);
    Error::input(format!("Der kan højst sendes {files} MiB filer og {flags} KiB oplysninger i {MOST_FIELDS} felter."))
        .hint("Del listen op, eller brug »⟦varmeregning⟧ batch«, der ikke har den grænse.")
}

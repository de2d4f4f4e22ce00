//! Keeps other sites out: their requests, and anything of theirs in the page.

use hyper::header::{self, HeaderMap, HeaderName, HeaderValue};
use hyper::{Request, StatusCode};

use super::reply::Reply;
use crate::message::error::Error;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// A foreign `Host` is a name that has been pointed at this machine; a foreign `Origin` is another site's page.
pub fn admit<B>(request: &Request<B>, port: u16) -> Result<(), Box<Reply>> {
    let is_ours = |authority: &str| {
        let (host, named_port) = authority.split_once(':').unwrap_or((authority, "80"));
        (host == "127.0.0.1" || host.eq_ignore_ascii_case("localhost")) && named_port == port.to_string()
    };
    let values = |name| request.headers().get_all(name).iter().map(|value| value.to_str().unwrap_or_default());
    let is_admitted = values(header::HOST).count() == 1
        && values(header::HOST).chain(request.uri().authority().map(|authority| authority.as_str())).all(is_ours)
        && values(header::ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(is_ours));
    if is_admitted {
        return Ok(());
    }
    let error = Error::input("Skranken svarer kun sin egen side og programmer på denne computer.");
    Err(Reply::refusal(StatusCode::FORBIDDEN, error.hint(format!("Brug adressen http://127.0.0.1:{port}."))))
}

pub fn protect(headers: &mut HeaderMap) {
    let always = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
        (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
    ];
    headers.extend(always.map(|(name, value)| (name, HeaderValue::from_static(value))));
}

//! Which handler has each address. `/api/` is for scripts and is kept stable; `/side/` is the page's own.

use hyper::{Method, StatusCode};

use super::call::Call;
use super::reply::Reply;
use super::{calculate, list, openapi, page, renewal, sheets};
use crate::errand;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;

pub struct Route {
    pub method: Method,
    pub handler: Box<dyn FnOnce(Call) -> Result<Reply> + Send>,
}

fn route(method: Method, handler: impl FnOnce(Call) -> Result<Reply> + Send + 'static) -> Route {
    Route { method, handler: Box::new(handler) }
}

pub fn find(path: &str) -> Result<Route, Box<Reply>> {
    let errand_under = |prefix| path.strip_prefix(prefix).and_then(errand::named);
    Ok(match path {
        "/" => route(Method::GET, page::shell),
        "/openapi.json" | "/api/openapi.json" => route(Method::GET, openapi::document),
        _ if let Some(asset) = page::asset(path) => {
            route(Method::GET, move |_| Ok(Reply::new(asset.content_type(), asset.text)))
        }

        "/api/forsyninger" => route(Method::POST, sheets::utilities),
        "/api/tarif/vis" => route(Method::POST, sheets::prices),
        "/api/tarif/ny" => route(Method::POST, renewal::save),
        "/api/batch" => route(Method::POST, list::result),
        _ if let Some(errand) = errand_under("/api/") => route(Method::POST, |call| calculate::result(errand, call)),

        // The same replies, but a refusal speaks of the page's fields.
        _ if path.starts_with("/side/api/") => return find(&path["/side".len()..]),
        "/side/forsyninger" => route(Method::POST, page::utility_options),
        _ if let Some(handler) = page::handler(path) => route(Method::POST, handler),
        _ if let Some(errand) = errand_under("/side/svar/") => {
            route(Method::POST, |call| calculate::view(errand, call))
        }
        _ => {
            let error = Error::input(format!("Adressen {} findes ikke.", quoted(path)));
            return Err(Reply::refusal(StatusCode::NOT_FOUND, error.hint("Se kommandoerne på /openapi.json.")));
        }
    })
}

//! What a view declares. The shell, the routes and the list of files are made from this.

use maud::Markup;

use super::asset::Asset;
use crate::message::error::Result;
use crate::web::call::Call;
use crate::web::reply::Reply;

pub type Handler = fn(Call) -> Result<Reply>;

/// A tab with a form, `#ID-felter`, and a pane for its result, `#ID-svar`. Its script fills both.
pub struct View {
    pub id: &'static str,
    pub label: &'static str,
    /// The module that the page loads. It calls `addView` with the same id.
    pub script: Asset,
    /// Its stylesheet, and the modules of its own that the script imports.
    pub assets: &'static [Asset],
    /// The addresses that its script posts to. One that begins with `/side/privat/` gets 401 without the secret, and
    /// any that returns a customer or changes a setting must.
    pub routes: &'static [(&'static str, Handler)],
    /// The buttons above the result. One with `data-needs-result` is disabled while there is none.
    pub actions: fn() -> Markup,
    /// What a file is taken as when it is dropped for this view: a heading, and a line under it.
    pub drop_zone: Option<(&'static str, &'static str)>,
}

//! The chosen year's sheet, with its prices and rules.

use maud::html;

use crate::desk::clock;
use crate::message::error::Result;
use crate::report::Report;
use crate::request::parameters::YEAR;
use crate::web::call::Call;
use crate::web::page::asset::embedded;
use crate::web::page::controls::Control;
use crate::web::page::document::document;
use crate::web::page::period::Years;
use crate::web::page::view::View;
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;
use crate::web::sheets::with_sheet;

pub static VIEW: View = View {
    id: "takstblad",
    label: "Takstblad",
    script: embedded!("views/sheet/view.js"),
    assets: &[],
    routes: &[("/side/takstblad/formular", form), ("/side/takstblad", sheet)],
    actions: || html! {},
    drop_zone: None,
};

fn form(mut call: Call) -> Result<Reply> {
    let context = call.context(true)?;
    let years = Years { utility: context.required()?, today: clock::today()? };
    let year = years.named(call.take(YEAR.name)?.as_deref()).unwrap_or(years.current());
    let select = years.select(Control::new(VIEW.id, YEAR.name, YEAR.label), year, true);
    Ok(Reply::html(html! { div.fields { (select) (years.note(year)) } }))
}

fn sheet(call: Call) -> Result<Reply> {
    with_sheet(call, |report| Ok(Reply::html(document(report.document(true), &Labels::of_sheet(report.0)))))
        .map_err(|error| Labels::named(&[(YEAR.name, YEAR.label)]).error(error))
}

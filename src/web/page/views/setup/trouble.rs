//! The set-up must work when the settings do not, since it is where they are mended.

use maud::{Markup, html};

use crate::desk::context::{Context, SheetChoice};
use crate::desk::settings::Settings;
use crate::message::error::{Error, Result};
use crate::web::call::Call;
use crate::web::page::wording::Labels;

pub fn labels() -> Labels {
    Labels::named(&[])
}

/// One to work with even if the desk's folders have gone, so that it can be mended.
pub fn usable_context(call: &mut Call) -> Result<Context> {
    let settings = Settings::load().unwrap_or_default();
    let mut context = call.context(true).or_else(|_| Context::open(SheetChoice::default()))?;
    context.settings = settings;
    Ok(context)
}

pub fn fault(error: &Error) -> Markup {
    let error = labels().error(error.clone());
    html! { div.notice.warning { p { (error.one_line()) } @if let Some(lines) = error.excerpts() { pre { (lines) } } } }
}

pub fn require_settings(call: &Call) -> Result<()> {
    match call.settings() {
        Ok(Settings { file: None, .. }) => Err(Error::input("Skranken er startet uden sine indstillinger.")
            .hint("Start den på almindelig vis for at se og ændre dem.")),
        _ => Ok(()),
    }
}

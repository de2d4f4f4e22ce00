//! A proposal as the utility's next sheet.

use std::path::Path;

use super::adjustment::Changes;
use super::proposal::{Proposal, is_borrowed};
use super::revenue::Pricer;
use crate::desk::new_sheet::Draft;
use crate::edit::{Renewal, with_prices};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::tariff::{Source, Tariff};
use crate::value::period::Day;

/// Checked and with its place, but not yet saved.
pub fn draft(pricer: &Pricer<'_>, proposal: &Proposal, first: Day, folder: &Path) -> Result<Draft> {
    let model = proposal.whole.as_ref().map_or_else(|| pricer.latest_sheet(), Ok)?;
    if model.utility != pricer.utility.id() {
        let (own, other) = (pricer.utility.id(), &model.utility);
        return Err(Error::input(format!("Forslaget er et takstblad for {other} og kan ikke gemmes som {own}s."))
            .hint(format!("Skriv forsyning = \"{own}\" i filen.")));
    }
    if let Some(lent) = proposal.adjustments.iter().find(|adjustment| is_borrowed(model, adjustment)) {
        let cause = format!("{} er lånt fra et ældre takstblad, så ændringen kan ikke gemmes.", quoted(&lent.name));
        return Err(Error::input(cause).hint("Gem forslaget uden den, og skriv reglen i det nye takstblad."));
    }
    let changes = Changes::of(&model.source.text, proposal.adjustments.iter())?;
    let text = with_prices(&model.source.text, &[], &changes.formulas)?.into();
    let model = Tariff { source: Source { text, ..model.source.clone() }, ..model.clone() };
    let confirms_all = proposal.whole.is_some() && !model.provenance.is_second_hand;
    Draft::renewing(
        &model,
        &Renewal { first, last: None, changes: changes.prices, confirms_all },
        pricer.catalog,
        folder,
    )
}

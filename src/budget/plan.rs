//! What the board proposes, and the price that then covers its amount.

use super::adjustment::{Adjustment, How, decimals};
use super::cover::{self, Found, Goal, Target};
use super::proposal::{Proposal, adjusted_lender};
use super::revenue::{Pricer, none_priced};
use crate::edit::{PriceEntry, natural_name, price_list, price_named};
use crate::message::error::{Error, Result};
use crate::report::board::Cover;
use crate::tariff::Source;
use crate::value::money::Money;
use crate::value::number::Number;

#[derive(Clone, Default)]
pub struct Plan {
    pub sheet: Option<Source>,
    pub adjustments: Vec<Adjustment>,
    pub goal: Option<Goal>,
}

/// A plan with every price known.
pub struct Settled {
    pub proposal: Proposal,
    pub cover: Option<Cover>,
}

impl Plan {
    pub fn settle(&self, pricer: &Pricer<'_>) -> Result<Settled> {
        pricer.latest_sheet()?;
        let Some(goal) = &self.goal else { return Ok(Settled { proposal: self.proposal(pricer, None)?, cover: None }) };
        let (entry, name) = self.price_for(goal, pricer).map_err(|error| error.about("med"))?;
        let target = match goal.target {
            Target::Amount(amount) => amount,
            Target::AsNow => pricer.revenue(&Proposal::for_sheets(pricer.utility, &[], None, &[])?).0,
        };
        let steps = 10_i64.pow(decimals(&entry));
        let at = |price: i64| {
            let how = How::To(Number::narrow(price, steps));
            self.proposal(pricer, Some(Adjustment { name: goal.name.clone(), how }))
        };
        let mut first_bills = None;
        let revenue = |price: i64| {
            let (revenue, bills) = pricer.revenue(&at(price)?);
            if bills == 0 && first_bills.is_none() {
                return Err(none_priced(&pricer.rejections(&at(price)?)));
            }
            Ok((bills >= *first_bills.get_or_insert(bills)).then_some(revenue))
        };
        let start = entry.net.and_then(|net| (net * Number::whole(steps)).ceil().to_integer()).unwrap_or_default();
        match cover::lowest(target, start, revenue)? {
            Found::Price(price) => {
                let cover = Cover { name, entry, price: Number::narrow(price, steps), target };
                Ok(Settled { proposal: at(price)?, cover: Some(cover) })
            }
            other => Err(out_of_reach(&other, &name, target)),
        }
    }

    fn proposal(&self, pricer: &Pricer<'_>, more: Option<Adjustment>) -> Result<Proposal> {
        let adjustments: Vec<Adjustment> = self.adjustments.iter().cloned().chain(more).collect();
        Proposal::for_sheets(pricer.utility, &pricer.sheets(), self.sheet.as_ref(), &adjustments)?.fitting_all()
    }

    /// The price that is to be found, and what a person calls it.
    fn price_for(&self, goal: &Goal, pricer: &Pricer<'_>) -> Result<(PriceEntry, String)> {
        let (latest, unchanged) = (pricer.latest_sheet()?, How::Times(Number::ONE));
        let lender =
            || adjusted_lender(latest, pricer.utility, &[Adjustment { name: goal.name.clone(), how: unchanged }]);
        let source = match &self.sheet {
            Some(sheet) => sheet,
            None => &lender()?.map_or(latest, |(lender, _)| lender).source,
        };
        let entries = price_list(&source.text)?;
        let entry = price_named(&entries, &goal.name)?;
        let name = natural_name(&entries, entry).to_owned();
        let mut set = self.adjustments.iter().flat_map(|it| it.targets(&entries).unwrap_or_default());
        if set.any(|other| other.key == entry.key) {
            return Err(Error::input(format!("{name} kan ikke både være ændret og skulle findes."))
                .hint("Udelad den ændrede pris, eller vælg en anden til at dække beløbet."));
        }
        if entry.is_threshold() {
            return Err(Error::input(format!("{name} er en grænse og ikke en pris.")).hint("Vælg en pris."));
        }
        Ok((entry.clone(), name))
    }
}

fn out_of_reach(found: &Found, name: &str, target: Money) -> Error {
    let why = match found {
        Found::AlwaysMore(least) => format!("Selv uden {name} kommer der {least} kr. ind, og en pris er ikke negativ."),
        Found::AlwaysLess(most) => format!("Uanset {name} kommer der højst {most} kr. ind."),
        _ => format!("Indtægten falder, når {name} stiger."),
    };
    Error::input(format!("Ingen pris for {name} giver en indtægt på {target} kr. {why}"))
        .hint("Kontrollér beløbet, som er uden moms, eller vælg en anden pris med ⟦med⟧.")
        .about("daek")
}

//! Every customer's bill now and under a proposal, and what the board wants to know of them.

use super::adjustment::How;
use super::customers::Customer;
use super::normal_year::in_other_weather;
use super::plan::Settled;
use super::proposal::{Proposal, adjusted_lender};
use super::revenue::{Pricer, net, none_priced};
use super::spread::{self, Effect};
use super::tally::{Tally, add};
use crate::edit::difference::Difference;
use crate::edit::{price_list, price_named, prices_under};
use crate::errand::{OtherWeather, notice};
use crate::message::error::Result;
use crate::message::text::{list, quoted};
use crate::report::board::{Budget, Dwelling, Group, Hit, Notification, Post};
use crate::request::fact::Value;
use crate::request::facts::Facts;
use crate::request::parameters::PRICES_ON;
use crate::tariff::{self, Notice, Purpose, Tariff, slot};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;

/// So many by kroner, and so many by percent.
const HARDEST_HIT: usize = 3;

#[derive(Clone, Copy)]
pub struct Wishes {
    pub notice: Notice,
    /// The new prices' first day, if it is said.
    pub first_day: Option<Day>,
    /// It takes two more bills for each customer.
    pub with_weather: bool,
}

pub fn survey(pricer: &Pricer<'_>, settled: &Settled, wishes: Wishes) -> Result<Budget> {
    let (proposal, customers) = (&settled.proposal, pricer.customers);
    let of_share = |share: &[Customer]| {
        let mut tally = Tally::default();
        for customer in share {
            if let Err(error) = count(&mut tally, customer, pricer, proposal, wishes) {
                tally.rejected.push(pricer.rejection(customer, &error));
            }
        }
        tally
    };
    let mut tally = pricer.in_shares(of_share).into_iter().reduce(Tally::joined).unwrap_or_default();
    tally.rejected.extend(customers.rejected.iter().cloned());
    tally.rejected.sort();
    let period = tally.period.ok_or_else(|| none_priced(&tally.rejected))?;

    let latest = pricer.latest_sheet()?;
    let totals = [0, 1].map(|side| tally.effects.iter().map(|it| it.totals[side]).sum::<Money>().kroner());
    let fixed_share = |side: usize| Number::ONE - tally.variable[side].kroner() / totals[side];
    let groups = customers.groups.iter().zip(&tally.groups).filter(|(_, (customers, _))| *customers > 0);
    let groups = groups.map(|(name, &(customers, revenue))| Group { name: name.clone(), customers, revenue });
    let mut budget = Budget {
        sheets: pricer.sheets().into_iter().cloned().collect(),
        proposed_sheet: proposal.whole.clone(),
        has_proposal: !proposal.is_empty(),
        title: None,
        file_name: customers.file_name.clone(),
        made_on: pricer.today,
        period,
        customers: tally.effects.len() as u64,
        prices: Vec::new(),
        terms: Vec::new(),
        cover: settled.cover.clone(),
        fixed_share: [0, 1].map(|side| totals[side].is_positive().then(|| fixed_share(side) * Number::HUNDRED)),
        posts: in_order(
            tally.posts,
            [proposal.in_place_of(latest)].into_iter().chain(pricer.sheets().into_iter().rev()),
        ),
        group_heading: customers.group_heading.clone(),
        groups: groups.filter(|_| customers.group_heading.is_some()).collect(),
        dwellings: dwellings(pricer, proposal, latest),
        spread: spread::of(&tally.effects),
        hardest_hit: hardest_hit(pricer, &tally.effects),
        other_weather: wishes.with_weather.then_some(tally.other_weather),
        normal_year: customers.normal_year.clone(),
        notification: notification(pricer, proposal, wishes, tally.to_notify),
        rejected: tally.rejected,
        open: tally.open,
        remarks: tally.remarks,
        notes: left_alone(proposal, proposal.whole.as_ref().unwrap_or(latest))?,
    };
    if budget.has_proposal {
        add_changes(&mut budget, pricer, proposal, latest)?;
    }
    Ok(budget)
}

fn count(
    tally: &mut Tally,
    customer: &Customer,
    pricer: &Pricer<'_>,
    proposal: &Proposal,
    wishes: Wishes,
) -> Result<()> {
    let request = pricer.request(&customer.facts);
    let before = request.price(Purpose::Bill)?;
    let under_proposal = |facts: &Facts| {
        let bill = proposal.ask(&request.with(facts), &before, |proposed| proposed.price(Purpose::Bill));
        bill.map_err(|error| error.within("Efter forslaget"))
    };
    let after = (!proposal.is_empty()).then(|| under_proposal(&customer.facts)).transpose()?;
    let after = after.as_ref().unwrap_or(&before);
    tally.count(customer, [&before, after])?;
    tally.to_notify += u64::from(notice::is_due(&wishes.notice, &before, after));
    if wishes.with_weather {
        // A bill that other weather would make impossible stands as it is.
        let revenue = |facts: Facts| net(&under_proposal(&facts).as_ref().unwrap_or(after).bill);
        let facts = in_other_weather(&request, before.case.period, OtherWeather::PERCENT);
        add(&mut tally.other_weather, facts.map_or([net(&after.bill); 2], |facts| facts.map(revenue)));
    }
    Ok(())
}

/// As the first sheet lists them, then those that only the others have, and the fees last.
fn in_order<'t>(mut posts: Vec<Post>, sheets: impl Iterator<Item = &'t Tariff> + Clone) -> Vec<Post> {
    let rules = || sheets.clone().flat_map(|sheet| &sheet.yearly).chain(sheets.clone().flat_map(|sheet| &sheet.fees));
    for post in &mut posts {
        // Alternatives are called »Fast bidrag, bolig« and »Fast bidrag, erhverv«.
        let rule = rules().find(|rule| rule.id == post.id);
        let text =
            rule.and_then(|rule| if rule.has_alternatives { rule.text.split(", ").next() } else { Some(&rule.text) });
        post.text = text.unwrap_or(&post.id).to_owned();
    }
    posts.sort_by_key(|post| rules().take_while(|rule| rule.id != post.id).count());
    posts
}

/// For a whole year at the latest prices. One that a sheet cannot bill has no totals.
fn dwellings(pricer: &Pricer<'_>, proposal: &Proposal, latest: &Tariff) -> Vec<Dwelling> {
    let in_force = pricer.utility.coverage().find(|(sheet, _)| sheet.valid.first == latest.valid.first);
    let day = Value::Date(in_force.map_or(latest.valid.first, |(_, days)| days.first));
    let dwelling = |norm: &tariff::Dwelling| {
        let facts = Facts::of_house(norm.area, norm.mwh).with(&PRICES_ON, day.clone());
        let request = pricer.request(&facts);
        let bills = request.price(Purpose::Bill).ok().zip(proposal.bill(&request).ok());
        let bills = bills.filter(|(before, after)| before.is_complete() && after.is_complete());
        let totals = bills.map(|(before, after)| [before.bill.total, after.bill.total]);
        Dwelling { name: norm.name.clone(), area: norm.area, mwh: norm.mwh, totals }
    };
    pricer.catalog.norms.dwellings.iter().map(dwelling).collect()
}

fn hardest_hit(pricer: &Pricer<'_>, effects: &[Effect]) -> Vec<Hit> {
    let [by_kroner, by_percent] = spread::hardest_hit(effects, HARDEST_HIT);
    let all = by_kroner.into_iter().map(|it| (it, false)).chain(by_percent.into_iter().map(|it| (it, true)));
    all.filter_map(|(effect, is_by_percent)| hit(pricer, effect, is_by_percent)).collect()
}

fn hit(pricer: &Pricer<'_>, Effect { row, totals }: Effect, is_by_percent: bool) -> Option<Hit> {
    let all = &pricer.customers.all;
    let customer = &all[all.binary_search_by_key(&row, |customer| customer.row).ok()?];
    let bill = pricer.request(&customer.facts).price(Purpose::Bill).ok()?;
    let part = bill.last_part()?;
    let days = Some(bill.case.period.days()).filter(|days| *days != part.part.heating_year.days());
    let (area, energy) = (part.values.get(slot::AREA), part.values.energy());
    Some(Hit { is_by_percent, row, name: customer.name.as_deref().map(str::to_owned), area, energy, days, totals })
}

/// Unless another day is said, the prices take effect with the proposal's own dates, or else with the next heating year.
fn notification(pricer: &Pricer<'_>, proposal: &Proposal, wishes: Wishes, customers: u64) -> Notification {
    let of_sheet = proposal.whole.as_ref().map(|sheet| sheet.valid.first).filter(|first| *first > pricer.today);
    let first_day = wishes.first_day.or(of_sheet).unwrap_or(pricer.utility.heating_year_around(pricer.today).last + 1);
    let last_day = notice::last_day(&wishes.notice, first_day);
    let mut months = std::iter::successors(Some(pricer.today), |day| Some(day.whole_month().last + 1)).skip(1);
    let earliest = months.find(|first| notice::last_day(&wishes.notice, *first) >= pricer.today);
    Notification {
        rule: wishes.notice,
        customers,
        first_day,
        last_day,
        earliest: earliest.filter(|_| last_day < pricer.today),
    }
}

/// A line's own name sets its usual price, which must not be taken for all of its prices.
fn left_alone(proposal: &Proposal, sheet: &Tariff) -> Result<Vec<String>> {
    let entries = if proposal.adjustments.is_empty() { Vec::new() } else { price_list(&sheet.source.text)? };
    let set: Vec<_> = proposal.adjustments.iter().flat_map(|it| it.targets(&entries).unwrap_or_default()).collect();
    let one_price = proposal.adjustments.iter().filter(|adjustment| !matches!(adjustment.how, How::Times(_)));
    let notes = one_price.filter_map(|adjustment| {
        let (own, mut others) =
            (price_named(&entries, &adjustment.name).ok()?, prices_under(&entries, &adjustment.name).ok()?);
        others.retain(|other| set.iter().all(|changed| changed.key != other.key));
        let labels = list(others.iter().map(|other| quoted(&other.label)), "og");
        (!others.is_empty()).then(|| format!("{} er ændret, men ikke {labels}.", quoted(&own.label)))
    });
    Ok(notes.collect())
}

fn add_changes(budget: &mut Budget, pricer: &Pricer<'_>, proposal: &Proposal, latest: &Tariff) -> Result<()> {
    let lent = proposal.whole.is_none().then(|| adjusted_lender(latest, pricer.utility, &proposal.adjustments));
    let lent = lent.transpose()?.flatten();
    for (before, after) in
        [(latest, proposal.in_place_of(latest))].into_iter().chain(lent.iter().map(|it| (it.0, &it.1)))
    {
        let Difference { prices, terms, .. } = Difference::between(before, after, pricer.catalog)?;
        budget.prices.extend(prices.into_iter().filter(|pair| pair.is_changed() && pair.entry.repeats.is_none()));
        budget.terms.extend(terms);
    }
    Ok(())
}

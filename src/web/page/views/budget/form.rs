//! The budget's form: the list and its year, and one proposal's prices at a time.

use maud::{Markup, html};

use crate::budget::lender_of;
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::years::{self, Prices};
use crate::edit::{Measure, PriceEntry, natural_name, price_list, prices_under};
use crate::message::error::Result;
use crate::request::parameters::{PRICES_ON, YEAR};
use crate::tariff::{Tariff, Utility};
use crate::value::period::{Day, Period};
use crate::web::call::Call;
use crate::web::page::controls::{Control, DATE_HINT};
use crate::web::page::period::{Years, day_so_far};
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;

pub const FORM: &str = "budget";
pub const LETTERS: [&str; 3] = ["a", "b", "c"];

pub const FIRST_DAY: (&str, &str) = ("nye-priser-fra", "Nye priser gælder fra");
pub const GROUPS: (&str, &str) = ("grupper", "Del op efter");
pub const NORMAL_YEAR: (&str, &str) = ("normalaar", "Korrigér forbruget til et normalår");
pub const NAMES: (&str, &str) = ("navne", "Nævn de hårdest ramte ved navn");
const LIST_YEAR: (&str, &str) = (YEAR.name, "Listens varmeår");
const PRICES_NOW: (&str, &str) = (PRICES_ON.name, "Gældende priser");
const SAME_REVENUE: (&str, &str) = ("samme", "Flyt mellem fast og variabelt, med samme indtægt");
const AMOUNT: (&str, &str) = ("daek", "Eller dæk et beløb");
const FOUND: (&str, &str) = ("med", "Prisen, der skal findes");
/// Each row is priced by the sheets of its own days.
const OWN_PRICES: &str = "egne";

pub fn labels() -> Labels {
    Labels::named(&[FIRST_DAY, GROUPS, NORMAL_YEAR, LIST_YEAR, PRICES_NOW, AMOUNT, FOUND])
}

fn control<'a>((name, label): (&'a str, &'a str)) -> Control<'a> {
    Control::new(FORM, name, label)
}

pub fn form(mut call: Call) -> Result<Reply> {
    let (context, today) = (call.context(true)?, clock::today()?);
    let years = Years { utility: context.required()?, today };
    let utility = years.utility;
    let year = years.named(call.take(YEAR.name)?.as_deref()).unwrap_or_else(|| usual_year(&years));
    let prices_on = match call.take(PRICES_ON.name)? {
        Some(chosen) => day_so_far(&chosen).filter(|day| utility.sheet_on(*day).is_ok()),
        None => utility.coverage().find(|(_, days)| days.contains(today)).map(|(_, days)| days.first),
    };
    // The rows may have days of their own, and so another sheet than the year's.
    let of_rows = call.take("takstblad")?.as_deref().and_then(day_so_far);
    let of_rows = utility.sheets().find(|sheet| Some(sheet.valid.first) == of_rows);
    let sheet = prices_on.and_then(|day| utility.sheet_on(day).ok()).or(of_rows);
    let sheet = sheet.or(years::sheets_in(utility, year).pop()).unwrap_or(utility.usual());
    let areas = context.catalog.degree_days()?;
    let areas = areas.iter().map(|it| (it.area.as_str(), it.label.as_str()));
    Ok(Reply::html(html! {
        div.fields data-first=((years.current().last + 1).short()) {
            (list_field(&context, call.has_secret()))
            (years.select(control(LIST_YEAR).helped("For rækker uden egen periode"), year, false))
            (prices_field(utility, prices_on))
        }
        (proposal(&yearly_prices(sheet, utility)?))
        details #budget-mere open {
            summary { "Grundlag og papir" span.filled {} }
            div.fields {
                (control(FIRST_DAY).text(DATE_HINT))
                (control(GROUPS).select([("", "Ingen opdeling")]))
                (control(NORMAL_YEAR).checkbox("ja"))
                (control(("graddage", "Graddage fra")).select([("", "Standard")].into_iter().chain(areas)))
                (control(NAMES).checkbox("ja"))
            }
        }
    }))
}

/// The last one that has ended, as a list with a whole year's consumption has. Without today's prices it needs its own.
fn usual_year(years: &Years<'_>) -> Period {
    if years.utility.sheet_on(years.today).is_ok() {
        return years::last_ended(years.utility, years.today);
    }
    let has_prices = |year: &Period| matches!(Prices::of(years.utility, *year), Prices::Known | Prices::Old(_));
    let mut offered = years::offered(years.utility, years.today).into_iter();
    offered.find(|year| year.last < years.today && has_prices(year)).unwrap_or(years.current())
}

fn list_field(context: &Context, has_secret: bool) -> Markup {
    match context.settings.customers.as_ref().filter(|_| has_secret).and_then(|own| own.path.file_name()) {
        Some(name) => html! {
            p.all data-own-list { "Skrankens kundeliste, " strong { (name.display()) } ", bruges, hvis du ikke vælger en anden." }
            (control(("fil", "En anden kundeliste")).file())
        },
        None => control(("fil", "Kundeliste")).helped("CSV eller regneark med en række for hver kunde").file(),
    }
}

fn prices_field(utility: &Utility, chosen: Option<Day>) -> Markup {
    let sheets = utility.coverage().map(|(sheet, days)| (days.first.iso(), sheet.title.clone()));
    let options = [(OWN_PRICES.to_owned(), "Dem, der gjaldt i listens periode".to_owned())].into_iter().chain(sheets);
    control(PRICES_NOW).wide().settled(options, &chosen.map_or(OWN_PRICES.to_owned(), Day::iso))
}

/// Those that a year's revenue rests on, with any that the sheet borrows.
fn yearly_prices(sheet: &Tariff, utility: &Utility) -> Result<Vec<PriceEntry>> {
    let mut entries = price_list(&sheet.source.text)?;
    let is_lent = |entry: &PriceEntry| sheet.yearly.iter().any(|rule| rule.is_borrowed && rule.id == entry.line());
    if let Some(lender) = lender_of(sheet, utility).filter(|_| sheet.yearly.iter().any(|rule| rule.is_borrowed)) {
        entries.extend(price_list(&lender.source.text)?.into_iter().filter(is_lent));
    }
    entries.retain(|entry| !["tilslutning", "gebyr"].contains(&entry.section) && entry.repeats.is_none());
    Ok(entries)
}

fn proposal(entries: &[PriceEntry]) -> Markup {
    let lines = || entries.chunk_by(|one, next| one.line() == next.line());
    let is_motivation = |line: &&[PriceEntry]| line.iter().any(|entry| !entry.limits.is_empty());
    let prices = lines().filter(|line| !is_motivation(line)).flatten();
    let mut findable: Vec<&PriceEntry> = prices.filter(|it| it.least_decimals() > 0 && !it.is_bound()).collect();
    // The usual price of energy is the one that a board most often wants found.
    let is_usual_energy = |it: &PriceEntry| it.energy_unit.is_some() && natural_name(entries, it) == it.line();
    findable.sort_by_key(|entry| !is_usual_energy(entry));
    html! {
        div.letters role="group" aria-label="Det forslag, der rettes" {
            @for letter in LETTERS {
                button type="button" data-letter=(letter) aria-pressed="false" { "Forslag " (letter.to_uppercase()) }
            }
        }
        div #budget-forslag {
            div.fields {
                (control(SAME_REVENUE).helped("Ret et fast bidrag nedenfor, så findes den pris, der udligner").checkbox("ja"))
                (control(AMOUNT).helped("Uden moms").number("kr.", ""))
                (control(FOUND).select(findable.iter().map(|entry| (&entry.key, &entry.label))))
            }
            details #budget-priser open {
                summary { "Priser uden moms" span.filled {} }
                p.help { "Skriv en ny pris, eller en ændring som +5 %." }
                div.fields { @for line in lines().filter(|line| !is_motivation(line)) { (line_fields(entries, line)) } }
            }
            @if lines().any(|line| is_motivation(&line)) {
                details #budget-motivation {
                    summary { "Motivationstarif" span.filled {} }
                    p.help { "En grænse kan også flyttes med fx -2." }
                    div.fields {
                        @for rate in lines().filter(is_motivation).flatten() {
                            @for entry in [rate].into_iter().chain(&rate.limits) { (price(entry)) }
                        }
                    }
                }
            }
        }
    }
}

/// A line with several tiers or zones also has a field that moves them all.
fn line_fields(entries: &[PriceEntry], line: &[PriceEntry]) -> Markup {
    let (name, text) = (line[0].line(), line[0].label.split(", ").next().unwrap_or_default());
    html! {
        @if prices_under(entries, name).is_ok_and(|all| all.len() > 1) {
            (control((name, &format!("{text}, alle priser"))).within("pris").text("fx +5 %"))
        }
        @for entry in line { (price(entry)) }
    }
}

fn price(entry: &PriceEntry) -> Markup {
    let unknown = if entry.measure == Measure::Figure { "varierer" } else { "formel" };
    let now = entry.net.map_or(unknown.to_owned(), |net| net.rounded(5).danish(entry.least_decimals()));
    control((&entry.key, &entry.label)).within("pris").number(&entry.unit(), &now)
}

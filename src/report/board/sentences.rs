//! What the board's paper says in words, the same in every format.

use super::figures::{Band, Budget, Cover, NormalYear, Notification, Remark, Spread};
use crate::edit::TermChange;
use crate::edit::difference::rise;
use crate::errand::OtherWeather;
use crate::message::text::{count, list, quoted};
use crate::report::content::sheet_name;
use crate::value::money::Money;
use crate::value::number::Number;

/// So many rows are named by number on paper.
const MOST_ROWS: usize = 20;

pub fn signed(figure: Number, decimals: u32) -> String {
    format!("{}{}", if figure.is_positive() { "+" } else { "" }, figure.danish(decimals))
}

pub fn whole(count: u64) -> Number {
    Number::ratio(count.into(), 1)
}

fn customers(how_many: u64) -> String {
    count(whole(how_many), "kunde", "kunder")
}

/// `+1.200,00 kr. (+4,0 %)`
pub fn change([before, after]: [Money; 2]) -> String {
    let [_, percent] = rise([before, after].map(|amount| Some(amount.kroner())));
    let percent = percent.map(|percent| format!(" ({} %)", signed(percent, 1))).unwrap_or_default();
    format!("{} kr.{percent}", signed((after - before).kroner(), 2))
}

impl Cover {
    pub(super) fn price_text(&self) -> String {
        format!("{} {}", self.price.danish(self.entry.least_decimals()), self.entry.unit()).trim_end().to_owned()
    }
}

impl Band {
    pub(super) fn label(&self) -> String {
        match (self.from, self.to) {
            (Some(from), Some(to)) => format!("{} til {} %", signed(from, 0), signed(to, 0)),
            (Some(from), None) => format!("over {} %", signed(from, 0)),
            (None, to) => format!("under {} %", signed(to.unwrap_or_default(), 0)),
        }
    }
}

impl Budget {
    pub(super) fn heading(&self) -> (String, String) {
        let title = match &self.title {
            Some(title) => format!("Budget: {title}"),
            None if self.has_proposal => "Budget: forslag til nye priser".to_owned(),
            None => "Budget: indtægten med de gældende priser".to_owned(),
        };
        let is_one_year = self.period == self.latest_sheet().heating_year(self.period.first);
        let when = if is_one_year { self.period.year_name() } else { self.period.short() };
        (title, format!("{}, {} med forbruget i {when}", self.latest_sheet().name, customers(self.customers)))
    }

    /// The revenue in a few words.
    pub fn summary(&self) -> String {
        let revenue @ [_, after] = self.revenue();
        let rise = if self.has_proposal { format!(", {}", change(revenue)) } else { " uden moms".to_owned() };
        format!("{after} kr.{rise}{}", if self.is_complete() { "" } else { ", ufuldstændigt" })
    }

    /// A label, the revenue, and the sentences under them.
    pub(super) fn gist(&self) -> (String, String, Vec<String>) {
        let (revenue @ [before, after], mut lines) = (self.revenue(), Vec::new());
        if self.has_proposal {
            lines.push(format!("De gældende priser giver {before} kr. Forskellen er {}.", change(revenue)));
        }
        lines.extend(self.cover.as_ref().map(|cover| {
            let (label, price, target) = (quoted(&cover.entry.label), cover.price_text(), cover.target);
            format!("{label} skal være {price} for at dække {target} kr.")
        }));
        lines.extend(self.left_out());
        let label = if self.has_proposal { "Indtægt med forslaget, uden moms" } else { "Indtægt uden moms" };
        (label.to_owned(), format!("{after} kr."), lines)
    }

    /// What the sums lack.
    pub fn left_out(&self) -> Vec<String> {
        let rows = |rows: &[(u64, String)]| {
            let more = rows.len().checked_sub(MOST_ROWS + 1).map(|more| format!("{} flere", whole(more as u64 + 1)));
            list(rows.iter().take(MOST_ROWS).map(|(row, _)| row.to_string()).chain(more), "og")
        };
        let sentence = |found: &[(u64, String)], what: &str| {
            let how_many = count(whole(found.len() as u64), "række", "rækker");
            (!found.is_empty()).then(|| format!("Ufuldstændigt: {how_many} {what}: række {}.", rows(found)))
        };
        let rejected = sentence(&self.rejected, "er afvist og ikke med i indtægten");
        rejected.into_iter().chain(sentence(&self.open, "har en post uden pris, som mangler i indtægten")).collect()
    }

    /// Why, row by row.
    pub(super) fn faults(&self) -> impl Iterator<Item = String> {
        let open = self.open.iter().map(|(row, items)| format!("Række {row}: takstbladet har ingen pris for {items}."));
        self.rejected.iter().map(|(_, message)| message.clone()).chain(open)
    }

    pub(super) fn other_changes(&self) -> Vec<String> {
        let sentence = |TermChange { subject, key, meaning, values, .. }: &TermChange| {
            let side = ["tillaeg", "fradrag"].iter().position(|side| key.split('.').any(|part| part == *side));
            let what = match (side.map(|side| ["tillæg", "fradrag"][side]), key.rsplit('.').next()) {
                (Some(side), Some(word @ ("over" | "under"))) => format!("grænsen for {side} ({word})"),
                (Some(side), _) => format!("{side}, {meaning}"),
                _ => (if meaning.is_empty() { key } else { *meaning }).to_owned(),
            };
            match values {
                [Some(old), Some(new)] => format!("{subject}: {what} ændres fra {old} til {new}."),
                [None, new] => format!("{subject}: nyt, {what}: {}.", new.as_deref().unwrap_or_default()),
                [Some(old), None] => format!("{subject}: udgår, {what}: {old}."),
            }
        };
        self.terms.iter().map(sentence).chain(self.notes.iter().cloned()).collect()
    }

    pub(super) fn fixed_share_sentence(&self) -> Option<String> {
        let [before, after] = [self.fixed_share[0]?, self.fixed_share[1]?].map(|share| share.rounded(1).danish(1));
        Some(match self.has_proposal {
            true => format!("Den faste del er {before} % nu og {after} % med forslaget. Resten følger forbruget."),
            false => format!("Den faste del er {before} %. Resten følger forbruget."),
        })
    }

    pub(super) fn spread_sentence(&self) -> String {
        let Spread { more, less, same, median, .. } = self.spread;
        let kinds = [(more, "betaler mere"), (less, "betaler mindre"), (same, "betaler det samme")];
        let kinds = kinds.iter().filter(|(how_many, _)| *how_many > 0);
        let who = list(kinds.map(|(how_many, what)| format!("{} {what}", customers(*how_many))), "og");
        format!("{who}. For kunden i midten er ændringen {} kr. med moms.", signed(median, 2))
    }

    pub(super) fn weather_sentence(&self) -> Option<String> {
        let ([colder, milder], [_, usual]) = (self.other_weather?, self.revenue());
        let [more, less] = [colder, milder].map(|other| signed((other - usual).kroner(), 2));
        Some(format!(
            "Et år, der er {} % koldere, giver {colder} kr. ({more}), og et, der er {0} % mildere, giver {milder} kr. \
             ({less}). Udgiften til varme ændrer sig også; den er ikke regnet med.",
            OtherWeather::PERCENT
        ))
    }

    pub(super) fn notice_sentences(&self) -> [String; 2] {
        let Notification { rule, customers: how_many, first_day, last_day, earliest } = &self.notification;
        let who = match how_many {
            0 => "Ingen kunder skal varsles enkeltvis.".to_owned(),
            _ => format!(
                "{} skal varsles senest {last_day}, hvis priserne skal gælde fra {first_day}.{}",
                customers(*how_many),
                earliest
                    .map(|day| format!(" Fristen er passeret; et brev nu giver fuldt varsel til {day}."))
                    .unwrap_or_default()
            ),
        };
        let why = format!(
            "Der er regnet med {} varsel, når en pris stiger mindst {} % og regningen mindst {} kr. om måneden. \
             Forsyningstilsynets vejledning er ikke bindende og gælder husstande; her er alle undtagen fraflyttere talt med. \
             Forsyningen skal selv kontrollere sin pligt til at varsle.",
            count(rule.months, "måneds", "måneders"),
            rule.percent,
            rule.kroner_a_month
        );
        [who, why]
    }

    pub fn normal_year_sentence(&self) -> String {
        match &self.normal_year {
            NormalYear::NotAsked => "Forbruget er listens eget og ikke korrigeret til et normalår.".to_owned(),
            NormalYear::Asked { area, corrected: 0, .. } => format!(
                "Forbruget er ikke korrigeret til et normalår: der er ikke både et målt forbrug og graddage for hele \
                 varmeåret ({area})."
            ),
            NormalYear::Asked { area, uncorrected: 0, .. } => {
                format!("Forbruget er korrigeret til et normalår efter graddage ({area}).")
            }
            NormalYear::Asked { area, corrected, uncorrected } => format!(
                "Forbruget er korrigeret til et normalår efter graddage ({area}) for {}. For {} mangler årets graddage \
                 eller et målt forbrug.",
                customers(*corrected),
                whole(*uncorrected)
            ),
        }
    }

    pub(super) fn assumptions(&self, is_paper: bool) -> Vec<String> {
        let sheets = list(self.sheets.iter().map(|sheet| sheet_name(sheet, is_paper)), "og");
        let mut all = vec![
            format!(
                "Beregnet {}. Hver kunde i {} er regnet for sin egen periode efter {sheets}.",
                self.made_on, self.file_name
            ),
            self.normal_year_sentence(),
        ];
        all.extend(self.proposed_sheet.iter().map(|sheet| {
            format!("Forslaget er {}, brugt for samme periode uanset dets datoer.", sheet_name(sheet, is_paper))
        }));
        if self.has_proposal && self.proposed_sheet.is_none() && self.sheets.len() > 1 {
            all.push("Ændringerne er lagt på hvert af takstbladene; de viste priser er det senestes.".to_owned());
        }
        all.push("Indtægten er summen af kundernes afrundede linjer. Nye kunder og tab er ikke med.".to_owned());
        all.extend(self.remarks.iter().map(|remark| self.remark(remark)));
        all
    }

    /// The count comes first, since a front may leave out a later sentence.
    fn remark(&self, Remark { text, first_row, rows, varies, .. }: &Remark) -> String {
        match rows {
            1 if self.customers > 1 => format!("Række {first_row}: {text}"),
            _ if *varies => format!("{}, fx række {first_row}: {text}", customers(*rows)),
            _ if *rows == self.customers => text.clone(),
            _ => format!("{}: {text}", customers(*rows)),
        }
    }
}

//! A calculation for programs: JSON and CSV. Scripts depend on these names.

use serde_json::{Map, Value, json};

use super::subject::CalculationReport;
use crate::engine::{Line, Share};
use crate::errand::{Account, Instalments};
use crate::input::readings::{Metered, Reading};
use crate::message::text::list;
use crate::report::content::{amount_json, header, period_json, sheet_json};
use crate::report::record::Datum;
use crate::report::wording::{self, Worded, caveat_text, open_reason};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;

/// Adds the entries of one JSON object to another.
fn extend(object: &mut Map<String, Value>, more: Value) {
    if let Value::Object(more) = more {
        object.extend(more);
    }
}

fn share_text(share: Share) -> Option<String> {
    match share {
        Share::Whole => None,
        Share::Days { days, of } => Some(format!("{days}/{of}")),
        Share::Months(factor) | Share::Fraction(factor) => Some(factor.plain(0)),
    }
}

impl CalculationReport<'_, '_> {
    pub(super) fn to_json(&self) -> Value {
        let (case, bill) = (&self.calculation.case, &self.calculation.bill);
        let inputs = self.used_inputs().into_iter().map(|used| {
            json!({ "navn": used.input.name, "vaerdi": used.input.typed(used.value), "standard": used.is_default, "brugt": used.is_read })
        });
        let parts = case
            .parts
            .iter()
            .map(|part| json!({ "periode": period_json(part.part.period), "takstblad": sheet_json(part.part.tariff) }));
        let mut object = Map::new();
        extend(
            &mut object,
            json!({
                "forsyning": self.tariff().map(|tariff| &tariff.utility),
                "periode": period_json(case.period),
                "dele": parts.collect::<Value>(),
                "oplysninger": inputs.collect::<Value>(),
                "linjer": bill.lines.iter().map(|line| self.line_json(line)).collect::<Value>(),
                "aabne": bill.open.iter().map(|item| json!({ "id": item.id, "tekst": item.rule.text, "grund": open_reason(item.reason) })).collect::<Value>(),
                "forbehold": bill.caveats.iter().map(|caveat| json!({ "kode": caveat.code, "tekst": caveat_text(caveat) })).collect::<Value>(),
                "momsgrundlag": bill.taxed.plain(),
                "moms": bill.vat.plain(),
                "momsfrit": bill.untaxed.plain(),
                "total": bill.total.plain(),
            }),
        );
        extend(
            &mut object,
            match &self.calculation.account {
                Account::Statement(statement) => {
                    json!({ "betalt": statement.paid.plain(), "saldo": statement.balance.plain(), "forfald": statement.due.map(Day::iso) })
                }
                Account::Instalments(plan) => instalments_json(plan),
                Account::None | Account::Interest(_) => Value::Null,
            },
        );
        object.extend(self.optional_json().into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))));
        object.into()
    }

    fn optional_json(&self) -> [(&'static str, Option<Value>); 7] {
        let plan = self.calculation.bill.payment_plan.as_ref().map(|plan| {
            json!({ "straks": plan.at_once.plain(), "maaneder": plan.months.plain(0), "pr_maaned": plan.monthly.plain() })
        });
        let check = self.reconciliation.as_ref().map(|check| {
            json!({
                "beloeb": check.billed.plain(),
                "forskel": check.difference.plain(),
                "passer": check.agrees,
                "forklaringer": check.explanations.iter().map(|explanation| format!("passer {explanation}")).collect::<Value>(),
            })
        });
        let point = |point: Option<(Number, Money)>| {
            point.map(|(degrees, saving)| json!({ "temperatur": degrees.plain(0), "sparer": saving.plain() }))
        };
        let advice = self.advice.as_ref().map(|advice| {
            json!({
                "maal": if advice.is_cooling { "afkoeling" } else { "retur" },
                "en_grad": advice.one_degree_saves.plain(),
                "tillaeg_ophoerer": point(advice.surcharge_ends),
                "fradrag_begynder": point(advice.deduction_begins),
            })
        });
        let left_out = || {
            self.left_out()
                .into_iter()
                .map(|(texts, reason)| json!({ "tekst": list(texts, "og"), "grund": reason }))
                .collect()
        };
        [
            ("kunde", self.recipient.name.map(Value::from)),
            ("adresse", self.recipient.address.map(Value::from)),
            ("aflaesninger", self.calculation.metered.as_deref().map(readings_json)),
            ("afdrag", plan),
            ("regning", check),
            ("besparelse", advice),
            ("ikke_med", self.is_explained().then(left_out)),
        ]
    }

    fn line_json(&self, line: &Line<'_>) -> Value {
        let mut object = json!({
            "id": line.id,
            "tekst": line.full_text(),
            "maengde": line.figures.quantity.plain(0),
            "enhed": line.figures.unit,
            "pris": line.figures.price.plain(2),
            "beloeb": line.amount.plain(),
            "momspligtig": line.is_taxed,
        });
        if let Some(share) = share_text(line.figures.share) {
            object["andel"] = share.into();
        }
        if self.calculation.case.parts.len() > 1 {
            object["del"] = line.part.into();
        }
        if self.is_explained() {
            object["forklaring"] = self.explanation_of(line).into();
        }
        object
    }

    pub(super) fn to_records(&self) -> Vec<Vec<Datum>> {
        let (case, bill) = (&self.calculation.case, &self.calculation.bill);
        let names = [
            "type",
            "id",
            "tekst",
            "maengde",
            "enhed",
            "pris",
            "andel",
            "beloeb",
            "momspligtig",
            "fra",
            "til",
            "forklaring",
        ];
        let mut records = vec![header(&names)];
        for line in &bill.lines {
            let period = case
                .parts
                .get(line.part)
                .filter(|_| case.purpose.is_yearly())
                .map_or(case.period, |part| part.part.period);
            // A spreadsheet would read 1/12 as a date.
            let share = wording::share_text(line.figures.share).map_or(Datum::Empty, Datum::Text);
            let is_taxed = if line.is_taxed { "ja" } else { "nej" };
            let mut record = header(&["linje", line.id, &line.full_text()]);
            record.extend([
                Datum::Number(line.figures.quantity),
                line.figures.unit.into(),
                Datum::Number(line.figures.price),
                share,
                Datum::Amount(line.amount),
            ]);
            record.extend(header(&[
                is_taxed,
                &period.first.iso(),
                &period.last.iso(),
                &self.explanation_of(line).join(" "),
            ]));
            records.push(record);
        }
        let mut add = |kind: &str, id: &str, text: &str, amount: Option<Money>| {
            let mut record = header(&[kind, id, text]);
            record.resize(names.len(), Datum::Empty);
            record[7] = amount.into();
            records.push(record);
        };
        for (id, text, amount) in self.sums() {
            add("sum", id, text, Some(amount));
        }
        if let Account::Instalments(plan) = &self.calculation.account {
            plan.payments
                .iter()
                .for_each(|(day, amount)| add("rate", &month(*day), &day.month_and_year(), Some(*amount)));
        }
        bill.open
            .iter()
            .for_each(|item| add("aaben", item.id, &format!("{}: {}", item.rule.text, open_reason(item.reason)), None));
        bill.caveats.iter().for_each(|caveat| add("forbehold", caveat.code, &caveat_text(caveat), None));
        self.verdicts().iter().for_each(|verdict| add("regning", "", verdict, None));
        self.advice_sentences().iter().for_each(|sentence| add("besparelse", "", sentence, None));
        records
    }

    fn sums(&self) -> Vec<(&'static str, &'static str, Money)> {
        let bill = &self.calculation.bill;
        let mut sums = vec![
            ("momsgrundlag", "Momsgrundlag", bill.taxed),
            ("moms", "Moms", bill.vat),
            ("momsfrit", "Momsfrit", bill.untaxed),
            ("total", if bill.open.is_empty() { "I alt" } else { "I alt uden åbne poster" }, bill.total),
        ];
        match &self.calculation.account {
            Account::Statement(statement) => {
                sums.extend([("betalt", "Betalt aconto", statement.paid), ("saldo", "Saldo", statement.balance)])
            }
            Account::Instalments(plan) => {
                sums.push(("udbetales", "Til udbetaling", plan.paid_out));
                sums.extend(plan.deposit.map(|deposit| ("depositum", "Største depositum", deposit)));
                sums.extend(
                    plan.prepayment.as_ref().map(|prepayment| ("godtgoerelse", "Godtgørelse", prepayment.discount)),
                );
            }
            Account::None | Account::Interest(_) => {}
        }
        sums.extend(
            self.reconciliation
                .as_ref()
                .map(|check| ("forskel", "Kundens regning minus det beregnede", check.difference)),
        );
        sums
    }
}

fn month(day: Day) -> String {
    format!("{}-{:02}", day.year(), day.month())
}

fn instalments_json(plan: &Instalments<'_>) -> Value {
    let payment = |(day, amount): &(Day, Money)| match plan.terms.day {
        Some(_) => json!({ "maaned": month(*day), "forfald": day.iso(), "beloeb": amount.plain() }),
        None => json!({ "maaned": month(*day), "beloeb": amount.plain() }),
    };
    json!({
        "rater": plan.payments.iter().map(payment).collect::<Value>(),
        "udbetales": plan.paid_out.plain(),
        "depositum": amount_json(plan.deposit),
        "godtgoerelse": plan.prepayment.as_ref().map_or(Money::ZERO, |prepayment| prepayment.discount).plain(),
    })
}

fn readings_json(metered: &Metered) -> Value {
    let plain = |value: Option<Number>| value.map(|value| value.plain(0));
    let reading = |reading: &Reading| json!({ "dato": reading.time.day.iso(), "energi": plain(reading.energy), "m3": plain(reading.volume) });
    let meters = metered.meters.iter().map(
        |(opening, closing)| json!({ "maaler": opening.meter, "start": reading(opening), "slut": reading(closing) }),
    );
    json!({
        "energi": metered.energy.plain(0),
        "enhed": metered.unit.symbol(),
        "m3": plain(metered.volume),
        "fremloeb": metered.temperatures.and_then(|(flow, _)| flow).map(|flow| flow.plain(2)),
        "retur": metered.temperatures.map(|(_, back)| back.plain(2)),
        "maalere": meters.collect::<Value>(),
    })
}

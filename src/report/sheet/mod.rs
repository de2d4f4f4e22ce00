//! `tarif vis`: a whole sheet, to read against the paper.

mod phrases;
mod prices;

use crate::formula::{LookupTable, Reading};
use crate::message::error::Result;
use crate::message::text::{capitalized, count, distinct};
use crate::message::voice::with_flags;
use crate::report::content::{Report, header, sheet_name};
use crate::report::data::printed::Data;
use crate::report::data::sheet::{Note, Price, PriceList, SheetInput};
use crate::report::document::{Block, Document, RowKind, Table};
use crate::report::record::Datum;
use crate::result::common::SheetName;
use crate::result::decimals::optional_figure;
use crate::result::value::Value;
use crate::result::wording::{reading_method, shares_text};
use crate::tariff::{Deposit, Purpose, Rule, Tariff};
use crate::value::period::{MONTH_NAMES, month_names};
use phrases::phrase;
use prices::{PriceRow, price_rows};

pub struct SheetReport<'t>(pub &'t Tariff);

impl SheetReport<'_> {
    fn sections(&self) -> [(&'static str, &'static str, &[Rule]); 3] {
        [
            ("bidrag", "Årlige bidrag", &self.0.yearly),
            ("tilslutning", "Tilslutning", &self.0.connection),
            ("gebyr", "Gebyrer", &self.0.fees),
        ]
    }

    fn price_table(&self, rules: &[Rule]) -> Block {
        let mut table = Table::new(&["Post", "Enhed", "Uden moms", "Med moms"], 1);
        for PriceRow { text, unit, net, gross, notes, .. } in rules.iter().flat_map(|rule| price_rows(self.0, rule)) {
            let [net, gross] = [net, gross].map(|price| price.map(|price| price.danish(2)).unwrap_or_default());
            table.row(RowKind::Plain, [text, unit, net, gross], notes);
        }
        Block::Table(table)
    }

    fn payment_terms(&self) -> Vec<String> {
        let tariff = self.0;
        let mut terms = Vec::new();
        if let Some(plan) = &tariff.instalments {
            let day = plan.day.map(|day| format!("den {day}. ")).unwrap_or_default();
            terms.push(format!(
                "Aconto: {}, {day}i {}.",
                count(plan.months.len(), "rate", "rater"),
                month_names(&plan.months)
            ));
            terms.extend((!plan.shares.is_empty()).then(|| format!("Raterne er {}.", shares_text(plan))));
            terms.extend(plan.deposit.map(|deposit| match deposit {
                Deposit::Months(months) => format!("Depositum: højst {months}/12 af budgettet."),
                Deposit::Instalments(rates) => format!("Depositum: højst {}.", count(rates, "rate", "rater")),
            }));
            terms.extend(
                plan.prepayment_percent
                    .map(|percent| format!("Forudbetaling af alle rater godtgøres med {percent} %.")),
            );
        }
        let when = |condition: &Option<crate::formula::Formula>| {
            condition.as_ref().map(|condition| format!(", når {}", phrase(tariff, &condition.expr)))
        };
        terms.extend(tariff.statement.due.map(|(month, day)| {
            format!(
                "Årsopgørelsen afregnes {day}. {}{}.",
                MONTH_NAMES[month as usize - 1],
                when(&tariff.statement.due_if).unwrap_or_default()
            )
        }));
        terms.extend(
            when(&tariff.statement.waived_if)
                .map(|when| format!("Saldoen afregnes ikke{}.", when.trim_end_matches('.'))),
        );
        terms.extend(tariff.interest.as_ref().map(|interest| match interest.margin {
            margin if margin.is_zero() => format!("Rente ved for sen betaling: {}.", interest.series),
            margin => format!("Rente ved for sen betaling: {} plus {margin} procentpoint.", interest.series),
        }));
        terms
    }

    fn input_purposes(&self, slot: usize) -> Vec<&'static str> {
        let uses = |purpose: &Purpose| self.0.inputs_for(*purpose).contains(slot);
        [Purpose::Bill, Purpose::Connection]
            .iter()
            .filter(|purpose| uses(purpose))
            .map(|purpose| purpose.command())
            .collect()
    }
}

fn price(PriceRow { id, text, unit, net, gross, notes }: PriceRow<'_>) -> Result<Price> {
    Ok(Price {
        id: id.to_owned(),
        text,
        unit,
        price: optional_figure(net, 2)?,
        price_with_vat: optional_figure(gross, 2)?,
        terms: notes,
    })
}

fn source_sentences(tariff: &Tariff) -> Vec<String> {
    let source = &tariff.provenance;
    let sentences = [
        source.is_second_hand.then(|| "Priserne er fra anden hånd.".to_owned()),
        source.text.clone(),
        source.page.as_ref().map(|page| format!("Forsyningens egen side: {page}")),
        source.checked.map(|day| format!("Set efter {day}.")),
        source.doubt.clone(),
        source.loan.as_ref().map(|loan| format!("Det, kilden ikke dækker, er taget fra »{}«.", loan.title)),
    ];
    sentences.into_iter().flatten().chain(source.gaps.iter().cloned()).collect()
}

fn table_item(table: &LookupTable) -> Block {
    let rows: Vec<String> = table.rows.iter().map(|(key, value)| format!("{key}:\u{a0}{value}")).collect();
    let methods = format!(
        "Mellem rækkerne: {}. Uden for tabellen: {}.",
        reading_method(Reading::Between(table.between)),
        reading_method(Reading::Outside(table.outside))
    );
    let reference = table.reference.as_ref().map(|reference| format!("På takstbladet: {reference}."));
    Block::Item(table.label.clone(), [rows.join("; ") + ".", methods].into_iter().chain(reference).collect())
}

impl Report for SheetReport<'_> {
    fn document(&self, is_paper: bool) -> Document {
        let tariff = self.0;
        let mut document = Document::new(&tariff.title, &tariff.name);
        let facts = [
            ("Forsyning", tariff.utility.clone()),
            ("Takstblad", sheet_name(tariff, is_paper)),
            ("Gælder", tariff.valid.to_string()),
            ("Varmeår", format!("fra 1. {}", MONTH_NAMES[tariff.first_month as usize - 1])),
        ];
        document.push(Block::Facts(facts.map(|(label, value)| (label.to_owned(), value)).to_vec()));
        document.section("Kilde", [Block::Bullets(source_sentences(tariff))]);
        for (_, heading, rules) in self.sections() {
            document.section(heading, [self.price_table(rules)]);
        }
        let amounts =
            tariff.quantities.iter().filter(|quantity| quantity.formula.value_type != crate::formula::Type::Truth);
        let quantities = amounts
            .map(|quantity| format!("{} = {}", capitalized(&quantity.label), phrase(tariff, &quantity.formula.expr)));
        document.section("Størrelser", [Block::Bullets(quantities.collect())]);
        document.section("Tabeller", tariff.used_tables().map(table_item));
        document.section("Betaling", [Block::Bullets(self.payment_terms())]);
        document.section(
            "Værd at vide",
            tariff.notes.iter().map(|note| Block::Item(note.subject.clone(), vec![note.text.clone()])),
        );
        let inputs = tariff.used_inputs().map(|(slot, input)| {
            let named = format!("⟦{}⟧ ({}): ", input.name, self.input_purposes(slot).join(", "));
            format!("{}{}.", if is_paper { "" } else { &named }, input.description())
        });
        document.section("Oplysninger", [Block::Bullets(inputs.collect())]);
        let texts =
            tariff.caveats.iter().map(|caveat| &caveat.text).chain(tariff.refusals.iter().map(|refusal| &refusal.text));
        document.section("Forbehold og beskeder, som en beregning kan få", [Block::Bullets(distinct(texts.cloned()))]);
        document
    }

    fn data(&self) -> Result<Data> {
        let tariff = self.0;
        let inputs = tariff.used_inputs().map(|(slot, input)| {
            let default = input.default.map(|default| Value::of(input, default)).transpose()?;
            Ok(SheetInput {
                name: input.name.clone(),
                text: with_flags(&input.description()),
                default,
                commands: self.input_purposes(slot),
            })
        });
        let prices =
            |rules: &[Rule]| rules.iter().flat_map(|rule| price_rows(tariff, rule)).map(price).collect::<Result<_>>();
        Ok(Data::PriceList(Box::new(PriceList {
            utility: tariff.utility.clone(),
            name: tariff.name.clone(),
            sheet: SheetName::of(tariff),
            inputs: inputs.collect::<Result<_>>()?,
            payment_terms: self.payment_terms(),
            notes: tariff
                .notes
                .iter()
                .map(|note| Note { subject: note.subject.clone(), text: with_flags(&note.text) })
                .collect(),
            yearly: prices(&tariff.yearly)?,
            connection: prices(&tariff.connection)?,
            fees: prices(&tariff.fees)?,
        })))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let mut records = vec![header(&["afsnit", "id", "tekst", "enhed", "vilkaar", "pris", "pris_inkl_moms"])];
        for (key, _, rules) in self.sections() {
            for row in rules.iter().flat_map(|rule| price_rows(self.0, rule)) {
                let mut record = header(&[key, row.id, &row.text, &row.unit, &row.notes.join("; ")]);
                record.extend([row.net, row.gross].map(|price| price.map_or(Datum::Empty, Datum::Number)));
                records.push(record);
            }
        }
        records
    }
}

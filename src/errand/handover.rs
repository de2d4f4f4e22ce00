//! A change of owner: the seller's moving statement and the buyer's first statement.

use super::answer::Answer;
use super::consumption::Measured;
use super::declaration::{Errand, Question, Reach};
use super::outcomes::Handover;
use super::statement;
use crate::input::MeterRegister;
use crate::message::error::{Error, Result};
use crate::request::fact::Value;
use crate::request::facts::Facts;
use crate::request::normal_year::{ESTIMATED, percentage};
use crate::request::parameter::{Group, Kind, Need, Parameter};
use crate::request::parameters::{
    ADDRESS, AGREED, BUYER_NUMBER, CUSTOMER_NUMBER, FEES, LETTER_DATE, METER_CHANGE, METER_CHANGED, METER_ENDS,
    METER_NUMBER, MOVING, NAME, NEW_ADDRESS, NORMAL_YEAR, PAID, PRICES_ON, READINGS, meter_end, meter_reading,
};
use crate::request::{Remarks, Request};
use crate::tariff::Purpose;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

const DAY: Parameter = Parameter::new("dato", Kind::Date, "Købers første dag", "Overtagelsesdagen: købers første dag")
    .need(Need::Required)
    .under(Group::Period);
const FIRST: Parameter =
    Parameter::new("fra", Kind::Date, "Sælgers første dag", "Sælgers første dag; ellers varmeårets")
        .under(Group::Period);
const LAST: Parameter =
    Parameter::new("til", Kind::Date, "Købers sidste dag", "Købers sidste dag; ellers varmeårets").under(Group::Period);

const SELLER_PAID: Parameter = Parameter {
    label: "Sælger har betalt aconto",
    help: "Det, sælger har betalt aconto, med moms; ellers 0",
    ..PAID.need(Need::Usual)
};
const BUYER_PAID: Parameter = Parameter::new(
    "koeber-betalt",
    Kind::Amount,
    "Køber har betalt aconto",
    "Det, køber har betalt aconto, med moms; ellers 0",
);
const SELLER_FEES: Parameter = Parameter {
    label: "Sælgers gebyrer",
    help: "Et af takstbladets gebyrer, som sælger betaler; kan gentages",
    ..FEES.need(Need::Usual)
};
const SELLER_AGREED: Parameter = Parameter {
    label: "Aftalt beløb, sælger",
    help: "Beløbet uden moms for en åben post hos sælger; kan gentages",
    ..AGREED
};
const BUYER_AGREED: Parameter = Parameter {
    name: "koeber-aftalt",
    label: "Aftalt beløb, køber",
    help: "Beløbet uden moms for en åben post hos køber; kan gentages",
    ..AGREED
};
const SELLER: Parameter =
    Parameter { label: "Sælgers navn eller nummer", help: "Sælgers navn eller nummer, til dokumentet", ..NAME };
const BUYER: Parameter = Parameter {
    name: "koeber",
    label: "Købers navn eller nummer",
    help: "Købers navn eller nummer, til dokumentet",
    ..NAME
};
const SELLER_NUMBER: Parameter =
    Parameter { label: "Sælgers kundenummer", help: "Sælgers nummer, til brevet", ..CUSTOMER_NUMBER };

/// In the order of [`MeterRegister::ALL`].
const AT_CHANGE: &[Parameter] = &[
    Parameter::new(
        "mwh-skifte",
        Kind::Number("MWh"),
        "Aflæsning ved ejerskiftet",
        "Målerens stand ved ejerskiftet. Findes også for kwh, gj, m3, e8 og e9",
    ),
    meter_end("kwh-skifte", "kWh", "Aflæsning ved ejerskiftet"),
    meter_end("gj-skifte", "GJ", "Aflæsning ved ejerskiftet"),
    meter_end("m3-skifte", "m³", "Aflæsning ved ejerskiftet, vand"),
    meter_end("e8-skifte", "", "Aflæsning ved ejerskiftet, E8"),
    meter_end("e9-skifte", "", "Aflæsning ved ejerskiftet, E9"),
];

pub static ERRAND: Errand = Errand {
    name: "ejerskifte",
    about: "Sælgers og købers opgørelse, når ejendommen skifter ejer",
    usage: &["forsyning", "areal", "dato", "mwh-primo", "mwh-skifte"],
    questions: &[
        Question {
            asks: &["mwh-primo", "mwh-skifte"],
            omits: &["mwh", "normalt-mwh"],
            ..Question::plain("Ejerskifte")
        },
        Question { omits: &["mwh-skifte"], ..Question::plain("Ejerskifte uden aflæsning på dagen") },
    ],
    purpose: Purpose::Statement,
    reach: Reach::Chosen,
    parameters: &[
        METER_ENDS,
        AT_CHANGE,
        METER_CHANGE,
        NORMAL_YEAR,
        &[DAY, FIRST, LAST, PRICES_ON],
        &[SELLER_PAID, BUYER_PAID, SELLER_FEES, SELLER_AGREED, BUYER_AGREED, READINGS, SELLER, BUYER, ADDRESS],
        &[NEW_ADDRESS, SELLER_NUMBER, BUYER_NUMBER, METER_NUMBER, LETTER_DATE],
    ],
    is_offered: |_| true,
    work_out,
};

/// The facts for each owner's statement, and the caveats that both get.
struct Owners {
    seller: Facts,
    buyer: Option<Facts>,
    remarks: Remarks,
}

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    let (before, after) = periods(request)?;
    let facts = request.facts.clone().without(&DAY);
    let unpaid = Facts::default().with(&PAID, Value::Amount(Money::ZERO));
    let of_seller = facts.clone().without(&BUYER_PAID).without(&BUYER_AGREED);
    let of_buyer = facts.without(&FEES).moving(&BUYER_PAID, &PAID).moving(&BUYER_AGREED, &AGREED);
    let mut owners = Owners {
        seller: of_seller.clone().during(before).with(&MOVING, Value::Switch(true)).over(&unpaid),
        buyer: Some(of_buyer.during(after).over(&unpaid)),
        remarks: Remarks::new(),
    };
    if AT_CHANGE.iter().any(|parameter| request.facts.has(parameter)) {
        owners = owners.with_typed_readings(request.facts, after.first)?.sharing_typed_sums(request)?;
    } else if let Some(readings) = request.facts.readings() {
        owners.buyer = owners.buyer.filter(|_| readings.covers(after));
        owners = owners.sharing_typed_sums(request)?;
    } else {
        let whole = before.joined(after);
        let normal = request.normal_year()?;
        let of_house = of_seller.without(&PAID).without(&AGREED).during(whole);
        owners = owners.with_estimate(
            &request.with(&of_house),
            normal.share(before) / normal.share(whole),
            &normal.method(),
        )?;
    }

    let settle = |owner: &Facts| {
        let mut calculation = statement::calculate(&request.with(owner))?;
        owners.remarks.iter().for_each(|(code, text)| calculation.bill.caveat(code, text.clone()));
        Ok::<_, Error>(calculation)
    };
    Ok(Answer::Handover(Box::new(Handover {
        day: after.first,
        buyers_last_day: after.last,
        seller: settle(&owners.seller)?,
        buyer: owners.buyer.as_ref().map(settle).transpose().map_err(|error| error.within("Købers opgørelse"))?,
        buyer_name: request.facts.text(&BUYER).map(str::to_owned),
    })))
}

/// The seller's days and the buyer's.
fn periods(request: &Request<'_, '_>) -> Result<(Period, Period)> {
    let utility = request.utility()?;
    let day = request.facts.date(&DAY).ok_or_else(|| DAY.missing("overtagelsesdagen, som er købers første dag"))?;
    let year = utility.heating_year_around(day);
    let (first, last) =
        (request.facts.date(&FIRST).unwrap_or(year.first), request.facts.date(&LAST).unwrap_or(year.last));
    if day == first {
        let earlier = utility.heating_year_around(day - 1).first.short();
        return Err(Error::input(format!(
            "Køber overtager på periodens første dag, {day}, så sælger har ingen dage i den."
        ))
        .hint(format!(
            "Tag sælgers sidste varmeår med ved at skrive ⟦fra⟧ {earlier}, eller brug opgoer til hver af dem."
        ))
        .about(DAY.name));
    }
    if !(first..=last).contains(&day) {
        let (side, flag, limit) = if day < first { ("før", FIRST.name, first) } else { ("efter", LAST.name, last) };
        return Err(Error::input(format!("⟦dato⟧ ({day}) ligger {side} ⟦{flag}⟧ ({limit})."))
            .hint("⟦dato⟧ er købers første dag og skal ligge inde i perioden.")
            .about(DAY.name));
    }
    Ok((Period { first, last: day - 1 }, Period { first: day, last }))
}

impl Owners {
    /// The reading at the change closes the seller's period and opens the buyer's.
    fn with_typed_readings(mut self, facts: &Facts, day: Day) -> Result<Self> {
        let changed = facts.date(&METER_CHANGED);
        if changed == Some(day) {
            return Err(Error::input(
                "Måleren er skiftet på selve overtagelsesdagen, så hver ejer har sin egen måler.",
            )
            .hint("Lav en opgørelse til hver af dem, med ⟦mwh-primo⟧ og ⟦mwh-ultimo⟧ fra deres egen måler.")
            .about(METER_CHANGED.name));
        }
        let is_closed = MeterRegister::ALL.iter().any(|register| facts.has(meter_reading(register.closing)));
        // A buyer's change of meter needs the closing reading, and says so.
        self.buyer = self.buyer.filter(|_| is_closed || changed > Some(day));
        for (register, at_change) in MeterRegister::ALL.into_iter().zip(AT_CHANGE) {
            let [opening, closing] = [register.opening, register.closing].map(meter_reading);
            // The readings on either side, on the same meter.
            let (before, after) = match changed {
                Some(changed) if changed < day => (meter_reading(register.fitted), closing),
                Some(_) => (opening, meter_reading(register.removed)),
                None => (opening, closing),
            };
            let wanted = &[before, at_change, after][..if self.buyer.is_some() { 3 } else { 2 }];
            if wanted.iter().any(|&parameter| facts.has(parameter)) {
                let reading = rising_readings(facts, wanted)?[1];
                self.seller = self.seller.with_number(closing, reading);
                self.buyer = self.buyer.map(|buyer| buyer.with_number(opening, reading));
            }
        }
        let on_one_meter = |owner: Facts| METER_CHANGE.iter().fold(owner, Facts::without);
        match changed {
            Some(changed) if changed < day => self.buyer = self.buyer.map(on_one_meter),
            Some(_) => self.seller = on_one_meter(self.seller),
            None => {}
        }
        Ok(self)
    }

    /// Where the energy is read but the water, say, is one sum for both, it is divided as the energy is.
    fn sharing_typed_sums(self, request: &Request<'_, '_>) -> Result<Self> {
        let Some(buyer) = self.buyer else { return Ok(self) };
        let measure = |owner| Measured::of(&request.with(owner), Purpose::Statement);
        let (early, late) = (measure(&self.seller)?.used, measure(&buyer)?.used);
        let (own, other) = (early.required_energy()?.1, late.required_energy()?.1);
        let (first, rest) = early.split(if other.is_zero() { Number::ONE } else { own / (own + other) });
        let ((seller, is_shared), (buyer, _)) = (first.over_typed(&self.seller), rest.over_typed(&buyer));
        let text = "Det forbrug, der ikke er aflæst ved ejerskiftet, er delt mellem sælger og køber som varmen.";
        let remarks = self.remarks.into_iter().chain(is_shared.then(|| (ESTIMATED, text.to_owned())));
        Ok(Self { seller, buyer: Some(buyer), remarks: remarks.collect() })
    }

    /// Without a reading at the change, the seller has `share` of the whole period's consumption.
    fn with_estimate(self, whole: &Request<'_, '_>, share: Number, method: &str) -> Result<Self> {
        let Measured { used, mut remarks, .. } =
            Measured::of(whole, Purpose::Statement).map_err(|error| {
                match error.field().is_some_and(|name| MeterRegister::read_by(name).is_some()) {
                    true => error.hint("Målerens stand ved ejerskiftet oplyses med ⟦mwh-skifte⟧."),
                    false => error,
                }
            })?;
        used.required_energy().map_err(|error| {
            error.hint(
                "Oplys ⟦mwh-primo⟧ og ⟦mwh-skifte⟧, og ⟦mwh-ultimo⟧ til købers del; eller ⟦mwh⟧ for hele perioden.",
            )
        })?;
        let text = format!(
            "Måleren er ikke aflæst ved ejerskiftet, så sælgers del af forbruget er skønnet til {}, fordelt med {method}.",
            percentage(share)
        );
        // A normal year's use is told as the whole period's, which neither statement covers.
        for (_, text) in remarks.iter_mut().filter(|(code, _)| *code == ESTIMATED) {
            text.insert_str(0, "For sælger og køber tilsammen: ");
        }
        remarks.push((ESTIMATED, text));
        let (first, rest) = used.split(share);
        Ok(Self { seller: first.over(&self.seller), buyer: self.buyer.map(|buyer| rest.over(&buyer)), remarks })
    }
}

/// One register's readings, in the order of time.
fn rising_readings(facts: &Facts, wanted: &[&'static Parameter]) -> Result<Vec<Number>> {
    let meaning = "målerens stand for de samme tællere ved hver aflæsning";
    let readings = wanted.iter().map(|&it| facts.number(it).ok_or_else(|| it.missing(meaning)));
    let readings = readings.collect::<Result<Vec<_>>>()?;
    let Some(later) = (1..wanted.len()).find(|&later| readings[later] < readings[later - 1]) else {
        return Ok(readings);
    };
    let shown = |index: usize| format!("⟦{}⟧ ({})", wanted[index].name, readings[index]);
    Err(Error::input(format!("{} er lavere end {}.", shown(later), shown(later - 1)))
        .hint("Er tallene byttet om? Er måleren skiftet, så oplys ⟦maalerskift⟧, ⟦mwh-nedtaget⟧ og ⟦mwh-opsat⟧.")
        .about(wanted[later].name))
}

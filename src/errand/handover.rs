//! A change of owner: the seller's moving statement and the buyer's first statement.

use super::answer::Answer;
use super::consumption::Measured;
use super::declaration::{Errand, Question, Reach};
use super::outcomes::Handover;
use super::restated::Restated;
use super::statement;
use crate::input::readings::MOST_REGISTER;
use crate::input::{Field, MeterRegister};
use crate::message::error::{Error, Result};
use crate::request::normal_year::{ESTIMATED, percentage};
use crate::request::parameter::{Group, Kind, Need, Parameter};
use crate::request::parameters::{
    ADDRESS, AGREED, FEES, METER_ENDS, MOVING, NAME, NORMAL_YEAR, PAID, PRICES_ON, READINGS, meter_end,
};
use crate::request::{Remarks, Request, regrouped};
use crate::tariff::Purpose;
use crate::value::number::Number;
use crate::value::period::Period;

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
        NORMAL_YEAR,
        &[DAY, FIRST, LAST, PRICES_ON],
        &[SELLER_PAID, BUYER_PAID, SELLER_FEES, SELLER_AGREED, BUYER_AGREED, READINGS, SELLER, BUYER, ADDRESS],
    ],
    is_offered: |_| true,
    work_out,
};

/// The request for each owner's statement, and the caveats that both get.
struct Owners<'a, 't> {
    seller: Restated<'a, 't>,
    buyer: Option<Restated<'a, 't>>,
    remarks: Remarks,
}

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    let (before, after) = periods(request)?;
    let both = Restated::of(request).without(&DAY);
    let mut seller = both.clone().over(before).with_option(MOVING.name, "ja".to_owned());
    let mut buyer = both.clone().over(after).without(&FEES);
    buyer = buyer.moving(&BUYER_PAID, &PAID).moving(&BUYER_AGREED, &AGREED);
    if request.field(&SELLER_PAID).is_none() {
        seller = seller.with_option(PAID.name, "0".to_owned());
    }
    if request.field(&BUYER_PAID).is_none() {
        buyer = buyer.with_option(PAID.name, "0".to_owned());
    }
    let mut owners = Owners { seller, buyer: Some(buyer), remarks: Remarks::new() };
    if AT_CHANGE.iter().any(|parameter| request.field(parameter).is_some()) {
        owners = owners.with_typed_readings(request)?.sharing_typed_sums()?;
    } else if let Some(readings) = request.readings {
        owners.buyer = owners.buyer.filter(|_| readings.covers(after));
        owners = owners.sharing_typed_sums()?;
    } else {
        let whole = before.joined(after);
        let normal = request.normal_year()?;
        let share = normal.share(before) / normal.share(whole);
        owners = owners.with_estimate(&both.over(whole), share, &normal.method())?;
    }

    let settle = |owner: &Restated<'_, 't>| {
        let mut calculation = owner.ask(statement::calculate)?;
        owners.remarks.iter().for_each(|(code, text)| calculation.bill.caveat(code, text.clone()));
        Ok::<_, Error>(calculation)
    };
    Ok(Answer::Handover(Box::new(Handover {
        day: after.first,
        seller: settle(&owners.seller)?,
        buyer: owners.buyer.as_ref().map(settle).transpose().map_err(|error| error.within("Købers opgørelse"))?,
        buyer_name: request.field(&BUYER).map(|field| field.text.to_owned()),
    })))
}

/// The seller's days and the buyer's.
fn periods(request: &Request<'_, '_>) -> Result<(Period, Period)> {
    let utility = request.utility()?;
    let day = request.date(&DAY)?.ok_or_else(|| DAY.missing("overtagelsesdagen, som er købers første dag"))?;
    let year = utility.heating_year_around(day);
    let (first, last) = (request.date(&FIRST)?.unwrap_or(year.first), request.date(&LAST)?.unwrap_or(year.last));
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

impl<'a, 't> Owners<'a, 't> {
    /// The reading at the change closes the seller's period and opens the buyer's.
    fn with_typed_readings(mut self, request: &Request<'a, 't>) -> Result<Self> {
        let named = |name| METER_ENDS.iter().filter(move |parameter| parameter.name == name);
        let is_closed =
            MeterRegister::ALL.iter().flat_map(|it| named(it.closing)).any(|it| request.field(it).is_some());
        self.buyer = self.buyer.filter(|_| is_closed);
        for (register, at_change) in MeterRegister::ALL.into_iter().zip(AT_CHANGE) {
            let mut wanted: Vec<&Parameter> = named(register.opening).chain([at_change]).collect();
            wanted.extend(named(register.closing).filter(|_| is_closed));
            if wanted.iter().all(|parameter| request.field(parameter).is_none()) {
                continue;
            }
            let meaning = "målerens stand for de samme tællere ved hver aflæsning";
            let fields = wanted.iter().map(|it| request.field(it).ok_or_else(|| it.missing(meaning)));
            let reading = self.middle_reading(&fields.collect::<Result<Vec<_>>>()?, register.unit)?.plain(0);
            self.seller = self.seller.with_option(register.closing, reading.clone());
            self.buyer = self.buyer.map(|buyer| buyer.with_option(register.opening, reading));
        }
        Ok(self)
    }

    /// The second of a register's readings, once they are known to rise.
    fn middle_reading(&mut self, fields: &[&Field<'_>], unit: &str) -> Result<Number> {
        let read =
            |field: &&Field<'_>| field.number_within(unit, &Number::ZERO, &MOST_REGISTER, |most| most.to_string());
        let readings = fields.iter().map(read).collect::<Result<Vec<_>>>()?;
        if let Some(later) = (1..fields.len()).find(|&later| readings[later].value < readings[later - 1].value) {
            let shown = |index: usize| format!("⟦{}⟧ ({})", fields[index].name, readings[index].value);
            return Err(Error::input(format!("{} er lavere end {}.", shown(later), shown(later - 1)))
                .hint("Er tallene byttet om? Er måleren skiftet, så brug en fil med ⟦aflaesninger⟧.")
                .about(fields[later].name));
        }
        self.remarks.extend(readings[1].is_regrouped.then(|| regrouped(fields[1], readings[1].value)));
        Ok(readings[1].value)
    }

    /// Where the energy is read but the water, say, is one sum for both, it is divided as the energy is.
    fn sharing_typed_sums(self) -> Result<Self> {
        let Some(buyer) = self.buyer else { return Ok(self) };
        let measure = |owner: &Restated<'a, 't>| owner.ask(|request| Measured::of(request, Purpose::Statement));
        let (early, late) = (measure(&self.seller)?.used, measure(&buyer)?.used);
        let (own, other) = (early.required_energy()?.1, late.required_energy()?.1);
        let (first, rest) = early.split(if other.is_zero() { Number::ONE } else { own / (own + other) });
        let ((seller, is_shared), (buyer, _)) = (first.replace_typed(self.seller), rest.replace_typed(buyer));
        let text = "Det forbrug, der ikke er aflæst ved ejerskiftet, er delt mellem sælger og køber som varmen.";
        let remarks = self.remarks.into_iter().chain(is_shared.then(|| (ESTIMATED, text.to_owned())));
        Ok(Self { seller, buyer: Some(buyer), remarks: remarks.collect() })
    }

    /// Without a reading at the change, the seller has `share` of the whole period's consumption.
    fn with_estimate(self, whole: &Restated<'a, 't>, share: Number, method: &str) -> Result<Self> {
        let Measured { used, mut remarks, .. } = whole
            .ask(|request| Measured::of(request, Purpose::Statement))
            .map_err(|error| match error.field().is_some_and(|name| MeterRegister::read_by(name).is_some()) {
                true => error.hint("Målerens stand ved ejerskiftet oplyses med ⟦mwh-skifte⟧."),
                false => error,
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
        Ok(Self { seller: first.put_into(self.seller), buyer: self.buyer.map(|buyer| rest.put_into(buyer)), remarks })
    }
}

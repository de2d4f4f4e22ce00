//! Figures that can be priced, but are likely to be slips. The guide and the page both query these.

use crate::message::voice::Voice;
use crate::report::CalculationReport;
use crate::request::calculation::Calculation;
use crate::request::parameters::PAID;
use crate::result::recipient::Recipient;
use crate::tariff::{Catalog, slot};
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

const USE_AND_AREA: &[&str] = &["mwh", "areal"];
/// A question costs less than a caveat, so a year's use per m² is queried once it is this many times below or above
/// a standard dwelling's.
const UNUSUAL_FACTOR: Number = Number::whole(10);

/// The caveats that are queried, each with the inputs that it may stem from.
const QUERIED: [(&str, &[&str]); 4] = [
    ("usandsynligt-forbrug", USE_AND_AREA),
    ("usandsynlig-temperatur", &["retur"]),
    ("afkoeling-afviger", &["afkoeling", "fremloeb", "retur"]),
    ("usandsynligt-betalt", &[PAID.name]),
];

pub struct Doubt {
    pub text: String,
    /// The inputs that may be wrong. `mwh` stands for the consumption, however it was given.
    pub suspects: &'static [&'static str],
}

/// One for each set of suspects, however many of an errand's bills have it.
pub fn about(calculations: &[&Calculation<'_>], catalog: &Catalog) -> Vec<Doubt> {
    let caveats = calculations.iter().flat_map(|calculation| {
        let texts = CalculationReport::new(calculation, Recipient::default()).caveats();
        calculation.bill.caveats.iter().zip(texts).filter_map(|(caveat, text)| {
            let &(_, suspects) = QUERIED.iter().find(|(code, _)| *code == caveat.code)?;
            // The query offers the ways out itself.
            Some(Doubt { text: Voice::Labels(&|_| None).tell(&text).unwrap_or(text), suspects })
        })
    });
    let mut doubts: Vec<Doubt> = Vec::new();
    for doubt in caveats.chain(calculations.iter().filter_map(|calculation| unusual_use(calculation, catalog))) {
        if doubts.iter().all(|earlier| earlier.suspects != doubt.suspects) {
            doubts.push(doubt);
        }
    }
    doubts
}

fn unusual_use(calculation: &Calculation<'_>, catalog: &Catalog) -> Option<Doubt> {
    let (case, standard) = (&calculation.case, catalog.norms.dwellings.first()?);
    let values = &case.parts.last()?.values;
    let ((unit, energy), &area) = (values.energy()?, values.stored(slot::AREA)?);
    let years = Number::from(case.period.days() / 365);
    if ![energy, area, years, standard.area].iter().all(|number| number.is_positive()) {
        return None;
    }
    let (mwh, usual) = (energy * unit.size_in(EnergyUnit::Mwh), standard.mwh / standard.area * area * years);
    let how = match mwh {
        mwh if mwh * UNUSUAL_FACTOR < usual => "lidt",
        mwh if mwh > usual * UNUSUAL_FACTOR => "meget",
        _ => return None,
    };
    let text = format!("{energy} {} på {area} m² er usædvanligt {how}.", unit.symbol());
    Some(Doubt { text, suspects: USE_AND_AREA })
}

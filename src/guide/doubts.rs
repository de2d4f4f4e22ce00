//! Queries an answer that can be priced, but is likely to be a slip.

use super::answers::CONSUMPTION;
use super::prompts::{self, Asked};
use super::session::Session;
use crate::desk::console;
use crate::message::text::mid_sentence;
use crate::report::CalculationReport;
use crate::request::calculation::Calculation;
use crate::request::parameters::PAID;
use crate::result::recipient::Recipient;
use crate::tariff::slot;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

const USE_AND_AREA: &[&str] = &[CONSUMPTION, "areal"];
/// A question costs less than a caveat, so a year's use per m² is queried once it is this many times below or above
/// a standard dwelling's.
const UNUSUAL_FACTOR: Number = Number::whole(10);

/// The caveats that are queried, each with the questions that it may stem from.
const QUERIED: [(&str, &[&str]); 4] = [
    ("usandsynligt-forbrug", USE_AND_AREA),
    ("usandsynlig-temperatur", &["retur"]),
    ("afkoeling-afviger", &["afkoeling", "fremloeb", "retur"]),
    ("usandsynligt-betalt", &[PAID.name]),
];

pub struct Doubt {
    text: String,
    suspects: &'static [&'static str],
}

/// The first that has not been dismissed.
pub fn first(session: &Session<'_>, calculations: &[&Calculation<'_>]) -> Option<Doubt> {
    let doubts = calculations.iter().flat_map(|calculation| {
        let texts = CalculationReport::new(calculation, Recipient::default()).caveats();
        calculation.bill.caveats.iter().zip(texts).filter_map(|(caveat, text)| {
            QUERIED.iter().find(|(code, _)| *code == caveat.code).map(|&(_, suspects)| Doubt { text, suspects })
        })
    });
    let unusual = calculations.iter().filter_map(|calculation| unusual_use(session, calculation));
    doubts.chain(unusual).find(|doubt| !session.answers.dismissed.contains(&doubt.subject(session)))
}

fn unusual_use(session: &Session<'_>, calculation: &Calculation<'_>) -> Option<Doubt> {
    let (case, standard) = (&calculation.case, session.context.catalog.norms.dwellings.first()?);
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

impl Doubt {
    /// The answers in doubt. The wording will not do: it differs between the bills of one errand.
    fn subject(&self, session: &Session<'_>) -> String {
        self.suspects.iter().filter_map(|key| session.answers.get(key)).map(|answer| answer.line()).collect()
    }

    /// The question to ask again; `None` if the answers stand.
    pub fn query(self, session: &mut Session<'_>) -> Asked<Option<String>> {
        // The way out that names a flag is for the command line.
        console::say(self.text.split(" Brug så --").next().unwrap_or_default());
        let suspects = self.suspects.iter().filter_map(|key| session.answers.get(key));
        let corrections = suspects.map(|answer| {
            (format!("Ret {} ({})", mid_sentence(&answer.label), answer.shown), Some(answer.key.clone()))
        });
        let key = prompts::pick("Kan det passe?", corrections.chain([("Ja, det er rigtigt".to_owned(), None)]))?;
        if key.is_none() {
            let subject = self.subject(session);
            session.answers.dismissed.push(subject);
        }
        Ok(key)
    }
}

//! The sheets that requests are answered from.

use std::path::PathBuf;

use super::error::Error;
use super::request::{Prices, Request, Said};
use super::{given, reading};
use crate::engine::Detail;
use crate::errand::{self, ERRANDS, Errand};
use crate::message::error as message;
use crate::message::text::{fold, list, quoted};
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameters::READINGS;
use crate::result::answer::Answer;
use crate::result::calculation::Calculation;
use crate::result::recipient::Recipient;
use crate::tariff;

/// The utilities' sheets, the interest rates and the norms. Load it once; threads can share it.
#[derive(Debug)]
pub struct Catalog(tariff::Catalog);

impl Catalog {
    /// The sheets that are compiled in. No file or environment variable is read.
    pub fn built_in() -> Result<Self, Error> {
        Self::with_folders::<PathBuf>([])
    }

    /// The built-in sheets and those in `folders`, as with `--tarifmappe`. A later folder overrides an earlier one.
    ///
    /// A faulty sheet stops only its own utility, when that is asked for.
    pub fn with_folders<P: Into<PathBuf>>(folders: impl IntoIterator<Item = P>) -> Result<Self, Error> {
        tariff::Catalog::open(folders.into_iter().map(Into::into).collect()).map(Self).map_err(Error::of)
    }

    /// The utilities' ids, in alphabetical order.
    pub fn utilities(&self) -> impl Iterator<Item = &str> {
        self.0.ids()
    }

    /// Answers any errand.
    ///
    /// ```
    /// use varmeregning::{Catalog, Request, result::Answer};
    ///
    /// let answer = Catalog::built_in()?.answer(&Request::new("sammenlign").set("standard", "hus"))?;
    /// let Answer::Comparison(comparison) = answer else { panic!("not a comparison") };
    /// assert!(comparison.entries.iter().all(|entry| entry.fixed + entry.variable == entry.calculation.total));
    /// # Ok::<(), varmeregning::Error>(())
    /// ```
    pub fn answer(&self, request: &Request) -> Result<Answer, Error> {
        self.work_out(request).map_err(Error::of)
    }

    /// Answers an errand whose result is one calculation; any other is an error.
    pub fn calculate(&self, request: &Request) -> Result<Calculation, Error> {
        let Answer::Calculation(calculation) = self.answer(request)? else {
            let error = message::Error::input(format!("Svaret på {} er ikke én beregning.", request.errand));
            return Err(Error::of(error.hint("Brug Catalog::answer.")));
        };
        Ok(*calculation)
    }

    fn work_out(&self, request: &Request) -> message::Result<Answer> {
        let errand = errand_named(&request.errand)?;
        let utility = match &request.prices {
            Some(Prices::Utility(id)) => Some(self.0.utility(id)?),
            Some(Prices::Sheet(sheet)) => Some(&*sheet.0),
            None => None,
        };
        let facts = facts(request, &errand.names(&self.0, utility))?;
        let detail = if request.is_explained { Detail::Explanation } else { Detail::Lines };
        let request = crate::request::Request { detail, ..crate::request::Request::new(&self.0, utility, &facts) };
        Answer::of(&errand.answer(&request)?, Recipient::of(&request))
    }
}

fn facts(request: &Request, names: &Names<'_>) -> message::Result<Facts> {
    let mut facts = Facts::default();
    for Said { name, id, value } in &request.given {
        let key = names.required(&fold(name))?;
        if key.is(&READINGS) {
            let error = message::Error::input("Biblioteket læser ikke filer med aflæsninger.");
            return Err(error.hint("Oplys dem med Request::readings.").about(READINGS.name));
        }
        let given = given::of(value).map_err(|error| error.blaming(key.name()))?;
        facts.add(id.as_ref().map_or_else(|| names.take(&key, &given), |id| names.take_pair(&key, id, &given))?)?;
    }
    let readings =
        request.readings.as_deref().map(|it| names.required(READINGS.name).and_then(|_| reading::series(it)));
    Ok(facts.with_readings(readings.transpose()?))
}

fn errand_named(name: &str) -> message::Result<&'static Errand> {
    errand::named(&fold(name)).ok_or_else(|| {
        let names = list(ERRANDS.iter().map(|errand| errand.name), "eller");
        message::Error::input(format!("Kommandoen {} er ukendt.", quoted(name))).hint(format!("Vælg {names}."))
    })
}

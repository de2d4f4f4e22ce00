//! The sheets that requests are answered from.

use std::path::PathBuf;

use super::error::Error;
use super::fields::Typed;
use super::request::{Prices, Request};
use crate::engine::Detail;
use crate::errand::{self, ERRANDS, Errand, Reach};
use crate::message::error as message;
use crate::message::text::{fold, list, quoted};
use crate::result::answer::Answer;
use crate::result::calculation::Calculation;
use crate::result::recipient::Recipient;
use crate::tariff::{self, Tariff, Utility};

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
        let others = (errand.reach == Reach::All).then(|| self.0.working()).into_iter().flatten();
        let sheets: Vec<&Tariff> = utility.into_iter().chain(others).flat_map(Utility::sheets).collect();
        let typed = request.given.iter().map(Typed::of).collect::<message::Result<Vec<_>>>()?;
        let fields = typed.iter().map(|typed| typed.field(errand, &sheets)).collect::<message::Result<Vec<_>>>()?;
        let detail = if request.is_explained { Detail::Explanation } else { Detail::Lines };
        let request = crate::request::Request { detail, ..crate::request::Request::new(&self.0, utility, &fields) };
        Answer::of(&errand.answer(&request)?, Recipient::of(&request))
    }
}

fn errand_named(name: &str) -> message::Result<&'static Errand> {
    errand::named(&fold(name)).ok_or_else(|| {
        let names = list(ERRANDS.iter().map(|errand| errand.name), "eller");
        message::Error::input(format!("Kommandoen {} er ukendt.", quoted(name))).hint(format!("Vælg {names}."))
    })
}

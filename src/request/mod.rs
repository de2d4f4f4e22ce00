//! From named answers to a finished calculation. Flags, rows of a customer list, the guide's
//! answers and a sheet's examples all take this one way.

mod binding;
mod doubts;
mod faults;
mod meter_ends;
mod options;
mod remarks;
#[cfg(test)]
mod tests;

use crate::account::{self, Instalments, RateSource, Statement};
use crate::engine::{self, Bill, Case, Detail, Settlement};
use crate::error::{Error, Kind, Result};
use crate::input::Field;
use crate::input::readings::{Metered, Readings};
use crate::money::Money;
use crate::period::Period;
use crate::tariff::{Catalog, Errand, Tariff, Utility};
use crate::text::{did_you_mean, distinct, quoted};
use options::Options;
use remarks::Remarks;

#[derive(Clone, Copy)]
pub struct Request<'a, 't> {
    pub catalog: &'t Catalog,
    /// Only interest at a given rate needs none.
    pub utility: Option<&'t Utility>,
    pub errand: Errand,
    pub fields: &'a [Field<'a>],
    pub readings: Option<&'a Readings>,
    pub detail: Detail,
    /// The fields serve several utilities, so one that this utility lacks is a caveat and no error.
    pub is_shared: bool,
    /// The inputs that the guide has asked for. Reading any other stops with [`Kind::Unasked`],
    /// unless only the amounts are wanted.
    pub asked: Option<&'a [&'a str]>,
}

#[derive(Debug)]
pub struct Calculation<'t> {
    pub case: Case<'t>,
    pub bill: Bill<'t>,
    pub account: Account<'t>,
    pub metered: Option<Box<Metered>>,
}

#[derive(Debug)]
pub enum Account<'t> {
    None,
    Statement(Statement),
    Instalments(Box<Instalments<'t>>),
    /// The amount that was paid late.
    Interest(Money),
}

impl<'t> Calculation<'t> {
    pub fn blank(catalog: &'t Catalog) -> Self {
        Self { case: Case::blank(&catalog.norms), bill: Bill::default(), account: Account::None, metered: None }
    }

    pub fn is_complete(&self) -> bool {
        self.bill.open.is_empty()
    }

    /// As the `status` column says it.
    pub fn status(&self) -> &'static str {
        if self.is_complete() { "ok" } else { "ufuldstaendig" }
    }

    pub fn balance(&self) -> Option<Money> {
        if let Account::Statement(statement) = &self.account { Some(statement.balance) } else { None }
    }
}

impl<'a, 't> Request<'a, 't> {
    pub fn new(catalog: &'t Catalog, utility: &'t Utility, errand: Errand, fields: &'a [Field<'a>]) -> Self {
        Self {
            catalog,
            utility: Some(utility),
            errand,
            fields,
            readings: None,
            detail: Detail::Lines,
            is_shared: false,
            asked: None,
        }
    }

    pub fn calculate(&self) -> Result<Calculation<'t>> {
        let mut calculation = Calculation::blank(self.catalog);
        self.calculate_into(&mut calculation).map(|()| calculation)
    }

    /// Replaces an earlier calculation and uses its buffers, so that a row of a list allocates nothing.
    pub fn calculate_into(&self, calculation: &mut Calculation<'t>) -> Result<()> {
        let (mut options, mut remarks) = (Options::default(), Remarks::new());
        options.read(self.fields, &mut remarks)?;
        let case = &mut calculation.case;
        (case.errand, case.detail, case.is_moving) = (self.errand, self.detail, options.is_moving);
        std::mem::swap(&mut case.fees, &mut options.fees);
        std::mem::swap(&mut case.agreed, &mut options.agreed);
        match self.errand {
            Errand::Interest => self.interest(&options, calculation, &mut remarks)?,
            _ => self.bill(&options, calculation, &mut remarks)?,
        }
        doubts::add(self.catalog, self.utility, self.fields, &calculation.case, &mut calculation.bill);
        for (code, text) in remarks {
            calculation.bill.caveat(code, text);
        }
        Ok(())
    }

    fn answers(&self) -> binding::Answers<'a> {
        let Self { errand, fields, detail, is_shared, asked, .. } = *self;
        binding::Answers { errand, fields, detail, is_shared, asked }
    }

    fn utility(&self) -> Result<&'t Utility> {
        self.utility.ok_or_else(|| self.catalog.no_utility())
    }

    fn bill(&self, options: &Options, calculation: &mut Calculation<'t>, remarks: &mut Remarks) -> Result<()> {
        let Calculation { case, bill, account, metered } = calculation;
        let utility = self.utility()?;
        case.period = options.period(utility, self.errand)?;
        case.divide(utility, case.period)?;
        (*metered, case.metering) = (None, None);
        let ends = match options.has_meter_ends {
            true => meter_ends::readings(self.fields, utility, case.period, remarks)?,
            false => None,
        };
        if ends.is_some() && self.readings.is_some() {
            return Err(
                Error::input("Målerens stand er oplyst både med flag og med --aflaesninger.").hint("Udelad den ene.")
            );
        }
        if let Some(readings) = self.readings.or(ends.as_ref()) {
            let metered = metered.insert(Box::new(readings.in_period(case.period)?));
            case.metering = Some(Box::new(metered.metering.clone()));
            remarks.extend(metered.caveats.iter().cloned());
        }
        binding::bind(&self.answers(), utility, &mut case.parts, metered.as_deref(), remarks)?;
        if self.errand == Errand::Connection && case.parts[0].part.tariff.connection.is_empty() {
            return Err(Error::input(format!(
                "Takstbladet for {} har ingen priser for tilslutning.",
                utility.newest().name
            ))
            .hint("Spørg forsyningen, eller tilføj [[tilslutning]] i en kopi af tariffilen."));
        }
        engine::price(case, bill)?;
        *account = match self.errand {
            Errand::Statement => {
                let paid = required(options.paid, "betalt", "det, kunden har betalt aconto, med moms; 0, hvis intet")?;
                Account::Statement(account::statement(case, bill, paid)?)
            }
            Errand::Instalments => {
                let plan = account::instalments(case, bill, options.carried.unwrap_or_default(), options.prepays)?;
                Account::Instalments(Box::new(plan))
            }
            _ => {
                engine::add_caveats(case, bill, Settlement::default())?;
                Account::None
            }
        };
        Ok(())
    }

    fn interest(&self, options: &Options, calculation: &mut Calculation<'t>, remarks: &mut Remarks) -> Result<()> {
        let principal = required(options.principal, "beloeb", "det beløb, der er betalt for sent")?;
        let due = required(options.due, "forfald", "den sidste rettidige betalingsdag")?;
        let paid_on = required(options.paid_on, "betalt-dato", "den dag, der blev betalt")?;
        if paid_on < due {
            return Err(Error::input(format!("--betalt-dato ({paid_on}) ligger før --forfald ({due})."))
                .hint("Der løber ingen rente før forfald. Er datoerne byttet om?")
                .about("betalt-dato"));
        }
        let case = &mut calculation.case;
        case.period = Period { first: due, last: paid_on };
        match self.utility().and_then(|utility| case.divide(utility, Period::single(due)).map(|()| utility)) {
            Ok(utility) => binding::bind(&self.answers(), utility, &mut case.parts, None, remarks)?,
            Err(_) if options.rate.is_some() => case.parts.clear(),
            Err(error) => return Err(error.hint("Eller oplys den årlige rente med --sats.")),
        }
        calculation.account = Account::Interest(principal);
        calculation.bill = match options.rate {
            Some(percent) => account::interest(case, principal, &RateSource::ByHand(percent), self.catalog)?,
            None => {
                let tariff = case.parts[0].part.tariff;
                let terms = tariff.interest.as_ref().ok_or_else(|| {
                    Error::input(format!("Takstbladet for {} nævner ingen rente.", tariff.name))
                        .hint("Oplys den årlige rente med --sats.")
                })?;
                let all = self.catalog.rates()?;
                let series = all.iter().find(|series| series.name == terms.series).ok_or_else(|| {
                    Error::file(format!(
                        "{}: renter.toml har ingen serie {}.",
                        tariff.source.line_at(terms.span.start),
                        quoted(&terms.series)
                    ))
                    .hints(did_you_mean(&terms.series, all.iter().map(|series| &series.name)))
                })?;
                account::interest(case, principal, &RateSource::Sheet(terms, series), self.catalog)?
            }
        };
        Ok(())
    }
}

/// The sheet that the fields' year or date picks; the newest where they name none.
pub fn sheet_for<'t>(utility: &'t Utility, fields: &[Field<'_>]) -> Result<&'t Tariff> {
    utility.sheet_on(Options::parse(fields, &mut Remarks::new())?.period(utility, Errand::Fees)?.first)
}

/// Refuses a flag that is given for several utilities at once and is wrong for all of them.
pub fn check_shared(sheets: &[&Tariff], fields: &[Field<'_>]) -> Result<()> {
    Options::parse(fields, &mut Remarks::new())?;
    for field in fields {
        let inputs = sheets.iter().filter_map(|sheet| Some(&sheet.inputs[sheet.slot(field.name)?]));
        let errors: Option<Vec<Error>> = inputs.map(|input| field.value(input).err()).collect();
        if let Some((first, others)) = errors.as_deref().and_then(<[Error]>::split_first) {
            let more = distinct(others.iter().flat_map(Error::ways_out))
                .into_iter()
                .filter(|hint| !first.ways_out().contains(hint));
            return Err(first.clone().hints(more.cloned()));
        }
    }
    Ok(())
}

fn required<T>(value: Option<T>, flag: &str, meaning: &str) -> Result<T> {
    value.ok_or_else(|| {
        Error::new(Kind::Missing, format!("--{flag} mangler.")).hint(format!("Oplys {meaning}.")).about(flag)
    })
}

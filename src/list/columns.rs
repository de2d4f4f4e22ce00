//! What each column of a customer list holds.

use super::address::AddressColumns;
use super::combined::{Combined, find_period, keep_useful};
use super::details::{Details, known_details};
use super::doubts::Doubt;
use super::identity::Identity;
use super::known::{ACCOUNT, BUSINESS_AREA, DWELLING_AREA, UNITLESS, is_any_helping, is_helping};
use crate::input::MeterRegister;
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, flag_name, list, quoted};
use crate::request::fact::Key;
use crate::request::facts::{Facts, register};
use crate::request::parameters::NORMAL_YEAR;
use crate::result::recipient::Recipient;
use crate::table::heading::{Content, Known, recognise, words};
use crate::table::{Row, Rows, Table, quoted_list};
use crate::tariff::{Utility, slot};
use crate::value::unit::EnergyUnit;

const CONSUMED: [&str; 5] = ["mwh", "kwh", "gj", "m3", UNITLESS[0]];
const AREAS: [&str; 3] = ["areal", DWELLING_AREA, BUSINESS_AREA];

pub struct Columns {
    /// The columns that go into the calculation, and those of them that are an input as they stand.
    pub used: Vec<(usize, Known)>,
    pub inputs: Vec<(usize, Key, Known)>,
    pub combined: Combined,
    pub details: Details,
    /// The list's headings, but with the user's own word for a column where there is one.
    pub headings: Vec<String>,
    pub utility: Option<usize>,
    pub customer: Option<usize>,
    address: Option<usize>,
    pub addressee: AddressColumns,
    pub identity: Identity,
    /// Where else a sum row may have its label, although the customer's cell is filled in.
    pub names: Vec<usize>,
    pub has_paid: bool,
    pub doubts: Vec<Doubt>,
    /// What the user should know about how the header was read.
    pub notes: Vec<String>,
}

/// What the command line says about the list.
pub struct Choices<'c> {
    /// Pairs a heading with what it holds; an empty name leaves the column unused.
    pub columns: &'c [(String, String)],
    pub defaults: &'c Facts,
    pub utility: Option<&'c Utility>,
}

impl Columns {
    pub fn new(table: &Table, known: &[Known], choices: &Choices<'_>) -> Result<Self> {
        let (headings, sample) = (&table.header.cells, table.sample()?);
        let mut matches: Vec<Option<&Known>> = headings.iter().map(|heading| recognise(heading, known)).collect();
        let (mut chosen, mut meanings) = (Vec::new(), headings.clone());
        for (heading, name) in choices.columns {
            let column = headings.iter().position(|other| words(other) == words(heading)).ok_or_else(|| {
                Error::input(format!("⟦kolonne⟧: filen har ingen kolonne {}.", quoted(heading)))
                    .hints(did_you_mean(heading, headings))
            })?;
            matches[column] = named(name, known)?;
            chosen.push(column);
            // `kunde` is a name or a number, and the heading may say which.
            if flag_name(name) != "kunde" {
                meanings[column] = flag_name(name);
            }
        }
        // Where no sheet of the utility asks for the postcode, it is only a part of the address.
        if let Some(utility) = choices.utility.filter(|_| !matches.iter().flatten().any(|it| it.name == "forsyning")) {
            let is_asked = |key: &Key| utility.sheets().any(|sheet| key.slot(sheet).is_some());
            for column in AddressColumns::new(&meanings, None).all() {
                matches[column].take_if(|known| known.key.as_ref().is_some_and(|key| !is_asked(key)));
            }
        }
        find_period(&mut matches, known, &sample);
        keep_useful(&mut matches, &sample, choices.defaults.has(slot::AREA));
        drop_duplicates(headings, &mut matches)?;
        let mut columns = Self::of(&mut matches, meanings, known, &sample);
        if columns.used.is_empty() && columns.customer.is_none() {
            return Err(Error::input(format!("{} har ingen overskrifter, der kan genkendes.", table.name()))
                .hint(format!("Første række er {}.", quoted_list(headings)))
                .hint("Kald kolonnerne fx kunde, forsyning, areal og mwh. Eller sig, hvad de rummer, med ⟦kolonne⟧."));
        }
        let is_unused = |&column: &usize| matches[column].is_none() && !columns.describes_customer(column);
        let unused = (0..headings.len()).filter(is_unused).filter(|&column| !headings[column].trim().is_empty());
        let unused: Vec<(usize, &String)> = unused.map(|column| (column, &headings[column])).collect();
        let unexplained = unused.iter().copied().filter(|(column, _)| !chosen.contains(column));
        columns.doubts = columns.doubts(unexplained, known, choices, &sample);
        columns.notes = columns.notes(&unused, headings, &matches);
        Ok(columns)
    }

    fn of(matches: &mut [Option<&Known>], headings: Vec<String>, known: &[Known], sample: &Rows) -> Self {
        let account = matches.iter().position(|known| known.is_some_and(|known| is_helping(known, ACCOUNT)));
        let position = |name: &str| matches.iter().position(|known| known.is_some_and(|known| known.name == name));
        let (customer, address) = (position("kunde").or(account), position("adresse"));
        let (utility, has_paid) = (position("forsyning"), position("betalt").is_some());
        if let Some(account) = account.filter(|_| customer != account) {
            matches[account] = None;
        }
        let matched = matches.iter().enumerate().filter_map(|(column, known)| Some((column, (*known)?.clone())));
        let used: Vec<_> = matched.filter(|(_, known)| !is_label(known)).collect();
        let inputs =
            used.iter().filter_map(|(column, known)| Some((*column, known.key.clone()?, known.clone()))).collect();
        let is_name = |column: &usize| match customer {
            Some(_) => words(&headings[*column]).concat().ends_with("navn"),
            None => used.iter().all(|(used, _)| used != column) && !headings[*column].is_empty(),
        };
        let mut names = distinct([0].into_iter().chain((0..headings.len()).filter(is_name).take(3)));
        names.retain(|&column| Some(column) != customer);
        let (combined, doubts, notes) = (Combined::new(matches), Vec::new(), Vec::new());
        let addressee = AddressColumns::new(&headings, address);
        let identity = Identity::new(&headings, known, customer, &addressee);
        let details = Details::new(&headings, |column| used.iter().all(|(used, _)| *used != column), sample);
        Self {
            used,
            inputs,
            combined,
            details,
            headings,
            utility,
            customer,
            address,
            addressee,
            identity,
            names,
            has_paid,
            doubts,
            notes,
        }
    }

    /// Whether the letters, the control or a search read the column, although no price does.
    fn describes_customer(&self, column: usize) -> bool {
        let details = self.details.all().iter().map(|(column, _)| *column);
        details.chain(self.addressee.all()).chain(self.identity.numbers().iter().copied()).any(|it| it == column)
    }

    fn doubts<'h>(
        &self,
        unused: impl Iterator<Item = (usize, &'h String)>,
        known: &[Known],
        choices: &Choices<'_>,
        sample: &Rows,
    ) -> Vec<Doubt> {
        let has = |name: &str| self.position(name).is_some();
        let is_energy = |name: &str| EnergyUnit::parse(name).is_some();
        let has_energy = MeterRegister::ALL.iter().any(|it| is_energy(it.name) && (has(it.name) || has(it.closing)))
            || NORMAL_YEAR.iter().any(|it| has(it.name));
        let is_normal = |known: &Known| NORMAL_YEAR.iter().any(|it| is_helping(known, it.name));
        let is_reading = |known: &Known| known.key.as_ref().and_then(register).is_some();
        let is_wanted = |known: &&Known| {
            let is_given = has(&known.name) || (has_energy && is_energy(&known.name));
            !(is_given || is_label(known) || is_any_helping(known) || is_reading(known) || is_normal(known))
        };
        let wanted: Vec<&Known> = known.iter().filter(is_wanted).collect();
        // Beside a dwelling area, a business area is taken to be a part of the whole.
        let unused: Vec<_> = unused.collect();
        let is_dwelling = |heading: &str| recognise(heading, known).is_some_and(|it| is_helping(it, DWELLING_AREA));
        let is_itemised = unused.iter().any(|(_, heading)| is_dwelling(heading));
        let area = known.iter().find(|known| known.name == "areal" && !is_itemised);
        let only_utility = choices.utility.filter(|_| self.utility.is_none());
        let doubts =
            unused.iter().filter_map(|(column, heading)| Doubt::about(*column, heading, &wanted, area, sample));
        doubts.filter(|doubt| only_utility.is_none_or(|utility| doubt.concerns(utility))).collect()
    }

    fn notes(&self, unused: &[(usize, &String)], headings: &[String], matches: &[Option<&Known>]) -> Vec<String> {
        let mut notes: Vec<String> = self.doubts.iter().map(Doubt::warning).collect();
        let harmless = unused.iter().filter(|(column, _)| self.doubts.iter().all(|doubt| doubt.column != *column));
        let harmless = quoted_list(harmless.map(|(_, heading)| *heading));
        notes.extend((!harmless.is_empty()).then(|| format!("Kolonner, der ikke indgår i beregningen: {harmless}.")));
        let renamed = headings.iter().zip(matches).filter_map(|(heading, known)| {
            let known = (*known)?;
            let name = if is_helping(known, ACCOUNT) { "kunde" } else { &known.name };
            (name != flag_name(heading)).then(|| format!("{} som {name}", quoted(heading)))
        });
        let figures = self.details.all().iter().filter(|(_, known)| known.is_number);
        let figures = figures.filter(|(column, known)| known.name != flag_name(&headings[*column]));
        let figures = figures.map(|(column, known)| format!("{} som {}", quoted(&headings[*column]), known.name));
        let renamed = list(renamed.chain(figures), "og");
        notes.extend((!renamed.is_empty()).then(|| format!("Læser {renamed}.")));
        if self.combined.position(BUSINESS_AREA).is_some() {
            notes.push("Arealet er boligareal plus erhvervsareal.".to_owned());
        }
        notes
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        let used = self.used.iter().find(|(_, known)| known.name == name).map(|(column, _)| *column);
        used.or_else(|| self.combined.position(name))
    }

    /// The columns that a sum row adds up.
    pub fn additive(&self) -> impl Iterator<Item = &(usize, Known)> {
        self.used.iter().filter(|(_, known)| CONSUMED.iter().chain(&AREAS).any(|name| *name == known.name))
    }

    /// The columns whose figure cannot hold for several rows without being counted twice.
    pub fn unshareable(&self) -> impl Iterator<Item = &(usize, Known)> {
        self.used.iter().filter(|(_, known)| {
            CONSUMED.contains(&known.name.as_str()) || known.name.ends_with("ultimo") || known.name == "betalt"
        })
    }

    pub fn contents(&self) -> Vec<(usize, Content<'_>)> {
        // A figure whose unit stands elsewhere may have three decimals, as a meter shows it.
        let is_unitless = |known: &Known| UNITLESS.iter().any(|name| is_helping(known, name));
        let contents = self.used.iter().filter_map(|(column, known)| {
            Some((
                *column,
                if is_unitless(known) { Content::Number(EnergyUnit::Mwh.symbol()) } else { known.content()? },
            ))
        });
        contents.collect()
    }

    pub fn recipient<'r>(&self, row: Row<'r>) -> Recipient<'r> {
        let text =
            |column: Option<usize>| column.map(|column| row.cell(column).text).filter(|text| !text.trim().is_empty());
        Recipient { name: text(self.customer), address: text(self.address) }
    }
}

/// These only label a row, so the first of several is as good as any.
fn is_label(known: &Known) -> bool {
    ["kunde", "adresse"].contains(&known.name.as_str()) || is_helping(known, ACCOUNT)
}

fn named<'k>(name: &str, known: &'k [Known]) -> Result<Option<&'k Known>> {
    let found = known.iter().find(|known| known.name == flag_name(name));
    if found.is_some() || name.trim().is_empty() {
        return Ok(found);
    }
    let details = known_details();
    let is_part_of_address = AddressColumns::new(&[name.to_owned()], None).all().next().is_some();
    let label = recognise(name, known).filter(|known| is_label(known));
    if label.is_some() || is_part_of_address || details.iter().any(|known| known.name == flag_name(name)) {
        return Ok(label);
    }
    Err(Error::input(format!("⟦kolonne⟧: ingen oplysning hedder {}.", quoted(name)))
        .hints(did_you_mean(name, known.iter().chain(&details).map(|known| &known.name))))
}

fn drop_duplicates(headings: &[String], matches: &mut [Option<&Known>]) -> Result<()> {
    let mut seen: Vec<(usize, &Known)> = Vec::new();
    for (column, slot) in matches.iter_mut().enumerate() {
        let Some(known) = *slot else { continue };
        match seen.iter().find(|(_, earlier)| earlier.name == known.name) {
            None => seen.push((column, known)),
            Some(_) if is_label(known) => *slot = None,
            Some((earlier, _)) => {
                let both = quoted_list([&headings[*earlier], &headings[column]]);
                return Err(Error::input(format!("Kolonnerne {both} er begge {}.", known.name))
                    .hint(format!("Slet den ene, eller spring den over med ⟦kolonne⟧ \"{}=\".", headings[column])));
            }
        }
    }
    Ok(())
}

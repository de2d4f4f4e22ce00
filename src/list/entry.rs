//! Reads one row as the same request that `beregn` would make.

use super::combined::{drop_spare_readings, figure, is_dash, states_energy};
use super::findings::{Findings, Seam};
use super::opened::List;
use super::stated;
use super::sums::{DOUBTFUL, Sums, Verdict};
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::{Facts, displaces, register};
use crate::request::parameters::{BILLED, READINGS};
use crate::request::{Remarks, Request, period_for};
use crate::table::heading::Known;
use crate::table::{Format, Row, UNCALCULATED, Worksheet};
use crate::tariff::{Purpose, Utility, slot};
use crate::value::period::Period;
use crate::value::unit::{CELSIUS, KRONER};

/// What is worked out for a whole chunk before its rows are priced.
pub struct Groundwork<'g> {
    pub sums: &'g Sums<'g>,
    pub findings: &'g Findings,
    /// The number of the row that may be a sum although it has a name.
    pub suspect: Option<u64>,
}

/// What a row says. It keeps its buffers for the next.
pub struct Entry<'r> {
    list: &'r List<'r>,
    groundwork: &'r Groundwork<'r>,
    /// The row's cell for the utility, and what it named.
    utility: Option<(&'r str, &'r Utility)>,
    row: u64,
    facts: Facts,
    /// What reading the row gave rise to.
    pub caveats: Remarks,
    /// The cells that change no price and could not be read.
    pub faults: Vec<Error>,
    /// Of the columns that change no price, only the billing system's total is read unless this is set.
    pub reads_details: bool,
}

impl<'r> Entry<'r> {
    pub fn new(list: &'r List<'r>, groundwork: &'r Groundwork<'r>) -> Self {
        let (facts, caveats, faults) = Default::default();
        Self { list, groundwork, utility: None, row: 0, facts, caveats, faults, reads_details: true }
    }

    pub fn request(&self) -> Request<'_, 'r> {
        let request = Request::new(self.list.catalog, self.utility.map(|(_, utility)| utility), &self.facts);
        Request { today: Some(self.list.today), is_shared: true, ..request }
    }

    /// Whose prices the row has, and for which days.
    pub fn period(&self) -> Result<(&'r Utility, Period)> {
        let (_, utility) = self.utility.ok_or_else(|| self.list.catalog.no_utility())?;
        Ok((utility, period_for(utility, &self.facts)?))
    }

    pub fn seams(&self) -> &[Seam] {
        self.groundwork.findings.seams_of(self.row)
    }

    pub fn read(&mut self, row: Row<'r>) -> Result<()> {
        let list = self.list;
        self.row = row.number;
        self.facts.clear();
        self.caveats.clear();
        self.faults.clear();
        match self.groundwork.sums.judge(row, self.groundwork.suspect == Some(row.number)) {
            Verdict::Customer => {}
            Verdict::Sum => {
                return Err(Error::input("Det ligner en sumrække og ikke en kunde.").hint("Slet den fra filen."));
            }
            Verdict::Doubtful => {
                self.caveats.push((DOUBTFUL, "Rækkens tal er summen af alle rækkerne over den.".to_owned()));
            }
        }
        self.caveats.extend(self.groundwork.findings.caveat(row.number));
        if !row.is_plain || row.len() > list.table.header.cells.len() {
            list.check_shape(row)?;
        }
        let name = list.columns.utility.map_or("", |column| row.cell(column).text);
        let utility = match self.utility {
            Some((last, utility)) if last == name => utility,
            _ => self.utility.insert((name, list.utility_of(row)?)).1,
        };
        self.read_inputs(row, utility)?;
        if list.columns.combined.is_needed || !list.columns.doubts.is_empty() {
            self.read_further_columns(row, utility)?;
        }
        let is_wanted = |key: &Key| self.reads_details || key.is(&BILLED);
        list.columns.details.read((row, list.notation), is_wanted, &mut self.facts, &mut self.faults);
        self.facts.fill_from(&list.defaults);
        if let Some(readings) =
            list.meters.as_ref().map(|it| it.of(row, &self.facts, &mut self.caveats)).transpose()?.flatten()
        {
            if self.facts.iter().any(stated::is_stated) {
                let metered = readings.in_period(self.period()?.1)?;
                self.caveats.extend(stated::give_way(&mut self.facts, &metered));
            }
            self.facts.set(Fact::new(&READINGS, Value::Readings(readings.into())));
        }
        Ok(())
    }

    fn read_inputs(&mut self, row: Row<'r>, utility: &Utility) -> Result<()> {
        let mut unreadable_reading = None;
        for (column, key, known) in &self.list.columns.inputs {
            let Some(field) = row.cell(*column).field(known, self.list.notation) else { continue };
            if matches!(field.text.as_bytes(), [b'1'..=b'z', ..]) || !self.is_placeholder(field, key, known, utility) {
                match self.list.names.read(key, field) {
                    Err(error) if register(key).is_some() => unreadable_reading = unreadable_reading.or(Some(error)),
                    fact => self.facts.push(fact?),
                }
            }
        }
        // Beside a consumption the readings are only a check.
        unreadable_reading.filter(|_| !states_energy(&self.facts)).map_or(Ok(()), Err)
    }

    /// Whether the cell only fills the place of a value: a dash, or 0 °C, at which no heat is delivered.
    fn is_placeholder(&mut self, field: Field<'_>, key: &Key, known: &Known, utility: &Utility) -> bool {
        match key {
            // A dash could also mean 0, so it does not give way to a flag.
            _ if is_dash(field.text) => {
                (known.is_number || known.is_date)
                    && known.unit != KRONER
                    && !self.list.defaults.iter().any(|default| displaces(key, &default.key))
            }
            Key::Common(slot::FLOW | slot::RETURN | slot::COOLING)
                if figure(field, CELSIUS).is_ok_and(|it| it.is_zero()) =>
            {
                let sheets = utility.sheets();
                if sheets.map(|sheet| sheet.inputs_for(Purpose::Bill)).any(|used| used.count_of(slot::TEMPERATURES) > 0)
                {
                    let text = "En temperatur på 0 °C er regnet som en manglende måling.";
                    self.caveats.push(("usandsynlig-temperatur", text.to_owned()));
                }
                true
            }
            _ => false,
        }
    }

    fn read_further_columns(&mut self, row: Row<'r>, utility: &Utility) -> Result<()> {
        let List { columns, notation, names, .. } = self.list;
        columns.combined.add_facts(row, utility, *notation, names, &mut self.facts)?;
        if columns.combined.has_readings && drop_spare_readings(&mut self.facts) {
            let text = "Rækkens forbrug er brugt, men ikke dens aflæsninger. Se efter, om de passer til det.";
            self.caveats.push(("kolonne-ikke-brugt", text.to_owned()));
        }
        for doubt in columns.doubts.iter().filter(|doubt| doubt.applies(row, utility)) {
            let text = format!("Kolonnen {} ligner en oplysning, men er ikke brugt.", quoted(&doubt.heading));
            self.caveats.push(("kolonne-ikke-brugt", text));
        }
        Ok(())
    }
}

impl List<'_> {
    /// Cells that have slipped would give a wrong bill that looks right.
    #[cold]
    fn check_shape(&self, row: Row<'_>) -> Result<()> {
        let dialect = match &self.table.format {
            Format::Csv(dialect) => dialect,
            Format::Sheet(sheet) => return self.check_cells(row, sheet),
        };
        let width = self.table.header.cells.len();
        if row.len() > width && row.cells().skip(width).any(|cell| !cell.text.trim().is_empty()) {
            return Err(Error::input(format!("Der er {} celler, men kun {width} overskrifter.", row.len()))
                .hint("En celle, der rummer skilletegnet, fx et decimalkomma, skal stå i anførselstegn."));
        }
        let delimiters = |text: &str| text.bytes().filter(|&byte| byte == dialect.delimiter).count();
        let holds_rows = |text: &str| text.contains(['\n', '\r']) && width > 2 && delimiters(text) + 1 >= width;
        if row.cells().any(|cell| holds_rows(cell.text)) {
            return Err(Error::input("En celle ser ud til at rumme de næste rækker.")
                .hint("Se efter et anførselstegn, der ikke bliver lukket."));
        }
        Ok(())
    }

    fn check_cells(&self, row: Row<'_>, sheet: &Worksheet) -> Result<()> {
        if let Some((_, known)) = self.columns.used.iter().find(|(column, _)| row.cell(*column).text == UNCALCULATED) {
            let error = Error::input("formlen er aldrig blevet regnet ud.");
            return Err(error.hint("Åbn filen i regnearket, og gem den igen.").about(&known.name));
        }
        for (column, known) in self.columns.unshareable().filter(|(column, _)| !row.cell(*column).text.is_empty()) {
            if let Some(rows) = sheet.marks.merged_rows(row.number, *column).filter(|rows| *rows.start() < row.number) {
                let cause = format!("cellen er flettet med række {}, så tallet ville tælle to gange.", rows.start());
                return Err(Error::input(cause)
                    .hint("Ophæv fletningen, og giv hver række sit tal.")
                    .about(&known.name));
            }
        }
        Ok(())
    }
}

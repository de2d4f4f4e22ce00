//! Which column of a readings file holds what.

use super::headings::{Headings, OWNERS, is_bare_sensor};
use crate::input::readings::Origin;
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, flag_name, list, quoted};
use crate::table::heading::{Content, words};
use crate::table::{Table, quoted_list};
use crate::value::unit::{CELSIUS, EnergyUnit};

const ENERGIES: [&str; 4] = ["mwh", "kwh", "gj", "energiaflaesning"];
/// The export's columns that are known only by their distance from "Akk. fremløb".
const EXPORT_OFFSETS: [(&str, usize); 3] = [("e9", 1), ("fremloeb", 4), ("retur", 5)];

pub struct Columns<'t> {
    table: &'t Table,
    /// What each column that is used holds.
    positions: Vec<(&'t str, usize)>,
    /// The columns that the user has named or left out.
    chosen: Vec<usize>,
}

impl<'t> Columns<'t> {
    /// `chosen` pairs a heading with what it holds; an empty name leaves the column unused.
    pub fn find(table: &'t Table, headings: &'t Headings, chosen: &[(String, String)]) -> Result<Self> {
        let cells = table.header.cells.iter().enumerate();
        let positions = cells.filter_map(|(column, heading)| Some((headings.name_of(heading)?, column))).collect();
        let mut columns = Self { table, positions, chosen: Vec::new() };
        chosen.iter().try_for_each(|(heading, name)| columns.choose(heading, name, headings))?;
        if columns.position("dato").is_none() {
            columns.positions.iter_mut().filter(|(name, _)| *name == "tid").for_each(|(name, _)| *name = "dato");
        }
        // Cooling only serves to find the temperature that is lacking.
        if columns.position("fremloeb").is_some() == columns.position("retur").is_some() || columns.is_export() {
            columns.positions.retain(|(name, _)| *name != "afkoeling");
        }
        match columns.is_export() {
            true => columns.complete_export(),
            false => columns.refuse_duplicates()?,
        }
        columns.require_date_and_energy().map(|()| columns)
    }

    /// The user's choice also replaces any column that was recognised as the same.
    fn choose(&mut self, heading: &str, name: &str, headings: &'t Headings) -> Result<()> {
        let cells = &self.table.header.cells;
        let column = cells.iter().position(|other| words(other) == words(heading)).ok_or_else(|| {
            Error::input(format!("⟦kolonne⟧: filen har ingen kolonne {}.", quoted(heading)))
                .hints(did_you_mean(heading, cells))
                .hint(self.found())
        })?;
        self.positions.retain(|(_, other)| *other != column);
        self.chosen.push(column);
        if name.trim().is_empty() {
            return Ok(());
        }
        let names = || headings.known.iter().map(|known| known.name.as_str());
        let name = names().find(|known| *known == flag_name(name)).ok_or_else(|| {
            Error::input(format!("⟦kolonne⟧: aflæsninger har ingen kolonne, der hedder {}.", quoted(name)))
                .hint(format!("Vælg {}.", list(names(), "eller")))
        })?;
        let is_same = |other: &str| other == name || (ENERGIES.contains(&other) && ENERGIES.contains(&name));
        self.positions.retain(|(other, column)| !is_same(other) || self.chosen.contains(column));
        self.positions.push((name, column));
        Ok(())
    }

    fn is_export(&self) -> bool {
        self.position("energiaflaesning").is_some()
    }

    fn complete_export(&mut self) {
        self.positions.retain(|(name, _)| EnergyUnit::parse(name).is_none());
        let Some(anchor) = self.position("e8") else { return };
        for (name, offset) in EXPORT_OFFSETS {
            if self.position(name).is_none() && !self.chosen.contains(&(anchor + offset)) {
                self.positions.push((name, anchor + offset));
            }
        }
    }

    fn refuse_duplicates(&self) -> Result<()> {
        let is_second =
            |(name, column): &&(&str, usize)| !OWNERS.contains(name) && self.position(name) != Some(*column);
        let Some(&(name, column)) = self.positions.iter().find(is_second) else { return Ok(()) };
        let second = &self.table.header.cells[column];
        Err(self
            .fault(&format!("har to kolonner med det samme: {} og {}", quoted(self.heading(name)), quoted(second)))
            .hint(format!("Slet den ene, eller spring den over med ⟦kolonne⟧ \"{second}=\".")))
    }

    fn require_date_and_energy(&self) -> Result<()> {
        let energies = ENERGIES.iter().filter(|name| self.position(name).is_some()).count();
        if self.position("dato").is_some() && energies == 1 {
            return Ok(());
        }
        Err(self
            .fault("skal have kolonnen dato og netop én af mwh, kwh og gj med målerens stand")
            .hint(self.found())
            .hint(
                "Sig, hvad en kolonne rummer, med ⟦kolonne⟧ \"OVERSKRIFT=NAVN\". Energien skal være målerens stand, \
             ikke forbruget siden sidst, og NAVN skal være dens enhed.",
            ))
    }

    fn fault(&self, cause: &str) -> Error {
        Error::input(format!("{} {cause}.", self.table.name())).about("aflaesninger")
    }

    fn found(&self) -> String {
        format!("Filens overskrifter er {}.", quoted_list(&self.table.header.cells))
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.iter().find(|(known, _)| *known == name).map(|(_, column)| *column)
    }

    pub fn heading<'a>(&'a self, name: &'a str) -> &'a str {
        self.position(name).and_then(|column| self.table.header.cells.get(column)).map_or(name, String::as_str)
    }

    pub fn owners(&self) -> impl Iterator<Item = (&str, usize)> {
        self.positions.iter().copied().filter(|(name, _)| OWNERS.contains(name))
    }

    pub fn contents(&self) -> Vec<(usize, Content<'static>)> {
        let content = |name: &str| match name {
            "dato" => Some(Content::Date),
            "mwh" | "energiaflaesning" => Some(Content::Number("MWh")),
            "kwh" => Some(Content::Number("kWh")),
            "gj" => Some(Content::Number("GJ")),
            "m3" => Some(Content::Number("m³")),
            "e8" | "e9" => Some(Content::Number("")),
            "fremloeb" | "retur" | "afkoeling" => Some(Content::Number(CELSIUS)),
            _ => None,
        };
        self.positions.iter().filter_map(|(name, column)| Some((*column, content(name)?))).collect()
    }

    pub fn origin(&self, unit: EnergyUnit) -> Origin {
        let is_assumed = |name: &&str| {
            self.position(name).is_some_and(|column| !self.chosen.contains(&column))
                && is_bare_sensor(self.heading(name))
        };
        Origin {
            name: self.table.name(),
            flag: "aflaesninger",
            unit,
            is_export: self.is_export(),
            temperature_fault: self.temperature_fault(),
            are_means_assumed: ["fremloeb", "retur"].iter().any(is_assumed),
            caveats: self.unused().into_iter().collect(),
        }
    }

    fn temperature_fault(&self) -> Option<Error> {
        let has = |name: &str| self.position(name).is_some();
        let is_incomplete = |[flow, back]: &[&str; 2]| (has(flow) || has(back)) && !(has(back) && has("m3"));
        let [_, back] = [["e8", "e9"], ["fremloeb", "retur"]].into_iter().find(is_incomplete)?;
        Some(Error::input(format!("{}: temperaturerne kan kun vægtes med kolonnerne {back} og m3.", self.table.name())))
    }

    fn unused(&self) -> Option<(&'static str, String)> {
        let is_unused = |(column, heading): &(usize, &String)| {
            !heading.trim().is_empty()
                && !self.chosen.contains(column)
                && self.positions.iter().all(|(_, used)| used != column)
        };
        let cells = self.table.header.cells.iter().enumerate();
        let unused: Vec<&String> = cells.filter(is_unused).map(|(_, heading)| heading).collect();
        (!unused.is_empty() && !self.is_export()).then(|| {
            ("kolonne-ikke-brugt", format!("Kolonner i aflæsningerne, der ikke er brugt: {}.", quoted_list(unused)))
        })
    }
}

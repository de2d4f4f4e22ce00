//! `forsyninger`: the utilities, their sheets and where each came from.

use crate::message::error::{Error, Result};
use crate::report::content::{Report, header};
use crate::report::data::printed::Data;
use crate::report::data::utilities;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::report::record::Datum;
use crate::tariff::{Catalog, Tariff, Utility};
use crate::value::period::{Day, Period};

pub struct UtilityList<'c>(pub &'c Catalog);

impl UtilityList<'_> {
    pub fn failures(&self) -> Vec<(&str, Error)> {
        self.0.ids().filter_map(|id| Some((id, self.0.utility(id).err()?))).collect()
    }
}

impl Report for UtilityList<'_> {
    fn document(&self, _: bool) -> Document {
        let mut table = Table::new(&["Forsyning", "Dækker", "Navn"], 3);
        let mut gaps = Vec::new();
        for utility in self.0.working() {
            for (sheet, covered) in utility.coverage() {
                let origin = sheet.source.path.as_ref().map(|_| sheet.source.name.clone());
                let name = if origin.is_some() { sheet.name.clone() } else { format!("{} (indbygget)", sheet.name) };
                table.row(RowKind::Plain, [sheet.utility.clone(), covered.short(), name], origin.into_iter().collect());
            }
            let between = utility
                .coverage()
                .zip(utility.coverage().skip(1))
                .map(|((_, earlier), (_, later))| Period { first: earlier.last + 1, last: later.first - 1 });
            gaps.extend(between.filter(|gap| gap.days() > 0).map(|gap| format!("{}: {gap}.", utility.id())));
        }
        let mut document = Document::new("Forsyninger og takstblade", "");
        document.push(Block::Table(table));
        document.section("Perioder uden takstblad", [Block::Bullets(gaps)]);
        let failures = self.failures().into_iter().map(|(id, error)| format!("{id}: {}", error.cause()));
        document.section("Kan ikke bruges; se fejlene med tarif tjek", [Block::Bullets(failures.collect())]);
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Utilities(self.0.ids().map(|id| utilities::Utility::of(self.0, id)).collect()))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let record = |(sheet, covered): (&Tariff, Period)| {
            let last = if covered.last == Day::NEVER { String::new() } else { covered.last.iso() };
            header(&[&sheet.utility, &sheet.name, &covered.first.iso(), &last, sheet.source.origin()])
        };
        [header(&["forsyning", "navn", "fra", "til", "kilde"])]
            .into_iter()
            .chain(self.0.working().flat_map(Utility::coverage).map(record))
            .collect()
    }
}

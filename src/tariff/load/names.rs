//! The names that a file declares, and the compiling of its formulas against them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{inputs, tables};
use crate::formula::{
    self, Flaw, Formula, LineId, LookupTable, MOST_DEPTH, NamedQuantity, Names, SlotSet, Symbol, Type,
};
use crate::message::text::{capitalized, did_you_mean, distinct, flag_name, quoted};
use crate::tariff::diagnostic::Diagnostic;
use crate::tariff::inputs::{Input, RESERVED_NAMES, slot};
use crate::tariff::keys;
use crate::tariff::model::Tariff;
use crate::tariff::purpose::Purpose;
use crate::tariff::reader::{Item, NAME_HINT, Section, is_name};
use crate::value::number::Number;
use crate::value::unit;

/// Bounds on a file's lists, far above any real sheet, that keep checking quick.
const MOST_NAMES: usize = 500;

enum Declared<'d> {
    Input(usize),
    Table(Arc<LookupTable>),
    Quantity(Arc<NamedQuantity>),
    /// A quantity is compiled when it is first used, so they can stand in any order.
    Waiting(Item<'d>),
    Compiling,
    /// Its fault has been reported.
    Broken,
}

pub struct Scope<'d> {
    pub vat: Number,
    pub inputs: Vec<Input>,
    pub line_ids: Vec<String>,
    /// Which kinds of bill each line stands on.
    pub line_purposes: Vec<(LineId, Purpose)>,
    /// The inputs that the formulas of each purpose read.
    pub used: [SlotSet; 6],
    /// The purposes that the formulas now being read belong to.
    pub purposes: Vec<Purpose>,
    /// The lines that are priced before the rule now being read.
    pub earlier_lines: Vec<LineId>,
    /// The context inputs, such as `saldo`, that have no value for the formulas now being read.
    pub unavailable: SlotSet,
    names: BTreeMap<String, Declared<'d>>,
    order: Vec<String>,
    input_items: Vec<(usize, Item<'d>)>,
    /// Those of the sheet that this one is loaded on top of.
    lent_tables: Vec<Arc<LookupTable>>,
    compiling: Vec<String>,
    /// How deep the quantities now being compiled stand in one another.
    nesting: usize,
    has_gaps: bool,
}

impl<'d> Scope<'d> {
    /// A `lender`'s inputs, tables and lines keep their places, but this file's formulas cannot name them.
    pub fn new(file: &Section<'d>, vat: Number, lender: Option<&Tariff>) -> Self {
        let inputs = lender.map_or(Input::common(), |lender| &lender.inputs).to_vec();
        let order: Vec<String> = inputs[..slot::OWN].iter().map(|input| input.name.replace('-', "_")).collect();
        let mut scope = Self {
            vat,
            names: order.iter().cloned().zip((0..).map(Declared::Input)).collect(),
            order,
            inputs,
            line_ids: lender.map(|lender| lender.line_ids.clone()).unwrap_or_default(),
            lent_tables: lender.map(|lender| lender.tables.clone()).unwrap_or_default(),
            line_purposes: Vec::new(),
            used: Default::default(),
            purposes: Vec::new(),
            earlier_lines: Vec::new(),
            unavailable: SlotSet::default(),
            input_items: Vec::new(),
            compiling: Vec::new(),
            nesting: 0,
            has_gaps: file.item.faults.has_gaps(),
        };
        for item in file.entries("oplysning") {
            let declared = item.faults.unless_broken(|| scope.add_input(item));
            scope.declare(item, declared.unwrap_or(Declared::Broken));
        }
        for item in file.entries("tabel") {
            let table = item.faults.unless_broken(|| tables::read(item, scope.tables().len()));
            scope.declare(item, table.map_or(Declared::Broken, |table| Declared::Table(Arc::new(table))));
        }
        for item in file.entries("stoerrelse") {
            scope.declare(item, Declared::Waiting(item));
        }
        for position in slot::OWN..scope.order.len() {
            scope.compile_if_waiting(&scope.order[position].clone());
        }
        scope
    }

    fn add_input(&mut self, item: Item<'d>) -> Option<Declared<'d>> {
        let name = flag_name(item.key);
        if RESERVED_NAMES.contains(&name.as_str()) {
            return item.key_fault(format!("{name} er et af programmets egne navne"), "Vælg et andet navn.".to_owned());
        }
        if self.inputs.len() == SlotSet::CAPACITY {
            return item.key_fault(format!("filen har over {} oplysninger", SlotSet::CAPACITY - slot::OWN), None);
        }
        let (input, purposes) = inputs::read(item, name)?;
        let slot = self.place(input);
        purposes.into_iter().for_each(|purpose| self.used[purpose as usize].insert(slot));
        self.input_items.push((slot, item));
        Some(Declared::Input(slot))
    }

    /// An input that the lender has too is the same one if it takes the same values; otherwise it takes over the name.
    fn place(&mut self, input: Input) -> usize {
        let is_lent =
            |slot: &usize| self.inputs[*slot].name == input.name && self.input_items.iter().all(|(own, _)| own != slot);
        match (slot::OWN..self.inputs.len()).find(is_lent) {
            Some(slot) if self.inputs[slot].value_type() == input.value_type() => {
                self.inputs[slot] = input;
                return slot;
            }
            Some(slot) => self.inputs[slot].name += "-tidligere",
            None => {}
        }
        self.inputs.push(input);
        self.inputs.len() - 1
    }

    fn declare(&mut self, item: Item<'d>, declared: Declared<'d>) -> Option<()> {
        let name = formula_name(item.key);
        let rename = || "Vælg et andet navn.".to_owned();
        match self.names.get(&name) {
            Some(Declared::Input(slot)) if *slot < slot::OWN => item.key_fault(
                format!("{} er indbygget i alle takstblade", item.key),
                "Brug den uden at oprette den, eller vælg et andet navn.".to_owned(),
            ),
            Some(_) => item.key_fault(format!("navnet {} er allerede brugt", item.key), rename()),
            None if !is_name(&name) => {
                item.key_fault(format!("{} kan ikke bruges som navn", quoted(item.key)), NAME_HINT.to_owned())
            }
            None if Formula::reserves(&name) && !matches!(declared, Declared::Broken) => {
                item.key_fault(format!("{name} er et ord i formelsproget"), rename())
            }
            None if self.order.len() >= MOST_NAMES => {
                item.key_fault(format!("filen har over {MOST_NAMES} navne"), None)
            }
            None => {
                self.order.push(name.clone());
                self.names.insert(name, declared);
                Some(())
            }
        }
    }

    fn compile_if_waiting(&mut self, name: &str) {
        let Some(&Declared::Waiting(item)) = self.names.get(name) else { return };
        self.names.insert(name.to_owned(), Declared::Compiling);
        self.compiling.push(name.to_owned());
        let quantity = item.faults.unless_broken(|| self.read_quantity(item, name));
        self.compiling.pop();
        self.names.insert(
            name.to_owned(),
            quantity.map_or(Declared::Broken, |quantity| Declared::Quantity(Arc::new(quantity))),
        );
    }

    fn read_quantity(&mut self, item: Item<'d>, name: &str) -> Option<NamedQuantity> {
        let section = if item.raw().is_table() { Some(item.section(keys::QUANTITY)?) } else { None };
        let text_of = |key: &str| section.as_ref().and_then(|section| section.text(key));
        let unit = text_of("enhed").map(|written| unit::symbol(&written).to_owned());
        let written = section.as_ref().map_or(Some(item), |section| section.get("formel"))?;
        let mut formula = match written.raw().is_str() {
            true => self.compile(written, None)?,
            false => Formula::constant(written.number(unit.as_deref().unwrap_or_default())?),
        };
        formula.unit = unit.unwrap_or(formula.unit);
        let label = text_of("tekst").unwrap_or_else(|| capitalized(&name.replace('_', " ")));
        Some(NamedQuantity { label, formula })
    }

    pub fn condition(&mut self, item: Item<'_>) -> Option<Formula> {
        item.text()?;
        self.compile(item, Some(&Type::Truth))
    }

    /// A number in `unit`, or a formula that gives one.
    pub fn amount(&mut self, item: Item<'_>, unit: &str) -> Option<Formula> {
        if item.raw().is_str() {
            self.compile(item, Some(&Type::Number))
        } else {
            item.number(unit).map(Formula::constant)
        }
    }

    pub fn any_formula(&mut self, item: Item<'_>) -> Option<Formula> {
        item.text()?;
        self.compile(item, None)
    }

    /// A date, or a formula that gives one.
    pub fn date(&mut self, item: Item<'_>) -> Option<Formula> {
        if item.raw().is_str() { self.compile(item, Some(&Type::Date)) } else { item.date().map(Formula::date) }
    }

    fn compile(&mut self, item: Item<'_>, expected: Option<&Type>) -> Option<Formula> {
        let source = item.raw().as_str()?;
        let formula = match formula::compile(source, expected, self) {
            Ok(formula) => formula,
            Err(flaws) => {
                for flaw in flaws {
                    item.faults.add(
                        Diagnostic::new(place_in_file(item, source, flaw.span), flaw.message)
                            .hint(flaw.hint)
                            .coded("formel"),
                    );
                }
                return None;
            }
        };
        if let Some(slot) = formula.inputs.iter().find(|&slot| self.unavailable.contains(slot)) {
            let home = if slot == slot::COUNT { "et [[gebyr]]" } else { "[opgoerelse] og [[forbehold]]" };
            return item.fault(format!("{} kan kun bruges i {home}", self.inputs[slot].name), None);
        }
        self.mark_used(formula.inputs);
        Some(formula)
    }

    pub fn mark_used(&mut self, inputs: SlotSet) {
        for purpose in &self.purposes {
            self.used[*purpose as usize] = self.used[*purpose as usize].union(inputs);
        }
    }

    pub fn line_id(&mut self, id: &str) -> LineId {
        self.line_ids.iter().position(|known| known == id).unwrap_or_else(|| {
            self.line_ids.push(id.to_owned());
            self.line_ids.len() - 1
        })
    }

    pub fn see_all_lines(&mut self) {
        self.earlier_lines = (0..self.line_ids.len()).collect();
    }

    /// The lines that an id, or a list of ids, names.
    pub fn lines(&self, item: Item<'_>) -> Vec<LineId> {
        let resolve =
            |item: Item<'_>| self.line(&item.text()?).map_or_else(|flaw| item.fault(flaw.message, flaw.hint), Some);
        let lines: Vec<LineId> = item.one_or_more().into_iter().filter_map(resolve).collect();
        if distinct(&lines).len() < lines.len() {
            item.fault::<()>("samme linje står to gange", None);
        }
        lines
    }

    /// An input that nothing reads would be a flag that silently does nothing.
    pub fn check_all_inputs_are_used(&self) {
        let used = self.used.into_iter().fold(SlotSet::default(), SlotSet::union);
        for &(slot, item) in &self.input_items {
            if !used.contains(slot) && item.faults.is_whole() {
                let unused = Diagnostic::new(item.key_span(), format!("ingen regel bruger oplysningen {}", item.key));
                item.faults.add_harmless(unused.hint("Brug den i en formel, eller slet den.".to_owned()));
            }
        }
    }

    pub fn quantities(&self) -> Vec<Arc<NamedQuantity>> {
        let quantity =
            |name| if let Declared::Quantity(quantity) = &self.names[name] { Some(quantity.clone()) } else { None };
        self.order.iter().filter_map(quantity).collect()
    }

    pub fn tables(&self) -> Vec<Arc<LookupTable>> {
        let table = |name| if let Declared::Table(table) = &self.names[name] { Some(table.clone()) } else { None };
        self.lent_tables.iter().cloned().chain(self.order.iter().filter_map(table)).collect()
    }
}

impl Names for Scope<'_> {
    fn symbol(&mut self, name: &str, level: usize) -> Result<Option<Symbol>, Flaw> {
        self.nesting += level + 1;
        if self.nesting <= MOST_DEPTH {
            self.compile_if_waiting(name);
        }
        self.nesting -= level + 1;
        match self.names.get(name) {
            None => Ok(None),
            Some(&Declared::Input(slot)) => {
                let input = &self.inputs[slot];
                Ok(Some(Symbol::Input { slot, value_type: input.value_type(), unit: input.unit.clone() }))
            }
            Some(Declared::Table(table)) => Ok(Some(Symbol::Table(table.clone()))),
            Some(Declared::Quantity(quantity)) => Ok(Some(Symbol::Quantity(quantity.clone()))),
            Some(Declared::Broken) => Err(Flaw::new(0..0, "")),
            Some(Declared::Waiting(_)) => Err(Flaw::too_deep(0..0)),
            Some(Declared::Compiling) => {
                let circle: Vec<&str> =
                    self.compiling.iter().map(String::as_str).skip_while(|other| *other != name).collect();
                Err(Flaw::new(0..0, format!("størrelserne bruger hinanden i ring: {} → {name}", circle.join(" → "))))
            }
        }
    }

    fn line(&self, id: &str) -> Result<LineId, Flaw> {
        let earlier = || self.earlier_lines.iter().map(|&line| (line, &self.line_ids[line]));
        let wanted = flag_name(id);
        match earlier().find(|(_, known)| flag_name(known) == wanted) {
            Some((line, _)) => Ok(line),
            None if self.has_gaps => Err(Flaw::new(0..0, "")),
            None if !self.compiling.is_empty() => Err(Flaw::new(0..0, "en størrelse kan ikke bruge regningens linjer")
                .hint("Skriv beloeb(…) direkte i reglen.".to_owned())),
            None => Err(Flaw::new(0..0, format!("ingen linje før denne har id {}", quoted(id)))
                .hint(did_you_mean(id, earlier().map(|(_, known)| known)).unwrap_or_else(|| {
                    "Alle regler for den linje skal stå tidligere i samme slags afsnit.".to_owned()
                }))),
        }
    }

    fn known_names(&self) -> Vec<String> {
        self.order.clone()
    }
}

/// In a formula a hyphen is a minus, so names have underscores there.
fn formula_name(key: &str) -> String {
    flag_name(key).replace('-', "_")
}

/// Where a span of a string's value stands in the file, past quotes and escaped characters.
fn place_in_file(item: Item<'_>, value: &str, span: Range<usize>) -> Range<usize> {
    let literal = item.literal();
    let mut position = if literal.starts_with("\"\"\"") || literal.starts_with("'''") { 3 } else { 1 };
    let mut offsets = Vec::with_capacity(value.len() + 1);
    for character in value.chars() {
        let Some(skipped) = literal.get(position..).and_then(|rest| rest.find(character)) else { return item.span() };
        offsets.extend(std::iter::repeat_n(position + skipped, character.len_utf8()));
        position += skipped + character.len_utf8();
    }
    offsets.push(position);
    match (offsets.get(span.start), offsets.get(span.end)) {
        (Some(start), Some(end)) => item.span().start + start..item.span().start + end,
        _ => item.span(),
    }
}

//! The columns that only a letter reads.

use crate::input::{Field, Notation, Role};
use crate::message::text::{list, quoted};
use crate::request::parameter::Kind;
use crate::request::parameters::{CUSTOMER_NUMBER, LAST_YEARS_USE, LETTER, METER_NUMBER, NAME};
use crate::table::Row;
use crate::table::heading::{Known, recognise};

const FULL_NAME: &str = "navn";
const POSTCODE: &str = "postnr";
const TOWN: &str = "by";
const LAST_YEAR_WORDS: &[&str] = &["sidsteaar", "sidsteaarsforbrug", "forbrugsidsteaar", "forbrugaaretfoer"];

pub struct LetterColumns(Vec<(usize, Known)>);

impl LetterColumns {
    pub fn new(headings: &[String]) -> Self {
        let mut known = vec![
            Known::new(NAME.name, "", &[]),
            Known::new(FULL_NAME, "", &["kundenavn", "kundens navn", "modtager"]),
            Known::new(POSTCODE, "", &["postnummer", "postnr og by", "postnr by", "postnummer og by"]),
            Known::new(TOWN, "", &["bynavn", "postdistrikt"]),
        ];
        known.extend(LETTER.iter().map(|parameter| match (parameter.name, parameter.kind) {
            (name, Kind::Number(unit)) if LAST_YEARS_USE.iter().any(|it| it.name == name) => {
                Known { with_unit: LAST_YEAR_WORDS, is_number: true, ..Known::new(name, unit, &[name]) }
            }
            (name, _) if name == CUSTOMER_NUMBER.name => {
                Known::new(name, "", &["kundenummer", "kunde-id", "forbrugernr", "forbrugernummer"])
            }
            (name, _) if name == METER_NUMBER.name => Known::new(name, "", &["målernummer"]),
            (name, _) => Known::new(name, "", &[]),
        }));
        let found = headings.iter().enumerate().filter_map(|(column, heading)| {
            Some((column, Known { role: Role::Option, ..recognise(heading, &known)?.clone() }))
        });
        Self(found.collect())
    }

    pub fn note(&self, headings: &[String]) -> Option<String> {
        let own = self.0.iter().filter(|(_, known)| known.name != NAME.name);
        let read = list(own.map(|(column, _)| quoted(&headings[*column])), "og");
        (!read.is_empty()).then(|| format!("Til årsopgørelsernes breve læses {read}."))
    }

    /// Beside a name, `kunde` is the customer's number.
    pub fn fields<'r>(&'r self, row: Row<'r>, notation: Notation) -> Vec<Field<'r>> {
        let mut fields: Vec<Field<'r>> =
            self.0.iter().filter_map(|(column, known)| row.cell(*column).field(known, notation)).collect();
        let has = |name: &str| self.0.iter().any(|(_, known)| known.name == name);
        for field in fields.iter_mut().filter(|_| has(FULL_NAME)) {
            match field.name {
                FULL_NAME => field.name = NAME.name,
                name if name == NAME.name => {
                    field.name = if has(CUSTOMER_NUMBER.name) { "" } else { CUSTOMER_NUMBER.name }
                }
                _ => {}
            }
        }
        fields
    }
}

/// The street with the postcode and town that have columns of their own.
pub fn full_address(street: &str, fields: &[Field<'_>]) -> String {
    let text = |name| fields.iter().find(|field| field.name == name).map_or("", |field| field.text);
    match format!("{} {}", text(POSTCODE), text(TOWN)).trim() {
        town if street.ends_with(town) => street.to_owned(),
        town => format!("{street}, {town}"),
    }
}

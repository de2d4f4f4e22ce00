//! The text of a utility's first sheet, from what an ordinary sheet holds.

use super::document::written;
use crate::message::error::{Error, Result};
use crate::message::text::{flag_name, quoted};
use crate::tariff::is_name;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::EnergyUnit;

#[derive(Clone, Debug)]
pub struct FirstSheet {
    pub id: String,
    pub name: String,
    pub first: Day,
    pub last: Option<Day>,
    pub first_month: i32,
    /// How every price is given, but for a fee that is free of VAT.
    pub is_with_vat: bool,
    pub energy_unit: EnergyUnit,
    pub energy_in_oere: bool,
    pub energy_price: Number,
    /// Each tier's upper limit in m² and its price. The last has no limit.
    pub area_tiers: Vec<(Option<Number>, Number)>,
    /// The whole area is priced at its tier's price, rather than each slice at its own.
    pub area_in_brackets: bool,
    pub meter_price: Option<Number>,
    pub temperature: Option<TemperatureRule>,
    pub instalment_months: Vec<i32>,
    pub fees: Vec<Fee>,
}

/// Each side is a limit in °C and a percentage of the energy charge per degree.
#[derive(Clone, Debug)]
pub struct TemperatureRule {
    /// The cooling is measured, rather than the return temperature.
    pub is_cooling: bool,
    pub surcharge: Option<(Number, Number)>,
    pub deduction: Option<(Number, Number)>,
}

#[derive(Clone, Debug)]
pub struct Fee {
    pub text: String,
    pub price: Number,
    pub is_vat_free: bool,
}

impl FirstSheet {
    /// The ids of the yearly lines, which no fee may take.
    pub const LINE_IDS: [&str; 4] = ["forbrug", "areal", "maaler", "motivation"];

    /// A typed name as an id: `Ny Varme` is `ny-varme`.
    pub fn id_from(name: &str) -> Result<String> {
        let name_only = flag_name(name).replace(|character: char| !character.is_ascii_alphanumeric(), " ");
        let id = name_only.split_whitespace().collect::<Vec<_>>().join("-");
        if is_name(&id) {
            return Ok(id);
        }
        Err(Error::input(format!("{} kan ikke bruges som navn.", quoted(name)))
            .hint("Begynd med et bogstav, og brug højst 60 tegn."))
    }

    pub fn text(&self) -> Result<String> {
        let last = self.last.map(|last| format!("gaelder_til = {}\n", last.iso())).unwrap_or_default();
        let mut text = format!(
            "# Skriv tal med decimalpunktum. pris er uden moms, og pris_inkl_moms er med.\n\
             # Kør »varmeregning tarif tjek«, når du har rettet. Nye priser lægges ind med »varmeregning tarif ny«.\n\
             format = 1\n\n[takstblad]\nforsyning = {}\nnavn = {}\ngaelder_fra = {}\n{last}\
             varmeaar_start = {} # varmeårets første måned\n",
            string(&self.id),
            string(&self.name),
            self.first.iso(),
            self.first_month
        );
        let in_oere = if self.energy_in_oere { "i_oere = true\n" } else { "" };
        let energy = format!("{in_oere}{}", self.price(self.energy_price));
        let remark = "Kunden kan oplyse MWh, kWh eller GJ; det regnes om.";
        text += &rule(remark, ("forbrug", "Forbrugsbidrag"), self.energy_unit.name(), &energy);
        text += &self.area();
        if let Some(price) = self.meter_price {
            text += &rule("Pr. måler pr. år.", ("maaler", "Målerbidrag"), "maalere", &self.price(price));
        }
        text.extend(self.temperature.as_ref().and_then(TemperatureRule::text));
        for fee in &self.fees {
            let price = match fee.is_vat_free {
                true => format!("pris = {}\nmomsfri = true", written(fee.price, 2)),
                false => self.price(fee.price),
            };
            let id = Self::id_from(&fee.text)?;
            text += &format!("\n[[gebyr]]\nid = \"{id}\"\ntekst = {}\n{price}\n", string(&fee.text));
        }
        if !self.instalment_months.is_empty() {
            let months = &self.instalment_months;
            text += &format!("\n[aconto]\nmaaneder = {months:?}\n# dag = 1 # dagen i måneden, hvor raten forfalder\n");
        }
        Ok(text)
    }

    fn price(&self, price: Number) -> String {
        format!("{} = {}", if self.is_with_vat { "pris_inkl_moms" } else { "pris" }, written(price, 2))
    }

    fn area(&self) -> String {
        let row = |(limit, price): &(Option<Number>, Number)| {
            let limit = limit.map(|limit| format!("til = {}, ", written(limit, 0))).unwrap_or_default();
            format!("  {{ {limit}{} }},\n", self.price(*price))
        };
        let rows: String = self.area_tiers.iter().map(row).collect();
        let (remark, pricing) = match self.area_tiers[..] {
            [] => return String::new(),
            [(_, price)] => ("Pr. m² pr. år.", self.price(price)),
            _ if self.area_in_brackets => {
                ("Pr. m² pr. år. Hele arealet får prisen i sit interval.", format!("intervaller = [\n{rows}]"))
            }
            _ => ("Pr. m² pr. år. Hver pris gælder kun de m², der ligger i trinnet.", format!("trin = [\n{rows}]")),
        };
        rule(remark, ("areal", "Arealbidrag"), "areal", &pricing)
    }
}

/// A sheet with no rules yet, for the form.
#[cfg(feature = "web")]
pub fn empty_sheet(id: &str, name: Option<&str>, first: Day, first_month: i32) -> String {
    let name = name.map(|name| format!("navn = {}\n", string(name))).unwrap_or_default();
    format!(
        "format = 1\n\n[takstblad]\nforsyning = {}\n{name}gaelder_fra = {}\nvarmeaar_start = {first_month}\n",
        string(id),
        first.iso()
    )
}

impl TemperatureRule {
    fn text(&self) -> Option<String> {
        let (measure, worse, better) =
            if self.is_cooling { ("afkoeling", "under", "over") } else { ("retur", "over", "under") };
        let side = |key: &str, direction: &str, side: Option<(Number, Number)>| {
            let (limit, percent) = side?;
            Some(format!("{key} = {{ {direction} = {}, procent = {} }}\n", limit.plain(0), percent.plain(0)))
        };
        let sides = [side("tillaeg", worse, self.surcharge), side("fradrag", better, self.deduction)];
        let sides: String = sides.into_iter().flatten().collect();
        (!sides.is_empty()).then(|| {
            format!(
                "\n# Procent af forbrugsbidraget pr. grad. Et loft skrives som hoejst_procent ved siden af procent.\n\
                 [[bidrag]]\nid = \"motivation\"\ntekst = \"Motivationstarif\"\n\
                 [bidrag.motivation]\naf = \"forbrug\"\nmaal = \"{measure}\"\n{sides}"
            )
        })
    }
}

fn rule(remark: &str, (id, text): (&str, &str), quantity: &str, pricing: &str) -> String {
    format!("\n# {remark}\n[[bidrag]]\nid = \"{id}\"\ntekst = \"{text}\"\nmaengde = \"{quantity}\"\n{pricing}\n")
}

fn string(text: &str) -> String {
    toml_edit::Value::from(text).to_string()
}

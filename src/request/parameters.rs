//! The parameters that several errands share.

use super::parameter::{Group, Kind, Need, Pair, Parameter};

pub const YEAR: Parameter = Parameter::new(
    "aar",
    Kind::Year,
    "Varmeår",
    "Varmeåret, fx 2026, 2025/26 eller nu; ellers det nyeste hele takstblads første",
)
.under(Group::Period);
pub const FROM: Parameter =
    Parameter::new("fra", Kind::Date, "Periodens første dag", "Periodens første dag").under(Group::Period);
pub const TO: Parameter =
    Parameter::new("til", Kind::Date, "Periodens sidste dag", "Periodens sidste dag").under(Group::Period);
pub const DATE: Parameter =
    Parameter::new("dato", Kind::Date, "Priser pr.", "Brug priserne på denne dag").under(Group::Period);

pub const PRICES_ON: Parameter = Parameter::new(
    "priser-pr",
    Kind::Date,
    "Et helt år til priserne pr.",
    "Regn et helt år til priserne på denne dag, fx \"i dag\"",
)
.under(Group::Period);

pub const PERIOD: &[Parameter] = &[YEAR, FROM, TO, PRICES_ON];
/// For what is priced on one day.
pub const DAY: &[Parameter] = &[YEAR, DATE];

pub const PAID: Parameter =
    Parameter::new("betalt", Kind::Amount, "Betalt aconto", "Det, kunden har betalt aconto, med moms")
        .need(Need::Required);
pub const MOVING: Parameter = Parameter::new("flytning", Kind::Switch, "Kunden flytter", "Kunden flytter");
pub const FEES: Parameter = Parameter::new("gebyr", Kind::Fees, "Gebyrer", "Et af takstbladets gebyrer; kan gentages")
    .only_if(|sheet| !sheet.fees.is_empty());
pub const AGREED: Parameter = Parameter::new(
    "aftalt",
    Kind::Pairs(Pair::Amounts),
    "Aftalt beløb",
    "Hele beløbet uden moms for en åben post; kan gentages",
);
pub const READINGS: Parameter = Parameter::new(
    "aflaesninger",
    Kind::Readings,
    "Fil med aflæsninger",
    "Tag forbrug og temperaturer fra en fil med måleraflæsninger",
);

pub const fn meter_end(name: &'static str, unit: &'static str, label: &'static str) -> Parameter {
    Parameter::new(name, Kind::Number(unit), label, label).need(Need::Unlisted)
}

/// The meter's opening and closing readings, in place of a consumption.
pub const METER_ENDS: &[Parameter] = &[
    Parameter::new(
        "mwh-primo",
        Kind::Number("MWh"),
        "Startaflæsning",
        "Målerens stand ved periodens start, i stedet for ⟦mwh⟧",
    ),
    Parameter::new(
        "mwh-ultimo",
        Kind::Number("MWh"),
        "Slutaflæsning",
        "Målerens stand ved periodens slutning. Parret findes også for kwh, gj, m3, e8 og e9",
    ),
    meter_end("kwh-primo", "kWh", "Startaflæsning"),
    meter_end("kwh-ultimo", "kWh", "Slutaflæsning"),
    meter_end("gj-primo", "GJ", "Startaflæsning"),
    meter_end("gj-ultimo", "GJ", "Slutaflæsning"),
    meter_end("m3-primo", "m³", "Startaflæsning, vand"),
    meter_end("m3-ultimo", "m³", "Slutaflæsning, vand"),
    meter_end("e8-primo", "", "Startaflæsning, E8"),
    meter_end("e8-ultimo", "", "Slutaflæsning, E8"),
    meter_end("e9-primo", "", "Startaflæsning, E9"),
    meter_end("e9-ultimo", "", "Slutaflæsning, E9"),
];

pub const METER_CHANGED: Parameter =
    Parameter::new("maalerskift", Kind::Date, "Måleren er skiftet den", "Dagen for et målerskift i perioden");

/// What makes two pairs of [`METER_ENDS`]' one: the old meter's closing reading, and the new one's opening.
pub const METER_CHANGE: &[Parameter] = &[
    METER_CHANGED,
    Parameter::new(
        "mwh-nedtaget",
        Kind::Number("MWh"),
        "Gammel måler, sidste aflæsning",
        "Den gamle målers stand ved målerskiftet",
    ),
    Parameter::new(
        "mwh-opsat",
        Kind::Number("MWh"),
        "Ny måler, første aflæsning",
        "Den nye målers stand ved målerskiftet. Parret findes også for kwh, gj, m3, e8 og e9",
    ),
    meter_end("kwh-nedtaget", "kWh", "Gammel måler, sidste aflæsning"),
    meter_end("kwh-opsat", "kWh", "Ny måler, første aflæsning"),
    meter_end("gj-nedtaget", "GJ", "Gammel måler, sidste aflæsning"),
    meter_end("gj-opsat", "GJ", "Ny måler, første aflæsning"),
    meter_end("m3-nedtaget", "m³", "Gammel måler, vand"),
    meter_end("m3-opsat", "m³", "Ny måler, vand"),
    meter_end("e8-nedtaget", "", "Gammel måler, E8"),
    meter_end("e8-opsat", "", "Ny måler, E8"),
    meter_end("e9-nedtaget", "", "Gammel måler, E9"),
    meter_end("e9-opsat", "", "Ny måler, E9"),
];

/// The one of [`METER_ENDS`] or [`METER_CHANGE`] that a register names.
pub fn meter_reading(name: &str) -> &'static Parameter {
    METER_ENDS.iter().chain(METER_CHANGE).find(|parameter| parameter.name == name).unwrap_or(&METER_ENDS[0])
}

/// A normal year's use, in place of a consumption; in the order of the energy units.
pub const NORMAL_YEAR: &[Parameter] = &[
    Parameter::new(
        "normalt-mwh",
        Kind::Number("MWh"),
        "Et normalt års forbrug",
        "Et normalt års forbrug, når periodens ikke er målt. Findes også for kwh og gj",
    ),
    meter_end("normalt-kwh", "kWh", "Et normalt års forbrug"),
    meter_end("normalt-gj", "GJ", "Et normalt års forbrug"),
];

pub const MONTHS: Parameter = Parameter::new(
    "maaneder",
    Kind::Text,
    "Raternes måneder",
    "Månederne med en acontorate, fx 2,5,8,11; ellers takstbladets eller dem, der er gemt med opsaet",
);
pub const DUE_DAY: Parameter = Parameter::new(
    "forfaldsdag",
    Kind::Text,
    "Raternes dag i måneden",
    "Dagen i måneden, hvor en acontorate forfalder",
);

pub const UTILITY: Parameter = Parameter::new("forsyning", Kind::Text, "Forsyning", "Forsyningen");
pub const BEFORE: Parameter = Parameter::new(
    "foer",
    Kind::Pairs(Pair::Facts),
    "Hvad var anderledes før?",
    "Det, der var anderledes før, fx aar=2023, mwh=16,4, areal=128 eller forsyning=aars; kan gentages",
)
.need(Need::Required);
/// What can have been different before, besides the sheets' inputs.
pub const DIFFERENT: &[&[Parameter]] = &[PERIOD, METER_ENDS, NORMAL_YEAR, &[MOVING, FEES, AGREED, UTILITY]];

pub const BILLED: Parameter =
    Parameter::new("regning", Kind::Balance, "Totalen på kundens regning", "Sammenlign med totalen på kundens regning")
        .under(Group::Result);
pub const NAME: Parameter =
    Parameter::new("kunde", Kind::Text, "Kundens navn eller nummer", "Kundens navn eller nummer, til dokumentet")
        .under(Group::Result);
pub const ADDRESS: Parameter =
    Parameter::new("adresse", Kind::Text, "Kundens adresse", "Kundens adresse, til dokumentet").under(Group::Result);

/// What goes with any single calculation.
pub const PAPER: &[Parameter] = &[BILLED, NAME, ADDRESS];

const fn for_letter(name: &'static str, kind: Kind, label: &'static str, help: &'static str) -> Parameter {
    Parameter::new(name, kind, label, help).under(Group::Result)
}

pub const CUSTOMER_NUMBER: Parameter = for_letter("kundenr", Kind::Text, "Kundenummer", "Kundens nummer, til brevet");
pub const BUYER_NUMBER: Parameter =
    for_letter("koeber-kundenr", Kind::Text, "Købers kundenummer", "Købers nummer, til brevet");
pub const NEW_ADDRESS: Parameter = for_letter(
    "ny-adresse",
    Kind::Text,
    "Fraflytterens nye adresse",
    "Fraflytterens nye adresse, som brevet sendes til",
);
pub const METER_NUMBER: Parameter = for_letter("maalernr", Kind::Text, "Målernummer", "Målerens nummer, til brevet");
pub const LETTER_DATE: Parameter = for_letter("brevdato", Kind::Date, "Brevets dato", "Brevets dato; ellers i dag");
pub const NEXT_INSTALMENTS: Parameter =
    for_letter("nye-rater", Kind::Switch, "Næste års rater i brevet", "Tag næste års acontorater med i brevet");
/// Which letter a list's customers get; `LetterKind` reads it.
pub const LETTER_KIND: Parameter = for_letter(
    "brev",
    Kind::Choice("BREV", &LETTER_KINDS),
    "Brev",
    "opgoerelse (standard), afkoeling til dem, der betaler tillæg, eller varsling af en prisstigning",
);
pub const NEW_PRICES_FROM: Parameter = for_letter(
    "nye-priser-fra",
    Kind::Date,
    "De nye priser gælder fra",
    "Dagen, som en varsling nævner; ellers næste varmeårs første",
);
/// What only a list's letters read.
pub const OF_LIST_LETTERS: &[Parameter] = &[LETTER_KIND, NEW_PRICES_FROM];
pub const LETTER_KINDS: [&str; 3] = ["opgoerelse", "afkoeling", "varsling"];
/// In the order of `EnergyUnit::ALL`.
pub const LAST_YEARS_USE: [Parameter; 3] = [
    for_letter(
        "sidste-aars-mwh",
        Kind::Number("MWh"),
        "Sidste års forbrug",
        "Forbruget i samme periode året før, til brevets graf. Findes også for kwh og gj",
    ),
    for_letter("sidste-aars-kwh", Kind::Number("kWh"), "Sidste års forbrug", "Sidste års forbrug").need(Need::Unlisted),
    for_letter("sidste-aars-gj", Kind::Number("GJ"), "Sidste års forbrug", "Sidste års forbrug").need(Need::Unlisted),
];

/// What only a statement's letter reads.
pub const LETTER: &[Parameter] = &[
    CUSTOMER_NUMBER,
    METER_NUMBER,
    LAST_YEARS_USE[0],
    LAST_YEARS_USE[1],
    LAST_YEARS_USE[2],
    NEXT_INSTALMENTS,
    LETTER_DATE,
];

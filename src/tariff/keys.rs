//! Every key of the tariff format. The loader checks files against these lists, and the JSON
//! Schema is made from them.

use super::purpose::Purpose;

pub type Keys = &'static [Key];

pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub is_required: bool,
    pub help: &'static str,
}

#[derive(Clone, Copy)]
pub enum Shape {
    Text,
    Number,
    Whole,
    Truth,
    Date,
    Any,
    Word(&'static [&'static str]),
    Section(Keys),
    List(&'static Shape),
    /// A table whose keys the file chooses.
    Named(&'static Shape),
    Either(&'static Shape, &'static Shape),
}

use Shape::{Any, Date, Either, List, Named, Number, Section, Text, Truth, Whole, Word};

const fn key(name: &'static str, shape: Shape, help: &'static str) -> Key {
    Key { name, shape, is_required: false, help }
}

pub const fn optional(name: &'static str, shape: Shape) -> Key {
    key(name, shape, "")
}

pub const fn required(name: &'static str, shape: Shape, help: &'static str) -> Key {
    Key { name, shape, is_required: true, help }
}

pub const INPUT_TYPES: &[&str] = &["tal", "heltal", "janej", "valg", "dato"];
pub const BASES: &[&str] = &["aar", "maaned", "forbrug", "gang"];
pub const BETWEEN: &[&str] = &["lineaer", "nedad", "opad", "naermeste"];
pub const OUTSIDE: &[&str] = &["yderste", "forlaeng", "afvis"];
pub const TABLE_SETTINGS: &[&str] = &["mellem", "udenfor"];
pub const ROUNDINGS: &[&str] = &["nedad", "naermeste", "opad"];

const AMOUNT: Shape = Either(&Number, &Text);
const TEXTS: Shape = Either(&Text, &List(&Text));
const OPTION: Shape = Either(&Text, &Whole);
const COMMAND: Shape = Word(&Purpose::COMMANDS);
const COMMANDS: Shape = Either(&COMMAND, &List(&COMMAND));

const REFERENCE: Key = key("kilde", Text, "Hvor på takstbladet det står");
const CONDITION: Key = key("hvis", Text, "Betingelse, skrevet som formel");
const PRICE: Key = key("pris", AMOUNT, "Pris pr. enhed uden moms");
const PRICE_WITH_VAT: Key = key("pris_inkl_moms", Number, "Pris pr. enhed med moms, som den er trykt");
const SILENCED: Key = key("tavs", TEXTS, "Navne på de advarsler, tarif tjek ikke skal give her");
const OPEN: Key = key("aaben", Text, "Hvorfor der ingen pris er, fx \"efter regning\"");
const OF: Key = key("af", TEXTS, "Id på den eller de tidligere linjer, der regnes af");
const PURPOSES: Key = key("ved", COMMANDS, "De kommandoer, det gælder for");
const PERCENT_PER_DEGREE: Key = key("procent", AMOUNT, "Procent pr. grad");

pub const FILE: Keys = &[
    required("format", Whole, "Formatets version: 1"),
    required("takstblad", Section(SHEET), "Hvis takstblad det er, og hvornår det gælder"),
    key("kilde", Section(SOURCE), "Hvor priserne stammer fra, og hvor sikre de er"),
    key("oplysning", Named(&Section(INPUT)), "Takstbladets egne oplysninger, som bliver til flag"),
    key("stoerrelse", Named(&Either(&AMOUNT, &Section(QUANTITY))), "Navngivne formler"),
    key("tabel", Named(&Section(TABLE)), "Tabeller, som formler kan slå op i"),
    key("bidrag", List(&Section(RULE)), "Årsregningens linjer"),
    key("tilslutning", List(&Section(RULE)), "Linjerne i prisen for en tilslutning"),
    key("gebyr", List(&Section(RULE)), "Gebyrer"),
    key("forbehold", List(&Section(CAVEAT)), "Antagelser og beskeder, der vises på regningen"),
    key("afvis", List(&Section(REFUSAL)), "Oplysninger, der ikke kan regnes på"),
    key("opgoerelse", Section(STATEMENT), "Vilkår for års- og flytteopgørelsen"),
    key("aconto", Section(INSTALMENTS), "Rater og depositum"),
    key("rente", Section(INTEREST), "Rente ved for sen betaling"),
    key("note", List(&Section(NOTE)), "Regler uden beløb"),
    key("eksempel", List(&Section(EXAMPLE)), "Regneeksempler, som tarif tjek efterprøver"),
];

pub const SHEET: Keys = &[
    required("forsyning", Text, "Forsyningens korte navn, som den vælges ved"),
    required("navn", Text, "Forsyningens fulde navn"),
    key("titel", Text, "Takstbladets overskrift, hvis den ikke blot er \"Takstblad\" og året"),
    required("gaelder_fra", Date, "Første dag, priserne gælder"),
    key("gaelder_til", Date, "Sidste dag, priserne gælder, hvis den er trykt"),
    key("varmeaar_start", Whole, "Varmeårets første måned, 1-12; ellers januar"),
    key("moms_procent", Number, "Momssatsen; ellers 25"),
    SILENCED,
    key("byer", List(&Text), "De byer, forsyningen kan søges frem på"),
];

pub const SOURCE: Keys = &[
    key("tekst", Text, "Hvor priserne er hentet"),
    key("side", Text, "Forsyningens egen side med priserne"),
    key("kontrolleret", Date, "Den dag, priserne sidst er set efter"),
    key("andenhaands", Truth, "Priserne er ikke læst på forsyningens eget takstblad"),
    key("tvivl", Text, "En kendt grund til at tvivle på priserne"),
    key("helt", Truth, "false, hvis filen kun har hovedpriserne; resten tages så fra det seneste hele takstblad"),
    key("mangler", List(&Text), "Det, kilden ikke oplyser; vises som et forbehold"),
    key("laaner", List(&Text), "Id på de årlige linjer, der tages fra det seneste hele takstblad"),
];

pub const INPUT: Keys = &[
    required("tekst", Text, "Hvad oplysningen er"),
    key("hjaelp", Text, "Uddybende hjælp"),
    key("type", Word(INPUT_TYPES), "Ellers tal, eller valg, hvis der er en liste med valg"),
    key("enhed", Text, "Tallets enhed"),
    key("standard", Any, "Værdien, når intet er oplyst"),
    key("mindst", Number, "Mindste tilladte værdi; ellers 0"),
    key("hoejst", Number, "Største tilladte værdi"),
    key("valg", Either(&List(&OPTION), &Named(&Text)), "Mulighederne; den første er standard"),
    key("valgfri", Truth, "Valget kan udelades og er da ingen af mulighederne"),
    key("paakraevet", Truth, "Valget har ingen standard og skal oplyses"),
    key("forbrug", Truth, "Tallet er et forbrug, der fordeles over perioden"),
    key("ved", COMMANDS, "Kommandoer, der tager imod oplysningen, selv om ingen regel bruger den"),
];

pub const QUANTITY: Keys = &[
    required("formel", AMOUNT, "Formlen"),
    key("tekst", Text, "Størrelsens navn i forklaringer"),
    key("enhed", Text, "Størrelsens enhed"),
];

pub const TABLE: Keys = &[
    key("tekst", Text, "Tabellens navn i forklaringer"),
    required("raekker", List(&List(&Number)), "Par af opslagsværdi og resultat"),
    key("mellem", Word(BETWEEN), "Sådan læses der mellem to rækker; ellers lineaer"),
    key("udenfor", Word(OUTSIDE), "Sådan læses der uden for tabellen; ellers yderste"),
    key("antaget", List(&Word(TABLE_SETTINGS)), "De indstillinger, takstbladet ikke selv fastlægger"),
    REFERENCE,
];

pub const RULE: Keys = &[
    required("id", Text, "Linjens id"),
    required("tekst", Text, "Linjens tekst på regningen"),
    REFERENCE,
    key("bemaerkning", Text, "En oplysning til forklaringen"),
    CONDITION,
    key("fra", Either(&Date, &Text), "Første dag, reglen gælder"),
    key("til", Either(&Date, &Text), "Sidste dag, reglen gælder"),
    key("maaneder", List(&Whole), "De måneder, reglen gælder i"),
    key("maengde", AMOUNT, "Det, prisen ganges med; ellers 1"),
    key("mindste_maengde", AMOUNT, "Der betales mindst for denne mængde, fx 25 kW"),
    key("hoejeste_maengde", AMOUNT, "Der betales højst for denne mængde, fx 140 m²"),
    key("enhed", Text, "Mængdens enhed"),
    key("pr", Word(BASES), "Om prisen er pr. år, pr. måned, efter forbrug eller én gang"),
    PRICE,
    PRICE_WITH_VAT,
    key("i_oere", Truth, "Reglens priser pr. enhed er skrevet i øre"),
    key("andre_enheder", List(&Section(OTHER_UNIT)), "Samme energipris, som den er trykt i andre enheder"),
    key("trin", List(&Section(STEP)), "Hvert trin prissætter sin del af mængden"),
    key("intervaller", List(&Section(STEP)), "Ét interval prissætter hele mængden"),
    key("priser", List(&Section(PRICE_ROW)), "En pris for hvert valg eller for hver sæson"),
    key("efter", Text, "Det, et interval eller en af priserne vælges efter"),
    OF,
    key("rabat_procent", AMOUNT, "Rabat i procent af andre linjer"),
    key("tillaeg_procent", AMOUNT, "Tillæg i procent af andre linjer"),
    key("motivation", Section(MOTIVATION), "Tillæg og fradrag efter temperatur"),
    OPEN,
    key("mindst", AMOUNT, "Mindste beløb uden moms"),
    key("mindst_inkl_moms", Number, "Mindste beløb med moms"),
    key("hoejst", AMOUNT, "Største beløb uden moms"),
    key("hoejst_inkl_moms", Number, "Største beløb med moms"),
    key("momsfri", Truth, "Linjen er momsfri"),
    key("afdrages", Truth, "Mængden er et antal månedlige afdrag på en tilslutning"),
    SILENCED,
];

pub const PRICE_ROW: Keys = &[
    key(
        "valg",
        Either(&OPTION, &List(&OPTION)),
        "De valg, prisen gælder for; uden valg gælder sidste række for resten",
    ),
    key("maaneder", List(&Whole), "De måneder, prisen gælder i; uden måneder gælder sidste række for resten"),
    PRICE,
    PRICE_WITH_VAT,
    key("trin", List(&Section(STEP)), "Trin i stedet for én pris"),
    OPEN,
];

pub const OTHER_UNIT: Keys = &[required("enhed", Text, "MWh, kWh eller GJ"), PRICE, PRICE_WITH_VAT];

pub const STEP: Keys = &[
    key("til", Number, "Øvre grænse, der selv er med"),
    key("under", Number, "Øvre grænse, der ikke selv er med"),
    PRICE,
    PRICE_WITH_VAT,
    key("beloeb", AMOUNT, "Fast beløb uden moms"),
    key("beloeb_inkl_moms", Number, "Fast beløb med moms"),
    OPEN,
];

pub const MOTIVATION: Keys = &[
    OF,
    required("maal", Text, "Den temperatur, der måles på, fx \"retur\" eller \"afkoeling\""),
    key("hele_grader", Word(ROUNDINGS), "Afrunding af afvigelsen; ellers tæller brøkdele med"),
    key("tillaeg", Section(SIDE), "Hvornår og hvor meget der lægges til"),
    key("fradrag", Section(SIDE), "Hvornår og hvor meget der trækkes fra"),
];

pub const SIDE: Keys = &[
    CONDITION,
    key("over", AMOUNT, "Gælder over denne temperatur"),
    key("under", AMOUNT, "Gælder under denne temperatur"),
    key("regnet_fra", AMOUNT, "Den temperatur, graderne tælles fra; ellers grænsen"),
    PERCENT_PER_DEGREE,
    PRICE,
    PRICE_WITH_VAT,
    key("trin", List(&Section(RATE)), "Sats, der skifter med antallet af grader"),
    key("hoejst_grader", Number, "Højst så mange grader tæller"),
    key("hoejst_procent", Number, "Højst så mange procent i alt"),
];

pub const RATE: Keys = &[key("til", Number, "Til og med så mange grader"), PERCENT_PER_DEGREE, PRICE, PRICE_WITH_VAT];

pub const CAVEAT: Keys = &[
    required("kode", Text, "Forbeholdets kode i JSON og CSV"),
    required("tekst", Text, "Teksten på regningen"),
    CONDITION,
    key("linje", Text, "Vises kun, når linjen med dette id har et beløb"),
    PURPOSES,
];

pub const REFUSAL: Keys = &[
    required("hvis", Text, "Hvornår beregningen afvises"),
    required("tekst", Text, "Årsagen"),
    key("udvej", Text, "Hvad brugeren kan gøre"),
    PURPOSES,
];

pub const STATEMENT: Keys = &[
    key("forfald", Section(DUE), "Den dag efter varmeåret, hvor årsopgørelsen afregnes"),
    key("bortfalder_hvis", Text, "Hvornår saldoen hverken opkræves eller udbetales"),
    REFERENCE,
];

pub const DUE: Keys = &[required("maaned", Whole, "Måneden, 1-12"), required("dag", Whole, "Dagen"), CONDITION];

pub const INSTALMENTS: Keys = &[
    required("maaneder", List(&Whole), "Raternes måneder"),
    key("andele", List(&Number), "Hver rates procent af budgettet, i månedernes rækkefølge; ellers er de lige store"),
    key("dag", Whole, "Forfaldsdagen i måneden, hvis den er trykt"),
    key("depositum_maaneder", Number, "Største depositum i måneders budget"),
    key("depositum_rater", Number, "Største depositum i antal rater"),
    key("forudbetaling_procent", Number, "Godtgørelse, når alle rater betales forud"),
    key("forudbetaling_forfald", Date, "Forudbetalingens forfaldsdag"),
    REFERENCE,
];

pub const INTEREST: Keys = &[
    required("serie", Text, "Navnet på en serie i renter.toml"),
    key("tillaeg", Number, "Procentpoint oven i serien"),
    REFERENCE,
];

pub const NOTE: Keys = &[required("emne", Text, "Overskrift"), required("tekst", Text, "Noten")];

pub const EXAMPLE: Keys = &[
    key("tekst", Text, "Hvor eksemplet stammer fra"),
    key("kommando", COMMAND, "Ellers beregn"),
    required("input", Named(&Any), "Flagene og deres værdier"),
    key("total", Number, "Forventet total med moms"),
    key("saldo", Number, "Forventet saldo ved opgoer"),
    key("linjer", Named(&Number), "Forventet beløb uden moms for hvert id"),
    key("aabne", List(&Text), "Id på de forventede åbne poster"),
];

/// Where a key belongs, for one that stands under the wrong heading.
pub fn home_of(name: &str) -> Option<String> {
    let homes =
        [("[takstblad]", SHEET), ("[bidrag.motivation]", MOTIVATION), ("[aconto]", INSTALMENTS), ("[[bidrag]]", RULE)];
    let mut holding = homes.into_iter().filter(|(_, keys)| keys.iter().any(|key| key.name == name));
    holding.next().filter(|_| holding.next().is_none()).map(|(heading, _)| format!("Den hører til under {heading}."))
}

/// What the key at the end of this way is for. The names that a file chooses are left out of the way.
pub fn help(way: &[&str]) -> &'static str {
    fn below(shape: &Shape) -> Keys {
        match shape {
            Section(keys) => keys,
            List(inner) | Named(inner) | Either(_, inner) => below(inner),
            _ => &[],
        }
    }
    let step = |(keys, _): (Keys, &str), name: &&str| {
        keys.iter().find(|key| key.name == *name).map(|key| (below(&key.shape), key.help))
    };
    way.iter().try_fold((FILE, ""), step).map_or("", |(_, help)| help)
}

#[cfg(test)]
pub fn all_key_names() -> Vec<&'static str> {
    fn names(shape: &Shape) -> Vec<&'static str> {
        match shape {
            Section(keys) => keys.iter().flat_map(|key| [vec![key.name], names(&key.shape)].concat()).collect(),
            List(inner) | Named(inner) => names(inner),
            Either(first, second) => [names(first), names(second)].concat(),
            Word(words) => words.to_vec(),
            _ => Vec::new(),
        }
    }
    names(&Section(FILE))
}

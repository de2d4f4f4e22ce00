//! What `--foer` says was different, and the answers that this makes of the ones given for now.

use crate::input::readings::Metered;
use crate::input::{DecimalMark, Field, MeterRegister, Notation, Role};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, flag_name, fold, quoted};
use crate::request::calculation::Calculation;
use crate::request::parameter::{Kind, Need, Parameter};
use crate::request::parameters::{AGREED, FEES, FROM, METER_ENDS, MOVING, NORMAL_YEAR, PERIOD, PRICES_ON, TO, YEAR};
use crate::request::{Request, period_for};
use crate::tariff::{InputKind, Purpose, Tariff, Utility, slot};
use crate::value::unit::{CELSIUS, EnergyUnit};

pub const BEFORE: Parameter = Parameter::new(
    "foer",
    Kind::Pairs("NAVN=VÆRDI"),
    "Hvad var anderledes før?",
    "Det, der var anderledes før, fx aar=2023, mwh=16,4, areal=128 eller forsyning=aars; kan gentages",
)
.need(Need::Required);

const UTILITY: &str = "forsyning";

pub struct Before<'a, 't> {
    utility: Option<&'t Utility>,
    /// Each name with its text, which is empty for what was not given before.
    answers: Vec<(String, &'a str)>,
}

fn parameters() -> impl Iterator<Item = &'static Parameter> {
    const OWN: &[Parameter] = &[MOVING, FEES, AGREED];
    [PERIOD, METER_ENDS, NORMAL_YEAR, OWN].into_iter().flatten()
}

impl<'a, 't> Before<'a, 't> {
    /// Without a utility in the request, as for a list, a name may be any utility's.
    pub fn read(request: &Request<'a, 't>) -> Result<Self> {
        let pairs: Vec<(String, Option<&str>)> = request.all(&BEFORE).flat_map(|field| pairs(field.text)).collect();
        if pairs.is_empty() {
            return Err(BEFORE.missing("det, der var anderledes før, fx ⟦foer⟧ aar=2023 ⟦foer⟧ mwh=16,4"));
        }
        let named = pairs.iter().find(|(name, _)| name == UTILITY).and_then(|(_, text)| *text);
        let utility = named.map(|name| match request.utility {
            Some(own) if fold(name) == own.id() => Ok(own),
            _ => request.catalog.utility(name).map_err(blame),
        });
        let mut before = Self { utility: utility.transpose()?, answers: Vec::new() };
        let any = request.utility.is_none().then(|| request.catalog.working()).into_iter().flatten();
        let utilities = before.utility.into_iter().chain(request.utility).chain(any);
        let sheets: Vec<&Tariff> = utilities.flat_map(Utility::sheets).collect();
        for (name, text) in pairs {
            let text = checked(&name, text, &sheets).map_err(blame)?;
            if before.names(&name) && ![FEES.name, AGREED.name].contains(&name.as_str()) {
                return Err(blame(Error::input(format!("{name} er oplyst to gange.")).hint("Udelad den ene.")));
            }
            before.answers.push((name, text));
        }
        Ok(before)
    }

    fn names(&self, name: &str) -> bool {
        self.answers.iter().any(|(known, _)| known == name)
    }

    fn fields(&self, utility: &Utility) -> impl Iterator<Item = Field<'_>> {
        let given = self.answers.iter().filter(|(name, text)| !text.is_empty() && name != UTILITY);
        given.map(|(name, text)| match parameters().any(|it| it.name == name) && !has_input(utility, name) {
            true => Field::of_errand(name, text),
            false => Field::of_sheet(name, text),
        })
    }

    /// Whether something that was different takes the place of this answer.
    fn replaces(&self, name: &str) -> bool {
        self.answers.iter().any(|(old, _)| old == name || is_rival(old, name))
    }

    /// The bill before.
    pub(super) fn bill(&self, request: &Request<'_, 't>, now: &Calculation<'t>) -> Result<Calculation<'t>> {
        self.priced(request, now).map_err(|error| error.within("Regningen før").about(BEFORE.name))
    }

    fn priced(&self, request: &Request<'_, 't>, now: &Calculation<'t>) -> Result<Calculation<'t>> {
        let utility = self.utility.map_or_else(|| request.utility(), Ok)?;
        let mut implied = self.other_end(now);
        let mut fields: Vec<Field<'_>> = request.fields.to_vec();
        fields.retain(|field| !self.replaces(field.name));
        fields.iter_mut().for_each(|field| field.is_for_all |= self.utility.is_some());
        fields.extend(self.fields(utility));
        fields.retain(|field| field.role != Role::Own || has_input(utility, field.name));

        let mut readings = request.readings;
        if let Some(metered) = now.metered.as_deref().filter(|metered| self.overrules(metered, readings.is_some())) {
            let dated: Vec<Field<'_>> = fields.iter().copied().chain(implied.iter().map(as_field)).collect();
            let period = period_for(utility, &dated)?;
            let then = readings.take().and_then(|readings| readings.in_period(period).ok());
            fields.retain(|field| MeterRegister::read_by(field.name).is_none() || self.names(field.name));
            let figures = figures(then.as_ref().unwrap_or(metered));
            implied.extend(figures.into_iter().filter(|(name, _)| !self.replaces(name)));
        }
        if self.names("afkoeling") && !self.names("retur") && now.case.parts[0].values.get(slot::RETURN).is_some() {
            let all: Vec<Field<'_>> = fields.iter().copied().chain(implied.iter().map(as_field)).collect();
            let back = return_from_cooling(&all);
            implied.extend(back);
        }
        implied.retain(|(name, _)| fields.iter().all(|field| field.name != *name));
        fields.extend(implied.iter().map(as_field));
        let request = Request { utility: Some(utility), fields: &fields, readings, asked: None, ..*request };
        if self.names(AGREED.name) { request.price(Purpose::Bill) } else { price_what_is_open(&request) }
    }

    /// Where only one end of the period was different, the other is as now.
    fn other_end(&self, now: &Calculation<'_>) -> Vec<(&'static str, String)> {
        match (self.names(FROM.name), self.names(TO.name)) {
            (true, false) => vec![(TO.name, now.case.period.last.iso())],
            (false, true) => vec![(FROM.name, now.case.period.first.iso())],
            _ => Vec::new(),
        }
    }

    /// Whether a figure from before takes the place of one that the meter gives now.
    fn overrules(&self, metered: &Metered, is_from_file: bool) -> bool {
        let is_typed = |old: &str| MeterRegister::read_by(old).is_none();
        let figures = figures(metered);
        let mut olds = self.answers.iter().map(|(old, _)| old.as_str()).filter(|old| is_from_file || is_typed(old));
        olds.any(|old| figures.iter().any(|(name, _)| old == *name || is_rival(old, name)))
    }

    /// The bill now, but with the property as it was.
    pub(super) fn old_property(&self, request: &Request<'_, 't>) -> Result<Calculation<'t>> {
        let is_gone = |field: &Field<'_>| {
            let is_list = [FEES.name, AGREED.name].contains(&field.name);
            self.answers.iter().any(|(old, text)| old == field.name && (text.is_empty() || is_list))
        };
        // The old values come last and so prevail, unless they are no choice on the sheet that holds now.
        let old = self.fields(request.utility()?).filter(is_of_property);
        let kept = request.fields.iter().copied().filter(|field| !(is_of_property(field) && is_gone(field)));
        let fields: Vec<Field<'_>> = kept.chain(old).map(|field| Field { is_for_all: true, ..field }).collect();
        price_what_is_open(&Request { fields: &fields, is_shared: true, asked: None, ..*request })
    }
}

fn blame(error: Error) -> Error {
    error.within(&format!("⟦{}⟧", BEFORE.name)).about(BEFORE.name)
}

/// One field may hold several, as a form's does.
fn pairs(text: &str) -> impl Iterator<Item = (String, Option<&str>)> {
    text.split(';').filter(|pair| !pair.trim().is_empty()).map(|pair| {
        let (name, value) = pair.split_once('=').map_or((pair, None), |(name, value)| (name, Some(value.trim())));
        (flag_name(name.trim().trim_start_matches('-')), value)
    })
}

/// The text of a pair whose name is known. A switch needs none.
fn checked<'a>(name: &str, text: Option<&'a str>, sheets: &[&Tariff]) -> Result<&'a str> {
    let own = || sheets.iter().flat_map(|sheet| sheet.own_inputs()).map(|(_, input)| input);
    let common = slot::COMMON_NAMES.into_iter().chain([UTILITY]).chain(parameters().map(|parameter| parameter.name));
    let known = distinct(common.chain(own().map(|input| input.name.as_str())));
    let is_switch = name == MOVING.name || own().any(|it| it.name == name && matches!(it.kind, InputKind::Switch));
    match text.or(is_switch.then_some("ja")) {
        None => Err(Error::input(format!("{} skal skrives som NAVN=VÆRDI.", quoted(name)))
            .hint("Skriv fx ⟦foer⟧ aar=2023 eller ⟦foer⟧ mwh=16,4.")),
        Some(_) if !known.contains(&name) => Err(Error::input(format!("ingen oplysning hedder {}.", quoted(name)))
            .hints(did_you_mean(name, known))
            .hint("Navnene er de samme som flagenes, fx aar, mwh, retur og areal.")),
        Some(text) => Ok(text),
    }
}

fn has_input(utility: &Utility, name: &str) -> bool {
    utility.sheets().any(|sheet| sheet.own_slot(name).is_some())
}

/// Whether the two are ways of saying the same thing, so that `old` leaves no room for `new`.
fn is_rival(old: &str, new: &str) -> bool {
    let register = |name| MeterRegister::read_by(name).map(|register| register.name);
    let measure = |name| register(name).unwrap_or(name).trim_start_matches("normalt-");
    let is_energy = |name| EnergyUnit::ALL.iter().any(|unit| unit.name() == measure(name));
    let is_date = |name| name == FROM.name || name == TO.name;
    match (measure(old), measure(new)) {
        _ if register(old).is_some() && register(old) == register(new) => false,
        ("m3", "m3") | ("retur", "afkoeling") | ("afkoeling", "retur") => true,
        ("e8", "fremloeb" | "afkoeling") | ("e9", "retur" | "afkoeling") => true,
        _ if old == YEAR.name => is_date(new) || new == PRICES_ON.name,
        _ if is_date(old) => new == YEAR.name || new == PRICES_ON.name,
        _ => is_energy(old) && is_energy(new),
    }
}

fn is_of_property(field: &Field<'_>) -> bool {
    match field.role {
        Role::Common(slot) => [slot::AREA, slot::METERS].contains(&slot),
        Role::Own => true,
        Role::Option => [MOVING.name, FEES.name, AGREED.name].contains(&field.name),
    }
}

/// What the meter gives, as it would be typed.
fn figures(metered: &Metered) -> Vec<(&'static str, String)> {
    let (flow, back) = metered.temperatures.unzip();
    let figures = [
        (metered.unit.name(), Some(metered.energy)),
        ("m3", metered.volume),
        ("fremloeb", flow.flatten()),
        ("retur", back),
    ];
    figures.into_iter().filter_map(|(name, value)| Some((name, value?.plain(0)))).collect()
}

/// A sheet that judges the return cannot use a cooling as it stands.
fn return_from_cooling(fields: &[Field<'_>]) -> Option<(&'static str, String)> {
    let degrees = |name| Some(fields.iter().find(|field| field.name == name)?.quantity(CELSIUS).ok()?.value);
    let back = degrees("fremloeb")? - degrees("afkoeling")?;
    (!back.is_negative()).then(|| ("retur", back.plain(0)))
}

fn as_field<'f>((name, text): &'f (&'static str, String)) -> Field<'f> {
    Field { notation: Notation::Marked(DecimalMark::Point), ..Field::typed(name, text) }
}

/// An amount that is agreed for one bill is left out of another where that line has a price.
fn price_what_is_open<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    let with = |is_kept: &dyn Fn(&str) -> bool| {
        let mut fields = request.fields.to_vec();
        fields.retain(|field| field.name != AGREED.name || pairs(field.text).any(|(id, _)| is_kept(&id)));
        Request { fields: &fields, ..*request }.price(Purpose::Bill)
    };
    match request.price(Purpose::Bill) {
        Err(error) if error.field() == Some(AGREED.name) => {
            let open = with(&|_| false)?.bill.open;
            with(&|id| open.iter().any(|item| flag_name(item.id) == id))
        }
        priced => priced,
    }
}

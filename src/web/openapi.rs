//! The API's description, made from the errands' and the sheets' declarations.

use schemars::generate::SchemaSettings;
use serde_json::{Map, Value, json};

use super::call::Call;
use super::list;
use super::reply::{Failure, Reply};
use crate::batch;
use crate::errand::{ERRANDS, Errand};
use crate::message::error::Result;
use crate::message::voice::with_flags;
use crate::report::Format;
use crate::report::data::printed::Data;
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::DAY;
use crate::tariff::{Input, InputKind, Purpose, Tariff, slot};

/// Each flag's name and schema.
type Flags = Map<String, Value>;

pub fn document(mut call: Call) -> Result<Reply> {
    let context = call.context(false)?;
    let sheets = context.all_sheets();
    let mut settings = SchemaSettings::draft2020_12().for_serialize();
    settings.definitions_path = "/components/schemas".into();
    let mut generator = settings.into_generator();
    let result = json!({ "application/json": { "schema": generator.subschema_for::<Data>() } });
    let failure = json!({ "application/json": { "schema": generator.subschema_for::<Failure>() } });
    let path = |name: &str, about: &str, flags: Flags, content: &Value| {
        let responses = json!({
            "200": { "description": "Resultatet, også med åbne poster", "content": content },
            "400": { "description": "Forkerte eller manglende oplysninger", "content": failure },
            "default": { "description": "Afvist: 403, 408, 413 eller 503", "content": failure },
        });
        let id = name.replace('/', "-");
        let post = json!({ "operationId": id, "summary": about, "requestBody": body(flags), "responses": responses });
        (format!("/api/{name}"), json!({ "post": post }))
    };
    let files = list::FORMATS.iter().map(|(_, (_, kind))| ((*kind).to_owned(), json!({}))).collect();
    let saved = json!({ "application/json": { "schema": { "required": ["fil", "noter", "advarsler", "forskel"] } } });
    let errands = ERRANDS.iter().map(|errand| path(errand.name, errand.about, of_errand(errand, &sheets), &result));
    let others = [
        path("batch", "Beregn alle kunder i en liste", of_list(&sheets), &Value::Object(files)),
        path("forsyninger", "Forsyningerne", flags([("soegeord", text("Et navn eller en by"))]), &result),
        path("tarif/vis", "Et takstblads priser", for_utility(DAY, []), &result),
        path("tarif/ny", "Gem næste takstblad", of_renewal(), &saved),
    ];
    let paths: Flags = errands.chain(others).collect();
    Ok(Reply::json(&json!({
        "openapi": "3.1.0",
        "info": { "title": "varmeregning", "version": env!("CARGO_PKG_VERSION") },
        "paths": paths,
        "components": { "schemas": generator.take_definitions(true) },
    })))
}

/// Files can only come in a form; JSON will do unless one is the list itself.
fn body(flags: Flags) -> Value {
    let object =
        |flags: Flags| json!({ "schema": { "type": "object", "properties": flags, "additionalProperties": false } });
    let typed: Flags = flags.clone().into_iter().filter(|(_, schema)| schema["format"] != "binary").collect();
    let mut content = Map::new();
    content.extend((!flags.contains_key("fil")).then(|| ("application/json".to_owned(), object(typed.clone()))));
    content.extend((typed.len() < flags.len()).then(|| ("multipart/form-data".to_owned(), object(flags))));
    json!({ "required": true, "content": content })
}

fn of_errand(errand: &Errand, sheets: &[&Tariff]) -> Flags {
    let own = [("forklar", switch("Forklar hver linje")), ("format", one_of("Standard: json", &Format::NAMED))];
    let takes_file = errand.parameters().any(|parameter| parameter.kind == Kind::Readings);
    let mut flags = for_utility(errand.parameters(), own);
    flags.extend(inputs(errand.purpose, sheets).into_iter().chain(file_options().into_iter().filter(|_| takes_file)));
    flags
}

fn of_list(sheets: &[&Tariff]) -> Flags {
    let own = [
        ("fil", file("Kundelisten")),
        ("aflaesninger", file("Alle målernes aflæsninger")),
        (crate::list::SHEET_OF_READINGS, text("Arket med aflæsninger")),
        (crate::list::COLUMN_OF_READINGS, repeated("OVERSKRIFT=NAVN, for aflæsningerne")),
        ("format", one_of("Standard: csv", &list::FORMATS)),
        ("linjer", switch("En kolonne for hver af regningens linjer")),
        ("pris", repeated("NAVN=TAL eller NAVN=+5%: en anden pris end den gældende")),
        ("forklar", switch("Tag forklaringen med i jsonl")),
    ];
    let mut flags = for_utility(batch::parameters(), own);
    flags.extend(inputs(Purpose::Bill, sheets).into_iter().chain(file_options()));
    flags
}

fn of_renewal() -> Flags {
    let own = [
        ("fra", text("Det nye takstblads første dag")),
        ("til", text("Dets sidste dag")),
        ("ud-fra", text("Året for det takstblad, der kopieres; ellers det nyeste")),
        ("pris", repeated("NAVN=TAL, uden moms")),
        ("pris-inkl-moms", repeated("NAVN=TAL, med moms")),
        ("bekraeft", switch("De øvrige priser er kontrolleret")),
    ];
    for_utility([], own)
}

fn file_options() -> Flags {
    let (sheet, mark) = (text("Arket i et regneark"), text("komma eller punktum"));
    flags([("ark", sheet), ("kolonne", repeated("OVERSKRIFT=NAVN")), ("decimaltegn", mark)])
}

fn flags<'n>(named: impl IntoIterator<Item = (&'n str, Value)>) -> Flags {
    named.into_iter().map(|(name, schema)| (name.to_owned(), schema)).collect()
}

fn for_utility<'p>(
    parameters: impl IntoIterator<Item = &'p Parameter>,
    own: impl IntoIterator<Item = (&'p str, Value)>,
) -> Flags {
    let always =
        [("forsyning", text("Forsyningens id")), ("uden-indstillinger", switch("Se bort fra indstillingerne"))];
    let declared = parameters.into_iter().map(|parameter| {
        let schema = match parameter.kind {
            Kind::Switch => switch(&with_flags(parameter.help)),
            Kind::Readings => file(&with_flags(parameter.help)),
            _ if parameter.may_repeat() => repeated(&with_flags(parameter.help)),
            _ => text(&with_flags(parameter.help)),
        };
        (parameter.name, schema)
    });
    flags(always.into_iter().chain(declared).chain(own))
}

/// Where utilities share a name, its meaning is each one's own.
fn inputs(purpose: Purpose, sheets: &[&Tariff]) -> Flags {
    let common = Input::common();
    let mut flags = flags(slot::COMMON_NAMES.into_iter().zip(common.iter().map(|input| text(&input.description()))));
    for sheet in sheets {
        for (_, input) in sheet.own_inputs().filter(|(slot, _)| sheet.inputs_for(purpose).contains(*slot)) {
            let about = format!("{}. Kun hos nogle forsyninger; se /api/tarif/vis", input.label);
            let schema = if matches!(input.kind, InputKind::Switch) { switch(&about) } else { text(&about) };
            flags.entry(&input.name).or_insert(schema);
        }
    }
    flags
}

fn text(about: &str) -> Value {
    json!({ "type": ["string", "number"], "description": about })
}

fn switch(about: &str) -> Value {
    json!({ "type": ["boolean", "string"], "description": about })
}

fn repeated(about: &str) -> Value {
    json!({ "type": ["array", "string"], "items": { "type": "string" }, "description": about })
}

fn file(about: &str) -> Value {
    json!({ "type": "string", "format": "binary", "description": about })
}

fn one_of<T>(about: &str, named: &[(&str, T)]) -> Value {
    json!({ "enum": named.iter().map(|(name, _)| name).collect::<Vec<_>>(), "description": about })
}

//! A motivation tariff's limit as a table by flow temperature.

use super::card::{Control, Gravity, options};
use super::pasted::Pasted;
use super::pen::{Pen, ask, shown};
use super::spot::Spot;
use crate::edit::document::{as_number, literals, written};
use crate::message::text::list;
use crate::value::number::Number;

/// The table that is all of a side's limit.
pub fn table_of(pen: &Pen<'_>, side: &Spot) -> Option<String> {
    let formula = pen.literal(side, "over").or(pen.literal(side, "under"))?;
    Some(formula.strip_suffix("(fremloeb)")?.to_owned()).filter(|name| pen.has(&Spot::top("tabel"), name))
}

/// Gives the table's name, once it has rows.
pub fn limit_table(pen: &mut Pen<'_>, side: &Spot, name: Option<String>, (key, word): (&str, &str)) -> Option<String> {
    let tables = Spot::top("tabel");
    let mut unused =
        (1..).map(|number| if number == 1 { format!("{key}sgraense") } else { format!("{key}sgraense{number}") });
    let name = name.or_else(|| unused.find(|name| !pen.has(&tables, name)))?;
    let spot = tables.table(&name).named(side.field("tabel"));
    let pair =
        |row: &toml_edit::Value| row.as_array()?.iter().map(as_number).collect::<Option<Vec<_>>>()?.try_into().ok();
    let listed = pen.read(&spot).get("raekker").and_then(|item| item.as_array());
    let initial: Vec<[Number; 2]> = listed.into_iter().flatten().filter_map(pair).collect();
    let lines: String =
        initial.iter().map(|[flow, limit]| format!("{}\t{}\n", shown(*flow, 0), shown(*limit, 0))).collect();
    let help = "Fremløb og grænse i °C, en række pr. linje. Kopiér gerne cellerne fra et regneark.";
    let question = ask("raekker", "Tabel").help(help).required();
    pen.field(&spot, question, Control::Lines(lines));
    let answer = pen.raw_answer(&spot.field("raekker"));
    let pasted = pen.parsed((&spot, question), answer, Some(None).filter(|_| !initial.is_empty()), |text| {
        Pasted::read(text).map(Some)
    })?;
    if let Some(pasted) = pasted {
        let rows = pasted_rows(pen, side, &spot, &pasted)?;
        if initial.is_empty() {
            pen.set_text(&spot, "tekst", &format!("Grænse for {}", word.to_lowercase()));
        }
        if rows != initial {
            let cells: Vec<String> =
                rows.iter().map(|[flow, limit]| format!("[{}, {}],", written(*flow, 0), written(*limit, 0))).collect();
            let lines: String = cells.chunks(8).map(|line| format!("  {}\n", line.join(" "))).collect();
            pen.put(&spot, "raekker", Some(&format!("[\n{lines}]")));
        }
    }
    reading(pen, &spot);
    Some(name)
}

fn pasted_rows(pen: &mut Pen<'_>, side: &Spot, spot: &Spot, pasted: &Pasted) -> Option<Vec<[Number; 2]>> {
    let headings = pasted.headings();
    let mut column = 0;
    if headings.len() > 1 {
        let columns = (0..).zip(headings).map(|(number, heading): (usize, _)| (number.to_string(), heading));
        let all = options(&[("", "Vælg")]).into_iter().chain(columns).collect();
        let Ok(chosen) = pen.ask_choice(spot, ask("kolonne", "Grænsen står i"), all, "").parse() else {
            pen.find(
                Gravity::Missing,
                &spot.field("kolonne"),
                "Tabellen har flere kolonner. Vælg den, der er grænsen.",
            );
            return None;
        };
        column = chosen;
    }
    let (rows, blank) = pasted.column(column);
    if !blank.is_empty() && pen.answer(&side.field("hvis")).is_none_or(str::is_empty) {
        let text = format!(
            "Der står ingen grænse ved {} °C fremløb, så dér bruges de nærmeste rækker. Gælder satsen ikke ved lavt \
             fremløb, så udfyld »Kun ved fremløb på mindst«.",
            list(&blank, "og")
        );
        pen.find(Gravity::Warning, &spot.field("raekker"), text);
    }
    Some(rows)
}

/// How the table is read between and beyond its rows. What the clerk chooses is no longer an assumption.
fn reading(pen: &mut Pen<'_>, spot: &Spot) {
    const UNSTATED: (&str, &str) = ("", "Står ikke på takstbladet");
    let between = [
        UNSTATED,
        ("lineaer", "Glidende"),
        ("nedad", "Rækken under"),
        ("opad", "Rækken over"),
        ("naermeste", "Nærmeste række"),
    ];
    let outside =
        [UNSTATED, ("yderste", "Yderste række"), ("forlaeng", "Kurven forlænges"), ("afvis", "Kan ikke beregnes")];
    pen.is_folded = true;
    for (question, all) in
        [(ask("mellem", "Mellem to rækker"), &between[..]), (ask("udenfor", "Uden for tabellen"), &outside)]
    {
        let mut assumed = literals(pen.read(spot), "antaget");
        if pen.word(spot, question, options(all)) && assumed.extract_if(.., |key| key == question.key).count() > 0 {
            pen.put(spot, "antaget", Some(&format!("{assumed:?}")));
        }
    }
    pen.show_rest(spot, &["tekst"]);
    pen.is_folded = false;
}

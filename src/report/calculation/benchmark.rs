//! Is my use normal?

use crate::errand::Benchmark;
use crate::report::chart::{GREY, LABEL};
use crate::report::document::{Anchor, Block, Colour, Drawing, Shape};
use crate::value::number::Number;

/// All of it in one line, for a bill that is about something else.
pub fn fact(benchmark: &Benchmark<'_>) -> (&'static str, String) {
    let standards = benchmark.dwellings.iter().map(|(name, used)| format!("; standard{name} {used} kWh"));
    ("Årsforbrug pr. m²", format!("{} kWh{}", benchmark.own, standards.collect::<String>()))
}

pub fn sentence(benchmark: &Benchmark<'_>) -> String {
    let own = format!("Forbruget er {} kWh pr. m² om året", benchmark.own);
    let Some(&(name, usual)) = benchmark.dwellings.first().filter(|(_, usual)| usual.is_positive()) else {
        return own + ".";
    };
    let percent = ((benchmark.own / usual - Number::ONE) * Number::HUNDRED).rounded(0);
    let verdict = match percent {
        _ if percent.is_zero() => "på linje med".to_owned(),
        _ if percent.is_positive() => format!("{percent} % over"),
        _ => format!("{} % under", percent.abs()),
    };
    format!("{own}. Det er {verdict} normtallet for {name} på {usual} kWh pr. m².")
}

/// The sentence, and the figures as bars on paper and as a list elsewhere.
pub fn blocks(benchmark: &Benchmark<'_>, is_paper: bool) -> [Block; 2] {
    let standards = benchmark.dwellings.iter().map(|(name, used)| (format!("Standard{name}"), *used));
    let rows: Vec<(String, Number)> =
        [("Denne ejendom".to_owned(), benchmark.own)].into_iter().chain(standards).collect();
    let figures = match is_paper {
        true => Block::Figure(bars(&rows)),
        false => Block::Facts(rows.into_iter().map(|(label, used)| (label, per_m2(used))).collect()),
    };
    [Block::Paragraph(sentence(benchmark)), figures]
}

fn per_m2(used: Number) -> String {
    format!("{used} kWh pr. m²")
}

fn bars(rows: &[(String, Number)]) -> Drawing {
    const START: f32 = 100.0;
    const ROW: f32 = 12.0;
    let longest = rows.iter().map(|(_, used)| used.to_coordinate()).fold(1.0, f32::max);
    let bar = |(index, (label, used)): (usize, &(String, Number))| {
        let (y, width) = (index as f32 * ROW, (Drawing::WIDTH - START - 90.0) * used.to_coordinate() / longest);
        [
            Shape::Text((0.0, y + 8.0), label.clone(), LABEL),
            Shape::rectangle((START, y), width, ROW - 3.0, if index == 0 { Colour::ACCENT } else { GREY }),
            Shape::Text((Drawing::WIDTH, y + 8.0), per_m2(*used), LABEL.anchored(Anchor::End)),
        ]
    };
    Drawing {
        description: "Årets forbrug pr. m² ved siden af standardboligernes".to_owned(),
        height: rows.len() as f32 * ROW,
        shapes: rows.iter().enumerate().flat_map(bar).collect(),
    }
}

//! Reads a table of temperatures as it comes from a spreadsheet, a PDF or the keyboard.

use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::{distinct, quoted};
use crate::value::number::Number;
use crate::value::unit::CELSIUS;

/// More than a table by half degrees has.
const MOST_ROWS: usize = 400;
const HOTTEST: Number = Number::whole(150);
const BLANK: [&str; 3] = ["", "-", "–"];

pub struct Pasted {
    headings: Vec<String>,
    /// Each flow temperature with the figures beside it, in order.
    rows: Vec<(Number, Vec<Option<Number>>)>,
}

impl Pasted {
    /// The flow temperatures are in the first column, or in the first row of a table that lies down.
    pub fn read(text: &str) -> Result<Self> {
        let mut grid: Vec<Vec<&str>> = text.lines().filter(|line| !line.trim().is_empty()).map(cells).collect();
        let figures = |row: &Vec<&str>| row.iter().filter(|cell| is_figure(cell)).count();
        if !text.contains(['\t', ';']) && distinct(grid.iter().map(figures).filter(|&count| count > 0)).len() > 1 {
            return Err(Error::input("Linjerne har ikke lige mange tal.").hint("Skriv en streg, -, i et tomt felt."));
        }
        let width = grid.iter().map(Vec::len).max().unwrap_or(0);
        if grid.len() <= 3 && width > 3 {
            grid = (0..width)
                .map(|at| grid.iter().map(|row| row.get(at).copied().unwrap_or_default()).collect())
                .collect();
        }
        let body =
            grid.iter().position(|row| row[0].starts_with(|first: char| first.is_ascii_digit())).unwrap_or(grid.len());
        let headings = grid[..body].last().into_iter().flat_map(|row| &row[1..]).map(|cell| cell.to_string()).collect();
        let mut rows = grid[body..].iter().map(|row| read_row(row)).collect::<Result<Vec<_>>>()?;
        rows.sort_by_key(|(flow, _)| *flow);
        if let Some(pair) = rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::input(format!("Fremløbet {} °C står to gange.", pair[0].0)));
        }
        let pasted = Self { headings, rows };
        if !(2..=MOST_ROWS).contains(&pasted.rows.len()) || pasted.width() == 0 {
            return Err(Error::input(format!(
                "Tabellen skal have fra 2 til {MOST_ROWS} rækker med fremløb og grænse."
            ))
            .hint("Skriv fx 60 40,5 på den første linje."));
        }
        Ok(pasted)
    }

    fn width(&self) -> usize {
        self.rows
            .iter()
            .filter_map(|(_, cells)| cells.iter().rposition(Option::is_some))
            .max()
            .map_or(0, |last| last + 1)
    }

    /// A name for each column but the flow's.
    pub fn headings(&self) -> Vec<String> {
        let name = |at: usize| {
            let heading =
                self.headings.get(at).filter(|heading| !heading.is_empty() && self.headings.len() == self.width());
            heading.cloned().unwrap_or_else(|| format!("Kolonne {}", at + 2))
        };
        (0..self.width()).map(name).collect()
    }

    /// The rows that have a figure in that column, and the flows of those that have none.
    pub fn column(&self, at: usize) -> (Vec<[Number; 2]>, Vec<Number>) {
        let figure = |cells: &[Option<Number>]| cells.get(at).copied().flatten();
        let filled = self.rows.iter().filter_map(|(flow, cells)| Some([*flow, figure(cells)?]));
        let blank = self.rows.iter().filter(|(_, cells)| figure(cells).is_none()).map(|(flow, _)| *flow);
        (filled.collect(), blank.collect())
    }
}

fn is_figure(cell: &str) -> bool {
    cell.starts_with(|first: char| first.is_ascii_digit()) || BLANK[1..].contains(&cell)
}

/// Only a tab or a semicolon can set off an empty cell.
fn cells(line: &str) -> Vec<&str> {
    match line.contains(['\t', ';']) {
        true => line.split(['\t', ';']).map(str::trim).collect(),
        false => line.split_whitespace().filter(|word| !["°C", "°", "C"].contains(word)).collect(),
    }
}

fn read_row(row: &[&str]) -> Result<(Number, Vec<Option<Number>>)> {
    let degrees = |cell: &str| {
        let parsed = Field::typed("tal", cell).number_within(CELSIUS, &Number::ZERO, &HOTTEST, |most| most.to_string());
        parsed.map(|parsed| parsed.value).map_err(|_| {
            Error::input(format!("{} i rækken {} er ikke én temperatur.", quoted(cell), quoted(row.join(" ").trim())))
                .hint("Skriv ét fremløb pr. række, og sæt mellemrum mellem tallene.")
        })
    };
    let figure = |cell: &&str| (!BLANK.contains(cell)).then(|| degrees(cell)).transpose();
    Ok((degrees(row[0])?, row[1..].iter().map(figure).collect::<Result<_>>()?))
}

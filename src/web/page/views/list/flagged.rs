//! The rows of a list that are incomplete or unlikely. The summary only counts them, so they are picked from the
//! list's JSON lines as those are written.

use std::io::{self, Write};
use std::sync::mpsc::{self, Sender};

use maud::{Markup, html};
use serde::Deserialize;

use crate::message::error::Result;
use crate::web::call::Call;
use crate::web::list::run;
use crate::web::reply::Reply;

/// Of each kind.
const MOST_SHOWN: usize = 200;
const INCOMPLETE: &str = "ufuldstaendig";
/// How the codes of such caveats begin.
const UNLIKELY: &str = "usandsynlig";

/// The call asks for `jsonl`.
pub fn flagged_rows(mut call: Call) -> Result<Reply> {
    let (found, findings) = mpsc::channel();
    let picker = Picker { line: Vec::new(), room: [MOST_SHOWN; 2], found };
    let summary = run(&mut call, &mut io::sink(), Some(Box::new(picker)))?.summary;
    let findings: Vec<(Kind, String)> = findings.try_iter().collect();
    let of_kind = |kind, heading, count: u64| {
        let lines: Vec<&String> = findings.iter().filter(|(own, _)| *own == kind).map(|(_, line)| line).collect();
        html! {
            (section(heading, &lines))
            @if count > lines.len() as u64 { p { "De øvrige er markeret i resultatet." } }
        }
    };
    Ok(Reply::html(html! {
        (of_kind(Kind::Unlikely, "Rækker med usandsynlige tal", summary.unlikely))
        (of_kind(Kind::Incomplete, "Ufuldstændige rækker", summary.incomplete))
    }))
}

/// Nothing where there are no lines.
pub fn section(heading: &str, lines: &[impl AsRef<str>]) -> Markup {
    html! {
        @if !lines.is_empty() {
            h2 { (heading) }
            ul.rows aria-label=(heading) { @for line in lines { li { (line.as_ref()) } } }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Incomplete,
    Unlikely,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Row {
    raekke: u64,
    kunde: String,
    status: String,
    aabne: Vec<Remark>,
    forbehold: Vec<Remark>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Remark {
    kode: String,
    tekst: String,
    grund: String,
}

impl Row {
    fn finding(&self, kind: Kind) -> Option<String> {
        let sentences: Vec<String> = match kind {
            Kind::Incomplete if self.status != INCOMPLETE => return None,
            Kind::Incomplete if self.aabne.is_empty() => vec!["Regningen før har en åben post.".to_owned()],
            Kind::Incomplete => self.aabne.iter().map(|item| format!("{}: {}.", item.tekst, item.grund)).collect(),
            Kind::Unlikely => {
                let unlikely = self.forbehold.iter().filter(|caveat| caveat.kode.starts_with(UNLIKELY));
                // A flag is no way out for one row.
                unlikely.filter_map(|caveat| caveat.tekst.split(" Brug så --").next()).map(str::to_owned).collect()
            }
        };
        let customer = if self.kunde.is_empty() { String::new() } else { format!(" ({})", self.kunde) };
        (!sentences.is_empty()).then(|| format!("Række {}{customer}: {}", self.raekke, sentences.join(" ")))
    }
}

struct Picker {
    /// As much of the current line as has been written.
    line: Vec<u8>,
    /// How many more of each kind are wanted.
    room: [usize; 2],
    found: Sender<(Kind, String)>,
}

impl Picker {
    fn pick(&mut self) -> io::Result<()> {
        let line = String::from_utf8_lossy(&self.line);
        for (kind, mark) in [(Kind::Incomplete, INCOMPLETE), (Kind::Unlikely, UNLIKELY)] {
            if self.room[kind as usize] > 0
                && line.contains(mark)
                && let Some(finding) = serde_json::from_str::<Row>(&line)?.finding(kind)
            {
                self.room[kind as usize] -= 1;
                self.found.send((kind, finding)).map_err(io::Error::other)?;
            }
        }
        Ok(())
    }
}

impl Write for Picker {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend(piece);
            if piece.ends_with(b"\n") {
                self.pick()?;
                self.line.clear();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

//! TOML's syntax errors in Danish.
//!
//! The usual slips (decimal commas, æøå in keys, typographic quotes) are also mended in a copy of
//! the same length, so that the rest of the file can be checked in the same run.

use std::ops::Range;

use toml::de::DeTable;

use super::diagnostic::Diagnostic;
use crate::message::text::fold;

const TYPOGRAPHIC_QUOTES: [char; 8] = ['“', '”', '„', '‟', '‘', '’', '»', '«'];
/// Keeps a file that is nothing but errors from taking long.
const MOST_LINES: usize = 200;

pub struct Repair {
    /// The text with the slips mended and other faulty lines blanked, if that made it parse.
    pub text: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
    /// A line was blanked, so what it held may seem to be missing.
    pub has_gaps: bool,
}

pub fn repair(original: &str) -> Repair {
    let mut repair = Repair { text: None, diagnostics: Vec::new(), has_gaps: false };
    let mut text = original.to_owned();
    let mut reported_lines = Vec::new();
    // One error at a time: the parser's later ones are often echoes of the first.
    while repair.diagnostics.len() < MOST_LINES {
        let errors = DeTable::parse_recoverable(&text).1;
        let Some(error) = errors.iter().min_by_key(|error| error.span().map_or(usize::MAX, |span| span.start)) else {
            repair.text = Some(text);
            break;
        };
        let span = error.span().unwrap_or(0..0);
        let line = line_around(&text, span.start);
        let content = &text[line.clone()];
        let slip = decimal_comma(content).or_else(|| danish_key(content)).or_else(|| typographic_quotes(content));
        let is_mendable = slip.is_some() || stands_alone(content);
        let (diagnostic, mended) = match slip {
            Some((found, mended)) => {
                (Diagnostic { span: line.start + found.span.start..line.start + found.span.end, ..found }, mended)
            }
            None => {
                repair.has_gaps = true;
                (translate(error.message(), span, content), " ".repeat(content.len()))
            }
        };
        if !reported_lines.contains(&(line.start, diagnostic.message.clone())) {
            reported_lines.push((line.start, diagnostic.message.clone()));
            repair.diagnostics.push(diagnostic);
        }
        // Each round parses the whole file again.
        let is_affordable = repair.diagnostics.len() * text.len() < 4_000_000;
        if !is_mendable || !is_affordable || mended == content {
            break;
        }
        text.replace_range(line, &mended);
    }
    repair
}

fn line_around(text: &str, position: usize) -> Range<usize> {
    let position = text.floor_char_boundary(position);
    let start = text[..position].rfind('\n').map_or(0, |newline| newline + 1);
    start..text[position..].find('\n').map_or(text.len(), |length| position + length)
}

/// Whether blanking the line leaves the lines around it meaning the same.
fn stands_alone(line: &str) -> bool {
    let balanced = |open: char, close: char| line.matches(open).count() == line.matches(close).count();
    !line.trim_start().starts_with('[') && balanced('[', ']') && balanced('{', '}') && !line.contains("\"\"\"")
}

/// Mends each `= 1.750,00` and `= 36,50` on the line, and reports the first.
fn decimal_comma(line: &str) -> Option<(Diagnostic, String)> {
    let mut mended = line.to_owned();
    let mut first = None;
    let mut in_string = false;
    for (index, character) in line.char_indices() {
        in_string ^= character == '"';
        if character != '=' || in_string {
            continue;
        }
        let value = line[index + 1..].trim_start();
        let start = line.len() - value.len();
        let length = value.find(|character: char| !character.is_ascii_digit() && !"-.,".contains(character));
        let literal = value[..length.unwrap_or(value.len())].trim_end_matches(',');
        let Some((whole, decimals)) = literal.split_once(',') else { continue };
        if decimals.bytes().all(|byte| byte.is_ascii_digit()) && whole.ends_with(|last: char| last.is_ascii_digit()) {
            let right = format!("{}.{decimals}", whole.replace('.', ""));
            let span = start..start + literal.len();
            mended.replace_range(span.clone(), &format!("{right:width$}", width = literal.len()));
            first.get_or_insert_with(|| {
                Diagnostic::new(span, "decimaltal skrives med punktum i en tariffil").hint(format!("Skriv {right}."))
            });
        }
    }
    Some((first?, mended))
}

/// In UTF-8 an æ, ø or å is as long as its two ASCII letters.
fn danish_key(line: &str) -> Option<(Diagnostic, String)> {
    let key = line.split(['=', '#', '"']).next()?.trim_end();
    let start = key.len() - key.trim_start().len();
    let folded = fold(key);
    (key.contains(['æ', 'ø', 'å']) && folded.len() == key.len()).then(|| {
        let diagnostic = Diagnostic::new(start..key.len(), "nøgler skrives uden æ, ø og å");
        (diagnostic.hint(format!("Skriv {}.", folded.trim_start())), format!("{folded}{}", &line[key.len()..]))
    })
}

fn typographic_quotes(line: &str) -> Option<(Diagnostic, String)> {
    let (start, opening) = line.match_indices(TYPOGRAPHIC_QUOTES).next()?;
    let mut mended = String::new();
    let mut in_string = false;
    for character in line.chars() {
        if !TYPOGRAPHIC_QUOTES.contains(&character) {
            in_string ^= character == '"';
            mended.push(character);
            continue;
        }
        // The padding keeps every later position, and goes outside the string.
        let padding = " ".repeat(character.len_utf8() - 1);
        mended += &if in_string { format!("\"{padding}") } else { format!("{padding}\"") };
        in_string = !in_string;
    }
    let diagnostic =
        Diagnostic::new(start..start + opening.len(), "typografiske anførselstegn kan ikke bruges om en tekst")
            .hint("Brug det lige anførselstegn \". Tekstbehandling bytter det ud; brug fx Notesblok.".to_owned());
    Some((diagnostic, mended))
}

fn translate(english: &str, span: Range<usize>, line: &str) -> Diagnostic {
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    let says = |words: &str| english.contains(words);
    let (message, hint) = if says("duplicate") {
        (
            "nøglen eller afsnittet står to gange",
            "Slet den ene. En ny regel begynder med fx [[bidrag]] i dobbelte klammer.",
        )
    } else if says("recurs") {
        ("lister og tabeller er indlejret for dybt", "Formatet bruger højst fem niveauer.")
    } else if line.contains('\u{a0}') {
        ("linjen rummer et hårdt mellemrum", "Slet mellemrummene, og skriv dem igen.")
    } else if says("key") && !line.trim_start().starts_with('[') && !line.contains('=') {
        (
            "linjen er hverken et afsnit, en nøgle med værdi eller en kommentar",
            "Skriv noegle = værdi, eller sæt # foran.",
        )
    } else if says("unquoted key") {
        ("nøgler må kun rumme a-z, tal, - og _", "Skriv ae, oe og aa for æ, ø og å, og undgå mellemrum.")
    } else if says("escape") {
        ("tegnet \\ har en særlig betydning i en tekst", "Skriv \\\\, eller sæt teksten i enkelte anførselstegn.")
    } else if value.starts_with(|first: char| first.is_ascii_digit()) && value.matches(['-', '/', '.']).count() == 2 {
        ("det er hverken et gyldigt tal eller en gyldig dato", "Skriv datoer som 2024-01-31 og tal som 1750.50.")
    } else if value.starts_with(|first: char| first.is_ascii_digit()) {
        (
            "det er ikke et gyldigt tal",
            "Skriv kun cifre og decimalpunktum, uden enhed. En formel skal stå i anførselstegn.",
        )
    } else if line.contains('=') && value.is_empty() {
        ("værdien mangler", "Skriv en værdi efter lighedstegnet, eller slet linjen.")
    } else if says("must be quoted") || says("boolean") || says("float") {
        ("værdien kan ikke læses", "Sæt tekst og formler i anførselstegn. Ja og nej skrives true og false.")
    } else if says("string") || line.matches('"').count() % 2 == 1 {
        ("tekstens anførselstegn passer ikke sammen", "Afslut teksten med \", og brug ' inde i den.")
    } else if says("unclosed") || says("comma") {
        ("her mangler et komma eller en afsluttende klamme", "Lister skrives [a, b] og små tabeller { a = 1, b = 2 }.")
    } else {
        ("linjen er ikke gyldig TOML", "Hver linje skal være et [afsnit], noegle = værdi eller en # kommentar.")
    };
    Diagnostic::new(span, message).hint(hint.to_owned())
}

//! How the balance is paid or paid back. A mover has no next instalment to settle it with.

use super::sender::Sender;
use crate::request::calculation::Calculation;
use crate::value::money::Money;

/// The ends of words for an instalment, as in `acontorate`.
const INSTALMENT_ENDINGS: [&str; 6] = ["rate", "raten", "rater", "raterne", "aconto", "acontoopkrævning"];
const LATER_WORDS: [&str; 4] = ["første", "næste", "førstkommende", "kommende"];
const BILL_WORDS: [&str; 3] = ["opkrævning", "regning", "aconto"];

#[derive(Default)]
pub struct Terms {
    pub lines: Vec<String>,
    /// For the clerk.
    pub note: Option<String>,
}

impl Terms {
    pub fn of(statement: &Calculation<'_>, sender: &Sender) -> Self {
        let (usual, for_movers, key) = match statement.balance().unwrap_or_default() {
            owed if owed > Money::ZERO => (&sender.how_to_pay, &sender.how_movers_pay, "betaling_ved_flytning"),
            owed if owed < Money::ZERO => {
                (&sender.how_refunded, &sender.how_movers_are_refunded, "udbetaling_ved_flytning")
            }
            _ => return Self::default(),
        };
        let is_leaving = statement.has_moved_out();
        let text = for_movers.as_ref().filter(|_| is_leaving).or(usual.as_ref()).map_or("", String::as_str);
        if is_leaving && for_movers.is_none() && names_instalment(text) {
            let note = format!(
                "En fraflytter får ingen næste rate, så det, betalingsteksten siger om den, er udeladt. Skriv {key} under [brev] i indstillingerne."
            );
            let kept = |line| sentences(line).filter(|sentence| !names_instalment(sentence)).collect::<String>();
            let lines = text.lines().map(kept).filter(|line| !line.trim().is_empty());
            return Self { lines: lines.collect(), note: Some(note) };
        }
        Self { lines: text.lines().map(str::to_owned).collect(), note: None }
    }
}

/// The customer owes, and the sender has not said how to pay.
pub fn is_lacking(statement: &Calculation<'_>, sender: &Sender) -> bool {
    let is_said = sender.how_to_pay.is_some() || (statement.has_moved_out() && sender.how_movers_pay.is_some());
    !is_said && statement.balance() > Some(Money::ZERO)
}

/// A full stop ends one only before a capital, unlike those of `1. rate` and `reg. nr. 1234`.
fn sentences(line: &str) -> impl Iterator<Item = &str> {
    let starts = line.match_indices(". ").map(|(at, stop)| at + stop.len());
    let ends = starts.filter(|&start| line[start..].starts_with(char::is_uppercase)).chain([line.len()]);
    ends.scan(0, |start, end| Some(&line[std::mem::replace(start, end)..end]))
}

fn names_instalment(text: &str) -> bool {
    let text = text.to_lowercase();
    let words: Vec<&str> = text.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let is_instalment = |word: &&str| INSTALMENT_ENDINGS.iter().any(|end| word.ends_with(end)) && *word != "separate";
    let is_next_bill =
        |pair: &[&str]| LATER_WORDS.contains(&pair[0]) && BILL_WORDS.iter().any(|bill| pair[1].contains(bill));
    words.iter().any(is_instalment) || words.windows(2).any(is_next_bill)
}

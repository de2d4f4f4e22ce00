//! The small words: signs, shares, days and the ways to read a table.

use crate::engine::{Days, Share};
use crate::formula::{Between, Function, Operator, Outside, Reading};
use crate::message::text::{capitalized, list, mid_sentence};
use crate::tariff::InstalmentTerms;
use crate::value::number::Number;
use crate::value::period::{Period, month_names};

pub fn sentence(text: &str) -> String {
    capitalized(text) + if text.ends_with('.') { "" } else { "." }
}

pub fn days_text(days: Days) -> String {
    list(days.pieces().into_iter().map(Period::short), "og")
}

/// `182/366 dage`; nothing for the whole.
pub fn share_text(share: Share) -> Option<String> {
    match share {
        Share::Whole => None,
        Share::Days { days, of } => Some(format!("{days}/{of} dage")),
        Share::Months(months) => Some(format!("{months} mdr.")),
        Share::Fraction(fraction) => Some(format!("{} % andel", fraction * Number::HUNDRED)),
    }
}

/// `40 % i februar og 60 % i august`
pub fn shares_text(terms: &InstalmentTerms) -> String {
    list(
        terms.shares.iter().zip(&terms.months).map(|(share, month)| format!("{share} % i {}", month_names(&[*month]))),
        "og",
    )
}

pub fn operator_sign(operator: Operator) -> &'static str {
    ["+", "-", "×", "/"][operator as usize]
}

pub fn function_phrase(function: Function, arguments: &str) -> String {
    match function {
        Function::Min => format!("det mindste af {arguments}"),
        Function::Max => format!("det største af {arguments}"),
        Function::Abs => format!("{arguments} uden fortegn"),
        Function::Round => format!("{arguments} afrundet"),
        Function::Floor => format!("{arguments} rundet ned"),
        Function::Ceiling => format!("{arguments} rundet op"),
        Function::PlusYears => format!("{arguments} år"),
        Function::Year => format!("årstallet for {arguments}"),
    }
}

/// How a table is read, as the end of a sentence.
pub fn reading_method(reading: Reading) -> &'static str {
    match reading {
        Reading::Row => "rækken bruges",
        Reading::Between(Between::Linear) => "der regnes lineært mellem rækkerne",
        Reading::Between(Between::RowBelow) => "rækken under bruges",
        Reading::Between(Between::RowAbove) => "rækken over bruges",
        Reading::Between(Between::Nearest) => "den nærmeste række bruges",
        Reading::Outside(Outside::EndRow) => "den yderste række bruges",
        Reading::Outside(Outside::Extend) => "tabellen forlænges lineært",
        Reading::Outside(Outside::Refuse) => "beregningen afvises",
    }
}

/// A yes or a no as a clause after »fordi« or »når«. A label is either a statement, such as
/// »Kælderen har sin egen måler«, or the name of a thing, such as »Ubebygget grund«.
pub fn switch_clause(label: &str, is_yes: bool) -> String {
    const VERBS: [&str; 10] = ["er", "har", "skal", "kan", "ligger", "deler", "graver", "bruger", "betaler", "får"];
    let label = mid_sentence(label.trim_end_matches(['?', '.']));
    let mut main_clause = label.split(',').next().unwrap_or_default().split(' ').enumerate();
    let verb = main_clause.find(|(_, word)| VERBS.contains(word)).filter(|(position, _)| *position > 0);
    match (verb, is_yes) {
        (Some(_), true) => label,
        (Some((_, verb)), false) if label.contains(&format!(" {verb} uden ")) && !label.contains(" uden for ") => {
            label.replacen(&format!(" {verb} uden "), &format!(" {verb} med "), 1).replace(" eller ", " og ")
        }
        (Some((_, verb)), false) if label.contains(&format!(" {verb} ikke")) => {
            label.replacen(&format!(" {verb} ikke"), &format!(" {verb}"), 1)
        }
        (Some((_, verb)), false) => label.replacen(&format!(" {verb}"), &format!(" ikke {verb}"), 1),
        (None, true) => format!("der er tale om {label}"),
        (None, false) => format!("der ikke er tale om {label}"),
    }
}

#[cfg(test)]
mod tests {
    use super::switch_clause;

    #[test]
    fn a_switch_is_said_as_a_clause() {
        let remote = "Måleren er uden el eller fjernaflæsning";
        assert_eq!(switch_clause(remote, true), "måleren er uden el eller fjernaflæsning");
        assert_eq!(switch_clause(remote, false), "måleren er med el og fjernaflæsning");
        assert_eq!(switch_clause("Kælderen har sin egen måler", false), "kælderen ikke har sin egen måler");
        assert_eq!(switch_clause("Huset ligger uden for nettet", false), "huset ikke ligger uden for nettet");
        assert_eq!(
            switch_clause("Udstykning, der skal byggemodnes", true),
            "der er tale om udstykning, der skal byggemodnes"
        );
    }
}

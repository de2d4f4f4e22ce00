//! Why a rule put nothing on the bill.

use super::traces::Describer;
use crate::engine::{Bill, Omission, Skipped};
use crate::formula::Expr;
use crate::message::text::{distinct, list};
use crate::value::period::{Day, Period, month_names};

/// The rules that gave no line, grouped by their reason. The alternatives to a line that is
/// on the bill are covered by its own explanation.
pub fn left_out(bill: &Bill<'_>) -> Vec<(Vec<String>, String)> {
    let is_shown = |id: &str| bill.lines.iter().any(|line| line.id == id) || bill.open.iter().any(|item| item.id == id);
    let skipped = bill.skipped.iter().filter(|skipped| !is_shown(&skipped.rule.id));
    let worded: Vec<_> =
        skipped.map(|skipped| (format!("»{}«", skipped.rule.text), omission_reason(skipped))).collect();
    let texts =
        |reason: &String| distinct(worded.iter().filter(|(_, own)| own == reason).map(|(text, _)| text.clone()));
    distinct(worded.iter().map(|(_, reason)| reason))
        .into_iter()
        .map(|reason| (texts(reason), reason.clone()))
        .collect()
}

/// A clause that begins with »fordi«.
fn omission_reason(Skipped { tariff, rule, omission }: &Skipped<'_>) -> String {
    let describer = Describer(tariff);
    let clause = match omission {
        Omission::ConditionFails(condition) => describer.reason(condition),
        Omission::OutsideWindow(span) => window(*span, &rule.window.months),
        Omission::NoTemperature => "ingen temperatur er oplyst".to_owned(),
        Omission::NoQuantity { formula: Some(trace), is_given: true } => match describer.calculation(trace) {
            Some(calculation) => format!("der ikke er noget at betale for: {calculation} = 0"),
            None if matches!(trace.taken().expr, Expr::Input(_) | Expr::Named(_)) => describer.statement(trace.taken()),
            None => "der ikke er noget at betale for".to_owned(),
        },
        Omission::NoQuantity { .. } if rule.pricing.is_percentage() => "der ikke er noget at regne det af".to_owned(),
        Omission::NoQuantity { .. } => "kunden efter det oplyste ikke har noget af det".to_owned(),
        Omission::NoPrice => "det ikke koster noget".to_owned(),
        Omission::UnderHalfAnOere => "beløbet er under en halv øre".to_owned(),
        Omission::WithinLimits(sum) => format!("{sum} kr. ligger inden for grænsen"),
    };
    format!("fordi {clause}")
}

fn window(span: Period, months: &[i32]) -> String {
    let dates = (span != Period { first: Day::ALWAYS, last: Day::NEVER }).then(|| match span.first > span.last {
        true => format!("fra {}", span.first),
        false => span.to_string(),
    });
    let months = (!months.is_empty()).then(|| format!("i {}", month_names(months)));
    format!("det kun gælder {}", list(dates.into_iter().chain(months), "og kun"))
}

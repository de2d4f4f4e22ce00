//! Why a rule put nothing on the bill.

use super::traces::Describer;
use crate::engine::{Omission, Skipped};
use crate::formula::Expr;
use crate::message::text::list;
use crate::value::period::{Day, Period, month_names};

/// A clause that begins with »fordi«.
pub fn omission_reason(Skipped { tariff, rule, omission }: &Skipped<'_>) -> String {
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

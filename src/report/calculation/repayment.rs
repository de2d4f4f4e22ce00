//! A plan to pay off a debt.

use crate::report::document::{Block, RowKind, Table};
use crate::request::calculation::Repayment;
use crate::value::money::Money;

pub fn sum(plan: &[Repayment], figure: fn(&Repayment) -> Money) -> Money {
    plan.iter().map(figure).sum()
}

pub fn sentence(plan: &[Repayment]) -> String {
    let (debt, interest) = (sum(plan, |it| it.principal), sum(plan, |it| it.interest));
    let (first, last) = (&plan[0], &plan[plan.len() - 1]);
    let how = match plan.len() {
        1 => format!("på én gang, med {} kr. den {}", first.amount(), first.due),
        count => format!(
            "i {count} månedlige rater, fra {} kr. den {} til {} kr. den {}",
            first.amount(),
            first.due,
            last.amount(),
            last.due
        ),
    };
    format!("De {debt} kr. kan betales {how}; renten er i alt {interest} kr.")
}

pub fn table(plan: &[Repayment]) -> Block {
    let mut table = Table::new(&["Forfald", "Afdrag", "Rente", "At betale", "Restgæld"], 1);
    for payment in plan {
        let amounts = [payment.principal, payment.interest, payment.amount(), payment.remaining];
        table.row(
            RowKind::Plain,
            [payment.due.to_string()].into_iter().chain(amounts.map(|it| it.to_string())),
            Vec::new(),
        );
    }
    let sums = [sum(plan, |it| it.principal), sum(plan, |it| it.interest), sum(plan, Repayment::amount)];
    table.row(RowKind::Total, ["I alt, kr.".to_owned()].into_iter().chain(sums.map(|it| it.to_string())), Vec::new());
    Block::Table(table)
}

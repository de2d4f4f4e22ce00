//! From the total before to the total now, one cause at a time. Floats here are positions on paper.

use super::sentences::{label, signed};
use crate::errand::Change;
use crate::message::text::list;
use crate::report::chart::{DEDUCTION, GREY, LABEL, SURCHARGE};
use crate::report::document::{Anchor, Colour, Drawing, Shape, TextStyle};
use crate::value::money::Money;

const ROW: f32 = 17.0;
const BAR: f32 = 12.0;
const LEFT: f32 = 70.0;
const RIGHT: f32 = Drawing::WIDTH - 90.0;

struct Bar {
    label: &'static str,
    from: Money,
    to: Money,
    colour: Colour,
    is_total: bool,
}

impl Bar {
    fn amount(&self) -> String {
        format!("{} kr.", if self.is_total { self.to.to_string() } else { signed(self.to - self.from) })
    }
}

fn bars(change: &Change<'_>) -> Vec<Bar> {
    let total = |label, to, colour| Bar { label, from: Money::ZERO, to, colour, is_total: true };
    let mut bars = vec![total("Før", change.before.bill.total, GREY)];
    for (cause, amount) in change.causes {
        let (from, (colour, _)) = (bars[bars.len() - 1].to, if amount > Money::ZERO { SURCHARGE } else { DEDUCTION });
        bars.push(Bar { label: label(cause), from, to: from + amount, colour, is_total: false });
    }
    bars.push(total("Nu", change.now.bill.total, Colour::ACCENT));
    bars
}

pub fn of(change: &Change<'_>) -> Drawing {
    let bars = bars(change);
    let ends = || bars.iter().map(|bar| bar.to.kroner().to_coordinate());
    let (low, high) = (ends().fold(0.0, f32::min), ends().fold(1.0, f32::max));
    let x = |amount: Money| LEFT + (RIGHT - LEFT) * (amount.kroner().to_coordinate() - low) / (high - low);
    let mut shapes = Vec::new();
    for (index, bar) in bars.iter().enumerate() {
        let (y, from, to) = (index as f32 * ROW, x(bar.from), x(bar.to));
        let style = TextStyle { is_bold: bar.is_total, ..LABEL };
        if bar.from != bar.to {
            shapes.push(Shape::rectangle((from.min(to), y), (to - from).abs().max(0.8), BAR, bar.colour));
        }
        if index + 1 < bars.len() {
            shapes.push(Shape::Line(vec![(to, y), (to, y + ROW + BAR)], Colour::MUTED, 0.4));
        }
        shapes.push(Shape::Text((0.0, y + 9.0), bar.label.to_owned(), style));
        shapes.push(Shape::Text((Drawing::WIDTH, y + 9.0), bar.amount(), style.anchored(Anchor::End)));
    }
    let description = list(bars.iter().map(|bar| format!("{} {}", bar.label, bar.amount())), "og");
    Drawing { description, height: bars.len() as f32 * ROW, shapes }
}

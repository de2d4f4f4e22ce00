//! The board's pictures. Floats here are positions on paper.

use super::figures::{Band, Budget};
use super::sentences::whole;
use crate::message::text::list;
use crate::report::chart::{DEDUCTION, LABEL, ORANGE, legend};
use crate::report::document::{Anchor, Colour, Drawing, Shape, TextStyle};
use crate::value::number::Number;

/// A bar for now and one for the proposal, each as long as its revenue and cut into fixed and variable.
pub fn fixed_and_variable(budget: &Budget) -> Option<Drawing> {
    const LEFT: f32 = 52.0;
    const ROW: f32 = 19.0;
    const BAR: f32 = 15.0;
    let lengths = budget.revenue().map(|revenue| revenue.kroner().to_coordinate());
    let scale = (Drawing::WIDTH - LEFT) / lengths[0].max(lengths[1]).max(1.0);
    let labels = if budget.has_proposal { &["Nu", "Forslag"][..] } else { &["Nu"] };
    let mut shapes = Vec::new();
    for (side, label) in labels.iter().enumerate() {
        let fixed = budget.fixed_share[side]?.rounded(1).at_least(Number::ZERO).at_most(Number::HUNDRED);
        let (y, mut x) = (side as f32 * ROW, LEFT);
        shapes.push(Shape::Text((5.0, y + 10.5), (*label).to_owned(), LABEL));
        for (share, colour, ink) in
            [(fixed, Colour::ACCENT, Colour::WHITE), (Number::HUNDRED - fixed, ORANGE, Colour::INK)]
        {
            let width = lengths[side].max(0.0) * scale * share.to_coordinate() / 100.0;
            shapes.push(Shape::rectangle((x, y), width, BAR, colour));
            let style = TextStyle { colour: ink, is_bold: true, ..LABEL };
            shapes.extend(
                (width > 40.0).then(|| Shape::Text((x + 5.0, y + 10.5), format!("{} %", share.danish(1)), style)),
            );
            x += width;
        }
    }
    let y = labels.len() as f32 * ROW + 9.0;
    legend(&mut shapes, (LEFT, y), Colour::ACCENT, "Faste bidrag".to_owned());
    legend(&mut shapes, (LEFT + 80.0, y), ORANGE, "Følger forbruget".to_owned());
    Some(Drawing { description: budget.fixed_share_sentence()?, height: y + 2.0, shapes })
}

/// A column for each band, with its number of customers.
pub fn spread(bands: &[Band]) -> Option<Drawing> {
    const TOP: f32 = 13.0;
    const BOTTOM: f32 = 100.0;
    let height = |customers| whole(customers).to_coordinate();
    let scale = (BOTTOM - TOP) / height(bands.iter().map(|band| band.customers).max()?).max(1.0);
    let width = (Drawing::WIDTH / bands.len() as f32).min(80.0);
    let left = (Drawing::WIDTH - width * bands.len() as f32) / 2.0;
    let (centred, small) = (LABEL.anchored(Anchor::Middle), TextStyle::SMALL.anchored(Anchor::Middle));
    let mut shapes = Vec::new();
    for (index, band) in bands.iter().enumerate() {
        let (x, top) = (left + index as f32 * width, BOTTOM - (height(band.customers) * scale).max(0.6));
        let colour = if band.to.is_some_and(|to| !to.is_positive()) { DEDUCTION.0 } else { Colour::ACCENT };
        shapes
            .extend((band.customers > 0).then(|| Shape::rectangle((x + 2.0, top), width - 4.0, BOTTOM - top, colour)));
        shapes.push(Shape::Text((x + width / 2.0, top - 4.0), whole(band.customers).to_string(), centred));
        // A label is broken after its first figure, so that twelve fit across.
        let label = band.label();
        let (first, rest) = label.split_once(' ').unwrap_or_default();
        for (line, text) in [(11.0, first), (21.0, rest)] {
            shapes.push(Shape::Text((x + width / 2.0, BOTTOM + line), text.to_owned(), small));
        }
    }
    shapes.push(Shape::Line(vec![(0.0, BOTTOM), (Drawing::WIDTH, BOTTOM)], Colour::MUTED, 0.6));
    let caption = "Antal kunder efter, hvor meget regningen ændrer sig";
    shapes.push(Shape::Text((Drawing::WIDTH / 2.0, BOTTOM + 35.0), caption.to_owned(), small));
    let counts = list(bands.iter().map(|band| format!("{}: {}", band.label(), band.customers)), "og");
    Some(Drawing { description: format!("{caption}. {counts}"), height: BOTTOM + 38.0, shapes })
}

//! The pictures in the documents. Floats here are positions on paper, never amounts.

use super::document::{Anchor, Colour, Drawing, Point, Shape, TextStyle};
use crate::errand::advice::Curve;
use crate::value::money::Money;
use crate::value::number::Number;

const WIDTH: f32 = Drawing::WIDTH;
pub const ORANGE: Colour = Colour(0xe0, 0x8a, 0x2e);
const PALETTE: [Colour; 8] = [
    Colour::ACCENT,
    ORANGE,
    Colour(0x5b, 0xa3, 0xc9),
    Colour(0x8c, 0x5a, 0xa0),
    Colour(0x3f, 0x8f, 0x6b),
    Colour(0xb8, 0x4a, 0x3f),
    Colour(0xc9, 0xb0, 0x3a),
    Colour(0x6b, 0x55, 0x44),
];
pub const GREY: Colour = Colour(0xa9, 0xb3, 0xbf);
/// Line and area.
pub const SURCHARGE: (Colour, Colour) = (Colour(0xb8, 0x4a, 0x3f), Colour(0xf9, 0xe1, 0xdd));
pub const DEDUCTION: (Colour, Colour) = (Colour(0x2f, 0x7d, 0x5b), Colour(0xdc, 0xef, 0xe4));
pub const LABEL: TextStyle = TextStyle { size: 8.5, ..TextStyle::BODY };

fn length(amount: Money) -> f32 {
    amount.kroner().to_coordinate().max(0.0)
}

fn shortened(text: &str, longest: usize) -> String {
    if text.chars().count() <= longest {
        text.to_owned()
    } else {
        text.chars().take(longest - 1).chain(['…']).collect()
    }
}

pub fn legend(shapes: &mut Vec<Shape>, (x, y): Point, colour: Colour, text: String) {
    shapes.push(Shape::rectangle((x, y - 7.5), 8.0, 8.0, colour));
    shapes.push(Shape::Text((x + 12.0, y), text, LABEL));
}

/// One bar of what a total is made of. The last part is the VAT; rebates are only listed.
pub fn composition(parts: &[(String, Money)]) -> Drawing {
    const BAR: f32 = 20.0;
    const COLUMN: f32 = (WIDTH + 24.0) / 2.0;
    let sum: f32 = parts.iter().map(|(_, amount)| length(*amount)).sum();
    let rows = parts.len().div_ceil(2);
    let mut shapes = Vec::new();
    let mut x = 0.0;
    for (index, (label, amount)) in parts.iter().enumerate() {
        let colour = match index + 1 == parts.len() {
            _ if *amount < Money::ZERO => Colour::WHITE,
            true => GREY,
            false => PALETTE[index % PALETTE.len()],
        };
        let width = WIDTH * length(*amount) / sum.max(f32::MIN_POSITIVE);
        if width > 0.0 {
            shapes.push(Shape::rectangle((x, 0.0), (width - 1.0).max(0.5), BAR, colour));
        }
        x += width;
        let (left, y) = ((index / rows) as f32 * COLUMN, BAR + 17.0 + (index % rows) as f32 * 13.0);
        legend(&mut shapes, (left, y), colour, shortened(label, 34));
        shapes.push(Shape::Text((left + COLUMN - 24.0, y), format!("{amount} kr."), LABEL.anchored(Anchor::End)));
    }
    Drawing {
        description: "Søjle, der viser, hvad beløbet består af".to_owned(),
        height: BAR + 10.0 + rows as f32 * 13.0,
        shapes,
    }
}

/// One drawing a bar, so that a long list can break across pages, and then the legend.
pub fn bars(bars: &[(String, Money, Money)]) -> Vec<Drawing> {
    const START: f32 = 165.0;
    let longest =
        bars.iter().map(|(_, fixed, variable)| length(*fixed) + length(*variable)).fold(f32::MIN_POSITIVE, f32::max);
    let scale = (WIDTH - START - 80.0) / longest;
    let bar = |(label, fixed, variable): &(String, Money, Money)| Drawing {
        description: format!("{label}: {fixed} kr. fast og {variable} kr. variabelt"),
        height: 12.0,
        shapes: vec![
            Shape::Text((0.0, 9.0), shortened(label, 36), LABEL),
            Shape::rectangle((START, 0.0), length(*fixed) * scale, 12.0, Colour::ACCENT),
            Shape::rectangle((START + length(*fixed) * scale, 0.0), length(*variable) * scale, 12.0, ORANGE),
            Shape::Text((WIDTH, 9.0), format!("{} kr.", *fixed + *variable), LABEL.anchored(Anchor::End)),
        ],
    };
    let mut shapes = Vec::new();
    legend(&mut shapes, (START, 9.0), Colour::ACCENT, "Fast".to_owned());
    legend(&mut shapes, (START + 50.0, 9.0), ORANGE, "Variabelt".to_owned());
    bars.iter()
        .map(bar)
        .chain([Drawing { description: "Signaturforklaring".to_owned(), height: 12.0, shapes }])
        .collect()
}

/// Maps temperatures to the plot area.
struct Plot {
    flows: (f32, f32),
    degrees: (f32, f32),
}

impl Plot {
    const LEFT: f32 = 24.0;
    const RIGHT: f32 = WIDTH - 8.0;
    const TOP: f32 = 18.0;
    const BOTTOM: f32 = 138.0;

    fn x(&self, flow: f32) -> f32 {
        Self::LEFT + (Self::RIGHT - Self::LEFT) * (flow - self.flows.0) / (self.flows.1 - self.flows.0)
    }

    fn y(&self, degrees: f32) -> f32 {
        Self::BOTTOM - (Self::BOTTOM - Self::TOP) * (degrees - self.degrees.0) / (self.degrees.1 - self.degrees.0)
    }

    fn axes(&self, measure: &str) -> Vec<Shape> {
        let ticks = |(low, high): (f32, f32)| {
            let step = ((high - low) / 60.0).ceil().max(1.0) * 5.0;
            (0..=12).map(move |index| low + index as f32 * step).filter(move |tick| *tick <= high)
        };
        let mut shapes = vec![
            Shape::Text((0.0, 9.0), format!("{measure}, °C"), TextStyle::SMALL),
            Shape::Text(
                (Self::RIGHT, Self::BOTTOM + 26.0),
                "Fremløb, °C".to_owned(),
                TextStyle::SMALL.anchored(Anchor::End),
            ),
        ];
        for degrees in ticks(self.degrees) {
            let y = self.y(degrees);
            shapes.push(Shape::Line(vec![(Self::LEFT, y), (Self::RIGHT, y)], Colour::RULE, 0.4));
            shapes.push(Shape::Text(
                (Self::LEFT - 5.0, y + 3.0),
                format!("{degrees:.0}"),
                TextStyle::SMALL.anchored(Anchor::End),
            ));
        }
        for flow in ticks(self.flows) {
            let x = self.x(flow);
            shapes.push(Shape::Line(vec![(x, Self::TOP), (x, Self::BOTTOM)], Colour::RULE, 0.4));
            shapes.push(Shape::Text(
                (x, Self::BOTTOM + 12.0),
                format!("{flow:.0}"),
                TextStyle::SMALL.anchored(Anchor::Middle),
            ));
        }
        shapes
    }

    /// A dot, or a line across where the flow is not known.
    fn customer(&self, measured: Number, flow: Option<Number>) -> Vec<Shape> {
        let y = self.y(measured.to_coordinate());
        let style = TextStyle { is_bold: true, ..LABEL };
        let Some(flow) = flow else {
            let line = Shape::Line(vec![(Self::LEFT, y), (Self::RIGHT, y)], Colour::INK, 1.5);
            return vec![line, Shape::Text((Self::LEFT + 6.0, y - 5.0), format!("Målt: {measured} °C"), style)];
        };
        let x = self.x(flow.to_coordinate());
        let dot = |radius: f32| {
            (0..24)
                .map(|step| (step as f32 * 15.0).to_radians().sin_cos())
                .map(|(sin, cos)| (x + radius * cos, y + radius * sin))
                .collect()
        };
        let (label_x, anchor) = if x > WIDTH / 2.0 { (x - 9.0, Anchor::End) } else { (x + 9.0, Anchor::Start) };
        vec![
            Shape::Area(dot(5.5), Colour::WHITE),
            Shape::Area(dot(4.0), Colour::INK),
            Shape::Text(
                (label_x, y + 3.0),
                format!("Målt: {measured} °C ved {flow} °C fremløb"),
                style.anchored(anchor),
            ),
        ]
    }
}

/// The limits against the flow temperature, the neutral band between them, and the customer.
pub fn motivation(curve: &Curve<'_, '_>) -> Drawing {
    let outcome = curve.outcome;
    let limits = curve.points.iter().flat_map(|(_, limits)| limits.iter().flatten());
    let all: Vec<f32> = limits.chain([&outcome.measured]).map(|degrees| degrees.to_coordinate()).collect();
    let (low, high) = all.iter().fold((f32::MAX, f32::MIN), |(low, high), value| (low.min(*value), high.max(*value)));
    let plot = Plot {
        flows: (curve.points[0].0.to_coordinate(), curve.points[curve.points.len() - 1].0.to_coordinate()),
        degrees: (((low - 3.0) / 5.0).floor() * 5.0, ((high + 3.0) / 5.0).ceil() * 5.0),
    };
    let mut shapes = vec![Shape::rectangle(
        (Plot::LEFT, Plot::TOP),
        Plot::RIGHT - Plot::LEFT,
        Plot::BOTTOM - Plot::TOP,
        Colour::TINT,
    )];
    let mut lines = Vec::new();
    let legend_y = Plot::BOTTOM + 26.0;
    for (index, side) in outcome.motivation.sides.iter().enumerate() {
        let (line_colour, area_colour) = if side.is_surcharge { SURCHARGE } else { DEDUCTION };
        let edge = if side.is_above { Plot::TOP } else { Plot::BOTTOM };
        let place = |(flow, limits): &(Number, Vec<Option<Number>>)| {
            Some((plot.x(flow.to_coordinate()), plot.y(limits[index]?.to_coordinate())))
        };
        let points: Vec<Option<Point>> = curve.points.iter().map(place).collect();
        for run in points.split(Option::is_none).filter(|run| run.len() > 1) {
            let run: Vec<Point> = run.iter().flatten().copied().collect();
            shapes
                .push(Shape::Area([&run[..], &[(run[run.len() - 1].0, edge), (run[0].0, edge)]].concat(), area_colour));
            lines.push(Shape::Line(run, line_colour, 1.4));
        }
        legend(
            &mut lines,
            (Plot::LEFT + index as f32 * 62.0, legend_y),
            line_colour,
            crate::message::text::capitalized(side.name()),
        );
    }
    let neutral_x = Plot::LEFT + outcome.motivation.sides.len() as f32 * 62.0;
    legend(&mut lines, (neutral_x, legend_y), Colour::RULE, "Neutralt område".to_owned());
    shapes.extend(plot.axes(if curve.is_cooling { "Afkøling" } else { "Returtemperatur" }));
    shapes.extend(lines);
    shapes.extend(plot.customer(outcome.measured, curve.customer_flow));
    Drawing {
        description: format!("{}: grænserne ved hvert fremløb og kundens temperatur", outcome.rule.text),
        height: legend_y + 4.0,
        shapes,
    }
}

//! The chart of the consumption so far and as it is expected to go on. Floats here are positions on paper.

use crate::errand::{Forecast, OtherWeather};
use crate::report::chart::{LABEL, ORANGE, legend};
use crate::report::document::{Anchor, Colour, Drawing, Point, Shape, TextStyle};
use crate::value::number::Number;
use crate::value::period::{Day, MONTH_NAMES};
use crate::value::unit::measure;

const RIGHT: f32 = Drawing::WIDTH - 72.0;
const TOP: f32 = 16.0;
const BOTTOM: f32 = 120.0;
const KNOWN_AREA: Colour = Colour(0xd5, 0xe2, 0xef);
const WEATHER_AREA: Colour = Colour(0xf8, 0xdf, 0xc0);

pub fn drawing(forecast: &Forecast<'_>) -> Drawing {
    let period = forecast.calculation.case.period;
    let highest = forecast.weather.as_ref().map_or(forecast.expected, |[colder, _]| colder.energy);
    let x = |through: Day| RIGHT * (through.index() + 1 - period.first.index()) as f32 / period.days() as f32;
    let y = |energy: Number| BOTTOM - (BOTTOM - TOP) * energy.to_coordinate() / highest.to_coordinate().max(0.001);
    let shown = |energy| measure(energy, forecast.unit.symbol());

    let now = forecast.course.partition_point(|(day, _)| *day < forecast.known.last);
    let place = |&(day, energy): &(Day, Number)| (x(day), y(energy));
    let known: Vec<Point> = [(0.0, BOTTOM)].into_iter().chain(forecast.course[..=now].iter().map(place)).collect();
    let coming: Vec<Point> = forecast.course[now..].iter().map(place).collect();
    let (today, end) = (coming[0], coming[coming.len() - 1]);

    let mut shapes = vec![Shape::Area([&known[..], &[(today.0, BOTTOM)]].concat(), KNOWN_AREA)];
    if let Some([colder, milder]) = &forecast.weather {
        // The band widens as the expected line rises.
        let edge = |other: &OtherWeather| {
            let stretch = (today.1 - y(other.energy)) / (today.1 - end.1).max(0.001);
            coming.iter().map(move |&(x, y)| (x, today.1 - (today.1 - y) * stretch))
        };
        shapes.push(Shape::Area(edge(colder).chain(edge(milder).rev()).collect(), WEATHER_AREA));
    }
    let months: Vec<_> = period.by_month().collect();
    for month in months.iter().step_by(months.len().div_ceil(14)) {
        let (left, right) = (x(month.first - 1), x(month.last));
        let name = MONTH_NAMES[month.first.month() as usize - 1][..3].to_owned();
        shapes.push(Shape::Line(vec![(left, BOTTOM), (left, BOTTOM + 3.0)], Colour::MUTED, 0.5));
        shapes.push(Shape::Text(
            (((left + right) / 2.0).max(7.0), BOTTOM + 11.0),
            name,
            TextStyle::SMALL.anchored(Anchor::Middle),
        ));
    }
    let bold = TextStyle { is_bold: true, ..LABEL };
    let legend_y = BOTTOM + 27.0;
    shapes.push(Shape::Line(vec![(0.0, BOTTOM), (RIGHT, BOTTOM)], Colour::MUTED, 0.5));
    shapes.push(Shape::Line(known, Colour::ACCENT, 1.6));
    shapes.push(Shape::Text((RIGHT + 5.0, end.1 + 3.0), shown(forecast.expected), bold));
    legend(&mut shapes, (0.0, legend_y), Colour::ACCENT, "Forbrug indtil nu".to_owned());
    if coming.len() > 1 {
        shapes.push(Shape::Line(coming, ORANGE, 1.6));
        shapes.push(Shape::Text(
            (today.0.max(62.0) - 3.0, today.1 - 7.0),
            shown(forecast.used),
            bold.anchored(Anchor::End),
        ));
        legend(&mut shapes, (100.0, legend_y), ORANGE, "Forventet".to_owned());
    }
    if forecast.weather.is_some() {
        legend(
            &mut shapes,
            (172.0, legend_y),
            WEATHER_AREA,
            format!("{} % koldere eller mildere", OtherWeather::PERCENT),
        );
    }
    let description =
        format!("Samlet forbrug: {} indtil nu og {} forventet", shown(forecast.used), shown(forecast.expected));
    Drawing { description, height: legend_y + 4.0, shapes }
}

//! Whom a letter goes to, and from whom.

use super::sender::Stationery;
use crate::message::text::{distinct, list};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::parameters::{CUSTOMER_NUMBER, METER_NUMBER, READINGS};
use crate::result::recipient::Recipient;

#[derive(Clone, Copy)]
pub struct Addressing<'a, 't> {
    pub recipient: Recipient<'a>,
    /// It gives the letter's own parameters.
    pub request: Request<'a, 't>,
    pub stationery: Option<&'a Stationery>,
    /// The house that the letter is about, where it is sent to another address.
    pub house: Option<&'a str>,
    /// The meter's opening and closing figures, for a statement that was not priced from them.
    pub readings: Option<&'a [String; 2]>,
}

impl<'a, 't> Addressing<'a, 't> {
    pub fn new(recipient: Recipient<'a>, request: Request<'a, 't>, stationery: Option<&'a Stationery>) -> Self {
        Self { recipient, request, stationery, house: None, readings: None }
    }

    /// A sender is only used on its own utility's letters.
    pub fn stationery_for(&self, calculation: &Calculation<'_>) -> Option<&'a Stationery> {
        let utility = &calculation.last_part()?.part.tariff.utility;
        self.stationery.filter(|stationery| stationery.sender.utility == *utility)
    }

    /// The customer's number and the meter's, which a readings file may also give.
    pub(super) fn numbers(&self, calculation: &Calculation<'_>) -> Vec<(String, String)> {
        let typed = |parameter| self.request.facts.text(parameter).map(str::to_owned);
        let of_file = calculation.metered.iter().filter(|metered| metered.given_as == READINGS.name);
        let meters = of_file.flat_map(|metered| &metered.meters).map(|(opening, _)| &opening.meter);
        let read = list(distinct(meters.filter(|meter| !meter.is_empty())), "og");
        let numbers = [("Kundenr.", typed(&CUSTOMER_NUMBER)), ("Målernr.", typed(&METER_NUMBER).or(Some(read)))];
        numbers
            .into_iter()
            .filter_map(|(label, text)| Some((label.to_owned(), text.filter(|it| !it.is_empty())?)))
            .collect()
    }
}

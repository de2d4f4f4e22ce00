//! What a customer's cooling costs or earns, and the letter to those whom it costs money.

use super::addressing::Addressing;
use super::draft::{Letter, scope, year_of};
use crate::errand::advice::{Advice, advice, curves};
use crate::report::chart;
use crate::report::document::Block;
use crate::request::calculation::Calculation;
use crate::value::money::Money;
use crate::value::number::Number;

const WHY: &str = "Jo mere varme dit anlæg tager ud af fjernvarmevandet, jo koldere løber vandet tilbage til os. \
    Det kaldes afkøling, og god afkøling gør varmen billigere for alle.";

const WHAT_TO_CHECK: [&str; 5] = [
    "Brug alle radiatorer i et rum, og stil dem ens. Én radiator på fuld styrke afkøler dårligt.",
    "Mærk på radiatorerne. De skal være varme foroven og kølige forneden; ellers kan en ventil hænge.",
    "Lad være med at dække radiatorer og termostater til, og undgå at skrue meget op og ned i døgnets løb.",
    "Mærk på returrøret ved måleren, når der ikke bruges varme eller varmt vand. Er det varmt, kan en ventil være utæt.",
    "Få en vvs-installatør til at se på anlægget, gulvvarmen og det varme vand, hvis det ikke hjælper.",
];

pub struct Cooling<'c, 't> {
    calculation: &'c Calculation<'t>,
    /// With VAT; a deduction is negative.
    cost: Money,
    advice: Option<Advice>,
}

impl<'c, 't> Cooling<'c, 't> {
    /// `None` where no rule has looked at the temperatures.
    pub fn of(calculation: &'c Calculation<'t>) -> Option<Self> {
        let bill = &calculation.bill;
        bill.motivations.first()?;
        let with_vat = bill.motivations.iter().map(|outcome| {
            outcome.amount.kroner() * if outcome.rule.is_taxed { Number::ONE + bill.vat_rate } else { Number::ONE }
        });
        let (lines, advice) = (Money::round(with_vat.sum()).ok()?, advice(calculation));
        // What the total would fall by, so that the cost and the saving never differ by a rounding.
        let saving = advice.as_ref().and_then(|advice| advice.surcharge_ends).filter(|_| lines > Money::ZERO);
        Some(Self { calculation, cost: saving.map_or(lines, |(_, saving)| saving), advice })
    }

    fn is_costly(&self) -> bool {
        self.cost > Money::ZERO
    }

    /// One who has moved out gets no advice.
    pub fn in_statement(&self) -> Vec<Block> {
        let outcome = match self.cost {
            cost if self.is_costly() => format!("Din afkøling har kostet dig et tillæg på {cost} kr. med moms."),
            cost if cost.is_zero() => "Din afkøling giver hverken tillæg eller fradrag.".to_owned(),
            cost => format!("Din gode afkøling har givet dig et fradrag på {} kr. med moms.", cost.abs()),
        };
        if self.calculation.has_moved_out() {
            return vec![Block::Paragraph(outcome)];
        }
        let sentences: Vec<String> = [outcome].into_iter().chain(self.savings()).collect();
        let charts = if self.is_costly() { self.charts() } else { Vec::new() };
        [Block::Paragraph(sentences.join(" "))].into_iter().chain(charts).collect()
    }

    /// `Din returtemperatur har i gennemsnit været 41 °C.`, where the period has one such figure.
    fn measured(&self) -> Option<String> {
        let [first, rest @ ..] = self.calculation.bill.motivations.as_slice() else { return None };
        let (subject, ..) = words(self.advice.as_ref()?);
        let is_one = rest.iter().all(|other| other.measured == first.measured);
        is_one.then(|| format!("Din {subject} har i gennemsnit været {} °C.", first.measured.rounded(2)))
    }

    fn savings(&self) -> Vec<String> {
        let Some(advice) = &self.advice else { return Vec::new() };
        let (subject, better, towards, beyond) = words(advice);
        let limit = advice
            .surcharge_ends
            .map(|(limit, _)| format!("Får du din {subject} {towards} på {limit} °C, sparer du hele tillægget."));
        let degree = (advice.one_degree_saves > Money::ZERO && advice.one_degree_saves != self.cost)
            .then(|| format!("Én grad {better} {subject} sparer {} kr.", advice.one_degree_saves));
        let deduction = advice
            .deduction_begins
            .map(|(limit, _)| format!("Med en {subject} {beyond} {limit} °C får du et fradrag."));
        [limit, degree, deduction].into_iter().flatten().collect()
    }

    fn charts(&self) -> Vec<Block> {
        curves(self.calculation).iter().map(|curve| Block::Figure(chart::motivation(curve))).collect()
    }
}

/// What is measured, and the words for better, towards the limit and beyond it.
fn words(advice: &Advice) -> (&'static str, &'static str, &'static str, &'static str) {
    if advice.is_cooling { ("afkøling", "bedre", "op", "over") } else { ("returtemperatur", "lavere", "ned", "under") }
}

impl Letter {
    /// `None` for a customer whose cooling costs nothing.
    pub fn cooling(calculation: &Calculation<'_>, to: &Addressing<'_, '_>) -> Option<Self> {
        let cooling = Cooling::of(calculation).filter(Cooling::is_costly)?;
        let mut letter = Self::begin("Din afkøling", &year_of(calculation), calculation, to);
        let document = &mut letter.document;
        document.push(Block::Paragraph(format!("Brevet gælder {}.", scope(calculation, to))));
        let no_bill =
            "Beløbet er med moms og er en del af din almindelige varmeregning. Dette brev er ikke en regning.";
        let lines = cooling.measured().into_iter().chain([no_bill.to_owned()]).collect();
        document.push(Block::Result("Tillæg for din afkøling".to_owned(), format!("{} kr.", cooling.cost), lines));
        document.push(Block::Paragraph(WHY.to_owned()));
        let savings = Some(cooling.savings().join(" ")).filter(|text| !text.is_empty()).map(Block::Paragraph);
        document.section("Det kan du spare", savings.into_iter().chain(cooling.charts()));
        document.section("Det kan du selv se efter", [Block::Bullets(WHAT_TO_CHECK.map(str::to_owned).into())]);
        letter.add_reservations(calculation);
        Some(letter)
    }
}

//! What a whole sheet has besides its main prices, and which of it a sheet lacks.

use crate::tariff::{Pricing, Purpose, Rule, Tariff};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Motivation,
    Fees,
    Connection,
    Instalments,
    Interest,
}

impl Topic {
    pub const ALL: [Self; 5] = [Self::Motivation, Self::Fees, Self::Connection, Self::Instalments, Self::Interest];

    pub fn name(self) -> &'static str {
        match self {
            Self::Motivation => "motivationstarif",
            Self::Fees => "gebyrer",
            Self::Connection => "priser for tilslutning",
            Self::Instalments => "acontorater",
            Self::Interest => "rentesats",
        }
    }

    pub fn is_in(self, sheet: &Tariff) -> bool {
        let is_there = match self {
            Self::Motivation => sheet.yearly.iter().any(is_motivation),
            Self::Fees => !sheet.fees.is_empty(),
            Self::Connection => !sheet.connection.is_empty(),
            Self::Instalments => sheet.instalments.is_some(),
            Self::Interest => sheet.interest.is_some(),
        };
        is_there && self.lender(sheet).is_none()
    }

    /// The title of the older sheet that it is taken from.
    pub fn lender(self, sheet: &Tariff) -> Option<&str> {
        let provenance = &sheet.provenance;
        let is_lent = |rule: &Rule| rule.is_borrowed && is_motivation(rule);
        match self {
            Self::Motivation => Some(&provenance.loan.as_ref().filter(|_| sheet.yearly.iter().any(is_lent))?.title),
            Self::Fees => provenance.lender_for(Purpose::Fees),
            Self::Connection => provenance.lender_for(Purpose::Connection),
            Self::Instalments => provenance.lender_for(Purpose::Instalments),
            Self::Interest => provenance.lender_for(Purpose::Interest),
        }
    }
}

fn is_motivation(rule: &Rule) -> bool {
    matches!(rule.pricing, Pricing::Motivation(_))
}

/// The kinds of rule that `fuller` has and `sheet` has not, in words.
pub fn lacking(sheet: &Tariff, fuller: &Tariff) -> Vec<&'static str> {
    let most_steps = |sheet: &Tariff| {
        let priced = |rule: &Rule| match &rule.pricing {
            Pricing::Tiers(steps) | Pricing::Brackets { steps, .. } => steps.iter().flat_map(|it| it.formula()).count(),
            _ => 1,
        };
        sheet.yearly.iter().map(priced).max()
    };
    let tiers = (most_steps(fuller) > most_steps(sheet)).then_some("flere pristrin");
    let topics = Topic::ALL.into_iter().filter(|topic| topic.is_in(fuller) && !topic.is_in(sheet));
    tiers.into_iter().chain(topics.map(Topic::name)).collect()
}

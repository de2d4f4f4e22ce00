//! A sheet's fees as rows of a list.

use crate::engine::fee_price;
use crate::tariff::{Pricing, Rule, Tariff};
use crate::value::money::Money;
use crate::value::unit::{PIECES, singular};

pub struct FeeRow<'t> {
    pub rule: &'t Rule,
    pub net: Option<Money>,
    pub gross: Option<Money>,
    pub remark: String,
}

pub fn fee_rows(tariff: &Tariff) -> impl Iterator<Item = FeeRow<'_>> {
    tariff.fees.iter().map(move |rule| {
        let (net, gross) = fee_price(rule, tariff.vat).unzip();
        let pricing = match &rule.pricing {
            Pricing::Open(reason) => Some(reason.clone()),
            _ if net.is_none() || rule.condition.is_some() || !rule.window.is_always() => {
                Some("se vilkårene med tarif vis".to_owned())
            }
            _ => (rule.unit != PIECES).then(|| format!("pr. {}", singular(&rule.unit))),
        };
        let remarks: Vec<String> = pricing.into_iter().chain((!rule.is_taxed).then(|| "momsfrit".to_owned())).collect();
        FeeRow { rule, net, gross, remark: remarks.join(", ") }
    })
}

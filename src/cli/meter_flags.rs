//! `--mwh-primo`, `--mwh-ultimo` and the same pair for the meter's other registers.

use clap::Arg;

use crate::input::MeterRegister;
use crate::tariff::Tariff;

/// A sheet's own input keeps its name, so no flag is made for one that is taken.
pub fn opening_and_closing(sheets: &[&Tariff]) -> impl Iterator<Item = Arg> {
    let is_free = |name: &&str| sheets.iter().all(|sheet| sheet.own_slot(name).is_none());
    let names = MeterRegister::ALL.into_iter().flat_map(|register| [register.opening, register.closing]);
    names.filter(is_free).map(|name| {
        let flag = Arg::new(name).long(name).value_name("TAL");
        match name {
            "mwh-primo" => flag.help("Målerens stand ved periodens start, i stedet for --mwh"),
            "mwh-ultimo" => {
                flag.help("Målerens stand ved periodens slutning. Parret findes også for kwh, gj, m3, e8 og e9")
            }
            _ => flag.hide(true),
        }
    })
}

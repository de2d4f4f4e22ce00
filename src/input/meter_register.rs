//! The registers of a heat meter, and the names of their opening and closing readings.

use crate::value::unit::EnergyUnit;

#[derive(Clone, Copy, Debug)]
pub struct MeterRegister {
    pub name: &'static str,
    /// Empty for E8 and E9, which are in m³ × °C.
    pub unit: &'static str,
    pub opening: &'static str,
    pub closing: &'static str,
}

impl MeterRegister {
    pub const ALL: [Self; 6] = [
        Self { name: "mwh", unit: "MWh", opening: "mwh-primo", closing: "mwh-ultimo" },
        Self { name: "kwh", unit: "kWh", opening: "kwh-primo", closing: "kwh-ultimo" },
        Self { name: "gj", unit: "GJ", opening: "gj-primo", closing: "gj-ultimo" },
        Self { name: "m3", unit: "m³", opening: "m3-primo", closing: "m3-ultimo" },
        Self { name: "e8", unit: "", opening: "e8-primo", closing: "e8-ultimo" },
        Self { name: "e9", unit: "", opening: "e9-primo", closing: "e9-ultimo" },
    ];

    /// The register that a field such as `mwh-primo` is a reading of.
    pub fn read_by(field: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|register| register.opening == field || register.closing == field)
    }

    pub fn energy_unit(self) -> Option<EnergyUnit> {
        EnergyUnit::parse(self.name)
    }
}

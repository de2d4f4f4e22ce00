//! The registers of a heat meter, and the names of their opening and closing readings.

use crate::value::unit::EnergyUnit;

#[derive(Clone, Copy, Debug)]
pub struct MeterRegister {
    pub name: &'static str,
    /// Empty for E8 and E9, which are in m³ × °C.
    pub unit: &'static str,
    pub opening: &'static str,
    pub closing: &'static str,
    /// At a change of meter: the old one's last reading, and the new one's first.
    pub removed: &'static str,
    pub fitted: &'static str,
}

macro_rules! register {
    ($name:literal, $unit:literal) => {
        MeterRegister {
            name: $name,
            unit: $unit,
            opening: concat!($name, "-primo"),
            closing: concat!($name, "-ultimo"),
            removed: concat!($name, "-nedtaget"),
            fitted: concat!($name, "-opsat"),
        }
    };
}

impl MeterRegister {
    pub const ALL: [Self; 6] = [
        register!("mwh", "MWh"),
        register!("kwh", "kWh"),
        register!("gj", "GJ"),
        register!("m3", "m³"),
        register!("e8", ""),
        register!("e9", ""),
    ];

    /// The register that a field such as `mwh-primo` is a reading of.
    pub fn read_by(field: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|register| [register.opening, register.closing, register.removed, register.fitted].contains(&field))
    }

    pub fn energy_unit(self) -> Option<EnergyUnit> {
        EnergyUnit::parse(self.name)
    }
}

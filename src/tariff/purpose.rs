//! What a sheet's rules are priced for, as the format's `ved` and `kommando` name it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Bill,
    Statement,
    Instalments,
    Connection,
    Fees,
    Interest,
}

impl Purpose {
    pub const ALL: [Self; 6] =
        [Self::Bill, Self::Statement, Self::Instalments, Self::Connection, Self::Fees, Self::Interest];
    pub const COMMANDS: [&'static str; 6] = ["beregn", "opgoer", "aconto", "tilslut", "gebyr", "rente"];

    pub fn command(self) -> &'static str {
        Self::COMMANDS[self as usize]
    }

    pub fn named(command: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|purpose| purpose.command() == command)
    }

    /// Whether it prices the yearly charges.
    pub fn is_yearly(self) -> bool {
        matches!(self, Self::Bill | Self::Statement | Self::Instalments)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Purposes(u8);

impl Purposes {
    /// What holds for the bill also holds for the statement and the instalments, which contain it.
    pub fn covered_by(purposes: &[Purpose]) -> Self {
        let is_covered = |purpose: &Purpose| {
            purposes.contains(purpose) || (purpose.is_yearly() && purposes.contains(&Purpose::Bill))
        };
        Self(Purpose::ALL.into_iter().filter(is_covered).map(|purpose| 1 << purpose as u8).sum())
    }

    pub fn contains(self, purpose: Purpose) -> bool {
        self.0 >> purpose as u8 & 1 == 1
    }
}

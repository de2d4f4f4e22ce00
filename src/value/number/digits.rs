//! The one writer of a number's digits.

pub struct Digits(String);

impl Digits {
    /// `1234.50` for 123450 units with two decimals.
    pub fn plain(units: i128, decimals: u32) -> Self {
        Self::new(units, decimals, '.', "")
    }

    /// `1.234,50`.
    pub fn danish(units: i128, decimals: u32) -> Self {
        Self::new(units, decimals, ',', ".")
    }

    fn new(units: i128, decimals: u32, decimal_mark: char, group_mark: &str) -> Self {
        let digits = format!("{:0width$}", units.unsigned_abs(), width = decimals as usize + 1);
        let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
        let mut text = String::from(if units < 0 { "-" } else { "" });
        for (position, digit) in whole.char_indices() {
            if position > 0 && (whole.len() - position) % 3 == 0 {
                text += group_mark;
            }
            text.push(digit);
        }
        text.extend((decimals > 0).then_some(decimal_mark));
        Self(text + fraction)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_smallest_and_the_longest_numbers_fit() {
        assert_eq!(Digits::plain(0, 0).as_str(), "0");
        assert_eq!(Digits::plain(-5, 2).as_str(), "-0.05");
        assert_eq!(Digits::danish(99_999, 2).as_str(), "999,99");
        assert_eq!(Digits::danish(-123_456_700, 2).as_str(), "-1.234.567,00");
        assert_eq!(Digits::plain(i128::MIN, 0).as_str(), i128::MIN.to_string());
        assert_eq!(Digits::danish(-i128::MAX, 1).as_str(), "-17.014.118.346.046.923.173.168.730.371.588.410.572,7");
    }
}

//! The one writer of a number's digits. It allocates nothing, since a list writes millions.

use std::ops::{Div, Rem};

/// A number as text, written from the back of a buffer that no `i128` with its marks can fill.
pub struct Digits {
    bytes: [u8; 64],
    start: usize,
}

impl Digits {
    /// `1234.50` for 123450 units with two decimals, of which there can be 38.
    pub fn plain(units: i128, decimals: u32) -> Self {
        Self::new(units, decimals, b'.', None)
    }

    /// `1.234,50`.
    pub fn danish(units: i128, decimals: u32) -> Self {
        Self::new(units, decimals, b',', Some(b'.'))
    }

    fn new(units: i128, decimals: u32, decimal_mark: u8, group_mark: Option<u8>) -> Self {
        // Dividing 128 bits is several times slower than dividing 64.
        match u64::try_from(units.unsigned_abs()) {
            Ok(size) => Self::of_size(size, units < 0, decimals, decimal_mark, group_mark),
            Err(_) => Self::of_size(units.unsigned_abs(), units < 0, decimals, decimal_mark, group_mark),
        }
    }

    fn of_size<T>(mut rest: T, is_negative: bool, decimals: u32, decimal_mark: u8, group_mark: Option<u8>) -> Self
    where
        T: Copy + From<u8> + Into<u128> + Div<Output = T> + Rem<Output = T>,
    {
        let mut bytes = [0; 64];
        let mut start = bytes.len();
        let mut put = |byte| {
            start -= 1;
            bytes[start] = byte;
        };
        let take_last_digit = |value: &mut T| {
            let digit: u128 = (*value % T::from(10)).into();
            *value = *value / T::from(10);
            b'0' + digit as u8
        };
        if decimals > 0 {
            (0..decimals).for_each(|_| put(take_last_digit(&mut rest)));
            put(decimal_mark);
        }
        for written in 1_u32.. {
            put(take_last_digit(&mut rest));
            match group_mark {
                _ if rest.into() == 0 => break,
                Some(mark) if written % 3 == 0 => put(mark),
                _ => {}
            }
        }
        if is_negative {
            put(b'-');
        }
        Self { bytes, start }
    }

    pub fn as_str(&self) -> &str {
        // The whole buffer is checked sixteen bytes at a time, but a short end of it one by one.
        std::str::from_utf8(&self.bytes).map_or("", |text| &text[self.start..])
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

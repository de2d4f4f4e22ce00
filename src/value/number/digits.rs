//! The one writer of a number's digits. It allocates nothing, since a list writes millions.

/// A number as text, written from the back of a buffer that no `i128` with its marks can fill.
pub struct Digits {
    bytes: [u8; 56],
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
        let (mut bytes, mut rest) = ([0; 56], units.unsigned_abs());
        let mut start = bytes.len();
        let mut put = |byte| {
            start -= 1;
            bytes[start] = byte;
        };
        if decimals > 0 {
            (0..decimals).for_each(|_| put(take_last_digit(&mut rest)));
            put(decimal_mark);
        }
        for written in 1_u32.. {
            put(take_last_digit(&mut rest));
            match group_mark {
                _ if rest == 0 => break,
                Some(mark) if written % 3 == 0 => put(mark),
                _ => {}
            }
        }
        if units < 0 {
            put(b'-');
        }
        Self { bytes, start }
    }

    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.bytes[self.start..]).unwrap_or_default()
    }
}

/// Dividing 128 bits is several times slower than dividing 64.
fn take_last_digit(value: &mut u128) -> u8 {
    let digit;
    (*value, digit) = match u64::try_from(*value) {
        Ok(small) => ((small / 10).into(), (small % 10) as u8),
        Err(_) => (*value / 10, (*value % 10) as u8),
    };
    b'0' + digit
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

//! Numbers in messages. Core's float formatting would bring panic paths, and more flash
//! than a solver.

use core::fmt::{self, Write};

/// Seven digits at most, with an exponent only where it is shorter.
pub struct Decimal(pub f64);

/// A point. A coordinate that is only rounding beside the others reads 0.
pub struct Place(pub [f64; 3]);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut size, mut exponent) = (self.0.abs(), 0_i32);
        if !(size > 0.0 && size.is_finite()) {
            return f.write_str(if size == 0.0 { "0" } else { "out of range" });
        }
        while size < 0.999_999_95 {
            (size, exponent) = (size * 10.0, exponent - 1);
        }
        while size >= 9.999_999_5 {
            (size, exponent) = (size / 10.0, exponent + 1);
        }
        let mut digits = ((size * 1e6 + 0.5) as u32).clamp(1_000_000, 9_999_999);
        let leading = if (-3..7).contains(&exponent) { exponent } else { 0 };
        f.write_str(if self.0 < 0.0 { "-" } else { "" })?;
        let mut power = leading.max(0);
        while digits > 0 || power >= 0 {
            f.write_str(if power == -1 { "." } else { "" })?;
            let digit = if power > leading { 0 } else { digits / 1_000_000 };
            f.write_char(char::from(b'0' + digit as u8))?;
            digits = if power > leading { digits } else { digits % 1_000_000 * 10 };
            power -= 1;
        }
        if leading == exponent { Ok(()) } else { write!(f, "e{exponent}") }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noise = self.0.iter().fold(0.0, |most: f64, x| most.max(x.abs())) * 1e-7;
        let [x, y, z] = self.0.map(|x| Decimal(if x.abs() < noise { 0.0 } else { x }));
        write!(f, "({x}, {y}, {z})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::string::ToString;

    #[test]
    fn numbers_read_back_to_seven_digits() {
        let short =
            [0.0, 1.0, -120.0, 0.0025, 1234567.0, 1e7, -2.5e-9].map(|x| Decimal(x).to_string());
        assert_eq!(short, ["0", "1", "-120", "0.0025", "1234567", "1e7", "-2.5e-9"]);
        for x in [1e-300, 0.099999999, 9.9999996, 31415.9265, -0.00123456789, 1e300] {
            assert!((Decimal(x).to_string().parse::<f64>().unwrap() / x - 1.0).abs() < 5e-7);
        }
    }
}

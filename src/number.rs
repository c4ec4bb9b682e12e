//! Reads a number from text.

/// Whole numbers of up to this many digits fit in a `u64`.
const MOST_DIGITS: u32 = 19;

/// The finite number in a text such as `-12.5` or `1e6`, with nothing around it.
///
/// `str::parse` adds 13 KB to a package for the sake of the last bit. This gives the same result up
/// to 15 digits and 22 decimals or zeros, and can differ in the last bits beyond that.
pub fn parse_number(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let mut exponent = f64::from(exponent.parse::<i32>().ok()?);
    let sign = if digits.starts_with('-') { -1.0 } else { 1.0 };
    let digits = digits.strip_prefix(['-', '+']).unwrap_or(digits);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    exponent -= fraction.len() as f64;
    let mut figures = None;
    for character in whole.chars().chain(fraction.chars()) {
        let (digit, so_far) = (character.to_digit(10)?, figures.unwrap_or(0));
        if so_far < 10_u64.pow(MOST_DIGITS - 1) {
            figures = Some(so_far * 10 + u64::from(digit));
        } else {
            exponent += 1.0;
        }
    }
    let (figures, power) = (sign * figures? as f64, 10_f64.powi(exponent.abs() as i32));
    Some(if exponent < 0.0 { figures / power } else { figures * power }).filter(|number| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(15);
        let made_up = (0..5000).map(|_| {
            let (whole, fraction) = (random.i64(-99_999_999..99_999_999), random.u32(..9_999_999));
            format!("{whole}.{fraction}e{}", random.i32(-15..15))
        });
        let odd = "|.|-|+|e|1e|e1|1.|.5|+.5|-0|007|1E3|1e+3|1e1.5|1.2.3|--1| 1|1,5|٣|inf|NaN|1e999|1e-999";
        for text in made_up.chain(odd.split('|').map(String::from)) {
            assert_eq!(parse_number(&text), text.parse().ok().filter(|number: &f64| number.is_finite()), "{text}");
        }
    }

    #[test]
    fn further_digits_count_for_their_place() {
        let number = parse_number("123456789012345678901234567890.5").unwrap_or_default();
        assert!((number / 1.234_567_890_123_456_8e29 - 1.0).abs() < 1e-15);
    }
}

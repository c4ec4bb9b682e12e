//! The decimal digits of a number, and rounding them.

/// A magnitude in decimal, without trailing zeros.
pub(super) struct Digits {
    magnitude: f64,
    /// From 0 to 9 each. Zero has none.
    figures: Vec<u8>,
    /// The power of ten of the first digit.
    exponent: i32,
}

impl Digits {
    /// The fewest digits that identify a finite number.
    pub(super) fn of(number: f64) -> Self {
        let magnitude = number.abs();
        Self::read(magnitude, &format!("{magnitude:e}"))
    }

    fn read(magnitude: f64, scientific: &str) -> Self {
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
        let figures = mantissa.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect();
        let mut read = Self { magnitude, figures, exponent: exponent.parse().unwrap_or(0) };
        read.drop_trailing(0);
        read
    }

    pub(super) fn is_zero(&self) -> bool {
        self.figures.is_empty()
    }

    /// How many digits stand before the decimal point.
    pub(super) fn whole_len(&self) -> usize {
        if self.is_zero() { 0 } else { (self.exponent + 1).max(0) as usize }
    }

    /// How many digits stand after the decimal point.
    pub(super) fn fraction_len(&self) -> usize {
        if self.is_zero() { 0 } else { (self.figures.len() as i32 - 1 - self.exponent).max(0) as usize }
    }

    /// How many decimals it takes to show this many significant digits.
    pub(super) fn decimals_for(&self, significant: usize) -> usize {
        if significant == 0 { 0 } else { (significant as i32 - 1 - self.exponent).max(0) as usize }
    }

    /// The digit worth ten to the power of `place`.
    pub(super) fn at(&self, place: i32) -> char {
        let digit = usize::try_from(self.exponent - place).ok().and_then(|index| self.figures.get(index));
        char::from(b'0' + digit.unwrap_or(&0))
    }

    /// Moves the point to after the first digit, and returns the power of ten that makes up for it.
    pub(super) fn take_exponent(&mut self) -> i32 {
        std::mem::take(&mut self.exponent)
    }

    /// Drops the stray digits that follow a run of zeros or nines, as in 4203.60000000001. The host adds in binary, and
    /// the error of a long sum reaches the last of the fifteen digits.
    pub(super) fn without_noise(self) -> Self {
        // Further digits than these are too small to be cents or grams.
        const MEANT_DECIMALS: usize = 6;
        if self.figures.len() <= 12 || self.fraction_len() <= MEANT_DECIMALS {
            return self;
        }
        let rounded = Self::of(self.magnitude).round_to_significant(12);
        if rounded.figures.len() <= 8 { rounded } else { self }
    }

    pub(super) fn round_to_decimals(self, decimals: usize) -> Self {
        let kept = self.exponent + 1 + decimals as i32;
        match usize::try_from(kept) {
            Ok(kept) => self.round_to_significant(kept),
            Err(_) => Self::of(0.0),
        }
    }

    /// Rounds half away from zero.
    pub(super) fn round_to_significant(mut self, kept: usize) -> Self {
        // A final 5 may stand for a little less, as in 1.005. Power BI goes by the exact value.
        if self.figures.get(kept..) == Some(&[5]) {
            self = Self::read(self.magnitude, &format!("{:.40e}", self.magnitude));
        }
        let carries = self.figures.get(kept).is_some_and(|next| *next >= 5);
        self.figures.truncate(kept);
        self.drop_trailing(if carries { 9 } else { 0 });
        if carries {
            if let Some(last) = self.figures.last_mut() {
                *last += 1;
            } else {
                self.figures.push(1);
                self.exponent += 1;
            }
        }
        self
    }

    fn drop_trailing(&mut self, digit: u8) {
        while self.figures.pop_if(|last| *last == digit).is_some() {}
    }
}

/// Writes a whole number with zeros in front, up to `width`.
pub(super) fn push_padded(out: &mut String, number: u32, width: usize) {
    let digits = number.to_string();
    out.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
    out.push_str(&digits);
}

//! Colours, as themes, settings and measures give them.

use std::fmt;

use crate::parse_number;

/// An sRGB colour with opacity. It displays as CSS: `#rrggbb`, or `#rrggbbaa` when translucent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour([u8; 4]);

impl Colour {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);

    /// An opaque colour.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue, 255])
    }

    /// A colour with an opacity from 0 to 255.
    pub const fn rgba(red: u8, green: u8, blue: u8, opacity: u8) -> Self {
        Self([red, green, blue, opacity])
    }

    /// Reads the spellings that Power BI takes from a measure: hex, `rgb()`, `hsl()` or a CSS name.
    pub fn parse(css: &str) -> Option<Self> {
        // The library's own parser, with every colour space, would take a tenth of the slicer's size.
        let css = css.trim().to_ascii_lowercase();
        if let Some(digits) = css.strip_prefix('#') {
            return parse_hex(digits);
        }
        if let Some((function, arguments)) = css.strip_suffix(')').and_then(|call| call.split_once('(')) {
            return parse_function(function, arguments);
        }
        let named = csscolorparser::NAMED_COLORS.entries().find(|(name, _)| name.as_str() == css);
        named
            .map(|(_, &[red, green, blue])| Self::rgb(red, green, blue))
            .or((css == "transparent").then_some(Self([0; 4])))
    }

    /// Red, green, blue and opacity.
    pub const fn channels(self) -> [u8; 4] {
        self.0
    }

    /// The colour `share` (0 to 1) of the way from this one to `other`.
    #[must_use]
    pub fn mix(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|channel| {
            let (from, to) = (f64::from(self.0[channel]), f64::from(other.0[channel]));
            (from + (to - from) * share + 0.5) as u8
        }))
    }

    /// The WCAG contrast ratio between the two, from 1 to 21.
    pub fn contrast(self, other: Self) -> f64 {
        let (a, b) = (self.luminance() + 0.05, other.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    /// Whether white reads better on this colour than black does.
    pub fn is_dark(self) -> bool {
        self.contrast(Self::WHITE) > self.contrast(Self::BLACK)
    }

    fn luminance(self) -> f64 {
        let [red, green, blue, _] = self.0.map(|channel| match f64::from(channel) / 255.0 {
            dim if dim <= 0.040_45 => dim / 12.92,
            bright => ((bright + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }
}

fn parse_hex(digits: &str) -> Option<Colour> {
    let digits: Vec<_> =
        digits.chars().map(|digit| digit.to_digit(16).map(|digit| digit as u8)).collect::<Option<_>>()?;
    let width = match digits.len() {
        3 | 4 => 1,
        6 | 8 => 2,
        _ => return None,
    };
    let mut channels = [255; 4];
    for (channel, digits) in channels.iter_mut().zip(digits.chunks(width)) {
        *channel = digits[0] * 16 + digits[width - 1];
    }
    Some(Colour(channels))
}

fn parse_function(function: &str, arguments: &str) -> Option<Colour> {
    let wholes = match function {
        "rgb" | "rgba" => [255.0, 255.0, 255.0, 1.0],
        "hsl" | "hsla" => [360.0, 100.0, 100.0, 1.0],
        _ => return None,
    };
    let arguments: Vec<_> = arguments.split([',', ' ', '/']).filter(|argument| !argument.is_empty()).collect();
    if !(3..=4).contains(&arguments.len()) {
        return None;
    }
    let mut shares = [1.0; 4];
    for ((share, argument), whole) in shares.iter_mut().zip(arguments).zip(wholes) {
        let (number, whole) =
            argument.strip_suffix('%').map_or((argument.trim_end_matches("deg"), whole), |percent| (percent, 100.0));
        *share = parse_number(number)? / whole;
    }
    if function.starts_with("hsl") {
        let [hue, saturation, lightness, opacity] = shares;
        let reach = saturation * lightness.min(1.0 - lightness);
        // A channel is at its top within a sixth of a turn of its own hue, and at its bottom from a third.
        let channel = |own_hue: f64| {
            let distance = ((hue - own_hue) - (hue - own_hue).round()).abs();
            lightness + reach * (3.0 - 12.0 * distance).clamp(-1.0, 1.0)
        };
        shares = [channel(0.0), channel(1.0 / 3.0), channel(2.0 / 3.0), opacity];
    }
    Some(Colour(shares.map(|share| (share * 255.0).round() as u8)))
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = if self.0[3] == 255 { &self.0[..3] } else { &self.0[..] };
        out.write_str("#")?;
        shown.iter().try_for_each(|channel| write!(out, "{channel:02x}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn css_spellings_read_and_write_back_as_hex() {
        let hex = |css| Colour::parse(css).map(|colour| colour.to_string());
        assert_eq!(hex("#118DFF").as_deref(), Some("#118dff"));
        assert_eq!(hex("Teal").as_deref(), Some("#008080"));
        assert_eq!(hex("rgba(255, 0, 0, 0.5)").as_deref(), Some("#ff000080"));
        assert_eq!(hex("red; position: fixed"), None);
        assert_eq!(hex(""), None);
    }

    #[test]
    fn every_spelling_reads_as_the_library_reads_it() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..500 {
            let (whole, a, b, c) = (random.i32(-400..800), random.u8(..), random.u8(..=100), random.u8(..=100));
            let spellings = [
                format!("#{a:02X}{b:02x}{c:02x}{a:02x}"),
                format!("#{:03x}", u16::from(a) * 16),
                format!("rgb({whole} {a} {b} / {c}%)"),
                format!("HSLA({whole}, {b}%, {c}%, 0.{a})"),
            ];
            for css in spellings {
                let (ours, theirs) = (Colour::parse(&css).unwrap().0, csscolorparser::parse(&css).unwrap().to_rgba8());
                assert!(ours.iter().zip(theirs).all(|(ours, theirs)| ours.abs_diff(theirs) <= 1), "{css}");
            }
        }
    }

    #[test]
    fn contrast_follows_wcag() {
        assert!((Colour::BLACK.contrast(Colour::WHITE) - 21.0).abs() < 1e-9);
        assert!((Colour::rgb(0x76, 0x76, 0x76).contrast(Colour::WHITE) - 4.54).abs() < 0.01);
        assert!(Colour::rgb(0x25, 0x24, 0x23).is_dark() && !Colour::rgb(255, 255, 0).is_dark());
    }
}

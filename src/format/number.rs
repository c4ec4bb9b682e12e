//! Number format strings: named, standard and custom.

use super::digits::Digits;
use super::locale::Locale;
use super::scan::{Token, quote, scan};
use super::section::{Decimals, Exponent, Section, Style};
use super::unit::DisplayUnit;

/// What a double holds for certain. Further digits are noise, as in 0.1 + 0.2.
pub(super) const SIGNIFICANT: usize = 15;
/// From here on, Power BI writes numbers that have no format of their own with an exponent.
pub(super) const HUGE: f64 = 1e15;
/// And below here.
pub(super) const TINY: f64 = 1e-4;
/// Decimals shown with a display unit, unless the author sets them.
pub(super) const UNIT_DECIMALS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// No format string: up to [`SIGNIFICANT`] digits.
    Unformatted,
    /// `G`, with its number of significant digits.
    General(usize),
    /// `X`, with its case and width.
    Hex {
        upper: bool,
        width: usize,
    },
    Custom,
}

/// A parsed number format.
#[derive(Clone, Debug)]
pub(super) struct NumberFormat {
    kind: Kind,
    /// For positive numbers, then negative ones and zero if they have their own. Never empty.
    sections: Vec<Section>,
}

impl NumberFormat {
    /// `grouped` asks for thousands separators where the format leaves that open.
    pub(super) fn parse(format: &str, grouped: bool, locale: &Locale) -> Self {
        let general = |kind| Self { kind, ..Self::custom(if grouped { "#,0" } else { "0" }) };
        if let Some([yes, no]) = locale.truth_words(format) {
            return Self::custom(&[yes, yes, no].map(quote).join(";"));
        }
        let format = match format.to_ascii_lowercase().as_str() {
            "" | "general" | "general number" => return general(Kind::Unformatted),
            "currency" => "C",
            "fixed" => "F",
            "standard" => "N",
            "percent" => "0.00%",
            "scientific" => "0.00E+00",
            name if super::date::standard_name(name).is_some() => return general(Kind::Unformatted),
            _ => format,
        };
        let Some((letter, precision)) = standard(format) else { return Self::custom(format) };
        let zeros = |default| "0".repeat(precision.unwrap_or(default));
        Self::custom(&match letter.to_ascii_uppercase() {
            'C' => {
                let currency = locale.currency();
                currency.pattern.replace('#', &format!("#,0.{}", zeros(currency.decimals)))
            }
            'D' if precision != Some(0) => zeros(1),
            'D' => "0".to_owned(),
            'E' => format!("0.{}{letter}+000", zeros(6)),
            'F' => format!("0.{}", zeros(2)),
            'N' => format!("#,0.{}", zeros(2)),
            'P' => format!("#,0.{} %", zeros(2)),
            'G' => return general(Kind::General(precision.filter(|count| *count > 0).unwrap_or(SIGNIFICANT))),
            'X' => return general(Kind::Hex { upper: letter == 'X', width: precision.unwrap_or(1) }),
            _ => return general(Kind::Unformatted),
        })
    }

    pub(super) fn is_general(&self) -> bool {
        matches!(self.kind, Kind::Unformatted | Kind::General(SIGNIFICANT))
    }

    fn custom(format: &str) -> Self {
        let tokens = scan(format);
        let sections = tokens.split(|token| *token == Token::Bare(';')).take(3).map(Section::parse).collect();
        Self { kind: Kind::Custom, sections }
    }

    /// The section that shows `number`.
    pub(super) fn section(&self, number: f64) -> &Section {
        let index = if number == 0.0 { 2 } else { usize::from(number < 0.0) };
        self.sections.get(index).unwrap_or(&self.sections[0])
    }

    pub(super) fn takes_units(&self, number: f64) -> bool {
        self.section(number).takes_units() && !matches!(self.kind, Kind::Hex { .. })
    }

    /// Whether `number` is shown with fewer decimals than a display unit would give it.
    pub(super) fn is_coarse(&self, number: f64) -> bool {
        if self.kind == Kind::Custom {
            self.section(number).decimals.max < UNIT_DECIMALS
        } else {
            number.fract() == 0.0
        }
    }

    /// Formats a finite number in a unit other than `Auto`. Unless `decimals` are set, they grow until `at_least`
    /// significant digits show.
    pub(super) fn write(
        &self,
        number: f64,
        unit: DisplayUnit,
        decimals: Option<usize>,
        at_least: usize,
        locale: &Locale,
    ) -> String {
        let section = self.section(number);
        let magnitude = number.abs() * section.scale;
        if !magnitude.is_finite() {
            return Self::parse("", false, locale).write(number, DisplayUnit::None, None, 0, locale);
        }
        let unit = if self.takes_units(number) { unit } else { DisplayUnit::None };
        // Nothing is nothing in any unit, so it reads "0" and not "0.0K".
        let (unit, decimals) =
            if number == 0.0 && unit != DisplayUnit::None { (DisplayUnit::None, Some(0)) } else { (unit, decimals) };
        let mut style =
            Style { separators: locale.separators(), min_decimals: 0, exponent: section.exponent, unit: "" };
        let digits = match self.kind {
            Kind::Hex { upper, width } if number.fract() == 0.0 && magnitude < HUGE => {
                let hex = format!("{}{:0width$x}", if number < 0.0 { "-" } else { "" }, magnitude as u64);
                return if upper { hex.to_ascii_uppercase() } else { hex };
            }
            kind if kind != Kind::Custom && unit == DisplayUnit::None && (decimals.is_none() || magnitude >= HUGE) => {
                let significant = if let Kind::General(count) = kind { count } else { SIGNIFICANT };
                let digits = Digits::of(magnitude).without_noise();
                let wanted = if at_least == 0 { significant } else { at_least.max(digits.whole_len() + UNIT_DECIMALS) };
                let digits = digits.round_to_significant(significant.min(wanted));
                if digits.whole_len() > significant || (magnitude < TINY && magnitude > 0.0) {
                    style.exponent = Some(Exponent::PLAIN);
                }
                digits
            }
            _ => {
                let at_least = if decimals.is_some() { 0 } else { at_least };
                let decimals = decimals.map_or_else(|| self.own_decimals(section, unit), Decimals::exactly);
                style.min_decimals = decimals.min;
                if unit != DisplayUnit::None && magnitude > HUGE && section.is_plain() {
                    style.exponent = Some(Exponent::PLAIN);
                }
                if style.exponent.is_some() {
                    Digits::of(magnitude).round_to_significant(at_least.max(decimals.max + 1))
                } else {
                    style.unit = locale.unit_suffix(unit);
                    let digits = Digits::of(magnitude / unit.size());
                    let needed = digits.decimals_for(at_least).min(SIGNIFICANT);
                    digits.round_to_decimals(decimals.max.max(needed))
                }
            }
        };
        let mut out = String::new();
        if number < 0.0 && self.sections.len() == 1 && !digits.is_zero() {
            out.push('-');
        }
        section.write(&mut out, digits, &style);
        out
    }

    fn own_decimals(&self, section: &Section, unit: DisplayUnit) -> Decimals {
        match self.kind {
            _ if unit == DisplayUnit::None => section.decimals,
            Kind::General(_) => Decimals::exactly(UNIT_DECIMALS),
            _ => Decimals { min: section.decimals.min.min(UNIT_DECIMALS), max: UNIT_DECIMALS },
        }
    }
}

/// Reads a standard format: a letter and up to two digits, such as `N2`.
fn standard(format: &str) -> Option<(char, Option<usize>)> {
    let precision = format.strip_prefix(|letter: char| letter.is_ascii_alphabetic())?;
    let is_standard = precision.len() <= 2 && precision.bytes().all(|byte| byte.is_ascii_digit());
    is_standard.then_some((format.chars().next()?, precision.parse().ok()))
}

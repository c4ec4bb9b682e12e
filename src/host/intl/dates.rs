//! Learns how a region writes dates, from samples.

use js_sys::Object;
use wasm_bindgen::prelude::*;

use super::{options, preferences};
use crate::format::Calendar;
use crate::format::locale::quote;

const HOUR: f64 = 3_600_000.0;
const DAY: f64 = 24.0 * HOUR;
/// Sunday 4 January 1970, 04:05:06. Every field has one digit, so padding shows.
const SAMPLE: f64 = 3.0 * DAY + 4.0 * HOUR + 306_000.0;

#[wasm_bindgen(js_namespace = Intl)]
extern "C" {
    type DateTimeFormat;

    #[wasm_bindgen(constructor, catch)]
    fn new(tags: Vec<String>, options: &Object) -> Result<DateTimeFormat, JsValue>;

    #[wasm_bindgen(method)]
    fn format(this: &DateTimeFormat, millis: f64) -> String;

    #[wasm_bindgen(method, js_name = formatToParts)]
    fn parts(this: &DateTimeFormat, millis: f64) -> Vec<Part>;
}

#[wasm_bindgen]
extern "C" {
    type Part;

    #[wasm_bindgen(method, getter, js_name = type)]
    fn kind(this: &Part) -> String;

    #[wasm_bindgen(method, getter)]
    fn value(this: &Part) -> String;
}

impl DateTimeFormat {
    /// The named field of a date, if it is a word and not a number.
    fn word(&self, kind: &str, millis: f64) -> Option<String> {
        let word = self.parts(millis).iter().find(|part| part.kind() == kind)?.value();
        word.parse::<u8>().is_err().then_some(word)
    }

    /// The format string that gives the same text.
    fn pattern(&self) -> String {
        let parts = self.parts(SAMPLE);
        let counts_to_12 = parts.iter().any(|part| part.kind() == "dayPeriod");
        let spell = |part: &Part| {
            let value = part.value();
            let letter = match part.kind().as_str() {
                "year" => return "yyyy".to_owned(),
                "weekday" => return "dddd".to_owned(),
                "dayPeriod" => return "tt".to_owned(),
                "month" if value.parse::<u8>().is_err() => return "MMMM".to_owned(),
                "month" => "M",
                "day" => "d",
                "hour" if counts_to_12 => "h",
                "hour" => "H",
                "minute" => "m",
                "second" => "s",
                _ => return quote(&value.replace('\u{202f}', " ")),
            };
            letter.repeat(value.len())
        };
        parts.iter().map(spell).collect()
    }

    /// The first of `marks` in the text, or else the first of them.
    fn separator(&self, marks: &[char]) -> char {
        let text = self.format(SAMPLE);
        let between_digits = text.trim_matches(|char: char| !char.is_ascii_digit());
        between_digits.chars().find(|char| marks.contains(char)).unwrap_or(marks[0])
    }
}

/// The names that `count` dates give, `step` apart.
fn names(count: u8, step: f64, name: &dyn Fn(f64) -> String) -> Vec<String> {
    (0..count).map(|index| name(SAMPLE + f64::from(index) * step)).collect()
}

pub(super) fn calendar(tag: &str) -> Option<Calendar> {
    let style = |members: &str| {
        let options = options(&format!(r#""calendar":"gregory","timeZone":"UTC",{members}"#))?;
        DateTimeFormat::new(preferences(tag), &options).ok()
    };
    let (short_date, long_date) = (style(r#""dateStyle":"short""#)?, style(r#""dateStyle":"full""#)?);
    let (month, short_month) = (style(r#""month":"long""#)?, style(r#""month":"short""#)?);
    let month_day = style(r#""month":"long","day":"numeric""#)?;
    let short_weekday = style(r#""weekday":"short""#)?;
    let short_time = style(r#""timeStyle":"short""#)?;
    let clock = style(r#""hour":"numeric","hour12":true"#)?;
    Some(Calendar {
        months: names(12, 31.0 * DAY, &|date| month.format(date)),
        short_months: names(12, 31.0 * DAY, &|date| short_month.format(date)),
        months_with_day: names(12, 31.0 * DAY, &|date| {
            month_day.word("month", date).unwrap_or_else(|| month.format(date))
        }),
        weekdays: names(7, DAY, &|date| long_date.word("weekday", date).unwrap_or_default()),
        short_weekdays: names(7, DAY, &|date| short_weekday.format(date)),
        day_halves: names(2, 12.0 * HOUR, &|date| clock.word("dayPeriod", date).unwrap_or_default()),
        date_separator: short_date.separator(&['/', '.', '-']),
        time_separator: short_time.separator(&[':', '.']),
        short_date: short_date.pattern(),
        long_date: long_date.pattern(),
        short_time: short_time.pattern(),
        long_time: style(r#""timeStyle":"medium""#)?.pattern(),
        month_day: month_day.pattern(),
        year_month: style(r#""month":"long","year":"numeric""#)?.pattern(),
        day_month_year: style(r#""dateStyle":"long""#)?.pattern(),
    })
}

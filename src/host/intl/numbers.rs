//! Learns how a region writes numbers, from samples.

use js_sys::Object;
use wasm_bindgen::prelude::*;

use super::{options, preferences};
use crate::format::locale::{Currency, Separators, quote};

/// `Intl` does not know which currency a country uses. Each of these codes starts with its country.
const CURRENCIES: &str = "AED ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EGP GBP HKD HUF IDR ILS INR ISK JPY KRW KZT MXN \
                          MYR NOK NZD PEN PHP PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";
const EURO_COUNTRIES: &str = "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK";

#[wasm_bindgen(js_namespace = Intl)]
extern "C" {
    type NumberFormat;

    #[wasm_bindgen(constructor, catch)]
    fn new(tags: Vec<String>, options: &Object) -> Result<NumberFormat, JsValue>;

    #[wasm_bindgen(method)]
    fn format(this: &NumberFormat, number: f64) -> String;
}

fn sampler(tag: &str, members: &str) -> Option<impl Fn(f64) -> String + use<>> {
    let format = NumberFormat::new(preferences(tag), &options(members)?).ok()?;
    // Many fonts lack the narrow no-break space.
    Some(move |number| format.format(number).replace('\u{202f}', "\u{a0}"))
}

pub(super) fn separators(tag: &str) -> Option<Separators> {
    let sample = sampler(tag, r#""useGrouping":true"#)?(1_234_567_890.5);
    let mut marks = sample.chars().rev().enumerate().filter(|(_, char)| !char.is_ascii_digit());
    let ((_, decimal), (last, group), (previous, _)) = (marks.next()?, marks.next()?, marks.next()?);
    Some(Separators { decimal, group, group_size: previous - last - 1 })
}

pub(super) fn currency(tag: &str) -> Option<Currency> {
    let country = tag.split('-').skip(1).find(|part| part.len() == 2).unwrap_or("?").to_ascii_uppercase();
    let own = CURRENCIES.split(' ').find(|code| code.starts_with(&country));
    // XXX shows the sign for an unspecified currency.
    let code = own.unwrap_or(if EURO_COUNTRIES.contains(&country) { "EUR" } else { "XXX" });
    let sample = sampler(tag, &format!(r#""style":"currency","currency":"{code}""#))?;
    let section = |amount| {
        let text = sample(amount);
        let (before, after) = text.split_once('1')?;
        Some(format!("{}#{}", quote(before), quote(after.rsplit('0').next()?)))
    };
    let pattern = format!("{};{}", section(1.0)?, section(-1.0)?);
    Some(Currency { pattern, decimals: sample(1.0).matches('0').count() })
}

/// `Intl` counts in ten thousands in these languages, and so has no words for the powers of a thousand.
const IN_THOUSANDS: [(&str, [&str; 4]); 5] = [
    ("ja", ["千", "百万", "十億", "兆"]),
    ("ko", ["천", "백만", "십억", "조"]),
    ("zh-TW", ["千", "百萬", "十億", "兆"]),
    ("zh-HK", ["千", "百萬", "十億", "兆"]),
    ("zh", ["千", "百万", "十亿", "万亿"]),
];

/// The region's abbreviations, or else its language's. None for English, which keeps Power BI's own.
pub(super) fn unit_suffixes(tag: &str) -> Option<[String; 4]> {
    let language = tag.split('-').next().filter(|language| *language != "en")?;
    if let Some((_, words)) = IN_THOUSANDS.iter().find(|(known, _)| [tag, language].contains(known)) {
        return Some(words.map(str::to_owned));
    }
    let suffix = |number: f64| {
        let from = |tag, display| {
            let sample = sampler(tag, &format!(r#""notation":"compact","compactDisplay":"{display}""#))?(number);
            let suffix = sample.strip_prefix("20").filter(|suffix| !suffix.contains('0'))?;
            Some(suffix.replace(' ', "\u{a0}"))
        };
        // Some languages abbreviate only from a million on. German has an abbreviation that `Intl` does not use.
        let german = || (language == "de" && number < 1e6).then(|| "\u{a0}Tsd.".to_owned());
        from(tag, "short").or_else(|| from(language, "short")).or_else(german).or_else(|| from(language, "long"))
    };
    Some([suffix(20e3)?, suffix(20e6)?, suffix(20e9)?, suffix(20e12)?])
}

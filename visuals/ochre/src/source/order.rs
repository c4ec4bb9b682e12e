//! Puts rows in the order of the Document order column.

use std::collections::BinaryHeap;

use ochre::data::Value;

/// Fewer rows than this may count up from the middle by chance.
const SHORTEST_CYCLE: usize = 4;

type Key = Vec<i64>;

/// The numbers of the rows in their order. Numbers, dates and numerals are sorted. Other texts, such as
/// month names, keep the host's order, which is the model's.
pub(super) fn sorted(values: &[Value]) -> Vec<usize> {
    let texts: Vec<String> = values.iter().map(|value| value.as_text().unwrap_or("").trim().to_lowercase()).collect();
    let Some(keys) = numbers(values, &texts).or_else(|| numerals(&texts)) else { return (0..values.len()).collect() };
    // A heap sorts with a tenth of the code.
    let rows: BinaryHeap<(Key, usize)> = keys.into_iter().zip(0..).collect();
    rows.into_sorted_vec().into_iter().map(|(_, row)| row).collect()
}

/// A key for each value, if all are numbers or dates. A blank comes first.
fn numbers(values: &[Value], texts: &[String]) -> Option<Vec<Key>> {
    // In an outline "1.11" follows "1.2". No outline has a sign, or a zero that leads decimals.
    let is_fraction = |text: &String| text.starts_with('-') || text.trim_end_matches('0').contains(".0");
    let has_fractions = texts.iter().any(is_fraction);
    let key = |(value, text): (&Value, &String)| match value {
        Value::Number(number) if !number.is_nan() => Some(number_key(*number)),
        Value::Date(date) => Some(vec![date.wall_millis()]),
        _ if text.is_empty() => Some(Vec::new()),
        _ if text.contains('.') && (!has_fractions || is_date(text)) => None,
        _ => ochre::parse_number(text).map(number_key),
    };
    values.iter().zip(texts).map(key).collect()
}

/// Keys that put 2 before 10, unless the model seems to have chosen an order of its own.
fn numerals(texts: &[String]) -> Option<Vec<Key>> {
    let keys: Vec<Key> = texts.iter().map(|text| natural_key(text)).collect();
    if texts.is_sorted() {
        return Some(keys);
    }
    let stem = |text: &str| text.chars().filter(|letter| letter.is_alphabetic()).collect::<String>();
    let first = stem(texts.iter().find(|text| !text.is_empty())?);
    let is_numeral = |text: &String| text.is_empty() || (stem(text) == first && !is_date(text));
    // As the weeks 51, 52, 1 and 2 do.
    let falls = keys.windows(2).filter(|pair| pair[0] > pair[1]).count();
    let wraps_round = keys.len() >= SHORTEST_CYCLE && falls == 1 && keys.last() < keys.first();
    (texts.iter().all(is_numeral) && !wraps_round).then_some(keys)
}

/// The bits of a positive number rise with it.
fn number_key(number: f64) -> Key {
    vec![number.abs().to_bits().cast_signed() * if number < 0.0 { -1 } else { 1 }]
}

/// A number for each run of digits, and a larger one for each other character.
fn natural_key(text: &str) -> Key {
    const LETTERS_FROM: i64 = 1 << 59;
    let mut key = Key::new();
    for letter in text.chars() {
        match (letter.to_digit(10), key.last_mut().filter(|last| **last < LETTERS_FROM)) {
            (Some(digit), Some(number)) => *number = *number * 10 + i64::from(digit),
            (Some(digit), None) => key.push(digit.into()),
            (None, _) => key.push(LETTERS_FROM + i64::from(u32::from(letter))),
        }
    }
    key
}

/// Whether it has several numbers of which one is a year, or three of which one has a zero in front.
fn is_date(text: &str) -> bool {
    let parts = || text.split(|letter: char| !letter.is_ascii_digit()).filter(|part| !part.is_empty());
    let is_year = |part: &str| part.len() == 4 && (part.starts_with("19") || part.starts_with("20"));
    let count = parts().count();
    count > 1 && parts().any(|part| is_year(part) || (count == 3 && part.len() == 2 && part.starts_with('0')))
}

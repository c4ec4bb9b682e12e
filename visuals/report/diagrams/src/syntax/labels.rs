//! Turns a label as typed into the lines of text that show.

/// The layout would read these as markup, so characters for private use stand in for them until the
/// SVG is written.
const MASKS: [(char, char); 4] = [('<', '\u{e000}'), ('>', '\u{e001}'), ('&', '\u{e002}'), ('*', '\u{e003}')];
/// Tags that only change the look of their text, which a diagram shows plain.
const PLAIN_TAGS: [&str; 13] =
    ["b", "big", "center", "code", "div", "em", "font", "i", "p", "small", "span", "strong", "u"];
const ENTITIES: [(&str, char); 6] =
    [("amp", '&'), ("gt", '>'), ("lt", '<'), ("nbsp", ' '), ("quot", '"'), ("apos", '\'')];
/// The characters in a line of a label that wraps.
const LINE: usize = 28;

pub fn unmasked(letter: char) -> char {
    MASKS.iter().find(|(_, mask)| *mask == letter).map_or(letter, |(sign, _)| *sign)
}

pub(super) fn masked(text: &str) -> String {
    text.chars()
        .map(|letter| MASKS.iter().find(|(sign, _)| *sign == letter).map_or(letter, |(_, mask)| *mask))
        .collect()
}

pub(super) fn label(typed: &str) -> String {
    let within = |text: &str, mark: char| {
        text.strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.contains(mark)).map(str::to_owned)
    };
    let typed = within(typed.trim(), '"').unwrap_or_else(|| typed.trim().to_owned());
    let typed = within(&typed, '`').map_or(typed, |markdown| markdown.replace('*', "")).replace("\\n", "\n");
    let (mut text, mut rest) = (String::new(), typed.as_str());
    while let Some(letter) = rest.chars().next() {
        let (length, shown) = tag(rest).or_else(|| entity(rest)).unwrap_or((letter.len_utf8(), Some(letter)));
        text.extend(shown);
        rest = &rest[length..];
    }
    // No font of icons is at hand.
    let is_icon = |word: &&str| word.starts_with("fa") && word.contains(":fa-");
    let lines = text
        .trim()
        .lines()
        .map(|line| line.split_whitespace().filter(|word| !is_icon(word)).collect::<Vec<_>>().join(" "));
    masked(&lines.collect::<Vec<_>>().join("\n"))
}

/// A label whose long lines are broken at spaces.
pub(super) fn wrapped(typed: &str) -> String {
    let mut text = String::new();
    for line in label(typed).lines() {
        let mut width = 0;
        for word in line.split(' ') {
            let length = word.chars().count();
            let starts_line = width == 0 || width + length > LINE;
            text.extend([if starts_line { "\n" } else { " " }, word]);
            width = if starts_line { 0 } else { width } + length + 1;
        }
    }
    text.trim_start().to_owned()
}

/// The length of the tag that `text` begins with, and what shows in its place.
fn tag(text: &str) -> Option<(usize, Option<char>)> {
    let (inside, _) = text.strip_prefix('<')?.split_once('>')?;
    let name = inside.trim_start_matches('/').split([' ', '/']).next()?.to_ascii_lowercase();
    (name == "br" || PLAIN_TAGS.contains(&name.as_str()))
        .then(|| (inside.len() + "<>".len(), (name == "br").then_some('\n')))
}

/// The same for `#quot;`, `#9829;` and their forms in HTML.
fn entity(text: &str) -> Option<(usize, Option<char>)> {
    let after = text.strip_prefix("&#").or_else(|| text.strip_prefix(['#', '&']))?;
    let name = &after[..after.bytes().take(8).position(|byte| byte == b';')?];
    let named = ENTITIES.iter().find(|(own, _)| *own == name).map(|(_, sign)| *sign);
    Some((text.len() - after.len() + name.len() + 1, Some(named.or_else(|| char::from_u32(name.parse().ok()?))?)))
}

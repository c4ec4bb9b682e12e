//! Tells an edited text from another document.

/// Words of a longer text than this are left out, to keep an update quick.
const MAX_WORDS: usize = 60_000;
/// With fewer headings than this, a changed one says little.
const TELLING_HEADINGS: usize = 3;

/// Whether `new` is `old` with edits or other figures, so that a reader should keep their place.
///
/// At least half of the shorter text's phrases must be in the other one, and half of its headings.
/// Digits do not count. One text may be just the start of the other, as it is while rows load.
pub fn is_same_document(old: &str, new: &str) -> bool {
    let headings = [old, new].map(headings);
    let has_headings = headings.iter().all(|found| found.len() >= TELLING_HEADINGS);
    share_half([old, new].map(phrases)) && (!has_headings || share_half(headings))
}

/// The one of `titles` that is `title`, perhaps with other figures in it. There is none if several could be.
pub fn same_heading(title: &str, titles: &[String]) -> Option<usize> {
    let only = |is_it: &dyn Fn(&str) -> bool| {
        let mut found = (0..titles.len()).filter(|at| is_it(&titles[*at]));
        found.next().filter(|_| found.next().is_none())
    };
    // Letters that touch a figure are its unit, as in 1.2M.
    let name = |text: &str| {
        let words = text.split(|letter: char| !letter.is_alphanumeric());
        words.filter(|word| !word.contains(char::is_numeric)).collect::<String>()
    };
    let wanted = name(title);
    only(&|own| own == title).or_else(|| only(&|own| !wanted.is_empty() && name(own) == wanted))
}

/// A hash of each three words in a row.
fn phrases(text: &str) -> Vec<u32> {
    let words: Vec<_> = words(text).take(MAX_WORDS).collect();
    words.windows(3).map(|three| three.iter().copied().fold(0, mix)).collect()
}

fn headings(text: &str) -> Vec<u32> {
    let titles = text.lines().filter(|line| line.starts_with('#') && line.trim_start_matches('#').starts_with(' '));
    titles.take(MAX_WORDS).map(|title| words(title).fold(0, mix)).collect()
}

/// A hash of each word. In scripts without spaces, each sign is a word.
fn words(text: &str) -> impl Iterator<Item = u32> {
    let runs = text
        .split(|letter: char| !letter.is_alphabetic())
        .flat_map(|run| run.split_inclusive(|letter| letter >= '\u{2e80}'));
    runs.filter(|word| !word.is_empty()).map(|word| word.bytes().map(u32::from).fold(0, mix))
}

fn mix(hash: u32, part: u32) -> u32 {
    (hash.rotate_left(5) ^ part).wrapping_mul(0x9e37_79b9)
}

fn share_half([mut one, mut other]: [Vec<u32>; 2]) -> bool {
    one.sort_unstable();
    other.sort_unstable();
    let (mut shared, mut rest) = (0, other.iter().peekable());
    for item in &one {
        while rest.next_if(|next| *next < item).is_some() {}
        shared += usize::from(rest.next_if_eq(&item).is_some());
    }
    shared * 2 >= one.len().min(other.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(topic: &str, sentence: &str, figure: usize) -> String {
        (0..20)
            .map(|part| [format!("## {topic} {part}\n\n"), format!("{sentence} {}.\n\n", part * figure)].concat())
            .collect()
    }

    #[test]
    fn edits_figures_and_further_rows_leave_it_the_same_document() {
        let old = report("Shop", "The shop sold goods this year to the value of", 7);
        assert!(is_same_document(&old, &report("Shop", "The shop sold goods this year to the value of", 1300)));
        assert!(is_same_document(&old, &format!("# A new title\n\nAnd a new opening line.\n\n{old}")));
        assert!(is_same_document(&old, &old[..200]) && is_same_document(&old[..200], &old));
    }

    #[test]
    fn a_heading_is_known_by_its_name_whatever_its_figures() {
        let titles = ["Drama $3.1bn", "Horror $840M", "Part 1", "Part 2", "2024"].map(str::to_owned);
        let found = ["Horror $1.2bn", "Part 2", "Part 3", "2023", "Musical"].map(|title| same_heading(title, &titles));
        assert_eq!(found, [Some(1), Some(3), None, None, None]);
    }

    #[test]
    fn other_words_or_other_headings_make_another_document() {
        let old = report("Shop", "The shop sold goods this year to the value of", 7);
        assert!(!is_same_document(&old, &report("Shop", "Nobody has yet counted what the storm cost in", 7)));
        assert!(!is_same_document(&old, &report("Depot", "The shop sold goods this year to the value of", 7)));
        assert!(!is_same_document(&"今年的销售额增长了很多".repeat(9), &"仓库在暴风雨中受损严重".repeat(9)));
    }
}

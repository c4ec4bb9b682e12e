//! Shortens a label, and keeps the part that tells it from its neighbours.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

const ELLIPSIS: char = '…';
/// Fewer letters than this name nothing. An ideograph counts as two.
const FEWEST_LETTERS: usize = 3;

/// `label` if it `fits`, or else as much of it as does, with an ellipsis for each part left out.
///
/// The parts in which it differs from the labels `among` which it is shown stay, so "Regional service
/// centre no. 17" may become "Regional…17". The result is empty where only a letter or two would fit.
/// The cost grows with `among`, so pass the labels near the view and not a whole column.
///
/// ```
/// let centres = ["Regional service centre no. 17".to_owned(), "Regional service centre no. 18".to_owned()];
/// let fits = |text: &str| text.chars().count() <= 12;
/// assert_eq!(ochre::plot::shorten(&centres[0], &centres, &fits), "Regional…17");
/// assert_eq!(ochre::plot::shorten(&centres[0], &[], &fits), "Regional se…");
/// ```
pub fn shorten(label: &str, among: &[String], fits: &dyn Fn(&str) -> bool) -> String {
    if fits(label) {
        return label.to_owned();
    }
    let letters: Vec<&str> = label.graphemes(true).collect();
    let mut draft = Draft { kept: vec![false; letters.len()], letters, fits };
    let mut differences = draft.differences(label, &mut among.iter());
    let start = draft.keep_start_of(0..draft.letters.len());
    if differences.iter().any(|difference| difference.end > start) {
        // Its start need tell it only from labels that begin alike, or that have the word which it now keeps.
        let word = draft.letters[draft.run(differences[0].start, Draft::is_in_word)].concat();
        let is_rival = |other: &&String| other.contains(&word) || shared_start(label, other) >= FEWEST_LETTERS;
        let last = differences.swap_remove(0);
        differences = draft.differences(label, &mut among.iter().filter(is_rival));
        if differences.first() != Some(&last) {
            differences.insert(0, last);
        }
        draft.kept.fill(false);
        draft.keep_around(&differences);
    }
    let is_kept = |difference: &Range<usize>| draft.kept[difference.clone()].iter().all(|kept| *kept);
    let shows_a_number = differences.iter().any(|difference| is_kept(difference) && draft.is_digit(difference.start));
    if !shows_a_number && draft.weight() < FEWEST_LETTERS {
        // Its start says more than scraps would.
        draft.kept.fill(false);
        draft.kept[..start].fill(true);
    }
    if shows_a_number || draft.weight() >= FEWEST_LETTERS { draft.text() } else { String::new() }
}

/// How many bytes both start with.
fn shared_start(one: &str, other: &str) -> usize {
    one.bytes().zip(other.bytes()).take_while(|(own, theirs)| own == theirs).count()
}

/// The first byte of `label` that tells it from `other`. Against a word, a dash or a bracket tells a
/// reader nothing, so the word after it stands in.
fn telling_place(label: &str, other: &str) -> usize {
    let at = shared_start(label, other);
    let faces_a_word = other.get(at..).is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
    at + label.get(at..).filter(|_| faces_a_word).and_then(|rest| rest.find(char::is_alphanumeric)).unwrap_or(0)
}

/// A label, and which of its letters are kept so far. What is kept always fits.
struct Draft<'a> {
    letters: Vec<&'a str>,
    kept: Vec<bool>,
    fits: &'a dyn Fn(&str) -> bool,
}

impl Draft<'_> {
    fn is_digit(&self, at: usize) -> bool {
        self.letters[at].starts_with(|letter: char| letter.is_ascii_digit())
    }

    fn is_in_word(&self, at: usize) -> bool {
        self.letters[at].starts_with(char::is_alphanumeric)
    }

    /// The letters around `at` that are all of one `kind`.
    fn run(&self, at: usize, kind: fn(&Self, usize) -> bool) -> Range<usize> {
        if !kind(self, at) {
            return at..at + 1;
        }
        let start = (0..at).rfind(|&before| !kind(self, before)).map_or(0, |before| before + 1);
        start..(at..self.letters.len()).find(|&after| !kind(self, after)).unwrap_or(self.letters.len())
    }

    /// Where the label parts from each of the others, last first: a letter, or a whole number.
    fn differences(&self, label: &str, among: &mut dyn Iterator<Item = &String>) -> Vec<Range<usize>> {
        let mut parts_at = vec![false; label.len() + 1];
        for other in among.filter(|other| *other != label) {
            // A label that another continues differs in how it ends.
            parts_at[telling_place(label, other).min(label.len().saturating_sub(1))] = true;
        }
        let (mut differences, mut end) = (Vec::new(), label.len());
        for (at, letter) in self.letters.iter().enumerate().rev() {
            if parts_at[end - letter.len()..end].contains(&true) {
                // A space shows nothing, so the word that it leads to stands in for it.
                let at = (at..self.letters.len()).find(|&at| !self.letters[at].trim().is_empty()).unwrap_or(at);
                differences.push(self.run(at, Self::is_digit));
            }
            end -= letter.len();
        }
        differences.dedup();
        differences
    }

    /// Keeps the differences, then the first letters, the words around the differences and the start.
    fn keep_around(&mut self, differences: &[Range<usize>]) {
        let len = self.letters.len();
        for difference in differences {
            // Long numbers that follow one another differ at their ends.
            let _ = (difference.start..difference.end).any(|from| self.keep(from..difference.end));
        }
        for difference in differences {
            let word = self.run(difference.start, Self::is_in_word);
            let _ = self.keep(word.clone())
                || self.keep(word.start..(word.start + FEWEST_LETTERS + 1).clamp(difference.end, word.end))
                || self.keep(word.start..difference.end)
                || self.keep(difference.start..(difference.start + FEWEST_LETTERS).min(word.end));
        }
        // The start yields to whole words where it would only be a stub.
        self.keep(0..FEWEST_LETTERS.min(len));
        let before = self.kept.clone();
        let start = self.keep_start_of(0..len);
        if let Some(space) = (FEWEST_LETTERS..(start + 1).min(len)).rfind(|&at| self.letters[at] == " ") {
            self.kept = before;
            self.keep(0..space);
        } else if start < FEWEST_LETTERS {
            self.kept = before;
        }
        if let Some(last) = differences.first().filter(|last| self.kept[last.end - 1])
            && !self.keep(last.end..len)
        {
            self.keep_start_of(last.end..self.run(last.end - 1, Self::is_in_word).end);
        }
    }

    /// Adds all of `letters`, or none if they do not fit.
    fn keep(&mut self, letters: Range<usize>) -> bool {
        let before = self.kept.clone();
        self.kept[letters].fill(true);
        let fits = (self.fits)(&self.text());
        if !fits {
            self.kept = before;
        }
        fits
    }

    /// Adds as many of `letters` as fit, and returns where they end.
    fn keep_start_of(&mut self, letters: Range<usize>) -> usize {
        let (mut kept, mut most) = (letters.start, letters.end);
        while kept < most {
            let middle = (kept + most).div_ceil(2);
            if self.keep(letters.start..middle) { kept = middle } else { most = middle - 1 }
        }
        kept
    }

    fn weight(&self) -> usize {
        let kept = self.letters.iter().zip(&self.kept).filter(|(letter, kept)| **kept && !letter.trim().is_empty());
        kept.map(|(letter, _)| 1 + usize::from(letter.starts_with(|first| first >= '\u{2E80}'))).sum()
    }

    fn text(&self) -> String {
        let (mut text, mut in_gap) = (String::new(), false);
        for (letter, &kept) in self.letters.iter().zip(&self.kept) {
            if kept && !(in_gap && *letter == " ") {
                text.push_str(letter);
                in_gap = false;
            } else if !in_gap {
                text.truncate(text.trim_end().len());
                text.push(ELLIPSIS);
                in_gap = true;
            }
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shortened(labels: &[&str], room: usize) -> Vec<String> {
        let among: Vec<String> = labels.iter().map(|label| (*label).to_owned()).collect();
        labels.iter().map(|label| shorten(label, &among, &|text| text.graphemes(true).count() <= room)).collect()
    }

    #[test]
    fn labels_that_differ_early_lose_their_ends() {
        assert_eq!(shortened(&["Central African Republic", "Chad"], 10), ["Central A…", "Chad"]);
        assert_eq!(shortened(&["ab👨‍👩‍👧cdef"], 4), ["ab👨‍👩‍👧…"]);
    }

    #[test]
    fn the_part_that_differs_stays_wherever_it_is() {
        let centres = ["Regional service centre no. 1", "Regional service centre no. 17"];
        assert_eq!(shortened(&centres, 14), ["Regional…1", "Regional…17"]);
        assert_eq!(shortened(&centres, 3), ["…1", "…17"]);
        let middles = ["Cost of goods North before tax", "Cost of goods South before tax"];
        assert_eq!(shortened(&middles, 12), ["Cost…North…", "Cost…South…"]);
        let both =
            ["North service centre 1", "North service centre 2", "South service centre 1", "South service centre 2"];
        assert_eq!(shortened(&both, 9), ["North…1", "North…2", "South…1", "South…2"]);
        assert_eq!(shortened(&["United States", "United Kingdom", "China"], 7), ["…States", "…Kingd…", "China"]);
        assert_eq!(shortened(&["SKU000000000017", "SKU000000000018"], 6), ["…00017", "…00018"]);
    }

    #[test]
    fn a_dash_is_kept_only_against_another_sign() {
        let birds = ["Unknown bird - large", "Unknown bird - medium", "Unknown bird or bat"];
        assert_eq!(shortened(&birds, 14)[..2], ["Unknown…large", "Unknown…medium"]);
        assert_eq!(shortened(&["Net sales + tax", "Net sales - tax"], 9), ["Net…+ tax", "Net…- tax"]);
    }

    #[test]
    fn a_number_that_differs_is_not_cut_short() {
        assert_eq!(shortened(&["Service centre 1700", "Service centre 2800"], 18), ["Service…1700", "Service…2800"]);
    }

    #[test]
    fn a_letter_or_two_are_not_worth_showing() {
        assert_eq!(shortened(&["India", "Iraq"], 3), ["", ""]);
        assert_eq!(shortened(&["内蒙古自治区"], 3), ["内蒙…"]);
        assert_eq!(shorten("", &["a".to_owned()], &|_| false), "");
    }

    #[test]
    fn labels_made_from_one_pattern_fit_and_stay_apart() {
        let mut random = fastrand::Rng::with_seed(13);
        let words = ["Regional", "service", "centre", "of", "Überseehafen", "no.", "(net)"];
        let names = ["North", "Northeast", "South", "Ålesund", "Aachen", "Zug"];
        for _ in 0..150 {
            let mut phrase = |most| (0..random.usize(..=most)).map(|_| words[random.usize(..7)]).collect::<Vec<_>>();
            let (before, after) = (phrase(5).join(" "), phrase(3).join(" "));
            let parts: Vec<String> = match random.u32(..2000) {
                first @ ..1000 => (first..first + 20).map(|number| number.to_string()).collect(),
                _ => names.map(str::to_owned).into(),
            };
            let labels: Vec<String> =
                parts.iter().map(|part| format!("{before} {part} {after}").trim().into()).collect();
            let room = random.usize(8..30);
            let short = shortened(&labels.iter().map(String::as_str).collect::<Vec<_>>(), room);
            for (index, text) in short.iter().enumerate() {
                assert!(!text.is_empty() && text.chars().count() <= room, "{text} in {room}");
                assert!(!short[..index].contains(text), "{short:?} from {labels:?}");
            }
        }
    }
}

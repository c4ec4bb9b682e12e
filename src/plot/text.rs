//! Measures, shortens and wraps labels.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use unicode_segmentation::UnicodeSegmentation;

use super::shorten::shorten;

/// No label has room for more characters, and a cell can hold 32,766.
const LONGEST_LABEL: usize = 240;
/// Widths kept for each font, so that memory stays level however many labels pass by.
const REMEMBERED: usize = 1024;
const REMEMBERED_FONTS: usize = 16;

/// A typeface at one size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Font {
    /// A CSS font family list.
    pub family: Rc<str>,
    /// In CSS pixels.
    pub size: f64,
    /// Whether it is semibold.
    pub bold: bool,
    /// Whether it is italic.
    pub italic: bool,
}

impl Font {
    /// The height of one line, in CSS pixels.
    pub fn line_height(&self) -> f64 {
        (self.size * 1.25).ceil()
    }
}

/// The platform's text measurement, without kerning.
pub trait MeasureText {
    /// The width of `text`, in CSS pixels.
    fn width(&self, text: &str, font: &Font) -> f64;
}

/// Every letter is half as wide as the font is high.
pub(super) struct Monospace;

impl MeasureText for Monospace {
    fn width(&self, text: &str, font: &Font) -> f64 {
        text.graphemes(true).count() as f64 * font.size / 2.0
    }
}

/// Hands out typefaces that remember what they have measured.
pub struct Typesetter {
    platform: Rc<dyn MeasureText>,
    faces: RefCell<Vec<Rc<Face>>>,
}

impl Typesetter {
    /// A typesetter that asks `platform` for what it has not measured before.
    pub fn new(platform: Rc<dyn MeasureText>) -> Self {
        Self { platform, faces: RefCell::default() }
    }

    /// The face of a font.
    pub fn face(&self, font: Font) -> Rc<Face> {
        let mut faces = self.faces.borrow_mut();
        if let Some(face) = faces.iter().find(|face| face.font == font) {
            return Rc::clone(face);
        }
        if faces.len() == REMEMBERED_FONTS {
            faces.clear();
        }
        let face = Rc::new(Face {
            font,
            platform: Rc::clone(&self.platform),
            letters: RefCell::default(),
            runs: RefCell::default(),
        });
        faces.push(Rc::clone(&face));
        face
    }
}

/// Measures, shortens and wraps text in one font.
pub struct Face {
    /// The font.
    pub font: Font,
    platform: Rc<dyn MeasureText>,
    /// By code point; NaN until measured.
    letters: RefCell<Vec<f64>>,
    runs: RefCell<HashMap<String, f64>>,
}

impl Face {
    /// The height of one line, in CSS pixels.
    pub fn line_height(&self) -> f64 {
        self.font.line_height()
    }

    /// The width of `text`, in CSS pixels.
    ///
    /// Latin, Greek and Cyrillic text is as wide as its letters together, so that a new label
    /// costs no call to the platform. Other scripts join and combine, and are measured whole.
    pub fn width(&self, text: &str) -> f64 {
        if !text.chars().all(stands_alone) {
            return self.run_width(text);
        }
        let mut letters = self.letters.borrow_mut();
        let widths = text.chars().map(|letter| {
            let code = letter as usize;
            if letters.len() <= code {
                letters.resize(code + 1, f64::NAN);
            }
            if letters[code].is_nan() {
                let mut bytes = [0; 4];
                letters[code] = self.platform.width(letter.encode_utf8(&mut bytes), &self.font);
            }
            letters[code]
        });
        widths.sum()
    }

    fn run_width(&self, text: &str) -> f64 {
        let mut runs = self.runs.borrow_mut();
        if let Some(&width) = runs.get(text) {
            return width;
        }
        if runs.len() == REMEMBERED {
            runs.clear();
        }
        let width = self.platform.width(text, &self.font);
        runs.insert(text.to_owned(), width);
        width
    }

    /// The width of the widest of `texts`.
    pub fn widest<T: AsRef<str>>(&self, texts: impl IntoIterator<Item = T>) -> f64 {
        let widths = texts.into_iter().map(|text| self.width(text.as_ref()));
        widths.fold(0.0, f64::max)
    }

    /// `text`, or its start and an ellipsis, or nothing where only a letter or two would fit.
    pub fn shorten(&self, text: &str, width: f64) -> String {
        self.shorten_among(text, &[], width)
    }

    /// The same, keeping the parts in which it differs from the labels `among` which it is shown.
    pub fn shorten_among(&self, text: &str, among: &[String], width: f64) -> String {
        shorten(text, among, &|short| self.width(short) <= width)
    }

    /// Breaks `text` into at most `most` lines, shortened as by [`Face::shorten_among`] if that is not enough.
    pub fn wrap(&self, text: &str, among: &[String], width: f64, most: usize) -> Vec<String> {
        let short = shorten(text, among, &|short| self.lines_needed(short, width, most).is_some());
        self.break_lines(&short, width, most).into_iter().filter(|line| !line.is_empty()).map(str::to_owned).collect()
    }

    /// The lines that `text` wraps into, unless any of it would be lost.
    pub fn lines_needed(&self, text: &str, width: f64, most: usize) -> Option<usize> {
        let lines = self.break_lines(text, width, most);
        (self.widest(&lines) <= width).then_some(lines.len())
    }

    fn break_lines<'a>(&self, mut text: &'a str, width: f64, most: usize) -> Vec<&'a str> {
        let mut lines = Vec::new();
        while lines.len() + 1 < most && self.width(text) > width {
            let fits = |&at: &usize| self.width(text[..at].trim_end()) <= width;
            let Some(at) = break_points(text).take_while(fits).last() else {
                break;
            };
            lines.push(text[..at].trim_end());
            text = &text[at..];
        }
        lines.push(text);
        lines
    }
}

fn stands_alone(letter: char) -> bool {
    matches!(letter, ' '..='\u{2FF}' | '\u{370}'..='\u{482}' | '…' | '–' | '\u{202F}' | '€')
}

/// After a space, ellipsis, hyphen or slash between words, and between Chinese or Japanese characters.
fn break_points(text: &str) -> impl Iterator<Item = usize> {
    let ideograph = |letter| matches!(letter, '\u{3041}'..='\u{3096}' | '\u{30A1}'..='\u{9FFF}');
    let pairs = text.chars().zip(text.char_indices().skip(1));
    pairs.filter_map(move |(before, (at, after))| {
        let between_words = matches!(before, ' ' | '…') || (matches!(before, '-' | '/') && after.is_alphabetic());
        (after != ' ' && (between_words || (ideograph(before) && ideograph(after)))).then_some(at)
    })
}

/// One line of bounded length, from any text.
pub fn one_line(text: &str) -> String {
    let letters = text.trim().chars().take(LONGEST_LABEL);
    letters.map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// Whether the first letter belongs to a script that runs from right to left.
#[cfg(any(test, target_arch = "wasm32"))]
pub(super) fn runs_right_to_left(text: &str) -> bool {
    text.chars().find(|letter| letter.is_alphabetic()).is_some_and(crate::direction::is_right_to_left)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every letter is ten pixels wide.
    fn face() -> Rc<Face> {
        Typesetter::new(Rc::new(Monospace)).face(Font { family: "any".into(), size: 20.0, bold: false, italic: false })
    }

    #[test]
    fn shortening_keeps_whole_emoji() {
        assert_eq!(face().shorten("ab👨‍👩‍👧cdef", 40.0), "ab👨‍👩‍👧…");
        assert_eq!(face().shorten("abcd", 40.0), "abcd");
        assert_eq!(face().shorten("abcd", 15.0), "");
    }

    #[test]
    fn lines_break_between_words_and_between_ideographs() {
        assert_eq!(face().wrap("North Rhine-Westphalia", &[], 70.0, 3), ["North", "Rhine-", "Westph…"]);
        assert_eq!(face().wrap("内蒙古自治区", &[], 40.0, 2), ["内蒙古自", "治区"]);
        assert_eq!(face().lines_needed("2024-01-05", 60.0, 3), None);
    }

    #[test]
    fn direction_follows_the_first_letter() {
        assert!(runs_right_to_left("12 القاهرة (EG)"));
        assert!(!runs_right_to_left("Cairo القاهرة"));
    }
}

//! Seeded noise for each parser: nothing panics, nothing is lost, and nothing runs away.

use fastrand::Rng;

use super::{page, parse};
use crate::markdown::placeholder::split_placeholders;
use crate::markdown::strings::escaped;
use crate::markdown::{OWN, code};

const LANGUAGES: [&str; 9] = ["dax", "m", "sql", "json", "yaml", "python", "ts", "rust", "sh"];
const CODE: &str = r##"" ' ` """ \ # #" r#" "# // /* */ -- [ ] { } ${ $ : - , ( ! if a 1 . é 😄 < &"##;
const PLACEHOLDERS: &str = "{{ }} { } ( ) sum top count Sales Region é 😄";
const MARKUP: &str = "<div> </div> <table> <td> </table> <li> <h1> </h2> <a href= name= id= \" ' > < <!-- --> </a> <b> \
    <img <picture> <source srcset= <script> & &# &amp; # - > ``` chart [^a] [^a]: [x] ]( ) ![ * _ ~ | -|- {{ }} :x: \
    www. http:// a@b.c mailto: é ש \0 \r";

/// `count` texts, each of pieces from the space-separated `alphabet` and of white space.
fn noise(alphabet: &str, count: u64) -> impl Iterator<Item = String> {
    let pieces: Vec<_> = alphabet.split(' ').chain([" ", " ", "\n", "\n", "\n\n"]).collect();
    (0..count).map(move |seed| {
        let mut rng = Rng::with_seed(seed);
        (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
    })
}

/// Each piece many times over. Work that grew with the square of the length would stall on these.
fn floods(alphabet: &str) -> impl Iterator<Item = String> {
    alphabet.split(' ').map(|piece| piece.repeat(20_000 / piece.len()))
}

#[test]
fn colouring_changes_no_character_of_the_code() {
    for text in noise(CODE, 600).chain(floods(CODE)) {
        for language in LANGUAGES {
            let html = code::colour(language, &text).unwrap().replace("</span>", "");
            let start = format!("<{OWN}");
            let plain: String =
                html.split(&start).map(|piece| piece.split_once('>').map_or(piece, |(_, rest)| rest)).collect();
            assert!(plain == escaped(&text), "{language}: {text:?}");
        }
    }
}

#[test]
fn the_pieces_around_placeholders_add_up_to_the_text() {
    for text in noise(PLACEHOLDERS, 3000).chain(floods(PLACEHOLDERS)) {
        let mut whole = String::new();
        for (plain, inside) in split_placeholders(&text) {
            whole.push_str(plain);
            whole.extend(inside.into_iter().flat_map(|inside| ["{{", inside, "}}"]));
        }
        assert_eq!(whole, text);
    }
}

#[test]
fn any_markup_gives_a_page_without_script() {
    for text in noise(MARKUP, 2000) {
        let html = page(&text);
        assert!(!html.contains("<script") && !html.contains(OWN), "{text:?}");
    }
}

#[test]
fn floods_of_markup_give_pages_of_a_size_in_proportion() {
    for text in
        floods(MARKUP).chain(["<a b=\"<a c\" ", "www._", "http://a*b*", "# a\n", "a@"].map(|piece| piece.repeat(4000)))
    {
        let size: usize = parse(&text).sections.iter().map(crate::markdown::Section::weight).sum();
        assert!(size < 40 * text.len(), "{:?}", text.chars().take(20).collect::<String>());
    }
}

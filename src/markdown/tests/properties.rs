//! Seeded noise for each parser: nothing panics, nothing is lost, and nothing runs away.

#[path = "../../../tests/support/noise.rs"]
mod noise;

use noise::{floods, noise};

use super::{page, parse};
use crate::markdown::slots::split_placeholders;
use crate::markdown::{Block, code};

const LANGUAGES: [&str; 12] = ["dax", "m", "sql", "json", "yaml", "python", "ts", "rust", "sh", "ps1", "tmdl", "cs"];
const CODE: &str = r##"" ' ` """ \ # #" r#" "# // /* */ -- [ ] { } ${ $ : - , ( ! if a 1 . é 😄 < & <# #> @" is"##;
const PLACEHOLDERS: &str = "{{ }} { } ( ) sum top count Sales Region é 😄";
const MARKUP: &str = "<div> </div> <table> <td> </table> <li> <h1> </h2> <a href= name= id= \" ' > < <!-- --> </a> <b> \
    <img <picture> <source srcset= <script> & &# &amp; # - > ``` chart [^a] [^a]: [x] ]( ) ![ * _ ~ | -|- {{ }} :x: \
    www. http:// a@b.c mailto: $ $$ ::: mermaid [[_TOC_]] =5x) <details> <p> é ש \0 \r";

#[test]
fn colouring_changes_no_character_of_the_code() {
    for text in noise(CODE, 600).chain(floods(CODE)) {
        for language in LANGUAGES {
            let mut whole = String::new();
            code::colour(language, &text, &mut |_, piece| whole.push_str(piece));
            assert!(whole == text, "{language}: {text:?}");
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
        assert!(!html.contains("<script") && !html.contains('\0'), "{text:?}");
    }
}

#[test]
fn floods_of_markup_give_pages_of_a_size_in_proportion() {
    for text in floods(MARKUP).chain(
        ["<a b=\"<a c\" ", "www._", "http://a*b*", "# a\n", "a@", "<p><b title=a>a", "$a$ ", "]({{"]
            .map(|piece| piece.repeat(4000)),
    ) {
        let size: usize = parse(&text).blocks().iter().map(Block::size).sum();
        assert!(size < 40 * text.len(), "{:?}", text.chars().take(20).collect::<String>());
    }
}

//! One long element comes in pieces, the first of about a screen.

use super::parse;
use crate::English;
use crate::markdown::{Block, Document, Options};

/// The blocks of `start`, then 3,000 times `line` with its number for `N`.
fn pieces(start: &str, line: &str) -> Vec<String> {
    let lines: String = (1..=3000).map(|number| line.replace('N', &format!("n{number}n"))).collect();
    parse(&[start, &lines].concat()).blocks().iter().map(Block::html).collect()
}

#[test]
fn every_kind_of_long_element_is_cut_and_loses_no_line() {
    for (start, line) in [
        ("|a|b|\n|-|-|\n", "|N|b|\n"),
        ("<table>", "<tr><td>N<td>b"),
        ("", "- Item N\n"),
        ("- Parent\n", "  1. Item N\n"),
        ("```json\n", "{\"key\": \"N\"}\n"),
        ("", "> Paragraph N\n>\n"),
        ("<div id=a>\n\n", "Paragraph N\n\n"),
        ("<details><summary>All</summary>\n\n", "- Item N\n"),
        ("", "Line N  \n"),
    ] {
        let pieces = pieces(start, line);
        assert!(pieces[0].len() < 12_000 && pieces.iter().all(|piece| piece.len() < 48_000), "{line}");
        let whole = pieces.concat();
        let numbers = whole.split('n').filter_map(|piece| piece.parse::<u32>().ok());
        assert!(numbers.eq(1..=3000), "{line}");
        assert!(whole.matches(" id=").count() <= 1 && !pieces[0].contains("data-continued"), "{line}");
    }
}

#[test]
fn a_block_holds_about_a_screen_of_embeds() {
    let options = Options { embeds: vec!["chart".into()], ..Options::default() };
    let document = Document::parse(&"## Shop\n\n```chart\n```\n\n".repeat(20), &options, &English).unwrap();
    assert_eq!(document.blocks().len(), 10);
}

#[test]
fn a_list_counts_on_in_each_piece() {
    for piece in &pieces("", "5. N\n")[1..] {
        let number =
            |after: &str| piece.split(after).nth(1).unwrap().split(['"', 'n']).next().unwrap().parse::<u32>().unwrap();
        assert_eq!(number("start=\""), number("<li>n") + 4);
    }
}

#[test]
fn the_pieces_of_a_table_share_their_widths_and_keep_spanned_rows_together() {
    let pieces = pieces("<table>", "<tr><td rowspan=3>N<td>1234567890<tr><td><tr><td>");
    for piece in pieces {
        assert!(piece.contains("data-columns=\"6 10\""), "{piece}");
        assert_eq!(piece.matches("<tr>").count(), 3 * piece.matches("rowspan").count());
    }
}

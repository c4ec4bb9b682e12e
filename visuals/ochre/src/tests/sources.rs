use ochre::serde_json::{Value as Json, json};

use super::{column, view};
use crate::source::{Join, Source};
use ochre::format::Locale;

fn read(categories: &[Json], values: &[Json], join: Join) -> Source {
    Source::read(view(categories, values).categorical().unwrap(), join, &Locale::en_us())
}

fn joined(order: &Json, rows: &Json, join: Join) -> String {
    read(&[column("order", "Line", order), column("document", "Text", rows)], &[], join).text
}

#[test]
fn rows_are_sorted_with_2_before_10() {
    for order in [
        json!([10, 2, 1]),
        json!(["10", "2", "1"]),
        json!(["part 10", "Part 2", "part 1"]),
        json!(["1.10", "1.9", "1"]),
        json!(["1.11", "1.2", "1.0"]),
        json!(["1.2", "1.11", "1.05"]),
        json!([0.5, -1, -2.5]),
        json!(["10)", "2)", "1)"]),
        json!(["1-10", "1-2", "1-1"]),
        json!(["chunk_10.md", "chunk_2.md", "chunk_1.md"]),
    ] {
        assert_eq!(joined(&order, &json!(["c", null, "a"]), Join::Auto), "a\n\nc");
    }
}

#[test]
fn texts_that_the_host_has_put_in_the_order_of_the_alphabet_have_their_numbers_sorted() {
    for order in [json!(["1 Intro", "10 End", "2 Setup"]), json!(["Intro", "Part 10", "Part 2"])] {
        assert_eq!(joined(&order, &json!(["a", "c", "b"]), Join::Auto), "a\nb\nc");
    }
}

#[test]
fn other_texts_keep_the_order_of_the_host() {
    for order in [
        json!(["March", "April", "May"]),
        json!(["Q4 2023", "Q1 2024", "Q2 2024"]),
        json!(["31.01.2024", "01.02.2024", "02.02.2024"]),
        json!(["11.2024", "12.2024", "01.2025"]),
        json!(["30.12.24", "31.12.24", "01.01.25"]),
        json!(["1 Jan", "15 Jan", "1 Feb"]),
    ] {
        assert_eq!(joined(&order, &json!(["a", "b", "c"]), Join::Auto), "a\nb\nc");
    }
    let weeks = json!(["Week 51", "Week 52", "Week 1", "Week 2"]);
    assert_eq!(joined(&weeks, &json!(["a", "b", "c", "d"]), Join::Auto), "a\nb\nc\nd");
}

fn auto(rows: &[impl AsRef<str>]) -> String {
    let rows: Vec<_> = rows.iter().map(AsRef::as_ref).collect();
    joined(&json!((0..rows.len()).collect::<Vec<_>>()), &json!(rows), Join::Auto)
}

#[test]
fn whole_sections_stay_apart() {
    assert_eq!(auto(&["## Sales\nBefore tax.", "## Margin"]), "## Sales\nBefore tax.\n\n## Margin");
    assert_eq!(auto(&["# A\nOne.", "# B\nTwo.", "# C\nSix."]), "# A\nOne.\n\n# B\nTwo.\n\n# C\nSix.");
    assert_eq!(auto(&["One\nand two", "Three"]), "One\nand two\n\nThree");
    assert_eq!(auto(&["|a|\n|-|", "|1|", "|2|"]), "|a|\n|-|\n|1|\n|2|");
    assert_eq!(auto(&["one", "", "two\nthree", "four"]), "one\n\ntwo\nthree\nfour");
}

#[test]
fn sections_stay_apart_although_they_are_of_one_length_or_one_is_blank() {
    for rows in [
        ["**North**\nSales: 120", "**South**\nSales: 340", "**Metro**\nSales: 560"],
        ["Q1 2024\nUp by 12%", "Q2 2024\nUp by 14%", "Q3 2024\nUp by 9%"],
        ["北部\n売上 120", "南部\n売上 340", "中部\n売上 560"],
    ] {
        assert_eq!(auto(&rows), rows.join("\n\n"));
    }
    assert!(auto(&["## A\n- one", "After the list.", ""]).starts_with("## A\n- one\n\nAfter the list."));
    assert!(auto(&["a\nb", "", "|c|\n|-|", "After the table."]).ends_with("|-|\n\nAfter the table."));
}

#[test]
fn chunks_join_exactly_wherever_they_were_cut_and_whatever_the_model_trimmed() {
    let mut rng = fastrand::Rng::with_seed(1);
    let words = ["Sales ", "rose ", "by ", "é😄 ", "tax.\n", "all.\n\n## Part ", "\n  - "];
    let text: String = (0..1500).map(|_| words[rng.usize(..words.len())]).chain(["End"]).collect();
    let letters: Vec<_> = text.chars().collect();
    for size in [37, 100, 333, 1000, 1234, 4096, 5000] {
        let rows: Vec<_> =
            letters.chunks(size).map(|row| String::from_iter(row).trim_end_matches(' ').to_owned()).collect();
        assert!(auto(&rows) == text, "{size}");
    }
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    for count in [1, 7, 300] {
        assert!(auto(&lines.chunks(count).map(<[_]>::concat).collect::<Vec<_>>()) == text, "{count} lines");
    }
}

#[test]
fn a_long_line_that_was_split_is_whole_again() {
    let piece = "A".repeat(30_000);
    assert!(auto(&["# A\n", &piece, &piece[2..], "A)\n", "End\n"]) == format!("# A\n{}A)\nEnd\n", "A".repeat(59_998)));
    let words = "word ".repeat(6000);
    assert!(auto(&["# A\n", words.trim_end(), "end\n"]) == format!("# A\n{words}end\n"));
    assert!(auto(&["# A", &piece, "A)", "End"]) == format!("# A\n{piece}A)\nEnd"));
}

#[test]
fn the_setting_outranks_the_look_of_the_rows() {
    let order = json!([1, 2]);
    assert_eq!(joined(&order, &json!(["a\n", "b"]), Join::Auto), "a\nb");
    assert_eq!(joined(&order, &json!(["a\r", "b\r"]), Join::Auto), "a\r\nb\r");
    assert_eq!(joined(&order, &json!(["a\n", "b"]), Join::Lines), "a\n\nb");
    assert_eq!(joined(&order, &json!(["a", "b"]), Join::Chunks), "ab");
}

#[test]
fn only_several_rows_without_an_order_get_the_hint() {
    let has_hint = |rows| read(&[column("document", "Text", &rows)], &[], Join::Auto).unordered.is_some();
    assert!(has_hint(json!(["a", "b"])) && !has_hint(json!(["a"])));
}

#[test]
fn a_cut_cell_is_known_by_its_length_in_utf16() {
    let is_cut = |text: String| read(&[column("document", "Text", &json!([text]))], &[], Join::Auto).cut.is_some();
    assert!(is_cut("a".repeat(32_766)) && is_cut("😄".repeat(16_383)));
    assert!(
        is_cut("a".repeat(32_765))
            && !is_cut("a".repeat(32_760))
            && !is_cut("a".repeat(32_767))
            && !is_cut("é".repeat(16_383))
    );
}

#[test]
fn a_measure_follows_a_highlight_unless_that_is_blank() {
    for (highlight, expected) in [(json!("North"), "North"), (Json::Null, "All")] {
        let mut measure = column("document", "Text", &json!(["All"]));
        measure["highlights"] = json!([highlight]);
        assert_eq!(read(&[], &[measure], Join::Auto).text, expected);
    }
}

#[test]
fn a_line_break_in_a_cell_does_not_end_its_table() {
    let rows = ["| a | b |", "|---|---|", "| 1 | two\nlines |", "| 3 | 4 |"];
    assert_eq!(joined(&json!([1, 2, 3, 4]), &json!(rows), Join::Auto), rows.join("\n"));
}

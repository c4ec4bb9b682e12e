use ochre::serde_json::{Value as Json, json};

use super::{column, view};
use crate::living::{Join, Source};
use ochre::format::Locale;

fn read(categories: &[Json], values: &[Json], join: Join) -> Source {
    Source::read(view(categories, values).categorical().unwrap(), join, &Locale::en_us())
}

fn joined(order: &Json, rows: &Json, join: Join) -> String {
    read(&[column("order", "Line", order), column("document", "Text", rows)], &[], join).text
}

#[test]
fn rows_are_sorted_with_2_before_10() {
    for order in [json!([10, 2, 1]), json!(["10", "2", "1"]), json!(["part 10", "Part 2", "part 1"])] {
        assert_eq!(joined(&order, &json!(["c", null, "a"]), Join::Auto), "a\n\nc");
    }
}

#[test]
fn auto_concatenates_only_when_a_row_holds_a_line_break() {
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
    assert!(!is_cut("a".repeat(32_765)) && !is_cut("a".repeat(32_767)) && !is_cut("é".repeat(16_383)));
}

#[test]
fn a_measure_follows_a_highlight_unless_that_is_blank() {
    for (highlight, expected) in [(json!("North"), "North"), (Json::Null, "All")] {
        let mut measure = column("document", "Text", &json!(["All"]));
        measure["highlights"] = json!([highlight]);
        assert_eq!(read(&[], &[measure], Join::Auto).text, expected);
    }
}

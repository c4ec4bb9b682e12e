use super::shared_data::shared_data;
use super::{PLACES, Slicer};
use crate::scroll::Scroll;
use crate::ticks::Tick;

#[test]
fn a_search_spans_the_levels_and_gives_back_the_folds() {
    let mut slicer = Slicer::new(&["Åre/x", "Åre/y", "B/Fa\u{30a}re", "B/z", "C/z"]);
    slicer.press("ArrowLeft", true);
    assert_eq!(slicer.search(" aR "), "Åre x y B Fa\u{30a}re");
    let row = slicer.rows().remove(4);
    assert_eq!((&row.label.text[row.label.found[0].clone()], row.place), ("a\u{30a}r", (1, 1)));
    assert_eq!(slicer.search(""), "Åre B C");
}

#[test]
fn search_and_typing_ignore_accents_and_the_kind_of_apostrophe() {
    let mut slicer = Slicer::new(&["Côte d’Ivoire", "Malmö", "O'Hare", "İstanbul"]);
    let found = ["malmo", "ISTANBUL", "cote d'iv", "o’hare"].map(|text| slicer.search(text));
    assert_eq!(found, ["Malmö", "İstanbul", "Côte d’Ivoire", "O'Hare"]);
    slicer.search("");
    assert_eq!(slicer.press("i", false), "İstanbul");
}

#[test]
fn several_words_match_across_levels_and_numbers_match_whole() {
    let mut slicer =
        Slicer::new(&["1995/Qtr 1/March/5", "1995/Qtr 1/March/15", "1995/Qtr 2/April/1", "1996/Qtr 1/March/5"]);
    assert_eq!(slicer.search("march 1995"), "1995 Qtr 1 March 5 15");
    assert_eq!(slicer.search("5 march 1995"), "1995 Qtr 1 March 5");
    assert_eq!(slicer.search("1995 qtr 1"), "1995 Qtr 1 March 5 15");
    assert_eq!(slicer.search("april 199"), "1995 Qtr 2 April 1");
    assert_eq!(slicer.search("april 1996"), "");
}

#[test]
fn the_switch_lists_the_ticked_rows_until_none_is_left() {
    let mut slicer = Slicer::new(PLACES);
    slicer.click(4);
    slicer.click(8);
    slicer.press("ArrowLeft", true);
    slicer.list.switch_only_ticked(slicer.view.matrix().unwrap());
    assert_eq!(slicer.shown(), "A~ y+ 1+ B~ x~ 1+");
    slicer.click(1);
    assert_eq!(slicer.shown(), "B~ x~ 1+");
    slicer.click(2);
    assert_eq!(slicer.shown(), "A B C");
}

#[test]
fn a_long_tree_starts_folded_but_for_the_way_to_its_first_tick() {
    let paths: Vec<String> = (0..80).map(|leaf| format!("{}/{}/{leaf}", leaf / 20, leaf / 2)).collect();
    let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
    let mut open = Slicer::with(&paths, &|settings| settings.hierarchy.levels_shown = Some(3.0));
    assert_eq!(open.click(open.list.len() - 1), "+3/39/79");
    let mut fresh = Slicer::new(&paths);
    assert_eq!(fresh.shown(), "0 1 2 3");
    fresh.search("41");
    fresh.echo(open.filter);
    assert_eq!(fresh.shown(), "0 1 2 3~ 30 31 32 33 34 35 36 37 38 39~ 78 79+");
    assert_eq!(fresh.list.cursor(), 15);
}

#[test]
fn the_parents_of_the_covered_rows_are_pinned_in_at_most_half_of_the_viewport() {
    let slicer = Slicer::new(PLACES);
    let pinned = |top, viewport| slicer.list.pinned(Scroll { rows: 14, row_height: 10.0, viewport, top });
    let tops = [0.0, 1.0, 20.0, 25.0, 45.0, 55.0, 70.0];
    assert_eq!(tops.map(|top| pinned(top, 60.0)), [&[][..], &[0, 1], &[0, 1], &[0], &[0], &[], &[6, 7]]);
    assert_eq!(pinned(1.0, 39.0), [0]);
}

#[test]
fn shortened_labels_still_differ() {
    let names: Vec<String> = (1..=20).map(|number| format!("Regional service centre no. {number}")).collect();
    let slicer = Slicer::new(&names.iter().map(String::as_str).collect::<Vec<_>>());
    for position in 0..20 {
        let short = slicer.list.short_label(position, slicer.source().matrix, &|text| text.chars().count() <= 12);
        assert!(short.unwrap().text.ends_with(&(position + 1).to_string()));
    }
}

#[test]
fn folds_and_the_cursor_stay_with_their_members_through_new_data() {
    let mut slicer = Slicer::new(&["B/x", "C/x"]);
    slicer.press("ArrowLeft", false);
    slicer.press("ArrowDown", false);
    slicer.load(&["A/x", "B/x", "C/x"], true);
    assert_eq!((slicer.shown().as_str(), slicer.list.cursor()), ("A x B C x", 3));
}

#[test]
fn keys_walk_the_tree_as_aria_describes() {
    let mut slicer = Slicer::new(PLACES);
    let keys = ["ArrowUp", "ArrowRight", "PageDown", "ArrowLeft", "ArrowLeft", "End", "b", "Home"];
    assert_eq!(keys.map(|key| slicer.press(key, false)), ["A", "x", "y", "y", "A", "(Blank)", "B", "A"]);
    assert_eq!(slicer.shown(), "A x 1 2 y B x 1 z _ C _ _");
}

#[test]
fn parents_show_the_hosts_subtotal_and_bars_compare_within_a_level() {
    let rows = Slicer::new(&["A/x", "A/y"]).rows();
    let values: Vec<_> = rows.iter().map(|row| (row.number.as_deref().unwrap(), row.bar.unwrap())).collect();
    assert_eq!(values, [("100", (0.0, 1.0)), ("1", (0.0, 0.5)), ("2", (0.0, 1.0))]);
}

#[test]
fn every_captured_matrix_lists_and_ticks() {
    for name in ["auto-date-hierarchy", "composite-keys", "numeric-blanks", "renamed-fields", "user-hierarchy"] {
        let Some(text) = shared_data(&format!("dataviews/matrix-{name}.json")) else { return };
        let mut slicer = Slicer::default();
        slicer.take(ochre::serde_json::from_str(&text).unwrap(), true);
        slicer.click(slicer.list.len() - 1);
        let rows = slicer.rows();
        assert_eq!(rows.len(), slicer.view.matrix().unwrap().rows().len(), "{name}");
        let first_ticked_leaf = rows.iter().position(|row| row.is_open.is_none() && row.tick == Tick::On);
        assert_eq!(first_ticked_leaf, Some(rows.len() - 1), "{name}");
    }
}

#[test]
fn any_row_of_any_list_can_be_brought_into_view() {
    let mut random = fastrand::Rng::with_seed(6);
    for rows in [1, 300, 30_000, 2_000_000] {
        let mut scroll = Scroll { rows, row_height: 24.0, viewport: 301.0, top: 0.0 };
        for row in (0..50).map(|_| random.usize(..rows)).chain([0, rows - 1]) {
            scroll.top = scroll.revealing(row, 0).clamp(0.0, (scroll.height() - scroll.viewport).max(0.0));
            assert!((0.0..=277.0).contains(&(scroll.top_of(row) - scroll.top)), "{row} in {scroll:?}");
            assert!(scroll.rows_near_view().contains(&row) && scroll.rows_near_view().len() < 26);
        }
    }
}

#[test]
fn rows_come_in_batches_that_always_cover_the_view() {
    let mut batches = Vec::new();
    for top in 240..1680 {
        let rows = Scroll { rows: 300, row_height: 24.0, viewport: 301.0, top: top.into() }.rows_near_view();
        assert!(rows.start * 24 + 72 <= top as usize && rows.end * 24 >= top as usize + 301 + 72, "{rows:?} at {top}");
        batches.push(rows);
    }
    batches.dedup();
    assert_eq!(batches.len(), 11);
}

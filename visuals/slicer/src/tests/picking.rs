use ochre::serde_json::json;

use super::{PLACES, Slicer};
use crate::list::Gesture::{Clear, Paste, Range, SelectAll, Step};

#[test]
fn unticking_a_child_of_a_ticked_parent_leaves_it_out_and_the_last_tick_clears() {
    let mut slicer = Slicer::new(PLACES);
    assert_eq!(slicer.click(0), "+A");
    assert_eq!(slicer.click(2), "+A -A/x/1");
    assert_eq!(slicer.shown(), "A~ x~ 1 2+ y+ 1+ B x 1 z _ C _ _");
    assert_eq!(slicer.click(3), "+A -A/x");
    assert_eq!(slicer.click(5), "");
    assert!(slicer.filter.is_null());
}

#[test]
fn a_parent_is_selected_only_by_its_own_tick() {
    let mut slicer = Slicer::new(&["A/x", "B/x"]);
    assert_eq!(slicer.click(1), "+A/x");
    assert_eq!(slicer.shown(), "A~ x+ B x");
    slicer.load(&["A/x", "A/y", "B/x"], true);
    assert_eq!([2, 0].map(|position| slicer.click(position)), ["+A/x +A/y", "+A"]);
}

#[test]
fn unticking_the_last_child_in_view_keeps_those_that_are_known_to_be_hidden() {
    let mut slicer = Slicer::new(&["A/x", "B/x", "B/y"]);
    slicer.click(0);
    slicer.click(2);
    slicer.load(&["A/x", "B/x"], true);
    assert_eq!([3, 1].map(|position| slicer.click(position)), ["+A +B -B/x", "+B -B/x"]);
}

#[test]
fn members_that_another_filter_hides_stay_in_the_filter() {
    let mut slicer = Slicer::new(&["A/x", "A/y", "A/z", "B/x", "B/y", "C/x", "D/x"]);
    slicer.click(1);
    slicer.click(5);
    slicer.click(7);
    slicer.load(&["A/y", "B/x", "D/x"], true);
    assert_eq!(slicer.notes(), "In the filter but not in this list: 2");
    assert_eq!(slicer.click(1), "+C +A/x +A/y +B/x");
    assert_eq!(slicer.shown(), "A~ y+ B~ x+ D x");
}

#[test]
fn single_select_replaces_and_a_second_click_clears() {
    let mut slicer = Slicer::with(PLACES, &|settings| settings.selection.single = true);
    assert_eq!([0, 2, 8, 8].map(|position| slicer.click(position)), ["+A", "+A/x/1", "+B/x/1", ""]);
}

#[test]
fn hidden_blanks_follow_their_parent_and_never_remain_as_the_only_tick() {
    let mut slicer = Slicer::default();
    slicer.settings.hierarchy.hide_blanks = true;
    slicer.load(&["_/_/_", "A/_/_", "A/x/_", "B/_/1"], true);
    assert_eq!(slicer.shown(), "_ A x B _ 1");
    assert_eq!([2, 1, 2].map(|position| slicer.click(position)), ["+A/x", "+A", ""]);
}

#[test]
fn filters_from_a_native_slicer_are_shown_and_others_are_announced() {
    let basic = |column, operator| json!({ "filterType": 1, "target": { "table": "T", "column": column }, "operator": operator, "values": ["b"] });
    let mut slicer = Slicer::new(&["a", "b", "c"]);
    slicer.echo(basic("L0", "In"));
    assert_eq!(slicer.click(0), "+a +b");
    slicer.echo(basic("L0", "NotIn"));
    assert_eq!(slicer.shown(), "a+ b c+");
    assert_eq!([0, 2].map(|position| slicer.click(position)), ["+c", ""]);
    slicer.echo(basic("Other", "In"));
    assert!(slicer.notes().contains("cannot show"));
}

#[test]
fn select_all_applies_no_filter_and_unticking_lists_the_others() {
    let mut slicer = Slicer::new(&["A/x", "A/y", "B/x", "C/x"]);
    slicer.click(1);
    assert_eq!(slicer.pick(SelectAll), "");
    assert_eq!(slicer.shown(), "A+ x+ y+ B+ x+ C+ x+");
    assert_eq!([3, 1, 3, 1].map(|position| slicer.click(position)), ["+A +C", "+A -A/x +C", "+A -A/x +B +C", ""]);
    assert_eq!(slicer.shown(), "A+ x+ y+ B+ x+ C+ x+");
    slicer.pick(SelectAll);
    assert_eq!(slicer.shown(), "A x y B x C x");
}

#[test]
fn all_but_one_is_refused_until_the_list_has_loaded() {
    let mut slicer = Slicer::default();
    slicer.load(&["a", "b"], false);
    slicer.pick(SelectAll);
    assert_eq!((slicer.click(0).as_str(), slicer.shown().as_str()), ("", "a+ b+"));
    assert!(slicer.notes().contains("until every item has loaded"));
    slicer.load(&["a", "b", "c"], true);
    assert_eq!(slicer.click(0), "+b +c");
    assert_eq!(slicer.notes(), "Items added later will not join this filter.");
}

#[test]
fn select_all_in_a_search_adds_the_matches_and_then_takes_them_away() {
    let mut slicer = Slicer::new(&["A/x", "A/y", "B/x", "Cx/z"]);
    slicer.click(2);
    slicer.search("x");
    assert_eq!([SelectAll, SelectAll].map(|all| slicer.pick(all)), ["+A/x +A/y +B/x +Cx", "+A/y"]);
    slicer.search("");
    slicer.pick(SelectAll);
    slicer.search("y");
    assert_eq!(slicer.pick(SelectAll), "+A/y");
}

#[test]
fn a_range_takes_the_rows_between_and_gives_back_what_it_leaves() {
    let mut slicer = Slicer::new(&["A/1", "A/2", "B/1", "B/2", "C/1", "C/2"]);
    slicer.click(7);
    slicer.click(2);
    assert_eq!(slicer.pick(Range(8)), "+A/2 +B/1 +B/2 +C/1 +C/2");
    assert_eq!(slicer.pick(Range(4)), "+A/2 +B/1 +C/1");
    assert_eq!(slicer.pick(Range(3)), "+A/2 +C/1");
    slicer.click(0);
    assert_eq!(slicer.pick(Range(6)), "+A +B +C");
    slicer.click(2);
    assert_eq!(slicer.pick(Range(4)), "+A -A/2 +B -B/1 +C");
}

#[test]
fn shift_and_the_arrows_stretch_a_range_from_the_cursor() {
    let mut slicer = Slicer::new(&["a", "b", "c", "d", "e"]);
    slicer.press("ArrowDown", false);
    let shown = ["ArrowDown", "ArrowDown", "ArrowUp", "Home"].map(|key| {
        slicer.press(key, true);
        slicer.shown()
    });
    assert_eq!(shown, ["a b+ c+ d e", "a b+ c+ d+ e", "a b+ c+ d e", "a+ b+ c d e"]);
}

#[test]
fn a_pasted_column_ticks_whole_names_on_the_level_that_most_are_on() {
    let mut slicer =
        Slicer::new(&["New York/Buffalo", "New York/New York", "Skåne/Malmö", "Skåne/Malmo", "Utah/Ogden"]);
    let pasted = "new york\r\n Malmö \r\n\r\nOgd\r\nParis\r\nParis\r\n";
    assert_eq!(slicer.pick(Paste(pasted)), "+New York/New York +Skåne/Malmö");
    assert_eq!(slicer.notes(), "Not found (2): Ogd, Paris");
    slicer.pick(Clear);
    assert_eq!(slicer.pick(Paste("New York\nskane")), "+New York +Skåne");
    slicer.pick(Clear);
    assert_eq!(slicer.pick(Paste("Utah\tOgden\nUtah\tBuffalo")), "+Utah/Ogden");
}

#[test]
fn with_leaves_only_no_gesture_ticks_a_parent() {
    let mut slicer = Slicer::with(&["A/1", "A/2", "B/1"], &|settings| settings.selection.leaves_only = true);
    assert_eq!(slicer.click(0), "");
    assert_eq!(slicer.pick(Paste("A\nB")), "");
    slicer.search("a");
    assert_eq!(slicer.pick(SelectAll), "+A/1 +A/2");
    slicer.search("");
    slicer.press(" ", false);
    assert_eq!(slicer.shown(), "A~ B 1");
}

#[test]
fn steps_cross_parents_and_stop_at_the_ends() {
    let mut slicer = Slicer::with(&["A/1", "A/2", "B/1"], &|settings| settings.selection.single = true);
    let steps = [false, true, false, false, false].map(|forwards| slicer.pick(Step { forwards }));
    assert_eq!(steps, ["+B/1", "+B/1", "+A/2", "+A/1", "+A/1"]);
    slicer.click(0);
    assert_eq!(slicer.pick(Step { forwards: true }), "+B");
}

#[test]
fn all_but_one_of_many_is_read_in_linear_time_while_most_are_hidden() {
    let names: Vec<String> = (0..400).map(|name| name.to_string()).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let mut slicer = Slicer::new(&names);
    slicer.pick(SelectAll);
    slicer.click(7);
    slicer.comparisons.set(0);
    slicer.load(&names.into_iter().step_by(2).collect::<Vec<_>>(), true);
    assert!(slicer.comparisons.get() < 5 * 400, "{:?}", slicer.comparisons);
}

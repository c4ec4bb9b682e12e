use super::Slicer;
use crate::list::Gesture::{Paste, SelectAll};

const STATES: &[&str] = &["Texas", "Ohio", "Utah", "Iowa", "Maine", "Idaho", "Oregon", "Nevada"];

#[test]
fn a_summary_names_two_and_counts_the_rest_with_shorter_forms_for_narrow_tiles() {
    let mut slicer = Slicer::new(STATES);
    assert_eq!(slicer.summaries(), ["All"]);
    slicer.pick(Paste(&STATES[..3].join("\n")));
    assert_eq!(slicer.summaries()[0], "Texas, Ohio, Utah");
    slicer.pick(Paste(&STATES[..5].join("\n")));
    assert_eq!(slicer.summaries(), ["Texas, Ohio and 3 more", "Texas and 4 more", "5 items"]);
    slicer.load(&STATES[1..], true);
    assert_eq!(slicer.summaries()[0], "Ohio, Utah and 3 more");
}

#[test]
fn all_but_one_reads_so_in_a_fresh_slicer_too() {
    let mut slicer = Slicer::new(STATES);
    slicer.pick(SelectAll);
    slicer.click(0);
    let mut fresh = Slicer::new(STATES);
    fresh.echo(slicer.filter.clone());
    for slicer in [slicer, fresh] {
        assert_eq!(slicer.summaries()[0], "All but Texas");
        assert!(slicer.notes().contains("will not join"));
    }
}

#[test]
fn a_long_path_loses_its_middle_first() {
    let mut slicer = Slicer::new(&["1995/Q1/March/5"]);
    slicer.click(3);
    assert_eq!(slicer.summaries()[2..], ["1995 Q1 March 5", "1995 … March 5", "1995 … 5", "… 5"]);
}

#[test]
fn members_are_named_with_their_parents_and_exceptions_are_said() {
    let mut slicer = Slicer::new(&["2021/June", "2021/July", "2022/June", "2022/July"]);
    slicer.click(1);
    assert_eq!(slicer.summaries()[1..], ["2021 › June", "2021 June", "… June"]);
    slicer.click(2);
    assert_eq!(slicer.summaries()[0], "2021 › June, July");
    assert_eq!(slicer.summaries()[2..], ["2021 June and 1 more", "… June and 1 more", "2 items"]);
    slicer.click(0);
    slicer.click(2);
    assert_eq!(slicer.summaries()[0], "2021 except 2021 › July");
}

use super::caret::{byte_at, insert, line_range, units_before};
use super::draft::{Draft, Saving};
use super::history::History;
use crate::starter::Insertion;

#[test]
fn the_late_echo_of_an_earlier_write_does_not_undo_later_typing() {
    let mut draft = Draft::default();
    draft.edit("a");
    assert_eq!(draft.take_write(), Some("a"));
    assert_eq!(draft.take_write(), None);
    draft.edit("ab");
    assert!(!draft.receive("a"));
    assert_eq!((draft.text(), draft.saving()), ("ab", Saving::Underway));
    draft.take_write();
    draft.receive("ab");
    assert_eq!(draft.saving(), Saving::Done);
    assert!(draft.receive("from the format pane"));
    assert_eq!(draft.text(), "from the format pane");
}

#[test]
fn whatever_the_host_drops_or_delays_the_last_text_is_shown_and_is_stored_in_the_end() {
    let mut random = fastrand::Rng::with_seed(16);
    for _ in 0..500 {
        let (mut draft, mut typed, mut stored) = (Draft::default(), "", String::new());
        let mut on_their_way: Vec<String> = Vec::new();
        for turn in 0..40 {
            let is_calm = turn >= 25;
            let write = match if is_calm { 2 + turn % 2 } else { random.usize(..4) } {
                0 => {
                    typed = ["", "a", "b"][random.usize(..3)];
                    draft.edit(typed);
                    None
                }
                1 => draft.take_write().map(str::to_owned),
                2 if draft.saving() != Saving::Done => draft.time_out().map(str::to_owned),
                _ => {
                    let arriving = if is_calm { on_their_way.len() } else { on_their_way.len().min(1) };
                    for text in on_their_way.drain(..arriving) {
                        assert!(!draft.receive(&text), "its own write is taken for another's");
                        stored = text;
                    }
                    None
                }
            };
            on_their_way.extend(write.filter(|_| is_calm || random.bool()));
            assert_eq!(draft.text(), typed);
        }
        assert_eq!((stored.as_str(), draft.saving()), (typed, Saving::Done));
    }
}

#[test]
fn quick_typing_is_one_step_and_the_caret_returns_to_the_change() {
    let mut history = History::default();
    history.replace("ä.");
    for (text, typed_at) in [("äb.", Some(0.0)), ("äbc.", Some(200.0)), ("äbcd.", Some(5000.0)), ("-äbcd.", None)] {
        history.record(text, typed_at);
    }
    let mut travel =
        |back| history.travel(back).map(|caret| [&history.text()[..caret], "|", &history.text()[caret..]].concat());
    let texts = [true, true, true, true, false].map(|back| travel(back).unwrap_or_default());
    assert_eq!(texts, ["|äbcd.", "äbc|.", "ä|.", "", "äbc|."]);
    history.record("new", None);
    assert!(!history.can_redo());
}

#[test]
fn an_insertion_suits_the_place_of_the_caret() {
    let at_caret = |text: &str, addition: &str| {
        let (caret, is_block) = (text.find('^').unwrap(), addition.contains('\n'));
        let insertion = Insertion { label: "Active buyers".into(), text: addition.into(), is_block };
        insert(text, caret..caret + 1, &insertion).0
    };
    let field = |text| at_caret(text, "{{Active buyers}}");
    assert_eq!(field("{{a}} and ^."), "{{a}} and {{Active buyers}}.");
    assert_eq!(field("{% if ^ > 0 %}"), "{% if Active_buyers > 0 %}");
    assert_eq!(field("```kpi\nvalues: ^\n```"), "```kpi\nvalues: Active buyers\n```");
    let block = |text| at_caret(text, "```kpi\n```");
    assert_eq!(block("a^\nb"), "a\n\n```kpi\n```\n\nb");
    assert_eq!(block("a\n\n^"), "a\n\n```kpi\n```");
}

#[test]
fn places_are_counted_as_the_browser_counts_them() {
    let text = "😀ä\nb";
    assert_eq!([0, 2, 3, 99].map(|units| byte_at(text, units)), [0, 4, 6, 8]);
    assert_eq!(units_before(text, 6), 3);
    assert_eq!([1, 2, 9].map(|line| line_range(text, line)), [0..6, 7..8, 7..8]);
}

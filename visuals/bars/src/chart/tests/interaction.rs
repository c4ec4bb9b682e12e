use std::ops::Range;

use ochre::data::Change;
use ochre::geometry::Point;
use ochre::plot::{Contact, Input, Key, Keys};
use ochre::serde_json::json;

use crate::chart::fixtures::{Rig, names, shape};
use crate::chart::{Action, Command, Target};

const PLAIN: Keys = Keys { ctrl: false, alt: false, shift: false };

fn rising(rows: usize) -> Vec<f64> {
    (0..rows).map(|row| (row + 50) as f64).collect()
}

fn mouse(at: Point) -> Contact {
    Contact { id: 1, at, touch: false }
}

fn finger(id: i32, x: f64) -> Contact {
    Contact { id, at: Point::new(x, 200.0), touch: true }
}

impl Rig {
    fn middle_of(&self, slot: usize) -> Point {
        self.scene().regions.iter().find(|bar| bar.part.slot == slot).unwrap().rect.centre()
    }

    fn drag(&mut self, from: Point, to: Point, keys: Keys) -> Option<Target> {
        self.send(Input::Down(mouse(from)));
        self.send(Input::Move(mouse(to)));
        if let Action::Pick(pick) = self.send(Input::Up(keys)) { Some(pick.target) } else { None }
    }

    fn click(&mut self, at: Point, keys: Keys) -> Option<Target> {
        self.drag(at, at, keys)
    }

    fn wheel(&mut self, travel: f64, keys: Keys) -> Action {
        self.send(Input::Wheel { at: Point::new(300.0, 200.0), delta: Point::new(0.0, travel), keys })
    }

    fn in_view(&self) -> Range<usize> {
        self.panel().slots()
    }

    fn spoken(&self) -> String {
        self.feedback().focus.unwrap().name
    }
}

#[test]
fn clicks_pick_a_bar_a_label_a_range_or_nothing() {
    let mut rig = Rig::of(&[rising(6)], json!({}));
    assert_eq!(rig.click(rig.middle_of(4), PLAIN), Some(Target::Bar { row: 4, column: 0 }));
    assert_eq!(rig.click(rig.middle_of(1), Keys { shift: true, ..PLAIN }), Some(Target::Span(1..5)));
    let label = Point::new(rig.middle_of(2).x, rig.panel().area.bottom() + 12.0);
    assert_eq!(rig.click(label, PLAIN), Some(Target::Category(2)));
    assert_eq!(rig.drag(rig.middle_of(5), rig.middle_of(3), PLAIN), Some(Target::Span(3..6)));
    assert_eq!(rig.click(Point::new(1.0, 1.0), Keys { ctrl: true, ..PLAIN }), None);
    assert_eq!(rig.click(Point::new(1.0, 1.0), PLAIN), Some(Target::Nothing));
}

#[test]
fn new_values_between_press_and_release_lose_no_click() {
    let mut rig = Rig::of(&[rising(6)], json!({}));
    rig.send(Input::Down(mouse(rig.middle_of(4))));
    rig.load(&shape(&[names(6)], &[vec![7.0; 6]]), json!({}), Change::Replaced);
    assert!(
        matches!(rig.send(Input::Up(PLAIN)), Action::Pick(pick) if pick.target == Target::Bar { row: 4, column: 0 })
    );
}

#[test]
fn under_top_n_picks_name_the_rows_of_the_data() {
    let mut rig = Rig::of(&[vec![1.0, 8.0, 3.0, 6.0]], json!({ "topN": { "show": true, "count": 2, "others": true } }));
    assert_eq!(rig.click(rig.middle_of(1), PLAIN), Some(Target::Bar { row: 3, column: 0 }));
    assert_eq!(rig.click(rig.middle_of(2), PLAIN), Some(Target::Others(vec![0, 2])));
    assert_eq!(rig.drag(rig.middle_of(1), rig.middle_of(2), PLAIN), Some(Target::Rows(vec![0, 2, 3])));
}

#[test]
fn the_wheel_scrolls_and_is_left_to_the_page_at_either_end() {
    let mut rig = Rig::of(&[rising(100)], json!({}));
    assert!(matches!(rig.wheel(-50.0, PLAIN), Action::Ignored));
    assert!(matches!(rig.wheel(1e5, PLAIN), Action::Handled));
    assert_eq!(rig.in_view().end, 100);
    assert!(matches!(rig.wheel(50.0, PLAIN), Action::Ignored));
    rig.wheel(1e4, Keys { ctrl: true, ..PLAIN });
    assert_eq!(rig.in_view(), 0..100);
    assert!(rig.scene().overview.is_some());
}

#[test]
fn the_position_survives_more_rows_and_new_values_but_not_new_categories() {
    let mut rig = Rig::of(&[rising(100)], json!({}));
    rig.wheel(900.0, PLAIN);
    let start = rig.in_view().start;
    for (rows, change) in [(300, Change::Grown), (200, Change::Replaced)] {
        rig.load(&shape(&[names(rows)], &[rising(rows)]), json!({}), change);
        assert!(start > 30 && rig.in_view().start == start);
    }
    rig.load(&shape(&[names(200)[1..].to_vec()], &[rising(199)]), json!({}), Change::Replaced);
    assert_eq!(rig.in_view().start, 0);
}

#[test]
fn the_author_chooses_where_to_start() {
    let mut values = rising(500);
    values[250] = -9999.0;
    let in_view = |start| Rig::of(&[values.clone()], json!({ "bars": { "start": start } })).in_view();
    assert!(in_view("first").contains(&0) && in_view("last").contains(&499) && in_view("largest").contains(&250));
}

#[test]
fn the_overview_slides_resizes_and_finds_a_spike() {
    let mut values = vec![1.0; 20_000];
    values[15_123] = 50.0;
    let mut rig = Rig::of(&[values], json!({}));
    let thumb = |rig: &Rig| rig.scene().overview.as_ref().unwrap().thumb;
    let track = rig.scene().overview.as_ref().unwrap().panel.area;
    let at = |share: f64| Point::new(track.x + track.width * share, track.centre().y);
    rig.click(at(0.758), PLAIN);
    assert!(rig.in_view().contains(&15_123));

    let (before, from) = (rig.in_view(), thumb(&rig).centre());
    rig.drag(from, Point::new(from.x - track.width / 2.0, from.y), PLAIN);
    assert_eq!(rig.in_view(), before.start - 10_000..before.end - 10_000);

    let (before, from) = (rig.in_view(), Point::new(thumb(&rig).right(), from.y));
    rig.drag(from, Point::new(from.x + track.width / 10.0, from.y), PLAIN);
    assert_eq!(rig.in_view(), before.start..before.end + 2000);
}

#[test]
fn a_finger_pans_two_pinch_and_a_hold_shows_the_tooltip_without_picking() {
    let mut rig = Rig::of(&[vec![1.0; 400]], json!({}));
    let span = rig.in_view().len();
    rig.send(Input::Down(finger(1, 500.0)));
    rig.send(Input::Move(finger(1, 100.0)));
    assert!(rig.in_view().start > 15);
    rig.send(Input::Down(finger(2, 500.0)));
    rig.send(Input::Move(finger(2, 300.0)));
    assert!(rig.in_view().len().abs_diff(span * 2) <= 1);
    assert!(matches!(rig.send(Input::Up(PLAIN)), Action::Handled));

    rig.send(Input::Down(finger(3, rig.middle_of(20).x)));
    assert!(rig.feedback().tip.is_none());
    rig.send(Input::Hold);
    assert!(matches!(rig.send(Input::Up(PLAIN)), Action::Handled));
    rig.send(Input::Leave);
    assert!(rig.feedback().tip.is_some_and(|tip| tip.touch && tip.facts[0].value == "Item 20"));
}

#[test]
fn arrows_follow_the_orientation_and_bring_the_bar_into_view() {
    for (orientation, onwards, sideways) in [("vertical", Key::Right, Key::Up), ("horizontal", Key::Down, Key::Right)] {
        let mut rig = Rig::of(&[rising(300), vec![f64::NAN; 300]], json!({ "bars": { "orientation": orientation } }));
        rig.send(Input::Focus(true));
        rig.send(Input::Key(onwards, PLAIN));
        assert_eq!(rig.spoken(), "Level 0: Item 1, Measure 0: 51");
        rig.send(Input::Key(sideways, PLAIN));
        rig.send(Input::Key(Key::End, PLAIN));
        assert_eq!(rig.spoken(), "Level 0: Item 299, Measure 1: (Blank)");
        assert_eq!(rig.in_view().end, 300);
    }
}

#[test]
fn search_prefers_a_whole_label_and_steps_round_the_matches() {
    let mut labels = names(1000);
    labels.reverse();
    let mut rig = Rig::new(&shape(&[labels], &[rising(1000)]), json!({}));
    assert_eq!(rig.command(Command::Search(" ITEM 12".to_owned())), "11 of 11");
    assert!(rig.spoken().contains("Item 12,") && rig.in_view().contains(&987));
    rig.command(Command::NextMatch);
    assert!(rig.spoken().contains("Item 129,"));
    assert_eq!(rig.command(Command::Search("zebra".to_owned())), "No matches");
}

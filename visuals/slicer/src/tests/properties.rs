use super::{Slicer, marks};
use crate::list::Gesture;
use crate::ticks::Tick;

/// Whether a filter with these marks keeps a member: the deepest mark on its path decides.
fn keeps(marks: &[String], path: &str) -> bool {
    marks.iter().rfind(|mark| path.starts_with(&mark[1..])).is_some_and(|mark| mark.starts_with('+'))
}

#[test]
fn after_any_gestures_the_filter_keeps_exactly_the_ticked_leaves_and_a_fresh_slicer_agrees() {
    let mut random = fastrand::Rng::with_seed(6);
    for round in 0..30 {
        let letter = |letters: &str, index: usize| letters[index..=index].to_owned();
        let path =
            |leaf: usize| [letter("ABC", leaf / 9), letter("klm", leaf / 3 % 3), letter("xyz", leaf % 3)].join("/");
        let owned: Vec<String> = (0..27).filter(|leaf| *leaf == 0 || random.bool()).map(path).collect();
        let leaves: Vec<&str> = owned.iter().map(String::as_str).collect();
        let new = || {
            Slicer::with(&leaves, &|settings| {
                (settings.selection.leaves_only, settings.selection.single) = (round % 5 == 1, round % 7 == 2);
            })
        };
        let mut slicer = new();
        for _ in 0..25 {
            let mut word = || letter("ABCklmxyz?", random.usize(..10));
            let (query, column) = ([word(), word()].join(" "), [word(), word()].join("\n"));
            match random.usize(..6) {
                0 => drop(slicer.search(&query[..1])),
                1 => drop(slicer.search(&query)),
                2 => slicer.list.switch_only_ticked(slicer.view.matrix().unwrap()),
                _ => {}
            }
            let position = random.usize(..slicer.list.len().max(1));
            match random.usize(..12) {
                0 | 1 => slicer.pick(Gesture::SelectAll),
                2 | 3 => slicer.pick(Gesture::Range(position)),
                4 => slicer.pick(Gesture::Paste(&column)),
                5 => slicer.pick(Gesture::Step { forwards: random.bool() }),
                6 => slicer.pick(Gesture::Clear),
                7 if !slicer.list.is_empty() => slicer.press(if random.bool() { "ArrowUp" } else { "ArrowDown" }, true),
                _ => slicer.click(position),
            };
            if slicer.list.is_searching() {
                slicer.search("");
            }
            if slicer.list.lists_only_ticked() {
                slicer.list.switch_only_ticked(slicer.view.matrix().unwrap());
            }

            let marks = marks(&slicer.filter["hierarchyData"]);
            let rows = slicer.rows();
            let ticks: Vec<bool> = rows.iter().filter(|row| row.level == 2).map(|row| row.tick == Tick::On).collect();
            if marks.is_empty() {
                assert!(rows.iter().all(|row| row.tick == rows[0].tick && row.tick != Tick::Mixed));
                continue;
            }
            assert_eq!(ticks, leaves.iter().map(|leaf| keeps(&marks, leaf)).collect::<Vec<_>>(), "{marks:?}");
            assert!(ticks.contains(&true), "{marks:?} keeps nothing");
            assert!(!marks.iter().any(|mark| mark.len() == 2 && mark.starts_with('-')), "{marks:?}");
            let mut fresh = new();
            fresh.echo(slicer.filter.clone());
            assert_eq!(fresh.shown(), slicer.shown());
        }
    }
}

#[test]
fn clicks_change_only_the_leaves_below_them_and_let_later_members_in_only_under_a_ticked_parent() {
    let mut random = fastrand::Rng::with_seed(7);
    let leaves = ["A/k/x", "A/k/y", "A/l/x", "B/k/x", "C/k/x", "C/l/x", "C/l/y"];
    let mut members: Vec<&str> = leaves.iter().flat_map(|leaf| [&leaf[..1], &leaf[..3], leaf]).collect();
    members.sort_unstable();
    members.dedup();
    for _ in 0..40 {
        let (mut slicer, mut ticked, mut clicked) = (Slicer::new(&leaves), [false; 7], Vec::new());
        for _ in 0..20 {
            let position = random.usize(..members.len());
            let keep = slicer.rows()[position].tick != Tick::On;
            clicked.push(members[position]);
            for (_, ticked) in leaves.iter().zip(&mut ticked).filter(|(leaf, _)| leaf.starts_with(members[position])) {
                *ticked = keep;
            }
            slicer.click(position);
            let marks = marks(&slicer.filter["hierarchyData"]);
            assert_eq!(leaves.map(|leaf| keeps(&marks, leaf)), ticked, "{marks:?}");
            assert!(marks.iter().filter_map(|mark| mark.strip_prefix('+')).all(|path| clicked.contains(&path)));
        }
    }
}

use std::cell::RefCell;
use std::rc::Rc;

use ochre::serde_json::json;

use crate::chart::fixtures::{names, shape};
use crate::chart::{Keys, Pick, Picker, Selecting, Target};
use ochre::Result;
use ochre::data::{DataPoint, DataView};
use ochre::plot::SelectionHost;

/// Names a point by its row, and selects as Power BI does.
#[derive(Clone, Default)]
struct Rows(Rc<RefCell<Vec<usize>>>);

impl SelectionHost for Rows {
    type Id = usize;

    fn id(&self, point: &DataPoint) -> Result<usize> {
        // A point is opaque to all but the host.
        let described = format!("{point:?}");
        Ok(described.split("index: ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap())
    }

    fn selected(&self) -> Vec<usize> {
        self.0.borrow().clone()
    }

    fn choose(&self, rows: &[usize], toggle: bool) -> Result<()> {
        let before = self.selected();
        let toggles = toggle || (rows.len() == 1 && rows == before);
        let kept = before.iter().filter(|row| toggles && !rows.contains(row));
        self.0.replace(kept.chain(rows.iter().filter(|row| !toggles || !before.contains(row))).copied().collect());
        Ok(())
    }

    fn equals(one: &usize, other: &usize) -> bool {
        one == other
    }

    fn includes(whole: &usize, part: &usize) -> bool {
        whole == part
    }
}

struct Rig {
    host: Rows,
    picker: Selecting<Rows>,
    view: DataView,
}

impl Rig {
    fn new(rows: usize) -> Self {
        let view = json!({ "metadata": { "columns": [] }, "categorical": shape(&[names(rows)], &[vec![1.0; rows]]) });
        let host = Rows::default();
        Self { picker: Selecting::new(host.clone()), host, view: DataView::from_json(view).unwrap() }
    }

    /// Returns what the host then holds.
    fn pick(&mut self, target: Target, ctrl: bool) -> Result<Vec<usize>> {
        let pick = Pick { target, keys: Keys { ctrl, ..Keys::default() } };
        self.picker.pick(&pick, self.view.categorical().unwrap()).map(|()| self.host.selected())
    }
}

#[test]
fn a_range_adds_where_a_bar_toggles() {
    let mut rig = Rig::new(6);
    assert_eq!(rig.pick(Target::Span(0..3), false).unwrap(), [0, 1, 2]);
    assert_eq!(rig.pick(Target::Span(1..5), true).unwrap(), [0, 1, 2, 3, 4]);
    assert_eq!(rig.pick(Target::Category(2), true).unwrap(), [0, 1, 3, 4]);
    assert_eq!(rig.picker.known_rows(), [0..2, 3..5]);
    assert!(rig.pick(Target::Nothing, false).unwrap().is_empty());
}

#[test]
fn a_second_pick_of_others_takes_it_back() {
    let (mut rig, others) = (Rig::new(4), || Target::Others(vec![1, 3]));
    assert_eq!(rig.pick(others(), false).unwrap(), [1, 3]);
    assert!(rig.pick(others(), false).unwrap().is_empty());
    rig.pick(Target::Category(0), false).unwrap();
    assert_eq!(rig.pick(others(), true).unwrap(), [0, 1, 3]);
    assert_eq!(rig.pick(others(), true).unwrap(), [0]);
    rig.pick(others(), true).unwrap();
    assert_eq!(rig.pick(others(), false).unwrap(), [1, 3]);
}

#[test]
fn a_pick_that_would_pass_the_limit_is_refused_and_changes_nothing() {
    let mut rig = Rig::new(1200);
    assert!(rig.pick(Target::Span(0..1001), false).is_err());
    assert_eq!(rig.pick(Target::Span(0..1000), false).unwrap().len(), 1000);
    assert!(rig.pick(Target::Category(1100), true).is_err());
    assert_eq!(rig.pick(Target::Category(7), true).unwrap().len(), 999);
}

#[test]
fn a_bookmarks_selection_is_found_among_the_bars() {
    let mut rig = Rig::new(4);
    let data = rig.view.categorical().unwrap();
    for row in [2, 0] {
        rig.host.0.replace(vec![row]);
        rig.picker.refresh(data, false);
        assert_eq!((0..4).filter(|row| rig.picker.covers(data, *row, 0)).collect::<Vec<_>>(), [row]);
    }
}

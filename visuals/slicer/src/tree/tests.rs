use std::cell::Cell;

use ochre::serde_json::{Value as Json, json};

use super::*;
use crate::testing::shared_data;
use ochre::English;
use ochre::data::{DataView, Identity};
use ochre::filter::Filter;
use ochre::format::Locale;
use ochre_common::Applied;

const PLACES: &[&str] = &["A/x/1", "A/x/2", "A/y/1", "B/x/1", "B/z/_", "C/_/_"];

/// An identity is opaque until a filter writes it out.
fn json_of(identity: &Identity) -> Json {
    let node = ochre::filter::HierarchyNode::new(identity.clone(), ochre::filter::NodeOperator::Selected, Vec::new());
    Filter::hierarchy_identity(vec![node]).unwrap().to_json()
}

/// The nodes for paths such as `A/x`, in which `_` is a blank. A member's identity is its path, a
/// leaf's value its place from 1, and every subtotal 100.
fn nodes(paths: &[&str], prefix: &str, level: usize) -> Vec<Json> {
    let below = paths.iter().filter(|path| path.starts_with(prefix));
    let mut names: Vec<_> = below.filter_map(|path| path.split('/').nth(level)).collect();
    names.dedup();
    let node = |name: &&str| {
        let path = format!("{prefix}{name}");
        let mut node = json!({ "value": Some(name).filter(|name| **name != "_"), "identity": { "path": path } });
        match paths.iter().position(|leaf| *leaf == path) {
            Some(place) => node["values"] = json!({ "0": { "value": place + 1 } }),
            None => node["children"] = nodes(paths, &(path + "/"), level + 1).into(),
        }
        node
    };
    names.iter().map(node).chain([json!({ "isSubtotal": true, "values": { "0": { "value": 100 } } })]).collect()
}

/// A slicer, and a host that echoes each filter as JSON.
#[derive(Default)]
struct Slicer {
    view: DataView,
    locale: Locale,
    settings: SlicerSettings,
    list: List,
    filter: Json,
    comparisons: Cell<usize>,
}

impl Slicer {
    fn new(paths: &[&str]) -> Self {
        let mut slicer = Self::default();
        slicer.load(paths, true);
        slicer
    }

    fn load(&mut self, paths: &[&str], is_complete: bool) {
        let level = |(level, _)| {
            let expr = json!({ "kind": 2, "source": { "kind": 0, "entity": "T" }, "ref": format!("L{level}") });
            json!({ "sources": [{ "displayName": "Level", "queryName": format!("T.L{level}"), "expr": expr }] })
        };
        let levels: Json = paths[0].split('/').enumerate().map(level).collect();
        let rows = json!({ "levels": levels, "root": { "children": nodes(paths, "", 0) } });
        let matrix = json!({ "rows": rows, "valueSources": [{ "displayName": "Sales", "isMeasure": true }] });
        self.take(json!({ "metadata": {}, "matrix": matrix }), is_complete);
    }

    fn take(&mut self, view: Json, is_complete: bool) {
        self.view = DataView::from_json(view).unwrap();
        let source = Source { matrix: self.view.matrix().unwrap(), locale: &self.locale, language: &English };
        self.list.load(source, is_complete, &self.settings);
        self.echo(self.filter.clone());
    }

    fn echo(&mut self, filter: Json) {
        let same = |a: &Identity, b: &Identity| {
            self.comparisons.set(self.comparisons.get() + 1);
            json_of(a) == json_of(b)
        };
        let mut applied = Applied::default();
        applied.received((!filter.is_null()).then(|| Filter::from_json(filter.clone())).into_iter().collect(), &same);
        self.list.follow(&applied, usize::MAX, self.view.matrix().unwrap(), &same);
        self.filter = filter;
    }

    fn click(&mut self, position: usize) -> String {
        assert!(self.list.toggle(position, self.settings.selection.single, self.view.matrix().unwrap()));
        self.echo(self.list.filter().map_or(Json::Null, |filter| filter.to_json()));
        marks(&self.filter["hierarchyData"]).join(" ")
    }

    fn press(&mut self, name: &str, shift: bool) -> String {
        self.list.press(Key { name, shift, ..Key::default() }, 3, self.view.matrix().unwrap());
        self.rows().remove(self.list.cursor()).label
    }

    fn rows(&self) -> Vec<Row> {
        let source = Source { matrix: self.view.matrix().unwrap(), locale: &self.locale, language: &English };
        (0..self.list.len()).map(|position| self.list.row(position, source, &self.settings).unwrap()).collect()
    }

    /// The labels, with `+` after those that are ticked and `~` after those that are mixed.
    fn shown(&self) -> String {
        let word = |row: Row| row.label.replace("(Blank)", "_") + ["", "~", "+"][row.tick as usize];
        self.rows().into_iter().map(word).collect::<Vec<_>>().join(" ")
    }
}

/// The explicit nodes of a filter, such as `+A` and `-A/x`.
fn marks(nodes: &Json) -> Vec<String> {
    let flatten = |node: &Json| {
        let sign = [("Selected", "+"), ("NotSelected", "-")].into_iter().find(|(name, _)| node["operator"] == *name);
        let own = sign.map(|(_, sign)| format!("{sign}{}", node["identity"]["path"].as_str().unwrap_or_default()));
        own.into_iter().chain(marks(&node["children"]))
    };
    nodes.as_array().into_iter().flatten().flat_map(flatten).collect()
}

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
fn children_make_up_their_parent_only_when_all_are_loaded() {
    let mut slicer = Slicer::default();
    slicer.load(&["A/x", "B/x"], false);
    assert_eq!(slicer.click(1), "+A");
    assert_eq!(slicer.click(3), "+A +B/x");
    slicer.load(&["A/x", "B/x", "B/y"], true);
    assert_eq!(slicer.shown(), "A+ x+ B~ x+ y");
}

#[test]
fn members_that_another_filter_hides_stay_in_the_filter() {
    let mut slicer = Slicer::new(&["A/x", "A/y", "A/z", "B/x", "B/y", "C/x", "D/x"]);
    slicer.click(1);
    slicer.click(5);
    slicer.click(7);
    slicer.load(&["A/y", "B/x", "D/x"], true);
    assert_eq!(slicer.list.note().unwrap().resolve(&English), "In the filter but not in this list: 2");
    assert_eq!(slicer.click(1), "+C +A/x +A/y +B/x");
    assert_eq!(slicer.shown(), "A~ y+ B+ x+ D x");
}

#[test]
fn single_select_replaces_and_a_second_click_clears() {
    let mut slicer = Slicer::new(PLACES);
    slicer.settings.selection.single = true;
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
    assert_eq!([0, 2].map(|position| slicer.click(position)), ["-a -b", ""]);
    slicer.echo(basic("Other", "In"));
    assert!(slicer.list.note().unwrap().resolve(&English).contains("cannot show"));
}

#[test]
fn after_any_clicks_the_filter_is_minimal_and_keeps_exactly_the_ticked_leaves() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..60 {
        let all = (0..27).map(|leaf| format!("{}/{}/{}", leaf / 9, leaf / 3 % 3, leaf % 3));
        let owned: Vec<String> = all.filter(|path| path == "0/0/0" || random.bool()).collect();
        let leaves: Vec<&str> = owned.iter().map(String::as_str).collect();
        let mut members: Vec<&str> = leaves.iter().flat_map(|leaf| [&leaf[..1], &leaf[..3], leaf]).collect();
        members.sort_unstable();
        members.dedup();
        let below = |member: &str| leaves.iter().copied().filter(|leaf| leaf.starts_with(member)).collect::<Vec<_>>();
        let (mut slicer, mut ticked) = (Slicer::new(&leaves), Vec::new());
        for _ in 0..25 {
            let position = random.usize(..members.len());
            let (clicked, filter) = (below(members[position]), slicer.click(position));
            let were_ticked = clicked.iter().all(|leaf| ticked.contains(leaf));
            ticked.retain(|leaf| !clicked.contains(leaf));
            ticked.extend(clicked.iter().filter(|_| !were_ticked));
            assert_eq!(filter.is_empty(), ticked.is_empty());
            for (member, row) in members.iter().zip(slicer.rows()) {
                let count = below(member).iter().filter(|leaf| ticked.contains(leaf)).count();
                let tick = [Tick::Off, Tick::Mixed, Tick::On][usize::from(count > 0) + count / below(member).len()];
                assert_eq!(row.tick, tick, "{member} under {filter}");
                let deciding = filter.split_whitespace().rfind(|mark| member.starts_with(&mark[1..]));
                let is_split = filter.split_whitespace().any(|mark| mark[1..].starts_with(&format!("{member}/")));
                assert_eq!(is_split, tick == Tick::Mixed, "{member} under {filter}");
                assert!(is_split || deciding.is_some_and(|mark| mark.starts_with('+')) == (tick == Tick::On));
            }
        }
        let mut fresh = Slicer::new(&leaves);
        fresh.echo(slicer.filter.clone());
        assert_eq!(fresh.shown(), slicer.shown());
    }
}

#[test]
fn the_echo_of_a_tick_is_found_without_searching_the_siblings() {
    let names: Vec<String> = (0..500).map(|name| name.to_string()).collect();
    let mut slicer = Slicer::new(&names.iter().map(String::as_str).collect::<Vec<_>>());
    slicer.click(499);
    slicer.comparisons.set(0);
    slicer.click(250);
    assert!(slicer.comparisons.get() <= 6, "{:?}", slicer.comparisons);
}

#[test]
fn a_search_spans_the_levels_and_gives_back_the_folds() {
    let mut slicer = Slicer::new(&["Åre/x", "Åre/y", "B/Fåre", "B/z", "C/z"]);
    slicer.press("ArrowLeft", true);
    slicer.list.search(" åR ", slicer.view.matrix().unwrap());
    assert_eq!(slicer.shown(), "Åre x y B Fåre");
    assert_eq!((slicer.rows()[4].found.clone(), slicer.rows()[4].place), (Some(1..4), (1, 1)));
    slicer.list.search("", slicer.view.matrix().unwrap());
    assert_eq!(slicer.shown(), "Åre B C");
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
            scroll.top = scroll.revealing(row).clamp(0.0, (scroll.height() - scroll.viewport).max(0.0));
            assert!((0.0..=277.0).contains(&(scroll.top_of(row) - scroll.top)), "{row} in {scroll:?}");
            assert!(scroll.window().contains(&row) && scroll.window().len() < 24);
        }
    }
}

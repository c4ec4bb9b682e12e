//! A slicer without a browser, which the tests work as a reader would.

mod listing;
mod picking;
mod properties;
mod required;
#[path = "../../../../tests/support/shared_data.rs"]
mod shared_data;
mod summary;

use std::cell::Cell;

use ochre::English;
use ochre::data::{DataView, Identity};
use ochre::filter::{Filter, HierarchyNode, NodeOperator};
use ochre::format::Locale;
use ochre::serde_json::{Value as Json, json};
use ochre_common::Applied;

use crate::list::{Action, Gesture, Key, List, Row};
use crate::members::Source;
use crate::settings::SlicerSettings;

const PLACES: &[&str] = &["A/x/1", "A/x/2", "A/y/1", "B/x/1", "B/z/_", "C/_/_"];

/// An identity is opaque until a filter writes it out.
fn json_of(identity: &Identity) -> Json {
    let node = HierarchyNode::new(identity.clone(), NodeOperator::Selected, Vec::new());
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
    applied: Applied,
    filter: Json,
    comparisons: Cell<usize>,
}

impl Slicer {
    fn new(paths: &[&str]) -> Self {
        Self::with(paths, &|_| {})
    }

    fn with(paths: &[&str], set: &dyn Fn(&mut SlicerSettings)) -> Self {
        let mut slicer = Self::default();
        set(&mut slicer.settings);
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
        self.list.load(source, is_complete, &self.settings, 20);
        self.echo(self.filter.clone());
    }

    fn source(&self) -> Source<'_> {
        Source { matrix: self.view.matrix().unwrap(), locale: &self.locale, language: &English }
    }

    fn echo(&mut self, filter: Json) {
        let same = |a: &Identity, b: &Identity| {
            self.comparisons.set(self.comparisons.get() + 1);
            json_of(a) == json_of(b)
        };
        let filters = (!filter.is_null()).then(|| Filter::from_json(filter.clone()));
        let is_news = self.applied.received(filters.into_iter().collect(), &same);
        self.list.follow(&self.applied, is_news, usize::MAX, self.view.matrix().unwrap(), &same);
        self.list.show_first_tick(false, self.view.matrix().unwrap());
        self.filter = filter;
    }

    /// Gives the marks of the filter after the gesture.
    fn pick(&mut self, gesture: Gesture<'_>) -> String {
        let source = Source { matrix: self.view.matrix().unwrap(), locale: &self.locale, language: &English };
        if self.list.pick(gesture, source) {
            let filter = self.list.filter(source.matrix);
            let json = filter.as_ref().map_or(Json::Null, Filter::to_json);
            self.applied.sent(filter);
            self.echo(json);
        }
        marks(&self.filter["hierarchyData"]).join(" ")
    }

    fn click(&mut self, position: usize) -> String {
        self.pick(Gesture::Toggle(position))
    }

    /// Gives the label that the cursor ends on.
    fn press(&mut self, name: &str, shift: bool) -> String {
        let action = self.list.press(Key { name, shift, ..Key::default() }, 3, self.view.matrix().unwrap());
        if let Some(Action::Pick(gesture)) = action {
            self.pick(gesture);
        }
        self.rows().remove(self.list.cursor()).label.text
    }

    fn search(&mut self, text: &str) -> String {
        self.list.search(text, self.view.matrix().unwrap());
        self.shown()
    }

    fn summaries(&self) -> Vec<String> {
        self.list.summaries(self.source())
    }

    fn notes(&self) -> String {
        self.list.notes(false, self.source()).join(" ")
    }

    fn rows(&self) -> Vec<Row> {
        (0..self.list.len()).map(|position| self.list.row(position, self.source(), &self.settings).unwrap()).collect()
    }

    /// The labels, with `+` after those that are ticked and `~` after those that are mixed.
    fn shown(&self) -> String {
        let word = |row: Row| row.label.text.replace("(Blank)", "_") + ["", "~", "+"][row.tick as usize];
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

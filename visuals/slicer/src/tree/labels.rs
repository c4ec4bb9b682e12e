//! The members' labels, which stay with the host until a row, a search or a fold needs them.

use std::cell::OnceCell;

use super::outline::Outline;
use ochre::Text;
use ochre::Translate;
use ochre::data::{Matrix, Value};
use ochre::format::{Formatter, Locale};

const EMPTY: Text = Text::new("Slicer_EmptyText", "(Empty)");

/// The data, and the language to show it in.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub matrix: &'a Matrix,
    pub locale: &'a Locale,
    pub language: &'a dyn Translate,
}

#[derive(Debug, Default)]
pub(super) struct Labels {
    /// One for each level.
    formatters: Vec<Formatter>,
    empty: String,
    /// Every label in lower case, made for the first search.
    searchable: OnceCell<Vec<Box<str>>>,
}

impl Labels {
    pub(super) fn new(source: Source<'_>) -> Self {
        let tree = source.matrix.rows();
        let format = |level| tree.level(level).first().and_then(|column| column.format());
        let formatters = (0..tree.depth()).map(|level| Formatter::new(format(level), source.locale)).collect();
        Self { formatters, empty: EMPTY.resolve(source.language), searchable: OnceCell::new() }
    }

    pub(super) fn text(&self, value: &Value, level: usize) -> String {
        if value.as_text() == Some("") {
            return self.empty.clone();
        }
        self.formatters.get(level).map(|formatter| formatter.format(value)).unwrap_or_default()
    }

    pub(super) fn searchable(&self, outline: &Outline, matrix: &Matrix) -> &[Box<str>] {
        let label = |member| self.text(&value_of(outline, matrix, member), outline[member].level).to_lowercase().into();
        self.searchable.get_or_init(|| (0..outline.len()).map(label).collect())
    }
}

pub(super) fn value_of(outline: &Outline, matrix: &Matrix, member: usize) -> Value {
    outline.node(matrix.rows(), member).map(|node| node.cell().into_value()).unwrap_or_default()
}

/// Names a member across queries, as neither its number nor its identity can.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Address(Vec<Value>);

impl Address {
    pub(super) fn of(outline: &Outline, matrix: &Matrix, member: usize) -> Self {
        Self(outline.path(member).into_iter().map(|step| value_of(outline, matrix, step)).collect())
    }

    pub(super) fn depth(&self) -> usize {
        self.0.len()
    }

    pub(super) fn find(&self, outline: &Outline, matrix: &Matrix) -> Option<usize> {
        let mut member = None;
        for value in &self.0 {
            member = Some(outline.children(member).find(|child| value_of(outline, matrix, *child) == *value)?);
        }
        member
    }
}

//! The members' labels, which stay with the host until a row, a search or a fold needs them.

use std::cell::OnceCell;

use super::outline::Outline;
use ochre::data::{Matrix, Value};
use ochre::format::{Formatter, Locale};
use ochre::search::fold;
use ochre::{Text, Translate};

const EMPTY: Text = Text::new("Slicer_EmptyText", "(Empty)");

/// The data, and the language to show it in.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub matrix: &'a Matrix,
    pub locale: &'a Locale,
    pub language: &'a dyn Translate,
}

#[derive(Debug, Default)]
pub(crate) struct Labels {
    /// One for each level.
    formatters: Vec<Formatter>,
    empty: String,
    /// Every label without case and accents, made for the first search.
    searchable: OnceCell<Vec<Box<str>>>,
}

impl Labels {
    pub(crate) fn new(source: Source<'_>) -> Self {
        let tree = source.matrix.rows();
        let format = |level| tree.level(level).first().and_then(|column| column.format());
        let formatters = (0..tree.depth()).map(|level| Formatter::new(format(level), source.locale)).collect();
        Self { formatters, empty: EMPTY.resolve(source.language), searchable: OnceCell::new() }
    }

    pub(crate) fn text(&self, value: &Value, level: usize) -> String {
        if value.as_text() == Some("") {
            return self.empty.clone();
        }
        self.formatters.get(level).map(|formatter| formatter.format(value)).unwrap_or_default()
    }

    pub(crate) fn of(&self, outline: &Outline, matrix: &Matrix, member: usize) -> String {
        self.text(&value_of(outline, matrix, member), outline[member].level)
    }

    pub(crate) fn searchable(&self, outline: &Outline, matrix: &Matrix) -> &[Box<str>] {
        let label = |member| fold(&self.of(outline, matrix, member)).into();
        self.searchable.get_or_init(|| (0..outline.len()).map(label).collect())
    }
}

pub(crate) fn value_of(outline: &Outline, matrix: &Matrix, member: usize) -> Value {
    outline.node(matrix.rows(), member).map(|node| node.cell().into_value()).unwrap_or_default()
}

/// Names a member across queries, as neither its number nor its identity can.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Address(Vec<Value>);

impl Address {
    pub(crate) fn of(outline: &Outline, matrix: &Matrix, member: usize) -> Self {
        Self(outline.path(member).into_iter().map(|step| value_of(outline, matrix, step)).collect())
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.len()
    }

    /// The address as text that a report can store. It is the same in every language and time zone.
    pub(crate) fn key(&self) -> String {
        let mut key = String::new();
        for value in &self.0 {
            key.push('/');
            match value {
                Value::Text(text) => key.push_str(text),
                Value::Number(number) => key.push_str(&number.to_string()),
                Value::Date(date) => key.push_str(&(date.wall_millis() as f64).to_string()),
                Value::Bool(flag) => key.push(if *flag { '1' } else { '0' }),
                _ => {}
            }
        }
        key
    }

    pub(crate) fn find(&self, outline: &Outline, matrix: &Matrix) -> Option<usize> {
        let mut member = None;
        for value in &self.0 {
            member = Some(outline.children(member).find(|child| value_of(outline, matrix, *child) == *value)?);
        }
        member
    }
}

//! Gets a document's text out of the rows that Power BI made of it.

mod join;
mod order;

use std::ops::ControlFlow;

use ochre::data::{Categorical, CategoryColumn, ColumnKind, Value, ValueColumn};
use ochre::format::Locale;
use ochre::{Message, Text};
use ochre_common::roles;

/// Where Power BI cuts the text of a cell, in UTF-16 units.
const CELL_LIMIT: usize = 32_766;
/// The model then trims any spaces at the end of what is left. This many are allowed for.
const TRIMMED: usize = 4;

const CUT: Text = Text::new(
    "Document_Cut",
    "A cell reaches 32,766 characters, which is where Power BI cuts text, so its end is probably missing. Load the file in smaller chunks.",
);
const UNORDERED: Text = Text::new(
    "Document_Unordered",
    "Power BI has sorted these rows and merged the equal ones. Add an index column to Document order to show the document as written.",
);

ochre::choice! {
    /// How rows become one text.
    pub enum Join {
        Auto = ("auto", "Automatic"),
        Lines = ("lines", "Each row is a line"),
        Chunks = ("chunks", "Rows are pieces of one text"),
    }
}

/// The text in the Document well.
#[derive(Debug, Default)]
pub struct Source {
    pub text: String,
    /// Says that a cell has lost its end.
    pub cut: Option<Message>,
    /// Says that the rows are in no order, which readers need to know too.
    pub unordered: Option<Message>,
}

impl Source {
    /// Reads the Document column or measure. The text is empty if there is neither.
    pub fn read(data: &Categorical, join: Join, locale: &Locale) -> Self {
        let category = |role| data.categories().iter().find(|category| category.column().has_role(role));
        let order = category(roles::DOCUMENT_ORDER);
        let mut rows =
            match (category(roles::DOCUMENT), data.values().iter().find(|v| v.column().has_role(roles::DOCUMENT))) {
                (Some(column), _) => column_rows(column, data.len(), locale),
                (None, Some(measure)) => (0..data.len()).map(|row| measure_row(measure, row, locale)).collect(),
                (None, None) => Vec::new(),
            };
        if let Some(order) = order {
            let places: Vec<_> = (0..rows.len()).map(|row| order.cell(row).into_value()).collect();
            rows = order::sorted(&places).into_iter().map(|row| std::mem::take(&mut rows[row])).collect();
        }
        let cut_lengths = CELL_LIMIT - TRIMMED..=CELL_LIMIT;
        // A UTF-16 unit takes one to three bytes.
        let cut_sizes = CELL_LIMIT - TRIMMED..=3 * CELL_LIMIT;
        let is_cut = |row: &String| cut_sizes.contains(&row.len()) && cut_lengths.contains(&join::length(row));
        Self {
            cut: rows.iter().any(is_cut).then(|| CUT.into()),
            unordered: (rows.len() > 1 && order.is_none()).then(|| UNORDERED.into()),
            text: match join {
                _ if rows.len() == 1 => rows.remove(0),
                Join::Auto => join::auto(&rows),
                Join::Lines => rows.join("\n"),
                Join::Chunks => join::chunks(&rows),
            },
        }
    }
}

fn column_rows(column: &CategoryColumn, count: usize, locale: &Locale) -> Vec<String> {
    if column.column().kind() != ColumnKind::Text {
        return (0..count).map(|row| text_of(column.cell(row), locale)).collect();
    }
    let mut rows = Vec::with_capacity(count);
    column.scan_texts(0..count, &mut |_, text| {
        rows.push(text.to_owned());
        ControlFlow::Continue(())
    });
    rows
}

/// A click elsewhere that leaves the measure blank should not make the document vanish.
fn measure_row(measure: &ValueColumn, row: usize, locale: &Locale) -> String {
    text_of(measure.highlight(row).unwrap_or_else(|| measure.cell(row)), locale)
}

fn text_of(cell: ochre::data::Cell, locale: &Locale) -> String {
    if !matches!(cell.value(), Value::Blank | Value::Text(_)) {
        return cell.formatted(locale);
    }
    if let Value::Text(text) = cell.into_value() { text } else { String::new() }
}

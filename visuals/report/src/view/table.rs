//! Puts a table on the page, in the order that the reader has chosen.

use ochre::Result;
use ochre::dom::{child, select_all, set_attributes, text_child};
use web_sys::{Element, HtmlElement};

use super::marks::{make_button, set_scope, show_sparkline};
use crate::blocks::{Order, Table, TableCell, TableRow};
use crate::figures::Figures;

/// On a heading's button, as the number of its column.
pub const COLUMN: &str = "data-column";

pub fn draw(parent: &Element, table: &Table, figures: &Figures, order: Option<Order>) -> Result<()> {
    let element = child(&*child(parent, "div", "ochre-report-table")?, "table", "")?;
    let line = child(&*child(&element, "thead", "")?, "tr", "")?;
    for (column, heading) in table.headings(figures).iter().enumerate() {
        let cell = child(&line, if heading.text.is_empty() { "td" } else { "th" }, "")?;
        if heading.order.is_some() {
            let button = text_child(&cell, "button", "", &heading.text)?;
            set_attributes(&button, &[("type", "button"), (COLUMN, &column.to_string())])?;
        } else {
            cell.set_text_content(Some(&heading.text));
        }
    }
    child(&element, "tbody", "")?;
    child(&element, "tfoot", "")?;
    if !table.note.is_empty() {
        text_child(parent, "p", "ochre-report-note", &table.note)?;
    }
    fill(parent, table, figures, order)
}

/// Writes the rows anew. The headings stay, and so does the focus on one.
pub fn fill(parent: &Element, table: &Table, figures: &Figures, order: Option<Order>) -> Result<()> {
    for (cell, heading) in select_all(parent, "thead tr > *")?.iter().zip(table.headings(figures)) {
        match order.filter(|order| heading.order.is_some_and(|own| own.measure == order.measure)) {
            Some(order) => {
                cell.set_attribute("aria-sort", if order.descending { "descending" } else { "ascending" })?;
            }
            None => cell.remove_attribute("aria-sort")?,
        }
    }
    let [body, foot] = &select_all(parent, "tbody, tfoot")?[..] else { return Ok(()) };
    body.set_text_content(None);
    foot.set_text_content(None);
    let rows = table.rows(figures, order);
    for (at, row) in rows.iter().enumerate() {
        let is_parent = rows.get(at + 1).is_some_and(|next| next.depth > row.depth);
        let line = child(
            if row.scope.is_some() { body } else { foot },
            "tr",
            if is_parent { "ochre-report-parent" } else { "" },
        )?;
        draw_row(&line, row, at == 0)?;
    }
    Ok(())
}

fn draw_row(line: &HtmlElement, row: &TableRow, is_first: bool) -> Result<()> {
    let heading = child(line, "th", "")?;
    heading.set_attribute("scope", "row")?;
    if row.depth > 0 {
        heading.style().set_property("--depth", &row.depth.to_string())?;
    }
    let name = text_child(&heading, "span", "", &row.label)?;
    if let Some(scope) = row.scope {
        set_scope(line, scope)?;
        make_button(&name, is_first)?;
    }
    for cell in &row.cells {
        match cell {
            TableCell::Value(text, None) => drop(text_child(line, "td", "", text)?),
            TableCell::Value(text, Some((zero, end))) => {
                let class = if end < zero { "ochre-report-bar ochre-report-below" } else { "ochre-report-bar" };
                let style = format!("--from:{}%;--size:{}%", tenths(zero.min(*end)), tenths((end - zero).abs()));
                text_child(line, "td", class, text)?.style().set_css_text(&style);
            }
            TableCell::Sparkline(sparkline) => {
                show_sparkline(&child(&*child(line, "td", "")?, "span", "")?, sparkline)?;
            }
        }
    }
    Ok(())
}

fn tenths(number: f64) -> f64 {
    (number * 10.0).round() / 10.0
}

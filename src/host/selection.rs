//! Selection, context menus, and expanding through the host.

use js_sys::{Array, Object};
use wasm_bindgen::{JsCast, JsValue};

use super::Host;
use super::bindings::{HostId, Pending, SelectionManager};
use super::services::SelectionLink;
use crate::bridge::{Callback, js_of, to_host};
use crate::data::wire::Wire;
use crate::data::{DataPoint, Step};
use crate::geometry::Point;
use crate::{Error, Result, Text};

const OUTDATED: Text = Text::new(
    "Loading_Outdated",
    "Power BI has not sent this row again yet, so it cannot be selected. Wait for the rows to load, or refresh the report.",
);

/// The host's name for a [`DataPoint`]. It is good until the next query, so never store one.
#[derive(Clone, Debug)]
pub struct SelectionId {
    /// None for a row that the present query has not sent yet.
    id: Option<HostId>,
}

impl SelectionId {
    /// Whether both name the same point.
    pub fn equals(&self, other: &Self) -> bool {
        self.id.as_ref().zip(other.id.as_ref()).is_some_and(|(own, other)| own.equals(other).unwrap_or(false))
    }

    /// Whether `other` is this point or a part of it, as a bar is a part of its category.
    pub fn includes(&self, other: &Self) -> bool {
        self.id.as_ref().zip(other.id.as_ref()).is_some_and(|(own, other)| own.includes(other, true).unwrap_or(false))
    }

    pub(crate) fn selector(&self) -> Result<JsValue> {
        Ok(self.known()?.get_selector()?)
    }

    fn known(&self) -> Result<&HostId> {
        self.id.as_ref().ok_or_else(|| Error::new(OUTDATED))
    }
}

/// What the host held as selected at one moment.
#[derive(Clone, Debug, Default)]
pub struct Selection(Vec<SelectionId>);

impl Selection {
    /// Whether nothing is selected.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The selected ids.
    pub fn ids(&self) -> &[SelectionId] {
        &self.0
    }

    /// Whether `id` is selected, or is a part of something that is.
    pub fn includes(&self, id: &SelectionId) -> bool {
        self.0.iter().any(|selected| selected.includes(id))
    }
}

impl Host {
    /// Calls `changed` whenever the selection has changed, from here or from outside.
    pub(crate) fn watch_selection(&self, mut changed: impl FnMut() -> Result<()> + 'static) -> Result<()> {
        if self.selection_link().get().is_none() {
            let link = SelectionLink {
                manager: self.raw().create_selection_manager()?,
                changed: Callback::new(move |_| changed()),
                refused: Callback::new(|reason| Err(reason.into())),
            };
            link.manager.register_on_select_callback(link.changed.function())?;
            self.selection_link().get_or_init(|| link);
        }
        Ok(())
    }

    /// Makes the id for a point.
    ///
    /// # Errors
    /// If the host throws.
    pub fn selection_id(&self, point: &DataPoint) -> Result<SelectionId> {
        let mut builder = self.raw().create_selection_id_builder()?;
        for step in &point.0 {
            builder = match step {
                Step::Category { column, index } => builder.with_category(&js_of(column), *index),
                Step::Series { values, group } => builder.with_series(&js_of(values), &js_of(group)),
                Step::Measure(query_name) => builder.with_measure(query_name),
                Step::TableRow { table, index } => builder.with_table(&js_of(table), *index),
                Step::MatrixNode { node, levels } => builder.with_matrix_node(&js_of(node), &js_of(levels)),
                Step::Outdated => return Ok(SelectionId { id: None }),
            }?;
        }
        Ok(SelectionId { id: Some(builder.create_selection_id()?) })
    }

    /// What is selected now. The host owns this, so rebuild marks from it and keep no copy.
    ///
    /// # Errors
    /// If the host throws.
    pub fn selection(&self) -> Result<Selection> {
        let ids = self.link().manager.get_selection_ids()?.unwrap_or_default();
        Ok(Selection(ids.iter().map(|id| SelectionId { id: Some(id.unchecked_into()) }).collect()))
    }

    /// Selects points, as a click does: they replace the selection, and picking the only selected
    /// point clears it. With `toggle`, as with Ctrl, each is added or removed.
    /// [`Visual::selection_changed`](crate::Visual::selection_changed) follows. On a dashboard tile
    /// nothing happens.
    ///
    /// # Errors
    /// If the host throws, or a point is in a row that a [`Feed`](crate::Feed) holds while it loads again.
    pub fn select(&self, points: &[DataPoint], toggle: bool) -> Result<()> {
        self.select_ids(&points.iter().map(|point| self.selection_id(point)).collect::<Result<Vec<_>>>()?, toggle)
    }

    pub(crate) fn select_ids(&self, ids: &[SelectionId], toggle: bool) -> Result<()> {
        self.interact(true, |manager| {
            let ids = ids.iter().map(|id| Ok(JsValue::clone(id.known()?))).collect::<Result<Array>>()?;
            let ids = if ids.length() == 1 { ids.get(0) } else { ids.into() };
            Ok(manager.select(&ids, toggle)?)
        })
    }

    /// Clears the selection.
    ///
    /// # Errors
    /// If the host throws.
    pub fn clear_selection(&self) -> Result<()> {
        self.interact(true, |manager| Ok(manager.clear()?))
    }

    /// Opens the host's context menu at client coordinates, for a point. The default point stands for
    /// the background. Name the point's `role` if the capabilities let it drill or expand.
    ///
    /// # Errors
    /// If the host throws.
    pub fn show_context_menu(&self, point: &DataPoint, at: Point, role: Option<&str>) -> Result<()> {
        self.interact(false, |manager| {
            let id = self.ids_of(point)?.iter().next().unwrap_or_else(|| Object::new().into());
            let position = Wire::Object(vec![("x", Wire::Number(at.x)), ("y", Wire::Number(at.y))]);
            Ok(manager.show_context_menu(&id, &to_host(&position), role)?)
        })
    }

    /// Asks the host to expand or collapse a matrix row, or every row on its level.
    ///
    /// # Errors
    /// If the host throws.
    pub fn toggle_expansion(&self, row: &DataPoint, whole_level: bool) -> Result<()> {
        self.interact(false, |manager| {
            Ok(manager.toggle_expand_collapse(self.selection_id(row)?.known()?, whole_level)?)
        })
    }

    /// The point's id, or none where the host knows no such point.
    pub(super) fn ids_of(&self, point: &DataPoint) -> Result<Array> {
        let id = if point.0.is_empty() { None } else { self.selection_id(point)?.id };
        Ok(id.into_iter().map(JsValue::from).collect())
    }

    fn link(&self) -> &SelectionLink {
        self.selection_link().get().expect("the runtime watches the selection before it makes a visual")
    }

    fn interact(&self, selects: bool, ask: impl FnOnce(&SelectionManager) -> Result<Option<Pending>>) -> Result<()> {
        let link = self.link();
        if self.allows_interactions()
            && let Some(answer) = ask(&link.manager)?
        {
            answer.then(selects.then(|| link.changed.function()), link.refused.function())?;
        }
        Ok(())
    }
}

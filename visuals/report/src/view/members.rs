//! The host's side of a member: its selection, its tooltip and its menu.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use ochre::data::{DataPoint, DataView, Matrix};
use ochre::dom::{Timer, select_all, set_state};
use ochre::geometry::Point;
use ochre::host::{Host, LONG_PRESS_MILLIS, Selection, Tooltip, TooltipItem};
use ochre::{Feed, Result};
use web_sys::Element;

use super::marks::{SCOPE, scope_of};
use crate::figures::{Field, Figures, Scope};

const MARKED: &str = ".ochre-report-selected, .ochre-report-dimmed";

pub struct Members {
    pub host: Host,
    feed: Feed,
    /// Always read from the matrix that the feed holds.
    figures: RefCell<Rc<Figures>>,
    /// The host's, as of the last update or change.
    selection: RefCell<Selection>,
    tooltip: Cell<Option<Scope>>,
    press: RefCell<Option<Timer>>,
    was_held: Cell<bool>,
}

impl Members {
    pub fn new(host: &Host, feed: &Feed, figures: Figures) -> Self {
        Self {
            host: host.clone(),
            feed: feed.clone(),
            figures: RefCell::new(Rc::new(figures)),
            selection: RefCell::default(),
            tooltip: Cell::new(None),
            press: RefCell::default(),
            was_held: Cell::new(false),
        }
    }

    pub fn figures(&self) -> Rc<Figures> {
        Rc::clone(&self.figures.borrow())
    }

    pub fn set_figures(&self, figures: Figures) -> Result<()> {
        self.figures.replace(Rc::new(figures));
        self.hide_tooltip()
    }

    /// `None` if the host has sent no matrix.
    pub fn with_matrix<T>(&self, work: impl FnOnce(&Figures, &Matrix) -> T) -> Option<T> {
        let view = self.feed.data();
        Some(work(&self.figures(), view.as_deref().and_then(DataView::matrix)?))
    }

    pub fn select(&self, scope: Scope, adds: bool) -> Result<()> {
        self.host.select(&[self.point(scope)], adds)
    }

    /// Returns whether anything was selected.
    pub fn clear(&self) -> Result<bool> {
        let has_selection = !self.host.selection()?.is_empty();
        if has_selection {
            self.host.clear_selection()?;
        }
        Ok(has_selection)
    }

    pub fn read_selection(&self) -> Result<()> {
        self.selection.replace(self.host.selection()?);
        Ok(())
    }

    /// Shows the host's selection on every name and row within `parent`.
    pub fn mark_within(&self, parent: &Element) -> Result<()> {
        let is_empty = self.selection.borrow().is_empty();
        let elements = select_all(parent, &if is_empty { MARKED.to_owned() } else { format!("[{SCOPE}]") })?;
        elements.iter().try_for_each(|element| self.mark(element))
    }

    /// A member is dimmed unless it is selected, is a part of what is, or has a part that is.
    pub fn mark(&self, element: &Element) -> Result<()> {
        let selection = self.selection.borrow();
        if selection.is_empty() && !element.matches(MARKED)? {
            return Ok(());
        }
        let (mut is_selected, mut is_lit) = (false, true);
        if let Some(scope) = scope_of(element).filter(|_| !selection.is_empty()) {
            let id = self.host.selection_id(&self.point(scope))?;
            is_selected = selection.ids().iter().any(|selected| selected.equals(&id));
            is_lit = selection.includes(&id) || selection.ids().iter().any(|selected| id.includes(selected));
        }
        element.class_list().toggle_with_force("ochre-report-selected", is_selected)?;
        element.class_list().toggle_with_force("ochre-report-dimmed", !is_lit)?;
        set_state(element.query_selector("[aria-pressed]")?.as_ref().unwrap_or(element), "aria-pressed", is_selected)
    }

    pub fn show_menu(&self, scope: Scope, at: Point) -> Result<()> {
        self.hide_tooltip()?;
        self.host.show_context_menu(&self.point(scope), at, None)
    }

    /// The tooltip names the member and its parents, and gives each of its totals.
    pub fn show_tooltip(&self, scope: Scope, at: Point, by_touch: bool) -> Result<()> {
        let figures = self.figures();
        if !figures.has(scope) {
            return Ok(());
        }
        let path =
            figures.path(scope).into_iter().map(|it| TooltipItem::new(figures.name(it.field), figures.label(it)));
        let total = |measure| {
            let text = figures.total(scope, measure).ok()?.text(&figures.language);
            Some(TooltipItem::new(figures.name(Field::Measure(measure)), text))
        };
        let items = path.chain(figures.measures().filter_map(total)).collect();
        let tooltip = Tooltip::new(items, self.point(scope)).by_touch(by_touch);
        if self.tooltip.replace(Some(scope)) == Some(scope) {
            self.host.move_tooltip(&tooltip, at)
        } else {
            self.host.show_tooltip(&tooltip, at)
        }
    }

    pub fn hide_tooltip(&self) -> Result<()> {
        self.release();
        self.tooltip.take().map_or(Ok(()), |_| self.host.hide_tooltip(false))
    }

    /// A press begins. If a finger rests on a member, its tooltip shows.
    pub fn hold(self: &Rc<Self>, page: &Element, touched: Option<(Scope, Point)>) -> Result<()> {
        self.was_held.set(false);
        self.hide_tooltip()?;
        let (Some((scope, at)), weak) = (touched, Rc::downgrade(self)) else { return Ok(()) };
        let show = move || {
            let Some(members) = weak.upgrade() else { return Ok(()) };
            members.was_held.set(true);
            members.show_tooltip(scope, at, true)
        };
        self.press.replace(Some(Timer::after(page, LONG_PRESS_MILLIS, show)?));
        Ok(())
    }

    pub fn release(&self) {
        self.press.take();
    }

    /// Whether the last press brought up a tooltip.
    pub fn was_held(&self) -> bool {
        self.was_held.take()
    }

    fn point(&self, scope: Scope) -> DataPoint {
        self.with_matrix(|figures, matrix| figures.point(matrix, scope)).unwrap_or_default()
    }
}

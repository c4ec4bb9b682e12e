//! Keeps the page in step with the list, and the list with the host.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::page::Page;
use super::rows::RowElements;
use super::tooltips::Tooltips;
use crate::tree::{Binding, FILTER_FIELDS, List, Scroll, SlicerSettings, Source};
use ochre::data::{Change, Column, DataPoint, DataView, Paging};
use ochre::dom::focus_in_place;
use ochre::filter::Filter;
use ochre::format::Locale;
use ochre::host::Host;
use ochre::{Context, Feed, Result, Update};
use ochre_common::Applied;
use ochre_common::roles;

pub(super) struct View {
    /// For a timer to find its way back.
    pub this: Weak<RefCell<Self>>,
    pub host: Host,
    pub page: Page,
    pub list: List,
    pub rows: RowElements,
    pub scroll: Scroll,
    pub tooltips: Tooltips,
    /// The height that the tree has on the page.
    height: f64,
    feed: Feed,
    applied: Applied,
    binding: Binding,
    settings: SlicerSettings,
    locale: Locale,
}

impl View {
    pub(super) fn new(context: &Context) -> Result<Rc<RefCell<Self>>> {
        let (host, page) = (context.host(), Page::new(context.root())?);
        Ok(Rc::new_cyclic(|this| {
            RefCell::new(Self {
                this: this.clone(),
                host: host.clone(),
                page,
                list: List::default(),
                rows: RowElements::default(),
                scroll: Scroll::default(),
                tooltips: Tooltips::new(host),
                height: 0.0,
                feed: Feed::new(context, Paging::Aggregating),
                applied: Applied::default(),
                binding: Binding::default(),
                settings: SlicerSettings::default(),
                locale: host.locale(),
            })
        }))
    }

    pub(super) fn is_bound(&self, role: &str) -> bool {
        self.feed.data().is_some_and(|data| data.columns().iter().any(|column| column.has_role(role)))
    }

    pub(super) fn point(&self, position: usize) -> Option<DataPoint> {
        self.list.point(position, self.feed.data()?.matrix()?)
    }

    /// Does `work` if there is data.
    pub(super) fn with_source(&mut self, work: &dyn Fn(&mut Self, Source<'_>) -> Result<()>) -> Result<()> {
        let (feed, locale, host) = (self.feed.clone(), self.locale.clone(), self.host.clone());
        let data = feed.data();
        let Some(matrix) = data.as_deref().and_then(DataView::matrix) else { return Ok(()) };
        work(self, Source { matrix, locale: &locale, language: &host })
    }

    pub(super) fn update(&mut self, update: &Update, settings: &SlicerSettings) -> Result<()> {
        // Whatever can fail comes before the feed reports a change, or after the list has taken it.
        let same = self.host.identity_comparer()?;
        let (feed, locale, host) = (self.feed.clone(), self.host.locale(), self.host.clone());
        feed.set_row_limit(settings.loading.row_limit());
        let is_new = feed.receive(update)? != Change::Unchanged
            || settings.hierarchy != self.settings.hierarchy
            || locale.tag() != self.locale.tag();
        (self.settings, self.locale) = (settings.clone(), locale.clone());
        let data = feed.data();
        let columns = data.as_deref().map_or(&[][..], DataView::columns);
        if let Some(filters) = update.filters(columns) {
            self.applied.received(filters, &same);
        }
        if let Some(data) = &data {
            self.binding.observe(data, self.applied.is_active());
        }
        let matrix = data.as_deref().and_then(DataView::matrix);
        let source = matrix.map(|matrix| Source { matrix, locale: &locale, language: &host });
        if let Some(source) = source {
            if is_new {
                self.list.load(source, !data.as_deref().is_some_and(DataView::has_more), settings);
            }
            if self.list.is_searching() && !settings.search.show {
                self.page.search.set_value("");
                self.list.search("", source.matrix);
            }
            self.list.follow(&self.applied, self.binding.shared_levels(), source.matrix, &same);
        } else {
            (self.list, self.rows) = Default::default();
            self.page.search.set_value("");
        }
        if is_new {
            self.tooltips.hide()?;
        }
        let fields: Vec<&str> =
            columns.iter().filter(|column| column.has_role(roles::FIELDS)).map(Column::name).collect();
        self.page.element.set_hidden(fields.is_empty());
        self.page.dress(&host, settings, &fields)?;
        self.scroll.viewport = update.viewport().height;
        match source {
            Some(source) => self.paint(source),
            None => self.page.summarise(&host, &self.list),
        }
    }

    /// Draws the list afresh. If the tree has the focus, that goes to the cursor.
    pub(super) fn paint(&mut self, source: Source<'_>) -> Result<()> {
        let had_focus = self.page.tree.matches(":focus-within")?;
        self.page.summarise(&self.host, &self.list)?;
        // A query that starts again from its first window must not throw the reader back to the top.
        let held = if self.feed.is_loading() && !self.list.is_searching() { self.height } else { 0.0 };
        (self.scroll.rows, self.scroll.row_height) = (self.list.len(), self.settings.row_height());
        self.height = self.scroll.height().max(held);
        self.page.tree.style().set_property("height", &format!("{}px", self.height))?;
        // A visual that is not on screen yet has no layout, so its viewport stands in.
        if let height @ 1.. = self.page.scroller.client_height() {
            self.scroll.viewport = height.into();
        }
        self.show_rows(source, true)?;
        if had_focus { self.focus_cursor() } else { Ok(()) }
    }

    pub(super) fn show_rows(&mut self, source: Source<'_>, is_stale: bool) -> Result<()> {
        self.scroll.top = self.page.scroller.scroll_top().into();
        let row_at = |position| self.list.row(position, source, &self.settings);
        self.rows.show(&self.page.tree, self.scroll, self.list.cursor(), is_stale, &row_at)
    }

    /// Draws the list with the cursor in view and focused.
    pub(super) fn reveal_cursor(&mut self, source: Source<'_>) -> Result<()> {
        self.paint(source)?;
        self.page.scroller.set_scroll_top(self.scroll.revealing(self.list.cursor()) as i32);
        self.show_rows(source, false)?;
        self.focus_cursor()
    }

    fn focus_cursor(&self) -> Result<()> {
        self.rows.element(self.list.cursor()).map_or(Ok(()), focus_in_place)
    }

    pub(super) fn toggle(&mut self, position: usize, source: Source<'_>) -> Result<()> {
        if self.host.allows_interactions() && self.list.toggle(position, self.settings.selection.single, source.matrix)
        {
            let outcome = self.send(self.list.filter());
            // If the host has refused, this takes the tick back.
            self.follow(source).and(outcome)?;
        }
        Ok(())
    }

    /// Without a filter the report also includes members that do not exist yet.
    pub(super) fn select_all(&mut self) -> Result<()> {
        if !self.host.allows_interactions() || !self.applied.is_active() {
            return Ok(());
        }
        self.send(None)?;
        self.with_source(&Self::follow)
    }

    fn send(&mut self, filter: Option<Filter>) -> Result<()> {
        filter.as_ref().map_or_else(|| self.host.clear_filter(), |filter| self.host.apply_filter(filter))?;
        self.applied.sent(filter);
        let fields = if self.applied.is_active() { self.binding.ticked() } else { None };
        fields.map_or(Ok(()), |fields| self.host.persist(FILTER_FIELDS.0, FILTER_FIELDS.1, fields))
    }

    fn follow(&mut self, source: Source<'_>) -> Result<()> {
        self.list.follow(&self.applied, self.binding.shared_levels(), source.matrix, &self.host.identity_comparer()?);
        self.paint(source)
    }
}

//! Turns the chart's picks into filters, and the host's filters into lit bars.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use crate::filtering::{Gesture, Lit, Speaker};
use ochre::data::{Categorical, DateTime};
use ochre::filter::Filter;
use ochre::host::Host;
use ochre::web_sys::js_sys::Date;
use ochre::{Feed, Result};
use ochre_bars::chart::{Pick, Picker, Target};
use ochre_common::{Applied, roles};

/// Clones share their state: the chart has one, and the visual feeds the other.
#[derive(Clone)]
pub(super) struct Filtering {
    host: Host,
    feed: Feed,
    state: Rc<RefCell<State>>,
}

#[derive(Default)]
struct State {
    applied: Applied,
    /// Whether the filter or the rows have changed since `lit` was worked out.
    is_stale: bool,
    lit: Lit,
    lit_rows: Vec<Range<usize>>,
    statement: Option<String>,
}

impl Filtering {
    pub(super) fn new(host: &Host, feed: &Feed) -> Self {
        Self { host: host.clone(), feed: feed.clone(), state: Rc::default() }
    }

    pub(super) fn receive(&self, filters: Option<Vec<Result<Filter>>>, has_new_rows: bool) {
        let mut state = self.state.borrow_mut();
        // No filter that bars apply holds an identity.
        let is_news = filters.is_some_and(|filters| state.applied.received(filters, &|_, _| false));
        state.is_stale |= is_news || has_new_rows;
    }

    fn filter_for(&self, pick: &Pick, data: &Categorical) -> Result<Option<Filter>> {
        let state = self.state.borrow();
        let is_complete = self.feed.is_complete() && !data.lacks_series();
        Gesture { data, filters: state.applied.filters(), is_complete, locale: &self.host.locale() }.filter(pick)
    }
}

impl Picker for Filtering {
    fn pick(&mut self, pick: &Pick, data: &Categorical) -> Result<()> {
        // Power BI leaves the visual on Escape, so that must not cost the reader the filter.
        if pick.target == Target::Escape {
            return Ok(());
        }
        let filter = self.filter_for(pick, data)?;
        if filter.is_some() || self.is_active() {
            filter.as_ref().map_or_else(|| self.host.clear_filter(), |filter| self.host.apply_filter(filter))?;
            self.state.borrow_mut().applied.sent(filter);
            self.refresh(data, true);
        }
        Ok(())
    }

    fn refresh(&mut self, data: &Categorical, renewed: bool) {
        let mut state = self.state.borrow_mut();
        if std::mem::take(&mut state.is_stale) || renewed {
            state.lit = Lit::new(state.applied.filters(), data);
            state.lit_rows = state.lit.rows(data);
            let has_drilled = self.feed.data().is_some_and(|view| view.can_drill_up(roles::AXIS));
            let (hides_parents, locale) = (has_drilled && data.categories().len() == 1, &self.host.locale());
            let speaker = Speaker { data, hides_parents, locale, language: &self.host, local_date };
            state.statement = state.applied.is_active().then(|| speaker.statement(state.applied.filters()));
        }
    }

    fn is_active(&self) -> bool {
        self.state.borrow().applied.is_active()
    }

    fn covers(&self, data: &Categorical, row: usize, column: usize) -> bool {
        self.state.borrow().lit.covers(data, row, column)
    }

    fn covers_series(&self, data: &Categorical, column: usize) -> bool {
        self.state.borrow().lit.covers_series(data, column)
    }

    fn known_rows(&self) -> Vec<Range<usize>> {
        self.state.borrow().lit_rows.clone()
    }

    fn statement(&self) -> Option<String> {
        self.state.borrow().statement.clone()
    }

    fn filters(&self) -> bool {
        true
    }
}

/// The wall clock that the reader's zone shows at the instant in `text`.
fn local_date(text: &str) -> Option<DateTime> {
    let instant = DateTime::parse(text)?.instant_millis() as f64;
    let wall = instant - Date::new(&instant.into()).get_timezone_offset() * 60_000.0;
    DateTime::parse(&String::from(Date::new(&wall.into()).to_iso_string()))
}

//! The filter that a visual shows: the host's, or the one that is on its way to the host.

use ochre::Result;
use ochre::data::Identity;
use ochre::filter::Filter;

/// Compares two identities, which only the host can do.
pub type SameIdentity<'a> = &'a dyn Fn(&Identity, &Identity) -> bool;

/// Follows `jsonFilters`. It never applies anything.
///
/// A reader can click faster than the host answers. Each click must build on the one before, so the
/// echo of an earlier click does not undo later ones. Any other news from the host does.
#[derive(Debug, Default)]
pub struct Applied {
    filters: Vec<Filter>,
    has_unreadable: bool,
    /// What has been sent and not yet echoed, oldest first. `None` cleared the filter.
    unanswered: Vec<Option<Filter>>,
    /// What was still unanswered when the host said something else. It may be late, or dropped.
    overdue: Vec<Option<Filter>>,
    /// The filters of the last update that had any word of them.
    last_received: Vec<Filter>,
    expects_repeat: bool,
    is_from_elsewhere: bool,
}

impl Applied {
    /// Notes that the visual has applied a filter, or cleared it.
    pub fn sent(&mut self, filter: Option<Filter>) {
        self.filters = filter.iter().cloned().collect();
        self.has_unreadable = false;
        self.unanswered.push(filter);
    }

    /// Notes that the visual has stored a property after applying a filter. The update that answers
    /// it repeats that filter, and must not undo a click that has been made since.
    pub fn expect_repeat(&mut self) {
        self.expects_repeat = true;
    }

    /// Takes in an update's filters. Returns whether they change what is to be shown.
    pub fn received(&mut self, echo: Vec<Result<Filter>>, same: SameIdentity<'_>) -> bool {
        let has_unreadable = echo.iter().any(Result::is_err);
        let filters: Vec<Filter> = echo.into_iter().flatten().collect();
        let are_echoed = |own: &[Filter]| {
            let equal = |(own, echo): (&Filter, &Filter)| own.equals(echo, same);
            !has_unreadable && own.len() == filters.len() && own.iter().zip(&filters).all(equal)
        };
        // The last match, because a host may answer several clicks with one echo.
        let answered = self.unanswered.iter().rposition(|sent| are_echoed(sent.as_slice()));
        let is_repeat = answered.is_none() && are_echoed(&self.last_received);
        let late = self.overdue.iter().position(|sent| are_echoed(sent.as_slice()));
        self.is_from_elsewhere = answered.is_none() && late.is_none() && !is_repeat;
        if !is_repeat {
            self.last_received.clone_from(&filters);
            self.overdue.drain(..late.map_or(self.overdue.len(), |late| late + 1));
        }
        match answered {
            Some(last) => drop(self.unanswered.drain(..=last)),
            // A repeat of no filter is not the one that is expected, but the sign of a dropped one.
            None if is_repeat && std::mem::take(&mut self.expects_repeat) && !filters.is_empty() => {}
            None => self.overdue.append(&mut self.unanswered),
        }
        if !self.unanswered.is_empty() {
            return false;
        }
        let is_news = !are_echoed(&self.filters);
        (self.filters, self.has_unreadable) = (filters, has_unreadable);
        is_news
    }

    /// Whether the filter last received is another's, such as a bookmark's, and not the visual's own.
    pub fn is_from_elsewhere(&self) -> bool {
        self.is_from_elsewhere
    }

    pub fn filters(&self) -> &[Filter] {
        &self.filters
    }

    /// Whether there is anything to clear, readable or not.
    pub fn is_active(&self) -> bool {
        self.has_unreadable || !self.filters.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use ochre::filter::{BasicOperator, Target};
    use ochre::serde_json::json;

    use super::*;

    fn keeping(value: &str) -> Result<Filter> {
        Filter::basic(Target::column("Sales", "Region"), BasicOperator::In, [value])
    }

    #[test]
    fn an_expected_repeat_undoes_nothing_and_a_late_echo_is_not_from_elsewhere() {
        let mut applied = Applied::default();
        let receive = |applied: &mut Applied, value| {
            (applied.received(vec![keeping(value)], &|_, _| false), applied.is_from_elsewhere())
        };
        applied.sent(keeping("a").ok());
        applied.expect_repeat();
        receive(&mut applied, "a");
        applied.sent(keeping("b").ok());
        let outcomes = ["a", "a", "b", "a"].map(|value| receive(&mut applied, value));
        assert_eq!(outcomes, [(false, false), (true, false), (true, false), (true, true)]);
    }

    #[test]
    fn the_echo_of_an_earlier_click_does_not_undo_a_later_one_but_a_bookmark_does() {
        let shown = |applied: &Applied| applied.filters()[0].to_json()["values"][0].clone();
        let mut applied = Applied::default();
        for value in ["a", "b", "c"] {
            applied.sent(keeping(value).ok());
        }
        applied.received(vec![keeping("a")], &|_, _| false);
        assert_eq!(shown(&applied), "c");
        applied.received(vec![keeping("z")], &|_, _| false);
        assert_eq!(shown(&applied), "z");
        applied.received(vec![keeping("b")], &|_, _| false);
        assert_eq!(shown(&applied), "b");
        applied.received(vec![Filter::from_json(json!({}))], &|_, _| false);
        assert!(applied.is_active() && applied.filters().is_empty());
    }
}

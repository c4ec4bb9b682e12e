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
}

impl Applied {
    /// Notes that the visual has applied a filter, or cleared it.
    pub fn sent(&mut self, filter: Option<Filter>) {
        self.filters = filter.iter().cloned().collect();
        self.has_unreadable = false;
        self.unanswered.push(filter);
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
        self.unanswered.drain(..answered.map_or(self.unanswered.len(), |last| last + 1));
        if !self.unanswered.is_empty() {
            return false;
        }
        let is_news = !are_echoed(&self.filters);
        (self.filters, self.has_unreadable) = (filters, has_unreadable);
        is_news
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

    #[test]
    fn the_echo_of_an_earlier_click_does_not_undo_a_later_one_but_a_bookmark_does() {
        let keeping = |value: &str| Filter::basic(Target::column("Sales", "Region"), BasicOperator::In, [value]);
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

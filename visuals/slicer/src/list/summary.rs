//! Says in words what is picked, and what the boxes cannot show.

use ochre::format::count;
use ochre::{Message, Text};

use super::List;
use crate::members::Source;
use crate::settings::Require;

const ALL: Text = Text::new("Slicer_All", "All");
const ALL_BUT: Text = Text::new("Slicer_AllBut", "All but {0}");
const EXCEPT: Text = Text::new("Slicer_Except", "{0} except {1}");
const AND_MORE: Text = Text::new("Slicer_AndMore", "{0} and {1} more");
const ONE_ITEM: Text = Text::new("Slicer_OneItem", "1 item");
const ITEMS: Text = Text::new("Slicer_Items", "{0} items");
pub const FILTERED: Text = Text::new("Slicer_Filtered", "Filtered");

const UNSEEN: Text = Text::new("Slicer_Unseen", "In the filter but not in this list: {0}");
const FOREIGN: Text = Text::new("Slicer_Foreign", "A filter is active that this list cannot show.");
const LATER: Text = Text::new("Slicer_Later", "Items added later will not join this filter.");
const NO_LAST: Text = Text::new("Slicer_NoLast", "The last item cannot be ticked until every item has loaded.");

const PATH_SEPARATOR: &str = " › ";
/// A summary says "All but" if the filter keeps this many times as many members as it leaves out.
const MOSTLY: usize = 3;

/// Members in the order of the list. `None` is one that is not loaded, and so has no name.
type Named = [Option<usize>];

impl List {
    /// Ways to say what is picked, the fullest first. A narrow tile shows the first that fits.
    pub fn summaries(&self, source: Source<'_>) -> Vec<String> {
        if self.has_foreign_filter || !self.ticks.filters() {
            return vec![if self.has_foreign_filter { FILTERED } else { ALL }.resolve(source.language)];
        }
        let (kept, excepted) = (self.ticks.named(true), self.ticks.named(false));
        let left_out = self.all_but(&kept, &excepted);
        let summary = |limit, cut| {
            let names = |members: &Named| self.names(members, limit, cut, source);
            match &left_out {
                Some(left_out) => ALL_BUT.with([names(left_out)]).resolve(source.language),
                None if excepted.is_empty() => names(&kept),
                None => EXCEPT.with([names(&kept), names(&excepted)]).resolve(source.language),
            }
        };
        let mut summaries = vec![summary(2, None), summary(1, None)];
        let first = left_out.as_ref().unwrap_or(&kept).iter().flatten().next();
        let level = first.map_or(0, |member| self.outline[*member].level);
        summaries.extend((0..=level).filter(|_| level > 0).map(|cut| summary(1, Some(cut))));
        if kept.len() + excepted.len() > 1 {
            summaries.push(summary(0, None));
        }
        summaries
    }

    /// The members that are left out, if naming those is the better way to say what is kept.
    fn all_but(&self, kept: &Named, excepted: &Named) -> Option<Vec<Option<usize>>> {
        if self.ticks.keeps_the_rest {
            return kept.is_empty().then(|| excepted.to_vec());
        }
        let roots = kept.iter().flatten().count();
        let are_roots = kept.iter().flatten().all(|member| self.outline[*member].level == 0);
        let left_out = (self.outline.is_complete && are_roots).then(|| self.outline.roots - roots + excepted.len())?;
        if left_out == 0 || roots < left_out * if self.ticks.started_from_all { 1 } else { MOSTLY } {
            return None;
        }
        let mut kept = kept.iter().flatten().peekable();
        let unticked = self.outline.children(None).filter(|root| kept.next_if_eq(&root).is_none());
        Some(unticked.map(Some).chain(excepted.iter().copied()).collect())
    }

    /// Names the first `limit` members and counts the others. With `cut`, a name loses its separators
    /// and that many parents.
    fn names(&self, members: &Named, limit: usize, cut: Option<usize>, source: Source<'_>) -> String {
        // A third name takes no more room than "and 1 more".
        let limit = if (limit, members.len()) == (2, 3) { 3 } else { limit };
        let (mut names, mut parent) = (Vec::new(), None);
        for member in members.iter().flatten().take(limit) {
            // July alone could be that of any year, but its siblings need not repeat the year.
            let shape = &self.outline[*member];
            let from = if std::mem::replace(&mut parent, shape.parent) == shape.parent { shape.level } else { 0 };
            let label = |step: &usize| self.labels.of(&self.outline, source.matrix, *step);
            let mut labels: Vec<String> = self.outline.path(*member)[from..].iter().map(label).collect();
            let dropped = cut.unwrap_or(0).min(labels.len() - 1);
            if dropped > 0 {
                // The first level goes last, since the year of a date says more than its quarter.
                let start = usize::from(dropped < labels.len() - 1);
                labels.drain(start + 1..start + dropped);
                "…".clone_into(&mut labels[start]);
            }
            names.push(labels.join(if cut.is_some() { " " } else { PATH_SEPARATOR }));
        }
        let others = count(members.len() - names.len(), source.locale);
        let message: Message = match (names.len(), members.len()) {
            (shown, all) if shown == all => return names.join(", "),
            (0, 1) => ONE_ITEM.into(),
            (0, _) => ITEMS.with([others]),
            _ => AND_MORE.with([names.join(", "), others]),
        };
        message.resolve(source.language)
    }

    /// The lines under the list: what came of the last gesture, and what the boxes cannot show.
    pub fn notes(&self, is_loading: bool, source: Source<'_>) -> Vec<String> {
        let mut notes: Vec<Message> = self.notice.iter().cloned().collect();
        let unseen = self.ticks.unseen(&self.outline);
        if self.has_foreign_filter {
            notes.push(FOREIGN.into());
        } else if unseen > 0 {
            notes.push(UNSEEN.with([count(unseen, source.locale)]));
        }
        let reads_all_but = || self.all_but(&self.ticks.named(true), &self.ticks.named(false)).is_some();
        if !self.ticks.keeps_the_rest && (self.ticks.started_from_all || reads_all_but()) {
            notes.push(LATER.into());
        }
        if self.selection.require == Require::Last && !self.outline.is_complete && !is_loading && !self.is_picked() {
            notes.push(NO_LAST.into());
        }
        notes.iter().map(|note| note.resolve(source.language)).collect()
    }
}

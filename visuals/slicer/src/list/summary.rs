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
        let summary = |limit| {
            let names = |members: &Named| self.names(members, limit, source);
            match &left_out {
                Some(left_out) => ALL_BUT.with([names(left_out)]).resolve(source.language),
                None if excepted.is_empty() => names(&kept),
                None => EXCEPT.with([names(&kept), names(&excepted)]).resolve(source.language),
            }
        };
        let mut summaries = vec![summary(2), summary(1)];
        if let ([Some(member)], None, true) = (&kept[..], &left_out, excepted.is_empty()) {
            // A lone member loses its separators, and then its parents from the top.
            let path = self.path_labels(*member, 0, source);
            summaries.push(path.join(" "));
            summaries.extend((1..path.len()).map(|from| ["… ", &path[from..].join(" ")].concat()));
        } else {
            summaries.push(summary(0));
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

    /// Names the first `limit` members and counts the others.
    fn names(&self, members: &Named, limit: usize, source: Source<'_>) -> String {
        // A third name takes no more room than "and 1 more".
        let limit = if (limit, members.len()) == (2, 3) { 3 } else { limit };
        let (mut names, mut parent) = (Vec::new(), None);
        for member in members.iter().flatten().take(limit) {
            // July alone could be that of any year, but its siblings need not repeat the year.
            let shape = &self.outline[*member];
            let from = if std::mem::replace(&mut parent, shape.parent) == shape.parent { shape.level } else { 0 };
            names.push(self.path_labels(*member, from, source).join(PATH_SEPARATOR));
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

    /// The labels from the level `from` down to a member.
    fn path_labels(&self, member: usize, from: usize, source: Source<'_>) -> Vec<String> {
        let label = |step: &usize| self.labels.of(&self.outline, source.matrix, *step);
        self.outline.path(member)[from..].iter().map(label).collect()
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

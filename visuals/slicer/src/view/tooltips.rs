//! The host's tooltip for the row under the pointer, the finger or the cursor.

use crate::list::List;
use crate::members::Source;
use ochre::Result;
use ochre::dom::Timer;
use ochre::geometry::Point;
use ochre::host::{Host, Tooltip, TooltipItem};

pub(super) struct Tooltips {
    host: Host,
    /// With the position of its row.
    shown: Option<(usize, Tooltip)>,
    /// Runs while a finger rests on a row.
    pub press: Option<Timer>,
    /// Lifting the finger that brought up a tooltip must not tick the row.
    pub was_long_press: bool,
}

impl Tooltips {
    pub(super) fn new(host: &Host) -> Self {
        Self { host: host.clone(), shown: None, press: None, was_long_press: false }
    }

    pub(super) fn show(
        &mut self,
        list: &List,
        position: usize,
        at: Point,
        by_touch: bool,
        source: Source<'_>,
    ) -> Result<()> {
        if let Some((_, tooltip)) = self.shown.as_ref().filter(|(shown, _)| *shown == position) {
            return self.host.move_tooltip(tooltip, at);
        }
        let Some(point) = list.point(position, source.matrix) else { return Ok(()) };
        let items = list.details(position, source).into_iter().map(|(name, value)| TooltipItem::new(name, value));
        let tooltip = Tooltip::new(items.collect(), point).by_touch(by_touch);
        self.host.show_tooltip(&tooltip, at)?;
        self.shown = Some((position, tooltip));
        Ok(())
    }

    pub(super) fn hide(&mut self) -> Result<()> {
        self.shown.take().map_or(Ok(()), |_| self.host.hide_tooltip(false))
    }
}

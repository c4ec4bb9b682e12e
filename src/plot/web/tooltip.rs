//! Keeps the host's tooltip in step with the chart.

use crate::Result;
use crate::geometry::Point;
use crate::host::{Host, Tooltip, TooltipItem};
use crate::plot::controls::{Fact, Tip};

pub(super) struct TooltipLink {
    host: Host,
    shown: Option<Tip>,
}

impl TooltipLink {
    pub fn new(host: &Host) -> Self {
        Self { host: host.clone(), shown: None }
    }

    pub fn follow(&mut self, tip: Option<&Tip>, to_client: &dyn Fn(Point) -> Point) -> Result<()> {
        match (std::mem::replace(&mut self.shown, tip.cloned()), tip) {
            (None, None) => Ok(()),
            (Some(shown), None) => self.host.hide_tooltip(shown.touch),
            (Some(shown), Some(tip)) if shown.facts == tip.facts && shown.at == tip.at => Ok(()),
            (Some(shown), Some(tip)) if shown.facts == tip.facts => {
                self.host.move_tooltip(&tooltip(tip), to_client(tip.at))
            }
            (_, Some(tip)) => self.host.show_tooltip(&tooltip(tip), to_client(tip.at)),
        }
    }
}

impl Drop for TooltipLink {
    fn drop(&mut self) {
        if self.shown.is_some() {
            // The chart is going, so there is nowhere left to report a failure.
            let _ = self.host.hide_tooltip(true);
        }
    }
}

fn tooltip(tip: &Tip) -> Tooltip {
    let item = |fact: &Fact| {
        let item = TooltipItem::new(&fact.name, &fact.value);
        fact.colour.into_iter().fold(item, TooltipItem::with_colour)
    };
    Tooltip::new(tip.facts.iter().map(item).collect(), tip.point.clone()).by_touch(tip.touch)
}

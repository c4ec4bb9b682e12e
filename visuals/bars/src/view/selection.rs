//! Power BI as the keeper of the chart's selection.

use crate::chart::Keeper;
use ochre::Result;
use ochre::data::DataPoint;
use ochre::host::{Host, SelectionId};

impl Keeper for Host {
    type Id = SelectionId;

    fn id(&self, point: &DataPoint) -> Result<SelectionId> {
        self.selection_id(point)
    }

    fn selected(&self) -> Vec<SelectionId> {
        self.selection().unwrap_or_default().ids().to_vec()
    }

    fn choose(&self, points: &[DataPoint], toggle: bool) -> Result<()> {
        self.select(points, toggle)
    }

    fn clear(&self) -> Result<()> {
        self.clear_selection()
    }

    fn equals(one: &SelectionId, other: &SelectionId) -> bool {
        one.equals(other)
    }

    fn includes(whole: &SelectionId, part: &SelectionId) -> bool {
        whole.includes(part)
    }
}

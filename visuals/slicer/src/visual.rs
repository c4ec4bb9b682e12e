//! The slicer as the runtime sees it: the view, or the landing page while no field is bound.

use std::cell::RefCell;
use std::rc::Rc;

use crate::settings::SlicerSettings;
use crate::view::View;
use ochre::dom::Listener;
use ochre::settings::FormatPane;
use ochre::{Context, Landing, Result, Text, Update, Visual};
use ochre_common::roles;

const TITLE: Text = Text::new("Slicer_Title", "Ochre Slicer");
const SUMMARY: Text = Text::new("Slicer_Summary", "Filters the report by any level of a hierarchy.");
const WELLS: [(Text, Text); 2] = [
    (Text::new("Role_Fields", "Fields"), Text::new("Slicer_FieldsHint", "One field for each level, the highest first")),
    (Text::new("Role_Value", "Value"), Text::new("Slicer_ValueHint", "Optional: a number to show beside each item")),
];

pub(crate) struct Slicer {
    context: Context,
    view: Rc<RefCell<View>>,
    landing: Option<Landing>,
    _listeners: Vec<Listener>,
}

impl Visual for Slicer {
    type Settings = SlicerSettings;

    fn new(context: &Context) -> Result<Self> {
        let view = View::new(context)?;
        Ok(Self { context: context.clone(), _listeners: crate::view::listen(context, &view)?, view, landing: None })
    }

    fn update(&mut self, update: &Update, settings: &SlicerSettings) -> Result<()> {
        let mut view = self.view.borrow_mut();
        view.update(update, settings)?;
        self.landing = view.is_unused().then(|| Landing::new(&self.context, TITLE, SUMMARY, &WELLS)).transpose()?;
        Ok(())
    }

    fn format_pane(&self, settings: &SlicerSettings) -> FormatPane {
        settings.pane_for(self.view.borrow().is_bound(roles::VALUES))
    }
}

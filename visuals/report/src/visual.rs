//! Ochre Report as Power BI sees it: a landing page, or a report.

use std::rc::Rc;

use ochre::data::{DataView, Paging};
use ochre::dom::Listener;
use ochre::settings::{FormatPane, Settings};
use ochre::{Context, Feed, Landing, Result, Text, Update, Visual};
use ochre_document::context_menu;

use crate::editor::Editor;
use crate::figures::row_limit;
use crate::settings::ReportSettings;
use crate::view::ReportView;

const TITLE: Text = Text::new("Report_Title", "Ochre Report");
const SUMMARY: Text = Text::new("Report_Summary", "A report written as text, with the model's own totals.");
const WELLS: [(Text, Text); 4] = [
    (
        Text::new("Report_Values", "Values"),
        Text::new("Report_ValuesHelp", "Measures. One is enough for a first report."),
    ),
    (
        Text::new("Report_Groups", "Groups"),
        Text::new("Report_GroupsHelp", "Fields such as region and product, for tables, rankings and sections."),
    ),
    (
        Text::new("Report_Across", "Across"),
        Text::new("Report_AcrossHelp", "A date or a period, for sparklines and charts."),
    ),
    (
        Text::new("Report_EditCommand", "… › Edit"),
        Text::new("Report_EditHelp", "Write your own text here, with {{Sales}} for a total."),
    ),
];
const TEXT_UNUSED: Text = Text::new(
    "Report_TextUnused",
    "The text in Format › Document is not shown, because the Document well has a measure. Clear that text, or remove the measure.",
);

pub struct OchreReport {
    context: Context,
    feed: Feed,
    view: Rc<ReportView>,
    editor: Editor,
    landing: Option<Landing>,
    _menu: [Listener; 2],
}

impl Visual for OchreReport {
    type Settings = ReportSettings;

    fn new(context: &Context) -> Result<Self> {
        let feed = Feed::new(context, Paging::Aggregating);
        let view = ReportView::new(context, &feed)?;
        Ok(Self {
            context: context.clone(),
            editor: Editor::new(context, &view),
            view,
            landing: None,
            _menu: context_menu(context.root(), context.host())?,
            feed,
        })
    }

    fn update(&mut self, update: &Update, settings: &ReportSettings) -> Result<()> {
        // First, so that typed text is saved on leaving the editor even if the data cannot be read.
        self.editor.receive(update, &settings.document.text)?;
        // The limit depends on this update's columns, and must be known before the feed asks for more.
        let incoming = update.is_data().then(|| update.data_view().ok()).flatten().flatten();
        if let Some(matrix) = incoming.as_ref().and_then(DataView::matrix) {
            self.feed.set_row_limit(Some(row_limit(matrix)));
        }
        let change = self.feed.receive(update)?;
        self.view.load(change, settings, update.scale())?;

        let (figures, typed) = (self.view.figures(), settings.document.text.as_str());
        let is_unused = figures.fields().is_empty() && figures.document().is_none() && self.editor.is_unused();
        self.view.element().set_hidden(is_unused);
        if !is_unused {
            self.landing = None;
        } else if self.landing.is_none() {
            self.landing = Some(Landing::new(&self.context, TITLE, SUMMARY, &WELLS)?);
        }
        let problems = self.editor.show(self.feed.root_size(update))?;
        let ignored = (figures.document().is_some() && !typed.trim().is_empty()).then(|| TEXT_UNUSED.into());
        self.view.warn(&problems, ignored)
    }

    fn format_pane(&self, settings: &ReportSettings) -> FormatPane {
        let mut pane = settings.pane();
        // Text that the measure outranks stays in view, so that the author can clear it.
        if self.view.figures().document().is_some() && settings.document.text.trim().is_empty() {
            pane.hide("document", "text");
        }
        pane
    }

    fn selection_changed(&mut self) -> Result<()> {
        self.view.show_selection()
    }

    fn destroy(self) {
        // There is nowhere left to show a failure.
        let _ = self.editor.save();
    }
}

//! The Ochre visual: a landing page, a chart, a document, or a document with the chart in it.

use std::rc::Rc;

use ochre::data::{Change, Paging};
use ochre::dom::Listener;
use ochre::settings::{FormatPane, Settings};
use ochre::{Context, Feed, Landing, Result, Text, Update, Visual};
use ochre_bars::BarsView;
use ochre_bars::chart::{ChartSettings, Selecting};
use ochre_document::reader::{DocumentSettings, DocumentView, Request, context_menu};
use ochre_document::wells::{TextField, Wells};

const TITLE: Text = Text::new("Ochre_Title", "Ochre");
const SUMMARY: Text = Text::new("Ochre_Summary", "A bar chart, a markdown document, or both together.");
const WELLS: [(Text, Text); 3] = [
    (
        Text::new("Ochre_ChartWells", "Axis and Values"),
        Text::new("Ochre_ChartHelp", "A column and a number, for a chart."),
    ),
    (
        Text::new("Ochre_DocumentWell", "Document"),
        Text::new("Ochre_DocumentHelp", "Markdown text. If it has several rows, put their index in Document order."),
    ),
    (
        Text::new("Ochre_TextSetting", "Format › Document"),
        Text::new("Ochre_TextHelp", "Type text here, with {{Sales}} for a live value and the chart below it."),
    ),
];

ochre::settings! {
    pub(super) struct OchreSettings { document: DocumentSettings, chart: ChartSettings }
}

pub(super) struct Ochre {
    context: Context,
    feed: Feed,
    landing: Option<Landing>,
    document: Option<DocumentView>,
    chart: Option<Rc<BarsView>>,
    _menu: [Listener; 2],
}

impl Visual for Ochre {
    type Settings = OchreSettings;

    fn new(context: &Context) -> Result<Self> {
        Ok(Self {
            context: context.clone(),
            feed: Feed::new(context, Paging::Incremental),
            landing: None,
            document: None,
            chart: None,
            _menu: context_menu(context.root(), context.host())?,
        })
    }

    fn update(&mut self, update: &Update, settings: &OchreSettings) -> Result<()> {
        let (context, feed) = (&self.context, &self.feed);
        let host = context.host();
        feed.set_row_limit(settings.chart.loading.row_limit());
        let change = feed.receive(update)?;
        let (wells, size, scale) = (Wells::of(feed), feed.root_size(update), update.scale());
        let has_document = wells.document.is_some() || settings.document.gives_document(wells.axis);
        keep(&mut self.landing, !has_document && !wells.starts_chart(), || {
            Landing::new(context, TITLE, SUMMARY, &WELLS)
        })?;

        let is_new = update.is_data() || change != Change::Unchanged;
        let request = Request { feed, wells, is_new, settings: &settings.document, size };
        let document = keep(&mut self.document, has_document, || DocumentView::new(context))?;
        let place = document.map(|document| document.show(&request)).transpose()?.flatten();

        let has_chart = if has_document { place.is_some() } else { wells.starts_chart() };
        let parent = place.map_or(context.root(), |(dock, _)| dock.element());
        let create = || BarsView::new(parent, host, Selecting::new(host.clone())).map(Rc::new);
        let Some(chart) = keep(&mut self.chart, has_chart, create)? else { return Ok(()) };
        if chart.element().parent_element().as_ref() != Some(parent) {
            parent.append_child(chart.element())?;
        }
        let mut chart_settings = settings.chart.clone();
        if let Some((_, Some(fence))) = place {
            DocumentView::warn(host, fence.apply(&mut chart_settings))?;
        }
        let docked = Rc::clone(chart);
        let size = place.map_or(size, |(dock, _)| dock.follow(move |size| docked.resize(size, scale)));
        chart.show(feed, change, &chart_settings, size, scale)?;
        chart.warn()
    }

    fn format_pane(&self, settings: &OchreSettings) -> FormatPane {
        let source = Wells::of(&self.feed).document;
        let has_rows = source == Some(TextField::Column);
        let document = || settings.document.full_pane(source.is_some(), has_rows);
        match (&self.document, &self.chart) {
            (None, None) => settings.document.starter_pane(),
            (None, Some(chart)) => chart.format_pane(&settings.chart).and(settings.document.starter_pane()),
            (Some(_), Some(chart)) => document().and(chart.format_pane(&settings.chart)),
            (Some(_), None) if has_rows => document().and(settings.chart.loading.pane()),
            (Some(_), None) => document(),
        }
    }

    fn selection_changed(&mut self) -> Result<()> {
        self.chart.as_ref().map_or(Ok(()), |chart| chart.repaint())
    }
}

/// Makes a part when it is first `wanted`, and drops it when it no longer is.
fn keep<T>(part: &mut Option<T>, wanted: bool, create: impl FnOnce() -> Result<T>) -> Result<Option<&mut T>> {
    if !wanted {
        *part = None;
    } else if part.is_none() {
        *part = Some(create()?);
    }
    Ok(part.as_mut())
}

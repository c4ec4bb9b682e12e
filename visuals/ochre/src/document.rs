//! Ochre's document: its text from a field or a setting, with figures and charts from the other wells.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use ochre::data::{Categorical, Change, DataView};
use ochre::dom::{Owned, text_child};
use ochre::geometry::Size;
use ochre::host::Host;
use ochre::markdown::Document;
use ochre::{Context, Feed, Message, Result, Text, Update};
use ochre_bars::chart::ChartSettings;
use ochre_document::{Again, BELOW_TEXT, ChartFence, Content, Reader, Request};
use web_sys::HtmlElement;

use crate::charts::Charts;
use crate::figures::Figures;
use crate::settings::OchreSettings;
use crate::source::Source;
use crate::wells::Wells;

/// Each fence is checked against all the settings on every update.
const MAX_CHARTS: usize = 50;

const CHECK: Text = Text::new("Document_Check", "The document needs attention");
const NO_TEXT: Text = Text::new("Document_NoText", "There is no text to show.");
const UNBOUND: Text = Text::new("Document_NoChart", "Put a field in Values, and one in Axis, to show a chart here.");
const TOO_MANY_CHARTS: Text =
    Text::new("Document_TooManyCharts", "A document shows at most 50 charts. Remove this chart fence.");
const TEXT_UNUSED: Text = Text::new(
    "Document_TextUnused",
    "The text in Format › Document is not shown, because the Document well has a field. Clear that text, or remove the field.",
);

/// Dropping this takes the document off the page.
pub struct DocumentView {
    host: Host,
    feed: Feed,
    charts: Rc<Charts>,
    reader: Reader,
    again: Again,
    /// Those of the last update, with its size and the report's zoom.
    settings: Rc<OchreSettings>,
    size: Size,
    scale: f64,
    source: Source,
    /// With the document that they were made for, until the data changes.
    figures: Rc<Figures>,
    figured: Option<Rc<Document>>,
    /// What the source was made with.
    locale: String,
    /// Holds the first chart while its place is out of view.
    offstage: Owned,
    /// The settings with those of the first fence on top.
    first_chart: Option<ChartSettings>,
}

impl DocumentView {
    pub fn new(context: &Context, feed: &Feed, charts: &Rc<Charts>) -> Result<Rc<RefCell<Self>>> {
        let offstage = Owned::new(context.root(), "div", "")?;
        offstage.set_hidden(true);
        let reader = Reader::new(context.root(), context.host())?;
        Ok(Rc::new_cyclic(|this: &Weak<RefCell<Self>>| {
            let this = this.clone();
            RefCell::new(Self {
                host: context.host().clone(),
                feed: feed.clone(),
                charts: Rc::clone(charts),
                reader,
                again: Rc::new(move || this.upgrade().map_or(Ok(()), |own| own.borrow_mut().draw(Change::Unchanged))),
                settings: Rc::default(),
                size: Size::default(),
                scale: 1.0,
                source: Source::default(),
                figures: Rc::default(),
                figured: None,
                locale: String::new(),
                offstage,
                first_chart: None,
            })
        }))
    }

    /// Call it after every [`Feed::receive`], with what that returned.
    pub fn show(&mut self, update: &Update, change: Change, settings: &OchreSettings) -> Result<()> {
        (self.settings, self.size, self.scale) =
            (Rc::new(settings.clone()), self.feed.root_size(update), update.scale());
        let locale = self.host.locale();
        if update.is_data() || change != Change::Unchanged || self.locale != locale.tag() {
            let view = self.feed.data();
            let data = view.as_deref().and_then(DataView::categorical);
            self.source = match (Wells::of(&self.feed).document, data) {
                (Some(_), Some(data)) => Source::read(data, settings.document.join, &locale),
                (Some(_), None) => Source::default(),
                (None, _) => Source { text: settings.document.text.clone(), ..Source::default() },
            };
            (self.figured, self.locale) = (None, locale.tag().to_owned());
        }
        self.draw(change)
    }

    fn draw(&mut self, change: Change) -> Result<()> {
        let (feed, charts, settings) = (&self.feed.clone(), &Rc::clone(&self.charts), Rc::clone(&self.settings));
        let (wells, size, reading) = (Wells::of(feed), self.size, settings.document.reader());
        let request =
            Request { text: &self.source.text, settings: &reading, size, embeds: &["chart"], again: &self.again };
        let mut document = self.reader.read(&request)?;
        // Whether there is a fence decides where the chart goes, and what the format pane shows.
        if self.reader.is_opening() && wells.values && wells.axis && document.embeds().is_empty() {
            document = self.reader.read(&request)?;
        }
        if self.figured.replace(Rc::clone(&document)).is_none_or(|figured| !Rc::ptr_eq(&figured, &document)) {
            let (view, no_rows, locale) = (feed.data(), Categorical::default(), self.host.locale());
            let data = view.as_deref().and_then(DataView::categorical).unwrap_or(&no_rows);
            self.figures = Rc::new(Figures::new(document.slots(), data, feed.is_complete(), &locale, &self.host));
        }

        let mut warnings = document.warnings();
        let mut fences = Vec::new();
        for embed in document.embeds().iter().take(MAX_CHARTS) {
            let (fence, mut own) = (ChartFence::parse(embed.text()), settings.chart.clone());
            warnings.extend(fence.apply(&mut own));
            fences.push((fence.height(), own));
        }
        let below_text = (fences.is_empty() && wells.values && wells.axis).then(|| settings.chart.clone());
        fences.retain(|_| wells.values);
        self.first_chart = fences.first().map(|(_, own)| own.clone()).or_else(|| below_text.clone());
        charts.update(fences.len() + usize::from(below_text.is_some()), change, self.scale);
        let no_chart = self.host.text(if wells.values { TOO_MANY_CHARTS } else { UNBOUND });
        let (figures, first_height) = (Rc::clone(&self.figures), fences.first().map(|(height, _)| *height));
        self.reader.set_loading(feed.is_loading());
        self.reader.show(Rc::new(Filling { figures, charts: Rc::clone(charts), fences, below_text, no_chart }))?;
        // The format pane and the warnings need a chart, wherever the reader is.
        if let Some((own, height)) = self.first_chart.as_ref().zip(first_height).filter(|_| charts.first_is_behind()) {
            charts.show(0, &self.offstage, own, Size::new(size.width, height))?;
        }

        warnings.extend((wells.document.is_some() && settings.document.has_text()).then(|| TEXT_UNUSED.into()));
        self.report(document.blocks().is_empty(), &settings.document.empty_message, warnings)
    }

    /// The settings that the first chart has, if there is one.
    pub fn first_chart(&self) -> Option<&ChartSettings> {
        self.first_chart.as_ref()
    }

    /// Tells readers why the text is missing or jumbled, and the author what else to put right.
    fn report(&mut self, is_empty: bool, empty_message: &str, warnings: Vec<Message>) -> Result<()> {
        let has_chart = self.first_chart.is_some();
        let is_blank = is_empty && self.reader.refusal().is_none() && !has_chart;
        let message =
            if empty_message.trim().is_empty() { self.host.text(NO_TEXT) } else { empty_message.trim().to_owned() };
        self.reader.set_notice(is_blank.then_some(&message))?;
        let hint = self.reader.refusal().or(self.source.unordered.as_ref());
        self.reader.set_hint(hint.map(|hint| self.host.text(hint.clone())).as_deref());
        // A warning cannot be taken back, and the rest of the text may yet name a field or end a fence.
        if self.reader.is_opening() {
            return Ok(());
        }
        let unused = self.figures.unused_tooltips.iter().filter(|_| !has_chart && !is_empty);
        let earlier = hint.into_iter().chain(&self.source.cut).cloned().chain(warnings);
        earlier
            .chain(self.figures.warnings.iter().chain(unused).cloned())
            .try_for_each(|warning| self.host.warn(CHECK, warning))
    }
}

/// What goes into the slots and the chart fences.
struct Filling {
    figures: Rc<Figures>,
    charts: Rc<Charts>,
    /// The height and the settings for each fence that has a chart.
    fences: Vec<(f64, ChartSettings)>,
    below_text: Option<ChartSettings>,
    /// Why the other fences have none.
    no_chart: String,
}

impl Content for Filling {
    fn value(&self, slot: usize) -> Option<&str> {
        Some(&self.figures.list.get(slot)?.as_ref()?.text)
    }

    fn address_value(&self, slot: usize) -> Option<&str> {
        Some(&self.figures.list.get(slot)?.as_ref()?.bare)
    }

    fn height(&self, embed: usize) -> Option<f64> {
        self.fences.get(embed).map(|(height, _)| *height)
    }

    fn draw(&self, embed: usize, element: &HtmlElement, size: Size) -> Result<()> {
        if let Some(message) = element.query_selector(".ochre-document-unbound")? {
            message.remove();
        }
        match (self.fences.get(embed), &self.below_text) {
            (Some((_, settings)), _) => self.charts.show(embed, element, settings, size),
            (None, Some(settings)) if embed == BELOW_TEXT => self.charts.show(0, element, settings, size),
            (None, _) => text_child(element, "div", "ochre-document-unbound", &self.no_chart).map(drop),
        }
    }

    fn release(&self, embed: usize) {
        self.charts.release(embed);
    }

    fn fills_rest(&self) -> bool {
        self.below_text.is_some()
    }
}

//! A document on a page, with its outline, its find bar and a place for the chart.

mod bookmark;
mod dock;
mod finder;
mod highlights;
mod icon;
mod links;
mod menu;
mod outline;
mod page;
mod settings;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::HtmlElement;

pub use dock::Dock;
pub use menu::context_menu;
pub use settings::DocumentSettings;

use crate::living::{ChartFence, Figures, Source};
use crate::wells::Wells;
use bookmark::Bookmark;
use finder::Finder;
use ochre::data::{Categorical, DataView};
use ochre::dom::{Listener, Owned, announce, child};
use ochre::geometry::Size;
use ochre::host::{Host, Theme};
use ochre::markdown::{Document, Options};
use ochre::{Context, Feed, Message, Notice, Result, Text};
use page::Page;
use settings::Look;

const WEB_IMAGES: bool = cfg!(feature = "web-images");
/// Up to this many characters, the whole document is on the page when an update returns.
const AT_ONCE: usize = 110_000;
/// Below this width in CSS pixels, the outline folds away behind a button.
const ROOM_FOR_OUTLINE: f64 = 560.0;
/// The contrast that a report's link colour needs to stay readable on shaded table rows too.
const READABLE_LINK: f64 = 5.0;

const NO_TEXT: Text = Text::new("Document_NoText", "There is no text to show.");
const CHECK: Text = Text::new("Document_Check", "The document needs attention");

/// What one update asks of a document.
pub struct Request<'a> {
    pub feed: &'a Feed,
    pub wells: Wells,
    /// False if neither rows nor settings can have changed.
    pub is_new: bool,
    pub settings: &'a DocumentSettings,
    pub size: Size,
}

/// Dropping this takes the document off the page.
pub struct DocumentView {
    host: Host,
    element: Owned,
    hint: HtmlElement,
    notice: Option<Notice>,
    page: Rc<RefCell<Page>>,
    finder: Rc<Finder>,
    dock: Dock,
    source: Source,
    /// What the page was made with, and in which language.
    parsed_with: Option<(Options, String)>,
    /// Its sections have moved to the page.
    document: Document,
    fence: Option<ChartFence>,
    refusal: Option<Message>,
    /// The reader's place from before a new query, whose first windows may end short of it.
    held: Option<Bookmark>,
    is_loading: bool,
    figure_warnings: Vec<Message>,
    _listeners: Vec<Listener>,
}

impl DocumentView {
    pub fn new(context: &Context) -> Result<Self> {
        let host = context.host();
        let element = Owned::new(context.root(), "div", "ochre-document")?;
        let hint = child(&element, "p", "ochre-document-hint")?;
        hint.set_attribute("role", "status")?;
        let row = child(&element, "div", "ochre-document-row")?;
        let tools = child(&row, "div", "ochre-document-tools")?;
        let page = Page::new(&row, &tools, host)?;
        let dock = Dock::new(&page.borrow().scroller, host)?;
        Ok(Self {
            _listeners: links::listen(&element, &page, host)?,
            finder: Finder::new(&element, &tools, &page, host)?,
            host: host.clone(),
            notice: None,
            source: Source::default(),
            parsed_with: None,
            document: Document::default(),
            fence: None,
            refusal: None,
            held: None,
            is_loading: false,
            figure_warnings: Vec::new(),
            element,
            hint,
            page,
            dock,
        })
    }

    /// Returns the place for the chart, if there is to be one, and the fence that asks for it.
    pub fn show(&mut self, request: &Request<'_>) -> Result<Option<(&Dock, Option<&ChartFence>)>> {
        let Request { feed, wells, settings, .. } = *request;
        let view = feed.data();
        let no_rows = Categorical::default();
        let data = view.as_deref().and_then(DataView::categorical).unwrap_or(&no_rows);
        let (theme, locale) = (self.host.theme(), self.host.locale());
        let parse_with = Some((settings.options(&theme), locale.tag().to_owned()));
        let mut is_stale = parse_with != self.parsed_with;
        if request.is_new || is_stale {
            let source = match wells.document {
                Some(_) => Source::read(data, settings.join, &locale),
                None => Source { text: settings.text.clone(), ..Source::default() },
            };
            is_stale |= source.text != self.source.text;
            (self.source, self.parsed_with) = (source, parse_with);
        }

        let held = self.held.take_if(|_| is_stale);
        let outlasts_windows = !std::mem::replace(&mut self.is_loading, feed.is_loading()) || held.is_some();
        let bookmark = held.map_or_else(|| Bookmark::take(&self.page.borrow(), is_stale), Ok)?;
        let is_resized = self.dress(request, &theme)?;
        if is_stale {
            self.parse(&settings.options(&theme), bookmark.needs_whole_page())?;
        }
        if request.is_new || is_stale {
            let figures = Figures::new(&self.document.placeholders, data, feed.is_complete(), &locale, &self.host);
            self.figure_warnings = figures.warnings;
            if self.page.borrow_mut().set_values(figures.texts)? || is_stale {
                self.finder.refresh()?;
            }
        }
        self.page.borrow_mut().show_outline(settings.outline)?;
        self.finder.offer(settings.find && !self.page.borrow().is_empty());
        let fence = self.fence.as_ref();
        let has_chart = wells.values && (wells.axis || fence.is_some());
        self.dock.place(&self.page.borrow(), fence, has_chart)?;
        self.report(settings, has_chart)?;
        bookmark.restore(&self.page.borrow(), is_resized)?;
        if is_stale && outlasts_windows && bookmark.needs_whole_page() {
            self.held = Some(bookmark);
        }
        self.held.take_if(|_| !feed.is_loading());
        Ok(has_chart.then_some((&self.dock, self.fence.as_ref())))
    }

    /// Raises the warning icon about the document.
    pub fn warn(host: &Host, warnings: impl IntoIterator<Item = Message>) -> Result<()> {
        warnings.into_iter().try_for_each(|warning| host.warn(CHECK, warning))
    }

    fn parse(&mut self, options: &Options, needs_whole_page: bool) -> Result<()> {
        let parsed = Document::parse(&self.source.text, options, &self.host);
        self.refusal = parsed.as_ref().err().map(|error| error.message().clone());
        self.document = parsed.unwrap_or_default();
        self.fence = self.document.chart.as_deref().map(ChartFence::parse);
        let at_once =
            needs_whole_page || self.document.chart.is_some() || self.source.text.chars().nth(AT_ONCE).is_none();
        self.page.borrow_mut().load(std::mem::take(&mut self.document.sections), at_once)
    }

    /// Takes on the size, the font and the theme. Returns whether any has changed.
    fn dress(&self, request: &Request<'_>, theme: &Theme) -> Result<bool> {
        let (Size { width, height }, settings) = (request.size, request.settings);
        // A visual without room would lose the reader's place.
        if width < 1.0 || height < 1.0 {
            return Ok(false);
        }
        let classes = self.element.class_list();
        classes.toggle_with_force("ochre-document-dark", settings.options(theme).dark)?;
        classes.toggle_with_force("ochre-document-themed", settings.look_under(theme) == Look::Report)?;
        classes
            .toggle_with_force("ochre-document-own-links", theme.link.contrast(theme.background) >= READABLE_LINK)?;
        classes.toggle_with_force("ochre-document-narrow", width < ROOM_FOR_OUTLINE)?;
        let (size, family) = (settings.font_size, &settings.font_family);
        let (style, before) = (self.element.style(), self.element.style().css_text());
        style.set_css_text(&format!("width:{width}px;height:{height}px;--text-size:{size}pt;--text-font:{family}"));
        Ok(style.css_text() != before)
    }

    /// Tells readers why the text is missing or jumbled, and the author what else to put right.
    fn report(&mut self, settings: &DocumentSettings, has_chart: bool) -> Result<()> {
        let hint = self.refusal.clone().or_else(|| self.source.unordered.clone());
        let text = hint.clone().map(|hint| self.host.text(hint)).unwrap_or_default();
        announce(&self.hint, &text);
        let is_blank = self.page.borrow().is_empty() && self.refusal.is_none() && !has_chart;
        let message = || match settings.empty_message.trim() {
            "" => self.host.text(NO_TEXT),
            own => own.to_owned(),
        };
        self.notice = is_blank.then(|| Notice::new(&self.element, &message())).transpose()?;
        let others = self.source.cut.iter().chain(&self.document.warnings).chain(&self.figure_warnings);
        Self::warn(&self.host, hint.into_iter().chain(others.cloned()))
    }
}

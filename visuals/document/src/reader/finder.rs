//! Find in the document: a button, and the bar that it opens.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, EventTarget, HtmlElement, HtmlInputElement, KeyboardEvent, Node, Range};

use super::embeds::FIXED;
use super::highlights::Highlighted;
use super::icon::icon_button;
use super::page::Page;
use crate::find;
use ochre::dom::{Listener, Owned, child, focus_in_place};
use ochre::host::Host;
use ochre::{Result, Text};
use ochre_common::phrases::{MATCH_POSITION, NEXT_MATCH, NO_MATCHES, PREVIOUS_MATCH};

const FIND: Text = Text::new("Document_Find", "Find in document");
const CLOSE: Text = Text::new("Document_FindClose", "Close");

/// The browser keeps every range up to date, so each one slows later changes to the page.
const MAX_MATCHES: usize = 999;
/// `NodeFilter.SHOW_TEXT`.
const TEXT_NODES: u32 = 4;

pub(super) struct Finder {
    host: Host,
    element: HtmlElement,
    button: HtmlElement,
    page: Rc<RefCell<Page>>,
    bar: RefCell<Option<Bar>>,
    listeners: OnceCell<[Listener; 2]>,
}

struct Bar {
    input: HtmlInputElement,
    count: HtmlElement,
    matches: Highlighted,
    has_more: bool,
    index: usize,
    current: Highlighted,
    _listeners: [Listener; 5],
    _element: Owned,
}

impl Finder {
    pub fn new(element: &HtmlElement, tools: &Element, page: &Rc<RefCell<Page>>, host: &Host) -> Result<Rc<Self>> {
        let finder = Rc::new(Self {
            host: host.clone(),
            element: element.clone(),
            button: icon_button(tools, "find", &host.text(FIND))?,
            page: Rc::clone(page),
            bar: RefCell::new(None),
            listeners: OnceCell::new(),
        });
        let press = finder.on(&finder.button, "click", |finder, _: &Event| finder.open())?;
        let shortcut = finder.on(element, "keydown", |finder, event: &KeyboardEvent| {
            if !(event.ctrl_key() || event.meta_key())
                || !event.key().eq_ignore_ascii_case("f")
                || finder.button.hidden()
            {
                return Ok(());
            }
            event.prevent_default();
            finder.open()
        })?;
        finder.listeners.get_or_init(|| [press, shortcut]);
        Ok(finder)
    }

    /// Shows or hides the button, and with it the shortcut and the bar.
    pub fn offer(&self, offered: bool) {
        self.button.set_hidden(!offered);
        if !offered {
            self.bar.take();
        }
    }

    pub fn is_open(&self) -> bool {
        self.bar.borrow().is_some()
    }

    /// Searches again after the text has changed, and leaves the page where it is.
    pub fn refresh(&self) -> Result<()> {
        let mut bar = self.bar.borrow_mut();
        let Some(bar) = bar.as_mut() else { return Ok(()) };
        let mut page = self.page.borrow_mut();
        page.finish_words()?;
        let mut ranges = ranges_of(&bar.input.value(), &page.body)?;
        bar.has_more = ranges.len() > MAX_MATCHES;
        ranges.truncate(MAX_MATCHES);
        bar.index = bar.index.min(ranges.len().saturating_sub(1));
        bar.matches = Highlighted::new("ochre-match", ranges);
        bar.mark(&self.host);
        Ok(())
    }

    fn on<E: JsCast>(
        self: &Rc<Self>,
        target: &EventTarget,
        name: &'static str,
        handler: impl Fn(&Rc<Self>, &E) -> Result<()> + 'static,
    ) -> Result<Listener> {
        let this = Rc::downgrade(self);
        Listener::new(target, name, move |event| this.upgrade().map_or(Ok(()), |finder| handler(&finder, event)))
    }

    fn open(self: &Rc<Self>) -> Result<()> {
        let bar = self.bar.take().map_or_else(|| self.new_bar(), Ok)?;
        focus_in_place(&bar.input)?;
        bar.input.select();
        self.bar.replace(Some(bar));
        Ok(())
    }

    fn close(&self) -> Result<()> {
        self.bar.take();
        focus_in_place(&self.page.borrow().scroller)
    }

    fn new_bar(self: &Rc<Self>) -> Result<Bar> {
        let element = Owned::new(&self.element, "div", "ochre-document-finder")?;
        self.element.prepend_with_node_1(&element)?;
        element.set_attribute("role", "search")?;
        let input: HtmlInputElement = child(&element, "input", "")?.unchecked_into();
        input.set_placeholder(&self.host.text(FIND));
        input.set_attribute("aria-label", &input.placeholder())?;
        let count = child(&element, "span", "")?;
        count.set_attribute("role", "status")?;
        let button = |icon, name, act: fn(&Self) -> Result<()>| {
            let button = icon_button(&element, icon, &self.host.text(name))?;
            self.on(&button, "click", move |finder, _: &Event| act(finder))
        };
        let listeners = [
            button("previous", PREVIOUS_MATCH, |finder| finder.step(-1))?,
            button("next", NEXT_MATCH, |finder| finder.step(1))?,
            button("close", CLOSE, Self::close)?,
            self.on(&input, "input", |finder, _: &Event| {
                finder.bar.borrow_mut().iter_mut().for_each(|bar| bar.index = 0);
                finder.refresh().and_then(|()| finder.step(0))
            })?,
            self.on(&element, "keydown", |finder, event: &KeyboardEvent| match event.key().as_str() {
                _ if event.is_composing() => Ok(()),
                "Enter" if ochre::dom::closest(event, "input").is_some() => {
                    finder.step(if event.shift_key() { -1 } else { 1 })
                }
                "Escape" => {
                    // Power BI would also take the focus out of the visual.
                    event.stop_propagation();
                    finder.close()
                }
                _ => Ok(()),
            })?,
        ];
        let (matches, current) = Default::default();
        Ok(Bar { input, count, matches, has_more: false, index: 0, current, _listeners: listeners, _element: element })
    }

    /// Moves on by `steps` matches, around the ends, and shows that match.
    fn step(&self, steps: isize) -> Result<()> {
        let mut bar = self.bar.borrow_mut();
        let Some(bar) = bar.as_mut().filter(|bar| !bar.matches.ranges.is_empty()) else { return Ok(()) };
        bar.index = (bar.index as isize + steps).rem_euclid(bar.matches.ranges.len() as isize) as usize;
        bar.mark(&self.host);
        bring_into_view(&bar.matches.ranges[bar.index], &self.page.borrow())
    }
}

impl Bar {
    fn mark(&mut self, host: &Host) {
        let current = self.matches.ranges.get(self.index).map(Range::clone_range);
        let text = match current {
            Some(_) => {
                let total = format!("{}{}", self.matches.ranges.len(), if self.has_more { "+" } else { "" });
                host.text(MATCH_POSITION.with([(self.index + 1).to_string(), total]))
            }
            None if self.input.value().trim().is_empty() => String::new(),
            None => host.text(NO_MATCHES),
        };
        self.count.set_text_content(Some(&text));
        self.current = Highlighted::new("ochre-current-match", Vec::from_iter(current));
    }
}

fn ranges_of(phrase: &str, body: &Element) -> Result<Vec<Range>> {
    let Some(document) = body.owner_document() else { return Ok(Vec::new()) };
    let charts = format!(".{FIXED}");
    let has_charts = body.query_selector(&charts)?.is_some();
    let walker = document.create_tree_walker_with_what_to_show(body, TEXT_NODES)?;
    let is_text =
        |node: &Node| !has_charts || node.parent_element().is_none_or(|parent| parent.closest(&charts) == Ok(None));
    let nodes: Vec<_> = std::iter::from_fn(|| walker.next_node().ok()?).filter(is_text).collect();
    let pieces: Vec<_> = nodes.iter().map(|node| node.node_value().unwrap_or_default()).collect();
    let range = |found: std::ops::Range<find::Position>| {
        let range = document.create_range()?;
        range.set_start(&nodes[found.start.piece], found.start.offset)?;
        range.set_end(&nodes[found.end.piece], found.end.offset)?;
        Ok(range)
    };
    find::matches(&pieces, phrase, MAX_MATCHES + 1).into_iter().map(range).collect()
}

fn bring_into_view(range: &Range, page: &Page) -> Result<()> {
    let Some(element) = range.start_container()?.parent_element() else { return Ok(()) };
    page.uncover(&element)?;
    let (own, view) = (range.get_bounding_client_rect(), page.scroller.get_bounding_client_rect());
    if own.top() < view.top() || own.bottom() > view.bottom() {
        page.scroll(own.top(), view.height() / 3.0);
    }
    if let Some(wide) = element.closest("pre, table:not([data-columns]), .ochre-document-scroller")? {
        let view = wide.get_bounding_client_rect();
        if own.left() < view.left() || own.right() > view.right() {
            wide.scroll_by_with_x_and_y(own.left() - view.left() - view.width() / 3.0, 0.0);
        }
    }
    Ok(())
}

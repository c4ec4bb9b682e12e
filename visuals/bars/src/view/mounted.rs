//! Carries data and input to the chart, and its scene and effects to the page and the host.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::HtmlElement;

use super::legend::LegendButtons;
use super::painter::Painter;
use super::screen::ScreenWatch;
use super::surface::Surface;
use super::surroundings::environment;
use super::toolbar::Tools;
use super::tooltip::TooltipLink;
use crate::chart::{Chart, ChartSettings, Effect, Input, Picker, Typesetter};
use ochre::data::{Categorical, Change, DataView};
use ochre::dom::Timer;
use ochre::geometry::Size;
use ochre::host::{Host, LONG_PRESS_MILLIS};
use ochre::settings::FormatPane;
use ochre::{Feed, Result, Text};
use ochre_common::roles;

const NOT_DRAWN: Text = Text::new("Chart_NotDrawn", "Some data is not drawn");

pub(super) struct View {
    /// For timers and watchers to find their way back.
    pub this: Weak<RefCell<Self>>,
    pub surface: Surface,
    pub legend: LegendButtons,
    pub tools: Tools,
    host: Host,
    feed: Option<Feed>,
    chart: Chart,
    picker: Box<dyn Picker>,
    painter: Painter,
    typesetter: Rc<Typesetter>,
    tooltip: TooltipLink,
    /// The size and the report's zoom.
    frame: (Size, f64),
    screen: ScreenWatch,
    hold: Option<Timer>,
    search: Option<Timer>,
}

impl View {
    pub fn new(root: &HtmlElement, host: &Host, picker: Box<dyn Picker>) -> Result<Self> {
        let surface = Surface::new(root)?;
        let painter = Painter::new(&surface.element)?;
        let typesetter = Rc::new(Typesetter::new(Rc::new(painter.measurer())));
        Ok(Self {
            this: Weak::new(),
            legend: LegendButtons::new(root, host)?,
            tools: Tools::new(root, host)?,
            host: host.clone(),
            feed: None,
            chart: Chart::new(environment(host, &typesetter)),
            tooltip: TooltipLink::new(host),
            frame: (Size::default(), 1.0),
            screen: ScreenWatch::default(),
            hold: None,
            search: None,
            surface,
            picker,
            painter,
            typesetter,
        })
    }

    pub fn load(&mut self, feed: &Feed, change: Change, settings: &ChartSettings) {
        let renewed = self.feed.replace(feed.clone()).is_none() || change == Change::Replaced;
        let (environment, partial) = (environment(&self.host, &self.typesetter), !feed.is_complete());
        lend(Some(feed), |data| {
            self.picker.refresh(data, renewed);
            self.chart.load(data, change, partial, settings, environment);
        });
    }

    pub fn resize(&mut self, size: Size, scale: f64) -> Result<()> {
        self.frame = (size, scale);
        lend(self.feed.clone().as_ref(), |data| self.draw(data).and_then(|()| self.follow(data)))
    }

    pub fn repaint(&mut self) -> Result<()> {
        lend(self.feed.as_ref(), |data| self.picker.refresh(data, false));
        self.resize(self.frame.0, self.frame.1)
    }

    pub fn warn(&self) -> Result<()> {
        let warnings = lend(self.feed.as_ref(), |data| self.chart.warnings(data));
        warnings.into_iter().try_for_each(|warning| self.host.warn(NOT_DRAWN, warning))
    }

    pub fn format_pane(&self, settings: &ChartSettings) -> FormatPane {
        lend(self.feed.as_ref(), |data| self.chart.pane(data, &*self.picker, settings))
    }

    /// Returns whether the chart had a use for the input.
    pub fn handle(&mut self, input: Input) -> Result<bool> {
        match input {
            Input::Down(contact) if contact.touch => self.hold = Some(self.later(LONG_PRESS_MILLIS, Input::Hold)?),
            Input::Down(_) | Input::Up(..) | Input::Cancel => self.hold = None,
            Input::SearchOn => self.search = None,
            _ => {}
        }
        lend(self.feed.clone().as_ref(), |data| {
            let effect = self.chart.handle(input, data);
            match &effect {
                Effect::Pick(pick) => {
                    let refusal = self.picker.pick(pick, data).err();
                    self.surface.notify(refusal.map(|error| self.host.text(error.message().clone())))?;
                }
                Effect::Menu(point, at) => {
                    self.host.show_context_menu(point, self.surface.to_client(*at), Some(roles::AXIS))?;
                }
                Effect::Handled | Effect::Ignored => {}
            }
            if self.chart.is_stale() {
                self.draw(data)?;
            }
            self.follow(data)?;
            Ok(!matches!(effect, Effect::Ignored))
        })
    }

    /// The canvas comes first, since setting its font would recalculate any changed style.
    fn draw(&mut self, data: &Categorical) -> Result<()> {
        let (size, scale) = self.frame;
        let ratio = self.painter.resize(size, scale)?;
        self.chart.lay_out(data, &*self.picker, size, ratio);
        let scene = self.chart.scene();
        self.painter.paint(scene, ratio)?;
        self.surface.show(scene, size)?;
        self.legend.show(scene.legend.as_ref())?;
        self.tools.show(scene.toolbar, self.picker.filters() && self.picker.is_active());
        let this = self.this.clone();
        self.screen
            .renew(&self.surface.element, move || this.upgrade().map_or(Ok(()), |view| view.borrow_mut().repaint()))
    }

    fn follow(&mut self, data: &Categorical) -> Result<()> {
        let feedback = self.chart.feedback(data, &*self.picker);
        self.tooltip.follow(feedback.tip.as_ref(), &self.surface)?;
        self.surface.follow(&feedback)?;
        self.tools.follow(&feedback, self.picker.filters());
        if feedback.searching && self.search.is_none() {
            self.search = Some(self.later(0, Input::SearchOn)?);
        }
        Ok(())
    }

    fn later(&self, millis: u32, input: Input) -> Result<Timer> {
        let this = self.this.clone();
        Timer::after(&self.surface.element, millis, move || {
            this.upgrade().map_or(Ok(()), |view| view.borrow_mut().handle(input).map(drop))
        })
    }
}

/// Lends `work` the rows, or none if the host has sent none.
fn lend<T>(feed: Option<&Feed>, work: impl FnOnce(&Categorical) -> T) -> T {
    let view = feed.and_then(Feed::data);
    work(view.as_deref().and_then(DataView::categorical).unwrap_or(&Categorical::default()))
}

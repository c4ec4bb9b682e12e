//! The text of data labels and totals.

use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

use ochre::Colour;
use ochre::format::{DisplayUnit, Formatter};
use ochre::plot::{Face, Label};

use super::Figure;
use crate::chart::model::Model;
use crate::chart::settings::{Layout, Units};

/// Writes numbers in one style, each in its own format.
pub(super) struct Numbers<'a> {
    pub angle: f64,
    model: &'a Model<'a>,
    face: Rc<Face>,
    colour: Option<Colour>,
    unit: DisplayUnit,
    decimals: Option<u8>,
    /// The numbers are shares of their stacks.
    shares: bool,
    latest: Option<(Option<String>, Formatter)>,
}

impl<'a> Numbers<'a> {
    fn new(model: &'a Model<'a>, face: Rc<Face>, colour: Option<Colour>, units: Units, decimals: Option<f64>) -> Self {
        let (unit, decimals) = (units.into(), decimals.map(|count| count as u8));
        Self { angle: 0.0, model, face, colour, unit, decimals, shares: false, latest: None }
    }

    pub fn of_bars(model: &'a Model<'a>) -> Option<Self> {
        let card = &model.settings.data_labels;
        let face = card.face(model.environment);
        let shares = model.layout() == Layout::Percent;
        card.show.then(|| Self { shares, ..Self::new(model, face, card.colour, card.units, card.decimals) })
    }

    pub fn of_totals(model: &'a Model<'a>) -> Option<Self> {
        let card = &model.settings.totals;
        let face = card.face(model.environment);
        let shown = card.show && model.layout() != Layout::Clustered;
        shown.then(|| Self::new(model, face, card.colour, card.units, card.decimals))
    }

    pub fn line_height(&self) -> f64 {
        self.face.line_height()
    }

    /// About the width of the widest label, judged by the longest bars.
    pub fn widest(&mut self) -> f64 {
        let model = self.model;
        if self.shares {
            return self.label(model.shared_format(), 0.5).width;
        }
        let (format, reach) = (model.longest(0..model.len()).and_then(|part| model.format(part)), model.reach());
        [reach.min, reach.max].map(|value| self.label(format.clone(), value).width).into_iter().fold(0.0, f64::max)
    }

    /// Stands the labels upright where they are much wider than their bars, and upright ones fit.
    pub fn turn_to_fit(&mut self, figure: &Figure, step: f64) {
        let lanes = self.model.lanes();
        let gaps = if lanes > 1 { self.model.settings.bars.spacing / 100.0 } else { 0.0 };
        let pitch = step * (1.0 - gaps) / lanes as f64;
        if figure.vertical() && self.widest() > pitch && pitch >= self.line_height() {
            self.angle = FRAC_PI_2;
        }
    }

    pub fn label(&mut self, format: Option<String>, value: f64) -> Label {
        let known = self.latest.take().filter(|(latest, _)| *latest == format);
        let (_, formatter) = self.latest.insert(known.unwrap_or_else(|| {
            let formatter = self.model.formatter(format.as_deref()).with_unit(self.unit).with_decimals(self.decimals);
            (format, formatter)
        }));
        let text = if self.decimals.is_some() { formatter.number(value) } else { concise(formatter, self.unit, value) };
        Label::new(text, &self.face, self.model.environment.theme.ink(self.colour)).turned(self.angle)
    }
}

/// A number to three significant digits where its unit is automatic and that is shorter, and
/// otherwise without the endless fraction of an average whose column has no format.
pub(super) fn concise(formatter: &Formatter, unit: DisplayUnit, value: f64) -> String {
    if unit != DisplayUnit::Auto && !formatter.is_general() {
        return formatter.number(value);
    }
    let places = 2.0 - value.abs().log10().floor();
    let scale = 10f64.powf(if unit == DisplayUnit::Auto { places } else { places.max(2.0) });
    let rounded = Some((value * scale).round() / scale).filter(|rounded| rounded.is_finite()).unwrap_or(value);
    let (full, short) = (formatter.number(value), formatter.number(rounded));
    if short.len() < full.len() { short } else { full }
}

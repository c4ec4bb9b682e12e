//! The lines inside a `chart` fence.

use std::ops::RangeInclusive;

use ochre::data::Objects;
use ochre::settings::Settings;
use ochre::{Message, Text};

/// In CSS pixels. A chart below the range has no room for bars, and one above it fills no screen.
const HEIGHTS: RangeInclusive<f64> = 80.0..=2000.0;
const DEFAULT_HEIGHT: f64 = 280.0;
/// The card whose settings need no card name before them.
const MAIN_CARD: &str = "bars";
/// The host reads this card itself, before the query that brings the text.
const QUERY_CARD: &str = "loading";
/// The switch of a card.
const SHOW: &str = "show";
/// More than a chart has settings, and few enough to check quickly.
const MAX_LINES: usize = 200;

const UNKNOWN: Text = Text::new(
    "Document_FenceUnknown",
    "The chart fence has no setting “{0}”. Write each line like “height: 300”, “orientation: horizontal” or “legend.show: false”.",
);
const BAD_VALUE: Text = Text::new(
    "Document_FenceValue",
    "The chart fence cannot use “{1}” for “{0}”. The settings reference lists the values that it takes.",
);
const HIDDEN: Text =
    Text::new("Document_FenceHidden", "“{0}” in the chart fence has no effect. Add the line “{1}.show: true”.");
const NO_FILL: Text = Text::new(
    "Document_FenceFill",
    "“colours.fill” is for one series or category, which a fence cannot name. Write “colours.default”.",
);
const TOO_MANY: Text =
    Text::new("Document_FenceTooLong", "Only the first 200 lines of the chart fence count. Check that it is closed.");

/// A place for the chart, with settings that outrank the format pane's.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChartFence {
    /// Names and values as typed.
    lines: Vec<(String, String)>,
}

impl ChartFence {
    pub fn parse(text: &str) -> Self {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let split = |line: &str| {
            let (name, value) = line.split_once(':').unwrap_or((line, ""));
            (name.trim().to_owned(), unquoted(value.trim()).to_owned())
        };
        Self { lines: lines.take(MAX_LINES + 1).map(split).collect() }
    }

    /// In CSS pixels.
    pub fn height(&self) -> f64 {
        let given = self.lines.iter().rev().find_map(|(name, value)| is_height(name).then(|| pixels(value))?);
        given.unwrap_or(DEFAULT_HEIGHT)
    }

    /// Applies the fence's settings, and says what is wrong with those that it cannot apply.
    pub fn apply(&self, settings: &mut impl Settings) -> Vec<Message> {
        if self.lines.len() <= 1 && self.lines.iter().all(|(name, value)| is_height(name) && pixels(value).is_some()) {
            return Vec::new();
        }
        let mut pane = settings.pane();
        pane.hide_card(QUERY_CARD);
        let (mut objects, mut needing_show) = (Objects::default(), Vec::new());
        let mut warnings = Vec::from_iter((self.lines.len() > MAX_LINES).then(|| TOO_MANY.into()));
        for (name, value) in self.lines.iter().take(MAX_LINES) {
            let (card, setting) = name.split_once('.').unwrap_or((MAIN_CARD, name));
            let known =
                pane.names().find(|own| own.0.eq_ignore_ascii_case(card) && own.1.eq_ignore_ascii_case(setting));
            match known {
                Some(("colours", "fill")) => warnings.push(NO_FILL.into()),
                Some((card, setting)) if pane.accepts(card, setting, value.as_str().into()) == Some(true) => {
                    objects.set(card, setting, value.as_str());
                    needing_show.extend((pane.value(card, SHOW) == Some(&false.into())).then_some((name, card)));
                }
                None if !is_height(name) => warnings.push(UNKNOWN.with([name])),
                None if pixels(value).is_some() => {}
                _ => warnings.push(BAD_VALUE.with([name, value])),
            }
        }
        let hidden = needing_show.into_iter().find(|(_, card)| objects.get(card, SHOW).is_none());
        warnings.extend(hidden.map(|(name, card)| HIDDEN.with([name, card])));
        settings.apply(&objects);
        warnings
    }
}

fn is_height(name: &str) -> bool {
    name.eq_ignore_ascii_case("height")
}

fn pixels(value: &str) -> Option<f64> {
    let number = ochre::parse_number(value.strip_suffix("px").unwrap_or(value).trim())?;
    number.is_finite().then(|| number.clamp(*HEIGHTS.start(), *HEIGHTS.end()))
}

/// A value in a fence, without the quotes that it may have.
pub fn unquoted(value: &str) -> &str {
    let inside = |quote| value.strip_prefix(quote)?.strip_suffix(quote).filter(|inside| !inside.contains(quote));
    inside('"').or_else(|| inside('\'')).unwrap_or(value)
}

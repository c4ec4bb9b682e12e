//! Seeded noise for placeholders and fences.

#[path = "../../../../tests/support/noise.rs"]
mod noise;

use noise::{floods, noise};
use ochre::English;
use ochre::format::Locale;
use ochre::serde_json::json;

use super::figures::Bars;
use super::{column, view};
use crate::figures::Figures;
use ochre_document::ChartFence;

const PLACEHOLDERS: &str = "{ } ( ) sum top count Sales Region é 😄";
const FENCE: &str = "height gapSize title bars . : : # \" ' px 1e999 -5 NaN 300 é";

#[test]
fn a_placeholder_gives_a_figure_or_stays_as_typed() {
    let data = view(&[column("category", "Region", &json!(["a", "b"]))], &[column("measure", "Sales", &json!([1, 2]))]);
    let insides: Vec<_> = noise(PLACEHOLDERS, 3000).chain(floods(PLACEHOLDERS)).collect();
    let figures = Figures::new(&insides, data.categorical().unwrap(), true, &Locale::en_us(), &English);
    assert_eq!(figures.list.len(), insides.len());
    for (inside, shown) in insides.iter().zip(figures.list) {
        // Every figure that these two rows can give.
        let is_figure = |text: &str| ["1", "2", "3", "a", "b"].contains(&text);
        assert!(shown.as_ref().is_none_or(|figure| is_figure(&figure.text)), "{inside:?} gave {shown:?}");
    }
}

#[test]
fn any_fence_gives_a_usable_height_and_valid_settings() {
    for text in noise(FENCE, 3000).chain(floods(FENCE)).chain(["a: b\n".repeat(50_000)]) {
        let (fence, mut bars) = (ChartFence::parse(&text), Bars::default());
        assert!(fence.apply(&mut bars).len() <= 201);
        assert!((80.0..=2000.0).contains(&fence.height()) && (0.0..=9.0).contains(&bars.gap), "{text:?}");
    }
}

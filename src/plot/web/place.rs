//! Elements that lie over the canvas.

use web_sys::HtmlElement;

use crate::geometry::Rect;

/// Lays an absolutely positioned child of a [`Surface`](super::Surface) over part of the chart, or hides it.
pub fn place(element: &HtmlElement, rect: Option<Rect>) {
    element.set_hidden(rect.is_none());
    if let Some(Rect { x, y, width, height }) = rect {
        element.style().set_css_text(&format!("left:{x:.2}px;top:{y:.2}px;width:{width:.2}px;height:{height:.2}px"));
    }
}

/// Stores `value`, and says whether it differs from what was there. The page is touched only then.
pub(super) fn changed<T: PartialEq + Clone>(shown: &mut T, value: &T) -> bool {
    let differs = shown != value;
    if differs {
        shown.clone_from(value);
    }
    differs
}

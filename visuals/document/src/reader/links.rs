//! Links. The browser follows none itself, since that would navigate the frame.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, MouseEvent};

use super::bookmark::next;
use super::page::Page;
use ochre::Result;
use ochre::dom::{Listener, closest, focus_in_place, select_all};
use ochre::host::Host;
use ochre::markdown::anchor_names;

const TARGET: &str = "md-target";
/// CSS pixels left above the target of a link.
const HEADROOM: f64 = 8.0;

pub(super) fn listen(element: &Element, page: &Rc<RefCell<Page>>, host: &Host) -> Result<Vec<Listener>> {
    let follow = |name| {
        let (page, host) = (Rc::clone(page), host.clone());
        Listener::new(element, name, move |event: &MouseEvent| {
            let Some(address) = claim(event).filter(|_| event.button() <= 1) else { return Ok(()) };
            match address.strip_prefix('#') {
                Some(fragment) => go_to(&mut page.borrow_mut(), fragment),
                None => host.open_link(&address),
            }
        })
    };
    // A link that is dragged and dropped navigates too.
    let drag = Listener::new(element, "dragstart", |event: &Event| {
        claim(event);
        Ok(())
    });
    [follow("click"), follow("auxclick"), drag].into_iter().collect()
}

/// The address of the link that the event is on, which the browser then leaves alone.
fn claim(event: &Event) -> Option<String> {
    closest(event, "a[href]")?.get_attribute("href").inspect(|_| event.prevent_default())
}

fn go_to(page: &mut Page, fragment: &str) -> Result<()> {
    page.finish()?;
    let anchors = select_all(&page.body, "[id], a[name]")?;
    let named = |name: &String| {
        anchors.iter().find(|anchor| anchor.id() == *name || anchor.get_attribute("name").as_ref() == Some(name))
    };
    let ids = anchor_names(fragment);
    let anchor = ids.iter().find_map(named).or_else(|| {
        // An id is made from the text as typed, so a heading with a value in it is known by its words.
        let wanted = letters(&ids[0]["user-content-".len()..]);
        let has_value =
            |heading: &HtmlElement| heading.matches(":is(h1, h2, h3, h4, h5, h6):has([data-value])") == Ok(true);
        anchors.iter().find(|anchor| has_value(anchor) && letters(&anchor.text_content().unwrap_or_default()) == wanted)
    });
    let means_top = ["", "top", "readme"].iter().any(|name| name.eq_ignore_ascii_case(fragment));
    if anchor.is_none() && !means_top {
        return Ok(());
    }
    for marked in select_all(&page.body, &format!(".{TARGET}"))? {
        marked.class_list().remove_1(TARGET)?;
    }
    let Some(anchor) = anchor else {
        page.scroller.set_scroll_top(0);
        return focus_in_place(&page.scroller);
    };
    let target = visible_part(anchor)?;
    page.uncover(&target)?;
    if let Some(fold) = target.closest("details")? {
        page.pieces.open(&fold)?;
    }
    page.settle_at(&target, HEADROOM)?;
    target.class_list().add_1(TARGET)?;
    if target.tab_index() < 0 || target.matches("a:not([href])")? {
        target.set_tab_index(-1);
    }
    focus_in_place(&target)
}

fn letters(text: &str) -> String {
    text.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// A named anchor is empty. It stands for the block that it is in, or else for the next one.
fn visible_part(anchor: &HtmlElement) -> Result<HtmlElement> {
    let has_text = |element: &Element| element.text_content().is_some_and(|text| !text.trim().is_empty());
    if has_text(anchor) || !anchor.matches("a, span")? {
        return Ok(anchor.clone());
    }
    let block =
        anchor.closest("p, h1, h2, h3, h4, h5, h6, li, td, th, summary")?.unwrap_or_else(|| anchor.clone().into());
    Ok(if has_text(&block) { None } else { next(&block) }.unwrap_or(block).unchecked_into())
}

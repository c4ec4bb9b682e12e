//! Gathers what the chart takes from the host.

use std::cell::RefCell;
use std::rc::Rc;

use crate::chart::{Environment, Theme, Typesetter};
use ochre::Colour;
use ochre::host::Host;

pub(super) fn environment(host: &Host, typesetter: &Rc<Typesetter>) -> Environment {
    let theme = host.theme();
    Environment {
        language: Rc::new(host.clone()),
        locale: host.locale(),
        typesetter: Rc::clone(typesetter),
        theme: Theme {
            foreground: theme.foreground,
            muted: theme.muted,
            background: theme.background,
            high_contrast: theme.high_contrast.then_some(theme.selected),
        },
        palette: Box::new(palette(host.clone(), theme.foreground)),
        interactive: host.allows_interactions(),
    }
}

/// The host gives each new key its next colour, so asking for positions in order, and never for
/// anything else, makes the first position the theme's first colour.
fn palette(host: Host, fallback: Colour) -> impl Fn(usize) -> Colour {
    let colours = RefCell::new(Vec::new());
    move |position| {
        let mut colours = colours.borrow_mut();
        for next in colours.len()..=position {
            colours.push(host.data_colour(&next.to_string()).unwrap_or(fallback));
        }
        colours[position]
    }
}

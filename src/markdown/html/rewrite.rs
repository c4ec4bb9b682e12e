//! Writes HTML afresh: well nested, with known elements only, and in sections.

use super::addresses::Link;
use super::elements::{Element, Kind};
use super::emoji::push_with_emoji;
use super::media::{self, Image};
use super::slug::Slugger;
use super::tokens::{Tag, Token, decode, tokens};
use super::{Addresses, Section, nesting};
use crate::direction::is_right_to_left;
use crate::markdown::gfm::CHART_SLOT;
use crate::markdown::placeholder::{Placeholders, split_placeholders};
use crate::markdown::strings::{escaped, push_escaped};

/// Sanitising costs the square of the depth.
const MAX_DEPTH: usize = 64;
/// About a screen of HTML, in bytes. A section ends at the first heading past this, or at any block
/// past twice this.
const SECTION_SIZE: usize = 2048;

#[derive(Default)]
pub(in crate::markdown) struct Rewritten {
    pub sections: Vec<Section>,
    pub placeholders: Vec<String>,
    pub has_chart: bool,
    /// Whether anything was nested too deeply to keep its tags.
    pub flattened: bool,
}

pub(in crate::markdown) fn rewrite(html: &str, addresses: &Addresses) -> Rewritten {
    let mut writer = Writer { directs: has_right_to_left(html), ..Writer::default() };
    for token in tokens(html) {
        match token {
            Token::Text(text) => writer.text(text),
            Token::Debris(text) => push_escaped(&mut writer.html, text),
            Token::Open(tag) => writer.open(tag, addresses),
            Token::Close(name) => writer.close(name),
            Token::Comment => {}
        }
    }
    writer.close_to(0);
    writer.end_section();
    Rewritten { placeholders: writer.placeholders.into_list(), ..writer.done }
}

/// An open element whose end needs its text.
struct Pending<T> {
    depth: usize,
    text: String,
    detail: T,
}

#[derive(Default)]
struct Writer {
    done: Rewritten,
    /// The section so far.
    html: String,
    /// Where the size of the section counts from. Text must be able to flow around a float.
    counted_from: usize,
    open: Vec<&'static Element>,
    /// Start tags left out for their depth, whose end tags are still to come.
    too_deep: usize,
    slugger: Slugger,
    placeholders: Placeholders,
    /// With the place for its id.
    heading: Option<Pending<usize>>,
    /// With its address.
    mail: Option<Pending<String>>,
    picture_source: Option<String>,
    /// Whether blocks need `dir`, which slows the browser and does nothing for left-to-right text.
    directs: bool,
    /// The depths of the outermost code, of the outermost `dir` that is given, and of a block that has
    /// yet to take its direction from its first text.
    code: Option<usize>,
    given_direction: Option<usize>,
    undecided: Option<usize>,
}

impl Writer {
    fn text(&mut self, text: &str) {
        let gathering =
            [self.heading.as_mut().map(|heading| &mut heading.text), self.mail.as_mut().map(|link| &mut link.text)];
        for gathered in gathering.into_iter().flatten() {
            gathered.push_str(&decode(text));
        }
        if self.undecided.is_some() && self.given_direction.is_none() && !text.trim_ascii().is_empty() {
            self.undecided = None;
        }
        if self.code.is_some() || text.len() < ":x:".len() || self.is_address(text) {
            return self.html.push_str(text);
        }
        for (plain, placeholder) in split_placeholders(text) {
            push_with_emoji(&mut self.html, plain);
            if let Some(inside) = placeholder {
                let index = self.placeholders.index_of(&decode(inside)).to_string();
                // A value has its own direction, and no say in that of the author's text.
                self.html.extend(["<span dir=\"auto\" data-value=\"", &index, "\">{{", inside, "}}</span>"]);
            }
        }
    }

    fn is_address(&self, text: &str) -> bool {
        self.open.last().is_some_and(|element| element.name == "a")
            && (text.starts_with("www.") || text.contains("://"))
            && !text.contains(' ')
    }

    fn open(&mut self, tag: Tag<'_>, addresses: &Addresses) {
        let Some(element) = Element::named(tag.name).filter(|element| tag.is_own || !element.is_reserved()) else {
            if tag.name.eq_ignore_ascii_case("source") && self.open.last().is_some_and(|open| open.name == "picture") {
                self.picture_source = self.picture_source.take().or_else(|| media::offer(tag, addresses));
            }
            return;
        };
        let Some(depth) = nesting::depth_for(&self.open, element) else { return };
        self.close_to(depth);
        if depth >= MAX_DEPTH && !element.is_void() {
            self.too_deep += 1;
            self.done.flattened = true;
            return;
        }
        let size = self.html.len().saturating_sub(self.counted_from);
        if depth == 0 && !element.is_inline() && size > SECTION_SIZE * if element.kind == Kind::Heading { 1 } else { 2 }
        {
            self.end_section();
        }
        match element.name {
            "a" if !tag.is_own => self.link(element, tag, addresses),
            "img" => match media::image(tag, self.picture_source.take(), addresses) {
                Image::Loaded(address) => self.start(element, tag, Some(("src", &address))),
                Image::Withheld(placeholder) => self.html.push_str(&placeholder),
                Image::Omitted => {}
            },
            _ if element.kind == Kind::Heading && self.heading.is_none() => self.heading(element, tag),
            _ => self.start(element, tag, None),
        }
    }

    fn link(&mut self, element: &'static Element, tag: Tag<'_>, addresses: &Addresses) {
        let depth = self.open.len();
        let link = tag.attribute("href").map(|address| addresses.link(&address));
        let address = if let Some(Link::To(address)) = &link { Some(("href", address.as_str())) } else { None };
        self.start(element, tag, address);
        match link {
            // Named anchors are often left open, and would then take in the rest of the document.
            None => self.close_to(depth),
            Some(Link::Mail(address)) => self.mail = Some(Pending { depth, text: String::new(), detail: address }),
            Some(_) => {}
        }
    }

    /// The heading gets GitHub's id, and an id of the author's moves to an anchor inside it.
    fn heading(&mut self, element: &'static Element, tag: Tag<'_>) {
        let id_at = self.html.len() + "<h1".len();
        self.heading = Some(Pending { depth: self.open.len(), text: String::new(), detail: id_at });
        self.start(element, tag, None);
        if let Some(id) = tag.attribute("id") {
            self.html.extend(["<span id=\"", &escaped(&id), "\"></span>"]);
        }
    }

    fn start(&mut self, element: &'static Element, tag: Tag<'_>, address: Option<(&str, &str)>) {
        let depth = self.open.len();
        self.html.extend(["<", element.name]);
        if let Some((name, address)) = address {
            self.html.extend([" ", name, "=\"", &escaped(address), "\""]);
        }
        if tag.is_own {
            self.html.push_str(tag.rest);
            self.done.has_chart |= tag.rest == CHART_SLOT;
        } else {
            self.copy_attributes(element, tag);
        }
        if element.is_void() {
            return self.html.push('>');
        }
        if self.directs && self.given_direction.is_none() {
            self.direct(element, tag);
        }
        self.html.push('>');
        self.open.push(element);
        self.code = self.code.or(element.holds_code().then_some(depth));
    }

    fn copy_attributes(&mut self, element: &Element, tag: Tag<'_>) {
        for (name, value) in tag.attributes() {
            let Some(name) = element.allows(name).filter(|name| *name != "id" || element.kind != Kind::Heading) else {
                continue;
            };
            self.html.extend([" ", name, "=\"", &escaped(&decode(value)), "\""]);
            if name == "align" && matches!(element.name, "img" | "table") {
                self.counted_from = self.html.len();
            }
        }
    }

    /// A block with `dir="auto"` overlooks the blocks in it that have `dir`, so its first must not.
    fn direct(&mut self, element: &Element, tag: Tag<'_>) {
        if tag.attribute("dir").is_some() {
            self.given_direction = Some(self.open.len());
        } else if self.undecided.is_none()
            && !element.is_inline()
            && !element.holds_code()
            && !matches!(element.kind, Kind::RowGroup | Kind::Row)
            && tag.rest != CHART_SLOT
        {
            self.undecided = Some(self.open.len());
            self.html.push_str(" dir=\"auto\"");
        }
    }

    fn close(&mut self, name: &str) {
        let Some(element) = Element::named(name) else { return };
        if self.too_deep > 0 {
            self.too_deep -= 1;
            // One line break stands for any number of blocks that end here.
            if !element.is_inline() {
                let end = self.html.trim_ascii_end();
                self.html.truncate(end.strip_suffix("<br>").unwrap_or(end).len());
                self.html.push_str("<br>");
            }
        } else if let Some(depth) = nesting::depth_after(&self.open, element) {
            self.close_to(depth);
        }
    }

    fn close_to(&mut self, depth: usize) {
        if depth >= self.open.len() {
            return;
        }
        if let Some(heading) = self.heading.take_if(|heading| heading.depth >= depth) {
            self.html.insert_str(heading.detail, &format!(" id=\"{}\"", self.slugger.slug(&heading.text)));
        }
        // The reader cannot follow a mail link, and so must be able to see where it leads.
        if let Some(Pending { text, detail: address, .. }) = self.mail.take_if(|link| link.depth >= depth)
            && !text.contains(&address)
        {
            self.html.extend([" (", &escaped(&address), ")"]);
        }
        for element in self.open.drain(depth..).rev() {
            self.html.extend(["</", element.name, ">"]);
            self.picture_source.take_if(|_| element.name == "picture");
        }
        for mark in [&mut self.code, &mut self.given_direction, &mut self.undecided] {
            mark.take_if(|at| *at >= depth);
        }
        self.too_deep = 0;
    }

    fn end_section(&mut self) {
        if !self.html.trim_ascii().is_empty() {
            self.done.sections.push(Section(self.html.clone()));
        }
        self.html.clear();
        self.counted_from = 0;
    }
}

fn has_right_to_left(text: &str) -> bool {
    !text.is_ascii() && text.chars().any(is_right_to_left)
}

//! Where the tags and text of a document go.

use crate::markdown::Embed;

/// A start tag, with its entities decoded.
#[derive(Clone, Copy)]
pub(in crate::markdown) struct Tag<'a> {
    pub name: &'a str,
    pub attributes: &'a [(&'a str, &'a str)],
    /// Whether Ochre chose every attribute, so that those which no author may set are kept.
    pub is_own: bool,
}

impl<'a> Tag<'a> {
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| *value)
    }

    /// An attribute that holds a whole number.
    pub fn number(self, name: &str) -> Option<i64> {
        self.attribute(name)?.trim().parse::<i32>().ok().map(i64::from)
    }
}

/// Takes a document in order. Its tags need not be balanced, since the author's own are among them.
pub(in crate::markdown) trait Sink {
    fn start(&mut self, tag: Tag<'_>);
    fn end(&mut self, name: &str);
    fn text(&mut self, text: &str);
    /// Text in which only placeholders have a meaning.
    fn formula(&mut self, text: &str);
    /// The author's HTML: one whole block of it, or one tag within a line.
    fn html(&mut self, html: &str);
    /// `name` is that of the element that stands for it.
    fn embed(&mut self, name: &str, embed: Embed);
    fn table_of_contents(&mut self);
}

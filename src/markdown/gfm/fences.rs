//! Code, formulas and diagrams: shown as typed, or left to the caller as embeds.

use pulldown_cmark::CodeBlockKind;

use super::Renderer;
use crate::Text;
use crate::markdown::prepare::{CONTENTS_FENCE, DISPLAY_FENCE};
use crate::markdown::slots::{has_placeholder, split_placeholders};
use crate::markdown::{Embed, code};

const DIAGRAM: Text = Text::new("Document_Diagram", "Mermaid diagram. Ochre Report draws it.");

const MATH: &str = "math";

impl Renderer<'_, '_> {
    pub(super) fn code_block(&mut self, kind: &CodeBlockKind<'_>, text: &str) {
        let info = if let CodeBlockKind::Fenced(info) = kind { info.as_ref() } else { "" };
        let language = info.split([' ', '\t', ',', '{']).next().unwrap_or_default();
        let kind = language.to_ascii_lowercase();
        self.new_line();
        if language == CONTENTS_FENCE {
            self.sink.table_of_contents();
        } else if language == DISPLAY_FENCE {
            self.formula_block(text.trim_end());
        } else if self.options.embeds.contains(&kind) {
            self.sink.embed("div", Embed { kind, text: text.to_owned(), is_inline: false });
        } else if kind == "mermaid" {
            self.open_own("figure", &[("class", "md-diagram")]);
            self.element("figcaption", &DIAGRAM.resolve(self.language));
            self.code(language, text);
            self.close("figure");
        } else {
            self.code(language, text);
        }
        self.text("\n");
    }

    fn code(&mut self, language: &str, text: &str) {
        self.open("pre", &[]);
        // The specification names the language so. No page gets the class.
        self.open("code", &[("class", &*format!("language-{language}"))][..usize::from(!language.is_empty())]);
        code::colour(language, text, &mut |class, piece| match class {
            Some(class) => {
                self.open_own("span", &[("class", class)]);
                self.text(piece);
                self.close("span");
            }
            None => self.text(piece),
        });
        self.close("code");
        self.close("pre");
    }

    /// A formula within a paragraph, without its dollar signs.
    pub(super) fn formula(&mut self, inside: &str, is_inline: bool) {
        // A value is never maths, so a formula that holds one stays text.
        if self.draws_maths() && !has_placeholder(inside) {
            let unquoted = inside.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(inside);
            self.at_line_start = false;
            self.sink.embed("span", Embed { kind: MATH.to_owned(), text: unquoted.to_owned(), is_inline });
        } else {
            let mark = if is_inline { "$" } else { "$$" };
            self.formula_as_typed("span", &[mark, inside, mark].concat());
        }
    }

    /// A formula on lines of its own, with its dollar signs.
    fn formula_block(&mut self, typed: &str) {
        // Longer TeX has double braces of its own, as in `x^{{2}}`. Only those round ASCII are taken for TeX.
        if self.draws_maths() && split_placeholders(typed).all(|(_, inside)| inside.is_none_or(str::is_ascii)) {
            let text = typed.trim().trim_matches('$').to_owned();
            self.sink.embed("div", Embed { kind: MATH.to_owned(), text, is_inline: false });
        } else {
            self.formula_as_typed("pre", typed);
        }
    }

    fn draws_maths(&self) -> bool {
        self.options.embeds.iter().any(|kind| kind == MATH)
    }

    fn formula_as_typed(&mut self, name: &str, typed: &str) {
        self.open_own(name, &[("class", "md-formula")]);
        self.sink.formula(typed);
        self.close(name);
    }
}

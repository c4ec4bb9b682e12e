//! Formulas as `MathML`, in a module that starts when a report first shows a formula.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use ochre::{Text, Translate};

/// Longer than any formula that fits a page.
const MAX_BYTES: usize = 10_000;
/// The converter and the browser both recurse. Commands nest without braces too, so the result has its own limit.
const MAX_GROUPS: usize = 16;
const MAX_ELEMENTS: usize = 64;

/// GitHub knows `\boxed` and math-core does not, so four lines stand in for it.
const BOXED: &str = r"\overline{\underline{\left|\,#1\,\right|}}";

const UNREADABLE: Text = Text::new(
    "Maths_Unreadable",
    "This formula cannot be read at “{0}”: {1} If it is no formula, write \\$ for a dollar sign.",
);
const TOO_LONG: Text = Text::new(
    "Maths_TooLong",
    "This formula has more than 10,000 characters or 16 levels of nesting. Split it into several.",
);

/// The formula without its dollar signs, and whether it stands within a line of text.
pub type Request = (String, bool);

/// The `MathML`, or the reason why there is none.
pub type Reply = Result<String, String>;

fn answer((typed, is_inline): Request, language: &dyn Translate) -> Reply {
    if typed.len() > MAX_BYTES
        || deepest(&mut typed.chars().filter(|sign| "{}".contains(*sign)).map(|sign| sign == '{')) > MAX_GROUPS
    {
        return Err(TOO_LONG.resolve(language));
    }
    let macros = vec![("boxed".to_owned(), BOXED.to_owned())];
    let config = MathCoreConfig { macros, allow_unreliable_rendering: true, ..MathCoreConfig::default() };
    let converter = LatexToMathML::new(config).map_err(|(error, ..)| error.error_message())?;
    let formula = as_latex(&typed, is_inline);
    let display = if is_inline { MathDisplay::Inline } else { MathDisplay::Block };
    let result = converter.convert_with_local_state(&formula, display).map_err(|error| {
        let rest = formula.get(error.0.start..).filter(|rest| !rest.trim().is_empty());
        let place: String = rest.or(typed.split_whitespace().last()).unwrap_or_default().chars().take(24).collect();
        UNREADABLE.with([place.trim().to_owned(), error.error_message().chars().take(120).collect()]).resolve(language)
    })?;
    // A browser takes text for mere space, and would then leave no room round the sign in "Sales − Cost".
    let mathml = result.mathml.replace("<mtext", "<mrow><mtext").replace("</mtext>", "</mtext><mi></mi></mrow>");
    let tags = mathml.split('<').filter_map(|piece| Some(piece.split_once('>')?.0)).filter(|tag| !tag.ends_with('/'));
    let is_too_deep = deepest(&mut tags.map(|tag| !tag.starts_with('/'))) > MAX_ELEMENTS;
    if is_too_deep { Err(TOO_LONG.resolve(language)) } else { Ok(mathml) }
}

/// How deeply brackets nest, given for each whether it opens.
fn deepest(brackets: &mut dyn Iterator<Item = bool>) -> usize {
    let depths = brackets.scan(0_usize, |depth, opens| {
        *depth = if opens { *depth + 1 } else { depth.saturating_sub(1) };
        Some(*depth)
    });
    depths.max().unwrap_or_default()
}

/// Writes what GitHub allows in the form that LaTeX wants.
fn as_latex(typed: &str, is_inline: bool) -> String {
    // GitHub numbers only the equations that have a tag.
    let unnumbered =
        ["align", "equation", "gather", "multline"].iter().fold(with_plain_texts(typed), |formula, name| {
            formula.replace(&format!("{{{name}}}"), &format!("{{{name}*}}"))
        });
    let is_environment = unnumbered.trim_start().starts_with(r"\begin") && unnumbered.trim_end().ends_with("*}");
    let has_lines = unnumbered.contains(r"\\") && !unnumbered.contains(r"\begin");
    if !is_inline && !is_environment && (has_lines || unnumbered.contains(r"\tag")) {
        format!(r"\begin{{gather*}}{unnumbered}\end{{gather*}}")
    } else {
        unnumbered
    }
}

/// Inside `\text{…}`, GitHub takes `_`, `%`, `&` and `#` as themselves, as a column's name needs.
fn with_plain_texts(typed: &str) -> String {
    let typed = typed.replace(r"\mbox{", r"\text{");
    let mut pieces = typed.split(r"\text{");
    let mut formula = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (text, rest) = piece.split_at(piece.find(['}', '$']).unwrap_or(piece.len()));
        formula.push_str(r"\text{");
        for letter in text.chars() {
            formula.extend(("_%&#".contains(letter) && !formula.ends_with('\\')).then_some('\\'));
            formula.push(letter);
        }
        formula.push_str(rest);
    }
    formula
}

ochre::export_module!(answer);

#[cfg(test)]
mod tests {
    use super::*;

    fn convert(formula: &str) -> Reply {
        answer((formula.to_owned(), false), &ochre::English)
    }

    #[test]
    fn what_github_accepts_is_converted() {
        for (formula, part) in [
            (r"\frac{a}{b}", "<mfrac>"),
            (r"a*b \\ \{x\}", "</mtr><mtr>"),
            (r"\text{net_sales %} \text{a\_b}", "net_sales"),
            (r"E = mc^2 \tag{7}", "(7)"),
            (r"\boxed{x} \mbox{if}", "if"),
            (r"\begin{align} a &= b \\ c &= d \end{align}", "<mtable"),
        ] {
            let mathml = convert(formula).unwrap();
            assert!(mathml.contains(part) && !mathml.contains("(1)"), "{mathml}");
        }
    }

    #[test]
    fn a_mistake_says_where_it_is() {
        assert!(convert(r"a + \nothing b").unwrap_err().contains(r"at “\nothing b”"));
        assert!(convert(&"a".repeat(MAX_BYTES + 1)).unwrap_err().contains("10,000"));
        assert!(convert(&format!("{}x{}", r"\sqrt{".repeat(70), "}".repeat(70))).unwrap_err().contains("nesting"));
    }
}

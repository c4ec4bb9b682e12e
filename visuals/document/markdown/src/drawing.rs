//! The allow-list for diagrams and formulas, which are made from untrusted text too.

use std::borrow::Cow;

/// Shapes and text of SVG, the elements of `MathML`, and the HTML that a formula's text can have.
const ELEMENTS: &str = "svg ellipse path rect text math menclose mfrac mi mmultiscripts mn mo mover mpadded mphantom \
    mprescripts mroot mrow mspace msqrt msub msubsup msup mtable mtd mtext mtr munder munderover b code i s span u";
/// None of these holds an address or an id.
const ATTRIBUTES: &str = "aria-label class cx cy d fill font-size font-weight height opacity role rx ry stroke \
    stroke-dasharray stroke-width style text-anchor viewBox width x y accent accentunder columnspan depth display \
    displaystyle form largeop linethickness lspace mathvariant maxsize minsize movablelimits notation rspace \
    scriptlevel stretchy symmetric voffset";
/// How the properties in a `style` may begin. None can place anything outside the drawing's box.
const PROPERTIES: &str = "border color font justify-items margin-left min-width padding text-align width";
const CLASSES: [&str; 3] = ["drawing-", "math-core-", "menclose-"];

pub fn sanitise(markup: &str) -> String {
    ammonia::Builder::empty()
        .tags(ELEMENTS.split_ascii_whitespace().collect())
        .generic_attributes(ATTRIBUTES.split_ascii_whitespace().collect())
        .attribute_filter(|_, attribute, value| is_allowed(attribute, value).then_some(Cow::Borrowed(value)))
        .clean(markup)
        .to_string()
}

fn is_allowed(attribute: &str, value: &str) -> bool {
    // Without brackets, a value can refer to nothing outside the drawing.
    let is_plain = value.chars().all(|sign| sign.is_ascii_alphanumeric() || " #%+,-.:;".contains(sign));
    let is_known = |declaration: &str| PROPERTIES.split(' ').any(|known| declaration.trim().starts_with(known));
    match attribute {
        "aria-label" => true,
        "class" => value.split_ascii_whitespace().all(|class| CLASSES.iter().any(|own| class.starts_with(own))),
        "style" => is_plain && value.split_terminator(';').all(is_known),
        _ => is_plain,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drawing_passes_whole() {
        let svg = r##"<svg viewBox="0 0 9 9" style="width:2em"><path d="M0 -1.5L2 3Z" class="drawing-fill-ink" stroke="#ff0000ff"></path><text x="1">a</text></svg>"##;
        let math =
            r#"<math display="block"><mfrac><mi mathvariant="normal">a</mi><mtext><b>b</b></mtext></mfrac></math>"#;
        assert_eq!([sanitise(svg), sanitise(math)], [svg, math]);
    }

    #[test]
    fn nothing_active_passes() {
        let markup = "<svg onload=a() id=a class=ochre-root><script>a()</script><rect fill=url(https://a.org) style=position:fixed></rect>\
                      <image href=https://a.org /></svg><math href=javascript:a()><mtext><a href=javascript:a()>b</a><img src=a></mtext></math>";
        assert_eq!(sanitise(markup), "<svg><rect></rect></svg><math><mtext>b</mtext></math>");
    }
}

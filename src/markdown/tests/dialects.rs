//! Maths, diagrams, and the syntax of Azure DevOps wikis.

use super::page;

#[test]
fn maths_shows_exactly_as_typed() {
    for typed in [r"$a*b*c \{x\}$", r"$$a_1 \\ b_1$$", "$`a*b*`$", "$x :ok: y$"] {
        assert_eq!(page(&format!("So {typed}.")), format!("<p>So <span class=\"md-formula\">{typed}</span>.</p>"));
    }
    let block = "$$\na*b*c \\\\ \\{x\\}\n=\n- d\n$$";
    let shown = format!("<pre class=\"md-formula\" tabindex=\"0\">{block}</pre>");
    assert_eq!(page(&format!("So\n{block}\nthen")), format!("<p>So</p>{shown}<p>then</p>"));
    assert_eq!(page(&format!("> {}", block.replace('\n', "\n> "))), format!("<blockquote>{shown}</blockquote>"));
}

#[test]
fn prices_and_code_are_not_maths() {
    for text in [
        "$5 and *about* $10",
        "$5-*$10*, $5/$10 or 5$/10$",
        "Price ($) *and* cost ($)",
        "$$ *or* $$$",
        "${{a}}-${{b}}",
        "$5 for `$A` `$B` `$C`",
        r"\$a$",
        "https://a.org/?$top=1&$skip=2",
        "```sql\nAS\n$$\na*b\n$$\n```",
    ] {
        let alone = page(text);
        assert!(!alone.contains("md-formula"), "{alone}");
        assert!(page(&format!("{text}\n\n$x$")).starts_with(&alone), "{text} changes beside a formula");
    }
}

#[test]
fn a_wiki_page_gets_its_contents_its_diagram_and_its_image() {
    let text = "[[_TOC_]]\n#Model\n### Keys\n## `Day`\n\n::: mermaid\nerDiagram\n\n    a ||--o{ b : has\n:::\n\n![plan](/a.png =500x)";
    assert_eq!(
        page(text),
        "<div class=\"md-contents\"><ul><li><a href=\"#model\">Model</a><ul><li><a href=\"#keys\">Keys</a></li>\
         <li><a href=\"#day\">Day</a></li></ul></li></ul></div>\
         <h1 id=\"user-content-model\">Model</h1><h3 id=\"user-content-keys\">Keys</h3>\
         <h2 id=\"user-content-day\"><code>Day</code></h2>\
         <figure class=\"md-diagram\"><figcaption>Mermaid diagram. Ochre Report draws it.</figcaption>\
         <pre tabindex=\"0\"><code>erDiagram\n\n    a ||--o{ b : has\n</code></pre></figure>\
         <p><span class=\"md-image\" role=\"img\" aria-label=\"plan\">plan</span></p>"
    );
    assert!(page("![a](data:image/png;base64,AA =50x20)").contains("width=\"50\" height=\"20\""));
}

#[test]
fn a_text_about_wikis_is_no_wiki() {
    assert_eq!(page("#hash `[[_TOC_]]`"), "<p>#hash <code>[[_TOC_]]</code></p>");
}

//! What reaches the page.

use super::{english, page, page_with, parse};
use crate::English;
use crate::markdown::{Document, MAX_CHARACTERS, Options, anchor_names};

const PIXEL: &str = "data:image/gif;base64,R0lGODlhAQABAAAAACw=";

fn based(base: &str) -> Options {
    Options { base_address: base.to_owned(), ..Options::default() }
}

#[test]
fn headings_get_ids_from_their_text_as_typed() {
    assert_eq!(
        page("# :ok: A `b` &amp; {{C}}\n<h2 id=own align=center>Caf&eacute;</h2>\n\n## Café"),
        "<h1 id=\"user-content-ok-a-b--c\">🆗 A <code>b</code> &amp; <span dir=\"auto\" data-value=\"0\">{{C}}</span></h1>\
         <h2 id=\"user-content-café\" align=\"center\"><span id=\"user-content-own\"></span>Café</h2>\
         <h2 id=\"user-content-café-1\">Café</h2>"
    );
}

#[test]
fn a_fragment_may_be_encoded_prefixed_or_in_capitals() {
    assert_eq!(
        anchor_names("user-content-Caf%C3%A9+1"),
        ["Café+1", "Caf%C3%A9+1", "café+1"].map(|name| format!("user-content-{name}"))
    );
}

#[test]
fn emoji_stay_out_of_code_times_and_addresses() {
    assert_eq!(
        page(":+1::tada: :nope: 10:100:20 `:x:` https://a.org/:x:/b"),
        "<p>👍🎉 :nope: 10:100:20 <code>:x:</code> <a href=\"https://a.org/:x:/b\">https://a.org/:x:/b</a></p>"
    );
}

#[test]
fn a_bare_address_keeps_what_looks_like_emphasis() {
    let address = "https://a.org/__init__.py";
    assert_eq!(page(&format!("{address} _b_")), format!("<p><a href=\"{address}\">{address}</a> <em>b</em></p>"));
}

#[test]
fn a_domain_in_any_script_is_a_link() {
    assert_eq!(page("[a](https://Müller.de/ä)"), "<p><a href=\"https://xn--mller-kva.de/%C3%A4\">a</a></p>");
}

#[test]
fn a_mail_link_becomes_text_that_shows_the_address() {
    assert_eq!(page("a@b.org [Write](mailto:c+d@b.org?subject=x)"), "<p><a>a@b.org</a> <a>Write (c+d@b.org)</a></p>");
}

#[test]
fn relative_links_need_a_base() {
    let text = "[a](docs/a.md#x) [b](/b.md) [c](../c) [d](#d) [e](//e.org) [f](JavaScript:f())";
    let addresses = |options: &Options| {
        let html = page_with(text, options);
        html.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(addresses(&Options::default()), ["#d"]);
    let branch = "https://github.com/o/r/blob/main";
    let expected = [
        &format!("{branch}/src/docs/a.md#x"),
        &format!("{branch}/b.md"),
        &format!("{branch}/c"),
        "#d",
        "https://e.org/",
    ];
    for end in ["src", "src/", "src/README.md"] {
        assert_eq!(addresses(&based(&format!("{branch}/{end}"))), expected);
    }
    let warnings = Document::parse(text, &based("C:\\docs"), &English).unwrap().warnings();
    assert!(english(&warnings)[0].contains("“C:\\docs” is not a web address"));
}

#[test]
fn a_remote_image_becomes_its_alt_text_or_its_file_name() {
    let stand_in = |label| format!("<span class=\"md-image\" role=\"img\" aria-label=\"{label}\">{label}</span>");
    assert_eq!(
        page("![A & B](https://a.org/a.png)<img src='x/my%20logo.svg?v=1'>"),
        format!("<p>{}{}</p>", stand_in("A &amp; B"), stand_in("my logo.svg"))
    );
}

#[test]
fn the_web_edition_loads_https_images_only() {
    let options = Options { web_images: true, ..based("https://github.com/o/r/blob/main") };
    let html = page_with("![a](a.png) ![b](http://b.org/b.png)", &options);
    assert!(html.contains("<img src=\"https://github.com/o/r/raw/main/a.png\""), "{html}");
    assert!(!html.contains("b.org"), "{html}");
}

#[test]
fn a_picture_follows_the_theme() {
    let text = format!(
        "<picture><source media='(prefers-color-scheme: dark)' srcset='{PIXEL}dark 2x'><img src='{PIXEL}light' width=9></picture>"
    );
    for (dark, name) in [(false, "light"), (true, "dark")] {
        let html = page_with(&text, &Options { dark, ..Options::default() });
        assert!(html.contains(&format!("<picture><img src=\"{PIXEL}{name}\" width=\"9\"")), "{html}");
    }
    assert_eq!(page(&format!("a![b]({PIXEL}#gh-dark-mode-only)")), "<p>a</p>");
}

#[test]
fn footnotes_link_back_to_each_mention() {
    let html = page("[^n]: Note[^m]\n\n[^m]: Inner\n\nA[^N] B[^n]\n\nEnd");
    let order = [
        "id=\"user-content-fnref-1\"",
        "id=\"user-content-fnref-1-2\"",
        "End",
        "Note",
        "#fnref-1\"",
        "#fnref-1-2\"",
        "Inner",
    ];
    assert!(order.map(|piece| html.find(piece).unwrap()).is_sorted(), "{html}");
}

#[test]
fn an_author_cannot_pass_markup_off_as_ochres_own() {
    let text = "<div class=md-embed><\0div class=\"md-embed\"><span data-value=0 class=pl-k>a</span><input type=checkbox></div>";
    assert_eq!(page(text), "<div>&lt;\u{fffd}div class=\"md-embed\"&gt;<span>a</span></div>");
}

#[test]
fn the_first_block_in_another_leaves_the_direction_to_it() {
    assert_eq!(
        page("- שלום\n- Hello\n\n<div dir=rtl>\n\nGiven\n\n</div>"),
        "<ul dir=\"auto\"><li>שלום</li><li dir=\"auto\">Hello</li></ul><div dir=\"rtl\"><p>Given</p></div>"
    );
}

#[test]
fn line_breaks_can_be_hard() {
    assert_eq!(page("a\nb"), "<p>a\nb</p>");
    assert_eq!(page_with("a\nb", &Options { hard_breaks: true, ..Options::default() }), "<p>a<br>\nb</p>");
}

#[test]
fn front_matter_goes_but_a_leading_rule_stays() {
    assert_eq!(page("\u{feff}---\r\n# note\r\ntitle: A\r\ntags:\r\n  - b\r\n---\r\nText"), "<p>Text</p>");
    assert_eq!(page("---\n\nText\n\n---"), "<hr><p>Text</p><hr>");
}

#[test]
fn an_ordinary_element_stays_in_one_block() {
    let paragraphs = "A paragraph of some length.\n\n".repeat(500);
    assert!(parse(&paragraphs).blocks().len() > 3);
    assert_eq!(parse(&format!("<details>\n\n{paragraphs}</details>")).blocks().len(), 1);
}

#[test]
fn tags_that_html_closes_by_itself_do_not_count_as_nesting() {
    for text in ["<p>a", "<li>a", "<a name=a>\n\n", "<a href=#a>a", "<tr><td>a<td>b", "<h2>a", "<dt>a<dd>b"] {
        assert!(parse(&format!("<table>{}", text.repeat(200))).warnings().is_empty(), "{text}");
    }
}

#[test]
fn deep_nesting_is_flattened_and_loses_no_text() {
    for text in [
        format!("{}deep\n\nafter", ">".repeat(5000)),
        format!("{}deep{}after", "<div>".repeat(5000), "</div>".repeat(5000)),
    ] {
        let html = page(&text);
        assert_eq!(html.matches("</blockquote>").count() + html.matches("</div>").count(), 64);
        assert!(html.contains("deep") && html.trim_end_matches("</p>").ends_with("after"), "{html}");
        assert_eq!(html.matches("<br>").count(), 1, "the dropped blocks leave one line break");
        assert!(english(&parse(&text).warnings())[0].contains("64 levels"));
    }
}

#[test]
fn a_text_past_the_limit_is_refused() {
    let error = Document::parse(&"a".repeat(MAX_CHARACTERS + 1), &Options::default(), &English).unwrap_err();
    assert!(error.to_string().contains("4 million characters"));
}

#[test]
fn a_link_that_power_bi_cannot_open_shows_where_it_leads() {
    assert_eq!(
        page("[Call](tel:+44%2020%20123) [020-123](TEL:020123) [Text](sms:123?body=a) [Files](ftp://a.org/b)"),
        "<p><a>Call (+44 20 123)</a> <a>020-123</a> <a>Text (123)</a> <a>Files (ftp://a.org/b)</a></p>"
    );
}

#[test]
fn a_link_or_emphasis_goes_on_in_a_block_that_interrupts_it() {
    assert_eq!(
        page("<p><a href=\"https://a.org/\"><div>Logo</div></a></p>\n\nAfter"),
        "<p></p><div><a href=\"https://a.org/\">Logo</a></div><p>After</p>"
    );
    assert_eq!(page("<p><b>a<h2>b</h2></b>c"), "<p><b>a</b></p><h2 id=\"user-content-b\"><b>b</b></h2>c");
}

#[test]
fn a_comment_may_span_blocks() {
    assert_eq!(page("<div>a <!-- b\n\n# c\n\n<br> --> d</div>"), "<div>a  d</div>");
}

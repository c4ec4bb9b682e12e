//! Seeded properties: values never become markup or template, and no text makes a run fail.

use fastrand::Rng;

use super::{Query, filled, problems, shop};
use crate::template::Report;

const HOSTILE: [&str; 24] = [
    "{{Sales}}",
    "{{",
    "}}",
    "{% for x in Region %}",
    "{% endfor %}",
    "{#",
    "<script>",
    "<img src=x onerror=a()>",
    "**",
    "`",
    "```chart\n",
    "\n",
    "\n\n# ",
    "|",
    "[a](javascript:b)",
    "&amp;",
    "$x$",
    "\\",
    "{{\u{2063}0}}",
    ":smile:",
    "http://a.b",
    "\"",
    " ",
    "é",
];

fn jumble(random: &mut Rng, parts: &[&str], most: usize) -> String {
    (0..random.usize(1..=most)).map(|_| parts[random.usize(..parts.len())]).collect()
}

#[test]
fn whatever_the_labels_hold_the_markdown_is_the_same_and_each_label_is_one_slots_text() {
    let text = "{% for r in Region %}\n## {{r}}\n| {{ r ~ '' }} | [{{ r | default(r) }}](https://example.com/{{ [r] | join }})\n{% endfor %}";
    let report_of = |label: &str| {
        let facts = vec![([label, "Tea", "2024-01-01"], "Ann", 1.0, None)];
        Report::new(text, &Query { facts, ..Query::default() }.figures(), false)
    };
    let harmless = report_of("East");
    for seed in 0..300 {
        let label = jumble(&mut Rng::with_seed(seed), &HOSTILE, 6);
        let report = report_of(&label);
        assert_eq!((&report.markdown, problems(&report)), (&harmless.markdown, Vec::new()), "seed {seed}");
        assert!(report.slots.len() == 4 && report.slots.iter().all(|slot| slot.text() == label), "seed {seed}");
    }
}

#[test]
fn any_jumble_of_tags_runs_to_its_end_and_names_only_lines_that_it_has() {
    let parts = [
        "{{",
        "}}",
        "{%",
        "%}",
        "{% if ",
        "{% for r in Region %}",
        "{% endfor %}",
        "{% endif %}",
        "{% else %}",
        "{% elif Plan %}",
        "{% set r = ",
        "{% raw %}",
        "{% endraw %}",
        "{#",
        "#}",
        "{{ r }}",
        "{{ r.",
        "Sales",
        "Region",
        "top(",
        ")",
        " | ",
        "short",
        " - ",
        "-",
        "'",
        "\"",
        "`",
        "```",
        "```kpi\n",
        "\n",
        "\n\n",
        "    ",
        "> ",
        "é",
        "\\",
        "<code>",
        "$$",
        " 1 ",
        "[",
        "]",
        ",",
    ];
    let figures = shop();
    for seed in 0..3000 {
        let text = jumble(&mut Rng::with_seed(seed), &parts, 25);
        let report = Report::new(&text, &figures, false);
        let lines = text.split('\n').count();
        assert!(report.problems.iter().all(|problem| (1..=lines).contains(&problem.line)), "seed {seed}: {text:?}");
        assert!(
            problems(&report).iter().all(|problem| !problem.contains("stops here")),
            "seed {seed}: {text:?} {:?}",
            problems(&report)
        );
    }
}

#[test]
fn text_without_tags_comes_through_unchanged() {
    let parts = ["a", "é", " ", "\n", "`", "```", "~~~", "> ", "- ", "{", "}", "\\", "<pre>", "$$", "    ", "%"];
    let figures = shop();
    for seed in 0..1000 {
        let text = jumble(&mut Rng::with_seed(seed), &parts, 30);
        if !text.contains("{{") && !text.contains("{%") {
            assert_eq!(filled(&Report::new(&text, &figures, false)), text, "seed {seed}");
        }
    }
}

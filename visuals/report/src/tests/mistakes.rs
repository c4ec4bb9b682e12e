use super::{Query, filled, problems, shop};
use crate::problem::Severity;
use crate::template::Report;

fn run(text: &str) -> Report {
    Report::new(text, &shop(), false)
}

#[test]
fn a_mistake_names_its_line_and_the_remedy() {
    let cases = [
        ("{{Slaes}}", "Did you mean “Sales”?"),
        ("{{Activ buyers}}", "Did you mean “Active buyers”?"),
        ("{{ top(Region).Active_buyrs }}", "Did you mean “Active_buyers”?"),
        ("{{Weather}}", "use one of these: Region, Product, Month, Sum of Sales, Plan, Active buyers, Tea %."),
        ("{{ Active buyers | short }}", "Write “Active_buyers” for “Active buyers”."),
        ("{% for item in Region %}{{itme}}{% endfor %}", "Did you mean “item”?"),
        ("{% for item in Region %}{% endfor %}{{item}}", "inside its loop"),
        ("{{ avrage(Sales) }}", "Did you mean “average”?"),
        ("{{ Sales | safe }}", "There is no function “safe”."),
        ("{{ Sales | format }}", "Write it like Sales | format(\"0.0%\")."),
        ("{{ Sales + }}", "cannot be read"),
        ("{{ Sales + Tea }}", "$134,000 and 41.0% are in different units"),
        ("{{ top(Region) * 2 }}", "“West” is not one"),
        ("{% if top(Region) > 2 %}{% endif %}", "cannot be compared"),
        ("{{ Region.Sales }}", "Loop over the list"),
        ("{{ Region[7] }}", "has no value"),
        ("{{ top(Sales) }}", "ranks a field of Groups or Across"),
        ("{% for x in Sales %}{% endfor %}", "A loop needs a list"),
        (
            "{{ top(Product) }}",
            "only within each “Region”. Loop over “Region” first, or put “Product” at the top of Groups or in Across.",
        ),
        ("{% for p in Product %}{{p.Sales}}{% endfor %}", "only within each “Region”"),
        ("{% if Sales %}", "“if” has no “{% endif %}”"),
        ("{% endfor %}", "does not belong to an open tag"),
        ("{% fro x in Region %}", "Did you mean “for”?"),
        ("{% include 'secret' %}", "loads no other text"),
        ("{% macro a() %}", "loads no other text"),
        ("{{Sales}", "“{{” has no “}}”"),
    ];
    for (text, remedy) in cases {
        let report = run(&format!("# Title\r\n{{% if Plan %}}\n{{# a\nb #}}\n{{% endif %}}\n{text}\n\n{{{{Plan}}}}"));
        let problems = problems(&report);
        assert!(
            problems.len() == 1 && problems[0].starts_with("Line 6: ") && problems[0].contains(remedy),
            "{text}: {problems:?}"
        );
        assert!(filled(&report).ends_with("$110,000"), "{text} cost the rest of the report");
    }
}

#[test]
fn a_tag_with_a_mistake_stays_as_typed_and_a_loop_reports_it_once() {
    let report = run(
        "{% for r in Region %}\n{{r}} {{ r.Slaes | short }}\n{% endfor %}\n{% if 0 %}\n{% elif Nope %}\n{% endif %}",
    );
    assert_eq!(
        filled(&report),
        "East {{ r.Slaes | short }}\nNorth {{ r.Slaes | short }}\nWest {{ r.Slaes | short }}\n"
    );
    assert_eq!(report.problems.iter().map(|problem| problem.line).collect::<Vec<_>>(), [2, 5]);
}

#[test]
fn a_total_that_did_not_arrive_is_explained_and_never_worked_out() {
    let figures = Query { has_subtotals: false, ..Query::default() }.figures();
    let report = Report::new("{{Sales}} {{Region[0].Sales}} {{Region[0].Product[0].Month[0].Sales}}", &figures, false);
    assert_eq!(filled(&report), "{{Sales}} {{Region[0].Sales}} $5,000");
    assert!(problems(&report)[0].contains("Power BI has not sent this total of “Sum of Sales”"));
}

#[test]
fn a_typed_sum_of_a_distinct_count_stays_with_advice() {
    let report = run("{{sum(Active buyers)}}");
    assert_eq!((filled(&report).as_str(), report.problems[0].severity), ("8", Severity::Advice));
    assert!(problems(&report)[0].ends_with("write {{Active buyers}}."), "{:?}", problems(&report));
}

#[test]
fn lists_and_rankings_of_partly_loaded_members_say_so() {
    let figures = Query { is_complete: false, ..Query::default() }.figures();
    let report =
        Report::new("{{Sales}} {{top(Region)}} {{count(Region)}} {{max(Sales) / 2}} {{top(Month)}}", &figures, false);
    assert_eq!(filled(&report), "$134,000 West (partial) 3 (partial) $25,000 (partial) Apr 2024");
    let report = Report::new("{% for r in Region %}{{count(r.Product)}},{% endfor %}", &figures, false);
    assert_eq!((filled(&report).as_str(), report.problems[0].severity), ("2,1,2 (partial),", Severity::Partial));
    assert_eq!(problems(&Report::new("{{Sales}}", &figures, false)), [""; 0]);
}

#[test]
fn each_limit_stops_the_report_with_its_reason_and_keeps_what_came_before() {
    let doubled = "{% set a = 'ab' %}".to_owned() + &"{% set a = a ~ a %}".repeat(60);
    let nested =
        "{% set a = 1 %}".to_owned() + &format!("{{% set a = {}a{} %}}", "[".repeat(20), "]".repeat(20)).repeat(5000);
    let cases = [
        ("{% for a in range(5000) %}{% for b in range(5000) %}{% endfor %}{% endfor %}".to_owned(), "2 million steps"),
        ("{{ range(1e12) }}".to_owned(), "2 million steps"),
        (doubled, "2 million steps"),
        (nested, "lists within lists"),
        (format!("{{% for a in range(5000) %}}{}{{% endfor %}}", "word ".repeat(500)), "too long"),
        ("{% for a in range(99999) %}{{a}}{% endfor %}".to_owned(), "too long"),
        ("{% for a in range(1001) %}\n```chart\n```\n{% endfor %}".to_owned(), "1,000 charts"),
        ("{% if Sales %}".repeat(500), "nested 50 deep"),
        ("{{1}}".repeat(10_001), "10,000 tags"),
    ];
    for (text, reason) in cases {
        let report = run(&format!("{{{{Plan}}}}\n{text}"));
        assert!(
            problems(&report).first().is_some_and(|first| first.contains(reason)),
            "{reason}: {:?}",
            problems(&report)
        );
        assert!(filled(&report).starts_with("$110,000") && report.markdown.len() < 250_000, "{reason}");
    }
}

//! Text made from the bound fields: a first report, and pieces to insert in one.

use ochre::Text;
use ochre::data::ColumnKind;

use crate::figures::{Field, Figures, Scope, is_identifier};

const SUMMARY: Text = Text::new("Report_StarterSummary", "Summary");
const BY: Text = Text::new("Report_StarterBy", "{0} by {1}");
const LEADER: Text =
    Text::new("Report_StarterLeader", "The highest is {0}, with {1}, and the lowest is {2}, with {3}.");
const BIG_FIGURES: Text = Text::new("Report_SnippetKpi", "Big figures");
const CHART: Text = Text::new("Report_SnippetChart", "Chart");
const TABLE: Text = Text::new("Report_SnippetTable", "Table");
const SECTIONS: Text = Text::new("Report_SnippetLoop", "A section for each member");
const CONDITION: Text = Text::new("Report_SnippetIf", "Condition");
const ABOVE: Text = Text::new("Report_SnippetAbove", "Above");
const NOT_ABOVE: Text = Text::new("Report_SnippetNotAbove", "Not above");
const SHORT: Text = Text::new("Report_SnippetShort", "Short number");
const LARGEST: Text = Text::new("Report_SnippetTop", "Largest member");
const DIFFERENCE: Text = Text::new("Report_SnippetDelta", "Difference");
const SPARKLINE: Text = Text::new("Report_SnippetSparkline", "Sparkline");

/// A measure with one of these words in its name is what the first is compared with.
const PLAN_WORDS: [&str; 4] = ["plan", "budget", "target", "ziel"];

/// Something that the editor offers to insert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Insertion {
    pub label: String,
    pub text: String,
    /// Whether it needs lines of its own.
    pub is_block: bool,
}

/// A report of the bound fields. It is empty if there are none.
pub fn text(figures: &Figures) -> String {
    if figures.fields().is_empty() {
        return String::new();
    }
    let writer = Writer::new(figures);
    let group = figures.fields().contains(&Field::Group(0)).then_some(Field::Group(0));
    let mut parts = vec![format!("# {}", figures.language.text(SUMMARY))];
    parts.extend(writer.kpi());
    for field in figures.has_across().then_some(Field::Across).into_iter().chain(group) {
        parts.push(format!("## {}", writer.title(field)));
        parts.extend(writer.leader(field));
        // One picture is enough, and a table holds every measure.
        parts.extend(writer.chart(field).filter(|_| field == Field::Across || !figures.has_across()));
        parts.extend((field != Field::Across || writer.measure.is_none()).then(|| writer.table(field, 10)));
    }
    parts.extend(writer.sections().filter(|_| figures.fields().contains(&Field::Group(1))));
    parts.join("\n\n") + "\n"
}

/// Each field, as the tag that shows it.
pub fn fields(figures: &Figures) -> Vec<Insertion> {
    let insertion = |field| {
        let name = figures.name(field);
        let is_plain = name.chars().all(|letter| letter.is_alphanumeric() || " _%$#".contains(letter));
        let inside = if is_plain && name != "loop" { name.to_owned() } else { figures.spelling(field, None) };
        Insertion { label: name.to_owned(), text: tag(&inside), is_block: false }
    };
    figures.fields().into_iter().map(insertion).collect()
}

/// The language's main forms, written for the bound fields. Those that would not work are left out.
pub fn snippets(figures: &Figures) -> Vec<Insertion> {
    let writer = Writer::new(figures);
    let spelt = |field| figures.spelling(field, None);
    let (measure, field) = (writer.measure.map(spelt), figures.next_field(Scope::default()));
    let reference = writer.plan.or_else(|| writer.numbers().nth(1)).map(spelt);
    let with_measure = |write: &dyn Fn(&str) -> Option<String>| write(measure.as_deref()?);
    let condition = with_measure(&|measure| {
        let [above, not_above] = [ABOVE, NOT_ABOVE].map(|words| figures.language.text(words));
        let reference = reference.as_deref().unwrap_or("0");
        Some(format!("{{% if {measure} > {reference} %}}{above}{{% else %}}{not_above}{{% endif %}}"))
    });
    let snippets = [
        (BIG_FIGURES, writer.kpi()),
        (CHART, field.and_then(|field| writer.chart(field))),
        (TABLE, field.map(|field| writer.table(field, 10))),
        (SECTIONS, writer.sections()),
        (CONDITION, condition),
        (SHORT, with_measure(&|measure| Some(tag(&format!(" {measure} | short "))))),
        (LARGEST, with_measure(&|_| Some(tag(&format!("top({})", spelt(field?)))))),
        (DIFFERENCE, with_measure(&|measure| Some(tag(&format!(" delta({measure}, {}) ", reference.as_ref()?))))),
        (SPARKLINE, with_measure(&|measure| figures.has_across().then(|| tag(&format!(" sparkline({measure}) "))))),
    ];
    let insertion = |(label, text): (Text, Option<String>)| {
        text.map(|text| Insertion { label: figures.language.text(label), is_block: text.contains('\n'), text })
    };
    snippets.into_iter().filter_map(insertion).collect()
}

struct Writer<'a> {
    figures: &'a Figures,
    measure: Option<Field>,
    plan: Option<Field>,
}

impl<'a> Writer<'a> {
    fn new(figures: &'a Figures) -> Self {
        let mut writer = Self { figures, measure: figures.first_number().map(Field::Measure), plan: None };
        let is_plan = |field: &Field| {
            let name = figures.name(*field).to_lowercase();
            name.split(|letter: char| !letter.is_alphabetic()).any(|word| PLAN_WORDS.contains(&word))
        };
        let plan = writer.numbers().skip(1).find(is_plan);
        writer.plan = plan.filter(|plan| writer.measure.is_some_and(|measure| figures.are_alike(measure, *plan)));
        writer
    }

    fn numbers(&self) -> impl Iterator<Item = Field> + use<'a> {
        let figures = self.figures;
        figures.measures().filter(|measure| figures.holds_numbers(*measure)).map(Field::Measure)
    }

    fn title(&self, field: Field) -> String {
        let name = |field| escaped(self.figures.name(field));
        self.measure
            .map_or_else(|| name(field), |measure| self.figures.language.text(BY.with([name(measure), name(field)])))
    }

    fn leader(&self, field: Field) -> Option<String> {
        let (figures, measure) = (self.figures, self.measure?);
        let members = figures.spelling(field, None);
        let [top, bottom] = ["top", "bottom"].map(|function| format!("{function}({members})"));
        let total = |member: &str| tag(&figures.spelling(measure, Some(member)));
        let words = [tag(&top), total(&top), tag(&bottom), total(&bottom)];
        Some(format!("{{% if count({members}) > 1 %}}\n{}\n{{% endif %}}", figures.language.text(LEADER.with(words))))
    }

    fn kpi(&self) -> Option<String> {
        let first_is_compared = self.measure == Some(Field::Measure(0));
        let lines = [("against", self.named(self.plan.filter(|_| first_is_compared)))];
        (!self.figures.measures().is_empty()).then(|| fence("kpi", &lines))
    }

    fn chart(&self, field: Field) -> Option<String> {
        // Ranking would take years and dates out of their order.
        let kind = self.figures.column(field).kind();
        let has_own_order = kind.is_numeric() || kind == ColumnKind::Date;
        let lines = [
            ("by", self.named(Some(field))),
            ("values", Some(self.figures.name(self.measure?))),
            ("plan", self.named(self.plan)),
            ("top", (field != Field::Across && !has_own_order).then_some("10")),
            ("height", Some(if self.plan.is_some() { "320" } else { "220" })),
        ];
        Some(fence("chart", &lines))
    }

    fn table(&self, field: Field, rows: usize) -> String {
        let rows = rows.to_string();
        let lines = [
            ("by", self.named(Some(field))),
            ("top", self.measure.map(|_| rows.as_str())),
            ("bars", self.named(self.measure)),
            ("sparkline", self.named(self.measure.filter(|_| self.figures.has_across() && field != Field::Across))),
        ];
        fence("table", &lines)
    }

    /// A section for each of the largest members of the first level.
    fn sections(&self) -> Option<String> {
        let figures = self.figures;
        let group = figures.fields().contains(&Field::Group(0)).then_some(Field::Group(0))?;
        let members = figures.spelling(group, None);
        let variable = Some(members.to_lowercase()).filter(|name| is_identifier(name) && *name != members);
        let variable = variable.as_deref().unwrap_or("member");
        let inner = figures.fields().into_iter().nth(1).filter(|field| !matches!(field, Field::Measure(_)));
        let body = match (inner, self.measure) {
            (Some(Field::Across), Some(_)) => self.chart(Field::Across)?,
            (Some(field), _) => self.table(field, 5),
            (None, _) => self.kpi().unwrap_or_default(),
        };
        let list = if self.measure.is_some() { format!("top({members}, 3)") } else { format!("{members}[:3]") };
        Some(format!("{{% for {variable} in {list} %}}\n### {}\n\n{body}\n\n{{% endfor %}}", tag(variable)))
    }

    fn named(&self, field: Option<Field>) -> Option<&'a str> {
        field.map(|field| self.figures.name(field))
    }
}

fn tag(inside: &str) -> String {
    ["{{", inside, "}}"].concat()
}

fn fence(language: &str, lines: &[(&str, Option<&str>)]) -> String {
    let lines = lines.iter().filter_map(|(name, value)| Some([name, ": ", (*value)?, "\n"].concat()));
    ["```", language, "\n", &lines.collect::<String>(), "```"].concat()
}

/// A field's name as markdown that shows it as it is.
fn escaped(name: &str) -> String {
    name.chars()
        .flat_map(|letter| "\\`*_{}[]<>#|~&$".contains(letter).then_some('\\').into_iter().chain([letter]))
        .collect()
}

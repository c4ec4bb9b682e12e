//! The active filter in words, which stay true when no bar can show it.

use ochre::data::{Categorical, Column, DateTime, Value};
use ochre::filter::{Condition, Conditions, Filter, Rule, Target};
use ochre::format::{Formatter, Locale, count};
use ochre::{Text, Translate};

use super::fields;
use super::listing::List;

/// A longer list would not be read, and ends with a count.
const MOST_NAMED: usize = 4;
/// A date under a longer format, such as one with the weekday, is written short so that a range fits a line.
const LONGEST_DATE: usize = 14;

const FILTER: Text = Text::new("Statement_Filter", "Filter: {0}");
const UNKNOWN: Text = Text::new("Statement_Unknown", "A saved filter is applied");
const ELSEWHERE: Text = Text::new("Statement_Elsewhere", "{0} ({1} is not in this chart)");
const UNDER_ALL: Text = Text::new("Statement_UnderAll", "{0} (across all higher levels)");
const AND: Text = Text::new("Statement_And", "{0} and {1}");
const OR: Text = Text::new("Statement_Or", "{0} or {1}");
const MORE: Text = Text::new("Statement_More", "{0} more");
const IS: Text = Text::new("Statement_Is", "{0} is {1}");
const ARE: Text = Text::new("Statement_Are", "{0} are {1}");
const IS_NOT: Text = Text::new("Statement_IsNot", "{0} is not {1}");
const BETWEEN: Text = Text::new("Statement_Between", "{0} is from {1} to {2}");
const BELOW: Text = Text::new("Statement_Below", "{0} is below {1}");
const UP_TO: Text = Text::new("Statement_UpTo", "{0} is up to {1}");
const ABOVE: Text = Text::new("Statement_Above", "{0} is above {1}");
const AT_LEAST: Text = Text::new("Statement_AtLeast", "{0} is at least {1}");
const CONTAINS: Text = Text::new("Statement_Contains", "{0} contains “{1}”");
const LACKS: Text = Text::new("Statement_Lacks", "{0} does not contain “{1}”");
const STARTS: Text = Text::new("Statement_Starts", "{0} starts with “{1}”");
const DOES_NOT_START: Text = Text::new("Statement_DoesNotStart", "{0} does not start with “{1}”");
const EMPTY: Text = Text::new("Statement_Empty", "(Empty)");

/// Puts filters into the reader's language, with the names and formats of the fields on show.
pub struct Speaker<'a> {
    pub data: &'a Categorical,
    /// The reader has drilled into a level whose parents the host does not name, so no filter can hold them.
    pub hides_parents: bool,
    pub locale: &'a Locale,
    pub language: &'a dyn Translate,
    /// Reads an instant in the reader's zone. The dates of a field that is no longer bound come back as text.
    pub local_date: fn(&str) -> Option<DateTime>,
}

impl Speaker<'_> {
    /// What `filters` keep. Without any that can be put into words, it still says that one is applied.
    pub fn statement(&self, filters: &[Filter]) -> String {
        let clauses = filters.iter().map(|filter| self.clause(filter.rule())).collect::<Option<Vec<_>>>();
        match clauses.filter(|clauses| !clauses.is_empty()) {
            Some(clauses) => self.say(FILTER, &[&self.join(&clauses, AND)]),
            None => self.say(UNKNOWN, &[]),
        }
    }

    fn clause(&self, rule: &Rule) -> Option<String> {
        let (clause, targets) = if let Rule::Advanced { target, conditions, .. } = rule {
            (self.conditions(target, conditions)?, std::slice::from_ref(target))
        } else {
            let list = List::of(rule)?;
            (self.list(&list), list.targets)
        };
        let absent: Vec<String> =
            targets.iter().filter(|target| self.column(target).is_none()).map(|target| self.name(target)).collect();
        let is_on_axis = |target| fields::field_named(self.data, target) == Some(0);
        Some(match absent.first() {
            Some(name) => self.say(ELSEWHERE, &[&clause, name]),
            None if self.hides_parents && targets.iter().any(is_on_axis) => self.say(UNDER_ALL, &[&clause]),
            None => clause,
        })
    }

    fn list(&self, List { targets, entries, keeps }: &List) -> String {
        let values = |entry: &[Value]| -> Vec<String> {
            targets.iter().zip(entry).map(|(target, value)| self.value(target, value)).collect()
        };
        let names: Vec<String> = targets.iter().map(|target| self.name(target)).collect();
        if let ([entry], true) = (&entries[..], keeps) {
            let pairs = names.iter().zip(values(entry)).map(|(name, value)| self.say(IS, &[name, &value]));
            return self.join(&pairs.collect::<Vec<_>>(), AND);
        }
        let shown = if entries.len() > MOST_NAMED { MOST_NAMED - 1 } else { entries.len() };
        let mut listed: Vec<String> = entries[..shown].iter().map(|entry| values(entry).join(" / ")).collect();
        if shown < entries.len() {
            listed.push(self.say(MORE, &[&count(entries.len() - shown, self.locale)]));
        }
        let verb = match (keeps, targets.len()) {
            (false, _) => IS_NOT,
            (true, 1) => IS,
            (true, _) => ARE,
        };
        self.say(verb, &[&self.join(&names, AND), &self.join(&listed, OR)])
    }

    fn conditions(&self, target: &Target, conditions: &Conditions) -> Option<String> {
        let (first, second, joint) = match conditions {
            Conditions::One(only)
            | Conditions::And(only, Condition::None)
            | Conditions::And(Condition::None, only)
            | Conditions::Or(only, Condition::None)
            | Conditions::Or(Condition::None, only) => return self.condition(target, only),
            Conditions::And(Condition::GreaterThanOrEqual(from), Condition::LessThanOrEqual(to)) => {
                let mut ends = [from, to].map(|end| self.value(target, end));
                if ends[0] == ends[1] && from != to {
                    ends = [from, to].map(|end| self.in_full(target, end));
                }
                return Some(self.say(BETWEEN, &[&self.name(target), &ends[0], &ends[1]]));
            }
            Conditions::And(first, second) => (first, second, AND),
            Conditions::Or(first, second) => (first, second, OR),
            _ => return None,
        };
        Some(self.say(joint, &[&self.condition(target, first)?, &self.condition(target, second)?]))
    }

    fn condition(&self, target: &Target, condition: &Condition) -> Option<String> {
        let value = |value| self.value(target, value);
        let (verb, operand) = match condition {
            Condition::LessThan(operand) => (BELOW, value(operand)),
            Condition::LessThanOrEqual(operand) => (UP_TO, value(operand)),
            Condition::GreaterThan(operand) => (ABOVE, value(operand)),
            Condition::GreaterThanOrEqual(operand) => (AT_LEAST, value(operand)),
            Condition::Is(operand) => (IS, value(operand)),
            Condition::IsNot(operand) => (IS_NOT, value(operand)),
            Condition::Contains(text) => (CONTAINS, text.clone()),
            Condition::DoesNotContain(text) => (LACKS, text.clone()),
            Condition::StartsWith(text) => (STARTS, text.clone()),
            Condition::DoesNotStartWith(text) => (DOES_NOT_START, text.clone()),
            Condition::IsBlank => (IS, self.locale.blank().to_owned()),
            Condition::IsNotBlank => (IS_NOT, self.locale.blank().to_owned()),
            Condition::IsEmptyString => (IS, self.say(EMPTY, &[])),
            Condition::IsNotEmptyString => (IS_NOT, self.say(EMPTY, &[])),
            _ => return None,
        };
        Some(self.say(verb, &[&self.name(target), &operand]))
    }

    fn column(&self, target: &Target) -> Option<&Column> {
        fields::columns(self.data).find(|column| target.refers_to(column))
    }

    fn name(&self, target: &Target) -> String {
        self.column(target).map_or(target.name(), Column::name).to_owned()
    }

    fn value(&self, target: &Target, value: &Value) -> String {
        let column = self.column(target);
        let date = value.as_text().filter(|text| column.is_none() && text.ends_with('Z')).and_then(self.local_date);
        let value = &date.map_or_else(|| value.clone(), Value::Date);
        let text = Formatter::new(column.and_then(Column::format), self.locale).format(value);
        match value {
            Value::Date(_) if text.chars().count() > LONGEST_DATE => Formatter::new(None, self.locale).format(value),
            _ if text.is_empty() => self.say(EMPTY, &[]),
            _ => text,
        }
    }

    /// With the digits, or the parts of a date, that the field's format hides.
    fn in_full(&self, target: &Target, value: &Value) -> String {
        let format = self.column(target).and_then(Column::format).filter(|_| value.as_number().is_some());
        Formatter::new(format, self.locale).for_typed().format(value)
    }

    /// "a, b and c", or the like with another `joint`.
    fn join(&self, items: &[String], joint: Text) -> String {
        match items {
            [rest @ .., last] if !rest.is_empty() => self.say(joint, &[&rest.join(", "), last]),
            _ => items.concat(),
        }
    }

    fn say(&self, text: Text, arguments: &[&str]) -> String {
        text.with(arguments.iter().copied()).resolve(self.language)
    }
}

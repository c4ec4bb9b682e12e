//! The functions over many values: `sum`, `average`, `min`, `max`, `count`, `top` and `bottom`.

use minijinja::Value;
use ochre::data::Sum;
use ochre::{Message, Text, data};

use super::objects::{Item, Members, Origin, list_of, single};
use super::operators::{self, excerpt};
use super::run::Run;
use crate::blocks::NO_MEASURE;
use crate::figures::{Field, Figure, Kind, Member, Scope};
use crate::problem::Severity;

const NOT_NUMBERS: Text =
    Text::new("Report_NotNumbers", "“{0}” needs numbers, and “{1}” is not one. Name a numeric field, or use count.");
const DOES_NOT_ADD_UP: Text = Text::new(
    "Report_DoesNotAddUp",
    "“{0}” does not add up, so its sum is not its total. For the model's own total, write {{{1}}}.",
);
const NOT_RANKED: Text = Text::new(
    "Report_NotRanked",
    "“{0}” ranks a field of Groups or Across, as in {0}(Region), {0}(Region, 3) or {0}(Region, 3, Plan).",
);

/// The values that an aggregate runs over.
struct Sample {
    items: Vec<Item>,
    is_partial: bool,
    /// The measure that they are totals of.
    measure: Option<usize>,
}

/// `name` is one of the first five.
pub fn aggregate(run: &Run, name: &str, arguments: &[Value]) -> Result<Value, Message> {
    let work = || reduce(run, name, sample(run, name, arguments)?);
    match (arguments, arguments.first().and_then(Item::of).and_then(|item| item.total())) {
        ([list], _) if name == "count" && list.downcast_object_ref::<Members>().is_some() => {
            let is_partial = list.downcast_object_ref::<Members>().is_some_and(|members| members.is_partial);
            Ok(count(list.len().unwrap_or(0), is_partial))
        }
        ([_], Some((scope, measure))) if scope == Scope::default() => run.remember(format!("{name} {measure}"), &work),
        _ => work(),
    }
}

/// As in Ochre, a measure stands for its value at each bar: here, at the finest level of every field.
/// After a list of members, it stands for its total at each of those, and so does arithmetic on measures.
fn sample(run: &Run, name: &str, arguments: &[Value]) -> Result<Sample, Message> {
    let figures = &run.figures;
    let of_totals = |scopes: Vec<Scope>, measure, is_partial| {
        run.spend(scopes.len());
        let totals = scopes.into_iter().map(|scope| figures.total(scope, measure).map(Item::plain));
        Ok(Sample { items: totals.collect::<Result<_, _>>()?, is_partial, measure: Some(measure) })
    };
    let total = arguments.last().and_then(Item::of).and_then(|item| item.total());
    let is_partial =
        arguments.iter().filter_map(Value::downcast_object_ref::<Members>).any(|members| members.is_partial);
    match (arguments, total) {
        ([_], Some((scope, measure))) => {
            let fields = figures.fields().into_iter().filter(|field| !matches!(field, Field::Measure(_)));
            let partial_fields = fields.filter(|field| run.note_if_partial(scope, *field)).count();
            return of_totals(figures.leaves(scope), measure, partial_fields > 0);
        }
        ([list, measured], _) => {
            if let Some(members) = members_of(list)
                && let Some(Item { figure, origin: Origin::Formula(formula), .. }) = Item::of(measured)
            {
                let parts: Vec<_> =
                    members.into_iter().map(|member| figures.scope_of(member)).collect::<Result<_, _>>()?;
                if let Some((scope, measure)) = total {
                    return of_totals(parts.into_iter().map(|part| scope.and(part)).collect(), measure, is_partial);
                }
                run.spend(parts.len() * formula.terms());
                let totals = formula.totals();
                for (scope, measure) in totals.iter().filter(|_| matches!(name, "sum" | "average")) {
                    let terms = parts.iter().filter_map(|part| figures.total(scope.and(*part), *measure).ok());
                    let terms: Vec<_> = terms.filter(|term| !term.value.is_blank()).collect();
                    terms.iter().try_for_each(|term| terms[0].check_alike(term, &figures.language))?;
                }
                // A multiple of one measure adds up only if that does. Price × quantity may, although a price does not.
                let measure = if let [(_, measure)] = totals[..] { Some(measure) } else { None };
                let of_part =
                    |part| Item::plain(Figure::computed(formula.within(part, figures), figure.format.clone()));
                return Ok(Sample { items: parts.into_iter().map(of_part).collect(), is_partial, measure });
            }
        }
        _ => {}
    }
    let values = arguments.iter().flat_map(|value| list_of(value).unwrap_or_else(|| vec![value.clone()]));
    let items = values.map(|value| Item::of(&value).ok_or_else(|| NOT_NUMBERS.with([name, &excerpt(&value)])));
    let items: Vec<Item> = items.collect::<Result<_, _>>()?;
    let measure = items.first().and_then(Item::total).map(|(_, measure)| measure);
    let is_partial = is_partial || run.has_listed_partly.get();
    Ok(Sample { is_partial: is_partial || items.iter().any(|item| item.figure.is_partial), items, measure })
}

fn reduce(run: &Run, name: &str, Sample { mut items, is_partial, measure }: Sample) -> Result<Value, Message> {
    let (figures, language) = (&run.figures, &run.figures.language);
    items.retain(|item| !item.figure.value.is_blank() || (name == "count" && item.member().is_some()));
    if name == "count" {
        return Ok(count(items.len(), is_partial));
    }
    let takes_dates = matches!(name, "min" | "max");
    let mut numbers = Vec::new();
    for item in &items {
        numbers.push(match item.figure.value {
            data::Value::Number(number) => number,
            data::Value::Date(date) if takes_dates => date.wall_millis() as f64,
            _ => return Err(NOT_NUMBERS.with([name, &excerpt(&item.clone().into())])),
        });
    }
    let Some(first) = items.first() else { return Ok(Item::default().into()) };
    let mut result = if takes_dates {
        let sign = if name == "max" { 1.0 } else { -1.0 };
        let finite = (0..items.len()).filter(|at| numbers[*at].is_finite());
        let best = finite.reduce(|best, at| if numbers[at] * sign > numbers[best] * sign { at } else { best });
        best.map(|at| items[at].clone()).unwrap_or_default()
    } else {
        items.iter().try_for_each(|item| first.figure.check_alike(&item.figure, language))?;
        let field = measure.map(Field::Measure).filter(|_| name == "sum" && items.len() > 1);
        if let Some(field) = field.filter(|field| figures.column(*field).adds_up() == Some(false)) {
            run.note(Severity::Advice, DOES_NOT_ADD_UP.with([figures.name(field); 2]));
        }
        let sum = Sum::of(numbers.iter().copied());
        let number = if name == "sum" { Some(sum.value()) } else { sum.mean() };
        Item::plain(Figure::computed(number, first.figure.format.clone()))
    };
    result.figure.is_partial |= is_partial;
    Ok(result.into())
}

pub fn count(things: usize, is_partial: bool) -> Value {
    let figure = Figure::computed(Some(things as f64), Some("#,0".into()));
    Item::plain(Figure { kind: Kind::Formatted, is_partial, ..figure }).into()
}

/// `name` is `top` or `bottom`. Members without a number have no rank, and are left out.
pub fn ranked(run: &Run, name: &str, arguments: &[Value]) -> Result<Value, Message> {
    let figures = &run.figures;
    let misuse = || NOT_RANKED.with([name]);
    let (list, options) = arguments.split_first().ok_or_else(misuse)?;
    let (mut count, mut measure, mut within) = (None, figures.first_number(), Scope::default());
    for option in options {
        if let Some(named) = option.as_str().map(|name| figures.find(name)).transpose()? {
            measure = Some(if let Field::Measure(named) = named { named } else { return Err(misuse()) });
        } else if let Some((scope, named)) = single(option).and_then(|item| item.total()) {
            (measure, within) = (Some(named), scope);
        } else if Item::of(option).is_some_and(|item| matches!(item.origin, Origin::Formula(_))) {
            // Arithmetic on measures would otherwise be taken for the count.
            return Err(misuse());
        } else {
            let number = operators::number(name, option).ok().and_then(|item| item.figure.value.as_number());
            count = Some(number.filter(|count| *count >= 0.0).ok_or_else(misuse)? as usize);
        }
    }
    let source = list.downcast_object_ref::<Members>();
    let work = || {
        let mut members = members_of(list).ok_or_else(misuse)?;
        for member in &mut members {
            member.scope = within.and(member.scope);
        }
        let measure = measure.ok_or(NO_MEASURE)?;
        members.iter().try_for_each(|member| figures.total(figures.scope_of(*member)?, measure).map(drop))?;
        members.retain(|member| figures.number(member.scope, measure).is_some());
        run.spend(members.len());
        figures.rank(&mut members, measure, name == "top");
        members.truncate(count.unwrap_or(1));
        let is_partial = source.is_some_and(|source| source.is_partial);
        Ok(match (count, members.first()) {
            (None, None) => Item::default().into(),
            (None, Some(member)) => {
                let item = Item::of_member(*member, figures);
                Item { figure: Figure { is_partial, ..item.figure }, ..item }.into()
            }
            (Some(_), first) => match source.map(|source| source.field).or(first.map(|member| member.field)) {
                Some(field) => Value::from_object(Members { field, list: members, is_partial, is_whole: false }),
                None => Vec::<Value>::new().into(),
            },
        })
    };
    match source.filter(|source| source.is_whole && within == Scope::default()) {
        Some(source) => {
            let numbers = [count, measure].map(|number| number.map_or(0, |number| number.saturating_add(1)));
            run.remember(format!("{name} {} {} {}", figures.name(source.field), numbers[0], numbers[1]), &work)
        }
        None => work(),
    }
}

/// The members in a list that holds nothing else. A blank, such as a missing member's list, has none.
fn members_of(list: &Value) -> Option<Vec<Member>> {
    match list.downcast_object_ref::<Members>() {
        Some(members) => Some(members.list.clone()),
        None if Item::of(list)
            .is_some_and(|item| item.figure.value.is_blank() && matches!(item.origin, Origin::Unknown)) =>
        {
            Some(Vec::new())
        }
        None => list_of(list)?.iter().map(|value| Item::of(value)?.member()).collect(),
    }
}

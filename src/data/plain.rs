//! Categorical data that a visual puts together itself, such as one slice of a matrix.

use std::rc::Rc;

use super::source::{ColumnFields, Raw, Source};
use super::windows::{Span, Window};
use super::{Categorical, CategoryColumn, Cell, Column, DataPoint, Objects, Series, Value, ValueColumn};

impl Categorical {
    /// Data with a row for each point, and no columns yet. Selecting a row selects its point.
    pub fn from_points(points: Vec<DataPoint>) -> Self {
        Self { len: points.len(), loaded: points.len(), row_points: points, ..Self::default() }
    }

    /// Adds a column that groups, with `role` in place of the field's own roles and a label for each row.
    pub fn add_category(&mut self, field: &Column, role: &str, labels: Vec<Cell>) {
        let mut category = CategoryColumn::new(field.in_role(role));
        category.append(self.window_of(labels, field));
        self.categories.push(category);
        self.show_first(self.len);
    }

    /// Starts a series of `field`. The values that are added next belong to it.
    pub fn add_series(&mut self, field: &Column, role: &str, label: Cell, point: DataPoint) {
        self.series_column = Some(field.in_role(role));
        self.series.push(Series { cell: label, objects: Objects::default(), point });
    }

    /// Adds a measure, with `role` in place of the field's own roles and a value for each row.
    pub fn add_values(&mut self, field: &Column, role: &str, cells: Vec<Cell>) {
        let mut values = ValueColumn::new(field.in_role(role), self.series.len().checked_sub(1));
        let Window { span, owner, items } = self.window_of(cells, field);
        values.append(span, owner, items);
        self.values.push(values);
        self.show_first(self.len);
    }

    fn window_of(&self, mut cells: Vec<Cell>, field: &Column) -> Window {
        cells.resize(self.len, Cell::default());
        let has_own_formats = cells.iter().any(|cell| cell.format().is_some_and(|own| Some(own) != field.format()));
        let cells: Rc<[Cell]> = cells.into();
        let owner = if has_own_formats { Plain::Column(Rc::clone(&cells)) } else { Plain::Value(Value::Blank) };
        Window { span: Span::new(0, 0, self.len), owner: Raw::new(owner), items: Raw::new(Plain::Values(cells)) }
    }
}

/// Cells in the shape of the host's objects.
enum Plain {
    /// A column whose rows have their own format strings.
    Column(Rc<[Cell]>),
    Values(Rc<[Cell]>),
    /// The `objects` of each row.
    Formats(Rc<[Cell]>),
    /// One row's `objects`, and its `general`.
    Format(Value),
    Value(Value),
}

impl Source for Plain {
    fn property(&self, name: &str) -> Option<Raw> {
        Some(Raw::new(match (self, name) {
            (Self::Column(cells), "objects") => Self::Formats(Rc::clone(cells)),
            (Self::Format(format), "general") => Self::Format(format.clone()),
            (Self::Format(format), "formatString") => Self::Value(format.clone()),
            _ => return None,
        }))
    }

    fn item(&self, index: usize) -> Option<Raw> {
        Some(Raw::new(match self {
            Self::Values(cells) => {
                Self::Value(Some(cells.get(index)?.value()).filter(|value| !value.is_blank())?.clone())
            }
            Self::Formats(cells) => Self::Format(cells.get(index)?.format()?.into()),
            _ => return None,
        }))
    }

    fn length(&self) -> Option<usize> {
        if let Self::Values(cells) | Self::Formats(cells) = self { Some(cells.len()) } else { None }
    }

    fn value(&self) -> Value {
        if let Self::Value(value) = self { value.clone() } else { Value::Blank }
    }

    fn column_fields(&self) -> Result<ColumnFields, String> {
        Err(String::new())
    }

    fn is(&self, other: &Raw) -> bool {
        other.downcast().is_some_and(|other| std::ptr::eq(self, other))
    }

    fn copy_numbers(&self, from: usize, numbers: &mut [f64]) -> usize {
        let Self::Values(cells) = self else { return 0 };
        let mut non_finite = 0;
        for (number, cell) in numbers.iter_mut().zip(&cells[from..]) {
            let own = cell.value().as_number();
            non_finite += usize::from(own.is_some_and(|own| !own.is_finite()));
            *number = own.filter(|own| own.is_finite()).unwrap_or(f64::NAN);
        }
        non_finite
    }
}

//! Some rows of categorical data, in an order of their own.

use std::rc::Rc;

use super::{Categorical, Series};

impl Categorical {
    /// Data with a row for each of `labels`, which are rows of this data, as for one of several small
    /// multiples. Where `has_values` says no, a row has only its labels, and blank values.
    ///
    /// It copies numbers only. Labels, settings and identities stay with the host.
    #[must_use]
    pub fn gather(&self, labels: &[usize], has_values: &dyn Fn(usize) -> bool) -> Self {
        let rows = labels.iter().enumerate().map(|(at, &row)| if has_values(at) { row } else { usize::MAX });
        let (rows, labels): (Rc<[usize]>, Rc<[usize]>) = (rows.collect(), labels.into());
        let copy =
            |own: &Series| Series { cell: own.cell.clone(), objects: own.objects.clone(), point: own.point.clone() };
        let points = labels.iter().filter(|_| !self.row_points.is_empty());
        Self {
            len: labels.len(),
            loaded: labels.len(),
            categories: self.categories.iter().map(|column| column.gather(&labels)).collect(),
            values: self.values.iter().map(|column| column.gather(&rows)).collect(),
            series: self.series.iter().map(copy).collect(),
            series_column: self.series_column.clone(),
            row_points: points.map(|&row| self.row_points.get(row).cloned().unwrap_or_default()).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use serde_json::json;

    use crate::data::{DataView, Value};

    #[test]
    fn gathered_rows_keep_their_labels_and_a_gap_has_no_value() {
        let column =
            |kind: &str, values| json!({ "source": { "displayName": kind, "type": { kind: true } }, "values": values });
        let mut values = column("numeric", json!([10, 20, 30]));
        values["highlights"] = json!([1, 2, 3]);
        let categories = [column("text", json!(["a", "b", "c"])), column("integer", json!([7, 8, 9]))];
        let view =
            json!({ "metadata": { "columns": [] }, "categorical": { "categories": categories, "values": [values] } });
        let data = DataView::from_json(view).unwrap().categorical().unwrap().gather(&[2, 1, 0], &|at| at != 1);

        let mut labels = String::new();
        data.categories()[0].scan_texts(0..3, &mut |_, text| {
            labels += text;
            ControlFlow::Continue(())
        });
        assert_eq!((&*labels, data.categories()[1].numbers()), ("cba", &[9.0, 8.0, 7.0][..]));
        let values = &data.values()[0];
        assert_eq!(
            format!("{:?} {:?}", values.numbers(), values.highlights().unwrap()),
            "[30.0, NaN, 10.0] [3.0, NaN, 1.0]"
        );
        assert_eq!([0, 1, 3].map(|row| values.cell(row).into_value()), [30.0.into(), Value::Blank, Value::Blank]);
    }
}

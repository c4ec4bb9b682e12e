//! Arithmetic on the host's totals, kept so that a sparkline can repeat it.

use std::sync::Arc;

use ochre::data::Sum;

use crate::figures::{Figures, Scope};

/// How a number came from the host's totals, so that it can be worked out again for each member.
#[derive(Debug)]
pub enum Formula {
    Total(Scope, usize),
    Constant(f64),
    /// An operator, its operands, and how many terms they have.
    Apply(&'static str, [Arc<Formula>; 2], usize),
}

impl Formula {
    pub fn at(&self, column: usize, figures: &Figures) -> Option<f64> {
        self.within(Scope { row: 0, column: Some(column) }, figures)
    }

    /// The same arithmetic on the totals of a part of the data.
    pub fn within(&self, part: Scope, figures: &Figures) -> Option<f64> {
        match self {
            Self::Total(scope, measure) => figures.number(scope.and(part), *measure),
            Self::Constant(number) => Some(*number),
            Self::Apply(sign, [left, right], _) => {
                work_out(sign, left.within(part, figures)?, right.within(part, figures)?)
            }
        }
    }

    /// The scope and the measure of each total in it.
    pub fn totals(&self) -> Vec<(Scope, usize)> {
        match self {
            Self::Total(scope, measure) => vec![(*scope, *measure)],
            Self::Constant(_) => Vec::new(),
            Self::Apply(_, [left, right], _) => [left.totals(), right.totals()].concat(),
        }
    }

    pub fn terms(&self) -> usize {
        if let Self::Apply(.., terms) = self { *terms } else { 1 }
    }
}

/// `None` where the result is not a finite number.
pub fn work_out(sign: &str, left: f64, right: f64) -> Option<f64> {
    let result = match sign {
        "+" => Sum::difference(left, -right),
        "-" => Sum::difference(left, right),
        "*" => without_noise(left * right),
        "/" => without_noise(left / right),
        "//" => without_noise(left / right).floor(),
        "%" => Sum::difference(left, without_noise(right * without_noise(left / right).floor())),
        _ => without_noise(left.powf(right)),
    };
    Some(result).filter(|result| result.is_finite())
}

/// The short decimal that `number` misses only by the errors of binary fractions, as 0.29 × 100 misses 29.
pub fn without_noise(number: f64) -> f64 {
    if number.fract() == 0.0 {
        return number;
    }
    let short = ochre::parse_number(&format!("{number:.11e}")).unwrap_or(number);
    if (short - number).abs() <= 2.0 * f64::EPSILON * number.abs() { short } else { number }
}

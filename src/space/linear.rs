//! Variables that an equation c v + (terms without v) = 0 gives outright. Removing one maps the set one to one.

use crate::expression::{Class, Expression, Name};
use crate::formula::Formula;
use crate::job::{Error, Job, Result};
use crate::number::Number;
use crate::poly::{Comparison, PolyN};

/// A formula in the variables that are left, and the way back to all of them.
pub struct Reduced {
    pub formula: Formula,
    pub variables: Vec<Name>,
    /// In the order of their removal, each with its value in those that were left then.
    removed: Vec<(Name, Expression)>,
}

/// An equation that gives a variable.
struct Pivot {
    conjunct: usize,
    variable: usize,
    /// The degree by which it multiplies those of the other relations.
    cost: usize,
}

fn is_pivot(poly: &PolyN, variable: usize) -> bool {
    let is_alone = |exponents: &[usize]| exponents.iter().sum::<usize>() == 1;
    let mut with_it =
        poly.terms().filter(|(exponents, _)| exponents.get(variable).is_some_and(|&exponent| exponent > 0));
    poly.degree(variable) == 1 && with_it.all(|(exponents, _)| is_alone(&exponents))
}

/// The value that an equation gives a variable, if it is written as c v + (terms without v) with a constant c other than 0.
fn written_value(job: &Job, expression: &Expression, variable: &str) -> Result<Option<Expression>> {
    let Some([offset, slope]) = expression.coefficients(job, variable)?.and_then(|all| <[_; 2]>::try_from(all).ok())
    else {
        return Ok(None);
    };
    if !slope.is_constant() || slope.value(job)?.map_or(Ok(0), |slope| slope.sign(job))? == 0 {
        return Ok(None);
    }
    offset.negated().over(job, slope).map(Some)
}

impl Reduced {
    /// The cheapest pivot, and among those the one with the last variable. The first `kept` variables have none.
    fn pivot(&self, job: &Job, conjuncts: &[Formula], kept: usize) -> Result<Option<Pivot>> {
        let mut best: Option<Pivot> = None;
        for (conjunct, formula) in conjuncts.iter().enumerate() {
            let Some((expression, Comparison::Equal)) = formula.as_relation() else { continue };
            let is_polynomial = expression.class() == Class::Polynomial;
            let poly = is_polynomial.then(|| expression.terms(job, &self.variables)).transpose()?.map(|terms| terms.0);
            for (variable, name) in
                self.variables.iter().enumerate().skip(kept).filter(|(_, name)| expression.has(name))
            {
                job.poll()?;
                let cost = match &poly {
                    Some(poly) => is_pivot(poly, variable).then(|| poly.total_degree()),
                    None => written_value(job, expression, name)?.map(|_| usize::MAX),
                };
                let is_better =
                    |cost: &usize| best.as_ref().is_none_or(|best| (*cost, best.variable) < (best.cost, variable));
                best = cost.filter(is_better).map(|cost| Pivot { conjunct, variable, cost }).or(best);
            }
        }
        Ok(best)
    }

    fn value(&self, job: &Job, expression: &Expression, variable: usize) -> Result<Expression> {
        if expression.class() != Class::Polynomial {
            return Ok(written_value(job, expression, &self.variables[variable])?.expect("it is a pivot"));
        }
        let (poly, _) = expression.terms(job, &self.variables)?;
        let [offset, slope] = <[_; 2]>::try_from(poly.coefficients(job, variable)?).expect("it is linear");
        let slope = Expression::rational(slope.as_integer().expect("it is a pivot"));
        Expression::of_terms(&offset.negated(), &self.variables).over(job, slope)
    }

    /// Removes variables while more than `least` are left. The first `kept` stay.
    pub fn new(job: &Job, formula: &Formula, variables: &[Name], kept: usize, least: usize) -> Result<Reduced> {
        let mut reduced = Reduced { formula: formula.clone(), variables: variables.to_vec(), removed: Vec::new() };
        while reduced.variables.len() > least {
            let mut conjuncts = reduced.formula.conjuncts(job)?;
            let Some(Pivot { conjunct, variable, .. }) = reduced.pivot(job, &conjuncts, kept)? else { break };
            let equation = conjuncts.remove(conjunct);
            let value = reduced.value(job, equation.as_relation().expect("it is a pivot").0, variable)?;
            conjuncts.extend((!value.is_total()).then(|| Formula::is_real(&value)));
            let given = [(reduced.variables.remove(variable), value)];
            reduced.formula = Formula::all(conjuncts)?.map(|condition| condition.substituted(job, &given))?;
            reduced.removed.extend(given);
        }
        Ok(reduced)
    }

    pub fn has_removed(&self) -> bool {
        !self.removed.is_empty()
    }

    /// Fails unless the variables that are left fit in space.
    pub fn check_count(&self) -> Result<()> {
        if self.variables.len() > 3 {
            return Err(Error::limit(format!(
                "at most three variables are supported, beside those that linear equations give, but {} are left",
                self.variables.join(", ")
            )));
        }
        Ok(())
    }

    /// The coordinates of a point of the set in these variables, given those in the variables that are left.
    pub fn restored(&self, job: &Job, mut point: Vec<Number>, variables: &[Name]) -> Result<Vec<Number>> {
        let mut names = self.variables.clone();
        for (name, value) in self.removed.iter().rev() {
            let own = value.value_at(job, &names, &point.iter().collect::<Vec<_>>())?.expect("it is real on the set");
            point.push(own);
            names.push(name.clone());
        }
        let place = |name: &Name| names.iter().position(|known| known == name).expect("it is left or removed");
        variables.iter().map(|name| point[place(name)].simplified(job)).collect()
    }
}

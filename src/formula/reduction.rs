//! A formula as a test on the signs of some quantities, and the polynomials that the geometry needs of them.

use std::sync::Arc;

use super::logic::{Formula, Shape, check_nesting};
use super::pieces::{Cutter, Piece};
use super::quantity::Quantities;
use super::reach::Arranger;
use super::test::{Id, Test};
use crate::expression::{Class, Expression, Name};
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::{Comparison, Poly2, PolyN};

#[derive(Debug)]
pub struct Reduction {
    quantities: Quantities,
    /// One for each conjunct of the formula.
    pub conjuncts: Vec<Test>,
}

fn polynomial_test(quantities: &mut Quantities, poly: PolyN, comparison: Comparison) -> Test {
    match poly.constant_sign() {
        Some(sign) => Test::constant(comparison.holds(sign)),
        None => Test::Sign(quantities.push(poly), comparison),
    }
}

fn test_of(job: &Job, cutter: &mut Cutter, formula: &Formula) -> Result<Test> {
    let mut tests = |members: Vec<Formula>| members.iter().map(|member| test_of(job, cutter, member)).collect();
    match formula.shape(job)? {
        Shape::All(members) => Result::<Vec<_>>::map(tests(members), Test::all),
        Shape::Any(members) => Result::<Vec<_>>::map(tests(members), Test::any),
        Shape::Relation(..) => Ok(formula.condition().evaluate(job, cutter)?.into_test()),
    }
}

/// A test as a formula, if its quantities have no roots.
fn formula_of(job: &Job, quantities: &Quantities, test: &Test, variables: &[Name]) -> Result<Option<Formula>> {
    job.poll()?;
    let each = |members: &[Test]| -> Result<Option<Vec<Formula>>> {
        members.iter().map(|member| formula_of(job, quantities, member, variables)).collect()
    };
    match test {
        &Test::Sign(id, comparison) => {
            let relation = |poly| Formula::relation(Expression::of_terms(poly, variables), comparison);
            Ok(quantities.as_polynomial(id).map(relation))
        }
        Test::All(members) => each(members)?.map(Formula::all).transpose(),
        Test::Any(members) => each(members)?.map(Formula::any).transpose(),
        Test::Outcome(condition, true) => formula_of(job, quantities, condition, variables),
        Test::Outcome(condition, false) => {
            formula_of(job, quantities, condition, variables)?.map(|formula| formula.negated(job)).transpose()
        }
    }
}

/// One way in which an expression with choices can come out.
pub struct Branch {
    pub value: Expression,
    pub condition: Formula,
}

/// The cases of an expression, if none has a root. They cover just where it is a real number.
pub fn rational_branches(
    job: &Job,
    expression: &Expression,
    variables: &[Name],
    arranger: Arranger,
) -> Result<Option<Vec<Branch>>> {
    let quantities = Quantities::new(variables.len());
    let mut cutter = Cutter { variables, quantities, tests: 0, arranger: Some(arranger) };
    let cut = expression.evaluate(job, &mut cutter)?;
    let pieces = cutter.pieces(job, cut)?;
    let mut branches = Vec::with_capacity(pieces.len());
    for Piece { guards, value } in pieces {
        let terms = [&value.numerator, &value.denominator];
        // A denominator can be zero in a case that no point has.
        if value.denominator.is_zero() {
            continue;
        }
        let condition = formula_of(job, &cutter.quantities, &Test::All(guards), variables)?;
        let is_rational = terms.iter().all(|element| cutter.quantities.tower.is_polynomial(element));
        let Some(condition) = condition.filter(|_| is_rational) else { return Ok(None) };
        let [above, below] = terms.map(|poly| Expression::of_terms(poly, variables));
        branches.push(Branch { value: above.over(job, below)?, condition });
    }
    Ok(Some(branches))
}

impl Reduction {
    /// The variables, two at least, include those of the conjuncts and give them their indexes.
    pub fn new(job: &Job, conjuncts: &[Formula], variables: &[Name]) -> Result<Reduction> {
        Reduction::reached(job, conjuncts, variables, None)
    }

    /// The same. With an arranger, it leaves out cases that no point reaches.
    pub fn reached(job: &Job, conjuncts: &[Formula], variables: &[Name], arranger: Option<Arranger>) -> Result<Self> {
        let mut cutter = Cutter { variables, quantities: Quantities::new(variables.len()), tests: 0, arranger };
        let mut tests = Vec::with_capacity(conjuncts.len());
        let mut expanded_bytes = 0.0;
        for conjunct in conjuncts {
            job.poll()?;
            check_nesting(conjunct.condition())?;
            let polynomial = conjunct.as_relation().filter(|(expression, _)| expression.class() == Class::Polynomial);
            let Some((expression, comparison)) = polynomial else {
                tests.push(test_of(job, &mut cutter, conjunct)?);
                continue;
            };
            let poly = match expression.as_leaf_in([&variables[0], &variables[1]]) {
                Some(leaf) => leaf.numerator().clone().into(),
                None => {
                    let (poly, _) = expression.terms(job, variables)?;
                    expanded_bytes += poly.bytes();
                    job.reserve(expanded_bytes, "the system")?;
                    poly
                }
            };
            tests.push(polynomial_test(&mut cutter.quantities, poly, comparison));
        }
        Ok(Reduction { quantities: cutter.quantities, conjuncts: tests })
    }

    /// That of polynomial relations in the plane.
    pub fn of_polynomials(relations: impl IntoIterator<Item = (Arc<Poly2>, Comparison)>) -> Reduction {
        let mut quantities = Quantities::new(2);
        let test = |(poly, comparison): (Arc<Poly2>, _)| polynomial_test(&mut quantities, poly.into(), comparison);
        let conjuncts = relations.into_iter().map(test).collect();
        Reduction { quantities, conjuncts }
    }

    /// The test of the whole formula.
    pub fn whole(&self) -> Test {
        Test::all(self.conjuncts.iter().cloned())
    }

    /// One of its tests as a formula, if its quantities have no roots.
    pub fn formula(&self, job: &Job, test: &Test, variables: &[Name]) -> Result<Option<Formula>> {
        formula_of(job, &self.quantities, test, variables)
    }

    /// The quantity, if it has no roots.
    pub fn as_polynomial(&self, id: Id) -> Option<&PolyN> {
        self.quantities.as_polynomial(id)
    }

    /// The same in the plane.
    pub fn as_poly(&self, id: Id) -> Option<&Arc<Poly2>> {
        self.as_polynomial(id)?.as_poly()
    }

    /// A quantity has one sign on each cell of an arrangement of these polynomials. Some may be constants.
    pub fn boundaries(&self, job: &Job, id: Id) -> Result<Vec<&PolyN>> {
        self.quantities.boundaries(job, id)
    }

    pub fn sign(&self, job: &Job, id: Id, point: &[&Number]) -> Result<i32> {
        self.quantities.sign(job, id, point)
    }

    /// The order to which a quantity vanishes at a point, along the line through it that is parallel to an axis. The count
    /// stops at `most`. The quantity has no variable under a root.
    pub fn order(&self, job: &Job, id: Id, point: [&Number; 2], axis: usize, most: usize) -> Result<usize> {
        self.quantities.order(job, id, point, axis, most)
    }

    /// The same, given the sign there of any polynomial in the variables.
    pub fn sign_by(&self, job: &Job, id: Id, point: &[&Number], signs: &dyn Fn(&PolyN) -> Result<i32>) -> Result<i32> {
        self.quantities.sign_by(job, id, point, signs)
    }

    pub fn holds_at(&self, job: &Job, test: &Test, point: &[&Number]) -> Result<bool> {
        test.holds(&mut |id| self.sign(job, id, point))
    }

    /// Quantities of which one is zero at each point that passes a test, each with its nonzero norm, if the test's equations
    /// give such.
    pub fn cover(&self, job: &Job, test: &Test) -> Result<Option<Vec<(Id, &PolyN)>>> {
        match test {
            &Test::Sign(id, Comparison::Equal) => {
                Ok(self.quantities.norm(job, id)?.filter(|norm| !norm.is_zero()).map(|norm| vec![(id, norm)]))
            }
            Test::Sign(..) | Test::Outcome(..) => Ok(None),
            Test::All(members) => members.iter().find_map(|member| self.cover(job, member).transpose()).transpose(),
            Test::Any(members) => {
                let mut all: Vec<(Id, &PolyN)> = Vec::new();
                for member in members {
                    job.poll()?;
                    let Some(covers) = self.cover(job, member)? else { return Ok(None) };
                    for cover in covers {
                        if all.iter().all(|known| known.0 != cover.0) {
                            all.push(cover);
                        }
                    }
                }
                Ok(Some(all))
            }
        }
    }
}

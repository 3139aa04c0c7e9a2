//! A formula as a test on the signs of some quantities, and the polynomials that the geometry needs of them.

use super::logic::Formula;
use super::pieces::{Cutter, Guard};
use super::quantity::{Id, Quantities};
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::{Comparison, Poly2, Relation};

/// Members are tried in order, and only until the answer is known: a quantity is defined where it is reached.
#[derive(Clone, Debug)]
pub enum Test {
    Sign(Id, Comparison),
    All(Vec<Test>),
    Any(Vec<Test>),
}

#[derive(Debug)]
pub struct Reduction {
    quantities: Quantities,
    /// One for each conjunct of the formula.
    pub conjuncts: Vec<Test>,
}

impl Test {
    fn of(cutter: &mut Cutter, formula: &Formula) -> Result<Test> {
        let mut tests =
            |members: &[Formula]| members.iter().map(|member| Test::of(cutter, member)).collect::<Result<_>>();
        match formula {
            Formula::All(members) => tests(members).map(Test::All),
            Formula::Any(members) => tests(members).map(Test::Any),
            Formula::Relation(term, comparison) => {
                let pieces = cutter.pieces(term)?;
                let cases = cutter.each(&pieces, |cutter, piece| cutter.comparing(piece, *comparison))?;
                let test = |guards: &[Guard]| match *guards {
                    [(id, sign)] => Test::Sign(id, sign),
                    _ => Test::All(guards.iter().map(|&(id, sign)| Test::Sign(id, sign)).collect()),
                };
                let mut tests: Vec<_> = cases.iter().map(|case| test(&case.guards)).collect();
                Ok(if tests.len() == 1 { tests.remove(0) } else { Test::Any(tests) })
            }
        }
    }

    pub fn holds(&self, sign: &mut impl FnMut(Id) -> Result<i32>) -> Result<bool> {
        let (members, deciding) = match self {
            Test::Sign(id, comparison) => return Ok(comparison.holds(sign(*id)?)),
            Test::All(members) => (members, false),
            Test::Any(members) => (members, true),
        };
        for member in members {
            let holds = match member {
                &Test::Sign(id, comparison) => comparison.holds(sign(id)?),
                _ => member.holds(sign)?,
            };
            if holds == deciding {
                return Ok(deciding);
            }
        }
        Ok(!deciding)
    }

    /// Calls `visit` on each quantity that it asks about.
    pub fn walk(&self, visit: &mut impl FnMut(Id)) {
        match self {
            Test::Sign(id, _) => visit(*id),
            Test::All(members) | Test::Any(members) => members.iter().for_each(|member| member.walk(visit)),
        }
    }
}

impl Reduction {
    pub fn new(job: &Job, formula: &Formula) -> Result<Reduction> {
        let mut cutter = Cutter { job, quantities: Quantities::default() };
        let conjuncts = formula.conjuncts().iter().map(|conjunct| Test::of(&mut cutter, conjunct));
        let conjuncts = conjuncts.collect::<Result<_>>()?;
        Ok(Reduction { quantities: cutter.quantities, conjuncts })
    }

    /// The test of the whole formula.
    pub fn whole(&self) -> Test {
        Test::All(self.conjuncts.clone())
    }

    /// The quantity, if it has no roots.
    pub fn as_poly(&self, id: Id) -> Option<&Poly2> {
        self.quantities.as_poly(id)
    }

    /// A quantity has one sign on each cell of an arrangement with these curves. Some may be constants.
    pub fn curves(&self, job: &Job, id: Id) -> Result<Vec<&Poly2>> {
        self.quantities.curves(job, id)
    }

    pub fn sign(&self, job: &Job, id: Id, point: [&Number; 2]) -> Result<i32> {
        self.quantities.sign(job, id, point)
    }

    pub fn holds_at(&self, job: &Job, test: &Test, point: [&Number; 2]) -> Result<bool> {
        test.holds(&mut |id| self.sign(job, id, point))
    }

    /// Adds the polynomial relations that a test plainly implies, and tells whether they are all that it says.
    pub fn implied(&self, test: &Test, relations: &mut Vec<Relation>) -> bool {
        match test {
            &Test::Sign(id, comparison) => {
                relations.extend(self.as_poly(id).map(|poly| Relation { poly: poly.clone().into(), comparison }));
                self.as_poly(id).is_some()
            }
            Test::All(members) => members.iter().filter(|member| !self.implied(member, relations)).count() == 0,
            Test::Any(_) => false,
        }
    }

    /// Nonzero polynomials, one of which vanishes at each point that passes a test, if its equations give such.
    pub fn cover(&self, job: &Job, test: &Test) -> Result<Option<Vec<&Poly2>>> {
        match test {
            Test::Sign(id, Comparison::Equal) => {
                Ok(Some(self.quantities.norm(job, *id)?).filter(|norm| !norm.is_zero()).map(|norm| vec![norm]))
            }
            Test::Sign(..) => Ok(None),
            Test::All(members) => members.iter().find_map(|member| self.cover(job, member).transpose()).transpose(),
            Test::Any(members) => {
                let mut all = Vec::new();
                for member in members {
                    let Some(polys) = self.cover(job, member)? else { return Ok(None) };
                    for poly in polys {
                        if !all.contains(&poly) {
                            all.push(poly);
                        }
                    }
                }
                Ok(Some(all))
            }
        }
    }
}

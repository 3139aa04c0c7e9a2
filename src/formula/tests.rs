//! Random formulas against their plain meaning, worked out in algebraic numbers.

use fastrand::Rng;
use rug::Rational;

use super::{Exponent, Extreme, Formula, Reduction, Term};
use crate::job::Job;
use crate::number::Number;
use crate::poly::random::{from_terms, univariate};
use crate::poly::{Comparison, Poly1};

const COMPARISONS: [Comparison; 6] = {
    use Comparison::*;
    [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual]
};

/// Its coefficients are so small that poles, ties and the edges of domains fall on the points of `grid`.
fn leaf(job: &Job, rng: &mut Rng) -> Term {
    if rng.usize(..10) == 0 {
        return Term::number(job, &Number::root(job, &univariate(&[-1, -2, 2]), rng.usize(..2)).unwrap()).unwrap();
    }
    let monomials = [(0, 0), (1, 0), (0, 1), (0, 0), (1, 0), (0, 1), (1, 1), (2, 0)];
    let mut terms: Vec<_> = (0..rng.usize(1..=2)).map(|_| rng.choice(monomials).unwrap()).collect();
    terms.dedup();
    let terms: Vec<_> = terms.into_iter().map(|(i, j)| (i, j, rng.choice([-2, -1, 1, 1, 2]).unwrap())).collect();
    Term::Poly(from_terms(&terms).into())
}

fn term(job: &Job, rng: &mut Rng, depth: usize) -> Term {
    if depth == 0 {
        return leaf(job, rng);
    }
    let [a, b] = [depth - 1, rng.usize(..depth)].map(|depth| term(job, rng, depth));
    let exponents = [(1, 2), (1, 2), (-1, 1), (-1, 1), (1, 3), (-1, 2), (2, 3), (2, 1), (-2, 1), (0, 1), (3, 2)];
    let (power, root) = rng.choice(exponents).unwrap();
    let made = match rng.usize(..9) {
        0..3 => a.plus(job, b),
        3 => a.times(job, b),
        4 => a.abs(),
        5 => a.extreme(rng.choice([Extreme::Min, Extreme::Max]).unwrap(), b),
        _ => a.raised(job, Exponent { power, root }),
    };
    made.unwrap_or_else(|_| leaf(job, rng))
}

pub fn formula(job: &Job, rng: &mut Rng, depth: usize) -> Formula {
    if depth == 0 || rng.usize(..3) == 0 {
        let difference = term(job, rng, 2).plus(job, leaf(job, rng)).unwrap();
        let comparison = if rng.bool() { Comparison::Equal } else { rng.choice(COMPARISONS).unwrap() };
        return Formula::Relation(difference, comparison);
    }
    let members = [(); 2].map(|()| formula(job, rng, depth - 1));
    match rng.usize(..3) {
        0 => Formula::all(members),
        1 => Formula::any(members),
        _ => Formula::all(members).unwrap().negated(),
    }
    .unwrap()
}

pub fn grid(rng: &mut Rng) -> [Rational; 2] {
    [(); 2].map(|()| if rng.usize(..5) == 0 { (rng.i32(-20..20), 8).into() } else { rng.i32(-2..=2).into() })
}

fn whole(value: i32) -> Number {
    Number::rational(value.into())
}

fn real_root(job: &Job, value: &Number, degree: u32) -> Option<Number> {
    if degree.is_multiple_of(2) && value.sign(job).unwrap() < 0 {
        return None;
    }
    let poly: Poly1 = value.definition(job, 0).unwrap().0.inflated(degree as usize);
    let roots = crate::number::sorted_roots(job, &poly).unwrap().into_iter().rev().map(|root| root.0);
    roots.into_iter().find(|root| power(job, root, degree.into()).compare(job, value).unwrap().is_eq())
}

fn power(job: &Job, base: &Number, exponent: u64) -> Number {
    (0..exponent).fold(whole(1), |all, _| all.mul(job, base).unwrap().minimal(job).unwrap().into())
}

fn value(job: &Job, term: &Term, at: &[Rational; 2]) -> Option<Number> {
    let parts: Vec<Number> = term.parts().iter().map(|part| value(job, part, at)).collect::<Option<_>>()?;
    let mut parts = parts.into_iter();
    let found = match term {
        Term::Poly(poly) => {
            let monomial = |(i, j, c): (usize, usize, &rug::Integer)| {
                std::iter::repeat_n(&at[0], i).chain(std::iter::repeat_n(&at[1], j)).product::<Rational>() * c
            };
            Number::rational(poly.numerator().terms().map(monomial).sum::<Rational>() / poly.denominator())
        }
        Term::Number(number) => Number::root(job, &number.poly, number.index).unwrap(),
        Term::Sum(_) => parts.reduce(|a, b| a.add(job, &b).unwrap())?,
        Term::Product(_) => parts.reduce(|a, b| a.mul(job, &b).unwrap())?,
        Term::Extreme(Extreme::Min, _) => parts.min_by(|a, b| a.compare(job, b).unwrap())?,
        Term::Extreme(Extreme::Max, _) => parts.max_by(|a, b| a.compare(job, b).unwrap())?,
        Term::Abs(_) => parts.map(|a| a.mul(job, &whole(a.sign(job).unwrap())).unwrap()).next()?,
        Term::Power(_, exponent) => {
            let raised = power(job, &real_root(job, &parts.next()?, exponent.root)?, exponent.power.unsigned_abs());
            if exponent.power < 0 { whole(1).div(job, &raised).ok()? } else { raised }
        }
    };
    Some(found.minimal(job).unwrap().into())
}

/// The meaning of a formula at a point.
pub fn holds(job: &Job, formula: &Formula, at: &[Rational; 2]) -> bool {
    match formula {
        Formula::Relation(term, sign) => value(job, term, at).is_some_and(|value| sign.holds(value.sign(job).unwrap())),
        Formula::All(members) => members.iter().all(|member| holds(job, member, at)),
        Formula::Any(members) => members.iter().any(|member| holds(job, member, at)),
    }
}

#[test]
fn a_formula_and_its_reduction_agree() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(71));
    let (mut undefined, mut planted) = (0, 0);
    for _ in 0..1500 {
        let at = grid(rng);
        let mut formula = formula(job, rng, 1);
        // The term less its own value has a zero here, which only the exact test can find.
        if let Formula::Relation(term, _) = &mut formula {
            match value(job, term, &at) {
                Some(value) if rng.bool() && value.definition(job, 0).unwrap().0.degree() <= 4 => {
                    let value = Term::number(job, &value).unwrap().negated(job).unwrap();
                    *term = term.clone().plus(job, value).unwrap();
                    planted += 1;
                }
                Some(_) => {}
                None => undefined += 1,
            }
        }
        let reduction = Reduction::new(job, &formula).unwrap();
        let point = at.clone().map(Number::rational);
        let found = reduction.holds_at(job, &reduction.whole(), point.each_ref()).unwrap();
        assert_eq!(found, holds(job, &formula, &at), "{formula:?} at {at:?}");
    }
    assert!(undefined > 50 && planted > 100, "{undefined} {planted}");
}

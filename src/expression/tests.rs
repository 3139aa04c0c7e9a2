//! Random expressions, and the properties of the graph that need no values.

use fastrand::Rng;
use rug::Rational;

use super::*;
use crate::job::Job;
use crate::number::Number;
use crate::poly::Comparison;
use crate::poly::random::{self, from_terms, univariate};

pub const COMPARISONS: [Comparison; 6] = {
    use Comparison::*;
    [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual]
};

pub fn plane() -> [Name; 2] {
    ["x".into(), "y".into()]
}

pub fn axes() -> [Expression; 2] {
    plane().map(Expression::variable)
}

/// Its coefficients are so small that poles, ties and the edges of domains fall on the points of `grid`.
pub fn leaf(job: &Job, rng: &mut Rng) -> Expression {
    if rng.usize(..10) == 0 {
        return Expression::leaf(Number::root(job, &univariate(&[-1, -2, 2]), rng.usize(..2)).unwrap());
    }
    let monomials = [(0, 0), (1, 0), (0, 1), (0, 0), (1, 0), (0, 1), (1, 1), (2, 0)];
    let mut terms: Vec<_> = (0..rng.usize(1..=2)).map(|_| rng.choice(monomials).unwrap()).collect();
    terms.dedup();
    let terms: Vec<_> = terms.into_iter().map(|(i, j)| (i, j, rng.choice([-2, -1, 1, 1, 2]).unwrap())).collect();
    Expression::polynomial(from_terms(&terms).into(), axes().each_ref())
}

/// One with every kind of operation.
pub fn expression(job: &Job, rng: &mut Rng, depth: usize) -> Expression {
    if depth == 0 {
        return leaf(job, rng);
    }
    let [a, b] = [depth - 1, rng.usize(..depth)].map(|depth| expression(job, rng, depth));
    let exponents = [(1, 2), (1, 2), (-1, 1), (-1, 1), (1, 3), (-1, 2), (2, 3), (2, 1), (-2, 1), (0, 1), (3, 2)];
    let (power, root) = rng.choice(exponents).unwrap();
    match rng.usize(..12) {
        0 | 1 => Expression::sum([a, b]),
        2 => a.minus(b),
        3 => Expression::product([a, b]),
        4 => Expression::new(Operation::Abs, [a]),
        5 => Expression::new(Operation::Extreme(rng.choice([Extreme::Min, Extreme::Max]).unwrap()), [a, b]),
        6 => Expression::polynomial(from_terms(&[(1, 1, 1), (0, 1, -2), (0, 0, 1)]).into(), [&a, &b]),
        7 => {
            let first = [b.compared(rng.choice(COMPARISONS).unwrap()), a];
            let second = [leaf(job, rng).compared(Comparison::GreaterEqual), leaf(job, rng)];
            Expression::new(Operation::Cases, first.into_iter().chain(second))
        }
        // The reader refuses a division by a constant zero.
        _ if power < 0 && a.collected(job, &plane()).unwrap().is(0) => b,
        _ => a.power(job, Exponent { power, root }).unwrap(),
    }
}

pub fn grid(rng: &mut Rng) -> [Rational; 2] {
    [(); 2].map(|()| if rng.usize(..5) == 0 { (rng.i32(-20..20), 8).into() } else { rng.i32(-2..=2).into() })
}

#[test]
fn multiplying_out_agrees_with_the_arithmetic_of_polynomials() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(91));
    let [x, y] = axes();
    for _ in 0..200 {
        let [f, g] = [(); 2].map(|()| random::sparse(rng, 3));
        let [of_f, of_g] = [&f, &g].map(|poly| Expression::polynomial(poly.clone().into(), [&x, &y]));
        let written = Expression::product([of_f.clone().raised(Exponent::whole(3)), of_g.clone()]).minus(of_g);
        let expected = random::product(&[&f, &f, &f, &g]) - &g;
        assert_eq!(written.expanded(job, &plane()).unwrap(), expected.clone().into());
        assert_eq!(written.expanded(job, &["y".into(), "x".into()]).unwrap(), expected.transposed(job).unwrap().into());
        let by_x = written.derivative(job, "x").unwrap().expanded(job, &plane()).unwrap();
        assert_eq!(by_x, expected.derivative_x().into());
        let sheared = of_f.substituted(job, &[("x".into(), Expression::sum([x.clone(), y.clone()]))]).unwrap();
        assert_eq!(sheared.expanded(job, &plane()).unwrap(), f.sheared(job, 1).unwrap().into());
        let rows = written.coefficients(job, "y").unwrap().unwrap();
        for (j, row) in rows.iter().enumerate() {
            assert_eq!(row.expanded(job, &plane()).unwrap().numerator().row(0), expected.row(j));
        }
    }
}

#[test]
fn a_shared_node_is_visited_once_and_a_long_chain_needs_no_stack() {
    let work = || {
        let job = &Job::plain();
        let [x, _] = axes();
        let doubled = (0..200).fold(x.clone(), |sum, _| Expression::sum([sum.clone(), sum]));
        assert!(doubled.nodes(job).unwrap().count() < 210);
        let slope = doubled.derivative(job, "x").unwrap().rational_value(job).unwrap();
        assert_eq!(slope, Some(Rational::from(1) << 200u32));
        let chain = (0..100_000).fold(x.clone(), |sum, _| Expression::sum([x.clone(), sum]));
        assert_eq!(chain.derivative(job, "x").unwrap().rational_value(job).unwrap(), Some(100_001.into()));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

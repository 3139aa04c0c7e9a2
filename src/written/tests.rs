//! The search against the exact reduction, on formulas that are small enough for both.

use fastrand::Rng;

use super::{optimum, solutions};
use crate::expression::{Exponent, Expression, Name};
use crate::formula::Formula;
use crate::job::{Job, Options};
use crate::poly::random::rounds;
use crate::poly::{Comparison, Poly2};
use crate::query::{self, Infimum, Outcome};
use crate::space;

fn variables() -> [Name; 2] {
    ["x", "y"].map(Name::from)
}

/// Tiny coefficients make tangencies, shared poles and solutions at the edge of a domain common.
fn line(job: &Job, rng: &mut Rng) -> Expression {
    let terms = [(0, 0), (1, 0), (0, 1)].map(|(i, j)| (i, j, rng.i32(-2..3).into()));
    let [x, y] = variables().map(Expression::variable);
    Expression::polynomial(Poly2::from_terms(job, terms.into()).unwrap().into(), [&x, &y])
}

fn function(job: &Job, rng: &mut Rng) -> Expression {
    let [a, b, c] = [(); 3].map(|()| line(job, rng));
    let squared = |base: Expression| base.raised(Exponent::whole(2));
    let bent = match rng.u8(..7) {
        0 => Expression::product([a, b]),
        1 => Expression::sum([squared(a), squared(b)]),
        2 => Expression::sum([squared(a), squared(b)]).raised(Exponent::root(2)),
        3 => a.raised(Exponent { power: 3, root: 2 }),
        4 => a.raised(Exponent { power: 2, root: 3 }),
        5 => Expression::product([
            a,
            Expression::sum([squared(b), squared(line(job, rng))]).raised(Exponent::RECIPROCAL),
        ]),
        _ => a.raised(Exponent::whole(3)),
    };
    Expression::sum([bent, c])
}

fn inequality(rng: &mut Rng, function: Expression) -> Formula {
    Formula::relation(function, [Comparison::Less, Comparison::LessEqual, Comparison::GreaterEqual][rng.usize(..3)])
}

#[test]
fn the_search_finds_the_solutions_of_the_exact_reduction() {
    let (job, variables) = (&Job::with(Options::default()), &variables());
    let (mut settled, mut points) = (0, 0);
    for seed in 0..rounds(150) {
        let rng = &mut Rng::with_seed(seed);
        let mut relations = vec![Formula::bare(function(job, rng)), Formula::bare(function(job, rng))];
        let bound = line(job, rng);
        relations.extend(rng.bool().then(|| inequality(rng, bound)));
        let formula = Formula::all(relations).unwrap();
        let Some(found) = solutions::search(job, &formula, variables, 0.0).unwrap() else { continue };
        let Outcome::Finite { solutions: wanted, .. } = query::solve(job, &formula, variables, false).unwrap() else {
            panic!("seed {seed} has infinitely many");
        };
        assert_eq!(found.len(), wanted.len(), "seed {seed}");
        for (found, wanted) in found.iter().zip(&wanted) {
            assert_eq!(found.multiplicity, wanted.multiplicity, "seed {seed}");
            for (found, wanted) in [(&found.x, &wanted.x), (&found.y, &wanted.y)] {
                assert!(found.ball(job, 700).unwrap().meets(&wanted.ball(job, 900).unwrap()), "seed {seed}");
                assert!(found.plain(job).unwrap().equals(job, &wanted.plain(job).unwrap()).unwrap(), "seed {seed}");
            }
        }
        settled += 1;
        points += found.len();
    }
    assert!(settled >= 60 && points >= 50, "{settled} were settled, with {points} points");
}

#[test]
fn the_search_finds_the_minimum_of_the_exact_reduction() {
    let (job, variables) = (&Job::with(Options::default()), &variables());
    let exact = &Job::with(Options { subdivision: false, ..Options::default() });
    let mut settled = 0;
    for seed in 0..rounds(60) {
        let rng = &mut Rng::with_seed(seed);
        let objective = function(job, rng);
        let squares = variables.clone().map(|name| Expression::variable(name).raised(Exponent::whole(2)));
        let circle = Expression::sum(squares).minus(Expression::rational(rng.i32(1..6)));
        let bound = line(job, rng);
        let mut relations = vec![Formula::relation(circle, [Comparison::Equal, Comparison::LessEqual][rng.usize(..2)])];
        relations.extend(rng.bool().then(|| inequality(rng, bound)));
        let set = Formula::all(relations).unwrap();
        let Some(found) = optimum::search(job, &objective, &set, variables, 0.0).unwrap() else { continue };
        let Infimum::Attained { value: wanted, .. } = space::infimum(exact, &objective, &set, variables).unwrap()
        else {
            panic!("seed {seed} has no minimum");
        };
        assert!(found.value().unwrap().ball(job, 300).unwrap().meets(&wanted.ball(job, 300).unwrap()), "seed {seed}");
        settled += 1;
    }
    assert!(settled >= 20, "{settled} were settled");
}

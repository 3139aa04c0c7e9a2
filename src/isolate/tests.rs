//! Every step from a polynomial to a crossing, against exact rationals. Each cause of error is then left out in turn, and
//! must be missed.

use fastrand::Rng;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::cell::{Cell, Part};
use super::crossing::{Findings, IfBlurred};
use super::errors::{Cause, DROPPED, Errors};
use super::expansion::{Expansion, in_t};
use super::model::{Model, Terms};
use super::profile::{Binades, HalfAxis, Profile};
use super::short::Short;
use super::window::{Window, model_in_doubles};
use crate::arith::{Ball, Float, Mag};
use crate::job::Job;
use crate::poly::Poly1;

/// All functions that are within `errors` of the sum of `terms` at (`offset` + `stretch` t), with their derivatives.
#[derive(Clone)]
struct Tube {
    terms: Vec<(i32, Rational)>,
    offset: Rational,
    stretch: Rational,
    errors: [Rational; 2],
}

fn size(bound: Mag) -> Rational {
    Float::from(bound).exact()
}

fn double(value: f64) -> Rational {
    Rational::from_f64(value).unwrap()
}

impl Tube {
    fn new(terms: impl Iterator<Item = Rational>, errors: [Rational; 2]) -> Tube {
        Tube { terms: (0..).zip(terms).collect(), offset: 0.into(), stretch: 1.into(), errors }
    }

    fn of_model(model: &Model) -> Tube {
        let scaled = |value: f64| double(value) << model.scale as isize;
        Tube::new(model.terms.iter().copied().map(scaled), [model.errors.value, model.errors.slope].map(scaled))
    }

    fn of_terms(terms: &[Ball], errors: Errors<Mag>) -> Tube {
        Tube::new(terms.iter().map(|term| term.mid.exact()), [errors.value, errors.slope].map(size))
    }

    fn of_expansion(expansion: &Expansion) -> Tube {
        Tube::of_terms(&expansion.terms, expansion.errors)
    }

    /// The same functions on a cell of their variable, over that variable to the power `origin`.
    fn on(&self, cell: &Cell, origin: usize) -> Tube {
        let stretch = Rational::from(1) << cell.scale as isize;
        Tube {
            terms: self.terms.iter().map(|(k, c)| (k - origin as i32, c.clone())).collect(),
            offset: cell.centre.exact(),
            errors: [self.errors[0].clone(), self.errors[1].clone() * &stretch],
            stretch,
        }
    }

    fn at(&self, t: f64) -> [Rational; 2] {
        let x = double(t) * &self.stretch + &self.offset;
        let terms = || self.terms.iter().filter(|(_, c)| !c.is_zero());
        let value = terms().map(|(k, c)| x.clone().pow(*k) * c).sum();
        let slope: Rational = terms().filter(|(k, _)| *k != 0).map(|(k, c)| x.clone().pow(k - 1) * c * k).sum();
        [value, slope * &self.stretch]
    }

    fn holds(&self, inner: &Tube) -> bool {
        [-1.0, 0.375, 1.0].into_iter().all(|t| {
            let (own, other) = (self.at(t), inner.at(t));
            (0..2).all(|i| (own[i].clone() - &other[i]).abs() + &inner.errors[i] <= self.errors[i])
        })
    }
}

fn float(rng: &mut Rng, exponent: i64) -> Float {
    Float::from(&Integer::from(rng.i128(..) | 1)).shifted(exponent - 127)
}

/// A polynomial in balls, and one at their ends.
fn polynomial(rng: &mut Rng, degree: usize) -> (Profile, Tube) {
    let (has_radii, is_positive, range) = (rng.bool(), rng.bool(), [1, 30][rng.usize(..2)]);
    let mut ball = |_| {
        let exponent = rng.i64(-range..range);
        let mid = float(rng, exponent);
        let radius = if has_radii { mid.upper().shifted(rng.i64(-70..-20)) } else { Mag::ZERO };
        Ball { mid: if is_positive && mid.sign() < 0 { -mid } else { mid }, radius }
    };
    let balls: Vec<Ball> = (0..=degree).map(&mut ball).collect();
    let ends = Tube::new(balls.iter().map(|ball| ball.mid.exact() + size(ball.radius)), Default::default());
    (Profile::new(balls.into_iter().enumerate().collect(), HalfAxis::Positive), ends)
}

fn part_of(rng: &mut Rng, cell: &Cell, depths: std::ops::Range<u32>) -> Cell {
    let part = (0..rng.u32(depths)).fold(Part::WHOLE, |part, _| part.half(if rng.bool() { 1.0 } else { -1.0 }));
    cell.part(&Job::plain(), part).unwrap()
}

fn cell(rng: &mut Rng) -> Cell {
    let binade = Cell::binade(rng.i64(-2..2));
    part_of(rng, &binade, 0..6)
}

/// Terms that fall by a random ratio.
fn falling(rng: &mut Rng) -> Vec<Ball> {
    let step = rng.i64(0..12);
    (0..rng.i64(2..14)).map(|k| float(rng, -step * k).into()).collect()
}

fn errors(rng: &mut Rng) -> Errors<Mag> {
    Errors { value: Mag::power_of_two(rng.i64(-90..-20)), slope: Mag::power_of_two(rng.i64(-90..-20)) }
}

fn doubles(rng: &mut Rng) -> Terms {
    falling(rng).iter().map(|term| term.mid.to_f64(0)).collect()
}

fn model(rng: &mut Rng) -> Model {
    let Errors { value, slope } = errors(rng);
    Model { terms: doubles(rng), errors: Errors { value: value.to_f64(), slope: slope.to_f64() }, scale: 0, origin: 0 }
}

fn short_models(rng: &mut Rng) -> bool {
    let (degree, high) = (rng.usize(1..=12), rng.i64(-5..5));
    let (profile, truth) = polynomial(rng, degree);
    let low = high - rng.i64(1..=24);
    let model = Short::new(&profile, Binades { low, high }).unwrap().model(low);
    Tube::of_model(&model).holds(&truth.on(&Cell::binade(low), 0))
}

fn windows(rng: &mut Rng) -> bool {
    let ((profile, truth), cell) = (polynomial(rng, 6), cell(rng));
    let range = rng.usize(0..2)..=rng.usize(5..=6);
    let window = Window::new(&profile, &cell, range);
    let terms = window.terms.iter().map(|term| (term.exponent as i32, term.value.mid.exact())).collect();
    let kept = Tube { terms, ..truth.clone() }.on(&cell, window.origin());
    Tube { errors: [window.errors.value, window.errors.slope].map(size), ..kept }
        .holds(&truth.on(&cell, window.origin()))
}

fn models_in_doubles(rng: &mut Rng) -> bool {
    let degree = rng.usize(1..40);
    let ((profile, truth), cell) = (polynomial(rng, degree), cell(rng));
    let model = model_in_doubles(&Job::plain(), &profile, &cell).unwrap();
    model.is_none_or(|model| Tube::of_model(&model).holds(&truth.on(&cell, model.origin)))
}

/// The same steps on four terms with wide gaps.
fn sparse_models(rng: &mut Rng) -> bool {
    let job = &Job::plain();
    let terms: Vec<(usize, Ball)> = (0..4).map(|i| (30 * i + rng.usize(..9), float(rng, 0).into())).collect();
    let exact = terms.iter().map(|(exponent, c)| (*exponent as i32, c.mid.exact())).collect();
    let truth = Tube { terms: exact, ..Tube::new([].into_iter(), Default::default()) };
    let cell = Cell { centre: Float::from_f64(f64::from(2 * rng.i32(28..36) + 1), -6), scale: -6 };
    let profile = Profile::new(terms, HalfAxis::Positive);
    let model = model_in_doubles(job, &profile, &cell).unwrap().unwrap();
    let expansion = Expansion::of(job, &profile, &cell, 100).unwrap();
    Tube::of_model(&model).holds(&truth.on(&cell, model.origin))
        && Tube::of_expansion(&expansion).holds(&truth.on(&cell, expansion.origin))
}

fn expansions(rng: &mut Rng) -> bool {
    let degree = rng.usize(1..40);
    let ((profile, truth), cell) = (polynomial(rng, degree), cell(rng));
    let expansion = Expansion::of(&Job::plain(), &profile, &cell, rng.u64(10..120)).unwrap();
    Tube::of_expansion(&expansion).holds(&truth.on(&cell, expansion.origin))
}

fn changes_of_variable(rng: &mut Rng) -> bool {
    let (in_u, cell) = (Poly1::new((0..6).map(|_| rng.i128(..).into()).collect()), cell(rng));
    let (terms, errors) = in_t(&Job::plain(), &in_u, 6, &cell, 0, 64).unwrap();
    let truth = Tube::new(in_u.coefficients().iter().map(Rational::from), Default::default());
    Tube::of_terms(&terms, errors).holds(&Tube { stretch: cell.centre.shifted(-cell.scale).exact().recip(), ..truth })
}

fn derived_expansions(rng: &mut Rng) -> bool {
    let (job, terms, errors, cell) = (&Job::plain(), falling(rng), errors(rng), cell(rng));
    let trimmed = Expansion::new(cell.clone(), 0, terms.clone(), errors);
    let (whole, inner) = (Tube::of_expansion(&trimmed), part_of(rng, &cell, 1..9));
    let part = inner.within(job, &cell).unwrap().unwrap();
    whole.holds(&Tube::of_terms(&terms, errors))
        && Tube::of_expansion(&trimmed.restricted(job, inner, -200).unwrap()).holds(&whole.on(&part, 0))
        && Tube::of_model(&trimmed.rounded()).holds(&whole)
}

fn derived_models(rng: &mut Rng) -> bool {
    let (terms, errors, side) = (doubles(rng), errors(rng), if rng.bool() { 1.0 } else { -1.0 });
    let shortened = Model::new(terms.clone(), errors, 0, 0);
    let given = Tube::new(terms.iter().copied().map(double), [errors.value, errors.slope].map(size));
    let half = Cell { centre: Float::from_f64(side, -1), scale: -1 };
    Tube::of_model(&shortened).holds(&given)
        && Tube::of_model(&shortened.half(side, shortened.norms())).holds(&Tube::of_model(&shortened).on(&half, 0))
}

/// A model that falls to within a rounding of zero at t = 1.
fn exclusions(rng: &mut Rng) -> bool {
    let mut terms: Terms = (0..8).map(|k| if k == 0 { 1.0 } else { -rng.f64() / 9.0 }).collect();
    terms.push(-terms.iter().sum::<f64>().next_down());
    let model = Model { terms, errors: Errors { value: 1e-30, slope: 1e-30 }, scale: 0, origin: 0 };
    !model.has_no_root() || Tube::of_model(&model).at(1.0)[0] > 0
}

fn crossings(rng: &mut Rng) -> bool {
    let model = model(rng);
    let whole = Tube::of_model(&model);
    Findings::of(&model, IfBlurred::GiveUp).crossings.iter().all(|crossing| {
        let part = Cell { centre: Float::from_f64(crossing.part.offset, 0), scale: -i64::from(crossing.part.depth) };
        let (tube, sign) = (whole.on(&part, 0), crossing.direction.sign());
        [(crossing.lo, -sign), (crossing.hi, sign)].into_iter().all(|(end, sign)| {
            let [value, slope] = tube.at(end);
            let has_sign = end.abs() == 1.0 || value * sign > tube.errors[0];
            has_sign && (slope - double(crossing.slope.mid)).abs() + &tube.errors[1] <= double(crossing.slope.radius)
        })
    })
}

type Check = fn(&mut Rng) -> bool;

/// Each check, with the causes that it needs.
const CHECKS: [(Check, &[Cause]); 10] = [
    (short_models, &[Cause::ShortRadii, Cause::ShortRounding]),
    (windows, &[Cause::WindowRadii, Cause::OuterTerms]),
    (models_in_doubles, &[Cause::SeriesRounding]),
    (sparse_models, &[Cause::SeriesRounding]),
    (expansions, &[Cause::Truncation, Cause::FixedPoint]),
    (changes_of_variable, &[Cause::Unscaling]),
    (derived_expansions, &[Cause::Trimming, Cause::Inherited, Cause::Conversion]),
    (derived_models, &[Cause::Shortening, Cause::Halving]),
    (exclusions, &[Cause::Evaluation]),
    (crossings, &[Cause::Curvature]),
];

fn first_failure(check: Check) -> Option<u64> {
    (0..300).find(|&seed| !check(&mut Rng::with_seed(seed)))
}

#[test]
fn every_bound_holds_the_exact_function() {
    assert_eq!(CHECKS.map(|(check, _)| first_failure(check)), [None; CHECKS.len()]);
}

#[test]
fn every_cause_of_error_is_missed_when_it_is_left_out() {
    for (check, causes) in CHECKS {
        for &cause in causes {
            DROPPED.set(Some(cause));
            assert!(first_failure(check).is_some(), "{cause:?}");
        }
    }
}

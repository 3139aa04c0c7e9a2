//! Roots that lie together far from the origin are isolated around their own centre, where the terms do not cancel.
//!
//! The choice of the centre is tuning. The way back rests on one fact: once intervals that each hold a root are disjoint,
//! and there is one for every real root, each holds no other. See "Moved roots" in `docs/proofs.md`.

use rug::{Integer, Rational};

use super::bracket::Bracket;
use super::brackets::USUAL_BITS;
use super::crossing::Direction;
use super::profile::weighed;
use super::search::isolate;
use crate::arith::{Ball, Enclosure, Float, Mag};
use crate::job::{Job, Result, cost, with_rising_precision};
use crate::poly::Poly1;

/// Below this degree, doubles or one short expansion get through the cancellation.
const MIN_DEGREE: usize = 24;
/// How many coefficients after the leading one show how far the roots are spread, and the precision for that.
const TOP_TERMS: usize = 6;
const TOP_BITS: u64 = 192;
/// The roots are moved if at least this many bits cancel near their mean, which is more than doubles get through.
const MIN_CANCELLED_BITS: u64 = 44;
/// Near the mean is at this multiple of it, which is unlikely to be a root.
const PROBE: f64 = 1.000_977_3;
/// The centre is the simplest fraction that leaves their sum within 2 to this power of the spread, and that has this many
/// bits of the mean.
const SLACK_BITS: i64 = 2;
const MEAN_BITS: i64 = 4;
/// Roots that seem symmetric are moved to their axis, which halves the degree, if its denominator is at most this.
const AXIS_MAX_DENOMINATOR: u32 = 256;
/// A moved root is first tried with this many more bits than its image needs.
const GUARD_BITS: u64 = 12;

/// The top coefficients b_j of the polynomial around `mean`, the leading one first.
fn top_around(poly: &Poly1, mean: &Ball) -> [Ball; TOP_TERMS + 1] {
    let degree = poly.degree();
    let top: [Ball; TOP_TERMS + 1] = std::array::from_fn(|j| Ball::integer(poly.coefficient(degree - j), TOP_BITS));
    std::array::from_fn(|j| {
        // b_j is the sum of a_(n - i) binomial(n - i, j - i) mean^(j - i), by Horner's rule.
        let mut sum = Ball::default();
        for (i, coefficient) in top[..=j].iter().enumerate() {
            let binomial = Ball::integer(&Integer::from(degree - i).binomial((j - i) as u32), TOP_BITS);
            sum = sum.mul_add(mean, &coefficient.mul(&binomial, TOP_BITS), TOP_BITS);
        }
        sum
    })
}

/// The logarithm of the greatest |b_j / b_0|^(1/j).
fn spread_bits(top: &[Ball]) -> i64 {
    let root_bits = |j: usize| (top[j].upper().exponent() - top[0].mid.magnitude()).div_euclid(j as i64);
    (2..top.len()).map(root_bits).max().expect("there are top terms")
}

/// The first convergent of a number's continued fraction that is within 2^`error_bits` of it.
fn convergent(job: &Job, value: &Float, error_bits: i64) -> Result<Rational> {
    let value = value.to_rational(job)?;
    let error = Float::power_of_two(error_bits).to_rational(job)?;
    let (mut dividend, mut divisor) = value.clone().into_numer_denom();
    let mut numerators = [Integer::new(), Integer::from(1)];
    let mut denominators = [Integer::from(1), Integer::new()];
    loop {
        let (quotient, remainder) = dividend.div_rem_round(divisor.clone());
        for pair in [&mut numerators, &mut denominators] {
            pair.swap(0, 1);
            let [last, next] = pair;
            *next += &quotient * &*last;
        }
        let fraction = Rational::from((&numerators[1], &denominators[1]));
        if Rational::from(&fraction - &value).abs() <= error {
            return Ok(fraction);
        }
        (dividend, divisor) = (divisor, remainder);
    }
}

/// Whether the terms cancel heavily at a point.
fn cancels(job: &Job, poly: &Poly1, at: &Float) -> Result<bool> {
    let sizes = poly.terms().map(|(exponent, c)| (exponent, Float::size_of(c)));
    let total = weighed(sizes.rev(), 0, at.upper());
    let value = Ball::from(at.clone()).evaluate(job, poly.coefficients(), MIN_CANCELLED_BITS + 32)?;
    Ok(value.upper().shifted(MIN_CANCELLED_BITS as i64) < total)
}

/// A simple nonzero fraction near the mean of the complex roots, if the terms cancel heavily there.
fn centre(job: &Job, poly: &Poly1) -> Result<Option<Rational>> {
    let degree = poly.degree();
    if degree < MIN_DEGREE || poly.coefficient(degree - 1).is_zero() {
        return Ok(None);
    }
    let [second, leading] = [degree - 1, degree].map(|i| Ball::integer(poly.coefficient(i), TOP_BITS));
    let divisor = leading.mul(&Ball::small(-(degree as i64)), TOP_BITS);
    let mean = second.div(&divisor, TOP_BITS).expect("the leading coefficient is not zero");
    if !cancels(job, poly, &(&mean.mid.shortened(1) * &Float::from_f64(PROBE, 0)))? {
        return Ok(None);
    }
    let finest = mean.mid.magnitude() - (TOP_BITS / TOP_TERMS as u64) as i64;
    let coarsest = mean.mid.magnitude() - MEAN_BITS;
    let top = top_around(poly, &mean);
    let seems_symmetric = top.iter().skip(1).step_by(2).all(|odd| !odd.is_nonzero());
    if seems_symmetric {
        let axis = convergent(job, &mean.mid, finest)?;
        if *axis.denom() <= AXIS_MAX_DENOMINATOR {
            return Ok(Some(axis));
        }
    }
    let error_bits = spread_bits(&top) + SLACK_BITS - i64::from(degree.ilog2());
    convergent(job, &mean.mid, error_bits.clamp(finest, coarsest)).map(Some)
}

/// An interval with the k-th roots of a positive one strictly inside, and little wider than they are at `bits` bits.
fn kth_roots(job: &Job, ends: &Enclosure, k: usize, bits: u64) -> Result<Enclosure> {
    let unit = ends.lo.magnitude().div_euclid(k as i64) - bits as i64;
    let floor = |end: &Float| Result::<_>::Ok(end.to_integer(job, unit * k as i64)?.root(k as u32));
    let lo = floor(&ends.lo)? - 1u32;
    let hi = floor(&ends.hi)? + 1u32;
    Ok(Enclosure { lo: Float::from(&lo).shifted(unit), hi: Float::from(&hi).shifted(unit) })
}

/// The change of variable x^`stride` = `centre` (1 + w), and the polynomial in w without its root zero.
struct Move {
    centre: Rational,
    stride: usize,
    poly: Poly1,
}

/// What a root w stands for.
enum Image {
    /// x is strictly inside. With an even stride it is positive, and -x is a root too.
    Real(Enclosure),
    Imaginary,
}

impl Move {
    /// None if the enclosure of w is too wide for an accuracy of `bits`.
    fn image(&self, job: &Job, w: Enclosure, bits: u64) -> Result<Option<Image>> {
        let precision = bits + w.accuracy().clamp(0, 4 * bits as i64) as u64 + 8;
        let centre = Ball::rational(&self.centre, precision);
        let mut power = w.into_ball().mul_add(&centre, &centre, precision);
        // More radius keeps the root off the ends.
        power.radius = power.radius + power.mid.upper() * Mag::power_of_two(-(precision as i64));
        if power.accuracy() < bits as i64 + 4 {
            return Ok(None);
        }
        let ends = Enclosure::of(job, &power)?;
        Ok(Some(match power.mid.sign() {
            _ if self.stride == 1 => Image::Real(ends),
            1 => Image::Real(kth_roots(job, &ends, self.stride, bits + 4)?),
            _ if self.stride % 2 == 1 => {
                Image::Real(kth_roots(job, &ends.mirrored(), self.stride, bits + 4)?.mirrored())
            }
            _ => Image::Imaginary,
        }))
    }

    /// Narrows a bracket of w until its image has this accuracy.
    fn narrowed(&self, job: &Job, bracket: &mut Bracket, bits: u64) -> Result<Image> {
        with_rising_precision(job, GUARD_BITS, |guard| {
            if bracket.ends.lo.sign() != 0 {
                // A small w needs fewer bits of its own.
                let spared = (-bracket.ends.scale() - 1).clamp(0, bits as i64) as u64;
                bracket.refine(job, &self.poly, bits + guard - spared)?;
            }
            self.image(job, bracket.ends.clone(), bits)
        })
    }

    /// Disjoint intervals in order, from the brackets of all real w.
    fn intervals(&self, job: &Job, brackets: Vec<Bracket>, accuracy: u64) -> Result<Vec<Enclosure>> {
        let narrow = |job: &Job, index: usize| {
            let mut bracket = brackets[index].clone();
            let image = self.narrowed(job, &mut bracket, accuracy)?;
            Ok((bracket, image))
        };
        let narrowed = job.map(brackets.len(), cost::first_narrowing(self.poly.degree()), narrow)?;
        let mut real: Vec<(Bracket, Enclosure)> = Vec::new();
        for (bracket, image) in narrowed {
            if let Image::Real(ends) = image {
                real.push((bracket, ends));
            }
        }
        if self.centre.is_negative() {
            real.reverse();
        }
        // An interval only ever shrinks, so neighbours that have been parted stay so.
        for upper in 1..real.len() {
            let mut bits = accuracy;
            while real[upper - 1].1.hi >= real[upper].1.lo {
                bits *= 2;
                job.reserve_precision(bits)?;
                for (bracket, ends) in &mut real[upper - 1..=upper] {
                    let Image::Real(new) = self.narrowed(job, bracket, bits)? else { unreachable!("the root is real") };
                    *ends = Enclosure { lo: new.lo.max(ends.lo.clone()), hi: new.hi.min(ends.hi.clone()) };
                }
            }
        }
        let mut intervals: Vec<Enclosure> = real.into_iter().map(|(_, ends)| ends).collect();
        if self.stride.is_multiple_of(2) {
            let negative: Vec<Enclosure> = intervals.iter().rev().cloned().map(Enclosure::mirrored).collect();
            intervals.splice(..0, negative);
        }
        Ok(intervals)
    }
}

/// Brackets for the real roots of a square-free integer polynomial that is not zero at zero, in order.
pub fn isolate_integral(job: &Job, poly: &Poly1) -> Result<Vec<Bracket>> {
    isolate_moving(job, poly, USUAL_BITS)
}

/// The same, where roots that were moved come back with this accuracy. It is cheap to gain before the way back, and dear after.
fn isolate_moving(job: &Job, poly: &Poly1, accuracy: u64) -> Result<Vec<Bracket>> {
    if poly.degree() < MIN_DEGREE {
        return isolate(job, poly);
    }
    let stride = poly.stride();
    let deflated = if stride > 1 { &poly.deflated(stride) } else { poly };
    let Some(centre) = centre(job, deflated)? else { return isolate(job, poly) };
    let moved = deflated.stretched(job, &centre)?.shifted_by_one(job, deflated.degree() + 1)?;
    let zeros = moved.valuation();
    let change = Move { centre, stride, poly: moved.shifted_down(zeros) };
    let mut brackets = isolate_moving(job, &change.poly, accuracy + GUARD_BITS)?;
    if zeros > 0 {
        let place = brackets.partition_point(|bracket| bracket.ends.lo.sign() < 0);
        brackets.insert(place, Bracket::new(Enclosure::default(), Direction::Rising, 0));
    }
    // Above the last root the polynomial has its leading sign, which changes at each root.
    let intervals = change.intervals(job, brackets, accuracy)?;
    let mut direction = Direction::towards(poly.leading().cmp0() as i32);
    let mut brackets = Vec::with_capacity(intervals.len());
    for ends in intervals.into_iter().rev() {
        brackets.push(Bracket { gain: USUAL_BITS as i64 / 2, ..Bracket::new(ends, direction, 0) });
        direction = direction.reversed();
    }
    brackets.reverse();
    Ok(brackets)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::square_free_factors;
    use crate::isolate::isolate_by_sturm;
    use crate::poly::random;

    #[test]
    fn moved_roots_are_those_of_sturms_method() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(41));
        let mut moved = 0;
        for round in 0..40 {
            // A few terms in d x - m, with the centre itself among the roots in some rounds, and a cluster in others.
            let line = random::univariate(&[rng.i64(4..12) * [-1, 1][round % 2], rng.i64(1..5)]);
            let mut poly = line.pow(job, rng.usize(24..28)).unwrap();
            if round % 5 == 0 {
                poly = poly.scaled(job, &(Integer::from(1) << 2500u32)).unwrap();
            }
            for exponent in usize::from(round % 3 == 0)..4 {
                poly = poly + &line.pow(job, exponent).unwrap().scaled(job, &rng.i32(-40..40).into()).unwrap();
            }
            let poly = square_free_factors(job, &poly).unwrap().into_iter().map(|factor| (*factor.0).clone());
            let poly = poly.max_by_key(Poly1::degree).unwrap();
            moved += usize::from(centre(job, &poly).unwrap().is_some());
            let poly = poly.inflated(1 + round % 4 % 3);
            let found = isolate_integral(job, &poly).unwrap();
            let slow = if round % 5 == 0 { isolate(job, &poly) } else { isolate_by_sturm(job, &poly) };
            assert_eq!(found.len(), slow.unwrap().len());
            assert!(found.windows(2).all(|pair| pair[0].ends.hi < pair[1].ends.lo));
            for Bracket { ends, direction, .. } in found {
                let signs = [ends.lo, ends.hi].map(|end| poly.sign_at(job, &end.exact()).unwrap());
                assert_eq!(signs, [-direction.sign(), direction.sign()]);
            }
        }
        assert!(moved > 30);
    }

    #[test]
    fn symmetric_roots_are_moved_to_their_axis() {
        let job = &Job::plain();
        for count in [60, 61] {
            let times = |all: Poly1, root: i64| all.mul(job, &random::univariate(&[-root, 3])).unwrap();
            let poly = (1..=count).fold(Poly1::constant(1), times);
            assert_eq!(centre(job, &poly).unwrap(), Some(Rational::from((count + 1, 6))));
            let found = isolate_integral(job, &poly).unwrap();
            assert_eq!(found.len(), count as usize);
            assert!(found.iter().zip(1..).all(|(bracket, root)| bracket.ends.contains(&Rational::from((root, 3)))));
        }
    }
}

//! Signed remainder and Sturm-Habicht sequences in y over Z[x], and their sign variations (the paper's section 2).

use std::sync::Arc;

use rug::Rational;

use super::boot::Boot;
use super::gcd2::content;
use super::subresultant::subresultants;
use super::{bounds, segmented};
use crate::arith::integer::{bits, is_brief};
use crate::job::{Error, Job, Lazy, Result};
use crate::poly::{Poly1, Poly2};

/// Above this degree in y, or when packed numbers grow very long, the modular method measures faster.
const SEGMENTED_MAX_DEGREE: usize = 6;

/// With integer coefficients, the quotient boot measures faster than plain evaluation from this degree on, once the square
/// of the degree, times the length of the point's highest power over that of the coefficients, reaches the second figure.
/// It gains up to 7 times at degree 100. With coefficients in x, it measures at least 9 times slower.
const BOOT_MIN_DEGREE: usize = 12;
const BOOT_MIN_ADVANTAGE: f64 = 2400.0;

/// A value of y.
#[derive(Clone, Debug)]
pub enum At {
    MinusInfinity,
    Rational(Rational),
    PlusInfinity,
}

/// A list of polynomials that starts with f.
#[derive(Clone, Debug)]
pub struct Sequence {
    polys: Vec<Poly2>,
    /// Whether the i-th entry has the formal degree deg f - i.
    formal: bool,
    boot: Arc<Lazy<Boot>>,
}

/// A multiple of the remainder by a factor in Z[x] that is a square, and so never negative.
pub fn positive_remainder(job: &Job, a: &Poly2, b: &Poly2) -> Result<Poly2> {
    let rest = a.pseudo_divide(job, b)?.2;
    if a.rows().len().saturating_sub(b.degree_y()) % 2 == 1 { rest.mul_x(job, b.leading()) } else { Ok(rest) }
}

fn check_first(f: &Poly2) -> Result<()> {
    if f.is_zero() { Err(Error::invalid("a sequence cannot start with the zero polynomial")) } else { Ok(()) }
}

impl Sequence {
    /// f, g and then each remainder negated, up to the last that is not zero. A remainder is scaled to be primitive, by
    /// a factor that is positive for large x.
    pub fn remainders(job: &Job, f: &Poly2, g: &Poly2) -> Result<Self> {
        check_first(f)?;
        let (mut polys, mut next) = (vec![f.clone()], g.clone());
        while !next.is_zero() {
            let rest = -positive_remainder(job, &polys[polys.len() - 1], &next)?;
            let (common, whole) = (content(job, &rest)?, rest.integer_content(job)?);
            polys.push(next);
            next = rest.map_rows(|row| row.exact_quotient(job, &common))?.reduced(job, &whole)?;
        }
        Ok(Sequence { polys, formal: false, boot: Arc::default() })
    }

    /// H_p = f, H_(p-1) = g, and the signed subresultants down to H_0, where p is the degree of f. Zeros are listed.
    ///
    /// A g of degree p or more is first replaced by a positive multiple of its remainder by f, which changes neither
    /// the Cauchy index of g / f nor the gcd.
    pub fn sturm_habicht(job: &Job, f: &Poly2, g: &Poly2) -> Result<Self> {
        check_first(f)?;
        let p = f.degree_y();
        let g = if g.degree_y() >= p { positive_remainder(job, g, f)? } else { g.clone() };
        let q = g.degree_y();
        let mut polys = if q == 0 { Vec::new() } else { all_subresultants(job, f, &g)? };
        polys.resize(p, Poly2::default());
        if p > 0 {
            polys[q] = g.mul_x(job, &g.leading().pow(job, p - q - 1)?)?;
            polys[p - 1] = g;
        }
        polys.push(f.clone());
        // H_j is S_j with the rows of g in reverse order: the sign of reversing p - j rows.
        let signed = polys.into_iter().rev().enumerate().map(|(rows, s)| if rows % 4 >= 2 { -s } else { s });
        Ok(Sequence { polys: signed.collect(), formal: true, boot: Arc::default() })
    }

    pub fn polys(&self) -> &[Poly2] {
        &self.polys
    }

    /// The i-th entry's coefficient at its formal degree, which is zero if the entry is defective.
    pub fn principal(&self, i: usize) -> Poly1 {
        if self.formal { self.polys[i].row(self.polys.len() - 1 - i) } else { self.polys[i].leading() }.clone()
    }

    /// The pseudo-quotient of each entry by the next of lower degree, and then the last nonzero entry.
    pub fn quotient_boot(&self, job: &Job) -> Result<Vec<Poly2>> {
        let nonzero: Vec<_> = self.polys.iter().filter(|poly| !poly.is_zero()).collect();
        let steps = nonzero.windows(2).filter(|pair| !self.formal || pair[0].degree_y() > pair[1].degree_y());
        let quotients = steps.map(|pair| Ok(pair[0].pseudo_divide(job, pair[1])?.1));
        quotients.chain(nonzero.last().map(|&last| Ok(last.clone()))).collect()
    }

    fn is_boot_faster(&self, at: &Rational) -> bool {
        let degree = self.polys[0].degree_y();
        if degree < BOOT_MIN_DEGREE || self.polys.iter().any(|poly| poly.degree_x() > 0) {
            return false;
        }
        let point_bits = bits(at.numer()).max(bits(at.denom()));
        let coefficient_bits = self.polys.iter().map(Poly2::height).max().unwrap_or(0);
        (degree as f64).powi(3) * point_bits as f64 >= BOOT_MIN_ADVANTAGE * coefficient_bits as f64
    }

    fn through_boot(&self, job: &Job, at: &Rational) -> Result<Vec<Poly1>> {
        self.boot.get(job, || Boot::new(job, &self.polys))?.evaluate(job, &self.polys, at)
    }

    /// A positive multiple of each entry's value. At infinity that is the leading coefficient, with its sign there.
    pub fn evaluate(&self, job: &Job, at: &At) -> Result<Vec<Poly1>> {
        if let At::Rational(y) = at
            && self.is_boot_faster(y)
        {
            return self.through_boot(job, y);
        }
        let value = |poly: &Poly2| match at {
            At::Rational(y) => poly.at_y(job, y),
            At::MinusInfinity if poly.degree_y() % 2 == 1 => Ok(-poly.leading().clone()),
            _ => Ok(poly.leading().clone()),
        };
        self.polys.iter().map(value).collect()
    }
}

fn all_subresultants(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Poly2>> {
    if g.degree_y() <= SEGMENTED_MAX_DEGREE {
        let slot = segmented::slot(f, g);
        let terms = bounds::degree(f, g, 0).max(f.degree_x()).max(g.degree_x()) + 1;
        if is_brief(64 * 8 * (slot * terms) as u64) {
            return segmented::by_segmentation(job, f, g, slot);
        }
    }
    subresultants(job, f, g, 0..g.degree_y())
}

/// The modified number of sign variations, of a list from which identically zero entries have been dropped.
///
/// Two zeros between equal signs count twice: there a defective entry and its multiple vanish together.
pub fn modified_variations(signs: &[i32]) -> usize {
    let nonzero: Vec<(usize, i32)> = signs.iter().map(|sign| sign.signum()).enumerate().filter(|s| s.1 != 0).collect();
    let count = |pair: &[(usize, i32)]| match (pair[0].1 == pair[1].1, pair[1].0 - pair[0].0) {
        (false, _) => 1,
        (true, 3) => 2,
        (true, _) => 0,
    };
    nonzero.windows(2).map(count).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random;

    fn variations(job: &Job, sequence: &Sequence, at: &At) -> i64 {
        let values = sequence.evaluate(job, at).unwrap();
        let kept = values.iter().zip(sequence.polys()).filter(|(_, poly)| !poly.is_zero());
        modified_variations(&kept.map(|(value, _)| value.leading().cmp0() as i32).collect::<Vec<_>>()) as i64
    }

    #[test]
    fn both_sequences_give_the_same_cauchy_index() {
        let (job, rng) = (Job::plain(), &mut fastrand::Rng::with_seed(7));
        let mut nonzero = 0;
        for _ in 0..2000 {
            let [f, g] = [9, 8].map(|degree| Poly2::in_y(&random::sparse(rng, degree).at_x(&job, &1.into()).unwrap()));
            let point = Rational::from(rng.i32(-1..=1));
            if f.at_y(&job, &point).unwrap().is_zero() {
                continue;
            }
            let indexes = [Sequence::remainders, Sequence::sturm_habicht].map(|make| {
                let sequence = make(&job, &f, &g).unwrap();
                let middle = variations(&job, &sequence, &At::Rational(point.clone()));
                [At::MinusInfinity, At::PlusInfinity].map(|end| variations(&job, &sequence, &end) - middle)
            });
            // A polynomial part of g / f adds a jump at infinity to the plain sequence alone.
            if g.degree_y() < f.degree_y() {
                assert_eq!(indexes[0], indexes[1]);
                nonzero += usize::from(indexes[0] != [0, 0]);
            }
        }
        assert!(nonzero > 100);
    }

    #[test]
    fn the_quotient_boot_gives_the_plain_values() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(32));
        let mut defective = 0;
        for _ in 0..400 {
            let (f, g) = (random::sparse(rng, 7), random::sparse(rng, 7));
            let at = Rational::from((rng.i32(-9..=9), rng.i32(1..5)));
            for make in [Sequence::remainders, Sequence::sturm_habicht] {
                let sequence = make(job, &f, &g).unwrap();
                let plain: Vec<_> = sequence.polys().iter().map(|poly| poly.at_y(job, &at).unwrap()).collect();
                assert_eq!(sequence.through_boot(job, &at).unwrap(), plain, "{f:?} and {g:?}");
                defective += usize::from(sequence.polys().windows(2).any(|p| p[0].is_zero() && !p[1].is_zero()));
            }
        }
        assert!(defective > 20);
    }

    #[test]
    fn the_quotient_boot_of_a_cubic() {
        let job = Job::plain();
        let [f, g] = [&[1, -3, 0, 1][..], &[-3, 0, 3]].map(|c| Poly2::in_y(&random::univariate(c)));
        let sequence = Sequence::sturm_habicht(&job, &f, &g).unwrap();
        let expected = [&[0, 3][..], &[27, 54], &[-729, 1458], &[81]].map(|c| Poly2::in_y(&random::univariate(c)));
        assert_eq!(sequence.quotient_boot(&job).unwrap(), expected);
        assert_eq!(
            (0..4).map(|i| sequence.principal(i).leading().to_i32_wrapping()).collect::<Vec<_>>(),
            [1, 3, 18, 81]
        );
    }
}

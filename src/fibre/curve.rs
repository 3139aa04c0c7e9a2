//! Curves and pairs of curves, with what has been derived from them for one vertical line and serves the others too.

use std::sync::Arc;

use rug::Integer;

use crate::elim::{
    SquareFree, lack_rational_ordinate, resultant_power, split_content, square_free_factors, subresultants,
};
use crate::job::{Job, Lazy, Memo, Phase, Result};
use crate::number::{Plain, plain_roots};
use crate::poly::{Poly1, Poly2};

/// The kind of roots that a curve has, or that a pair has in common, on every vertical line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Roots {
    Any,
    Simple,
}

/// What tells whether a polynomial of degree k is c_k (y - β)^k on a line.
#[derive(Debug)]
pub struct SingleRoot {
    /// They all vanish exactly where it is: neighbouring coefficients then have the ratios of a binomial expansion.
    pub conditions: Vec<Poly1>,
    /// k c_k y + c_(k-1), which then has the root β.
    pub linear: Arc<Curve>,
}

/// The degrees in y to which two polynomials are cut, and the power of y that then becomes the variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reduction {
    pub degrees: [usize; 2],
    pub stride: usize,
}

/// One polynomial.
#[derive(Debug)]
pub struct Curve {
    pub poly: Arc<Poly2>,
    roots: Roots,
    truncations: Memo<usize, Arc<Curve>>,
    critical: Lazy<Arc<Pair>>,
    partners: Memo<Poly2, Arc<Pair>>,
    single_root: Lazy<SingleRoot>,
    ordinates: Memo<Poly1, Arc<[Plain]>>,
    irrational: Memo<Poly1, bool>,
}

/// Two polynomials.
#[derive(Debug)]
pub struct Pair {
    pub polys: [Arc<Poly2>; 2],
    pub(super) roots: Roots,
    curves: [Lazy<Arc<Curve>>; 2],
    reductions: Memo<Reduction, Arc<Pair>>,
    resultant: Lazy<(Poly1, usize)>,
    /// Entry k has the subresultants from 2^k up to twice that.
    levels: Memo<u32, Arc<[Arc<Curve>]>>,
    ordinates: Lazy<Arc<[Plain]>>,
    irrational: Lazy<bool>,
}

/// The real roots of the resultant of a coprime pair.
fn eliminate(job: &Job, f: &Poly2, g: &Poly2) -> Result<Arc<[Plain]>> {
    let base = resultant_power(job, f, g)?.0;
    assert!(!base.is_zero(), "the two polynomials are coprime");
    Ok(plain_roots(job, &base)?.into())
}

impl Curve {
    pub fn new(poly: impl Into<Arc<Poly2>>) -> Arc<Self> {
        Curve::with(poly.into(), Roots::Any)
    }

    /// The horizontal lines at the height of the roots.
    pub(super) fn lines(heights: &SquareFree) -> Arc<Self> {
        Curve::with(Poly2::in_y(heights).into(), Roots::Simple)
    }

    fn with(poly: Arc<Poly2>, roots: Roots) -> Arc<Self> {
        let (truncations, critical, partners, single_root, ordinates, irrational) = Default::default();
        Arc::new(Curve { poly, roots, truncations, critical, partners, single_root, ordinates, irrational })
    }

    pub(super) fn truncated(self: &Arc<Self>, job: &Job, degree: usize) -> Result<Arc<Curve>> {
        if degree == self.poly.degree_y() {
            return Ok(self.clone());
        }
        self.truncations.get(job, &degree, || Ok(Curve::new(self.poly.truncated(degree))))
    }

    /// The polynomial with its derivative in y.
    pub fn critical(&self, job: &Job) -> Result<&Arc<Pair>> {
        self.critical.get(job, || Ok(Pair::new(self.poly.clone(), self.poly.derivative_y())))
    }

    pub(super) fn pair_with(&self, job: &Job, other: &Poly2) -> Result<Arc<Pair>> {
        self.partners.get(job, other, || Ok(Pair::with([self.poly.clone(), other.clone().into()], self.roots)))
    }

    /// For a polynomial of positive degree in y.
    pub fn single_root(&self, job: &Job) -> Result<&SingleRoot> {
        self.single_root.get(job, || {
            let k = self.poly.degree_y();
            let c = self.poly.rows();
            let times = |poly: &Poly1, factor: usize| poly.scaled(job, &Integer::from(factor));
            let condition = |i: usize| {
                let left = times(&c[k], k * (k - i))?.mul(job, &c[i])?;
                let right = times(&c[k - 1], i + 1)?.mul(job, &c[i + 1])?;
                Ok(left - &right)
            };
            let conditions = (0..k - 1).map(condition).collect::<Result<_>>()?;
            let linear = Curve::new(Poly2::new(vec![c[k - 1].clone(), times(&c[k], k)?]));
            Ok(SingleRoot { conditions, linear })
        })
    }

    /// Whether the ordinates over all roots of `base` are proved irrational.
    pub(super) fn has_irrational_ordinates(&self, job: &Job, base: &Poly1) -> Result<bool> {
        self.irrational.get(job, base, || lack_rational_ordinate(job, [&self.poly, &Poly2::in_x(base.clone())]))
    }

    /// Numbers among which are the ordinates of the curve over each root of `base` where it has finitely many.
    pub(super) fn ordinates(&self, job: &Job, base: &Poly1) -> Result<Arc<[Plain]>> {
        self.ordinates.get(job, base, || {
            let rest = split_content(job, &self.poly)?.1;
            eliminate(job, &rest.transposed(job)?, &Poly2::in_y(base))
        })
    }
}

impl Pair {
    pub fn new(f: impl Into<Arc<Poly2>>, g: impl Into<Arc<Poly2>>) -> Arc<Self> {
        Pair::with([f.into(), g.into()], Roots::Any)
    }

    fn with(polys: [Arc<Poly2>; 2], roots: Roots) -> Arc<Self> {
        let (curves, reductions, resultant, levels, ordinates, irrational) = Default::default();
        Arc::new(Pair { polys, roots, curves, reductions, resultant, levels, ordinates, irrational })
    }

    pub fn curve(&self, job: &Job, which: usize) -> Result<&Arc<Curve>> {
        self.curves[which].get(job, || Ok(Curve::new(self.polys[which].clone())))
    }

    /// A polynomial of which the resultant with respect to y is a power, and the exponent.
    pub fn resultant(&self, job: &Job) -> Result<&(Poly1, usize)> {
        self.resultant.get(job, || resultant_power(job, &self.polys[0], &self.polys[1]))
    }

    /// The square-free factors of that resultant, with their orders in it. The pair is coprime.
    pub fn projection(&self, job: &Job) -> Result<Vec<(SquareFree, u64)>> {
        job.enter(Phase::Projection);
        let (base, exponent) = self.resultant(job)?;
        job.enter(Phase::Isolation);
        Ok(square_free_factors(job, base)?
            .into_iter()
            .map(|(factor, order)| (factor, u64::from(order) * *exponent as u64))
            .collect())
    }

    /// S_j for j >= 1. At the lower degree of the two polynomials, it is the one with that degree.
    pub fn subresultant(&self, job: &Job, j: usize) -> Result<Arc<Curve>> {
        let [p, q] = [0, 1].map(|which| self.polys[which].degree_y());
        if j == p.min(q) {
            return self.curve(job, usize::from(q <= p)).cloned();
        }
        let first = 1 << j.ilog2();
        let make = || {
            let found = subresultants(job, &self.polys[0], &self.polys[1], first..p.min(q).min(2 * first))?;
            Ok(found.into_iter().map(Curve::new).collect())
        };
        Ok(self.levels.get(job, &j.ilog2(), make)?[j - first].clone())
    }

    /// The real roots of the resultant with respect to x, for a coprime pair.
    pub fn ordinates(&self, job: &Job) -> Result<Arc<[Plain]>> {
        let [f, g] = &self.polys;
        self.ordinates.get(job, || eliminate(job, &f.transposed(job)?, &g.transposed(job)?)).cloned()
    }

    /// Whether the ordinates of all solutions are proved irrational.
    pub(super) fn has_irrational_ordinates(&self, job: &Job) -> Result<bool> {
        self.irrational.get(job, || lack_rational_ordinate(job, [&self.polys[0], &self.polys[1]])).copied()
    }

    pub(super) fn reduced(&self, job: &Job, reduction: Reduction) -> Result<Arc<Pair>> {
        let reduce = |which: usize| self.polys[which].truncated(reduction.degrees[which]).deflated(1, reduction.stride);
        self.reductions.get(job, &reduction, || Ok(Pair::new(reduce(0), reduce(1))))
    }
}

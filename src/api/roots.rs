//! Real roots in one variable, and on a vertical line.

use std::ops::Deref;

use super::real::refine;
use super::{Context, Poly, Real, Solution, System, Variable};
use crate::job::{Error, Result};
use crate::{number, solve};

/// A real root.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Root {
    /// The number.
    pub value: Real,
    /// Its multiplicity, if it is the root of a polynomial or of a rational function. [`Poly::fibre_roots`] gives none.
    pub multiplicity: Option<u32>,
}

/// Distinct real roots in increasing order. Use it as a slice.
#[derive(Clone, Debug)]
pub struct Roots {
    roots: Vec<Root>,
    /// The polynomial in one variable whose roots these are, if there is one.
    of: Option<Poly>,
}

impl Deref for Roots {
    type Target = [Root];

    fn deref(&self) -> &[Root] {
        &self.roots
    }
}

impl Roots {
    /// The signs of a polynomial in one variable at all the roots at once.
    pub fn signs(&self, cx: &Context, poly: &Poly) -> Result<Vec<i32>> {
        cx.run(|job| {
            let poly = poly.univariate(job)?;
            match &self.of {
                Some(of) => number::signs_at_roots(job, &poly, &*of.univariate(job)?),
                None => self.iter().map(|root| number::sign_at(job, &poly, &root.value.0)).collect(),
            }
        })
    }

    /// Narrows all the roots across cores, so that reading them at this precision is quick.
    pub fn refine(&self, cx: &Context, bits: u32) -> Result<()> {
        cx.run(|job| refine(job, self.iter().map(|root| &root.value), bits))
    }
}

impl System {
    /// The solutions of a system in one variable, either of the two. Fails if it has both, or if they hold an interval.
    pub fn roots(&self, cx: &Context) -> Result<Roots> {
        cx.as_one_call(|cx| match cx.run(|job| self.lone_polynomial(job))? {
            Some(poly) => poly.roots(cx),
            None => self.roots_of_formula(cx),
        })
    }

    fn roots_of_formula(&self, cx: &Context) -> Result<Roots> {
        let names = self.plane()?;
        if self.has(0) && self.has(1) {
            let [x, y] = [&names[0], &names[1]];
            return Err(Error::invalid(format!("roots are in one variable, but {x} and {y} both appear; use `solve`")));
        }
        let variable = self.root_variable();
        let root = |Solution { x, y, multiplicity, .. }: &Solution| Root {
            value: if variable == Variable::X { x } else { y }.clone(),
            multiplicity: *multiplicity,
        };
        let points = cx.run(|job| self.points_on_axis(job, variable as usize))?;
        Ok(Roots { roots: points.iter().map(root).collect(), of: None })
    }
}

impl Poly {
    /// The real roots of a polynomial in one variable, either of the two. Fails for zero, or if it has both.
    pub fn roots(&self, cx: &Context) -> Result<Roots> {
        let found = cx.run(|job| number::roots(job, &*self.univariate(job)?))?;
        let root = |(value, multiplicity)| Root { value: Real(value), multiplicity: Some(multiplicity) };
        Ok(Roots { roots: found.into_iter().map(root).collect(), of: Some(self.clone()) })
    }

    /// The number of distinct real y with `self(x, y) = 0` and `above < y < below`. A missing bound is infinite.
    /// Fails if `self(x, y)` is zero for every y.
    pub fn fibre_count(&self, cx: &Context, x: &Real, above: Option<&Real>, below: Option<&Real>) -> Result<usize> {
        let (above, below) = (above.map(|bound| &bound.0), below.map(|bound| &bound.0));
        cx.run(|job| solve::count_in_fibre(job, self.integral(), &x.0, above, below))
    }

    /// The roots that [`Poly::fibre_count`] counts.
    pub fn fibre_roots(&self, cx: &Context, x: &Real, above: Option<&Real>, below: Option<&Real>) -> Result<Roots> {
        cx.run(|job| {
            let mut roots = Vec::new();
            for y in solve::roots_in_fibre(job, self.integral(), &x.0)? {
                if y.is_between(job, above.map(|bound| &bound.0), below.map(|bound| &bound.0))? {
                    roots.push(Root { value: Real(y), multiplicity: None });
                }
            }
            Ok(Roots { roots, of: None })
        })
    }
}

//! Polynomials without the last variable, over whose cells some polynomials with it keep their signs on each layer.
//! `docs/proofs.md` has the three theorems, under "A third variable".

use super::chains::Chains;
use crate::elim::coprime_basis;
use crate::job::{Job, Result};
use crate::poly::PolyN;

/// Over which cells the projection must serve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Those on which none of its polynomials vanishes.
    OpenCells,
    AllCells,
}

pub struct Projector<'a> {
    pub chains: &'a Chains,
    pub main: usize,
    pub reach: Reach,
}

impl Projector<'_> {
    fn shadow(&self, job: &Job, f: &PolyN, g: &PolyN) -> Result<PolyN> {
        Ok(self.chains.of(f, g, self.main).shadow(job)?.poly.clone())
    }

    /// The coefficients from the top down, until they vanish together only in codimension 2, and the discriminant.
    fn of_one(&self, job: &Job, poly: &PolyN) -> Result<Vec<PolyN>> {
        let mut found = Vec::new();
        let mut common = PolyN::default();
        for coefficient in poly.coefficients(job, self.main)?.into_iter().rev().filter(|c| !c.is_zero()) {
            common = common.gcd(job, &coefficient)?;
            found.push(coefficient);
            if self.reach == Reach::OpenCells || common.is_constant() {
                break;
            }
        }
        if poly.degree(self.main) > 1 {
            found.push(self.shadow(job, poly, &poly.derivative(job, self.main)?)?);
        }
        Ok(found)
    }

    /// McCallum's projection of some nonzero polynomials. Given an equation among them, it serves only the layers on which
    /// that holds, and takes only the resultants with its factors.
    pub fn general(&self, job: &Job, polys: &[PolyN], equation: Option<&PolyN>) -> Result<Vec<PolyN>> {
        let mut found = Vec::new();
        let mut primitive = Vec::new();
        let mut equation = equation.filter(|poly| poly.degree(self.main) > 0);
        for poly in polys {
            let (content, rest) = poly.split_content(job, self.main)?;
            // Where an equation's content vanishes, the equation says nothing.
            equation = equation.filter(|&own| own != poly || content.is_constant() || self.reach == Reach::OpenCells);
            found.push(content);
            primitive.push(rest);
        }
        let basis = coprime_basis(job, primitive)?;
        let is_guide =
            |factor: &PolyN| equation.map_or(Ok(true), |poly| poly.divide(job, factor).map(|rest| rest.is_some()));
        let guides = basis.iter().map(is_guide).collect::<Result<Vec<bool>>>()?;
        job.expect_steps(basis.len());
        for (i, factor) in basis.iter().enumerate() {
            job.step()?;
            if guides[i] {
                found.extend(self.of_one(job, factor)?);
            }
            for (_, other) in basis[..i].iter().enumerate().filter(|&(j, _)| guides[i] || guides[j]) {
                found.push(self.shadow(job, factor, other)?);
            }
            job.reserve(found.iter().map(PolyN::bytes).sum(), "the projection")?;
        }
        Ok(found)
    }

    /// The projection along two equations that meet transversally, but for a set of codimension 2. It is their resultant, which
    /// comes first, and polynomials that are coprime to it. None if they do not.
    pub fn along(&self, job: &Job, [f, g]: [&PolyN; 2], polys: &[PolyN]) -> Result<Option<Vec<PolyN>>> {
        let chain = self.chains.of(f, g, self.main);
        let shadow = chain.shadow(job)?;
        if !shadow.is_simple {
            return Ok(None);
        }
        let is_apart = |poly: &PolyN| Result::<_>::Ok(!poly.is_zero() && poly.gcd(job, &shadow.poly)?.is_constant());
        let mut found = vec![shadow.poly.clone()];
        // Each polynomial needs its resultant with one of the two, and the leading coefficient of one keeps the height finite.
        let mut add = |choices: &dyn Fn(&PolyN) -> Result<PolyN>| {
            for equation in [f, g] {
                let choice = choices(equation)?;
                if is_apart(&choice)? {
                    found.push(choice);
                    return Ok(true);
                }
            }
            Result::<_>::Ok(false)
        };
        if !add(&|equation| Ok(equation.coefficients(job, self.main)?.pop().expect("it has the main variable")))? {
            return Ok(None);
        }
        let (flat, steep): (Vec<_>, Vec<_>) = polys.iter().partition(|poly| poly.degree(self.main) == 0);
        for poly in steep.into_iter().filter(|&poly| poly != f && poly != g) {
            if !add(&|equation| self.shadow(job, equation, poly))? {
                return Ok(None);
            }
        }
        found.extend(flat.into_iter().cloned());
        Ok(Some(found))
    }
}

//! Hensel's lifting of a factorization from a prime to a power of it, doubling the exponent at each step.

use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::arith::modpoly::{ModPoly, Ring};
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// Polynomials modulo an integer, with the coefficients of least size.
pub struct Modulo<'a> {
    pub job: &'a Job<'a>,
    pub modulus: Integer,
}

impl Modulo<'_> {
    pub fn residue(&self, n: &Integer) -> Integer {
        n.div_rem_round_ref(&self.modulus).complete().1
    }

    pub fn reduce(&self, a: &Poly1) -> Result<Poly1> {
        let residues = a.coefficients().iter().map(|c| self.job.poll().map(|()| self.residue(c)));
        Ok(Poly1::new(residues.collect::<Result<_>>()?))
    }

    pub fn mul(&self, a: &Poly1, b: &Poly1) -> Result<Poly1> {
        self.reduce(&a.mul(self.job, b)?)
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, a: Poly1, divisor: &Poly1) -> Result<(Poly1, Poly1)> {
        let lower = &divisor.coefficients()[..divisor.degree()];
        let mut rest = a.into_coefficients();
        let mut quotient = vec![Integer::new(); rest.len().saturating_sub(lower.len())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            self.job.poll()?;
            *digit = self.residue(&rest.pop().unwrap_or_default());
            rest[shift..].iter_mut().zip(lower).for_each(|(target, c)| *target -= &*digit * c);
        }
        Ok((Poly1::new(quotient), self.reduce(&Poly1::new(rest))?))
    }
}

/// Monic g and h with f = g h, and s and t with s g + t h = 1.
struct Split {
    g: Poly1,
    h: Poly1,
    s: Poly1,
    t: Poly1,
}

/// From one modulus to a multiple that divides its square.
#[derive(Clone, Copy)]
struct Step<'a> {
    from: &'a Modulo<'a>,
    to: &'a Modulo<'a>,
}

impl Split {
    /// The corrections of the degrees of g and h that make up for an error e: e t modulo g, and e s modulo h. The old modulus
    /// divides the error, so the rest of it matters only modulo that.
    fn corrections(&self, Step { from, to }: Step, error: Poly1) -> Result<(Poly1, Poly1)> {
        let rest = to.reduce(&error)?.reduced(to.job, &from.modulus)?;
        let share = |cofactor: &Poly1, factor: &Poly1| {
            let factor = from.reduce(factor)?;
            let reduced = from.div_rem(rest.clone(), &factor)?.1;
            from.div_rem(reduced.mul(from.job, cofactor)?, &factor)?.1.scaled(from.job, &from.modulus)
        };
        Ok((share(&self.t, &self.g)?, share(&self.s, &self.h)?))
    }

    fn lift_factors(&mut self, step: Step, f: &Poly1) -> Result<()> {
        let (to_g, to_h) = self.corrections(step, f.clone() - &self.g.mul(step.to.job, &self.h)?)?;
        self.g = step.to.reduce(&(to_g + &self.g))?;
        self.h = step.to.reduce(&(to_h + &self.h))?;
        Ok(())
    }

    fn lift_cofactors(&mut self, step: Step) -> Result<()> {
        let unit = self.s.mul(step.to.job, &self.g)? + &self.t.mul(step.to.job, &self.h)?;
        let (to_t, to_s) = self.corrections(step, Poly1::constant(1) - &unit)?;
        self.s = step.to.reduce(&(to_s + &self.s))?;
        self.t = step.to.reduce(&(to_t + &self.t))?;
        Ok(())
    }
}

/// Appends the lifts of the factors of a monic f. The first of the rings is the field, and the last is the goal.
fn lift_all(field: Ring, rings: &[Modulo], f: Poly1, factors: &[ModPoly], lifted: &mut Vec<Poly1>) -> Result<()> {
    if factors.len() == 1 {
        lifted.push(f);
        return Ok(());
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let product = |factors: &[ModPoly]| factors.iter().try_fold(vec![1.0], |all, factor| field.mul(&all, factor));
    let integral = |a: &[f64]| Poly1::new(field.residues(a, a.len()).map(Integer::from).collect());
    let inverse = |a: &[f64], modulus: &[f64]| {
        let found = field.inverse(&field.rem(a.to_vec(), modulus)?, modulus)?;
        Result::<_>::Ok(integral(&found.expect("the factors are coprime")))
    };
    let g = product(left)?;
    let h = product(right)?;
    let mut split = Split { s: inverse(&g, &h)?, t: inverse(&h, &g)?, g: integral(&g), h: integral(&h) };
    for (index, pair) in rings.windows(2).enumerate() {
        let step = Step { from: &pair[0], to: &pair[1] };
        split.lift_factors(step, &f)?;
        if index + 2 < rings.len() {
            split.lift_cofactors(step)?;
        }
    }
    lift_all(field, rings, split.g, left, lifted)?;
    lift_all(field, rings, split.h, right, lifted)
}

/// The monic factors of f modulo the prime to a power of 2 or more, from those modulo the prime.
pub fn lift<'a>(
    job: &'a Job<'a>,
    field: Ring,
    f: &Poly1,
    factors: &[ModPoly],
    exponent: u32,
) -> Result<(Modulo<'a>, Vec<Poly1>)> {
    job.reserve(f.degree() as f64 * f64::from(exponent) * 6.0 * 16.0, "factoring")?;
    let exponents = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2)));
    let mut rings: Vec<Modulo> =
        exponents.map(|e| Modulo { job, modulus: Integer::from(field.prime.p).pow(e) }).collect();
    rings.reverse();
    let goal = &rings[rings.len() - 1];
    let inverse = f.leading().clone().invert(&goal.modulus).expect("the prime keeps the degree");
    let monic = goal.reduce(&f.scaled(job, &inverse)?)?;
    let mut lifted = Vec::with_capacity(factors.len());
    lift_all(field, &rings, monic, factors, &mut lifted)?;
    Ok((rings.pop().expect("there is a goal"), lifted))
}

//! Systems whose polynomials have factors. Multiplicities add over those, so each pair of them is solved alone.

use std::sync::Arc;

use super::auto::solve_whole;
use super::multiplicity::settle;
use super::subdivision::{Window, subdivide};
use crate::elim::{evident_factors, square_free_factors2};
use crate::job::{Job, Pile, Result, cost};
use crate::number::{Multiplicity, Solution, sort_by};
use crate::poly::Poly2;

/// Below this degree, looking for factors would add more to the usual case than it could save.
const FACTORING_MIN_DEGREE: usize = 6;
/// With fewer pairs than this, each spreads its own work over the cores.
const PARALLEL_MIN_PAIRS: usize = 6;

/// A factor with its exponent.
type Power = (Arc<Poly2>, u64);

/// Two coprime polynomials, whose multiplicities count `weight` times.
struct Part {
    polys: [Arc<Poly2>; 2],
    weight: u64,
}

fn powers(job: &Job, poly: &Poly2) -> Result<Vec<Power>> {
    let mut powers = Vec::new();
    for (square_free, exponent) in square_free_factors2(job, poly)? {
        powers.extend(evident_factors(job, square_free)?.into_iter().map(|factor| (factor.into(), exponent.into())));
    }
    Ok(powers)
}

/// The parts of a square-free product and a derivative of it, if `other` is one. On a factor, that is the factor's own
/// derivative times all other factors.
fn critical_parts(job: &Job, whole: &Poly2, factors: &[Power], other: &Poly2) -> Result<Option<Vec<Part>>> {
    if factors.len() == 1 || other.total_degree() >= whole.total_degree() {
        return Ok(None);
    }
    let other = other.clone().normalized(job)?;
    for derivative in [Poly2::derivative_y, Poly2::derivative_x] {
        let of_whole = derivative(whole);
        if of_whole.is_zero() || of_whole.normalized(job)? != other {
            continue;
        }
        // The whole is coprime to its derivative, so every exponent is 1.
        let mut parts = Vec::new();
        for (index, (factor, _)) in factors.iter().enumerate() {
            parts.push(Part { polys: [factor.clone(), derivative(factor).into()], weight: 1 });
            parts.extend(
                factors[..index]
                    .iter()
                    .map(|(earlier, _)| Part { polys: [earlier.clone(), factor.clone()], weight: 2 }),
            );
        }
        parts.retain(|part| !part.polys[1].is_constant());
        return Ok(Some(parts));
    }
    Ok(None)
}

fn parts(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Part>> {
    let (f, g) = if f.total_degree() >= g.total_degree() { (f, g) } else { (g, f) };
    let f_powers = powers(job, f)?;
    if let Some(parts) = critical_parts(job, f, &f_powers, g)? {
        return Ok(parts);
    }
    let g_powers = powers(job, g)?;
    let part = |(f, m): &Power, (g, n): &Power| Part { polys: [f.clone(), g.clone()], weight: m * n };
    Ok(f_powers.iter().flat_map(|f| g_powers.iter().map(move |g| part(f, g))).collect())
}

impl Part {
    /// The solutions, each with its share of the multiplicity.
    fn solve(&self, job: &Job) -> Result<Vec<(u64, Solution)>> {
        let [f, g] = &self.polys;
        let mut found = subdivide(job, f, g, &Window::default())?.map_or_else(|| solve_whole(job, f, g), Ok)?;
        settle(job, f, g, &mut found)?;
        let share = |solution: &Solution| self.weight * solution.multiplicity.known().expect("it is settled");
        Ok(found.into_iter().map(|solution| (share(&solution), solution)).collect())
    }
}

/// The default solver, for two coprime polynomials that are not constant.
pub fn solve(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    if f.total_degree().max(g.total_degree()) < FACTORING_MIN_DEGREE {
        return solve_whole(job, f, g);
    }
    let parts = parts(job, f, g)?;
    if let [Part { weight: 1, .. }] = parts[..] {
        return solve_whole(job, f, g);
    }
    let products = parts.iter().map(|part| part.polys[0].size() as f64 * part.polys[1].size() as f64).sum::<f64>();
    let nanos = if parts.len() < PARALLEL_MIN_PAIRS {
        cost::ON_ONE_THREAD
    } else {
        cost::pairs_of_factors(products) / parts.len() as f64
    };
    let held = Pile::new("the solutions");
    let of_parts = job.map(parts.len(), nanos, |job, i| {
        let found = parts[i].solve(job)?;
        held.add(job, Solution::BYTES * found.len() as f64)?;
        Ok(found)
    })?;
    let weighted = of_parts.into_iter().flatten().collect();
    let mut sums: Vec<(u64, Solution)> = Vec::new();
    for (share, solution) in sort_by(weighted, |a: &(u64, Solution), b| a.1.compare(job, &b.1))? {
        match sums.last_mut() {
            Some((sum, last)) if last.compare(job, &solution)?.is_eq() => *sum += share,
            _ => sums.push((share, solution)),
        }
    }
    Ok(sums
        .into_iter()
        .map(|(sum, solution)| Solution { multiplicity: Multiplicity::Known(sum), ..solution })
        .collect())
}

//! Many systems at once.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::real::check_bits;
use super::{Context, Solutions, System};
use crate::expression::Operation;
use crate::job::{ErrorKind, Job, Result, cost, shield};
use crate::poly::Poly2;

/// What any outcome holds, and what each point adds besides its digits. Measured on systems of degree 1 to 30, as are
/// the factors in `bytes`.
const OUTCOME_BYTES: f64 = 256.0;
const POINT_BYTES: f64 = 1400.0;
/// The budget is looked at each time that the outcomes have grown by this much.
const CHECK_BYTES: u64 = 1 << 20;

/// The polynomials of a system whose relations are sums of monomials, as those of a batch mostly are.
fn leaves(system: &System) -> impl Iterator<Item = &Poly2> {
    let whole = system.formula().condition();
    let relations = if system.formula().as_relation().is_some() { std::slice::from_ref(whole) } else { whole.parts() };
    relations.iter().filter_map(|relation| match relation.parts().first()?.operation() {
        Operation::Polynomial(poly) => Some(&**poly.numerator()),
        _ => None,
    })
}

fn degree(system: &System) -> f64 {
    leaves(system).map(Poly2::total_degree).max().unwrap_or(0) as f64
}

/// About what an outcome holds. Points keep their system and its resultant alive.
fn bytes(system: &System, points: usize, bits: u32) -> f64 {
    let size: usize = leaves(system).map(Poly2::size).sum();
    let shared = if points == 0 { 0.0 } else { 14.0 * (size as f64).powf(1.5) };
    OUTCOME_BYTES + shared + points as f64 * (POINT_BYTES + 0.8 * f64::from(bits))
}

/// Solves many systems across cores, each with its own outcome and the whole time limit to itself.
/// Unless `bits` is zero, their solutions are narrowed to that precision there too.
///
/// The whole call fails if it is cancelled, or if the outcomes together outgrow the memory budget.
pub fn solve_batch(cx: &Context, systems: &[&System], bits: u32) -> Result<Vec<Result<Solutions>>> {
    let solve = |job: &Job, system: &System| {
        let solutions = system.outcome(job, false)?;
        if bits > 0 {
            solutions.narrow(job, bits)?;
        }
        Ok(solutions)
    };
    let mut slots: Vec<OnceLock<Result<Solutions>>> = Vec::new();
    let ended = cx.run_untimed(|job, options| {
        check_bits(job, bits)?;
        while cx.release_some() {
            job.poll()?;
        }
        job.reserve(systems.len() as f64 * OUTCOME_BYTES, "the batch")?;
        slots.resize_with(systems.len(), OnceLock::new);
        let mean = systems.iter().map(|system| cost::system(degree(system))).sum::<f64>() / systems.len().max(1) as f64;
        let held = AtomicU64::new(0);
        job.map(systems.len(), mean, |job, i| {
            let outcome = slots[i].get_or_init(|| shield(|| solve(&job.restarted(options), systems[i])));
            let more = bytes(systems[i], outcome.as_ref().map_or(0, |points| points.len()), bits) as u64;
            let before = held.fetch_add(more, Relaxed);
            let due = (before + more) / CHECK_BYTES > before / CHECK_BYTES;
            if due { job.keep((before + more) as f64, "the batch's outcomes") } else { Ok(()) }
        })
    });
    let outcomes = slots.into_iter().filter_map(OnceLock::into_inner);
    match ended {
        Ok(_) => Ok(outcomes.collect()),
        Err(error) if error.kind() == ErrorKind::Cancelled => {
            cx.release_later(outcomes.flatten());
            Err(error)
        }
        Err(error) => Err(error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cancelled_batch_leaves_its_outcomes_to_later_calls() {
        let mut cx = Context::new();
        cx.set_threads(2);
        let (system, monitor) = (System::parse(&cx, "x^2 + y^2 = 5, x*y = 1").unwrap(), cx.monitor());
        let error = std::thread::scope(|scope| {
            scope.spawn(|| {
                while monitor.progress().done < 2000 {
                    std::thread::yield_now();
                }
                monitor.cancel();
            });
            solve_batch(&cx, &vec![&system; 500_000], 0).unwrap_err()
        });
        assert_eq!(error.kind(), ErrorKind::Cancelled);
        assert!(cx.release_some());
        assert_eq!(solve_batch(&cx, &[&system], 0).unwrap()[0].as_ref().unwrap().len(), 4);
        assert!(!cx.release_some());
    }
}

//! The outline of a curve whose critical points subdivision finds, without a discriminant. It is smooth, apart from points
//! with short rational coordinates.
//!
//! Its lines are only those with a real critical point. Two complex branches may meet elsewhere, which no real one feels.

use std::sync::Arc;

use super::outline::{Causes, Line, Outline, Strip};
use crate::fibre::{Curve, Knowledge};
use crate::job::{Job, Phase, Result, cost};
use crate::number::{Solution, simplest_between, sorted_roots};
use crate::poly::Poly2;
use crate::solve::{Window, subdivide};

/// Below this degree in y, the discriminant measures no slower.
const MIN_DEGREE: usize = 8;
/// Critical points whose abscissas agree to this many bits are left to the discriminant.
const APART_BITS: u64 = 64;

/// The critical points in order, if each has a line of its own. Each is a simple vertical tangent, or is rational.
fn turns(job: &Job, poly: &Arc<Poly2>) -> Result<Option<Vec<Solution>>> {
    let Some(found) = subdivide(job, poly, &Arc::new(poly.derivative_y()), &Window::default())? else {
        return Ok(None);
    };
    let enclosed = |turn: Solution| Ok((turn.x.bounds(job, APART_BITS)?, turn));
    let mut turns = found.into_iter().map(enclosed).collect::<Result<Vec<_>>>()?;
    turns.sort_by(|a, b| a.0.lo.cmp(&b.0.lo));
    let are_apart = turns.windows(2).all(|pair| pair[0].0.hi < pair[1].0.lo);
    Ok(are_apart.then(|| turns.into_iter().map(|(_, turn)| turn).collect()))
}

/// For a square-free curve without vertical lines. None where that way is not open, or is not worth trying.
pub fn outline_of_smooth(job: &Job, poly: &Arc<Poly2>) -> Result<Option<Outline>> {
    // The critical points of a curve that is even in y come in pairs.
    let has_asymptotes = poly.leading().degree() > 0;
    if poly.degree_y() < MIN_DEGREE || has_asymptotes || Poly2::strides(&[poly]).1 > 1 {
        return Ok(None);
    }
    let Some(turns) = turns(job, poly)? else { return Ok(None) };
    job.enter(Phase::Matching);
    let nanos = cost::line_of_smooth(poly.size() as f64);
    let strip = |job: &Job, index: usize| {
        let [left, right] = [turns[..index].last(), turns.get(index)].map(|turn| turn.map(|turn| &turn.x));
        let x = simplest_between(job, left, right)?;
        let branches = sorted_roots(job, &poly.at_x(job, &x)?)?.into_iter().map(|(y, _)| y).collect();
        Ok(Strip { x, branches })
    };
    let strips = job.map(turns.len() + 1, cost::strip(nanos), strip)?;
    let curve = Curve::new(poly.clone());
    let line = |job: &Job, index: usize| {
        let Solution { x, y, multiplicity } = &turns[index];
        // The Jacobian is f_x f_yy, so a simple solution is smooth, as it is over a simple root of the discriminant.
        let causes = Causes { order: multiplicity.known().expect("subdivision finds it"), is_vertical: false };
        let column = match causes.order {
            1 => curve.column_at_turn(job, x, y)?,
            _ => curve.column(job, x, Knowledge::RootOfResultant)?.expect("the degree is kept"),
        };
        Line::with_column(job, poly, x.clone(), causes, column, &strips[index..])
    };
    let lines = job.map(turns.len(), nanos, line)?;
    Ok(Some(Outline { curve, strips, lines }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Number;
    use crate::poly::random::{self, from_terms, product};

    #[test]
    fn it_is_the_outline_from_the_discriminant() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(50));
        let mut compared = [0; 3];
        for round in 0..15 {
            let poly = match round % 3 {
                // A vertical tangent at (1, 0), and one on the line x^2 = 2, where the curve also crosses the axis.
                0 => {
                    product(&[&from_terms(&[(1, 0, 1), (0, 0, -1)]), &random::dense(rng, 9, 9)])
                        + &from_terms(&[(0, 10, 301), (0, 2, 200)])
                }
                1 => {
                    let touching = from_terms(&[(0, 1, 1), (1, 0, -1)]);
                    let rest = random::dense(rng, 7, 9) + &from_terms(&[(0, 7, 1000)]);
                    let on_line = product(&[&touching, &touching, &from_terms(&[(0, 1, 1)]), &rest]);
                    product(&[&from_terms(&[(2, 0, 1), (0, 0, -2)]), &random::dense(rng, 8, 9)]) + &on_line
                }
                _ => random::dense(rng, 11, 9),
            };
            let poly = Arc::new(poly.normalized(job).unwrap());
            let Some(fast) = outline_of_smooth(job, &poly).unwrap() else { continue };
            let summary = |outline: Outline| {
                let cells = |numbers: &[Number]| numbers.iter().map(|y| y.cell(job, 150).unwrap()).collect::<Vec<_>>();
                let line = |line: Line| {
                    (cells(&[line.x]), cells(&line.column.points), line.column.multiple, line.left, line.right)
                };
                outline.lines.into_iter().map(line).collect::<Vec<_>>()
            };
            let slow = Outline::new(job, poly.clone(), &random::univariate(&[1])).unwrap();
            assert_eq!(summary(fast), summary(slow), "{poly:?}");
            compared[round % 3] += 1;
        }
        assert!(compared.iter().all(|&count| count >= 3), "{compared:?}");
    }
}

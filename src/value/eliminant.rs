//! An integer polynomial for the height of a surface over a point of the plane.

use crate::elim::{gcd, resultant, split_content};
use crate::job::{Job, Result};
use crate::number::{Number, Point};
use crate::poly::{Poly1, Poly2, PolyN};
use crate::solve::sign_at_point;

/// The index of the variable that is the height.
pub const HEIGHT: usize = 2;

/// The graph over x of a surface's heights along a curve: a polynomial H(x, z), with z in the place of y. It vanishes at each
/// point, and each limit of points, that lies over a branch of the curve which is not vertical. It holds no vertical line. The
/// surface has no factor in x and y alone.
pub fn graph_along(job: &Job, surface: &PolyN, curve: &Poly2) -> Result<Poly2> {
    let graph = PolyN::from(curve.clone()).resultant_base(job, surface, 1)?.exchanged(job, 1, HEIGHT)?;
    Ok(split_content(job, graph.as_poly().expect("y is eliminated"))?.1)
}

/// It also has the heights over all other points of a curve through this one, over all conjugates of x.
fn eliminant_over(job: &Job, surface: &PolyN, x: &Number, y: &Number, mut curves: Vec<Poly2>) -> Result<Poly1> {
    curves.sort_by_key(Poly2::degree_y);
    let mut host = None;
    for poly in curves {
        let (verticals, curve) = split_content(job, &poly)?;
        if host.is_none() && (verticals.degree() == 0 || sign_at_point(job, &curve, x, y)? == 0) {
            host = Some(curve);
        }
    }
    let host = host.map_or_else(|| y.definition(job, 0).map(|(poly, ..)| Poly2::in_y(&poly)), Ok)?;
    let graph = graph_along(job, surface, &host)?.transposed(job)?;
    resultant(job, &graph, &Poly2::in_y(&x.definition(job, 0)?.0))
}

/// A nonzero polynomial that has among its roots the heights of a surface over a point, where those are finitely many.
pub fn eliminant(job: &Job, surface: &PolyN, x: &Number, y: &Number) -> Result<Poly1> {
    let surface = surface.split_content(job, HEIGHT)?.1;
    if surface.degree(1) == 0 {
        return eliminant_over(job, &surface, x, &Number::zero(), Vec::new());
    }
    let mirrored = surface.exchanged(job, 0, 1)?;
    if surface.degree(0) == 0 {
        return eliminant_over(job, &mirrored, y, &Number::zero(), Vec::new());
    }
    let curves = Point::new(x, y).curves(job)?;
    let transposed = curves.iter().map(|curve| curve.transposed(job)).collect::<Result<Vec<_>>>()?;
    let all = eliminant_over(job, &surface, x, y, curves)?;
    if transposed.is_empty() {
        return Ok(all);
    }
    // The other projection brings in other points, so the two share little but the conjugates.
    gcd(job, &all, &eliminant_over(job, &mirrored, y, x, transposed)?)
}

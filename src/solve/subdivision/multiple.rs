//! A multiple solution at a rational point: its multiplicity, and a box that holds no other solution. A box too
//! small for cells is replaced by a larger one, which gets a search of its own.
//!
//! Both come from the multiples of f and g around the point, cut off at a low order. `docs/proofs.md` has the argument, under
//! "Multiple solutions".

use rug::{Integer, Rational};

use super::chart::{Cell, Chart};
use super::frame::in_chart;
use super::guess::ShortPoint;
use crate::arith::integer::bits;
use crate::arith::{Float, Mag, two_to};
use crate::job::{Job, Result, cost};
use crate::poly::Poly2;

/// Around a solution that needs a higher order, the cells would take more than any budget.
const MAX_ORDER: usize = 6;
/// `Cell::holds` allows for the rounding of coordinates up to this size.
const MAX_CENTRE: f64 = 2.0;

/// The logarithm of the least radius that is proved. It bounds how often a search zooms in.
const MIN_RADIUS_LOG: i64 = -200;
/// Cells get inside a box with 2 to this power as its radius before rounding hides a double solution.
const REACHED_LOG: i64 = -22;
/// A smaller box is found by a search of its own, within 2 to this power. At a chart's origin no terms cancel, so there the
/// radius is `REACHED_LOG`.
const ZOOM_LOG: i64 = -16;

/// A multiple solution, with a box of one chart around it.
#[derive(Clone, Debug)]
pub struct Multiple {
    pub point: ShortPoint,
    pub multiplicity: u64,
    /// What the proof measures, roughly.
    pub nanos: u64,
    around: Cell,
    /// None if the box holds no other solution.
    pub zoom: Option<Zoom>,
}

/// A box of the plane whose solutions are still to be found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zoom {
    pub centre: [Rational; 2],
    /// Its half widths are 2 to these powers.
    pub radius_logs: [i64; 2],
}

impl Zoom {
    /// One that holds a box of a chart. None if that meets infinity.
    fn holding(around: &Cell, shifts: [i64; 2], centre: [Rational; 2]) -> Option<Zoom> {
        if around.chart != Chart::Z && around.centre[0].abs() <= 2.0 * around.radius[0] {
            return None;
        }
        let exact = |value: f64| Rational::from_f64(value).expect("it is finite");
        let mut radius_logs = [i64::MIN; 2];
        // X / Z and Y / Z are monotone along each axis, so they are extreme at corners.
        for sides in [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]] {
            let corner = [0, 1].map(|axis| exact(around.centre[axis]) + exact(sides[axis] * around.radius[axis]));
            let homogeneous = around.chart.homogeneous(corner, Rational::from(1));
            for axis in 0..2 {
                let coordinate = (homogeneous[axis].clone() / &homogeneous[2]) << shifts[axis] as isize;
                let offset = coordinate - &centre[axis];
                if !offset.is_zero() {
                    let offset_log = bits(offset.numer()) as i64 - bits(offset.denom()) as i64 + 1;
                    radius_logs[axis] = radius_logs[axis].max(offset_log);
                }
            }
        }
        Some(Zoom { centre, radius_logs })
    }
}

/// The exponents of s and t, by rising total degree.
fn monomials(max_degree: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..=max_degree).flat_map(|degree| (0..=degree).map(move |j| [degree - j, j]))
}

/// A monomial times one of the two polynomials.
struct Product {
    which: usize,
    monomial: [usize; 2],
}

/// Combinations of the products that have terms up to an order.
struct Combinations {
    order: usize,
    products: Vec<Product>,
    /// Each has its coefficient of every monomial up to the order, and then its factor of every product.
    rows: Vec<Vec<Integer>>,
    /// How many monomials that is.
    columns: usize,
}

impl Combinations {
    /// The products themselves.
    fn new(polys: &[Poly2; 2], order: usize) -> Self {
        let mut products = Vec::new();
        for (which, poly) in polys.iter().enumerate() {
            let is_term = |&[i, j]: &[usize; 2]| !poly.row(j).coefficient(i).is_zero();
            if let Some([i, j]) = monomials(order).find(is_term) {
                products.extend(monomials(order - i - j).map(|monomial| Product { which, monomial }));
            }
        }
        let row = |(index, &Product { which, monomial: [k, l] }): (usize, &Product)| {
            let coefficient = |[i, j]: [usize; 2]| {
                if i >= k && j >= l { polys[which].row(j - l).coefficient(i - k).clone() } else { Integer::new() }
            };
            let factors = (0..products.len()).map(|other| Integer::from(other == index));
            monomials(order).map(coefficient).chain(factors).collect()
        };
        let rows = products.iter().enumerate().map(row).collect();
        Combinations { order, products, rows, columns: monomials(order).count() }
    }

    /// Bareiss's elimination, from the lowest degree up. Gives the rank if each monomial of the highest degree has a pivot.
    /// The rows of those are the last before the rank, and have no other monomial.
    fn eliminate(&mut self, job: &Job) -> Result<Option<usize>> {
        let first_highest = self.columns - (self.order + 1);
        let mut divisor = Integer::from(1);
        let mut rank = 0;
        for column in 0..self.columns {
            let Some(found) = (rank..self.rows.len()).find(|&row| !self.rows[row][column].is_zero()) else {
                if column >= first_highest {
                    return Ok(None);
                }
                continue;
            };
            self.rows.swap(rank, found);
            let pivot_row = std::mem::take(&mut self.rows[rank]);
            let first_changed = rank - column.saturating_sub(first_highest);
            for row in self.rows[first_changed..].iter_mut().filter(|row| !row.is_empty()) {
                job.poll()?;
                let factor = row[column].clone();
                for (entry, other) in row.iter_mut().zip(&pivot_row) {
                    *entry *= &pivot_row[column];
                    *entry -= &factor * other;
                    entry.div_exact_mut(&divisor);
                }
            }
            divisor.clone_from(&pivot_row[column]);
            self.rows[rank] = pivot_row;
            rank += 1;
        }
        Ok(Some(rank))
    }

    /// For a row that is one monomial up to the order: entry k bounds the sum of the sizes of its terms of degree
    /// order + 1 + k, over the size of that monomial's coefficient.
    fn remainder(&self, row: usize, sizes: &[Vec<Mag>; 2], slopes: [i64; 2]) -> Vec<Mag> {
        let (coefficients, factors) = self.rows[row].split_at(self.columns);
        let mut terms = coefficients.iter().zip(monomials(self.order));
        let (coefficient, pivot) = terms.find(|(c, _)| !c.is_zero()).expect("the row has a pivot");
        let unit = Float::from(coefficient).lower().shifted(scale_log(slopes, pivot)).reciprocal();
        let mut remainder = vec![Mag::ZERO; sizes[0].len().max(sizes[1].len())];
        for (factor, &Product { which, monomial: [k, l] }) in factors.iter().zip(&self.products) {
            let weight = Float::size_of(factor).shifted(scale_log(slopes, [k, l])) * unit;
            let beyond_order = sizes[which].iter().skip(self.order + 1 - k - l);
            remainder.iter_mut().zip(beyond_order).for_each(|(sum, &size)| *sum = *sum + weight * size);
        }
        remainder
    }
}

/// The polynomials' variables are 2 to the powers `slopes` times those in which sizes and radii are taken. A monomial's
/// coefficient is then 2 to this power times as large.
fn scale_log(slopes: [i64; 2], [i, j]: [usize; 2]) -> i64 {
    slopes[0] * i as i64 + slopes[1] * j as i64
}

/// Entry k bounds the sum of the sizes of the coefficients of total degree k.
fn sizes_by_degree(poly: &Poly2, slopes: [i64; 2]) -> Vec<Mag> {
    let mut sizes = vec![Mag::ZERO; poly.total_degree() + 1];
    for (i, j, c) in poly.terms() {
        sizes[i + j] = sizes[i + j] + Float::size_of(c).shifted(scale_log(slopes, [i, j]));
    }
    sizes
}

/// The multiplicity of the origin, and a radius within which it is the only solution.
#[derive(Debug)]
struct Isolation {
    multiplicity: u64,
    radius_log: i64,
    nanos: f64,
}

/// None if the origin is no multiple solution, or if the proof would take more than `max_nanos`.
fn isolate_origin(job: &Job, polys: &[Poly2; 2], slopes: [i64; 2], max_nanos: f64) -> Result<Option<Isolation>> {
    if polys.iter().any(|poly| !poly.row(0).coefficient(0).is_zero()) {
        return Ok(None);
    }
    let mut nanos = 0.0;
    for order in 2..=MAX_ORDER {
        let mut combinations = Combinations::new(polys, order);
        let count = combinations.rows.len() as f64;
        let height = combinations.rows.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
        nanos += cost::local_elimination(count, height.into());
        if nanos > max_nanos {
            break;
        }
        job.reserve(count * count * (64.0 + count * f64::from(height) / 4.0), "subdivision")?;
        let Some(rank) = combinations.eliminate(job)? else { continue };
        let multiplicity = (combinations.columns - rank) as u64;
        let sizes = polys.each_ref().map(|poly| sizes_by_degree(poly, slopes));
        // The rows of the powers of s and of t.
        let remainders = [rank - 1 - order, rank - 1].map(|row| combinations.remainder(row, &sizes, slopes));
        let is_alone_within = |&log: &i64| {
            let at_radius =
                |remainder: &[Mag]| remainder.iter().rfold(Mag::ZERO, |sum, &size| (sum + size).shifted(log));
            remainders.iter().all(|remainder| at_radius(remainder) < Mag::ONE)
        };
        let radius_log = (MIN_RADIUS_LOG..0).rev().find(is_alone_within).filter(|_| multiplicity > 1);
        return Ok(radius_log.map(|radius_log| Isolation { multiplicity, radius_log, nanos }));
    }
    Ok(None)
}

impl Multiple {
    /// None if the point is no multiple solution in the chart, or if the proof would take more than `max_nanos`. x and y are
    /// the scaled variables times 2 to the powers `shifts`.
    pub fn prove(
        job: &Job,
        polys: [&Poly2; 2],
        shifts: [i64; 2],
        (chart, point): (Chart, ShortPoint),
        max_nanos: f64,
    ) -> Result<Option<Self>> {
        let weights = [shifts[0], shifts[1], 0];
        let own = chart as usize;
        if point[own] == 0 {
            return Ok(None);
        }
        let slopes = chart.axes().map(|axis| weights[axis] - weights[own]);
        let exact_centre = chart.axes().map(|axis| Rational::from((point[axis], point[own])));
        let centre = [0, 1].map(|axis| (exact_centre[axis].clone() >> slopes[axis] as isize).to_f64());
        let is_origin = exact_centre.iter().all(Rational::is_zero);

        let degree = polys[0].total_degree().max(polys[1].total_degree()) as f64;
        let point_bits: u64 = exact_centre.iter().map(|own| bits(own.numer()).max(bits(own.denom()))).sum();
        let height = polys[0].height().max(polys[1].height()) as f64 + degree * point_bits as f64;
        let moving_nanos = if is_origin { 0.0 } else { cost::subdivision_frame(degree, height) };
        if moving_nanos > max_nanos || centre.iter().any(|coordinate| coordinate.abs() > MAX_CENTRE) {
            return Ok(None);
        }
        let terms = polys[0].terms().count() + polys[1].terms().count();
        job.reserve(terms as f64 * (64.0 + height / 8.0), "subdivision")?;
        let local = |poly: &Poly2| {
            let poly = in_chart(job, poly, chart, [0; 2])?;
            if is_origin { Ok(poly) } else { poly.around(job, &exact_centre) }
        };
        let local = [local(polys[0])?, local(polys[1])?];
        let Some(isolation) = isolate_origin(job, &local, slopes, max_nanos - moving_nanos)? else { return Ok(None) };

        let Isolation { multiplicity, radius_log, nanos } = isolation;
        let around = Cell { chart, centre, radius: [two_to(radius_log); 2], depth: [0; 2] };
        let mut multiple = Multiple { point, multiplicity, nanos: (moving_nanos + nanos) as u64, around, zoom: None };
        if radius_log < REACHED_LOG {
            multiple.around.radius = [two_to(if is_origin { REACHED_LOG } else { ZOOM_LOG }); 2];
            multiple.zoom = multiple.coordinates().and_then(|centre| Zoom::holding(&multiple.around, shifts, centre));
            return Ok(multiple.zoom.is_some().then_some(multiple));
        }
        Ok(Some(multiple))
    }

    /// Whether a cell lies in the box, so that the walk is done with it.
    pub fn covers(&self, cell: &Cell) -> bool {
        cell.chart == self.around.chart && self.around.holds(cell.centre, cell.radius[0].max(cell.radius[1]))
    }

    /// x and y, unless it lies at infinity.
    pub fn coordinates(&self) -> Option<[Rational; 2]> {
        let [x, y, z] = self.point;
        (z != 0).then(|| [(x, z).into(), (y, z).into()])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random::{self, from_terms, product};

    fn isolated(f: Poly2, g: Poly2) -> Option<Isolation> {
        isolate_origin(&Job::plain(), &[f, g], [0; 2], f64::INFINITY).unwrap()
    }

    #[test]
    fn the_box_leaves_out_a_planted_neighbour() {
        let rng = &mut fastrand::Rng::with_seed(70);
        let mut tight = 0;
        for round in 0..200 {
            // The ideal of s^m (n s - 1) and t^k, after a shear. The neighbour is at (1, slope) / n.
            let (m, k, n, slope) = (rng.usize(2..=3), rng.usize(1..=2), rng.i64(3..1 << 20), rng.i64(-3..=3));
            let along = from_terms(&[(m + 1, 0, n), (m, 0, -1)]);
            let across = from_terms(&[(0, 1, 1), (1, 0, -slope)]).pow(&Job::plain(), k).unwrap();
            let is_mixed = round % 2 == 1;
            let mut mixed = |own: &Poly2, other: &Poly2| {
                if is_mixed { product(&[other, &random::dense(rng, 1, 2)]) + own } else { own.clone() }
            };
            let f = mixed(&along, &across);
            let g = mixed(&across, &f);
            let slopes = [(); 2].map(|()| rng.i64(-4..=4));
            let isolation = isolate_origin(&Job::plain(), &[f, g], slopes, f64::INFINITY).unwrap().unwrap();
            let radius = two_to(isolation.radius_log);
            let distance = two_to(-slopes[0]).max(slope.abs() as f64 * two_to(-slopes[1])) / n as f64;
            assert_eq!(isolation.multiplicity, (m * k) as u64);
            assert!(radius < distance, "{radius} for {distance}");
            tight += usize::from(8.0 * radius > distance);
        }
        assert!(tight > 10, "{tight}");
    }

    #[test]
    fn a_zoom_holds_the_box_of_its_chart() {
        for chart in Chart::ALL {
            let around = Cell { chart, centre: [-0.125, 0.75], radius: [two_to(-8); 2], depth: [0; 2] };
            let in_plane = |sides: [f64; 2]| {
                let [x, y, z] = chart.homogeneous([0, 1].map(|k| around.centre[k] + sides[k] * around.radius[k]), 1.0);
                [8.0 * x / z, y / z / 4.0]
            };
            let centre = in_plane([0.0; 2]);
            let zoom = Zoom::holding(&around, [3, -2], centre.map(|own| Rational::from_f64(own).unwrap())).unwrap();
            for sides in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0], [0.5, 0.0]] {
                assert!((0..2).all(|k| (in_plane(sides)[k] - centre[k]).abs() < two_to(zoom.radius_logs[k])));
            }
        }
    }

    #[test]
    fn only_an_isolated_multiple_solution_is_taken() {
        let [s, t] = [(1, 0), (0, 1)].map(|(i, j)| from_terms(&[(i, j, 1)]));
        assert!(isolated(s.clone(), t.clone()).is_none());
        assert!(isolated(product(&[&s, &s]), product(&[&s, &t])).is_none());
        assert!(isolated(product(&[&s, &s]) + &Poly2::constant(1), t).is_none());
    }
}

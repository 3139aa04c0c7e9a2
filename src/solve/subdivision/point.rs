//! A solution that subdivision has proved, as the source of its two coordinates. A resultant is taken only on demand.

use std::sync::{Arc, Mutex};

use rug::{Integer, Rational};

use super::chart::{Cell, Chart};
use super::frame::Frame;
use super::newton::{Newton, Region};
use super::polish::Approximation;
use super::search::Found;
use crate::arith::double_double::{DoubleDouble, UNIT};
use crate::arith::integer::power;
use crate::arith::{Ball, Enclosure, Fixed, Float, Mag, two_to};
use crate::elim::{gcd, gcd2, lack_rational_abscissa, lack_rational_ordinate, resultant};
use crate::fibre::{Knowledge, Pair, sign_at_point};
use crate::job::{Job, Lazy, Result, cost, lock, with_rising_precision};
use crate::number::{Locus, Number, Plain, Source, plain_roots};
use crate::poly::{Poly1, Poly2};

/// The system that some points solve, and what has been derived from it for them.
#[derive(Debug)]
pub struct Equations {
    polys: [Arc<Poly2>; 2],
    /// x and y are the scaled variables times 2 to these powers.
    shifts: [i64; 2],
    exact: Lazy<Box<Exact>>,
    denominator: Lazy<Option<Integer>>,
    /// Whether all abscissas, and all ordinates, are proved irrational.
    irrational: [Lazy<bool>; 2],
}

/// The system without its common factor, which vanishes at no simple solution.
#[derive(Debug)]
struct Exact {
    pair: Arc<Pair>,
    abscissas: Lazy<Arc<[Plain]>>,
}

/// The terms of the highest degree, as a polynomial in y at x = 1, or the other way round for the chart Y.
fn at_infinity(poly: &Poly2, chart: Chart) -> Poly1 {
    let degree = poly.total_degree();
    let term = |k: usize| {
        if chart == Chart::Y { poly.row(degree - k).coefficient(k) } else { poly.row(k).coefficient(degree - k) }
    };
    Poly1::new((0..=degree).map(|k| term(k).clone()).collect())
}

impl Equations {
    pub fn new(polys: [Arc<Poly2>; 2], shifts: [i64; 2]) -> Arc<Self> {
        Arc::new(Equations {
            polys,
            shifts,
            exact: Lazy::default(),
            denominator: Lazy::default(),
            irrational: Default::default(),
        })
    }

    fn exact(&self, job: &Job) -> Result<&Exact> {
        let exact = self.exact.get(job, || {
            let [f, g] = &self.polys;
            let common = gcd2(job, f, g)?;
            let pair = Pair::new(f.exact_quotient(job, &common)?, g.exact_quotient(job, &common)?);
            Ok(Box::new(Exact { pair, abscissas: Lazy::default() }))
        })?;
        Ok(exact)
    }

    /// Two polynomials with the same solutions. Where the terms of the highest degree are proportional, as those of a curve
    /// and a moved copy are, the second is without them, so that the two need not meet at infinity.
    fn apart_at_infinity(&self, job: &Job) -> Result<[Arc<Poly2>; 2]> {
        let [f, g] = &self.polys;
        if f.total_degree() == g.total_degree() {
            let [f_top, g_top] = [f, g].map(|poly| at_infinity(poly, Chart::X));
            if f_top.scaled(job, g_top.leading())? == g_top.scaled(job, f_top.leading())? {
                let lower = g.scaled(job, f_top.leading())? - &f.scaled(job, g_top.leading())?;
                return Ok([f.clone(), lower.normalized(job)?.into()]);
            }
        }
        Ok(self.polys.clone())
    }

    /// The resultant of the two terms of the highest degree, unless it is zero. It is the leading coefficient of both
    /// resultants that are taken with the total degrees.
    fn denominator(&self, job: &Job) -> Result<Option<Integer>> {
        let polys = self.apart_at_infinity(job)?;
        let [f, g] = polys.each_ref().map(|poly| at_infinity(poly, Chart::X));
        let f_deficit = polys[0].total_degree() - f.degree();
        let g_deficit = polys[1].total_degree() - g.degree();
        if f_deficit > 0 && g_deficit > 0 {
            return Ok(None);
        }
        let plain = resultant(job, &Poly2::in_y(&f), &Poly2::in_y(&g))?;
        let padding = power(job, f.leading(), g_deficit as u64)? * power(job, g.leading(), f_deficit as u64)?;
        Ok((!plain.is_zero()).then(|| (padding * plain.leading()).abs()))
    }
}

/// The quotient of two numbers whose radii are below 2^-40 of the divisor's size, which is above 2^-400.
pub(super) fn quotient(dividend: Approximation, divisor: Approximation) -> Option<Approximation> {
    let size = divisor.centre.high.abs();
    if !(divisor.radius * two_to(40) < size && size > two_to(-400)) {
        return None;
    }
    let first = dividend.centre.high / divisor.centre.high;
    // That remainder is at most 4u of the dividend and errs by 17 u^2 of it, and its quotient by 3u of itself.
    let remainder = dividend.centre + divisor.centre * (-first).into();
    let centre = DoubleDouble::sum(first, remainder.high / divisor.centre.high);
    let radius = (dividend.radius + first.abs() * divisor.radius) / size + 40.0 * UNIT * first.abs();
    Some(Approximation { centre, radius: radius * (1.0 + 1e-9) })
}

/// The box around a point, times 2 to these powers.
fn region_of(job: &Job, point: [Approximation; 2], scales: [i64; 2]) -> Result<Region> {
    let ball = |axis: usize| {
        let (Approximation { centre, radius }, scale) = (point[axis], scales[axis]);
        let mid = Float::from_f64(centre.high, scale).add(job, &Float::from_f64(centre.low, scale))?;
        Result::<_>::Ok(Ball { mid, radius: Mag::new(radius, scale) })
    };
    Ok([ball(0)?, ball(1)?])
}

/// Enclosures from long arithmetic.
#[derive(Clone, Debug)]
struct Refined {
    /// In the frame's coordinates, if there is one.
    region: Region,
    /// x and y, unless the box meets infinity.
    coordinates: Option<[Ball; 2]>,
}

impl Refined {
    /// Negative where the enclosure may hold zero.
    fn accuracy(&self, index: usize) -> i64 {
        self.coordinates.as_ref().map_or(-1, |coordinates| coordinates[index].accuracy() - 2)
    }
}

/// The only solution in a cell. The index 0 is x, and 1 is y.
#[derive(Debug)]
pub struct Point {
    equations: Arc<Equations>,
    cell: Cell,
    first: [Approximation; 2],
    /// Newton's steps are taken where the proof was made, since only there are they sure to gain.
    framed: Option<Box<(Arc<Frame>, [Approximation; 2])>>,
    quick: [Option<Fixed>; 2],
    refined: Mutex<Option<Arc<Refined>>>,
}

impl Point {
    pub(super) fn new(equations: Arc<Equations>, Found { cell, point, framed }: Found) -> Self {
        let one = Approximation { centre: 1.0.into(), radius: 0.0 };
        let homogeneous = cell.chart.homogeneous(point, one);
        let quick = [0, 1].map(|index| {
            let value =
                if cell.chart == Chart::Z { point[index] } else { quotient(homogeneous[index], homogeneous[2])? };
            Fixed::new(value.centre, value.radius, equations.shifts[index])
        });
        Point { equations, cell, first: point, framed, quick, refined: Mutex::new(None) }
    }

    /// The powers of two by which the chart's coordinates in the given variables exceed those in the scaled ones.
    fn scales(&self) -> [i64; 2] {
        let shifts = [self.equations.shifts[0], self.equations.shifts[1], 0];
        self.cell.chart.axes().map(|axis| shifts[axis] - shifts[self.cell.chart as usize])
    }

    fn first_region(&self, job: &Job) -> Result<Region> {
        region_of(job, self.first, self.scales())
    }

    /// The system on which boxes are narrowed, and the first of them.
    fn newton(&self, job: &Job) -> Result<(Newton<'_>, Region)> {
        Ok(match self.framed.as_deref() {
            Some((frame, local)) => (Newton::new(&frame.polys, Chart::Z, [0; 2]), region_of(job, *local, [0; 2])?),
            None => (Newton::new(&self.equations.polys, self.cell.chart, self.scales()), self.first_region(job)?),
        })
    }

    /// One of those boxes in the chart.
    fn in_chart(&self, region: &Region, bits: u64) -> Region {
        let Some((frame, _)) = self.framed.as_deref() else { return region.clone() };
        let scales = self.scales();
        [0, 1].map(|axis| {
            let unit = Float::power_of_two(scales[axis] - frame.depth[axis]).into();
            region[axis].mul_add(&unit, &Float::from_f64(frame.origin[axis], scales[axis]).into(), bits)
        })
    }

    /// Enclosures in which one coordinate, which is finite and not zero, has this accuracy.
    fn refine(&self, job: &Job, index: usize, bits: i64) -> Result<Arc<Refined>> {
        let known = lock(&self.refined).clone();
        if let Some(known) = known.clone().filter(|known| known.accuracy(index) >= bits) {
            return Ok(known);
        }
        let (newton, first) = self.newton(job)?;
        let mut region = known.map_or(first, |known| known.region.clone());
        let mut wanted = bits + 24;
        loop {
            region = newton.narrow(job, region, wanted)?;
            let precision = newton.accuracy(&region).min(2 * wanted) as u64 + 8;
            let [x, y, z] = self.cell.chart.homogeneous(self.in_chart(&region, precision), Ball::small(1));
            let coordinates = match self.cell.chart {
                Chart::Z => Some([x, y]),
                _ => Ball::small(1).div(&z, precision).map(|w| [x.mul(&w, precision), y.mul(&w, precision)]),
            };
            let refined = Refined { region, coordinates };
            let accuracy = refined.accuracy(index);
            if accuracy >= bits {
                let refined = Arc::new(refined);
                let mut best = lock(&self.refined);
                if best.as_ref().is_none_or(|best| newton.accuracy(&best.region) < newton.accuracy(&refined.region)) {
                    *best = Some(refined.clone());
                }
                return Ok(refined);
            }
            wanted = if accuracy > 0 { wanted + bits - accuracy + 24 } else { 2 * wanted };
            region = refined.region;
        }
    }

    /// Whether a solution, of which `enclose` gives ever tighter homogeneous coordinates, is this one. It is if it lies in
    /// the cell, and it is not if it lies off the first box. That box is inside the cell, so one of the two will show.
    fn coincides(&self, job: &Job, enclose: impl Fn(u64) -> Result<[Ball; 3]>) -> Result<bool> {
        let first = self.first_region(job)?;
        let chart = self.cell.chart;
        with_rising_precision(job, 64, |bits| {
            let homogeneous = enclose(bits)?;
            let own = &homogeneous[chart as usize];
            let mut is_inside = true;
            for (axis, scale) in self.scales().into_iter().enumerate() {
                let other = &homogeneous[chart.axes()[axis]];
                let offset_from = |centre: &Ball| other.sub(&own.mul(centre, bits), bits);
                if offset_from(&first[axis]).is_nonzero() {
                    return Ok(Some(false));
                }
                let offset = offset_from(&Float::from_f64(self.cell.centre[axis], scale).into());
                is_inside &= !own.lower().is_zero()
                    && offset.upper() * own.lower().reciprocal() < Mag::new(self.cell.radius[axis], scale);
            }
            Ok(is_inside.then_some(true))
        })
    }

    /// Among the common real roots of two polynomials on a line, the one that is this point, if any.
    fn among_roots(
        &self,
        job: &Job,
        polys: [Poly1; 2],
        place: impl Fn(Ball, u64) -> [Ball; 3],
    ) -> Result<Option<Number>> {
        let common = gcd(job, &polys[0], &polys[1])?;
        // A line of solutions cannot pass through a simple one.
        if common.degree() == 0 {
            return Ok(None);
        }
        for root in plain_roots(job, &common)?.into_iter().map(Number::from) {
            if self.coincides(job, |bits| Ok(place(root.ball(job, bits)?, bits)))? {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    pub(super) fn is_at_infinity(&self, job: &Job) -> Result<bool> {
        let chart = self.cell.chart;
        if chart == Chart::Z || self.first[0].centre.high.abs() > 2.0 * self.first[0].radius {
            return Ok(false);
        }
        let forms = self.equations.polys.each_ref().map(|poly| at_infinity(poly, chart));
        Ok(self.among_roots(job, forms, |v, _| chart.homogeneous([Ball::default(), v], Ball::small(1)))?.is_some())
    }

    /// Whether a coordinate is still to be told from zero.
    pub(super) fn may_vanish(&self, index: usize) -> bool {
        self.quick[index].is_none()
    }

    /// If the coordinate with this index is that rational, the other one.
    pub(super) fn other_if(&self, job: &Job, index: usize, value: &Rational) -> Result<Option<Number>> {
        let on_line = |poly: &Poly2| if index == 0 { poly.at_x(job, value) } else { poly.at_y(job, value) };
        let polys = [on_line(&self.equations.polys[0])?, on_line(&self.equations.polys[1])?];
        self.among_roots(job, polys, |other, bits| {
            let own = Ball::rational(value, bits);
            if index == 0 { [own, other, Ball::small(1)] } else { [other, own, Ball::small(1)] }
        })
    }

    #[cfg(test)]
    pub(super) fn is_framed(&self) -> bool {
        self.framed.is_some()
    }
}

impl Locus for Point {
    fn curves(&self, _: &Job) -> Result<Vec<Arc<Poly2>>> {
        Ok(self.equations.polys.to_vec())
    }

    fn is_equation(&self, poly: &Poly2) -> bool {
        self.equations.polys.iter().any(|own| **own == *poly)
    }

    /// The point is found again as a root of the resultant and a point over that, for exact work on its vertical line.
    fn vanishes(&self, job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<bool> {
        let x = Number::from(x.plain(job)?);
        let meeting = self.equations.exact(job)?.pair.meet(job, &x, Knowledge::RootOfResultant)?;
        let points = meeting.expect("the pair is coprime").points;
        Ok(sign_at_point(job, poly, &x, &points[y.place_in(job, &points)?])? == 0)
    }

    /// Its conjugates are isolated solutions too, and Bézout's theorem counts those.
    fn degree(&self, _: &Job) -> Result<u64> {
        Ok(self.equations.polys.iter().map(|poly| poly.total_degree() as u64).product())
    }
}

impl Source for Point {
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure> {
        if let Some(quick) = &self.quick[index]
            && quick.accuracy() >= bits as i64
        {
            return Ok(quick.enclosure());
        }
        let refined = self.refine(job, index, bits.max(1) as i64)?;
        Enclosure::of(job, &refined.coordinates.as_ref().expect("they are accurate")[index])
    }

    fn candidates(&self, job: &Job, index: usize) -> Result<Arc<[Plain]>> {
        let Exact { pair, abscissas } = self.equations.exact(job)?;
        if index == 1 {
            return pair.ordinates(job);
        }
        abscissas.get(job, || Ok(plain_roots(job, &pair.resultant(job)?.0)?.into())).cloned()
    }

    fn is(&self, job: &Job, index: usize, value: &Rational) -> Result<Option<bool>> {
        Ok(Some(self.other_if(job, index, value)?.is_some()))
    }

    fn locus(&self, index: usize, abscissa: &Number) -> Option<&dyn Locus> {
        (index == 1 && abscissa.identity() == Some((std::ptr::from_ref(self).addr(), 0))).then_some(self)
    }

    fn denominator(&self, job: &Job, _: usize) -> Result<Option<Integer>> {
        self.equations.denominator.get(job, || self.equations.denominator(job)).cloned()
    }

    fn is_irrational(&self, job: &Job, index: usize) -> Result<bool> {
        let sieve = || {
            let [f, g] = &self.equations.apart_at_infinity(job)?;
            if index == 0 { lack_rational_abscissa(job, [f, g]) } else { lack_rational_ordinate(job, [f, g]) }
        };
        self.equations.irrational[index].get(job, sieve).copied()
    }

    fn is_sorted(&self) -> bool {
        false
    }

    fn accuracy(&self, index: usize) -> i64 {
        self.quick[index].map_or(0, |quick| quick.accuracy())
    }

    fn quick(&self, index: usize) -> Option<&Fixed> {
        self.quick[index].as_ref()
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        let terms: usize = self.equations.polys.iter().map(|poly| poly.size()).sum();
        cost::narrowing_in_the_plane(product_nanos, terms)
    }
}

//! The real points of one curve, or the common ones of two, on a vertical line.

use std::sync::Arc;

use rug::Rational;

use super::curve::{Curve, Pair, Roots};
use super::lifted::{Lifted, Origin, lift};
use super::section::{Knowledge, Section};
use crate::elim::{SquareFree, gcd, square_free_factors};
use crate::job::{Job, Result};
use crate::number::{Number, Plain, degree_at, partition, roots_of_factors, simple_roots, sorted_roots, vanishes_at};
use crate::poly::Poly2;

/// The common points of two curves on a vertical line.
#[derive(Debug)]
pub struct Meeting {
    /// The real ordinates, in order.
    pub points: Vec<Number>,
    /// How many distinct complex points there are.
    pub distinct: usize,
    /// Whether a leading coefficient is not zero here, so that no common point lies at infinity.
    pub proper: bool,
}

impl Pair {
    /// None if both curves hold the whole line.
    pub fn meet(self: &Arc<Self>, job: &Job, x: &Number, knowledge: Knowledge) -> Result<Option<Meeting>> {
        let plain = x.plain(job)?;
        let x = &Number::from(plain.clone());
        let [f, g] = &self.polys;
        let degrees = [degree_at(job, f, x)?, degree_at(job, g, x)?];
        if degrees == [None; 2] {
            return Ok(None);
        }
        let proper = degrees[0] == Some(f.degree_y()) || degrees[1] == Some(g.degree_y());
        let Lifted { points, distinct } = match plain {
            Plain::Rational(x) => {
                let common = gcd(job, &f.at_x(job, &x)?, &g.at_x(job, &x)?)?;
                let factors = square_free_factors(job, &common)?;
                let distinct = factors.iter().map(|(factor, _)| factor.degree()).sum();
                Lifted { points: roots_of_factors(job, factors)?.into_iter().map(|(root, _)| root).collect(), distinct }
            }
            Plain::Root(_) => match Section::gcd(job, self, x, degrees, knowledge)? {
                Some(common) => {
                    let section = if self.roots == Roots::Simple { common } else { common.square_free(job, x)? };
                    lift(job, Origin::Pair(self.clone()), x, section)?
                }
                None => Lifted { points: Vec::new(), distinct: 0 },
            },
        };
        Ok(Some(Meeting { points, distinct, proper }))
    }
}

/// The points of a curve on a vertical line.
#[derive(Debug, Default)]
pub struct Column {
    /// The real ordinates, in order.
    pub points: Vec<Number>,
    /// Whether each is a multiple root.
    pub multiple: Vec<bool>,
    /// Whether the leading coefficient is not zero here, so that no branch escapes to infinity.
    pub proper: bool,
    /// If just one complex root is known to be multiple, its multiplicity.
    pub lone_multiplicity: Option<usize>,
}

/// The real ordinates of a curve in order, over a rational at which its discriminant is not zero.
pub fn branches_at(job: &Job, poly: &Poly2, x: &Rational) -> Result<Vec<Number>> {
    simple_roots(job, SquareFree::proved(job, poly.at_x(job, x)?)?)
}

impl Curve {
    /// The real ordinates in order, where the caller has proved that x is no root of the discriminant.
    pub fn simple_points(self: &Arc<Self>, job: &Job, x: &Number) -> Result<Vec<Number>> {
        match x.plain(job)? {
            Plain::Rational(x) => branches_at(job, &self.poly, &x),
            Plain::Root(_) => Ok(lift(job, Origin::Curve(self.clone()), x, Section::Exact(self.clone()))?.points),
        }
    }

    /// The column of a line on which the leading coefficient is not zero, and y is a double root and the only real one
    /// that is multiple. The caller has proved all that.
    pub fn column_at_turn(self: &Arc<Self>, job: &Job, x: &Number, y: &Number) -> Result<Column> {
        if x.as_plain().is_some() || y.as_plain().is_some() {
            return Ok(self.column(job, x, Knowledge::RootOfResultant)?.expect("the degree is kept"));
        }
        let others = Section::Quotient(self.clone(), Box::new(Section::Square(y.clone())));
        let mut points = lift(job, Origin::Curve(self.clone()), x, others)?.points;
        let place = partition(0, points.len(), |i| Ok(points[i].compare_distinct(job, y)?.is_lt()))?;
        points.insert(place, y.clone());
        let multiple = (0..points.len()).map(|index| index == place).collect();
        Ok(Column { points, multiple, proper: true, lone_multiplicity: None })
    }

    /// A pair whose gcd on a line is that of the polynomial and its derivative, and whose resultant vanishes if theirs does.
    ///
    /// For a polynomial in y^k, the derivative is y^(k-1) times another. Where zero is no root, that factor is left out, so
    /// that the gcd is taken in y^k.
    fn critical_at(&self, job: &Job, x: &Number) -> Result<Arc<Pair>> {
        let critical = self.critical(job)?;
        let stride = Poly2::strides(&[&self.poly]).1;
        if stride == 1 || stride == self.poly.degree_y() || vanishes_at(job, self.poly.row(0), x)? {
            return Ok(critical.clone());
        }
        self.pair_with(job, &Poly2::new(critical.polys[1].rows()[stride - 1..].to_vec()))
    }

    /// None if the curve holds the whole line.
    pub fn column(self: &Arc<Self>, job: &Job, x: &Number, knowledge: Knowledge) -> Result<Option<Column>> {
        let plain = x.plain(job)?;
        let x = &Number::from(plain.clone());
        let Some(degree) = degree_at(job, &self.poly, x)? else { return Ok(None) };
        let proper = degree == self.poly.degree_y();
        match plain {
            Plain::Rational(x) => {
                let roots = sorted_roots(job, &self.poly.at_x(job, &x)?)?;
                let (points, multiple) = roots.into_iter().map(|(y, order)| (y, order > 1)).unzip();
                return Ok(Some(Column { points, multiple, proper, lone_multiplicity: None }));
            }
            Plain::Root(_) if degree == 0 => return Ok(Some(Column { proper, ..Column::default() })),
            Plain::Root(_) => {}
        }
        let kept = self.truncated(job, degree)?;
        let critical = kept.critical_at(job, x)?;
        let degrees = critical.polys.each_ref().map(|poly| Some(poly.degree_y()));
        // What is known is about the resultant of the whole polynomial.
        let knowledge = if proper { knowledge } else { Knowledge::None };
        let own_points = |section| Ok(lift(job, Origin::Curve(self.clone()), x, section)?.points);
        let Some(repeated) = Section::gcd(job, &critical, x, degrees, knowledge)? else {
            let points: Vec<Number> = own_points(Section::Exact(kept))?;
            return Ok(Some(Column { multiple: vec![false; points.len()], points, proper, lone_multiplicity: None }));
        };
        let points = own_points(Section::Quotient(kept, Box::new(repeated.clone())))?;
        let mut multiple = vec![false; points.len()];
        let repeated_degree = repeated.degree();
        let repeated = lift(job, Origin::Pair(critical), x, repeated.square_free(job, x)?)?;
        for point in &repeated.points {
            multiple[point.place_in(job, &points)?] = true;
        }
        let lone_multiplicity = (repeated.distinct == 1).then_some(repeated_degree + 1);
        Ok(Some(Column { points, multiple, proper, lone_multiplicity }))
    }
}

//! The set on which some relations hold, as a union of the cells of a sweep. Each polynomial has one sign on a cell.

use crate::arith::integer::bits;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, Solution, arrange, degree_at, sign_at, simplest_between};
use crate::plane::basis::{Factored, coprime_basis};
use crate::plane::cells::{Cell, Stack};
use crate::plane::sweep::Sweep;
use crate::poly::{Comparison, Poly2};

/// A polynomial compared with zero.
pub type Condition<'a> = (&'a Poly2, Comparison);

/// What `sample` finds.
#[derive(Clone, Debug)]
pub struct Samples {
    /// Of the solution set: -1 if it is empty.
    pub dimension: i32,
    /// One in each connected part, in order.
    pub points: Vec<Solution>,
}

pub struct Region {
    sweep: Sweep,
    /// By column and row.
    holds: Vec<Vec<bool>>,
}

/// Whether the relations hold on each row of a column.
///
/// Far above, a curve has the sign of its leading term. Going down, the sign changes at a point if an odd number of the
/// curve's branches end there from the left.
fn truth(job: &Job, sweep: &Sweep, column: usize, relations: &[(&Factored, Comparison)]) -> Result<Vec<bool>> {
    let (stack, mut signs) = (sweep.stack(column), Vec::new());
    let x = stack.x();
    for curve in &sweep.curves {
        let degree = degree_at(job, &curve.poly, &x)?.expect("no curve has a vertical line");
        signs.push(sign_at(job, curve.poly.row(degree), &x)?);
    }
    let verticals = relations.iter().map(|(poly, _)| sign_at(job, &poly.vertical, &x)).collect::<Result<Vec<_>>>()?;
    let branches = &sweep.strips[column / 2].branches;
    let mut holds = vec![false; stack.rows()];
    for row in (0..stack.rows()).rev() {
        let (zeros, ending): (&[usize], _) = match stack {
            _ if row % 2 == 0 => (&[], 0..0),
            Stack::Strip(_) => (std::slice::from_ref(&branches[row / 2].1), row / 2..row / 2 + 1),
            Stack::Line(line) => {
                let up_to = |slot: usize| line.slots[0].partition_point(|&other| other <= slot);
                (&line.junctions[row / 2].curves, up_to(row / 2)..up_to(row / 2 + 1))
            }
        };
        holds[row] = relations.iter().zip(&verticals).all(|((poly, comparison), vertical)| {
            let power =
                |(curve, &exponent): (usize, &u32)| if zeros.contains(&curve) { 0 } else { signs[curve] }.pow(exponent);
            comparison.holds(vertical * poly.exponents.iter().enumerate().map(power).product::<i32>())
        });
        branches[ending].iter().for_each(|branch| signs[branch.1] *= -1);
    }
    Ok(holds)
}

/// The bits of a rational, and more than any for another number.
fn length(number: &Number) -> u64 {
    number.as_rational().map_or(u64::from(u32::MAX), |value| bits(value.numer()) + bits(value.denom()))
}

impl Region {
    pub fn new(job: &Job, conditions: &[Condition]) -> Result<Self> {
        let (curves, factored) =
            coprime_basis(job, &conditions.iter().map(|condition| condition.0).collect::<Vec<_>>())?;
        let sweep = Sweep::new(job, curves, &factored.iter().map(|poly| &poly.vertical).collect::<Vec<_>>())?;
        let relations: Vec<_> = factored.iter().zip(conditions).map(|(poly, condition)| (poly, condition.1)).collect();
        let nanos = 1000.0 * relations.len() as f64;
        let holds = job.map(sweep.columns(), nanos, |job, column| truth(job, &sweep, column, &relations))?;
        Ok(Region { sweep, holds })
    }

    fn cells(&self) -> impl Iterator<Item = Cell> {
        self.sweep.cells().filter(|cell| self.holds[cell.column][cell.row])
    }

    pub fn dimension(&self) -> i32 {
        self.cells().map(|cell| cell.dimension() as i32).max().unwrap_or(-1)
    }

    fn point(&self, job: &Job, cell: Cell) -> Result<Solution> {
        let stack = self.sweep.stack(cell.column);
        let y = match stack.y(cell.row) {
            Some(y) if cell.row % 2 == 1 => y.simplified(job)?,
            above => {
                Number::rational(simplest_between(job, cell.row.checked_sub(1).and_then(|row| stack.y(row)), above)?)
            }
        };
        Ok(Solution { x: stack.x(), y, multiplicity: Multiplicity::Undefined })
    }

    /// For each connected part, the shortest of the points that stand for its cells of the highest dimension.
    pub fn samples(&self, job: &Job) -> Result<Samples> {
        let parts = self.sweep.parts(|cell| self.holds[cell.column][cell.row]);
        let mut members = vec![Vec::new(); parts.count];
        self.cells().for_each(|cell| members[parts.of(cell).expect("the cell is kept")].push(cell));
        let mut points = Vec::new();
        for cells in members {
            let highest = cells.iter().map(|cell| cell.dimension()).max();
            let mut best: Option<(u64, Solution)> = None;
            for &cell in cells.iter().filter(|cell| Some(cell.dimension()) == highest) {
                let beats = |size: u64| best.as_ref().is_none_or(|best| size < best.0);
                if beats(length(&self.sweep.stack(cell.column).x())) {
                    let point = self.point(job, cell)?;
                    let size = length(&point.x) + length(&point.y);
                    best = if beats(size) { Some((size, point)) } else { best };
                }
            }
            points.extend(best.map(|best| best.1));
        }
        Ok(Samples { dimension: self.dimension(), points: arrange(job, points)? })
    }

    /// A square-free polynomial whose curve holds all cells of dimension 1.
    pub fn curve(&self, job: &Job) -> Result<Poly2> {
        let mut factors: Vec<Poly2> = Vec::new();
        for cell in self.cells().filter(|cell| cell.dimension() == 1) {
            let factor = match self.sweep.stack(cell.column) {
                Stack::Strip(strip) => &*self.sweep.curves[strip.branches[cell.row / 2].1].poly,
                Stack::Line(line) => &Poly2::in_x(line.x.definition(job, 0)?.0),
            };
            if !factors.contains(factor) {
                factors.push(factor.clone());
            }
        }
        crate::elim::square_free_part2(
            job,
            &factors.iter().try_fold(Poly2::constant(1), |all, factor| all.mul(job, factor))?,
        )
    }
}

//! A formula in three variables or four, reduced to signs, and its set on one vertical line.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::chains::Chains;
use super::column::{Column, Cuts, Spot};
use super::projection::{Projector, Reach};
use crate::expression::Name;
use crate::formula::{Formula, Reduction, Test};
use crate::job::{Job, Lazy, Result};
use crate::number::{Number, simplest_between, sort_by};
use crate::poly::{Comparison, Poly2, PolyN};
use crate::query::show_signs;
use crate::value::HEIGHT;

/// A polynomial that vanishes on the whole set.
pub struct Equation {
    pub poly: PolyN,
    /// Whether it is a quantity of the formula as it stands, and not a product or a norm.
    is_plain: bool,
}

pub struct Solid {
    reduction: Reduction,
    test: Test,
    /// Those with the last variable, by rising degree in it.
    pub equations: Vec<Equation>,
    /// Polynomial conditions without the last variable that hold on the whole set.
    pub flat: Vec<(PolyN, Comparison)>,
    /// The index of the last variable.
    main: usize,
    /// The formula has one truth on each cell on which these have one order.
    boundaries: Lazy<Vec<PolyN>>,
    pub chains: Chains,
}

/// A point or an open interval of a column.
pub struct Layer {
    /// That of the point, or a rational inside the interval.
    pub height: Number,
    pub is_interval: bool,
}

impl Solid {
    pub fn new(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Solid> {
        let reduction = Reduction::reached(job, &formula.conjuncts(job)?, variables, Some(show_signs))?;
        let main = variables.len() - 1;
        let test = reduction.whole();
        let (mut equations, mut flat) = (Vec::new(), Vec::new());
        for conjunct in test.conjuncts() {
            let plain =
                if let &Test::Sign(id, sign) = conjunct { reduction.as_polynomial(id).zip(Some(sign)) } else { None };
            let (poly, comparison) = match (plain, reduction.cover(job, conjunct)?) {
                (Some((poly, comparison)), _) => (poly.clone(), comparison),
                (None, Some(covers)) => {
                    let product = covers.iter().try_fold(PolyN::constant(1), |all, (_, norm)| all.mul(job, norm))?;
                    (product.square_free_part(job)?, Comparison::Equal)
                }
                (None, None) => continue,
            };
            if poly.degree(main) == 0 {
                flat.push((poly, comparison));
            } else if comparison == Comparison::Equal {
                equations.push(Equation { poly, is_plain: plain.is_some() });
            }
        }
        equations.sort_by_key(|equation| (equation.poly.degree(main), equation.poly.total_degree()));
        Ok(Solid { reduction, test, equations, flat, main, boundaries: Lazy::default(), chains: Chains::default() })
    }

    /// The same for the points outside the set.
    pub fn complement(self) -> Solid {
        Solid { test: Test::Outcome(self.test.into(), false), equations: Vec::new(), flat: Vec::new(), ..self }
    }

    fn boundaries(&self, job: &Job) -> Result<&[PolyN]> {
        let all = self.boundaries.get(job, || {
            let mut ids = BTreeSet::new();
            self.test.walk(&mut |id| _ = ids.insert(id));
            let mut polys: Vec<PolyN> = Vec::new();
            for id in ids {
                for poly in self.reduction.boundaries(job, id)? {
                    job.poll()?;
                    polys.extend((!poly.is_constant() && !polys.contains(poly)).then(|| poly.clone()));
                }
            }
            Ok(polys)
        })?;
        Ok(all)
    }

    fn has_roots(&self) -> bool {
        let mut found = false;
        self.test.walk(&mut |id| found |= self.reduction.as_polynomial(id).is_none());
        found
    }

    /// Whether the set is evidently open: it is given by strict inequalities of polynomials.
    pub fn is_open(&self) -> bool {
        fn is_strict(test: &Test) -> bool {
            match test {
                Test::Sign(_, comparison) => !comparison.holds(0),
                Test::All(members) | Test::Any(members) => members.iter().all(is_strict),
                Test::Outcome(..) => false,
            }
        }
        is_strict(&self.test) && !self.has_roots()
    }

    /// The polynomials of the projection along the last variable, and whether the set lies over the zeros of the first, on
    /// which the others need only keep their signs.
    pub fn projection(&self, job: &Job, reach: Reach) -> Result<(Vec<PolyN>, bool)> {
        let projector = Projector { chains: &self.chains, main: self.main, reach };
        let polys = self.boundaries(job)?;
        if let [f, g, ..] = &self.equations[..]
            && f.is_plain
            && g.is_plain
            && !self.has_roots()
            && let Some(found) = projector.along(job, [&f.poly, &g.poly], polys)?
        {
            return Ok((found, true));
        }
        // A quantity with roots needs the order of its boundary to be constant, and an equation's projection keeps only signs.
        let equation = self.equations.first().filter(|equation| equation.is_plain && !self.has_roots());
        Ok((projector.general(job, polys, equation.map(|equation| &equation.poly))?, false))
    }

    /// The resultant of two of the equations, unless they share a factor.
    pub fn shadow(&self, job: &Job, first: usize, second: usize) -> Result<Option<Arc<Poly2>>> {
        let chain = self.chains.of(&self.equations[first].poly, &self.equations[second].poly, HEIGHT);
        Ok(chain.shadow(job)?.poly.as_poly().filter(|poly| !poly.is_zero()).cloned())
    }

    fn holds(&self, job: &Job, column: &Column, spot: &Spot) -> Result<bool> {
        let point = [&column.foot[0], &column.foot[1], &spot.height];
        self.test.holds(&mut |id| self.reduction.sign_by(job, id, &point, &|poly| column.sign(job, poly, spot)))
    }

    /// The layers on the cuts of an equation. Balls drop most spots before any of them takes a gcd.
    fn layers_on(&self, job: &Job, column: &Column, cuts: &Arc<Cuts>) -> Result<Vec<Layer>> {
        let mut layers = Vec::new();
        'spots: for spot in cuts.spots() {
            for equation in self.equations.iter().filter(|equation| equation.poly != cuts.surface) {
                if column.is_evidently_nonzero(job, &equation.poly, &spot)? {
                    continue 'spots;
                }
            }
            if self.holds(job, column, &spot)? {
                layers.push(Layer { height: spot.height, is_interval: false });
            }
        }
        Ok(layers)
    }

    /// The distinct points in which the boundaries cut a column, in order.
    fn all_spots(&self, job: &Job, column: &Column) -> Result<Vec<Spot>> {
        let mut spots = Vec::new();
        let mut earlier: Vec<Arc<Cuts>> = Vec::new();
        for poly in self.boundaries(job)?.iter().filter(|poly| poly.degree(HEIGHT) > 0) {
            let cuts = match column.cuts(job, poly)? {
                Some(cuts) => cuts,
                None if self.has_roots() => column.cuts_of_derivative(job, poly)?,
                None => continue,
            };
            'spots: for spot in cuts.spots() {
                for known in &earlier {
                    if column.sign(job, &known.surface, &spot)? == 0 {
                        continue 'spots;
                    }
                }
                spots.push(spot);
            }
            earlier.extend((!cuts.heights.is_empty()).then_some(cuts));
        }
        sort_by(spots, |a, b| a.height.compare_distinct(job, &b.height))
    }

    /// The layers of the set over a point at which the flat conditions may hold, in order.
    pub fn layers(&self, job: &Job, foot: [Number; 2]) -> Result<Vec<Layer>> {
        let column = Column { foot, chains: &self.chains };
        if let [f, g, h, ..] = &self.equations[..]
            && column.are_evidently_apart(job, [&f.poly, &g.poly, &h.poly])?
        {
            return Ok(Vec::new());
        }
        for equation in &self.equations {
            if let Some(cuts) = column.cuts(job, &equation.poly)? {
                return self.layers_on(job, &column, &cuts);
            }
        }
        let spots = self.all_spots(job, &column)?;
        let mut layers = Vec::new();
        for index in 0..=spots.len() {
            job.poll()?;
            let [below, above] = [index.checked_sub(1), Some(index)].map(|index| spots.get(index?));
            let between = simplest_between(job, below.map(|spot| &spot.height), above.map(|spot| &spot.height))?;
            let between = Spot { height: Number::rational(between), host: None };
            for spot in std::iter::once(&between).chain(above) {
                if self.holds(job, &column, spot)? {
                    layers.push(Layer { height: spot.height.clone(), is_interval: spot.host.is_none() });
                }
            }
        }
        Ok(layers)
    }

    /// Whether the formula holds at a rational point.
    pub fn holds_at(&self, job: &Job, [x, y, z]: [&Number; 3]) -> Result<bool> {
        let column = Column { foot: [x.clone(), y.clone()], chains: &self.chains };
        self.holds(job, &column, &Spot { height: z.clone(), host: None })
    }
}

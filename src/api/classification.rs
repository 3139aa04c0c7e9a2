//! The number of solutions for each value of one parameter or two.

use std::sync::Arc;

use super::real::refine;
use super::topology::read_window;
use super::{Context, Poly, Real, Stretch, System};
use crate::expression::Name;
use crate::job::{Error, Job, Result};
use crate::number::{Number, partition};
use crate::plane::Cell;
use crate::{draw, space, text};

/// A part of the parameters' line or plane, on which the number of distinct real solutions is the same.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counted<T> {
    /// An interval or a lone point for one parameter, and a rational point of a face for two.
    pub place: T,
    /// None stands for infinitely many.
    pub count: Option<usize>,
}

#[derive(Debug)]
enum Counts {
    Line(space::Line, Vec<Counted<Stretch>>),
    Plane(space::Map, Vec<Poly>, Vec<Counted<[Real; 2]>>),
}

/// What [`System::classify`] finds. Clones share it.
#[derive(Clone, Debug)]
pub struct Classification {
    system: System,
    parameters: Vec<Name>,
    unknowns: Vec<Name>,
    counts: Arc<Counts>,
}

impl Counts {
    fn new(job: &Job, system: &System, parameters: &[Name], unknowns: &[Name]) -> Result<Counts> {
        if let [parameter] = parameters {
            let line = space::over_line(job, system.formula(), parameter, unknowns)?;
            let cells = line
                .cells
                .iter()
                .map(|(stretch, count)| Counted { place: Stretch::new(stretch.clone()), count: *count });
            let cells = cells.collect();
            return Ok(Counts::Line(line, cells));
        }
        let map = space::over_plane(job, system.formula(), parameters, unknowns)?;
        let boundary = map.boundary.iter().cloned().map(Poly::new).collect();
        let face = |(point, count): &([rug::Rational; 2], _)| Counted {
            place: point.clone().map(|value| Real(Number::rational(value))),
            count: *count,
        };
        let faces = map.faces.iter().map(face).collect();
        Ok(Counts::Plane(map, boundary, faces))
    }
}

impl System {
    /// Counts the distinct real solutions for each value of one parameter or two, which are given by their names. The unknowns
    /// are the other variables that appear. There may be two, beside those that linear equations give.
    pub fn classify(&self, cx: &Context, parameters: &[&str]) -> Result<Classification> {
        if !matches!(parameters, [_] | [_, _]) || matches!(parameters, [a, b] if a == b) {
            return Err(Error::invalid("solutions are counted over one parameter, or over two different ones"));
        }
        if let Some(stranger) = parameters.iter().find(|&&name| self.names().iter().all(|own| **own != *name)) {
            let (shown, names) = (text::excerpt(stranger), self.names().join(", "));
            return Err(Error::invalid(format!(
                "the parameter `{shown}` is not among the variables, which are {names}"
            )));
        }
        let is_unknown = |name: &&Name| self.formula().has(name) && !parameters.contains(&&***name);
        let unknowns: Vec<Name> = self.names().iter().filter(is_unknown).cloned().collect();
        if unknowns.is_empty() {
            return Err(Error::invalid(
                "no unknown is left beside the parameters; for where they satisfy it, ask for `intervals`",
            ));
        }
        let parameters: Vec<Name> = parameters.iter().copied().map(Name::from).collect();
        let counts = cx.run(|job| Counts::new(job, self, &parameters, &unknowns))?.into();
        Ok(Classification { system: self.clone(), parameters, unknowns, counts })
    }
}

impl Classification {
    /// The names of the parameters, as they were given.
    pub fn parameters(&self) -> Vec<&str> {
        self.parameters.iter().map(|name| &**name).collect()
    }

    /// For one parameter, intervals and lone points that cover the line in order. Neighbours differ in their counts. For two
    /// there are none.
    pub fn cells(&self) -> &[Counted<Stretch>] {
        if let Counts::Line(_, cells) = &*self.counts { cells } else { &[] }
    }

    /// For two parameters, square-free and coprime polynomials in them, off whose curves the count does not change. It need not
    /// change across each. For one there are none.
    pub fn boundary(&self) -> &[Poly] {
        if let Counts::Plane(_, boundary, _) = &*self.counts { boundary } else { &[] }
    }

    /// For two parameters, the faces of the boundary's arrangement. For one there are none.
    pub fn faces(&self) -> &[Counted<[Real; 2]>] {
        if let Counts::Plane(_, _, faces) = &*self.counts { faces } else { &[] }
    }

    /// The count where each parameter has its value, or none for infinitely many. On the boundary, the system is solved there.
    pub fn count_at(&self, cx: &Context, values: &[&Real]) -> Result<Option<usize>> {
        let values: Vec<&Number> = values.iter().map(|value| &value.0).collect();
        cx.run(|job| match (&*self.counts, &values[..]) {
            (Counts::Line(line, _), [value]) => {
                let is_before = |index: usize| match &line.cells[index].0 {
                    crate::query::Stretch { ends: [_, Some(end)], closed: [_, is_closed] } => {
                        let order = end.compare(job, value)?;
                        Ok(order.is_lt() || order.is_eq() && !is_closed)
                    }
                    _ => Ok(false),
                };
                Ok(line.cells[partition(0, line.cells.len(), is_before)?].1)
            }
            (Counts::Plane(map, ..), [a, b]) => match map.arrangement.locate(job, a, b)? {
                Cell::Face(face) => Ok(map.faces[face].1),
                _ => space::count_at(job, self.system.formula(), &self.parameters, &self.unknowns, &values),
            },
            _ => Err(Error::invalid(format!("a value is needed for each parameter: {}", self.parameters.join(", ")))),
        })
    }

    /// Narrows the ends of all cells across cores, so that reading them at this precision is quick.
    pub fn refine(&self, cx: &Context, bits: u32) -> Result<()> {
        cx.run(|job| refine(job, self.cells().iter().filter_map(|cell| cell.place.to.as_ref()), bits))
    }

    /// An SVG picture. For one parameter it is the bifurcation diagram, with an unknown upward. For two it is their plane,
    /// coloured by the count. The window is xmin, xmax, ymin and ymax as rationals; by default it holds every change.
    pub fn to_svg(&self, cx: &Context, window: Option<[&str; 4]>) -> Result<String> {
        cx.run(|job| {
            let window = read_window(job, window)?;
            match &*self.counts {
                Counts::Line(line, _) => draw::diagram(job, line, &self.parameters[0], window.as_ref()),
                Counts::Plane(map, ..) => draw::map(job, map, &self.parameters, window.as_ref()),
            }
        })
    }
}

//! The arrangement of curves with algebraic coefficients, from the finer one of their norms.
//!
//! Edges that lie only on conjugates are taken out, which joins the faces beside them. A vertex at which the curves that are
//! left are one smooth arc without a vertical tangent is taken out too, which joins its two edges. See "Algebraic
//! coefficients" in `docs/proofs.md`.

use std::collections::HashMap;

use smallvec::{SmallVec, smallvec};

use super::arrangement::{Arrangement, check_nonzero};
use super::basis::Use;
use super::curves::Curves;
use super::graph::{Cell, End, HalfEdge, Vertex};
use super::sets::Sets;
use super::shape::{Shape, StrandId};
use super::sweep::{Carrier, Junction, Swept, SweptEdge, widest_trapezoids};
use crate::job::{Job, Result, cost};
use crate::number::Number;

const X: usize = 0;
const Y: usize = 1;

/// That a polynomial vanishes along a strand or a vertical line.
#[derive(Clone, Copy)]
struct Vanishing {
    input: usize,
    /// The exponent of that part of the curve in the polynomial.
    order: usize,
}

/// What becomes of a vertex of the norms.
enum Fate {
    /// No curve passes through it.
    InFace,
    InEdge,
    Stays {
        singular: bool,
        /// The polynomials that vanish there.
        inputs: Vec<usize>,
    },
}

/// Tests the cells of the norms against the curves.
struct Survey<'a> {
    curves: &'a Curves<'a>,
    fine: &'a Arrangement,
    /// What vanishes on each carrier, in the order of the polynomials.
    vanishing: HashMap<Carrier, Vec<Vanishing>>,
}

/// The axis that crosses a carrier at each of its points.
fn axis_across(carrier: Carrier) -> usize {
    if matches!(carrier, Carrier::Vertical(_)) { X } else { Y }
}

fn vanishing_along(job: &Job, curves: &Curves, fine: &Arrangement, edge: usize) -> Result<Vec<Vanishing>> {
    let point = fine.point(job, Cell::Edge(edge))?;
    let axis = axis_across(fine.swept.edges[edge].carrier);
    let mut all = Vec::new();
    for input in fine.edge_inputs(edge) {
        let order = curves.order(job, input, point.each_ref(), axis, usize::MAX)?;
        all.extend((order > 0).then_some(Vanishing { input, order }));
    }
    Ok(all)
}

impl<'a> Survey<'a> {
    /// One edge decides for its whole carrier.
    fn new(job: &Job, curves: &'a Curves, fine: &'a Arrangement) -> Result<Self> {
        let carrier = |edge: usize| fine.swept.edges[edge].carrier;
        let mut vanishing = HashMap::new();
        let mut witnesses: Vec<usize> = (0..fine.swept.edges.len()).collect();
        witnesses.retain(|&edge| vanishing.insert(carrier(edge), Vec::new()).is_none());
        let test = |job: &Job, index: usize| vanishing_along(job, curves, fine, witnesses[index]);
        let found = job.map(witnesses.len(), cost::SIGN_OF_QUANTITY, test)?;
        vanishing.extend(witnesses.into_iter().map(carrier).zip(found));
        Ok(Survey { curves, fine, vanishing })
    }

    fn on_edge(&self, edge: usize) -> &[Vanishing] {
        &self.vanishing[&self.fine.swept.edges[edge].carrier]
    }

    fn point(&self, vertex: usize) -> [&Number; 2] {
        let Vertex { x, y, .. } = &self.fine.graph.vertices[vertex];
        [x, y]
    }

    /// The polynomials that vanish at a vertex, given its edges that lie on a curve.
    fn inputs_at(&self, job: &Job, vertex: usize, edges: &[usize]) -> Result<Vec<usize>> {
        let mut candidates: Vec<usize> = self.fine.vertex_inputs(vertex).collect();
        candidates.sort_unstable();
        candidates.dedup();
        let mut inputs = Vec::new();
        for input in candidates {
            let has_edge = edges.iter().flat_map(|&edge| self.on_edge(edge)).any(|own| own.input == input);
            if has_edge || self.curves.order(job, input, self.point(vertex), Y, 1)? > 0 {
                inputs.push(input);
            }
        }
        Ok(inputs)
    }

    /// Whether the polynomials of an edge vanish at its end, along an axis, to no higher an order than on the edge.
    fn keeps_orders(&self, job: &Job, edge: usize, vertex: usize, axis: usize) -> Result<bool> {
        for &Vanishing { input, order } in self.on_edge(edge) {
            if self.curves.order(job, input, self.point(vertex), axis, order + 1)? > order {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn fate(&self, job: &Job, vertex: usize) -> Result<Fate> {
        let around = self.fine.swept.junctions[vertex].around.iter().map(|half| half.edge);
        let edges: Vec<usize> = around.filter(|&edge| !self.on_edge(edge).is_empty()).collect();
        let inputs = self.inputs_at(job, vertex, &edges)?;
        if inputs.is_empty() {
            return Ok(Fate::InFace);
        }
        let may_be_smooth = edges.len() == 2 && self.on_edge(edges[0]).len() == inputs.len();
        if !may_be_smooth {
            return Ok(Fate::Stays { singular: true, inputs });
        }
        let edge = edges[0];
        let across = axis_across(self.fine.swept.edges[edge].carrier);
        if self.keeps_orders(job, edge, vertex, across)? {
            return Ok(Fate::InEdge);
        }
        let is_vertical_tangent = across == Y && self.keeps_orders(job, edge, vertex, X)?;
        Ok(Fate::Stays { singular: !is_vertical_tangent, inputs })
    }
}

/// Builds the sweep of the curves from that of the norms. The lines and the strips between them stay as they are.
struct Merger {
    fine: Swept,
    vanishing: HashMap<Carrier, Vec<Vanishing>>,
    fates: Vec<Fate>,
    /// For each vertex of the norms, how many of those before it stay, and then how many do in all.
    vertex_numbers: Vec<usize>,
    /// For each edge of the norms that lies on a curve, the edge that it becomes a part of.
    edge_numbers: Vec<Option<usize>>,
    face_numbers: Vec<usize>,
    face_count: usize,
    /// The polynomials that each new label stands for.
    uses: Vec<Vec<Use>>,
}

impl Merger {
    fn new(fine: Swept, vanishing: HashMap<Carrier, Vec<Vanishing>>, fates: Vec<Fate>) -> Self {
        let mut vertex_numbers = vec![0];
        for (index, fate) in fates.iter().enumerate() {
            vertex_numbers.push(vertex_numbers[index] + usize::from(matches!(fate, Fate::Stays { .. })));
        }
        let mut faces = Sets::new(fine.trapezoids.len());
        for edge in fine.edges.iter().filter(|edge| vanishing[&edge.carrier].is_empty()) {
            faces.join(edge.faces[0], edge.faces[1]);
        }
        let (face_numbers, face_count) = faces.numbered();
        let edge_numbers = vec![None; fine.edges.len()];
        Merger { fine, vanishing, fates, vertex_numbers, edge_numbers, face_numbers, face_count, uses: Vec::new() }
    }

    fn new_label(&mut self, uses: Vec<Use>) -> usize {
        self.uses.push(uses);
        self.uses.len() - 1
    }

    fn end(&self, end: End) -> End {
        end.vertex().map_or(end, |vertex| End::Vertex(self.vertex_numbers[vertex]))
    }

    fn half_edge(&self, half: &HalfEdge) -> Option<HalfEdge> {
        Some(HalfEdge { edge: self.edge_numbers[half.edge]?, ..*half })
    }

    /// The new edge that an edge of the norms continues, if its first end is taken out.
    fn continued(&self, edge: &SweptEdge) -> Option<usize> {
        let start = edge.ends[0].vertex().filter(|&vertex| matches!(self.fates[vertex], Fate::InEdge))?;
        let mut arriving = self.fine.junctions[start].around.iter().filter(|half| half.reversed);
        arriving.find_map(|half| self.edge_numbers[half.edge])
    }

    /// Numbers the new edges, and gives the parts of each in order. The sweep made each part after the one that it continues.
    fn group_edges(&mut self, job: &Job) -> Result<Vec<SmallVec<[usize; 2]>>> {
        let mut groups: Vec<SmallVec<[usize; 2]>> = Vec::new();
        for (index, edge) in self.fine.edges.iter().enumerate() {
            job.poll()?;
            if self.vanishing[&edge.carrier].is_empty() {
                continue;
            }
            let number = self.continued(edge).unwrap_or(groups.len());
            groups.resize(groups.len().max(number + 1), SmallVec::new());
            groups[number].push(index);
            self.edge_numbers[index] = Some(number);
        }
        Ok(groups)
    }

    /// What some consecutive edges lie on. They are on one shape, but on several strands where conjugates cross them.
    fn joint_carrier(&self, shapes: &mut [Shape], parts: &[usize]) -> Carrier {
        let first = self.fine.edges[parts[0]].carrier;
        let Carrier::Strand(StrandId { shape, .. }) = first else { return first };
        let strand = |&part: &usize| match self.fine.edges[part].carrier {
            Carrier::Strand(id) if id.shape == shape => id.strand,
            _ => unreachable!("a smooth arc lies on one irreducible curve"),
        };
        let mut strands: Vec<usize> = parts.iter().map(strand).collect();
        strands.dedup();
        Carrier::Strand(StrandId { shape, strand: shapes[shape].join(strands) })
    }

    fn joined_edge(&mut self, shapes: &mut [Shape], parts: &[usize]) -> SweptEdge {
        let first = self.fine.edges[parts[0]].clone();
        let last = self.fine.edges[parts[parts.len() - 1]].clone();
        let used = |own: &Vanishing| Use { input: own.input, flips: own.order % 2 == 1 };
        SweptEdge {
            ends: [self.end(first.ends[0]), self.end(last.ends[1])],
            carrier: self.joint_carrier(shapes, parts),
            label: self.new_label(self.vanishing[&first.carrier].iter().map(used).collect()),
            faces: first.faces.map(|face| self.face_numbers[face]),
            strips: first.strips.start..last.strips.end,
        }
    }

    /// Adds a vertex of the norms to the new sweep, if it stays. The edges must be there.
    fn add_vertex(&mut self, swept: &mut Swept, index: usize) {
        let Fate::Stays { singular, inputs } = &self.fates[index] else { return };
        let singular = *singular;
        let label = self.new_label(inputs.iter().map(|&input| Use { input, flips: false }).collect());
        let junction = &self.fine.junctions[index];
        let around: SmallVec<[HalfEdge; 4]> = junction.around.iter().filter_map(|half| self.half_edge(half)).collect();
        let branches = || around.iter().filter(|half| matches!(swept.edges[half.edge].carrier, Carrier::Strand(_)));
        let left = branches().filter(|half| half.reversed).count();
        let right = branches().count() - left;
        swept.vertices.push(Vertex { singular, left, right, ..self.fine.vertices[index].clone() });
        swept.junctions.push(Junction { labels: smallvec![label], around, face: self.face_numbers[junction.face] });
    }

    /// Moves over what the sweep knows of lines, strips, strands and faces.
    fn renumber(&mut self, swept: &mut Swept) {
        swept.lines = std::mem::take(&mut self.fine.lines);
        for line in swept.lines.iter_mut() {
            line.vertices = self.vertex_numbers[line.vertices.start]..self.vertex_numbers[line.vertices.end];
            line.lowest_edge = line.lowest_edge.and_then(|edge| self.edge_numbers[edge]);
        }
        swept.chains = std::mem::take(&mut self.fine.chains);
        for chain in swept.chains.iter_mut().flatten() {
            *chain = chain.iter().filter_map(|&edge| self.edge_numbers[edge]).collect();
            chain.dedup();
        }
        swept.from_infinity = self.fine.from_infinity.iter().filter_map(|half| self.half_edge(half)).collect();
        swept.lowest_faces = self.fine.lowest_faces.iter().map(|&face| self.face_numbers[face]).collect();
        let trapezoids = std::mem::take(&mut self.fine.trapezoids).into_iter().map(Some);
        swept.trapezoids = widest_trapezoids(trapezoids, &self.face_numbers, self.face_count);
    }

    fn merge(&mut self, job: &Job, shapes: &mut [Shape]) -> Result<Swept> {
        let mut swept = Swept::empty(job);
        for parts in self.group_edges(job)? {
            job.poll()?;
            swept.edges.push(self.joined_edge(shapes, &parts));
        }
        for vertex in 0..self.fates.len() {
            job.poll()?;
            self.add_vertex(&mut swept, vertex);
        }
        self.renumber(&mut swept);
        Ok(swept)
    }
}

impl Arrangement {
    /// The arrangement of curves with algebraic coefficients, without their conjugates.
    pub fn of_curves(job: &Job, curves: &Curves) -> Result<Self> {
        let norms = curves.norms(job)?;
        let fine = Arrangement::new(job, &norms.iter().collect::<Vec<_>>())?;
        // Only a polynomial that is zero vanishes off its norm. The first face is a part of the new first face.
        let first_signs = curves.signs(job, fine.point(job, Cell::Face(0))?.each_ref())?;
        check_nonzero(first_signs.iter().map(|&sign| sign == 0))?;

        let survey = Survey::new(job, curves, &fine)?;
        let fates =
            job.map(fine.graph.vertices.len(), cost::SIGN_OF_QUANTITY, |job, vertex| survey.fate(job, vertex))?;
        let vanishing = survey.vanishing;

        let Arrangement { graph, mut shapes, verticals, mut swept, .. } = fine;
        swept.vertices = graph.vertices;
        let mut merger = Merger::new(swept, vanishing, fates);
        let swept = merger.merge(job, &mut shapes)?;
        let mut arrangement = Arrangement::of_sweep(job, swept, shapes, verticals, merger.uses)?;
        arrangement.first_signs = first_signs;
        Ok(arrangement)
    }
}

//! The boundaries of faces, and the connected components, from the order of the edges around each vertex.

use super::graph::{Component, Edge, HalfEdge};
use super::sets::Sets;
use super::sweep::Swept;
use crate::job::{Bulk, Job, Result};

/// A connected part of what the curves leave of the plane. Each boundary has the face on its left.
#[derive(Clone, Debug, Default)]
pub struct Face {
    pub bounded: bool,
    /// An unbounded face's may go to infinity and come back several times, and may be empty.
    pub outer: Vec<HalfEdge>,
    pub holes: Vec<Vec<HalfEdge>>,
    /// The vertices in it that have no edge.
    pub isolated: Vec<usize>,
}

impl Face {
    pub fn boundaries(&self) -> impl Iterator<Item = &[HalfEdge]> {
        [&self.outer].into_iter().chain(&self.holes).map(Vec::as_slice)
    }
}

/// Sets the vertices' components. Those of the edges without a vertex come last.
pub fn connect(swept: &mut Swept) -> (Vec<Edge>, Vec<Component>) {
    let mut connected = Sets::new(swept.vertices.len());
    let mut members = Vec::with_capacity(swept.edges.len());
    for edge in &swept.edges {
        let [first, second] = edge.ends.map(|end| end.vertex());
        let member = first.or(second).unwrap_or_else(|| connected.add());
        connected.join(member, second.unwrap_or(member));
        members.push(member);
    }
    let (labels, count) = connected.numbered();
    swept.vertices.iter_mut().zip(&labels).for_each(|(vertex, &label)| vertex.component = label);
    let edges: Vec<Edge> = swept
        .edges
        .iter()
        .zip(members)
        .map(|(edge, member)| Edge { ends: edge.ends, component: labels[member] })
        .collect();
    let mut components = vec![Component { bounded: true, parent: None }; count];
    for edge in &edges {
        components[edge.component].bounded &= edge.ends.iter().all(|end| end.vertex().is_some());
    }
    (edges, components)
}

/// For each half-edge that is not yet on a boundary, the one that follows it.
struct Successors(Vec<[Option<HalfEdge>; 2]>);

impl Successors {
    /// With the face on the left, the way on from a vertex is the next edge clockwise. From infinity, it is the next one
    /// anticlockwise.
    fn new(swept: &Swept) -> Self {
        let mut successors = vec![[None; 2]; swept.edges.len()];
        let mut link = |leaving: HalfEdge, next: HalfEdge| successors[leaving.edge][leaving.twin().side()] = Some(next);
        for junction in &swept.junctions {
            let around = &junction.around;
            (0..around.len()).for_each(|index| link(around[(index + 1) % around.len()], around[index]));
        }
        let ring = &swept.from_infinity;
        (0..ring.len()).for_each(|index| link(ring[index], ring[(index + 1) % ring.len()]));
        Successors(successors)
    }

    /// The boundary through a half-edge. It is empty if that has been taken before.
    fn take_cycle(&mut self, mut half: HalfEdge) -> Vec<HalfEdge> {
        let mut cycle = Vec::new();
        while let Some(next) = self.0[half.edge][half.side()].take() {
            cycle.push(std::mem::replace(&mut half, next));
        }
        cycle
    }
}

/// The faces. Also sets the components' parents.
pub fn faces(job: &Job, swept: &Swept, edges: &[Edge], components: &mut [Component]) -> Result<Bulk<Face>> {
    let mut faces = job.bulk(vec![Face { bounded: true, ..Face::default() }; swept.trapezoids.len()]);
    job.poll()?;
    let face_of = |half: HalfEdge| swept.edges[half.edge].faces[half.side()];
    let mut successors = Successors::new(swept);
    faces[swept.lowest_faces[0]].bounded = false;
    for &half in &swept.from_infinity {
        faces[face_of(half)].bounded = false;
        faces[face_of(half)].outer.extend(successors.take_cycle(half));
    }
    // A bounded component's first vertex has the surrounding face on its left, and so on the left of its highest edge.
    let mut surroundings = Vec::new();
    let mut next_component = 0;
    for (index, (vertex, junction)) in swept.vertices.iter().zip(&swept.junctions).enumerate() {
        if vertex.component == next_component {
            next_component += 1;
            if components[vertex.component].bounded {
                surroundings.push((vertex.component, junction.face));
                match junction.around.last() {
                    Some(&highest) => faces[junction.face].holes.push(successors.take_cycle(highest)),
                    None => faces[junction.face].isolated.push(index),
                }
            }
        }
    }
    for edge in 0..edges.len() {
        job.poll()?;
        for half in [HalfEdge::forward(edge), HalfEdge::forward(edge).twin()] {
            let cycle = successors.take_cycle(half);
            if !cycle.is_empty() {
                faces[face_of(half)].outer = cycle;
            }
        }
    }
    for (component, face) in surroundings.into_iter().filter(|(_, face)| faces[*face].bounded) {
        components[component].parent = Some(edges[faces[face].outer[0].edge].component);
    }
    Ok(faces)
}

//! The cells of a sweep, and the connected parts of a union of them.
//!
//! Columns alternate: column 2i is strip i, and column 2i + 1 is line i. Upward in a column the rows alternate too: row
//! 2k + 1 is the k-th branch or junction, and the even rows lie between.

use super::sweep::{Line, Strip, Sweep};
use crate::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
}

impl Cell {
    pub fn dimension(self) -> usize {
        2 - self.column % 2 - self.row % 2
    }
}

pub enum Stack<'a> {
    Strip(&'a Strip),
    Line(&'a Line),
}

impl Stack<'_> {
    pub fn rows(&self) -> usize {
        1 + 2 * match self {
            Stack::Strip(strip) => strip.branches.len(),
            Stack::Line(line) => line.junctions.len(),
        }
    }

    pub fn x(&self) -> Number {
        match self {
            Stack::Strip(strip) => Number::rational(strip.x.clone()),
            Stack::Line(line) => line.x.clone(),
        }
    }

    /// The ordinate of an odd row, if there is such a row.
    pub fn y(&self, row: usize) -> Option<&Number> {
        match self {
            Stack::Strip(strip) => strip.branches.get(row / 2).map(|branch| &branch.0),
            Stack::Line(line) => line.junctions.get(row / 2).map(|junction| &junction.y),
        }
    }
}

/// The connected parts of a set of cells, numbered in the order of their first cells.
pub struct Parts {
    /// By column and row.
    labels: Vec<Vec<Option<usize>>>,
    pub count: usize,
}

impl Parts {
    pub fn of(&self, cell: Cell) -> Option<usize> {
        self.labels[cell.column][cell.row]
    }
}

impl Sweep {
    pub fn columns(&self) -> usize {
        2 * self.lines.len() + 1
    }

    pub fn stack(&self, column: usize) -> Stack<'_> {
        if column.is_multiple_of(2) {
            Stack::Strip(&self.strips[column / 2])
        } else {
            Stack::Line(&self.lines[column / 2])
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.columns()).flat_map(|column| (0..self.stack(column).rows()).map(move |row| Cell { column, row }))
    }

    /// For a strip's cell, the slots on the line to its left (0) or right (1) between which its closure runs.
    pub fn reach(&self, cell: Cell, side: usize) -> Option<(&Line, [usize; 2])> {
        let line = self.lines.get((cell.column / 2 + side).checked_sub(1)?)?;
        let slots = &line.slots[1 - side];
        let low = if cell.row == 0 { 0 } else { slots[(cell.row - 1) / 2] };
        Some((line, [low, slots.get(cell.row / 2).copied().unwrap_or(line.junctions.len() + 1)]))
    }

    /// Whether a cell of a strip runs to infinity.
    pub fn is_unbounded(&self, cell: Cell) -> bool {
        [0, 1].iter().any(|&side| {
            self.reach(cell, side).is_none_or(|(line, [low, high])| low == 0 || high > line.junctions.len())
        })
    }

    /// Two cells of a set lie in one part if a chain joins them in which each cell meets the closure of a neighbour.
    pub fn parts(&self, keep: impl Fn(Cell) -> bool) -> Parts {
        let mut starts = vec![0];
        (0..self.columns()).for_each(|column| starts.push(starts[column] + self.stack(column).rows()));
        let kept: Vec<bool> = self.cells().map(keep).collect();
        let mut leaders: Vec<usize> = (0..kept.len()).collect();
        let find = |leaders: &mut [usize], mut index: usize| {
            while leaders[index] != index {
                leaders[index] = leaders[leaders[index]];
                index = leaders[index];
            }
            index
        };
        for (index, cell) in self.cells().enumerate().filter(|(index, _)| kept[*index]) {
            let beside = [0, 1].into_iter().filter(|_| cell.column % 2 == 0).flat_map(|side| {
                let reach = self.reach(cell, side).into_iter();
                let rows = reach
                    .flat_map(|(line, [low, high])| (2 * low).max(1) - 1..(2 * high).min(2 * line.junctions.len() + 1));
                let starts = &starts;
                rows.map(move |row| starts[cell.column + 2 * side - 1] + row)
            });
            for other in beside.chain((cell.row > 0).then(|| index - 1)).filter(|&other| kept[other]) {
                let (a, b) = (find(&mut leaders, index), find(&mut leaders, other));
                leaders[a.max(b)] = a.min(b);
            }
        }
        let (mut labels, mut count) = (vec![None; kept.len()], 0);
        for index in (0..kept.len()).filter(|&index| kept[index]) {
            let leader = find(&mut leaders, index);
            count += usize::from(leader == index);
            labels[index] = labels[leader].or(Some(count - 1));
        }
        Parts { labels: starts.windows(2).map(|column| labels[column[0]..column[1]].to_vec()).collect(), count }
    }
}

//! Lattice reduction (Lenstra, Lenstra and Lovász) in integers alone, in de Weger's form.

use rug::{Complete, Integer};

use crate::job::{Job, Result};

pub type Vector = Vec<Integer>;

/// Independent vectors with their Gram-Schmidt data.
struct Reduction {
    basis: Vec<Vector>,
    /// Entry i is the Gram determinant of the first i vectors. Two neighbours have a squared length as their ratio.
    determinants: Vec<Integer>,
    /// Entry [k][j] is the Gram-Schmidt coefficient of vector k along j, times determinant j + 1.
    coefficients: Vec<Vec<Integer>>,
}

impl Reduction {
    /// Adds the data of the first vector that has none.
    fn extend(&mut self) {
        let k = self.coefficients.len();
        let mut row: Vec<Integer> = Vec::with_capacity(k + 1);
        for j in 0..=k {
            let mut entry: Integer = self.basis[k].iter().zip(&self.basis[j]).map(|(a, b)| (a * b).complete()).sum();
            for (i, own) in row.iter().enumerate() {
                let other = if j == k { own } else { &self.coefficients[j][i] };
                entry *= &self.determinants[i + 1];
                entry -= own * other;
                entry.div_exact_mut(&self.determinants[i]);
            }
            row.push(entry);
        }
        self.determinants.extend(row.pop());
        self.coefficients.push(row);
    }

    /// Takes the nearest multiple of vector j from the later vector k.
    fn size_reduce(&mut self, k: usize, j: usize) {
        let (multiple, rest) = self.coefficients[k][j].div_rem_round_ref(&self.determinants[j + 1]).complete();
        if multiple.is_zero() {
            return;
        }
        self.coefficients[k][j] = rest;
        for rows in [&mut self.basis, &mut self.coefficients] {
            let (earlier, later) = rows.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(target, entry)| *target -= &multiple * entry);
        }
    }

    /// Swaps vectors k - 1 and k if that shrinks the determinant between them to 3/4, and says whether it did.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        let mixed = self.coefficients[k][k - 1].clone();
        let [before, between, after] = &self.determinants[k - 1..=k + 1] else { unreachable!("three entries") };
        let swapped = ((before * after).complete() + mixed.square_ref()).div_exact(between);
        if (&swapped * 4u32).complete() >= (between * 3u32).complete() {
            return false;
        }
        for row in &mut self.coefficients[k + 1..] {
            let along_second = std::mem::take(&mut row[k]);
            row[k] = ((after * &row[k - 1]).complete() - &mixed * &along_second).div_exact(between);
            row[k - 1] = (&swapped * along_second + &mixed * &row[k]).div_exact(after);
        }
        self.determinants[k] = swapped;
        self.basis.swap(k - 1, k);
        let (earlier, later) = self.coefficients.split_at_mut(k);
        earlier[k - 1].swap_with_slice(&mut later[0][..k - 1]);
        true
    }
}

/// A reduced basis of a sublattice that has every vector whose squared length is at most `bound`.
///
/// A vector that needs the last of a basis is at least as long as that one's Gram-Schmidt vector, so long ones can go.
pub fn short_sublattice(job: &Job, basis: Vec<Vector>, bound: &Integer) -> Result<Vec<Vector>> {
    let mut reduction = Reduction { basis, determinants: vec![Integer::from(1)], coefficients: Vec::new() };
    let mut k = 0;
    while k < reduction.basis.len() {
        job.poll()?;
        if k == reduction.coefficients.len() {
            reduction.extend();
        }
        if k > 0 {
            reduction.size_reduce(k, k - 1);
            if reduction.swap_if_shorter(k) {
                k -= 1;
                continue;
            }
            (0..k - 1).rev().for_each(|j| reduction.size_reduce(k, j));
        }
        k += 1;
    }
    let Reduction { mut basis, determinants, .. } = reduction;
    while !basis.is_empty() && determinants[basis.len()] > (bound * &determinants[basis.len() - 1]).complete() {
        basis.pop();
    }
    Ok(basis)
}

//! Subresultants by evaluation and interpolation modulo many primes: one prime to a lane, vectors across threads.

use std::ops::Range;

use pulp::{Simd, WithSimd};

use super::bounds;
use super::cosets::{Cosets, Shape, powers};
use super::euclid::{self, Results, coefficient_count};
use crate::arith::lanes::{Field, Machine, VECTORS_PER_POLL, gather, lanes_of, zeros};
use crate::arith::{Basis, PRIME_BITS, Prime, Primes, Residues};
use crate::job::{Job, Result, cost};
use crate::poly::{Poly1, Poly2};

/// The work for one vector of primes.
struct Plan {
    levels: Range<usize>,
    /// The exponents of x in the terms of f and then of g, row by row.
    exponents: Vec<usize>,
    /// The terms of each row.
    rows: Vec<Range<usize>>,
    f_rows: usize,
    degree_x: usize,
    /// How many coefficients in x each level has at most.
    lengths: Vec<usize>,
    shape: Shape,
}

/// What one prime gave: the coefficients of all levels in order.
struct Image {
    prime: Prime,
    residues: Vec<u64>,
}

struct Task<'a> {
    job: &'a Job<'a>,
    plan: &'a Plan,
    primes: &'a [Prime],
    /// For each prime, the residues of the terms.
    residues: &'a [Vec<f64>],
}

/// The subresultants at all points, as fractions.
struct Values<S: Simd> {
    /// By coefficient in y, and then by point.
    numerators: Vec<S::f64s>,
    /// By level and then by point. The divisors of the interpolation follow, so that one inversion serves all.
    denominators: Vec<S::f64s>,
}

impl Task<'_> {
    /// Fills `values` with those of one row on the coset whose base has the powers `scales`.
    #[inline(always)]
    fn row_on_coset<S: Simd>(
        field: Field<S>,
        cosets: &Cosets<S>,
        terms: &[(usize, S::f64s)],
        scales: &[S::f64s],
        values: &mut [S::f64s],
    ) {
        match *terms {
            [] => {}
            [(0, constant)] => values.fill(constant),
            _ => {
                values.fill(field.constant(0.0));
                // On roots of unity, exponents count modulo their order.
                let mask = values.len() - 1;
                for &(exponent, c) in terms {
                    values[exponent & mask] = field.mul_add(c, scales[exponent], values[exponent & mask]);
                }
                cosets.transform(values);
            }
        }
    }

    /// Euclid's algorithm at each point of each coset.
    #[inline(always)]
    fn evaluate<S: Simd>(&self, field: Field<S>, cosets: &Cosets<S>) -> Result<Values<S>> {
        let Task { job, plan, residues, .. } = *self;
        let order = plan.shape.order;
        let points = plan.shape.points();
        let term = |(index, &exponent): (usize, &usize)| (exponent, gather::<S>(|lane| residues[lane][index]));
        let terms: Vec<_> = plan.exponents.iter().enumerate().map(term).collect();
        let mut numerators = zeros::<S>(job, coefficient_count(plan.levels.clone()) * points)?;
        let mut denominators = zeros::<S>(job, plan.levels.len() * points + plan.shape.cosets + 1)?;
        // The rows' values on one coset, and at one point of it.
        let mut table = zeros::<S>(job, plan.rows.len() * order)?;
        let mut column = vec![field.constant(0.0); plan.rows.len()];
        let mut base = cosets.seed;
        let mut scales = Vec::with_capacity(plan.degree_x + 1);
        for coset in 0..plan.shape.cosets {
            powers(field, field.constant(1.0), base, plan.degree_x + 1, &mut scales);
            base = field.mul(base, cosets.seed);
            for (values, row) in table.chunks_exact_mut(order).zip(&plan.rows) {
                job.poll()?;
                Task::row_on_coset(field, cosets, &terms[row.clone()], &scales, values);
            }
            for k in 0..order {
                job.poll()?;
                for (entry, values) in column.iter_mut().zip(table.chunks_exact(order)) {
                    *entry = values[k];
                }
                let (f, g) = column.split_at_mut(plan.f_rows);
                let point = coset * order + k;
                let results = Results {
                    levels: plan.levels.clone(),
                    numerators: &mut numerators[point..],
                    denominators: &mut denominators[point..],
                    stride: points,
                };
                euclid::subresultants(job, field, f, g, results)?;
            }
        }
        cosets.divisors(&mut denominators[plan.levels.len() * points..]);
        Ok(Values { numerators, denominators })
    }
}

impl WithSimd for Task<'_> {
    /// The images of the lucky primes.
    type Output = Result<Vec<Image>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Task { job, plan, primes, .. } = self;
        let field = Field::new(simd, |lane| primes[lane]);
        let cosets = Cosets::new(field, primes, plan.shape);
        let points = plan.shape.points();
        let Values { mut numerators, denominators: mut inverses } = self.evaluate(field, &cosets)?;
        field.invert_all(job, |lane| primes[lane], &mut inverses)?;
        let (of_levels, of_divisors) = inverses.split_at(plan.levels.len() * points);

        let empty = |&prime: &Prime| Image { prime, residues: Vec::with_capacity(numerators.len()) };
        let mut images: Vec<Image> = primes.iter().map(empty).collect();
        let mut rows = numerators.chunks_exact_mut(points);
        for ((level, &length), of_level) in plan.levels.clone().zip(&plan.lengths).zip(of_levels.chunks_exact(points)) {
            for values in rows.by_ref().take(level + 1) {
                cosets.interpolate(job, of_divisors, of_level, values)?;
                for block in values[..length].chunks(VECTORS_PER_POLL) {
                    job.poll()?;
                    for (lane, Image { prime, residues }) in images.iter_mut().enumerate() {
                        residues.extend(block.iter().map(|value| prime.canonical(lanes_of::<S>(value)[lane])));
                    }
                }
            }
        }
        // One zero among the denominators has made all inverses of its lane zero.
        let witnesses = lanes_of::<S>(&of_divisors[0]);
        let lucky = images.into_iter().zip(witnesses).filter(|(image, witness)| image.prime.canonical(**witness) != 0);
        Ok(lucky.map(|(image, _)| image).collect())
    }
}

/// The subresultants of these levels, all below the degree of g in y, which is at most that of f.
pub fn subresultants(job: &Job, machine: Machine, f: &Poly2, g: &Poly2, levels: Range<usize>) -> Result<Vec<Poly2>> {
    let mut lengths = Vec::new();
    let mut result_bits = 0;
    for level in levels.clone() {
        job.poll()?;
        lengths.push(bounds::degree(f, g, level) + 1);
        result_bits = result_bits.max(bounds::bits(f, g, level));
    }
    // One more bit tells the sign.
    let primes_needed = ((result_bits + 1) as f64 / PRIME_BITS) as usize + 1;

    let lanes = machine.lanes();
    let row_count = f.rows().len() + g.rows().len();
    let input_size = f.size() + g.size();
    let outputs = coefficient_count(levels.clone());
    let products_per_point = (f.degree_y() * g.degree_y() + 20 * g.degree_y() + 4 * row_count) as f64;
    let points_needed = lengths.iter().copied().max().unwrap_or(1);
    let (shape, products) = Shape::choose(points_needed, products_per_point, 2.0 * input_size as f64, outputs);
    let nanos = cost::vector_products(products);

    let values = outputs as f64 * shape.points() as f64;
    let bytes_per_thread = (3.0 * values + (row_count * shape.order + 2 * input_size) as f64) * (8 * lanes) as f64;
    let shared_bytes = values * (16.0 * primes_needed as f64 + 48.0) + 600.0 * primes_needed as f64;
    let threads = job.threads_for(primes_needed.div_ceil(lanes), nanos);
    let crew = job.reserve_threads(shared_bytes, bytes_per_thread, threads, "a resultant")?;
    job.reserve_integer(result_bits as f64, "a resultant")?;

    let mut exponents = Vec::new();
    let mut coefficients = Vec::new();
    let mut rows = Vec::with_capacity(row_count);
    for row in f.rows().iter().chain(g.rows()) {
        job.poll()?;
        let start = exponents.len();
        for (exponent, c) in row.terms() {
            exponents.push(exponent);
            coefficients.push(c);
        }
        rows.push(start..exponents.len());
    }
    let degree_x = f.degree_x().max(g.degree_x());
    let plan = Plan { levels, exponents, rows, f_rows: f.rows().len(), degree_x, lengths, shape };

    let mut source = Primes::default();
    let mut lucky: Vec<Image> = Vec::with_capacity(primes_needed + lanes);
    while lucky.len() < primes_needed {
        let primes = source.take(job, (primes_needed - lucky.len()).next_multiple_of(lanes))?;
        let all_residues = Residues::new(job, &coefficients, &primes)?;
        let images = crew.map(primes.len() / lanes, nanos, |job, index| {
            let own = index * lanes..(index + 1) * lanes;
            let residues = own.clone().map(|prime| all_residues.modulo(job, prime)).collect::<Result<Vec<_>>>()?;
            machine.run(Task { job, plan: &plan, primes: &primes[own], residues: &residues })
        })?;
        lucky.extend(images.into_iter().flatten());
    }
    lucky.truncate(primes_needed);
    let (primes, images): (Vec<_>, Vec<_>) = lucky.into_iter().map(|image| (image.prime, image.residues)).unzip();
    let mut integers = Basis::new(job, &primes)?.combine_all(job, &images)?.into_iter();
    let mut next_row = |length: usize| Poly1::new(integers.by_ref().take(length).collect());
    let subresultant = |(level, length)| Poly2::new((0..=level).map(|_| next_row(length)).collect());
    Ok(plan.levels.zip(plan.lengths).map(subresultant).collect())
}

//! Factoring in Z[x]: modulo a prime, then modulo a power of it, and then van Hoeij's lattice to join those factors.
//!
//! `strategy` first tries what needs none of that: cyclotomic factors, and Capelli's test for a polynomial in a power of x.

mod capelli;
mod cyclotomic;
mod hensel;
mod knapsack;
mod lattice;
mod modular;
mod strategy;
mod subsets;
#[cfg(test)]
mod tests;

pub use strategy::irreducible_factors;

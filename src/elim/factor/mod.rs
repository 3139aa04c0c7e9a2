//! Factoring in Z[x]: modulo a prime, then modulo a power of it, and then van Hoeij's lattice to join those factors.

mod hensel;
mod knapsack;
mod lattice;
mod modular;
#[cfg(test)]
mod tests;

pub use knapsack::irreducible_factors;

//! On small degenerate systems, `auto`, with subdivision and without, and `grid` find the same points with the same multiplicities.
//! On systems with huge exponents and coefficients, a small budget gives an answer or a refusal, and never an abort.
#![no_main]

use std::time::Duration;

use biroot::{Algorithm, Context, ErrorKind, System};
use biroot_fuzz::within_budget;

/// The greatest total degree of the two products that a system is made from.
const MAX_DEGREE: u32 = 6;

/// Choices made by the fuzzer's bytes. Once they run out, each choice is the first.
struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, count: u32) -> u32 {
        self.0.next().map_or(0, |&byte| u32::from(byte) % count)
    }

    /// Mostly tiny, so that curves meet at shared points, and now and then huge or minute.
    fn coefficient(&mut self) -> &'static str {
        const VALUES: [&str; 16] =
            ["1", "-1", "1", "-1", "2", "-2", "3", "-3", "4", "5", "1/2", "-1/3", "0", "2^40", "2^-40", "1+2^-70"];
        VALUES[self.below(16) as usize]
    }

    /// A sparse polynomial of at most this degree.
    fn sparse(&mut self, degree: u32) -> String {
        let count = 1 + self.below(4);
        let term = |_| {
            let total = degree - self.below(degree + 1);
            let i = self.below(total + 1);
            format!("({})*x^{i}*y^{}", self.coefficient(), total - i)
        };
        format!("({})", (0..count).map(term).collect::<Vec<_>>().join(" + "))
    }

    /// A product of powers of sparse factors.
    fn product(&mut self, mut degree: u32) -> String {
        let mut factors = vec!["1".to_string()];
        while degree > 0 {
            let own = 1 + self.below(degree.min(4));
            let power = 1 + self.below((degree / own).min(3));
            factors.push(format!("{}^{power}", self.sparse(own)));
            degree -= own * power;
        }
        factors.join("*")
    }

    /// A few terms, with exponents and coefficients that make values far too long to write out.
    fn huge(&mut self) -> String {
        const EXPONENTS: [u32; 12] = [0, 0, 0, 1, 1, 2, 2, 3, 50, 1000, 4300, 4999];
        const SHIFTS: [i32; 8] = [0, 0, 0, 1, 1100, -70_001, 1_000_001, 10_000_001];
        let count = 2 + self.below(2);
        let term = |_| {
            let [i, j] = [(); 2].map(|()| EXPONENTS[self.below(12) as usize]);
            let monomial = match self.below(4) {
                0 => format!("x^{}", 2 * i),
                1 => format!("y^{}", j % 3),
                2 => format!("x^{i}*y^{}", j % 3),
                _ => format!("x^{i}*y^{j}"),
            };
            format!("({})*2^({})*{monomial}", self.coefficient(), SHIFTS[self.below(8) as usize])
        };
        (0..count).map(term).collect::<Vec<_>>().join(" + ")
    }

    fn system(&mut self) -> String {
        let (shape, frame) = (self.below(7), self.below(5));
        let (m, n) = (1 + self.below(MAX_DEGREE), 1 + self.below(MAX_DEGREE));
        let (f, g) = (self.product(m), self.product(n));
        let pair = match shape {
            // High contact, a common factor, singular points of both curves, and a curve that is barely moved.
            0 => format!("{f}, {f} + {g}"),
            1 => format!("{0}*{f}, {0}*{g}", self.sparse(1)),
            2 => format!("{0}^2 - {1}^3, {0}*{1} + {g}*{0}", self.sparse(2), self.sparse(2)),
            3 => format!("{f} + ({}), {g}", self.coefficient()),
            4 => format!("{f} + {}, {g} + {}", self.sparse(m), self.sparse(n)),
            _ => format!("{f}, {g}"),
        };
        // Another frame moves the special points off the origin and the axes, or makes them irrational.
        let (x, y) = match frame {
            0 => ("(x + y)", "(y - 1)"),
            1 if m + n <= MAX_DEGREE && shape != 2 => ("(x^2 - 2)", "(y^2 - x)"),
            _ => ("x", "y"),
        };
        pair.replace('x', "#").replace('y', y).replace('#', x)
    }
}

/// Compares `auto` with another solver, which takes a resultant.
fn compare(text: &str, other: Algorithm) -> Option<()> {
    let mut cx = Context::new();
    cx.set_threads(1);
    cx.set_time_limit(Some(Duration::from_secs(2)));
    let system = System::parse(&cx, text).expect("the system is well formed");
    let [auto, other] = [(Algorithm::Auto, true), (other, false)].map(|(algorithm, subdivision)| {
        cx.set_subdivision(subdivision);
        cx.set_algorithm(algorithm);
        match system.solve_split(&cx) {
            Err(error) if error.kind() == ErrorKind::InfiniteSolutions => Some(None),
            outcome => within_budget(outcome).map(Some),
        }
    });
    let (auto, other) = (auto?, other?);
    assert_eq!(auto.is_some(), other.is_some(), "{text}");
    let (auto, other) = (auto?, other?);
    assert_eq!((auto.len(), auto.common_factor()), (other.len(), other.common_factor()), "{text}");
    for (a, b) in auto.iter().zip(other.iter()) {
        assert_eq!(a.multiplicity, b.multiplicity, "{text}");
        assert!(within_budget(a.x.compare(&cx, &b.x))?.is_eq(), "{text}");
        assert!(within_budget(a.y.compare(&cx, &b.y))?.is_eq(), "{text}");
    }
    Some(())
}

/// Solves, and reads each coordinate in every form.
fn survive(text: &str) -> Option<()> {
    let mut cx = Context::new();
    cx.set_threads(1);
    cx.set_time_limit(Some(Duration::from_millis(100)));
    cx.set_memory_limit(Some(32 << 20));
    let solutions = match within_budget(System::parse(&cx, text))?.solve_split(&cx) {
        Err(error) if error.kind() == ErrorKind::InfiniteSolutions => return None,
        outcome => within_budget(outcome)?,
    };
    for number in solutions.iter().take(2).flat_map(|point| [&point.x, &point.y]) {
        within_budget(number.to_f64(&cx));
        within_budget(number.to_decimal(&cx, 5));
        within_budget(number.to_rational(&cx));
        within_budget(number.interval(&cx, 80).and_then(|interval| interval.bounds(&cx)));
    }
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes.iter());
    let kind = choices.below(8);
    let is_huge = kind == 7;
    let text = if is_huge { format!("{}, {}", choices.huge(), choices.huge()) } else { choices.system() };
    if std::env::var_os("SHOW_SYSTEM").is_some() {
        eprintln!("{text}");
    }
    if is_huge {
        survive(&text)
    } else {
        compare(&text, if kind < 2 { Algorithm::Grid } else { Algorithm::Auto })
    };
});

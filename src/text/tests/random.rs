//! Seeded random input against plain arithmetic, and round trips.

use fastrand::Rng;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::*;
use crate::job::ErrorKind;
use crate::poly::{Comparison, RationalPoly};

/// A random expression, how loosely it binds, and its value at a point.
fn expression(rng: &mut Rng, depth: u32, point: &[Rational; 2]) -> (String, u8, Rational) {
    let part = |rng: &mut Rng, loosest: u8| {
        let (text, binding, value) = expression(rng, depth - 1, point);
        (if binding > loosest || rng.u8(..8) == 0 { format!("({text})") } else { text }, value)
    };
    match rng.u8(..if depth == 0 { 4 } else { 11 }) {
        axis @ (0 | 1) => (["x", "y"][axis as usize].into(), 0, point[axis as usize].clone()),
        2 => Some(rng.u32(..4)).map(|n| (n.to_string(), 0, n.into())).unwrap(),
        3 => Some(rng.u32(..999)).map(|n| (format!("{}.{:02}", n / 100, n % 100), 0, (n, 100).into())).unwrap(),
        4..=6 => {
            let ((a, u), (b, v)) = (part(rng, 2), part(rng, 1));
            if rng.bool() { (format!("{a} + {b}"), 2, u + v) } else { (format!("{a}-{b}"), 2, u - v) }
        }
        7 | 8 => {
            let ((a, u), (b, v)) = (part(rng, 1), part(rng, 1));
            if rng.bool() { (format!("{a}*{b}"), 1, u * v) } else { (format!("{a} * -{b}"), 1, -u * v) }
        }
        9 => {
            let ((a, u), divisor) = (part(rng, 1), rng.u32(1..30));
            (format!("{a}/{divisor}"), 1, u / divisor)
        }
        _ => {
            let ((a, u), exponent) = (part(rng, 0), rng.u32(..5));
            (format!("{a}^{exponent}"), 1, u.pow(exponent))
        }
    }
}

#[test]
fn expansion_agrees_with_evaluation() {
    let (job, mut rng) = (Job::plain(), Rng::with_seed(1));
    for _ in 0..3000 {
        let point = [0; 2].map(|_| Rational::from((rng.i32(-999..999), rng.i32(1..99))));
        let (text, _, wanted) = expression(&mut rng, 6, &point);
        let poly = parse_poly(&job, &text, None).unwrap_or_else(|e| panic!("{text}: {e}"));
        let value = |(i, j, c)| point[0].clone().pow(i as u32) * point[1].clone().pow(j as u32) * c;
        assert_eq!(poly.numerator().terms().map(value).sum::<Rational>() / poly.denominator(), wanted, "{text}");
    }
}

#[test]
fn powers_equal_repeated_products() {
    let (job, mut rng) = (Job::plain(), Rng::with_seed(5));
    for _ in 0..300 {
        let (base, exponent) = (poly(&job, &mut rng, 3), rng.usize(1..14));
        let text = format!("({})^{exponent}", write_poly(&job, &base, &plain_names()).unwrap());
        let wanted = (1..exponent).fold(base.clone(), |power, _| power.mul(&job, &base).unwrap());
        assert!(parse_poly(&job, &text, None).unwrap() == wanted, "{text}");
    }
}

fn rational(rng: &mut Rng) -> Rational {
    let mut integer =
        || if rng.bool() { Integer::from(1) } else { (Integer::from(rng.u8(1..)) << rng.u32(..150)) - 1 + rng.u8(1..) };
    Rational::from((integer(), integer())) * [1, -1][rng.usize(..2)]
}

fn poly(job: &Job, rng: &mut Rng, degree_y: usize) -> RationalPoly {
    let terms = (0..rng.u8(..6)).map(|_| (rng.usize(..4), rng.usize(..=degree_y), rational(rng))).collect();
    RationalPoly::from_terms(job, terms).unwrap()
}

#[test]
fn systems_read_back() {
    use Comparison::*;
    let (job, mut rng) = (Job::plain(), Rng::with_seed(2));
    let pool = ["x", "y", "x2", "xy", "e", "E", "f", "S", "z", "pi", "sin", "x[1]", "x_{2}", "θ", "poly", "root", "_Z"];
    for _ in 0..3000 {
        let names = [0; 2].map(|_| Name::from(rng.choice(pool).unwrap()));
        if names[0] == names[1] {
            continue;
        }
        let comparisons = [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual];
        let first = poly(&job, &mut rng, 3);
        let compared = |_| relation(poly(&job, &mut rng, 3), rng.choice(comparisons).unwrap(), &names);
        let relations: Vec<_> = (0..3).map(compared).collect();
        let text = write_poly(&job, &first, &names).unwrap();
        assert_eq!(parse_poly(&job, &text, Some(&names)).as_ref(), Ok(&first), "{text}");
        let lines: Vec<_> =
            relations.iter().map(|relation| write_formula(&job, relation, &names, &names).unwrap()).collect();
        let parsed = parse_system(&job, &lines.join("\n"), Some(&names));
        assert_eq!(parsed.map(|parsed| parsed.relations).as_ref(), Ok(&relations), "{lines:?}");
        for value in [Stored::Poly(first), Stored::System(Parsed { relations, names: names.into(), sole: None })] {
            assert_eq!(load(&job, &store(&job, &value).unwrap()), Ok(value));
        }
    }
}

#[test]
fn numbers_read_back() {
    let (job, mut rng) = (Job::plain(), Rng::with_seed(3));
    for _ in 0..1000 {
        let (poly, lo) = (poly(&job, &mut rng, 0).numerator().row(0).clone(), rational(&mut rng));
        let number = match rng.bool() {
            _ if poly.degree() == 0 => NumberText::Rational(lo),
            true => NumberText::Root { poly, index: rng.usize(..9) },
            false => NumberText::Interval { poly, hi: rational(&mut rng).abs() + &lo, lo },
        };
        assert_eq!(parse_number(&job, &write_number(&job, &number).unwrap()).as_ref(), Ok(&number));
        let value = Stored::Number(number);
        assert_eq!(load(&job, &store(&job, &value).unwrap()), Ok(value));
    }
}

#[test]
fn any_jumble_of_tokens_is_read_or_refused_with_a_place() {
    let pieces = "x|y|f|a|x2|1|0|2.5|1e2|+|-|*|/|//|^|(|)|(|)|[|]|{|}|,|;|:|=|==|<|:=|->|\n| | |Eq(|solve(|Poly(|\
                  Float(|root(|..|S.|Reals|syms |symbols(|Symbol(|ideal(|vars|\\frac|\\\\|\\{|\\}|\\right.|²|½|₁|'|%|#|&|$|@|...|~|ans =|> |poly |and|Pow(|_|\\|é";
    let pieces: Vec<_> = pieces.split('|').collect();
    let (job, mut rng, mut accepted) = (Job::plain(), Rng::with_seed(4), 0);
    for _ in 0..200_000 {
        let text: String = (0..rng.u8(1..9)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        for outcome in [parse_system(&job, &text, None).map(drop), parse_number(&job, &text).map(drop)] {
            match outcome {
                Ok(()) => accepted += 1,
                Err(e) => assert!(matches!(e.kind(), ErrorKind::Parse | ErrorKind::Limit) && e.position().is_some()),
            }
        }
    }
    assert!(accepted > 1000);
}

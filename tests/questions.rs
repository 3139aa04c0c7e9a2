//! Intervals, optima, values and factors, through the public API.

use biroot::{Context, ErrorKind, Optimum, Phase, Poly, Quantifier, Real, System, Variable};
use fastrand::Rng;

fn system(text: &str) -> System {
    System::parse(&Context::new(), text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn real(text: &str) -> Real {
    Real::parse(&Context::new(), text).unwrap()
}

fn shown(real: &Real) -> String {
    let cx = Context::new();
    let exact = real.to_rational(&cx).unwrap().or_else(|| real.closed_form(&cx).unwrap());
    exact.unwrap_or_else(|| real.to_decimal(&cx, 5).unwrap())
}

fn is_satisfiable(text: &str) -> bool {
    !system(text).decide(&Context::new()).unwrap().is_empty()
}

/// How many random cases a property is tried on. `BIROOT_SEEDS` raises it.
fn rounds(usual: usize) -> usize {
    std::env::var("BIROOT_SEEDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// Few terms and small coefficients, so that degenerate cases are common.
fn polynomial(rng: &mut Rng, degree: u32) -> String {
    let term = |rng: &mut Rng| {
        let i = rng.u32(..=degree);
        format!("({})*x^{i}*y^{}", rng.choice([-2, -1, -1, 1, 1, 1, 2]).unwrap(), rng.u32(..=degree - i))
    };
    format!("({})", (0..rng.usize(1..=4)).map(|_| term(rng)).collect::<Vec<_>>().join(" + "))
}

fn formula(rng: &mut Rng) -> String {
    let relation = |rng: &mut Rng| {
        let side = match rng.usize(..8) {
            0 => format!("abs{} - {}", polynomial(rng, 1), polynomial(rng, 2)),
            1 => format!("sqrt{} - {}", polynomial(rng, 1), polynomial(rng, 1)),
            2 => "x^2 + y^2 - 2".into(),
            _ => polynomial(rng, 3),
        };
        format!("{side} {} 0", rng.choice(["=", "<", "<=", "<=", ">", ">=", "!="]).unwrap())
    };
    let first = relation(rng);
    match rng.usize(..4) {
        0 => format!("({first} or {})", relation(rng)),
        1 => format!("({first})"),
        _ => format!("({first} and {})", relation(rng)),
    }
}

fn objective(rng: &mut Rng) -> String {
    match rng.usize(..6) {
        0 => format!("{}^2 + {}^2", polynomial(rng, 2), polynomial(rng, 1)),
        1 => format!("{}/({} + 1/3)", polynomial(rng, 2), polynomial(rng, 2)),
        2 => format!("{}/({}^2 + x^2 + {})", polynomial(rng, 2), polynomial(rng, 1), rng.usize(..2)),
        3 => format!("x/{} + 1/(y^2 + 1)", rng.choice(["y", "(x - y)", "(x^2 + 1)"]).unwrap()),
        _ => polynomial(rng, 3),
    }
}

fn outcome(optimum: &Optimum) -> String {
    match optimum {
        Optimum::Attained { value, x, y } => format!("{} at {}, {}", shown(value), shown(x), shown(y)),
        Optimum::Approached(value) => format!("near {}", shown(value)),
        other => format!("{other:?}"),
    }
}

#[test]
fn minima_have_the_known_outcomes() {
    let cases = [
        ("x + y, x^2 + y^2 = 1", "-sqrt(2) at -sqrt(2)/2, -sqrt(2)/2"),
        ("(x*y - 1)^2 + x^2", "near 0"),
        ("x, y^2 = x^3", "0 at 0, 0"),
        ("x, y^2 = x^2*(x - 1)", "0 at 0, 0"),
        ("x^2*y^2 + x", "Unbounded"),
        ("x, x^2 + y^2 < 0", "Infeasible"),
        ("1/(x^2 + y^2)", "near 0"),
        ("y/x, y >= x^2, x > 0", "near 0"),
        ("y/x, x^2 + (y - 1)^2 <= 1, x > 0", "near 0"),
        ("(y - 1)/(y + 1), x^2 = 2, y > 0", "near -1"),
        ("(x + 1 - y)/(y + 3), x^2 = 2, y > 0", "near -1"),
        ("x + 1/(y^2 + 1), x^2 <= 2", "near -sqrt(2)"),
        ("(x^2 - 1)/(x - 1), x >= 1", "near 2"),
        ("y, x*y = 1, x > 0", "near 0"),
        ("x + y, |x| + |y - 1/3| <= 1, y >= 1", "2/3 at -1/3, 1"),
        ("x + y, x^2 + y^2 = 5, x*y = 2", "-3 at -2, -1"),
        ("x + y^2, (1 - x)^(1/8) <= 2", "-255 at -255, 0"),
        ("x^2 + y^2, y = sqrt(2)*x + 3", "3 at -sqrt(2), 1"),
    ];
    let cx = Context::new();
    for (text, wanted) in cases {
        assert_eq!(outcome(&system(text).minimize(&cx).unwrap()), wanted, "{text}");
    }
    assert_eq!(outcome(&system("x/(1 + x) + y^2, x > 0, y^2 <= 2").maximize(&cx).unwrap()), "near 3");
    assert_eq!(outcome(&system("sqrt(x), x > 1").minimize(&cx).unwrap()), "near 1");
    for text in ["x > 0, y = 1", "x = 0 or y = 0"] {
        assert_eq!(system(text).minimize(&cx).unwrap_err().kind(), ErrorKind::InvalidArgument, "{text}");
    }
}

#[test]
fn decide_agrees_just_above_and_below_an_optimum_and_no_sample_beats_it() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(66));
    let mut seen = [0; 4];
    for _ in 0..rounds(250) {
        let (function, set) = (objective(rng), formula(rng));
        let is_maximum = rng.bool();
        let problem = system(&format!("{function}, {set}"));
        let optimum = if is_maximum { problem.maximize(&cx) } else { problem.minimize(&cx) }.unwrap();
        let (better, ahead) = if is_maximum { (">", 1) } else { ("<", -1) };
        let beats = |level: &str| is_satisfiable(&format!("{set}, {function} {better} {level}"));
        let case = format!("{function} {better} on {set}: {}", outcome(&optimum));
        let value = match &optimum {
            Optimum::Infeasible => {
                assert!(!is_satisfiable(&format!("{set}, ({function})^2 >= 0")), "{case}");
                seen[0] += 1;
                continue;
            }
            Optimum::Unbounded => {
                assert!(beats(&format!("{ahead}*10^30")), "{case}");
                seen[1] += 1;
                continue;
            }
            Optimum::Approached(value) => {
                let level = value.minimal(&cx).unwrap().to_text(&cx).unwrap();
                assert!(!is_satisfiable(&format!("{set}, {function} = {level}")), "{case}");
                seen[2] += 1;
                value
            }
            Optimum::Attained { value, x, y } => {
                let there = system(&function).value_at(&cx, x, y).unwrap().unwrap();
                assert!(there.compare(&cx, value).unwrap().is_eq(), "{case}");
                let [x, y] = [x, y].map(|coordinate| coordinate.minimal(&cx).unwrap().to_text(&cx).unwrap());
                assert!(is_satisfiable(&format!("x = {x}, y = {y}, {set}")), "{case}");
                seen[3] += 1;
                value
            }
        };
        let (lo, hi) = value.interval(&cx, 40).unwrap().bounds(&cx).unwrap();
        let (below, above) = (format!("{lo} - 2^-40"), format!("{hi} + 2^-40"));
        assert_eq!((beats(&below), beats(&above)), (is_maximum, !is_maximum), "{case}");
        for point in system(&set).sample(&cx).unwrap().points.iter() {
            let sampled = system(&function).value_at(&cx, &point.x, &point.y).unwrap();
            assert!(sampled.is_none_or(|sampled| sampled.compare(&cx, value).unwrap() as i32 != ahead), "{case}");
        }
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn intervals_read_as_people_write_them() {
    let cases = [
        ("2*x^2 + 4*x > x^2 - x - 6", "x < -3 or x > -2"),
        ("x^2*(x - 1) >= 0", "x = 0 or x >= 1"),
        ("sqrt(x + 2) > x", "-2 <= x < 2"),
        ("x^2 - x - 1 + y^2 <= 0", "(1 - sqrt(5))/2 <= x <= (1 + sqrt(5))/2"),
        ("x^3 - x > 1 + y^2", "x > root(x^3 - x - 1, 1)"),
        ("x^2 + y^2 = 9, y^2 = 1", "x = -2*sqrt(2) or x = 2*sqrt(2)"),
        ("(1 - x)^(1/8) < 2", "-255 < x <= 1"),
        ("x^2 < 0", "0 = 1"),
        ("x*y > 1 or x = 0", "0 = 0"),
    ];
    let cx = Context::new();
    let text =
        |text, variable, quantifier| system(text).intervals(&cx, variable, quantifier).unwrap().to_text(&cx).unwrap();
    for (formula, wanted) in cases {
        assert_eq!(text(formula, Variable::X, Quantifier::Exists), wanted);
    }
    assert_eq!(text("x^2 + x*y + 1 > 0", Variable::Y, Quantifier::ForAll), "-2 < y < 2");
    assert_eq!(text("y/y > x", Variable::X, Quantifier::ForAll), "0 = 1");
}

#[test]
fn decide_agrees_with_intervals_at_and_between_their_ends() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(67));
    let mut end_count = 0;
    for _ in 0..rounds(250) {
        let set = formula(rng);
        let quantifier = if rng.bool() && !set.contains("sqrt") { Quantifier::ForAll } else { Quantifier::Exists };
        let found = system(&set).intervals(&cx, Variable::X, quantifier).unwrap();
        let text = found.to_text(&cx).unwrap();
        let again = system(&text).intervals(&cx, Variable::X, Quantifier::Exists).unwrap();
        let digits = |end: &Option<Real>| end.as_ref().map(|end| end.to_decimal(&cx, 30).unwrap());
        let [ours, reread] = [&found, &again]
            .map(|all| all.iter().map(|each| (digits(&each.from), digits(&each.to), each.closed)).collect::<Vec<_>>());
        assert_eq!(ours, reread, "{set}");

        let mut ends = vec![Real::from(-1000)];
        ends.extend(found.iter().flat_map(|stretch| stretch.from.iter().chain(&stretch.to)).cloned());
        ends.push(Real::from(1000));
        end_count += ends.len() - 2;
        let mut probes: Vec<String> = ends.iter().map(|end| end.to_text(&cx).unwrap()).collect();
        probes.extend(ends.windows(2).filter_map(|pair| pair[0].between(&cx, &pair[1]).ok()));
        probes.extend(["-1", "0", "1/2", "1"].map(String::from));
        for x in probes {
            let holds = match quantifier {
                Quantifier::Exists => is_satisfiable(&format!("x = {x}, {set}")),
                Quantifier::ForAll => !is_satisfiable(&format!("x = {x}, not {set}")),
            };
            assert_eq!(holds, is_satisfiable(&format!("x = {x}, ({text})")), "{set} at {x}: {text}");
        }
    }
    assert!(end_count > 100, "{end_count}");
}

#[test]
fn values_agree_with_arithmetic_on_the_coordinates() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(68));
    let expression = system("(x*y + 1)/(x - y)");
    let mut count = 0;
    for _ in 0..60 {
        let Ok(points) = system(&format!("{} = 1, {} = x", polynomial(rng, 2), polynomial(rng, 2))).solve(&cx) else {
            continue;
        };
        for point in points.iter() {
            let above = point.x.mul(&cx, &point.y).unwrap().add(&cx, &Real::from(1)).unwrap();
            let expected = above.div(&cx, &point.x.sub(&cx, &point.y).unwrap()).ok();
            let found = expression.value_at(&cx, &point.x, &point.y).unwrap();
            let minimal = |real: Real| real.minimal(&cx).unwrap().to_text(&cx).unwrap();
            assert_eq!(found.map(minimal), expected.map(minimal));
            count += 1;
        }
    }
    assert!(count > 40, "{count}");
}

#[test]
fn values_of_values_form_no_chain() {
    let (cx, turn) = (Context::new(), system("-1/x"));
    let start = real("root(x^2 - 3, 2)");
    let end = (0..3000).fold(start.clone(), |x, _| turn.value_at(&cx, &x, &x).unwrap().unwrap());
    assert_eq!(end.to_decimal(&cx, 100), start.to_decimal(&cx, 100));
}

#[test]
fn factors_multiply_back_and_planted_ones_are_found() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(69));
    // By Eisenstein's criterion at 3.
    let irreducible = |rng: &mut Rng, name: &str| {
        let degree = rng.u32(1..9);
        let middle: String = (1..degree).map(|k| format!(" + ({})*{name}^{k}", 3 * rng.i32(-9..9))).collect();
        Poly::parse(&cx, &format!("{name}^{degree}{middle} + ({})", 3 + 9 * rng.i32(-9..9))).unwrap()
    };
    for _ in 0..60 {
        let name = rng.choice(["x", "y"]).unwrap();
        let planted: Vec<Poly> = (0..rng.usize(1..6)).map(|_| irreducible(rng, name)).collect();
        let mut whole = Poly::parse(&cx, name).unwrap();
        for factor in &planted {
            whole = whole.mul(&cx, &factor.pow(&cx, rng.u32(1..3)).unwrap()).unwrap();
        }
        let factors = whole.mul(&cx, &Poly::from(-6)).unwrap().factors(&cx).unwrap();
        assert!(planted.iter().all(|factor| factors.iter().any(|(found, _)| found == factor)));
        let power = |(factor, times): &(Poly, u32)| factor.pow(&cx, *times).unwrap();
        assert_eq!(factors.iter().map(power).fold(Poly::from(1), |all, part| all.mul(&cx, &part).unwrap()), whole);
    }
    assert!(Poly::from(5).factors(&cx).unwrap().is_empty() && Poly::from(0).factors(&cx).is_err());
}

#[test]
fn closed_forms_read_back_and_need_no_minimal_polynomial() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(70));
    for _ in 0..100 {
        let quadratic = format!("({}*x^2 + ({})*x - {})", rng.u32(1..50), rng.i32(-50..50), rng.u32(1..50));
        let all = Poly::parse(&cx, &format!("{quadratic}*(7*x^3 - 9*x + 1)*(x^2 - 1/4)")).unwrap();
        for root in all.roots(&cx).unwrap().iter().map(|root| &root.value) {
            let degree = root.minimal(&cx).unwrap().definition(&cx, 0).unwrap().0.total_degree();
            let text = root.closed_form(&cx).unwrap();
            assert_eq!(text.is_some(), degree == Some(2), "{quadratic}");
            if let Some(text) = text {
                assert!(
                    system(&format!("x = {text}")).roots(&cx).unwrap()[0].value.compare(&cx, root).unwrap().is_eq()
                );
            }
        }
    }
}

#[test]
fn powers_take_real_roots() {
    let cx = Context::new();
    let power = |base: &str, above, below| real(base).pow(&cx, above, below).map(|value| shown(&value));
    let golden = "root(x^2 - x - 1, 2)";
    let cases = [
        ("-8", 2, 3, "4"),
        ("-8", -2, 6, "-1/2"),
        ("0", 0, 1, "1"),
        ("0", 1, 2, "0"),
        ("12", 1, 2, "2*sqrt(3)"),
        (golden, -2, 1, "(3 - sqrt(5))/2"),
        (golden, 1, 2, "1.2720"),
    ];
    for (base, above, below, wanted) in cases {
        assert_eq!(power(base, above, below).unwrap(), wanted);
    }
    for (base, above, below) in [("-1", 1, 2), ("0", -1, 1), ("2", 1, 0)] {
        assert_eq!(power(base, above, below).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    assert_eq!(power("2", i64::MIN, 1).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_time_for_digits_counts_as_refinement() {
    let (cx, number) = (Context::new(), real("root(x^2 - 2, 2)"));
    assert!(cx.phase_time(Phase::Refinement).is_zero());
    number.to_decimal(&cx, 1000).unwrap();
    assert!(!cx.phase_time(Phase::Refinement).is_zero());
}

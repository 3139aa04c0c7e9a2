//! Three variables, parameters and any objective, against slow and obvious methods on degenerate input.

use std::collections::BTreeSet;

use biroot::{Context, ErrorKind, Expression, Optimum, Quantifier, Real, Stretch, System, Variable};
use fastrand::Rng;
use rug::Rational;

/// `BIROOT_SEEDS=1000` asks for a longer search.
fn seeds(default: u64) -> impl Iterator<Item = Rng> {
    let count = std::env::var("BIROOT_SEEDS").map_or(default, |count| count.parse().unwrap());
    (0..count).map(Rng::with_seed)
}

fn system(text: &str, names: &[&str]) -> System {
    let mut cx = Context::new();
    cx.set_variable_list(names).unwrap();
    System::parse(&cx, text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn real(text: &str) -> Real {
    Real::parse(&Context::new(), text).unwrap()
}

/// The number of solutions, or none for infinitely many.
fn count(system: &System) -> Option<usize> {
    match system.solve(&Context::new()) {
        Ok(solutions) => Some(solutions.len()),
        Err(error) if error.kind() == ErrorKind::InfiniteSolutions => None,
        Err(error) => panic!("{}: {error}", system.to_text(&Context::new()).unwrap()),
    }
}

/// The coefficients of u, v, w and 1.
type Plane = [i32; 4];

/// Gauss and Jordan. None if the planes do not meet, and otherwise their point if they meet in just one.
fn meeting(planes: [Plane; 3]) -> Option<Option<Vec<Rational>>> {
    let mut rows = planes.map(|plane| plane.map(Rational::from));
    let mut rank = 0;
    for column in 0..3 {
        let Some(found) = (rank..3).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, found);
        let pivot = rows[rank].clone().map(|entry| entry / &rows[rank][column]);
        for row in &mut rows {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, own)| *entry -= factor.clone() * own);
        }
        rows[rank] = pivot;
        rank += 1;
    }
    let is_consistent = rows[rank..].iter().all(|row| row[3] == 0);
    is_consistent.then(|| (rank == 3).then(|| rows.iter().map(|row| -row[3].clone()).collect()))
}

#[test]
fn bent_planes_meet_where_linear_algebra_says() {
    // Each is a bijection of space, so that the solutions correspond.
    const BENDS: [[&str; 3]; 4] =
        [["x", "y", "z"], ["x", "y", "(z^3 + z)"], ["x", "(y + x^2)", "(z - x*y)"], ["(x^3)", "(y - z^2)", "z"]];
    let cx = Context::new();
    let mut finite = 0;
    for mut rng in seeds(60) {
        let bend = BENDS[rng.usize(..BENDS.len())];
        let [u, v, w] = bend;
        let planes =
            [(); 3].map(|()| [(); 2].map(|()| [rng.i32(-1..2), rng.i32(-1..2), rng.i32(-1..2), rng.i32(-2..3)]));
        let equations =
            planes.map(|pair| pair.map(|[a, b, c, d]| format!("({a}*{u} + {b}*{v} + {c}*{w} + {d})")).join("*"));
        let text = equations.join(" = 0, ") + " = 0";
        let triples = (0..8).map(|choice: usize| [0, 1, 2].map(|k| planes[k][choice >> k & 1]));
        let wanted: Option<BTreeSet<_>> = triples.filter_map(meeting).collect();

        let system = system(&text, &["x", "y", "z"]).with_variables(&cx, &["x", "y", "z"]).unwrap();
        assert_eq!(count(&system), wanted.as_ref().map(BTreeSet::len), "{text}");
        assert_eq!(system.decide(&cx).unwrap().is_empty(), wanted == Some(BTreeSet::new()), "{text}");
        let Some(wanted) = wanted else { continue };
        let straightened = |solution: &biroot::Solution| {
            let point: Vec<_> = ["x", "y", "z"].into_iter().zip(solution.coordinates()).collect();
            let value = |text: &&str| Expression::parse(&cx, text).unwrap().value(&cx, &point).unwrap().unwrap();
            bend.iter().map(|text| value(text).to_rational(&cx).unwrap().unwrap().parse().unwrap()).collect()
        };
        assert_eq!(system.solve(&cx).unwrap().iter().map(straightened).collect::<BTreeSet<Vec<_>>>(), wanted, "{text}");
        finite += 1;
    }
    assert!(finite >= 10);
}

/// A few terms with tiny coefficients, so that leading terms vanish and surfaces touch. Capitals stand for parameters.
fn sparse(rng: &mut Rng, factors: &[&str]) -> String {
    let term = |rng: &mut Rng| {
        let [first, second] = [(); 2].map(|()| factors[rng.usize(..factors.len())]);
        format!("{}*{first}*{second}", [-2, -1, -1, 1, 1, 2][rng.usize(..6)])
    };
    format!("({})", (0..rng.usize(2..5)).map(|_| term(rng)).collect::<Vec<_>>().join(" + "))
}

fn family(rng: &mut Rng, factors: &[&str]) -> String {
    let [f, g, h] = [(); 3].map(|()| sparse(rng, factors));
    match rng.u8(..9) {
        0 | 1 => format!("{f} = 0, {g} = 0"),
        2 => format!("{f} = 0, {g} = 0, {h} > 0"),
        3 => format!("{f} = 0, {g} = 0, {h} = 0"),
        4 => format!("{f}^2 + {g}^2 = 0"),
        5 => format!("{f} = 0, {g} <= 0"),
        6 => format!("{f} < 0, {g} >= 0"),
        7 => format!("{f} = 0, (x*{g} = 0 or y = 1)"),
        _ => format!("{f} = 0, {} = {g}", ["abs(x)", "sqrt(y + 1)", "1/x", "max(x, y)"][rng.usize(..4)]),
    }
}

fn with_values(family: &str, values: &[&str]) -> String {
    let put = |text: String, (name, value): (char, &&str)| text.replace(name, &format!("({value})"));
    ['A', 'B'].into_iter().zip(values).fold(family.into(), put)
}

fn contains(stretch: &Stretch, value: &Real) -> bool {
    let cx = Context::new();
    let is_before = |a: &Real, b: &Real, is_closed: bool| a.compare(&cx, b).unwrap() < is_closed.cmp(&false);
    let is_after_start = stretch.from.as_ref().is_none_or(|from| is_before(from, value, stretch.closed[0]));
    is_after_start && stretch.to.as_ref().is_none_or(|to| is_before(value, to, stretch.closed[1]))
}

/// Small rationals, which are often critical, and the ends that were found, with values just beside them.
fn probes<'a>(stretches: impl Iterator<Item = &'a Stretch>) -> BTreeSet<String> {
    let cx = Context::new();
    let mut values: BTreeSet<String> =
        ["-100", "-2", "-1", "-1/2", "0", "1/4", "1", "2", "100"].map(String::from).into();
    for end in stretches.flat_map(|stretch| [&stretch.from, &stretch.to]).flatten() {
        let minimal = end.minimal(&cx).unwrap();
        if minimal.definition(&cx, 1).unwrap().0.total_degree() <= Some(3) {
            values.insert(minimal.to_text(&cx).unwrap());
        }
        let (lo, hi) = end.interval(&cx, 12).unwrap().bounds(&cx).unwrap();
        values.extend([format!("{lo} - 1/5000"), format!("{hi} + 1/5000")]);
    }
    values
}

#[test]
fn one_parameter_agrees_with_the_plane_on_each_slice() {
    let cx = Context::new();
    let mut changing = 0;
    for mut rng in seeds(60) {
        let family = family(&mut rng, &["1", "1", "A", "x", "x", "y", "y"]);
        let whole = system(&with_values(&family, &["a"]), &["a", "x", "y"]);
        if !["a", "x", "y"]
            .iter()
            .all(|name| whole.to_text(&cx).unwrap().replace("abs", "").replace("max", "").contains(name))
        {
            continue;
        }
        let counts = whole.classify(&cx, &["a"]).unwrap_or_else(|error| panic!("{family}: {error}"));
        let shadow = whole.intervals(&cx, Variable::X, Quantifier::Exists).unwrap();
        let opposite = whole.not(&cx).unwrap();
        let everywhere = opposite.intervals(&cx, Variable::X, Quantifier::ForAll).unwrap();
        let is_total = !family.contains("sqrt") && !family.contains('/');
        assert_eq!(whole.decide(&cx).unwrap().is_empty(), shadow.is_empty(), "{family}");
        assert!(counts.cells().windows(2).all(|pair| pair[0].count != pair[1].count), "{family}");
        for text in probes(counts.cells().iter().map(|cell| &cell.place).chain(shadow.iter())) {
            let (value, wanted) = (real(&text), count(&system(&with_values(&family, &[&text]), &["x", "y"])));
            let holding: Vec<_> = counts.cells().iter().filter(|cell| contains(&cell.place, &value)).collect();
            assert!(matches!(holding[..], [cell] if cell.count == wanted), "{family} at {text}: {wanted:?}");
            assert_eq!(counts.count_at(&cx, &[&value]).unwrap(), wanted, "{family} at {text}");
            assert_eq!(shadow.iter().any(|stretch| contains(stretch, &value)), wanted != Some(0), "{family} at {text}");
            let is_empty = everywhere.iter().any(|stretch| contains(stretch, &value));
            assert!(!is_total || is_empty == (wanted == Some(0)), "{family} at {text}");
        }
        changing += usize::from(counts.cells().len() > 1);
    }
    assert!(changing >= 15);
}

#[test]
fn two_parameters_agree_with_the_plane_at_each_point() {
    let cx = Context::new();
    let mut changing = 0;
    for mut rng in seeds(30) {
        let [f, g] = [(); 2].map(|()| sparse(&mut rng, &["1", "A", "B", "x", "y"]));
        let condition = ["", ", x > 0", ", x + y <= A"][rng.usize(..3)];
        let family = format!("{f} + x^3 = A, {g} + y^3/2 = B{condition}");
        let family = if rng.bool() { family } else { family.replace("^3", "*y") };
        let whole = system(&with_values(&family, &["a", "b"]), &["a", "b", "x", "y"]);
        let counts = whole.classify(&cx, &["a", "b"]).unwrap_or_else(|error| panic!("{family}: {error}"));
        let slice = |a: &str, b: &str| count(&system(&with_values(&family, &[a, b]), &["x", "y"]));
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| format!("{}/{}", rng.i32(-9..10), rng.i32(1..5)));
            assert_eq!(counts.count_at(&cx, &[&real(&a), &real(&b)]).unwrap(), slice(&a, &b), "{family} at {a}, {b}");
        }
        changing += usize::from(counts.faces().iter().any(|face| face.count != counts.faces()[0].count));
    }
    assert!(changing >= 10);
}

/// The least value is pinned down by decisions, which know nothing of critical points.
#[test]
fn optima_agree_with_decisions_about_their_levels() {
    let cx = Context::new();
    let mut statuses = BTreeSet::new();
    for mut rng in seeds(80) {
        let [f, g, h] = [(); 3].map(|()| sparse(&mut rng, &["1", "1", "x", "y"]));
        let objective = match rng.u8(..8) {
            0 | 1 => f,
            2 => format!("{f}/(1 + x^2)"),
            3 => format!("abs{f} + y"),
            4 => format!("max({f}, x - y)"),
            5 => format!("sqrt{f} - x"),
            6 => format!("sqrt(2)*x + min(y, {f})"),
            _ => "(x^(1/3) + y^2)".to_string(),
        };
        let constraints = match rng.u8(..5) {
            0 => "x^2 + y^2 <= 2".into(),
            1 => format!("x^2 + y^2 < 4, {g} >= 0"),
            2 => format!("{g} = 0"),
            3 => format!("{g} <= 0, {h} > 0"),
            _ => "x*y = 1, x > 0".to_string(),
        };
        let text = format!("{objective}, {constraints}");
        let reaches = |level: &str| {
            !system(&format!("{objective} {level}, {constraints}"), &["x", "y"]).decide(&cx).unwrap().is_empty()
        };
        let check_level = |value: &Real, is_attained: bool| {
            let (lo, hi) = value.interval(&cx, 20).unwrap().bounds(&cx).unwrap();
            assert!(!reaches(&format!("< {lo}")) && reaches(&format!("< {hi} + 1/1000000")), "{text}");
            assert!(lo != hi || reaches(&format!("= {lo}")) == is_attained, "{text}");
        };
        let optimum = system(&text, &["x", "y"]).minimize(&cx).unwrap_or_else(|error| panic!("{text}: {error}"));
        statuses.insert(match optimum {
            Optimum::Attained { value, x, y } => {
                check_level(&value, true);
                let there = system(&objective, &["x", "y"]).value_at(&cx, &x, &y).unwrap().unwrap();
                assert!(there.compare(&cx, &value).unwrap().is_eq(), "{text}");
                "attained"
            }
            Optimum::Approached(value) => {
                check_level(&value, false);
                "approached"
            }
            Optimum::Unbounded => {
                assert!(reaches("< -1000"), "{text}");
                "unbounded"
            }
            Optimum::Infeasible => {
                assert!(!reaches("< 1") && !reaches("> 0"), "{text}");
                "infeasible"
            }
        });
    }
    assert_eq!(statuses.len(), 4);
}

#[test]
fn roots_of_roots_keep_their_meaning_in_an_optimum() {
    let cx = Context::new();
    let Optimum::Attained { value, .. } = system("x, (x^(1/7))^(1/7) >= 2", &["x", "y"]).minimize(&cx).unwrap() else {
        panic!("it is attained");
    };
    assert_eq!(value.to_rational(&cx).unwrap(), Some((1u64 << 49).to_string()));
}

#[test]
fn a_branch_that_divides_by_zero_is_left_out_of_an_optimum() {
    let cx = Context::new();
    for text in ["1/max(x, 0), x <= 2", "1/(abs(x) + x), x^2 + y^2 <= 1"] {
        let Optimum::Attained { value, .. } = system(text, &["x", "y"]).minimize(&cx).unwrap() else {
            panic!("{text}")
        };
        assert_eq!(value.to_rational(&cx).unwrap().unwrap(), "1/2");
    }
}

#[test]
fn questions_that_do_not_fit_are_refused_with_their_cause() {
    let cx = Context::new();
    let sphere = System::parse(&cx, "x^2 + y^2 = a").unwrap();
    let message = |error: biroot::Error| error.to_string();
    assert!(message(sphere.solve(&cx).unwrap_err()).contains("classify"));
    assert!(message(sphere.topology(&cx).unwrap_err()).contains("two variables"));
    assert!(message(sphere.classify(&cx, &["b"]).unwrap_err()).contains("`b`"));
    assert!(message(sphere.classify(&cx, &["a", "a"]).unwrap_err()).contains("different"));
    assert!(message(sphere.classify(&cx, &["a"]).unwrap().count_at(&cx, &[]).unwrap_err()).contains("each parameter"));
    let four = System::parse(&cx, "w^2 + x^2 + y^2 + z^2 = 1").unwrap();
    assert_eq!(four.decide(&cx).unwrap_err().kind(), ErrorKind::Limit);
}

/// A grid in doubles, which shares nothing with the library, has no lower value and comes near the least.
#[test]
fn optima_agree_with_a_grid() {
    let cx = Context::new();
    for mut rng in seeds(21) {
        let [a, b, c] = [(); 3].map(|()| f64::from(rng.i32(-3..4)));
        let kind = rng.usize(..7);
        let objective = [
            format!("x^3 + {a}*x*y + {b}*y^2 + {c}*x"),
            format!("({a}*x + y + {b})/(1 + x^2 + y^2)"),
            format!("abs(x + {a}*y) + {b}*x + y^2"),
            format!("max(x + {a}, y + {b}, {c}*x*y)"),
            format!("sqrt((x + {a})^2 + (y + {b})^2 + 1) + {c}*x/4"),
            format!("{a}*x + y + 2"),
            format!("sqrt(2)*x + {a}*y^2"),
        ];
        let value = |x: f64, y: f64| match kind {
            0 => x.powi(3) + a * x * y + b * y * y + c * x,
            1 => (a * x + y + b) / (1.0 + x * x + y * y),
            2 => (x + a * y).abs() + b * x + y * y,
            3 => (x + a).max(y + b).max(c * x * y),
            4 => ((x + a).powi(2) + (y + b).powi(2) + 1.0).sqrt() + c * x / 4.0,
            5 => a * x + y + 2.0,
            _ => 2f64.sqrt() * x + a * y * y,
        };
        let bound = ["x >= -1", "(x^(1/3))^(1/3) >= -1"][usize::from(kind == 5)];
        let text = format!("({}), x^2 + y^2 <= 4, {bound}", objective[kind]).replace("+ -", "- ");
        let Optimum::Attained { value: least, x, y } = system(&text, &["x", "y"]).minimize(&cx).unwrap() else {
            panic!("{text} is compact");
        };
        let [least, x, y] = [least, x, y].map(|real| real.to_f64(&cx).unwrap());
        assert!(x >= -1.0 && x * x + y * y < 4.000001 && (value(x, y) - least).abs() < 1e-9, "{text}");
        let grid = (-100..=200).flat_map(|i| (-200..=200).map(move |j| [i, j].map(|k| f64::from(k) / 100.0)));
        let lowest = grid.filter(|[x, y]| x * x + y * y <= 4.0).map(|[x, y]| value(x, y)).fold(f64::MAX, f64::min);
        assert!(least < lowest + 1e-9 && lowest < least + 0.3, "{text}");
    }
}

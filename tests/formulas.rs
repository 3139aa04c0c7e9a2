//! Questions about formulas, through the public API.

use biroot::{Comparison, Context, ErrorKind, Poly, Real, System};

fn system(text: &str) -> System {
    System::parse(&Context::new(), text).unwrap()
}

fn shown(real: &Real) -> String {
    let cx = Context::new();
    real.to_rational(&cx).unwrap().unwrap_or_else(|| real.to_decimal(&cx, 5).unwrap())
}

fn solutions(system: &System) -> String {
    let found = system.solve(&Context::new()).unwrap();
    let point = |p: &biroot::Solution| format!("{} {} {}", shown(&p.x), shown(&p.y), p.multiplicity.unwrap_or(0));
    found.iter().map(point).collect::<Vec<_>>().join("; ")
}

#[test]
fn clearing_neither_adds_nor_loses_a_solution() {
    let cases = [
        ("sqrt(x + 2) = y, y = x", "2 2 0"),
        ("(x^2 - 1)/(x - 1) = y, x + y = 3", ""),
        ("1/x = y, x + y = 2", "1 1 2"),
        ("x*(y - 1) = 0, x*(y - x^2 - 1 + 2*x - 1) = 0, |x| > 0", "1 1 2"),
        ("sqrt(x^2) = -x, x >= 0, y = 1", "0 1 0"),
        ("sqrt(-x^2 - y^2) < 1", "0 0 0"),
        ("sqrt(x/y) = 2, x + y = -5", "-4 -1 0"),
        ("min(x, y) = 1, max(x, 1/y) = 2", "2 1 0"),
        ("x^(1/9) = y, x^(2/9) = 4", "-512 -2 0; 512 2 0"),
        ("(1 - 2*x)^(3/8) = y, y^2 = 2", "-0.75992 1.4142 0"),
        ("solve(x^2*(x - 3)/(x + 1), x)", "0 0 2; 3 0 1"),
    ];
    for (text, wanted) in cases {
        assert_eq!(solutions(&system(text)), wanted, "{text}");
    }
}

#[test]
fn a_number_from_a_high_root_has_its_polynomial() {
    let cx = Context::new();
    let roots = system("(1 + r)^(2/7) = 3").roots(&cx).unwrap();
    let wanted = Real::parse(&cx, "root((x + 1)^2 - 3^7, 2)").unwrap();
    assert!(roots.len() == 2 && roots[1].value.compare(&cx, &wanted).unwrap().is_eq());
    assert_eq!(shown(&system("(1 + r)^(2/7) = 4^(1/7), r > 0").roots(&cx).unwrap()[0].value), "1");
}

#[test]
fn systems_are_joined_and_take_numbers() {
    let cx = Context::new();
    let [x, y] = ["x", "y"].map(|text| Poly::parse(&cx, text).unwrap());
    let [slope, one] = ["root(x^2 - 3, 1)", "1"].map(|text| Real::parse(&cx, text).unwrap());
    let line = System::combination(&cx, [(&slope, &x), (&one, &y)], Comparison::Equal).unwrap();
    let lines = line.either(&cx, &system("y = 0")).unwrap();
    let all = lines.both(&cx, &system("x^2 + y^2 != 1 or x < 0").not(&cx).unwrap()).unwrap();
    assert_eq!(solutions(&all), "1/2 0.86603 0; 1 0 0");
    assert_eq!(System::load(&cx, &all.store(&cx).unwrap()).unwrap(), all);
    assert_eq!(all.both(&cx, &system("s = t")).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(all.arrangement(&cx).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn a_set_without_an_interior_has_a_topology() {
    let cx = Context::new();
    // For each component, whether it is bounded, its parent and its number of cycles.
    type Part = (bool, Option<usize>, usize);
    let cases: [(&str, &[Part]); 6] = [
        ("|x| + |y| = 5 or x^2 + y^2 = 1 or x^2 + y^2 = 0", &[(true, None, 1), (true, Some(0), 1), (true, Some(1), 0)]),
        ("(|x| + |y| = 5 and x < 5) or x^2 + y^2 = 1", &[(true, None, 0), (true, None, 1)]),
        ("max(|x|, |y|) = 1", &[(true, None, 1)]),
        ("x = 0, 0 < y < 1", &[(true, None, 0)]),
        ("y = x/|x|", &[(false, None, 0), (false, None, 0)]),
        ("x = y, x = 1, y > 2", &[]),
    ];
    for (text, wanted) in cases {
        let graph = system(text).topology(&cx).unwrap();
        let summary = |(index, part): (usize, &biroot::Component)| {
            let is_finite = |edge: &&biroot::Edge| matches!(edge.ends[1], biroot::End::Vertex(_));
            let edges = graph.edges().iter().filter(|edge| edge.component == index).filter(is_finite).count();
            let vertices = graph.vertices().iter().filter(|vertex| vertex.component == index).count();
            (part.bounded, part.parent, edges + 1 - vertices)
        };
        assert_eq!(graph.components().iter().enumerate().map(summary).collect::<Vec<_>>(), wanted, "{text}");
    }
    assert_eq!(system("|x| < 1").topology(&cx).unwrap_err().kind(), ErrorKind::InfiniteSolutions);
}

#[test]
fn a_reduction_that_would_blow_up_is_refused() {
    let sum =
        |part: &dyn Fn(usize) -> String, count| (1..=count).map(part).collect::<Vec<_>>().join(" + ") + " = 100, x = y";
    let cases =
        [(sum(&|k| format!("sqrt(x + {k})"), 7), "128"), (sum(&|k| format!("|x - {k}| + |y - {k}|"), 32), "cases")];
    for (text, cause) in cases {
        let error = system(&text).sample(&Context::new()).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(cause), "{error}");
    }
}

#[test]
fn a_sample_is_in_the_plane_though_one_variable_is_named() {
    assert_eq!(system("solve(x^2 - 1, x)").sample(&Context::new()).unwrap().dimension, Some(1));
}

#[test]
fn the_order_of_joined_systems_does_not_change_their_variables() {
    let cx = Context::new();
    let named = system("solve(x^2 - 1, x)");
    for (text, count) in [("x = 2", 1), ("x = y", 2)] {
        let other = system(text);
        for join in [System::both, System::either] {
            assert_eq!(join(&named, &cx, &other).unwrap().variable_count(), count, "{text}");
            assert_eq!(join(&other, &cx, &named).unwrap().variable_count(), count, "{text}");
        }
    }
}

#[test]
fn heavy_formulas_are_solved_as_written() {
    let distances: Vec<_> = (1..=10).map(|k| format!("sqrt((x - {k})^2 + (y - {})^2)", k * k % 7)).collect();
    let pulls = |u: &str, v: &str| format!("0.9*{u}/((x + 0.1)^2 + y^2)^(3/2) + 0.1*{v}/((x - 0.9)^2 + y^2)^(3/2)");
    let cases = [
        ("y = x^1.851, x + y = 3".into(), "1.3225 1.6775"),
        ("(x + y)^200 = 2^200, (x - y)^201 = 1".into(), "-1/2 -3/2; 3/2 1/2"),
        (format!("{} = 60, y = 0", distances.join(" + ")), "0.18426 0; 10.810 0"),
        (
            format!("x = {}, y = {}, x < 1/2", pulls("(x + 0.1)", "(x - 0.9)"), pulls("y", "y")),
            "-1.0416 0; 2/5 -0.86603; 2/5 0.86603",
        ),
    ];
    let cx = Context::new();
    let brief = |real: &Real| if real.is_costly(&cx).unwrap() { real.to_decimal(&cx, 5).unwrap() } else { shown(real) };
    for (text, wanted) in cases {
        let found = system(&text).solve(&cx).unwrap();
        let points: Vec<_> = found.iter().map(|point| format!("{} {}", brief(&point.x), brief(&point.y))).collect();
        assert_eq!(points.join("; "), wanted, "{text}");
    }
}

//! Paths and arrays, through the public API.

use biroot::{Coefficient, Context, ErrorKind, Path, Poly, Real, intersect_arrays, solve, solve_arrays};
use fastrand::Rng;

/// The meetings as `segments s t multiplicity`, and then the overlaps.
fn meetings(texts: &[&str]) -> String {
    let cx = Context::new();
    let paths: Vec<Path> = texts.iter().map(|text| Path::parse(&cx, text).unwrap()).collect();
    let found =
        paths.get(1).map_or_else(|| paths[0].self_intersect(&cx), |other| paths[0].intersect(&cx, other)).unwrap();
    let shown = |real: &Real| real.to_rational(&cx).unwrap().unwrap_or_else(|| real.to_decimal(&cx, 3).unwrap());
    let mut parts = Vec::new();
    for point in found.points() {
        parts.push(format!(
            "{:?} {} {} x{}",
            point.segments,
            shown(&point.s),
            shown(&point.t),
            point.multiplicity.unwrap_or(0)
        ));
    }
    for overlap in found.overlaps() {
        let ([a, b], [c, d]) = (overlap.s.each_ref().map(shown), overlap.t.each_ref().map(shown));
        parts.push(format!("{:?} {a}..{b} on {c}..{d}", overlap.segments));
    }
    assert!(found.to_svg(&cx, None).unwrap().ends_with("</svg>\n"));
    parts.join("; ")
}

#[test]
fn special_meetings_are_ordinary() {
    let cases: &[(&[&str], &str)] = &[
        (&["M0,0 Q1,2 2,0", "M0,1 H2"], "[0, 0] 1/2 1/2 x2"),
        (&["M0,0 C2,2 0,2 2,0", "M0,1.5 H2"], "[0, 0] 1/2 1/2 x2"),
        (&["M0,0 L1,1 L2,0", "M1,0 V1 V2"], "[1, 1] 0 0 x1"),
        (&["M0,0 L1,1 L1,1 L2,0", "M0,1 H2"], "[2, 0] 0 1/2 x1"),
        (&["M0,0 H2 V2 Z", "M-1,1 L1,-1"], "[0, 0] 0 1/2 x1"),
        (&["M0,0 L1,1 M1,1 L2,0", "M0,1 H2"], "[0, 0] 1 1/2 x1; [1, 0] 0 1/2 x1"),
        (&["M1,0 L1,0", "M0,0 H4"], "[0, 0] 0 1/4 x0"),
        (&["M0,0 H4", "bezier((1, 0))"], "[0, 0] 1/4 0 x0"),
        (&["M0,0 H1", "M1,0 H2"], "[0, 0] 1 0 x0"),
        (&["M0,0 H2 V2", "M1,0 H3"], "[0, 0] 1/2..1 on 0..1/2"),
        (&["M0,0 Q2,0 0,0", "M0,0 H1"], "[0, 0] 0..1/2 on 0..1; [0, 0] 1/2..1 on 1..0"),
        (&["M0,0 H1", "M0,0 Q2,0 0,0"], "[0, 0] 0..1 on 0..1/2; [0, 0] 0..1 on 1..1/2"),
        (&["M0,0 C4,3 -1,3 3,0", "M0,0 C4,3 -1,3 3,0"], "[0, 0] 0..1 on 0..1"),
        (&["bezier((1, 0), (0, 1, -1/2), (-1, 0))", "M0,0 V-5"], "[0, 0] 1/2 1/5 x1"),
        (&["M0,0 C4,3 -1,3 3,0"], "[0, 0] 0.211 0.789 x1"),
        (&["M0,0 C2,2 0,2 2,0"], ""),
        (&["M0,0 Q2,0 0,0"], "[0, 0] 0..1/2 on 1..1/2"),
        (&["M0,0 H1 V1 H0 Z"], ""),
        (&["M0,0 H1 V1 H0 V0"], "[0, 3] 0 1 x1"),
        (&["M0,0 L2,2 H0 L2,0 Z"], "[0, 2] 1/2 1/2 x1"),
        (&["M0,0 C3,3 -3,3 0,0 Z"], ""),
        (&["M0,0", "M0,0 H1"], ""),
    ];
    for (texts, wanted) in cases {
        assert_eq!(meetings(texts), *wanted, "{texts:?}");
    }
}

#[test]
fn every_spelling_of_a_path_is_the_same_path() {
    let plain = "M1,1 C2,3 3,3 4,1 C5,-1 6,0 7,1 Q8,2 9,1 Q10,0 11,1 L12,1 L12,-0.5 L1,1";
    let same = (0..7).map(|index| format!("[{index}, {index}] 0..1 on 0..1")).collect::<Vec<_>>().join("; ");
    let spellings = [
        "M 1 1 C 2 3 3 3 4 1 S 6 0 7 1 Q 8 2 9 1 T 11 1 H 12 V -.5 Z",
        "m1,1c1,2,2,2,3,0s2-1,3,0q1,1,2,0t2,0h1v-15e-1z",
        "M+1.,1.0C2,3 3,3 4,1 5\u{2212}1 6,0 7,1\r\n\tQ8,2 9,1 10,0 11,1 l1,0 0-1.5-11 1.5",
    ];
    for text in spellings {
        let found = meetings(&[plain, text]);
        assert_eq!(found.split("; ").filter(|part| part.contains("on")).collect::<Vec<_>>().join("; "), same, "{text}");
    }
    assert_eq!(meetings(&["M.5.5.5.25", "Bézier([2^-1, 0.5], {1/2, (1 + 1)/8},)"]), "[0, 0] 0..1 on 0..1");
}

#[test]
fn bad_paths_are_refused_with_the_cause() {
    let cases = [
        ("M0,0 A1,1 0 0 1 1,1", ErrorKind::Parse, "column 6: an elliptical arc"),
        ("M0,0 C1,1 2,2", ErrorKind::Parse, "number is missing"),
        ("M0,0 L1,1 X", ErrorKind::Parse, "`X`"),
        ("M0,0 Z 1,1", ErrorKind::Parse, "command"),
        ("L1,1", ErrorKind::Parse, "no path"),
        ("<path d='M0,0 H1'/>", ErrorKind::Parse, "attribute"),
        ("bezier((0, 0), (1, x))", ErrorKind::Parse, "`x` is not"),
        ("bezier((0, 0), (1))", ErrorKind::Parse, "control point"),
        ("bezier((0, 0), (1, 1)", ErrorKind::Parse, "missing"),
        ("bezier()", ErrorKind::InvalidArgument, "control point"),
        ("bezier((0, 0), (1, 1, -1), (2, 0))", ErrorKind::InvalidArgument, "denominator"),
        ("bezier((0, 0, 0), (1, 1))", ErrorKind::InvalidArgument, "denominator"),
        ("M0,0 H1e99999999999", ErrorKind::Limit, "limit"),
    ];
    for (text, kind, cause) in cases {
        let error = Path::parse(&Context::new(), text).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(cause), "{text}: {error}");
    }
}

fn double(rng: &mut Rng) -> f64 {
    match rng.usize(..12) {
        0 => f64::from_bits(rng.u64(..) & !(1 << 62)),
        1..6 => f64::from(rng.i32(-2..=2)),
        _ => rng.f64() - 0.5,
    }
}

#[test]
fn arrays_of_systems_agree_with_single_calls() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(71));
    let mut coefficients: Vec<f64> = (0..300 * 12).map(|_| double(rng)).collect();
    coefficients[15] = f64::NAN;
    coefficients.copy_within(24..30, 30);
    let table = solve_arrays(&cx, &coefficients, 3, 2).unwrap();
    assert_eq!(table.errors[1..3], [Some(ErrorKind::InvalidArgument), Some(ErrorKind::InfiniteSolutions)]);
    for (index, system) in coefficients.chunks(12).enumerate() {
        let poly =
            |grid: &[f64]| Poly::from_terms(&cx, (0..6).map(|k| (k / 2, k % 2, Coefficient::Double(grid[k as usize]))));
        let single = poly(&system[..6]).and_then(|f| solve(&cx, &f, &poly(&system[6..])?));
        assert_eq!(table.errors[index], single.as_ref().err().map(|error| error.kind()));
        let points = single.as_deref().unwrap_or_default();
        // Decimals of this length round to the nearest double by a way of their own.
        let rounded = |real: &Real| real.to_decimal(&cx, 800).unwrap().parse::<f64>().unwrap();
        let expected: Vec<f64> = points.iter().flat_map(|point| [rounded(&point.x), rounded(&point.y)]).collect();
        let own = table.offsets[index]..table.offsets[index + 1];
        assert_eq!(table.coordinates[2 * own.start..2 * own.end], expected);
        assert!(
            table.multiplicities[own].iter().eq(points.iter().map(|point| point.multiplicity.as_ref().unwrap_or(&0)))
        );
    }
    assert!(table.multiplicities.len() > 300 && solve_arrays(&cx, &coefficients[1..], 3, 2).is_err());
}

#[test]
fn arrays_of_curves_agree_with_single_calls() {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(72));
    let mut first: Vec<f64> = (0..200 * 8).map(|_| double(rng)).collect();
    let second: Vec<f64> = (0..200 * 6).map(|_| double(rng)).collect();
    first[9] = f64::INFINITY;
    let table = intersect_arrays(&cx, &first, &second, false, [4, 3]).unwrap();
    let mut expected = Vec::new();
    for (index, (a, b)) in first.chunks(8).zip(second.chunks(6)).enumerate() {
        assert_eq!((table.errors[index].is_some(), 4 * table.offsets[index]), (index == 1, expected.len()));
        let Ok(a) = Path::from_points(&cx, a, false, &[4]) else { continue };
        let found = a.intersect(&cx, &Path::from_points(&cx, b, false, &[3]).unwrap()).unwrap();
        let numbers = found.points().iter().flat_map(|point| [&point.s, &point.t, &point.x, &point.y]);
        expected.extend(numbers.map(|real| real.to_decimal(&cx, 800).unwrap().parse::<f64>().unwrap()));
    }
    assert!(expected.len() > 200 && table.coordinates == expected);
    let twice = intersect_arrays(&cx, &[0., 0., 1., 1.], &[0., 0., 2., 2.], false, [2, 2]).unwrap();
    assert_eq!(twice.errors, [Some(ErrorKind::InfiniteSolutions)]);
}

//! Arrangements of curves with algebraic coefficients, through the public API.

use biroot::{Arrangement, Cell, Context, End, ErrorKind, Real, System};
use fastrand::Rng;

fn arranged(text: &str) -> Arrangement {
    let cx = Context::new();
    System::parse(&cx, text).unwrap().arrangement(&cx).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn located(arrangement: &Arrangement, x: &str, y: &str) -> Cell {
    let cx = Context::new();
    let [x, y] = [x, y].map(|text| Real::parse(&cx, text).unwrap());
    arrangement.locate(&cx, &x, &y).unwrap()
}

/// The numbers of vertices, edges and faces, which must satisfy Euler's formula.
fn counts(arrangement: &Arrangement) -> [usize; 3] {
    let graph = arrangement.graph();
    let [vertices, edges, faces] = [graph.vertices().len(), graph.edges().len(), arrangement.face_count()];
    let bounded = graph.components().iter().filter(|component| component.bounded).count();
    assert_eq!(vertices + faces, edges + bounded + 1);
    [vertices, edges, faces]
}

/// What is known of a cell without its coordinates, and without the numbers of edges and faces.
fn described(arrangement: &Arrangement, cell: Cell) -> String {
    let graph = arrangement.graph();
    match cell {
        Cell::Vertex(index) => {
            let vertex = &graph.vertices()[index];
            let component = graph.components()[vertex.component];
            format!("vertex {index} {:?}", (vertex.singular, vertex.left, vertex.right, vertex.component, component))
        }
        Cell::Edge(index) => {
            let faces = arrangement.edge_faces(index).unwrap().map(|face| described(arrangement, Cell::Face(face)));
            format!("edge {:?}", (graph.edges()[index].ends, arrangement.edge_curves(index).unwrap(), faces))
        }
        Cell::Face(index) => {
            let face = arrangement.face(index).unwrap();
            let ends = |boundary: &[biroot::HalfEdge]| -> Vec<([End; 2], bool)> {
                boundary.iter().map(|half| (graph.edges()[half.edge].ends, half.reversed)).collect()
            };
            let holes: Vec<_> = face.holes.iter().map(|hole| ends(hole)).collect();
            let signs = arrangement.face_signs(index).unwrap();
            format!("face {:?}", (signs, face.bounded, ends(face.outer), holes, face.isolated))
        }
    }
}

fn all_described(arrangement: &Arrangement) -> Vec<String> {
    let [vertices, edges, faces] = counts(arrangement);
    let cells = (0..vertices).map(Cell::Vertex).chain((0..edges).map(Cell::Edge)).chain((0..faces).map(Cell::Face));
    let mut all: Vec<String> = cells.map(|cell| described(arrangement, cell)).collect();
    all.sort();
    all
}

/// A polynomial in X and Y. These tend to share points, tangents and parts with one another and with their mirror images.
fn curve(rng: &mut Rng) -> String {
    let [a, b, c] = [(); 3].map(|()| format!("({})", rng.i32(-2..=2)));
    match rng.usize(..12) {
        0 | 1 => format!("(X - {a})^2 + (Y - {b})^2 - {c}^2"),
        2 | 3 => format!("Y - {a}*X - {b}"),
        4 => format!("X - {a}"),
        5 => format!("(X - {a})*(Y - {b}) - {c}"),
        6 => format!("(Y - {a})^2 - (X - {b})^3"),
        7 => format!("(Y - {a})^3 - (X - {b})^{}", [1, 2, 4][rng.usize(..3)]),
        8 => format!("{a}*X^2 + {b}*X - Y"),
        9 => format!("(Y - {a}*X)^2*(X - {b})^{}", rng.usize(1..=3)),
        10 => format!("(Y - {a})*((X - {b})^2 + (Y - {c})^2)"),
        _ => format!("Y^2 - (X - {a})^2*(X - {b})"),
    }
}

#[test]
fn an_irrational_change_of_coordinates_keeps_the_cells() {
    // X and Y in x and y, and then x and y in X and Y. Each keeps vertical lines, and the order along both axes.
    let changes = [
        ["sqrt(2)*x", "sqrt(2)*y", "X/sqrt(2)", "Y/sqrt(2)"],
        ["x/sqrt(2)", "y", "X*sqrt(2)", "Y"],
        ["x", "y - sqrt(3)*x", "X", "Y + sqrt(3)*X"],
        ["x - sqrt(2)", "y", "X + sqrt(2)", "Y"],
        ["x", "2^(1/3)*y", "X", "Y/2^(1/3)"],
    ];
    let at = |text: &str, x: &str, y: &str| text.replace('X', &format!("({x})")).replace('Y', &format!("({y})"));
    let cx = Context::new();
    for seed in 0..std::env::var("BIROOT_SEEDS").map_or(100, |rounds| rounds.parse().unwrap()) {
        let rng = &mut Rng::with_seed(seed);
        let curves: Vec<String> = (0..rng.usize(1..=4)).map(|_| curve(rng) + " = 0").collect();
        let curves = curves.join(", ");
        let [new_x, new_y, old_x, old_y] = changes[seed as usize % changes.len()];
        let text = at(&curves, new_x, new_y);
        let (rational, changed) = (arranged(&at(&curves, "x", "y")), arranged(&text));
        assert_eq!(all_described(&changed), all_described(&rational), "{text}");
        for index in 0..changed.face_count() {
            let face = changed.face(index).unwrap();
            assert_eq!(changed.locate(&cx, face.x, face.y), Ok(Cell::Face(index)), "{text}");
        }
        for _ in 0..12 {
            let [x, y] = [(); 2].map(|()| rng.i32(-2..=2).to_string());
            let found = located(&changed, &at(old_x, &x, &y), &at(old_y, &x, &y));
            let expected = located(&rational, &x, &y);
            assert_eq!(described(&changed, found), described(&rational, expected), "{text} at {x}, {y}");
        }
    }
}

#[test]
fn lines_in_general_position_have_their_cells_and_signs() {
    // They are tangents of a parabola, so no three meet.
    let slopes = [2, 3, 5, 6, 7];
    let lines = arranged(&slopes.map(|k| format!("y = sqrt({k})*x - {k}")).join(", "));
    assert_eq!(counts(&lines), [10, 25, 16]);
    let rng = &mut Rng::with_seed(1);
    for _ in 0..100 {
        let [x, y] = [rng.i32(1..=60), rng.i32(-60..=100)];
        let Cell::Face(face) = located(&lines, &format!("{x}/10"), &format!("{y}/10")) else { panic!("{x}, {y}") };
        let sign = |k: i32| if y + 10 * k > 0 && (y + 10 * k).pow(2) > k * x * x { 1 } else { -1 };
        assert_eq!(lines.face_signs(face).unwrap(), slopes.map(sign));
    }
}

#[test]
fn conjugates_leave_no_trace() {
    let cases = [
        ("y = sqrt(3)*x", [0, 1, 2]),
        ("y = sqrt(3)*x, x^2 + y^2 = 1", [4, 7, 4]),
        ("y = sqrt(3)*x, y = -sqrt(3)*x", [1, 4, 4]),
        ("y = sqrt(3)*x, y^2 = 3*x^2", [1, 4, 4]),
        ("x = sqrt(2), x^2 = 2", [0, 2, 3]),
        ("sqrt(2)*(x^2 + y^2 - 1) = 0", [2, 2, 2]),
        // Only the conjugate has real points.
        ("x^2 + y^2 + sqrt(2) = 0", [0, 0, 1]),
        ("(x - sqrt(2))^2 + y^2 = 0", [1, 0, 1]),
        // Two complex conjugates meet in a real point off the curve.
        ("y = 2^(1/3)*x + 4^(1/3)", [0, 1, 2]),
        // Half of the formal conjugates are zero.
        ("(sqrt(2)*sqrt(3)*x + sqrt(6)*x)*y = 0", [1, 4, 4]),
        ("(x - root(x^3 - 3*x + 1, 2))^2 + y^2 = 4", [2, 2, 2]),
        ("sqrt(2) = 1, y = x", [0, 1, 2]),
    ];
    for (text, expected) in cases {
        assert_eq!(counts(&arranged(text)), expected, "{text}");
    }
}

#[test]
fn a_polyline_follows_its_curve_through_the_crossings_of_conjugates() {
    // The conjugate crosses at the inflection, and at both turns.
    let cubic = arranged("y = x^3 - 3*x + sqrt(2)*x*(x^2 - 1)^2");
    assert_eq!(counts(&cubic), [0, 1, 2]);
    let points = cubic.polyline(&Context::new(), 0, 0.001, Some(["-3/2", "3/2", "-9", "9"])).unwrap();
    let height = |x: f64| x.powi(3) - 3.0 * x + 2f64.sqrt() * x * (x * x - 1.0).powi(2);
    assert_eq!([points[0][0], points[points.len() - 1][0]], [-1.5, 1.5]);
    for chord in points.windows(2) {
        let [width, rise] = [0, 1].map(|axis| chord[1][axis] - chord[0][axis]);
        let gap = height(chord[0][0] + width / 2.0) - (chord[0][1] + rise / 2.0);
        assert!(gap.abs() * width / width.hypot(rise) <= 0.001, "{chord:?}");
    }
}

#[test]
fn a_picture_has_only_the_curves() {
    let svg = arranged("y = sqrt(3)*x, (x - sqrt(2))^2 + y^2 = 0").graph().to_svg(&Context::new(), None).unwrap();
    assert_eq!(["<polyline", "<circle"].map(|tag| svg.matches(tag).count()), [1, 1]);
}

#[test]
fn other_formulas_are_refused() {
    let cx = Context::new();
    let refusal = |text: &str| System::parse(&cx, text).unwrap().arrangement(&cx).unwrap_err().kind();
    for text in ["y = sqrt(x)", "y = sqrt(2)/x", "y = abs(x)", "x = 0 or y = sqrt(2)", "y = sqrt(1 - sqrt(2))*x"] {
        assert_eq!(refusal(text), ErrorKind::InvalidArgument, "{text}");
    }
    assert_eq!(refusal("y = x, sqrt(2)*sqrt(3)*x = sqrt(6)*x"), ErrorKind::InfiniteSolutions);
}

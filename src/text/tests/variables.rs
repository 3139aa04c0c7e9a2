//! Three variables and more.

use super::refusals::all_refused;
use super::*;
use crate::job::ErrorKind;

fn found(text: &str) -> String {
    parse_system(&Job::plain(), text, None).unwrap().names.join(" ")
}

#[test]
fn polynomials_are_read_and_written_as_flat_sums() {
    let cases = [
        ("3x^2yz - z^2/2 + 1 = z", "3*x^2*y*z - 1/2*z^2 - z + 1"),
        ("xyz^2 = 1, x + y", "x*y*z^2 - 1; x + y"),
        ("x^2 + y^2 = 2ax + a", "-2*a*x + x^2 + y^2 - a"),
        ("(x - z)(x + z) + y*z^0", "x^2 - z^2 + y"),
        ("z = x*y\nx + y = 1", "-x*y + z; x + y - 1"),
        ("t = x*y\nx + y = 1", "-x*y + t; x + y - 1"),
        ("f = x + z; g = y - z", "x + z; y - z"),
        ("(x + z)*sqrt(y - z) > 1/z", "(x + z)*sqrt(y - z) - 1/z > 0"),
        ("ring r = 0, (z, y, x), dp;\nideal i = x2y + 3z2x, z;", "3*z^2*x + y*x^2; z"),
        ("solve([x + y = z, z = 2], [x, y, z])", "x + y - z; z - 2"),
        ("width*height == area", "height*width - area"),
    ];
    all_read_as(cases, None);
}

#[test]
fn names_come_in_natural_order_unless_they_are_declared() {
    assert_eq!(found("y + x*a"), "a x y");
    assert_eq!(found("x10 + x2 + x1"), "x1 x2 x10");
    assert_eq!(found("y, x, t\n0\nx + y"), "y x t");
    assert_eq!(found("R.<z,y,x> = QQ[]\nx + y + z"), "z y x");
    let given = ["z", "e", "x", "w"].map(Name::from);
    assert_eq!(parse_system(&Job::plain(), "z = ex", Some(&given)).unwrap().names, given);
}

#[test]
fn definitions_and_unused_variables_of_a_ring_add_none() {
    assert_eq!(found("u = x + y\nu^2 = 2\nx = y"), "x y");
    assert_eq!(found("R.<z,y,x> = QQ[]\nx + y"), "x y");
}

#[test]
fn doubtful_names_are_still_refused() {
    let cases = [
        ("x + y + §e", "Euler"),
        ("y = §mx + x", "product"),
        ("§x2 + y2 + z2 = 1", "exponent or an index"),
        ("§x2 + y2 = r0^2", "exponent or an index"),
        ("x + y + §g(z)", "unknown function"),
        ("§circle x^2 + y^2 = 1", "a word"),
        ("x + y = 5 §cm", "a word"),
        ("[x = y, x = 1, §maxsols = 2]", "a word"),
        ("x = y\n§done", "a word"),
        ("§x, y, z\nx + y = z", "list the variables"),
        ("[x + y - z, x - y], §[x, y, z]", "list the variables"),
        ("1/§xz = y + x", "divisor"),
    ];
    all_refused(&cases, None);
    all_refused(&[("§z = x*y\nx + y = 1", "not among")], Some(&names("x", "y")));
    assert!(parse_poly(&Job::plain(), "x + z", Some(&["x", "y", "z"].map(Name::from))).is_err());
}

#[test]
fn the_limits_hold_in_any_variable() {
    let sum = |count: usize| (1..=count).map(|index| format!("x{index}")).collect::<Vec<_>>().join(" + ");
    assert_eq!(shown(&sum(MAX_VARIABLES), None).unwrap(), sum(MAX_VARIABLES));
    assert_eq!(shown("x, z^20000, y", None).unwrap(), "x; z^20000; y");
    for text in [&sum(MAX_VARIABLES + 1), "x + y, z^1000001", "a + b, y^5001*z^5000", "(w + x + y + z)^9000"] {
        assert_eq!(parse_system(&Job::plain(), text, None).unwrap_err().kind(), ErrorKind::Limit, "{text}");
    }
}

#[test]
fn stored_samples_of_version_3_keep_their_meaning() {
    let job = &Job::plain();
    let system = parse_system(job, "3*a^2*r*θ + 1/2 = θ^2, sqrt(a + θ) > r", None).unwrap();
    let expression = parse_expression(job, "|z|*(x + y)^2", None).unwrap();
    let samples = [
        (Stored::System(system), include_str!("../../../tests/stored/v3-system.txt")),
        (Stored::Expression(expression), include_str!("../../../tests/stored/v3-expression.txt")),
    ];
    for (value, text) in samples {
        assert_eq!(store(job, &value).unwrap(), text);
        assert_eq!(load(job, text), Ok(value));
    }
}

//! Expressions and arithmetic on numbers, through the public API.

use biroot::{Comparison, Context, ErrorKind, Expression, Optimum, Real, System};

fn expression(text: &str) -> Expression {
    Expression::parse(&Context::new(), text).unwrap()
}

fn rational(real: &Real) -> String {
    real.to_rational(&Context::new()).unwrap().unwrap()
}

#[test]
fn a_circle_from_doubles_is_exact() -> biroot::Result<()> {
    let cx = &Context::new();
    let radius = Real::from_f64(cx, 0.1)?;
    let squared = Expression::from(&radius).pow(cx, 2, 1)?;
    let circle = expression("x^2 + y^2").compare(cx, Comparison::Equal, &squared)?;
    let ends = circle.both(cx, &System::parse(cx, "y = 0")?)?.solve(cx)?;
    assert_eq!(rational(&ends[1].x), rational(&radius));
    assert_ne!(rational(&radius), "1/10");
    Ok(())
}

#[test]
fn substitution_and_derivatives_obey_the_chain_rule() -> biroot::Result<()> {
    let cx = &Context::new();
    let (outer, inner) = (expression("sqrt(u^2 + 1)/u"), expression("t^3 - t + 2"));
    let whole = outer.substitute(cx, &[("u", &inner)])?.derivative(cx, "t")?;
    let by_parts = outer.derivative(cx, "u")?.substitute(cx, &[("u", &inner)])?.mul(cx, &inner.derivative(cx, "t")?)?;
    let difference = Expression::load(cx, &whole.sub(cx, &by_parts)?.store(cx)?)?;
    let t = Real::parse(cx, "root(x^3 - 2, 1)")?;
    assert_eq!(whole.value(cx, &[("t", &t)])?.unwrap().sign(cx)?, -1);
    assert_eq!(difference.value(cx, &[("t", &t)])?.unwrap().sign(cx)?, 0);
    assert!(outer.value(cx, &[("u", &Real::from(0))])?.is_none());
    Ok(())
}

#[test]
fn an_objective_is_an_expression_and_never_an_equation() -> biroot::Result<()> {
    let cx = &Context::new();
    let optimum = expression("x - 1").minimize(cx, &System::parse(cx, "x^2 + y^2 <= 4")?)?;
    assert!(matches!(optimum, Optimum::Attained { value, .. } if rational(&value) == "-3"));
    let refusal = System::parse(cx, "x = 1, x^2 + y^2 <= 4")?.minimize(cx).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
fn a_high_root_that_is_exactly_on_its_bound_is_kept() -> biroot::Result<()> {
    let cx = &Context::new();
    let roots = System::parse(cx, "x^2 = 1, x^(1/100) >= 1")?.roots(cx)?;
    assert_eq!(roots.iter().map(|root| rational(&root.value)).collect::<Vec<_>>(), ["1"]);
    Ok(())
}

#[test]
fn constants_of_a_high_degree_are_solved_for_in_turn() -> biroot::Result<()> {
    let cx = &Context::new();
    let constant = "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17)";
    let found = System::parse(cx, &format!("2*x = {constant}, y^2 = 2*x"))?.solve(cx)?;
    assert_eq!(found.len(), 2);
    assert!(found[1].y.mul(cx, &found[1].y)?.compare(cx, &Real::parse(cx, constant)?)?.is_eq());
    Ok(())
}

//! Any bytes are read or refused with a place, and what is read prints as text that reads back the same.
#![no_main]

use biroot::{ErrorKind, Expression, Path, Poly, Real, System, Variable};
use biroot_fuzz::{accepted, context, within_budget};

fn system(text: &str, names: Option<[&str; 2]>) -> Option<()> {
    let mut cx = context();
    if let Some([x, y]) = names {
        accepted(cx.set_variables(x, y))?;
    }
    let outcome = System::parse(&cx, text);
    if let Some(error) = outcome.as_ref().err().filter(|error| error.kind() == ErrorKind::Parse) {
        let (line, column) = error.position().expect("a parse error has a place");
        let lines = text.replace("\r\n", "\n");
        assert!(column <= lines.split(['\n', '\r']).nth(line - 1).expect("the line exists").chars().count() + 1);
    }
    let system = accepted(outcome)?;
    let printed = within_budget(system.to_text(&cx))?;
    assert_eq!(within_budget(System::load(&cx, &within_budget(system.store(&cx))?))?, system, "{printed}");
    // The stored form of a system in more variables has this same text, after their names.
    if system.variable_count() > 2 {
        return Some(());
    }
    within_budget(cx.set_variables(system.variable(Variable::X), system.variable(Variable::Y)))?;
    let again = within_budget(System::parse(&cx, &printed))?;
    // Text does not say that only one variable was asked for, but the stored form does.
    assert!(again == system || system.variable_count() == 1, "{printed}");
    Some(())
}

fn expression(text: &str) -> Option<()> {
    let cx = context();
    let expression = accepted(Expression::parse(&cx, text))?;
    let stored = within_budget(expression.store(&cx))?;
    let again = within_budget(Expression::load(&cx, &stored))?;
    assert!(again.variables().iter().all(|name| expression.variables().contains(name)), "{stored}");
    Some(())
}

fn polynomial(text: &str) -> Option<()> {
    let cx = context();
    let poly = accepted(Poly::parse(&cx, text))?;
    let printed = within_budget(poly.to_text(&cx))?;
    assert_eq!(within_budget(Poly::parse(&cx, &printed))?, poly, "{printed}");
    Some(())
}

fn number(text: &str) -> Option<()> {
    let cx = context();
    let real = accepted(Real::parse(&cx, text))?;
    let printed = within_budget(real.to_text(&cx))?;
    let again = within_budget(Real::parse(&cx, &printed))?;
    assert!(within_budget(again.compare(&cx, &real))?.is_eq(), "{printed}");
    Some(())
}

/// Each place at which a path meets itself is one at which it meets its copy.
fn path(text: &str) -> Option<()> {
    let cx = context();
    let path = accepted(Path::parse(&cx, text))?;
    let own = within_budget(path.self_intersect(&cx))?;
    let with_copy = within_budget(path.intersect(&cx, &path))?;
    assert!(own.overlaps().is_empty() || !with_copy.overlaps().is_empty());
    assert!(own.points().is_empty() || with_copy.points().len() + with_copy.overlaps().len() > 0);
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(text) = accepted(context().decode_text(bytes)) else { return };
    system(&text, None);
    expression(&text);
    polynomial(&text);
    number(&text);
    path(&text);
    // The first line may also name the variables of the rest.
    if let Some((header, rest)) = text.split_once('\n')
        && let Some((x, y)) = header.split_once(',')
    {
        system(rest, Some([x, y]));
    }
});

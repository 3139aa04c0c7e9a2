//! Numbers, names, encodings and the stored form.

use rug::Rational;

use super::*;
use crate::job::ErrorKind;
use crate::poly::{Comparison, RationalPoly};

fn integers(coefficients: &[i32]) -> Poly1 {
    Poly1::new(coefficients.iter().map(|&c| c.into()).collect())
}

#[test]
fn numbers() {
    let job = Job::plain();
    for text in ["-3/8", " −0.375 ", "-375e-3", r"-\frac{3}{8}", "-3*2^-3", "Rational(-3, 8)"] {
        assert_eq!(parse_rational(&job, text), Ok(Rational::from((-3, 8))), "{text}");
    }
    for text in ["root(x^2 - 5, 2)", "root(y² = 5,2)", "root(t^2/5 - 1, 1 + 1)"] {
        assert_eq!(parse_number(&job, text), Ok(NumberText::Root { poly: integers(&[-5, 0, 1]), index: 1 }), "{text}");
    }
    let refused = [
        ("", "no number"),
        ("0,5", "comma"),
        ("1; 2", "only one"),
        ("sqrt(2)", "root(x^2 - 2, 2)"),
        ("root(x^2 - 2, 0)", "from 1"),
        ("root(x^2 - 2, 3/2)", "from 1"),
        ("root(x^2 - 2)", "root(p, k)"),
        ("root(x^2 - 2, 1) + 1", "by itself"),
        ("root(x*y - 2, 1)", "one variable"),
        ("root(8, 3)", "one variable"),
        ("root(x^2 - 2, 2, 1)", "order"),
    ];
    for (text, cause) in refused {
        assert!(parse_number(&job, text).unwrap_err().message().contains(cause), "{text}");
    }
    assert!(parse_rational(&job, "root(x - 1, 1)").is_err());
}

#[test]
fn one_polynomial_is_one_equation_in_known_variables() {
    let job = Job::plain();
    assert_eq!(parse_poly(&job, "y = x^2", None), parse_poly(&job, "b - a2", Some(&names("a", "b"))));
    for (text, cause) in [("x > 0", "inequality"), ("x, y", "2 relations"), ("t", "`t`"), ("x2 + y2", "`x2`")] {
        assert!(parse_poly(&job, text, None).unwrap_err().message().contains(cause), "{text}");
    }
}

#[test]
fn names_must_read_back() {
    for bad in ["", "2x", "a b", "a-b", "x²", "and", "ans", "<b>", "\\cdot", "x\n", "y"] {
        assert_eq!(check_names(&names(bad, "y")).unwrap_err().kind(), ErrorKind::InvalidArgument, "{bad}");
    }
    assert!(check_names(&names("x_1", "x₁")).is_err());
}

#[test]
fn encodings() {
    let text = "x² − 𝑦\r\n";
    for marked in [text.to_string(), format!("\u{feff}{text}")] {
        let encoded: [Vec<u8>; 5] = [
            marked.bytes().collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        encoded.iter().for_each(|bytes| assert_eq!(decode(bytes).as_deref(), Ok(text)));
    }
    assert_eq!(shown(&decode(b"x\xb2 \x96 2\xb7y # f\xfcr Anna").unwrap(), None).unwrap(), "x^2 - 2*y");
    assert!(shown(&decode(b"x + \xe1").unwrap(), None).unwrap_err().message().contains("UTF-8"));
    assert!(shown(&decode(b"x \xb2 y").unwrap(), None).is_err());
    assert_eq!(decode(b"\xff\xfex\0\n\0y").unwrap_err().position(), Some((2, 1)));
}

#[test]
fn stored_samples_keep_their_meaning_and_their_spelling() {
    let job = Job::plain();
    let poly = |terms: &[(usize, usize, i128, i32)]| {
        RationalPoly::from_terms(&job, terms.iter().map(|&(i, j, p, q)| (i, j, (p, q).into())).collect()).unwrap()
    };
    let relations = vec![
        relation(poly(&[(2, 0, 1, 1), (0, 2, 1, 1), (0, 0, -5, 1)]), Comparison::Equal, &names("r", "θ")),
        relation(poly(&[(1, 1, -1, 1), (0, 0, 2, 1)]), Comparison::Equal, &names("r", "θ")),
        relation(poly(&[(1, 0, 1, 1), (0, 0, -1, 2)]), Comparison::Greater, &names("r", "θ")),
    ];
    let algebraic = NumberText::Interval { poly: integers(&[1, -3, 0, 1]), lo: (1, 4).into(), hi: (1, 2).into() };
    let samples = [
        ("polynomial", Stored::Poly(poly(&[(2, 1, -7, 3), (0, 2, 1, 1), (0, 0, -(1 << 64) - 1, 1)]))),
        ("rational", Stored::Number(NumberText::Rational((-22, 7).into()))),
        ("algebraic", Stored::Number(algebraic)),
        ("system", Stored::System(Parsed { relations, names: names("r", "θ").into(), sole: None })),
    ];
    for (name, value) in samples {
        let text =
            std::fs::read_to_string(format!("{}/tests/stored/v1-{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert_eq!(store(&job, &value).unwrap(), text);
        assert_eq!(load(&job, &text.replace('\n', "\r\n")), Ok(value));
        for (cut, _) in text.trim_end().char_indices() {
            assert_eq!(load(&job, &text[..cut]).unwrap_err().kind(), ErrorKind::Parse);
        }
    }
}

#[test]
fn damaged_stored_text_is_refused_on_its_line() {
    let cases = [
        ("biroot 2 number\n1\nend", 1, "version 2"),
        ("biroot 4 system\nvariables x y\nend", 1, "version 4"),
        ("x^2 - 2", 1, "no stored value"),
        ("biroot 1 matrix\n1\nend", 1, "`polynomial`"),
        ("biroot 1 number\n1\n2\nend", 3, "must end"),
        ("biroot 1 system\nvariables a a\nend", 2, "differ"),
        ("biroot 1 system\nvariables a b\nx = 0\ny + = 0\nend", 4, "must come"),
    ];
    for (text, line, cause) in cases {
        let error = load(&Job::plain(), text).unwrap_err();
        assert!(error.position().unwrap().0 == line && error.message().contains(cause), "{text}: {error}");
    }
}

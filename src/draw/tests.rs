//! Pictures against what they show.

use rug::Rational;

use super::frame::{Axis, SIZE};
use super::shapes::Drawing;
use super::*;
use crate::job::Job;
use crate::number::Number;
use crate::plane::tests::{circle, degenerate};
use crate::plane::{Arrangement, Cell};
use crate::poly::random::product;
use crate::poly::{Comparison, Poly2};
use crate::query::Region;

#[test]
fn a_picture_follows_its_curve_shows_specks_and_keeps_names_as_text() {
    let job = &Job::plain();
    let speck = circle(0, 0, 0).scaled(job, &(rug::Integer::from(1) << 200u32)).unwrap() - &Poly2::constant(1);
    let graph = Arrangement::new(job, &[&product(&[&circle(0, 0, 4), &speck, &circle(1, 1, 0)])]).unwrap();
    let window = [-4, 4, -4, 4].map(Rational::from);
    let svg = picture(job, Subject::Curves(&graph), &[], &["<a&".into(), "y".into()], Some(&window)).unwrap();
    assert_eq!(svg.matches("<circle").count(), 2);
    assert!(svg.contains(">&#60;a&#38;<"));
    let mut length = 0.0;
    for list in svg.split("points=\"").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        let numbers: Vec<f64> = list.split([' ', ',']).map(|text| text.parse::<f64>().unwrap() - 280.0).collect();
        for chord in numbers.windows(4).step_by(2).filter(|chord| chord[0].hypot(chord[1]) > 1.0) {
            assert!(((chord[0] + chord[2]).hypot(chord[1] + chord[3]) / 2.0 - 140.0).abs() < 0.2);
            length += (chord[2] - chord[0]).hypot(chord[3] - chord[1]);
        }
    }
    assert!((length / 280.0 - std::f64::consts::PI).abs() < 0.01);
}

#[test]
fn a_face_is_tinted_where_it_lies() {
    let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(41));
    let (mut right, mut all) = (0, 0);
    for _ in 0..60 {
        let polys = degenerate(rng);
        let arrangement = Arrangement::new(job, &polys.iter().take(4).collect::<Vec<_>>()).unwrap();
        let axes = [(); 2].map(|()| rng.i32(-4..2)).map(|min| Axis::new(job, min.into(), (min + 4).into()).unwrap());
        let drawing = Drawing::new(job, &arrangement, &axes).unwrap();
        for _ in 0..30 {
            let shares = [(); 2].map(|()| rng.i32(1..10_007));
            let [x, y] = [0, 1].map(|i| Number::rational(Rational::from((4 * shares[i], 10_007)) + &axes[i].min));
            let [u, v] = shares.map(|share| f64::from(share) / 10_007.0 * SIZE);
            let covers = |face: &usize| {
                let outlines = drawing.outlines(&arrangement.faces[*face]);
                let sides = outlines.iter().flat_map(|polygon| polygon.iter().zip(polygon.iter().cycle().skip(1)));
                sides
                    .filter(|(a, b)| (a[0] < u) != (b[0] < u) && a[1] + (u - a[0]) / (b[0] - a[0]) * (b[1] - a[1]) > v)
                    .count()
                    % 2
                    == 1
            };
            let covering: Vec<_> = (0..arrangement.faces.len()).filter(covers).map(Cell::Face).collect();
            right += usize::from(covering == [arrangement.locate(job, &x, &y).unwrap()]);
            all += 1;
        }
    }
    // A point within a tenth of a pixel of an edge may be on the wrong side.
    assert!(right + 3 >= all, "{right} of {all}");
}

#[test]
fn only_a_boundary_that_is_left_out_is_dashed() {
    let (job, disc) = (&Job::plain(), circle(0, 0, 4));
    for (comparison, dashed) in [(Comparison::Less, 2), (Comparison::LessEqual, 0)] {
        let region = Region::new(job, &[(&disc, comparison)]).unwrap();
        let svg = picture(job, Subject::Region(&region), &[], &["x".into(), "y".into()], None).unwrap();
        assert_eq!((svg.matches("dasharray").count(), svg.matches("Z\" fill=").count()), (dashed, 1));
    }
}

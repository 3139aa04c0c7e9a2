//! The `biroot` command, as scripts and people use it.
#![cfg(feature = "cli")]

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use rug::Rational;
use serde_json::{Value, json};

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_biroot"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit code, standard output and standard error.
fn feed(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = start(arguments);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn text(arguments: &[&str]) -> String {
    let (code, out, err) = feed(arguments, b"");
    assert_eq!((code, err.as_str()), (0, ""));
    out
}

/// The one object that `--json` prints. The exit code must say whether it is an error.
fn ask(arguments: &[&str]) -> Value {
    let (code, out, err) = feed(&[arguments, &["--json"]].concat(), b"");
    let answer: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((code != 0, err.as_str()), (answer.get("error").is_some(), ""), "{out}");
    answer
}

fn refusal(arguments: &[&str], code: &str, mention: &str) {
    let error = &ask(arguments)["error"];
    assert!(error["code"] == code && error["message"].as_str().unwrap().contains(mention), "{arguments:?}: {error}");
}

fn bounds(number: &Value) -> [Rational; 2] {
    ["lo", "hi"].map(|end| number[end].as_str().unwrap().parse().unwrap())
}

fn untimed(mut answer: Value) -> Value {
    assert!(answer.as_object_mut().unwrap().remove("seconds").unwrap().as_f64().unwrap() > 0.0);
    answer
}

#[test]
fn solutions_come_with_boxes_at_the_precision_asked_for() {
    for bits in [0u32, 53, 300] {
        let answer = ask(&["solve", "-x^2 + 2", "-y + x^2", "x > 0", "--bits", &bits.to_string()]);
        assert_eq!((&answer["variables"], answer["solutions"].as_array().unwrap().len()), (&json!(["x", "y"]), 1));
        let [lo, hi] = bounds(&answer["solutions"][0]["x"]);
        assert!(lo.clone().square() < 2 && hi.clone().square() > 2 && (hi - &lo) << bits <= lo);
        assert_eq!(answer["solutions"][0]["multiplicity"], 1);
    }
    assert_eq!(ask(&["roots", "x^2 - 2"])["roots"][1]["x"]["approx"], "1.41421356237310");
    assert_eq!(ask(&["roots", "x^2 - 2", "--digits", "21"])["roots"][0]["x"]["approx"], "-1.41421356237309504880");
}

#[test]
fn exact_adds_polynomials_and_gives_rationals() {
    let answer = untimed(ask(&["roots", "(3*t - 1)^2", "--exact", "--digits", "3"]));
    let third = json!({"lo": "1/3", "hi": "1/3", "approx": "0.333", "poly": ["-1", "3"]});
    assert_eq!(answer, json!({"variables": ["t"], "roots": [{"x": third, "multiplicity": 2}]}));
    assert_eq!(ask(&["roots", "y^2 - 1"])["variables"], json!(["y"]));
    assert_eq!(ask(&["roots", "t2 - 1", "--vars", "t"])["roots"].as_array().unwrap().len(), 2);
}

#[test]
fn no_option_changes_the_answer() {
    let system = ["solve", "(y^2 - x^3)*(x - 2)", "x^2 + y^2 - 2*x", "--bits", "80"];
    let expected = untimed(ask(&system));
    assert_eq!(expected["solutions"].as_array().unwrap().len(), 4);
    for option in ["--threads=1", "--threads=5", "--vectors=portable", "--vectors=avx2", "--repeat=3", "--time-limit=0"]
    {
        assert_eq!(untimed(ask(&[&system[..], &[option]].concat())), expected, "{option}");
    }
    // Other methods may give other intervals around the same numbers.
    let outline = |option: &str| {
        let answer = ask(&[&system[..], &["--digits=30", option]].concat());
        let point = |point: &Value| json!([point["x"]["approx"], point["y"]["approx"], point["multiplicity"]]);
        answer["solutions"].as_array().unwrap().iter().map(point).collect::<Vec<_>>()
    };
    for option in ["--algorithm=grid", "--algorithm=m-rur", "--algorithm=g-rur", "--isolator=sturm", "--no-filters"] {
        assert_eq!(outline(option), outline("--algorithm=auto"), "{option}");
    }
}

#[test]
fn split_reports_the_factor_in_the_users_names() {
    let answer = ask(&["solve", "(b - a)*(a - 1)", "(b - a)*b", "--split", "--vars", "a,b"]);
    assert_eq!((&answer["common_factor"], answer["solutions"].as_array().unwrap().len()), (&json!("-a + b"), 1));
    assert_eq!(ask(&["solve", "x", "y", "--split"]).get("common_factor"), Some(&Value::Null));
    assert_eq!(ask(&["solve", "x^2 + y^2"])["solutions"][0].get("multiplicity"), Some(&Value::Null));
    assert_eq!(ask(&["solve", "x^2 + 1", "y"])["solutions"], json!([]));
}

#[test]
fn each_argument_is_its_own_relation() {
    assert_eq!(ask(&["solve", "x - 1", "+y - 2", "--exact"])["solutions"][0]["y"]["lo"], "2");
    refusal(&["solve", "x +", "y"], "parse", "line 1");
}

#[test]
fn signs_and_counts() {
    assert_eq!(ask(&["sign", "x*y + 2", "--x", "root(x^2 - 2, 2)", "--y", "-3/2"]), json!({"sign": -1}));
    assert_eq!(text(&["sign", "-x^2 + 2", "--x=root(x^2 - 2, 1)"]), "0\n");
    assert_eq!(ask(&["count", "y^3 - x*y", "--x", "2", "--above", "-2", "--below", "0"]), json!({"count": 1}));
    refusal(&["sign", "x*y", "--x", "1"], "invalid_argument", "--y");
    refusal(&["count", "x*y", "--x", "1", "--above", "1 +"], "parse", "--above");
    refusal(&["count", "x*y", "--x", "0"], "infinite_solutions", "");
}

#[test]
fn topology_and_samples() {
    let answer = ask(&["topology", "(x*y - 1)*((x - 3)^2 + (y - 3)^2)"]);
    let flat = |key: &str| answer[key].as_array().unwrap().iter().flat_map(|pair| pair.as_array().unwrap());
    let mut directions: Vec<_> = flat("edge_directions").filter_map(Value::as_str).collect();
    directions.sort_unstable();
    assert_eq!(
        (flat("edges").filter(|end| end.is_null()).count(), directions),
        (4, vec!["down", "left", "right", "up"])
    );
    assert_eq!(answer["vertices"].as_array().unwrap().iter().filter(|vertex| vertex["singular"] == true).count(), 1);
    assert_eq!(answer["components"].as_array().unwrap().len(), 3);

    let none = json!({"variables": ["x", "y"], "satisfiable": false, "dimension": -1, "points": []});
    assert_eq!(untimed(ask(&["sample", "x^2 + y^2 < 0"])), none);
    let answer = ask(&["sample", "1 < x < 2", "y > x", "--exact"]);
    let ([x, same_x], [y, same_y]) = (bounds(&answer["points"][0]["x"]), bounds(&answer["points"][0]["y"]));
    assert!(answer["dimension"] == 2 && x == same_x && y == same_y && 1 < x && x < 2 && y > x);
}

#[test]
fn tables_line_up_and_show_rationals_exactly() {
    let expected = "\
3 real solutions

 x         y    multiplicity
-0.86603   1/2  1
 0        -1    2
 0.86603   1/2  1
";
    assert_eq!(text(&["solve", "x^2 + y^2 = 1", "y = 2*x^2 - 1", "--digits", "5"]), expected);
    let expected = "\
2 real solutions

 a   b    multiplicity  root of
 3  -1.4  1             (1) (2)
 3   1.4  1             (1) (2)

(1)  a - 3
(2)  b^2 - 2
";
    assert_eq!(text(&["solve", "a = 3", "b^2 = 2", "--digits", "2", "--exact"]), expected);
    let expected = "\
components        1
singular points   1
isolated points   0
ends at infinity  2 (2 right)

 x   y  singular point
 0   0  4 half-branches
";
    assert_eq!(text(&["topology", "y^2 = x^2*(x + 1)"]), expected);
    assert_eq!(text(&["roots", "x^2 + 1"]), "no real root\n");
}

#[test]
fn stats_divide_the_time() {
    let answer = ask(&["solve", "x^3 + y^3 = 3*x*y", "x^2 + 2*y^2 = 1", "--stats", "--algorithm", "grid"]);
    let phases = ["projection", "isolation", "matching", "multiplicities", "refinement"];
    let times = phases.map(|phase| answer["stats"][phase].as_f64().unwrap());
    assert!(times[0] > 0.0 && times.iter().sum::<f64>() <= answer["seconds"].as_f64().unwrap());
}

#[test]
fn a_long_answer_is_whole() {
    let circles: String = (0..1000).map(|k| format!("(x - {})^2 + y^2 = 1\n", 3 * k)).collect();
    let (code, out, _) = feed(&["arrangement", "--json", "--file", "-"], circles.as_bytes());
    let faces = &serde_json::from_str::<Value>(&out).unwrap()["faces"];
    assert!(code == 0 && out.len() > 2_000_000);
    let insides = |face: &Value| face["signs"].as_array().unwrap().iter().filter(|sign| **sign == -1).count();
    assert_eq!(faces.as_array().unwrap().iter().map(insides).sum::<usize>(), 1000);

    let table = feed(&["arrangement", "--file", "-"], circles.as_bytes()).1;
    assert_eq!(table.lines().filter(|line| line.contains(" bounded ")).count(), 1000);

    // The answers of a batch wait in memory, so there the text counts against the budget.
    let lines: Vec<_> = (0..2500).map(|k| format!("x = {k}")).collect();
    let requests = format!("{}\n\"x = 1, y = 2\"", json!({"job": "arrangement", "input": lines}));
    let replies = feed(&["batch", "--memory-limit", "10M"], requests.as_bytes()).1;
    let replies: Vec<Value> = replies.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(replies[0]["error"]["message"], "the text of the answer is past the memory budget");
    assert_eq!(replies[1]["solutions"][0]["y"]["lo"], "2");
}

#[test]
fn pictures_go_to_a_file() {
    let path = format!("{}/command.svg", env!("CARGO_TARGET_TMPDIR"));
    let draw = |arguments: &[&str]| {
        text(&[arguments, &["--svg", &path]].concat());
        std::fs::read_to_string(&path).unwrap()
    };
    let whole = draw(&["topology", "x^2 + y^2 - 1"]);
    assert!(whole.contains("<path") && whole.trim_end().ends_with("</svg>"));
    assert_ne!(draw(&["topology", "x^2 + y^2 - 1", "--window", "-5,5,-1/2,3"]), whole);
    assert_ne!(draw(&["solve", "x^2 + y^2 - 1", "x - y"]), whole);
    assert!(ask(&["topology", "x", "--svg", &path]).get("notes").is_none());
    let misnamed = ask(&["topology", "x", "--svg", &format!("{path}.pdf")]);
    assert!(misnamed["notes"][0].as_str().unwrap().contains("command.svg.pdf holds SVG"));
    refusal(&["topology", "x", "--svg", &format!("{path}/below-a-file.svg")], "io", "below-a-file");
    refusal(&["topology", "x", "--svg", &path, "--window", "1,0,0,1"], "invalid_argument", "window");
}

#[test]
fn every_error_is_json_too() {
    refusal(&["solve", "x + ", "--file", "-"], "invalid_argument", "--file");
    refusal(&["solve", "x", "--algorithm", "fastest"], "invalid_argument", "fastest");
    refusal(&["solve", "x", "--time-limit", "nan"], "invalid_argument", "seconds");
    refusal(&["solve", "x", "--vars", "x"], "invalid_argument", "two names");
    refusal(&["solve"], "invalid_argument", "RELATION");
    refusal(&["roots", "x*y"], "invalid_argument", "one variable");
    refusal(&["sign", "x", "x - 1", "--x", "0"], "invalid_argument", "one polynomial");
    refusal(&["topology", "x < y"], "invalid_argument", "inequality");
    refusal(&["solve", "--file", "no/such/file"], "io", "no/such/file");
    refusal(&["solve", "x*y", "x*(y - 1)"], "infinite_solutions", "on x = 0");
    refusal(&["solve", "(x + y + 1)^200", "x", "--memory-limit", "100K"], "limit", "memory");
    refusal(&["roots", "x", "--bits", "4000000000"], "limit", "bits");
    refusal(&["roots", "x^99 - 3*x - 1", "--bits", "8000000", "--time-limit", "0.05"], "timeout", "0.05 seconds");
}

#[test]
fn a_caret_shows_the_place_of_an_error() {
    let (code, out, err) = feed(&["solve", "--file", "-"], "x - y\r\nx\u{b2} + \tsin(2)*y\r\n".as_bytes());
    let lines: Vec<_> = err.lines().collect();
    assert!(code == 1 && out.is_empty() && lines[0].starts_with("error: line 2, column 7: "), "{err}");
    assert_eq!(lines[1..], ["  x\u{b2} +  sin(2)*y", "        ^"]);

    let (_, _, err) = feed(&["roots", &format!("{}sin(x){}", "x + ".repeat(500), " + x".repeat(500))], b"");
    let lines: Vec<_> = err.lines().collect();
    assert!(lines[1].len() < 120 && lines[1].find("sin") == lines[2].find('^'), "{err}");
}

#[test]
fn a_batch_keeps_its_order_and_goes_on_after_bad_lines() {
    let good = |k: usize| format!(r#"{{"id": {k}, "input": ["x^{} = {k}*y", "y^2 = 1"]}}"#, 1 + k % 2 * 8);
    let odd: [&[u8]; 6] = [
        b"not json",
        b"[\"x +\"]",
        b"\xff",
        br#"{"id": "a", "input": 3}"#,
        b" \r",
        br#"{"job": "roots", "vars": ["t"], "input": "t^2 - 1"}"#,
    ];
    let lines = odd.map(<[u8]>::to_vec).into_iter().chain((1..500).map(|k| good(k).into_bytes()));
    let (code, out, _) = feed(&["batch", "--threads", "3"], &lines.collect::<Vec<_>>().join(&b'\n'));
    let answers: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((code, answers.len()), (1, 5 + 499));
    let codes: Vec<_> = answers[..4].iter().map(|answer| answer["error"]["code"].as_str().unwrap()).collect();
    assert_eq!((codes, &answers[3]["id"]), (vec!["parse", "parse", "parse", "invalid_argument"], &json!("a")));
    assert_eq!((&answers[4]["line"], &answers[4]["variables"]), (&json!(6), &json!(["t"])));
    for (k, answer) in (1..).zip(&answers[5..]) {
        assert_eq!((&answer["id"], &answer["line"]), (&json!(k), &json!(k + 6)));
        let x: f64 = answer["solutions"][1]["x"]["approx"].as_str().unwrap().parse().unwrap();
        assert!((x.powi(1 + k % 2 * 8) / f64::from(k) - 1.0).abs() < 1e-12, "{answer}");
    }
}

#[test]
fn a_batch_answers_each_line_before_the_next_is_written() {
    let mut child = start(&["batch"]);
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for k in 1..4 {
        writeln!(input, r#"["x = {k}", "y"]"#).unwrap();
        let answer: Value = serde_json::from_str(&output.next().unwrap().unwrap()).unwrap();
        assert!(answer["solutions"][0]["x"]["approx"].as_str().unwrap().starts_with(&format!("{k}.0")));
    }
    drop(input);
    assert!(output.next().is_none() && child.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn progress_shows_on_a_terminal_after_a_second() {
    use std::io::Read;
    use std::os::fd::FromRawFd;
    use std::ptr::null_mut;

    let screen = |time_limit: &str| {
        let (mut near, mut far) = (0, 0);
        // SAFETY: openpty fills in two descriptors, which nothing else owns.
        let (mut near, far) = unsafe {
            assert_eq!(libc::openpty(&mut near, &mut far, null_mut(), null_mut(), null_mut()), 0);
            (std::fs::File::from_raw_fd(near), Stdio::from_raw_fd(far))
        };
        let mut command = Command::new(env!("CARGO_BIN_EXE_biroot"));
        command.args(["roots", "x^999 - 3*x - 1", "--bits", "8000000", "--time-limit", time_limit]);
        command.env("TERM", "xterm").env_remove("NO_COLOR").stderr(far);
        assert!(!command.status().unwrap().success());
        let mut shown = Vec::new();
        // The message is the last thing written.
        while !shown.ends_with(b"passed\r\n") {
            let mut byte = [0];
            near.read_exact(&mut byte).unwrap();
            shown.extend(byte);
        }
        String::from_utf8(shown).unwrap()
    };
    assert!(screen("0.01").starts_with("error: "));
    assert!(screen("2").contains("refinement"));
}

#[test]
fn a_multiplicity_is_exact_or_refused() {
    assert_eq!(ask(&["solve", "x^65536", "y^65535"])["solutions"][0]["multiplicity"], 4_294_901_760u32);
    for algorithm in ["auto", "grid", "g-rur"] {
        refusal(&["solve", "x^65536", "y^65537", "--algorithm", algorithm], "limit", "multiplicity");
    }
    assert_eq!(ask(&["solve", "x^65536", "y^65536", "x > 0"])["solutions"], json!([]));
}

#[test]
fn huge_exponents_are_refused_and_sparse_input_is_not() {
    for system in [["x^2=2^10000001", "y=x^9000"], ["x^2=2^10000001", "y^2-x^9000*y+1"], ["x^2=2^1000001", "y=x^8600"]]
    {
        refusal(&["solve", system[0], system[1], "--memory-limit", "100M"], "limit", "would need");
    }
    refusal(&["solve", "x^2=2^1000001", "y=x^9000"], "limit", "past the limit");
    assert_eq!(ask(&["roots", "x^30000+2*(3*x-1)^2", "--memory-limit", "20M"])["roots"], json!([]));
}

#[test]
fn one_variable_in_the_plane_gets_a_hint() {
    refusal(&["solve", "t^2 - 3 = 0"], "infinite_solutions", "only t appears");
    refusal(&["solve", "y^2 - 3 = 0"], "infinite_solutions", "`roots`");
}

#[test]
fn the_short_flag_names_a_file_unless_it_is_a_relation() {
    let (code, out, _) = feed(&["roots", "-f", "-"], b"x - 3");
    assert!(code == 0 && out.starts_with("1 real root"), "{out}");
    refusal(&["solve", "-f", "missing.ms"], "io", "missing.ms");
    assert_eq!(ask(&["solve", "-f", "g - 1"])["variables"], json!(["f", "g"]));
}

#[test]
fn arguments_paths_and_output_are_unicode() {
    // No single code page of Windows holds all of these, and the last takes two units of UTF-16.
    let folder = format!("{}/données-кривая-曲线-𝑥", env!("CARGO_TARGET_TMPDIR"));
    let (input, picture) = (format!("{folder}/système.txt"), format!("{folder}/图.svg"));
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(&input, "α² = 4, β = α, α ≥ 0").unwrap();
    let from_file = ask(&["solve", "--file", &input, "--svg", &picture]);
    assert!(std::fs::read_to_string(&picture).unwrap().contains("<svg"));
    std::fs::remove_dir_all(&folder).unwrap();
    assert_eq!(from_file["variables"], json!(["α", "β"]));
    assert_eq!(from_file["solutions"], ask(&["solve", "α² = 4", "β = α", "α ≥ 0"])["solutions"]);
    let table = text(&["solve", "α = 1", "β = 2"]);
    assert!(table.contains('β') && !table.contains('\r'), "{table}");
    refusal(&["solve", "--file", &input], "io", &input);
}

#[test]
fn a_batch_is_read_as_people_save_it() {
    let (one, two) = (r#"["x - 1", "y"]"#, r#"{"input": ["x^2 - 2", "y"], "id": "]\""}"#);
    for (input, lines) in [
        (format!("{one}\r{two}\r"), [1, 2]),
        (format!("\u{feff}# two systems\r\n{one}\r\n\r\n// and\r\n{two}"), [2, 5]),
        (format!("```json\n{one}\n{two}\n```\n"), [2, 3]),
        (format!("[{one}, {two}]"), [1, 1]),
        (format!("[\n  [\n    \"x - 1\",\n    \"y\"\n  ],\n  {two}\n]\n"), [2, 6]),
        (format!("[\n  \"x - 1\",\n  \"y\"\n]\n{two}\n"), [1, 5]),
    ] {
        let (code, out, _) = feed(&["batch"], input.as_bytes());
        let answers: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let found: Vec<_> =
            answers.iter().map(|a| json!([a["line"], a["solutions"].as_array().map(Vec::len)])).collect();
        assert_eq!((code, found), (0, vec![json!([lines[0], 1]), json!([lines[1], 2])]), "{input}");
    }
    assert!(feed(&["batch"], b"{\n\"input\": \"x\"}").1.contains("one line"));
}

#[test]
fn intervals_read_back_whole() {
    for relation in ["t^2 > 2", "t^3 - t > 1 or t = 0", "t^2 < 0", "t^2 >= 0"] {
        let printed = text(&["intervals", relation]);
        let [first, again] = [relation, &printed].map(|input| ask(&["intervals", input])["intervals"].clone());
        assert_eq!(first, again, "{printed}");
    }
    assert_eq!(text(&["intervals", "y^2 + 5*y + 6 > 0"]), "y < -3 or y > -2\n");
    assert_eq!(text(&["intervals", "y^2 > 1", "--vars", "x,y"]), "0 = 0  # every x\n");
}

#[test]
fn optima_values_and_factors_have_their_keys() {
    let never = untimed(ask(&["minimize", "(x*y - 1)^2 + x^2"]));
    assert_eq!(
        (&never["status"], &never["value"]["lo"], &never["point"]),
        (&json!("approached"), &json!("0"), &Value::Null)
    );
    assert_eq!(ask(&["maximize", "f = a*b", "a + b = 1"])["point"]["y"]["lo"], "1/2");
    refusal(&["minimize", "y = x^2", "x > 0"], "invalid_argument", "comes first");
    refusal(&["minimize", "# A parabola\n// and its side\ny = x^2\nx > 0"], "invalid_argument", "comes first");
    for text in ["x + y\rx^2 + y^2 = 2", "x + y  % the sum = a line\nx^2 + y^2 = 2"] {
        assert_eq!(ask(&["minimize", text])["value"]["lo"], "-2");
    }
    let found =
        ask(&["solve", "x^2 = 2", "y = x^3", "--value", "x*y", "--value", "1/(y - 2*x)", "--value", "-y", "--minimal"]);
    let values = &found["solutions"][0]["values"];
    assert_eq!(
        (&values[0]["lo"], &values[1], &values[2]["poly"]),
        (&json!("4"), &Value::Null, &json!(["-8", "0", "1"]))
    );
    refusal(&["solve", "x = 1", "y = 1", "--value", "x + z"], "parse", "--value");
    assert!(text(&["roots", "(x^2 - x - 1)*(x^3 - 2)", "--exact"]).contains("(1 + sqrt(5))/2"));
    let factor = json!({"factor": "y^2 + 1", "poly": ["1", "0", "1"], "multiplicity": 2});
    assert_eq!(ask(&["factor", "(y^3 + y)^2"])["factors"][1], factor);
}

#[test]
fn paths_come_from_arguments_files_and_batches() {
    let paths = ["M0,0\n  C1,2 2,2 3,0", "bezier((0, 1),\n (3, 1))"];
    let expected = untimed(ask(&["intersect", paths[0], paths[1]]));
    assert_eq!(expected["points"].as_array().unwrap().len(), 2);
    for line_end in ["\n", "\r\n\r\n", "\r"] {
        let from_file = feed(&["intersect", "--json", "--file", "-"], paths.join(line_end).as_bytes()).1;
        assert_eq!(untimed(serde_json::from_str(&from_file).unwrap()), expected);
    }
    let from_batch = feed(&["batch"], json!({"job": "intersect", "input": paths}).to_string().as_bytes()).1;
    assert_eq!(serde_json::from_str::<Value>(&from_batch).unwrap()["points"], expected["points"]);
    assert!(feed(&["intersect", "--file", "-"], b"M0,0 H1\n\nM0,0 L1").2.contains("line 3, column 8"));
    refusal(&["intersect", "M0,0 H1", "M0,0 H1", "M0,0 H1"], "invalid_argument", "more than two");
    refusal(&["solve", "M0,0 C1,2 2,2 3,0", "M0,1 L3,1"], "parse", "intersect");
}

#[test]
fn notes_go_into_json_and_beside_a_table() {
    let doubtful = ["roots", "x - (-1)^(2/3)"];
    let note = ask(&doubtful)["notes"][0].as_str().unwrap().to_owned();
    assert!(note.starts_with("line 1, column 5: an odd root"), "{note}");
    assert_eq!(feed(&doubtful, b""), (0, text(&["roots", "x - cbrt(-1)^2"]), format!("note: {note}\n")));
    assert_eq!(ask(&["roots", "x - 1"]).get("notes"), None);
    let (_, _, err) = feed(&["intersect", "--file", "-"], b"M0 0 L4 4\n\nM0 4 L4 0");
    assert!(err.starts_with("note: line 3 is read as a second path"), "{err}");
}

#[test]
fn each_line_of_a_batch_has_its_own_notes() {
    let lines = [
        json!("y = x*(-1)^(2/3)"),
        json!({"job": " Roots ", "input": "x - 1"}),
        json!({"job": "ROOTS", "input": "x - (-1)^(2/3)", "bits": 9}),
    ];
    let (_, out, _) = feed(&["batch", "--threads", "1"], lines.map(|line| format!("{line}\n")).concat().as_bytes());
    let answers: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(answers[0]["error"]["code"], "infinite_solutions");
    assert_eq!((&answers[1]["roots"][0]["x"]["lo"], answers[1].get("notes")), (&json!("1"), None));
    assert!(answers[2]["notes"][0].as_str().unwrap().contains("odd root"));
    assert!(answers[2]["notes"][1].as_str().unwrap().contains("[\"bits\"]"));
}

#[test]
fn plain_lists_of_points_are_curves() {
    let (_, out, _) = feed(&["intersect", "--json", "--file", "-"], b"[(0, 0),\n (1, 2),\n (2, 0)]\n[[1, 0], [1, 4]]");
    let wanted = ask(&["intersect", "bezier((0, 0), (1, 2), (2, 0))", "M1,0 V4"]);
    assert_eq!(wanted["points"][0]["y"]["lo"], "1");
    assert_eq!(untimed(serde_json::from_str(&out).unwrap()), untimed(wanted));
    refusal(&["intersect", "[[0, 1, 2], [0, 2, 1]]"], "parse", "weights");
}

#[test]
fn three_variables_have_all_their_coordinates() {
    let arguments = ["solve", "x^2 + y^2 + z^2 = 14", "x*y = 2", "x*z = 3", "x = 1", "--value", "x + y + z"];
    let answer = ask(&arguments);
    assert_eq!(answer["variables"], json!(["x", "y", "z"]));
    let solution = &answer["solutions"][0];
    assert_eq!(solution["y"], solution["coordinates"][1]);
    for (number, wanted) in [(&solution["coordinates"][2], 3), (&solution["values"][0], 6)] {
        let [lo, hi] = bounds(number);
        assert!(lo <= wanted && wanted <= hi);
    }
    assert!(
        text(&["solve", "x*y = 2", "y*z = 6", "x = 1", "--vars", "z,y,x"])
            .contains(" z   y   x  multiplicity\n 3   2   1  1")
    );
}

#[test]
fn counts_are_listed_over_parameters() {
    let family = ["classify", "x^2 + y^2 = 1", "y = x^2 + a", "--parameters", "a"];
    let table = "a < -5/4: no solution\na = -5/4: 2 solutions\n-5/4 < a < -1: 4 solutions\na = -1: 3 solutions\n\
                 -1 < a < 1: 2 solutions\na = 1: 1 solution\na > 1: no solution\n";
    assert_eq!(text(&family), table);
    let cusp = ["classify", "x^3 + a*x + b", "--parameters", "a,b"];
    let answer = ask(&[&cusp[..], &["--at", "-3, root(x^2 - 4, 2)"]].concat());
    assert_eq!((&answer["boundary"], &answer["count"]), (&json!(["4*a^3 + 27*b^2"]), &json!(2)));
    refusal(&[&cusp[..], &["--at", "1"]].concat(), "invalid_argument", "each parameter");

    let line = br#"{"job": "classify", "input": "x^2 = a", "parameters": ["a"], "at": "2"}"#;
    let answer: Value = serde_json::from_str(&feed(&["batch"], line).1).unwrap();
    assert_eq!((&answer["cells"][1]["count"], &answer["count"]), (&json!(1), &json!(2)));
}

#[test]
fn an_optimum_in_one_variable_shows_no_other() {
    assert_eq!(text(&["minimize", "abs(t - 2) + 1"]), "the minimum is attained\n\n value   t\n 1       2\n");
}

//! The command line.

use std::cell::LazyCell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use biroot::{Algorithm, Context, Isolator, Vectors};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, value_parser};

/// The most digits that the library writes, slightly fewer than its greatest precision warrants.
const MAX_DIGITS: u32 = 2_500_000;

/// Put before a relation that starts with a minus sign, to keep it from being taken for a flag. No argument holds it.
const SHIELD: &str = "\0";

const EXAMPLES: &str = "\
Examples:
  biroot solve 'x^2 + y^2 = 1' 'y = x^2' 'x > 0'
  biroot roots 'x^5 - x - 1' --digits 40
  biroot topology 'y^2 = x^2*(x + 1)' --svg curve.svg
  biroot arrangement 'x^2 + y^2 = 1' 'y = x^2' 'x = 0' --svg faces.svg
  biroot sample 'x^2 + y^2 < 3' 'x*y > 1'
  biroot decide 'sqrt(x^2 + y^2) < 2' 'x*y > 1 or |x| > 2'
  biroot intervals 'x^2 + x*y + y^2 <= 3'
  biroot classify 'x^2 + y^2 = 1' 'y = x^2 + a' --parameters a
  biroot minimize '(x - 2)^2 + y^2' 'y = x^2'
  biroot intersect 'M0,0 C1,2 2,2 3,0' 'bezier((0, 1), (3, 1))'
  biroot sign 'x*y - 2' --x 'root(x^2 - 2, 2)' --y 3/2";

/// Exact real solutions of polynomial systems in two or three variables
#[derive(Parser)]
#[command(name = "biroot", bin_name = "biroot", version, after_help = EXAMPLES, args_override_self = true)]
struct Line {
    #[command(subcommand)]
    command: Command,
}

// Building the flags of every subcommand would take longer than most jobs do.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Find every real solution of equations and inequalities
    Solve {
        /// Take out the equations' common factor, and solve off its curve
        #[arg(long)]
        split: bool,
        /// Also give the value of this expression at each solution; may be repeated
        #[arg(long = "value", value_name = "EXPRESSION", allow_hyphen_values = true)]
        values: Vec<String>,
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        input: Input,
    },
    /// Find the real roots of a polynomial, or the solutions of a formula, in one variable
    Roots {
        #[command(flatten)]
        input: Input,
    },
    /// Give the sign of a polynomial at a point
    Sign {
        /// The first coordinate: a rational, or root(p, k) for the k-th distinct real root of p, from 1
        #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
        x: Option<String>,
        /// The second coordinate
        #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
        y: Option<String>,
        #[command(flatten)]
        input: Input,
    },
    /// Count the distinct real roots in y of a polynomial at a given x
    Count {
        /// The first coordinate: a rational, or root(p, k) for the k-th distinct real root of p, from 1
        #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
        x: String,
        /// Count only roots strictly above this
        #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
        above: Option<String>,
        /// Count only roots strictly below this
        #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
        below: Option<String>,
        #[command(flatten)]
        input: Input,
    },
    /// Describe the shape of a curve, or of any set without an interior
    Topology {
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        input: Input,
    },
    /// Cut the plane into vertices, edges and faces by the curves of the relations
    Arrangement {
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        input: Input,
    },
    /// Decide any system, and give a point in each part of its solution set
    Sample {
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        input: Input,
    },
    /// Find one point that satisfies a system, or prove that there is none
    Decide {
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        input: Input,
    },
    /// Find the intervals of x in which some values of the others satisfy a system, or solve an inequality in one variable
    Intervals {
        /// Ask that all their values satisfy it
        #[arg(long)]
        for_all: bool,
        #[command(flatten)]
        input: Input,
    },
    /// Count the real solutions for each value of one parameter or two
    Classify {
        /// The names of the parameters; the other variables are the unknowns
        #[arg(long, value_name = "A[,B]")]
        parameters: String,
        /// Also give the count where the parameters have these values
        #[arg(long, value_name = "NUMBER[,NUMBER]", allow_hyphen_values = true)]
        at: Option<String>,
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        input: Input,
    },
    /// Find the global minimum of the first argument, an expression, where all the others hold
    Minimize {
        #[command(flatten)]
        input: Input,
    },
    /// Find the global maximum of the first argument, an expression, where all the others hold
    Maximize {
        #[command(flatten)]
        input: Input,
    },
    /// Find where two paths meet, or where one meets itself
    ///
    /// A path is SVG path data, or bezier((x, y), ...), where a third coordinate is a weight. In a file, each line that
    /// starts with M, m or bezier starts a path.
    Intersect {
        #[command(flatten)]
        picture: Picture,
        #[command(flatten)]
        paths: Paths,
    },
    /// Factor a polynomial in one variable over the integers
    Factor {
        #[command(flatten)]
        input: Input,
    },
    /// Answer a stream of JSON Lines across cores, in order
    ///
    /// Each line is a list of relations, or an object with "input" and optionally "id", "job", "vars", "split", "values",
    /// "for_all", "parameters" and "at".
    Batch(Batch),
}

#[derive(Args)]
pub struct Input {
    /// Equations, inequalities or formulas; a bare expression is set to zero
    #[arg(value_name = "RELATION", required_unless_present = "file", conflicts_with = "file", value_parser = relation)]
    pub relations: Vec<String>,
    /// Read the input from a file, or from standard input with -
    #[arg(short, long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// Print one JSON object, errors included
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
#[command(mut_arg("relations", |paths| paths.value_name("PATH").help("One path or two")))]
pub struct Paths {
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Batch {
    /// Read the lines from a file, or from standard input with -
    #[arg(short, long, value_name = "PATH", default_value = "-")]
    pub file: PathBuf,
    /// The same as --file
    #[arg(conflicts_with = "file")]
    pub path: Option<PathBuf>,
    /// Take out each system's common factor, unless its line says otherwise
    #[arg(long)]
    pub split: bool,
    /// Changes nothing: the output is always JSON
    #[arg(long, hide = true)]
    json: bool,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args, Default)]
pub struct Picture {
    /// Draw a picture into this file
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// The part of the plane to draw [default: every feature]
    #[arg(long, value_name = "XMIN,XMAX,YMIN,YMAX", requires = "svg")]
    #[arg(allow_hyphen_values = true, value_parser = window)]
    pub window: Option<[String; 4]>,
}

#[derive(Args)]
pub struct Settings {
    /// Name the variables, in order [default: x,y or the names found]
    #[arg(long, value_name = "A,B,...")]
    pub vars: Option<String>,
    /// The relative precision in bits
    #[arg(long, value_name = "N", default_value_t = 53, overrides_with = "digits")]
    bits: u32,
    /// The precision in significant digits
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub digits: Option<u32>,
    /// Add each number's polynomial, and give rational numbers exactly
    #[arg(long)]
    exact: bool,
    /// The same, with each number's minimal polynomial
    #[arg(long)]
    pub minimal: bool,

    /// The most threads to use, or 0 for all cores
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Limits")]
    pub threads: u32,
    /// Give up after this long, or never with 0
    #[arg(long, value_name = "SECONDS", help_heading = "Limits", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Refuse a step that would need more memory, such as 500M or 2G
    #[arg(long, value_name = "BYTES", help_heading = "Limits", value_parser = bytes)]
    memory_limit: Option<u64>,

    /// The solver for two equations
    #[arg(long, default_value = "auto", help_heading = "Methods and timing", value_parser = one_of(ALGORITHMS))]
    algorithm: Algorithm,
    /// The way to isolate real roots
    #[arg(long, default_value = "auto", help_heading = "Methods and timing", value_parser = one_of(ISOLATORS))]
    isolator: Isolator,
    /// The widest vector instructions to use
    #[arg(long, default_value = "auto", help_heading = "Methods and timing", value_parser = one_of(VECTORS))]
    vectors: Vectors,
    /// Find every sign by exact sequences, without trying intervals and gcds first
    #[arg(long, help_heading = "Methods and timing")]
    no_filters: bool,
    /// Always take a resultant, even where subdivision would prove the solutions
    #[arg(long, help_heading = "Methods and timing")]
    no_subdivision: bool,
    /// Do the job N times, keeping nothing between runs, and report the best time
    #[arg(long, value_name = "N", help_heading = "Methods and timing", value_parser = value_parser!(u32).range(1..))]
    pub repeat: Option<u32>,
    /// Report the time of each phase
    #[arg(long, help_heading = "Methods and timing")]
    pub stats: bool,
}

const ALGORITHMS: &[(&str, Algorithm)] =
    &[("auto", Algorithm::Auto), ("grid", Algorithm::Grid), ("m-rur", Algorithm::MRur), ("g-rur", Algorithm::GRur)];
const ISOLATORS: &[(&str, Isolator)] = &[("auto", Isolator::Auto), ("sturm", Isolator::Sturm)];
const VECTORS: &[(&str, Vectors)] =
    &[("auto", Vectors::Auto), ("avx2", Vectors::Avx2), ("portable", Vectors::Portable)];

impl Settings {
    pub fn memory_limit(&self) -> Option<u64> {
        self.memory_limit.filter(|&limit| limit > 0)
    }

    pub fn context(&self) -> Context {
        let mut cx = Context::new();
        cx.set_threads(self.threads);
        cx.set_time_limit(self.time_limit.filter(|limit| !limit.is_zero()));
        cx.set_memory_limit(self.memory_limit());
        cx.set_algorithm(self.algorithm);
        cx.set_isolator(self.isolator);
        cx.set_vectors(self.vectors);
        cx.set_filters(!self.no_filters);
        cx.set_subdivision(!self.no_subdivision);
        cx
    }

    pub fn is_exact(&self) -> bool {
        self.exact || self.minimal
    }

    pub fn bits(&self) -> u32 {
        self.digits.map_or(self.bits, |digits| (f64::from(digits) * std::f64::consts::LOG2_10).ceil() as u32)
    }

    /// The digits that the precision warrants.
    pub fn shown_digits(&self) -> u32 {
        self.digits.unwrap_or(((f64::from(self.bits) * std::f64::consts::LOG10_2) as u32).clamp(1, MAX_DIGITS))
    }
}

fn one_of<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    let value = |name: String| choices.iter().find(|choice| choice.0 == name).expect("clap checked the name").1;
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(value)
}

fn relation(text: &str) -> Result<String, &'static str> {
    Ok(text.trim_start_matches(SHIELD).to_owned())
}

fn window(text: &str) -> Result<[String; 4], &'static str> {
    text.split(',').map(String::from).collect::<Vec<_>>().try_into().map_err(|_| "expected four numbers")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let value = text.parse().ok().filter(|value: &f64| value.is_finite() && *value >= 0.0);
    let value = value.ok_or("expected a number of seconds from 0")?;
    Ok(Duration::try_from_secs_f64(value).unwrap_or(Duration::MAX))
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == unit.trim_end_matches('B'));
    match (number.trim().parse::<f64>(), power) {
        (Ok(count), Some(power)) if count >= 0.0 => Ok((count * 1000f64.powi(power as i32)).ceil() as u64),
        _ => Err("expected a number of bytes, perhaps with K, M, G or T"),
    }
}

/// The long flags that take a value.
fn valued_flags() -> Vec<String> {
    let mut line = Line::command();
    line.build();
    let flags = line.get_subcommands().flat_map(clap::Command::get_arguments);
    flags.filter(|flag| flag.get_action().takes_values()).filter_map(|flag| flag.get_long().map(String::from)).collect()
}

pub fn parse(arguments: &[OsString]) -> Result<Command, clap::Error> {
    let valued = LazyCell::new(valued_flags);
    // `-f` is also a relation in a variable named f. It is the flag unless what follows has to be a relation too.
    let names_file = |index: usize| {
        let is_path = |next: &OsString| {
            let text = next.to_string_lossy();
            let is_relation = text.starts_with('-') || text.contains(['=', '<', '>', '^', '*', '+']);
            text == "-" || Path::new(next).exists() || !is_relation && text.contains(['.', '/', '\\'])
        };
        arguments[index] == "-f" && arguments.get(index + 1).is_some_and(is_path)
    };
    let mut shielded = arguments.to_vec();
    // The first two are the program and the subcommand.
    for (index, argument) in arguments.iter().enumerate().skip(2) {
        let Some(text) = argument.to_str() else { continue };
        let before = arguments[index - 1].to_str().unwrap_or_default();
        let follows_valued = || before.strip_prefix("--").is_some_and(|flag| valued.iter().any(|known| known == flag));
        let is_flag = text.starts_with("--") || ["-", "-h"].contains(&text) || names_file(index);
        if text.starts_with('-') && !is_flag && !follows_valued() && !names_file(index - 1) {
            shielded[index] = format!("{SHIELD}{text}").into();
        }
    }
    Ok(Line::from_arg_matches(&Line::command().try_get_matches_from(shielded)?)?.command)
}

//! The command under small limits on memory and on files. Each job answers or refuses, and loses nothing.
#![cfg(feature = "cli")]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("limits-{name}"));
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn biroot(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_biroot"));
    command.current_dir(folder).args(arguments.split_whitespace());
    command
}

fn assert_refused(output: &Output, mention: &str, case: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && message.contains(mention), "{case}: {}, {message}", output.status);
}

fn lines(range: std::ops::Range<i32>, line: impl Fn(i32) -> String) -> String {
    range.map(|k| line(k) + "\n").collect()
}

/// All its roots are real. The coefficient of x^(k - 2) follows from that of x^k.
fn chebyshev(degree: u32) -> String {
    let mut coefficient = rug::Integer::from(1) << (degree - 1);
    let mut terms = Vec::new();
    for k in (2..=degree).rev().step_by(2) {
        terms.push(format!("({coefficient})*x^{k}"));
        coefficient = -coefficient * (k * (k - 1)) / (degree * degree - (k - 2) * (k - 2));
    }
    terms.push(format!("({coefficient})"));
    terms.join(" + ")
}

/// Short input whose answer is made of very many small parts: the arguments, and the text.
fn greedy_jobs() -> Vec<(&'static str, String)> {
    let sextic = |u, v, k| format!("32*{u}^6 - 48*{u}^4 + 18*{u}^2 - 1 = {v}*{k}/103 + {u}/{}", k + 50);
    let sextics = lines(1..101, |k| sextic("x", "y", k) + "\n" + &sextic("y", "x", k));
    let half_planes = lines(-500..500, |k| format!("{}*x - y <= {}", 2 * k, k * k));
    let sum_of_abs = (1..=10).map(|k| format!("abs({} - {}*sqrt(x))", 10 * k + k * k % 7, 10 * k)).collect::<Vec<_>>();
    let grid = lines(0..500, |k| format!("x = {k}\ny = {k}"));
    let discs = (0..600).map(|k| format!("(x - {k})^2 + y^2 < 90000")).collect::<Vec<_>>();
    let product = |name: &str| (1..200).map(|k| format!("({name} - {k})")).collect::<Vec<_>>().join("*");
    let zigzag = |point: fn(i32, i32) -> String| {
        format!("M0,0 {}", (1..300).map(|k| point(k, 300 * (k % 2))).collect::<Vec<_>>().join(" "))
    };
    let zigzags = zigzag(|along, across| format!("L{along},{across}"))
        + "\n"
        + &zigzag(|along, across| format!("L{across},{along}"));
    vec![
        ("arrangement", sextics),
        ("arrangement", grid),
        ("minimize", format!("y\ny >= {}", sum_of_abs.join(" + "))),
        ("maximize", format!("-y - sqrt(x^2 + 1)\n{half_planes}")),
        ("intervals", half_planes.clone()),
        ("topology", format!("{half_planes}x^2 + y^2 = 1000")),
        ("sample", format!("({}) or y = 1000", discs.join(" and "))),
        ("solve", format!("{}\n{}", product("x"), product("y"))),
        ("solve --digits 2000000", "x^4 - 5*x^2 + 6\ny^4 - 12*y^2 + 35".into()),
        ("roots --exact", chebyshev(1000)),
        ("intersect", zigzags),
    ]
}

#[test]
fn small_parts_count_against_the_budget() {
    let folder = folder("budget");
    for (arguments, text) in greedy_jobs() {
        std::fs::write(folder.join("input"), text).unwrap();
        let output = biroot(&folder, &format!("{arguments} --file input --memory-limit 5M")).output().unwrap();
        assert_refused(&output, "memory budget", arguments);
    }
}

/// Emulators need far more address space than the program does, and start it through a script.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod native_linux {
    use std::fs::{File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::os::unix::process::CommandExt;

    use super::*;

    enum Cap {
        AddressSpace(u64),
        FileSize(u64),
    }

    fn under(cap: Cap, mut command: Command) -> Output {
        let (resource, bytes) = match cap {
            Cap::AddressSpace(bytes) => (libc::RLIMIT_AS, bytes),
            Cap::FileSize(bytes) => (libc::RLIMIT_FSIZE, bytes),
        };
        // SAFETY: between the fork and the exec, the closure makes two system calls with valid arguments.
        unsafe {
            command.pre_exec(move || {
                libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
                let is_set = libc::setrlimit(resource, &libc::rlimit { rlim_cur: bytes, rlim_max: bytes }) == 0;
                if is_set { Ok(()) } else { Err(std::io::Error::last_os_error()) }
            })
        };
        command.output().unwrap()
    }

    #[test]
    fn no_job_aborts_when_the_memory_runs_out() {
        let folder = folder("cap");
        for (arguments, text) in greedy_jobs() {
            std::fs::write(folder.join("input"), text).unwrap();
            for threads in [1, 2] {
                let arguments = format!("{arguments} --file input --threads {threads}");
                assert_refused(
                    &under(Cap::AddressSpace(32_000_000), biroot(&folder, &arguments)),
                    "memory",
                    &arguments,
                );
            }
        }
    }

    #[test]
    fn an_answer_that_is_longer_than_the_memory_is_written() {
        let folder = folder("stream");
        std::fs::write(folder.join("input"), lines(0..6000, |k| format!("x = {k}"))).unwrap();
        let command = biroot(&folder, "arrangement --json --file input --threads 1");
        let output = under(Cap::AddressSpace(64_000_000), command);
        assert!(output.status.success() && output.stdout.len() > 64_000_000, "{}", output.status);
    }

    #[test]
    fn a_picture_replaces_the_old_one_whole_or_not_at_all() {
        let folder = folder("picture");
        let old = folder.join("old.svg");
        std::fs::write(&old, "old").unwrap();
        std::fs::set_permissions(&old, Permissions::from_mode(0o640)).unwrap();
        symlink("old.svg", folder.join("link.svg")).unwrap();
        let draw = || biroot(&folder, "topology x^2+y^2=1 --svg link.svg");

        assert_refused(&under(Cap::FileSize(1024), draw()), "cannot write link.svg", "a full disk");
        assert_eq!(std::fs::read_to_string(&old).unwrap(), "old");

        assert!(draw().output().unwrap().status.success());
        assert!(std::fs::read_to_string(&old).unwrap().ends_with("</svg>\n"));
        assert_eq!(old.metadata().unwrap().permissions().mode() & 0o777, 0o640);
        assert!(folder.join("link.svg").is_symlink());
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2);

        let piped = biroot(&folder, "topology x^2+y^2=1 --svg /dev/stdout").output().unwrap();
        assert!(piped.stdout.starts_with(b"<svg"));
    }

    #[test]
    fn a_full_disk_is_an_error() {
        let folder = folder("disk");
        for arguments in ["--help", "--version", "solve --help", "roots x", "roots x --json"] {
            let mut command = biroot(&folder, arguments);
            command.stdout(File::create(folder.join("output")).unwrap());
            assert_refused(&under(Cap::FileSize(0), command), "cannot write", arguments);
        }
    }
}

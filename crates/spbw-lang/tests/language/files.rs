//! `save` and `read`.

use std::fs;
use std::path::Path;

use spbw_lang::{Diagnostic, Session, Source};

use crate::{WEYL, run_in, session, wording};

/// Runs a script as if it were a file in the folder.
pub(crate) fn run_from(folder: &Path, session: &mut Session, script: &str) -> Result<String, Diagnostic> {
    let mut output = String::new();
    session.run(Source::file(&folder.join("main.spbws"), script), &mut output).map(|_| output)
}

/// A new session that has read what `original` saves.
pub(crate) fn reloaded(original: &mut Session) -> Session {
    let (folder, mut copy) = (tempfile::tempdir().unwrap(), session());
    run_from(folder.path(), original, "save \"saved.spbws\"").unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(
        run_from(folder.path(), &mut copy, "read \"saved.spbws\"").unwrap_or_else(|error| panic!("{error}")),
        ""
    );
    copy
}

/// `fixtures/version-1.spbws` holds the same, with a shorter loop.
const EVERYTHING: &str = r#"
    K := AlgebraicExtension(QQ, r, r^2 - 2):
    P := SkewPBWExtension(RationalFunctions(K, [q]), [x, y], [y*x = q*x*y + r, x*r = -r*x, y*r = -r*y]):
    computed := expand(y*x/q): basis := GroebnerBasis([[x, 2*y]]): quotient := Cokernel([x], right):
    typed := y*x: mixed := z*computed: long := x: to 60 do long := long*(x + 1) - long*x od:
    W := SkewPBWExtension(GF(7), [u, v], [v*u = u*v + 1]):
    q := 5: order := lexdeg([u], [v]): text := "a \"b\"\n": nothing := NULL: several := 1, -2/3, true, FAIL:
    relation := 'sigma[x](t) = t + 1': range := 1..infinity: T[1, "k"] := [u]: `odd name` := 1:
    square := w -> w^2:
    counter := proc() local n, step, show; n := 10;
        step := proc() n := n + 1; show() end proc;  # the two share n
        show := () -> n;
        step, show end proc:
    step, show := counter(): step():
"#;

const CHECKS: &str = r#"
    assert(v*u = u*v + 8 and q = 5 and lm(u + v^2, order) = u):
    assert(text = "a \"b\"\n" and [nothing] = [] and [several] = [1, -2/3, true, FAIL] and `odd name` = 1):
    assert(rhs(range) = infinity and T[1, "k"] = [u] and sprintf("%a", relation) = "sigma[x](t) = t + 1"):
    assert(square(3) = 9 and show() = 11 and step() = 12 and show() = 12 and counter()[1]() = 11):
    q := 'q':
    assert(computed = x*y + r/q and basis = [[x, 2*y]] and GKDimension(quotient) = 1):
    E := PolynomialRing(P, [z]):
    assert(mixed = x*y*z + r/q*z and typed = q*x*y + r and long = x):
    B := SkewPBWExtension(QQ, [x, y], [y*x = 3*x*y]):
    assert(typed = 3*x*y and not assigned(_saved)):
"#;

#[test]
fn every_kind_of_value_comes_back() {
    let mut original = session();
    run_in(&mut original, EVERYTHING);
    let mut copy = reloaded(&mut reloaded(&mut original));
    assert_eq!(copy.names(), original.names());
    run_in(&mut original, CHECKS);
    run_in(&mut copy, CHECKS);
}

#[test]
fn a_version_1_file_is_read_whatever_is_assigned() {
    let mut session = session();
    run_in(&mut session, "x := 1: r := 2: A := PolynomialRing(QQ, [text]):");
    run_in(&mut session, include_str!("../fixtures/version-1.spbws"));
    run_in(&mut session, &format!("unassign('x', 'r'): {CHECKS}"));
}

#[test]
fn a_file_with_no_algebra_leaves_the_current_one() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("a := 1: save \"s\": restart: {WEYL} read \"s\": D*x + a");
    assert_eq!(run_from(folder.path(), &mut session(), &script).unwrap(), "x*D + 2\n");
}

#[test]
fn a_variable_that_hides_a_generator_comes_back() {
    let mut original = session();
    run_in(&mut original, &format!("{WEYL} Use(): x := 5: Use(W):"));
    assert_eq!(run_in(&mut reloaded(&mut original), "x, D*'x'"), "5, x*D + 1");
}

#[test]
fn a_newer_version_is_refused() {
    assert!(crate::try_in(&mut session(), "SavedSession(2):").unwrap_err().message().contains("version 2"));
}

#[test]
fn paths_start_from_the_script_and_errors_show_the_way() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("lib")).unwrap();
    fs::write(folder.path().join("lib/outer.spbws"), "read \"inner.spbws\":\nn := n + 1;").unwrap();
    fs::write(folder.path().join("lib/inner.spbws"), "n := 10/n:").unwrap();
    fs::write(folder.path().join("loop.spbws"), "read \"loop.spbws\"").unwrap();
    let mut session = session();
    let mut run = |script| run_from(folder.path(), &mut session, script).map_err(|error| wording(&error));
    assert_eq!(run("n := 5: read \"lib/outer.spbws\""), Ok("3\n".to_owned()));
    let report = run("n := 0:\n\nread \"lib/outer.spbws\"").unwrap_err();
    let places =
        ["inner.spbws, line 1", "outer.spbws, line 1", "main.spbws, line 3"].map(|place| report.find(place).unwrap());
    assert!(places.is_sorted(), "{report}");
    assert!(run("read \"loop.spbws\"").unwrap_err().contains("recursion limit"));
    assert!(run("read \"absent.spbws\"").unwrap_err().contains("absent.spbws"));
    assert!(run("save \"lib\"").unwrap_err().contains("folder"));
    assert!(run("save \"absent/file\"").unwrap_err().contains("no folder"));
}

#[test]
fn saving_replaces_a_file_whole_or_not_at_all() {
    let (folder, mut session) = (tempfile::tempdir().unwrap(), session());
    let saved = || fs::read_to_string(folder.path().join("s")).unwrap();
    run_from(folder.path(), &mut session, &format!("{WEYL}a := 1: b := 2: save \"s\": save a, \"s\":")).unwrap();
    let before = saved();
    assert!(before.contains("a := 1:") && !before.contains("b := 2:"), "{before}");
    assert!(run_from(folder.path(), &mut session, "save a, c, \"s\":").is_err());
    assert_eq!((saved(), folder.path().read_dir().unwrap().count()), (before, 1));
}

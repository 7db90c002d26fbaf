//! What errors say, and where they point.

use crate::{WEYL, check_errors, session, try_in};

#[test]
fn syntax() {
    check_errors(
        WEYL,
        &[
            ("2x", "write 2*x"),
            ("x D + 1", "write x*D"),
            ("1 + x^2D", "write x^2*D"),
            ("(x + 1)D", "write (x + 1)*D"),
            ("2(x + 1)", "write 2*(x + 1)"),
            ("(x + 1)(x - 1)", "write (x + 1)*(x - 1)"),
            ("x(D + 1)", "write x*(D + 1)"),
            ("PolynomialRing(QQ, [e1]): 2e1", "write 2*e1"),
            ("a := 1\nb := 2", "missing at the end of this line"),
            ("a := 1 b := 2", "missing before `b`"),
            ("if a == 1 then fi", "write `=`"),
            ("if a != 1 then fi", "write `<>`"),
            ("if 1 < 2 print(1); fi", "then"),
            ("for k = 1 to 3 do od", "for k from a to b"),
            ("for k to 3 do print(k);", "end do"),
            ("if true then 1 end do", "end if"),
            ("[1, 2)", "needs its `]`"),
            ("1 + 2)", "nothing to close"),
            ("1 + ;", "expected an expression"),
            ("1 +", "stops short"),
            ("2^3^4", "needs brackets"),
            ("1 < 2 < 3", "do not chain"),
            ("to := 3", "reserved word"),
            ("{x, D}", "no sets"),
            ("\"open", "not closed"),
            ("(* open", "never closed"),
            ("x + 1 -> 2", "only names"),
            ("f(x) := x", "f := u -> ..."),
            ("proc(a, a) end", "declared twice"),
            ("break", "outside any loop"),
        ],
    );
}

#[test]
fn names() {
    check_errors(
        WEYL,
        &[
            ("X", "did you mean x?"),
            ("Quit", "did you mean quit?"),
            ("If true then 1 fi", "`if` for `If`"),
            ("for k to 2 do 1 Od", "`od` for `Od`"),
            ("X*D;", "did you mean x?"),
            ("xD + 1;", "write x*D"),
            ("groebnerbasis([x])", "did you mean GroebnerBasis?"),
            ("GroebnerBasis([x], Left)", "did you mean left?"),
            ("GroebnerBasis([x], gradlexrv)", "did you mean gradlexrev?"),
            ("GroebnerBasis([x], certfy = true)", "did you mean certify?"),
            ("PolynomialRing(qq, [t])", "did you mean QQ?"),
            ("basis := [x]: GroebnerBasis(bassis)", "did you mean basis?"),
            ("f := c*x: c := 2: f;", "eval"),
            ("?groebnerbasis", "did you mean ?GroebnerBasis"),
            ("t := 1: PolynomialRing(QQ, [t])", "t := 't'"),
            ("PolynomialRing(QQ, [v[1]]): v := 3", "generator"),
            ("PolynomialRing(QQ, [v[1]]): v[1] := 3", "generator"),
            ("sum(k, k = 1..3)", "did you mean add?"),
            ("QQ := 1", "constant"),
            ("SkewPBWExtension(QQ, [u, v], [v*u = q*u*v])", "RationalFunctions(QQ, [q])"),
        ],
    );
}

#[test]
fn values() {
    check_errors(
        WEYL,
        &[
            ("GroebnerBasis(x)", "must be a list"),
            ("GroebnerBasis([x], left, right)", "given twice"),
            ("Lift(x, [x], twosided)", "not twosided"),
            ("NormalForm(x, [[x, D]])", "same length"),
            ("NormalForm(x)", "at least 2 arguments"),
            ("lm(x, lex(z))", "z is not a generator"),
            ("x^(1/2)", "must be an integer"),
            ("[1, 2] + [1]", "length"),
            ("[1]*[1]", "M . N"),
            ("[[1, 2]] . [[1, 2]]", "sizes"),
            ("[1][0]", "start at 1"),
            ("a, b := [1, 2, 3]", "3 values"),
            ("if x then fi", "true or false"),
            ("if x < 1 then fi", "must be a number"),
            ("Lift(1, [x])[1]", "FAIL"),
            ("PolynomialRing(ZZ, [t]): t/2", "not a unit"),
            ("(u -> u)()", "no argument for the parameter u"),
            ("proc(n::posint) n end(0)", "of type posint"),
            ("error \"bad %1\", 7, 8", "bad 7, 8"),
            ("assert(1 = 1 and D*x = x*D, \"oh\")", "the left side is  x*D + 1"),
            ("rels := [v*u = 2*u*v]: SkewPBWExtension(ZZ, [u, v], rels)", "v*u = 2*u*v"),
        ],
    );
}

#[test]
fn a_report_shows_the_source_and_the_calls() {
    let script = "inner := proc(L)\n  L[3] + 1\nend proc:\nouter := v -> inner([v]):\nouter(5);";
    let expected = "\
error: the index 3 is out of range: there is 1 entry
  in test, line 2:
  2 |   L[3] + 1
    |   ^^^^
  called from test, line 4:
  4 | outer := v -> inner([v]):
    |               ^^^^^^^^^^
  called from test, line 5:
  5 | outer(5);
    | ^^^^^^^^";
    assert_eq!(try_in(&mut session(), script).unwrap_err().render(false), expected);
}

#[test]
fn a_report_shows_where_an_unreadable_name_was_typed() {
    let expected = "\
error: z is not a generator of W, which has x, D
  in test, line 3:
  3 | GroebnerBasis([x, f]);
    |                   ^
  as typed in test, line 2:
  2 | f := x*z:
    |        ^";
    assert_eq!(
        try_in(&mut session(), &format!("{WEYL}f := x*z:\nGroebnerBasis([x, f]);")).unwrap_err().render(false),
        expected
    );
}

#[test]
fn a_report_stays_short() {
    for script in [format!("{0}1/0 + {0}1", "1 + ".repeat(5_000)), "f := n -> g(n): g := n -> f(n): f(1)".to_owned()] {
        let report = try_in(&mut session(), &script).unwrap_err().render(false);
        assert!(report.len() < 2_000 && report.contains('^'), "{report}");
    }
}

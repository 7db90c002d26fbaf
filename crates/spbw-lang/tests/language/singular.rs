//! The export to Singular. Run by Singular 4.3.1, each of these scripts prints the basis that spbw finds.

use super::{run, session, try_in};

#[track_caller]
fn assert_exports(script: &str, lines: &[&str]) {
    let output = run(script);
    for line in lines {
        assert!(output.lines().any(|written| written == *line), "{line} is not in\n{output}");
    }
}

#[test]
fn a_left_ideal() {
    let lines = ["ring @R = 7,(e,f,h),(dp,C);", "ideal @F = e^2,", "  f*h + 6;", "@D[1,2] = 6*h;", "@D[1,3] = 2*e;"];
    assert_exports("USl2(GF(7)): ExportSingular([e^2, f*h - 1], gradlexrev);", &lines);
}

#[test]
fn a_right_module_over_a_tower_is_a_left_module_over_the_opposite() {
    let script = "R := PolynomialRing(RationalFunctions(QQ, [q]), [t]):
        A := SkewPBWExtension(R, [x, y], [y*x = q*x*y, y*t = 2*t*y]):
        ExportSingular([[t*x/q, y]], TOPREV, right);";
    let ring = "ring @R = (0,q),(y,x,t),(a(1,1,0),a(0,1,0),c,a(0,0,1),lp);";
    assert_exports(script, &[ring, "module @F = [(1)/(q)*t*x, y];", "@C[1,2] = (q);", "@C[1,3] = 2;"]);
}

#[test]
fn roots_and_awkward_names() {
    let lines = [
        "// v is α.",
        "// std_ is std.",
        "// x_1 is x[1].",
        "ring @R = (0,I),(v,std_,x_1),(Dp,C);",
        "minpoly = I^2 + 1;",
    ];
    assert_exports("PolynomialRing(QQi, [α, std, x[1]]): ExportSingular([α - I*std]);", &lines);
}

#[test]
fn what_singular_lacks_is_refused() {
    let cases = [
        ("DifferentialOperators([x])", "[x]", "acts on the ground field"),
        ("WeylAlgebra(1, ZZ)", "[x]", "not a field"),
        ("WeylAlgebra(1, GF(2^61 - 1))", "[x]", "characteristic"),
        ("QuantumPlane(q, QQi)", "[x]", "this field"),
        ("SkewPBWExtension(PolynomialRing(QQ, [s, t]), [x], [x*s = t*x, x*t = s*x])", "[x]", "sigma"),
        ("WeylAlgebra(1)", "[[x, D]], twosided", "two-sided"),
    ];
    for (algebra, arguments, reason) in cases {
        let error = try_in(&mut session(), &format!("{algebra}: ExportSingular({arguments});")).expect_err(algebra);
        assert!(error.message().contains(reason), "{error}");
    }
}

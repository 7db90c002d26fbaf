//! Which algebra an expression is read in, and the built-ins on elements.

use crate::{WEYL, check_errors, check_outputs};

const PLANES: &str = "P := SkewPBWExtension(QQ, [x, y], [y*x = 2*x*y]): g := expand(y*x):\n\
                      Q := SkewPBWExtension(QQ, [x, y], [y*x = 3*x*y]):\n";

#[test]
fn an_expression_is_read_where_it_is_used() {
    check_outputs(
        PLANES,
        &[
            ("y*x + 0*g; expand(y*x, P)", "2*x*y\n2*x*y"),
            ("y*x; [y*x, g]", "3*x*y\n[2*x*y, 2*x*y]"),
            ("evalb(y*x = g), evalb([g, y*x] = [g, 2*x*y]), GroebnerBasis([g - y*x])", "true, true, []"),
            ("h := expand(y*x): evalb([g, h] = [g, h]), [g, h]", "true, [2*x*y, 3*x*y]"),
            ("y*x = 5*x*y; f := v*u + x/2;", "y*x = 5*x*y\nv*u + x/2"),
            ("h := z*g: E := SkewPBWExtension(P, [z], [z*x = -x*z]): Use(Q): h", "-2*x*y*z"),
            ("for x to 2 do x := x od: x, [seq(y, y = 1..2)], (x -> x^2)(3)", "x, [1, 2], 9"),
            ("Convert([g, [y*x]], PolynomialRing(GF(5), [y, x]))", "[2*y*x, [y*x]]"),
            ("left := 1: certify := 2: GroebnerBasis([y*x], left, certify = true)", "[x*y]"),
            ("o := lex(y, x), right: lm(x^2 + y, o), lm(x^2 + y, Q, wdeg([1, 3], [x, y]))", "y, y"),
        ],
    );
    check_errors(
        PLANES,
        &[("g + expand(x)", "Convert"), ("evalb(g = expand(x))", "Convert"), ("g*z;", "z is not a generator")],
    );
}

#[test]
fn a_computed_coefficient_may_stand_in_a_relation() {
    let script = "R := PolynomialRing(QQ, [t]): c := expand((t + 1)^2):
        A := SkewPBWExtension(R, [x, y], [y*x = x*y + c*x]):
        B := SkewPBWExtension(R, [x, y], [lc(c)*y*x = 2*x*y]): assert(y*x = 2*x*y):
        Use(A): assert(y*x - x*y = (t^2 + 2*t + 1)*x): lm(lc(y*x - x*y))";
    check_outputs("", &[(script, "t^2")]);
}

#[test]
fn before_any_algebra() {
    check_outputs(
        "",
        &[
            ("-y*x - (a + 1)^2/b", "-y*x - (a + 1)^2/b"),
            ("evalb(x + x = 2*x), evalb(x*y = 0), evalb(x = y)", "true, false, false"),
        ],
    );
    check_errors("", &[("evalb(x*y = y*x)", "depends on the algebra"), ("GroebnerBasis([x])", "no algebra")]);
}

#[test]
fn counting_is_the_same_in_every_characteristic() {
    check_outputs(
        "A := PolynomialRing(GF(2), [x]): ",
        &[
            ("evalb(nops([x, x]) = 0), degree(x^4) + 1, evalb(lc(x) + 1 = 0), subs(x = 1, x + 1)", "false, 5, true, 0"),
            ("evalb(3*[x, 1] = [x, 1]), evalb([[x, 2]] = [[x, 0]]), evalb([3, 1] = [1, 1])", "true, true, false"),
            ("K := AlgebraicExtension(GF(2), a, a^3 + a + 1): a^(2^60)", "a"),
        ],
    );
}

#[test]
fn parts_of_elements() {
    check_outputs(
        WEYL,
        &[
            (
                "f := D^2*x: lm(f), lc(3*f), lt(3*f), degree(f), degree(f, D), degree(0)",
                "x*D^2, 3, 3*x*D^2, 3, 2, -infinity",
            ),
            ("lm([x, D]), lm([x, D], POT), lm([D, D], TOPREV), lc([2*x, D]), lm(0)", "[x, 0], [0, D], [D, 0], 2, 0"),
            ("coeff(D^2*x, D), coeff(D^2*x, D, 2), coeff(D*x, D, 0), coeff(5*D*x, x*D)", "2, x, 1, 5"),
            (
                "[op(D*x)], nops(D*x), [op(2*x^3)], [op(x^3)], map(u -> 2*u, x + D)",
                "[x*D, 1], 2, [2, x^3], [x, 3], 2*x + 2*D",
            ),
            ("subs(D = 0, D*x), subs([x = D, D = -x], x*D), subs(q = 2, v*u = q*u*v)", "1, -x*D - 1, v*u = 2*u*v"),
            ("binomial(x*D, 2), mul(v, v in [D, x]), [1, 2, 3][D*x - x*D]", "1/2*x^2*D^2, x*D + 1, 1"),
            (
                "IsMember(1, [x], twosided), IsGroebnerBasis([x], twosided), IsGroebnerBasis([1], twosided)",
                "true, false, true",
            ),
            (
                "NormalForm([x, D], []), IsMember(0, [[x, D]]), IsMember([x, 1], [0]), GroebnerBasis([0, [x, 0]])",
                "[x, D], true, false, [[x, 0]]",
            ),
        ],
    );
}

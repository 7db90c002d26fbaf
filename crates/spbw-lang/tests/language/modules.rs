//! The paper's algorithms and the homological built-ins: edge cases, refusals, and modules as values.

use crate::{WEYL, check_errors, check_outputs, run, run_in, session};

const MODULO_4: &str = "A := PolynomialRing(IntegersMod(4), [x]):\n";

#[test]
fn empty_lists_zeros_and_repeats_are_fine() {
    check_outputs(
        WEYL,
        &[
            ("Syzygies([]), Syzygies([0, x, x]);", "[], [[1, 0, 0], [0, -1, 1]]"),
            ("Intersect([], [x]), Intersect([0], [[x, D]]);", "[], []"),
            ("Quotient([], [x]), Quotient([x], []), Quotient([x], [0]);", "[], [1], [1]"),
            ("Eliminate([], [x]), Eliminate([x*D, D^2], x);", "[], [D]"),
            ("LeftInverse([[0]]), RightInverse([[2]]);", "FAIL, [[1/2]]"),
            ("BuchbergerAlgSkewPoly([0, x, x]), BuchbergerAlgSkewPoly([]);", "[x, x], []"),
            ("IsZero([[0, D*x - x*D - 1]]), IsZero([]), IsZero([0, x]);", "true, true, false"),
        ],
    );
}

#[test]
fn free_and_zero_modules_keep_their_rank() {
    check_outputs(
        WEYL,
        &[
            ("Presentation(Submodule([x])), Presentation(Cokernel([[0, 0]]));", "[], [[0, 0]]"),
            ("Presentation(Submodule([])), Presentation(Cokernel([x, D]));", "[[1]], [[1]]"),
            (
                "Hom(Cokernel([[0, 0]]), W), Ext(10^9, Cokernel([x]));",
                "Cokernel([[0, 0]], right), Cokernel([1], right)",
            ),
            ("GKDimension(Submodule([])), StandardMonomials(Cokernel([]));", "-1, infinity"),
            ("evalb(Submodule([x, D]) = Submodule([1])), evalb(Cokernel([x]) = 0);", "true, false"),
            ("evalb(HilbertSeries(Submodule([x])) = t/(1 - t)^2);", "true"),
        ],
    );
}

#[test]
fn standard_monomials_follow_the_order() {
    let prelude = "A := PolynomialRing(QQ, [x, y]):\nF := [x - y^2, y^3]:\n";
    check_outputs(
        prelude,
        &[
            ("StandardMonomials(Cokernel(F));", "[1, y, x]"),
            ("StandardMonomials(Cokernel(F, lex)), StandardMonomials(Cokernel(F), lex);", "[1, y, y^2], [1, y, y^2]"),
            ("evalb(HilbertSeries(Cokernel(F), wdeg([2, 1], [x, y])) = 1 + t + t^2);", "true"),
        ],
    );
}

#[test]
fn a_printed_module_reads_back() {
    let mut session = session();
    let script = "M := Ext(1, Cokernel([[x, D], [D, 0]], right, lex, POT, certify = true)): lprint(M);";
    let printed = run_in(&mut session, &format!("{WEYL}{script}"));
    assert!(printed.ends_with("left, lex, POT, certify = true)"), "{printed}");
    assert_eq!(run_in(&mut session, &format!("evalb(M = {printed});")), "true");
}

#[test]
fn an_order_is_found_where_the_default_is_not_admissible() {
    let script = "A := SkewPBWExtension(QQ, [x, y, z], [y*x = x*y + z^3]):
        Eliminate([x, y], [x, y]), StandardMonomials(Cokernel([x, y]));";
    assert_eq!(run(script), "[z^3], [1, z, z^2]");
}

#[test]
fn refusals_give_the_reason() {
    check_errors(
        WEYL,
        &[
            ("Ext(1, [x]);", "Cokernel(F)"),
            ("Ext(1, Cokernel([x]), Submodule([x]));", "does not commute with D"),
            ("Hom(Cokernel([x]), Cokernel([x]));", "central entries"),
            ("Hom(Cokernel([x]), QQ);", "own algebra"),
            ("GKDimension(Cokernel([x]), right);", "on the left"),
            ("Intersect([x], [[x, 1]]);", "same length"),
            ("LeftInverse([x, D]);", "needs a matrix"),
            ("Syzygies([x], twosided);", "not twosided"),
            ("BuchbergerAlgSkewPoly([x], method = fast);", "textbook"),
            ("StandardMonomials(Cokernel([x^100000, y^100000], PolynomialRing(QQ, [x, y])));", "limit"),
        ],
    );
    check_errors(
        MODULO_4,
        &[
            ("FreeResolution(Cokernel([2]));", "length = k"),
            ("FreeResolution(Cokernel([2]), length = 10^9);", "limit"),
            ("HilbertSeries(Cokernel([x]));", "IntegersMod(4) is not a field"),
        ],
    );
}

#[test]
fn the_steps_show_the_equation_that_has_no_solution() {
    let steps = run("A := PolynomialRing(ZZ, [x]): DivisionAlgorithm(3*x, [2*x], right, steps = true):");
    assert!(steps.contains("lt(h) = 3*x, and J = {1}") && steps.ends_with("3 = 2*s1 has no solution: stop"), "{steps}");
}

const SWAP: &str = "A := SkewPBWExtension(PolynomialRing(QQ, [s, t]), [x], [x*s = t*x, x*t = s*x]):\n";

#[test]
fn a_swapping_twist_has_s_polynomials() {
    check_outputs(
        SWAP,
        &[
            // x*(s*x + 1) = t*x^2 + x, and (s*x + 1)*x = s*x^2 + x.
            ("SPolynomial(s*x + 1, t*x^2), SPolynomial(s*x + 1, s*x^2, right);", "x, x"),
            ("evalb(SPolynomial(s*x + 1, s*x^2) in [s*x, -s*x]);", "true"),
            ("SPolynomial([s, 0], [0, t]), SPolynomial(0, x);", "[0, 0], 0"),
        ],
    );
}

#[test]
fn a_staircase_leaves_out_the_variables_that_a_twist_swaps() {
    assert!(run(&format!("{SWAP}Staircase([s*x^2]);")).contains("leading: x^2;"));
}

#[test]
fn an_intersection_needs_no_basis_for_an_order_that_eliminates() {
    let script = "A := SkewPBWExtension(PolynomialRing(GF(5), [s, t]), [x], [x*t = (t + s^2)*x]):
        F := [[-t, 2*s], [x, x^2 - x*t]]:
        f := F[1] + (2 - s^2)*F[2]:
        J := Intersect(F, [[-s, 0], f], gradlex, POTREV):
        IsMember(f, J), andmap(g -> IsMember(g, F), J);";
    assert_eq!(run(script), "true, true");
}

#[test]
fn a_module_lifts_to_an_extension_and_to_nothing_else() {
    let prelude = format!("{WEYL}M := Cokernel([D]):\nB := PolynomialRing(W, [z]):\n");
    check_outputs(&prelude, &[("GKDimension(M), GKDimension(M, B), GKDimension(Ext(1, M, B))", "1, 2, 2")]);
    check_errors(&prelude, &[("GKDimension(M, USl2())", "Convert")]);
}

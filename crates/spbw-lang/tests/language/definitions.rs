//! Right definitions are accepted in any arrangement, and wrong ones refused for the right reason.

use super::{run, session, try_in, wording};

const FUNCTIONS: &str = "RationalFunctions(QQ, [q, t])";
const PLANE: &str = "PolynomialRing(QQ, [s, t])";
const EIGHT: &str = "AlgebraicExtension(GF(2), a, a^3 + a + 1)";
const ROOT: &str = "AlgebraicExtension(RationalFunctions(QQ, [t]), r, r^2 - t)";
const WEYL: &str = "WeylAlgebra(1, [t, D])";

fn definition(ring: &str, relations: &str) -> String {
    format!("A := SkewPBWExtension({ring}, [x, y, z], [{relations}]):")
}

#[test]
fn an_equation_may_have_any_arrangement() {
    let cases = [
        ("QQ", "x*y = 3*y*x", "y*x = x*y/3"),
        ("QQ", "(x + y)^2 = x^2 + y^2", "y*x = -x*y"),
        ("QQ", "z*x = x*z + y*x", "z*x = x*z + x*y"),
        ("QQ", "z*x - x*z = y*x + x*y, y*x = x*y", "z*x = x*z + 2*x*y"),
        ("QQ", "y*x = x*y + z^5", "y^2*x = x*y^2 + 2*y*z^5"),
        ("QQi", "x*I = -I*x, y*x = x*y*I", "y*x = -I*x*y"),
        (FUNCTIONS, "x*t - t*x = 1", "x*t = t*x + 1"),
        (FUNCTIONS, "t*x = x*t - 1", "x*t = t*x + 1"),
        (FUNCTIONS, "x*t = t*x*q", "x*t = q*t*x"),
        (FUNCTIONS, "t*x = x*t/q", "x*t = q*t*x"),
        (FUNCTIONS, "t*x = x*(t - 1)", "x*t = (t + 1)*x"),
        (FUNCTIONS, "t*x = x*(1/t) + 1", "x*t = (1/t)*x + 1"),
        (FUNCTIONS, "y*x = x*y*q", "y*x = q*x*y"),
        (PLANE, "s*x = x*t, t*x = x*(s + t^2)", "x*s = (t - s^2)*x"),
        (PLANE, "s*x = x*(2*s + t), t*x = x*(s + t)", "x*s = (s - t)*x"),
        (EIGHT, "a*x = x*a^2", "x*a = a^4*x"),
        (ROOT, "x*t = t*x + 1, 2*r*x*r = 2*t*x + 1", "x*r = r*x + 1/(2*r)"),
        ("PolynomialRing(RationalFunctions(QQ, [u]), [t])", "x*u = u*x + t", "x/u = (1/u)*x - t/u^2"),
    ];
    for (ring, relations, consequence) in cases {
        run(&format!(
            "{} for fact in [{relations}, {consequence}] do assert(fact) end do:",
            definition(ring, relations)
        ));
    }
}

#[test]
fn each_automorphism_has_its_inverse_on_the_right_side() {
    let nagata = "sigma[x](a) = a - 2*b*(a*c + b^2) - c*(a*c + b^2)^2, sigma[x](b) = b + c*(a*c + b^2)";
    // A ring, an automorphism, a generator and its preimage.
    let cases = [
        (FUNCTIONS, "sigma[x](t) = (q*t + 1)/(t + 1)", "t", "(1 - t)/(t - q)"),
        (FUNCTIONS, "sigma[x](q) = q^2*t, sigma[x](t) = q*t", "t", "t^2/q"),
        (FUNCTIONS, "sigma[x](q) = q/(q^2 + t^2), sigma[x](t) = t/(q^2 + t^2)", "t", "t/(q^2 + t^2)"),
        (ROOT, "sigma[x](r) = r + 1, sigma[x](t) = (r + 1)^2", "t", "(r - 1)^2"),
        ("AlgebraicExtension(QQ, w, w^4 + w^3 + w^2 + w + 1)", "sigma[x](w) = w^2", "w", "w^3"),
        (PLANE, "sigma[x](s) = t, sigma[x](t) = s", "s", "t"),
        ("PolynomialRing(QQ, [a, b, c])", nagata, "b", "b - c*(a*c + b^2)"),
        ("PolynomialRing(ZZ, [a, b, c])", nagata, "b", "b - c*(a*c + b^2)"),
        ("PolynomialRing(ZZ, [s, t])", "sigma[x](s) = 2*s + 3*t, sigma[x](t) = 3*s + 5*t", "s", "5*s - 3*t"),
        ("PolynomialRing(IntegersMod(4), [t])", "sigma[x](t) = t + 2*t^2", "t", "t + 2*t^2"),
        (
            "PolynomialRing(IntegersMod(6), [s, t])",
            "sigma[x](s) = 3*s + 4*t, sigma[x](t) = 4*s + 3*t",
            "s",
            "3*s + 4*t",
        ),
        (
            "PolynomialRing(QQi, [s, t])",
            "sigma[x](I) = -I, sigma[x](s) = s + I*t, sigma[x](t) = s + t",
            "t",
            "(t - s)/(1 + I)",
        ),
        (WEYL, "sigma[x](t) = D, sigma[x](D) = -t", "t", "-D"),
        ("USl2()", "sigma[x](f) = f + h - e, sigma[x](h) = h - 2*e", "f", "f - h - e"),
    ];
    for (ring, sigma, generator, preimage) in cases {
        run(&format!("{} assert(Lift({generator}*x, [x], right) = [{preimage}]):", definition(ring, sigma)));
    }
}

#[test]
fn wrong_definitions_are_refused() {
    let cases = [
        ("QQ", "y*x = 1", "unit"),
        ("QQ", "x^2 = 1", "no power of x"),
        ("QQ", "x = 1", "does not give the product"),
        ("QQ", "1 = 2", "none of the new variables"),
        ("QQ", "y*x = x*y + x^2 + y^2", "no monomial order"),
        ("QQ", "y*x = x*y + z^2, z*x = x*z + y^2, z*y = y*z + x^2", "no monomial order"),
        ("QQ", "z*x - x*z = y*x + x*y", "could be for y*x or for z*x"),
        ("QQ", "y*x = x*y + z, z*x = x*z + x", "z*y*x is not associative"),
        ("QQ", "y*x = x*y + 1, z*x = x*z + x", "z*y*x is not associative"),
        ("GF(2)", "y*x = 2*x*y", "unit"),
        ("ZZ", "x*y = 2*y*x", "unit"),
        ("QQi", "x*I = I*x + 1", "delta[x](p(I)) = 2*I"),
        ("QQi", "x*I = -I*x, y*x = x*y + 1", "y*x*I is not associative"),
        (EIGHT, "x*a = (a + 1)*x", "minimal polynomial"),
        (ROOT, "x*t = t*x + 1", "not a sigma-derivation"),
        (FUNCTIONS, "x*t = 3*x", "not an automorphism"),
        (FUNCTIONS, "t*x = x*t^2", "not an automorphism"),
        (FUNCTIONS, "sigma[x](q) = q*t, sigma[x](t) = q/t", "not an automorphism"),
        (FUNCTIONS, "sigma[x](q) = q + 1, delta[x](t) = 1", "not a sigma-derivation"),
        (FUNCTIONS, "q*x*t = t*x*q", "could be for"),
        (FUNCTIONS, "z*q = (q + 1)*z, y*x = q*x*y", "z*y*x is not associative"),
        ("RationalFunctions(GF(2), [t])", "x*t = t^2*x", "not an automorphism"),
        (PLANE, "y*x = t*x*y", "unit"),
        (PLANE, "x*t = t*x + 1, delta[x](t) = 1", "twice"),
        (PLANE, "sigma[x](t) = y", "must lie in"),
        (PLANE, "x*s = t*x", "not an automorphism"),
        (PLANE, "x*s = (s*t + s)*x, x*t = (s*t + t)*x", "not an automorphism"),
        (PLANE, "x*t = t*x + 1, y*t = 2*t*y", "y*x*t is not associative"),
        ("PolynomialRing(ZZ, [s, t])", "x*s = (s + t)*x, x*t = (s - t)*x", "not an automorphism"),
        ("PolynomialRing(IntegersMod(8), [t])", "x*t = 2*t*x", "r = 4*t"),
        ("PolynomialRing(IntegersMod(6), [t])", "x*t = (t + 2*t^2)*x", "not an automorphism"),
        ("PolynomialRing(RationalFunctions(QQ, [u]), [t])", "x*u = t*x", "ground field"),
        (WEYL, "x*t = D*x, x*D = t*x", "does not respect the relation between t and D"),
        ("WeylAlgebra(1, GF(3), [t, D])", "x*t = (t + t^3)*x", "not an automorphism"),
        ("PolynomialRing(USl2(), [s, t])", "x*s = (s*t + s)*x, x*t = (s*t + t)*x", "is not an automorphism"),
    ];
    for (ring, relations, reason) in cases {
        let error = wording(&try_in(&mut session(), &definition(ring, relations)).expect_err(relations));
        assert!(error.contains(reason), "{relations} over {ring}: {error}");
    }
}

#[test]
fn long_lower_terms_are_brought_to_normal_form() {
    run(
        "SkewPBWExtension(GF(5), [x, D, u, v], [D*x = x*D + 1, v*u = u*v + D^20*x^20]): assert(v*u = u*v + x^20*D^20):",
    );
    run("SkewPBWExtension(QQ, [x, y, z], [y*x = x*y + z^70000]): assert(Commutator(y, x) = z^70000):");
}

#[test]
fn a_shift_of_a_huge_power_is_refused() {
    let error = try_in(&mut session(), "ShiftOperators([n]): Sn*n^70000;").unwrap_err();
    assert!(error.message().contains("limit"));
}

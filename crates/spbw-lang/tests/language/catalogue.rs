//! The catalogue's algebras, against facts from the literature.

use super::{check_errors, run};

#[test]
fn central_elements() {
    let cases = [
        ("USl2()", "4*e*f + h^2 - 2*h"),
        ("USl2(GF(5))", "h^5 - h + e^5"),
        ("USo3(ZZ)", "x^2 + y^2 + z^2"),
        ("UGl(2)", "e11^2 + e12*e21 + e21*e12 + e22^2"),
        ("UGl(3)", "(e11 + 2)*((e22 + 1)*e33 - e32*e23) - e21*(e12*e33 - e32*e13) + e31*(e12*e23 - (e22 + 1)*e13)"),
        ("HeisenbergAlgebra(2, GF(3))", "z + x1^3*y2^3"),
        ("DispinAlgebra()", "(x*z - z*x - 1/2)^2"),
        ("WeylAlgebra(2, GF(3))", "x1^3 + D2^3"),
        ("JordanPlane(GF(3))", "x^3 + y^3"),
        ("QuantumPlane(I)", "x^4 + y^4"),
        ("QuantumWeylAlgebra(1, -1)", "x^2 + D^2"),
        ("QuantumAffineSpace(3, w, AlgebraicExtension(QQ, w, w^2 + w + 1))", "x1*x2^2*x3"),
        ("QuantumMatrices(2, q)", "x11*x22 - x12*x21/q"),
        (
            "QuantumMatrices(3, 1/p, [a, b, c, d, e, f, g, h, i])",
            "a*(e*i - p*f*h) - p*b*(d*i - p*f*g) + p^2*c*(d*h - p*e*g)",
        ),
        ("QuantumUSo3(q)", "q^4*x^2 + y^2 + q^4*z^2 + q*(1 - q^4)*x*y*z"),
    ];
    for (algebra, element) in cases {
        let commutes = |element| format!("andmap(v -> Commutator({element}, v) = 0, Variables(A))");
        run(&format!("A := {algebra}: assert({} and not {}):", commutes(element), commutes("Variables(A)[1]")));
    }
}

#[test]
fn identities() {
    let cases = [
        ("WeylAlgebra([s, t])", "Ds^2*s^2 = s^2*Ds^2 + 4*s*Ds + 2 and Dt*s = s*Dt"),
        ("QuantumWeylAlgebra(2, q)", "D2*x2^3 = q^3*x2^3*D2 + (1 + q + q^2)*x2^2 and D1*x2 = x2*D1"),
        ("AdditiveWeylAlgebra([2, q])", "y1*x1 = 2*x1*y1 + 1 and y2*x2 = q*x2*y2 + 1 and y1*x2 = x2*y1"),
        ("MultiplicativeWeylAlgebra(3, [[1, a, b], [0, 1, c], [0, 0, 1]])", "x3^2*x2*x1 = a*b^2*c^2*x1*x2*x3^2"),
        ("DifferentialOperators([t])", "Dt*(1/t) = (1/t)*Dt - 1/t^2"),
        ("DifferentialOperators(1, ZZ, polynomial = true)", "D*t^3 = t^3*D + 3*t^2"),
        ("ShiftOperators([n, k])", "IsMember(Sn*Sk - Sk - 1, [(n + 1 - k)*Sn - n - 1, (k + 1)*Sk - n + k])"),
        ("QShiftOperators([u], q)", "Qu^2/(1 - u) = (1/(1 - q^2*u))*Qu^2"),
        ("QuantumPlane(q)", "(x + y)^3 = x^3 + (1 + q + q^2)*(x^2*y + x*y^2) + y^3"),
        ("QuantumMatrices([2, 3], 2)", "x23*x11 = x11*x23 + 3/2*x13*x21 and x21*x13 = x13*x21"),
        ("JordanPlane()", "y^3*x = x*y^3 + 3*y^4"),
        ("HeisenbergAlgebra(1)", "Commutator(x, y^3) = 3*y^2*z"),
        ("QuantumHeisenbergAlgebra(1, q)", "z*x^2 = x^2*z/q^2 + (q + 1/q)*x*y and z*y = q*y*z"),
        (
            "WoronowiczAlgebra(nu)",
            "[x*y - nu^2*y*x, x*z - nu^4*z*x, z*y - nu^4*y*z] = [nu*z, (1 + nu^2)*x, (1 + nu^2)*y]",
        ),
        ("DispinAlgebra()", "[y*z - z*y, z*x + x*z, x*y - y*x] = [z, y, x]"),
        ("DiffusionAlgebra(2, 2)", "D2*D1 = 2*D1*D2 + x2*D1 - x1*D2"),
        ("DiffusionAlgebra(2, [[0, a], [b, 0]])", "a*D1*D2 - b*D2*D1 = x2*D1 - x1*D2"),
        ("DiffusionAlgebra(3, 1)", "Commutator(D3, D1) = x3*D1 - x1*D3"),
        ("EnvelopingAlgebra([e, f, h], [[e, f] = h, [h, e] = 2*e, [f, h] = 2*f])", "A = USl2()"),
        ("EnvelopingAlgebra([x, y], [[[0, 0], [0, a]], [[0, -a], [0, 0]]])", "Commutator(x, y) = a*y"),
    ];
    for (algebra, fact) in cases {
        run(&format!("A := {algebra}: assert({fact}):"));
    }
}

#[test]
fn wrong_arguments_are_refused() {
    let cases = [
        ("WeylAlgebra(0)", "at least 1"),
        ("WeylAlgebra(10^12)", "limit"),
        ("UGl(10^10)", "limit"),
        ("WeylAlgebra(1, [x])", "needs 2 names"),
        ("WeylAlgebra(1, [x, x])", "twice"),
        ("USl2(QQ, ZZ)", "once each"),
        ("QuantumPlane(0)", "unit"),
        ("QuantumPlane(2, ZZ)", "unit"),
        ("QuantumPlane(x)", "names a variable"),
        ("QuantumMatrices([2], q)", "list [m, n]"),
        ("QuantumAffineSpace(3, [[1, 2], [3, 4]])", "3 by 3"),
        ("ShiftOperators(1, ZZ)", "polynomial = true"),
        ("DiffusionAlgebra(3, 2)", "not associative"),
        ("EnvelopingAlgebra([x, y, z], [[x, y] = z, [x, z] = x])", "not associative"),
        ("EnvelopingAlgebra([x, y], [[x, y] = y^2])", "linear"),
        ("EnvelopingAlgebra([x, y], [[x, y] = y, [y, x] = y])", "twice"),
        ("EnvelopingAlgebra([x, y], [[[0, 0], [0, 1]], [[0, 1], [0, 0]]])", "antisymmetric"),
    ];
    check_errors("", &cases);
}

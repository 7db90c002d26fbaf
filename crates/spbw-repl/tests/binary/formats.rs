//! What each output format writes.

use std::fs;

use serde_json::{Value, json};

use crate::support::{WEYL, finish, run, spbw};

fn shown(format: &str, code: &str) -> String {
    run(&["--format", format, "-e", code]).success()
}

#[test]
fn plain_text_is_the_normal_form() {
    let tower = "A := SkewPBWExtension(QQi, [w], [w*I = -I*w]):
        C := SkewPBWExtension(A, [x, y, z], [y*x = 2*x*y, z*x = 4*x*z - x, z*y = 4*y*z - y,
                                             sigma[x](w) = 2*w, sigma[y](w) = 3*w]):
        z*x*w; (w + 1)*x - (I/2 + 2)*w^2 - I;";
    assert_eq!(shown("text", tower), "8*w*x*z - 2*w*x\nw*x + x + (-2 - 1/2*I)*w^2 - I\n");
    let functions = "A := SkewPBWExtension(RationalFunctions(QQ, [t]), [D], [D*t = t*D + 1]): D*(1/t); -1/(3*t);";
    assert_eq!(shown("text", functions), "(1/t)*D - 1/t^2\n-1/(3*t)\n");
}

#[test]
fn a_shown_ring_is_the_call_that_defines_it() {
    let rings = [
        "IntegersMod(12)",
        "PolynomialRing(GF(7), [s, t])",
        "SkewPBWExtension(QQi, [w], [w*I = -I*w])",
        "SkewPBWExtension(AlgebraicExtension(GF(2), a, a^3 + a + 1), [X], [X*a = a^2*X])",
        "SkewPBWExtension(RationalFunctions(QQ, [q, t]), [u, v], [u*t = q*t*u, v*t = t*v + t])",
        "SkewPBWExtension(PolynomialRing(ZZ, [s, t]), [S], [S*s = t*S, S*t = s*S])",
    ];
    for ring in rings {
        assert_eq!(shown("text", ring).trim_end(), ring);
    }
}

#[test]
fn latex_groups_terms_and_spells_names() {
    let code = "R := PolynomialRing(QQ, [alpha, θ]): A := PolynomialRing(R, [x[1], my_var, y2]):
        (alpha + θ)*x[1]^12 - my_var*y2/2; [[1, θ], [0, y2]];";
    let expected = [
        r"\left(\alpha + \theta\right) x_{1}^{12} - \frac{1}{2} \, \mathit{my\_var} \, y_{2}",
        r"\left[\begin{array}{cc} 1 & \theta \\ 0 & y_{2} \end{array}\right]",
    ];
    assert_eq!(shown("latex", code).lines().collect::<Vec<_>>(), expected);
}

#[test]
fn json_is_one_object_a_line() {
    let output = shown("json", &format!("{WEYL} D*x/2; [2/3, true]; printf(\"a\\n\"): W;"));
    let lines: Vec<Value> = output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let terms = json!([{"coefficient": "1/2", "exponents": [1, 1]}, {"coefficient": "1/2", "exponents": [0, 0]}]);
    assert_eq!(
        lines[0],
        json!({"type": "polynomial", "text": "1/2*x*D + 1/2", "variables": ["x", "D"], "terms": terms})
    );
    assert_eq!(lines[1]["items"][0], json!({"type": "number", "text": "2/3", "numerator": "2", "denominator": "3"}));
    assert_eq!(lines[1]["items"][1]["value"], true);
    assert_eq!(lines[2], json!({"type": "output", "text": "a\n"}));
    assert_eq!(
        (&lines[3]["layers"], &lines[3]["relations"][0]["text"]),
        (&json!([["x", "D"]]), &json!("D*x = x*D + 1"))
    );
    assert_eq!(lines.len(), 4);
}

#[test]
fn a_staircase_has_corners_for_each_position() {
    let output = shown("json", &format!("{WEYL} Staircase([[x^2, 0], [x, D^3], [0, D^4]]);"));
    assert_eq!(serde_json::from_str::<Value>(&output).unwrap()["corners"], json!([[[2, 0]], [[0, 3]]]));
}

#[test]
fn a_staircase_is_saved_as_svg() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |path: &str| {
        finish(spbw(&["-e", WEYL, "-e", &format!("Staircase([x*D - 2, D^3], \"{path}\");")]).current_dir(&folder))
    };
    draw("stairs.svg").success();
    let svg = fs::read_to_string(folder.path().join("stairs.svg")).unwrap();
    assert!(svg.starts_with("<svg ") && svg.contains("leading: x·D, D³"), "{svg}");
    draw("absent/stairs.svg").assert_fails(1, "absent/stairs.svg");
    run(&["-e", "P := PolynomialRing(QQ, [a, b, c, d]): Staircase([a*b, c*d]);"]).assert_fails(1, "three variables");
}

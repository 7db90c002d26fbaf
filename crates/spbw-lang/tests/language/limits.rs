//! Past a limit there is a refusal that names it. Below the limits, large jobs cost what they should: each of these
//! would take far too long, or overflow the stack, if it were quadratic or recursive.

use crate::{WEYL, check_errors, check_outputs, session, try_in};

#[test]
fn deep_text_is_refused() {
    let texts = ["(", "[", "<", "'", "f(", "u -> ", "if true then ", "do ", "proc() ", "2^("]
        .map(|opening| opening.repeat(100_000));
    check_errors("", &texts.each_ref().map(|text| (text.as_str(), "nesting limit")));
}

#[test]
fn text_may_nest_up_to_the_limit() {
    let nested = |open: &str, core: &str, close: &str| format!("{}{core}{}", open.repeat(990), close.repeat(990));
    check_outputs(
        WEYL,
        &[
            (&format!("degree({})", nested("(1 + x*", "1", ")")), "990"),
            (
                &format!("L := {}: nops(L), evalb(-L = (-1)*L), length(sprintf(\"%a\", L))", nested("[", "x", "]")),
                "1, true, 1981",
            ),
            (&format!("{}:", nested("if true then ", "print(1)", " fi")), "1"),
            (&format!("{}1, {}true", "- ".repeat(50_000), "not ".repeat(50_001)), "1, false"),
        ],
    );
}

#[test]
fn sizes_are_refused() {
    check_errors(
        WEYL,
        &[
            ("seq(k, k = 1..10^12)", "list length limit"),
            ("[0$10^12]", "list length limit"),
            ("Matrix(10^6, 10^6)", "list length limit"),
            ("L := [1]: do L := [L, L] od:", "list length limit"),
            ("L := []: do L := [L] od:", "nesting limit"),
            ("T[1] := 1: do T[1] := T od:", "nesting limit"),
            ("add(k, k = 1..10^12)", "limit"),
            ("x^(10^30)", "exponent passes the limit"),
            ("(x^(10^9))^(10^9)", "limit"),
            ("(x + D)^(10^9)", "limit"),
            ("(2*x)^(10^9)", "limit"),
            ("10^(10^9)", "number size limit"),
            ("1e999999999999999999999", "number size limit"),
            ("(10^9)!", "number size limit"),
            ("binomial(10^12, 10^9)", "number size limit"),
            ("sprintf(\"%999999999999d\", 1)", "string length limit"),
            ("f := u -> f(u): f(1)", "recursion limit"),
            ("f := u -> map(f, [u]): f(1)", "recursion limit"),
            ("s := \"parse(s)\": parse(s)", "recursion limit"),
            ("p := u: to 100 do p := p*p od: q := p;", "limit"),
            ("SkewPBWExtension(QQ, [u, v], [v*u = (u + v)^1000])", "limit"),
            ("PolynomialRing(QQ, [seq(v[k], k = 1..10^4)])", "limit"),
        ],
    );
}

#[test]
fn the_step_limit_ends_a_loop() {
    let mut session = session();
    session.limit_steps(1_000);
    assert!(try_in(&mut session, "do od").unwrap_err().message().contains("step limit"));
}

#[test]
fn long_sums_and_loops() {
    let sum: Vec<String> = (1..=20_000).map(|k| format!("{k}*x^{k}")).collect();
    check_outputs(
        WEYL,
        &[
            (&format!("f := {}: nops(f), lc(f)", sum.join(" + ")), "20000, 20000"),
            ("p := 0: for k to 20000 do p := p + x^k od: nops(p)", "20000"),
            ("p := expand(1): for k to 20000 do p := x^k + p od: nops(p)", "20001"),
            ("p := 0: for k to 20000 do p := p - x^k; assert(p <> 0) od: nops(p)", "20000"),
            ("p := 0: for k to 20000 do p := p + D; assert(lc(p) = k) od: p", "20000*D"),
            ("a, b := x, x: for k to 3000 do a, b := b, b - a od: a", "x"),
            ("L := [0$20000]: for k to 20000 do L[k] := k; T[k] := k od: add(L), nops(T)", "200010000, 20000"),
            ("f := 0: to 20000 do f := (g -> () -> g)(f) od: f := 0", "0"),
        ],
    );
}

//! Statements and everyday values behave as they do in Maple.

use spbw_lang::{Flow, Source};

use crate::{WEYL, check_outputs, run_in, session, try_in};

#[test]
fn numbers() {
    check_outputs(
        "",
        &[
            ("-2^2, 2^-1, 2*-3, - - 4, 7 - 2 - 1, 8/2/2, .5, 1.5e2, 2e-1", "-4, 1/2, -6, 4, 4, 2, 1/2, 150, 1/5"),
            ("(-1)^(10^30 + 1), 0^0, 0^(10^30), (2/3)^(-2), 3!!", "-1, 1, 0, 9/4, 720"),
            ("-7 mod 3, 1/2 mod 7, 2 + 3 mod 4, [5, 6] mod 5, iquo(-7, 2), irem(-7, 2)", "2, 4, 1, [0, 1], -3, -1"),
            ("floor(-3/2), ceil(-3/2), trunc(-3/2), round(-3/2), round(7/5), signum(-2)", "-2, -1, -1, -2, 1, -1"),
            (
                "igcd(12, -18), igcd(0, 5), igcd(5, 0), igcd(), ilcm(4, -6), ilcm(3, 0), ilcm(0, 3)",
                "6, 5, 5, 0, 12, 0, 0",
            ),
            (
                "binomial(5, 2), binomial(2, 5), binomial(5, -1), binomial(-2, 3), binomial(10^9, 10^9 - 1)",
                "10, 0, 0, -4, 1000000000",
            ),
            (
                "0!, 1!, 20!, isprime(1), isprime(2), isprime(-7), nextprime(13)",
                "1, 1, 2432902008176640000, false, true, false, 17",
            ),
            ("evalb(mul(k, k = 1..500) = 500!), add(1/(k*(k + 1)), k = 1..500), mul(k, k = 1..0)", "true, 500/501, 1"),
            ("max(1, [5, 2]), min(1/2, 1/3), max(), evalb(3 < infinity)", "5, 1/3, -infinity, true"),
            ("(1 + I)^2, 2.*3, 1., [$1..2]", "2*I, 6, 1, [1, 2]"),
            ("SPBWE:-abs(-1), ListTools:-Reverse([1, 2]), SPB", "1, [2, 1], SPB"),
        ],
    );
}

#[test]
fn lists_sequences_and_tables() {
    check_outputs(
        "L := [10, 20, 30]: ",
        &[
            ("L[-1], L[2..], L[..2], L[2..1], L[4..3], L[[3, 1]]", "30, [20, 30], [10, 20], [], [], [30, 10]"),
            ("s := NULL: for v in L do s := s, v od: [s], s[2], nops([NULL])", "[10, 20, 30], 20, 0"),
            ("M := L: M[2] := 0: L, M", "[10, 20, 30], [10, 0, 30]"),
            ("M := Matrix(2, 2): M[1, 2] := 5: M[2][1] := 7: M, M[.., 2]", "[[0, 5], [7, 0]], [5, 0]"),
            ("a, b := 1, 2: a, b := b, a: [a, b]", "[2, 1]"),
            ("T[1] := 5: T[2, \"b\"] := 6: T[1], T[2, \"b\"], T[3], nops(T)", "5, 6, T[3], 2"),
            ("T[1] := 5: T[2] := 6: T[1] := 'T[1]': T[1], T[2]", "T[1], 6"),
            (
                "[0$3], [$2..4], [k^2 $ k = 1..3], [seq(k, k = 9..1, -4)], [seq(k, k = 1..0)]",
                "[0, 0, 0], [2, 3, 4], [1, 4, 9], [9, 5, 1], []",
            ),
            ("[u || (1..2) || (0..1)], cat(\"v\", 1..2), 0 + L", "[u10, u11, u20, u21], \"v1\", \"v2\", [10, 20, 30]"),
            ("k := 7: seq(k, k = 1..2), k", "1, 2, 7"),
            ("<<1, 2> | <3, 4>>, <<1 | 2>, <3 | 4>>, evalb(<1, 2>=[1, 2])", "[[1, 3], [2, 4]], [[1, 2], [3, 4]], true"),
            (
                "[[1, 1], [1, 0]]^10 . [1, 0], [1, 2] . [[1, 0], [1, 1]], L . L, L/10 - [1, 1, 1]",
                "[89, 55], [3, 2], 1400, [0, 1, 2]",
            ),
            (
                "sort([3, 1, 2]), sort(L, (a, b) -> a > b), 20 in L, map(add, [L, [1]])",
                "[1, 2, 3], [30, 20, 10], true, [60, 1]",
            ),
            ("sort(L, `>`), `+`(op(L)), `*`(), zip(`*`, L, L)", "[30, 20, 10], 60, 1, [100, 400, 900]"),
            ("v || 1 := 4: v1, cat(v, 1), v || 2, \"ab\" || 3, \"skew\"[2..3]", "4, 4, v2, \"ab3\", \"ke\""),
        ],
    );
}

#[test]
fn control_flow() {
    check_outputs(
        "",
        &[
            ("for k to 3 do k^2 end do; k;", "1\n4\n9\n4"),
            ("for k to 3 do k^2; end do: for k to 2 do k: k + 10; od;", "11\n12"),
            ("for k from 5 to 1 by -2 do print(k) od: to 2 do print(0) od:", "5\n3\n1\n0\n0"),
            ("for k do if k = 2 then next elif k > 3 then break fi; print(k) od: k", "1\n3\n4"),
            ("for k from 2 while k^2 < 30 do od: k", "6"),
            ("for k to 9 do print(k); k := k + 4 od:", "1\n6"),
            ("if 1 > 2 then 1 elif 2 > 1 then 2 else 3 end if;", "2"),
            ("false and 1/0 = 1, true or 1/0 = 1, not not true, 1 < 2", "false, true, true, 1 < 2"),
            ("1: 2: 3: [%, %%, %%%]", "[3, 2, 1]"),
            ("a := 1: restart: a;; (* one (* two *) *) # three", "a"),
        ],
    );
}

#[test]
fn procedures() {
    check_outputs(
        "",
        &[
            ("f := proc(n) t := n; t + 1 end: t := 9: f(1), t", "2, 9"),
            ("f := proc() global t; t := 1 end: f(): t", "1"),
            (
                "make := proc() local n := 0; proc() n := n + 1 end end: c := make(): d := make(): c(), c(), d()",
                "1, 2, 1",
            ),
            ("fs := [seq(u -> u + k, k = 1..2)]: fs[1](10), fs[2](10), (u -> v -> u - v)(5)(3)", "11, 12, 2"),
            ("f := proc() nargs, args[1], [args] end: f(7), f(8, 9)", "1, 7, [7], 2, 8, [8, 9]"),
            ("f := proc(a::posint, b := a + 1) a*b end: f(2), f(2, 5)", "6, 10"),
            (
                "f := proc(n) option remember; if n < 2 then n else procname(n - 1) + f(n - 2) fi end: f(90)",
                "2880067194370816120",
            ),
            ("f := proc(n) local g; g := k -> `if`(k = 0, 0, k + g(k - 1)); g(n) end: f(10000)", "50005000"),
            ("f := proc() for k to 9 do if k = 3 then return k, 0 fi od end: f()", "3, 0"),
            ("f := proc() T[1] := 1; T[1] end: f(), assigned(T)", "1, false"),
            ("nops := 3: size := nops: nops([1, 2]), nops", "2, 3"),
            ("f := proc(n) # twice\n  2*n\nend proc: lprint(f):", "proc(n) 2*n end proc"),
        ],
    );
}

#[test]
fn formats() {
    check_outputs(
        WEYL,
        &[
            (r#"printf("%5d|%-5d|%05d|%+d|%x|%%\n", 42, 42, -42, 42, 255):"#, "   42|42   |-0042|+42|ff|%"),
            (r#"printf("%.2f %.0f %f %.2f", -2/3, 5/2, 1, -1/1000):"#, "-0.67 3 1.000000 0.00"),
            (r#"printf("%e %.1e %g %g %g", 12345, 999/100, 1/8, 10^7, 0):"#, "1.234500e+04 1.0e+01 0.125 1e+07 0"),
            (r#"printf("%a %s %a %q", D*x, "text", "text", 1, 2):"#, "x*D + 1 text \"text\" 1, 2"),
        ],
    );
}

#[test]
fn a_failed_statement_changes_nothing() {
    let mut session = session();
    run_in(
        &mut session,
        &format!("{WEYL} a := 1: L := [1, 2]: count := proc() local n := 0; proc() n := n + 1 end end(): 42:"),
    );
    let failing = "for k to 2 do a := 2; b := 3; L[1] := 9; count(); PolynomialRing(QQ, [x, D]); restart; 1/0 od";
    assert!(try_in(&mut session, failing).is_err());
    assert_eq!(run_in(&mut session, "%, a, b, k, L, count(), D*x"), "42, 1, b, k, [1, 2], 1, x*D + 1");
}

#[test]
fn a_stop_ends_a_loop_and_keeps_the_session() {
    let control = spbw_core::Control::default();
    let mut session = spbw_lang::Session::new(control.clone());
    run_in(&mut session, "n := 0:");
    let stopper = control.clone();
    let stopper = std::thread::spawn(move || stopper.stop(spbw_core::Stopped::Interrupted));
    assert!(try_in(&mut session, "do n := n + 1 od").unwrap_err().is_interrupt());
    stopper.join().unwrap();
    control.reset();
    assert_eq!(run_in(&mut session, "n"), "0");
}

#[test]
fn statements_run_up_to_a_quit_or_a_syntax_error() {
    let run = |script: &str| {
        let mut output = String::new();
        (session().run(Source::new("test", script), &mut output).map_err(|error| error.line()), output)
    };
    assert_eq!(run("1; f := proc() quit(3) end: f(); 2;"), (Ok(Flow::Quit(3)), "1\n".to_owned()));
    assert_eq!(run("1;\n2 +* 3;\n4;"), (Err(Some(2)), "1\n".to_owned()));
}

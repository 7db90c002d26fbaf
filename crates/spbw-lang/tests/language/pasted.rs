//! Text as people paste it gives the same result as clean text.

use crate::{WEYL, run};

#[test]
fn formulas_from_documents() {
    let pairs = [
        ("2·x²·D − 3×D¹⁰ – 2⁻¹", "2*x^2*D - 3*D^10 - 2^(-1)"),
        ("D⋅x\u{a0}+\u{2009}𝑥∗𝐷\u{200b}", "D*x + x*D"),
        ("(x + D)² ÷ 2", "(x + D)^2/2"),
        ("print(“text”, ‘a’): evalb(1 ≤ 2 and 2 ≥ 1 and 1 ≠ 2)", "print(\"text\", 'a'): true"),
        ("f ≔ u → u + 1: f(1), ⟨1, 2⟩, [seq(k, k = 1…3)]", "2, [1, 2], [1, 2, 3]"),
        ("a₁ := 5: if a1 = 5 then 1 ﬁ", "1"),
        ("12\\\n  34\\\r\n5*x", "12345*x"),
        ("1 +\r\n\t2;\r# note\r3 + \\\n 4", "3; 7"),
    ];
    for (pasted, clean) in pairs {
        assert_eq!(run(&format!("{WEYL}{pasted}")), run(&format!("{WEYL}{clean}")), "{pasted}");
    }
}

#[test]
fn shebangs_and_prompts() {
    assert_eq!(run("\u{feff}#!/usr/bin/env spbw\n1 + 1;"), "2");
    assert_eq!(run("> f := proc(n)\n>   if n > 1\n>   then <n,\n>   1> fi\n> end:\n>\n  > f(2\n> + 3);"), "[5, 1]");
    assert_eq!(run("> f := n -> n\n> + 1:\n> lprint(f):"), "n -> n + 1");
    assert_eq!(run("evalb(2\n > 1);\n> 3;"), "true\n3");
}

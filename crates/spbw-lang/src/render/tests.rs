use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Layout, Markup};

fn name(name: &str) -> Markup {
    Markup::name(name)
}

fn ratio(numerator: i64, denominator: i64) -> Markup {
    Markup::Number(BigRational::new(numerator.into(), denominator.into()))
}

fn power(base: Markup, exponent: Markup) -> Markup {
    Markup::Power(Box::new(base), Box::new(exponent))
}

fn quotient(above: Markup, below: Markup) -> Markup {
    Markup::Quotient(Box::new(above), Box::new(below))
}

fn negation(value: Markup) -> Markup {
    Markup::Negation(Box::new(value))
}

fn a_plus_b() -> Markup {
    Markup::Sum(vec![name("a"), name("b")])
}

/// `x^count + ... + x^1`.
fn long_sum(count: i64) -> Markup {
    Markup::Sum((1..=count).rev().map(|exponent| power(name("x"), ratio(exponent, 1))).collect())
}

fn pretty(markup: &Markup, width: usize) -> String {
    markup.pretty(Layout::new(width, false)).0.to_string()
}

#[test]
fn brackets_stand_where_the_parser_needs_them() {
    let cases = [
        (Markup::Sum(vec![name("x"), negation(a_plus_b()), ratio(-1, 2)]), "x - (a + b) - 1/2"),
        (Markup::Sum(vec![name("x"), Markup::Product(vec![ratio(-2, 1), name("y")])]), "x - 2*y"),
        (Markup::Product(vec![ratio(1, 2), name("x"), ratio(1, 3), ratio(-1, 1)]), "1/2*x*(1/3)*(-1)"),
        (quotient(a_plus_b(), Markup::Product(vec![name("a"), name("b")])), "(a + b)/(a*b)"),
        (quotient(name("x"), ratio(2, 3)), "x/(2/3)"),
        (power(ratio(-2, 1), ratio(-1, 1)), "(-2)^(-1)"),
        (power(power(name("x"), ratio(2, 1)), ratio(3, 1)), "(x^2)^3"),
        (negation(negation(name("x"))), "-(-x)"),
        (Markup::binary(name("k"), "=", Markup::binary(ratio(-1, 1), "..", a_plus_b())), "k = -1..a + b"),
        (Markup::String("a \"b\"\\\n".to_owned()), r#""a \"b\"\\\n""#),
    ];
    for (markup, expected) in cases {
        assert_eq!(markup.plain(), expected);
    }
}

#[test]
fn a_line_breaks_between_terms_and_outside_brackets() {
    let term = |variable| Markup::Product(vec![a_plus_b(), name(variable)]);
    let sum = Markup::Sum(vec![term("x"), term("y"), negation(term("z"))]);
    assert_eq!(pretty(&sum, 28), "(a + b)*x + (a + b)*y\n  - (a + b)*z");
}

#[test]
fn wrapping_keeps_within_the_width_and_loses_nothing() {
    let nested = Markup::List(vec![long_sum(30), Markup::List(vec![long_sum(3), long_sum(25)])]);
    let values = [
        Markup::call("Cokernel", vec![nested.clone(), name("left")]),
        Markup::Product(vec![long_sum(40), name("y")]),
        nested,
    ];
    for value in values {
        for width in [40, 57, 80] {
            let text = pretty(&value, width);
            assert!(text.lines().all(|line| line.len() <= width), "{text}");
            assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), value.plain());
        }
    }
}

#[test]
fn a_matrix_is_aligned_if_it_fits() {
    let matrix =
        Markup::List(vec![Markup::List(vec![long_sum(3), ratio(0, 1)]), Markup::List(vec![name("y"), a_plus_b()])]);
    assert_eq!(pretty(&matrix, 40), "[ x^3 + x^2 + x^1     0   ]\n[        y          a + b ]");
    assert_eq!(pretty(&matrix, 24), "[[x^3 + x^2 + x^1, 0],\n [y, a + b]]");
}

#[test]
fn a_huge_value_is_shortened_to_the_height() {
    let huge_number = Markup::integer(BigInt::from(10).pow(9999) * 7 + 12);
    let values = [
        (long_sum(5000), "more terms"),
        (Markup::List(vec![long_sum(99); 99]), "more items"),
        (huge_number, "70000000000000000000…(10000 digits)…00000000000000000012"),
    ];
    for (value, mark) in values {
        let (text, shortened) = value.pretty(Layout::new(80, true).shortening_past(40));
        let text = text.to_string();
        assert!(shortened && text.lines().count() <= 40 && text.contains(mark), "{text}");
    }
    assert!(!long_sum(100).pretty(Layout::new(80, true).shortening_past(40)).1);
}

#[test]
fn latex_spells_any_name() {
    let names = [
        ("x12", "x_{12}"),
        ("x_1", "x_{1}"),
        ("a[1, -2]", "a_{1,-2}"),
        ("x1[k]", r"\mathit{x1}_{k}"),
        ("my_long_name", r"\mathit{my\_long\_name}"),
        ("_1", r"\mathit{\_1}"),
        ("Omega2", r"\Omega_{2}"),
        ("δx", r"\mathit{{\delta}x}"),
        ("Α", "A"),
        ("ж", r"\mathrm{U0436}"),
    ];
    for (typed, expected) in names {
        assert_eq!(name(typed).latex(), expected);
    }
    assert_eq!(Markup::text("50% of x^2").latex(), r"\textrm{50}{\%}\textrm{ of x}{\hat{}}\textrm{2}");
}

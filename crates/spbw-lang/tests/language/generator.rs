//! Makes programs from a stream of choices. The fuzzer uses this file too, with its input as the choices.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use spbw_core::{Control, Stopped};
use spbw_lang::{Session, Source, builtins};

/// Rings with the generators `x`, `y` and `t`.
const RINGS: &[&str] = &[
    "SkewPBWExtension(PolynomialRing(QQ, [t]), [x, y], [y*x = x*y + 1])",
    "SkewPBWExtension(QQ, [x, y, t], [y*x = x*y - t, t*x = x*t + 2*x, t*y = y*t - 2*y])",
    "SkewPBWExtension(PolynomialRing(ZZ, [t]), [x, y], [x*t = -t*x, y*x = -x*y])",
    "SkewPBWExtension(IntegersMod(12), [t, x, y], [y*x = 5*x*y])",
    "SkewPBWExtension(RationalFunctions(QQ, [t]), [x, y], [x*t = t*x + 1])",
    "SkewPBWExtension(RationalFunctions(GF(5), [t]), [x, y], [y*x = t*x*y])",
    "SkewPBWExtension(AlgebraicExtension(GF(2), t, t^3 + t + 1), [x, y], [sigma[x](t) = t^2])",
    "SkewPBWExtension(SkewPBWExtension(QQi, [t], [t*I = -I*t]), [x, y], [y*x = 2*x*y, sigma[x](t) = 3*t])",
    "SkewPBWExtension(PolynomialRing(GF(7), [t, y]), [x], [x*t = y*x, x*y = t*x])",
    "RationalFunctions(QQ, [x, y, t])",
];

const VARIABLES: &[&str] = &["a", "b", "f", "L", "k", "x", "A"];
const ATOMS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "(-1)",
    "(1/2)",
    "12",
    "70000",
    "(2^31 - 1)",
    "(2^63)",
    "(-2^63)",
    "(10^30)",
    "I",
    "%",
    "NULL",
    "true",
    "FAIL",
    "infinity",
    "args",
    "\"%a %5.2f\"",
    "\"é\"",
    "\"\"",
    "[]",
    "[[]]",
    "QQ",
    "ZZ",
    "'z'",
    "z[1]",
    "list",
    "integer",
    "`+`",
    "sigma[x](t)",
    "delta[y](t)",
];
const TRAILING: &[&str] = &[
    "left",
    "right",
    "twosided",
    "lex",
    "gradlexrev",
    "POT",
    "TOPREV",
    "A",
    "lexdeg([x], [y])",
    "wdeg([2, 3], [y, x])",
    "plex(y, x)",
];
const OPERATORS: &[&str] =
    &["+", "-", "*", "/", "^", ".", "=", "<>", "<", "..", "and", "or", "mod", "$", "in", ",", "||"];

/// `choose(n)` gives a number below `n`. When it gives only zeros, the text soon ends.
pub(crate) struct Generator<Choose>(pub(crate) Choose);

impl<Choose: FnMut(usize) -> usize> Generator<Choose> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.0)(choices.len())]
    }

    fn several(&mut self, most: usize, separator: &str, mut part: impl FnMut(&mut Self) -> String) -> String {
        (0..(self.0)(most + 1)).map(|_| part(self)).collect::<Vec<_>>().join(separator)
    }

    /// Top-level statements, of which the first defines an algebra.
    pub(crate) fn program(&mut self) -> Vec<String> {
        let start = format!("A := {}: a := 2: b := x*y - t: L := [x, y^2]: f := u -> [u]:", self.pick(RINGS));
        [start].into_iter().chain((0..=(self.0)(6)).map(|_| self.statement(2))).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let block = |this: &mut Self| this.several(2, " ", |this| this.statement(depth.saturating_sub(1)));
        let action = match (self.0)(if depth == 0 { 7 } else { 11 }) {
            0..=2 => self.expression(3),
            3 | 4 => format!("{} := {}", self.pick(VARIABLES), self.expression(3)),
            5 => format!(
                "{}[{}] := {}",
                self.pick(VARIABLES),
                self.several(2, ", ", |it| it.expression(1)),
                self.expression(2)
            ),
            6 => self.pick(&["break", "next", "return b", "a, b := L", "Use()", "error \"%1\", b"]).to_owned(),
            7 => format!("if {} then {} else {} fi", self.expression(2), block(self), block(self)),
            8 => format!("for {} to {} do {} od", self.pick(VARIABLES), self.expression(0), block(self)),
            9 => format!("for k in {} do {} od", self.expression(2), block(self)),
            _ => format!("f := proc(a) local L; {} end", block(self)),
        };
        action + self.pick(&[";", ":"])
    }

    fn expression(&mut self, depth: usize) -> String {
        let inner = |this: &mut Self| this.expression(depth.saturating_sub(1));
        match (self.0)(if depth == 0 { 4 } else { 16 }) {
            0 | 1 => self.pick(ATOMS).to_owned(),
            2 => self.pick(VARIABLES).to_owned(),
            3 => self.polynomial(),
            4 => self.generators(),
            5 | 6 => format!("({} {} {})", inner(self), self.pick(OPERATORS), inner(self)),
            7 => format!("[{}]", self.several(3, ", ", inner)),
            8 => format!("{}[{}]", inner(self), self.several(2, ", ", inner)),
            9 => format!("{}({})", self.pick(&["f", "-", "not ", "k -> ", "b*"]), inner(self)),
            10 => format!("{}({}, k = {})", self.pick(&["seq", "add", "mul"]), inner(self), inner(self)),
            11 => self.pick(RINGS).to_owned(),
            _ => self.call(depth),
        }
    }

    /// A call of any built-in that writes no file, with arguments that mostly suit its signature.
    fn call(&mut self, depth: usize) -> String {
        let harmless = builtins()
            .filter(|it| !it.signature.contains("file") && !it.summary.contains("file") && it.name != "parse");
        let builtin = self.pick(&harmless.collect::<Vec<_>>());
        let parameters = builtin.signature.split_once('(').map_or("", |(_, rest)| rest.trim_end_matches(')'));
        let mut arguments: Vec<String> =
            parameters.split(", ").map(|parameter| self.argument(parameter, depth - 1)).collect();
        if !builtin.options.is_empty() && (self.0)(3) == 1 {
            arguments.push(format!(
                "{} = {}",
                self.pick(builtin.options),
                self.pick(&["true", "2", "0", "textbook", "[x, y]"])
            ));
        }
        arguments.retain(|argument| !argument.is_empty());
        format!("{}({})", builtin.name, arguments.join(", "))
    }

    fn argument(&mut self, parameter: &str, depth: usize) -> String {
        match parameter {
            _ if (self.0)(5) == 1 => self.several(2, ", ", |this| this.expression(depth)),
            "..." => self.several(2, ", ", |this| this.pick(TRAILING).to_owned()),
            "F" | "G" | "F1" | "F2" | "L" => self.generators(),
            "M" | "N" => format!("{}({})", self.pick(&["Cokernel", "Submodule", "Matrix"]), self.generators()),
            "f" | "g" => self.polynomial(),
            "A" | "B" | "K" | "R" => self.pick(&["A", "QQ", "GF(3)", "ZZ"]).to_owned(),
            "r" | "n" => (self.0)(4).to_string(),
            _ => self.expression(depth),
        }
    }

    fn generators(&mut self) -> String {
        let vector = |this: &mut Self| format!("[{}, {}]", this.polynomial(), this.polynomial());
        format!(
            "[{}]",
            if (self.0)(3) == 1 { self.several(3, ", ", vector) } else { self.several(3, ", ", Self::polynomial) }
        )
    }

    fn polynomial(&mut self) -> String {
        let term = |this: &mut Self| {
            (0..=(this.0)(3)).map(|_| this.pick(&["x", "y", "t", "2", "3", "0", "x^2"])).collect::<Vec<_>>().join("*")
        };
        format!("({})", (0..=(self.0)(3)).map(|_| term(self)).collect::<Vec<_>>().join(" - "))
    }
}

/// Runs each source in one session, whatever its errors, under a step limit. The steps of the algebra itself are not
/// counted, so a timer stops those. Gives the number that ran to their end.
pub(crate) fn run_limited(sources: &[String], patience: Duration) -> usize {
    let (control, (finished, finish)) = (Control::default(), channel::<()>());
    let mut session = Session::new(control.clone());
    session.limit_steps(2_000);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if finish.recv_timeout(patience) == Err(RecvTimeoutError::Timeout) {
                control.stop(Stopped::TimeLimit);
            }
        });
        let mut succeeds = |source: &&String| {
            let outcome = session.run(Source::new("generated", source.as_str()), &mut String::new());
            outcome.map_err(|error| assert!(error.render(false).contains(", line "), "{error}")).is_ok()
        };
        let successes = sources.iter().filter(&mut succeeds).count();
        drop(finished);
        successes
    })
}

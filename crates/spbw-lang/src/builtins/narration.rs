//! The steps of Algorithms 1 and 2, told in the paper's notation.

use spbw_core::{Algebra, Control, Fit, LeadingTerm, Monomial, Poly, Result, Scalar, Setting, Side, Step, Vector};

use crate::render::Markup;

/// Turns the steps of one run into lines.
pub(super) struct Narrator<'a> {
    setting: &'a Setting,
    control: &'a Control,
    /// Whether the members are vectors, so that a term has a position.
    has_positions: bool,
    /// Whether the run is of Algorithm 2, whose divisions are by the `g_j` and keep no quotients.
    is_buchberger: bool,
    rounds: usize,
}

impl<'a> Narrator<'a> {
    pub(super) fn new(setting: &'a Setting, has_positions: bool, control: &'a Control) -> Self {
        Self { setting, control, has_positions, is_buchberger: false, rounds: 0 }
    }

    /// The opening lines of Algorithm 1.
    pub(super) fn division(&self, f: &Vector, divisors: &[Vector]) -> Result<Vec<Markup>> {
        let mut lines = vec![Markup::text(format!("Algorithm 1, on the {}", self.side()))];
        lines.extend(self.members(divisors.iter())?);
        lines.push(line("  h = f = ", [self.vector(f)]));
        Ok(lines)
    }

    /// The opening lines of Algorithm 2.
    pub(super) fn buchberger(&mut self, generators: &[Vector]) -> Result<Vec<Markup>> {
        self.is_buchberger = true;
        let mut lines = vec![Markup::text(format!("Algorithm 2, on the {}", self.side()))];
        lines.extend(self.members(generators.iter().filter(|f| !f.iter().all(Poly::is_zero)))?);
        Ok(lines)
    }

    /// The lines for one step.
    pub(super) fn step(&mut self, step: Step<'_>) -> Result<Vec<Markup>> {
        Ok(match step {
            Step::Divisors { term, fits } => self.divisors(term, fits)?,
            Step::Equation { target, fits, solution } => self.equation(target, fits, solution),
            Step::Reduction { multipliers, rest } => self.reduction(multipliers, rest),
            Step::Round { members, subsets } => {
                self.rounds += 1;
                let (members, subsets) = (counted(members, "member"), counted(subsets, "new subset"));
                vec![Markup::text(format!("Round {}: G has {members} and {subsets}", self.rounds))]
            }
            Step::Subset { position, lcm, fits, syzygies } => self.subset(position, lcm, fits, syzygies)?,
            Step::Combination { multipliers, sum } => {
                let combination = Markup::Sum(self.multiples(multipliers).collect());
                vec![line("    h = ", [combination, Markup::text(" = "), self.vector(sum)])]
            }
            Step::Remainder { remainder, index: Some(index) } => {
                vec![line("    the remainder is ", [self.member(index), Markup::text(" = "), self.vector(remainder)])]
            }
            Step::Remainder { index: None, .. } => vec![Markup::text("    the remainder is 0")],
            Step::HandOver => vec![Markup::text(
                "Algorithm 2 has used its allowance of work. The result is F, followed by the rest of its reduced basis \
                 from the fast engine; method = textbook would go on.",
            )],
            _ => Vec::new(),
        })
    }

    fn members<'v>(&self, vectors: impl Iterator<Item = &'v Vector>) -> Result<Vec<Markup>> {
        let introduce = |(j, f): (usize, &Vector)| {
            let mut parts = vec![self.member(j), Markup::text(" = "), self.vector(f)];
            if let Some(term) = self.setting.leading_term(f) {
                parts.extend([Markup::text(", with leading term "), self.leading_term(&term)?]);
            }
            Ok(line("  ", parts))
        };
        vectors.enumerate().map(introduce).collect()
    }

    fn divisors(&self, term: &LeadingTerm, fits: &[Fit]) -> Result<Vec<Markup>> {
        let mut parts = vec![self.leading_term(term)?];
        if fits.is_empty() {
            parts.push(Markup::text(", and no leading monomial divides it: stop"));
        } else {
            parts.push(Markup::text(format!(", and J = {{{}}}", indices(fits, ""))));
        }
        let mut lines = vec![line(&format!("{}lt(h) = ", self.indent()), parts)];
        lines.extend(fits.iter().map(|fit| self.shift(&format!("{}  ", self.indent()), "α", fit)));
        Ok(lines)
    }

    /// The monomial that raises a member, and the leading coefficient that it then has.
    fn shift(&self, indent: &str, exponent: &str, fit: &Fit) -> Markup {
        let j = fit.index + 1;
        let (lc, shift) = (format!("lc({}{j})", self.letter()), format!("{exponent}{j}"));
        let coefficient = match self.setting.side() {
            Side::Left => format!(", σ^{shift}({lc})*c({shift}, β{j}) = "),
            Side::Right => format!(", {lc}*c(β{j}, {shift}) = "),
        };
        let monomial = self.element(&power(&fit.shift));
        line(&format!("{indent}x^{shift} = "), [monomial, Markup::text(coefficient), self.element(&fit.coefficient)])
    }

    fn equation(&self, target: &Poly, fits: &[Fit], solution: Option<&[Poly]>) -> Vec<Markup> {
        let mut parts = vec![self.element(target), Markup::text(" = "), self.linear_form(fits, "s")];
        match solution {
            None => parts.push(Markup::text(" has no solution: stop")),
            Some(solution) => {
                for (k, (fit, s)) in fits.iter().zip(solution).enumerate() {
                    let separator = if k == 0 { " holds for" } else { "," };
                    parts.extend([Markup::text(format!("{separator} s{} = ", fit.index + 1)), self.element(s)]);
                }
            }
        }
        vec![line(&format!("{}  in R, ", self.indent()), parts)]
    }

    fn reduction(&self, multipliers: &[(usize, Poly)], rest: &Vector) -> Vec<Markup> {
        let gain =
            |(j, term): &(usize, Poly)| line(&format!("{}  q{} gains ", self.indent(), j + 1), [self.element(term)]);
        let mut lines: Vec<_> = multipliers.iter().filter(|_| !self.is_buchberger).map(gain).collect();
        let subtracted = self.multiples(multipliers).map(|multiple| Markup::Negation(Box::new(multiple)));
        let difference = Markup::Sum([Markup::name("h")].into_iter().chain(subtracted).collect());
        lines.push(line(&format!("{}  h := ", self.indent()), [difference, Markup::text(" = "), self.vector(rest)]));
        lines
    }

    fn subset(&self, position: usize, lcm: &Monomial, fits: &[Fit], syzygies: &[Vector]) -> Result<Vec<Markup>> {
        let heading = format!("  S = {{{}}}, with X_S = ", indices(fits, "g"));
        let mut lines = vec![line(&heading, [self.at_position(&power(lcm), position)])];
        lines.extend(fits.iter().map(|fit| self.shift("    ", "γ", fit)));
        let mut parts = vec![self.linear_form(fits, "b")];
        parts.push(Markup::text(if syzygies.is_empty() { " = 0 has no new solution" } else { " = 0 gives B_S: " }));
        for (k, syzygy) in syzygies.iter().enumerate() {
            parts.extend((k > 0).then(|| Markup::text(", ")));
            parts.push(Markup::List(syzygy.iter().map(|b| self.element(b)).collect()));
        }
        lines.push(line("    in R, ", parts));
        Ok(lines)
    }

    /// The sum of the coefficients of `fits`, each times an unknown.
    fn linear_form(&self, fits: &[Fit], letter: &str) -> Markup {
        let unknown = |fit: &Fit| Markup::name(format!("{letter}{}", fit.index + 1));
        Markup::Sum(fits.iter().map(|fit| self.product(self.element(&fit.coefficient), unknown(fit))).collect())
    }

    fn multiples(&self, multipliers: &[(usize, Poly)]) -> impl Iterator<Item = Markup> {
        multipliers.iter().map(|(j, term)| self.product(self.member(*j), self.element(term)))
    }

    /// `value` multiplied by `factor` on the side of the run.
    fn product(&self, value: Markup, factor: Markup) -> Markup {
        Markup::Product(if self.setting.side() == Side::Left { vec![factor, value] } else { vec![value, factor] })
    }

    fn leading_term(&self, term: &LeadingTerm) -> Result<Markup> {
        Ok(self
            .at_position(&self.algebra().mul(&term.coefficient, &power(&term.monomial), self.control)?, term.position))
    }

    fn at_position(&self, f: &Poly, position: usize) -> Markup {
        if !self.has_positions {
            return self.element(f);
        }
        Markup::Product(vec![self.element(f), Markup::name(format!("e{}", position + 1))])
    }

    fn vector(&self, f: &Vector) -> Markup {
        match &f[..] {
            [entry] if !self.has_positions => self.element(entry),
            _ => Markup::List(f.iter().map(|entry| self.element(entry)).collect()),
        }
    }

    fn element(&self, f: &Poly) -> Markup {
        Markup::element(self.algebra(), f)
    }

    fn member(&self, index: usize) -> Markup {
        Markup::name(format!("{}{}", self.letter(), index + 1))
    }

    fn letter(&self) -> &'static str {
        if self.is_buchberger { "g" } else { "f" }
    }

    fn indent(&self) -> &'static str {
        if self.is_buchberger { "      " } else { "" }
    }

    fn side(&self) -> &'static str {
        if self.setting.side() == Side::Left { "left" } else { "right" }
    }

    fn algebra(&self) -> &Algebra {
        self.setting.algebra()
    }
}

fn line(opening: &str, parts: impl IntoIterator<Item = Markup>) -> Markup {
    Markup::Line([Markup::text(opening)].into_iter().chain(parts).collect())
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn indices(fits: &[Fit], letter: &str) -> String {
    fits.iter().map(|fit| format!("{letter}{}", fit.index + 1)).collect::<Vec<_>>().join(", ")
}

fn power(monomial: &Monomial) -> Poly {
    Poly::term(monomial.clone(), Scalar::ONE)
}

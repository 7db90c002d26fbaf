//! Finds how a variable acts on R, from equations such as `D*t - t*D = 1` and values of sigma and delta.
//!
//! An equation `Σ a*x*b + c = 0` says `Σ a*σ(b) = 0` and `Σ a*δ(b) + c = 0`. It is solved for a generator in which
//! every `b` is linear. If that fails, as for `a*x = x*a^2`, the equations are read with the sides exchanged, which
//! gives the inverse of σ.

use std::collections::{BTreeMap, BTreeSet};

use super::passage::{Passage, occurrences};
use super::{Draft, Factor, FreeSum, Numbered, inverse, product_in_base, variables_of};
use crate::algebra::Twist;
use crate::{Error, Poly, Result, Side};

/// What one relation says of the action of a variable.
pub(super) enum Statement {
    Equation(Equation),
    Value { generator: usize, is_sigma: bool, value: Poly },
}

/// `Σ a*x*b + constant = 0`.
pub(super) struct Equation {
    terms: Vec<(Poly, Poly)>,
    constant: Poly,
}

/// The action of a variable on R, not yet checked.
pub(super) struct Action {
    pub(super) variable: usize,
    pub(super) passage: Passage,
    /// `(generator, relation)` for each relation that went into it.
    sources: Vec<(usize, usize)>,
}

impl Statement {
    pub(super) fn equation(draft: Draft, index: usize, variable: usize, sum: &FreeSum) -> Result<Self> {
        let (mut terms, mut constants) = (Vec::new(), Vec::new());
        for word in sum {
            if variables_of(word).count() > 1 {
                let x = &draft.names[variable];
                let message = format!(
                    "a relation between {x} and a generator r must have the form {x}*r = s*{x} + d, with no power of {x}"
                );
                return Err(draft.refuse([index], message));
            }
            match word.iter().position(|factor| matches!(factor, Factor::Variable(_))) {
                Some(at) => terms.push((product_in_base(draft, &word[..at])?, product_in_base(draft, &word[at..])?)),
                None => constants.push(product_in_base(draft, word)?),
            }
        }
        Ok(Self::Equation(Equation { terms, constant: draft.base.sum(constants) }))
    }
}

impl Action {
    /// The relations that give the images of these generators, or all of them if there are none.
    pub(super) fn relations(&self, generators: &[usize]) -> Vec<usize> {
        let listed = |source: &&(usize, usize)| generators.is_empty() || generators.contains(&source.0);
        self.sources.iter().filter(listed).map(|source| source.1).collect()
    }

    pub(super) fn not_an_automorphism(&self, draft: Draft, reason: &str) -> String {
        format!("sigma[{}] is not an automorphism: {reason}", draft.names[self.variable])
    }

    /// The twist, with the inverse of σ, which must already be a ring map.
    pub(super) fn twist(&self, draft: Draft) -> Result<Twist> {
        let sigma = self.passage.sigmas(draft);
        let delta = self.passage.images.iter().map(|images| images.clone().unwrap_or_default().1).collect();
        Ok(Twist { inverse: inverse::invert(draft, self, &sigma)?, sigma, delta })
    }
}

pub(super) fn solve(draft: Draft, variable: usize, statements: &[Numbered<Statement>]) -> Result<Action> {
    let refusal = match solve_to(draft, variable, statements, Side::Left) {
        Err(refusal @ Error::Definition(_)) => refusal,
        done => return done,
    };
    let mirrored = match solve_to(draft, variable, statements, Side::Right) {
        Ok(mirrored) if equations(statements).count() == statements.len() => mirrored,
        Ok(_) | Err(Error::Definition(_)) => return Err(refusal),
        Err(error) => return Err(error),
    };
    // From r*x = x*τ(r) + ε(r) follows x*r = σ(r)*x - ε(σ(r)), where σ is the inverse of τ.
    let mut passage = Passage::trivial(draft, Side::Left);
    for (generator, sigma) in
        inverse::invert(draft, &mirrored, &mirrored.passage.sigmas(draft))?.into_iter().enumerate()
    {
        let delta = draft.base.neg(&mirrored.passage.apply_checked(draft, &sigma)?.delta);
        passage.set(draft, generator, sigma, delta);
    }
    for (index, equation) in equations(statements) {
        if equation.residue(draft, &passage)? != Some(Default::default()) {
            let message =
                format!("no automorphism and sigma-derivation for {} satisfy this relation", draft.names[variable]);
            return Err(draft.refuse([index], message));
        }
    }
    Ok(Action { passage, ..mirrored })
}

fn equations(statements: &[Numbered<Statement>]) -> impl Iterator<Item = Numbered<&Equation>> {
    statements.iter().filter_map(|(index, statement)| match statement {
        Statement::Equation(equation) => Some((*index, equation)),
        Statement::Value { .. } => None,
    })
}

/// Solves for the rules that take coefficients to one side.
fn solve_to(draft: Draft, variable: usize, statements: &[Numbered<Statement>], side: Side) -> Result<Action> {
    let mut action = Action { variable, passage: Passage::trivial(draft, side), sources: Vec::new() };
    let mut given = BTreeMap::new();
    for (index, statement) in statements {
        let &Statement::Value { generator, is_sigma, ref value } = statement else { continue };
        if let Some(other) = given.insert((generator, is_sigma), *index) {
            return Err(draft.given_twice([other, *index], &draft.names[variable], draft.name(generator)));
        }
        let old = action.passage.generator(draft, generator);
        let (sigma, delta) = if is_sigma { (value.clone(), old.delta) } else { (old.sigma, value.clone()) };
        action.passage.set(draft, generator, sigma, delta);
        action.sources.push((generator, *index));
    }
    let readings = equations(statements).map(|(index, equation)| Reading::new(draft, index, equation, side));
    let mut pending = assign(draft, &mut action, readings.collect())?;
    while !pending.is_empty() {
        let unsolved = |generator: &usize| pending.contains_key(generator);
        let ready = pending.iter().find(|(own, reading)| !reading.passing.iter().any(|g| g != *own && unsolved(g)));
        let Some((generator, reading)) = ready.map(|(&own, _)| own).and_then(|own| pending.remove_entry(&own)) else {
            let message = "each of these relations needs another to be solved first; give each pair its own".into();
            return Err(draft.refuse(pending.values().map(|reading| reading.index), message));
        };
        reading.solve(draft, &mut action, generator)?;
    }
    Ok(action)
}

/// Decides which generator each equation is for. Those with no choice go first.
fn assign<'a>(
    draft: Draft,
    action: &mut Action,
    mut readings: Vec<Reading<'a>>,
) -> Result<BTreeMap<usize, Reading<'a>>> {
    let (x, mut assigned) = (&draft.names[action.variable], BTreeMap::new());
    while !readings.is_empty() {
        let source = |generator: usize| action.sources.iter().find(|source| source.0 == generator).copied();
        let open = |reading: &Reading| -> Vec<(Rank, usize)> {
            reading.candidates.iter().filter(|candidate| source(candidate.1).is_none()).copied().collect()
        };
        let reading = readings.remove(readings.iter().position(|reading| open(reading).len() <= 1).unwrap_or(0));
        let generator = match open(&reading)[..] {
            [(rank, first), (next, second), ..] if rank == next => {
                let (a, b) = (draft.name(first), draft.name(second));
                let message = format!(
                    "this relation could be for {x} and {a}, or for {x} and {b}; give one of the two pairs a relation of its own"
                );
                return Err(draft.refuse([reading.index], message));
            }
            [(_, generator), ..] => generator,
            [] => {
                return Err(match reading.candidates.first().and_then(|candidate| source(candidate.1)) {
                    Some((generator, other)) => draft.given_twice([other, reading.index], x, draft.name(generator)),
                    None => draft.refuse(
                        [reading.index],
                        format!("this relation does not give the product of {x} with one generator"),
                    ),
                });
            }
        };
        action.sources.push((generator, reading.index));
        assigned.insert(generator, reading);
    }
    Ok(assigned)
}

/// How likely an equation is to be meant for a generator: whether it is on both sides of the variable, whether it
/// stands alone beside it, and whether it is a variable of R rather than a parameter.
type Rank = (bool, bool, bool);

/// An equation, read as a rule that takes coefficients to one side.
struct Reading<'a> {
    index: usize,
    equation: &'a Equation,
    /// The generators that must pass the variable.
    passing: BTreeSet<usize>,
    /// Those among them in which the equation is linear, the likeliest first.
    candidates: Vec<(Rank, usize)>,
}

impl<'a> Reading<'a> {
    fn new(draft: Draft, index: usize, equation: &'a Equation, side: Side) -> Self {
        let found = |f| occurrences(draft.base.ground(), f);
        let staying: BTreeSet<usize> =
            equation.oriented(side).flat_map(|(a, _)| found(a)).map(|power| power.0).collect();
        let factors: Vec<_> = equation.oriented(side).map(|(_, b)| found(b)).collect();
        let passing: BTreeSet<usize> = factors.iter().flatten().map(|power| power.0).collect();
        let is_linear =
            |&&generator: &&usize| factors.iter().flatten().all(|&(g, exponent)| g != generator || exponent == 1);
        let rank = |generator: usize| {
            (staying.contains(&generator), factors.contains(&vec![(generator, 1)]), generator >= draft.parameters())
        };
        let mut candidates: Vec<_> =
            passing.iter().filter(is_linear).map(|&generator| (rank(generator), generator)).collect();
        candidates.sort_unstable_by(|a, b| b.cmp(a));
        Self { index, equation, passing, candidates }
    }

    /// The residue is affine in the images of the generator, so two trials find each of them.
    fn solve(&self, draft: Draft, action: &mut Action, generator: usize) -> Result<()> {
        let Draft { base, control, .. } = draft;
        let (side, x, r) = (action.passage.side, &draft.names[action.variable], draft.name(generator));
        let unsolved = || draft.refuse([self.index], format!("this relation cannot be solved for {x}*{r}"));
        let mut trial = |sigma: &Poly, delta: &Poly| {
            action.passage.set(draft, generator, sigma.clone(), delta.clone());
            self.equation.residue(draft, &action.passage)?.ok_or_else(unsolved)
        };
        let (zero, one) = (Poly::zero(), Poly::one());
        let at_zero = trial(&zero, &zero)?.0;
        let slope = base.sub(&trial(&one, &zero)?.0, &at_zero);
        let Some(inverse) = base.inverse(&slope, control)? else {
            let message = format!("the coefficient of {x}*{r} must be a unit");
            return Err(draft.refuse_with([self.index], message, [("coefficient".into(), slope)]));
        };
        let root = |at_zero: &Poly| on_side(draft, side, &base.neg(&inverse), at_zero);
        let sigma = root(&at_zero)?;
        let delta = root(&trial(&sigma, &zero)?.1)?;
        if trial(&sigma, &delta)? == Default::default() { Ok(()) } else { Err(unsolved()) }
    }
}

impl Equation {
    /// For each term, the coefficient that is on `side` already, and the one that must pass the variable.
    fn oriented(&self, side: Side) -> impl Iterator<Item = (&Poly, &Poly)> {
        self.terms.iter().map(move |(a, b)| if side == Side::Left { (a, b) } else { (b, a) })
    }

    /// The coefficients of the variable and of 1 once all have passed it, unless one has a pole.
    fn residue(&self, draft: Draft, passage: &Passage) -> Result<Option<(Poly, Poly)>> {
        let (mut linear, mut constant) = (Vec::new(), vec![self.constant.clone()]);
        for (staying, passing) in self.oriented(passage.side) {
            let Some(passed) = passage.apply(draft, passing)? else { return Ok(None) };
            linear.push(on_side(draft, passage.side, staying, &passed.sigma)?);
            constant.push(on_side(draft, passage.side, staying, &passed.delta)?);
        }
        Ok(Some((draft.base.sum(linear), draft.base.sum(constant))))
    }
}

/// The product with `factor` on that side of `f`.
fn on_side(draft: Draft, side: Side, factor: &Poly, f: &Poly) -> Result<Poly> {
    let (a, b) = if side == Side::Left { (factor, f) } else { (f, factor) };
    draft.base.mul(a, b, draft.control)
}

//! Solves each equation between new variables for the product of its pair, in normal form.

use std::collections::BTreeMap;

use super::actions::Action;
use super::{Draft, Factor, FreeSum, Numbered};
use crate::monomial::weights::{Inequality, find_weights};
use crate::{Monomial, Poly, Result, Scalar};

/// Two new variables, the later first.
type Pair = (usize, usize);

/// A sum of words in the new variables, with nonzero coefficients from R on the left.
type Words = BTreeMap<Vec<usize>, Poly>;

/// For each pair that has a relation, its product and the index of that relation.
pub(super) type Products = BTreeMap<Pair, (Poly, usize)>;

pub(super) fn solve(draft: Draft, actions: &[Action], equations: &[Numbered<&FreeSum>]) -> Result<Products> {
    let mut rewriter = Rewriter { draft, actions, rules: BTreeMap::new() };
    let mut collected = Vec::new();
    for &(index, sum) in equations {
        let mut words = Words::new();
        sum.iter().try_for_each(|word| rewriter.add_word(&mut words, word))?;
        collected.push((index, words));
    }
    for (pair, (index, words)) in assign(draft, collected)? {
        rewriter.rules.insert(pair, (index, isolate(draft, index, pair, words)?));
    }
    check_lower_terms(draft, &rewriter.rules)?;
    let product =
        |(&pair, (index, words)): (&Pair, &Numbered<Words>)| Ok((pair, (rewriter.normal_form(words)?, *index)));
    rewriter.rules.iter().map(product).collect()
}

/// Decides which pair each equation is for: the one that it has in both orders, and that no other equation needs.
fn assign(draft: Draft, mut pending: Vec<Numbered<Words>>) -> Result<BTreeMap<Pair, Numbered<Words>>> {
    let mut assigned: BTreeMap<Pair, Numbered<Words>> = BTreeMap::new();
    let name = |(y, x): Pair| format!("{}*{}", draft.names[y], draft.names[x]);
    while !pending.is_empty() {
        let (count, mut ambiguity) = (pending.len(), None);
        for (index, words) in std::mem::take(&mut pending) {
            let pairs = words.keys().filter_map(|word| <[usize; 2]>::try_from(&word[..]).ok());
            let pairs: Vec<Pair> = pairs.filter(|[y, x]| y != x).map(|[y, x]| (y, x)).collect();
            let candidates: Vec<Pair> =
                pairs.iter().copied().filter(|&(y, x)| y > x && pairs.contains(&(x, y))).collect();
            let open: Vec<Pair> = candidates.iter().copied().filter(|pair| !assigned.contains_key(pair)).collect();
            match (&open[..], &candidates[..]) {
                (&[pair], _) => drop(assigned.insert(pair, (index, words))),
                (&[first, second, ..], _) => {
                    ambiguity.get_or_insert((index, name(first), name(second)));
                    pending.push((index, words));
                }
                ([], &[pair @ (y, x), ..]) => {
                    return Err(draft.given_twice([assigned[&pair].0, index], &draft.names[x], &draft.names[y]));
                }
                ([], []) => {
                    let message = match pairs.iter().max_by_key(|(y, x)| y > x) {
                        Some(&(y, x)) => format!(
                            "this relation has {} but not {}; each needs a unit for its coefficient",
                            name((y, x)),
                            name((x, y))
                        ),
                        None => {
                            "this relation does not give the product of two variables in terms of their other product"
                                .into()
                        }
                    };
                    return Err(draft.refuse([index], message));
                }
            }
        }
        if let Some((index, first, second)) = ambiguity.filter(|_| pending.len() == count) {
            let message = format!(
                "this relation could be for {first} or for {second}; give one of the two pairs a relation of its own"
            );
            return Err(draft.refuse([index], message));
        }
    }
    Ok(assigned)
}

/// The value of `y*x`, given that the words sum to zero.
fn isolate(draft: Draft, index: usize, (y, x): Pair, mut words: Words) -> Result<Words> {
    let Draft { base, names, control, .. } = draft;
    let inverse = |coefficient: &Poly, first: usize, second: usize| {
        base.inverse(coefficient, control)?.ok_or_else(|| {
            let message = format!("the coefficient of {}*{} must be a unit", names[first], names[second]);
            draft.refuse_with([index], message, [("coefficient".into(), coefficient.clone())])
        })
    };
    let factor = base.neg(&inverse(&words.remove(&[y, x][..]).unwrap_or_default(), y, x)?);
    for coefficient in words.values_mut() {
        *coefficient = base.mul(&factor, coefficient, control)?;
    }
    inverse(&words[&[x, y][..]], x, y)?;
    Ok(words)
}

/// Finitely many comparisons hold in some monomial order just when they hold strictly for some weights.
fn check_lower_terms(draft: Draft, rules: &BTreeMap<Pair, Numbered<Words>>) -> Result<()> {
    let lower_terms = || {
        let terms =
            rules.iter().flat_map(|(&(y, x), (index, words))| words.keys().map(move |word| (*index, [x, y], word)));
        terms.filter(|(_, pair, word)| pair[..] != word[..])
    };
    let is_lower_by_degree = |pair: [usize; 2], word: &[usize]| match *word {
        [a, b] => [a.min(b), a.max(b)] > pair,
        _ => word.len() < 2,
    };
    if lower_terms().all(|(_, pair, word)| is_lower_by_degree(pair, word)) {
        return Ok(());
    }
    let feasible = |relations: &[usize]| -> Result<bool> {
        let chosen = lower_terms().filter(|(index, ..)| relations.binary_search(index).is_ok());
        let inequalities = chosen.map(|(_, pair, word)| Inequality::heavier(&exponents(0, &pair), &exponents(0, word)));
        Ok(find_weights(draft.names.len(), &inequalities.collect::<Vec<_>>(), draft.control)?.is_some())
    };
    let mut blamed: Vec<usize> = lower_terms().map(|(index, ..)| index).collect();
    blamed.sort_unstable();
    blamed.dedup();
    if feasible(&blamed)? {
        return Ok(());
    }
    // Drop the relations without which the rest still conflict, first in large runs.
    for length in (0..=blamed.len().ilog2()).rev().map(|power| 1 << power) {
        for start in (0..blamed.len()).step_by(length).rev() {
            let rest = [&blamed[..start], &blamed[(start + length).min(blamed.len())..]].concat();
            if !feasible(&rest)? {
                blamed = rest;
            }
        }
    }
    let which =
        if blamed.len() == 1 { "this relation lower than its pair" } else { "these relations lower than their pairs" };
    Err(draft.refuse(blamed, format!("no monomial order makes the other terms of {which}")))
}

/// The exponents of a word, after `offset` zeros.
fn exponents(offset: usize, word: &[usize]) -> Vec<u32> {
    let mut exponents = vec![0; word.iter().max().map_or(0, |last| offset + last + 1)];
    word.iter().for_each(|variable| exponents[offset + variable] += 1);
    exponents
}

/// Rewrites words by the actions and the rules, before there is an algebra to multiply in.
struct Rewriter<'a> {
    draft: Draft<'a>,
    actions: &'a [Action],
    rules: BTreeMap<Pair, Numbered<Words>>,
}

impl Rewriter<'_> {
    fn add(&self, sum: &mut Words, word: Vec<usize>, coefficient: Poly) {
        let total = match sum.remove(&word) {
            Some(old) => self.draft.base.add(&old, &coefficient),
            None => coefficient,
        };
        if !total.is_zero() {
            sum.insert(word, total);
        }
    }

    /// Adds a product of factors, with its coefficients moved to the left.
    fn add_word(&self, sum: &mut Words, factors: &[Factor]) -> Result<()> {
        // The product grows at its left end, so its words are held backwards.
        let mut product = Words::from([(Vec::new(), Poly::one())]);
        for factor in factors.iter().rev() {
            self.draft.control.check()?;
            for (mut word, coefficient) in std::mem::take(&mut product) {
                match factor {
                    Factor::Coefficient(left) => {
                        self.add(&mut product, word, self.draft.base.mul(left, &coefficient, self.draft.control)?);
                    }
                    Factor::Variable(variable) => {
                        let passed = self.actions[*variable].passage.apply_checked(self.draft, &coefficient)?;
                        if !passed.delta.is_zero() {
                            self.add(&mut product, word.clone(), passed.delta);
                        }
                        word.push(*variable);
                        self.add(&mut product, word, passed.sigma);
                    }
                }
            }
        }
        product
            .into_iter()
            .for_each(|(word, coefficient)| self.add(sum, word.into_iter().rev().collect(), coefficient));
        Ok(())
    }

    /// The terms of a sorted word with its coefficient.
    fn terms(&self, word: &[usize], coefficient: &Poly) -> Vec<(Monomial, Scalar)> {
        let outer = Monomial::from_exponents(exponents(self.draft.base.variables().len(), word));
        coefficient.terms().iter().map(|(inner, c)| (inner.lcm(&outer), c.clone())).collect()
    }

    /// Sorts the variables of every word. This ends because the lower terms are lower.
    fn normal_form(&self, words: &Words) -> Result<Poly> {
        let (sorted, mut pending): (Words, Words) = words.clone().into_iter().partition(|(word, _)| word.is_sorted());
        let mut terms: Vec<_> = sorted.iter().flat_map(|(word, coefficient)| self.terms(word, coefficient)).collect();
        // Taking the longest word first lets its descendants merge before they are rewritten in their turn.
        while let Some(longest) = pending.keys().max_by_key(|word| word.len()).cloned()
            && let Some((mut word, coefficient)) = pending.remove_entry(&longest)
        {
            self.draft.control.check()?;
            let Some(at) = word.windows(2).position(|pair| pair[0] > pair[1]) else {
                terms.extend(self.terms(&word, &coefficient));
                continue;
            };
            let Some((_, rule)) = self.rules.get(&(word[at], word[at + 1])) else {
                word.swap(at, at + 1);
                self.add(&mut pending, word, coefficient);
                continue;
            };
            let variables = |word: &[usize]| word.iter().copied().map(Factor::Variable).collect::<Vec<_>>();
            for (middle, inner) in rule {
                let [outer, inner] = [&coefficient, inner].map(|value| vec![Factor::Coefficient(value.clone())]);
                let factors = [outer, variables(&word[..at]), inner, variables(middle), variables(&word[at + 2..])];
                self.add_word(&mut pending, &factors.concat())?;
            }
        }
        Ok(self.draft.base.from_terms(terms))
    }
}

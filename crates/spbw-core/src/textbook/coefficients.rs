//! The paper's interface to `R`: membership with cofactors, and syzygies, on one side.
//!
//! A field, `ZZ` and `ZZ/n` answer by Euclid's algorithm. Any other `R` is itself a tower, and answers from a Gröbner
//! basis. A combination of `a_j` by `s_j` means `Σ a_j s_j` on the right and `Σ s_j a_j` on the left.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use crate::groebner::Augmented;
use crate::ground::Integer;
use crate::{Certainty, Control, Poly, Result, Scalar, Setting, Vector};

/// The ring `R`, with the ideals of it that have been met so far.
pub(super) struct Coefficients<'a> {
    ring: Setting,
    ideals: FxHashMap<Vec<Poly>, Augmented>,
    /// How sure those bases must be.
    pub(super) certainty: Certainty,
    pub(super) budget: Budget,
    control: &'a Control,
}

impl<'a> Coefficients<'a> {
    pub(super) fn new(setting: &Setting, control: &'a Control) -> Self {
        let ring = setting.below().unwrap_or_else(|| setting.clone());
        let budget = Budget::new(ring.algebra().ground(), None);
        Self { ring, ideals: FxHashMap::default(), certainty: Certainty::Proved, budget, control }
    }

    /// Whether a single nonzero element can have a syzygy.
    pub(super) fn has_zero_divisors(&self) -> bool {
        self.ring.algebra().ground().has_zero_divisors()
    }

    /// Whether `R` is known to be a commutative principal ideal ring, where the syzygies of pairs generate all others.
    ///
    /// Being principal is not enough: in `QQ(i)[w; conj]` any two of `w - 1`, `w + 1` and `w - i` generate the ring,
    /// while the syzygies of pairs all have degree one.
    pub(super) fn pairs_suffice(&self) -> bool {
        let ring = self.ring.algebra();
        ring.is_commutative() && ring.variables().len() <= usize::from(ring.ground().is_field())
    }

    /// Writes `target` as a combination of `generators`, by the first that can do so alone if there is one.
    pub(super) fn solve(&mut self, target: &Poly, generators: &[Poly]) -> Result<Option<Vec<Poly>>> {
        for (j, generator) in generators.iter().enumerate() {
            if let Some(quotient) = self.quotient(target, generator)? {
                return Ok(Some(only(j, quotient, generators.len())));
            }
        }
        if generators.len() < 2 {
            return Ok(None);
        }
        let (cofactors, remainder) = self.divide(target, generators)?;
        Ok(remainder.is_zero().then_some(cofactors))
    }

    /// Writes `target` as a combination of `generators` plus its normal form modulo them.
    pub(super) fn divide(&mut self, target: &Poly, generators: &[Poly]) -> Result<(Vec<Poly>, Poly)> {
        let ground = self.ring.algebra().ground();
        let unit = generators.iter().enumerate().find_map(|(j, a)| Some((j, ground.inverse(&a.as_constant()?)?)));
        if let Some((j, inverse)) = unit {
            let quotient = self.ring.multiply(target, &[Poly::constant(inverse)], self.control)?.swap_remove(0);
            return Ok((only(j, quotient, generators.len()), Poly::zero()));
        }
        if let Some(numbers) = integers([target].into_iter().chain(generators)) {
            let (gcd, cofactors) = self.gcd(&numbers[1..]);
            let (quotient, remainder) = numbers[0].div_mod_floor(&gcd);
            return Ok((cofactors.iter().map(|u| self.number(&(u * &quotient))).collect(), self.number(&remainder)));
        }
        let control = self.control;
        let (cofactors, mut remainder) = self.ideal(generators)?.divide(std::slice::from_ref(target), control)?;
        cofactors.iter().chain(&remainder).chain([target]).try_for_each(|f| self.budget.charge_for(f))?;
        Ok((cofactors, remainder.swap_remove(0)))
    }

    /// Syzygies of `generators` that generate them all, together with those whose last entry is zero.
    pub(super) fn syzygies(&mut self, generators: &[Poly]) -> Result<Vec<Vector>> {
        let Some((last, others)) = generators.split_last() else { return Ok(Vec::new()) };
        let minus = |f: &Poly, ring: &Setting| ring.algebra().neg(f);
        if let [first] = others
            && let Some(r) = self.quotient(first, last)?
        {
            return Ok(vec![vec![Poly::one(), minus(&r, &self.ring)]]);
        }
        if let Some(solution) = self.solve(last, others)? {
            return Ok(vec![solution.iter().map(|s| minus(s, &self.ring)).chain([Poly::one()]).collect()]);
        }
        let mut syzygies = match integers(generators) {
            Some(numbers) => vec![self.integer_syzygy(&numbers[..others.len()], &numbers[others.len()])],
            None => self.ideal(generators)?.syzygies(),
        };
        syzygies.retain(|syzygy| !syzygy[others.len()].is_zero());
        Ok(syzygies)
    }

    /// The reduced Gröbner basis of the ideal of `generators`.
    pub(super) fn basis(&self, generators: &[Poly]) -> Result<Vec<Poly>> {
        let rows: Vec<_> = generators.iter().map(|a| vec![a.clone()]).collect();
        Ok(self.ring.groebner_basis(&rows, self.certainty, self.control)?.into_iter().flatten().collect())
    }

    /// The `s` for which `target` is the combination of `divisor` by `s`, if there is one.
    fn quotient(&mut self, target: &Poly, divisor: &Poly) -> Result<Option<Poly>> {
        let (mut cofactors, remainder) = self.divide(target, std::slice::from_ref(divisor))?;
        Ok(cofactors.pop().filter(|_| remainder.is_zero()))
    }

    fn ideal(&mut self, generators: &[Poly]) -> Result<&Augmented> {
        if !self.ideals.contains_key(generators) {
            let rows: Vec<_> = generators.iter().map(|a| vec![a.clone()]).collect();
            self.budget.charge_for_ideal(generators)?;
            let ideal = Augmented::new(&self.ring, &rows, self.certainty, self.control)?;
            self.ideals.insert(generators.to_vec(), ideal);
        }
        Ok(&self.ideals[generators])
    }

    /// The greatest common divisor of `numbers` and the characteristic, with a cofactor for each number.
    fn gcd(&self, numbers: &[Integer]) -> (Integer, Vec<Integer>) {
        let mut gcd = Integer::from(self.ring.algebra().ground().characteristic());
        let mut cofactors = Vec::new();
        for number in numbers {
            let (smaller, u, v) = gcd.extended_gcd(number);
            if smaller == gcd {
                cofactors.push(Integer::from(0));
            } else {
                cofactors = cofactors.iter().map(|cofactor| cofactor * &u).chain([v]).collect();
                gcd = smaller;
            }
        }
        (gcd, cofactors)
    }

    /// The syzygy whose last entry is the least multiplier that takes `last` into the ideal of `others`.
    fn integer_syzygy(&self, others: &[Integer], last: &Integer) -> Vector {
        let (gcd, cofactors) = self.gcd(others);
        let common = gcd.gcd(last);
        let factor = -&last.div_exact(&common);
        cofactors.iter().map(|u| u * &factor).chain([gcd.div_exact(&common)]).map(|b| self.number(&b)).collect()
    }

    fn number(&self, value: &Integer) -> Poly {
        Poly::constant(self.ring.algebra().ground().integer(&value.to_bigint()))
    }
}

/// The vector of this length with one nonzero entry.
fn only(index: usize, entry: Poly, length: usize) -> Vector {
    let mut vector = vec![Poly::zero(); length];
    vector[index] = entry;
    vector
}

/// The elements as integers, if they all are.
fn integers<'p>(elements: impl IntoIterator<Item = &'p Poly>) -> Option<Vec<Integer>> {
    elements.into_iter().map(|f| Scalar::as_integer(&f.as_constant()?)).collect()
}

//! Gröbner bases where a `σ` keeps no monomial order of `R`, such as one that swaps two variables.
//!
//! For each monomial `X`, the leading coefficients of the module's elements with leading monomial `X` form an ideal
//! `I_X` of `R`. A basis gives generators of every `I_X`, and a normal form has each coefficient in normal form modulo
//! its `I_X`. The completion is Algorithm 2 with the usual economies: it takes the smallest subset first, reduces
//! every term, retires the members that later ones make redundant, and skips the syzygies that earlier ones generate.

use super::leading::{Member, Textbook, coefficients, divisors, term};
use super::subsets::Subset;
use crate::{Control, Monomial, Poly, Result, Setting, Vector};

impl Setting {
    /// A minimal basis that depends only on the module, smallest leading term first.
    pub(crate) fn twisted_basis(&self, generators: &[Vector], control: &Control) -> Result<Vec<Vector>> {
        let mut completion = Completion::new(self, generators, control);
        while let Some(vectors) = completion.next_vectors()? {
            for vector in vectors {
                let remainder = completion.normal_form(vector)?;
                completion.insert(remainder)?;
            }
        }
        completion.minimal_basis()
    }

    /// Each of `vectors` with every term reduced by `basis`.
    pub(crate) fn twisted_remainders(
        &self,
        vectors: &[Vector],
        basis: &[Vector],
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let (members, mut textbook) = (Member::list(self, basis), Textbook::new(self, control));
        let members: Vec<_> = members.iter().collect();
        vectors.iter().map(|f| textbook.normal_form(f.clone(), &members)).collect()
    }

    /// Whether Algorithm 1 can reduce the leading term of each of `vectors` by `divisors`.
    pub(crate) fn all_reducible(&self, vectors: &[Vector], divisors: &[Vector], control: &Control) -> Result<bool> {
        let (members, mut textbook) = (Member::list(self, divisors), Textbook::new(self, control));
        for f in Member::list(self, vectors) {
            if !textbook.is_redundant(&f, members.iter())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Generators of `I_X`, for the monomial `X` in this position and the module with the Gröbner basis `basis`.
    pub(crate) fn coefficient_ideal(
        &self,
        basis: &[Vector],
        position: usize,
        monomial: &Monomial,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        let members = Member::list(self, basis);
        Ok(coefficients(&Textbook::new(self, control).fits(&divisors(&members, position, monomial), monomial)?))
    }
}

fn compare(setting: &Setting, f: &Member, g: &Member) -> std::cmp::Ordering {
    setting.order().compare((f.lead.position, &f.lead.monomial), (g.lead.position, &g.lead.monomial))
}

impl Textbook<'_> {
    /// Puts each coefficient of `h`, from the top down, in normal form modulo the coefficients that fit it.
    fn normal_form(&mut self, mut h: Vector, members: &[&Member]) -> Result<Vector> {
        let algebra = self.setting.algebra();
        let mut finished = vec![Vec::new(); h.len()];
        while let Some(lead) = self.setting.leading_term(&h) {
            self.control.check()?;
            let fitting = divisors(members.iter().copied(), lead.position, &lead.monomial);
            let mut coefficient = lead.coefficient;
            if !fitting.is_empty() {
                let fits = self.fits(&fitting, &lead.monomial)?;
                let solution;
                (solution, coefficient) = self.ring.divide(&coefficient, &coefficients(&fits))?;
                let multipliers = self.multipliers(&fitting, &fits, &solution)?;
                let multiple = self.combine(&fitting, &multipliers)?;
                self.subtract(&mut h, &multiple);
            }
            let kept = term(&coefficient, &lead.monomial)?;
            h[lead.position] = algebra.sub(&h[lead.position], &kept);
            finished[lead.position].push(kept);
        }
        Ok(finished.into_iter().map(|terms| algebra.sum(terms)).collect())
    }
}

/// A subset that waits its turn, with the position and monomial of its `X_S`.
struct Waiting {
    subset: Subset,
    lcm: (usize, Monomial),
}

struct Completion<'a> {
    textbook: Textbook<'a>,
    /// The generators still to insert, largest first.
    generators: Vec<Member>,
    /// Every member so far, each at its index.
    members: Vec<Member>,
    /// The members that are not retired.
    active: Vec<usize>,
    waiting: Vec<Waiting>,
    /// For each member, its multipliers in the syzygies taken so far in which it is last.
    taken: Vec<Vec<Member>>,
}

impl<'a> Completion<'a> {
    fn new(setting: &'a Setting, generators: &[Vector], control: &'a Control) -> Self {
        let mut generators = Member::list(setting, generators);
        generators.sort_by(|f, g| compare(setting, g, f));
        let textbook = Textbook::new(setting, control);
        Self { textbook, generators, members: vec![], active: vec![], waiting: vec![], taken: vec![] }
    }

    fn normal_form(&mut self, f: Vector) -> Result<Vector> {
        self.textbook.normal_form(f, &self.active.iter().map(|&j| &self.members[j]).collect::<Vec<_>>())
    }

    /// The next generator, or the vectors of the smallest subset if that comes first.
    fn next_vectors(&mut self) -> Result<Option<Vec<Vector>>> {
        let setting = self.textbook.setting;
        let order = |a: &(usize, Monomial), b: &(usize, Monomial)| setting.order().compare((a.0, &a.1), (b.0, &b.1));
        let smallest = (0..self.waiting.len()).min_by(|&a, &b| order(&self.waiting[a].lcm, &self.waiting[b].lcm));
        let generator = self.generators.last().map(|f| (f.lead.position, f.lead.monomial.clone()));
        let Some(index) = smallest.filter(|&k| generator.is_none_or(|lead| order(&self.waiting[k].lcm, &lead).is_le()))
        else {
            return Ok(self.generators.pop().map(|f| vec![f.vector]));
        };
        let Waiting { subset, lcm } = self.waiting.remove(index);
        self.textbook.control.report(|progress| {
            (progress.degree, progress.pairs, progress.basis) = (lcm.1.degree(), self.waiting.len(), self.active.len());
        });
        let mut sums = Vec::new();
        for multipliers in self.textbook.syzygy_multipliers(&subset, &self.members, &mut |_| Ok(()))? {
            if self.take_syzygy(&multipliers)? {
                sums.push(self.textbook.combine(&subset.members(&self.members), &multipliers)?);
            }
        }
        Ok(Some(sums))
    }

    /// Records a syzygy, unless its last multiplier is reducible by those of earlier ones. In that case it is a
    /// combination of them and of syzygies that end with earlier members.
    fn take_syzygy(&mut self, multipliers: &[(usize, Poly)]) -> Result<bool> {
        let Some((last, multiplier)) = multipliers.last() else { return Ok(false) };
        let taken = &mut self.taken[*last];
        let Some(new) = Member::new(self.textbook.setting, taken.len(), vec![multiplier.clone()]) else {
            return Ok(false);
        };
        let is_new = !self.textbook.is_redundant(&new, taken.iter())?;
        taken.extend(is_new.then_some(new));
        Ok(is_new)
    }

    fn insert(&mut self, f: Vector) -> Result<()> {
        let Some(new) = Member::new(self.textbook.setting, self.members.len(), self.scaled(f)?) else { return Ok(()) };
        let earlier: Vec<_> = self.active.iter().map(|&j| &self.members[j]).collect();
        let subsets = self.textbook.full_subsets(&earlier, &new)?;
        let multiples: Vec<_> =
            earlier.iter().filter(|g| new.divides(g.lead.position, &g.lead.monomial)).map(|g| g.index).collect();
        self.active.push(new.index);
        self.members.push(new);
        self.taken.push(Vec::new());
        self.waiting.extend(subsets.into_iter().map(|subset| Waiting { lcm: subset.lcm(&self.members), subset }));
        for j in multiples {
            let others = self.active.iter().filter(|&&k| k != j).map(|&k| &self.members[k]);
            if self.textbook.is_redundant(&self.members[j], others)? {
                self.active.retain(|&k| k != j);
            }
        }
        Ok(())
    }

    /// `f` divided by one of its ground coefficients if that is a unit, which keeps the numbers short.
    fn scaled(&self, f: Vector) -> Result<Vector> {
        let setting = self.textbook.setting;
        let scalar = setting.leading_term(&f).and_then(|lead| lead.coefficient.into_terms().pop());
        match scalar.and_then(|(_, c)| setting.algebra().ground().inverse(&c)) {
            Some(inverse) => setting.multiply(&Poly::constant(inverse), &f, self.textbook.control),
            None => Ok(f),
        }
    }

    /// For each leading monomial `X` in turn, the members of the reduced basis of `I_X` that are needed, each with the
    /// lower terms in normal form.
    fn minimal_basis(mut self) -> Result<Vec<Vector>> {
        let setting = self.textbook.setting;
        let mut leads: Vec<_> = self.active.iter().map(|&j| self.members[j].clone()).collect();
        leads.sort_by(|f, g| compare(setting, f, g));
        leads.dedup_by(|f, g| compare(setting, f, g).is_eq());
        let mut basis: Vec<Member> = Vec::new();
        for Member { vector, lead, .. } in leads {
            let fitting = divisors(self.active.iter().map(|&j| &self.members[j]), lead.position, &lead.monomial);
            let fits = self.textbook.fits(&fitting, &lead.monomial)?;
            let first = basis.len();
            for coefficient in self.textbook.ring.basis(&coefficients(&fits))? {
                let mut member = vec![Poly::zero(); vector.len()];
                member[lead.position] = term(&coefficient, &lead.monomial)?;
                let tail = self.normal_form(member.clone())?;
                self.textbook.subtract(&mut member, &tail);
                basis.extend(Member::new(setting, basis.len(), member));
            }
            for k in (first..basis.len()).rev() {
                if self.textbook.is_redundant(&basis[k], basis[..k].iter().chain(&basis[k + 1..]))? {
                    basis.remove(k);
                }
            }
        }
        Ok(basis.into_iter().map(|member| member.vector).collect())
    }
}

impl Textbook<'_> {
    /// Whether the leading term of `member` is reducible by `others`.
    fn is_redundant<'m>(&mut self, member: &Member, others: impl Iterator<Item = &'m Member>) -> Result<bool> {
        let lead = &member.lead;
        self.is_reducible(member, &divisors(others, lead.position, &lead.monomial), &lead.monomial)
    }
}

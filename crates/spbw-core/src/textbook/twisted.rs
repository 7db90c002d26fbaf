//! Gröbner bases where a `σ` keeps no monomial order of `R`, such as one that swaps two variables.
//!
//! For each monomial `X`, the leading coefficients of the module's elements with leading monomial `X` form an ideal
//! `I_X` of `R`. A basis gives generators of every `I_X`, and a normal form has each coefficient in normal form modulo
//! its `I_X`.
//!
//! The completion is Algorithm 2 with a basis that is kept small: a new remainder with leading monomial `X` gives
//! way to members whose coefficients are in the reduced basis of `I_X`. Appending remainders as they come would make
//! every later question to `R` one about long generators with longer cofactors. A subset is known by its leading terms,
//! and is not taken again when its members are replaced.
//! So the completion runs again, until a whole run changes nothing and proves the basis.

use rustc_hash::FxHashSet;

use super::leading::{Member, Textbook, coefficients, divisors, term};
use super::subsets::Subset;
use crate::{Certainty, Control, LeadingTerm, Monomial, Poly, Result, Setting, Vector};

impl Setting {
    /// A minimal basis that depends only on the module, smallest leading term first.
    pub(crate) fn twisted_basis(
        &self,
        generators: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let Some(basis) = self.permuting_basis(generators, certainty, control)? else {
            return self.completed_basis(generators, certainty, control);
        };
        let mut completion = Completion::new(self, certainty, control);
        completion.basis = Member::list(self, &basis);
        completion.basis.sort_by(|f, g| compare(self, f, g));
        completion.basis.iter_mut().enumerate().for_each(|(index, g)| g.index = index);
        completion.into_canonical_basis()
    }

    /// The same basis, without help from the fast engine.
    pub(crate) fn completed_basis(
        &self,
        generators: &[Vector],
        certainty: Certainty,
        control: &Control,
    ) -> Result<Vec<Vector>> {
        let mut completion = Completion::new(self, certainty, control);
        completion.postpone(Member::list(self, generators));
        while completion.run()? {}
        completion.into_canonical_basis()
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

    /// The vector that Algorithm 2 forms from the first syzygy of the subset `pair`, or zero if it has none.
    pub(crate) fn twisted_s_polynomial(&self, pair: &[Vector; 2], control: &Control) -> Result<Vector> {
        let (members, mut textbook) = (Member::list(self, pair), Textbook::new(self, control));
        if let [f, g] = &members[..]
            && f.lead.position == g.lead.position
            && let Some(first) = textbook.syzygy_multipliers(&Subset(vec![0, 1]), &members, &mut |_| Ok(()))?.first()
        {
            return textbook.combine(&[f, g], first);
        }
        Ok(vec![Poly::zero(); pair[0].len()])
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
                self.subtract(&mut h, &multiple)?;
            }
            let kept = term(&coefficient, &lead.monomial)?;
            h[lead.position] = algebra.sub(&h[lead.position], &kept);
            finished[lead.position].push(kept);
        }
        Ok(finished.into_iter().map(|terms| algebra.sum(terms)).collect())
    }

    /// The vector of the module of `members` with the reducible leading term `lead`, and the rest in normal form.
    fn member_with(&mut self, lead: &LeadingTerm, rank: usize, members: &[&Member]) -> Result<Vector> {
        let mut vector = vec![Poly::zero(); rank];
        vector[lead.position] = term(&lead.coefficient, &lead.monomial)?;
        let rest = self.normal_form(vector.clone(), members)?;
        self.subtract(&mut vector, &rest)?;
        Ok(vector)
    }

    /// Whether the leading term of `member` is reducible by `others`.
    fn is_redundant<'m>(&mut self, member: &Member, others: impl Iterator<Item = &'m Member>) -> Result<bool> {
        let lead = &member.lead;
        self.is_reducible(member, &divisors(others, lead.position, &lead.monomial), &lead.monomial)
    }
}

struct Completion<'a> {
    textbook: Textbook<'a>,
    /// Smallest leading monomial first, and each at its index.
    basis: Vec<Member>,
    /// The vectors still to reduce, each with its degree.
    pending: Vec<(u64, Member)>,
    /// The subsets of the basis still to take, each with an estimate of its degree.
    waiting: Vec<(u64, Subset)>,
    /// The leading terms of each subset that has been taken.
    taken: FxHashSet<Vec<LeadingTerm>>,
}

impl<'a> Completion<'a> {
    fn new(setting: &'a Setting, certainty: Certainty, control: &'a Control) -> Self {
        let mut textbook = Textbook::new(setting, control);
        textbook.ring.certainty = certainty;
        Self { textbook, basis: Vec::new(), pending: Vec::new(), waiting: Vec::new(), taken: FxHashSet::default() }
    }

    /// Reduces every vector and takes every subset, and says whether that changed the basis.
    ///
    /// Work goes by the degree in all the variables. The order would put a low monomial first, whatever its coefficient.
    fn run(&mut self) -> Result<bool> {
        let (setting, mut has_changed) = (self.textbook.setting, false);
        self.taken.clear();
        self.find_subsets()?;
        loop {
            let vectors = self.pending.iter().enumerate();
            let vector = vectors.min_by(|(_, a), (_, b)| a.0.cmp(&b.0).then_with(|| compare(setting, &a.1, &b.1)));
            let subset = self.waiting.iter().enumerate().min_by_key(|(_, entry)| entry.0);
            match (vector, subset) {
                (Some((index, &(degree, _))), _) if subset.is_none_or(|(_, entry)| degree <= entry.0) => {
                    self.textbook.control.report(|progress| {
                        (progress.degree, progress.basis) = (degree, self.basis.len());
                        progress.pairs = self.pending.len() + self.waiting.len();
                    });
                    let (_, f) = self.pending.swap_remove(index);
                    has_changed |= self.absorb(f.vector)?;
                }
                (_, Some((index, _))) => self.take_subset(index)?,
                _ => return Ok(has_changed),
            }
        }
    }

    /// Brings the remainder of `f` into the basis, unless it is zero. The members that this displaces are postponed.
    fn absorb(&mut self, f: Vector) -> Result<bool> {
        let setting = self.textbook.setting;
        let remainder = self.textbook.normal_form(f, &self.basis.iter().collect::<Vec<_>>())?;
        let Some(new) = Member::new(setting, self.basis.len(), self.monic(remainder)?) else { return Ok(false) };
        let (lead, rank) = (new.lead.clone(), new.vector.len());
        self.basis.push(new);
        let wanted = self.canonical_leads(&lead)?;
        let mut made = Vec::new();
        for term in wanted.iter().filter(|&term| self.basis.iter().all(|g| g.lead != *term)) {
            let vector = self.textbook.member_with(term, rank, &self.basis.iter().collect::<Vec<_>>())?;
            made.extend(Member::new(setting, 0, vector));
        }
        let is_beside = |g: &Member| g.lead.position == lead.position && g.lead.monomial == lead.monomial;
        let mut displaced: Vec<_> = self.basis.extract_if(.., |g| is_beside(g) && !wanted.contains(&g.lead)).collect();
        self.basis.append(&mut made);
        self.basis.sort_by(|f, g| compare(setting, f, g));
        for k in (0..self.basis.len()).rev() {
            let (g, others) = (&self.basis[k], self.basis[..k].iter().chain(&self.basis[k + 1..]));
            let is_multiple = g.lead.position == lead.position && lead.monomial.divides(&g.lead.monomial);
            if is_multiple && !is_beside(g) && self.textbook.is_redundant(g, others)? {
                displaced.push(self.basis.remove(k));
            }
        }
        self.postpone(displaced);
        self.basis.iter_mut().enumerate().for_each(|(index, g)| g.index = index);
        self.find_subsets()?;
        Ok(true)
    }

    /// `f` divided by its leading ground coefficient, if that is a unit.
    fn monic(&self, f: Vector) -> Result<Vector> {
        let setting = self.textbook.setting;
        let scalar = setting.leading_monomial(&f).map(|(position, monomial)| f[position].coefficient(&monomial));
        match scalar.and_then(|c| setting.algebra().ground().inverse(&c)) {
            Some(inverse) => setting.multiply(&Poly::constant(inverse), &f, self.textbook.control),
            None => Ok(f),
        }
    }

    fn postpone(&mut self, vectors: Vec<Member>) {
        let setting = self.textbook.setting;
        self.pending.extend(vectors.into_iter().map(|f| (degree(setting, &f), f)));
    }

    /// The terms `c X` for the monomial `X` of `lead` and each `c` in the reduced basis of `I_X`, less those not needed.
    fn canonical_leads(&mut self, lead: &LeadingTerm) -> Result<Vec<LeadingTerm>> {
        let fitting = divisors(&self.basis, lead.position, &lead.monomial);
        let fits = self.textbook.fits(&fitting, &lead.monomial)?;
        let member =
            |coefficient| Member { index: 0, vector: Vec::new(), lead: LeadingTerm { coefficient, ..lead.clone() } };
        let mut terms: Vec<_> = self.textbook.ring.basis(&coefficients(&fits))?.into_iter().map(member).collect();
        for k in (0..terms.len()).rev() {
            let lower = fitting.iter().copied().filter(|g| g.lead.monomial != lead.monomial);
            if self.textbook.is_redundant(&terms[k], lower.chain(&terms[..k]).chain(&terms[k + 1..]))? {
                terms.remove(k);
            }
        }
        Ok(terms.into_iter().map(|term| term.lead).collect())
    }

    fn into_canonical_basis(mut self) -> Result<Vec<Vector>> {
        let mut distinct = self.basis.clone();
        distinct.dedup_by(|f, g| compare(self.textbook.setting, f, g).is_eq());
        let mut basis = Vec::new();
        for Member { vector, lead, .. } in distinct {
            for term in self.canonical_leads(&lead)? {
                basis.push(self.textbook.member_with(&term, vector.len(), &self.basis.iter().collect::<Vec<_>>())?);
            }
        }
        Ok(basis)
    }

    fn find_subsets(&mut self) -> Result<()> {
        let degrees: Vec<_> = self.basis.iter().map(|g| degree(self.textbook.setting, g)).collect();
        self.waiting.clear();
        for last in &self.basis {
            for subset in self.textbook.full_subsets(&self.basis[..last.index].iter().collect::<Vec<_>>(), last)? {
                if !self.taken.contains(&self.leading_terms(&subset)) {
                    let lcm = subset.lcm(&self.basis).1.degree();
                    let raised = subset.0.iter().map(|&j| degrees[j] + lcm - self.basis[j].lead.monomial.degree());
                    self.waiting.push((raised.max().unwrap_or(0), subset));
                }
            }
        }
        Ok(())
    }

    /// Postpones the vector of each syzygy of a waiting subset.
    fn take_subset(&mut self, index: usize) -> Result<()> {
        let (_, subset) = self.waiting.swap_remove(index);
        self.taken.insert(self.leading_terms(&subset));
        let syzygies = self.textbook.syzygy_multipliers(&subset, &self.basis, &mut |_| Ok(()))?;
        let members = subset.members(&self.basis);
        let sums = syzygies.iter().map(|b| self.textbook.combine(&members, b)).collect::<Result<Vec<_>>>()?;
        self.postpone(Member::list(self.textbook.setting, &sums));
        Ok(())
    }

    fn leading_terms(&self, subset: &Subset) -> Vec<LeadingTerm> {
        subset.members(&self.basis).iter().map(|g| g.lead.clone()).collect()
    }
}

/// The degree of `f` in all the variables.
fn degree(setting: &Setting, f: &Member) -> u64 {
    let entries = f.vector.iter().enumerate();
    let degrees =
        entries.flat_map(|(at, entry)| entry.terms().iter().map(move |t| t.0.degree() + setting.order().shift(at)));
    degrees.max().unwrap_or(0)
}

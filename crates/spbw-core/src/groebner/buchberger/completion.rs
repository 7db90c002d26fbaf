//! The pair loop, with Gebauer and Möller's criteria on leading terms, coefficients included.

use std::collections::BTreeMap;

use super::reducer::{Lead, Member, Reducer};
use crate::groebner::problem::Problem;
use crate::groebner::setting::{is_zero, largest_term};
use crate::ground::Integer;
use crate::{Monomial, Poly, Result, Vector};

/// Something that must reduce to zero.
enum Task {
    /// A combination of two members whose leading term has the gcd of their leading coefficients.
    Gcd(usize, usize),
    Pair(usize, usize, Lead),
    Vector(Vector),
}

/// The sugar, the leading monomial, a rank for the kind of task, and the order of arrival.
type Priority = (u64, Vec<i64>, u8, usize);

pub(super) struct Completion<'a> {
    problem: Problem<'a>,
    reducer: Reducer<'a>,
    tasks: BTreeMap<Priority, Task>,
    arrivals: usize,
    /// Whether the order begins with a positive grading. Then the smallest lcm is a better guide than sugar.
    graded: bool,
}

impl<'a> Completion<'a> {
    pub(super) fn new(problem: Problem<'a>) -> Self {
        let graded = problem.order.rows().first().is_some_and(|row| row.weights.len() == problem.rules.count());
        Self { problem, reducer: Reducer::new(problem), tasks: BTreeMap::new(), arrivals: 0, graded }
    }

    pub(super) fn queue_vectors(&mut self, vectors: &[Vector]) {
        vectors.iter().for_each(|f| self.queue_vector(f.clone(), 0));
    }

    /// Makes the generators members as they stand.
    pub(super) fn insert_generators(&mut self) -> Result<()> {
        let order = self.problem.order;
        let mut generators = self.problem.generators.to_vec();
        // Multiples come before their divisors, as they would in a computation.
        generators.sort_by_cached_key(|f| {
            std::cmp::Reverse(
                self.reducer.normalised(f).map(|(_, l)| (order.key(l.position, &l.monomial), l.coefficient)),
            )
        });
        generators.into_iter().try_for_each(|f| self.add_member(f, 0).map(drop))
    }

    fn queue(&mut self, sugar: u64, (position, monomial): (usize, &Monomial), task: Task) {
        self.arrivals += 1;
        let kind = u8::from(!matches!(task, Task::Gcd(..)));
        let sugar = if self.graded { 0 } else { sugar };
        self.tasks.insert((sugar, self.problem.order.key(position, monomial), kind, self.arrivals), task);
    }

    fn queue_vector(&mut self, f: Vector, sugar: u64) {
        if let Some((position, monomial, _)) = largest_term(self.problem.order, &f) {
            self.queue(sugar.max(self.degree(&f)), (position, &monomial.clone()), Task::Vector(f));
        }
    }

    fn degree(&self, f: &Vector) -> u64 {
        let order = self.problem.order;
        let degrees =
            f.iter().enumerate().flat_map(|(at, f)| f.terms().iter().map(move |t| t.0.degree() + order.shift(at)));
        degrees.max().unwrap_or(0)
    }

    /// The next remainder that is not zero, with its sugar.
    pub(super) fn next_remainder(&mut self) -> Result<Option<(Vector, u64)>> {
        while let Some(((sugar, key, ..), task)) = self.tasks.pop_first() {
            self.problem.control.report(|progress| {
                progress.degree = if self.graded { key[0].unsigned_abs() } else { sugar };
                (progress.pairs, progress.basis) = (self.tasks.len(), self.reducer.members.len());
            });
            match task {
                Task::Vector(f) => drop(self.reducer.load(&f)),
                Task::Pair(f, g, lcm) if self.is_chained(f, g, &lcm) => continue,
                Task::Pair(f, g, _) => drop(self.reducer.load_s_polynomial(f, g)?),
                Task::Gcd(f, g) => {
                    let members = &self.reducer.members;
                    let (coefficient, a, b) = members[f].lead.coefficient.extended_gcd(&members[g].lead.coefficient);
                    let lead = Lead { coefficient, ..members[f].lead.lcm(&members[g].lead) };
                    if self.reducer.actives().any(|(_, member)| member.lead.divides(&lead)) {
                        continue;
                    }
                    self.reducer.load_pair((&a, f), (&b, g))?;
                }
            }
            let (remainder, _) = self.reducer.reduce(None)?;
            if !is_zero(&remainder) {
                return Ok(Some((remainder, sugar)));
            }
        }
        Ok(None)
    }

    /// Whether the pair of `f` and a later `g` follows from their pairs with a member that came after both.
    fn is_chained(&self, f: usize, g: usize, lcm: &Lead) -> bool {
        let members = &self.reducer.members;
        self.reducer.actives().any(|(index, Member { lead, .. })| {
            index > g && lead.divides(lcm) && [f, g].iter().all(|&half| members[half].lead.lcm(lead) != *lcm)
        })
    }

    /// Adds a remainder to the basis. Over ZZ it then reduces the others' tails, which keeps coefficients small.
    pub(super) fn insert(&mut self, remainder: Vector, sugar: u64) -> Result<()> {
        let Some(new) = self.add_member(remainder, sugar)? else { return Ok(()) };
        if self.problem.rules.ground.is_field() {
            return Ok(());
        }
        let lead = self.reducer.members[new].lead.clone();
        let reducible =
            |member: &Member| member.vector[lead.position].terms().iter().any(|t| lead.monomial.divides(&t.0));
        let keeps_lead = |own: &Lead| {
            self.reducer.actives().all(|(_, Member { lead, .. })| {
                lead.position != own.position
                    || !lead.monomial.divides(&own.monomial)
                    || lead.coefficient >= own.coefficient
            })
        };
        let stale = self
            .reducer
            .actives()
            .filter(|&(index, member)| index != new && reducible(member) && keeps_lead(&member.lead));
        let stale: Vec<usize> = stale.map(|(index, _)| index).collect();
        stale.into_iter().try_for_each(|index| self.reducer.reduce_tail(index))
    }

    fn add_member(&mut self, f: Vector, sugar: u64) -> Result<Option<usize>> {
        let sugar = sugar.max(self.degree(&f));
        let Some(new) = self.reducer.push(f, sugar) else { return Ok(None) };
        self.update_pairs(new);
        let (rules, member) = (self.problem.rules, &self.reducer.members[new]);
        let (ground, f) = (&rules.ground, member.vector.clone());
        let modulus = Integer::from(ground.characteristic());
        if !ground.is_field() && !modulus.is_zero() {
            let annihilator = ground.integer(&modulus.div_exact(&member.lead.coefficient).big());
            self.queue_vector(f.iter().map(|entry| entry.scaled(ground, &annihilator)).collect(), sugar);
        }
        if self.problem.two_sided {
            let parameters = (0..ground.generators().len()).map(|index| Poly::constant(ground.generator(index)));
            for x in parameters.filter(|_| rules.is_twisted()).chain((0..rules.count()).map(Poly::variable)) {
                let product = f.iter().map(|entry| self.reducer.multiplier.mul(entry, &x)).collect::<Result<_>>()?;
                self.queue_vector(product, sugar + 1);
            }
        }
        Ok(Some(new))
    }

    fn update_pairs(&mut self, new: usize) {
        let members = &self.reducer.members;
        let lead = members[new].lead.clone();
        let partners = self
            .reducer
            .active
            .iter()
            .copied()
            .filter(|&old| old != new && members[old].lead.position == lead.position);
        let pairs: Vec<(usize, Lead)> = partners.map(|old| (old, members[old].lead.lcm(&lead))).collect();
        for (old, lcm) in &pairs {
            let members = &self.reducer.members;
            let sugar = |index: usize| members[index].sugar + lcm.monomial.over(&members[index].lead.monomial).degree();
            let (sugar, at) = (sugar(*old).max(sugar(new)), (lcm.position, &lcm.monomial));
            if lcm.coefficient != lead.coefficient && lcm.coefficient != members[*old].lead.coefficient {
                self.queue(sugar, at, Task::Gcd(*old, new));
            }
            if !pairs.iter().any(|(other, smaller)| smaller.divides(lcm) && (smaller != lcm || other > old)) {
                self.queue(sugar, at, Task::Pair(*old, new, lcm.clone()));
            }
        }
        self.reducer.active.retain(|&old| old == new || !lead.divides(&self.reducer.members[old].lead));
    }

    pub(super) fn into_reduced_basis(mut self) -> Result<Vec<Vector>> {
        let mut minimal = self.reducer.active.clone();
        minimal.sort_by_cached_key(|&index| {
            let lead = &self.reducer.members[index].lead;
            self.problem.order.key(lead.position, &lead.monomial)
        });
        let mut basis = Vec::new();
        for index in minimal {
            self.reducer.reduce_tail(index)?;
            basis.extend(self.reducer.normalised(&self.reducer.members[index].vector).map(|(f, _)| f));
        }
        Ok(basis)
    }
}

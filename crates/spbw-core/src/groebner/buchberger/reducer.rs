//! The polynomial reducer: a dense table of coefficients by monomial, with a heap of the monomials still to visit.
//!
//! Over a field it works without fractions, and scales the whole sum when a leading coefficient does not divide.
//! Over ZZ and ZZ/n it leaves each coefficient's remainder by the least leading coefficient that applies.

use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::Multiplier;
use crate::groebner::problem::Problem;
use crate::groebner::setting::largest_term;
use crate::ground::Integer;
use crate::{Ground, Monomial, Poly, Result, Scalar, Vector};

/// How many words of multiples are kept for reuse.
const MAX_KEPT_WORDS: u64 = 1 << 23;

/// A leading term up to units: its coefficient is 1 over a field, positive over ZZ, and a divisor of n over ZZ/n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Lead {
    pub(super) position: usize,
    pub(super) monomial: Monomial,
    pub(super) coefficient: Integer,
}

impl Lead {
    pub(super) fn divides(&self, other: &Self) -> bool {
        self.position == other.position
            && self.monomial.divides(&other.monomial)
            && other.coefficient.div_mod_floor(&self.coefficient).1.is_zero()
    }

    pub(super) fn lcm(&self, other: &Self) -> Self {
        let coefficient = &self.coefficient * &other.coefficient.div_exact(&self.coefficient.gcd(&other.coefficient));
        Self { position: self.position, monomial: self.monomial.lcm(&other.monomial), coefficient }
    }
}

pub(super) struct Member {
    pub(super) vector: Vector,
    pub(super) lead: Lead,
    pub(super) sugar: u64,
    words: u64,
}

/// A monomial times a member.
struct Multiple {
    /// The number of each monomial, with its coefficient. The leading term is first.
    terms: Vec<(usize, Scalar)>,
    /// The inverse of the unit by which the leading coefficient differs from that of the member's [`Lead`].
    unit_inverse: Scalar,
}

struct Slot {
    position: usize,
    monomial: Monomial,
    key: Rc<[i64]>,
    value: Scalar,
    queued: bool,
}

pub(super) struct Reducer<'a> {
    problem: Problem<'a>,
    ground: &'a Ground,
    pub(super) multiplier: Multiplier<'a>,
    pub(super) members: Vec<Member>,
    /// The members whose leading term is no multiple of a later member's.
    pub(super) active: Vec<usize>,
    numbers: FxHashMap<(usize, Monomial), usize>,
    slots: Vec<Slot>,
    heap: BinaryHeap<(Rc<[i64]>, usize)>,
    /// By member, and then by leading monomial.
    multiples: FxHashMap<usize, FxHashMap<Monomial, Rc<Multiple>>>,
    kept_words: u64,
}

impl<'a> Reducer<'a> {
    pub(super) fn new(problem: Problem<'a>) -> Self {
        let (ground, multiplier) = (&problem.rules.ground, Multiplier::new(problem.rules, problem.control));
        let (members, active, numbers, slots, heap, multiples) = Default::default();
        Self { problem, ground, multiplier, members, active, numbers, slots, heap, multiples, kept_words: 0 }
    }

    /// Makes a unit multiple of `f` a member, and gives its index, unless `f` is zero.
    pub(super) fn push(&mut self, f: Vector, sugar: u64) -> Option<usize> {
        self.members.push(self.member(&f, sugar)?);
        self.active.push(self.members.len() - 1);
        Some(self.members.len() - 1)
    }

    fn member(&self, f: &Vector, sugar: u64) -> Option<Member> {
        let (vector, lead) = self.normalised(f)?;
        let vector = if self.ground.is_field() { self.without_fractions(&vector).0 } else { vector };
        let words = vector.iter().map(Poly::words).sum();
        Some(Member { vector, lead, sugar, words })
    }

    /// The active members, with their indices.
    pub(super) fn actives(&self) -> impl Iterator<Item = (usize, &Member)> {
        self.active.iter().map(|&index| (index, &self.members[index]))
    }

    /// The unit multiple of `f` whose leading term is a [`Lead`].
    pub(super) fn normalised(&self, f: &Vector) -> Option<(Vector, Lead)> {
        let (position, monomial, c) = largest_term(self.problem.order, f)?;
        let (unit, coefficient) = normalising_unit(self.ground, c);
        Some((self.scaled(&unit, f), Lead { position, monomial: monomial.clone(), coefficient }))
    }

    fn scaled(&self, factor: &Scalar, f: &[Poly]) -> Vector {
        f.iter().map(|entry| if factor.is_one() { entry.clone() } else { entry.scaled(self.ground, factor) }).collect()
    }

    /// `f` times its common denominator, and that denominator.
    fn without_fractions(&self, f: &Vector) -> (Vector, Scalar) {
        let common = self.ground.common_denominator(f.iter().flat_map(Poly::terms).map(|term| &term.1));
        (self.scaled(&common, f), common)
    }

    fn number(&mut self, position: usize, monomial: Monomial) -> usize {
        *self.numbers.entry((position, monomial)).or_insert_with_key(|(_, monomial)| {
            let key = self.problem.order.key(position, monomial).into();
            self.slots.push(Slot { position, monomial: monomial.clone(), key, value: Scalar::ZERO, queued: false });
            self.slots.len() - 1
        })
    }

    /// The multiple of a member whose leading monomial is `target`.
    fn multiple(&mut self, member: usize, target: &Monomial) -> Result<Rc<Multiple>> {
        if let Some(multiple) = self.multiples.get(&member).and_then(|known| known.get(target)) {
            return Ok(Rc::clone(multiple));
        }
        if self.kept_words > MAX_KEPT_WORDS {
            self.multiples.clear();
            self.kept_words = 0;
        }
        let Lead { position: leading, monomial, coefficient } = self.members[member].lead.clone();
        let factor = target.over(&monomial);
        let mut terms = Vec::new();
        for position in 0..self.problem.rank {
            let entry = self.multiplier.monomial_times(&factor, &self.members[member].vector[position])?;
            self.kept_words += entry.words();
            for (monomial, c) in entry.into_terms() {
                let leads = position == leading && monomial == *target;
                terms.push((self.number(position, monomial), c));
                if leads {
                    let last = terms.len() - 1;
                    terms.swap(0, last);
                }
            }
        }
        let (unit_inverse, normal) = normalising_unit(self.ground, &terms[0].1);
        debug_assert_eq!(normal, coefficient);
        let multiple = Rc::new(Multiple { terms, unit_inverse });
        self.multiples.entry(member).or_default().insert(target.clone(), Rc::clone(&multiple));
        Ok(multiple)
    }

    fn add_terms(&mut self, factor: &Scalar, terms: &[(usize, Scalar)]) {
        for (number, c) in terms {
            let slot = &mut self.slots[*number];
            self.ground.add_product(&mut slot.value, factor, c);
            if !std::mem::replace(&mut slot.queued, true) {
                self.heap.push((Rc::clone(&slot.key), *number));
            }
        }
    }

    /// Adds `f` to the sum in hand, cleared of fractions, and gives the factor that took.
    pub(super) fn load(&mut self, f: &Vector) -> Scalar {
        let (f, common) = self.without_fractions(f);
        for (position, entry) in f.into_iter().enumerate() {
            for (monomial, c) in entry.into_terms() {
                let number = self.number(position, monomial);
                self.add_terms(&Scalar::ONE, &[(number, c)]);
            }
        }
        common
    }

    /// Loads `a*f + b*g` for the multiples of two members at the lcm of their leading monomials, normalised as their
    /// leads are, and then cleared of fractions. Gives the factor that took.
    pub(super) fn load_pair(&mut self, (a, f): (&Integer, usize), (b, g): (&Integer, usize)) -> Result<Scalar> {
        let target = self.members[f].lead.monomial.lcm(&self.members[g].lead.monomial);
        let (f, g) = (self.multiple(f, &target)?, self.multiple(g, &target)?);
        let ground = self.ground;
        let factor = |n: &Integer, multiple: &Multiple| ground.mul(&ground.integer(&n.big()), &multiple.unit_inverse);
        let (a, b) = (factor(a, &f), factor(b, &g));
        let common = ground.common_denominator([&a, &b]);
        self.add_terms(&ground.mul(&a, &common), &f.terms);
        self.add_terms(&ground.mul(&b, &common), &g.terms);
        Ok(common)
    }

    /// Loads a multiple of the S-polynomial of two members, and gives the factor.
    pub(super) fn load_s_polynomial(&mut self, f: usize, g: usize) -> Result<Scalar> {
        let (a, b) = (&self.members[f].lead.coefficient, &self.members[g].lead.coefficient);
        let common = a.gcd(b);
        self.load_pair((&b.div_exact(&common), f), (&-&a.div_exact(&common), g))
    }

    pub(super) fn s_polynomial(&mut self, f: usize, g: usize) -> Result<Vector> {
        let factor = self.load_s_polynomial(f, g)?;
        let terms = std::iter::from_fn(|| self.pop()).collect();
        Ok(self.scaled(&self.ground.inverse(&factor).unwrap_or_default(), &self.vector(terms)))
    }

    pub(super) fn normal_form(&mut self, f: &Vector) -> Result<Vector> {
        let loaded = self.load(f);
        let (remainder, factor) = self.reduce(None)?;
        Ok(self.scaled(&self.ground.inverse(&self.ground.mul(&loaded, &factor)).unwrap_or_default(), &remainder))
    }

    /// Takes the largest term of the sum in hand.
    fn pop(&mut self) -> Option<(usize, Scalar)> {
        let (_, number) = self.heap.pop()?;
        self.slots[number].queued = false;
        Some((number, std::mem::take(&mut self.slots[number].value)))
    }

    /// Reduces the sum in hand by every member but `except`. Gives the remainder of a unit multiple of it, and the unit.
    pub(super) fn reduce(&mut self, except: Option<usize>) -> Result<(Vector, Scalar)> {
        let ground = self.ground;
        let (mut remainder, mut scale) = (Vec::<(usize, Scalar)>::new(), Scalar::ONE);
        while let Some((number, c)) = self.pop() {
            self.problem.control.check()?;
            let Some(member) = self.divisor(number, &c, except) else {
                remainder.push((number, c));
                continue;
            };
            let multiple = self.multiple(member, &self.slots[number].monomial.clone())?;
            let mut quotient = c;
            if let Some(c) = quotient.as_integer().filter(|_| !ground.is_field()) {
                let (whole, rest) = c.div_mod_floor(&self.members[member].lead.coefficient);
                remainder.push((number, Scalar::from_integer(rest)));
                quotient = Scalar::from_integer(whole);
            }
            let (factor, denominator) = ground.split(&ground.mul(&quotient, &multiple.unit_inverse));
            if !denominator.is_one() {
                scale = ground.mul(&scale, &denominator);
                for (_, c) in &mut remainder {
                    *c = ground.mul(c, &denominator);
                }
                for (_, number) in &self.heap {
                    self.slots[*number].value = ground.mul(&self.slots[*number].value, &denominator);
                }
            }
            if !factor.is_zero() {
                self.add_terms(&ground.neg(&factor), &multiple.terms[1..]);
            }
        }
        Ok((self.vector(remainder), scale))
    }

    /// The member with the least leading coefficient, and then the fewest words, that can reduce a term.
    fn divisor(&self, number: usize, c: &Scalar, except: Option<usize>) -> Option<usize> {
        let Slot { position, monomial, .. } = &self.slots[number];
        if c.is_zero() {
            return None;
        }
        let fitting = self.actives().filter(|&(index, member)| {
            member.lead.position == *position && member.lead.monomial.divides(monomial) && except != Some(index)
        });
        fitting.min_by_key(|(_, member)| (&member.lead.coefficient, member.words)).map(|(index, _)| index)
    }

    fn vector(&self, terms: Vec<(usize, Scalar)>) -> Vector {
        let mut entries = vec![Vec::new(); self.problem.rank];
        for (number, c) in terms {
            entries[self.slots[number].position].push((self.slots[number].monomial.clone(), c));
        }
        entries.into_iter().map(Poly::from_distinct).collect()
    }

    /// Reduces the lower terms of a member by the other members, none of which may divide its leading term.
    pub(super) fn reduce_tail(&mut self, index: usize) -> Result<()> {
        self.load(&self.members[index].vector.clone());
        let (reduced, _) = self.reduce(Some(index))?;
        if reduced != self.members[index].vector
            && let Some(member) = self.member(&reduced, self.members[index].sugar)
        {
            self.members[index] = member;
            self.multiples.remove(&index);
        }
        Ok(())
    }
}

/// A unit `u` that makes `u*c` the coefficient of a [`Lead`], and that coefficient.
fn normalising_unit(ground: &Ground, c: &Scalar) -> (Scalar, Integer) {
    if let Some(inverse) = ground.inverse(c) {
        return (inverse, Integer::ONE);
    }
    let (c, modulus) = (c.as_integer().unwrap_or(Integer::ZERO), Integer::from(ground.characteristic()));
    if modulus.is_zero() {
        return (ground.small(if c.is_negative() { -1 } else { 1 }), c.abs());
    }
    // The cofactor is a unit modulo n/gcd, and some lift of it is a unit modulo n.
    let (gcd, mut unit, _) = c.extended_gcd(&modulus);
    let step = modulus.div_exact(&gcd);
    while !unit.gcd(&modulus).is_one() {
        unit = &unit + &step;
    }
    (ground.integer(&unit.big()), gcd)
}

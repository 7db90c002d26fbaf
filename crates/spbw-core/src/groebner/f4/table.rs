//! Interned monomials. Each has a number, so that everything known about it can sit in flat arrays.

use super::{Halt, Run};
use crate::Monomial;
use crate::groebner::parallel;
use crate::monomial::TermOrder;

/// The number of a monomial.
pub(super) type Id = u32;
/// The number of no monomial.
pub(super) const NONE: Id = Id::MAX;
/// The exponents of a monomial, followed by its position.
pub(super) type Exponents = smallvec::SmallVec<[u16; 24]>;

/// Rewriting recurses about once for each degree, so this also bounds the stack.
const MAX_DEGREE: u64 = 1000;

/// A monomial with one exponent raised or lowered by 1.
#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    id: Id,
    variable: u16,
    change: i16,
}

impl Neighbour {
    pub(super) fn above(id: Id, variable: usize) -> Self {
        Self { id, variable: variable as u16, change: 1 }
    }

    pub(super) fn below(id: Id, variable: usize) -> Self {
        Self { id, variable: variable as u16, change: -1 }
    }

    pub(super) fn original(self) -> Id {
        self.id
    }

    pub(super) fn variable(self) -> usize {
        self.variable.into()
    }
}

/// An open hash table. The hash is linear in the exponents, so a neighbour's takes one addition.
pub(super) struct Table {
    /// The number of variables.
    count: usize,
    /// What each exponent, and then the position, is multiplied by in the hash.
    factors: Vec<u32>,
    exponents: Vec<u16>,
    hashes: Vec<u32>,
    degrees: Vec<u16>,
    /// A hash and a number, or `NONE`. The length is a power of two, and at least half the slots are free.
    slots: Vec<(u32, Id)>,
    /// The largest degree so far.
    degree: u16,
}

impl Table {
    pub(super) fn new(count: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let factors = (0..=count).map(|_| rng.u32(..) | 1).collect();
        let (exponents, hashes, degrees) = Default::default();
        Self { count, factors, exponents, hashes, degrees, slots: vec![(0, NONE); 64], degree: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.hashes.len()
    }

    /// The exponents, followed by the position.
    #[inline]
    pub(super) fn get(&self, id: Id) -> &[u16] {
        &self.exponents[id as usize * (self.count + 1)..][..self.count + 1]
    }

    #[inline]
    pub(super) fn position(&self, id: Id) -> usize {
        self.get(id)[self.count].into()
    }

    #[inline]
    fn first_slot(&self, hash: u32) -> usize {
        ((hash ^ hash >> 15).wrapping_mul(0x9e37_79b1) >> (32 - self.slots.len().ilog2())) as usize
    }

    /// The monomial with this hash that passes the test, or else the free slot for it.
    #[inline]
    fn search(&self, hash: u32, is_wanted: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let mut slot = self.first_slot(hash);
        loop {
            match self.slots[slot] {
                (_, NONE) => return Err(slot),
                (other, id) if other == hash && is_wanted(id) => return Ok(id),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Enters the monomial whose exponents were just appended.
    #[inline]
    fn enter(&mut self, slot: usize, hash: u32, degree: u64) -> Run<Id> {
        let id = self.len() as Id;
        if degree > MAX_DEGREE || id >= 1 << 30 {
            return Err(Halt::TooHigh);
        }
        self.degree = self.degree.max(degree as u16);
        self.hashes.push(hash);
        self.degrees.push(degree as u16);
        self.slots[slot] = (hash, id);
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    /// Slots follow the leading bits of a hash, so they are copied in order.
    #[cold]
    fn grow(&mut self) {
        let larger = vec![(0, NONE); 2 * self.slots.len()];
        for (hash, id) in std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.1 != NONE) {
            if let Err(slot) = self.search(hash, |_| false) {
                self.slots[slot] = (hash, id);
            }
        }
    }

    pub(super) fn intern(&mut self, exponents: &[u16]) -> Run<Id> {
        let terms = exponents.iter().zip(&self.factors).map(|(&e, factor)| factor.wrapping_mul(e.into()));
        let hash = terms.fold(0, u32::wrapping_add);
        self.search(hash, |id| self.get(id) == exponents).or_else(|slot| {
            self.exponents.extend_from_slice(exponents);
            self.enter(slot, hash, exponents[..self.count].iter().map(|&e| u64::from(e)).sum())
        })
    }

    #[inline]
    fn hash_of(&self, Neighbour { id, variable, change }: Neighbour) -> u32 {
        self.hashes[id as usize].wrapping_add(self.factors[usize::from(variable)].wrapping_mul(change as u32))
    }

    /// Whether a monomial that has a neighbour's hash is that neighbour. The factors are odd, so it is when it agrees
    /// with the original in all the other exponents.
    #[inline]
    fn is(&self, id: Id, neighbour: Neighbour) -> bool {
        let (own, original, variable) = (self.get(id), self.get(neighbour.id), neighbour.variable());
        let differences: u32 = own.iter().zip(original).map(|(a, b)| u32::from(a != b)).sum();
        differences == 1 && own[variable] != original[variable]
    }

    #[inline]
    pub(super) fn neighbour(&mut self, neighbour: Neighbour) -> Run<Id> {
        let hash = self.hash_of(neighbour);
        self.search(hash, |id| self.is(id, neighbour)).or_else(|slot| {
            let (start, end) = (neighbour.id as usize * (self.count + 1), self.exponents.len());
            self.exponents.extend_from_within(start..=start + self.count);
            let exponent = &mut self.exponents[end + neighbour.variable()];
            *exponent = exponent.wrapping_add_signed(neighbour.change);
            self.enter(slot, hash, self.degrees[neighbour.id as usize].wrapping_add_signed(neighbour.change).into())
        })
    }

    /// Many neighbours. Short passes over them let the memory accesses overlap, and threads share the search.
    pub(super) fn neighbours(&mut self, wanted: &[Neighbour]) -> Run<Vec<Id>> {
        let mut ids = Vec::with_capacity(wanted.len());
        for wanted in wanted.chunks(1 << 13) {
            let known = parallel::chunks(wanted, 30 * wanted.len(), |wanted| {
                let hashes: Vec<u32> = wanted.iter().map(|&neighbour| self.hash_of(neighbour)).collect();
                let mut ids: Vec<Id> = hashes.iter().map(|&hash| self.slots[self.first_slot(hash)].1).collect();
                for ((id, &hash), &neighbour) in
                    ids.iter_mut().zip(&hashes).zip(wanted).filter(|entry| *entry.0.0 != NONE)
                {
                    *id = self.search(hash, |id| self.is(id, neighbour)).unwrap_or(NONE);
                }
                ids
            });
            for (id, &neighbour) in known.into_iter().flatten().zip(wanted) {
                ids.push(if id == NONE { self.neighbour(neighbour)? } else { id });
            }
        }
        Ok(ids)
    }

    pub(super) fn import(&mut self, position: usize, monomial: &Monomial) -> Run<Id> {
        let wide = (0..self.count).map(|variable| monomial.exponent(variable) as usize).chain([position]);
        let exponents: Result<Exponents, _> = wide.map(u16::try_from).collect();
        self.intern(&exponents.map_err(|_| Halt::TooHigh)?)
    }

    pub(super) fn export(&self, id: Id) -> (usize, Monomial) {
        (self.position(id), Monomial::from_exponents(self.get(id)[..self.count].iter().map(|&e| e.into())))
    }

    /// A way to sort the monomials so far.
    pub(super) fn sorter<'a>(&'a self, order: &'a TermOrder, rank: usize) -> Sorter<'a> {
        Sorter { table: self, order, packed: self.packed(order, rank) }
    }

    pub(super) fn compare(&self, order: &TermOrder, a: Id, b: Id) -> std::cmp::Ordering {
        let (a, b) = (self.get(a), self.get(b));
        let mut differences = order.rows().iter().map(|row| {
            let form: i64 = row.weights.iter().map(|&(v, weight)| weight * (i64::from(a[v]) - i64::from(b[v]))).sum();
            form + row.offset(a[self.count].into()) - row.offset(b[self.count].into())
        });
        differences.find(|&difference| difference != 0).unwrap_or(0).cmp(&0)
    }

    /// The whole order as one linear form in 128 bits, if it fits: a weight for each variable, and a value for each position.
    fn packed(&self, order: &TermOrder, rank: usize) -> Option<(Vec<u128>, Vec<u128>)> {
        let (mut weights, mut offsets, mut unit) = (vec![0u128; self.count], vec![0u128; rank], 1u128);
        for row in order.rows().iter().rev() {
            let reach = |pick: fn(i64, i64) -> i64| {
                let offset = (0..rank).map(|position| row.offset(position)).reduce(pick).unwrap_or(0);
                offset + row.weights.iter().map(|weight| weight.1).fold(0, pick) * i64::from(self.degree)
            };
            let (low, high) = (reach(i64::min), reach(i64::max));
            for &(variable, weight) in &row.weights {
                weights[variable] = weights[variable].wrapping_add(unit.wrapping_mul(weight as u128));
            }
            for (position, offset) in offsets.iter_mut().enumerate() {
                *offset = offset.wrapping_add(unit.wrapping_mul((row.offset(position) - low) as u128));
            }
            unit = unit.checked_mul((high - low + 1) as u128)?;
        }
        Some((weights, offsets))
    }
}

pub(super) struct Sorter<'a> {
    table: &'a Table,
    order: &'a TermOrder,
    packed: Option<(Vec<u128>, Vec<u128>)>,
}

impl Sorter<'_> {
    /// The monomials, the largest first.
    pub(super) fn sorted(&self, ids: &[Id]) -> Vec<Id> {
        let Some((weights, offsets)) = &self.packed else {
            let mut sorted = ids.to_vec();
            sorted.sort_unstable_by(|&a, &b| self.table.compare(self.order, b, a));
            return sorted;
        };
        let key = |id: Id| {
            let terms = self.table.get(id).iter().zip(weights).map(|(&e, weight)| weight.wrapping_mul(e.into()));
            !terms.fold(offsets[self.table.position(id)], u128::wrapping_add)
        };
        let mut keyed: Vec<(u128, Id)> = ids.iter().map(|&id| (key(id), id)).collect();
        keyed.sort_unstable_by_key(|entry| entry.0);
        keyed.into_iter().map(|entry| entry.1).collect()
    }
}

/// Whether one monomial divides another in the same position.
#[inline]
pub(super) fn divides(a: &[u16], b: &[u16]) -> bool {
    a.last() == b.last() && a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b))
}

/// Bits that a monomial shares with all its multiples: for each variable, its exponent in unary.
#[inline]
pub(super) fn divisor_mask(exponents: &[u16]) -> u64 {
    let variables = &exponents[..exponents.len() - 1];
    let width = (64 / variables.len().max(1)).clamp(1, 32) as u32;
    variables.iter().fold(0, |mask: u64, &e| mask.rotate_left(width) | ((1 << u32::from(e).min(width)) - 1))
}

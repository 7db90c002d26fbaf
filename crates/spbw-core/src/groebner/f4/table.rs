//! Interned monomials. Each has a number, so that everything known about it can sit in flat arrays.

use hashbrown::HashTable;

use super::{Halt, Run};
use crate::Monomial;
use crate::monomial::TermOrder;

/// The number of a monomial.
pub(super) type Id = u32;
/// The number of no monomial.
pub(super) const NONE: Id = Id::MAX;
/// The exponents of a monomial, followed by its position.
pub(super) type Exponents = smallvec::SmallVec<[u16; 24]>;

/// Rewriting recurses about once for each degree, so this also bounds the stack.
const MAX_DEGREE: u64 = 1000;

pub(super) struct Table {
    /// The number of variables.
    count: usize,
    exponents: Vec<u16>,
    index: HashTable<Id>,
    /// The largest degree so far.
    degree: u64,
}

impl Table {
    pub(super) fn new(count: usize) -> Self {
        Self { count, exponents: Vec::new(), index: HashTable::new(), degree: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    /// The exponents, followed by the position.
    #[inline]
    pub(super) fn get(&self, id: Id) -> &[u16] {
        entry(&self.exponents, self.count, id)
    }

    #[inline]
    pub(super) fn position(&self, id: Id) -> usize {
        self.get(id)[self.count].into()
    }

    #[inline]
    pub(super) fn intern(&mut self, exponents: &[u16]) -> Run<Id> {
        let (hashed, count) = (hash(exponents), self.count);
        if let Some(&id) = self.index.find(hashed, |&id| self.get(id) == exponents) {
            return Ok(id);
        }
        self.degree = self.degree.max(exponents[..count].iter().map(|&e| u64::from(e)).sum());
        if self.degree > MAX_DEGREE {
            return Err(Halt::TooHigh);
        }
        let id = self.len() as Id;
        self.exponents.extend_from_slice(exponents);
        self.index.insert_unique(hashed, id, |&id| hash(entry(&self.exponents, count, id)));
        Ok(id)
    }

    /// The monomial with `change` added to one exponent.
    #[inline]
    pub(super) fn neighbour(&mut self, id: Id, variable: usize, change: i16) -> Run<Id> {
        let mut exponents = Exponents::from_slice(self.get(id));
        exponents[variable] = exponents[variable].wrapping_add_signed(change);
        self.intern(&exponents)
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
                offset + row.weights.iter().map(|weight| weight.1).fold(0, pick) * self.degree as i64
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
    /// Puts the largest monomial first.
    pub(super) fn sort(&self, ids: &mut [Id]) {
        let Some((weights, offsets)) = &self.packed else {
            return ids.sort_unstable_by(|&a, &b| self.table.compare(self.order, b, a));
        };
        let key = |id: Id| {
            let terms = self.table.get(id).iter().zip(weights).map(|(&e, weight)| weight.wrapping_mul(e.into()));
            !terms.fold(offsets[self.table.position(id)], u128::wrapping_add)
        };
        let mut keyed: Vec<(u128, Id)> = ids.iter().map(|&id| (key(id), id)).collect();
        keyed.sort_unstable_by_key(|entry| entry.0);
        ids.iter_mut().zip(keyed).for_each(|(id, entry)| *id = entry.1);
    }
}

#[inline]
fn entry(exponents: &[u16], count: usize, id: Id) -> &[u16] {
    &exponents[id as usize * (count + 1)..][..count + 1]
}

#[inline]
fn hash(exponents: &[u16]) -> u64 {
    let mix = |hash: u64, word: u64| (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    let word = |chunk: &[u16]| chunk.iter().fold(0, |word, &e| word << 16 | u64::from(e));
    let (chunks, rest) = exponents.as_chunks::<4>();
    mix(chunks.iter().fold(mix(0, word(rest)), |hash, chunk| mix(hash, word(chunk))), 0)
}

/// Whether one monomial divides another in the same position.
#[inline]
pub(super) fn divides(a: &[u16], b: &[u16]) -> bool {
    a.last() == b.last() && a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Bits that a monomial shares with all its multiples: for each variable, its exponent in unary.
#[inline]
pub(super) fn divisor_mask(exponents: &[u16]) -> u64 {
    let variables = &exponents[..exponents.len() - 1];
    let width = (64 / variables.len().max(1)).clamp(1, 32) as u32;
    variables.iter().fold(0, |mask: u64, &e| mask.rotate_left(width) | ((1 << u32::from(e).min(width)) - 1))
}

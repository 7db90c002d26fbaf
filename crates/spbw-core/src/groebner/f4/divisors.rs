//! The leading monomials of the members that can serve as reducers, and the choice among them.
//!
//! The shortest member that fits is taken. A word of bits rules out most of the others: each bit says
//! that one exponent reaches a threshold, so a monomial has all the bits of its divisors.

use super::fields::{each, vectorised};
use super::plan::Stage;
use super::table::{Id, Table, divides};

/// What decides the use of a member. It is recorded in a trace, so that every replay decides alike.
#[derive(Clone, Copy, Debug)]
pub(super) struct Profile {
    pub(super) lead: Id,
    pub(super) length: usize,
    /// By how much the member's degree exceeds its leading monomial's, in a homogeneous stage. Otherwise zero.
    pub(super) excess: u64,
}

/// The members whose leading monomials lie in one position, the shortest first.
#[derive(Default)]
struct Position {
    members: Vec<(u32, Profile)>,
    masks: Vec<u64>,
}

#[derive(Default)]
pub(super) struct Divisors {
    positions: Vec<Position>,
    thresholds: Thresholds,
    count: usize,
}

/// For each variable, the bits of each exponent. Larger exponents have the bits of the last.
#[derive(Default)]
struct Thresholds(Vec<Vec<u64>>);

impl Thresholds {
    /// Thresholds that cut the exponents of these monomials into parts of about one size.
    fn fitting(monomials: &[&[u16]]) -> Self {
        let count = monomials[0].len() - 1;
        let width = (64 / count.max(1)).max(1);
        let bits = |variable: usize| {
            let mut values: Vec<u16> = monomials.iter().map(|monomial| monomial[variable]).filter(|&e| e > 0).collect();
            values.sort_unstable();
            let mut cuts: Vec<u16> = values.clone();
            cuts.dedup();
            if cuts.len() > width {
                cuts = (0..width).map(|part| values[part * values.len() / width]).collect();
            }
            let reached = |e: u16| (1u128 << cuts.partition_point(|&cut| cut <= e)) - 1;
            (0..=cuts.last().copied().unwrap_or(0))
                .map(|e| (reached(e) as u64).rotate_left((variable * width) as u32))
                .collect()
        };
        Self((0..count).map(bits).collect())
    }

    #[inline]
    fn mask(&self, exponents: &[u16]) -> u64 {
        self.0.iter().zip(exponents).fold(0, |mask, (bits, &e)| mask | bits[usize::from(e).min(bits.len() - 1)])
    }
}

impl Divisors {
    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// Adds a member, and drops those that it can always stand in for.
    pub(super) fn insert(&mut self, table: &Table, member: u32, profile: Profile) {
        let (lead, position) = (table.get(profile.lead), table.position(profile.lead));
        self.positions.resize_with(self.positions.len().max(position + 1), Position::default);
        let (mask, Position { members, masks }) = (self.thresholds.mask(lead), &mut self.positions[position]);
        for index in (0..members.len()).rev() {
            let old = members[index].1;
            if mask & !masks[index] == 0 && old.excess >= profile.excess && divides(lead, table.get(old.lead)) {
                members.remove(index);
                masks.remove(index);
                self.count -= 1;
            }
        }
        let index = members.partition_point(|old| old.1.length <= profile.length);
        members.insert(index, (member, profile));
        masks.insert(index, mask);
        self.count += 1;
        // The thresholds are fitted again about four times for each doubling of the number of members.
        if member >= 4 && member.trailing_zeros() + 2 >= member.ilog2() {
            self.refit(table);
        }
    }

    fn refit(&mut self, table: &Table) {
        let lead = |member: &(u32, Profile)| table.get(member.1.lead);
        self.thresholds =
            Thresholds::fitting(&self.positions.iter().flat_map(|at| &at.members).map(lead).collect::<Vec<_>>());
        for Position { members, masks } in &mut self.positions {
            *masks = members.iter().map(|member| self.thresholds.mask(lead(member))).collect();
        }
    }

    /// The shortest member with a multiple that has this leading monomial and stays within the degree `ceiling`.
    /// Without a ceiling, the members that raise the degree least come first.
    pub(super) fn choose(&self, table: &Table, stage: &Stage, monomial: Id, ceiling: Option<u64>) -> Option<u32> {
        let (Position { members, masks }, exponents) =
            (self.positions.get(table.position(monomial))?, table.get(monomial));
        let absent = !self.thresholds.mask(exponents);
        let enough = ceiling.map_or(0, |top| top.saturating_sub(stage.degree(exponents)));
        let (mut best, mut room) = (None, if ceiling.is_some() { enough } else { u64::MAX });
        let mut next = 0;
        while let Some(skipped) = first_within(&masks[next..], absent) {
            let (member, profile) = &members[next + skipped];
            next += skipped + 1;
            if profile.excess <= room && divides(table.get(profile.lead), exponents) {
                if profile.excess <= enough {
                    return Some(*member);
                }
                (best, room) = (Some(*member), profile.excess - 1);
            }
        }
        best
    }

    /// The members whose leading monomial is no multiple of another's, the smallest first.
    pub(super) fn minimal(&self, table: &Table, stage: &Stage) -> Vec<u32> {
        let mut minimal = Vec::new();
        for Position { members, masks } in &self.positions {
            let is_multiple = |(index, profile): (usize, &Profile)| {
                let covers = |other: usize| {
                    other != index && masks[other] & !masks[index] == 0 && {
                        let other = members[other].1;
                        divides(table.get(other.lead), table.get(profile.lead))
                            && (other.lead != profile.lead || other.excess < profile.excess)
                    }
                };
                (0..members.len()).any(covers)
            };
            minimal.extend(
                members
                    .iter()
                    .enumerate()
                    .filter(|(index, member)| !is_multiple((*index, &member.1)))
                    .map(|entry| *entry.1),
            );
        }
        minimal.sort_by(|a, b| table.compare(&stage.order, a.1.lead, b.1.lead));
        minimal.into_iter().map(|member| member.0).collect()
    }
}

/// The index of the first mask that has none of the `absent` bits.
#[inline]
fn first_within(masks: &[u64], absent: u64) -> Option<usize> {
    const GROUP: usize = 16;
    let mut start = 0;
    vectorised(
        #[inline(always)]
        || {
            for group in masks.as_chunks::<GROUP>().0 {
                if each::<bool, GROUP>(|index| group[index] & absent == 0) != [false; GROUP] {
                    break;
                }
                start += GROUP;
            }
        },
    );
    masks[start..].iter().position(|mask| mask & absent == 0).map(|index| start + index)
}

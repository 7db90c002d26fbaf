//! The leading monomials of the members that can serve as reducers, and the choice among them.
//!
//! The shortest member that fits is taken. A word of bits rules out most of the others: bit `k` of a variable's
//! field is set when its exponent passes `k` steps, and a monomial has all the bits of its divisors.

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
    /// For each variable, the logarithm of the step between its bits.
    steps: Vec<u32>,
    /// The bits for each variable.
    width: u32,
    count: usize,
}

impl Divisors {
    pub(super) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    fn mask(steps: &[u32], width: u32, exponents: &[u16]) -> u64 {
        let bits = |(step, &e): (&u32, &u16)| (1 << ((u32::from(e) + (1 << step) - 1) >> step).min(width)) - 1;
        steps.iter().zip(exponents).map(bits).fold(0, |mask: u64, bits: u64| mask.rotate_left(width) | bits)
    }

    /// Adds a member, and drops those that it can always stand in for.
    pub(super) fn insert(&mut self, table: &Table, member: u32, profile: Profile) {
        let (lead, position) = (table.get(profile.lead), table.position(profile.lead));
        self.make_room(table, lead);
        self.positions.resize_with(self.positions.len().max(position + 1), Position::default);
        let (mask, Position { members, masks }) =
            (Self::mask(&self.steps, self.width, lead), &mut self.positions[position]);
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
    }

    /// Lengthens the steps until the bits reach this leading monomial.
    fn make_room(&mut self, table: &Table, lead: &[u16]) {
        self.steps.resize(lead.len() - 1, 0);
        self.width = (64 / self.steps.len().max(1)).clamp(1, 32) as u32;
        let before = self.steps.clone();
        for (step, &e) in self.steps.iter_mut().zip(lead) {
            while u32::from(e) > (2 * self.width) << *step {
                *step += 1;
            }
        }
        for Position { members, masks } in self.positions.iter_mut().filter(|_| self.steps != before) {
            *masks =
                members.iter().map(|member| Self::mask(&self.steps, self.width, table.get(member.1.lead))).collect();
        }
    }

    /// The shortest member with a multiple that has this leading monomial and stays within the degree `ceiling`.
    /// Without a ceiling, the members that raise the degree least come first.
    pub(super) fn choose(&self, table: &Table, stage: &Stage, monomial: Id, ceiling: Option<u64>) -> Option<u32> {
        const GROUP: usize = 16;
        let (Position { members, masks }, exponents) =
            (self.positions.get(table.position(monomial))?, table.get(monomial));
        let absent = !Self::mask(&self.steps, self.width, exponents);
        let enough = ceiling.map_or(0, |top| top.saturating_sub(stage.degree(exponents)));
        let (mut best, mut room) = (None, if ceiling.is_some() { enough } else { u64::MAX });
        for (group, masks) in masks.chunks(GROUP).enumerate() {
            let mut candidates = masks.iter().rev().fold(0u32, |bits, mask| bits << 1 | u32::from(mask & absent == 0));
            while candidates != 0 {
                let (member, profile) = &members[group * GROUP + candidates.trailing_zeros() as usize];
                candidates &= candidates - 1;
                if profile.excess <= room && divides(table.get(profile.lead), exponents) {
                    if profile.excess <= enough {
                        return Some(*member);
                    }
                    (best, room) = (Some(*member), profile.excess - 1);
                }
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

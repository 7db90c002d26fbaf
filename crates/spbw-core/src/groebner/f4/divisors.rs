//! The leading monomials of the members that can serve as reducers, and the choice among them.

use super::plan::Stage;
use super::table::{Id, Table, divides, divisor_mask};

/// What decides the use of a member. It is recorded in a trace, so that every replay decides alike.
#[derive(Clone, Copy, Debug)]
pub(super) struct Profile {
    pub(super) lead: Id,
    pub(super) length: usize,
    /// By how much the member's degree exceeds its leading monomial's, in a homogeneous stage. Otherwise zero.
    pub(super) excess: u64,
}

struct Divisor {
    mask: u64,
    member: u32,
    profile: Profile,
}

#[derive(Default)]
pub(super) struct Divisors(Vec<Divisor>);

impl Divisors {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds a member, and drops those that it can always stand in for.
    pub(super) fn insert(&mut self, table: &Table, member: u32, profile: Profile) {
        let (lead, mask) = (table.get(profile.lead), divisor_mask(table.get(profile.lead)));
        self.0.retain(|old| {
            mask & !old.mask != 0 || old.profile.excess < profile.excess || !divides(lead, table.get(old.profile.lead))
        });
        self.0.push(Divisor { mask, member, profile });
    }

    /// The member whose multiple with this leading monomial is likely to be the cheapest reducer, among those that
    /// stay within the degree `ceiling`. `is_free` tells the variables by which multiplying adds no terms.
    pub(super) fn choose(
        &self,
        table: &Table,
        stage: &Stage,
        monomial: Id,
        ceiling: Option<u64>,
        is_free: &[bool],
    ) -> Option<u32> {
        let exponents = table.get(monomial);
        let (mask, room) =
            (divisor_mask(exponents), ceiling.map_or(u64::MAX, |top| top.saturating_sub(stage.degree(exponents))));
        let fitting = self.0.iter().filter(|divisor| {
            divisor.mask & !mask == 0
                && divisor.profile.excess <= room
                && divides(table.get(divisor.profile.lead), exponents)
        });
        let policy = crate::groebner::knob("POLICY", 0);
        let cost = |divisor: &&Divisor| {
            let length = divisor.profile.length;
            let raised = exponents.iter().zip(table.get(divisor.profile.lead)).map(|(a, b)| usize::from(a - b));
            let bound = || is_free.iter().zip(raised.clone()).filter(|(free, _)| !**free).map(|x| x.1);
            (
                if ceiling.is_none() { divisor.profile.excess } else { 0 },
                match policy {
                    0 => length,
                    1 => usize::MAX - divisor.member as usize,
                    2 => divisor.member as usize,
                    3 => bound().fold(length, |cost, e| cost.saturating_mul(1 + e)),
                    4 => length * (1 + bound().sum::<usize>()),
                    5 => (raised.clone().sum::<usize>() << 32) + length,
                    _ => (bound().sum::<usize>() << 32) + length,
                },
            )
        };
        fitting.min_by_key(cost).map(|divisor| divisor.member)
    }

    /// The members whose leading monomial is no multiple of another's, the smallest first.
    pub(super) fn minimal(&self, table: &Table, stage: &Stage) -> Vec<u32> {
        let mut sorted: Vec<&Divisor> = self.0.iter().collect();
        sorted.sort_by(|a, b| {
            table.compare(&stage.order, a.profile.lead, b.profile.lead).then(a.profile.excess.cmp(&b.profile.excess))
        });
        let mut minimal: Vec<&Divisor> = Vec::new();
        for new in sorted {
            let covers = |old: &&Divisor| {
                old.mask & !new.mask == 0 && divides(table.get(old.profile.lead), table.get(new.profile.lead))
            };
            if !minimal.iter().any(covers) {
                minimal.push(new);
            }
        }
        minimal.iter().map(|divisor| divisor.member).collect()
    }
}

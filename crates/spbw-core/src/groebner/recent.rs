//! The last few bases found in an algebra, so that many questions about one module cost one basis.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use super::problem::Positions;
use crate::monomial::TermOrder;
use crate::{Certainty, Control, Result, Setting, Side, Vector};

const KEPT: usize = 4;

#[derive(Debug)]
struct Entry {
    order: TermOrder,
    side: Side,
    wanted: Positions,
    generators: Vec<Vector>,
    basis: Arc<[Vector]>,
}

/// The newest entry is first.
#[derive(Debug, Default)]
pub(crate) struct RecentBases(Mutex<VecDeque<Entry>>);

impl Setting {
    /// The wanted members of the basis of `generators`, computed unless they are among the recent ones.
    pub(super) fn remembered_basis(
        &self,
        generators: &[Vector],
        wanted: Positions,
        control: &Control,
    ) -> Result<Arc<[Vector]>> {
        let entries = || self.algebra().recent_bases().0.lock().unwrap_or_else(PoisonError::into_inner);
        let fits = |e: &&Entry| {
            e.side == self.side() && e.wanted == wanted && e.order == *self.order() && e.generators == generators
        };
        if let Some(entry) = entries().iter().find(fits) {
            return Ok(Arc::clone(&entry.basis));
        }
        let basis: Arc<[Vector]> = self.partial_basis(generators, wanted, Certainty::Probable, control)?.into();
        let (order, side, generators) = (self.order().clone(), self.side(), generators.to_vec());
        let mut entries = entries();
        entries.truncate(KEPT - 1);
        entries.push_front(Entry { order, side, wanted, generators, basis: Arc::clone(&basis) });
        Ok(basis)
    }
}

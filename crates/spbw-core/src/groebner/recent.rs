//! The last few bases found in an algebra, so that many questions about one module cost one basis.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use crate::monomial::TermOrder;
use crate::{Certainty, Control, Result, Setting, Side, Vector};

const KEPT: usize = 4;

#[derive(Debug)]
struct Entry {
    order: TermOrder,
    side: Side,
    generators: Vec<Vector>,
    basis: Arc<[Vector]>,
}

/// The newest entry is first.
#[derive(Debug, Default)]
pub(crate) struct RecentBases(Mutex<VecDeque<Entry>>);

impl Setting {
    /// The basis of `generators`, computed unless it is among the recent ones.
    pub(crate) fn remembered_basis(&self, generators: &[Vector], control: &Control) -> Result<Arc<[Vector]>> {
        let entries = || self.algebra().recent_bases().0.lock().unwrap_or_else(PoisonError::into_inner);
        let fits = |e: &&Entry| e.side == self.side() && e.order == *self.order() && e.generators == generators;
        if let Some(entry) = entries().iter().find(fits) {
            return Ok(Arc::clone(&entry.basis));
        }
        let basis: Arc<[Vector]> = self.groebner_basis(generators, Certainty::Probable, control)?.into();
        let (order, side, generators) = (self.order().clone(), self.side(), generators.to_vec());
        let mut entries = entries();
        entries.truncate(KEPT - 1);
        entries.push_front(Entry { order, side, generators, basis: Arc::clone(&basis) });
        Ok(basis)
    }
}

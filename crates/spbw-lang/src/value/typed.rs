//! Expressions as they were typed.
//!
//! They form a shared graph: `p := p*(x + 1) - p*x` adds a few nodes, whatever the size of `p`. A node can keep the
//! element that it was last read as. The graph can be as deep as a loop is long, so nothing here recurses.

use std::cell::RefCell;
use std::fmt;
use std::rc::{Rc, Weak};

use rustc_hash::FxHashSet;
use spbw_core::Algebra;

use super::{Element, Name, Value};
use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Name(Name),
    Sum,
    Product,
    Negation,
    /// A divisor is a factor to the power -1.
    Power(i64),
}

#[derive(Clone)]
pub(crate) struct Typed(Rc<Node>);

/// A handle that does not count as a holder.
pub(crate) struct WeakTyped(Weak<Node>);

struct Node {
    operation: Operation,
    /// Numbers, typed expressions and computed elements.
    operands: Box<[Value]>,
    /// The largest algebra of the computed elements below. A node that has one also has a name from outside it,
    /// or it would have been computed.
    home: Option<Algebra>,
    /// How many nodes the expression has when written out, up to `usize::MAX`.
    size: usize,
    /// Where it was typed, for the nodes that can fail to be read.
    origin: Option<Span>,
    reading: RefCell<Option<Element>>,
}

impl Typed {
    pub(crate) fn name(name: Name, origin: Option<Span>) -> Self {
        Self::new(Operation::Name(name), Vec::new(), None, origin)
    }

    pub(crate) fn new(operation: Operation, operands: Vec<Value>, home: Option<Algebra>, origin: Option<Span>) -> Self {
        let size_of = |operand: &Value| if let Value::Typed(typed) = operand { typed.size() } else { 1 };
        let size = operands.iter().map(size_of).fold(1, usize::saturating_add);
        Self(Rc::new(Node { operation, operands: operands.into(), home, size, origin, reading: RefCell::new(None) }))
    }

    pub(crate) fn operation(&self) -> &Operation {
        &self.0.operation
    }

    pub(crate) fn operands(&self) -> &[Value] {
        &self.0.operands
    }

    /// The operands that are typed expressions themselves.
    pub(crate) fn children(&self) -> impl DoubleEndedIterator<Item = &Self> {
        self.operands().iter().filter_map(|operand| if let Value::Typed(child) = operand { Some(child) } else { None })
    }

    pub(crate) fn as_name(&self) -> Option<&Name> {
        if let Operation::Name(name) = self.operation() { Some(name) } else { None }
    }

    pub(crate) fn home(&self) -> Option<&Algebra> {
        self.0.home.as_ref()
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    pub(crate) fn origin(&self) -> Option<&Span> {
        self.0.origin.as_ref()
    }

    /// Tells this node from every other that is alive.
    pub(crate) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// How many values and nodes hold this one.
    pub(crate) fn holders(&self) -> usize {
        Rc::strong_count(&self.0)
    }

    pub(crate) fn downgrade(&self) -> WeakTyped {
        WeakTyped(Rc::downgrade(&self.0))
    }

    /// What the node was last read as, if that holds in `algebra` too.
    pub(crate) fn reading_in(&self, algebra: &Algebra) -> Option<Element> {
        self.0.reading.borrow().clone().filter(|element| algebra.extends(element.algebra()))
    }

    pub(crate) fn keep_reading(&self, element: Option<Element>) {
        self.0.reading.replace(element);
    }

    /// Each distinct node after its operands, leaving out those that `enter` refuses and whatever only they hold.
    pub(crate) fn nodes(&self, mut enter: impl FnMut(&Self) -> bool) -> impl Iterator<Item = &Self> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![(self, false)];
        std::iter::from_fn(move || {
            loop {
                let (node, entered) = pending.pop()?;
                if entered {
                    return Some(node);
                }
                if (node.holders() == 1 || seen.insert(node.identity())) && enter(node) {
                    pending.push((node, true));
                    pending.extend(node.children().rev().map(|child| (child, false)));
                }
            }
        })
    }

    /// The operands, where a sum that starts with a sum, or a product with a product, counts as one long one.
    pub(crate) fn chained_operands(&self) -> Vec<&Value> {
        let (mut node, mut reversed) = (self, Vec::new());
        while let [Value::Typed(first), rest @ ..] = node.operands()
            && first.operation() == self.operation()
            && matches!(self.operation(), Operation::Sum | Operation::Product)
        {
            reversed.extend(rest.iter().rev());
            node = first;
        }
        node.operands().iter().chain(reversed.into_iter().rev()).collect()
    }
}

impl WeakTyped {
    /// Frees the node's reading, if no more than `holders` hold the node.
    pub(crate) fn forget_reading_within(&self, holders: usize) {
        if self.0.strong_count() <= holders
            && let Some(node) = self.0.upgrade()
        {
            node.reading.take();
        }
    }
}

impl fmt::Debug for Typed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?} of size {}", self.operation(), self.size())
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.operands).into_vec();
        while let Some(operand) = pending.pop() {
            if let Value::Typed(Typed(shared)) = operand
                && let Some(mut node) = Rc::into_inner(shared)
            {
                pending.extend(std::mem::take(&mut node.operands));
            }
        }
    }
}

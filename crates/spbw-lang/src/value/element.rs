//! Computed elements of an algebra.
//!
//! Adding a few terms to a long element is put off: the sum is kept as the long one and the addend. Such sums chain,
//! and a chain is added up when its value is needed or its addends have half as many terms as its start. So `n`
//! additions of one term cost `n log n` and not `n²`.

use std::cell::{OnceCell, RefCell};
use std::fmt;
use std::rc::Rc;

use spbw_core::{Algebra, Control, Poly};

use crate::diagnostic::Outcome;
use crate::limits::check_bits;

/// Elements with fewer terms are added at once.
const SHORT: usize = 16;

#[derive(Clone)]
pub(crate) struct Element(Rc<Shared>);

struct Shared {
    algebra: Algebra,
    value: OnceCell<Poly>,
    /// Present exactly while `value` is not.
    sum: RefCell<Option<Box<DeferredSum>>>,
}

struct DeferredSum {
    long: Element,
    addend: Poly,
    length: Length,
}

/// A number of terms that is known to within `slack`.
#[derive(Clone, Copy)]
struct Length {
    terms: usize,
    slack: usize,
}

impl Element {
    pub(crate) fn new(algebra: &Algebra, value: Poly) -> Self {
        Self(Rc::new(Shared { algebra: algebra.clone(), value: value.into(), sum: RefCell::new(None) }))
    }

    /// An element that arithmetic gave, whose coefficients must be within the limits.
    fn checked(algebra: &Algebra, value: Poly) -> Outcome<Self> {
        for (_, coefficient) in value.terms() {
            check_bits(coefficient.bits())?;
            algebra.ground().check_degree(coefficient)?;
        }
        Ok(Self::new(algebra, value))
    }

    pub(crate) fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    pub(crate) fn poly(&self) -> &Poly {
        self.0.value.get_or_init(|| {
            let (mut start, mut addends) = (self.clone(), Vec::new());
            while let Some((long, addend)) = start.deferred(|sum| (sum.long.clone(), sum.addend.clone())) {
                addends.push(addend);
                start = long;
            }
            self.0.sum.take();
            self.algebra().add(start.poly(), &self.algebra().sum(addends))
        })
    }

    fn deferred<T>(&self, look: impl FnOnce(&DeferredSum) -> T) -> Option<T> {
        self.0.sum.borrow().as_deref().map(look)
    }

    fn length(&self) -> Length {
        self.deferred(|sum| sum.length).unwrap_or_else(|| Length { terms: self.poly().terms().len(), slack: 0 })
    }

    /// The sum in `algebra`, which must extend the algebra of each term.
    pub(crate) fn sum(algebra: &Algebra, terms: &[Self]) -> Outcome<Self> {
        let longest = terms.iter().map(Self::length).enumerate().max_by_key(|(_, length)| length.terms);
        let Some((index, mut length)) = longest else { return Ok(Self::new(algebra, Poly::zero())) };
        let addend = algebra.sum(terms[..index].iter().chain(&terms[index + 1..]).map(|term| term.poly().clone()));
        length.slack += addend.terms().len().max(1);
        if length.terms < SHORT || 2 * length.slack > length.terms {
            return Self::checked(algebra, algebra.add(terms[index].poly(), &addend));
        }
        let sum = Some(Box::new(DeferredSum { long: terms[index].clone(), addend, length }));
        Ok(Self(Rc::new(Shared { algebra: algebra.clone(), value: OnceCell::new(), sum: sum.into() })))
    }

    /// The product in `algebra`, which must extend the algebra of each factor.
    pub(crate) fn product(algebra: &Algebra, factors: &[Self], control: &Control) -> Outcome<Self> {
        let Some((first, rest)) = factors.split_first() else { return Ok(Self::new(algebra, Poly::one())) };
        rest.iter().try_fold(first.lifted(algebra), |product, factor| {
            control.check()?;
            Self::checked(algebra, algebra.mul(product.poly(), factor.poly(), control)?)
        })
    }

    pub(crate) fn pow(&self, exponent: u64, control: &Control) -> Outcome<Self> {
        Self::checked(self.algebra(), self.algebra().pow(self.poly(), exponent, control)?)
    }

    pub(crate) fn neg(&self) -> Self {
        Self::new(self.algebra(), self.algebra().neg(self.poly()))
    }

    /// The same value as an element of an extension.
    pub(crate) fn lifted(&self, algebra: &Algebra) -> Self {
        if self.algebra() == algebra { self.clone() } else { Self::new(algebra, self.poly().clone()) }
    }
}

/// Equality within one algebra. Lengths that are far apart settle it without adding anything up.
impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        let (mine, theirs) = (self.length(), other.length());
        Rc::ptr_eq(&self.0, &other.0)
            || (mine.terms.abs_diff(theirs.terms) <= mine.slack + theirs.slack && self.poly() == other.poly())
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.poly().fmt(formatter)
    }
}

/// Frees a chain link by link, where the default would recurse.
impl Drop for Shared {
    fn drop(&mut self) {
        let mut next = self.sum.take();
        while let Some(shared) = next.and_then(|sum| Rc::into_inner(sum.long.0)) {
            next = shared.sum.take();
        }
    }
}

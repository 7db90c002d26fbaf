//! What the paper's algorithms report as they run.

use crate::{LeadingTerm, Monomial, Poly, Result, Vector};

/// Receives each step as it is taken. An error ends the computation.
pub type Observer<'o> = &'o mut dyn FnMut(Step<'_>) -> Result<()>;

/// A divisor `f_j` whose leading monomial `x^β` divides the monomial `x^(α + β)` in hand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// The index `j`, from zero.
    pub index: usize,
    /// The monomial `x^α`.
    pub shift: Monomial,
    /// The leading coefficient of the multiple of `f_j` by `x^α`: `lc(f_j) c_(β,α)` on the right, and
    /// `σ^α(lc(f_j)) c_(α,β)` on the left.
    pub coefficient: Poly,
}

/// One step of Algorithm 1 or 2. Indices start at zero.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Step<'a> {
    /// Algorithm 1 has found the set `J` of the divisors that fit the leading term of `h`.
    Divisors {
        /// The leading term of `h`.
        term: &'a LeadingTerm,
        /// The set `J`. The division ends if it is empty.
        fits: &'a [Fit],
    },
    /// Algorithm 1 has tried to write `lc(h)` in `R` as a combination of the coefficients of `J`.
    Equation {
        /// `lc(h)`.
        target: &'a Poly,
        /// The set `J`.
        fits: &'a [Fit],
        /// One value for each member of `J`. The division ends if there is no solution.
        solution: Option<&'a [Poly]>,
    },
    /// Algorithm 1 has cancelled the leading term of `h`.
    Reduction {
        /// Each divisor used, with the term `r_j x^α_j` that its quotient has gained.
        multipliers: &'a [(usize, Poly)],
        /// The new `h`.
        rest: &'a Vector,
    },
    /// Algorithm 2 starts a round.
    Round {
        /// The size of `G`.
        members: usize,
        /// How many subsets the round takes.
        subsets: usize,
    },
    /// Algorithm 2 has computed the syzygies of the leading coefficients of a subset `S`.
    Subset {
        /// The position of `X_S`.
        position: usize,
        /// `X_S`, the least common multiple of the leading monomials.
        lcm: &'a Monomial,
        /// The members of `S`.
        fits: &'a [Fit],
        /// `B_S`, less the syzygies that leave out the last member, since those come from smaller subsets.
        syzygies: &'a [Vector],
    },
    /// Algorithm 2 has formed the vector of one syzygy, and goes on to divide it.
    Combination {
        /// Each member used, with the term that multiplies it.
        multipliers: &'a [(usize, Poly)],
        /// The sum of those multiples.
        sum: &'a Vector,
    },
    /// Algorithm 2 has divided that vector.
    Remainder {
        /// The remainder.
        remainder: &'a Vector,
        /// Its index in the basis, unless it is zero.
        index: Option<usize>,
    },
    /// Algorithm 2 has used up its allowance of work, and the fast engine supplies the rest of the basis.
    HandOver,
}

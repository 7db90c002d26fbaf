//! Skew PBW extensions: Gröbner bases and homological algebra.
//!
//! An [`Algebra`] is a tower of extensions of a [`Ground`] ring, and its elements are [`Poly`]s. A [`Setting`] adds an
//! order and a [`Side`], and has the algorithms. Each long computation takes a [`Control`], which can stop it.
//!
//! In the Weyl algebra, where `D*x = x*D + 1`, the left ideal of `D^2` and `x*D - 2` is everything, since no function solves both:
//!
//! ```
//! use spbw_core::Factor::{Coefficient, Variable};
//! use spbw_core::{Algebra, Certainty, Control, Ground, MonomialOrder, Poly, Position, Relation, Setting, Side};
//!
//! let control = &Control::default();
//! let rationals = Algebra::over(Ground::rationals());
//! let number = |n| Poly::constant(rationals.ground().small(n));
//!
//! // A relation is a sum of words that equals zero: D*x - x*D - 1.
//! let relation = Relation::Equation(vec![
//!     vec![Variable(1), Variable(0)],
//!     vec![Coefficient(number(-1)), Variable(0), Variable(1)],
//!     vec![Coefficient(number(-1))],
//! ]);
//! let weyl = rationals.skew_extension(&["x".into(), "D".into()], &[relation], control)?;
//! let (x, d) = (Poly::variable(0), Poly::variable(1));
//!
//! // An ideal is a submodule of A^1, so each generator is a vector with one entry.
//! let euler = weyl.sub(&weyl.mul(&x, &d, control)?, &number(2));
//! let generators = [vec![weyl.pow(&d, 2, control)?], vec![euler]];
//! let setting = Setting::new(&weyl, &MonomialOrder::default(), Position::Top, Side::Left)?;
//! assert_eq!(setting.groebner_basis(&generators, Certainty::Proved, control)?, [[Poly::one()]]);
//! # Ok::<(), spbw_core::Error>(())
//! ```

mod algebra;
mod control;
mod definition;
mod error;
mod groebner;
mod ground;
mod homology;
mod monomial;
#[cfg(test)]
mod testing;
mod textbook;

pub use algebra::{Algebra, Poly, Vector};
pub use control::{Control, Progress, Stopped};
pub use definition::{DefinitionError, Factor, FreeSum, Relation};
pub use error::{Error, Result};
pub use groebner::{Certainty, Comparison, LeadingTerm, Setting, Side};
pub use ground::{Fraction, Ground, GroundKind, Scalar};
pub use homology::{HilbertSeries, Module, ModuleKind};
pub use monomial::{Monomial, MonomialOrder, Position};
pub use textbook::{Division, Fit, Method, Observer, Step};

//! Why a computation gave no answer.

use crate::Stopped;

/// The result of a computation that can fail or be stopped.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation gave no answer.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The [`Control`](crate::Control) stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// A size would pass a stated limit. The text names the limit.
    #[error("{0}")]
    Limit(String),
    /// The question has no answer for these arguments. The text gives the reason.
    #[error("{0}")]
    Invalid(String),
    /// The relations do not define a bijective skew PBW extension.
    #[error("{0}")]
    Definition(Box<crate::DefinitionError>),
    /// The order does not make the lower terms of the relation for `later*earlier` lower.
    #[error("the order does not make the lower terms of a relation lower")]
    OrderNotAdmissible {
        /// The variable on the left of the product.
        later: usize,
        /// The variable on the right of the product.
        earlier: usize,
    },
}

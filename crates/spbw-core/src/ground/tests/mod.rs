mod axioms;
mod divisors;
mod integers;
mod irreducibility;

use super::polynomial::dense;
use super::samples::{functions, gf, root};
use super::{Ground, Scalar};

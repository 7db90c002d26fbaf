//! Greatest common divisors of polynomials in several variables, over ZZ or a field.
//!
//! Images in one variable bound the degree of the divisor in that variable, provided that they keep the leading
//! coefficient. Most pairs are proved coprime by these bounds alone. For the rest the divisor is interpolated from such
//! images, and a candidate that divides both polynomials and meets the bounds is proved right. So chance affects only
//! the time: an attempt that meets an unlucky prime or point is followed by another.

mod images;
mod interpolation;
mod lifting;

use fastrand::Rng;

use self::images::Attempt;
use self::interpolation::Problem;
use super::polynomial::{Exponents, Sparse};
use super::{Ground, Integer, Scalar};

/// Two polynomials as `common*left` and `common*right`, with `left` and `right` coprime.
///
/// The leading coefficient of `common` is positive over ZZ, and 1 over a field.
pub(super) struct Split {
    pub(super) common: Sparse,
    pub(super) left: Sparse,
    pub(super) right: Sparse,
}

impl Split {
    fn by(ring: &Ground, common: Sparse, a: &Sparse, b: &Sparse) -> Option<Self> {
        Some(Self { left: a.divide(ring, &common)?, right: b.divide(ring, &common)?, common })
    }

    /// Moves into `common` whatever `left` and `right` still share.
    fn completed(self, ring: &Ground) -> Self {
        match cancel(ring, &self.left, &self.right) {
            Some(rest) => Self { common: self.common.mul(ring, &rest.common), ..rest },
            None => self,
        }
    }
}

/// Splits off the greatest common divisor of nonzero polynomials. It is `None` when they are coprime.
pub(super) fn cancel(ring: &Ground, a: &Sparse, b: &Sparse) -> Option<Split> {
    if a.is_one() || b.is_one() {
        return None;
    }
    let term = common_term(ring, a, b);
    let outer = if term.is_one() { None } else { Split::by(ring, term, a, b) };
    if a.len() == 1 || b.len() == 1 {
        return outer;
    }
    let (a, b) = outer.as_ref().map_or((a, b), |outer| (&outer.left, &outer.right));
    match (cancel_primitive(ring, a, b), outer) {
        (Some(inner), Some(outer)) => Some(Split { common: outer.common.mul(ring, &inner.common), ..inner }),
        (inner, outer) => inner.or(outer),
    }
}

fn gcd(ring: &Ground, a: &Sparse, b: &Sparse) -> Sparse {
    cancel(ring, a, b).map_or_else(|| Sparse::one(a.arity()), |split| split.common)
}

/// The largest single term that divides both.
fn common_term(ring: &Ground, a: &Sparse, b: &Sparse) -> Sparse {
    let monomial: Exponents = a.monomial_content().iter().zip(b.monomial_content()).map(|(&a, b)| a.min(b)).collect();
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let content = if ring.is_field() { Integer::ONE } else { content(long, content(short, Integer::ZERO)) };
    Sparse::term(&monomial, Scalar::from_integer(content))
}

/// The greatest common divisor of `common` and the integer coefficients of `a`.
fn content(a: &Sparse, mut common: Integer) -> Integer {
    for coefficient in a.coefficients().iter().filter_map(Scalar::as_integer) {
        if common.is_one() {
            break;
        }
        common = coefficient.gcd(&common);
    }
    common
}

/// The unit that makes the leading coefficient of a nonzero polynomial positive over ZZ, and 1 over a field.
pub(super) fn normalising_unit(ring: &Ground, a: &Sparse) -> Scalar {
    let leading = &a.coefficients()[0];
    if ring.is_field() {
        ring.inverse(leading).unwrap_or(Scalar::ONE)
    } else {
        ring.small(if leading.as_integer().is_some_and(|leading| leading.is_negative()) { -1 } else { 1 })
    }
}

/// The normalised greatest common divisor of the coefficients that the polynomials have in one variable.
fn content_in(ring: &Ground, polynomials: &[&Sparse], variable: usize) -> Sparse {
    let mut parts: Vec<Sparse> = polynomials.iter().flat_map(|a| a.split(variable).into_values()).collect();
    parts.sort_by_key(Sparse::len);
    let first = parts[0].scale(ring, &normalising_unit(ring, &parts[0]));
    parts[1..].iter().fold(first, |common, part| {
        if common.is_one() || part.divide(ring, &common).is_some() { common } else { gcd(ring, &common, part) }
    })
}

/// [`cancel`] for polynomials that no single term divides.
fn cancel_primitive(ring: &Ground, a: &Sparse, b: &Sparse) -> Option<Split> {
    let degrees = [a.degrees(), b.degrees()];
    let mut rng = Rng::with_seed(0x5b3);
    for number in 0.. {
        let attempt = Attempt::new(ring, number);
        let Some(bounds) = attempt.degree_bounds([a, b], &degrees, &mut rng) else { continue };
        if bounds.iter().all(|&bound| bound == 0) {
            break;
        }
        if let Some(split) = split_within(ring, [a, b], &degrees, &bounds, &attempt, &mut rng) {
            return Some(split).filter(|split| !split.common.is_one());
        }
    }
    None
}

/// The split, given upper bounds on the degrees of the divisor. It is `None` when the attempt was unlucky.
fn split_within(
    ring: &Ground,
    [a, b]: [&Sparse; 2],
    degrees: &[Exponents; 2],
    bounds: &Exponents,
    attempt: &Attempt,
    rng: &mut Rng,
) -> Option<Split> {
    // When one polynomial reaches the bounds, it most likely divides the other.
    for (candidate, _) in [a, b].into_iter().zip(degrees).filter(|(_, degrees)| *degrees == bounds) {
        if let Some(split) = Split::by(ring, primitive(ring, candidate)?, a, b) {
            return Some(split);
        }
    }
    if let Some(absent) = (0..a.arity()).find(|&v| bounds[v] == 0 && degrees[0][v].max(degrees[1][v]) > 0) {
        return Split::by(ring, content_in(ring, &[a, b], absent), a, b);
    }
    let leading = |v: usize| [a.coefficient_of(v, degrees[0][v]), b.coefficient_of(v, degrees[1][v])];
    let (main, leading) = (0..a.arity())
        .filter(|&v| bounds[v] > 0)
        .map(|v| (v, leading(v)))
        .min_by_key(|(v, [a, b])| (a.len().min(b.len()), std::cmp::Reverse(bounds[*v])))?;
    let scale = gcd(ring, &leading[0], &leading[1]);
    attempt.find(&Problem { polynomials: [a, b, &scale], main, bounds }, rng, |scaled| {
        let common = primitive(ring, &scaled.divide(ring, &content_in(ring, &[scaled], main))?)?;
        let is_complete = common.degrees() == *bounds;
        let split = (common.degrees()[main] == bounds[main]).then(|| Split::by(ring, common, a, b))??;
        Some(if is_complete { split } else { split.completed(ring) })
    })
}

/// The normalised polynomial with no integer content.
fn primitive(ring: &Ground, a: &Sparse) -> Option<Sparse> {
    let a = a.scale(ring, &normalising_unit(ring, a));
    match if ring.is_field() { Integer::ONE } else { content(&a, Integer::ZERO) } {
        Integer::Small(1) => Some(a),
        content => a.divide(ring, &Sparse::constant(a.arity(), Scalar::from_integer(content))),
    }
}

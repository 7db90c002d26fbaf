//! One suite of axioms, run on every kind of ring.

use fastrand::Rng;

use super::*;
use crate::ground::samples::{every_kind_of_ring, random_element};
use crate::{Control, Error, GroundKind};

fn for_triples(count: usize, check: impl Fn(&Ground, [&Scalar; 3])) {
    let rng = &mut Rng::with_seed(1);
    for ring in every_kind_of_ring() {
        for _ in 0..if ring.generators().len() > 2 { 2 } else { count } {
            check(&ring, [(); 3].map(|()| random_element(&ring, rng)).each_ref());
        }
    }
}

#[test]
fn rings_are_commutative_rings_with_canonical_elements() {
    for_triples(25, |k, [a, b, c]| {
        assert_eq!(k.add(a, b), k.add(b, a));
        assert_eq!(k.mul(a, b), k.mul(b, a));
        assert_eq!(k.add(&k.add(a, b), c), k.add(a, &k.add(b, c)));
        assert_eq!(k.mul(&k.mul(a, b), c), k.mul(a, &k.mul(b, c)));
        assert_eq!(k.mul(a, &k.add(b, c)), k.add(&k.mul(a, b), &k.mul(a, c)));
        assert_eq!(&k.sub(&k.add(a, b), b), a);
        assert_eq!(k.pow(a, 3), k.mul(a, &k.mul(a, a)));
        match k.inverse(b) {
            Some(inverse) => assert_eq!(&k.mul(&k.mul(a, b), &inverse), a),
            None => assert!(b.is_zero() || !k.is_field()),
        }
        assert!(k.integer(&k.characteristic()).is_zero());
    });
}

#[test]
fn fractions_read_back() {
    for_triples(10, |k, [a, b, _]| {
        let sum = k.add(a, b);
        let fraction = k.fraction(&sum);
        assert_eq!(k.from_polynomials(&fraction.numerator, &fraction.denominator), Some(sum));
    });
}

#[test]
fn substitution_is_a_ring_map_and_derivations_obey_leibniz() {
    for_triples(8, |k, [a, b, c]| {
        let GroundKind::Functions { .. } = k.kind() else { return };
        let last = k.generators().len() - 1;
        let mut values = vec![Scalar::ZERO; last + 1];
        values[last] = c.clone();
        let derive = |a: &Scalar| k.derive(a, &values);
        assert_eq!(&derive(&k.generator(last)), c);
        assert_eq!(derive(&k.mul(a, b)), k.add(&k.mul(&derive(a), b), &k.mul(a, &derive(b))));

        let mut images = k.generator_values().to_vec();
        images[last] = k.inverse(&k.add(&images[last], &Scalar::ONE)).unwrap();
        let map = |a: &Scalar| k.substitute(a, &images).unwrap();
        assert_eq!(map(&k.generator(last)), images[last]);
        assert_eq!(map(&k.add(&k.mul(a, b), a)), k.add(&k.mul(&map(a), &map(b)), &map(a)));
    });
}

#[test]
fn a_subring_keeps_its_values() {
    let rng = &mut Rng::with_seed(2);
    for ring in every_kind_of_ring() {
        let (GroundKind::Algebraic { base, .. } | GroundKind::Functions { base, .. }) = ring.kind() else { continue };
        assert!(ring.extends(base) && !base.extends(&ring));
        let (a, top) = (random_element(base, rng), ring.generator(ring.generators().len() - 1));
        assert_eq!(ring.sub(&ring.add(&a, &top), &top), a);
    }
}

#[test]
fn conjugation_and_poles() {
    let k = functions(&Ground::gaussian(), "t");
    let (i, t) = (k.generator(0), k.generator(1));
    let reciprocal = k.inverse(&k.sub(&t, &i)).unwrap();
    assert_eq!(k.substitute(&reciprocal, &[k.neg(&i), t.clone()]), k.inverse(&k.add(&t, &i)));
    assert_eq!(k.substitute(&reciprocal, &[i.clone(), i]), None);
}

#[test]
fn huge_powers_are_refused() {
    let (k, control) = (functions(&Ground::rationals(), "s t"), Control::default());
    let sum = k.add(&k.generator(0), &k.add(&k.generator(1), &Scalar::ONE));
    for (base, exponent) in [(k.generator(0), 1 << 40), (k.small(3), 1 << 40), (sum, 1 << 30)] {
        assert!(matches!(k.checked_pow(&base, exponent, &control), Err(Error::Limit(_))));
    }
    assert_eq!(k.checked_pow(&k.small(-1), u64::MAX, &control).unwrap(), k.small(-1));
}

//! Random definitions. The tests of the language hold the named examples and the messages.

use fastrand::Rng;

use super::passage::Passage;
use super::*;
use crate::ground::samples::{functions, gf, random_polynomial, root};
use crate::{Ground, Scalar};

fn names(list: &str) -> Vec<String> {
    list.split(' ').map(String::from).collect()
}

fn word(coefficient: &Poly, variables: &[usize]) -> Vec<Factor> {
    [Factor::Coefficient(coefficient.clone())]
        .into_iter()
        .chain(variables.iter().copied().map(Factor::Variable))
        .collect()
}

fn weyl(ground: Ground) -> Algebra {
    let minus_one = Poly::constant(ground.small(-1));
    let relation =
        Relation::Equation(vec![word(&Poly::one(), &[1, 0]), word(&minus_one, &[0, 1]), word(&minus_one, &[])]);
    Algebra::over(ground).skew_extension(&names("t D"), &[relation], &Control::default()).unwrap()
}

/// Composes `steps` random maps, each of which replaces one generator, and checks the inverse that is found.
fn check_composites(base: &Algebra, steps: usize, step: impl Fn(&mut Rng, &[Poly]) -> (usize, Poly)) {
    let (rng, control, generators) = (&mut Rng::with_seed(6), Control::default(), base.generators());
    let draft = Draft { base, names: &[], generators: &generators, control: &control };
    for _ in 0..8 {
        let mut sigma = generators.clone();
        for _ in 0..steps {
            let (generator, image) = step(rng, &sigma);
            sigma[generator] = image;
        }
        let relation = |(generator, image)| Relation::Sigma { variable: 0, generator, value: vec![word(image, &[])] };
        let relations: Vec<_> = sigma.iter().enumerate().map(relation).collect();
        let algebra = base.skew_extension(&names("X"), &relations, &control).unwrap();
        let inverse = Passage::of_map(draft, &algebra.twists()[0].inverse);
        for (image, generator) in sigma.iter().zip(&generators) {
            assert_eq!(&inverse.apply_checked(draft, image).unwrap().sigma, generator);
        }
    }
}

#[test]
fn tame_automorphisms_are_inverted() {
    let grounds = [Ground::rationals(), Ground::integers(), Ground::integers_mod(12.into()).unwrap(), gf(2)];
    for ground in grounds {
        let plane = Algebra::over(ground.clone()).polynomial_ring(&names("s t")).unwrap();
        for base in [plane, weyl(ground)] {
            check_composites(&base, 3, |rng, images| {
                let moved = rng.usize(..2);
                let power = base.pow(&images[1 - moved], rng.u64(..3), &Control::default()).unwrap();
                (moved, base.add(&images[moved], &base.scale(&base.ground().small(rng.i64(1..4)), &power)))
            });
        }
    }
}

#[test]
fn birational_maps_are_inverted() {
    for field in [Ground::rationals(), gf(5)] {
        let ground = functions(&field, "s t");
        check_composites(&Algebra::over(ground.clone()), 3, |rng, images| {
            let moved = rng.usize(..2);
            let [own, other] = [moved, 1 - moved].map(|i| images[i].as_constant().unwrap());
            let image = match rng.u8(..3) {
                0 => ground.mul(&own, &other),
                1 => ground.add(&own, &other),
                _ => ground.add(&ground.inverse(&own).unwrap(), &Scalar::ONE),
            };
            (moved, Poly::constant(image))
        });
    }
}

#[test]
fn powers_of_frobenius_are_inverted() {
    let ground = root(&gf(2), "a", &[1, 1, 0, 1, 1, 0, 0, 0, 1]);
    check_composites(&Algebra::over(ground.clone()), 1, |rng, _| {
        (0, Poly::constant(ground.pow(&ground.generator(0), 1 << rng.u8(..8))))
    });
}

/// A few relations of simple shapes, so that a fair share of the definitions are right.
fn random_relations(base: &Algebra, rng: &mut Rng) -> Vec<Relation> {
    let generators = base.generators();
    let element = |rng: &mut Rng| match rng.u8(..4) {
        0 => generators[rng.usize(..generators.len())].clone(),
        1 => Poly::constant(random_polynomial(base.ground(), rng, 1, 1)),
        _ => Poly::constant(base.ground().small(rng.i64(1..3))),
    };
    let relation = |rng: &mut Rng| {
        let (variable, generator) = (rng.usize(..3), rng.usize(..generators.len()));
        let own = Factor::Coefficient(generators[generator].clone());
        match rng.u8(..4) {
            0 => Relation::Sigma { variable, generator, value: vec![vec![Factor::Coefficient(element(rng)), own]] },
            1 => Relation::Delta { variable, generator, value: vec![word(&element(rng), &[])] },
            _ => {
                let other = (variable + 1) % 3;
                let lower: Vec<_> = (0..rng.u8(..3)).map(|_| rng.usize(..3)).collect();
                let lower = rng.bool().then(|| word(&element(rng), &lower));
                let pair = [word(&base.neg(&Poly::one()), &[variable, other]), word(&element(rng), &[other, variable])];
                Relation::Equation(pair.into_iter().chain(lower).collect())
            }
        }
    };
    (0..rng.u8(1..4)).map(|_| relation(rng)).collect()
}

#[test]
fn whatever_is_accepted_associates_and_satisfies_its_equations() {
    let (rng, control) = (&mut Rng::with_seed(7), Control::default());
    let bases = [
        Algebra::over(functions(&Ground::rationals(), "q u")),
        Algebra::over(Ground::gaussian()).polynomial_ring(&names("s t")).unwrap(),
        Algebra::over(gf(2)).polynomial_ring(&names("t")).unwrap(),
        weyl(functions(&gf(3), "q")),
        weyl(Ground::integers_mod(4.into()).unwrap()),
    ];
    for base in bases {
        let mut accepted = 0;
        for _ in 0..400 {
            let relations = random_relations(&base, rng);
            let algebra = match base.skew_extension(&names("x y z"), &relations, &control) {
                Ok(algebra) => algebra,
                Err(Error::Definition(error)) if !error.relations.is_empty() => continue,
                Err(error) => panic!("{error:?}"),
            };
            accepted += 1;
            let (mul, generators) = (|f: &Poly, g: &Poly| algebra.mul(f, g, &control).unwrap(), algebra.generators());
            for f in &generators {
                for (g, h) in generators.iter().flat_map(|g| generators.iter().map(move |h| (g, h))) {
                    assert_eq!(mul(&mul(f, g), h), mul(f, &mul(g, h)), "{relations:?}");
                }
            }
            let factor = |factor: &Factor| match factor {
                Factor::Coefficient(value) => value.clone(),
                Factor::Variable(index) => Poly::variable(base.variables().len() + index),
            };
            for relation in &relations {
                let Relation::Equation(sum) = relation else { continue };
                let words =
                    sum.iter().map(|word| word.iter().fold(Poly::one(), |product, next| mul(&product, &factor(next))));
                assert!(algebra.sum(words).is_zero(), "{relation:?}");
            }
        }
        assert!((20..380).contains(&accepted), "{accepted} definitions were accepted");
    }
}

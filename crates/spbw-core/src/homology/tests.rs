//! Properties on random input in every kind of algebra, and values known from the theory.

use super::matrix::{identity, transpose};
use crate::Certainty::Probable;
use crate::groebner::is_zero;
use crate::ground::samples::gf;
use crate::testing::{
    extend, in_every_setting, polynomials, random_element, random_vectors, rows, sl2, swapping, weyl,
};
use crate::{Algebra, Control, Error, Ground, Module, ModuleKind, Poly, Setting, Side, Vector};

/// Runs `check` in every sample algebra under the order that is chosen when the user names none.
fn in_every_algebra(rounds: usize, check: impl Fn(&Setting, &mut fastrand::Rng)) {
    in_every_setting(rounds, |setting, rng| {
        check(&Setting::for_speed(setting.algebra(), setting.side(), &Control::default()).unwrap(), rng)
    });
}

fn holds(setting: &Setting, generators: &[Vector], vectors: &[Vector]) -> bool {
    setting.contains(generators, vectors, Probable, &Control::default()).unwrap()
}

/// The combinations of `vectors` by each of `cofactors`.
fn compose(setting: &Setting, cofactors: &[Vector], vectors: &[Vector]) -> Vec<Vector> {
    let rank = vectors.first().map_or(0, Vec::len);
    cofactors.iter().map(|a| setting.combine(a, vectors, rank, &Control::default()).unwrap()).collect()
}

fn module(kind: ModuleKind, algebra: &Algebra, side: Side, text: &str) -> Module {
    let (rows, control) = (rows(algebra, text), &Control::default());
    Module::new(kind, &Setting::for_speed(algebra, side, control).unwrap(), rows[0].len(), &rows, Probable, control)
        .unwrap()
}

fn cokernel(algebra: &Algebra, text: &str) -> Module {
    module(ModuleKind::Cokernel, algebra, Side::Left, text)
}

fn random_cokernel(setting: &Setting, rng: &mut fastrand::Rng) -> Module {
    let rank = rng.usize(1..3);
    let relations = random_vectors(setting.algebra(), rng, 2, rank);
    Module::new(ModuleKind::Cokernel, setting, rank, &relations, Probable, &Control::default()).unwrap()
}

fn residues(modulus: u32) -> Ground {
    Ground::integers_mod(modulus.into()).unwrap()
}

fn assert_exact(module: &Module, matrices: &[Vec<Vector>], has_ended: bool) {
    let setting = &module.setting;
    for (k, matrix) in matrices.iter().enumerate().filter(|(k, _)| has_ended || k + 1 < matrices.len()) {
        let next = matrices.get(k + 1).map_or(&[][..], Vec::as_slice);
        assert!(compose(setting, next, matrix).iter().all(|v| is_zero(v)));
        assert!(holds(setting, next, &setting.syzygies(matrix, Probable, &Control::default()).unwrap()));
    }
}

#[test]
fn syzygies_annihilate_and_generate() {
    in_every_algebra(3, |setting, rng| {
        let (algebra, rank) = (setting.algebra(), rng.usize(1..3));
        let mut generators = random_vectors(algebra, rng, 2, rank);
        let mut planted: Vector = (0..2).map(|_| random_element(algebra, rng, 1, 1)).collect();
        generators.extend(compose(setting, &[planted.clone()], &generators));
        planted.push(algebra.neg(&Poly::one()));

        let syzygies = setting.syzygies(&generators, Probable, &Control::default()).unwrap();
        assert!(compose(setting, &syzygies, &generators).iter().all(|v| is_zero(v)));
        assert!(holds(setting, &syzygies, &[planted]));
        // Every multiple of the first that the others generate comes from a syzygy.
        let first = compose(setting, &syzygies.iter().map(|a| a[..1].to_vec()).collect::<Vec<_>>(), &generators[..1]);
        let common = setting.intersect(&generators[..1], &generators[1..], Probable, &Control::default()).unwrap();
        assert!(holds(setting, &first, &common) && holds(setting, &common, &first));
    });
}

#[test]
fn an_intersection_lies_in_both_modules_and_holds_what_they_share() {
    in_every_algebra(3, |setting, rng| {
        let rank = rng.usize(1..3);
        let vector = |terms| (0..rank).map(|_| random_element(setting.algebra(), rng, terms, 1)).collect();
        let all: [Vector; 3] = [2, 1, 2].map(vector);
        let common = setting.intersect(&all[..2], &all[1..], Probable, &Control::default()).unwrap();
        assert!(holds(setting, &all[..2], &common) && holds(setting, &all[1..], &common));
        assert!(holds(setting, &common, &all[1..2]));
    });
}

#[test]
fn a_quotient_multiplies_into_the_module_on_its_own_side() {
    in_every_algebra(3, |setting, rng| {
        let (algebra, control) = (setting.algebra(), &Control::default());
        let elements = [1, 2].map(|terms| vec![random_element(algebra, rng, terms, 1)]);
        let factor = random_element(algebra, rng, 2, 1);
        let generators: Vec<_> = elements.iter().map(|g| setting.multiply(&factor, g, control).unwrap()).collect();
        let quotient = setting.quotient(&generators, &elements, Probable, control).unwrap();
        let products = quotient.iter().flat_map(|a| elements.iter().map(|g| setting.multiply(a, g, control).unwrap()));
        assert!(holds(setting, &generators, &products.collect::<Vec<_>>()));
        assert!(holds(setting, &transpose(std::slice::from_ref(&quotient), quotient.len()), &[vec![factor]]));
    });
}

#[test]
fn inverses_multiply_to_the_identity() {
    in_every_setting(3, |setting, rng| {
        let (algebra, control) = (setting.algebra(), &Control::default());
        let product = |a: &[Vector], b: &[Vector]| compose(&setting.on_side(Side::Left), a, b);
        let mut square = identity(3);
        for (i, j) in [(0, 1), (2, 0), (1, 2)] {
            let mut elementary = identity(3);
            elementary[i][j] = random_element(algebra, rng, 2, 1);
            square = product(&square, &elementary);
        }
        let inverse = |matrix: &[Vector]| setting.inverse_matrix(matrix, Probable, control).unwrap();
        let (wide, tall) = (&square[..2], &transpose(&transpose(&square, 3)[..2], 3));
        let (unit, too_narrow) = match setting.side() {
            Side::Left => (product(&inverse(tall).unwrap(), tall), wide),
            Side::Right => (product(wide, &inverse(wide).unwrap()), &tall[..]),
        };
        assert_eq!((unit, inverse(too_narrow)), (identity(2), None));
    });
}

#[test]
fn resolutions_are_exact_and_no_longer_than_the_global_dimension() {
    in_every_setting(3, |setting, rng| {
        let (module, control) = (random_cokernel(setting, rng), &Control::default());
        let length = setting.algebra().ground().has_zero_divisors().then_some(3);
        let matrices = module.free_resolution(length, control).unwrap();
        assert_exact(&module, &matrices, length != Some(matrices.len()));
        assert!(length.is_some() || !module.setting.keeps_order() || matrices.len() <= module.dimension_bound());
        if let Some(first) = matrices.first().filter(|first| first[0].len() == module.rank) {
            assert!(holds(setting, first, &module.rows) && holds(setting, &module.rows, first));
        }
        assert!(length.is_some() || module.projective_dimension(control).unwrap() <= Some(matrices.len()));
    });
}

#[test]
fn pruning_keeps_the_size_of_a_module() {
    in_every_setting(3, |setting, rng| {
        let (module, control) = (random_cokernel(setting, rng), &Control::default());
        let pruned = module.presentation(control).unwrap();
        assert_eq!(pruned.rows == identity(1), module.is_zero(control).unwrap());
        if setting.algebra().ground().is_field() {
            let size = |m: &Module| (m.gk_dimension(control).unwrap(), m.vector_space_dimension(control).unwrap());
            assert_eq!(size(&module), size(&pruned));
            let monomials = module.standard_monomials(control).unwrap();
            assert_eq!(monomials.as_ref().map(|list| list.len().into()), size(&module).1);
            assert!(monomials.iter().flatten().all(|m| setting.normal_form(m, &module.rows, control).unwrap() == *m));
        }
    });
}

/// In a domain, `A/Af` has the resolution `A → A`, whose dual has the cokernel `A/fA`.
#[test]
fn ext_of_a_principal_quotient_is_the_quotient_on_the_other_side() {
    in_every_setting(2, |setting, rng| {
        let (f, control) = (random_vectors(setting.algebra(), rng, 1, 1), &Control::default());
        let quotient = |setting| Module::new(ModuleKind::Cokernel, setting, 1, &f, Probable, control).unwrap();
        let module = quotient(setting);
        if !setting.algebra().ground().has_zero_divisors() && !is_zero(&f[0]) && !module.is_zero(control).unwrap() {
            let other_side = setting.on_side(setting.side().opposite());
            assert!(module.ext(1, None, control).unwrap().equals(&quotient(&other_side), control).unwrap());
            assert!(module.ext(0, None, control).unwrap().is_zero(control).unwrap());
        }
    });
}

/// The modules are Cohen-Macaulay, so that Ext in their codimension is a duality.
#[test]
fn duality_keeps_the_dimension_of_a_finite_module() {
    let control = &Control::default();
    let cases = [(sl2(Ground::rationals()), "e^2; f^2; h^2 - 1", 3), (swapping(gf(101)), "s^2; t^2; s*x; x^2; y", 4)];
    for ((algebra, relations, codimension), side) in
        cases.iter().flat_map(|case| [(case, Side::Left), (case, Side::Right)])
    {
        let module = module(ModuleKind::Cokernel, algebra, side, relations);
        let dimension = |m: Module| m.vector_space_dimension(control).unwrap().unwrap();
        assert_eq!(dimension(module.ext(*codimension, None, control).unwrap()), dimension(module.clone()));
        assert_eq!(module.projective_dimension(control).unwrap(), Some(*codimension));
    }
}

#[test]
fn a_graded_resolution_is_minimal() {
    let ranks = |module: Module| {
        module.free_resolution(None, &Control::default()).unwrap().iter().map(Vec::len).collect::<Vec<_>>()
    };
    let space = polynomials(Ground::rationals(), "a b c d");
    assert_eq!(ranks(cokernel(&space, "a*c - b^2; b*d - c^2; a*d - b*c; a^2*d - b^3")), [3, 2]);
    assert_eq!(ranks(cokernel(&space, "a^2 + b*c; b^2 + c*d; c^2 + a*d; d^2")), [4, 6, 4, 1]);
    assert_eq!(ranks(cokernel(&swapping(Ground::rationals()), "s; t; x; y")), [4, 6, 4, 1]);
}

#[test]
fn modulo_n_the_projective_dimension_is_finite_exactly_for_flat_modules() {
    let control = &Control::default();
    let cases = [
        (4, "2", None),
        (4, "2*x", None),
        (4, "2*x + y", Some(1)),
        (4, "x; y", Some(2)),
        (6, "2", Some(0)),
        (12, "4; x", Some(1)),
        (12, "6; x", None),
    ];
    for (modulus, relations, dimension) in cases {
        let module = cokernel(&polynomials(residues(modulus), "x y"), relations);
        assert_eq!(module.projective_dimension(control).unwrap(), dimension, "{relations} mod {modulus}");
    }
    let twisted = cokernel(&swapping(residues(4)), "s*x + x; t*x + x; s*y + 3*y; t*y + y");
    assert_eq!(twisted.projective_dimension(control).unwrap(), None);
}

#[test]
fn a_resolution_that_does_not_end_is_reported() {
    for modulus in [4, 6] {
        let module = cokernel(&polynomials(residues(modulus), "x"), "2");
        assert!(matches!(module.free_resolution(None, &Control::default()), Err(Error::Invalid(_))));
        let matrices = module.free_resolution(Some(5), &Control::default()).unwrap();
        assert_eq!(matrices.len(), 5);
        assert_exact(&module, &matrices, false);
    }
}

#[test]
fn the_hilbert_series_counts_by_the_degree_in_all_variables() {
    let control = &Control::default();
    let numerator = |m: Module| {
        m.hilbert_series(&vec![1; m.algebra().variables().len()], control)
            .unwrap()
            .numerator()
            .map(|(d, c)| (d, c.try_into().unwrap()))
            .collect::<Vec<(u128, i64)>>()
    };
    // The block order would take D for the leading term, which has the wrong degree.
    let tower = extend(&polynomials(Ground::rationals(), "t"), "D", "D*t = t*D + 1");
    assert_eq!(numerator(cokernel(&tower, "D - t^3")), [(0, 1), (3, -1)]);
    assert_eq!(numerator(module(ModuleKind::Submodule, &tower, Side::Right, "D - t^3")), [(3, 1)]);
    assert_eq!(numerator(cokernel(&swapping(gf(7)), "s*x + t*y")), [(0, 1), (2, -1)]);
}

#[test]
fn lower_terms_of_higher_degree_need_weights() {
    let control = &Control::default();
    let algebra = extend(&Algebra::over(Ground::rationals()), "x y z", "y*x = x*y + z^3");
    let module = cokernel(&algebra, "x; y");
    assert_eq!(module.vector_space_dimension(control).unwrap(), Some(3.into()));
    assert!(matches!(module.hilbert_series(&[1, 1, 1], control), Err(Error::Invalid(_))));
    assert_eq!(module.hilbert_series(&[1, 2, 1], control).unwrap().total(), Some(3.into()));
}

#[test]
fn elimination_finds_weights_or_says_that_there_are_none() {
    let control = &Control::default();
    let eliminate = |algebra: &Algebra, generators, variables: &[usize]| {
        Setting::for_speed(algebra, Side::Left, control)?.eliminate(
            &rows(algebra, generators),
            variables,
            Probable,
            control,
        )
    };
    let over = |names, relations| extend(&Algebra::over(Ground::rationals()), names, relations);
    // The variable x must weigh twice as much as y.
    let weighted = over("x y z", "z*x = x*z + y^2");
    assert_eq!(eliminate(&weighted, "x; z^2; y - 1", &[0, 1]).unwrap(), rows(&weighted, "1"));
    assert!(matches!(eliminate(&sl2(Ground::rationals()), "e", &[2]), Err(Error::Invalid(_))));
    assert!(matches!(eliminate(&over("x y", "y*x = x*y + x^2"), "x", &[0]), Err(Error::Invalid(_))));
    assert_eq!(eliminate(&weyl(gf(5)), "x*D - 2; D^5", &[0]).unwrap(), rows(&weyl(gf(5)), "D^3"));
    let twisted = swapping(Ground::rationals());
    assert_eq!(eliminate(&twisted, "x - 1; s - 2", &[2, 3, 0]).unwrap(), rows(&twisted, "t - 2"));
}

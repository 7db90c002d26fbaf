//! Zippel's sparse interpolation of a greatest common divisor from its images in one variable.
//!
//! The other variables come in one at a time. The terms seen so far are assumed to be all there are, so their
//! coefficients at a further value of the new variable solve a Vandermonde system, and Newton's formula joins the values.
//! Every function here gives `None` when a point was unlucky.

use fastrand::Rng;

use crate::ground::polynomial::{Arithmetic, Exponents, Sparse, dense};

/// To find `scale/lc(g) * g`, where `g` is the primitive part in the main variable of the divisor of `a` and `b`.
pub(super) struct Problem<'a, E> {
    /// `a`, `b` and `scale`, which is a multiple of the leading coefficient of `g` in the main variable.
    pub(super) polynomials: [&'a Sparse<E>; 3],
    pub(super) main: usize,
    /// The expected degrees of the divisor.
    pub(super) bounds: &'a Exponents,
}

/// The degrees of the divisor's images in each variable, at one random point.
pub(super) fn degree_bounds<R: Arithmetic>(
    ring: &R,
    polynomials: [&Sparse<R::Element>; 2],
    degrees: &[Exponents; 2],
    rng: &mut Rng,
    bits: u32,
) -> Option<Exponents> {
    let mut values = polynomials.map(|a| a.coefficients().to_vec());
    let occurring: Vec<usize> = (0..degrees[0].len()).filter(|&v| degrees[0][v].max(degrees[1][v]) > 0).collect();
    if occurring.len() > 1 {
        // Scaling a variable keeps the degree of the divisor, so one set of values serves every variable.
        for &variable in &occurring {
            let point = ring.sample(rng, bits);
            values
                .iter_mut()
                .zip(polynomials)
                .for_each(|(values, a)| multiply_by_powers(ring, values, a, variable, &point));
        }
    }
    let bound = |variable: usize| {
        if degrees[0][variable].min(degrees[1][variable]) == 0 {
            return Some(0);
        }
        let image = |i: usize| collapse(ring, polynomials[i], &values[i], variable, degrees[i][variable]);
        Some(dense::gcd(ring, image(0)?, image(1)?)?.len() as u32 - 1)
    };
    (0..degrees[0].len()).map(bound).collect()
}

/// Multiplies the value of each term by `point` to the power that `variable` has in it.
fn multiply_by_powers<R: Arithmetic>(
    ring: &R,
    values: &mut [R::Element],
    a: &Sparse<R::Element>,
    variable: usize,
    point: &R::Element,
) {
    let mut powers = vec![ring.one()];
    for (value, monomial) in values.iter_mut().zip(a.monomials()).filter(|(_, monomial)| monomial[variable] > 0) {
        let exponent = monomial[variable] as usize;
        if exponent > 8 * a.len() {
            *value = ring.mul(value, &ring.power(point, exponent as u64));
            continue;
        }
        while powers.len() <= exponent {
            powers.push(ring.mul(&powers[powers.len() - 1], point));
        }
        *value = ring.mul(value, &powers[exponent]);
    }
}

/// The polynomial in one variable whose terms have these values, if it keeps its degree.
fn collapse<R: Arithmetic>(
    ring: &R,
    a: &Sparse<R::Element>,
    values: &[R::Element],
    variable: usize,
    degree: u32,
) -> Option<Vec<R::Element>> {
    let mut image = vec![R::Element::default(); degree as usize + 1];
    for (monomial, value) in a.monomials().zip(values) {
        let sum = &mut image[monomial[variable] as usize];
        *sum = ring.add(sum, value);
    }
    (!R::is_zero(&image[degree as usize])).then_some(image)
}

/// A value for each term of the three polynomials of a problem.
type Values<R> = [Vec<<R as Arithmetic>::Element>; 3];

impl<'a, E: Clone + Default + PartialEq> Problem<'a, E> {
    /// The same problem with other coefficients.
    pub(super) fn with<F>(&self, polynomials: [&'a Sparse<F>; 3]) -> Problem<'a, F> {
        Problem { polynomials, main: self.main, bounds: self.bounds }
    }

    pub(super) fn solve<R: Arithmetic<Element = E>>(&self, ring: &R, rng: &mut Rng, bits: u32) -> Option<Sparse<E>> {
        let degrees = self.polynomials.map(Sparse::degrees);
        let mut solver = Solver { ring, problem: self, degrees, rng, bits };
        let arity = self.bounds.len();
        let others = (0..arity).filter(|&v| v != self.main && self.bounds[v] > 0);
        let anchor: Vec<(usize, E)> = others.map(|v| (v, ring.sample(solver.rng, bits))).collect();
        let image = solver.image(&solver.at(self.polynomials.map(|a| a.coefficients().to_vec()), &anchor))?;
        let mut found = Sparse::with_capacity(arity, image.len());
        for (power, value) in image.into_iter().enumerate().rev() {
            let monomial: Exponents = (0..arity).map(|v| if v == self.main { power as u32 } else { 0 }).collect();
            found.push(&monomial, value);
        }
        (0..anchor.len()).try_fold(found, |found, stage| solver.extend(&found, &anchor, stage))
    }
}

struct Solver<'a, R: Arithmetic> {
    ring: &'a R,
    problem: &'a Problem<'a, R::Element>,
    degrees: [Exponents; 3],
    rng: &'a mut Rng,
    bits: u32,
}

impl<R: Arithmetic> Solver<'_, R> {
    fn at(&self, mut values: Values<R>, point: &[(usize, R::Element)]) -> Values<R> {
        for (values, a) in values.iter_mut().zip(self.problem.polynomials) {
            point.iter().for_each(|(variable, value)| multiply_by_powers(self.ring, values, a, *variable, value));
        }
        values
    }

    /// The image of the solution in the main variable.
    fn image(&self, values: &Values<R>) -> Option<Vec<R::Element>> {
        let Problem { polynomials, main, bounds } = *self.problem;
        let image = |i: usize| collapse(self.ring, polynomials[i], &values[i], main, self.degrees[i][main]);
        let common = dense::gcd(self.ring, image(0)?, image(1)?)?;
        let scaled = dense::scale(self.ring, &image(2)?[0], &common);
        (scaled.len() == bounds[main] as usize + 1).then_some(scaled)
    }

    /// Frees the variable `anchor[stage]` in the solution, which is known with the variables before it free.
    fn extend(
        &mut self,
        known: &Sparse<R::Element>,
        anchor: &[(usize, R::Element)],
        stage: usize,
    ) -> Option<Sparse<R::Element>> {
        let (ring, polynomials, variable) = (self.ring, self.problem.polynomials, anchor[stage].0);
        let base: Vec<_> = anchor[..stage].iter().map(|(v, _)| (*v, ring.sample(self.rng, self.bits))).collect();
        let ratios = self.at(polynomials.map(|a| vec![ring.one(); a.len()]), &base);
        let start = [&base, &anchor[stage + 1..]].concat();
        let fixed = self.at(polynomials.map(|a| a.coefficients().to_vec()), &start);
        let systems = Vandermonde::for_each_power(ring, known, self.problem.main, &base)?;
        let equations = systems.iter().map(|system| system.terms.len()).max()?;

        let mut newton = Newton::new(ring, &anchor[stage].1, known.coefficients());
        let least = self.problem.bounds[variable];
        for degree in 1..=least + self.degrees[2][variable] {
            let point = ring.sample(self.rng, self.bits);
            let mut values = self.at(fixed.clone(), &[(variable, point.clone())]);
            let mut images = vec![self.image(&values)?];
            for _ in 1..equations {
                let pairs = values.iter_mut().flatten().zip(ratios.iter().flatten());
                pairs.for_each(|(value, ratio)| *value = ring.mul(value, ratio));
                images.push(self.image(&values)?);
            }
            let mut coefficients = vec![R::Element::default(); known.len()];
            systems.iter().for_each(|system| system.solve(ring, &images, &mut coefficients));
            if !newton.add(ring, &point, &coefficients)? && degree > least {
                break;
            }
        }
        let terms = known.monomials().zip(newton.interpolants).flat_map(|(monomial, interpolant)| {
            interpolant.into_iter().zip(0..).map(move |(coefficient, power)| {
                let mut monomial = Exponents::from_slice(monomial);
                monomial[variable] = power;
                (monomial, coefficient)
            })
        });
        Some(Sparse::from_terms(known.arity(), terms.collect()))
    }
}

/// The system `Σ c[i]*node[i]^(k + 1) = image[k]` for the terms that share one power of the main variable.
struct Vandermonde<E> {
    power: usize,
    /// The place of each term, its node, and the inverse of `z*master'(z)` there.
    terms: Vec<(usize, E, E)>,
    /// The monic polynomial whose roots are the nodes.
    master: Vec<E>,
}

impl<E: Clone + Default + PartialEq> Vandermonde<E> {
    fn for_each_power<R: Arithmetic<Element = E>>(
        ring: &R,
        known: &Sparse<E>,
        main: usize,
        base: &[(usize, E)],
    ) -> Option<Vec<Self>> {
        let mut nodes = vec![ring.one(); known.len()];
        base.iter().for_each(|(variable, value)| multiply_by_powers(ring, &mut nodes, known, *variable, value));
        let mut places: Vec<(u32, usize)> = known.monomials().map(|monomial| monomial[main]).zip(0..).collect();
        places.sort_unstable();
        let system = |group: &[(u32, usize)]| {
            let term = |&(_, i): &(u32, usize)| {
                let others = group.iter().filter(|(_, j)| *j != i);
                let slope =
                    others.fold(nodes[i].clone(), |slope, (_, j)| ring.mul(&slope, &ring.sub(&nodes[i], &nodes[*j])));
                Some((i, nodes[i].clone(), ring.inverse(&slope)?))
            };
            let master = group.iter().fold(vec![ring.one()], |master, (_, i)| with_root(ring, &master, &nodes[*i]));
            Some(Self { power: group[0].0 as usize, terms: group.iter().map(term).collect::<Option<_>>()?, master })
        };
        places.chunk_by(|a, b| a.0 == b.0).map(system).collect()
    }

    /// The row of the inverse matrix for a node holds the coefficients of `master/(z - node)`, up to a factor.
    fn solve<R: Arithmetic<Element = E>>(&self, ring: &R, images: &[Vec<E>], coefficients: &mut [E]) {
        for (place, node, weight) in &self.terms {
            let (mut entry, mut sum) = (E::default(), E::default());
            for (master, image) in self.master[1..].iter().zip(images).rev() {
                entry = ring.add(master, &ring.mul(&entry, node));
                ring.add_product(&mut sum, &entry, &image[self.power]);
            }
            coefficients[*place] = ring.mul(&sum, weight);
        }
    }
}

fn with_root<R: Arithmetic>(ring: &R, a: &[R::Element], root: &R::Element) -> Vec<R::Element> {
    dense::mul(ring, &[ring.neg(root), ring.one()], a)
}

/// Polynomials through values at a common, growing set of points.
struct Newton<E> {
    /// The monic polynomial whose roots are the points.
    master: Vec<E>,
    interpolants: Vec<Vec<E>>,
}

impl<E: Clone + Default + PartialEq> Newton<E> {
    fn new<R: Arithmetic<Element = E>>(ring: &R, point: &E, values: &[E]) -> Self {
        Self {
            master: vec![ring.neg(point), ring.one()],
            interpolants: values.iter().map(|a| vec![a.clone()]).collect(),
        }
    }

    /// Adds a point, and tells whether any polynomial had to change.
    fn add<R: Arithmetic<Element = E>>(&mut self, ring: &R, point: &E, values: &[E]) -> Option<bool> {
        let weight = ring.inverse(&dense::evaluate(ring, &self.master, point))?;
        let mut changed = false;
        for (interpolant, value) in self.interpolants.iter_mut().zip(values) {
            let error = ring.sub(value, &dense::evaluate(ring, interpolant, point));
            if !R::is_zero(&error) {
                interpolant.resize(self.master.len(), E::default());
                dense::add_multiple(ring, interpolant, &ring.mul(&error, &weight), &self.master);
                changed = true;
            }
        }
        self.master = with_root(ring, &self.master, point);
        Some(changed)
    }
}

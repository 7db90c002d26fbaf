//! From relations as they were typed to a checked algebra.
//!
//! Each equation is solved for its pair. The result is a bijective skew PBW extension exactly when each σ is an
//! automorphism, each δ a σ-derivation, each c_ij a unit, the lower terms are lower in some monomial order, and every
//! triple of generators associates. The last two are the hypotheses of Bergman's diamond lemma.

mod actions;
mod associativity;
mod inverse;
mod jacobi;
mod passage;
mod products;
mod relation;
#[cfg(test)]
mod tests;
mod triples;

use self::actions::Statement;
use self::relation::Draft;
pub use self::relation::{DefinitionError, Factor, FreeSum, Relation};
use crate::algebra::{Layer, Twist};
use crate::ground::check_new_names;
use crate::{Algebra, Control, Error, Poly, Result};

/// The most variables in a tower.
const MAX_VARIABLES: usize = 1000;

/// The most layers in a tower. Some algorithms recurse through them.
const MAX_LAYERS: usize = 256;

impl Algebra {
    /// The extension by variables that commute with everything.
    pub fn polynomial_ring(&self, names: &[String]) -> Result<Self> {
        self.check_names(names)?;
        self.extend_unchecked(Layer::commuting(self, names.to_vec()))
    }

    /// The extension that these relations define, in which all other pairs commute.
    ///
    /// It fails with [`Error::Definition`] unless they define a bijective skew PBW extension.
    pub fn skew_extension(&self, names: &[String], relations: &[Relation], control: &Control) -> Result<Self> {
        self.check_names(names)?;
        let generators = self.generators();
        let draft = Draft { base: self, names, generators: &generators, control };
        let (statements, equations) = sort_relations(draft, relations)?;

        let solve = |(variable, statements): (usize, &Vec<_>)| actions::solve(draft, variable, statements);
        let actions: Vec<_> = statements.iter().enumerate().map(solve).collect::<Result<_>>()?;
        let suspects = associativity::check_actions(draft, &actions)?;
        let twists = actions.iter().map(|action| action.twist(draft)).collect::<Result<_>>()?;
        let products = products::solve(draft, &actions, &equations)?;

        let first = self.variables().len();
        let listed = products.iter().map(|(&(y, x), (product, _))| (first + y, first + x, product.clone())).collect();
        let algebra = self.extend_unchecked(Layer { names: names.to_vec(), twists, products: listed })?;
        associativity::check_products(draft, &algebra, suspects, &actions, &products)?;
        Ok(algebra)
    }

    fn check_names(&self, names: &[String]) -> Result<()> {
        if names.is_empty() {
            return Err(Error::Invalid("an extension needs at least one variable".into()));
        }
        if self.variables().len() + names.len() > MAX_VARIABLES || self.layers().len() >= MAX_LAYERS {
            let limit = format!("{MAX_VARIABLES} variables and {MAX_LAYERS} layers");
            return Err(Error::Limit(format!("this algebra would pass the limit of {limit}")));
        }
        check_new_names(self.ground().generators().iter().chain(self.variables()), names)
    }
}

impl Layer {
    fn commuting(base: &Algebra, names: Vec<String>) -> Self {
        let generators = base.generators();
        let delta = vec![Poly::zero(); generators.len()];
        let twists = vec![Twist { sigma: generators.clone(), inverse: generators, delta }; names.len()];
        Self { names, twists, products: Vec::new() }
    }
}

/// Something that was typed, with the index of its relation.
type Numbered<T> = (usize, T);

/// For each variable what is said of its action on R, and then the equations between new variables.
type Sorted<'a> = (Vec<Vec<Numbered<Statement>>>, Vec<Numbered<&'a FreeSum>>);

fn sort_relations<'a>(draft: Draft, relations: &'a [Relation]) -> Result<Sorted<'a>> {
    let mut statements: Vec<_> = draft.names.iter().map(|_| Vec::new()).collect();
    let mut equations = Vec::new();
    for (index, relation) in relations.iter().enumerate() {
        draft.control.check()?;
        let (Relation::Equation(sum) | Relation::Sigma { value: sum, .. } | Relation::Delta { value: sum, .. }) =
            relation;
        let mut occurring: Vec<usize> = sum.iter().flat_map(|word| variables_of(word)).collect();
        occurring.dedup();
        let unknown = || Error::Invalid("a relation names a generator that the algebra does not have".into());
        if occurring.iter().any(|&variable| variable >= draft.names.len()) {
            return Err(unknown());
        }
        match (relation, occurring.as_slice()) {
            (Relation::Equation(_), []) => {
                return Err(draft.refuse([index], "this relation involves none of the new variables".into()));
            }
            (Relation::Equation(_), &[variable]) => {
                statements[variable].push((index, Statement::equation(draft, index, variable, sum)?));
            }
            (Relation::Equation(_), _) => equations.push((index, sum)),
            (&Relation::Sigma { variable, generator, .. } | &Relation::Delta { variable, generator, .. }, []) => {
                let words: Result<Vec<_>> = sum.iter().map(|word| product_in_base(draft, word)).collect();
                let (value, is_sigma) = (draft.base.sum(words?), matches!(relation, Relation::Sigma { .. }));
                let known = statements.get_mut(variable).filter(|_| generator < draft.generators.len());
                known.ok_or_else(unknown)?.push((index, Statement::Value { generator, is_sigma, value }));
            }
            (_, &[variable, ..]) => {
                let name = &draft.names[variable];
                let message =
                    format!("a value of sigma or delta must lie in the ring that is extended, and {name} does not");
                return Err(draft.refuse([index], message));
            }
        }
    }
    Ok((statements, equations))
}

fn variables_of(word: &[Factor]) -> impl Iterator<Item = usize> {
    word.iter().filter_map(|factor| if let Factor::Variable(variable) = factor { Some(*variable) } else { None })
}

/// The product of the coefficients in a word.
fn product_in_base(draft: Draft, word: &[Factor]) -> Result<Poly> {
    word.iter().try_fold(Poly::one(), |product, factor| match factor {
        Factor::Coefficient(value) => draft.base.mul(&product, value, draft.control),
        Factor::Variable(_) => Ok(product),
    })
}

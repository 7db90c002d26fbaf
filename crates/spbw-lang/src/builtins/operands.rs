//! Elements, vectors and lists of generators, between the language's values and the core's vectors.

use spbw_core::{Algebra, Poly, Vector};

use super::Call;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::value::{List, Value};

/// How the members of a module are written. To the core, an element is a vector of length 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Element,
    Vector(usize),
}

impl Shape {
    pub(crate) fn value(self, algebra: &Algebra, mut vector: Vector) -> Value {
        match self {
            Self::Element => Value::element(algebra, vector.pop().unwrap_or_else(Poly::zero)),
            Self::Vector(_) => Value::vector(algebra, vector),
        }
    }

    pub(crate) fn list(self, algebra: &Algebra, rows: Vec<Vector>) -> Value {
        Value::List(List::shallow(rows.into_iter().map(|row| self.value(algebra, row)).collect()))
    }

    /// Refuses a member of another shape.
    pub(crate) fn expect(self, found: Self) -> Outcome<()> {
        let describe = |shape| match shape {
            Self::Element => "an element".to_owned(),
            Self::Vector(length) => format!("a vector of length {length}"),
        };
        if self == found {
            return Ok(());
        }
        Err(Diagnostic::new(format!(
            "{} does not go with {}: all must have the same length",
            describe(found),
            describe(self)
        )))
    }
}

/// The generators of an ideal or of a submodule. An empty list has the shape `Element`.
pub(crate) struct Generators {
    pub(crate) rows: Vec<Vector>,
    pub(crate) shape: Shape,
}

impl Call<'_, '_> {
    pub(crate) fn element(&self, index: usize, algebra: &Algebra) -> Outcome<Poly> {
        if !self.value(index).is_algebraic() {
            return Err(self.mismatch(index, "an element of the algebra"));
        }
        self.read(self.value(index), algebra).map_err(|error| self.blame(index, error))
    }

    /// An element or a vector.
    pub(crate) fn vector(&self, index: usize, algebra: &Algebra) -> Outcome<(Vector, Shape)> {
        self.read_vector(self.value(index), algebra).map_err(|error| self.blame(index, error))
    }

    fn read_vector(&self, value: &Value, algebra: &Algebra) -> Outcome<(Vector, Shape)> {
        let Value::List(entries) = value else { return Ok((vec![self.read(value, algebra)?], Shape::Element)) };
        let vector = entries.iter().map(|entry| self.read(entry, algebra)).collect::<Outcome<_>>()?;
        Ok((vector, Shape::Vector(entries.len())))
    }

    /// A list of elements, or of vectors of one length.
    pub(crate) fn generators(&self, index: usize, algebra: &Algebra) -> Outcome<Generators> {
        let argument = &self.arguments[index];
        let list =
            argument.value.as_list().ok_or_else(|| self.mismatch(index, "a list of generators, in square brackets"))?;
        let shape = list.iter().find_map(Value::as_list).map_or(Shape::Element, |vector| Shape::Vector(vector.len()));
        let row = |(position, member)| {
            self.member(member, shape, algebra).map_err(|error| error.at(argument.entry_span(position)))
        };
        Ok(Generators { rows: list.iter().enumerate().map(row).collect::<Outcome<_>>()?, shape })
    }

    /// A member of a module of some shape. A plain 0 stands for the zero vector.
    fn member(&self, value: &Value, shape: Shape, algebra: &Algebra) -> Outcome<Vector> {
        self.machine.step()?;
        match (self.read_vector(value, algebra)?, shape) {
            ((vector, Shape::Element), Shape::Vector(length)) if vector[0].is_zero() => Ok(vec![Poly::zero(); length]),
            ((vector, found), _) => shape.expect(found).map(|()| vector),
        }
    }

    /// Arguments 0 and 1, as an element or a vector and the generators of a module that it could lie in.
    pub(crate) fn member_and_generators(&self, algebra: &Algebra) -> Outcome<(Vector, Generators)> {
        let mut generators = self.generators(1, algebra)?;
        if let (Shape::Element, Some(vector)) = (generators.shape, self.value(0).as_list())
            && generators.rows.iter().flatten().all(Poly::is_zero)
        {
            generators = Generators {
                rows: vec![vec![Poly::zero(); vector.len()]; generators.rows.len()],
                shape: Shape::Vector(vector.len()),
            };
        }
        let member = self.member(self.value(0), generators.shape, algebra).map_err(|error| self.blame(0, error))?;
        Ok((member, generators))
    }
}

//! Reads a typed expression in an algebra.
//!
//! Each node of the graph is computed once. Its result is freed as soon as the nodes that use it are done, unless
//! something outside the expression holds the node: then it is kept, and the next reading starts from there. So a
//! loop costs the same time and memory whether its value is looked at in every pass or only at the end.

use std::cell::RefCell;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use spbw_core::{Algebra, Monomial, Poly};

use super::Machine;
use super::placement::generators;
use crate::diagnostic::{Diagnostic, Outcome, shortened};
use crate::value::{Element, Name, Number, Operation, Typed, Value, WeakTyped};

/// How many algebras have their generators at hand.
const TABLES: usize = 4;
/// How many more results are kept before a kept one is checked for being still needed.
const GRACE: usize = 32;

#[derive(Default)]
pub(super) struct Reader {
    tables: RefCell<VecDeque<(Algebra, FxHashMap<Name, Element>)>>,
    /// Nodes whose results were kept for an outside holder, each with the number of its holders inside.
    kept: RefCell<VecDeque<(WeakTyped, usize)>>,
}

impl Reader {
    pub(super) fn generator(&self, name: &Name, algebra: &Algebra) -> Option<Element> {
        let mut tables = self.tables.borrow_mut();
        if let Some((_, table)) = tables.iter().find(|(owner, _)| owner == algebra) {
            return table.get(name).cloned();
        }
        let ground = algebra.ground();
        let scalars = (0..ground.generators().len()).map(|index| Poly::constant(ground.generator(index)));
        let values = scalars.chain((0..algebra.variables().len()).map(Poly::variable));
        let table = generators(algebra).map(Name::from).zip(values.map(|value| Element::new(algebra, value))).collect();
        tables.truncate(TABLES - 1);
        tables.push_front((algebra.clone(), table));
        tables[0].1.get(name).cloned()
    }

    /// Frees the result of a node that the expression is done with. If something else holds the node too, the
    /// result stays until a later look, when that holder has usually gone.
    fn release(&self, node: &Typed, holders_inside: usize) {
        if node.holders() == holders_inside {
            return node.keep_reading(None);
        }
        let mut kept = self.kept.borrow_mut();
        kept.push_back((node.downgrade(), holders_inside));
        if kept.len() > GRACE
            && let Some((oldest, holders)) = kept.pop_front()
        {
            oldest.forget_reading_within(holders);
        }
    }
}

/// How often a shared node is an operand within the expression, and how many of those uses are over.
#[derive(Default)]
struct Uses {
    all: usize,
    done: usize,
}

impl Uses {
    /// Counts a use, and gives the number of them if it was the last.
    fn finish_one(&mut self) -> Option<usize> {
        self.done += 1;
        (self.done == self.all).then_some(self.all)
    }
}

impl Machine<'_> {
    /// The value as an element of `algebra`.
    pub(crate) fn read(&self, value: &Value, algebra: &Algebra) -> Outcome<Element> {
        match value {
            Value::Number(number) => self.read_number(number, algebra),
            Value::Element(element) => self.lift(element, algebra),
            Value::Typed(typed) => match (typed.as_name(), typed.reading_in(algebra)) {
                (Some(name), _) => self.read_name(name, algebra).map_err(|error| error.typed_at(typed.origin())),
                (None, Some(element)) => Ok(element.lifted(algebra)),
                (None, None) => self.read_graph(typed, algebra).and_then(|()| self.read(value, algebra)),
            },
            other => Err(Diagnostic::new(format!("expected an element of the algebra, but this is {}", other.kind()))),
        }
    }

    /// Leaves the root with its reading.
    fn read_graph(&self, root: &Typed, algebra: &Algebra) -> Outcome<()> {
        let is_compound = |node: &&Typed| node.as_name().is_none();
        let order: Vec<&Typed> = root.nodes(|node| is_compound(&node) && node.reading_in(algebra).is_none()).collect();
        let mut uses: FxHashMap<usize, Uses> = FxHashMap::default();
        for shared in order.iter().flat_map(|node| node.children()).filter(is_compound).filter(|it| it.holders() > 1) {
            uses.entry(shared.identity()).or_default().all += 1;
        }
        for node in order {
            self.step()?;
            let operands = node.operands().iter().map(|operand| self.read(operand, algebra));
            let operands = operands.collect::<Outcome<Vec<_>>>()?;
            let result = self.compute(node.operation(), node.operands(), &operands, algebra);
            node.keep_reading(Some(result.map_err(|error| error.typed_at(node.origin()))?));
            for child in node.children().filter(is_compound) {
                if let Some(holders_inside) = uses.get_mut(&child.identity()).map_or(Some(1), Uses::finish_one) {
                    self.state.reader.release(child, holders_inside);
                }
            }
        }
        Ok(())
    }

    /// Applies an operation to elements of `algebra`. The values that they were read from are for messages.
    pub(super) fn compute(
        &self,
        operation: &Operation,
        written: &[Value],
        operands: &[Element],
        algebra: &Algebra,
    ) -> Outcome<Element> {
        match operation {
            Operation::Name(name) => self.read_name(name, algebra),
            Operation::Sum => Element::sum(algebra, operands),
            Operation::Product => Element::product(algebra, operands, self.control),
            Operation::Negation => Ok(operands[0].neg()),
            &Operation::Power(exponent) if exponent < 0 => {
                self.invert(&operands[0], &written[0])?.pow(exponent.unsigned_abs(), self.control)
            }
            &Operation::Power(exponent) => operands[0].pow(exponent.unsigned_abs(), self.control),
        }
    }

    fn invert(&self, element: &Element, written: &Value) -> Outcome<Element> {
        let algebra = element.algebra();
        let inverse = algebra.inverse(element.poly(), self.control)?;
        inverse.map(|inverse| Element::new(algebra, inverse)).ok_or_else(|| self.no_unit(written, element))
    }

    fn no_unit(&self, written: &Value, divisor: &Element) -> Diagnostic {
        let (text, title) = (self.brief(written), self.algebra_title(divisor.algebra()));
        Diagnostic::new(match divisor.poly().is_zero() {
            true if text == "0" => "division by zero".to_owned(),
            true => format!("division by zero: {text} is zero in {title}"),
            false => format!("cannot divide by {text}, which is not a unit of {title}"),
        })
    }

    fn read_number(&self, number: &Number, algebra: &Algebra) -> Outcome<Element> {
        if let Some(scalar) = number.in_ground(algebra.ground()) {
            return Ok(Element::new(algebra, Poly::constant(scalar)));
        }
        let denominator = Value::Number(number.to_rational().denom().clone().into());
        Err(self.no_unit(&denominator, &self.read(&denominator, algebra)?))
    }

    /// A computed element in an extension of its algebra, or in a subalgebra that holds it.
    fn lift(&self, element: &Element, algebra: &Algebra) -> Outcome<Element> {
        let own = element.algebra();
        let lies_below = || {
            let is_inner = |(monomial, _): &(Monomial, _)| monomial.exponents().len() <= algebra.variables().len();
            own.extends(algebra) && own.ground() == algebra.ground() && element.poly().terms().iter().all(is_inner)
        };
        if algebra.extends(own) || lies_below() {
            Ok(element.lifted(algebra))
        } else {
            Err(self.unrelated(own, algebra))
        }
    }

    fn read_name(&self, name: &Name, algebra: &Algebra) -> Outcome<Element> {
        self.state.reader.generator(name, algebra).ok_or_else(|| self.no_generator(name, algebra))
    }

    pub(crate) fn no_generator(&self, name: &Name, algebra: &Algebra) -> Diagnostic {
        let known: Vec<&str> = generators(algebra).collect();
        let listed = if known.is_empty() { "none".to_owned() } else { shortened(&known.join(", "), 80) };
        let (shown, title) = (shortened(name.as_str(), 80), self.algebra_title(algebra));
        let hint = if self.state.global(name.as_str()).is_some() {
            Some(format!("{name} got its value after this was typed: eval(...) puts the value in"))
        } else if name.as_str() == "I" {
            Some("I is the square root of -1 in the algebras over QQi".to_owned())
        } else {
            let factors =
                split_into(name.as_str(), &known).map(|factors| format!("for a product, write {}", factors.join("*")));
            factors.or_else(|| self.suggestion(name))
        };
        let error = Diagnostic::new(format!("{shown} is not a generator of {title}, which has {listed}"));
        hint.into_iter().fold(error, Diagnostic::note)
    }
}

/// The generators that spell a name when put end to end, as `x` and `y` spell `xy`.
fn split_into<'a>(mut name: &str, generators: &[&'a str]) -> Option<Vec<&'a str>> {
    let mut factors = Vec::new();
    while !name.is_empty() && factors.len() < 20 {
        let first = generators.iter().filter(|generator| name.starts_with(**generator)).max_by_key(|it| it.len())?;
        factors.push(*first);
        name = &name[first.len()..];
    }
    name.is_empty().then_some(factors)
}

//! Evaluates expressions.

use std::rc::Rc;

use super::Machine;
use crate::builtins::integers::{factorial, residue};
use crate::diagnostic::{Diagnostic, Outcome, Region};
use crate::limits::{check_length, check_string};
use crate::syntax::ast::{Code, Expression, Multiplication, Node, Suffix};
use crate::value::{List, Name, Number, Procedure, Sign, Value};

impl Machine<'_> {
    pub(crate) fn evaluate(&mut self, node: &Node) -> Outcome<Value> {
        self.nested(node.region, |machine| machine.evaluate_here(node))
    }

    fn evaluate_here(&mut self, node: &Node) -> Outcome<Value> {
        match &node.expression {
            Expression::Number(number) => Ok(number.clone().into()),
            Expression::Scientific(number, generator) => self.scientific(number, generator, node.region),
            Expression::String(text) => Ok(Value::String(Rc::clone(text))),
            Expression::Name(name) => self.look_up(name, node.region),
            Expression::Quoted(inner) => self.quoted(inner),
            Expression::Ditto(back) => self.ditto(*back),
            Expression::List(members) => self.evaluate_all(members).and_then(Value::list),
            Expression::Columns(columns) => self.columns(columns),
            Expression::Sequence(members) => self.evaluate_all(members).and_then(Value::sequence),
            Expression::Sum(terms) => self.typed_sum(terms),
            Expression::Product(factors) => self.typed_product(factors),
            Expression::Power(operands) => {
                self.both(operands).and_then(|(base, exponent)| self.raise(base, &exponent, Some(node.region)))
            }
            Expression::Suffixed(head, suffixes) => self.suffixed(head, suffixes),
            Expression::Concatenation(parts) => self.concatenate(parts).and_then(|joined| self.values_of(&joined)),
            Expression::Mod(operands) => self.residues(operands),
            Expression::Range(ends) => self.pair(ends).map(Value::Range),
            Expression::Comparison(comparison, sides) => {
                self.pair(sides).map(|sides| Value::Relation(*comparison, sides))
            }
            Expression::Repetition(term, count) => self.repetition(term.as_deref(), count),
            Expression::In(_) | Expression::Not(..) | Expression::And(_) | Expression::Or(_) => {
                self.test(node).map(Value::from)
            }
            Expression::Procedure(code) => Ok(self.procedure(code)),
            Expression::Malformed(message) => Err(Diagnostic::new(message)),
        }
    }

    /// The values of the nodes, with the members of any sequence among them.
    pub(crate) fn evaluate_all(&mut self, nodes: &[Node]) -> Outcome<Vec<Value>> {
        let mut values = Vec::with_capacity(nodes.len());
        for node in nodes {
            match self.evaluate(node)? {
                Value::Sequence(members) => {
                    check_length(values.len() + members.len())?;
                    values.extend_from_slice(&members);
                }
                value => values.push(value),
            }
        }
        Ok(values)
    }

    pub(super) fn both(&mut self, [first, second]: &[Node; 2]) -> Outcome<(Value, Value)> {
        Ok((self.evaluate(first)?, self.evaluate(second)?))
    }

    fn pair(&mut self, nodes: &[Node; 2]) -> Outcome<List> {
        self.both(nodes).and_then(|(first, second)| List::pair(first, second))
    }

    fn procedure(&self, code: &Rc<Code>) -> Value {
        let (code, source, closure) = (Rc::clone(code), Rc::clone(&self.source), self.frame.clone());
        Value::Procedure(Rc::new(Procedure { code, source, closure, remembered: Default::default() }))
    }

    fn scientific(&self, number: &Number, generator: &Name, region: Region) -> Outcome<Value> {
        if !self.state.current().is_some_and(|algebra| self.is_generator(generator, algebra)) {
            return Ok(number.clone().into());
        }
        let literal = region.of(&self.source.text);
        let product = literal.replacen(generator.as_str(), &format!("*{generator}"), 1);
        let message =
            format!("{literal} is ambiguous, since {generator} is a generator: write {product}, or a power of 10");
        Err(Diagnostic::new(message))
    }

    fn quoted(&mut self, inner: &Node) -> Outcome<Value> {
        let outer = std::mem::replace(&mut self.quoting, true);
        let value = self.evaluate(inner);
        self.quoting = outer;
        value
    }

    fn ditto(&self, back: usize) -> Outcome<Value> {
        self.state.dittos[back]
            .clone()
            .ok_or_else(|| Diagnostic::new("there is no earlier result for `%` to stand for"))
    }

    fn typed_sum(&mut self, terms: &[(Sign, Node)]) -> Outcome<Value> {
        let mut values = Vec::with_capacity(terms.len());
        for (sign, node) in terms {
            let value = self.evaluate(node)?;
            values.push(if *sign == Sign::Minus { self.negate(value)? } else { value });
        }
        self.sum(values)
    }

    /// The numbers at the start of a product are multiplied at once, so `4/2*x` is `2*x` in every ring.
    fn typed_product(&mut self, factors: &[(Multiplication, Node)]) -> Outcome<Value> {
        let mut values: Vec<Value> = Vec::with_capacity(factors.len());
        for (operator, node) in factors {
            let value = self.evaluate(node)?;
            let value = match operator {
                Multiplication::Times => value,
                Multiplication::Over => {
                    let inverse = self.divisor(value, matches!(values[..], [Value::Number(_)]), node.region);
                    inverse.map_err(|error| error.at(self.span(node.region)))?
                }
                Multiplication::Dot => self.dot(&self.product(std::mem::take(&mut values))?, &value)?,
            };
            match (values.as_mut_slice(), &value) {
                ([Value::Number(product)], Value::Number(factor)) => *product = product.mul(factor)?,
                _ => values.push(value),
            }
        }
        self.product(values)
    }

    fn residues(&mut self, operands: &[Node]) -> Outcome<Value> {
        let mut value = self.evaluate(&operands[0])?;
        for node in &operands[1..] {
            let modulus = self.evaluate(node)?;
            value = residue(self, &value, &modulus)?;
        }
        Ok(value)
    }

    /// `a || b`: the first part is not looked up, and says whether the result is a name or a string.
    pub(super) fn concatenate(&mut self, parts: &[Node]) -> Outcome<Value> {
        let first = match parts[0].as_name() {
            Some(name) => Value::name(name.clone()),
            None => self.evaluate(&parts[0])?,
        };
        let rest = self.evaluate_all(&parts[1..])?;
        self.join(&[&[first], &rest[..]].concat())
    }

    /// The texts of the values end to end, as a name if the first is one, and otherwise as a string. A range gives
    /// a sequence with one for each of its numbers, as in `x || (1..3)`.
    pub(crate) fn join(&self, values: &[Value]) -> Outcome<Value> {
        let mut joined = vec![String::new()];
        for value in values {
            let choices = if matches!(value, Value::Range(_)) {
                self.course(value, None)?.values()?
            } else {
                vec![value.clone()]
            };
            let endings = choices.iter().map(|choice| self.text(choice)).collect::<Outcome<Vec<_>>>()?;
            let bytes = |texts: &[String]| texts.iter().map(String::len).sum::<usize>();
            check_length(joined.len().saturating_mul(endings.len()))?;
            check_string(bytes(&joined) * endings.len() + bytes(&endings) * joined.len())?;
            joined =
                joined.iter().flat_map(|start| endings.iter().map(move |ending| format!("{start}{ending}"))).collect();
        }
        let is_name = values.first().is_some_and(|first| first.as_name().is_some());
        let value = |text: String| {
            self.step().map(|()| if is_name { Value::name(Name::spelt(&text)) } else { Value::string(text) })
        };
        Value::sequence(joined.into_iter().map(value).collect::<Outcome<_>>()?)
    }

    /// A sequence with each name that has a value replaced by it.
    pub(crate) fn values_of(&self, names: &Value) -> Outcome<Value> {
        let value = |member: &Value| {
            Ok(member
                .as_name()
                .map(|name| self.value_of(name))
                .transpose()?
                .flatten()
                .unwrap_or_else(|| member.clone()))
        };
        Value::sequence(names.members().iter().map(value).collect::<Outcome<_>>()?)
    }

    fn suffixed(&mut self, head: &Node, suffixes: &[(Suffix, Region)]) -> Outcome<Value> {
        let mut value = self.evaluate(head)?;
        let (mut written, mut before) = (head.as_name(), head.region);
        for (suffix, region) in suffixes {
            let region = head.region.to(*region);
            let outcome = match suffix {
                Suffix::Call(arguments) => self.call_written(&value, written, before, arguments, region),
                Suffix::Index(index) => {
                    self.evaluate_all(index).and_then(|index| self.index(&value, written, &index, region))
                }
                Suffix::Factorial => factorial(self, &value),
                Suffix::Superscript(exponent) => {
                    self.evaluate(exponent).and_then(|it| self.raise(value, &it, Some(region)))
                }
            };
            value = outcome.map_err(|error| error.at(self.span(region)))?;
            (written, before) = (None, region);
        }
        Ok(value)
    }
}

//! Multiplies a typed expression out into words in variables that have no relations yet.

use rustc_hash::FxHashMap;
use spbw_core::{Algebra, Factor, FreeSum, Poly};

use super::Machine;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::TYPED_SIZE;
use crate::value::{Element, Name, Operation, Typed, Value};

/// Expands expressions whose names are `variables` and generators of `base`.
struct Expansion<'a, 'm> {
    machine: &'a Machine<'m>,
    base: &'a Algebra,
    variables: &'a FxHashMap<Name, usize>,
}

impl Machine<'_> {
    /// The value as a sum of words in the numbered `variables`, with coefficients in `base` where they were typed.
    pub(crate) fn words(&self, value: &Value, base: &Algebra, variables: &FxHashMap<Name, usize>) -> Outcome<FreeSum> {
        Expansion { machine: self, base, variables }.expand(value)
    }
}

impl Expansion<'_, '_> {
    fn expand(&self, value: &Value) -> Outcome<FreeSum> {
        let Value::Typed(root) = value else { return self.coefficient(value) };
        let mut expansions: FxHashMap<usize, FreeSum> = FxHashMap::default();
        for node in root.nodes(|_| true) {
            self.machine.step()?;
            let operand = |operand: &Value| match operand {
                Value::Typed(child) if child.holders() == 1 => {
                    Ok(expansions.remove(&child.identity()).unwrap_or_default())
                }
                Value::Typed(child) => Ok(expansions[&child.identity()].clone()),
                other => self.coefficient(other),
            };
            let operands = node.operands().iter().map(operand).collect::<Outcome<Vec<_>>>()?;
            let expansion = self.apply(node, operands).map_err(|error| error.typed_at(node.origin()))?;
            expansions.insert(node.identity(), expansion);
        }
        Ok(expansions.remove(&root.identity()).unwrap_or_default())
    }

    fn coefficient(&self, value: &Value) -> Outcome<FreeSum> {
        Ok(constant(self.machine.read(value, self.base)?.poly().clone()))
    }

    fn apply(&self, node: &Typed, mut operands: Vec<FreeSum>) -> Outcome<FreeSum> {
        if let Some(&variable) = node.as_name().and_then(|name| self.variables.get(name)) {
            return Ok(vec![vec![Factor::Variable(variable)]]);
        }
        if let Some(elements) = operands.iter().map(|operand| self.as_element(operand)).collect::<Option<Vec<_>>>() {
            let result = self.machine.compute(node.operation(), node.operands(), &elements, self.base)?;
            return Ok(constant(result.poly().clone()));
        }
        match *node.operation() {
            Operation::Product => {
                operands.iter().try_fold(vec![Vec::new()], |product, factor| self.multiply(&product, factor))
            }
            Operation::Negation => self.multiply(&constant(self.base.neg(&Poly::one())), &operands[0]),
            Operation::Power(exponent) if exponent < 0 => Err(Diagnostic::new(format!(
                "cannot divide by {}, which is not a unit",
                self.machine.brief(&node.operands()[0])
            ))),
            Operation::Power(exponent) => self.power(&operands[0], exponent),
            Operation::Sum | Operation::Name(_) => {
                let mut sum = operands.remove(0);
                sum.extend(operands.into_iter().flatten());
                check_size(sum.len()).map(|()| sum)
            }
        }
    }

    fn as_element(&self, sum: &FreeSum) -> Option<Element> {
        let [word] = &sum[..] else { return None };
        let [Factor::Coefficient(value)] = &word[..] else { return None };
        Some(Element::new(self.base, value.clone()))
    }

    fn power(&self, base: &FreeSum, exponent: i64) -> Outcome<FreeSum> {
        match exponent {
            0 => Ok(constant(Poly::one())),
            1 => Ok(base.clone()),
            _ if exponent % 2 == 1 => self.multiply(&self.power(base, exponent - 1)?, base),
            _ => self.power(base, exponent / 2).and_then(|half| self.multiply(&half, &half)),
        }
    }

    fn multiply(&self, left: &FreeSum, right: &FreeSum) -> Outcome<FreeSum> {
        self.machine.step()?;
        let letters = |sum: &FreeSum| sum.iter().map(Vec::len).sum::<usize>();
        check_size(
            (letters(left).saturating_mul(right.len())).saturating_add(letters(right).saturating_mul(left.len())),
        )?;
        Ok(left.iter().flat_map(|first| right.iter().map(move |second| [&first[..], second].concat())).collect())
    }
}

fn constant(value: Poly) -> FreeSum {
    vec![vec![Factor::Coefficient(value)]]
}

fn check_size(letters: usize) -> Outcome<()> {
    if letters > TYPED_SIZE {
        return Err(Diagnostic::new(format!("multiplied out, this passes the limit of {TYPED_SIZE} factors")));
    }
    Ok(())
}

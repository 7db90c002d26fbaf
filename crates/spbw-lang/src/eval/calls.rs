//! Calls of procedures and built-ins.

use std::rc::Rc;

use super::Machine;
use super::scope::find;
use super::statement::{Exit, Showing};
use crate::builtins::{self, Argument, Builtin};
use crate::diagnostic::{Diagnostic, Outcome, Region, Source, closest, shortened};
use crate::limits::{RECURSION, check_length};
use crate::syntax::ast::{Code, Node};
use crate::value::{Comparison, Frame, List, Name, Procedure, Slot, Value};

/// Procedures that users of Maple or Singular reach for, each with the built-in that does its work.
const COUNTERPARTS: &[(&str, &str)] = &[
    ("sum", "add"),
    ("product", "mul"),
    ("Basis", "GroebnerBasis"),
    ("gbasis", "GroebnerBasis"),
    ("std", "GroebnerBasis"),
    ("reduce", "NormalForm"),
    ("syz", "Syzygies"),
    ("LeadingMonomial", "lm"),
    ("LeadingCoefficient", "lc"),
    ("LeadingTerm", "lt"),
    ("lcoeff", "lc"),
    ("skew_algebra", "SkewPBWExtension"),
];

/// A call of a procedure that is in progress.
pub(super) struct Activation {
    procedure: Rc<Procedure>,
    arguments: List,
    pub(super) frame: Rc<Frame>,
}

impl Machine<'_> {
    /// A call as it stands in the source. `written` is the callee's name, if it is one: a variable that cannot be
    /// called does not hide the built-in of that name.
    pub(super) fn call_written(
        &mut self,
        callee: &Value,
        written: Option<&Name>,
        head: Region,
        arguments: &[Node],
        region: Region,
    ) -> Outcome<Value> {
        if matches!(callee, Value::Procedure(_)) || callee.as_name().is_some_and(|it| is_twist(it) || is_operator(it)) {
            let arguments = self.evaluate_all(arguments)?;
            return self.apply(callee, arguments, region);
        }
        let named = |name: Option<&Name>| builtins::builtin(name?.as_str());
        let Some(builtin) = named(callee.as_name()).or_else(|| named(written)) else {
            let (text, rest) = (head.of(&self.source.text), &self.source.text[head.end..region.end]);
            return Err(self.not_callable(callee, text, rest).at(self.span(head)));
        };
        let arguments = if builtin.is_lazy() {
            arguments.iter().map(|node| Argument::unevaluated(node, self.span(node.region))).collect()
        } else {
            self.builtin_arguments(builtin, arguments)?
        };
        builtin.call(self, arguments, region)
    }

    /// Calls a value. Errors in a built-in point at `region`.
    pub(crate) fn apply(&mut self, callee: &Value, arguments: Vec<Value>, region: Region) -> Outcome<Value> {
        if let Value::Procedure(procedure) = callee {
            return self.call_procedure(procedure, List::new(arguments)?, region);
        }
        if let Some(name) = callee.as_name().filter(|name| is_twist(name)) {
            return Ok(Value::Inert(Rc::new(name.clone()), List::new(arguments)?));
        }
        if let Some(name) = callee.as_name().filter(|name| is_operator(name)) {
            return self.apply_operator(name, arguments).map_err(|error| error.at(self.span(region)));
        }
        let Some(builtin) = callee.as_name().and_then(|name| builtins::builtin(name.as_str())) else {
            return Err(self.not_callable(callee, &self.brief(callee), "(...)"));
        };
        let arguments = arguments.into_iter().map(|value| Argument::computed(value, self.span(region))).collect();
        self.nested(region, |machine| builtin.call(machine, arguments, region))
    }

    fn apply_operator(&self, name: &Name, operands: Vec<Value>) -> Outcome<Value> {
        match (comparison_named(name), &operands[..]) {
            (Some(comparison), [a, b]) => Ok(Value::Relation(comparison, List::pair(a.clone(), b.clone())?)),
            (Some(_), _) => Err(Diagnostic::new(format!("{name} takes 2 arguments, but was given {}", operands.len()))),
            (None, _) if name.as_str() == "`+`" => self.sum(operands),
            (None, _) => self.product(operands),
        }
    }

    fn builtin_arguments<'n>(&mut self, builtin: &Builtin, nodes: &'n [Node]) -> Outcome<Vec<Argument<'n>>> {
        let mut arguments = Vec::with_capacity(nodes.len());
        for node in nodes {
            let span = self.span(node.region);
            // The name of an option is not looked up, so a variable called `steps` does no harm.
            let named = node.as_equation().and_then(|[key, value]| Some((key.as_name()?, value)));
            let value = match named.filter(|(key, _)| builtin.options.contains(&key.as_str())) {
                Some((key, value)) => Value::equation(Value::name(key.clone()), self.evaluate(value)?)?,
                None => self.evaluate(node)?,
            };
            match value {
                Value::Sequence(members) => {
                    check_length(arguments.len() + members.len())?;
                    arguments.extend(members.iter().map(|member| Argument::computed(member.clone(), span.clone())));
                }
                value => arguments.push(Argument { value, span, node: Some(node) }),
            }
        }
        Ok(arguments)
    }

    fn not_callable(&self, callee: &Value, text: &str, rest: &str) -> Diagnostic {
        let (text, rest) = (shortened(text, 60), shortened(rest.trim(), 60));
        let is_generator = |name: &&Name| self.state.current().is_some_and(|algebra| self.is_generator(name, algebra));
        let Some(name) = callee.as_name().filter(|name| !is_generator(name)) else {
            let advice = match callee {
                Value::List(_) | Value::Table(_) => format!(": for an entry, write {text}[...]"),
                _ if callee.is_algebraic() => format!(": for a product, write {text}*{rest}"),
                _ => String::new(),
            };
            let kind = if callee.as_name().is_some() { "a generator" } else { callee.kind() };
            return Diagnostic::new(format!("{text} is {kind}, and cannot be called{advice}"));
        };
        let procedures = self.state.globals().filter(|(_, value)| matches!(value, Value::Procedure(_)));
        let known = procedures.map(|(name, _)| name.as_str()).chain(builtins::builtins().map(|builtin| builtin.name));
        let counterpart = COUNTERPARTS.iter().find(|(maple, _)| *maple == name.as_str()).map(|&(_, ours)| ours);
        Diagnostic::new(match counterpart.or_else(|| closest(name.as_str(), known)) {
            Some(meant) => format!("there is no procedure {text}: did you mean {meant}?"),
            None if name.as_str().chars().count() <= 2 => {
                format!("there is no procedure {text}: for a product, write {text}*{rest}")
            }
            None => format!("there is no procedure {text}: ?index lists the built-in ones"),
        })
    }

    fn call_procedure(&mut self, procedure: &Rc<Procedure>, arguments: List, region: Region) -> Outcome<Value> {
        if self.depth.calls == RECURSION {
            return Err(Diagnostic::new(format!("this passes the recursion limit of {RECURSION} calls within calls")));
        }
        let key = if procedure.code.remembers { self.remember_key(&arguments)? } else { None };
        if let Some(known) = key.as_ref().and_then(|key| procedure.remembered.borrow().get(key).cloned()) {
            return Ok(known);
        }
        self.check_types(&procedure.code, &arguments)?;
        let frame = self.state.new_frame(slots(procedure, &arguments), procedure.closure.clone());
        let activation = Activation { procedure: Rc::clone(procedure), arguments, frame: Rc::clone(&frame) };
        self.depth.calls += 1;
        let dittos = std::mem::take(&mut self.state.dittos);
        let outcome = self.elsewhere(&procedure.source, Some(activation), |machine| machine.run_body(&procedure.code));
        self.state.dittos = dittos;
        self.depth.calls -= 1;
        frame.release();
        let value = outcome.map_err(|error| error.reached("called", self.span(region)))?;
        procedure.remembered.borrow_mut().extend(key.map(|key| (key, value.clone())));
        Ok(value)
    }

    /// Does some work in another source, inside a procedure or else at the top level.
    pub(super) fn elsewhere<T>(
        &mut self,
        source: &Rc<Source>,
        activation: Option<Activation>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let source = std::mem::replace(&mut self.source, Rc::clone(source));
        let frame =
            std::mem::replace(&mut self.frame, activation.as_ref().map(|activation| Rc::clone(&activation.frame)));
        let activation = std::mem::replace(&mut self.activation, activation);
        let quoting = std::mem::take(&mut self.quoting);
        let result = work(self);
        (self.source, self.frame, self.activation, self.quoting) = (source, frame, activation, quoting);
        result
    }

    fn run_body(&mut self, code: &Code) -> Outcome<Value> {
        let given = self.activation.as_ref().map_or(0, |activation| activation.arguments.len());
        for parameter in code.parameters.iter().skip(given) {
            if let Some(default) = &parameter.default {
                let value = self.evaluate(default)?;
                self.replace(&parameter.name, Some(value));
            }
        }
        match self.execute_block(&code.body, Showing::NOTHING)? {
            Exit::Normal(value) | Exit::Return(value) => Ok(value),
            exit => Err(exit.misplaced().at(self.span(code.region))),
        }
    }

    fn check_types(&self, code: &Code, arguments: &[Value]) -> Outcome<()> {
        for (parameter, value) in code.parameters.iter().zip(arguments) {
            if let Some(kind) = &parameter.kind
                && !builtins::has_type(self, value, kind)?
            {
                return Err(self.mismatch(
                    value,
                    &format!("the argument {}", parameter.name),
                    &format!("of type {kind}"),
                ));
            }
        }
        Ok(())
    }

    /// The key under which a result is remembered. Only arguments that mean the same in every algebra have one.
    fn remember_key(&self, arguments: &[Value]) -> Outcome<Option<String>> {
        let is_fixed = |value: &Value| {
            matches!(value, Value::Number(_) | Value::String(_) | Value::Boolean(_)) || value.as_name().is_some()
        };
        let is_key = |value: &Value| value.as_list().map_or_else(|| is_fixed(value), |list| list.iter().all(is_fixed));
        arguments.iter().all(is_key).then(|| self.key(arguments)).transpose()
    }

    /// The arguments of the running procedure, if `name` is `args`. They can be indexed even when there is just one.
    pub(super) fn passed(&self, name: &Name) -> Option<&List> {
        let is_args = matches!(name.as_str(), "args" | "_passed") && self.local(name).is_none();
        self.activation.as_ref().filter(|_| is_args).map(|activation| &activation.arguments)
    }

    /// `args`, `nargs` and `procname`, inside a procedure.
    pub(super) fn call_detail(&self, name: &Name) -> Option<Value> {
        let Activation { procedure, arguments, .. } = self.activation.as_ref()?;
        match name.as_str() {
            "args" | "_passed" => Value::sequence(arguments.to_vec()).ok(),
            "nargs" | "_npassed" => Some(arguments.len().into()),
            "procname" | "thisproc" => Some(Value::Procedure(Rc::clone(procedure))),
            _ => None,
        }
    }
}

/// Whether the name is an operator in backquotes, which Maple lets stand for a procedure.
fn is_operator(name: &Name) -> bool {
    name.as_str().starts_with('`') && (matches!(name.as_str(), "`+`" | "`*`") || comparison_named(name).is_some())
}

fn comparison_named(name: &Name) -> Option<Comparison> {
    use Comparison::*;
    [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual].into_iter().find(|it| it.symbol() == name.characters())
}

/// Whether the name is `sigma[x]` or `delta[x]`, in Latin or Greek.
fn is_twist(name: &Name) -> bool {
    name.split_index().is_some_and(|(head, _)| matches!(head, "sigma" | "delta" | "σ" | "δ"))
}

fn slots(procedure: &Procedure, arguments: &[Value]) -> Vec<(Name, Slot)> {
    let code = &procedure.code;
    let values = arguments.iter().cloned().map(Slot::Holds).chain(std::iter::repeat(Slot::Missing));
    let implicit = code.assigned.iter().filter(|name| find(procedure.closure.as_ref(), name).is_none());
    let locals = code.locals.iter().chain(implicit).map(|name| (name.clone(), Slot::Unassigned));
    let globals = code.globals.iter().map(|name| (name.clone(), Slot::Global));
    code.parameters.iter().map(|parameter| parameter.name.clone()).zip(values).chain(locals).chain(globals).collect()
}

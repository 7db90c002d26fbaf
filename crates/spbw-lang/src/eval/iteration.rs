//! Loops, and the values that they and `seq` run through.

use super::Machine;
use super::placement::hides_generator;
use super::statement::{Exit, Showing};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits::check_length;
use crate::syntax::ast::{Expression, Loop, Node};
use crate::value::{List, Name, Number, Sign, Slot, Value};

/// The values that a variable takes in turn.
pub(crate) enum Course {
    Counting { next: Number, step: Number, last: Option<Number> },
    Entries { entries: List, next: usize },
}

impl Course {
    fn advance(&mut self) -> Outcome<Option<Value>> {
        match self {
            Self::Counting { next, step, last } => {
                if last.as_ref().is_some_and(|last| if step.is_negative() { *next < *last } else { *next > *last }) {
                    return Ok(None);
                }
                let following = next.add(step)?;
                Ok(Some(std::mem::replace(next, following).into()))
            }
            Self::Entries { entries, next } => {
                *next += 1;
                Ok(entries.get(*next - 1).cloned())
            }
        }
    }

    pub(super) fn values(mut self) -> Outcome<Vec<Value>> {
        check_length(self.length()?)?;
        std::iter::from_fn(|| self.advance().transpose()).collect()
    }

    /// How many values are left, up to `usize::MAX`.
    pub(crate) fn length(&self) -> Outcome<usize> {
        match self {
            Self::Entries { entries, next } => Ok(entries.len().saturating_sub(*next)),
            Self::Counting { last: None, .. } => Ok(usize::MAX),
            Self::Counting { next, step, last: Some(last) } => {
                let count = last.sub(next)?.div(step)?.floor().add(&Number::ONE)?.max(Number::ZERO);
                Ok(count.to_i64().map_or(usize::MAX, |count| count as usize))
            }
        }
    }
}

impl Machine<'_> {
    pub(super) fn run_loop(&mut self, repetition: &Loop, showing: Showing) -> Outcome<Exit> {
        let course = self.loop_course(repetition)?;
        // A variable that would hide a generator, now or after a `Use`, lasts only as long as its loop.
        let hides = |name: &&Name| {
            self.local(name).is_none()
                && self.state.recent_algebras().iter().any(|algebra| hides_generator(name, algebra))
        };
        match repetition.variable.as_ref().filter(hides) {
            Some(name) => {
                self.with_local(name, Slot::Unassigned, |machine| machine.repeat(repetition, course, showing))
            }
            None => self.repeat(repetition, course, showing),
        }
    }

    fn loop_course(&mut self, repetition: &Loop) -> Outcome<Course> {
        if let Some(over) = &repetition.over {
            let values = self.evaluate(over)?;
            return self.course(&values, None).map_err(|error| error.at(self.span(over.region)));
        }
        let mut clause = |node: &Option<Node>| node.as_ref().map(|node| self.evaluate(node)).transpose();
        let (first, step, last) = (clause(&repetition.from)?, clause(&repetition.by)?, clause(&repetition.to)?);
        self.counting(&first.unwrap_or(Number::ONE.into()), last.as_ref(), step.as_ref())
    }

    fn repeat(&mut self, repetition: &Loop, mut course: Course, showing: Showing) -> Outcome<Exit> {
        let mut last = Value::null();
        while let Some(value) = course.advance()? {
            self.step()?;
            if let Some(name) = &repetition.variable {
                self.assign(name, value)?;
            }
            if !repetition.condition.as_ref().map_or(Ok(true), |condition| self.test(condition))? {
                return Ok(Exit::Normal(last));
            }
            match self.execute_block(&repetition.body, showing)? {
                Exit::Normal(value) => last = value,
                Exit::Next => {}
                Exit::Break => return Ok(Exit::Normal(last)),
                exit @ Exit::Return(_) => return Ok(exit),
            }
            self.follow_counter(repetition, &mut course)?;
        }
        if let (Some(name), Course::Counting { next, .. }) = (&repetition.variable, course) {
            self.assign(name, next.into())?;
        }
        Ok(Exit::Normal(last))
    }

    /// As in Maple, a body that assigns the counter moves the loop on from there.
    fn follow_counter(&self, repetition: &Loop, course: &mut Course) -> Outcome<()> {
        if let (Some(name), Course::Counting { next, step, .. }) = (&repetition.variable, course)
            && let Some(Value::Number(counter)) = self.value_of(name)?
        {
            *next = counter.add(step)?;
        }
        Ok(())
    }

    fn counting(&self, first: &Value, last: Option<&Value>, step: Option<&Value>) -> Outcome<Course> {
        let next = self.number(first, "the start of a range")?;
        let step = step.map_or(Ok(Number::ONE), |step| self.number(step, "the step"))?;
        if step.is_zero() {
            return Err(Diagnostic::new("the step cannot be zero"));
        }
        let last = match last.map(|last| (last, last.as_infinity())) {
            Some((last, None)) => Some(self.number(last, "the end of a range")?),
            Some((_, Some(sign))) if (sign == Sign::Minus) != step.is_negative() => Some(next.sub(&step)?),
            _ => None,
        };
        Ok(Course::Counting { next, step, last })
    }

    /// The numbers of a range, or the operands of anything else.
    pub(crate) fn course(&self, values: &Value, step: Option<&Value>) -> Outcome<Course> {
        let entries = match values {
            Value::Range(ends) => return self.counting(&ends[0], Some(&ends[1]), step),
            _ if step.is_some() => return Err(Diagnostic::new("a step goes only with a range, such as k = 1..9")),
            Value::String(text) => {
                check_length(text.len())?;
                List::new(text.chars().map(|character| Value::string(character.to_string())).collect())?
            }
            Value::Table(table) => List::new(table.entries().iter().map(|(_, value)| value.clone()).collect())?,
            _ => self.operands(values)?,
        };
        Ok(Course::Entries { entries, next: 0 })
    }

    /// Evaluates `term` for each value of a course, which `variable` holds meanwhile, and hands on the results.
    pub(crate) fn for_each(
        &mut self,
        term: Option<&Node>,
        variable: Option<&Name>,
        mut course: Course,
        mut take: impl FnMut(&Self, Value) -> Outcome<()>,
    ) -> Outcome<()> {
        while let Some(value) = course.advance()? {
            self.step()?;
            let result = match (term, variable) {
                (Some(term), Some(name)) => {
                    self.with_local(name, Slot::Holds(value), |machine| machine.evaluate(term))?
                }
                (Some(term), None) => self.evaluate(term)?,
                (None, _) => value,
            };
            take(self, result)?;
        }
        Ok(())
    }

    /// The sequence of what [`for_each`](Self::for_each) hands on.
    pub(crate) fn collect(&mut self, term: Option<&Node>, variable: Option<&Name>, course: Course) -> Outcome<Value> {
        check_length(course.length()?)?;
        let (mut values, mut entries) = (Vec::new(), 0);
        self.for_each(term, variable, course, |_, value| {
            entries += value.entries();
            check_length(entries).map(|()| values.extend_from_slice(value.members()))
        })?;
        Value::sequence(values)
    }

    /// `e $ n`, `e $ k = a..b` and `$ a..b`.
    pub(super) fn repetition(&mut self, term: Option<&Node>, count: &Node) -> Outcome<Value> {
        let (variable, values) = count.as_binding().map_or((None, count), |(name, values)| (Some(name), values));
        let course = match self.evaluate(values)? {
            values if variable.is_some() || matches!(values, Value::Range(_)) => self.course(&values, None)?,
            count => self.counting(&Number::ONE.into(), Some(&count), None)?,
        };
        self.collect(term, variable, course)
    }
}

impl Node {
    /// The variable and its values in `k = a..b` or `k in L`.
    pub(crate) fn as_binding(&self) -> Option<(&Name, &Self)> {
        let [variable, values] = if let Expression::In(sides) = &self.expression { sides } else { self.as_equation()? };
        Some((variable.as_name()?, values))
    }
}

//! The syntax tree. Chains of operators are flat, so its depth is that of the brackets and blocks.

use std::rc::Rc;

use crate::diagnostic::Region;
use crate::limits::with_stack;
use crate::value::{Comparison, Name, Number, Sign};

/// An expression and its place.
#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) expression: Expression,
    pub(crate) region: Region,
}

#[derive(Debug)]
pub(crate) enum Expression {
    Number(Number),
    /// A number such as `2e1`, and the generator that would make it a product with its `*` left out.
    Scientific(Number, Name),
    String(Rc<str>),
    Name(Name),
    /// `'e'`, in which names stand for themselves.
    Quoted(Box<Node>),
    /// `%`, `%%` or `%%%`, by how far back it reaches, from 0.
    Ditto(usize),
    List(Vec<Node>),
    /// `<a, b | c, d>`.
    Columns(Vec<Vec<Node>>),
    Sequence(Vec<Node>),
    /// Also a lone negation.
    Sum(Vec<(Sign, Node)>),
    Product(Vec<(Multiplication, Node)>),
    Power(Box<[Node; 2]>),
    Suffixed(Box<Node>, Vec<(Suffix, Region)>),
    /// `a || b`.
    Concatenation(Vec<Node>),
    Mod(Vec<Node>),
    Range(Box<[Node; 2]>),
    Comparison(Comparison, Box<[Node; 2]>),
    In(Box<[Node; 2]>),
    /// `e $ n`, or `$ a..b`.
    Repetition(Option<Box<Node>>, Box<Node>),
    /// `not`, repeated an odd (`true`) or an even number of times.
    Not(bool, Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
    Procedure(Rc<Code>),
    /// Something of the right form with no meaning, and the message for it.
    Malformed(String),
}

impl Node {
    pub(crate) fn as_name(&self) -> Option<&Name> {
        if let Expression::Name(name) = &self.expression { Some(name) } else { None }
    }

    /// The two sides of an equation.
    pub(crate) fn as_equation(&self) -> Option<&[Node; 2]> {
        if let Expression::Comparison(Comparison::Equal, sides) = &self.expression { Some(sides) } else { None }
    }

    /// The members of a sequence, or else the node alone.
    pub(crate) fn members(&self) -> &[Node] {
        if let Expression::Sequence(members) = &self.expression { members } else { std::slice::from_ref(self) }
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let expression = std::mem::replace(&mut self.expression, Expression::Ditto(0));
        with_stack(|| drop(expression));
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Multiplication {
    Times,
    Over,
    /// The matrix product.
    Dot,
}

#[derive(Debug)]
pub(crate) enum Suffix {
    Call(Vec<Node>),
    Index(Vec<Node>),
    Factorial,
    Superscript(Node),
}

/// The text of a procedure.
#[derive(Debug, Default)]
pub(crate) struct Code {
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) locals: Vec<Name>,
    pub(crate) globals: Vec<Name>,
    /// The undeclared names that the body assigns. Each is local, unless an enclosing procedure has it.
    pub(crate) assigned: Vec<Name>,
    /// `option remember`.
    pub(crate) remembers: bool,
    pub(crate) body: Vec<Statement>,
    pub(crate) region: Region,
}

/// `name`, `name::type`, or either with `:= default`.
#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) kind: Option<Name>,
    pub(crate) default: Option<Node>,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) action: Action,
    /// False after `:`.
    pub(crate) shown: bool,
    pub(crate) region: Region,
}

#[derive(Debug)]
pub(crate) enum Action {
    Evaluate(Node),
    /// The targets, and the value.
    Assign(Node, Node),
    /// The conditions with their branches, and the `else` branch.
    If(Vec<(Node, Vec<Statement>)>, Vec<Statement>),
    Loop(Box<Loop>),
    Return(Option<Node>),
    Break,
    Next,
    Error(Option<Node>),
    Restart,
    Quit(Option<Node>),
    Read(Node),
    Save(Node),
    Help(String),
}

#[derive(Debug, Default)]
pub(crate) struct Loop {
    pub(crate) variable: Option<Name>,
    pub(crate) from: Option<Node>,
    pub(crate) by: Option<Node>,
    pub(crate) to: Option<Node>,
    pub(crate) over: Option<Node>,
    pub(crate) condition: Option<Node>,
    pub(crate) body: Vec<Statement>,
}

/// Adds the plain names that the statements assign or loop over.
pub(super) fn collect_assigned(statements: &[Statement], names: &mut Vec<Name>) {
    for statement in statements {
        match &statement.action {
            Action::Assign(targets, _) => names.extend(targets.members().iter().filter_map(Node::as_name).cloned()),
            Action::If(branches, otherwise) => {
                let bodies = branches.iter().map(|(_, body)| body).chain([otherwise]);
                bodies.for_each(|body| with_stack(|| collect_assigned(body, names)));
            }
            Action::Loop(repetition) => {
                names.extend(repetition.variable.clone());
                with_stack(|| collect_assigned(&repetition.body, names));
            }
            _ => {}
        }
    }
}

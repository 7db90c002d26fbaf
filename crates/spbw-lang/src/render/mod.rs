//! How values look. A value becomes [`Markup`] once; plain text, the terminal's layout, LaTeX and JSON format that.

mod abridge;
mod element;
mod json;
mod latex;
mod linear;
mod markup;
mod pretty;
mod ring;
mod staircase;
mod styled;
#[cfg(test)]
mod tests;
mod wrap;

pub use element::Element;
pub use markup::Markup;
pub use pretty::Layout;
pub use staircase::Staircase;
pub use styled::{Role, Styled};

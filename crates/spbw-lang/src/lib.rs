//! The session language of spbw, a computer-algebra shell for skew PBW extensions.
//!
//! A [`Session`] runs [`Source`] text and sends what it shows to an [`Output`]. Mistakes come back as a
//! [`Diagnostic`], and leave the session as it was.
//!
//! ```
//! use spbw_lang::{Session, Source};
//!
//! let mut session = Session::new(Default::default());
//! let mut output = String::new();
//! let script = "A := SkewPBWExtension(QQ, [x, D], [D*x = x*D + 1]): D*x^2;";
//! session.run(Source::new("example", script), &mut output)?;
//! assert_eq!(output, "x^2*D + 2*x\n");
//! # Ok::<(), spbw_lang::Diagnostic>(())
//! ```

mod builtins;
mod diagnostic;
mod eval;
mod help;
mod limits;
pub mod render;
mod save;
mod session;
pub mod source;
mod syntax;
mod value;

pub use builtins::{Builtin, builtin, builtins, words};
pub use diagnostic::{Diagnostic, Source};
pub use help::help;
pub use session::{Flow, Output, Session};
pub use syntax::{TokenKind, check_syntax, is_complete, tokens};

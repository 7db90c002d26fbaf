//! The text of a procedure, made fit to stand somewhere else.

use super::lexer::lex;
use super::token::Token;

/// The code without its comments and line breaks.
pub(crate) fn on_one_line(code: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    let code = without_prompts(code);
    for (_, region) in lex(&code).filter(|(token, _)| *token != Token::Comment) {
        if region.start > end {
            line.push(' ');
        }
        line += &region.of(&code).replace("\\\n", "");
        end = region.end;
    }
    line
}

/// The code without the `> ` that starts each of its later lines, if it was pasted from Maple.
pub(crate) fn without_prompts(code: &str) -> String {
    if !code.lines().skip(1).all(|line| line.trim_start().starts_with('>') || line.trim().is_empty()) {
        return code.to_owned();
    }
    code.lines().map(|line| line.trim_start().strip_prefix('>').unwrap_or(line)).collect::<Vec<_>>().join("\n")
}

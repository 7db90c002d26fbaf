//! Colouring source text by its tokens.

use std::ops::Range;

use colored::Colorize;
use spbw_lang::render::Role;
use spbw_lang::{TokenKind, builtin, tokens, words};

use crate::terminal::Palette;

type Token = (Range<usize>, TokenKind);

/// `text` in colour. A bracket at `cursor` is marked together with its partner, and one that closes nothing is red.
pub(crate) fn highlight(text: &str, cursor: Option<usize>, palette: Palette) -> String {
    if !palette.enabled {
        return text.to_owned();
    }
    let tokens = tokens(text);
    let (pairs, strays) = match_brackets(text, &tokens);
    let pair_at = |place: usize| pairs.iter().find(|pair| pair.contains(&place));
    let marked = cursor.and_then(|cursor| pair_at(cursor.checked_sub(1)?)).or_else(|| pair_at(cursor?));

    let (mut colored, mut end) = (String::new(), 0);
    for (range, kind) in tokens {
        let token = &text[range.clone()];
        colored += &text[end..range.start];
        colored += &match kind {
            TokenKind::Bracket if marked.is_some_and(|pair| pair.contains(&range.start)) => {
                palette.paint(token, |token| token.bold().underline())
            }
            TokenKind::Bracket if strays.contains(&range.start) => palette.paint(token, |token| token.red().bold()),
            TokenKind::Name if builtin(token).is_some() => palette.role(Role::Emphasis, token),
            TokenKind::Name if words().any(|word| word == token) => palette.role(Role::Keyword, token),
            TokenKind::Name => palette.role(Role::Name, token),
            TokenKind::Keyword => palette.role(Role::Keyword, token),
            TokenKind::Number => palette.role(Role::Number, token),
            TokenKind::Comment => palette.role(Role::Faint, token),
            _ if token.starts_with('"') => palette.role(Role::String, token),
            TokenKind::Invalid => palette.paint(token, |token| token.red()),
            _ => token.to_owned(),
        };
        end = range.end;
    }
    colored + &text[end..]
}

/// The places of the brackets that pair up, and of the closing ones that do not.
fn match_brackets(text: &str, tokens: &[Token]) -> (Vec<[usize; 2]>, Vec<usize>) {
    let (mut open, mut pairs, mut strays) = (Vec::new(), Vec::new(), Vec::new());
    for (range, _) in tokens.iter().filter(|(_, kind)| *kind == TokenKind::Bracket) {
        match &text[range.clone()] {
            "(" => open.push((range.start, ")")),
            "[" => open.push((range.start, "]")),
            "{" => open.push((range.start, "}")),
            closing => match open.pop_if(|(_, expected)| *expected == closing) {
                Some((start, _)) => pairs.push([start, range.start]),
                None => strays.push(range.start),
            },
        }
    }
    (pairs, strays)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_and_comments_do_not_count() {
        let text = "f([\")\"]] (* ( *))";
        assert_eq!(match_brackets(text, &tokens(text)), (vec![[2, 6], [1, 16]], vec![7]));
    }
}

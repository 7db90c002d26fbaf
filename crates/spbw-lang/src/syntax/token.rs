//! The tokens. Each has the spellings that a PDF or a word processor gives it, beside the plain one.

use logos::{Lexer, Logos};
use unicode_ident::{is_xid_continue, is_xid_start};

/// The kind of a token. Its text stays in the source.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0b\x0c\u{a0}\u{ad}\u{2000}-\u{200f}\u{2028}\u{2029}\u{202f}\u{205f}-\u{2061}\u{3000}\u{feff}]|\\\r?\n")]
// Every built-in is always there, so the package before one says nothing.
#[logos(skip r"(SPBWE|LinearAlgebra|ListTools|Groebner):-")]
pub(crate) enum Token {
    #[regex(r"[A-Za-z_]", rest_of_name)]
    #[regex(r"[^\x00-\x7f]", foreign_name, priority = 0)]
    Name,
    #[token("`", |lexer| closed_by(lexer, &['`']))]
    QuotedName,
    #[regex(r"\.?[0-9]", rest_of_number)]
    Number,
    #[regex(r"⁻?[⁰¹²³⁴-⁹]+", priority = 3)]
    Superscript,
    #[token("\"", |lexer| closed_by(lexer, &['"']))]
    #[regex("[“”„]", |lexer| closed_by(lexer, &['”', '“', '"']))]
    String,
    /// `#` comments, and so a shebang line too.
    #[token("#", rest_of_line)]
    #[token("(*", block_comment)]
    Comment,
    /// A block comment that the text never closes.
    OpenComment,
    #[token("?", rest_of_line)]
    Help,
    #[regex("%{1,3}")]
    Ditto,

    #[token("+")]
    Plus,
    #[regex("[-−–—‐‑‒﹣－]")]
    Minus,
    #[regex(r"[*·×⋅∗∙•\u{2062}]")]
    Times,
    #[regex("[/÷∕⁄]")]
    Over,
    #[token(".")]
    Dot,
    #[regex(r"\^|\*\*|ˆ")]
    Caret,
    #[token("!")]
    Bang,
    #[regex(r"\.\.\.?|…")]
    DotDot,
    #[token("$")]
    Dollar,
    #[token("||")]
    Concat,
    #[token("|")]
    Bar,
    #[token("=")]
    Equal,
    #[regex("<>|≠")]
    NotEqual,
    #[token("<")]
    Less,
    #[regex("<=|≤|⩽")]
    LessEqual,
    #[token(">")]
    Greater,
    #[regex(">=|≥|⩾")]
    GreaterEqual,
    #[regex(":=|≔")]
    Assign,
    #[regex("[-−–]>|→|↦")]
    Arrow,
    #[token("::")]
    HasType,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[regex("['‘’]")]
    Quote,
    /// What the outline makes of a `Quote` that opens.
    OpenQuote,

    #[token("(")]
    OpenRound,
    #[token(")")]
    CloseRound,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    /// The outline also makes these two of `<` and `>`, where they enclose a vector.
    #[regex("[⟨〈]")]
    OpenAngle,
    #[regex("[⟩〉]")]
    CloseAngle,

    Keyword(Keyword),
    /// Text that is no token, among it the operators of other languages that would be misread as two of ours.
    #[regex("==|!=")]
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    And,
    Break,
    By,
    Description,
    Do,
    Elif,
    Else,
    End,
    Error,
    Fi,
    For,
    From,
    Global,
    If,
    In,
    Local,
    Mod,
    Next,
    Not,
    Od,
    Option,
    Or,
    Proc,
    Quit,
    Read,
    Restart,
    Return,
    Save,
    Then,
    To,
    While,
}

pub(crate) const KEYWORDS: &[(&str, Keyword)] = &[
    ("and", Keyword::And),
    ("break", Keyword::Break),
    ("by", Keyword::By),
    ("description", Keyword::Description),
    ("do", Keyword::Do),
    ("elif", Keyword::Elif),
    ("else", Keyword::Else),
    ("end", Keyword::End),
    ("error", Keyword::Error),
    ("fi", Keyword::Fi),
    ("for", Keyword::For),
    ("from", Keyword::From),
    ("global", Keyword::Global),
    ("if", Keyword::If),
    ("in", Keyword::In),
    ("local", Keyword::Local),
    ("mod", Keyword::Mod),
    ("next", Keyword::Next),
    ("not", Keyword::Not),
    ("od", Keyword::Od),
    ("option", Keyword::Option),
    ("or", Keyword::Or),
    ("proc", Keyword::Proc),
    ("quit", Keyword::Quit),
    ("read", Keyword::Read),
    ("restart", Keyword::Restart),
    ("return", Keyword::Return),
    ("save", Keyword::Save),
    ("then", Keyword::Then),
    ("to", Keyword::To),
    ("while", Keyword::While),
];

pub(crate) fn keyword(word: &str) -> Option<Keyword> {
    KEYWORDS.iter().find(|(spelling, _)| *spelling == word).map(|&(_, keyword)| keyword)
}

impl Token {
    /// Whether an expression can end with this token.
    pub(super) fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Name | QuotedName | Number | Superscript | String | Ditto | Bang | Quote)
            || matches!(self, CloseRound | CloseSquare | CloseAngle | Keyword(self::Keyword::End))
    }

    /// Whether a statement cannot end with this token.
    pub(super) fn wants_more(self) -> bool {
        use self::Keyword::*;
        use Token::*;
        matches!(self, Plus | Minus | Times | Over | Dot | Caret | DotDot | Dollar | Concat | Assign | Arrow | Comma)
            || matches!(self, Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual)
            || matches!(self, Keyword(And | Or | Not | Mod | In))
    }
}

pub(crate) fn starts_name(character: char) -> bool {
    character == '_' || (is_xid_start(character) && character != 'ˆ')
}

/// Unicode lets a name hold a middle dot and invisible joiners, which here are a product and spaces.
pub(crate) fn continues_name(character: char) -> bool {
    (is_xid_continue(character) && !matches!(character, '·' | 'ˆ' | '\u{200c}' | '\u{200d}'))
        || matches!(character, '₀'..='₉')
}

fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

fn rest_of_name(lexer: &mut Lexer<Token>) {
    lexer.bump(prefix_length(lexer.remainder(), continues_name));
}

fn foreign_name(lexer: &mut Lexer<Token>) -> bool {
    let is_name = lexer.slice().starts_with(starts_name);
    if is_name {
        rest_of_name(lexer);
    }
    is_name
}

fn rest_of_line(lexer: &mut Lexer<Token>) {
    lexer.bump(prefix_length(lexer.remainder(), |character| character != '\n'));
}

/// Takes digits, a fraction and a power of ten. The dots of `1..5` are left alone.
fn rest_of_number(lexer: &mut Lexer<Token>) {
    digits(lexer);
    if !lexer.slice().starts_with('.') {
        // The dot of `2.` is a decimal point too, unless a range or a matrix product needs it.
        let continues =
            |rest: &str| rest.starts_with(|next| matches!(next, '.' | '(' | '[' | '<') || starts_name(next));
        if lexer.remainder().strip_prefix('.').is_some_and(|rest| !continues(rest)) {
            lexer.bump(1);
            digits(lexer);
        }
    }
    let power = lexer.remainder().strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    if let Some(power) = power.filter(|power| power.starts_with(|first: char| first.is_ascii_digit())) {
        lexer.bump(lexer.remainder().len() - power.len());
        digits(lexer);
    }
}

/// Takes a run of digits. A backslash continues it on the next line, which is how Maple prints a long number.
fn digits(lexer: &mut Lexer<Token>) {
    loop {
        lexer.bump(prefix_length(lexer.remainder(), |it| it.is_ascii_digit()));
        let next_line = ["\\\n", "\\\r\n"].iter().find_map(|mark| lexer.remainder().strip_prefix(mark));
        match next_line.map(|line| line.trim_start_matches([' ', '\t'])) {
            Some(rest) if rest.starts_with(|first: char| first.is_ascii_digit()) => {
                lexer.bump(lexer.remainder().len() - rest.len());
            }
            _ => return,
        }
    }
}

/// Takes text up to a closing mark on the same line. A backslash protects the character after it.
fn closed_by(lexer: &mut Lexer<Token>, marks: &[char]) -> bool {
    let mut escaped = false;
    let end = lexer.remainder().char_indices().find(|&(_, character)| {
        let ends = !escaped && (character == '\n' || marks.contains(&character));
        escaped = !escaped && character == '\\';
        ends
    });
    match end {
        Some((offset, mark)) if mark != '\n' => {
            lexer.bump(offset + mark.len_utf8());
            true
        }
        _ => {
            rest_of_line(lexer);
            false
        }
    }
}

/// Takes a comment, with the comments nested in it.
fn block_comment(lexer: &mut Lexer<Token>) -> Token {
    let text = lexer.remainder().as_bytes();
    let (mut depth, mut length) = (1_usize, 0);
    while depth > 0 && length < text.len() {
        (depth, length) = match text[length..] {
            [b'(', b'*', ..] => (depth + 1, length + 2),
            [b'*', b')', ..] => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    lexer.bump(length);
    if depth == 0 { Token::Comment } else { Token::OpenComment }
}

//! Names and prose in LaTeX. Whatever they contain, the result compiles.

/// The Greek letters that LaTeX has a command for.
#[rustfmt::skip]
const GREEK: [(char, &str); 41] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"), ('ϵ', "epsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ϑ', "vartheta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"),
    ('μ', "mu"), ('µ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ϖ', "varpi"), ('ρ', "rho"), ('ϱ', "varrho"),
    ('σ', "sigma"), ('ς', "varsigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "varphi"), ('ϕ', "phi"), ('χ', "chi"),
    ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"),
    ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// Other characters that math mode has a command for.
#[rustfmt::skip]
const SYMBOLS: [(char, &str); 20] = [
    ('∂', "partial"), ('ħ', "hbar"), ('ℏ', "hbar"), ('ℓ', "ell"), ('∞', "infty"), ('·', "cdot"), ('×', "times"),
    ('…', "ldots"), ('→', "to"), ('←', "gets"), ('≠', "neq"), ('≤', "leq"), ('≥', "geq"), ('∈', "in"),
    ('⟨', "langle"), ('⟩', "rangle"), ('\\', "backslash"), ('~', "sim"), ('^', "hat{}"), ('|', "vert"),
];

/// The Greek letters that have no command, since they look like these Latin ones.
const LOOKALIKES: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo");

/// A name. Indices, or else final digits, become a subscript, and `alpha` is a Greek letter.
pub(super) fn name(name: &str) -> String {
    if name == "infinity" {
        return r"\infty".to_owned();
    }
    if let Some((stem, indices)) = name.strip_suffix(']').and_then(|name| name.split_once('[')) {
        let indices: Vec<_> =
            indices.split(['[', ']', ',']).map(str::trim).filter(|i| !i.is_empty()).map(index).collect();
        return format!("{}_{{{}}}", word(stem), indices.join(","));
    }
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    match stem.strip_suffix('_').unwrap_or(stem) {
        stem if stem.is_empty() || digits.is_empty() => word(name),
        stem => format!("{}_{{{digits}}}", word(stem)),
    }
}

fn index(index: &str) -> String {
    if index.chars().all(|c| c.is_ascii_digit() || c == '-') { index.to_owned() } else { word(index) }
}

fn word(word: &str) -> String {
    let word = word.trim_matches('`');
    if GREEK.iter().any(|&(_, command)| command == word) {
        return format!(r"\{word}");
    }
    let letters: Vec<_> = word.chars().map(math_character).collect();
    if let [letter] = &letters[..] {
        return letter.clone();
    }
    let grouped = |letter: &String| if letter.len() > 2 { format!("{{{letter}}}") } else { letter.clone() };
    format!(r"\mathit{{{}}}", letters.iter().map(grouped).collect::<String>())
}

fn math_character(character: char) -> String {
    if let Some((_, command)) = GREEK.iter().chain(&SYMBOLS).find(|&&(letter, _)| letter == character) {
        return format!(r"\{command}");
    }
    if let Some((_, latin)) = LOOKALIKES.0.chars().zip(LOOKALIKES.1.chars()).find(|&(greek, _)| greek == character) {
        return latin.to_string();
    }
    match character {
        '_' | '#' | '$' | '%' | '&' | '{' | '}' => format!(r"\{character}"),
        '\'' | '"' | '`' => format!(r"\texttt{{{character}}}"),
        '−' | '–' => "-".to_owned(),
        ' ' => r"\ ".to_owned(),
        _ if character.is_ascii_graphic() => character.to_string(),
        _ if is_accented_latin(character) => format!(r"\textit{{{character}}}"),
        // pdfLaTeX stops at a character that its fonts lack, so the code point stands in for it.
        _ => format!(r"\mathrm{{U{:04X}}}", u32::from(character)),
    }
}

/// The letters of Latin-1 that LaTeX's default font encoding has.
fn is_accented_latin(character: char) -> bool {
    ('À'..='ÿ').contains(&character) && !"ÐðÞþ×÷".contains(character)
}

/// Prose in the text font `font`. A special character leaves text mode, in which MathJax knows no commands.
pub(super) fn text(font: &str, prose: &str) -> String {
    let is_ordinary =
        |c: &char| c.is_ascii_alphanumeric() || " .,:;!?'\"()[]+-*/=@".contains(*c) || is_accented_latin(*c);
    let characters: Vec<char> = prose.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    let run = |run: &[char]| match run {
        [special] if !is_ordinary(special) => format!("{{{}}}", math_character(*special)),
        _ => format!(r"\{font}{{{}}}", run.iter().collect::<String>()),
    };
    let runs: String = characters.chunk_by(|a, b| is_ordinary(a) && is_ordinary(b)).map(run).collect();
    if runs.is_empty() { "{}".to_owned() } else { runs }
}

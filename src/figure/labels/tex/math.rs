//! The mathematics of a label as LaTeX. It has been read as KaTeX reads it, which allows more than LaTeX does.

use super::{character, in_math};

/// The commands, besides symbols, that LaTeX has with amsmath and amssymb. Others may
/// be KaTeX's alone, or may define things or read files.
const COMMANDS: &str = "Big Bigg Biggl Biggr Bigl Bigr Pr acute arccos arcsin arctan arg atop bar begin big bigg biggl biggr \
    bigl bigr binom bmod boldsymbol boxed breve cdots cfrac check choose colon cos cosh cot coth csc dbinom ddot deg det \
    dfrac dim displaystyle dot dots end exp frac gcd grave hat hom hphantom iff iiint iint impliedby implies inf int ker \
    lVert left lg lim liminf limits limsup ln log lvert mathbb mathbf mathbin mathcal mathfrak mathit mathop mathrel \
    mathrm mathsf mathtt max middle min mod ne neq nolimits not notin oint operatorname over overbrace overleftarrow \
    overline overrightarrow overset phantom pmod prod qquad quad rVert right rvert scriptscriptstyle scriptstyle sec sin \
    sinh sqrt stackrel substack sum sup tan tanh tbinom text textbf textit textrm textsf textstyle texttt tfrac tilde \
    underbrace underline underset vdots vec vphantom widehat widetilde xleftarrow xrightarrow";
/// The commands whose argument is words.
const OF_WORDS: [&str; 6] = [r"\text", r"\textbf", r"\textit", r"\textrm", r"\textsf", r"\texttt"];

/// The symbols that only KaTeX has, each with what LaTeX has in its place.
const KATEX_SYMBOLS: [(&str, Option<&str>); 11] = [
    (r"\lt", Some("<")),
    (r"\gt", Some(">")),
    (r"\lparen", Some("(")),
    (r"\rparen", Some(")")),
    (r"\omicron", Some(" o")),
    (r"\degree", Some(r"{\ensuremath{{}^\circ}}")),
    (r"\varvdots", Some(r"{\vdots}")),
    (r"\imageof", None),
    (r"\origof", None),
    (r"\oiint", None),
    (r"\oiiint", None),
];

/// `tex` between its two `$`, unless pdfLaTeX might not set it.
pub(super) fn math(tex: &str) -> Option<String> {
    let has_rows = tex.contains(r"\begin") || tex.contains(r"\substack");
    // For each open group, whether it holds words.
    let (mut safe, mut groups) = (String::from("$"), Vec::new());
    let (mut previous, mut rest) = ("", tex);
    while !rest.is_empty() {
        let (token, after) = first_token(rest)?;
        let is_in_words = groups.last() == Some(&true) || OF_WORDS.contains(&previous);
        match token {
            "{" => groups.push(is_in_words),
            "}" => _ = groups.pop(),
            r"\begin" if !is_known_environment(after) => return None,
            // Anywhere else, these two would end the node's line or the row of a table round it.
            r"\\" | "&" if !has_rows => return None,
            // `^^` spells any character, a backslash too.
            "^" if after.starts_with('^') => return None,
            _ => {}
        }
        safe += &spelled(token, previous, is_in_words)?;
        previous = if token.trim().is_empty() { previous } else { token };
        rest = after;
    }
    Some(safe + "$")
}

/// The command or the character that `tex` starts with, and what follows it.
fn first_token(tex: &str) -> Option<(&str, &str)> {
    let length = match tex.strip_prefix('\\') {
        Some(name) => 1 + name.bytes().take_while(u8::is_ascii_alphabetic).count().max(1),
        None => tex.chars().next()?.len_utf8(),
    };
    tex.split_at_checked(length)
}

/// `token` as LaTeX takes it after the token `previous`.
fn spelled(token: &str, previous: &str, is_in_words: bool) -> Option<String> {
    let first = token.chars().next()?;
    let is_script = matches!(previous, "^" | "_");
    Some(match first {
        '\\' => command(token, is_script)?,
        '%' | '#' | '$' => return None,
        '\n' | '\r' | '\t' => " ".to_owned(),
        '<' | '>' | '|' | '"' if is_in_words => character(first)?,
        ' '..='~' => token.to_owned(),
        _ if is_in_words => format!("{{{}}}", character(first)?),
        _ => match in_math(first)? {
            // Braces would take the room from round a relation, so they stand only where one token is needed.
            spelling if is_script || spelling.contains('{') => format!("{{{spelling}}}"),
            spelling => spelling + " ",
        },
    })
}

fn command(token: &str, is_script: bool) -> Option<String> {
    let name = &token[1..];
    if let Some((_, spelling)) = KATEX_SYMBOLS.iter().find(|symbol| symbol.0 == token) {
        return spelling.map(str::to_owned);
    }
    let is_word = name.starts_with(|letter: char| letter.is_ascii_alphabetic());
    let is_symbol = is_word && ratex_font::get_math_symbol(token).is_some() && !name.starts_with("text");
    let is_mark = name.len() == 1 && r" ,:;!{}|%$#&_\".contains(name);
    // Many symbols are several tokens to LaTeX, and a script takes only one.
    if is_script && (is_symbol || matches!(name, "dots" | "cdots" | "vdots")) {
        return Some(format!("{{{token}}}"));
    }
    (is_symbol || is_mark || COMMANDS.split_whitespace().any(|known| known == name)).then(|| token.to_owned())
}

/// Whether LaTeX can set, within a line, the environment that `tex` starts with the name of.
fn is_known_environment(tex: &str) -> bool {
    let Some((name, body)) = argument(tex) else { return false };
    let body = body.rsplit_once(&format!("{{{name}}}")).map_or(body, |(inside, _)| inside);
    let columns = body.split(r"\\").map(|row| row.matches('&').count() + 1).max().unwrap_or(1);
    match name {
        "aligned" | "alignedat" | "smallmatrix" => true,
        "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "vmatrix" | "Vmatrix" => columns <= 10,
        "cases" => columns <= 2,
        "gathered" | "subarray" => columns == 1,
        "array" => argument(body).is_some_and(|(kinds, _)| kinds.chars().all(|kind| "lcr| ".contains(kind))),
        _ => false,
    }
}

/// What is in the braces that `tex` starts with, and what follows them.
fn argument(tex: &str) -> Option<(&str, &str)> {
    tex.trim_start().strip_prefix('{')?.split_once('}')
}

//! The markup of labels, titles and notes.
//!
//! It follows TeX: `_` and `^` lower and raise the next character, number or `{group}`, `\alpha` is α, and a backslash
//! makes any other mark plain. A letter that stands alone is a variable, and slants. Between `$` it is TeX itself.

use std::ops::Range;

use crate::Warning;

/// Scripts this deep no longer shrink or shift.
pub(super) const DEEPEST: usize = 3;

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];
const SYMBOLS: [(&str, char); 12] = [
    ("times", '×'),
    ("cdot", '·'),
    ("pm", '±'),
    ("le", '≤'),
    ("ge", '≥'),
    ("ne", '≠'),
    ("approx", '≈'),
    ("infty", '∞'),
    ("to", '→'),
    ("prime", '′'),
    ("sum", '∑'),
    ("dots", '…'),
];

/// How to keep a backslash in TOML.
pub(crate) const QUOTING: &str = r"put words with a backslash in single quotes, as in '\alpha'";

/// Characters of one size, height and slant.
#[derive(Debug, PartialEq)]
pub(super) struct Span {
    pub text: String,
    /// For each level of script, whether it is raised.
    pub scripts: Vec<bool>,
    pub slanted: bool,
}

/// The bytes of each stretch of `markup`, and whether it is mathematics. That leaves out its two `$`.
///
/// As in Pandoc, no space follows the first `$` or precedes the second, and no digit follows the second.
pub(crate) fn stretches(markup: &str) -> Vec<(Range<usize>, bool)> {
    let mut is_escaped = false;
    let is_dollar = |&(_, byte): &(usize, u8)| {
        let follows_backslash = is_escaped;
        is_escaped = !follows_backslash && byte == b'\\';
        byte == b'$' && !follows_backslash
    };
    let dollars: Vec<usize> = markup.bytes().enumerate().filter(is_dollar).map(|(at, _)| at).collect();
    let (mut found, mut reached) = (Vec::new(), 0);
    for pair in dollars.windows(2) {
        let (inside, after) = (&markup[pair[0] + 1..pair[1]], &markup[pair[1] + 1..]);
        let is_snug = !inside.is_empty() && inside.trim() == inside;
        if pair[0] >= reached && is_snug && !after.starts_with(|next: char| next.is_ascii_digit()) {
            found.extend([(reached..pair[0], false), (pair[0] + 1..pair[1], true)]);
            reached = pair[1] + 1;
        }
    }
    found.push((reached..markup.len(), false));
    found.retain(|(range, _)| !range.is_empty());
    found
}

/// Whether the byte `at` is in the mathematics among `stretches`.
pub(super) fn is_in_math(stretches: &[(Range<usize>, bool)], at: usize) -> bool {
    stretches.get(stretches.partition_point(|it| it.0.end <= at)).is_some_and(|it| it.1 && it.0.contains(&at))
}

/// A warning, if `markup` seems to hold a command or a stand-in that was lost or is not known.
pub(super) fn markup_warning(markup: &str) -> Option<Warning> {
    if markup.contains(|character: char| character.is_control() && !"\n\r".contains(character)) {
        return Some(Warning::new(format!("the words {markup:?} hold a control character")).with_help(QUOTING));
    }
    let outside: Vec<&str> = stretches(markup).into_iter().filter(|it| !it.1).map(|it| &markup[it.0]).collect();
    let unescaped = outside.join(" ").replace(r"\\", "");
    if markup.replace(r"\{", "").replace("{=}", "").contains("{=") {
        return Some(Warning::new("`{=…}` is worked out only in a figure file").with_help(r"`\{` is a plain brace"));
    }
    if outside.windows(2).any(|pair| pair[0].ends_with('$') && !pair[0].ends_with(r"\$") && pair[1].starts_with('$')) {
        let help = r"put one `$` on each side; `\displaystyle` gives the larger style";
        return Some(Warning::new("`$$` starts no display, so a dollar is drawn").with_help(help));
    }
    let unfilled = unescaped.match_indices('{').find_map(|(at, _)| {
        let name = unescaped[at + 1..].split_once('}')?.0;
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && (name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-') || name.ends_with(')'));
        (is_name && !unescaped[..at].ends_with(|c: char| c.is_alphabetic() || r"_^\}".contains(c))).then_some(name)
    });
    if let Some(name) = unfilled {
        let help = match name.ends_with(')') {
            true => format!("`{{={name}}}` is the value of that formula"),
            false => r"it takes the number of a constant, or of a key in the same entry; `\{` is a plain brace".into(),
        };
        return Some(Warning::new(format!("`{{{name}}}` stands for nothing here")).with_help(help));
    }
    let unknown =
        unescaped.split('\\').skip(1).find(|rest| rest.starts_with(char::is_alphabetic) && escape(rest).0 == '\\')?;
    let name: String = unknown.chars().take_while(char::is_ascii_alphabetic).collect();
    let help = match unescaped.matches('$').count() {
        0 | 1 => r"put mathematics between `$`, as in `$\frac{1}{2}$`, or type the character itself",
        _ => "for mathematics, no space may follow the first `$` or precede the second, and no digit follow the second",
    };
    Some(Warning::new(format!(r"`\{name}` is not known, and is drawn as it stands")).with_help(help))
}

/// The markup that shows `text` just as it is, for words that were not written with markup in mind.
pub(crate) fn plain(text: &str) -> String {
    text.chars()
        .flat_map(|character| r"\_^{}$".contains(character).then_some('\\').into_iter().chain([character]))
        .collect()
}

/// What `markup` says, as plain text.
pub(crate) fn words(markup: &str) -> String {
    let of_stretch = |stretch: (Range<usize>, bool)| {
        #[cfg(feature = "math")]
        if stretch.1 {
            return super::math_words::words(&markup[stretch.0]);
        }
        characters(&markup[stretch.0]).into_iter().map(|(character, _)| character).collect::<String>()
    };
    stretches(markup).into_iter().map(of_stretch).collect()
}

/// `markup` in up to `lines` lines of about the same length.
pub(super) fn wrapped(markup: &str, lines: usize) -> String {
    let share = markup.len().div_ceil(lines.max(1));
    let (mut text, mut length, mut open) = (String::new(), 0, 0);
    let stretches = stretches(markup);
    for word in markup.split(' ') {
        if length > 0 {
            let breaks = open == 0 && !is_in_math(&stretches, text.len()) && length + word.len() / 2 >= share;
            text.push(if breaks { '\n' } else { ' ' });
            length = if breaks { 0 } else { length };
        }
        text += word;
        length += word.len() + 1;
        open += word.matches('{').count() as isize - word.matches('}').count() as isize;
    }
    text
}

/// Each character of a line, with the scripts that it is in.
fn characters(line: &str) -> Vec<(char, Vec<bool>)> {
    // Each open group remembers how many scripts there were outside it.
    let (mut found, mut scripts, mut groups, mut pending) = (Vec::new(), Vec::new(), Vec::new(), None);
    let mut rest = line;
    while let Some(mut character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            '_' | '^' if !rest.is_empty() && pending.is_none() => pending = Some(character == '^'),
            '{' => {
                groups.push(scripts.len());
                scripts.extend(pending.take().filter(|_| scripts.len() < DEEPEST));
            }
            '}' if !groups.is_empty() => scripts.truncate(groups.pop().unwrap_or(0)),
            _ => {
                if character == '\\' {
                    (character, rest) = escape(rest);
                }
                found.push((character, scripts.iter().copied().chain(pending).collect()));
                // A script takes all the figures of a number, as `10^23` means it to.
                pending = pending
                    .filter(|_| character.is_ascii_digit() && rest.starts_with(|next: char| next.is_ascii_digit()));
            }
        }
    }
    found
}

/// The command of a Greek letter, without its backslash.
pub(super) fn greek_name(letter: char) -> Option<String> {
    let name = |first: char| GREEK.get((letter as usize).checked_sub(first as usize)?);
    name('α').map(|&name| name.to_owned()).or_else(|| name('Α').map(|name| name[..1].to_uppercase() + &name[1..]))
}

/// The command of a symbol, without its backslash.
pub(super) fn symbol_name(symbol: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|known| known.1 == symbol).map(|known| known.0)
}

/// The character that a backslash and the start of `rest` stand for, and what is left.
fn escape(rest: &str) -> (char, &str) {
    let name = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len())];
    let first = if name.starts_with(|c: char| c.is_ascii_uppercase()) { 'Α' } else { 'α' };
    let greek = GREEK
        .iter()
        .position(|greek| greek.eq_ignore_ascii_case(name))
        .and_then(|index| char::from_u32(first as u32 + index as u32));
    match (greek.or_else(|| SYMBOLS.iter().find(|symbol| symbol.0 == name).map(|symbol| symbol.1)), rest.chars().next())
    {
        (Some(character), _) => (character, &rest[name.len()..]),
        (None, Some(mark)) if mark.is_ascii_punctuation() => (mark, &rest[1..]),
        _ => ('\\', rest),
    }
}

pub(super) fn spans(line: &str) -> Vec<Span> {
    let characters = characters(line);
    let mut spans: Vec<Span> = Vec::new();
    for (index, (character, scripts)) in characters.iter().enumerate() {
        let neighbour = |index: usize| characters.get(index).filter(|other| other.1 == *scripts).map(|other| other.0);
        let (before, after) = (neighbour(index.wrapping_sub(1)), neighbour(index + 1));
        let in_word = before.is_some_and(|c| c.is_alphabetic() || "'’°/._-".contains(c))
            || after.is_some_and(|c| c.is_alphabetic() || "/._-".contains(c));
        // "a" and "I" are words, and a letter in brackets or after a number is a unit.
        let is_word =
            "aAI".contains(*character) && after == Some(' ') && neighbour(index + 2).is_some_and(char::is_alphabetic);
        let is_unit = neighbour(index.wrapping_sub(2)).is_some_and(|c| {
            (c == ' ' && matches!(before, Some('(' | '['))) || (c.is_ascii_digit() && before == Some(' '))
        });
        let slanted = character.is_ascii_alphabetic() && !in_word && !is_word && !is_unit;
        match spans.last_mut().filter(|span| span.scripts == *scripts && span.slanted == slanted) {
            Some(span) => span.text.push(*character),
            None => spans.push(Span { text: character.to_string(), scripts: scripts.clone(), slanted }),
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each span, with `/` if it slants and a mark for each script.
    fn parts(markup: &str) -> Vec<String> {
        let marks = |span: &Span| {
            span.scripts
                .iter()
                .map(|&raised| if raised { '^' } else { '_' })
                .chain(span.slanted.then_some('/'))
                .collect::<String>()
        };
        spans(markup).iter().map(|span| format!("{}{}", marks(span), span.text)).collect()
    }

    #[test]
    fn scripts_and_greek_follow_tex() {
        assert_eq!(parts(r"P_{10}^2 = \alpha\Omega"), ["/P", "_10", "^2", " = αΩ"]);
        assert_eq!(parts("10^23!"), ["10", "^23", "!"]);
        assert!(
            markup_warning(r"\frac").is_some()
                && markup_warning("\theta").is_some()
                && markup_warning(r"\theta \\frac \_").is_none()
        );
        assert!(markup_warning("α = {alpah}").is_some() && markup_warning(r"P_{max} \{t\} {0.5}").is_none());
        assert_eq!(parts("e^{x_1}!"), ["/e", "^/x", "^_1", "!"]);
    }

    #[test]
    fn words_and_units_stay_upright() {
        assert_eq!(parts("a curve's depth (m) at 5 s in °C"), ["a curve's depth (m) at 5 s in °C"]);
        assert_eq!(parts("cos(x)"), ["cos(", "/x", ")"]);
    }

    #[test]
    fn mathematics_is_found_by_pandocs_rule() {
        let math = |markup: &'static str| -> Vec<&str> {
            stretches(markup).into_iter().filter(|it| it.1).map(|it| &markup[it.0]).collect()
        };
        assert_eq!(math("$a$ and $b + c$."), ["a", "b + c"]);
        assert_eq!(math(r"$5, or $x\$$"), [r"x\$"]);
        for plain in ["$5 to $10", "$ a$", "$a $", "$20,000 and $30,000", r"\$a$", "$a$1", "$$", "$"] {
            assert!(math(plain).is_empty(), "{plain}");
        }
    }

    #[test]
    fn plain_text_is_not_markup() {
        let header = r"temp_max^{2} \alpha $ab$";
        assert_eq!(parts(&plain(header)), [header]);
    }
}

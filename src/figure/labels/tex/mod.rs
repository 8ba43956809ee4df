//! A label's markup as LaTeX, in which its words can do nothing but be set.

#[cfg(feature = "math")]
mod math;

use super::markup::{Span, greek_name, spans, stretches, symbol_name};
#[cfg(feature = "math")]
use math::math;

/// What LaTeX sets as it is typed, besides ASCII and accented letters.
const TYPED: &str = "°·–—‘’“”£€¥¢§¶©®™µ¼½¾¹²³ªº¡¿•†‡‰\u{a0}";
/// The accented letters that LaTeX's usual encoding lacks.
const LACKING: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
/// The characters that mathematics spells otherwise than a label's markup does, or that the markup has no name for.
const SPELLINGS: [(char, &str); 21] = [
    ('−', "-"),
    ('°', r"{}^\circ"),
    ('′', "{}'"),
    ('″', "{}''"),
    ('∕', "/"),
    ('ε', r"\varepsilon"),
    ('ϵ', r"\epsilon"),
    ('φ', r"\varphi"),
    ('ϕ', r"\phi"),
    ('←', r"\leftarrow"),
    ('↔', r"\leftrightarrow"),
    ('⇒', r"\Rightarrow"),
    ('√', r"\surd"),
    ('∫', r"\int"),
    ('∂', r"\partial"),
    ('∇', r"\nabla"),
    ('∈', r"\in"),
    ('∠', r"\angle"),
    ('⊥', r"\perp"),
    ('‖', r"\|"),
    ('ℓ', r"\ell"),
];

/// `markup`, which is one line, unless it holds something that pdfLaTeX might not set.
pub(crate) fn latex(markup: &str) -> Option<String> {
    let stretch = |(range, is_math): (std::ops::Range<usize>, bool)| match is_math {
        true => math(&markup[range]),
        false => spans(&markup[range]).iter().map(span).collect(),
    };
    stretches(markup).into_iter().map(stretch).collect()
}

/// Without the feature, it is not known to be sound.
#[cfg(not(feature = "math"))]
fn math(_: &str) -> Option<String> {
    None
}

fn span(span: &Span) -> Option<String> {
    let mut text: String = span.text.chars().map(character).collect::<Option<_>>()?;
    if span.slanted {
        text = format!("${text}$");
    }
    let script =
        |text: String, &is_raised: &bool| format!(r"\text{}script{{{text}}}", if is_raised { "super" } else { "sub" });
    Some(span.scripts.iter().rfold(text, script))
}

fn character(character: char) -> Option<String> {
    Some(match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{character}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '`' => r"\textasciigrave{}".to_owned(),
        '"' => r"\texttt{\char34}".to_owned(),
        '<' | '>' | '|' => format!("${character}$"),
        // Two would be joined into a dash.
        '-' => "-{}".to_owned(),
        ' '..='~' => character.to_string(),
        _ if LACKING.contains(character) => return None,
        'À'..='ſ' => character.to_string(),
        _ if TYPED.contains(character) => character.to_string(),
        _ => format!("${}$", in_math(character)?),
    })
}

/// A Greek letter or a symbol, as mathematics spells it.
fn in_math(character: char) -> Option<String> {
    // The Greek letters that look like Latin ones have no commands.
    let latin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".chars().zip("ABEZHIKMNOPTXo".chars()).find(|pair| pair.0 == character);
    if let Some((_, letter)) = latin {
        return Some(format!(r"\mathrm{{{letter}}}"));
    } else if let Some((_, spelling)) = SPELLINGS.iter().find(|known| known.0 == character) {
        return Some((*spelling).to_owned());
    }
    // Among the capitals, the place of the final sigma is empty.
    let greek = greek_name(character).filter(|_| character.is_alphabetic());
    Some(format!(r"\{}", greek.or_else(|| symbol_name(character).map(str::to_owned))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_stay_words() {
        let wanted = r"50\% of \textbackslash{}input\{secret\} \& \#1, $P$\textsubscript{10} $\Omega$ $-$2";
        assert_eq!(latex(r"50% of \\input\{secret\} & #1, P_{10} \Omega −2").unwrap(), wanted);
        for unset in ["中", "Ж", r"$\gdef\x{}$", "$a % b$", "$^^5cinput$", r"$\href{a}{b}$", r"$a\\b$"] {
            assert_eq!(latex(unset), None, "{unset}");
        }
    }
}

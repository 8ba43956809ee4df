//! A label's markup as LaTeX, in which its words can do nothing but be set.

use super::markup::{Span, greek_name, spans, stretches, symbol_name};

/// The commands and environments of mathematics, besides symbols, that LaTeX has with amsmath and amssymb. Others may
/// be KaTeX's alone, or may define things or read files.
#[cfg(feature = "math")]
const COMMANDS: &str = "Big Bigg Biggl Biggr Bigl Bigr Pr acute arccos arcsin arctan arg atop bar begin big bigg biggl biggr \
    bigl bigr binom bmod boldsymbol boxed breve cdots cfrac check choose colon cos cosh cot coth csc dbinom ddot deg det \
    dfrac dim displaystyle dot dots end exp frac gcd grave hat hom hphantom iff iiint iint impliedby implies inf int ker \
    lVert left lg lim liminf limits limsup ln log lvert mathbb mathbf mathbin mathcal mathfrak mathit mathop mathrel \
    mathrm mathsf mathtt max middle min mod ne neq nolimits not notin oint operatorname over overbrace overleftarrow \
    overline overrightarrow overset phantom pmod prod qquad quad rVert right rvert scriptscriptstyle scriptstyle sec sin \
    sinh sqrt stackrel substack sum sup tan tanh tbinom text textbf textit textrm textsf textstyle texttt tfrac tilde \
    underbrace underline underset vdots vec vphantom widehat widetilde xleftarrow xrightarrow";

/// `markup`, which is one line, unless it holds something that pdfLaTeX might not set.
pub(crate) fn latex(markup: &str) -> Option<String> {
    let stretch = |(range, is_math): (std::ops::Range<usize>, bool)| match is_math {
        true => math(&markup[range]),
        false => spans(&markup[range]).iter().map(span).collect(),
    };
    stretches(markup).into_iter().map(stretch).collect()
}

#[cfg(feature = "math")]
fn math(tex: &str) -> Option<String> {
    let (mut safe, mut rest) = (String::from("$"), tex);
    while let Some(first) = rest.chars().next() {
        let letters = rest[first.len_utf8()..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = if first == '\\' { 1 + letters.max(1) } else { first.len_utf8() };
        let (token, after) = rest.split_at_checked(length)?;
        let is_symbol = || ratex_font::get_math_symbol(token).is_some() && !token.starts_with(r"\text");
        match first {
            // Outside an environment, these two would end the node's line or the row of a table round it.
            '\\' | '&' if matches!(token, r"\\" | "&") && tex.contains(r"\begin") => safe += token,
            '\\' if letters == 0 && r" ,:;!{}|%$#&_".contains(&token[1..]) => safe += token,
            '\\' if letters > 0 && (COMMANDS.split_whitespace().any(|it| it == &token[1..]) || is_symbol()) => {
                safe += token
            }
            // `^^` spells any character, a backslash too.
            '\\' | '&' | '%' | '#' | '$' => return None,
            '^' if after.starts_with('^') => return None,
            '\n' | '\r' | '\t' => safe.push(' '),
            ' '..='~' => safe.push(first),
            _ => safe += &format!("{{{}}}", in_math(first)?),
        }
        rest = after;
    }
    Some(safe + "$")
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
        // LaTeX's usual encoding lacks these.
        _ if "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ".contains(character) => return None,
        'À'..='ſ'
        | '°'
        | '·'
        | '–'
        | '—'
        | '‘'
        | '’'
        | '“'
        | '”'
        | '£'
        | '€'
        | '§'
        | '©'
        | 'µ'
        | '¼'..='¾'
        | '²'
        | '³' => character.to_string(),
        _ => format!("${}$", in_math(character)?),
    })
}

/// A Greek letter or a symbol, as mathematics spells it.
fn in_math(character: char) -> Option<String> {
    // The Greek capitals that look like Latin ones have no commands.
    let latin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".chars().zip("ABEZHIKMNOPTXo".chars()).find(|pair| pair.0 == character);
    Some(match (character, latin) {
        (_, Some((_, letter))) => format!(r"\mathrm{{{letter}}}"),
        ('−', _) => "{-}".to_owned(),
        ('°', _) => r"{}^\circ".to_owned(),
        ('′', _) => "{}'".to_owned(),
        _ => format!(r"\{}", greek_name(character).or_else(|| symbol_name(character).map(str::to_owned))?),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_stay_words() {
        let wanted = r"50\% of \textbackslash{}input\{secret\} \& \#1, $P$\textsubscript{10} $\Omega$ ${-}$2";
        assert_eq!(latex(r"50% of \\input\{secret\} & #1, P_{10} \Omega −2").unwrap(), wanted);
        for unset in ["中", "Ж", r"$\gdef\x{}$", "$a % b$", "$^^5cinput$", r"$\href{a}{b}$", r"$a\\b$"] {
            assert_eq!(latex(unset), None, "{unset}");
        }
    }
}

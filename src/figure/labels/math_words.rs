//! Mathematics as one line of plain text, for readers who cannot see it.

use ratex_parser::ParseNode;

/// What `tex` says. If it cannot be read, that is `tex` itself.
pub(super) fn words(tex: &str) -> String {
    super::math::parse(tex).map_or_else(|_| tex.to_owned(), |nodes| all(&nodes).trim().to_owned())
}

fn all(nodes: &[ParseNode]) -> String {
    nodes.iter().map(one).collect()
}

/// The character that a command stands for, or else its name.
fn symbol(name: &str) -> String {
    let known = ratex_font::get_math_symbol(name).or_else(|| ratex_font::get_text_symbol(name));
    match known.and_then(|symbol| symbol.codepoint) {
        Some(character) => character.to_string(),
        None => name.trim_start_matches('\\').to_owned(),
    }
}

/// In brackets, unless it is one number or one word.
fn grouped(node: &ParseNode) -> String {
    let text = one(node);
    if text.chars().all(|it| it.is_alphanumeric() || it == '.') || text.chars().count() == 1 {
        text
    } else {
        format!("({text})")
    }
}

fn one(node: &ParseNode) -> String {
    use ParseNode as Node;
    let delimiter = |name: &str| if name == "." { String::new() } else { symbol(name) };
    match node {
        Node::Atom { text, .. } | Node::MathOrd { text, .. } | Node::TextOrd { text, .. } => symbol(text),
        Node::SpacingNode { .. } | Node::Kern { .. } | Node::Cr { .. } => " ".to_owned(),
        Node::SupSub { base, sub, sup, .. } => {
            let script = |sign: &str, script: &Option<Box<Node>>| match script.as_deref().map(grouped) {
                Some(prime) if prime == "′" => prime,
                script => script.map(|script| format!("{sign}{script}")).unwrap_or_default(),
            };
            base.as_deref().map(one).unwrap_or_default().trim_end().to_owned() + &script("_", sub) + &script("^", sup)
        }
        Node::GenFrac { numer, denom, has_bar_line: true, .. } => format!("{}/{}", grouped(numer), grouped(denom)),
        Node::GenFrac { numer, denom, .. } => format!("({}, {})", one(numer), one(denom)),
        Node::Sqrt { body, index, .. } => {
            format!("{}√{}", index.as_deref().map(one).unwrap_or_default(), grouped(body))
        }
        Node::Op { name: Some(name), symbol: true, .. } => symbol(name),
        Node::Op { name: Some(name), .. } => format!(" {} ", symbol(name)),
        Node::LeftRight { left, body, right, .. } => delimiter(left) + &all(body) + &delimiter(right),
        Node::DelimSizing { delim, .. } | Node::Middle { delim, .. } => delimiter(delim),
        Node::Array { body, .. } => {
            let row = |cells: &Vec<Node>| cells.iter().map(one).collect::<Vec<_>>().join(", ");
            body.iter().map(row).collect::<Vec<_>>().join("; ")
        }
        Node::Accent { label, base, .. } | Node::AccentUnder { label, base, .. } => {
            format!("{}({})", label.trim_start_matches('\\'), one(base))
        }
        Node::HtmlMathMl { mathml: body, .. }
        | Node::MathChoice { text: body, .. }
        | Node::Op { body: Some(body), .. }
        | Node::OrdGroup { body, .. }
        | Node::OperatorName { body, .. }
        | Node::Text { body, .. }
        | Node::Color { body, .. }
        | Node::Styling { body, .. }
        | Node::Sizing { body, .. }
        | Node::MClass { body, .. }
        | Node::HBox { body, .. }
        | Node::Pmb { body, .. } => all(body),
        Node::HorizBrace { base: body, .. }
        | Node::Font { body, .. }
        | Node::Overline { body, .. }
        | Node::Underline { body, .. }
        | Node::Enclose { body, .. }
        | Node::Smash { body, .. }
        | Node::Lap { body, .. }
        | Node::RaiseBox { body, .. }
        | Node::VCenter { body, .. }
        | Node::XArrow { body, .. } => one(body),
        Node::Verb { body, .. } => body.clone(),
        _ => String::new(),
    }
}

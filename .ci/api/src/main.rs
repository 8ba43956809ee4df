//! Guards the public API.
//!
//! `api-guard list RUSTDOC.json` prints every public item with its whole signature. At a release, that becomes
//! `released.txt`. `api-guard check RUSTDOC.json released.txt` fails if a program written for the release could break.

use std::collections::BTreeSet;
use std::error::Error;
use std::process::ExitCode;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["list", json] => listing(json)?.iter().for_each(|item| println!("{item}")),
        ["check", json, released] => {
            let (present, released) = (listing(json)?, std::fs::read_to_string(released)?);
            let released: BTreeSet<&str> = released.lines().collect();
            let breaks = breaks(&released, &present.iter().map(String::as_str).collect());
            breaks.iter().for_each(|line| println!("{line}"));
            println!("{} released items, {} breaks", released.len(), breaks.len());
            return Ok(ExitCode::from(u8::from(released.is_empty() || !breaks.is_empty())));
        }
        _ => return Err("usage: api-guard list RUSTDOC.json | api-guard check RUSTDOC.json released.txt".into()),
    }
    Ok(ExitCode::SUCCESS)
}

/// The public items, with the traits that they derive and those such as `Send` that they have by themselves.
fn listing(json: &str) -> Result<Vec<String>, Box<dyn Error>> {
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    // No program can count on a trait being absent, nor name these unstable ones.
    let is_promise = |item: &String| {
        !item.starts_with("impl") || ![" !core::", "::Freeze ", "::UnsafeUnpin "].iter().any(|mark| item.contains(mark))
    };
    let mut seen = BTreeSet::new();
    Ok(api.items().map(ToString::to_string).filter(is_promise).filter(|item| seen.insert(item.clone())).collect())
}

/// A line for each released item that is gone or changed, and for each new variant or field that a pattern would miss.
fn breaks(released: &BTreeSet<&str>, present: &BTreeSet<&str>) -> Vec<String> {
    let lost = released.difference(present).map(|item| format!("removed or changed: {item}"));
    // Variants and fields are listed as `pub Type::name`, and a type that may grow after `#[non_exhaustive]`.
    let member_prefix = |item: &&str| {
        let name = item.strip_prefix("pub enum ").or(item.strip_prefix("pub struct "))?;
        let prefix = format!("pub {}::", name.split(['<', '(']).next()?);
        released.iter().any(|member| member.starts_with(&prefix)).then_some(prefix)
    };
    let closed_types: Vec<String> = released.iter().filter_map(member_prefix).collect();
    let added = present.difference(released).filter(|item| closed_types.iter().any(|prefix| item.starts_with(prefix)));
    lost.chain(added.map(|item| format!("added to a type that programs match in full: {item}"))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const RELEASED: [&str; 4] =
        ["pub enum a::Closed", "#[non_exhaustive] pub enum a::Open", "pub a::Closed::One", "pub fn a::f(u8)"];

    fn breaks_with(removed: &str, added: &str) -> usize {
        let present = RELEASED.into_iter().filter(|item| *item != removed).chain([added]).collect();
        breaks(&RELEASED.into(), &present).len()
    }

    #[test]
    fn additions_are_no_break() {
        assert_eq!(breaks_with("", "pub fn a::Closed::g()"), 0);
        assert_eq!(breaks_with("", "pub a::Open::Two"), 0);
    }

    #[test]
    fn a_changed_signature_and_a_new_variant_of_a_closed_enum_are_breaks() {
        assert_eq!(breaks_with("pub fn a::f(u8)", "pub fn a::f(u16)"), 1);
        assert_eq!(breaks_with("", "pub a::Closed::Two"), 1);
    }
}

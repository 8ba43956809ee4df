//! Labels in SVG: each outline is defined once, and used wherever its letter stands.

use std::collections::BTreeMap;
use std::fmt::Write;

use kurbo::Affine;

use crate::curve::number::into_string;
use crate::curve::{Digits, relative};
use crate::scene::lettering::Letter;

/// Of the 2048 units in an em. Points halfway between two others need the decimal.
const DIGITS: Digits = Digits::Decimals(1);

/// The transform of a group, and the `<use>` elements in it that draw `letters`. Their outlines go to `definitions`.
pub(super) fn uses(letters: &[Letter], definitions: &mut BTreeMap<String, String>) -> (String, String) {
    let mut drawn = letters.iter().filter(|letter| !letter.outline.curve.is_empty()).peekable();
    let (first, mut uses) = (drawn.peek().map_or(Affine::IDENTITY, |letter| letter.place), String::new());
    for letter in drawn {
        let data = letter.outline.path_data.get_or_init(|| {
            let mut data = Vec::new();
            relative::compact(letter.elements(), [DIGITS; 2], &mut data);
            into_string(data)
        });
        let id = id_of(data.as_bytes());
        let _ = write!(uses, r##"<use href="#{id}""##);
        let within = first.inverse() * letter.place;
        let [a, b, c, d, x, y] = within.as_coeffs();
        if [a - 1.0, b, c, d - 1.0].iter().any(|part| part.abs() > 1e-6) {
            let _ = write!(uses, r#" transform="{}""#, matrix(within, 4, 0));
        } else {
            for (name, offset) in [("x", x.round()), ("y", y.round())].into_iter().filter(|it| it.1 != 0.0) {
                let _ = write!(uses, r#" {name}="{offset}""#);
            }
        }
        uses += "/>";
        definitions.entry(id).or_insert_with_key(|id| format!(r#"<path id="{id}" d="{data}"/>"#));
    }
    (matrix(first, 8, 2), uses)
}

/// `transform` with so many decimals for its `linear` part and for its `shift`.
fn matrix(transform: Affine, linear: u32, shift: u32) -> String {
    let parts = transform.as_coeffs().into_iter().enumerate();
    let texts: Vec<String> =
        parts.map(|(at, part)| Digits::Decimals(if at < 4 { linear } else { shift }).text(part)).collect();
    format!("matrix({})", texts.join(" "))
}

/// An id that only equal path data is likely to have: 48 bits of its FNV-1a hash, after a letter.
fn id_of(data: &[u8]) -> String {
    const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_-";
    let hash = data
        .iter()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    let folded = hash ^ (hash >> 48);
    ['g'].into_iter().chain((0..8).map(|at| char::from(DIGITS[(folded >> (6 * at)) as usize % 64]))).collect()
}

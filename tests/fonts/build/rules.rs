//! The tables of layout rules: `GSUB`, `GPOS`, `GDEF` and `kern`.

use super::{Letter, Part, Tables, letter, linked, numbers, offset, raw, rectangle, words};

pub const A: i32 = 1;
pub const V: i32 = 2;
pub const F: i32 = 3;
pub const I: i32 = 4;
pub const F_I: i32 = 5;
pub const ACUTE: i32 = 6;
pub const A_ALT: i32 = 7;
pub const NO: i32 = 8;
pub const TO: i32 = 9;

/// The font of the glyphs above and a space. Each is 600 wide but the mark, and has a height of its own.
pub fn alphabet() -> Tables {
    let named = [
        ("A", Some('A')),
        ("V", Some('V')),
        ("f", Some('f')),
        ("i", Some('i')),
        ("f_i", None),
        ("acute", Some('\u{301}')),
        ("A.alt", None),
        ("no", Some('の')),
        ("to", Some('ト')),
    ];
    let make = |((name, character), height)| Letter {
        character,
        ..letter(name, if name == "acute" { 0 } else { 600 }, [rectangle(100, 0, 500, height)])
    };
    let space = Letter { character: Some(' '), ..letter("space", 600, []) };
    let letters: Vec<_> = named.into_iter().zip((0..).map(|step| 700 - 10 * step)).map(make).chain([space]).collect();
    Tables::of("Alphabet", &letters).with("GDEF", linked([numbers([1, 0]), to(class(&[ACUTE], 3)), numbers([0; 3])]))
}

fn to(subtable: Vec<u8>) -> Part {
    offset(2, subtable)
}

fn count<T>(items: &[T]) -> i32 {
    items.len() as i32
}

fn coverage(ids: &[i32]) -> Part {
    to([words([1, count(ids)]), words(ids.to_vec())].concat())
}

fn class(ids: &[i32], class: i32) -> Vec<u8> {
    [words([2, count(ids)]), words(ids.iter().flat_map(|&id| [id, id, class]))].concat()
}

fn lookup(kind: i32, subtable: impl IntoIterator<Item = Part>) -> Vec<u8> {
    linked([numbers([kind, 0, 1]), to(linked(subtable))])
}

/// The same lookup, passing over marks.
pub fn past_marks(mut lookup: Vec<u8>) -> Vec<u8> {
    lookup[3] = 8;
    lookup
}

/// A `GSUB` or a `GPOS` table for any script. Each lookup has a feature of its own, unless its tag is empty.
pub fn table(lookups: &[(&str, Vec<u8>)]) -> Vec<u8> {
    table_for(None, lookups)
}

/// As [`table`], but if there is a `language` the features are for that alone.
pub fn table_for(language: Option<&str>, lookups: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let tagged: Vec<_> = (0..).zip(lookups).filter(|(_, (tag, _))| !tag.is_empty()).collect();
    let system = |features: i32| to([words([0, 0xFFFF, features]), words(0..features)].concat());
    let script = match language {
        None => linked([system(count(&tagged)), numbers([0])]),
        Some(tag) => linked([system(0), numbers([1]), raw(tag), system(count(&tagged))]),
    };
    let features = tagged.iter().flat_map(|(index, (tag, _))| [raw(*tag), to(words([0, 1, *index]))]);
    linked([
        numbers([1, 0]),
        to(linked([numbers([1]), raw("DFLT"), to(script)])),
        to(linked([numbers([count(&tagged)])].into_iter().chain(features))),
        to(linked([numbers([count(lookups)])].into_iter().chain(lookups.iter().map(|(_, it)| to(it.clone()))))),
    ])
}

pub fn replacement(from: i32, by: i32) -> Vec<u8> {
    lookup(1, [numbers([2]), coverage(&[from]), numbers([1, by])])
}

pub fn ligature([first, second]: [i32; 2], result: i32) -> Vec<u8> {
    let set = linked([numbers([1]), to(words([result, 2, second]))]);
    lookup(4, [numbers([1]), coverage(&[first]), numbers([1]), to(set)])
}

/// Applies the lookup at the index `nested` to `glyph`, where one of `following` comes next.
pub fn in_context(glyph: i32, following: &[i32], nested: i32) -> Vec<u8> {
    lookup(6, [numbers([3, 0, 1]), coverage(&[glyph]), numbers([1]), coverage(following), numbers([1, 0, nested])])
}

/// Kerns each of `firsts` against each of `seconds`, pair by pair.
pub fn pair_kerning(firsts: &[i32], seconds: &[i32], value: i32) -> Vec<u8> {
    let set = [words([count(seconds)]), words(seconds.iter().flat_map(|&id| [id, value]))].concat();
    let head = [numbers([1]), coverage(firsts), numbers([4, 0, count(firsts)])];
    lookup(2, head.into_iter().chain(firsts.iter().map(|_| to(set.clone()))))
}

/// As [`pair_kerning`], with two classes.
pub fn class_kerning(firsts: &[i32], seconds: &[i32], value: i32) -> Vec<u8> {
    let (left, right) = (to(class(firsts, 1)), to(class(seconds, 1)));
    lookup(2, [numbers([2]), coverage(firsts), numbers([4, 0]), left, right, numbers([2, 2, 0, 0, 0, value])])
}

/// A `kern` table of one pair.
pub fn old_kerning(first: i32, second: i32, value: i32) -> Vec<u8> {
    words([0, 1, 0, 20, 1, 1, 6, 0, 0, first, second, value])
}

/// Puts the origin of `mark` at the `anchor` of `base`.
pub fn attachment(mark: i32, base: i32, [x, y]: [i32; 2]) -> Vec<u8> {
    let marks = linked([numbers([1, 0]), to(words([1, 0, 0]))]);
    let bases = linked([numbers([1]), to(words([1, x, y]))]);
    lookup(4, [numbers([1]), coverage(&[mark]), coverage(&[base]), numbers([1]), to(marks), to(bases)])
}

impl Tables {
    /// The font with glyphs 1 and 2 kerned by nothing at the default of its one axis, and by `value` at the end.
    pub fn with_variable_kerning(self, value: i32) -> Self {
        let regions = offset(4, words([1, 1, 0, 0x4000, 0x4000]));
        let store = linked([numbers([1]), regions, numbers([1]), offset(4, words([1, 1, 1, 0, value]))]);
        let set = linked([numbers([1, 2, 0]), to(words([0, 0, 0x8000]))]);
        let kerning = lookup(2, [numbers([1]), coverage(&[1]), numbers([0x44, 0, 1]), to(set)]);
        self.with("GDEF", linked([numbers([1, 3, 0, 0, 0, 0, 0]), offset(4, store)]))
            .with("GPOS", table(&[("kern", kerning)]))
    }
}

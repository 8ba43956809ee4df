//! Numbers as spreadsheets show them: with either decimal mark, thousands set apart, and a sign of their unit.
//!
//! A cell is read in two steps, since its column decides the decimal mark. [`Number::parse`] takes off the signs, tries
//! the rest with a point and with a comma as the mark, and notes which of them fit. [`Number::value`] is then told the
//! mark, and rewrites the digits as a plain number for the float parser, so that they are rounded only once.

use super::Decimal;

const MINUS: [char; 4] = ['-', '−', '–', '‐'];
const SPACES: [char; 4] = [' ', '\u{a0}', '\u{202f}', '\u{2009}'];
const UNITS: [char; 11] = ['$', '€', '£', '¥', '₹', '₩', '₽', '₺', '%', '‰', '°'];
/// Longer cells are not numbers. The largest f64 has 309 digits, and the smallest 1,074 decimals.
const LONGEST: usize = 1500;

impl Decimal {
    pub(super) fn mark(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What one number shows of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MarkEvidence {
    /// It has no point or comma.
    None,
    /// As in `1.234`, where the one mark may part decimals or thousands.
    Either(Decimal),
    /// As in `1.5`, where it can only be this mark.
    Shows(Decimal),
    /// As in `1,234.5` or `1,234,567`, where the other mark parts thousands.
    Groups(Decimal),
}

/// A number whose decimal mark may not be known yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Number<'a> {
    is_negative: bool,
    /// The digits, their marks and any exponent.
    digits: &'a str,
    /// A currency, per cent or degree sign.
    pub unit: Option<char>,
    /// Whether N, S, E or W gave the sign.
    pub has_hemisphere: bool,
    pub evidence: MarkEvidence,
}

impl<'a> Number<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        let mut number =
            Self { is_negative: false, digits: cell, unit: None, has_hemisphere: false, evidence: MarkEvidence::None };
        // Most cells have a digit at each end, and so no sign or unit to look for.
        if !cell.starts_with(|c: char| c.is_ascii_digit()) || !cell.ends_with(|c: char| c.is_ascii_digit()) {
            number.strip_signs();
        }
        let [with_point, with_comma] = [Decimal::Point, Decimal::Comma].map(|decimal| form(number.digits, decimal));
        number.evidence = match [with_point, with_comma] {
            [None, None] => return None,
            [Some(NumberForm::Whole), _] => MarkEvidence::None,
            [Some(NumberForm::Decimals), Some(_)] => MarkEvidence::Either(Decimal::Point),
            [Some(_), Some(_)] => MarkEvidence::Either(Decimal::Comma),
            [Some(NumberForm::Decimals), None] => MarkEvidence::Shows(Decimal::Point),
            [None, Some(NumberForm::Decimals)] => MarkEvidence::Shows(Decimal::Comma),
            [Some(_), None] => MarkEvidence::Groups(Decimal::Point),
            [None, Some(_)] => MarkEvidence::Groups(Decimal::Comma),
        };
        Some(number)
    }

    /// Takes off one unit and one sign: a plus or a minus, an accountant's brackets, or a hemisphere.
    fn strip_signs(&mut self) {
        // The unit may be outside the sign or inside it: `$-5` or `-$5`.
        let mut rest = self.without_unit(self.digits);
        if let Some(inside) = rest.strip_prefix(MINUS).or_else(|| rest.strip_prefix('(')?.strip_suffix(')')) {
            (self.is_negative, rest) = (true, inside);
        } else if let Some(inside) = rest.strip_suffix(['N', 'S', 'E', 'W']) {
            (self.is_negative, self.has_hemisphere, rest) = (rest.ends_with(['S', 'W']), true, inside);
        } else {
            rest = rest.strip_prefix('+').unwrap_or(rest);
        }
        self.digits = self.without_unit(rest.trim_matches(SPACES));
    }

    fn without_unit(&mut self, text: &'a str) -> &'a str {
        match text.strip_prefix(UNITS).or_else(|| text.strip_suffix(UNITS)) {
            Some(rest) if self.unit.is_none() => {
                self.unit = text.chars().find(|c| UNITS.contains(c));
                rest.trim_matches(SPACES)
            }
            _ => text,
        }
    }

    /// The value, correctly rounded, unless the number shows the other mark.
    pub fn value(&self, decimal: Decimal) -> Option<f64> {
        if matches!(self.evidence, MarkEvidence::Shows(shown) | MarkEvidence::Groups(shown) if shown != decimal) {
            return None;
        }
        // All else is dropped: it can only be the marks between thousands.
        let plain = self.digits.chars().filter_map(|c| match c {
            '0'..='9' | '+' => Some(c as u8),
            'e' | 'E' | 'd' | 'D' => Some(b'e'),
            _ if MINUS.contains(&c) => Some(b'-'),
            _ => (c == decimal.mark()).then_some(b'.'),
        });
        // A number of any usual length needs no allocation.
        let mut buffer = [0; 48];
        let magnitude: f64 = if self.digits.len() <= buffer.len() {
            let length = buffer.iter_mut().zip(plain).map(|(slot, byte)| *slot = byte).count();
            fast_float2::parse(&buffer[..length]).ok()?
        } else {
            fast_float2::parse(plain.collect::<Vec<u8>>()).ok()?
        };
        Some(if self.is_negative { -magnitude } else { magnitude })
    }
}

/// How digits read with a given decimal mark.
#[derive(Clone, Copy)]
enum NumberForm {
    /// There is no point or comma.
    Whole,
    /// There is the decimal mark, and not the other.
    Decimals,
    /// The other mark parts thousands.
    Grouped,
}

/// How `digits` reads with this decimal mark, if it does.
fn form(digits: &str, decimal: Decimal) -> Option<NumberForm> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if digits.len() > LONGEST {
        return None;
    }
    // Fortran writes `1.5D+03`. Without its sign, `1d3` is more likely a name.
    let mantissa = match digits.bytes().position(|byte| matches!(byte, b'e' | b'E' | b'd' | b'D')) {
        Some(at) => {
            let signed = digits[at + 1..].strip_prefix(|c| c == '+' || MINUS.contains(&c));
            let power = signed.or(digits[at..].strip_prefix(['e', 'E']))?;
            (!power.is_empty() && is_digits(power)).then_some(&digits[..at])?
        }
        None => digits,
    };
    let (whole, decimals) = mantissa.split_once(decimal.mark()).unwrap_or((mantissa, ""));
    let has_mark = whole.len() < mantissa.len();
    // `5,` is a number and a separator.
    let is_cut = decimals.is_empty() && (whole.is_empty() || (has_mark && decimal == Decimal::Comma));
    if is_cut || !is_digits(decimals) {
        return None;
    }
    let ungrouped = if has_mark { NumberForm::Decimals } else { NumberForm::Whole };
    let Some(group_mark) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(ungrouped) };
    // Spaces and apostrophes part thousands with either decimal mark, so they are evidence for neither.
    let form = match group_mark {
        _ if group_mark == decimal.other().mark() => NumberForm::Grouped,
        _ if SPACES.contains(&group_mark) || matches!(group_mark, '\'' | '’') => ungrouped,
        _ => return None,
    };
    // Groups are of three, or in India of two before the last.
    let (lead, last) = whole.rsplit_once(group_mark)?;
    let are_of = |size: usize| {
        let mut groups = lead.split(group_mark);
        groups.next().is_some_and(|first| (1..=size).contains(&first.len())) && groups.all(|group| group.len() == size)
    };
    let has_group_sizes = last.len() == 3 && (are_of(3) || (group_mark == ',' && are_of(2)));
    // `0,123` and `1,234e5` can only be decimals.
    let can_be_thousands = !whole.starts_with('0') && mantissa.len() == digits.len();
    (has_group_sizes && can_be_thousands && whole.split(group_mark).all(is_digits)).then_some(form)
}

/// Whether the cell was probably meant as a number or a date, such as `4O.5`, `<0.1` or `12 kg`.
pub(super) fn resembles_value(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|c| MINUS.contains(&c) || UNITS.contains(&c) || "+.,<>~≈≤≥=('\" ".contains(c));
    let is_infinite = ["inf", "infinity", "∞"].iter().any(|word| rest.eq_ignore_ascii_case(word));
    // With five letters or more it is a name, such as `1st quarter`.
    let has_few_letters = || rest.chars().filter(|c| c.is_alphabetic()).nth(4).is_none();
    is_infinite || (rest.starts_with(char::is_numeric) && has_few_letters())
}

//! Numbers as spreadsheets show them: with either decimal mark, thousands set apart, and a sign of their unit.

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
pub(super) enum Clue {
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
    figures: &'a str,
    /// A currency, per cent or degree sign.
    pub unit: Option<char>,
    /// Whether N, S, E or W gave the sign.
    pub has_hemisphere: bool,
    pub clue: Clue,
}

impl<'a> Number<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        let mut number =
            Self { is_negative: false, figures: cell, unit: None, has_hemisphere: false, clue: Clue::None };
        if !cell.starts_with(|c: char| c.is_ascii_digit()) || !cell.ends_with(|c: char| c.is_ascii_digit()) {
            number.unwrap_signs();
        }
        number.clue = match [Decimal::Point, Decimal::Comma].map(|decimal| shape(number.figures, decimal)) {
            [None, None] => return None,
            [Some(Shape::Whole), _] => Clue::None,
            [Some(Shape::Decimals), Some(_)] => Clue::Either(Decimal::Point),
            [Some(_), Some(_)] => Clue::Either(Decimal::Comma),
            [Some(Shape::Decimals), None] => Clue::Shows(Decimal::Point),
            [None, Some(Shape::Decimals)] => Clue::Shows(Decimal::Comma),
            [Some(_), None] => Clue::Groups(Decimal::Point),
            [None, Some(_)] => Clue::Groups(Decimal::Comma),
        };
        Some(number)
    }

    /// Takes off one unit and one sign: a plus or a minus, an accountant's brackets, or a hemisphere.
    fn unwrap_signs(&mut self) {
        let mut rest = self.without_unit(self.figures);
        if let Some(inside) = rest.strip_prefix(MINUS).or_else(|| rest.strip_prefix('(')?.strip_suffix(')')) {
            (self.is_negative, rest) = (true, inside);
        } else if let Some(inside) = rest.strip_suffix(['N', 'S', 'E', 'W']) {
            (self.is_negative, self.has_hemisphere, rest) = (rest.ends_with(['S', 'W']), true, inside);
        } else {
            rest = rest.strip_prefix('+').unwrap_or(rest);
        }
        self.figures = self.without_unit(rest.trim_matches(SPACES));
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
        if matches!(self.clue, Clue::Shows(shown) | Clue::Groups(shown) if shown != decimal) {
            return None;
        }
        let plain = self.figures.chars().filter_map(|c| match c {
            '0'..='9' | '+' => Some(c as u8),
            'e' | 'E' | 'd' | 'D' => Some(b'e'),
            _ if MINUS.contains(&c) => Some(b'-'),
            _ => (c == decimal.mark()).then_some(b'.'),
        });
        let mut buffer = [0; 48];
        let size: f64 = if self.figures.len() <= buffer.len() {
            let length = buffer.iter_mut().zip(plain).map(|(slot, byte)| *slot = byte).count();
            fast_float2::parse(&buffer[..length]).ok()?
        } else {
            fast_float2::parse(plain.collect::<Vec<u8>>()).ok()?
        };
        Some(if self.is_negative { -size } else { size })
    }
}

#[derive(Clone, Copy)]
enum Shape {
    Whole,
    Decimals,
    /// The other mark parts thousands.
    Grouped,
}

/// How `figures` reads with this decimal mark, if it does.
fn shape(figures: &str, decimal: Decimal) -> Option<Shape> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if figures.len() > LONGEST {
        return None;
    }
    // Fortran writes `1.5D+03`. Without its sign, `1d3` is more likely a name.
    let mantissa = match figures.bytes().position(|byte| matches!(byte, b'e' | b'E' | b'd' | b'D')) {
        Some(at) => {
            let signed = figures[at + 1..].strip_prefix(|c| c == '+' || MINUS.contains(&c));
            let power = signed.or(figures[at..].strip_prefix(['e', 'E']))?;
            (!power.is_empty() && is_digits(power)).then_some(&figures[..at])?
        }
        None => figures,
    };
    let (whole, decimals) = mantissa.split_once(decimal.mark()).unwrap_or((mantissa, ""));
    let has_mark = whole.len() < mantissa.len();
    // `5,` is a number and a separator.
    let is_cut = decimals.is_empty() && (whole.is_empty() || (has_mark && decimal == Decimal::Comma));
    if is_cut || !is_digits(decimals) {
        return None;
    }
    let ungrouped = if has_mark { Shape::Decimals } else { Shape::Whole };
    let Some(gap) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(ungrouped) };
    let shape = match gap {
        _ if gap == decimal.other().mark() => Shape::Grouped,
        _ if SPACES.contains(&gap) || matches!(gap, '\'' | '’') => ungrouped,
        _ => return None,
    };
    // Groups are of three, or in India of two before the last.
    let (lead, last) = whole.rsplit_once(gap)?;
    let are_of = |size: usize| {
        let mut groups = lead.split(gap);
        groups.next().is_some_and(|first| (1..=size).contains(&first.len())) && groups.all(|group| group.len() == size)
    };
    let is_grouped = last.len() == 3 && (are_of(3) || (gap == ',' && are_of(2))) && !whole.starts_with('0');
    (is_grouped && whole.split(gap).all(is_digits) && mantissa.len() == figures.len()).then_some(shape)
}

/// Whether the cell was probably meant as a number or a date, such as `4O.5`, `<0.1` or `12 kg`.
pub(super) fn resembles_value(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|c| MINUS.contains(&c) || UNITS.contains(&c) || "+.,<>~≈≤≥=('\" ".contains(c));
    let is_infinite = ["inf", "infinity", "∞"].iter().any(|word| rest.eq_ignore_ascii_case(word));
    is_infinite || (rest.starts_with(char::is_numeric) && rest.chars().filter(|c| c.is_alphabetic()).nth(4).is_none())
}

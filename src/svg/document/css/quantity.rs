//! Numbers, lengths and angles, with their units and `calc()`.

use kurbo::Size;

use super::term::Term;

/// What the relative units stand for.
#[derive(Clone, Copy)]
pub(super) struct Units<'a> {
    pub font_size: f64,
    pub root_font_size: f64,
    pub page: Size,
    /// The length of 100%. Without it, a percentage stays one.
    pub whole: Option<f64>,
    /// The channels of the colour that a relative colour starts from.
    pub channels: &'a [(&'a str, f64)],
}

/// A length is in pixels, and an angle in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number,
    Length,
    Angle,
    Percentage,
}

impl Units<'_> {
    /// The same units, with 100% as this long.
    pub fn of(self, whole: f64) -> Self {
        Self { whole: Some(whole), ..self }
    }

    /// A length in pixels. SVG lets a bare number be one.
    pub fn length(&self, term: &Term) -> Option<f64> {
        self.quantity(term).filter(|(_, kind)| matches!(kind, Kind::Length | Kind::Number)).map(|(size, _)| size)
    }

    pub fn angle(&self, term: &Term) -> Option<f64> {
        self.quantity(term).filter(|(_, kind)| matches!(kind, Kind::Angle | Kind::Number)).map(|(size, _)| size)
    }

    /// A number, of which 100% is 1.
    pub fn ratio(&self, term: &Term) -> Option<f64> {
        match (Self { whole: None, ..*self }).quantity(term)? {
            (number, Kind::Number) => Some(number),
            (percent, Kind::Percentage) => Some(percent / 100.0),
            _ => None,
        }
    }

    pub fn quantity(&self, term: &Term) -> Option<(f64, Kind)> {
        let (size, kind) = match term {
            Term::Number(number, unit) => self.unit(unit).map(|(size, kind)| (number * size, kind))?,
            Term::Word(_) if term.is("pi") => (std::f64::consts::PI, Kind::Number),
            Term::Word(_) => (self.channels.iter().find(|(name, _)| term.is(name))?.1, Kind::Number),
            Term::Call(name, arguments) => self.call(name, arguments)?,
            _ => return None,
        };
        size.is_finite().then_some((size, kind))
    }

    fn unit(&self, unit: &str) -> Option<(f64, Kind)> {
        let length = match unit {
            "" => return Some((1.0, Kind::Number)),
            "deg" => return Some((1.0, Kind::Angle)),
            "grad" => return Some((0.9, Kind::Angle)),
            "rad" => return Some((1_f64.to_degrees(), Kind::Angle)),
            "turn" => return Some((360.0, Kind::Angle)),
            "%" => return Some(self.whole.map_or((1.0, Kind::Percentage), |whole| (whole / 100.0, Kind::Length))),
            "px" => 1.0,
            "in" => 96.0,
            "cm" => 96.0 / 2.54,
            "mm" => 96.0 / 25.4,
            "q" => 24.0 / 25.4,
            "pt" => 96.0 / 72.0,
            "pc" => 16.0,
            "em" => self.font_size,
            "ex" => self.font_size / 2.0,
            "rem" => self.root_font_size,
            "vw" => self.page.width / 100.0,
            "vh" => self.page.height / 100.0,
            "vmin" => self.page.min_side() / 100.0,
            "vmax" => self.page.max_side() / 100.0,
            _ => return None,
        };
        Some((length, Kind::Length))
    }

    fn call(&self, name: &str, arguments: &[Term]) -> Option<(f64, Kind)> {
        let values = Term::items(arguments).map(|sum| self.sum(sum)).collect::<Option<Vec<_>>>()?;
        let kind = values.first()?.1;
        let sizes = values.iter().map(|&(size, own)| (own == kind).then_some(size)).collect::<Option<Vec<_>>>()?;
        let size = match (name, &sizes[..]) {
            ("" | "calc", &[size]) => size,
            ("abs", &[size]) => size.abs(),
            ("min", _) => sizes.into_iter().reduce(f64::min)?,
            ("max", _) => sizes.into_iter().reduce(f64::max)?,
            ("clamp", &[least, size, most]) => size.min(most).max(least),
            _ => return None,
        };
        Some((size, kind))
    }

    fn sum(&self, terms: &[Term]) -> Option<(f64, Kind)> {
        let is_sign = |term: &Term| matches!(term, Term::Sign('+' | '-'));
        let mut products = terms.split(is_sign).map(|product| self.product(product));
        let (mut total, kind) = products.next()??;
        for (sign, product) in terms.iter().filter(|term| is_sign(term)).zip(products) {
            let (size, _) = product.filter(|(_, own)| *own == kind)?;
            total += if *sign == Term::Sign('-') { -size } else { size };
        }
        Some((total, kind))
    }

    fn product(&self, terms: &[Term]) -> Option<(f64, Kind)> {
        let (first, rest) = terms.split_first()?;
        rest.chunks(2).try_fold(self.quantity(first)?, |(total, kind), step| {
            match (&step[0], kind, self.quantity(step.get(1)?)?) {
                (Term::Sign('*'), Kind::Number, (size, kind)) | (Term::Sign('*'), kind, (size, Kind::Number)) => {
                    Some((total * size, kind))
                }
                (Term::Sign('/'), _, (size, Kind::Number)) => Some((total / size, kind)),
                (Term::Sign('/'), _, (size, own)) if own == kind => Some((total / size, Kind::Number)),
                _ => None,
            }
        })
    }
}

//! Random tables in random dialects read back to the last bit.

use fastrand::Rng;

use super::*;

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn any_value(rng: &mut Rng) -> f64 {
    let sign = pick(rng, &[1.0, -1.0]);
    sign * match rng.u8(..3) {
        0 => f64::from(rng.u32(..100_000)),
        1 => f64::from(rng.u32(..10_000_000)) / 1000.0,
        _ => rng.f64() * 10_f64.powi(rng.i32(-30..30)),
    }
}

struct Dialect {
    separator: &'static str,
    decimal: &'static str,
    thousands: &'static str,
    minus: &'static str,
    has_exponents: bool,
    quotes_all: bool,
}

impl Dialect {
    fn random(rng: &mut Rng) -> Self {
        let (decimal, other) = pick(rng, &[(".", ","), (",", ".")]);
        Self {
            separator: pick(rng, &[",", ", ", ";", "\t", "|", " ", "   "]),
            decimal,
            thousands: pick(rng, &["", "", other, "\u{a0}", "'"]),
            minus: pick(rng, &["-", "−"]),
            has_exponents: rng.u8(..4) == 0,
            quotes_all: rng.u8(..4) == 0,
        }
    }

    fn number(&self, value: f64) -> String {
        if self.has_exponents {
            return format!("{value:E}").replace('.', self.decimal).replace('-', self.minus);
        }
        let plain = value.abs().to_string();
        let (whole, decimals) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
        let groups: Vec<&str> = whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        let sign = if value.is_sign_negative() { self.minus } else { "" };
        format!("{sign}{}{}", groups.join(self.thousands), decimals.replace('.', self.decimal))
    }

    fn row(&self, cells: &[String]) -> String {
        let quoted = |cell: &String| match self.quotes_all || cell.contains(&self.separator[..1]) {
            true => format!("\"{cell}\""),
            false => cell.clone(),
        };
        cells.iter().map(quoted).collect::<Vec<_>>().join(self.separator)
    }
}

fn encoded(rng: &mut Rng, text: &str) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match rng.u8(..5) {
        0 => marked.into(),
        1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.into(),
    }
}

#[test]
fn random_tables_in_random_dialects_read_back_to_the_last_bit() {
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let dialect = Dialect::random(rng);
        // One point shows both marks beyond doubt.
        let mut points = vec![[1_234_567.5, -7_654_321.25]];
        points.extend((0..rng.usize(1..12)).map(|_| [any_value(rng), any_value(rng)]));
        rng.shuffle(&mut points);

        let mut order = pick(rng, &[&[0, 1][..], &[0, 1, 2]]).to_vec();
        let mut lines: Vec<String> =
            pick(rng, &[&[][..], &["# logger 2, v1.5"], &["Tank level", ""]]).iter().map(ToString::to_string).collect();
        // Without a header, spaces between numbers with commas could as well be between pairs.
        let may_be_pairs = dialect.separator.trim_matches(' ').is_empty() && dialect.decimal == ",";
        if may_be_pairs || rng.u8(..4) > 0 {
            rng.shuffle(&mut order);
            let names = pick(rng, &[["x", "y", "note"], ["X (m)", "Y (m)", "Site name"]]);
            lines.push(dialect.row(&order.iter().map(|&column| names[column].to_owned()).collect::<Vec<_>>()));
        }
        for point in &points {
            let cells =
                [dialect.number(point[0]), dialect.number(point[1]), pick(rng, &["calm", "a, b", "c;d"]).into()];
            lines.push(dialect.row(&order.iter().map(|&column| cells[column].clone()).collect::<Vec<_>>()));
            lines.extend((rng.u8(..10) == 0).then(|| pick(rng, &["", "  ", "# 1,2"]).to_owned()));
        }
        let ending = pick(rng, &["\n", "\r\n", "\r"]);
        let text = lines.join(ending) + pick(rng, &["", ending]);

        let table = read(encoded(rng, &text), &TableOptions::new()).unwrap_or_else(|error| panic!("{text:?}\n{error}"));
        let bits = |values: &[f64]| values.iter().map(|value| value.to_bits()).collect::<Vec<_>>();
        assert_eq!(bits(&runs(&table).concat()), bits(points.as_flattened()), "{text:?}");
    }
}

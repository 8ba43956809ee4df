//! Small fonts, built table by table from the OpenType specification.

pub mod color;
#[cfg(feature = "figure")]
pub mod pictures;
pub mod rules;

use std::collections::BTreeMap;

use fairline::font::Font;

/// A TrueType point: x, y and whether it is on the curve.
pub type Point = (i16, i16, bool);

/// Big-endian 16-bit numbers, signed or not.
pub fn words(numbers: impl IntoIterator<Item = i32>) -> Vec<u8> {
    numbers.into_iter().flat_map(|number| (number as u16).to_be_bytes()).collect()
}

fn long(number: usize) -> Vec<u8> {
    (number as u32).to_be_bytes().into()
}

/// A part of a table: its own bytes, or an offset of so many bytes to a subtable.
#[derive(Clone)]
pub struct Part(Option<usize>, Vec<u8>);

pub fn raw(bytes: impl Into<Vec<u8>>) -> Part {
    Part(None, bytes.into())
}

pub fn numbers(numbers: impl IntoIterator<Item = i32>) -> Part {
    raw(words(numbers))
}

pub fn offset(size: usize, subtable: Vec<u8>) -> Part {
    Part(Some(size), subtable)
}

/// The table of `parts`, followed by the subtables that their offsets lead to.
pub fn linked(parts: impl IntoIterator<Item = Part>) -> Vec<u8> {
    let parts = Vec::from_iter(parts);
    let length: usize = parts.iter().map(|Part(size, bytes)| size.unwrap_or(bytes.len())).sum();
    let (mut table, mut subtables) = (Vec::new(), Vec::new());
    for Part(size, bytes) in parts {
        match size {
            None => table.extend(bytes),
            Some(size) => {
                table.extend(&long(length + subtables.len())[4 - size..]);
                subtables.extend(bytes);
            }
        }
    }
    [table, subtables].concat()
}

/// A clockwise rectangle.
pub fn rectangle(x0: i16, y0: i16, x1: i16, y1: i16) -> Vec<Point> {
    vec![(x0, y0, true), (x0, y1, true), (x1, y1, true), (x1, y0, true)]
}

#[derive(Clone, Debug)]
pub struct Letter {
    pub name: &'static str,
    pub character: Option<char>,
    pub advance: i32,
    pub contours: Vec<Vec<Point>>,
}

pub fn letter(name: &'static str, advance: i32, contours: impl Into<Vec<Vec<Point>>>) -> Letter {
    Letter { name, character: name.parse().ok(), advance, contours: contours.into() }
}

/// The letters of the usual font: a block "A", a ring "B" and a round "C" that has no on-curve point.
pub fn letters() -> Vec<Letter> {
    let hole = rectangle(200, 100, 400, 600).into_iter().rev().collect();
    vec![
        letter("A", 600, [rectangle(100, 0, 500, 700)]),
        letter("B", 700, [rectangle(100, 0, 500, 700), hole]),
        letter("C", 800, [rectangle(0, 0, 600, 600).into_iter().map(|(x, y, _)| (x, y, false)).collect()]),
    ]
}

/// A font under construction.
#[derive(Clone)]
pub struct Tables(pub BTreeMap<&'static str, Vec<u8>>);

impl Tables {
    /// A TrueType font of 1000 units, with an ascender of 800, a descender of −200 and a gap of 100. Glyph 0 is a box.
    pub fn of(name: &str, letters: &[Letter]) -> Self {
        let all = [&[letter(".notdef", 500, [rectangle(50, 0, 450, 500)])], letters].concat();
        let count = all.len() as i32;
        let (mut glyf, mut loca, mut hmtx) = (Vec::new(), long(0), Vec::new());
        for letter in &all {
            let left = letter.contours.iter().flatten().map(|point| point.0).min().unwrap_or(0).into();
            glyf.extend(outline(&letter.contours, left));
            loca.extend(long(glyf.len()));
            hmtx.extend(words([letter.advance, left]));
        }

        let groups: BTreeMap<char, usize> =
            all.iter().enumerate().filter_map(|(id, it)| Some((it.character?, id))).collect();
        let mut cmap =
            [words([0, 1, 3, 10, 0, 12, 12, 0]), long(16 + 12 * groups.len()), long(0), long(groups.len())].concat();
        cmap.extend(groups.iter().flat_map(|(&code, &id)| [code as usize, code as usize, id]).flat_map(long));

        let mut post = [words([2, 0]), vec![0; 28], words([count]), words(258..258 + count)].concat();
        post.extend(all.iter().flat_map(|letter| [&[letter.name.len() as u8], letter.name.as_bytes()].concat()));
        let head = [words([1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000]), vec![0; 30], words([1, 0])].concat();
        Self(BTreeMap::from([
            ("cmap", cmap),
            ("glyf", glyf),
            ("head", head),
            ("hhea", [words([1, 0, 800, -200, 100]), vec![0; 24], words([count])].concat()),
            ("hmtx", hmtx),
            ("loca", loca),
            ("maxp", [words([1, 0, count]), vec![0; 26]].concat()),
            ("name", names(&[(1, name), (4, name), (256, "Weight"), (257, "Extra Bold")])),
            ("post", post),
        ]))
    }

    /// The font of the usual [`letters`].
    pub fn plain() -> Self {
        Self::of("Plain", &letters())
    }

    pub fn with(mut self, tag: &'static str, table: Vec<u8>) -> Self {
        self.0.insert(tag, table);
        self
    }

    /// The font with the 16-bit number at the byte `at` of a table changed.
    pub fn patched(mut self, tag: &str, at: usize, number: i32) -> Self {
        self.0.get_mut(tag).unwrap().splice(at..at + 2, words([number]));
        self
    }

    pub fn without(mut self, tag: &str) -> Self {
        self.0.remove(tag);
        self
    }

    /// The plain font with a weight from 400 to 900, over which the right side and the advance of "A" move 101 units.
    /// It has one instance, "Extra Bold", at 800.
    pub fn variable() -> Self {
        let axis = [b"wght".to_vec(), words([400, 0, 400, 0, 900, 0, 0, 256])].concat();
        let fvar = [words([1, 0, 16, 2, 1, 20, 1, 8]), axis, words([257, 0, 800, 0])].concat();
        // For all points: the four corners and then the four phantoms, x before y.
        let deltas = [0, 7, 0, 0, 101, 101, 0, 101, 0, 0, 0x87, 0];
        let data = [words([1, 10, 11, 0xA000, 0x4000]), deltas.into()].concat();
        let end = data.len() as i32 / 2;
        let gvar = [words([1, 0, 1, 0, 0, 30, 4, 0, 0, 30]), words([0, 0, end, end, end]), data].concat();
        Self::plain().with("fvar", fvar).with("gvar", gvar)
    }

    /// The font with PostScript outlines as well, in which each of four glyphs is one cubic and its chord:
    /// (0.5, 0) through (0.5, 100) and (100.5, 100) to (100.5, 0).
    pub fn with_cff(self) -> Self {
        let index = |items: &[&[u8]]| {
            let ends = items.iter().scan(1, |end, item| {
                *end += item.len() as u8;
                Some(*end)
            });
            [words([items.len() as i32]), vec![1, 1], ends.collect(), items.concat()].concat()
        };
        let charstring: &[u8] = &[255, 0, 0, 0x80, 0, 139, 21, 139, 239, 239, 139, 139, 39, 8, 14];
        let head = |start: u8| [vec![1, 0, 4, 1], index(&[b"P"]), index(&[&[139 + start, 17]]), words([0, 0])].concat();
        self.with("CFF ", [head(head(0).len() as u8), index(&[charstring; 4])].concat())
    }

    /// The font with a character map in a classic Macintosh encoding, where `code` stands for glyph 1.
    pub fn with_mac_map(self, language: i32, code: usize) -> Self {
        let glyphs = (0..256).map(|at| u8::from(at == code)).collect();
        self.with("cmap", [words([0, 1, 1, 0, 0, 12, 0, 262, language]), glyphs].concat())
    }

    /// The font with "A" followed by U+FE00 mapped to glyph 3.
    pub fn with_selector(self) -> Self {
        let plain = self.0["cmap"][12..].to_vec();
        let sequences =
            [words([14, 0, 30, 0, 1]), vec![0, 0xFE, 0], long(0), long(21), long(1), vec![0, 0, b'A', 0, 3]];
        let records = [words([0, 2, 0, 5]), long(20 + plain.len()), words([3, 10]), long(20)];
        self.with("cmap", [records.concat(), plain, sequences.concat()].concat())
    }

    /// The font with `count` rules, one after another, that each make ten of every "A".
    pub fn with_multiplying_rules(self, count: i32) -> Self {
        let scripts = [words([1]), b"DFLT".to_vec(), words([8, 4, 0, 0, 0xFFFF, 1, 0])].concat();
        let features = [words([1]), b"ccmp".to_vec(), words([8, 0, count]), words(0..count)].concat();
        let lookup =
            [words([2, 0, 1, 8]), words([1, 8, 1, 14]), words([1, 1, 1]), words([10]), words([1; 10])].concat();
        let lookups = [words([count]), words((0..count).map(|_| 2 + 2 * count)), lookup].concat();
        let (first, second) = (10 + scripts.len() as i32, features.len() as i32);
        self.with("GSUB", [words([1, 0, 10, first, first + second]), scripts, features, lookups].concat())
    }

    /// The font with a picture for each of its four glyphs.
    pub fn with_bitmaps(self) -> Self {
        let png = [b"\x89PNG\r\n\x1a\n".to_vec(), long(13), b"IHDR".to_vec(), long(1), long(1), vec![8, 6, 0, 0, 0]];
        let picture = [words([0, 0]), b"png ".to_vec(), png.concat()].concat();
        let offsets: Vec<u8> = (0..5).flat_map(|id| long(24 + id * picture.len())).collect();
        self.with("sbix", [words([1, 1, 0, 1, 0, 12, 16, 72]), offsets, picture.repeat(4)].concat())
    }

    /// The font's bytes, starting with `signature`, for a file in which they come at `base`.
    pub fn bytes_at(&self, signature: &[u8; 4], base: usize) -> Vec<u8> {
        let mut directory = [signature.to_vec(), words([self.0.len() as i32, 0, 0, 0])].concat();
        let mut data = Vec::new();
        for (tag, table) in &self.0 {
            data.resize(data.len().next_multiple_of(4), 0);
            let offset = base + 12 + 16 * self.0.len() + data.len();
            directory.extend([tag.as_bytes().to_vec(), long(0), long(offset), long(table.len())].concat());
            data.extend(table);
        }
        [directory, data].concat()
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.bytes_at(b"\0\x01\0\0", 0)
    }

    pub fn font(&self) -> Font {
        Font::from_bytes(self.bytes()).unwrap()
    }

    /// The font as WOFF, with its tables stored as they are.
    pub fn woff(&self) -> Vec<u8> {
        let (mut directory, mut data) = (Vec::new(), Vec::new());
        for (tag, table) in &self.0 {
            let offset = 44 + 20 * self.0.len() + data.len();
            directory.extend(
                [tag.as_bytes().to_vec(), long(offset), long(table.len()), long(table.len()), long(0)].concat(),
            );
            data.extend(table);
            data.resize(data.len().next_multiple_of(4), 0);
        }
        let header = self.woff_header(b"wOFF", 44 + directory.len() + data.len());
        [header, vec![0; 24], directory, data].concat()
    }

    /// The font as WOFF2, with no table transformed and one uncompressed Brotli block.
    pub fn woff2(&self) -> Vec<u8> {
        let entry = |(tag, table): (&&str, &Vec<u8>)| {
            let flags = if matches!(*tag, "glyf" | "loca") { 0xFF } else { 0x3F };
            let size = [0x80 | (table.len() >> 7) as u8, table.len() as u8 & 0x7F];
            [&[flags], tag.as_bytes(), &size[usize::from(table.len() < 128)..]].concat()
        };
        let directory: Vec<u8> = self.0.iter().flat_map(entry).collect();
        let data: Vec<u8> = self.0.values().flatten().copied().collect();
        let block = ((data.len() as u32 - 1) << 4 | 1 << 20).to_le_bytes();
        let stream = [&block[..3], &data, &[3]].concat();
        let size = (48 + directory.len() + stream.len()).next_multiple_of(4);
        let mut file = [self.woff_header(b"wOF2", size), long(stream.len()), vec![0; 24], directory, stream].concat();
        file.resize(size, 0);
        file
    }

    fn woff_header(&self, signature: &[u8; 4], size: usize) -> Vec<u8> {
        let unpacked = self.bytes().len().next_multiple_of(4);
        [signature.to_vec(), words([1, 0]), long(size), words([self.0.len() as i32, 0]), long(unpacked)].concat()
    }
}

/// A collection of two faces.
pub fn collection(first: &Tables, second: &Tables) -> Vec<u8> {
    let mut first = first.bytes_at(b"\0\x01\0\0", 20);
    first.resize(first.len().next_multiple_of(4), 0);
    let base = 20 + first.len();
    [b"ttcf".to_vec(), words([1, 0, 0, 2]), long(20), long(base), first, second.bytes_at(b"\0\x01\0\0", base)].concat()
}

fn outline(contours: &[Vec<Point>], left: i32) -> Vec<u8> {
    let points = contours.concat();
    if points.is_empty() {
        return Vec::new();
    }
    let ends = (1..=contours.len()).map(|count| contours[..count].concat().len() as i32 - 1);
    let steps = |axis: fn(&Point) -> i16| {
        words(points.iter().scan(0, |last, point| Some(i32::from(axis(point) - std::mem::replace(last, axis(point))))))
    };
    let flags = points.iter().map(|point| u8::from(point.2)).collect();
    let header = words([contours.len() as i32, left, 0, 0, 0]);
    [header, words(ends), words([0]), flags, steps(|point| point.0), steps(|point| point.1)].concat()
}

pub fn names(entries: &[(i32, &str)]) -> Vec<u8> {
    let (mut table, mut strings) = (words([0, entries.len() as i32, 6 + 12 * entries.len() as i32]), Vec::new());
    for (id, name) in entries {
        let name = words(name.encode_utf16().map(i32::from));
        table.extend(words([3, 1, 0x409, *id, name.len() as i32, strings.len() as i32]));
        strings.extend(name);
    }
    [table, strings].concat()
}

//! A position in the user's input.

use std::fmt;
use std::ops::Range;

/// Characters kept on either side of the offending text, since a line of path data can be megabytes long.
const CONTEXT: usize = 48;

/// Where an [`Error`](crate::Error) or a [`Warning`](crate::Warning) arose. Any part may be unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    file: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
    point: Option<usize>,
    /// The text around the fault, and the bytes of it that are at fault.
    excerpt: Option<(String, Range<usize>)>,
}

impl Place {
    #[cfg(feature = "table")]
    pub(crate) fn at_line(line: usize) -> Self {
        Self { line: Some(line), ..Self::default() }
    }

    pub(crate) fn at_point(index: usize) -> Self {
        Self { point: Some(index), ..Self::default() }
    }

    /// The bytes `span` of a whole text, whose lines may end in any of the three usual ways.
    pub(crate) fn in_text(text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let (before, after) = text.split_at(start);
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let lead = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let rest = after.split(['\n', '\r']).next().unwrap_or_default();

        let kept = &lead[lead.floor_char_boundary(lead.len().saturating_sub(CONTEXT))..];
        let fault = rest.ceil_char_boundary(span.end.saturating_sub(start).min(2 * CONTEXT));
        let shown = &rest[..rest.floor_char_boundary(fault + CONTEXT)];
        let cut = |is_cut: bool| if is_cut { "…" } else { "" };
        let head = format!("{}{kept}", cut(kept.len() < lead.len()));
        let marked = head.len()..head.len() + fault;
        Self {
            line: Some(line),
            column: Some(lead.chars().count() + 1),
            excerpt: Some((format!("{head}{shown}{}", cut(shown.len() < rest.len())), marked)),
            ..Self::default()
        }
    }

    /// The same place in a larger file, where `lines` lines come before the text.
    #[cfg(feature = "mdbook")]
    pub(crate) fn moved_down(mut self, lines: usize) -> Self {
        self.line = self.line.map(|line| line + lines);
        self
    }

    #[cfg(any(feature = "font", feature = "golden"))]
    pub(crate) fn name_file(&mut self, name: impl fmt::Display) {
        self.file.get_or_insert_with(|| name.to_string());
    }

    pub(crate) fn is_known(&self) -> bool {
        self.file.is_some() || self.line.is_some() || self.point.is_some()
    }

    #[cfg(any(feature = "figure", test))]
    pub(crate) fn excerpt(&self) -> Option<(&str, Range<usize>)> {
        self.excerpt.as_ref().map(|(text, span)| (text.as_str(), span.clone()))
    }

    /// The name of the file.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The character within the line, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// The index, from 0, of the point at fault among those given to a spline.
    pub fn point(&self) -> Option<usize> {
        self.point
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line, self.point) {
            (Some(file), Some(line), _) => write!(f, "{file}:{line}")?,
            (Some(file), None, _) => return f.write_str(file),
            (None, Some(line), _) => write!(f, "line {line}")?,
            (None, None, Some(point)) => return write!(f, "the point at index {point}"),
            (None, None, None) => return f.write_str("an unknown place"),
        }
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let text = "a\r\nb\rc\néé x";
        let place = Place::in_text(text, text.len() - 1..text.len());
        assert_eq!((place.line(), place.column()), (Some(4), Some(4)));
        assert_eq!(place.excerpt(), Some(("éé x", 5..6)));
    }

    #[test]
    fn a_long_line_is_cut_down_to_the_fault() {
        let text = format!("{}bad{}", "1 ".repeat(5000), " 2".repeat(5000));
        let place = Place::in_text(&text, 10_000..10_003);
        let (excerpt, span) = place.excerpt().unwrap();
        assert_eq!(&excerpt[span], "bad");
        assert!(excerpt.len() < 120);
    }
}

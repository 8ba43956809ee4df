//! Errors and warnings, as they look on standard error. They are coloured only on a terminal.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::progress;
use crate::{Error, Place, Warnings};

pub(super) fn error(error: &Error) {
    show(Level::ERROR, error.message(), error.place(), error.help());
}

pub(super) fn warnings(warnings: &Warnings) {
    for warning in warnings {
        let level = if warning.is_note() { Level::NOTE } else { Level::WARNING };
        show(level, &warning.headline(), warning.place(), warning.help());
    }
}

fn show(level: Level<'_>, message: &str, place: &Place, help: Option<&str>) {
    let text = layout(&Renderer::styled(), level, message, place, help);
    // If standard error is closed, there is nowhere left to complain.
    let _ = progress::suspend(|| writeln!(anstream::stderr().lock(), "{text}"));
}

fn layout(renderer: &Renderer, level: Level<'_>, message: &str, place: &Place, help: Option<&str>) -> String {
    let title = Group::with_title(level.clone().primary_title(harmless(message)));
    let origin =
        place.is_known().then(|| Group::with_level(level.clone()).element(Origin::path(harmless(&place.to_string()))));
    let excerpt = place.excerpt().zip(place.line()).map(|((text, span), line)| {
        let span = harmless(&text[..span.start]).len()..harmless(&text[..span.end]).len();
        let snippet = Snippet::source(harmless(text)).line_start(line);
        Group::with_level(level).element(snippet.annotation(AnnotationKind::Primary.span(span)))
    });
    let help = help.map(|help| Group::with_title(Level::HELP.primary_title(harmless(help))));
    // Rendered apart, or the column would be counted within the excerpt, which may be cut from a long line.
    let render = |part: Option<Group>| part.map(|part| renderer.render(&[part]));
    let parts = [render(Some(title)), render(origin).map(|arrow| format!(" {arrow}")), render(excerpt), render(help)];
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

/// The text, with a visible sign for each character that would steer a terminal or reorder the line.
pub(super) fn harmless(text: &str) -> String {
    let sign = |c: char| match c {
        '\n' | '\t' => c,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(sign).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(message: &str, place: &Place) -> String {
        layout(&Renderer::plain(), Level::ERROR, message, place, Some("mend it"))
    }

    #[test]
    fn the_caret_stands_under_the_fault() {
        let mut place = Place::in_text("x,y\n1,ten\n", 6..9);
        place.name_file("a.csv");
        assert_eq!(plain("bad", &place), "error: bad\n --> a.csv:2:3\n  |\n2 | 1,ten\n  |   ^^^\nhelp: mend it");
    }

    #[test]
    fn the_column_is_that_of_the_whole_line() {
        let text = format!("{}ten", "1 ".repeat(500));
        assert!(plain("bad", &Place::in_text(&text, 1000..1003)).contains("line 1:1001"));
    }

    #[test]
    fn the_input_cannot_steer_the_terminal() {
        let text = "\x1b[2J\u{9b}\x07";
        let mut place = Place::in_text(text, 4..6);
        place.name_file(text);
        assert!(!plain(text, &place).contains(['\x1b', '\u{9b}', '\x07']));
    }
}

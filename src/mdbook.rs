//! The mdBook preprocessor: each `fairline` code block in a chapter becomes its figure.
//!
//! mdBook's JSON changes between releases, so it is left untyped and only each chapter's `content` is touched. Figures
//! stand inline, since writing files into the book's source would make `mdbook serve` rebuild for ever.

use std::ops::Range;
use std::path::Path;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use serde_json::Value;

use crate::curve::number::into_string;
use crate::figure::{Figure, FigureFile};
use crate::scene::Palette;
use crate::svg::write::dark_rules;
use crate::{Color, Error, Place, Result, Warnings};

/// The figures that follow the book's theme, and the same while that theme is a dark one.
const THEMED: &str = ".fairline-themed";
const IN_THE_DARK: &str = ":is(.coal,.navy,.ayu) .fairline-themed";

/// Takes the JSON that mdBook sends to a preprocessor, and gives the JSON to send back.
///
/// A figure's files are relative to its chapter, and load only from under the book's folder.
///
/// # Errors
/// The JSON is not mdBook's, or a figure is faulty. The error then names the chapter and its line.
pub fn preprocess(input: &[u8], warnings: &mut Warnings) -> Result<String> {
    let [context, mut book]: [Value; 2] = serde_json::from_slice(input).map_err(|cause| {
        Error::input(format!("the input is not what mdBook sends: {cause}")).with_help("mdBook runs this itself, once `book.toml` has `[preprocessor.fairline]` and `command = \"fairline mdbook\"`")
    })?;
    let root = Path::new(context["root"].as_str().unwrap_or("."));
    visit(&mut book, root, context["config"]["book"]["src"].as_str().unwrap_or("src").as_ref(), warnings)?;
    Ok(book.to_string())
}

fn visit(value: &mut Value, root: &Path, source: &Path, warnings: &mut Warnings) -> Result<()> {
    if let Some(chapter) = value.get_mut("Chapter")
        && let Some(content) = chapter["content"].as_str()
    {
        let name = source
            .join(["source_path", "path", "name"].iter().find_map(|key| chapter[key].as_str()).unwrap_or_default());
        chapter["content"] = with_figures(content, &name, root, warnings)?.into();
    }
    match value {
        Value::Array(items) => items.iter_mut().try_for_each(|item| visit(item, root, source, warnings)),
        Value::Object(members) => members.values_mut().try_for_each(|member| visit(member, root, source, warnings)),
        _ => Ok(()),
    }
}

/// The place and the text of each `fairline` block.
fn blocks(markdown: &str) -> Vec<(Range<usize>, String)> {
    let (mut found, mut is_inside) = (Vec::new(), false);
    for (event, range) in
        Parser::new_ext(markdown, Options::ENABLE_FOOTNOTES | Options::ENABLE_DEFINITION_LIST).into_offset_iter()
    {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                if info.split([' ', ',']).next() == Some("fairline") =>
            {
                found.push((range, String::new()));
                is_inside = true;
            }
            Event::Text(text) if is_inside => found.last_mut().into_iter().for_each(|block| block.1 += &text),
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            _ => {}
        }
    }
    found
}

/// The chapter `name` with its blocks replaced.
fn with_figures(markdown: &str, name: &Path, root: &Path, warnings: &mut Warnings) -> Result<String> {
    let (mut result, mut done) = (String::new(), 0);
    for (range, toml) in blocks(markdown) {
        let fence = Place::in_text(markdown, range.clone()).line().unwrap_or(1);
        let in_chapter = |place: &Place| match (place.file(), place.line()) {
            (Some(_), _) => place.clone(),
            (None, Some(_)) => place.clone().moved_down(fence),
            (None, None) => Place::at_line(fence),
        };
        let mut own = Warnings::new();
        let html = figure(&toml, &root.join(name), root, &mut own).map_err(|error| {
            let is_elsewhere = error.place().file().is_some();
            let place = in_chapter(error.place());
            let error =
                if is_elsewhere { error.within(&format!("the figure at {}:{fence}", name.display())) } else { error };
            error.at(place).in_file(name.display())
        })?;
        warnings.extend(own.into_iter().map(|warning| {
            let place = in_chapter(warning.place());
            warning.at(place).in_file(name.display())
        }));
        // HTML runs on to a blank line, which has to stay within any quotation or list around it.
        let lead = markdown[..range.start].rsplit('\n').next().unwrap_or_default();
        let blank: String = lead.chars().map(|mark| if mark == '>' { mark } else { ' ' }).collect();
        result += &format!("{}{html}\n{blank}", &markdown[done..range.start]);
        done = range.start + markdown[range].trim_end().len();
    }
    Ok(result + &markdown[done..])
}

/// The HTML of one figure, on one line. Unless it has colours of its own, it takes those of the book's theme.
fn figure(toml: &str, chapter: &Path, root: &Path, warnings: &mut Warnings) -> Result<String> {
    let file = FigureFile::parse(toml, chapter.parent().unwrap_or(root))?.resources_dir(root);
    let options = file.figure(0.0, &mut Warnings::new())?.options;
    let is_themed = options.theme.is_none() && options.background.is_none();
    let on_the_page = move |figure: Figure| {
        if is_themed { Figure { options: figure.options.background(Color::NONE), ..figure } } else { figure }
    };
    let mut svg = Vec::new();
    file.animation_with(on_the_page, warnings)?
        .write_svg(&mut svg)
        .map_err(|cause| Error::unwrap_io("draw", chapter, cause))?;

    let paper = Palette::LIGHT.paper;
    let colors =
        format!("{}{THEMED} [stroke=\"{paper}\"]{{stroke:var(--bg,{paper})!important}}", dark_rules(IN_THE_DARK));
    let (class, colors) = if is_themed { (&THEMED[1..], colors.as_str()) } else { ("", "") };
    let style = format!(
        "<style>.fairline{{margin:1em 0;text-align:center}}.fairline>svg{{max-width:100%;height:auto}}{colors}</style>"
    );
    Ok(format!("<figure class=\"fairline {class}\">{style}{}</figure>", into_string(svg)).replace('\n', " "))
}

//! The mdBook preprocessor: each `fairline` code block in a chapter becomes its figure.
//!
//! mdBook's JSON changes between releases, so it is left untyped and only each chapter's `content` is touched.

mod element;
mod embed;
mod includes;

use std::ops::Range;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use serde_json::Value;

use crate::error::{likeliest, suggestion};
use crate::figure::FigureFile;
use crate::files::{AllowedFolders, Files};
use crate::sort::IndirectSort;
use crate::table::decode;
use crate::{Error, Place, Result, Warning, Warnings};
use element::Element;
use embed::Embedding;
#[cfg(feature = "cli")]
pub(crate) use embed::supports;
use includes::{Include, RUN_LATER};

/// The word in a fence that lets the reader drag the figure.
const INTERACTIVE: &str = "interactive";

struct Book<'a> {
    root: &'a Path,
    /// The folder of its chapters, within the root.
    source: &'a Path,
    embedding: Embedding,
    /// What a figure that is `interactive` needs, if the renderer makes web pages.
    element: Option<Element<'a>>,
}

/// A `fairline` code block.
struct Block {
    range: Range<usize>,
    toml: String,
    /// What follows `fairline` in its opening fence.
    words: Vec<String>,
}

/// Where a figure is written.
#[derive(Clone, Copy)]
struct Site<'a> {
    /// The chapter that it ends up in, and the file that holds it.
    chapter: &'a Path,
    file: &'a Path,
    /// The line after which it starts.
    fence: usize,
}

/// Takes the JSON that mdBook sends to a preprocessor, and gives the JSON to send back.
///
/// A figure's files are relative to the file that it is written in, and load only from under the book's folder. For a
/// renderer that makes print, the pictures are written into the folder `fairline` of the book's build folder.
///
/// # Errors
/// The JSON is not mdBook's, or a figure is faulty. The error then names the chapter and its line.
pub fn preprocess(input: &[u8], warnings: &mut Warnings) -> Result<String> {
    let [context, mut book]: [Value; 2] = serde_json::from_slice(input).map_err(|cause| {
        Error::input(format!("the input is not what mdBook sends: {cause}")).with_help("mdBook runs this itself, once `book.toml` has `[preprocessor.fairline]` and `command = \"fairline mdbook\"`")
    })?;
    let root = Path::new(context["root"].as_str().unwrap_or("."));
    let source = context["config"]["book"]["src"].as_str().unwrap_or("src").as_ref();
    let (embedding, element) = (Embedding::of(&context, root), Element::of(&context, root, source));
    Book { root, source, embedding, element }.visit(&mut book, warnings)?;
    Ok(book.to_string())
}

fn events(markdown: &str) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
    Parser::new_ext(markdown, Options::ENABLE_FOOTNOTES | Options::ENABLE_DEFINITION_LIST).into_offset_iter()
}

fn blocks(markdown: &str) -> Vec<Block> {
    let (mut found, mut is_inside) = (Vec::<Block>::new(), false);
    for (event, range) in events(markdown) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                if info.split([' ', '\t', ',']).next() == Some("fairline") =>
            {
                let words =
                    info.split([' ', '\t', ',']).skip(1).filter(|word| !word.is_empty()).map(str::to_owned).collect();
                found.push(Block { range, toml: String::new(), words });
                is_inside = true;
            }
            Event::Text(text) if is_inside => found.last_mut().into_iter().for_each(|block| block.toml += &text),
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            _ => {}
        }
    }
    found
}

impl Book<'_> {
    fn visit(&self, value: &mut Value, warnings: &mut Warnings) -> Result<()> {
        if let Some(chapter) = value.get_mut("Chapter")
            && let Some(content) = chapter["content"].as_str()
        {
            let name = ["source_path", "path", "name"].iter().find_map(|key| chapter[key].as_str());
            let name = self.source.join(name.unwrap_or_default());
            chapter["content"] = self.with_figures(content, [&name, &name], warnings)?.into();
        }
        match value {
            Value::Array(items) => items.iter_mut().try_for_each(|item| self.visit(item, warnings)),
            Value::Object(members) => members.values_mut().try_for_each(|member| self.visit(member, warnings)),
            _ => Ok(()),
        }
    }

    /// The name and the text of the file that `include` names from the file `name`, if it is within the book.
    fn included(&self, include: &Include, name: &Path) -> Option<(PathBuf, String)> {
        let (files, name) = (AllowedFolders::new([self.root]), name.with_file_name(include.file));
        let bytes = files.read(&files.locate(&self.root.join(&name)).ok()?).ok()?;
        Some((name, decode(&bytes).into_owned()))
    }

    /// The Markdown of the file `name` with its blocks replaced, and with the files that it includes for their figures.
    fn with_figures(&self, markdown: &str, [chapter, name]: [&Path; 2], warnings: &mut Warnings) -> Result<String> {
        let (mut changes, mut fence, mut counted_to) = (Vec::new(), 1, 0);
        for block in blocks(markdown) {
            let range = block.range.clone();
            // Lines are counted from one block to the next, so that the chapter is gone through once.
            let since = range.start - counted_to;
            fence += Place::in_text(&markdown[counted_to..], since..since).line().map_or(0, |line| line - 1);
            counted_to = range.start;
            // HTML runs on to a blank line, which has to stay within any quotation or list around it.
            let lead = markdown[..range.start].rsplit('\n').next().unwrap_or_default();
            let blank: String = lead.chars().map(|mark| if mark == '>' { mark } else { ' ' }).collect();
            let figure = self.block(&block, Site { chapter, file: name, fence }, warnings)?;
            // Unlike a fence or HTML, an image does not end the paragraph or the table above it.
            let above = markdown[..range.start].rsplit('\n').nth(1).unwrap_or_default();
            let would_join =
                figure.starts_with('!') && lead == blank && !above.trim_matches([' ', '>', '\r']).is_empty();
            let before = if would_join { format!("\n{blank}") } else { String::new() };
            let text = format!("{before}{figure}\n{blank}");
            changes.push((range.start..range.start + markdown[range].trim_end().len(), text));
        }
        // What is included within a code block is shown as code, unless the block is a figure, which has seen to it.
        let is_code = |(event, range): (Event, _)| matches!(event, Event::Start(Tag::CodeBlock(_))).then_some(range);
        let code: Vec<Range<usize>> = events(markdown).filter_map(is_code).collect();
        for include in includes::of(markdown) {
            let path = self.root.join(name).with_file_name("").join(include.file);
            let next_code = code.get(code.partition_point(|range| range.end <= include.span.start));
            if next_code.is_some_and(|range| range.contains(&include.span.start))
                || !includes::any_within(&path, &|text| !blocks(text).is_empty())
            {
                continue;
            }
            match self.included(&include, name).filter(|(_, text)| !include.is_partial && !text.contains("{{#")) {
                Some((other, text)) => {
                    changes.push((include.span, self.with_figures(&text, [chapter, &other], warnings)?))
                }
                None => {
                    let message =
                        format!("the figures in `{}` are not drawn, since it is included later", include.file);
                    let warning = Warning::new(message).at(Place::in_text(markdown, include.span));
                    warnings.push(warning.in_file(name.display()).with_help(RUN_LATER));
                }
            }
        }
        changes.sort_indirectly_by_key(|(range, _)| range.start);
        let (mut result, mut done) = (String::new(), 0);
        for (range, text) in changes {
            result.extend([&markdown[done.min(range.start)..range.start], &text]);
            done = range.end;
        }
        Ok(result + &markdown[done..])
    }

    /// What takes the place of `block`.
    fn block(&self, block: &Block, site: Site, warnings: &mut Warnings) -> Result<String> {
        let (toml, place) = (&block.toml, Place::at_line(site.fence));
        let refusal = |message: &str| Error::input(message).at(place.clone()).in_file(site.file.display());
        let is_misspelt = |word: &&String| *word != INTERACTIVE && likeliest(word, &[INTERACTIVE]).is_some();
        if let Some(word) = block.words.iter().find(is_misspelt) {
            let warning = Warning::new(format!("`{word}` means nothing here")).at(place.clone());
            warnings.push(warning.in_file(site.file.display()).with_help(suggestion(word, [INTERACTIVE])));
        }
        let element = self.element.as_ref().filter(|_| block.words.iter().any(|word| word == INTERACTIVE));
        match &includes::of(toml)[..] {
            [] => self.figure(toml, site, element, warnings),
            [only] if !only.is_partial && toml[only.span.clone()] == *toml.trim() => {
                let unread = || refusal(&format!("`{}` is not a file within the book", only.file)).with_help(RUN_LATER);
                let (other, toml) = self.included(only, site.file).ok_or_else(unread)?;
                self.figure(&toml, Site { file: &other, fence: 0, ..site }, element, warnings)
            }
            _ => Err(refusal("this `{{#include}}` is filled in only after the figure is drawn").with_help(RUN_LATER)),
        }
    }

    fn figure(&self, toml: &str, site: Site, element: Option<&Element>, warnings: &mut Warnings) -> Result<String> {
        let Site { chapter, file: name, fence } = site;
        let in_file = |place: &Place| match (place.file(), place.line()) {
            (Some(_), _) => place.clone(),
            (None, Some(_)) => place.clone().moved_down(fence),
            (None, None) => Place::at_line(fence.max(1)),
        };
        let (path, mut own) = (self.root.join(name), Warnings::new());
        let folder = path.parent().unwrap_or(self.root);
        let markdown = FigureFile::parse(toml, folder).and_then(|file| {
            let file = file.resources_dir(self.root);
            match element {
                Some(element) => {
                    let svg = embed::svg_on_page(&file, &mut own)?;
                    element.around(&svg, (toml, file, folder), chapter).map(|html| embed::in_figure(&html))
                }
                None => self.embedding.markdown(&file, &mut own),
            }
        });
        let markdown = markdown.map_err(|error| {
            let (is_elsewhere, place) = (error.place().file().is_some(), in_file(error.place()));
            let error = if is_elsewhere {
                error.within(&format!("the figure at {}:{}", name.display(), fence.max(1)))
            } else {
                error
            };
            error.at(place).in_file(name.display())
        })?;
        warnings.extend(own.into_iter().map(|warning| {
            let place = in_file(warning.place());
            warning.at(place).in_file(name.display())
        }));
        Ok(markdown)
    }
}

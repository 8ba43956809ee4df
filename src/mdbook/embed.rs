//! A figure in the form that a book's renderer can show.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::curve::number::into_string;
use crate::figure::{Figure, FigureFile};
use crate::files::save;
use crate::{Error, Result, Warnings};

/// How a renderer takes a figure.
pub(super) enum Embedding {
    /// As SVG within HTML.
    Inline,
    /// As a link to a file with this extension, in this folder.
    Linked(&'static str, PathBuf),
}

/// The renderers that make print from Markdown.
const OF_PRINT: [&str; 5] = ["pandoc", "latex", "tectonic", "typst", "typst-pdf"];

/// Whether figures work in the renderer called `name`.
#[cfg(feature = "cli")]
pub(crate) fn supports(name: &str) -> bool {
    ["html", "markdown", "epub", "pdf"].contains(&name) || OF_PRINT.contains(&name)
}

impl Embedding {
    /// That for the renderer which mdBook's `context` names.
    pub fn of(context: &Value, root: &Path) -> Self {
        let (renderer, config) = (context["renderer"].as_str().unwrap_or("html"), &context["config"]);
        let profiles = config["output"]["pandoc"]["profile"].as_object().into_iter().flat_map(|all| all.values());
        let is_latex = |profile: &Value| {
            let is_named =
                profile["output-file"].as_str().is_some_and(|name| name.ends_with(".pdf") || name.ends_with(".tex"));
            is_named && profile["to"].as_str().is_none_or(|to| to.starts_with("latex") || to == "pdf")
        };
        let extension = match renderer {
            _ if !OF_PRINT.contains(&renderer) => return Self::Inline,
            "typst" | "typst-pdf" => "svg",
            "pandoc" if !profiles.clone().all(is_latex) => "png",
            _ if cfg!(feature = "pdf") => "pdf",
            _ => "png",
        };
        // Files in the book's source would make `mdbook serve` rebuild for ever.
        Self::Linked(extension, root.join(config["build"]["build-dir"].as_str().unwrap_or("book")).join("fairline"))
    }

    /// The Markdown that shows `file`, on one line.
    pub fn markdown(&self, file: &FigureFile, warnings: &mut Warnings) -> Result<String> {
        match self {
            Self::Inline => svg_on_page(file, warnings).map(|svg| in_figure(&svg)),
            Self::Linked(extension, folder) => linked(file, extension, folder, warnings),
        }
    }
}

pub(super) fn svg_on_page(file: &FigureFile, warnings: &mut Warnings) -> Result<String> {
    let mut svg = Vec::new();
    let animation = file.animation_with(Figure::on_page, warnings)?;
    animation.write_svg(&mut svg).map_err(|cause| Error::unwrap_io("draw", "the figure".as_ref(), cause))?;
    Ok(into_string(svg))
}

/// `html` in the middle of the column, and on one line, since a blank one would end it.
pub(super) fn in_figure(html: &str) -> String {
    let style = "<style>.fairline{margin:1em 0;text-align:center}.fairline>svg{max-width:100%;height:auto}</style>";
    format!("<figure class=\"fairline\">{style}{html}</figure>").replace('\n', " ")
}

/// The file is named after its content, and holds the first frame.
fn linked(file: &FigureFile, extension: &str, folder: &Path, warnings: &mut Warnings) -> Result<String> {
    let dense = extension == "png";
    let for_print = move |mut figure: Figure| {
        figure.options.dpi = figure.options.dpi.or(dense.then_some(300.0));
        figure
    };
    let scene = file.animation_with(for_print, warnings)?.frame(0)?;
    let bytes = match extension {
        #[cfg(feature = "pdf")]
        "pdf" => scene.to_pdf(warnings)?,
        "svg" => scene.to_svg()?.into_bytes(),
        _ => scene.png_of(&scene.render()?),
    };
    save::create_folder(folder)?;
    let path = folder.join(format!("{:08x}-{}.{extension}", crc32fast::hash(&bytes), bytes.len()));
    save::write(&path, &bytes)?;
    let words = scene.alt.as_ref().or(scene.title.as_ref()).map_or("", String::as_str);
    Ok(format!("![{}](<{}>)", escaped(words), escaped(&path.to_string_lossy())))
}

/// `text` as it can stand in a Markdown link, on one line.
fn escaped(text: &str) -> String {
    let safe = |character: char| match character {
        '\\' | '[' | ']' | '<' | '>' | '*' | '_' | '`' | '&' | '$' | '{' | '}' | '~' | '^' => format!("\\{character}"),
        _ if character.is_control() => " ".to_owned(),
        _ => character.to_string(),
    };
    text.chars().map(safe).collect()
}

//! Files and fonts that are handed in take the place of the disk.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fairline::figure::FigureOptions;
use fairline::files::{AllowedFolders, Files, MemoryFiles, Refusal};
use fairline::font::{Font, Text, TextOptions};
use fairline::source::{RenderOptions, Source};
use fairline::{Error, ErrorKind, Image, Result, Warnings};

const FIGURE: &str = "label-font = 'fonts/serif.ttf'
[[draw]]
data = '../figures/data/points.csv'
label = 'points'
[[draw]]
text = 'Ag'
size = 2
font = 'fonts/serif.ttf'
[[draw]]
svg = 'words.svg'
font-dir = 'fonts'";
const WORDS: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='4'>
<text y='3' font-size='3' font-family='DejaVuSansCondensed'>ok</text>
<image href='data/box.svg' x='5' width='4' height='4'/></svg>";
const BOX: &str =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'><rect width='1' height='1' fill='red'/></svg>";

fn contents() -> [(&'static str, &'static [u8]); 6] {
    [
        ("figures/all.toml", FIGURE.as_bytes()),
        ("figures/words.svg", WORDS.as_bytes()),
        ("figures/data/box.svg", BOX.as_bytes()),
        ("figures/data/points.csv", b"x,y\n0,0\n4,3\n9,1\n"),
        ("figures/fonts/serif.ttf", dejavu::serif::bold()),
        ("figures/fonts/more/narrow.ttf", dejavu::sans_condensed::regular()),
    ]
}

fn memory() -> MemoryFiles {
    contents().into_iter().fold(MemoryFiles::new(), |files, (path, bytes)| files.with(path, bytes))
}

fn disk() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (path, bytes) in contents() {
        fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        fs::write(folder.path().join(path), bytes).unwrap();
    }
    folder
}

fn draw(source: Result<Source>, options: &RenderOptions) -> Result<(Image, Vec<String>)> {
    let mut warnings = Warnings::new();
    let image = source?.picture(options, &mut warnings)?.render(&mut warnings)?;
    Ok((image, warnings.into_iter().map(|warning| warning.message().to_owned()).collect()))
}

fn from_text(text: &str, files: impl Files + 'static) -> Result<(Image, Vec<String>)> {
    draw(Source::from_bytes(text, "input").map(|source| source.with_files(Arc::new(files))), &RenderOptions::new())
}

#[test]
fn a_figure_in_memory_gives_the_picture_that_it_gives_on_the_disk() {
    let (folder, options) = (disk(), RenderOptions::new());
    let on_disk = draw(Source::open(folder.path().join("figures/all.toml")), &options).unwrap();
    let in_memory = draw(Source::open_in(Arc::new(memory()), "figures/all.toml"), &options).unwrap();
    assert!(in_memory == on_disk && on_disk.1.is_empty(), "{:?} {:?}", on_disk.1, in_memory.1);
}

#[test]
fn a_document_finds_its_image_and_its_family_in_memory() {
    let (image, warnings) =
        draw(Source::open_in(Arc::new(memory()), "figures/words.svg"), &RenderOptions::new()).unwrap();
    assert_eq!((image.pixel(7, 2), warnings), (Some([255, 0, 0, 255]), vec![]));
}

#[test]
fn nothing_is_read_from_the_disk_once_files_are_handed_in() {
    let folder = disk();
    let real = |name: &str| folder.path().join("figures").join(name).display().to_string();
    let figures = [
        "[[draw]]\ndata = 'examples/global-temperature.csv'".to_owned(),
        format!("[[draw]]\ndata = '{}'", real("data/points.csv")),
        format!("[[draw]]\ntext = 'a'\nfont = '{}'", real("fonts/serif.ttf")),
        format!("[[draw]]\nsvg = 'figures/words.svg'\nfont-dir = '{}'", real("fonts")),
    ];
    for figure in figures {
        assert!(from_text(&figure, memory()).unwrap_err().message().contains("no such file"), "{figure}");
    }
    let (_, warnings) = from_text(&WORDS.replace("data/box.svg", &real("data/box.svg")), memory()).unwrap();
    assert!(warnings[0].contains("no such file"), "{warnings:?}");

    let options = RenderOptions::new().figure(FigureOptions::new().label_font(real("fonts/serif.ttf").as_str()));
    let labelled = draw(Source::open_in(Arc::new(memory()), "figures/data/points.csv"), &options);
    assert!(labelled.unwrap_err().message().contains("no such file"));
}

#[test]
fn a_misspelt_name_gets_a_suggestion_from_memory() {
    let error = from_text("[[draw]]\ndata = 'pionts.csv'", MemoryFiles::new().with("points.csv", "")).unwrap_err();
    assert_eq!(error.help(), Some("did you mean `points.csv`?"));
}

#[test]
fn text_finds_a_font_in_memory_by_its_path_or_its_family() {
    let outline = |options: TextOptions| Text::shape("Ag", &options, &mut Warnings::new()).unwrap().into_curve();
    let expected = outline(TextOptions::new().font(Font::from_bytes(dejavu::serif::bold()).unwrap()));
    for name in ["fonts/serif.ttf", "DejaVu Serif Bold"] {
        let options = TextOptions::new().font(name).loaded_in(&memory(), "figures", &mut Warnings::new());
        assert_eq!(outline(options.unwrap()), expected, "{name}");
    }
}

#[test]
fn allowed_folders_keep_out_what_is_beside_them() {
    let folder = disk();
    let files = AllowedFolders::new([folder.path().join("figures/data")]);
    assert!(files.read(&folder.path().join("figures/data/points.csv")).is_ok());
    for outside in ["figures/data/../all.toml", "figures/missing.toml"] {
        assert!(files.read(&folder.path().join(outside)).unwrap_err().message().contains("outside"), "{outside}");
    }
    assert!(matches!(files.list(&folder.path().join("figures")), Err(Refusal::Outside)));
}

/// It has only the methods that the trait requires, so one more of those would break it as it would users' own.
#[derive(Debug)]
struct OneTable;

impl Files for OneTable {
    fn locate(&self, path: &Path) -> Result<PathBuf, Refusal> {
        if path.ends_with("made.csv") { Ok("made.csv".into()) } else { Err(Refusal::Missing) }
    }

    fn read(&self, _: &Path) -> Result<Vec<u8>> {
        Err(Error::new(ErrorKind::Io, "the archive is damaged"))
    }
}

#[test]
fn an_error_of_a_users_own_files_gets_its_place_in_the_figure() {
    let error = from_text("[[draw]]\ndata = 'made.csv'", OneTable).unwrap_err();
    assert_eq!((error.message(), error.place().line()), ("the archive is damaged", Some(2)));
}

#[test]
fn a_reader_of_documents_looks_for_its_fonts_among_the_files() {
    let reader = |font: &str| {
        fairline::svg::Reader::new_in(Arc::new(memory()), &fairline::svg::DocumentOptions::new().font([font.into()]))
    };
    assert!(reader("figures/fonts/serif.ttf").is_ok());
    assert!(reader("Cargo.toml").unwrap_err().to_string().contains("there is no such file"));
}

//! The figures in `examples/`, whose goldens are the pictures in the docs.

use std::fs;

use fairline::figure::FigureFile;
use fairline::kurbo::Affine;
use fairline::svg::{Document, DocumentOptions};
use fairline::{Scene, Warnings};

use crate::paths;

fn names() -> Vec<String> {
    let files = fs::read_dir("examples").unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = files.filter_map(|name| Some(name.strip_suffix(".toml")?.to_owned())).collect();
    names.sort();
    names
}

/// The figure, or one frame well into its animation.
fn still(name: &str, more: &str) -> Scene {
    let (text, warnings) = (fs::read_to_string(format!("examples/{name}.toml")).unwrap(), &mut Warnings::new());
    let animation = FigureFile::parse(&format!("{more}\n{text}"), "examples").unwrap().animation(warnings).unwrap();
    assert!(warnings.is_empty(), "{name}: {warnings:?}");
    animation.frame(animation.frame_count() * 3 / 10).unwrap()
}

fn check(name: &str) {
    let scene = still(name, "");
    let (image, svg, warnings) = (scene.render().unwrap(), scene.to_svg().unwrap(), &mut Warnings::new());
    fairline::assert_golden!(&format!("gallery/{name}"), &image);

    let document = Document::read(svg.as_bytes(), None, &DocumentOptions::new(), warnings).unwrap();
    let theirs = document.render(image.width(), image.height(), Affine::IDENTITY, None, warnings).unwrap();
    let most = image.as_rgba().iter().zip(theirs.as_rgba()).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
    assert!(most < 128, "resvg draws {name} differently, by {most}");

    let page = fairline::kurbo::Rect::new(2.0, 2.0, f64::from(image.width()) - 2.0, f64::from(image.height()) - 2.0);
    let words: Vec<_> =
        paths(&svg).iter().filter(|path| path.attribute("aria-label").is_some()).map(crate::Path::bounds).collect();
    for (index, one) in words.iter().enumerate() {
        assert!(page.contains_rect(*one), "{name}: words are clipped at {one:?}");
        assert!(words[..index].iter().all(|other| !other.overlaps(*one)), "{name}: words overlap at {one:?}");
    }
}

#[test]
fn each_still_matches_its_golden_and_its_svg() {
    names().iter().filter(|name| !name.starts_with("moving")).for_each(|name| check(name));
}

#[test]
fn each_animation_matches_its_golden_and_its_svg() {
    names().iter().filter(|name| name.starts_with("moving")).for_each(|name| check(name));
}

#[test]
fn the_dark_theme_matches_its_golden() {
    fairline::assert_golden!("dark", still("casteljau", "theme = 'dark'").render().unwrap());
}

#[test]
fn every_colour_of_the_gallery_follows_the_theme() {
    let colors = |name: &str, theme: &str| {
        let svg = still(name, &format!("theme = '{theme}'")).to_svg().unwrap();
        let of_path = |path: &crate::Path| ["stroke", "fill"].map(|key| path.attribute(key).map(str::to_owned));
        paths(&svg).iter().flat_map(of_path).flatten().filter(|color| color != "none").collect::<Vec<_>>()
    };
    for name in names().iter().filter(|name| !name.starts_with("moving")) {
        let fixed = colors(name, "light").into_iter().zip(colors(name, "dark")).find(|(light, dark)| light == dark);
        assert_eq!(fixed, None, "{name}");
    }
}

#[test]
fn the_docs_show_every_figure_and_no_golden_is_left_over() {
    let page = fs::read_to_string("docs/gallery.md").unwrap();
    for name in names() {
        assert!(
            page.contains(&format!("(../examples/{name}.toml)"))
                && page.contains(&format!("(../golden/gallery/{name}.snap.png)")),
            "{name}"
        );
    }
    let pictures = fs::read_dir("golden/gallery")
        .unwrap()
        .filter(|entry| entry.as_ref().unwrap().path().to_string_lossy().ends_with(".snap.png"));
    assert_eq!(pictures.count(), names().len());
}

#[test]
fn the_reference_and_the_schema_are_those_of_the_code() {
    let page = fs::read_to_string("docs/figure-keys.md").unwrap();
    let reference = format!("{}{}", &page[..page.find("\n## ").unwrap_or(page.len())], FigureFile::reference());
    for (path, wanted) in [("docs/figure-keys.md", reference), ("docs/figure.schema.json", FigureFile::schema())] {
        if std::env::var("INSTA_UPDATE").is_ok_and(|how| how == "always") {
            fs::write(path, &wanted).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == wanted, "{path} is stale; INSTA_UPDATE=always rewrites it");
    }
}

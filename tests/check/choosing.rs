//! Which files a check takes: `--filter`, `--exclude`, and images that are no PNG files.

use image::ImageFormat;
use serde_json::json;

use crate::{CHECK, Folder, encoded, mixed, png};

#[test]
fn an_exact_name_wins_over_its_reading_as_a_glob() {
    let names = ["s/t[ab].png", "s/ta.png", "s/plot[a-1].png"];
    let folder = Folder::with(&[]);
    names.iter().for_each(|name| folder.write(name, &png(0)));
    folder.run("check s --golden g --update --filter t[ab].png --filter plot[a-1].png", 0);
    assert_eq!(folder.list("g"), ["plot[a-1].png", "t[ab].png"]);
    assert_eq!(folder.entries("check s --golden g --filter t[ac].png", 1), ["missing ta.png"]);
}

#[test]
fn a_filter_hides_no_lost_picture_and_a_mistyped_one_is_named() {
    let folder = mixed();
    assert!(folder.entries("check s --golden g --filter *.png", 1).contains(&"obsolete gone.png".to_owned()));
    let said = folder.run("check s --golden g --filter same.png --filter smae.png", 0);
    assert!(said.contains("warning: `--filter smae.png` matches nothing"), "{said}");
    folder.run("check s --golden g --prune --filter gone.png", 0);
    assert!(!folder.path("g/gone.png").exists());
}

#[test]
fn what_is_excluded_is_counted_and_keeps_its_golden_but_lost_pictures_are_obsolete() {
    let folder = mixed();
    folder.write("g/deep/lost.png", &png(0));
    let line = "check s --golden g --exclude deep/* --exclude new*";
    assert_eq!(folder.entries(line, 1), ["obsolete deep/lost.png", "obsolete gone.png", "same same.png"]);
    assert_eq!(folder.json(line, 1)["skipped"], json!(["deep/changed.png", "new.v2.png", "notes.md"]));
    assert!(folder.run(&format!("{line} --prune"), 0).contains("3 skipped"));
    assert_eq!(folder.read("g/deep/changed.png"), png(0));
}

const FORMATS: [(&str, ImageFormat); 7] = [
    ("jpg", ImageFormat::Jpeg),
    ("webp", ImageFormat::WebP),
    ("gif", ImageFormat::Gif),
    ("bmp", ImageFormat::Bmp),
    ("tiff", ImageFormat::Tiff),
    ("qoi", ImageFormat::Qoi),
    ("ppm", ImageFormat::Pnm),
];

#[test]
fn an_image_of_another_format_is_named_until_it_has_a_golden_and_then_checked() {
    for (ending, format) in FORMATS {
        let name = format!("s/p.{ending}");
        let folder = Folder::with(&[("s/p.png", &png(0)), ("g/p.png", &png(0)), (&name, &encoded(0, format))]);
        let said = folder.run(CHECK, 0);
        assert!(said.contains(&format!("p.{ending} is not checked")) && said.contains("1 skipped"), "{said}");
        folder.run("check s --golden g --strict", 2);

        folder.run("check s --golden g --update", 0);
        assert!(folder.path(&format!("g/p.{ending}.png")).exists());
        assert_eq!(folder.run(CHECK, 0), "passed: 2 same\n");
        folder.write(&name, &encoded(24, format));
        assert_eq!(folder.entries(CHECK, 1), [format!("changed p.{ending}"), "same p.png".to_owned()]);
    }
}

#[test]
fn folders_are_compared_in_every_format() {
    let folder = Folder::with(&[]);
    for (ending, format) in FORMATS {
        folder.write(&format!("a/p.{ending}"), &encoded(0, format));
        folder.write(&format!("b/p.{ending}"), &encoded(24, format));
    }
    assert_eq!(folder.json("diff a b", 1)["counts"], json!({ "changed": 7 }));
    assert_eq!(folder.json("diff a a", 0)["counts"], json!({ "same": 7 }));
}

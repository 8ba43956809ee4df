//! Names that differ only in letter case. Each test holds both on disks that ignore case and on those that do not.

use std::fs;

use crate::{Folder, TABLE, png};

#[test]
fn sources_whose_goldens_differ_only_in_case_are_refused() {
    for (table, image) in [("Wave.csv", "wave.png"), ("ΟΔΟΣ.csv", "οδος.png"), ("Icons/up.csv", "icons/up.png")]
    {
        let folder = Folder::with(&[(&format!("s/{table}"), TABLE), (&format!("s/{image}"), &png(0))]);
        let said = folder.run("check s --golden g --update", 2);
        let names = [table, image].map(|path| path.rsplit('/').next().unwrap());
        assert!(names.iter().all(|name| said.contains(name)), "{said}");
        assert!(said.contains("would both have the golden") && said.contains("rename one"), "{said}");
        assert!(!folder.path("g").exists());
    }
}

#[test]
fn folders_that_differ_only_in_case_may_hold_different_names() {
    let folder = Folder::with(&[("s/Icons/up.png", &png(0)), ("s/icons/down.png", &png(1))]);
    folder.run("check s --golden g --update", 0);
    assert_eq!(folder.list("g").len(), 2);
}

#[test]
fn the_golden_of_a_source_renamed_in_case_is_not_pruned_while_it_is_in_use() {
    let folder = Folder::with(&[("s/a.png", &png(0)), ("g/A.png", &png(0))]);
    // Where case matters, a hard link makes the two names one file.
    if !folder.path("g/a.png").exists() {
        fs::hard_link(folder.path("g/A.png"), folder.path("g/a.png")).unwrap();
    }
    assert_eq!(folder.entries("check s --golden g --prune", 0), ["same a.png"]);
    assert!(folder.path("g/A.png").exists());
}

#[test]
fn updating_after_a_rename_in_case_leaves_one_golden() {
    let folder = Folder::with(&[("s/a.png", &png(0)), ("g/A.png", &png(0))]);
    folder.run("check s --golden g --update --prune", 0);
    assert_eq!(folder.list("g").len(), 1);
    assert_eq!(folder.entries("check s --golden g", 0), ["same a.png"]);
}

#[test]
fn a_file_renamed_in_case_between_two_folders_keeps_its_artifact() {
    let folder = Folder::with(&[("old/a.png", &png(0)), ("new/A.png", &png(1))]);
    assert_eq!(folder.entries("diff old new --artifacts out", 1), ["added A.png", "removed a.png"]);
    assert_eq!(folder.list("out"), ["A.actual.png"]);
}

#[test]
fn artifacts_that_differ_only_in_case_are_refused() {
    let folder = Folder::with(&[("old/b.png", &png(0)), ("new/A.csv.png", &png(0)), ("new/a.csv", TABLE)]);
    let said = folder.run("diff old new --artifacts out", 2);
    assert!(said.contains("A.csv.png") && said.contains("letter case"), "{said}");
    assert!(!folder.path("out").exists());
    folder.run("diff old new", 1);
}

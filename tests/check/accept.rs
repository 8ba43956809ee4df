//! `fairline accept`.

use crate::{CHECK, Folder, TABLE, mixed, png};

const ACCEPT: &str = "accept out --golden g";

/// A folder with the artifacts of a failed run in `out`.
fn after_ci() -> Folder {
    let folder = mixed();
    folder.write("s/wave.csv", TABLE);
    folder.run("check s --golden g --artifacts out", 1);
    folder
}

#[test]
fn the_pictures_of_a_run_become_the_goldens_that_pass_it() {
    let folder = after_ci();
    assert_eq!(folder.entries(ACCEPT, 0), ["updated deep/changed.png", "created new.v2.png", "created wave.png"]);
    assert_eq!(folder.read("g/deep/changed.png"), png(3));
    assert_eq!(folder.json(CHECK, 1)["counts"], serde_json::json!({ "obsolete": 1, "same": 4 }));
    assert_eq!(folder.run(ACCEPT, 0), "passed: 3 same\n");
}

#[test]
fn a_filter_may_name_the_golden_or_its_source() {
    let folder = after_ci();
    assert_eq!(folder.entries("accept out --golden g --filter wave.csv", 0), ["created wave.png"]);
    assert_eq!(folder.entries("accept out --golden g --filter deep/*", 0), ["updated deep/changed.png"]);
    assert!(folder.run("accept out --golden g --filter zebra", 2).contains("matches none"));
    assert!(!folder.path("g/new.v2.png").exists());
}

#[test]
fn a_dry_run_writes_nothing() {
    let folder = after_ci();
    let before = folder.list("g");
    assert!(folder.run("accept out --golden g --dry-run", 1).contains("would be updated"));
    assert_eq!((folder.list("g"), folder.read("g/deep/changed.png")), (before, png(0)));
}

#[test]
fn a_download_that_was_cut_short_does_not_become_a_golden() {
    let folder = after_ci();
    folder.write("out/deep/changed.actual.png", &png(3)[..60]);
    assert_eq!(folder.entries(ACCEPT, 2)[0], "error deep/changed.png");
    assert_eq!(folder.read("g/deep/changed.png"), png(0));
}

#[test]
fn a_golden_that_changed_since_the_run_is_named() {
    let folder = after_ci();
    folder.write("g/deep/changed.png", &png(9));
    folder.run("accept out --golden g --strict", 2);
    assert_eq!(folder.read("g/deep/changed.png"), png(9));
    assert!(folder.run(ACCEPT, 0).contains("may be newer"));
}

#[test]
fn the_wrong_folders_are_refused() {
    let folder = after_ci();
    assert!(folder.run("accept s --golden g", 2).contains("no NAME.actual.png"));
    assert!(folder.run("accept out/deep --golden g", 2).contains("the very folders"));
    assert!(!folder.path("g/changed.png").exists());
}

//! `fairline check`.

use crate::{CHECK, Folder, TABLE, mixed, png, svg};

#[test]
fn missing_changed_and_obsolete_goldens_are_told_apart() {
    insta::assert_snapshot!(mixed().run(CHECK, 1), @r"
    changed  deep/changed.png
             3 pixels differ (6.25%), by up to 50 levels at 0,0, all within the rectangle 0,0,3,1
             it is one solid patch of 3 × 1
    missing  new.v2.png
             it has no golden; `--update` writes one
    obsolete gone.png
             this golden has no source; `--prune` deletes it
    failed: 1 changed, 1 missing, 1 obsolete, 1 same, 1 skipped
    ");
}

#[test]
fn update_and_prune_each_mend_their_own_and_touch_nothing_else() {
    let folder = mixed();
    let modified = || folder.path("g/same.png").metadata().unwrap().modified().unwrap();
    let before = modified();
    assert_eq!(
        folder.entries("check s --golden g --update", 1),
        ["obsolete gone.png", "updated deep/changed.png", "created new.v2.png", "same same.png"]
    );
    assert_eq!((folder.read("g/deep/changed.png"), modified()), (png(3), before));
    folder.run("check s --golden g --prune", 0);
    assert_eq!(folder.list("g"), ["deep/changed.png", "new.v2.png", "notes.md", "same.png"]);
}

#[test]
fn a_golden_is_what_render_draws() {
    let square = svg(r#"<rect width="9" height="9"/>"#);
    let folder = Folder::with(&[("s/wave.csv", TABLE), ("s/square.svg", &square)]);
    folder.run("check s --golden g --update --width 80 --basis linear", 0);
    folder.run("render s/wave.csv --width 80 --basis linear -o wave.png", 0);
    folder.run("render s/square.svg --width 80 -o square.png", 0);
    assert!(
        folder.read("g/wave.png") == folder.read("wave.png")
            && folder.read("g/square.png") == folder.read("square.png")
    );
    assert_eq!(folder.entries("check s --golden g --width 80", 1), ["changed wave.csv", "same square.svg"]);
}

#[test]
fn a_file_that_is_loaded_is_no_source_even_if_its_loader_is_filtered_out() {
    let folder = Folder::with(&[
        ("s/wave.toml", b"version = 1\nwidth = 60\n[[draw]]\ndata = \"wave.csv\"\n"),
        ("s/wave.csv", TABLE),
        ("s/page.svg", &svg(r#"<image href="photo.png" width="8" height="6"/>"#)),
        ("s/photo.png", &png(1)),
        ("s/plain.png", &png(0)),
    ]);
    assert_eq!(folder.entries(CHECK, 1), ["missing page.svg", "missing plain.png", "missing wave.toml"]);
    assert_eq!(folder.entries("check s --golden g --filter *.png", 1), ["missing plain.png"]);

    folder.write("s/wave.toml", b"version = 1\n[[draw]]\ndata = \"wave.csv\"\nalpah = 1\n");
    assert!(folder.run(CHECK, 2).contains("alpah"));
}

#[test]
fn a_filter_prunes_only_goldens_that_it_is_sure_to_cover() {
    let folder = mixed();
    folder.write("g/deep/old.png", &png(0));
    // The sources that are gone may not have been PNG files.
    folder.run("check s --golden g --prune --filter *.png", 1);
    assert_eq!(folder.list("g"), ["deep/changed.png", "deep/old.png", "gone.png", "notes.md", "same.png"]);
    folder.run("check s --golden g --prune --filter deep/*", 1);
    assert_eq!(folder.list("g"), ["deep/changed.png", "gone.png", "notes.md", "same.png"]);
}

#[test]
fn the_shards_together_make_the_whole_run() {
    let folder = mixed();
    let mut all: Vec<_> = (1..=5)
        .flat_map(|shard| {
            let output = folder.command(&format!("{CHECK} --json --shard {shard}/5")).output().unwrap();
            let results: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
            results["entries"].as_array().unwrap().iter().map(|entry| entry["name"].to_string()).collect::<Vec<_>>()
        })
        .collect();
    all.sort();
    assert_eq!(all.join(","), r#""deep/changed.png","gone.png","new.v2.png","same.png""#);
}

#[test]
fn a_run_that_makes_no_sense_is_refused_before_anything_is_touched() {
    let folder = mixed();
    folder.write("none/notes.md", b"");
    folder.write("twins/a.csv", TABLE);
    folder.write("twins/a.png", &png(0));
    let before = folder.list("");
    for (line, cause) in [
        ("check none --golden g", "no sources"),
        ("check absent --golden g", "absent"),
        ("check twins --golden g", "both have the golden"),
        ("check s --golden g/../s", "both in"),
        ("check s --golden g --artifacts g", "--artifacts"),
        ("check s --golden g --filter zebra*", "matches no source"),
        ("check s --golden g --filter a[", "--filter"),
        ("check s --golden g --shard 0/2", "no share 0 of 2"),
        ("check s --golden g --report g/same.png", "overwrite"),
        ("check s --golden g --basis linear", "does not apply"),
        ("check s --golden g --scale 2", "do not apply"),
    ] {
        assert!(folder.run(&format!("{line} --update --prune"), 2).contains(cause), "{line}");
    }
    assert_eq!(folder.list(""), before);
}

#[test]
fn a_damaged_file_is_an_error_that_update_does_not_paper_over() {
    let (folder, pointer) = (mixed(), b"version https://git-lfs.github.com/spec/v1\n");
    folder.write("g/same.png", pointer);
    folder.write("s/new.v2.png", &png(1)[..60]);
    let said = folder.run("check s --golden g --update --prune", 2);
    assert!(
        said.contains("LFS") && said.contains("new.v2.png") && said.contains("updated  deep/changed.png"),
        "{said}"
    );
    assert_eq!(folder.read("g/same.png"), pointer);
    assert!(!folder.path("g/new.v2.png").exists());
}

#[test]
fn goldens_and_artifacts_inside_the_sources_are_not_sources() {
    let folder = Folder::with(&[("a.png", &png(0)), ("out/b.png", &png(0))]);
    let check = "check . --golden g --artifacts out --prune";
    for _ in 0..2 {
        assert_eq!(folder.entries(check, 1), ["missing a.png", "missing out/b.png"]);
    }
    folder.run(&format!("{check} --update"), 0);
    assert_eq!(folder.entries(check, 0), ["same a.png", "same out/b.png"]);
    assert_eq!(folder.list(""), ["a.png", "g/a.png", "g/out/b.png", "out/b.png"]);
}

#[test]
fn sources_artifacts_and_snapshots_inside_the_goldens_are_never_pruned() {
    let kept = [".hidden/x.png", "out/old.diff.png", "s/a.png", "unit.snap.new.png", "unit.snap.png"];
    let folder = Folder::with(&[]);
    kept.iter().for_each(|name| folder.write(name, &png(0)));
    assert_eq!(folder.entries("check s --golden . --artifacts out --update --prune", 0), ["created a.png"]);
    assert!(kept.iter().all(|name| folder.path(name).exists()));

    folder.write("s/s/a.png", &png(5));
    assert!(folder.run("check s --golden . --update", 2).contains("among the sources"));
    assert_eq!(folder.read("s/a.png"), png(0));
}

#[test]
#[cfg(unix)]
fn links_cause_no_loss() {
    let folder =
        Folder::with(&[("s/a.png", &png(0)), ("g/real.png", &png(0)), ("g/b.png", &png(0)), ("far/x.png", &png(0))]);
    for (target, link) in [("real.png", "g/a.png"), ("../far", "g/far"), ("nowhere", "s/b.png"), (".", "s/loop")] {
        std::os::unix::fs::symlink(target, folder.path(link)).unwrap();
    }
    assert_eq!(folder.entries("check s --golden g --prune", 2), ["error b.png", "obsolete far/x.png", "same a.png"]);
    assert!(["g/real.png", "g/b.png", "far/x.png"].iter().all(|name| folder.path(name).exists()));
}

#[test]
fn a_strict_run_keeps_no_golden_that_came_with_a_warning() {
    let folder = Folder::with(&[("s/page.svg", &svg(r#"<image href="lost.png" width="8" height="6"/>"#))]);
    assert_eq!(folder.entries("check s --golden g --update --strict", 2), ["error page.svg"]);
    assert!(folder.run("check s --golden g --update", 0).contains("warning"));
}

#[test]
fn the_data_of_a_broken_figure_gets_no_golden() {
    for figure in ["legnd = 1\n[[draw]]\ndata = 'b.csv'", "[[draw]\ndata = \"b.csv\""] {
        let folder = Folder::with(&[("s/a.toml", figure.as_bytes()), ("s/b.csv", TABLE)]);
        assert_eq!(folder.entries("check s --golden g --update", 2), ["error a.toml"]);
    }
}

#[test]
fn a_dry_run_says_what_would_be_done_and_does_none_of_it() {
    let folder = mixed();
    let before = folder.list("");
    let result = folder.json("check s --golden g --update --prune --dry-run", 1);
    let would_be: Vec<_> =
        result["entries"].as_array().unwrap().iter().map(|entry| entry["would_be"].as_str()).collect();
    assert_eq!(would_be, [Some("updated"), Some("created"), Some("pruned"), None]);
    assert_eq!((folder.list(""), folder.read("g/deep/changed.png")), (before, png(0)));
}

#[test]
fn a_fixture_beside_the_sources_is_not_pruned() {
    let folder = Folder::with(&[
        ("shots/a.png", &png(0)),
        ("a.png", &png(0)),
        ("old.png", &png(1)),
        ("fixtures/f.png", &png(2)),
    ]);
    let said = folder.run("check shots --golden . --prune", 0);
    assert!(said.contains("warning") && said.contains("fixtures/f.png"), "{said}");
    assert_eq!(folder.list(""), ["a.png", "fixtures/f.png", "shots/a.png"]);
    assert!(!folder.run("check shots --golden . --exclude fixtures/*", 0).contains("warning"));
}

#[test]
#[cfg(unix)]
fn goldens_behind_a_linked_folder_become_obsolete() {
    let folder = Folder::with(&[
        ("s/ui/a.png", &png(0)),
        ("g/notes.md", b""),
        ("store/a.png", &png(0)),
        ("store/b.png", &png(1)),
    ]);
    std::os::unix::fs::symlink("../store", folder.path("g/ui")).unwrap();
    assert_eq!(folder.entries(CHECK, 1), ["obsolete ui/b.png", "same ui/a.png"]);
    folder.run("check s --golden g --prune", 0);
    assert_eq!(folder.list("store"), ["a.png"]);
}

#[test]
fn an_update_clears_away_the_temporary_files_of_a_killed_run() {
    let folder = mixed();
    folder.write("g/deep/.fairline-a1B2c3.tmp", b"half");
    folder.write("g/.mine.tmp", b"mine");
    folder.run("check s --golden g --update --prune", 0);
    assert_eq!(folder.list("g"), [".mine.tmp", "deep/changed.png", "new.v2.png", "notes.md", "same.png"]);
}

#[test]
fn two_updates_at_once_leave_the_goldens_of_one_of_them() {
    let folder = Folder::with(&[]);
    for (number, side) in (0..60).flat_map(|number| [(number, 1), (number, 2)]) {
        folder.write(&format!("s{side}/{number}.png"), &png(side));
    }
    for round in 0..5 {
        let start = |side| {
            let mut command = folder.command(&format!("check s{side} --golden g{round} --update"));
            command.stdout(std::process::Stdio::null()).spawn().unwrap()
        };
        assert!([1, 2].map(start).iter_mut().all(|run| run.wait().unwrap().success()));
        let golden = |number| folder.read(&format!("g{round}/{number}.png"));
        assert!((0..60).all(|number| golden(number) == golden(0)));
    }
}

#[test]
fn a_missing_golden_with_the_pixels_of_an_obsolete_one_is_a_renaming() {
    let folder = mixed();
    folder.write("s/moved/here.png", &png(2));
    let result = folder.json(CHECK, 1);
    let entries = result["entries"].as_array().unwrap().iter();
    let renamed: Vec<_> = entries.filter_map(|it| it["name"].as_str().zip(it["renamed_from"].as_str())).collect();
    assert_eq!(renamed, [("moved/here.png", "gone.png")]);
}

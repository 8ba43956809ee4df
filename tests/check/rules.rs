//! `rules.toml`.

use crate::{CHECK, Folder, png};

/// Three sources, in each of which the first three pixels are 50 levels off.
fn with_rules(rules: &str) -> Folder {
    let folder = Folder::with(&[("g/rules.toml", rules.as_bytes())]);
    for name in ["a.png", "ui/b.png", "ui/c.png"] {
        folder.write(&format!("s/{name}"), &png(3));
        folder.write(&format!("g/{name}"), &png(0));
    }
    folder
}

#[test]
fn each_key_holds_only_for_the_files_of_its_rule() {
    let keys = [
        "threshold = 50",
        "allow = 3",
        "allow = '6.25%'",
        "ignore = [0, 0, 3, 1]",
        "ignore = ['0,0,2,1', [2, 0, 1, 1]]",
        "metric = 'perceptual'\nthreshold = 30",
    ];
    for key in keys {
        let folder = with_rules(&format!("[[rule]]\nfiles = 'ui/*'\n{key}\n"));
        assert_eq!(folder.entries(CHECK, 1), ["changed a.png", "same ui/b.png", "same ui/c.png"], "{key}");
    }
}

#[test]
fn the_last_rule_wins_key_by_key_and_flags_hold_for_the_rest() {
    let folder = with_rules(
        "[[rule]]\nfiles = 'ui/*'\nthreshold = 49\nallow = 3\n\n\
         [[rule]]\nfiles = 'ui/b.png'\nthreshold = 0\n\n\
         [[rule]]\nfiles = 'ui/c.png'\nallow = 2\n",
    );
    assert_eq!(
        folder.entries("check s --golden g --threshold 50", 1),
        ["changed ui/c.png", "same a.png", "same ui/b.png"]
    );
}

#[test]
fn a_later_rule_takes_an_exclusion_back() {
    let folder = with_rules("[[rule]]\nfiles = '*'\nexclude = true\n[[rule]]\nfiles = 'ui/b.png'\nexclude = false\n");
    assert_eq!(folder.entries(CHECK, 1), ["changed ui/b.png"]);
}

#[test]
fn another_file_of_rules_replaces_the_usual_one_and_serves_a_diff_too() {
    let folder = with_rules("[[rule]]\nfiles = 'a.png'\nallow = 3\n");
    folder.write("loose.toml", b"[[rule]]\nfiles = 'ui/*'\nallow = 3\n");
    for line in ["check s --golden g --rules loose.toml", "diff g s --rules loose.toml"] {
        assert_eq!(folder.entries(line, 1), ["changed a.png", "same ui/b.png", "same ui/c.png"]);
    }
    assert_eq!(folder.json("diff g s", 1)["skipped"], serde_json::json!(["rules.toml"]));
    assert!(folder.run("check s --golden g --rules absent.toml", 2).contains("absent.toml"));
}

#[test]
fn a_rule_that_matches_nothing_gets_a_note_that_is_no_warning() {
    let folder = with_rules("[[rule]]\nfiles = '*'\nallow = 3\n[[rule]]\nfiles = 'iu/*'\nallow = 9\n");
    let said = folder.run("check s --golden g --strict", 0);
    assert!(said.contains("note: no file matches the rule for `iu/*`") && said.contains("rules.toml:5:"), "{said}");
}

#[test]
fn a_fault_is_shown_at_its_place_before_any_golden_is_written() {
    for (rules, place, cause) in [
        ("[[rule]]\nfiles = '*'\ntreshold = 3", ":3:1", "`threshold`"),
        ("[[rule]]\nfiles = '*'\nthreshold = 300", ":3:13", "255"),
        ("[[rule]]\nfiles = '*'\nignore = [1, 2, 3]", ":3:10", "X,Y,W,H"),
        ("[[rule]]\nfiles = '*'\nexclude = 'yes'", ":3:11", "true or false"),
        ("[[rule]]\nfiles = 'a['", ":2:9", "`files`"),
        ("[[rule]]\nallow = 1", ":1:1", "no `files`"),
        ("[rule]\nfiles = '*'", ":1:2", "[[rule]]"),
        ("[[rule]]\nfiles = *", ":2:9", "TOML"),
    ] {
        let folder = with_rules(rules);
        let said = folder.run("check s --golden g --update", 2);
        assert!(said.contains(&format!("rules.toml{place}")) && said.contains(cause), "{said}");
        assert_eq!(folder.read("g/a.png"), png(0));
    }
}

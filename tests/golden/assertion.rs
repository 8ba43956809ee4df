//! `assert_golden!` as its users meet it. Each run is a process of its own, in a crate folder of its own, since insta
//! reads its environment only once.

use std::process::Command;
use std::{env, fs};

use fairline::golden::CompareOptions;
use fairline::{Image, assert_golden};

use crate::image;

/// Grey, with three pixels that are `lift` levels redder.
fn picture(lift: u8) -> Image {
    image(8, 6, |x, y| [if y == 2 && x < 3 { 100 + lift } else { 100 }, 100, 100, 255])
}

#[test]
#[ignore = "the other tests run it, as a user's test"]
fn users_test() {
    #[cfg(feature = "raster")]
    if let Ok(by) = env::var("MOVE") {
        return assert_golden!("handle", crate::faults::with_handle_moved(by.parse().unwrap()));
    }
    let Ok(lift) = env::var("LIFT") else { return };
    let (name, image) = (env::var("NAME").unwrap(), picture(lift.parse().unwrap()));
    match env::var("ALLOW") {
        Ok(count) => {
            let options = CompareOptions::new().allow(count.parse::<u64>().unwrap());
            assert_golden!(name, image::RgbaImage::from(image), options);
        }
        Err(_) => assert_golden!(name, &image),
    }
}

struct Project {
    folder: tempfile::TempDir,
    name: &'static str,
}

impl Project {
    fn new(name: &'static str) -> Self {
        Self { folder: tempfile::tempdir().unwrap(), name }
    }

    fn with_golden(name: &'static str) -> Self {
        let project = Self::new(name);
        project.test(0, &[("INSTA_UPDATE", "always")]).unwrap();
        project
    }

    /// Runs the user's test. A failure gives all that it printed.
    fn test(&self, lift: u8, variables: &[(&str, &str)]) -> Result<(), String> {
        let mut command = Command::new(env::current_exe().unwrap());
        for (key, _) in env::vars_os().filter(|(key, _)| key.to_string_lossy().starts_with("INSTA_")) {
            command.env_remove(key);
        }
        let output = command
            .args(["--ignored", "--exact", "assertion::users_test"])
            .envs([("CARGO_MANIFEST_DIR", self.folder.path()), ("INSTA_WORKSPACE_ROOT", self.folder.path())])
            .envs([("CARGO_PKG_NAME", env!("CARGO_PKG_NAME")), ("CI", "false"), ("NAME", self.name)])
            .env("LIFT", lift.to_string())
            .envs(variables.iter().copied())
            .output()
            .unwrap();
        if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stdout).into_owned()) }
    }

    fn path(&self, ending: &str) -> std::path::PathBuf {
        self.folder.path().join(format!("golden/{}.{ending}", self.name))
    }

    fn image(&self, ending: &str) -> Option<Image> {
        Image::open(self.path(ending)).ok()
    }
}

#[test]
fn a_new_golden_fails_and_waits_for_review() {
    let project = Project::new("in/a-folder");
    assert!(project.test(0, &[]).unwrap_err().contains("there is no golden `in/a-folder` yet"));
    assert_eq!((project.image("snap.png"), project.image("snap.new.png")), (None, Some(picture(0))));
    assert!(project.path("snap.new").exists());
}

#[test]
fn a_failure_counts_the_pixels_and_names_the_diff_picture() {
    let project = Project::with_golden("changed");
    let said = project.test(9, &[]).unwrap_err();
    assert!(said.contains("3 pixels differ") && said.contains("it would pass with `.threshold(9)`"), "{said}");
    let diff = said.lines().find_map(|line| line.trim().strip_prefix("diff: ")).unwrap();
    assert_eq!(Image::open(diff), CompareOptions::new().diff_picture(&picture(0), &picture(9)));
    assert_eq!((project.image("snap.png"), project.image("snap.new.png")), (Some(picture(0)), Some(picture(9))));

    project.test(9, &[("ALLOW", "3")]).unwrap();
    assert!(!project.path("snap.new").exists() && !project.path("snap.new.png").exists() && !fs::exists(diff).unwrap());
}

#[test]
fn pixels_count_and_file_bytes_do_not() {
    let project = Project::with_golden("recompressed");
    image::RgbaImage::from(picture(0)).save(project.path("snap.png")).unwrap();
    let bytes = fs::read(project.path("snap.png")).unwrap();
    assert_ne!(bytes, picture(0).to_png());
    project.test(2, &[("INSTA_UPDATE", "always")]).unwrap();
    assert_eq!(fs::read(project.path("snap.png")).unwrap(), bytes);
}

#[test]
fn insta_update_decides_what_is_written() {
    let project = Project::with_golden("updated");
    project.test(9, &[("INSTA_UPDATE", "no")]).unwrap_err();
    assert_eq!((project.image("snap.png"), project.image("snap.new.png")), (Some(picture(0)), None));
    project.test(9, &[("INSTA_UPDATE", "always")]).unwrap();
    assert_eq!(project.image("snap.png"), Some(picture(9)));
    project.test(10, &[("INSTA_UPDATE", "force")]).unwrap();
    assert_eq!(project.image("snap.png"), Some(picture(10)));
}

#[test]
fn nothing_is_accepted_on_ci() {
    let (empty, project) = (Project::new("absent-on-ci"), Project::with_golden("on-ci"));
    for update in ["auto", "always", "unseen", "force"] {
        let variables = [("CI", "true"), ("INSTA_UPDATE", update)];
        empty.test(0, &variables).unwrap_err();
        assert!(!empty.folder.path().join("golden").exists());
        assert!(project.test(9, &variables).unwrap_err().contains("3 pixels differ"));
        project.test(1, &variables).unwrap();
        assert_eq!((project.image("snap.png"), project.image("snap.new.png")), (Some(picture(0)), None));
    }
}

#[test]
fn a_golden_that_git_lfs_has_not_fetched_is_named() {
    let project = Project::with_golden("pointer");
    fs::write(project.path("snap.png"), "version https://git-lfs.github.com/spec/v1\n").unwrap();
    assert!(project.test(0, &[]).unwrap_err().contains("git lfs pull"));
}

#[test]
fn a_name_that_would_be_cut_or_leave_the_folder_is_refused() {
    for name in ["alpha-0.5", "../outside", "/root", "", "a\\b"] {
        let project = Project::new(name);
        assert!(project.test(0, &[("INSTA_UPDATE", "always")]).unwrap_err().contains("cannot name a golden"));
        assert_eq!(fs::read_dir(project.folder.path()).unwrap().count(), 0);
    }
}

#[test]
fn a_name_that_a_golden_has_in_another_case_is_refused() {
    let project = Project::with_golden("pages/home");
    for name in ["pages/Home", "Pages/home"] {
        let said = project.test(9, &[("NAME", name), ("INSTA_UPDATE", "always")]).unwrap_err();
        assert!(said.contains(name) && said.contains("home.snap.png") && said.contains("letter case"), "{said}");
    }
    assert_eq!(project.image("snap.png"), Some(picture(0)));
    project.test(0, &[]).unwrap();
}

#[test]
#[cfg(feature = "raster")]
fn a_golden_fails_when_a_control_point_moves_by_half_a_pixel() {
    let project = Project::new("handle");
    project.test(0, &[("MOVE", "0"), ("INSTA_UPDATE", "always")]).unwrap();
    project.test(0, &[("MOVE", "0")]).unwrap();
    assert!(project.test(0, &[("MOVE", "0.5")]).unwrap_err().contains("the golden `handle` has changed"));
}

//! Linked and embedded images.

use std::fs;
use std::path::{Path, PathBuf};

use super::*;

/// A folder that holds `outside.png`, and `site/red dot.png`.
fn folders() -> (tempfile::TempDir, PathBuf) {
    let top = tempfile::tempdir().unwrap();
    let site = top.path().join("site");
    fs::create_dir(&site).unwrap();
    fs::write(site.join("red dot.png"), red_png()).unwrap();
    fs::write(top.path().join("outside.png"), red_png()).unwrap();
    (top, site)
}

fn link(href: &str) -> String {
    page(&format!(r#"<image width="100" height="100" href="{href}"/>"#))
}

fn follow(href: &str, folder: Option<&Path>, options: &DocumentOptions) -> (Document, [u8; 4], String) {
    let mut warnings = Warnings::new();
    let document = Document::read(link(href).as_bytes(), folder, options, &mut warnings).unwrap();
    let color = middle(&pixels(&document).unwrap());
    (document, color, said(&warnings))
}

#[test]
fn a_link_is_percent_decoded_and_its_file_is_listed() {
    let (_top, site) = folders();
    for href in ["red%20dot.png", "red dot.png", "../site/red%20dot.png?v=2#top"] {
        let (document, color, said) = follow(href, Some(&site), &DocumentOptions::new());
        assert_eq!((color, said.as_str()), (RED, ""));
        assert_eq!(document.files(), [site.join("red dot.png").canonicalize().unwrap()]);
    }
}

#[test]
fn a_file_outside_loads_only_from_under_the_resources_folder() {
    let (top, site) = folders();
    let absolute = top.path().join("outside.png").display().to_string();
    for href in ["../outside.png", "%2e%2e%2foutside.png", &absolute] {
        let (document, color, said) = follow(href, Some(&site), &DocumentOptions::new());
        assert!(color == CLEAR && document.files().is_empty() && said.contains("--resources-dir"), "{said}");
        assert_eq!(follow(href, Some(&site), &DocumentOptions::new().resources_dir(top.path())).1, RED);
    }
    assert_eq!(follow(&absolute, None, &DocumentOptions::new()).1, CLEAR);
    assert_eq!(follow("outside.png", None, &DocumentOptions::new().resources_dir(top.path())).1, RED);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_does_not_lead_out_of_the_folder() {
    let (top, site) = folders();
    std::os::unix::fs::symlink(top.path(), site.join("door")).unwrap();
    assert_eq!(follow("door/outside.png", Some(&site), &DocumentOptions::new()).1, CLEAR);
    assert_eq!(follow("door/site/red dot.png", Some(&site), &DocumentOptions::new()).1, RED);
}

#[test]
fn an_image_that_is_not_loaded_is_named_with_the_cause() {
    let (_top, site) = folders();
    fs::write(site.join("notes.txt"), "no picture").unwrap();
    for (href, cause) in [
        ("gone.png", "no such file"),
        ("../gone.png", "outside"),
        (".", "not an ordinary file"),
        ("notes.txt", "not a PNG"),
    ] {
        let said = follow(href, Some(&site), &DocumentOptions::new()).2;
        assert!(said.contains(href) && said.contains(cause), "{said}");
    }
}

#[test]
fn a_server_is_never_called() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let href = format!("http://{}/a.png", server.local_addr().unwrap());
    assert!(follow(&href, None, &DocumentOptions::new()).2.contains("network"));
    assert!(server.accept().is_err());
}

#[test]
fn an_svg_image_is_read_like_a_document_but_loads_no_files() {
    let inner = page(r#"<rect width="100" height="100" style="--ink: red; fill: var(--ink)"/>"#);
    assert_eq!(middle(&drawn(page(&embedded(&gzipped(inner.as_bytes()))))), RED);

    let (_top, site) = folders();
    fs::write(site.join("self.svg"), link("self.svg")).unwrap();
    assert!(follow("self.svg", Some(&site), &DocumentOptions::new()).2.contains("may not load files"));
}

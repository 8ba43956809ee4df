//! Every `--help` is held by a snapshot, so that a change to the interface shows.

use crate::Desk;

/// The subcommands that a help text lists.
fn commands(help: &str) -> Vec<&str> {
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect()
}

#[test]
fn each_command_has_its_help_and_an_example() {
    let (desk, mut waiting) = (Desk::with(&[]), vec![String::new()]);
    while let Some(command) = waiting.pop() {
        let help = desk.prints(&format!("{command} --help")).replace("fairline.exe", "fairline");
        waiting.extend(commands(&help).iter().map(|name| format!("{command} {name}")));
        assert!(help.contains("Examples:") || command == " mdbook supports", "{command}");
        insta::assert_snapshot!(format!("fairline{}", command.replace(' ', "-")), help);
    }
}

#[test]
fn short_help_fits_a_screen_and_is_how_the_whole_help_begins() {
    let desk = Desk::with(&[]);
    let flags = |help: &str| -> Vec<String> {
        let lines = help.lines().filter(|line| line.starts_with("      --") || line.starts_with("  -"));
        lines.map(|line| line.split_whitespace().find(|word| word.starts_with("--")).unwrap().to_owned()).collect()
    };
    for command in commands(&desk.prints("--help")).into_iter().chain(["font glyph", "font diff"]) {
        let [short, whole] = ["-h", "--help"].map(|flag| desk.prints(&format!("{command} {flag}")));
        assert!(short.lines().count() <= 60, "{short}");
        let everyday = flags(short.split("General:").next().unwrap());
        assert!(flags(&whole).starts_with(&everyday), "{command}");
        assert_eq!(short.contains("`--help` lists all"), short != whole, "{command}");
    }
    assert_eq!(flags(&desk.prints("check -h"))[..2], ["--golden", "--update"]);
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    let desk = Desk::with(&[]);
    assert!(desk.prints("completions fish").contains("stroke-width"));
    assert!(desk.prints("man").contains(".TH fairline"));
    desk.prints("man --out-dir pages");
    assert!(std::fs::read_to_string(desk.path().join("pages/fairline-render.1")).unwrap().contains(r"stroke\-width"));
}

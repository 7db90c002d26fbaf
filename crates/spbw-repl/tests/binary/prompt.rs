//! The shell as a person at a terminal meets it.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::pseudo_terminal::Terminal;
use crate::support::{ENDLESS, WEYL, spbw};

const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const CONTROL_R: &str = "\x12";
const UP: &str = "\x1b[A";

struct Home(TempDir);

impl Home {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = spbw(arguments);
        command.env("HOME", self.0.path()).current_dir(&self.0);
        command
    }

    fn shell_with(&self, variables: &[(&str, &str)]) -> Terminal {
        let mut terminal = Terminal::spawn(self.command(&[]).envs(variables.iter().copied()));
        terminal.expect_then_prompt("tour");
        terminal
    }

    fn shell(&self) -> Terminal {
        self.shell_with(&[])
    }
}

#[test]
fn the_welcome_leads_to_a_first_basis() {
    let home = Home::new();
    let mut shell = home.shell();
    let welcome = shell.screen().contents();
    let steps: Vec<_> = welcome.lines().filter_map(|line| line.strip_prefix("    ")).collect();
    shell.enter(steps[0], "QQ⟨x, D⟩ with\n  D·x = x·D + 1\n");
    shell.enter(steps[1], "\nx²·D² + 4·x·D + 2\n");
    shell.enter(steps[2], "\n[x·D - 2, D³]\n");
    assert_eq!(shell.press("quit\r").exit_status(), Some(0));
}

#[test]
fn tab_completes_built_ins_names_options_and_paths() {
    let home = Home::new();
    fs::write(home.0.path().join("lecture.spbws"), "6*7;").unwrap();
    let mut shell = home.shell();
    shell.enter(WEYL, "").enter("annihilators := [x, D]:", "");
    shell.enter("Groe\t(annih\t, cert\ttrue)", "> GroebnerBasis(annihilators, certify = true)\n[1]\n");
    shell.enter("read \"lec\t\"", "> read \"lecture.spbws\"\n42\n");
}

#[test]
fn a_hint_gives_the_signature_until_the_entry_is_done() {
    let home = Home::new();
    let mut shell = home.shell();
    shell.enter(WEYL, "").press("Commutator(D, ").expect("\n  Commutator(f, g");
    shell.enter("x)", "> Commutator(D, x)\n1\n");
}

#[test]
fn an_entry_goes_on_until_it_is_complete() {
    let home = Home::new();
    let mut shell = home.shell();
    shell.enter("f := proc(n)\r  n*\r  111\rend proc:", "").enter("f(\r3)", "\n333\n");
    shell.enter("[1,\r\r", "error");
}

#[test]
fn an_error_points_at_its_source_and_keeps_the_session() {
    let home = Home::new();
    home.shell().enter("a := 21:", "").enter("a := 1/0;", "^").enter("2*a", "\n42\n");
}

#[test]
fn control_c_stops_a_loop_or_drops_a_line_and_keeps_the_session() {
    let home = Home::new();
    let mut shell = home.shell();
    shell.enter("a := 21:", "").press(ENDLESS).press("\r").expect("Ctrl-C stops");
    shell.press(CONTROL_C).expect_then_prompt("interrupted");
    assert!(!shell.screen().contents().contains("Ctrl-C stops"));
    shell.press("a := 0").expect("a := 0").press(CONTROL_C).expect_then_prompt("a := 0");
    assert_eq!(shell.enter("2*a", "\n42\n").press(CONTROL_D).exit_status(), Some(0));
}

#[test]
fn history_lasts_across_runs_and_can_be_searched() {
    let home = Home::new();
    home.shell().enter("111*\r3", "333").enter("2^10", "1024").press(CONTROL_D).exit_status();
    let mut shell = home.shell();
    shell.enter(UP, "\n1024\n");
    shell.press(CONTROL_R).press("111").expect("search").enter("", "\n333\n");
}

#[test]
fn an_unwritable_history_is_mentioned_once() {
    let home = Home::new();
    fs::write(home.0.path().join(".local"), "a file where a folder should be").unwrap();
    let mut shell = home.shell();
    shell.enter("6*7", "\n42\n").enter("7*8", "\n56\n");
    assert_eq!(shell.screen().contents().matches("history is not kept").count(), 1);
}

#[test]
fn results_read_like_mathematics() {
    let home = Home::new();
    let mut shell = home.shell();
    shell.enter("A := SkewPBWExtension(PolynomialRing(QQ, [t]), [D], [D*t = t*D + 1]):", "");
    shell.enter("D*(t^2 + 1)", "\n(t² + 1)·D + 2·t\n");
    shell.enter("[[D*t, 0], [1, t^10]]", "\n⎡ t·D + 1    0  ⎤\n⎣    1      t¹⁰ ⎦\n");
    shell.enter("(t + 1)^14", "3432·t⁷\n  + 3003·t⁶");
}

#[test]
fn a_huge_result_is_shortened_and_can_be_seen_whole() {
    let home = Home::new();
    let mut shell = home.shell();
    shell.enter("[seq(k, k = 1..5000)]", "4000 more items]\n(shortened; lprint(%)");
    shell.press("lprint(%)\r").expect("4999, 5000]");
}

#[test]
fn colour_and_superscripts_follow_the_environment() {
    let is_coloured = |shell: &Terminal| {
        let cells = (0..20).flat_map(|row| (0..40).filter_map(move |column| shell.screen().cell(row, column)));
        cells.into_iter().any(|cell| cell.fgcolor() != vt100::Color::Default)
    };
    let home = Home::new();
    assert!(is_coloured(home.shell().enter(WEYL, "").enter("2*x^2", "\n2·x²\n")));
    let mut bare = home.shell_with(&[("NO_COLOR", "1"), ("LC_ALL", "C")]);
    assert!(!is_coloured(bare.enter(WEYL, "").enter("x*x*2", "\n2*x^2\n").enter("1/0", "error")));
}

#[test]
fn the_partner_of_a_bracket_is_marked() {
    let home = Home::new();
    home.shell().press("[(1), 2]").wait_until(|screen| {
        let is_marked = |column| screen.cell(screen.cursor_position().0, column).is_some_and(vt100::Cell::underline);
        is_marked(2) && is_marked(9) && !is_marked(3)
    });
}

#[test]
fn a_demo_waits_for_a_key_before_each_statement() {
    let home = Home::new();
    fs::write(home.0.path().join("talk.spbws"), "# First.\n6*7;\n# Second.\n7*8;\n8*9;").unwrap();
    let mut demo = Terminal::spawn(&mut home.command(&["--demo", "talk.spbws"]));
    demo.expect("First.\n> 6*7;\n[any key").press(" ").expect("> 6*7;\n42\n\nSecond.\n> 7*8;\n[any key");
    assert_eq!(demo.press("q").exit_status(), Some(0));
    assert!(!demo.screen().contents().contains("56"));

    let mut demo = Terminal::spawn(&mut home.command(&["--demo", "talk.spbws"]));
    demo.expect("[any key").press("a").expect("56\n> 8*9;\n72");
}

//! Flags, streams, limits and exit statuses.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{ENDLESS, Finished, WEYL, feed, finish, run, spbw};

#[test]
fn files_and_lines_run_in_order_in_one_session() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("double.spbws"), "n := 2*n:").unwrap();
    let arguments = ["-e", "n := 5:", "double.spbws", "-e", "-n - 1", "double.spbws", "-"];
    assert_eq!(feed(spbw(&arguments).current_dir(&folder), "n").success(), "-11\n20\n");
}

#[test]
fn piped_input_is_a_script_that_stops_at_its_first_error() {
    let finished = feed(&mut spbw(&[]), "1 + 1;\n1/0;\n3;\n");
    finished.assert_fails(1, "zero");
    assert_eq!(finished.stdout, "2\n");
}

#[test]
fn the_shell_follows_a_script_even_one_that_failed() {
    let finished = feed(&mut spbw(&["-i", "-e", "a := 6: 1/0: a := 0:"]), "1/0;\n[a,\n 7];\nquit\n8;\n");
    assert_eq!((finished.status, finished.stdout.as_str()), (Some(0), "[6, 7]\n"));
    assert_eq!(finished.stderr.matches("error").count(), 2);
}

#[test]
fn quit_ends_every_script() {
    assert_eq!(run(&["-e", "1; quit; 2;", "-e", "3"]).success(), "1\n");
}

#[test]
fn a_wrong_call_has_status_2() {
    let calls =
        [["--threads", "0"], ["--timeout", "soon"], ["--timeout", "0"], ["--format", "xml"], ["--color", "red"]];
    for [flag, value] in calls {
        run(&[flag, value, "-e", "1"]).assert_fails(2, flag);
    }
    run(&["--thread"]).assert_fails(2, "--threads");
    run(&["-e"]).assert_fails(2, "CODE");
    run(&["--demo", "99"]).assert_fails(2, "lessons");
    run(&["--kernel", "absent.json"]).assert_fails(2, "connection file");
}

#[test]
fn echo_prints_each_statement_before_its_result() {
    assert_eq!(run(&["--echo", "-e", "a := 2: # two\na^3;"]).success(), "> a := 2:\n> a^3;\n8\n");
}

#[test]
fn a_piped_demo_is_narrated_without_pauses() {
    assert_eq!(
        feed(&mut spbw(&["--demo"]), "# Six sevens.\n6*7;\n# Done.").success(),
        "\nSix sevens.\n> 6*7;\n42\n\nDone.\n"
    );
}

#[test]
fn the_number_of_threads_does_not_change_a_result() {
    for threads in ["1", "3"] {
        assert_eq!(run(&["--threads", threads, "-e", WEYL, "-e", "GroebnerBasis([x^3, D^2])"]).success(), "[1]\n");
    }
}

#[test]
fn a_timeout_stops_a_loop_and_keeps_what_was_shown() {
    let finished = run(&["--timeout", "1.5", "-e", &format!("1; {ENDLESS}")]);
    finished.assert_fails(1, "time limit");
    assert_eq!(finished.stdout, "1\n");
}

const HOARD: &str = "big := 2^1000000: L := [seq(big + k, k = 1..1000000)]:\n";

#[test]
fn the_memory_limit_refuses_a_statement_and_keeps_the_session() {
    let entries = format!("a := 5:\n{HOARD}{HOARD}add(a, k = 1..100000);\n");
    let finished = feed(&mut spbw(&["-i", "--memory-limit", "100"]), entries);
    assert_eq!(finished.stderr.matches("error: the memory limit of 100 MB").count(), 2, "{finished:?}");
    assert_eq!(finished.stdout, "500000\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_cap_on_address_space_is_a_limit_and_not_an_abort() {
    let mut shell = std::process::Command::new("sh");
    let finished =
        feed(shell.args(["-c", "ulimit -v 1000000; exec \"$0\" -i", crate::support::BINARY]), [HOARD, "6*7"].concat());
    finished.assert_fails(0, "memory limit");
    assert_eq!(finished.stdout, "42\n");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = spbw(&["-e", "while true do print(1) end do"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "1");
    Finished::from(child.wait_with_output().unwrap()).success();
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    finish(spbw(&["-e", "1"]).stdout(full)).assert_fails(1, "cannot write the output");
}

#[test]
fn a_pipe_gets_colour_only_when_asked() {
    let has_colour = |arguments: &[&str]| {
        let finished = finish(spbw(arguments).args(["-e", "1; 1/0"]));
        [finished.stdout, finished.stderr].map(|text| text.contains('\x1b'))
    };
    assert_eq!(has_colour(&[]), [false; 2]);
    assert_eq!(has_colour(&["--color", "always"]), [true; 2]);
    assert_eq!(run(&["--color", "always", "-e", "lprint([1, x])"]).success(), "[1, x]\n");
}

#[test]
fn the_kernel_is_installed_where_jupyter_looks() {
    let folder = tempfile::tempdir().unwrap();
    finish(spbw(&["--install-kernel"]).env("JUPYTER_DATA_DIR", folder.path())).success();
    let text = fs::read_to_string(folder.path().join("kernels/spbw/kernel.json")).unwrap();
    let argv = &serde_json::from_str::<serde_json::Value>(&text).unwrap()["argv"];
    assert!(fs::exists(argv[0].as_str().unwrap()).unwrap() && argv[2] == "{connection_file}");

    let file = folder.path().join("kernels/spbw/kernel.json");
    finish(spbw(&["--install-kernel"]).env("JUPYTER_DATA_DIR", file)).assert_fails(1, "cannot install");
}

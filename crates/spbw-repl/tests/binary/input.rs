//! Scripts as people save and paste them.

use std::fs;

use crate::support::{feed, finish, spbw};

const SCRIPT: &str =
    "# Gröbner\nW := SkewPBWExtension(QQ, [x, D],\n  [D*x = x*D + 1]):\nprintf(\"é\\n\"): D*x^2 - 1;\n";
const OUTPUT: &str = "é\nx^2*D + 2*x - 1\n";

#[test]
fn every_way_to_save_a_script_gives_the_same_result() {
    let marked = format!("\u{feff}{}", SCRIPT.replace('\n', "\r\n"));
    let pasted =
        SCRIPT.replace("x^2 - 1", "x²\u{a0}−\t1").replace("x*D", "x·D").replacen('"', "“", 1).replace('"', "”");
    let variants: [Vec<u8>; 8] = [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        SCRIPT.chars().map(|latin| u8::try_from(latin).unwrap()).collect(),
        SCRIPT.replace('\n', "\r").into(),
        format!("#!/usr/bin/env spbw\n{SCRIPT}").into(),
        SCRIPT.lines().flat_map(|line| ["> ", line, "\n"]).collect::<String>().into(),
        pasted.into(),
    ];
    let folder = tempfile::tempdir().unwrap();
    for bytes in variants {
        fs::write(folder.path().join("script.spbws"), &bytes).unwrap();
        assert_eq!(finish(spbw(&["script.spbws"]).current_dir(&folder)).success(), OUTPUT);
        assert_eq!(finish(spbw(&["-e", "read \"script.spbws\":"]).current_dir(&folder)).success(), OUTPUT);
        assert_eq!(feed(&mut spbw(&[]), &bytes).success(), OUTPUT);
    }
}

#[test]
fn what_is_no_script_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("notes")).unwrap();
    fs::write(folder.path().join("sheet.mw"), "<?xml version=\"1.0\"?>\n<Worksheet></Worksheet>").unwrap();
    fs::write(folder.path().join("picture.png"), b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap();
    fs::write(folder.path().join("weyl.spbws"), SCRIPT).unwrap();
    let causes = [
        ("absent", "absent: no such file"),
        ("weyl", "did you mean weyl.spbws"),
        ("notes", "folder"),
        ("sheet.mw", "Maple worksheet"),
        ("picture.png", "binary"),
    ];
    for (path, cause) in causes {
        finish(spbw(&[path]).current_dir(&folder)).assert_fails(2, cause);
        finish(spbw(&["-e", &format!("read \"{path}\"")]).current_dir(&folder)).assert_fails(1, cause);
    }
}

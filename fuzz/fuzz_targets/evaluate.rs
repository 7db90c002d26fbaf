//! The bytes choose a program, which runs under a step limit. Set `SHOW_PROGRAM` to see the one that an input makes.

#![no_main]

#[path = "../../crates/spbw-lang/tests/language/generator.rs"]
mod generator;

use std::time::Duration;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = bytes.iter();
    let program = generator::Generator(|count| choices.next().map_or(0, |&byte| usize::from(byte) % count)).program();
    if std::env::var_os("SHOW_PROGRAM").is_some() {
        eprintln!("{}", program.join("\n"));
    }
    generator::run_limited(&program, Duration::from_millis(100));
});

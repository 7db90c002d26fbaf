//! Any bytes are decoded, highlighted and parsed, and any error is laid out. Nothing is run.

#![no_main]

use spbw_lang::{Source, check_syntax, is_complete, source, tokens};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = source::decode(bytes) else { return };
    assert!(tokens(&text).iter().all(|(range, _)| text.get(range.clone()).is_some()));
    is_complete(&text);
    if let Err(error) = check_syntax(Source::new("input", text)) {
        assert!(error.render(false).contains(", line "));
    }
});

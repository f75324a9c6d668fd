//! Feeds the reader that `READER` names with libFuzzer's texts. `fuzz/run` starts it.

#![no_main]

use std::sync::LazyLock;

static READER: LazyLock<String> = LazyLock::new(|| std::env::var("READER").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert_eq!(dotto::find_unsoundness(&READER, text), None);
});

#![no_main]

libfuzzer_sys::fuzz_target!(|case: checks::loops::Case| case.check());

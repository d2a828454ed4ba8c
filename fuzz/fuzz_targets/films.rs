#![no_main]

libfuzzer_sys::fuzz_target!(|case: checks::films::Case| case.check());

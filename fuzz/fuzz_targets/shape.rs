#![no_main]

libfuzzer_sys::fuzz_target!(|case: checks::shape::Case| case.check());

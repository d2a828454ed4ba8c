#![no_main]

libfuzzer_sys::fuzz_target!(|case: checks::methods::Case| case.check());

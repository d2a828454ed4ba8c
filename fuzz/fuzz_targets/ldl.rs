#![no_main]

libfuzzer_sys::fuzz_target!(|case: checks::ldl::Case| case.check());

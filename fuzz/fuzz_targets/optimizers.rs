#![no_main]

libfuzzer_sys::fuzz_target!(|case: checks::optimizers::Case| case.check());

//! The console that run-wasm.mjs provides.

use core::fmt;

#[link(wasm_import_module = "board")]
unsafe extern "C" {
    safe fn put_byte(byte: u32);
    pub safe fn exit(succeeded: bool) -> !;
}

pub struct Console;

impl fmt::Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| put_byte(byte.into()));
        Ok(())
    }
}

#[macro_export]
macro_rules! println {
    ($($text:tt)*) => {{
        use core::fmt::Write;
        writeln!($crate::wasm::Console, $($text)*).ok();
    }};
}

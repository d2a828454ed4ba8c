//! In place of the tool's terminal and process: one call from Python, which its threads share.

pub mod failure;
pub mod process;
pub mod progress;

use std::cell::OnceCell;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

#[derive(Default)]
pub struct Session {
    /// What the file `-` holds.
    pub input: Vec<u8>,
    pub printed: Mutex<String>,
    /// Each with its level.
    pub remarks: Mutex<Vec<(String, String)>>,
    pub is_interrupted: AtomicBool,
}

thread_local! {
    static SESSION: OnceCell<Arc<Session>> = const { OnceCell::new() };
}

impl Session {
    /// For as long as this thread lives.
    pub fn join(self: &Arc<Self>) {
        SESSION.with(|own| _ = own.set(self.clone()));
    }

    fn present() -> Arc<Self> {
        SESSION.with(|own| own.get_or_init(Arc::default).clone())
    }
}

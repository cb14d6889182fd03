//! The WASM exports.

use std::cell::RefCell;

use crate::session::{ABI_VERSION, Call, SESSION};

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[link(wasm_import_module = "reflow")]
unsafe extern "C" {
    #[link_name = "guard"]
    fn host_guard(task: *mut u8, text: *mut u8, capacity: usize) -> usize;
}

/// Has the host call `task` and catch its trap. A trap leaves the stack pointer wherever it was;
/// this function has a stack frame, so returning from it puts the pointer back.
#[inline(never)]
pub fn guard(mut task: &mut dyn FnMut()) -> Result<(), String> {
    let mut text = [0u8; 200];
    // SAFETY: the host passes `task` to `reflow_pack_guarded` during this call only, and writes within `text`.
    let length = unsafe { host_guard((&raw mut task).cast(), text.as_mut_ptr(), text.len()) };
    if length == 0 { Ok(()) } else { Err(String::from_utf8_lossy(&text[..length]).into_owned()) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn reflow_pack_guarded(task: *mut u8) {
    // SAFETY: this is the pointer that `guard`, which is still running, gave to the host.
    unsafe { (*task.cast::<&mut dyn FnMut()>())() }
}

#[unsafe(no_mangle)]
extern "C" fn reflow_pack_abi_version() -> u32 {
    ABI_VERSION
}

/// Returns 0 when there is no memory for the request. A trap here would leave `REQUEST` borrowed for ever.
#[unsafe(no_mangle)]
extern "C" fn reflow_pack_request(length: usize) -> *mut u8 {
    REQUEST.with_borrow_mut(|request| {
        if request.len() < length {
            *request = Vec::new();
            if request.try_reserve_exact(length + length / 2).is_err()
                && request.try_reserve_exact(length).is_err()
            {
                return std::ptr::null_mut();
            }
            request.resize(request.capacity(), 0);
        }
        request.as_mut_ptr()
    })
}

fn serve(call: Call, actor: u32) -> *const u8 {
    REQUEST.with_borrow(|request| {
        let length = request.first_chunk().map_or(0, |header| u32::from_le_bytes(*header) as usize);
        let frame = request.get(..length).unwrap_or_default();
        SESSION.with_borrow_mut(|session| session.serve(call, actor, frame).as_ptr())
    })
}

macro_rules! calls {
    ($($function:ident $call:ident),+) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $function(actor: u32) -> *const u8 {
            serve(Call::$call, actor)
        }
    )+};
}

calls!(
    reflow_pack_register Register,
    reflow_pack_create Create,
    reflow_pack_process Process,
    reflow_pack_flush Flush,
    reflow_pack_snapshot Snapshot,
    reflow_pack_restore Restore,
    reflow_pack_drop Drop
);

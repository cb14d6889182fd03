//! The Node-API exports.

use std::panic::{AssertUnwindSafe, catch_unwind};

use napi::bindgen_prelude::Uint8ArraySlice;
use napi_derive::napi;

use crate::session::{ABI_VERSION, Call, SESSION};

#[cfg(panic = "abort")]
compile_error!(
    "remove `panic = \"abort\"` from the profile: with it, a panic in one tick would kill the host"
);

pub fn guard(task: &mut dyn FnMut()) -> Result<(), String> {
    catch_unwind(AssertUnwindSafe(task)).map_err(|_| "panic".to_owned())
}

/// Copies nothing if the frame does not fit. The host then asks again with a larger buffer.
fn copy_out(frame: &[u8], mut reply: Uint8ArraySlice) -> u32 {
    // SAFETY: no JavaScript runs during a call, and nothing else here borrows this buffer.
    if let Some(room) = unsafe { reply.as_mut() }.get_mut(..frame.len()) {
        room.copy_from_slice(frame);
    }
    frame.len() as u32
}

fn serve(call: Call, actor: u32, request: &[u8], reply: Uint8ArraySlice) -> u32 {
    SESSION.with_borrow_mut(|session| copy_out(session.serve(call, actor, request), reply))
}

#[napi(js_name = "reflow_pack_abi_version")]
pub fn abi_version() -> u32 {
    ABI_VERSION
}

#[napi(js_name = "reflow_pack_reply")]
pub fn last_reply(reply: Uint8ArraySlice) -> u32 {
    SESSION.with_borrow(|session| copy_out(&session.reply.frame, reply))
}

macro_rules! calls {
    ($($function:ident $name:tt $call:ident),+) => {$(
        #[napi(js_name = $name)]
        pub fn $function(actor: u32, request: &[u8], reply: Uint8ArraySlice) -> u32 {
            serve(Call::$call, actor, request, reply)
        }
    )+};
}

calls!(
    register "reflow_pack_register" Register,
    create "reflow_pack_create" Create,
    process "reflow_pack_process" Process,
    flush "reflow_pack_flush" Flush,
    snapshot "reflow_pack_snapshot" Snapshot,
    restore "reflow_pack_restore" Restore,
    drop_actor "reflow_pack_drop" Drop
);

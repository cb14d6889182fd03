//! Write reflow-ts actor packs in Rust. Implement [`Actor`] for each actor, and list them in [`export!`].
//! The same source builds a Node-API addon and a WASM module.

mod actor;
mod error;
mod fields;
mod frame;
mod inputs;
mod message;
#[cfg(not(target_arch = "wasm32"))]
mod native;
mod outputs;
mod session;
mod template;
mod value;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use actor::{Actor, Config};
pub use error::{Error, Result};
pub use fields::Fields;
pub use inputs::Inputs;
pub use message::Message;
pub use outputs::{Level, Outputs, Packet};
pub use template::Template;
pub use value::Value;

#[doc(hidden)]
pub use actor::Factory;

/// Makes these actors the pack's templates. Use it once, at the top level of the crate.
#[macro_export]
macro_rules! export {
    ($($actor:ty),+ $(,)?) => {
        #[unsafe(no_mangle)]
        fn reflow_pack_factories() -> ::std::vec::Vec<$crate::Factory> {
            ::std::vec![$($crate::Factory::of::<$actor>()),+]
        }
    };
}

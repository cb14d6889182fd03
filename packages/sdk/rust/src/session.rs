//! Serves the ABI's calls. It is the same on every target; only `guard` differs.

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::sync::Once;

use crate::actor::Factory;
use crate::frame::{self, Reader};
#[cfg(not(target_arch = "wasm32"))]
use crate::native::guard;
use crate::outputs::Reply;
#[cfg(target_arch = "wasm32")]
use crate::wasm::guard;
use crate::{Actor, Error, Inputs, Message, Outputs, Result};

pub const ABI_VERSION: u32 = 1000;

unsafe extern "Rust" {
    /// Defined by `export!` in the pack's crate.
    safe fn reflow_pack_factories() -> Vec<Factory>;
}

#[derive(Clone, Copy)]
pub enum Call {
    Register,
    Create,
    Process,
    Flush,
    Snapshot,
    Restore,
    Drop,
}

struct Slot {
    factory: usize,
    actor: Box<dyn Actor>,
}

#[derive(Default)]
struct Pack {
    factories: Vec<Factory>,
    slots: Vec<Option<Slot>>,
    free_slots: Vec<usize>,
}

#[derive(Default)]
pub struct Session {
    pack: Pack,
    pub reply: Reply,
}

thread_local! {
    /// Each worker thread that loads the addon has actors of its own.
    pub static SESSION: RefCell<Session> = RefCell::default();
    static LAST_PANIC: Cell<Option<String>> = const { Cell::new(None) };
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// A panic in a call becomes that tick's error, unprinted. One in a thread of the pack's own is printed as usual.
fn record_panics() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !IN_CALL.get() {
            return print(panic);
        }
        let payload = panic.payload();
        let text =
            payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
        let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
        LAST_PANIC.set(Some(format!("panic: {}{place}", text.unwrap_or("no message"))));
    }));
}

/// Runs `task`, and returns the panic or trap that cut it short.
fn caught(mut task: impl FnMut()) -> Result {
    LAST_PANIC.set(None);
    guard(&mut task).map_err(|trap| Error::new(LAST_PANIC.take().unwrap_or(trap)))
}

impl Session {
    /// Returns the reply frame.
    pub fn serve(&mut self, call: Call, actor: u32, request: &[u8]) -> &[u8] {
        static HOOK: Once = Once::new();
        HOOK.call_once(record_panics);
        IN_CALL.set(true);
        self.reply.begin();
        let (Self { pack, reply }, actor, request) = (&mut *self, actor as usize, Reader::of_frame(request));
        if let Call::Process = call {
            pack.process(actor, request, reply);
        } else {
            let mut outcome = Ok(());
            let finished = caught(|| outcome = pack.answer(call, actor, request, reply));
            reply.end_result(finished.and(outcome));
        }
        IN_CALL.set(false);
        self.reply.finish()
    }
}

fn slot_at(slots: &mut [Option<Slot>], actor: usize) -> Result<&mut Slot> {
    slots.get_mut(actor).and_then(Option::as_mut).ok_or_else(|| Error::new("no such actor"))
}

impl Pack {
    fn process<'a>(&'a mut self, actor: usize, mut request: Reader<'a>, reply: &mut Reply) {
        let slot = match slot_at(&mut self.slots, actor) {
            Ok(slot) => slot,
            Err(error) => return reply.end_result(Err(error)),
        };
        let template = &self.factories[slot.factory].template;
        let mut inputs = Inputs::new(&template.inports);
        // One guard covers a run of ticks. After a panic, another takes up the run at the next tick.
        while !request.is_empty() {
            let finished = caught(|| {
                while !request.is_empty() {
                    if let Err(error) = inputs.read_tick(&mut request) {
                        request = Reader::of_frame(&[]);
                        return reply.end_result(Err(error));
                    }
                    // A trap unwinds nothing, so the progress so far must be in memory, not in registers.
                    black_box(&mut request);
                    let outcome = slot.actor.tick(&inputs, &mut Outputs { ports: &template.outports, reply });
                    reply.end_result(outcome);
                }
            });
            if finished.is_err() {
                reply.end_result(finished);
            }
        }
    }

    fn answer(&mut self, call: Call, actor: usize, mut request: Reader, reply: &mut Reply) -> Result {
        if self.factories.is_empty() {
            self.factories = reflow_pack_factories();
        }
        let mut arguments = Inputs::new(&[]);
        if !request.is_empty() {
            arguments.read_tick(&mut request)?;
        }
        match call {
            Call::Register => {
                let templates: Vec<_> =
                    self.factories.iter().map(|factory| factory.template.descriptor()).collect();
                reply.packet(0, serde_json::json!({ "templates": templates }).to_string())
            }
            Call::Create => reply.packet(0, self.create(&arguments)?),
            Call::Flush => {
                let slot = slot_at(&mut self.slots, actor)?;
                slot.actor
                    .flush(&mut Outputs { ports: &self.factories[slot.factory].template.outports, reply })
            }
            Call::Snapshot => match slot_at(&mut self.slots, actor)?.actor.snapshot()? {
                Some(state) => reply.packet(0, state),
                None => Ok(()),
            },
            Call::Restore => slot_at(&mut self.slots, actor)?.actor.restore(arguments.at(0)?.into_value()),
            Call::Drop => {
                slot_at(&mut self.slots, actor)?;
                self.free_slots.push(actor);
                drop(self.slots[actor].take());
                Ok(())
            }
            Call::Process => unreachable!("a batch has a result for each tick"),
        }
    }

    fn create(&mut self, arguments: &Inputs) -> Result<usize> {
        let Message::String(id) = arguments.at(0)? else { return Err(frame::malformed()) };
        let Some(factory) = self.factories.iter().position(|factory| factory.template.id == id) else {
            return Err(Error::new(format_args!("unknown template \"{id}\"")));
        };
        let actor = (self.factories[factory].create)(&arguments.at(1)?.into_value())?;
        let index = self.free_slots.pop().unwrap_or(self.slots.len());
        if index == self.slots.len() {
            self.slots.push(None);
        }
        self.slots[index] = Some(Slot { factory, actor });
        Ok(index)
    }
}

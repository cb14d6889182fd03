use std::fmt::Display;

use crate::template::Port;
use crate::{Error, Fields, Message, Result, Value, frame};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Debug,
    Info,
    Warn,
    Error,
}

/// What can be sent: numbers, booleans, text, bytes, a [`Value`], [`Fields`] or a [`Message`].
pub trait Packet {
    #[doc(hidden)]
    fn write(&self, frame: &mut Vec<u8>) -> Result;
}

macro_rules! packets {
    ($($($source:ty),+ => |$frame:ident, $value:ident| $write:expr;)+) => {$($(
        impl Packet for $source {
            #[inline]
            fn write(&self, $frame: &mut Vec<u8>) -> Result {
                let $value = self;
                $write;
                Ok(())
            }
        }
    )+)+};
}

packets! {
    bool => |reply, value| frame::write_boolean(reply, *value);
    i64 => |reply, value| frame::write_integer(reply, *value);
    i32, u32 => |reply, value| frame::write_integer(reply, i64::from(*value));
    u64, usize => |reply, value| frame::write_integer(reply, i64::try_from(*value)?);
    f64 => |reply, value| frame::write_float(reply, *value);
    f32 => |reply, value| frame::write_float(reply, f64::from(*value));
    str, String => |reply, value| frame::write_blob(reply, frame::STRING, value.as_bytes());
    [u8], Vec<u8> => |reply, value| frame::write_blob(reply, frame::BYTES, value);
    Value => |reply, value| frame::write_value(reply, value, 0)?;
    Fields<'_> => |reply, value| frame::write_fields(reply, value)?;
    Message<'_> => |reply, value| frame::write_message(reply, value)?;
}

impl<T: Packet + ?Sized> Packet for &T {
    #[inline]
    fn write(&self, frame: &mut Vec<u8>) -> Result {
        (**self).write(frame)
    }
}

#[cold]
fn no_outport(port: &str) -> Error {
    Error::new(format_args!("the actor has no outport \"{port}\""))
}

/// Takes a tick's outputs and log lines.
pub struct Outputs<'a> {
    pub(crate) ports: &'a [Port],
    pub(crate) reply: &'a mut Reply,
}

impl Outputs<'_> {
    /// Sends one packet. A tick may send any number, on any ports.
    #[inline(always)]
    pub fn send(&mut self, port: &str, packet: impl Packet) -> Result {
        match self.ports.iter().position(|candidate| candidate.name == port) {
            Some(index) => self.reply.packet(index as u8, packet),
            None => Err(no_outport(port)),
        }
    }

    /// Writes to the host's log. The line is kept even if the tick fails.
    pub fn log(&mut self, level: Level, text: impl Display) {
        let text = text.to_string();
        self.reply.logs.push(frame::LOG);
        frame::write_blob(&mut self.reply.logs, level as u8, text.as_bytes());
    }
}

/// The reply frame, and the result that is being added to it.
#[derive(Default)]
pub(crate) struct Reply {
    pub frame: Vec<u8>,
    /// The current result's log records. They wait here, so that its outputs can be withdrawn without them.
    logs: Vec<u8>,
    result_start: usize,
    small_in_a_row: u8,
}

/// A buffer that a large reply grew is given back after so many small ones. The two often take turns.
const MOST_KEPT_BYTES: usize = 1 << 24;
const SMALL_IN_A_ROW: u8 = 16;

impl Reply {
    pub fn begin(&mut self) {
        let is_small =
            self.frame.capacity() > MOST_KEPT_BYTES && self.frame.len() < self.frame.capacity() / 8;
        self.small_in_a_row = if is_small { self.small_in_a_row + 1 } else { 0 };
        if self.small_in_a_row >= SMALL_IN_A_ROW {
            self.frame = Vec::new();
        }
        self.frame.clear();
        self.frame.extend_from_slice(&[0; frame::HEADER_BYTES]);
        self.result_start = self.frame.len();
    }

    #[inline(always)]
    pub fn packet(&mut self, port: u8, packet: impl Packet) -> Result {
        let start = self.frame.len();
        self.frame.extend_from_slice(&[frame::PACKET, port]);
        let mut written = packet.write(&mut self.frame);
        if self.frame.len() > frame::MAX_FRAME_BYTES - MOST_KEPT_BYTES {
            written =
                Err(Error::new("the outputs do not fit in a frame of 1 GiB; send large data as a stream"));
        }
        written.inspect_err(|_| self.frame.truncate(start))
    }

    #[inline(always)]
    pub fn end_result(&mut self, outcome: Result) {
        if outcome.is_err() || !self.logs.is_empty() {
            return self.end_unusual_result(outcome);
        }
        self.frame.push(frame::DONE);
        self.result_start = self.frame.len();
    }

    #[cold]
    fn end_unusual_result(&mut self, outcome: Result) {
        if outcome.is_err() {
            self.frame.truncate(self.result_start);
        }
        self.frame.append(&mut self.logs);
        match outcome {
            Ok(()) => self.frame.push(frame::DONE),
            Err(error) => frame::write_blob(&mut self.frame, frame::FAIL, error.into_text().as_bytes()),
        }
        self.result_start = self.frame.len();
    }

    pub fn finish(&mut self) -> &[u8] {
        let length = self.frame.len() as u32;
        self.frame[..frame::HEADER_BYTES].copy_from_slice(&length.to_le_bytes());
        &self.frame
    }
}

//! Takes typed keys out of a frame. The keys that are left travel on with it.

use std::ops::RangeInclusive;

use reflow_pack::{Error, Fields, Inputs, Message, Result, Value};

/// The largest whole number that JavaScript holds exactly.
pub const MOST_EXACT: i64 = (1 << 53) - 1;

pub fn frame_on<'a>(inputs: &Inputs<'a>, port: &str) -> Result<Fields<'a>> {
    let Some(fields) = inputs.fields(port)? else {
        fail!("port \"{port}\" holds {}, not a frame", inputs.get(port)?.kind());
    };
    Ok(fields)
}

/// A key that is null counts as missing.
fn take<'a>(fields: &mut Fields<'a>, key: &str) -> Option<Message<'a>> {
    fields.take(key).filter(|item| *item != Message::Optional(Value::Null))
}

pub fn optional_integer(fields: &mut Fields, key: &str, range: RangeInclusive<i64>) -> Result<Option<i64>> {
    match take(fields, key) {
        None => Ok(None),
        Some(Message::Integer(value)) if range.contains(&value) => Ok(Some(value)),
        Some(_) => {
            fail!("the frame's {key} must be a whole number from {} to {}", range.start(), range.end())
        }
    }
}

pub fn positive_integer(fields: &mut Fields, key: &str, most: u32) -> Result<u32> {
    let Some(value) = optional_integer(fields, key, 1..=most.into())? else {
        fail!("the frame has no {key}");
    };
    Ok(value as u32)
}

pub fn timestamp(fields: &mut Fields) -> Result<Option<i64>> {
    optional_integer(fields, "timestampUs", -MOST_EXACT..=MOST_EXACT)
}

pub fn flag(fields: &mut Fields, key: &str) -> Result<bool> {
    match take(fields, key) {
        None => Ok(false),
        Some(Message::Boolean(value)) => Ok(value),
        Some(other) => fail!("the frame's {key} is {}, not Boolean", other.kind()),
    }
}

pub fn bytes<'a>(fields: &mut Fields<'a>, key: &str) -> Result<&'a [u8]> {
    match take(fields, key) {
        Some(Message::Bytes(data)) => Ok(data),
        Some(other) => fail!("the packet's {key} is {}, not Bytes", other.kind()),
        None => fail!("the packet has no {key}"),
    }
}

/// Puts the packet's `path` or `name`, if it has one, before an error.
pub fn blame(fields: &Fields, error: Error) -> Error {
    match fields.get("path").or(fields.get("name")) {
        Some(Message::String(name)) => Error::new(format_args!("{name}: {error}")),
        _ => error,
    }
}

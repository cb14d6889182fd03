//! The frame format of `docs/abi.md`.

use crate::{Error, Fields, Message, Result, Value};

pub const HEADER_BYTES: usize = 4;
pub const MAX_FRAME_BYTES: usize = 1 << 30;
const MAX_DEPTH: usize = 256;

pub const PACKET: u8 = 0x01;
pub const DONE: u8 = 0x02;
pub const FAIL: u8 = 0x03;
pub const LOG: u8 = 0x04;
pub const KEY: u8 = 0x07;

const NULL: u8 = 0x00;
const FALSE: u8 = 0x01;
const TRUE: u8 = 0x02;
const INT32: u8 = 0x03;
const INT64: u8 = 0x04;
const FLOAT: u8 = 0x05;
pub const STRING: u8 = 0x06;
pub const BYTES: u8 = 0x07;
const ARRAY: u8 = 0x08;
const OBJECT: u8 = 0x09;
const FLOW: u8 = 0x10;
const EVENT: u8 = 0x11;
const ENCODED: u8 = 0x12;
const ERROR: u8 = 0x13;
const OPTIONAL: u8 = 0x14;
const ANY: u8 = 0x15;
const STREAM_BEGIN: u8 = 0x18;
const STREAM_DATA: u8 = 0x19;
const STREAM_END: u8 = 0x1a;
const STREAM_ERROR: u8 = 0x1b;

#[cold]
pub fn malformed() -> Error {
    Error::new("malformed request")
}

/// The part of a frame that has not been read yet.
#[derive(Clone, Copy)]
pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub fn of_frame(frame: &'a [u8]) -> Self {
        Self(frame.get(HEADER_BYTES..).unwrap_or_default())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn fixed<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (head, rest) = self.0.split_first_chunk().ok_or_else(malformed)?;
        self.0 = rest;
        Ok(*head)
    }

    #[inline]
    pub fn byte(&mut self) -> Result<u8> {
        Ok(self.fixed::<1>()?[0])
    }

    #[inline]
    fn length(&mut self) -> Result<usize> {
        Ok(u32::from_le_bytes(self.fixed()?) as usize)
    }

    #[inline]
    fn blob(&mut self) -> Result<&'a [u8]> {
        let length = self.length()?;
        self.0.split_off(..length).ok_or_else(malformed)
    }

    #[inline]
    pub fn text(&mut self) -> Result<&'a str> {
        let data = self.blob()?;
        if data.is_ascii() {
            // SAFETY: ASCII is UTF-8. For a short text, this check is much cheaper than the full one.
            return Ok(unsafe { str::from_utf8_unchecked(data) });
        }
        str::from_utf8(data).map_err(|_| malformed())
    }

    /// The next message if it is a small Integer, without building a `Message`.
    #[inline]
    pub fn small_integer(mut self) -> Option<i64> {
        let [INT32, a, b, c, d] = self.fixed().ok()? else { return None };
        Some(i32::from_le_bytes([a, b, c, d]).into())
    }

    /// The same for a String.
    #[inline]
    pub fn string(mut self) -> Option<&'a str> {
        if self.byte().ok()? == STRING { self.text().ok() } else { None }
    }

    #[inline]
    pub fn message(&mut self) -> Result<Message<'a>> {
        let start = *self;
        Ok(match self.byte()? {
            INT32 => Message::Integer(i32::from_le_bytes(self.fixed()?).into()),
            STRING => Message::String(self.text()?),
            NULL => Message::Optional(Value::Null),
            FALSE => Message::Boolean(false),
            TRUE => Message::Boolean(true),
            INT64 => Message::Integer(i64::from_le_bytes(self.fixed()?)),
            FLOAT => Message::Float(f64::from_le_bytes(self.fixed()?)),
            BYTES => Message::Bytes(self.blob()?),
            tag @ (ARRAY | OBJECT) => {
                *self = start;
                let value = self.value(0)?;
                if tag == ARRAY { Message::Array(value) } else { Message::Object(value) }
            }
            FLOW => Message::Flow,
            EVENT => Message::Event(self.value(0)?),
            ENCODED => Message::Encoded(self.blob()?),
            ERROR => Message::Error(self.text()?),
            OPTIONAL => Message::Optional(self.value(0)?),
            ANY => Message::Any(self.value(0)?),
            STREAM_BEGIN => Message::StreamBegin(self.text()?),
            STREAM_DATA => Message::StreamData(self.blob()?),
            STREAM_END => Message::StreamEnd,
            STREAM_ERROR => Message::StreamError(self.text()?),
            _ => return Err(malformed()),
        })
    }

    /// The next message if it is an Object.
    pub fn fields(mut self) -> Result<Option<Fields<'a>>> {
        if self.byte()? != OBJECT {
            return Ok(None);
        }
        let entries = (0..self.length()?).map(|_| Ok((self.text()?, self.message()?)));
        Ok(Some(Fields(entries.collect::<Result<_>>()?)))
    }

    /// Moves past a message without building it.
    #[inline(always)]
    pub fn skip(&mut self, depth: usize) -> Result {
        match self.byte()? {
            INT32 => self.fixed::<4>().map(drop),
            INT64 | FLOAT => self.fixed::<8>().map(drop),
            STRING | BYTES | ENCODED | ERROR | STREAM_BEGIN | STREAM_DATA | STREAM_ERROR => {
                self.blob().map(drop)
            }
            NULL | FALSE | TRUE | FLOW | STREAM_END => Ok(()),
            tag => self.skip_nested(tag, depth),
        }
    }

    #[inline(never)]
    fn skip_nested(&mut self, tag: u8, depth: usize) -> Result {
        match tag {
            _ if depth > MAX_DEPTH => Err(malformed()),
            EVENT | OPTIONAL | ANY => self.skip(depth + 1),
            ARRAY => (0..self.length()?).try_for_each(|_| self.skip(depth + 1)),
            OBJECT => (0..self.length()?).try_for_each(|_| self.blob().and_then(|_| self.skip(depth + 1))),
            _ => Err(malformed()),
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value> {
        match self.0.first() {
            Some(&(ARRAY | OBJECT)) if depth >= MAX_DEPTH => Err(malformed()),
            Some(&ARRAY) => {
                self.byte()?;
                (0..self.length()?).map(|_| self.value(depth + 1)).collect()
            }
            Some(&OBJECT) => {
                self.byte()?;
                let entries =
                    (0..self.length()?).map(|_| Ok((self.text()?.to_owned(), self.value(depth + 1)?)));
                entries.collect::<Result<_>>().map(Value::Object)
            }
            Some(&tag) if tag < FLOW => Ok(self.message()?.into_value()),
            _ => Err(malformed()),
        }
    }
}

#[inline]
pub fn write_integer(frame: &mut Vec<u8>, value: i64) {
    match i32::try_from(value) {
        Ok(small) => {
            let [a, b, c, d] = small.to_le_bytes();
            frame.extend_from_slice(&[INT32, a, b, c, d]);
        }
        Err(_) => {
            frame.push(INT64);
            frame.extend_from_slice(&value.to_le_bytes());
        }
    }
}

#[inline]
pub fn write_float(frame: &mut Vec<u8>, value: f64) {
    frame.push(FLOAT);
    frame.extend_from_slice(&value.to_le_bytes());
}

#[inline]
pub fn write_boolean(frame: &mut Vec<u8>, value: bool) {
    frame.push(if value { TRUE } else { FALSE });
}

#[inline]
fn write_count(frame: &mut Vec<u8>, tag: u8, count: usize) {
    let [a, b, c, d] = (count as u32).to_le_bytes();
    frame.extend_from_slice(&[tag, a, b, c, d]);
}

/// Writes one leading byte, then the data with its length.
#[inline]
pub fn write_blob(frame: &mut Vec<u8>, tag: u8, data: &[u8]) {
    frame.reserve(5 + data.len());
    write_count(frame, tag, data.len());
    frame.extend_from_slice(data);
}

#[inline]
fn write_key(frame: &mut Vec<u8>, key: &str) {
    frame.extend_from_slice(&(key.len() as u32).to_le_bytes());
    frame.extend_from_slice(key.as_bytes());
}

/// On WASM, running out of memory in any other way is a trap, which leaks all that the tick holds.
fn make_room(frame: &mut Vec<u8>, bytes: usize) -> Result {
    // Without some to spare, the next few bytes would double a large frame.
    const SPARE_BYTES: usize = 1 << 12;
    let wanted = bytes + SPARE_BYTES;
    frame.try_reserve(wanted).or_else(|_| frame.try_reserve_exact(wanted)).map_err(|_| {
        Error::new(format_args!("there is no memory to send {bytes} bytes; raise the pack's memoryLimit"))
    })
}

pub fn write_fields(frame: &mut Vec<u8>, fields: &Fields) -> Result {
    write_count(frame, OBJECT, fields.0.len());
    for (key, item) in &fields.0 {
        write_key(frame, key);
        match item {
            Message::Bytes(data) => {
                make_room(frame, data.len())?;
                write_blob(frame, BYTES, data);
            }
            Message::Array(value) | Message::Object(value) | Message::Optional(value) => {
                write_value(frame, value, 1)?;
            }
            Message::Boolean(_) | Message::Integer(_) | Message::Float(_) | Message::String(_) => {
                write_message(frame, item)?;
            }
            other => return Err(Error::new(format_args!("field \"{key}\" cannot hold {}", other.kind()))),
        }
    }
    Ok(())
}

pub fn write_value(frame: &mut Vec<u8>, value: &Value, depth: usize) -> Result {
    match value {
        Value::Null => frame.push(NULL),
        Value::Boolean(value) => write_boolean(frame, *value),
        Value::Integer(value) => write_integer(frame, *value),
        Value::Float(value) => write_float(frame, *value),
        Value::String(text) => write_blob(frame, STRING, text.as_bytes()),
        Value::Bytes(data) => write_blob(frame, BYTES, data),
        Value::Array(_) | Value::Object(_) if depth >= MAX_DEPTH => {
            return Err(Error::new(format_args!("a value is nested more than {MAX_DEPTH} levels deep")));
        }
        Value::Array(items) => {
            write_count(frame, ARRAY, items.len());
            items.iter().try_for_each(|item| write_value(frame, item, depth + 1))?;
        }
        Value::Object(entries) => {
            write_count(frame, OBJECT, entries.len());
            for (key, item) in entries {
                write_key(frame, key);
                write_value(frame, item, depth + 1)?;
            }
        }
    }
    Ok(())
}

pub fn write_message(frame: &mut Vec<u8>, message: &Message) -> Result {
    let mut wrap = |tag, value| {
        frame.push(tag);
        write_value(frame, value, 0)
    };
    match message {
        Message::Optional(Value::Null) => frame.push(NULL),
        Message::Event(value) => wrap(EVENT, value)?,
        Message::Optional(value) => wrap(OPTIONAL, value)?,
        Message::Any(value) => wrap(ANY, value)?,
        Message::Array(value) | Message::Object(value) => write_value(frame, value, 0)?,
        Message::Flow => frame.push(FLOW),
        Message::Boolean(value) => write_boolean(frame, *value),
        Message::Integer(value) => write_integer(frame, *value),
        Message::Float(value) => write_float(frame, *value),
        Message::String(text) => write_blob(frame, STRING, text.as_bytes()),
        Message::Bytes(data) => write_blob(frame, BYTES, data),
        Message::Encoded(data) => write_blob(frame, ENCODED, data),
        Message::Error(text) => write_blob(frame, ERROR, text.as_bytes()),
        Message::StreamBegin(content_type) => write_blob(frame, STREAM_BEGIN, content_type.as_bytes()),
        Message::StreamData(data) => write_blob(frame, STREAM_DATA, data),
        Message::StreamEnd => frame.push(STREAM_END),
        Message::StreamError(text) => write_blob(frame, STREAM_ERROR, text.as_bytes()),
    }
    Ok(())
}

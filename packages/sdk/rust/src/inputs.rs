use crate::frame::{self, Reader};
use crate::template::Port;
use crate::{Error, Fields, Message, Result, Value};

/// A tick's packets: one, or one for each inport when the template awaits them all.
pub struct Inputs<'a> {
    ports: &'a [Port],
    /// Each packet's port and place in the frame. It is decoded only if the actor asks for it.
    packets: Vec<(usize, Reader<'a>)>,
    key: Option<&'a str>,
}

macro_rules! typed_getter {
    ($($name:ident -> $result:ty, $($shortcut:path,)? [$expected:literal], $($pattern:pat => $value:expr),+;)+) => {$(
        #[doc = concat!("The packet on `port`, which must be ", $expected, ".")]
        #[inline(always)]
        pub fn $name(&self, port: &str) -> Result<$result> {
            $(if let Some(value) = self.find(port).and_then($shortcut) {
                return Ok(value);
            })?
            match self.get(port)? {
                $($pattern => Ok($value),)+
                other => Err(wrong_kind(port, &other, $expected)),
            }
        }
    )+};
}

#[cold]
fn no_packet(port: &str) -> Error {
    Error::new(format_args!("no packet on port \"{port}\""))
}

#[cold]
fn wrong_kind(port: &str, message: &Message, expected: &str) -> Error {
    Error::new(format_args!("port \"{port}\" holds {}, not {expected}", message.kind()))
}

impl<'a> Inputs<'a> {
    pub(crate) fn new(ports: &'a [Port]) -> Self {
        Self { ports, packets: Vec::new(), key: None }
    }

    #[inline(always)]
    pub(crate) fn read_tick(&mut self, request: &mut Reader<'a>) -> Result {
        self.packets.clear();
        self.key = None;
        loop {
            match request.byte()? {
                frame::PACKET => {
                    self.packets.push((request.byte()?.into(), *request));
                    request.skip(0)?;
                }
                frame::DONE => return Ok(()),
                frame::KEY => self.key = Some(request.text()?),
                _ => return Err(frame::malformed()),
            }
        }
    }

    /// A packet by its port's number, for the calls that have no named ports.
    pub(crate) fn at(&self, port: usize) -> Result<Message<'a>> {
        let (_, mut packet) =
            *self.packets.iter().find(|(index, _)| *index == port).ok_or_else(frame::malformed)?;
        packet.message()
    }

    // Inlined, the comparison with a literal name needs no call.
    #[inline(always)]
    fn find(&self, port: &str) -> Option<Reader<'a>> {
        let named = |index: usize| self.ports.get(index).is_some_and(|candidate| candidate.name == port);
        self.packets.iter().find(|(index, _)| named(*index)).map(|(_, packet)| *packet)
    }

    /// In a durable run: the same each time that this tick is run, and unlike any other tick's.
    pub fn idempotency_key(&self) -> Option<&'a str> {
        self.key
    }

    /// Whether this tick has a packet on `port`.
    pub fn has(&self, port: &str) -> bool {
        self.find(port).is_some()
    }

    /// The packet on `port`, of whatever kind.
    #[inline]
    pub fn get(&self, port: &str) -> Result<Message<'a>> {
        match self.find(port) {
            Some(mut packet) => packet.message(),
            None => Err(no_packet(port)),
        }
    }

    /// What the packet on `port` holds. Use it for arrays and objects.
    pub fn value(&self, port: &str) -> Result<Value> {
        self.get(port).map(Message::into_value)
    }

    /// The Object on `port`, without a copy of its own text and bytes. `None` for any other kind.
    pub fn fields(&self, port: &str) -> Result<Option<Fields<'a>>> {
        self.find(port).ok_or_else(|| no_packet(port))?.fields()
    }

    typed_getter! {
        boolean -> bool, ["Boolean"], Message::Boolean(value) => value;
        integer -> i64, Reader::small_integer, ["Integer"], Message::Integer(value) => value;
        float -> f64, ["Float"], Message::Float(value) => value, Message::Integer(value) => value as f64;
        string -> &'a str, Reader::string, ["String"], Message::String(text) => text;
        bytes -> &'a [u8], ["Bytes"], Message::Bytes(data) => data;
    }
}

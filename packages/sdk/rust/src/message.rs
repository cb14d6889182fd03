use crate::Value;

/// A packet with its kind. Text and bytes are borrowed from the frame, so reading them copies nothing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Message<'a> {
    Flow,
    Event(Value),
    Boolean(bool),
    Integer(i64),
    Float(f64),
    String(&'a str),
    Bytes(&'a [u8]),
    Encoded(&'a [u8]),
    /// Holds a [`Value::Array`].
    Array(Value),
    /// Holds a [`Value::Object`].
    Object(Value),
    /// Holds [`Value::Null`] when there is no value.
    Optional(Value),
    Any(Value),
    Error(&'a str),
    /// A stream arrives as one tick per part: this, with its content type, then data, then end or error.
    StreamBegin(&'a str),
    StreamData(&'a [u8]),
    StreamEnd,
    StreamError(&'a str),
}

impl Message<'_> {
    /// The name of the variant.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Flow => "Flow",
            Self::Event(_) => "Event",
            Self::Boolean(_) => "Boolean",
            Self::Integer(_) => "Integer",
            Self::Float(_) => "Float",
            Self::String(_) => "String",
            Self::Bytes(_) => "Bytes",
            Self::Encoded(_) => "Encoded",
            Self::Array(_) => "Array",
            Self::Object(_) => "Object",
            Self::Optional(_) => "Optional",
            Self::Any(_) => "Any",
            Self::Error(_) => "Error",
            Self::StreamBegin(_) => "StreamBegin",
            Self::StreamData(_) => "StreamData",
            Self::StreamEnd => "StreamEnd",
            Self::StreamError(_) => "StreamError",
        }
    }

    /// What the message holds, without its kind.
    pub fn into_value(self) -> Value {
        match self {
            Self::Flow | Self::StreamEnd => Value::Null,
            Self::Boolean(value) => value.into(),
            Self::Integer(value) => value.into(),
            Self::Float(value) => value.into(),
            Self::String(text) | Self::Error(text) | Self::StreamBegin(text) | Self::StreamError(text) => {
                text.into()
            }
            Self::Bytes(data) | Self::Encoded(data) | Self::StreamData(data) => data.into(),
            Self::Event(value)
            | Self::Array(value)
            | Self::Object(value)
            | Self::Optional(value)
            | Self::Any(value) => value,
        }
    }
}

macro_rules! message_from {
    ($($source:ty => $variant:ident),+) => {$(
        impl<'a> From<$source> for Message<'a> {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )+};
}

message_from!(
    bool => Boolean, i64 => Integer, i32 => Integer, u32 => Integer, f64 => Float, f32 => Float,
    &'a str => String, &'a [u8] => Bytes
);

/// `None` is null.
impl<'a, T: Into<Message<'a>>> From<Option<T>> for Message<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Optional(Value::Null), Into::into)
    }
}

use std::fmt;

/// Why a tick failed. `?` converts any standard error to it.
// The box keeps a `Result` small enough for registers.
#[allow(clippy::box_collection)]
pub struct Error(Box<String>);

pub type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub fn new(reason: impl fmt::Display) -> Self {
        Self(Box::new(reason.to_string()))
    }

    pub(crate) fn into_text(self) -> String {
        *self.0
    }
}

// This is why `Error` is not itself a standard error: the two conversions would overlap.
impl<E: std::error::Error> From<E> for Error {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

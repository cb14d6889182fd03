use crate::{Inputs, Outputs, Result, Template, Value};

/// A node's config: an object, checked against the template's schema and with its defaults filled in.
/// Read it with [`Value::get`], or into your own type with [`Value::parse`].
pub type Config = Value;

/// One node's behaviour. The struct's fields are its state.
///
/// An error or a panic fails that tick alone: its outputs are withdrawn, and the next tick runs.
pub trait Actor: 'static {
    fn template() -> Template
    where
        Self: Sized;

    fn create(config: &Config) -> Result<Self>
    where
        Self: Sized;

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result;

    /// Runs when all inputs have ended.
    fn flush(&mut self, _out: &mut Outputs) -> Result {
        Ok(())
    }

    /// The state, for [`Actor::restore`] in another build or version. `None` means that there is none.
    fn snapshot(&self) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Takes over a snapshot, right after [`Actor::create`].
    fn restore(&mut self, _state: Value) -> Result {
        Err(crate::Error::new("this actor cannot restore a snapshot"))
    }
}

pub struct Factory {
    pub(crate) template: Template,
    pub(crate) create: fn(&Config) -> Result<Box<dyn Actor>>,
}

impl Factory {
    pub fn of<A: Actor>() -> Self {
        Self { template: A::template(), create: |config| Ok(Box::new(A::create(config)?)) }
    }
}

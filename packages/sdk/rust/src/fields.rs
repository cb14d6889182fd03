use crate::Message;

/// An Object whose own text and bytes are borrowed, for packets that hold a picture or a tensor.
/// Each field is a Boolean, Integer, Float, String, Bytes, Array, Object or, for null, an Optional.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fields<'a>(pub(crate) Vec<(&'a str, Message<'a>)>);

impl<'a> Fields<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn get(&self, key: &str) -> Option<&Message<'a>> {
        self.0.iter().find(|(name, _)| *name == key).map(|(_, item)| item)
    }

    /// Removes a field. What is left at the end can be sent on with new ones.
    pub fn take(&mut self, key: &str) -> Option<Message<'a>> {
        let index = self.0.iter().position(|(name, _)| *name == key)?;
        Some(self.0.remove(index).1)
    }

    /// Adds a field, in place of any with that key.
    pub fn with(mut self, key: &'a str, item: impl Into<Message<'a>>) -> Self {
        self.take(key);
        self.0.push((key, item.into()));
        self
    }
}

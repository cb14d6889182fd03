//! The forms in which an encoded file arrives.

use std::borrow::Cow;

use reflow_pack::{Fields, Inputs, Message, Result};

use crate::{keys, memory};

pub const PORT_DESCRIPTION: &str = "A file: Bytes, a stream, or an object with Bytes in `content`.";

pub struct File<'a> {
    pub content: Cow<'a, [u8]>,
    /// The other keys, if it came as an object.
    pub others: Option<Fields<'a>>,
}

pub enum Part<'a> {
    Whole(File<'a>),
    Begin,
    Data(&'a [u8]),
    End,
    /// The stream has failed, which the host reports.
    Broken,
}

impl<'a> Part<'a> {
    pub fn read(inputs: &Inputs<'a>) -> Result<Self> {
        if let Some(mut others) = inputs.fields("in")? {
            let content = keys::bytes(&mut others, "content")?.into();
            return Ok(Self::Whole(File { content, others: Some(others) }));
        }
        Ok(match inputs.get("in")? {
            Message::Bytes(content) => Self::Whole(File { content: content.into(), others: None }),
            Message::StreamBegin(_) => Self::Begin,
            Message::StreamData(data) => Self::Data(data),
            Message::StreamEnd => Self::End,
            Message::StreamError(_) => Self::Broken,
            other => fail!(
                "port \"in\" holds {}, not a file's content; to read a path, put tpl_file_load before it",
                other.kind()
            ),
        })
    }
}

/// Gathers a stream into a whole file.
#[derive(Default)]
pub struct Gatherer(Vec<u8>);

impl Gatherer {
    /// The file, once this tick has completed one.
    pub fn take<'a>(&mut self, inputs: &Inputs<'a>, max_bytes: usize) -> Result<Option<File<'a>>> {
        let check = |length: usize| -> Result {
            if length > max_bytes {
                fail!("the file is over the limit of {max_bytes} bytes; raise maxBytes");
            }
            Ok(())
        };
        match Part::read(inputs)? {
            Part::Whole(file) => {
                let others = file.others.clone().unwrap_or_default();
                check(file.content.len()).map_err(|error| keys::blame(&others, error))?;
                return Ok(Some(file));
            }
            Part::Begin | Part::Broken => self.0 = Vec::new(),
            Part::Data(data) => {
                check(self.0.len() + data.len())?;
                memory::reserve(&mut self.0, data.len())?;
                self.0.extend_from_slice(data);
            }
            Part::End => return Ok(Some(File { content: std::mem::take(&mut self.0).into(), others: None })),
        }
        Ok(None)
    }
}

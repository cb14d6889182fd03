use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};

use crate::unicode::{is_word_character, push_lower};

pub struct Words {
    lower: String,
}

impl Actor for Words {
    fn template() -> Template {
        Template::new("text.words")
            .description(
                "Sends each word of a text, in lower case. A word is a run of Unicode letters or digits.",
            )
            .inport("in", "string")
            .outport("out", "string")
    }

    fn create(_: &Config) -> Result<Self> {
        Ok(Self { lower: String::new() })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        for word in inputs.string("in")?.split(|character| !is_word_character(character)) {
            if word.is_empty() {
                continue;
            }
            if word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9')) {
                out.send("out", word)?;
            } else {
                self.lower.clear();
                push_lower(word, &mut self.lower);
                out.send("out", &self.lower)?;
            }
        }
        Ok(())
    }
}

use reflow_pack::{Actor, Config, Inputs, Outputs, Result, Template};

use crate::runs::for_each_run;
use crate::unicode::{is_word_character, push_lower};

pub struct Words {
    text: String,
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
        Ok(Self { text: String::new(), lower: String::new() })
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let Self { text, lower } = self;
        text.clear();
        text.push_str(inputs.string("in")?);
        text.make_ascii_lowercase();
        let all_ascii = text.is_ascii();
        for_each_run(text, |run| {
            if all_ascii || run.is_ascii() {
                return out.send("out", run);
            }
            for word in run.split(|character| !is_word_character(character)).filter(|word| !word.is_empty()) {
                lower.clear();
                push_lower(word, lower);
                out.send("out", &*lower)?;
            }
            Ok(())
        })
    }
}

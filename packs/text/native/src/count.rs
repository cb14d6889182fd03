use std::cmp::Reverse;

use foldhash::HashMap;
use reflow_pack::{Actor, Config, Error, Inputs, Outputs, Result, Template, Value};

const CONFIG: &str = r#"{
    "type": "object",
    "properties": { "top": { "type": "integer", "minimum": 1, "default": 10, "description": "How many words to keep." } },
    "additionalProperties": false
}"#;

pub struct Count {
    top: usize,
    counts: HashMap<String, i64>,
}

impl Actor for Count {
    fn template() -> Template {
        Template::new("text.count")
            .description(
                "Counts its inputs. When they end, sends the commonest as one array of {word, count}.",
            )
            .inport("in", "string")
            .outport("out", "object[]")
            .config_schema(CONFIG)
    }

    fn create(config: &Config) -> Result<Self> {
        let top = config.get("top").and_then(Value::as_float).ok_or(Error::new("top must be a number"))?;
        Ok(Self { top: top as usize, counts: HashMap::default() })
    }

    fn tick(&mut self, inputs: &Inputs, _: &mut Outputs) -> Result {
        let word = inputs.string("in")?;
        match self.counts.get_mut(word) {
            Some(count) => *count += 1,
            None => _ = self.counts.insert(word.to_owned(), 1),
        }
        Ok(())
    }

    fn flush(&mut self, out: &mut Outputs) -> Result {
        let mut ranked: Vec<_> =
            self.counts.iter().map(|(word, count)| (Reverse(*count), word.as_str())).collect();
        ranked.sort_unstable();
        let entry = |(Reverse(count), word): (Reverse<i64>, &str)| {
            Value::object([("word", word.into()), ("count", count.into())])
        };
        out.send("out", ranked.into_iter().take(self.top).map(entry).collect::<Value>())
    }

    fn snapshot(&self) -> Result<Option<Value>> {
        Ok(Some(Value::object(self.counts.iter().map(|(word, count)| (word, Value::Integer(*count))))))
    }

    fn restore(&mut self, state: Value) -> Result {
        self.counts = state.parse()?;
        Ok(())
    }
}

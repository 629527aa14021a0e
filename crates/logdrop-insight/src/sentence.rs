//! Sentences whose numbers and times are formatted late, in the reader's language.

use logdrop_core::query::clock::second_text;
use logdrop_message::Message;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

/// A message whose `{0}`, `{1}` and so on are still open, and the values that fill them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Sentence {
    pub template: Message,
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub enum Value {
    Count(u64),
    Bytes(u64),
    /// A fraction of 1.
    Share(f64),
    Seconds(f64),
    /// Seconds since 1970 on the view's clock.
    Clock(i64),
    Text(String),
}

impl Sentence {
    pub(crate) fn new(template: Message, values: impl Into<Vec<Value>>) -> Self {
        Self { template, values: values.into() }
    }
}

/// The language of text that is written outside the page. The default is English.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Words {
    /// A tag such as `pt-BR`. Empty means English.
    pub language: String,
    /// Whether numbers are written 1.234,5.
    pub decimal_comma: bool,
    /// Translations by message code, and panel titles by panel name.
    pub messages: HashMap<String, String>,
}

impl Words {
    pub fn say(&self, message: &Message) -> String {
        match self.messages.get(message.code) {
            Some(template) => Message::new(message.code, template, message.args.clone()).text,
            None => message.text.clone(),
        }
    }

    pub fn sentence(&self, sentence: &Sentence) -> String {
        let values = sentence.values.iter().map(|value| self.value(value)).collect();
        Message::new(sentence.template.code, &self.say(&sentence.template), values).text
    }

    pub fn sentences(&self, sentences: &[Sentence]) -> String {
        sentences.iter().map(|sentence| self.sentence(sentence)).collect::<Vec<_>>().join(" ")
    }

    pub fn value(&self, value: &Value) -> String {
        match *value {
            Value::Count(count) => self.count(count),
            Value::Bytes(bytes) => self.bytes(bytes),
            Value::Share(share) if share > 0.0 && share < 0.0005 => {
                format!("<{}%", self.decimal(0.1, 1))
            }
            Value::Share(share) => format!("{}%", self.decimal(share * 100.0, 1)),
            Value::Seconds(seconds) => self.duration(seconds),
            Value::Clock(seconds) => second_text(seconds).replace('T', " "),
            Value::Text(ref text) => text.clone(),
        }
    }

    pub fn count(&self, count: u64) -> String {
        let digits = count.to_string();
        let mut grouped = String::new();
        for (place, digit) in digits.chars().enumerate() {
            if place > 0 && (digits.len() - place).is_multiple_of(3) {
                grouped.push(if self.decimal_comma { '.' } else { ',' });
            }
            grouped.push(digit);
        }
        grouped
    }

    /// In powers of 1,000, as on the page.
    pub fn bytes(&self, bytes: u64) -> String {
        let mut size = bytes as f64;
        for unit in ["B", "kB", "MB", "GB", "TB", "PB"] {
            if size < 999.5 {
                return self.measure(size, unit);
            }
            size /= 1000.0;
        }
        self.measure(size, "EB")
    }

    pub fn duration(&self, seconds: f64) -> String {
        match seconds {
            ..0.9995 => self.measure(seconds * 1000.0, "ms"),
            ..120.0 => self.measure(seconds, "s"),
            ..7200.0 => self.measure(seconds / 60.0, "min"),
            ..172_800.0 => self.measure(seconds / 3600.0, "h"),
            _ => self.measure(seconds / 86_400.0, "d"),
        }
    }

    /// At most `places` decimals of a number that is not negative.
    pub fn decimal(&self, number: f64, places: u32) -> String {
        let scale = 10_u64.pow(places);
        let scaled = (number * scale as f64).round() as u64;
        let fraction = format!("{:01$}", scaled % scale, places as usize);
        let fraction = fraction.trim_end_matches('0');
        let point = if self.decimal_comma { "," } else { "." };
        let point = if fraction.is_empty() { "" } else { point };
        format!("{}{point}{fraction}", self.count(scaled / scale))
    }

    /// Three digits and a unit.
    fn measure(&self, number: f64, unit: &str) -> String {
        let places = u32::from(number < 100.0) + u32::from(number < 10.0);
        format!("{} {unit}", self.decimal(number, places))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_take_the_readers_form() {
        let sentence = Sentence::new(
            Message::new("test", "{0}; {1}; {2}; {3}; {4}", vec![]),
            [
                Value::Count(1_234_567),
                Value::Bytes(38_695_973_491),
                Value::Seconds(0.0125),
                Value::Clock(804_556_801),
                Value::Text("{0}".into()),
            ],
        );
        let english = Words::default().sentence(&sentence);
        assert_eq!(english, "1,234,567; 38.7 GB; 12.5 ms; 1995-07-01 00:00:01; {0}");

        let messages = HashMap::from([("test".into(), "{1} em {0}".into())]);
        let portuguese = Words { language: "pt-BR".into(), decimal_comma: true, messages };
        assert_eq!(portuguese.sentence(&sentence), "38,7 GB em 1.234.567");
    }
}

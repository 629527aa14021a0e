//! JSON in and out, and failures that the page can translate.

use logdrop_message::{Message, Mistake, message};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

pub type Answer<T = String> = Result<T, Failure>;

/// Thrown as JSON text, which the page turns into an `EngineError`.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Failure {
    Plain { message: Message },
    Pointed(Mistake),
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Plain { message }
    }
}

impl From<Mistake> for Failure {
    fn from(mistake: Mistake) -> Self {
        Self::Pointed(mistake)
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        serde_json::to_string(&failure).unwrap_or_default().into()
    }
}

pub fn from_json<T: DeserializeOwned>(json: &str) -> Answer<T> {
    serde_json::from_str(json).map_err(wrong_call)
}

pub fn to_json(value: &impl Serialize) -> Answer {
    serde_json::to_string(value).map_err(wrong_call)
}

/// The page's `Checked<T>`: a mistake in typed text is an answer, and not a failure.
pub fn checked(result: Result<impl Serialize, Mistake>) -> Answer {
    Ok(match result {
        Ok(value) => format!("{{\"ok\":{}}}", to_json(&value)?),
        Err(mistake) => format!("{{\"mistake\":{}}}", to_json(&mistake)?),
    })
}

fn wrong_call(error: serde_json::Error) -> Failure {
    message!("wrong-call", "The engine was called wrongly: {0}.", error).into()
}

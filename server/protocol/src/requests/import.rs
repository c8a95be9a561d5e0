//! `kleene/import`

use base64::prelude::{BASE64_STANDARD, Engine};
use kleene_formats::encoding;
use kleene_formats::import::Foreign;
use kleene_syntax::Span;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::error::{Error, Result, sentence};

/// The parameters of `kleene/import`, read from JSON: `name` and `base64`, and optionally `splitCommas`.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    name: String,
    base64: String,
    #[serde(default)]
    split_commas: bool,
}

/// `kleene/import`: a JFLAP or JSON file as `.fa` text, and the doubts about it. It needs no open document.
///
/// One of Kleene's own files is only decoded.
pub fn import(Params { name, base64, split_commas }: Params) -> Result<Value> {
    let bytes = BASE64_STANDARD.decode(base64).map_err(|error| Error::invalid_params(error.to_string()))?;
    let (source, _) = encoding::decode(bytes).map_err(|error| Error::refused(format!("The file {name} {error}")))?;
    let kind = Foreign::recognise(&source);
    let extension = name.rsplit_once('.').unwrap_or_default().1.to_lowercase();
    if kind.is_none() && ["fa", "regex", "md"].contains(&extension.as_str()) {
        return Ok(json!({"text": source, "warnings": []}));
    }
    let kind = kind.unwrap_or(if extension == "json" { Foreign::Json } else { Foreign::Jflap });
    let placed = |message: &str, span: Span| {
        let before = &source[..span.start as usize];
        let (line, column) = (before.split('\n').count(), before.chars().rev().take_while(|&c| c != '\n').count() + 1);
        format!("{} ({name}:{line}:{column})", sentence(message))
    };
    let imported =
        kind.import(&source, split_commas).map_err(|error| Error::refused(placed(&error.message, error.span)))?;
    let warnings = imported.warnings.iter().take(100);
    let warnings =
        warnings.map(|warning| json!({"code": warning.code, "message": placed(&warning.message, warning.span)}));
    Ok(json!({"text": imported.text, "warnings": warnings.collect::<Value>()}))
}

//! `gen-cli sample`.

use super::{Inspected, entry_number, inspect};
use crate::arguments::{Format, Sample};
use crate::failure::Failure;
use crate::sentences::Sampler;
use crate::terminal;
use fastrand::Rng;
use gen_core::unstable::interpret::Interpreter;
use serde_json::json;

pub fn sample(arguments: &Sample) -> Result<(), Failure> {
    let Inspected { document, analysis, conflicts, .. } = inspect(&arguments.grammar, None, arguments.format)?;
    Interpreter::require_parser(&analysis.grammar).map_err(|error| document.refuse(&[*error], arguments.format))?;
    let entry = entry_number(&analysis.grammar, arguments.start.as_deref())?;
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u32(..).into());
    let interpreter = Interpreter::new(&analysis);
    let mut sampler = Sampler::new(&analysis, &interpreter, conflicts.is_empty(), Rng::with_seed(seed));
    let sentences: Vec<String> = (0..arguments.count)
        .map(|_| sampler.sentence(entry))
        .collect::<Result<_, _>>()
        .map_err(|reason| Failure::Invalid(reason.into()))?;
    match arguments.format {
        Format::Text => terminal::print(&sentences.iter().flat_map(|sentence| [sentence, "\n"]).collect::<String>()),
        Format::Json => terminal::json(&json!({ "seed": seed, "sentences": sentences })),
    }
}

//! `gen-cli report`.

use super::{
    Inspected, entry_number, inspect, output_file, refuse_two_standard_inputs, show_syntax_errors, spare_included,
    write_output,
};
use crate::arguments::{Format, Report};
use crate::failure::Failure;
use crate::page::{Sample, Subject};
use crate::progress::Progress;
use crate::reading::{self, Input};
use crate::report;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::Interpreter;

pub fn report(arguments: &Report) -> Result<(), Failure> {
    let inputs = [&arguments.grammar.path].into_iter().chain(&arguments.input);
    let output = output_file(arguments.output.as_deref(), inputs)?;
    arguments.input.iter().try_for_each(|input| refuse_two_standard_inputs(&arguments.grammar, input))?;
    let input = arguments.input.as_deref().map(Input::new);
    let Inspected { document, file, analysis, warnings, conflicts, .. } =
        inspect(&arguments.grammar, input.as_ref(), Format::Text)?;
    spare_included(&document, output)?;
    let entry = entry_number(&analysis.grammar, arguments.start.as_deref())?;
    let read = |input| {
        Interpreter::require_fixed_tokens(&analysis.grammar).map_err(|mut error| {
            error.helps = vec!["leave out --input, or step through the input in `gen-cli serve`".into()];
            document.refuse(&[*error], Format::Text)
        })?;
        reading::input(input, arguments.grammar.encoding, &analysis, entry)
    };
    let input = input.map(read).transpose()?;

    let progress = Progress::start("writing the report".into());
    let can_parse = conflicts.is_empty() && !analysis.grammar.entries.is_empty();
    let mut diagnostics = Diagnostics::default();
    diagnostics.extend(warnings.into_iter().chain(conflicts.iter().cloned()));
    analysis.check_differences(&mut diagnostics);
    let mut subject = Subject::new(document.sources.clone().into(), file, analysis);
    subject.diagnostics = diagnostics.finish();
    let sample =
        input.as_ref().map(|input| Sample::new(&subject, (input.name(), input.text()), entry, can_parse, None));
    let page = report::page(&subject, sample.as_ref());
    drop(progress);
    write_output(output, &page)?;

    // Conflicts are something to look at, unless they keep the input from being parsed.
    let Some((sample, input)) = sample.zip(input.as_ref()) else { return Ok(()) };
    document.report(&conflicts)?;
    show_syntax_errors(&sample.errors, input);
    if sample.errors.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

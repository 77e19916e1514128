//! The scripts and style sheets of the folder `web`, which are part of the executable.

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../web/", $name)))),*] };
}

/// The modules that make the views work, each after those that it imports.
const VIEW_SCRIPTS: &[(&str, &str)] = files!("dom.js" "export.js" "lists.js" "stepper.js" "partners.js" "views.js");

const WORKBENCH_FILES: &[(&str, &str)] = files!(
    "index.html" "views.css" "workbench.css" "api.js" "documents.js" "editor.js" "dialogs.js" "live.js"
    "pointing.js" "problems.js" "storage.js"
    "tabs.js" "workbench.js"
);

pub const REPORT_STYLE: &str = concat!(include_str!("../web/views.css"), include_str!("../web/report.css"));

/// The report's modules as one, since a single file cannot import any.
pub fn report_script() -> String {
    let modules = VIEW_SCRIPTS.iter().map(|&(_, text)| text).chain([include_str!("../web/report.js")]);
    modules.flat_map(|text| text.split_inclusive('\n')).filter(|line| !line.starts_with("import ")).collect()
}

/// The type and the text of the workbench's file `name`.
pub fn file(name: &str) -> Option<(&'static str, &'static str)> {
    let mut all = VIEW_SCRIPTS.iter().chain(WORKBENCH_FILES).chain(&[("drawing.css", crate::drawing::STYLE)]);
    let (name, text) = all.find(|(own, _)| *own == name)?;
    let kind = match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/html; charset=utf-8",
    };
    Some((kind, text))
}

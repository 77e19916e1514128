//! The page's files, and the calls that it makes: each takes and gives JSON, or fails with a sentence.

use super::grammars::{Checked, Source};
use super::guard::{self, Guard};
use super::{LONGEST_TEXT, Workbench, check_length, lessons, marks, tabs};
use crate::{formatting, import, program, web};
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router, middleware};
use gen_core::unstable::files::with_large_stack;
use gen_core::unstable::options::Choice;
use gen_core::unstable::syntax::concrete::Concrete;
use gen_core::{Algorithm, ScannerStyle, Style};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::{Value, json};
use std::sync::Arc;

pub type Answer = Result<Value, String>;

pub fn all(workbench: Arc<Workbench>, guard: Guard) -> Router {
    let path = |rest: &str| format!("/{}{rest}", guard.secret);
    let page = Redirect::temporary(&path("/"));
    Router::new()
        .route(&path(""), get(async || page))
        .route(&path("/"), get(async || file("index.html")))
        .route(&path("/{name}"), get(async |Path(name): Path<String>| file(&name)))
        .route(&path("/api/session"), call(session))
        .route(&path("/api/files"), call(|own, IgnoredAny| Ok(own.folder.list())))
        .route(&path("/api/open"), call(|own, request| own.folder.open(&request)))
        .route(&path("/api/save"), call(|own, request| own.folder.save(&request)))
        .route(&path("/api/check"), call(check))
        .route(&path("/api/parts"), call(|own, source: Source| Ok(json!(source.parts_version(&own.folder)?))))
        .route(&path("/api/code"), call(|own, source: Source| Ok(json!(*own.grammars.code(&own.folder, &source)?))))
        .route(&path("/api/format"), call(format))
        .route(&path("/api/view"), call(tabs::view))
        .route(&path("/api/run"), call(|own, task| own.runs.run(own, task)))
        .route(&path("/api/stop"), post(stop))
        // A grammar and an input, with room for escapes.
        .layer(DefaultBodyLimit::max(4 * LONGEST_TEXT))
        .layer(middleware::from_fn_with_state(guard.clone(), guard::admit))
        .with_state(workbench)
}

fn file(name: &str) -> Response {
    match web::file(name) {
        Some((kind, text)) => ([(header::CONTENT_TYPE, kind)], text).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

fn call<T: DeserializeOwned + Send + 'static>(answer: fn(&Workbench, T) -> Answer) -> MethodRouter<Arc<Workbench>> {
    post(async move |State(workbench): State<Arc<Workbench>>, Json(request): Json<T>| {
        // A new thread also takes with it all that the reader of Rust remembers of the texts that it has seen.
        match tokio::task::spawn_blocking(move || with_large_stack(|| answer(&workbench, request))).await {
            Ok(Ok(answer)) => Json(answer).into_response(),
            Ok(Err(reason)) => (StatusCode::BAD_REQUEST, reason).into_response(),
            Err(cause) => (StatusCode::INTERNAL_SERVER_ERROR, format!("gen has a bug: {cause}")).into_response(),
        }
    })
}

/// The marks of a grammar and, if it has automata, the view that goes with it.
fn check(workbench: &Workbench, request: tabs::Request) -> Answer {
    let source = &request.task.source;
    // This comes first, so that the page notices a change that is made during the check.
    let parts = source.parts_version(&workbench.folder)?;
    let checked = workbench.grammars.check(&workbench.folder, source)?;
    let mut answer = marks::of_grammar(source, &checked);
    answer["parts"] = json!(parts);
    if let Checked::Usable(_) = checked {
        // If the input is at fault, the page asks again and is told why.
        answer["view"] = tabs::view(workbench, request).unwrap_or_default();
    }
    Ok(answer)
}

/// The grammar laid out, or null if it has syntax errors.
fn format(_: &Workbench, source: Source) -> Answer {
    check_length("the grammar", source.text.len())?;
    if import::is_yacc(source.name.as_ref()) {
        return Err("A yacc file cannot be formatted.".into());
    }
    Ok(json!(formatting::formatted(&source.text, &Concrete::new(&source.text))))
}

/// It needs no thread, since those may all be busy.
async fn stop(State(workbench): State<Arc<Workbench>>) -> Json<()> {
    workbench.runs.stop();
    Json(())
}

fn session(workbench: &Workbench, _: IgnoredAny) -> Answer {
    fn names<T: Choice>() -> Value {
        T::ALL.iter().map(|choice| choice.name()).collect()
    }
    Ok(json!({
        "folder": workbench.folder.root().to_string_lossy(),
        "file": workbench.folder.first_file,
        "withoutCompiler": program::find_compiler().err(),
        "choices": { "scanner": names::<ScannerStyle>(), "algorithm": names::<Algorithm>(), "style": names::<Style>() },
        "lessons": lessons::ALL,
    }))
}

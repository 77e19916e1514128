//! The server for the language that a grammar describes. Each file is an incremental document of the interpreter.

mod completion;
mod folding;
mod loading;
mod open_file;
mod shape;
mod vocabulary;

use super::client::Client;
use super::highlighting;
use super::jobs::Job;
use super::paths::Stamp;
use super::session::{Call, Service};
use gen_core::unstable::base::Map;
use loading::{Language, Loaded};
use lsp_types::request::{Completion, FoldingRangeRequest, SelectionRangeRequest, SemanticTokensFullRequest};
use lsp_types::{DidChangeTextDocumentParams, MessageType, ServerCapabilities, TextDocumentItem, Uri};
use open_file::{OpenFile, View};
use std::path::PathBuf;

pub struct LanguageService {
    client: Client,
    grammar: PathBuf,
    /// That of the last version of the grammar that could be used.
    language: Option<Language>,
    /// Why the latest version cannot, and whether the user has been told.
    fault: Option<(String, bool)>,
    loading: Option<Job<Loaded>>,
    /// The files of the grammar, as they were when it was last read.
    watched: Vec<(PathBuf, Stamp)>,
    /// By their URIs.
    files: Map<String, OpenFile>,
}

impl LanguageService {
    pub fn new(client: Client, grammar: PathBuf) -> Self {
        let mut service = Self {
            client,
            grammar,
            language: None,
            fault: None,
            loading: None,
            watched: Vec::new(),
            files: Map::default(),
        };
        // An editor asks for colours and folds at once, and would keep the empty answers.
        if let Some(loaded) = service.load().wait() {
            service.adopt(loaded);
        }
        service
    }

    fn load(&self) -> Job<Loaded> {
        let grammar = self.grammar.clone();
        Job::start(&self.client, move |deliver| deliver(loading::load(&grammar)))
    }

    fn adopt(&mut self, Loaded { watched, language }: Loaded) {
        self.watched = watched;
        match language {
            Ok(language) => {
                if self.fault.take().is_some_and(|(_, is_told)| is_told) {
                    self.client.tell(MessageType::INFO, format!("{} is loaded.", self.grammar.display()));
                }
                self.language = Some(language);
                self.files.values_mut().for_each(OpenFile::forget_language);
                if !self.files.is_empty() {
                    self.client.refresh_colours();
                }
            }
            Err(fault) if self.fault.as_ref().is_some_and(|(known, _)| *known == fault) => {}
            Err(fault) => self.fault = Some((fault, false)),
        }
    }

    fn follow_grammar(&mut self) {
        if let Some(loaded) = self.loading.as_ref().and_then(Job::take) {
            self.loading = None;
            self.adopt(loaded);
        }
        if self.watched.iter().any(|(path, stamp)| Stamp::of(path) != *stamp) {
            self.watched.iter_mut().for_each(|(path, stamp)| *stamp = Stamp::of(path));
            self.loading = Some(self.load());
        }
        // A file that has changed again may have been read while it was being written.
        if let (Some((fault, is_told @ false)), None) = (&mut self.fault, &self.loading) {
            let state = if self.language.is_some() {
                "The last version that worked stays in use"
            } else {
                "Files are not checked"
            };
            self.client.tell(MessageType::ERROR, format!("{fault}. {state} until that is mended."));
            *is_told = true;
        }
    }

    fn view(&mut self, uri: &Uri) -> Option<View<'_>> {
        self.files.get_mut(uri.as_str())?.view(self.language.as_ref()?)
    }
}

impl Service for LanguageService {
    fn capabilities(&self) -> ServerCapabilities {
        ServerCapabilities {
            completion_provider: Some(Default::default()),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            semantic_tokens_provider: Some(highlighting::capability()),
            ..Default::default()
        }
    }

    fn open(&mut self, document: TextDocumentItem) {
        self.files.insert(document.uri.as_str().into(), OpenFile::new(document));
    }

    fn change(&mut self, DidChangeTextDocumentParams { text_document, content_changes }: DidChangeTextDocumentParams) {
        if let Some(file) = self.files.get_mut(text_document.uri.as_str()) {
            file.change(text_document.version, &content_changes);
        }
    }

    fn close(&mut self, uri: &Uri) {
        if self.files.remove(uri.as_str()).is_some() {
            self.client.publish(uri, None, Vec::new());
        }
    }

    fn answer(&mut self, call: &mut Call) {
        call.on::<SemanticTokensFullRequest>(|own| {
            let view = self.view(&own.text_document.uri)?;
            Some(highlighting::encode(view.text, view.shape.colours()))
        })
        .on::<FoldingRangeRequest>(|own| Some(folding::folds(&self.view(&own.text_document.uri)?)))
        .on::<SelectionRangeRequest>(|own| {
            let View { text, shape, .. } = self.view(&own.text_document.uri)?;
            Some(own.positions.into_iter().map(|position| shape.selection(text, position)).collect())
        })
        .on::<Completion>(|own| {
            let place = own.text_document_position;
            Some(completion::keywords(&self.view(&place.text_document.uri)?, place.position).into())
        });
    }

    fn settle(&mut self) {
        self.follow_grammar();
        if let Some(language) = &self.language {
            self.files.values_mut().for_each(|file| file.publish(language, &self.client));
        }
    }
}

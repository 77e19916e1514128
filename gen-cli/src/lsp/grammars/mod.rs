//! The server for `.g` files. Only diagnostics and the sets in a hover need an analysis. All else comes from the syntax.

mod analysing;
mod checks;
mod colours;
mod completion;
mod file;
mod findings;
mod hover;
mod index;
mod navigation;
mod outline;
mod workspace;

use super::client::Client;
use super::highlighting;
use super::session::{Call, Service};
use super::text::Text;
use crate::formatting;
use checks::Checks;
use file::File;
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, Formatting, GotoDefinition,
    HoverRequest, PrepareRenameRequest, References, Rename, SemanticTokensFullRequest,
};
use lsp_types::{
    CompletionOptions, DidChangeTextDocumentParams, OneOf, RenameOptions, ServerCapabilities, TextDocumentItem,
    TextDocumentPositionParams, TextEdit, Uri,
};
use workspace::{Scope, Workspace};

pub struct GrammarService {
    client: Client,
    workspace: Workspace,
    checks: Checks,
}

impl GrammarService {
    pub fn new(client: Client) -> Self {
        Self { workspace: Workspace::new(client.folders.clone()), checks: Checks::default(), client }
    }

    /// The file of `place` among those of its grammars, and the offset there.
    fn at(&mut self, place: &TextDocumentPositionParams) -> Option<(Scope, usize)> {
        let scope = self.workspace.scope(&place.text_document.uri)?;
        let offset = scope.file.text.offset(place.position);
        Some((scope, offset))
    }
}

impl Service for GrammarService {
    fn capabilities(&self) -> ServerCapabilities {
        let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
        ServerCapabilities {
            code_action_provider: Some(true.into()),
            completion_provider: Some(CompletionOptions {
                trigger_characters: Some(vec!["%".into()]),
                ..Default::default()
            }),
            definition_provider: Some(OneOf::Left(true)),
            document_formatting_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            hover_provider: Some(true.into()),
            references_provider: Some(OneOf::Left(true)),
            rename_provider: Some(OneOf::Right(rename)),
            semantic_tokens_provider: Some(highlighting::capability()),
            ..Default::default()
        }
    }

    fn open(&mut self, document: TextDocumentItem) {
        self.workspace.put(File::open(document.uri, document.version, Text::new(document.text)));
        self.workspace.find_includers();
    }

    fn change(&mut self, DidChangeTextDocumentParams { text_document, content_changes }: DidChangeTextDocumentParams) {
        let Some(mut text) = self.workspace.opened(&text_document.uri).map(|file| file.text.clone()) else { return };
        content_changes.iter().for_each(|change| _ = text.apply(change));
        self.workspace.put(File::open(text_document.uri, text_document.version, text));
    }

    fn save(&mut self) {
        self.workspace.find_includers();
    }

    fn close(&mut self, uri: &Uri) {
        self.workspace.close(uri);
    }

    fn answer(&mut self, call: &mut Call) {
        call.on::<GotoDefinition>(|own| navigation::definition(self.at(&own.text_document_position_params)?))
            .on::<DocumentHighlightRequest>(|own| navigation::highlights(self.at(&own.text_document_position_params)?))
            .on::<References>(|own| {
                navigation::references(self.at(&own.text_document_position)?, &mut self.workspace, own.context)
            })
            .try_on::<PrepareRenameRequest>(|place| self.at(&place).map(navigation::prepare_rename).transpose())
            .try_on::<Rename>(|own| {
                let place = self.at(&own.text_document_position);
                place.map(|place| navigation::rename(place, &mut self.workspace, &own.new_name)).transpose()
            })
            .on::<HoverRequest>(|own| hover::hover(self.at(&own.text_document_position_params)?, &self.checks))
            .on::<Completion>(|own| Some(completion::completions(self.at(&own.text_document_position)?).into()))
            .on::<DocumentSymbolRequest>(|own| {
                Some(outline::symbols(&self.workspace.scope(&own.text_document.uri)?, &self.client.capabilities))
            })
            .on::<SemanticTokensFullRequest>(|own| {
                Some(colours::colours(&self.workspace.scope(&own.text_document.uri)?))
            })
            .on::<Formatting>(|own| format(&*self.workspace.opened(&own.text_document.uri)?))
            .on::<CodeActionRequest>(|own| self.checks.quick_fixes(&mut self.workspace, &own));
    }

    fn settle(&mut self) {
        self.checks.settle(&mut self.workspace, &mut self.client);
    }
}

/// One edit, from the first line that changes to the last. A file with syntax errors gets none.
fn format(file: &File) -> Option<Vec<TextEdit>> {
    let old = file.text.as_str();
    let new = formatting::formatted(old, file.syntax())?;
    let same = |pair: (&str, &str)| (pair.0 == pair.1).then_some(pair.0.len());
    let start: usize = old.split_inclusive('\n').zip(new.split_inclusive('\n')).map_while(same).sum();
    let from_end = old[start..].split_inclusive('\n').rev().zip(new[start..].split_inclusive('\n').rev());
    let kept: usize = from_end.map_while(same).sum();
    let edit = || TextEdit::new(file.text.range(start..old.len() - kept), new[start..new.len() - kept].into());
    Some(Vec::from_iter((old != new).then(edit)))
}

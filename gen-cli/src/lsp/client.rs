//! The editor: what it can do, and the messages that go to it unasked.

use super::paths;
use super::session::Event;
use lsp_server::{Message, Notification, Request};
use lsp_types::notification::{Notification as _, PublishDiagnostics, ShowMessage};
use lsp_types::request::{Request as _, SemanticTokensRefresh};
use lsp_types::{
    ClientCapabilities, Diagnostic, InitializeParams, MessageType, PublishDiagnosticsParams, ShowMessageParams, Uri,
};
use std::path::PathBuf;
use std::sync::mpsc::Sender;

/// A file that is not in the language at all would otherwise have one for every line.
pub const MOST_DIAGNOSTICS: usize = 100;

#[derive(Clone)]
pub struct Client {
    pub capabilities: ClientCapabilities,
    /// The folders that it has open.
    pub folders: Vec<PathBuf>,
    /// Wakes the thread that answers it.
    pub events: Sender<Event>,
    requests: i32,
}

pub fn send(message: impl Into<Message>) {
    // If the editor has stopped listening, the input is about to end.
    let _ = message.into().write(&mut std::io::stdout().lock());
}

impl Client {
    pub fn new(parameters: InitializeParams, events: Sender<Event>) -> Self {
        #[expect(deprecated, reason = "editors that know of no workspace folders still send it")]
        let root = parameters.root_uri;
        let folders = parameters.workspace_folders.into_iter().flatten().map(|folder| folder.uri);
        let mut folders = Vec::from_iter(folders.chain(root).filter_map(|uri| paths::of_uri(&uri)));
        folders.sort();
        folders.dedup();
        Self { capabilities: parameters.capabilities, folders, events, requests: 0 }
    }

    pub fn publish(&self, uri: &Uri, version: Option<i32>, diagnostics: Vec<Diagnostic>) {
        let parameters = PublishDiagnosticsParams { uri: uri.clone(), diagnostics, version };
        send(Notification::new(PublishDiagnostics::METHOD.into(), parameters));
    }

    /// Shows the user `message`.
    pub fn tell(&self, severity: MessageType, message: String) {
        send(Notification::new(ShowMessage::METHOD.into(), ShowMessageParams { typ: severity, message }));
    }

    /// Has it ask for the colours of all its files again, if it can.
    pub fn refresh_colours(&mut self) {
        let support =
            self.capabilities.workspace.as_ref().and_then(|own| own.semantic_tokens.as_ref()?.refresh_support);
        if support == Some(true) {
            self.requests = self.requests.wrapping_add(1);
            send(Request::new(self.requests.into(), SemanticTokensRefresh::METHOD.into(), ()));
        }
    }
}

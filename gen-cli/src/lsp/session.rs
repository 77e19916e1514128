//! The life of a server, from `initialize` to `exit`, and what both servers do alike.

use super::client::{Client, send};
use super::transport::{self, Malformed};
use crate::failure::Failure;
use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Exit, Notification as _,
};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, InitializeResult, MessageType, ServerCapabilities,
    ServerInfo, TextDocumentItem, TextDocumentSyncKind, TextDocumentSyncOptions, Uri,
};
use serde_json::Value;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

/// How often the disk is looked at. Not every editor can be asked to watch files.
const TICK: Duration = Duration::from_millis(250);

pub enum Event {
    Received(Result<Message, Malformed>),
    /// A job has a result.
    Progress,
    InputEnded,
}

/// What one of the servers does.
pub trait Service {
    /// The requests that it answers.
    fn capabilities(&self) -> ServerCapabilities;
    fn open(&mut self, document: TextDocumentItem);
    fn change(&mut self, change: DidChangeTextDocumentParams);
    fn save(&mut self) {}
    fn close(&mut self, uri: &Uri);
    fn answer(&mut self, call: &mut Call);
    /// Starts jobs, takes their results, and publishes diagnostics. It is called whenever no message is waiting.
    fn settle(&mut self);
}

/// A request on its way to the function that answers it.
pub struct Call {
    method: String,
    parameters: Value,
    outcome: Option<Result<Value, ResponseError>>,
}

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

impl Call {
    /// Answers with `answer`, if this is an `R`.
    pub fn on<R: lsp_types::request::Request>(&mut self, answer: impl FnOnce(R::Params) -> R::Result) -> &mut Self {
        self.try_on::<R>(|parameters| Ok(answer(parameters)))
    }

    /// The same for a request that can be refused with a sentence for the user.
    pub fn try_on<R: lsp_types::request::Request>(
        &mut self,
        answer: impl FnOnce(R::Params) -> Result<R::Result, String>,
    ) -> &mut Self {
        if self.method == R::METHOD {
            let parameters = serde_json::from_value(self.parameters.take()).map_err(|cause| {
                error(ErrorCode::InvalidParams, format!("invalid parameters for `{}`: {cause}", R::METHOD))
            });
            let result =
                parameters.and_then(|own| answer(own).map_err(|reason| error(ErrorCode::RequestFailed, reason)));
            self.outcome = Some(result.map(|result| serde_json::json!(result)));
        }
        self
    }
}

enum Phase<S> {
    Starting,
    Serving(S, Box<Client>),
    ShutDown,
}

struct Session<S, F> {
    phase: Phase<S>,
    start: F,
    events: Sender<Event>,
}

/// Runs the service that `start` makes, on standard input and output.
pub fn serve<S: Service>(start: impl Fn(Client) -> S) -> Result<(), Failure> {
    let (events, queue) = mpsc::channel();
    let mut session = Session { phase: Phase::Starting, start, events: events.clone() };
    std::thread::spawn(move || {
        let messages = std::iter::from_fn(|| transport::read(&mut std::io::stdin().lock()));
        messages.map(Event::Received).chain([Event::InputEnded]).all(|event| events.send(event).is_ok())
    });
    loop {
        for event in queue.recv_timeout(TICK).into_iter().chain(queue.try_iter()) {
            match event {
                Event::Received(Ok(Message::Notification(last))) if last.method == Exit::METHOD => {
                    let is_orderly = matches!(session.phase, Phase::ShutDown);
                    return is_orderly.then_some(()).ok_or(Failure::Invalid("`exit` came before `shutdown`".into()));
                }
                Event::Received(Ok(Message::Notification(notification))) => session.notice(notification),
                Event::Received(Ok(Message::Request(request))) => session.respond(request),
                // If the editor has stopped listening, the input is about to end.
                Event::Received(Err(malformed)) => _ = malformed.answer(&mut std::io::stdout().lock()),
                Event::Received(Ok(Message::Response(_))) | Event::Progress => {}
                Event::InputEnded => return Ok(()),
            }
        }
        if let Phase::Serving(service, _) = &mut session.phase {
            service.settle();
        }
    }
}

impl<S: Service, F: Fn(Client) -> S> Session<S, F> {
    fn respond(&mut self, Request { id, method, params }: Request) {
        let mut call = Call { method, parameters: params, outcome: None };
        // The panic itself has gone to standard error, which editors keep as the server's log.
        let response_result = match catch_unwind(AssertUnwindSafe(|| self.dispatch(&mut call))) {
            Err(_) => Err(error(ErrorCode::InternalError, "gen has a bug; the server's log says where")),
            Ok(unanswered) => call.outcome.unwrap_or(Err(unanswered)),
        };
        send(Response { id, response_result });
    }

    /// Gives the error that applies if `call` is left without an answer.
    fn dispatch(&mut self, call: &mut Call) -> ResponseError {
        match &mut self.phase {
            Phase::Starting => {
                call.on::<Initialize>(|parameters| self.initialize(Client::new(parameters, self.events.clone())));
                return error(ErrorCode::ServerNotInitialized, "the first request must be `initialize`");
            }
            Phase::ShutDown => return error(ErrorCode::InvalidRequest, "the server has been shut down"),
            Phase::Serving(..) if call.method == Initialize::METHOD => {
                return error(ErrorCode::InvalidRequest, "the server is initialized already");
            }
            Phase::Serving(..) if call.method == Shutdown::METHOD => {
                (self.phase, call.outcome) = (Phase::ShutDown, Some(Ok(Value::Null)))
            }
            Phase::Serving(service, _) => service.answer(call),
        }
        error(ErrorCode::MethodNotFound, format!("this server has no method `{}`", call.method))
    }

    fn initialize(&mut self, client: Client) -> InitializeResult {
        let service = (self.start)(client.clone());
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(true.into()),
            ..Default::default()
        };
        let capabilities = ServerCapabilities { text_document_sync: Some(sync.into()), ..service.capabilities() };
        self.phase = Phase::Serving(service, client.into());
        let server_info = ServerInfo { name: "gen".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        InitializeResult { capabilities, server_info: Some(server_info) }
    }

    fn notice(&mut self, Notification { method, params }: Notification) {
        let Phase::Serving(service, client) = &mut self.phase else { return };
        let outcome = match method.as_str() {
            DidOpenTextDocument::METHOD => serde_json::from_value(params)
                .map(|lsp_types::DidOpenTextDocumentParams { text_document }| service.open(text_document)),
            DidChangeTextDocument::METHOD => serde_json::from_value(params).map(|change| service.change(change)),
            DidCloseTextDocument::METHOD => serde_json::from_value(params)
                .map(|DidCloseTextDocumentParams { text_document }| service.close(&text_document.uri)),
            DidSaveTextDocument::METHOD => return service.save(),
            _ => return,
        };
        // A notification has no response to carry the error.
        if let Err(cause) = outcome {
            client.tell(MessageType::ERROR, format!("invalid parameters for `{method}`: {cause}"));
        }
    }
}

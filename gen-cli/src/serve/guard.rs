//! Lets in only the page that was opened at the workbench's own address. A call can compile and run code.

use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::http::header::{self, HeaderName, HeaderValue};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use subtle::ConstantTimeEq;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const HEADERS: [(HeaderName, &str); 4] = [
    (header::CONTENT_SECURITY_POLICY, POLICY),
    (header::REFERRER_POLICY, "same-origin"),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
];

#[derive(Clone)]
pub struct Guard {
    port: u16,
    /// The first part of every path.
    pub secret: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Self, String> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|cause| format!("cannot make a secret: {cause}"))?;
        Ok(Self { port, secret: format!("{:032x}", u128::from_le_bytes(bytes)) })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.secret)
    }

    /// Why `request` is refused, if it is.
    fn refusal(&self, request: &Request) -> Option<&'static str> {
        let values = |name| request.headers().get_all(name).into_iter().map(HeaderValue::as_bytes);
        // Another name could be an attacker's that resolves to this machine. Browsers leave out the port 80.
        let port = if self.port == 80 { String::new() } else { format!(":{}", self.port) };
        let hosts = ["127.0.0.1", "localhost"].map(|name| format!("{name}{port}"));
        let Some(host) = hosts.iter().find(|host| values(header::HOST).eq([host.as_bytes()])) else {
            return Some("this is not the workbench's own host");
        };
        if values(header::ORIGIN).any(|origin| origin != format!("http://{host}").as_bytes()) {
            return Some("the workbench takes no calls from other pages");
        }
        let given = request.uri().path().split('/').nth(1).unwrap_or_default();
        let is_known: bool = given.as_bytes().ct_eq(self.secret.as_bytes()).into();
        (!is_known)
            .then_some("the address lacks the secret of this workbench; open the one that `gen-cli serve` has printed")
    }
}

pub async fn admit(State(guard): State<Guard>, request: Request, next: Next) -> Response {
    let mut response = match guard.refusal(&request) {
        Some(reason) => (StatusCode::FORBIDDEN, reason).into_response(),
        None => next.run(request).await,
    };
    response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

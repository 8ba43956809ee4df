//! The loopback server of `edit` and `review`. No part of an address ever names a file on disk.

mod guard;

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use serde_json::Value;

use crate::limits::{REQUEST_BYTES, REQUEST_SECONDS};
use crate::{Error, Result};
use guard::Guard;

type Response = hyper::Response<Full<Bytes>>;

const TIMEOUT: Duration = Duration::from_secs(REQUEST_SECONDS);
/// How often the server looks whether its work is done. The last answer gets as long to leave.
const PAUSE: Duration = Duration::from_millis(100);
pub(crate) const HTML: &str = "text/html; charset=utf-8";
pub(crate) const TEXT: &str = "text/plain; charset=utf-8";
pub(crate) const SCRIPT: &str = "text/javascript; charset=utf-8";

/// Styles may be inline because a picture whose theme is `auto` has its own.
const POLICY: &str = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'";

/// What is served. It sees only the requests that have passed the guard.
pub(crate) trait Site: Send + 'static {
    /// The media type and the bytes at an address, if there is anything.
    fn get(&mut self, name: &str) -> Result<Option<(&'static str, Vec<u8>)>>;

    /// The answer to a request of the page. An error means that the request was malformed.
    fn post(&mut self, body: &[u8]) -> Result<Value>;

    /// Whether the server is to stop.
    fn is_done(&self) -> bool {
        false
    }
}

/// A site, and a loopback port to serve it on.
pub(crate) struct Server<S> {
    listener: TcpListener,
    site: Arc<GuardedSite<S>>,
}

struct GuardedSite<S> {
    guard: Guard,
    site: Mutex<S>,
}

impl<S: Site> Server<S> {
    /// Takes `port`, or any free one if that is 0.
    pub fn bind(site: S, port: u16) -> Result<Self> {
        let explain = |cause| {
            Error::io("listen on", Path::new(&format!("port {port}")), &cause)
                .with_help("choose another with `--port`, or leave that out for any free one")
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(explain)?;
        let guard = Guard::new(listener.local_addr().map_err(explain)?.port())?;
        Ok(Self { listener, site: Arc::new(GuardedSite { guard, site: Mutex::new(site) }) })
    }

    /// The address of the page, with its token.
    pub fn address(&self) -> String {
        self.site.guard.address()
    }

    /// Serves until the site is done, and gives what `outcome` makes of it. One thread takes the requests in turn.
    pub fn run<T>(self, outcome: impl FnOnce(&S) -> T) -> Result<T> {
        let (site, runtime) = (self.site.clone(), tokio::runtime::Builder::new_current_thread().enable_all().build());
        runtime
            .and_then(|runtime| runtime.block_on(self.accept()))
            .map_err(|cause| Error::io("serve", Path::new("the page"), &cause))?;
        Ok(outcome(&site.site()))
    }

    async fn accept(self) -> io::Result<()> {
        self.listener.set_nonblocking(true)?;
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(TIMEOUT).max_buf_size(REQUEST_BYTES).half_close(true);
        while !self.site.site().is_done() {
            let Ok(connection) = tokio::time::timeout(PAUSE, listener.accept()).await else { continue };
            let Ok((stream, _)) = connection else {
                // Too many connections are open, perhaps, and idle ones will soon time out.
                tokio::time::sleep(PAUSE).await;
                continue;
            };
            // Without this a drag is slower, but still right.
            let _ = stream.set_nodelay(true);
            let site = self.site.clone();
            let service = service_fn(move |request| {
                let site = site.clone();
                async move { Ok::<_, Infallible>(site.respond(request).await) }
            });
            tokio::spawn(http.serve_connection(TokioIo::new(stream), service));
        }
        tokio::time::sleep(PAUSE).await;
        Ok(())
    }
}

impl<S: Site> GuardedSite<S> {
    fn site(&self) -> MutexGuard<'_, S> {
        self.site.lock().unwrap_or_else(PoisonError::into_inner)
    }

    async fn respond(&self, request: hyper::Request<Incoming>) -> Response {
        let (head, body) = request.into_parts();
        match (&head.method, self.guard.admit(head.uri.path(), &head.headers)) {
            (_, Err(reason)) => refusal(StatusCode::FORBIDDEN, reason),
            (&Method::POST, Ok("session")) => self.answer_post(body).await,
            (&Method::GET | &Method::HEAD, Ok(name)) => match self.site().get(name) {
                Ok(Some((kind, bytes))) => response(StatusCode::OK, kind, bytes),
                Ok(None) => refusal(StatusCode::NOT_FOUND, "there is nothing at this address"),
                Err(error) => refusal(StatusCode::CONFLICT, &error.to_string()),
            },
            (_, Ok(name)) => {
                let mut answer = refusal(StatusCode::METHOD_NOT_ALLOWED, "this address does not take that method");
                let allowed = if name == "session" { "POST" } else { "GET, HEAD" };
                answer.headers_mut().insert(header::ALLOW, HeaderValue::from_static(allowed));
                answer
            }
        }
    }

    async fn answer_post(&self, body: Incoming) -> Response {
        let too_large =
            || refusal(StatusCode::PAYLOAD_TOO_LARGE, &format!("a request has at most {REQUEST_BYTES} bytes"));
        if body.size_hint().lower() > REQUEST_BYTES as u64 {
            return too_large();
        }
        match tokio::time::timeout(TIMEOUT, Limited::new(body, REQUEST_BYTES).collect()).await {
            Err(_) => refusal(StatusCode::REQUEST_TIMEOUT, "the request did not arrive in time"),
            Ok(Err(cause)) if cause.is::<LengthLimitError>() => too_large(),
            Ok(Err(cause)) => refusal(StatusCode::BAD_REQUEST, &cause.to_string()),
            Ok(Ok(body)) => match self.site().post(&body.to_bytes()) {
                Ok(answer) => response(StatusCode::OK, "application/json", answer.to_string()),
                Err(error) => refusal(StatusCode::BAD_REQUEST, &error.to_string()),
            },
        }
    }
}

fn refusal(status: StatusCode, reason: &str) -> Response {
    response(status, TEXT, format!("{reason}\n"))
}

fn response(status: StatusCode, kind: &'static str, body: impl Into<Bytes>) -> Response {
    let mut response = Response::new(Full::new(body.into()));
    *response.status_mut() = status;
    let headers = [
        (header::CONTENT_TYPE, kind),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::CACHE_CONTROL, "no-store"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    response.headers_mut().extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

//! HTTP: the page's files, its requests and its downloads. No part of an address ever names a file on disk.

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

use super::guard::Guard;
use super::reply;
use super::request::Request;
use super::session::Session;
use crate::limits::{REQUEST_BYTES, REQUEST_SECONDS};
use crate::{Error, Result};

type Response = hyper::Response<Full<Bytes>>;

const TIMEOUT: Duration = Duration::from_secs(REQUEST_SECONDS);
const TEXT: &str = "text/plain; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";

/// The name, the type and the text of each of the page's files.
const PAGE: [(&str, &str, &str); 8] = [
    ("", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    ("icon.svg", "image/svg+xml", include_str!("page/icon.svg")),
    ("main.js", SCRIPT, include_str!("page/main.js")),
    ("link.js", SCRIPT, include_str!("page/link.js")),
    ("picture.js", SCRIPT, include_str!("page/picture.js")),
    ("controls.js", SCRIPT, include_str!("page/controls.js")),
    ("notices.js", SCRIPT, include_str!("page/notices.js")),
];

/// Styles may be inline because a picture whose theme is `auto` has its own.
const POLICY: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'";

/// A session, and a loopback port to serve it on.
pub(crate) struct Server {
    listener: TcpListener,
    site: Arc<Site>,
}

struct Site {
    guard: Guard,
    session: Mutex<Session>,
}

impl Server {
    /// Takes `port`, or any free one if that is 0.
    pub fn bind(session: Session, port: u16) -> Result<Self> {
        let explain = |cause| {
            Error::io("listen on", Path::new(&format!("port {port}")), &cause)
                .with_help("choose another with `--port`, or leave that out for any free one")
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(explain)?;
        let guard = Guard::new(listener.local_addr().map_err(explain)?.port())?;
        Ok(Self { listener, site: Arc::new(Site { guard, session: Mutex::new(session) }) })
    }

    /// The address of the page, with its token.
    pub fn address(&self) -> String {
        self.site.guard.address()
    }

    /// Serves until the process ends. One thread does it all, so edits happen one after another.
    pub fn run(self) -> Result<Infallible> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        runtime
            .and_then(|runtime| runtime.block_on(self.accept()))
            .map_err(|cause| Error::io("serve", Path::new("the page"), &cause))
    }

    async fn accept(self) -> io::Result<Infallible> {
        self.listener.set_nonblocking(true)?;
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(TIMEOUT).max_buf_size(REQUEST_BYTES).half_close(true);
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // Too many connections are open, perhaps, and idle ones will soon time out.
                tokio::time::sleep(Duration::from_millis(100)).await;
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
    }
}

impl Site {
    fn session(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    async fn respond(&self, request: hyper::Request<Incoming>) -> Response {
        let (head, body) = request.into_parts();
        match (&head.method, self.guard.admit(head.uri.path(), &head.headers)) {
            (_, Err(reason)) => refusal(StatusCode::FORBIDDEN, reason),
            (&Method::POST, Ok("session")) => self.answer_post(body).await,
            (&Method::GET | &Method::HEAD, Ok(name)) => match PAGE.into_iter().find(|file| file.0 == name) {
                Some((_, kind, text)) => response(StatusCode::OK, kind, text),
                None => self.download(name).unwrap_or_else(|error| refusal(StatusCode::CONFLICT, &error.to_string())),
            },
            _ => refusal(StatusCode::METHOD_NOT_ALLOWED, "this address does not take that method"),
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
            Ok(Ok(body)) => match Request::parse(&body.to_bytes()) {
                Ok(request) => {
                    let answer = reply::answer(&mut self.session(), request);
                    response(StatusCode::OK, "application/json", answer.to_string())
                }
                Err(error) => refusal(StatusCode::BAD_REQUEST, &error.to_string()),
            },
        }
    }

    fn download(&self, name: &str) -> Result<Response> {
        let mut session = self.session();
        let (kind, bytes) = match name {
            "figure.svg" => ("image/svg+xml", session.settled()?.to_svg()?),
            "figure.png" => ("image/png", session.settled()?.to_png()?),
            "figure.toml" => {
                let view = session.settled()?;
                (TEXT, session.store.standalone(&view.draft)?.figure.as_bytes().to_vec())
            }
            _ => match name.strip_prefix("tables/").and_then(|index| session.edited_table(index.parse().ok()?)) {
                Some(text) => (TEXT, text.as_bytes().to_vec()),
                None => return Ok(refusal(StatusCode::NOT_FOUND, "there is nothing at this address")),
            },
        };
        Ok(response(StatusCode::OK, kind, bytes))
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

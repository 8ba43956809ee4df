//! Who may talk to the server.
//!
//! Any web page can make a browser send requests to a loopback port. The token keeps out those who were not given the
//! address, `Host` defeats a name that has been pointed at this machine, and `Origin` turns away other sites' scripts.

use hyper::header::{HOST, HeaderMap, HeaderName, ORIGIN};

use crate::{Error, Result};

pub(super) struct Guard {
    token: String,
    port: u16,
}

impl Guard {
    /// A guard with a new token of 128 random bits.
    pub fn new(port: u16) -> Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|cause| Error::input(format!("cannot make a random token: {cause}")))?;
        Ok(Self { token: format!("{:032x}", u128::from_le_bytes(bytes)), port })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// The part of `path` after the token, or else why the request is refused.
    pub fn admit<'a>(&self, path: &'a str, headers: &HeaderMap) -> Result<&'a str, &'static str> {
        let all = |name: HeaderName| headers.get_all(name).into_iter().map(|value| value.to_str().unwrap_or_default());
        let host = match all(HOST).collect::<Vec<_>>()[..] {
            [host] if self.is_own(host) => host,
            _ => return Err("the request is for another host"),
        };
        if !all(ORIGIN).all(|origin| origin.strip_prefix("http://") == Some(host)) {
            return Err("the request comes from another site");
        }
        match path.strip_prefix('/').and_then(|path| path.split_once('/')) {
            Some((token, rest)) if self.is_token(token) => Ok(rest),
            _ => Err("the address lacks the token: use all of the one that fairline printed"),
        }
    }

    fn is_own(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) && port == self.port.to_string()
    }

    /// Takes as long wherever the first wrong character is.
    fn is_token(&self, token: &str) -> bool {
        let differences =
            token.bytes().zip(self.token.bytes()).fold(0, |sum, (a, b)| std::hint::black_box(sum | (a ^ b)));
        token.len() == self.token.len() && differences == 0
    }
}

//! An editor that runs in a folder of its own, and a bare HTTP client for it.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// With this at the top of a figure, a unit is ten pixels and y points up.
pub const VIEW: &str = "view = [0, 0, 80, 50]\n";

pub struct Editor {
    child: Child,
    pub folder: TempDir,
    /// Such as `127.0.0.1:8080`.
    pub host: String,
    pub token: String,
}

impl Editor {
    /// Edits the first of `files`, or the playground if there is none.
    pub fn of(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self::serving(folder, ["edit"].into_iter().chain(files.first().map(|file| file.0)))
    }

    /// Runs a command that starts the server: `edit` or `review`.
    pub fn serving<'a>(folder: TempDir, args: impl IntoIterator<Item = &'a str>) -> Self {
        let mut child = Command::new(env!("CARGO_BIN_EXE_fairline"))
            .args(args)
            .arg("--no-open")
            .current_dir(&folder)
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.path().join("log")).unwrap())
            .spawn()
            .unwrap();
        let mut address = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut address).unwrap();
        let ["http:", "", host, token, "\n"] = address.split('/').collect::<Vec<_>>()[..] else {
            panic!("no address: {}", fs::read_to_string(folder.path().join("log")).unwrap());
        };
        Self { child, folder, host: host.to_owned(), token: token.to_owned() }
    }

    /// Edits `a.toml`, which is [`VIEW`] and then `text`.
    pub fn figure(text: &str) -> Self {
        Self::of(&[("a.toml", &format!("{VIEW}{text}"))])
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    /// Waits for the end, and gives the exit status.
    pub fn exit_status(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }

    /// Runs another fairline in the same folder.
    pub fn run(&self, args: &[&str]) -> Output {
        Command::new(env!("CARGO_BIN_EXE_fairline")).args(args).current_dir(&self.folder).output().unwrap()
    }

    /// The status and the body of the response to these bytes. The status is 0 if there is none.
    pub fn exchange(&self, request: &[u8]) -> (u16, Vec<u8>) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        // The server may hang up before it has heard everything.
        let _ = stream.write_all(request).and_then(|()| stream.shutdown(Shutdown::Write));
        let _ = stream.read_to_end(&mut response);
        let status = response.get(9..12).and_then(|code| str::from_utf8(code).ok()?.parse().ok());
        let head = response.windows(4).position(|bytes| bytes == b"\r\n\r\n").map_or(0, |at| at + 4);
        (status.unwrap_or(0), response.split_off(head))
    }

    pub fn get(&self, name: &str) -> (u16, Vec<u8>) {
        self.exchange(format!("GET /{}/{name} HTTP/1.1\r\nHost: {}\r\n\r\n", self.token, self.host).as_bytes())
    }

    /// The request that the page would send with `body`.
    pub fn posting(&self, body: &str) -> String {
        let (Self { host, token, .. }, length) = (self, body.len());
        format!(
            "POST /{token}/session HTTP/1.1\r\nHost: {host}\r\nOrigin: http://{host}\r\nContent-Length: {length}\r\n\r\n{body}"
        )
    }

    pub fn ask(&self, request: &Value) -> Value {
        let (status, body) = self.exchange(self.posting(&request.to_string()).as_bytes());
        assert_eq!(status, 200, "{request}: {}{}", String::from_utf8_lossy(&body), self.read("log"));
        serde_json::from_slice(&body).unwrap()
    }

    /// Sends a request that must succeed, by default about the first curve, and gives the new state.
    pub fn act(&self, mut request: Value) -> Value {
        request["curve"] = request["curve"].as_u64().unwrap_or(0).into();
        let mut answer = self.ask(&request);
        assert_eq!(answer["refused"], Value::Null, "{request}");
        answer["state"].take()
    }

    /// Sends a request that must be refused, and gives the reason.
    pub fn refusal(&self, request: Value) -> String {
        self.ask(&request)["refused"]["message"].as_str().expect("a refusal").to_owned()
    }

    pub fn state(&self) -> Value {
        self.act(json!({ "do": "poll" }))
    }

    pub fn drag(&self, point: usize, by: [i32; 2]) -> Value {
        self.act(json!({ "do": "drag", "point": point, "by": by }))
    }

    /// Saves, checks that `render` draws the file as it is shown, and gives its text after any [`VIEW`].
    pub fn saved(&self, name: &str) -> String {
        let state = self.act(json!({ "do": "save" }));
        assert_eq!(state["edited"], false);
        let rendered =
            self.run(&["render", state["name"].as_str().unwrap(), "--frame", "0", "--format", "svg", "-o", "-"]);
        assert_eq!(String::from_utf8(rendered.stdout).unwrap(), state["picture"]["svg"].as_str().unwrap());
        self.read(name).replacen(VIEW, "", 1)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

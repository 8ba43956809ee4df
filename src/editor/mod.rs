//! The live editor: a loopback server and its page.

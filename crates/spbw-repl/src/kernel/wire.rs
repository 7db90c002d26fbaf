//! Jupyter's messages as signed frames: routes, a delimiter, an HMAC-SHA256, and four JSON documents.

use std::time::SystemTime;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use uuid::Uuid;

pub(super) const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub(super) struct Request {
    /// The frames that lead a reply back to the client.
    routes: Vec<Vec<u8>>,
    header: Value,
    pub(super) content: Value,
}

/// A message to send because of a request.
pub(super) struct Response {
    routes: Vec<Vec<u8>>,
    kind: String,
    parent: Value,
    content: Value,
}

impl Request {
    pub(super) fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }

    /// The answer to the client that asked.
    pub(super) fn reply(&self, content: Value) -> Response {
        let kind = self.kind().replace("_request", "_reply");
        Response { routes: self.routes.clone(), kind, parent: self.header.clone(), content }
    }

    /// A message to all clients.
    pub(super) fn broadcast(&self, kind: &str, content: Value) -> Response {
        Response { routes: vec![kind.into()], kind: kind.to_owned(), parent: self.header.clone(), content }
    }

    pub(super) fn status(&self, state: &str) -> Response {
        self.broadcast("status", json!({"execution_state": state}))
    }
}

/// Signs and checks messages. By the protocol, an empty key turns signing off.
pub(super) struct Codec {
    key: Option<Hmac<Sha256>>,
    session: String,
}

impl Codec {
    pub(super) fn new(key: &str) -> Self {
        let key = Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty());
        Self { key, session: Uuid::new_v4().to_string() }
    }

    fn digest(&self, documents: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        Some(documents.iter().fold(self.key.clone()?, Mac::chain_update))
    }

    /// `None` if the message is malformed or its signature is wrong.
    pub(super) fn decode(&self, frames: &[impl AsRef<[u8]>]) -> Option<Request> {
        let (routes, rest) = frames.split_at(frames.iter().position(|frame| frame.as_ref() == DELIMITER)?);
        let (signature, documents) = (rest.get(1)?, rest.get(2..6)?);
        if let Some(digest) = self.digest(documents) {
            digest.verify_slice(&hex::decode(signature).ok()?).ok()?;
        }
        Some(Request {
            routes: routes.iter().map(|route| route.as_ref().to_vec()).collect(),
            header: serde_json::from_slice(documents[0].as_ref()).ok()?,
            content: serde_json::from_slice(documents[3].as_ref()).ok()?,
        })
    }

    pub(super) fn encode(&self, response: Response) -> Vec<Vec<u8>> {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "msg_type": response.kind,
            "session": self.session,
            "username": "spbw",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "version": PROTOCOL_VERSION,
        });
        let documents =
            [header, response.parent, json!({}), response.content].map(|json| json.to_string().into_bytes());
        let signature = self.digest(&documents).map(|digest| hex::encode(digest.finalize().into_bytes()));
        let envelope = [DELIMITER.to_vec(), signature.unwrap_or_default().into_bytes()];
        response.routes.into_iter().chain(envelope).chain(documents).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digest_is_that_of_rfc_4231() {
        let digest = Codec::new("Jefe").digest(&["what do ya want ", "for nothing?"]).unwrap();
        let expected = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
        assert_eq!(hex::encode(digest.finalize().into_bytes()), expected);
    }

    #[test]
    fn only_a_message_signed_with_the_key_is_read() {
        let request = Request { routes: vec![b"client".to_vec()], header: json!({}), content: json!({}) };
        let mut frames = Codec::new("key").encode(request.reply(json!({"code": "1"})));
        assert_eq!(Codec::new("key").decode(&frames).unwrap().content["code"], "1");
        assert!(Codec::new("other").decode(&frames).is_none());
        assert!(Codec::new("key").decode(&frames[..5]).is_none());
        frames[6] = br#"{"code":"2"}"#.to_vec();
        assert!(Codec::new("key").decode(&frames).is_none());
    }
}

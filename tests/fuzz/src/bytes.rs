//! What reads raw bytes: text decoding and the message filter.

use kleene_formats::encoding::{self, StreamDecoder};
use serde_json::json;

use kleene_protocol::Filter;

/// Decoding loses nothing, and does not depend on how a stream is cut into pieces.
pub fn decode(data: &[u8]) {
    let in_pieces_of = |size: usize| {
        let mut decoder = StreamDecoder::new(data);
        data.chunks(size).chain([&[][..]]).map(|piece| decoder.decode(piece)).collect::<String>()
    };
    let streamed = in_pieces_of(data.len() + 1);
    for size in [1, 3] {
        assert_eq!(in_pieces_of(size), streamed);
    }
    if let Ok((text, encoding)) = encoding::decode(data.to_vec()) {
        assert_eq!(encoding.encode(&text).as_deref(), Some(data));
    }
}

/// The message after any damage is read, however the stream is cut into pieces.
pub fn filter(data: &[u8]) {
    let stream = [data, b"Content-Length: 6\r\n\r\n[true]"].concat();
    let in_pieces_of = |size: usize| {
        let (mut filter, mut messages) = (Filter::default(), Vec::new());
        for piece in stream.chunks(size) {
            filter.feed(piece);
            messages.extend(std::iter::from_fn(|| filter.next_message()));
        }
        messages
    };
    let messages = in_pieces_of(stream.len());
    assert_eq!(messages.last(), Some(&Ok(json!([true]))));
    for size in [1, 7] {
        assert_eq!(in_pieces_of(size), messages);
    }
}

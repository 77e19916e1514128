//! The text of a program, as it arrives.

use std::io::{self, Read};
use std::sync::mpsc::{Receiver, SendError, SyncSender, sync_channel};

const PIECE_BYTES: usize = 64 * 1024;
const PIECES_AHEAD: usize = 1024;

type Piece = io::Result<String>;

pub struct Source {
    /// All that has arrived. It never ends in the middle of a token or a character.
    pub text: String,
    pub has_ended: bool,
    pieces: Receiver<Piece>,
}

impl Source {
    /// Reads on a thread, since that is the portable way to take what is there without waiting for more.
    pub fn new(input: impl Read + Send + 'static) -> io::Result<Self> {
        let (sender, pieces) = sync_channel(PIECES_AHEAD);
        std::thread::Builder::new().spawn(move || send_pieces(input, &sender))?;
        Ok(Self { text: String::new(), has_ended: false, pieces })
    }

    /// Waits for more text or for the end. Then takes about `wanted` bytes, as far as they are already there.
    pub fn grow(&mut self, wanted: usize) -> io::Result<()> {
        let goal = self.text.len() + wanted;
        match self.pieces.recv() {
            Ok(piece) => self.text += &piece?,
            Err(_) => self.has_ended = true,
        }
        while self.text.len() < goal
            && let Ok(piece) = self.pieces.try_recv()
        {
            self.text += &piece?;
        }
        Ok(())
    }
}

fn send_pieces(mut input: impl Read, sender: &SyncSender<Piece>) -> Result<(), SendError<Piece>> {
    let send = |bytes: &[u8]| sender.send(Ok(String::from_utf8_lossy(bytes).into_owned()));
    let mut buffer = vec![0; PIECE_BYTES];
    let mut held = Vec::new();
    loop {
        let bytes = match input.read(&mut buffer) {
            Ok(0) => return send(&held),
            Ok(length) => &buffer[..length],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => return sender.send(Err(error)),
        };
        let (settled, rest) = bytes.split_at(bytes.iter().rposition(ends_token).map_or(0, |last| last + 1));
        if !settled.is_empty() {
            held.extend(settled);
            send(&held)?;
            held.clear();
        }
        held.extend(rest);
    }
}

/// After any other byte the token may go on, as `el` does in `else`.
fn ends_token(byte: &u8) -> bool {
    b" \t\r\n;{}()+-*/".contains(byte)
}

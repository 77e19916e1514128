// Input that is not UTF-8, and every method of `scanner`.
%input bytes;
%token Last -> (&'input [u8]);
%tree;

File -> (Vec<&'input [u8]>, &'input [u8]) : "\x89é" chunks=Chunk* last=Last { (chunks, last) };

// A marker, a length, and that many bytes.
Chunk -> &'input [u8] : [\xff] [] {
    let data = scanner.take(text[1].into());
    if scanner.rest().is_empty() {
        scanner.set_kind(TokenKind::Last);
    }
    data
};
Padding : [\x00]+ { scanner.skip() };

//! Files that are not plain text, told by their first bytes.

use crate::notation::Fault;
use crate::wording::{Phrase, phrase, say};

struct BinaryFormat {
    openings: &'static [&'static [u8]],
    refusal: Phrase,
}

const BINARY_FORMATS: &[BinaryFormat] = &[
    BinaryFormat {
        openings: &[b"%PDF-"],
        refusal: phrase!("this is a PDF document; copy the grammar or automaton out of it as text"),
    },
    BinaryFormat {
        openings: &[b"{\\rtf"],
        refusal: phrase!("this is a rich text (RTF) document; save it as plain text"),
    },
    BinaryFormat {
        openings: &[b"PK\x03\x04"],
        refusal: phrase!(
            "this is a zip archive, or a document of Word, Excel or LibreOffice; unpack it, or save it as plain text or CSV"
        ),
    },
    BinaryFormat {
        openings: &[b"\xd0\xcf\x11\xe0"],
        refusal: phrase!("this is a document of Word or Excel; save it as plain text or CSV"),
    },
    BinaryFormat {
        openings: &[b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a"],
        refusal: phrase!("this is a picture, and dotto reads only text; type what it shows"),
    },
    BinaryFormat {
        openings: &[b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ"],
        refusal: phrase!("this is a compressed archive; unpack it first"),
    },
    BinaryFormat {
        openings: &[b"\xac\xed\x00\x05"],
        refusal: phrase!(
            "this is a serialised Java object, as early versions of JFLAP saved; save it again from JFLAP 7 as a .jff file"
        ),
    },
    BinaryFormat {
        openings: &[b"\xff\xfe\x00\x00", b"\x00\x00\xfe\xff"],
        refusal: phrase!("this text is in UTF-32; save it again as UTF-8"),
    },
];

/// Any bytes can be decoded as some text, so these are refused before that is tried.
pub(crate) fn refuse_binary(bytes: &[u8]) -> Result<(), Fault> {
    for format in BINARY_FORMATS {
        if format.openings.iter().any(|start| bytes.starts_with(start)) {
            return Err(Fault::at_start(format.refusal));
        }
    }
    // Text in UTF-16 has zero bytes too, but never three in a row.
    if bytes.windows(3).any(|window| window == [0, 0, 0]) {
        return Err(Fault::at_start(say!(
            "this is a binary file, and dotto reads only text"
        )));
    }
    Ok(())
}

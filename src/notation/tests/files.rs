//! Files that other programs saved.

use crate::notation::{Document, Source, read};

#[test]
fn a_yacc_file_keeps_its_grammar_and_drops_its_code() {
    let text = "%{\n#define CLOSE \"%}\"\n%}\n%define api.pure full\n%union { struct { int n; } v; }\n\
        %token <std::vector<int>> NUM 258 _(\"number\")\n%left '-'\n%right NEG\n%%\n\
        top[t]: { begin('}'); } e '\\n' { /* } */ end(\"{\"); }\ne: e[l] '-' e // no terminator\n \
        | '-' e %prec NEG | \"number\" | %empty | error ;\n%%\nint main(void) { return 0; }";
    let reading = read(text).unwrap();
    let printed = "%left '-'\n%right 'NEG'\n%start <top>\n<$@1> → ε\n<top> → <$@1> <e> '\\\\n'\n<e> → <e> '-' <e> | '-' <e> %prec 'NEG' | 'NUM' | ε | 'error'\n";
    assert_eq!(
        (reading.document.print().as_str(), &reading.notes[..]),
        (printed, &[][..])
    );
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "Città -> à | è\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect::<Vec<_>>()
    };
    let files = [
        (
            "\u{feff}Citta\u{300} ->\u{a0}a\u{300} | è\r\n"
                .as_bytes()
                .to_vec(),
            false,
        ),
        (utf16(u16::to_le_bytes, "\u{feff}"), false),
        (utf16(u16::to_be_bytes, ""), false),
        (b"Citt\xe0 -> \xe0 | \xe8\r".to_vec(), true),
    ];
    for (bytes, noted) in files {
        let source = Source::decode("file", &bytes).unwrap();
        assert_eq!(
            (source.text.as_str(), !source.notes.is_empty()),
            (text, noted)
        );
    }
}

#[test]
fn a_grammar_is_not_taken_for_an_automaton() {
    let reading = read("a-list -> a b-list | a\nb-list -> b a-list").unwrap();
    assert!(matches!(reading.document, Document::Grammar(_)));
    let fault = read("S aSb | A\nA cA | c").unwrap_err();
    assert!(fault.message.contains("production"), "{}", fault.message);
}

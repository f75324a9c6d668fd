use crate::notation::{Alphabet, Fault, Piece};

fn split(names: &str, text: &str) -> Result<String, Fault> {
    Alphabet::new(names.split(' '))
        .split(Piece::whole(text))
        .map(|word| word.join(" "))
}

#[test]
fn a_word_is_split_by_its_symbols() {
    assert_eq!(split("id = *", "*id =id").unwrap(), "* id = id");
    assert_eq!(split("a ab bc", "abc").unwrap(), "a bc");
    assert_eq!(split("1 ·", "1\\cdot1\\u00b71").unwrap(), "1 · 1 · 1");
    assert_eq!(split("a", "eps").unwrap(), "");
    assert_eq!(split("e p s", "eps").unwrap(), "e p s");
    assert_eq!(split("a b", "a cb").unwrap_err().span, 2..3);
}

#[test]
fn a_set_may_hold_its_own_punctuation() {
    let set = |names: &str, text| {
        Alphabet::new(names.split(' '))
            .set(Piece::whole(text))
            .unwrap()
            .join(" ")
    };
    assert_eq!(set("a b $", "{b, a,eps}"), "b a ε");
    assert_eq!(set("= $", "=/$"), "= $");
    assert_eq!(set("a , )", "{a, )}"), "a )");
    assert_eq!(set("a , )", "{a, ,, )}"), "a , )");
    assert_eq!(set("a , )", "{',', a}"), ", a");
    assert_eq!(set("a -", "-"), "-");
    assert_eq!(set("a", "{}"), "");
}

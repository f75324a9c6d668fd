//! Words by which other formats are known.

/// How a line of a program begins, in C, Java, Python, JavaScript, Rust, OCaml or a shell.
pub(super) const PROGRAM_OPENINGS: &[&str] = &[
    "#!/",
    "#include <",
    "#include \"",
    "import java.",
    "public class ",
    "public static ",
    "using namespace ",
    "int main(",
    "if __name__",
    "module.exports",
    "console.log(",
    "fn main(",
    "use std::",
    "let rec ",
];

pub(super) const GOLD_START: &str = "\"Start Symbol\"";
pub(super) const MERMAID_GRAPHS: &[&str] = &["graph LR", "graph TD", "graph TB", "graph RL"];

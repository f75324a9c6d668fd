use super::{TypedRow, content_lines, read};
use crate::notation::Piece;

#[test]
fn every_way_of_typing_gives_the_same_cells() {
    for text in [
        "  | a | b\n0 | x |\n1 | | y",
        "| state | a | b |\n|---|---|---|\n| 0 | x | |\n| 1 | | y |",
        "a | b\n0 | x\n1 | | y",
        "\ta\tb\n0\tx\n1\t\ty",
        ";a;b\n0;x;\n1;;y\n;;",
        "state,a,b\n0,\"x\",\n1,,y",
        "   a  b\n0  x\n1     y",
        "   a | b\n0  x |\n1    | y",
        "M[0, a] = x\nM[1,b]=y",
    ] {
        let table = read(
            &content_lines(Piece::whole(text)),
            super::ColumnNames::Known,
            |name| matches!(name, "a" | "b"),
        )
        .unwrap();
        let row = |row: &TypedRow<'_>| {
            format!(
                "{}:{}",
                row.label.text,
                row.cells
                    .iter()
                    .map(|cell| cell.text)
                    .collect::<Vec<_>>()
                    .join(",")
            )
        };
        assert_eq!(
            table.rows.iter().map(row).collect::<Vec<_>>(),
            ["0:x,", "1:,y"],
            "{text:?}"
        );
    }
}

//! The program embeds these directories, and the embedding macro does not notice a new file.

fn main() {
    for directory in ["book", "snippets", "src"] {
        println!("cargo::rerun-if-changed={directory}");
    }
}

//! The HTML of captions and code blocks. No block may hold a blank line, which would end it.

use std::collections::BTreeSet;

use fugou::show::escape;

/// A fenced block of Rust, with blank lines around it.
pub fn code(code: &str) -> String {
    format!("\n\n`````rust,ignore\n{}\n`````\n\n", code.trim_end())
}

/// The page that shows a library file, without its extension.
pub fn library_page(file: &str) -> String {
    format!("library/{}", file.trim_end_matches(".rs"))
}

/// The line under a code block: links to the library, and the command that runs it.
pub fn footer(files: &BTreeSet<String>, command: Option<&str>) -> String {
    let link =
        |file: &String| format!("<a href=\"{}.html\">{}</a>", library_page(file), escape(file));
    let links: Vec<_> = files.iter().map(link).collect();
    let run = command.map(|c| format!("<br>Run: <code>{}</code>", escape(c))).unwrap_or_default();
    format!("<p class=\"behind\">Library: {}{run}</p>", links.join(", "))
}

/// A caption: its number in bold, then text in which backticks mark code.
pub fn caption(number: &str, text: &str) -> String {
    let piece = |(i, piece): (usize, &str)| match i % 2 {
        0 => escape(piece),
        _ => format!("<code>{}</code>", escape(piece)),
    };
    let text: String = text.split('`').enumerate().map(piece).collect();
    format!("<figcaption><strong>{}.</strong> {text}</figcaption>", escape(number))
}

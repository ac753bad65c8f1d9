//! The HTML of outputs and code blocks. No block may hold a blank line, which would end it.

use std::collections::BTreeSet;

use fugou::show::{Cell, Output, Table, escape};

pub fn output(output: &Output) -> String {
    match output {
        Output::Table(data) => table(data),
        Output::Plot(plot) => format!(
            "{}\n<details class=\"data\"><summary>The plot as a table</summary>{}</details>",
            picture(&plot.to_svg(), &plot.description()),
            table(&plot.data())
        ),
        Output::Diagram(diagram) => picture(&diagram.to_svg(), diagram.description()),
        text => {
            let text = escape(text.to_string().trim_end()).replace('\n', "&#10;");
            format!(
                "<div class=\"scroll\" tabindex=\"0\"><samp class=\"printout\">{text}</samp></div>"
            )
        }
    }
}

fn picture(svg: &str, description: &str) -> String {
    let label = format!("<svg role=\"img\" aria-label=\"{}\"", escape(description));
    format!("<div class=\"picture\">{}</div>", svg.replacen("<svg", &label, 1).replace('\n', ""))
}

fn table(table: &Table) -> String {
    let class = |column: usize, cell: Option<&Cell>| match cell {
        _ if table.is_numeric(column) => " class=\"number\"",
        Some(Cell::Word(_)) => " class=\"word\"",
        _ => "",
    };
    let mut html = String::from("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
    for (j, name) in table.columns().iter().enumerate() {
        html += &format!("<th{}>{}</th>", class(j, None), escape(name));
    }
    html += "</tr></thead><tbody>";
    for (cells, texts) in table.rows().iter().zip(table.texts()) {
        html += "<tr>";
        for (j, text) in texts.iter().enumerate() {
            html += &format!("<td{}>{}</td>", class(j, Some(&cells[j])), escape(text));
        }
        html += "</tr>";
    }
    html + "</tbody></table></div>"
}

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

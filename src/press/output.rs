//! The HTML of tables, plots and diagrams. The labs' WebAssembly module shares this file.

use fugou::show::{Cell, Output, Table, escape};

/// What a lab shows. A plot comes without its table.
pub fn several(outputs: &[Output]) -> String {
    let shown = |output: &Output| match output {
        Output::Plot(plot) => picture(&plot.to_svg(), &plot.description()),
        other => one(other),
    };
    outputs.iter().map(shown).collect()
}

pub fn one(output: &Output) -> String {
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

use fugou::row;
use fugou::show::{Cell, Diagram, Plot, Table};

#[test]
fn text_stays_text_in_a_spreadsheet_and_in_a_picture() {
    let mut table = Table::new(["=name", "value"]);
    table.push(row!["=1+1", -2]);
    table.push(row!["a,\"b\"", Cell::Empty]);
    assert_eq!(table.to_csv(), "'=name,value\n'=1+1,-2\n\"a,\"\"b\"\"\",\n");

    let mut diagram = Diagram::new(10.0, 10.0, "");
    diagram.label((5.0, 5.0), "<script>");
    let plot = Plot::new("<script>", "y").line("<script>", [(0.0, 0.0), (1.0, 1.0)]);
    for svg in [diagram.to_svg(), plot.to_svg()] {
        assert!(svg.contains("&lt;script&gt;") && !svg.contains("<script>"));
    }
}

#[test]
fn json_keeps_every_digit_and_has_no_nan() {
    let mut table = Table::new(["big", "unknown"]);
    table.push(row![num_bigint::BigUint::from(1_u32) << 70, f64::NAN]);
    let json: String = table.to_json().split_whitespace().collect();
    assert_eq!(json, r#"[{"big":1180591620717411303424,"unknown":null}]"#);
}

#[test]
fn a_log_axis_leaves_out_what_it_cannot_show() {
    let points = [(1.0, 0.1), (2.0, 0.0), (3.0, f64::NAN), (4.0, -1.0), (5.0, 1e-3)];
    let svg = Plot::new("x", "y").log_y().points("seen", points).to_svg();
    assert_eq!(svg.matches("<circle").count(), 3, "two points and the legend");
}

#[test]
fn empty_and_flat_plots_still_draw() {
    for points in [
        vec![],
        vec![(0.0, 0.0)],
        vec![(1.0, 5.0), (1.0, 5.0)],
        vec![(-1e200, 1e-200), (1e200, 0.0)],
    ] {
        let plot = Plot::new("x", "y").line("a", points);
        assert!(plot.to_svg().contains("</svg>") && plot.log_y().to_svg().contains("</svg>"));
    }
}

//! Line charts as SVG, with a logarithmic vertical axis. It is not part of the promised interface.

use std::fmt::Write;

const WIDTH: f64 = 560.0;
/// The plot area.
const LEFT: f64 = 66.0;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 14.0;
const BOTTOM: f64 = 314.0;
const LEGEND_LINE: f64 = 19.0;

/// Okabe and Ito's colours, which colour-blind readers can tell apart. The markers differ too, for print.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const MARKERS: [&str; 5] = [
    "M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
    "M-3.2-3.2h6.4v6.4h-6.4z",
    "M0-4.6L4.6 0 0 4.6-4.6 0z",
    "M0-4.6L4.2 3H-4.2z",
    "M-4-1.3h2.7v-2.7h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7z",
];
const CROSS: &str = "M-4-4l8 8m0-8l-8 8";
const UPPER_BOUND: &str = "M-4.5 0h9L0 7.5z";

#[derive(Debug)]
pub struct Chart {
    pub x_title: String,
    pub y_title: String,
    pub logarithmic_x: bool,
    pub series: Vec<Series>,
    /// The meaning of the dotted and of the dashed vertical lines.
    pub mark_names: [&'static str; 2],
}

#[derive(Default, Debug)]
pub struct Series {
    pub name: String,
    pub samples: Vec<Sample>,
    /// The places of a dotted and of a dashed vertical line.
    pub marks: [Option<f64>; 2],
    pub style: Style,
}

#[derive(Clone, Copy, Default, Debug)]
pub enum Style {
    /// A solid line with filled markers, in a colour of its own.
    #[default]
    Measured,
    /// A thin broken line with crosses, in the colour of the series with this index.
    Computed { colour_of: usize },
}

impl Style {
    fn stroke(self, index: usize) -> String {
        match self {
            Self::Measured => format!("stroke=\"{}\" stroke-width=\"1.5\"", colour(index)),
            Self::Computed { colour_of } => {
                format!("stroke=\"{}\" stroke-dasharray=\"7 2 1.5 2\"", colour(colour_of))
            }
        }
    }

    fn marker(self, index: usize, x: f64, y: f64) -> String {
        let (shape, paint) = match self {
            Self::Measured => (MARKERS[index % MARKERS.len()], format!("fill=\"{}\"", colour(index))),
            Self::Computed { colour_of } => (CROSS, format!("stroke=\"{}\"", colour(colour_of))),
        };
        format!("<path transform=\"translate({x:.1} {y:.1})\" d=\"{shape}\" {paint}/>")
    }
}

/// With y = 0, only the top of the interval is drawn, as an upper bound.
#[derive(Debug)]
pub struct Sample {
    pub x: f64,
    pub y: f64,
    pub interval: Option<(f64, f64)>,
}

struct Axis {
    logarithmic: bool,
    range: (f64, f64),
    pixels: (f64, f64),
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>, logarithmic: bool, pixels: (f64, f64)) -> Self {
        let values =
            values.filter(|&v| !logarithmic || v > 0.0).map(|v| if logarithmic { v.log10() } else { v });
        let (low, high) = values
            .fold(None, |range, v| range.map_or(Some((v, v)), |(a, b)| Some((v.min(a), v.max(b)))))
            .unwrap_or((0.0, 1.0));
        let margin = if logarithmic { 0.04 * (high - low).max(1.0) } else { (0.03 * (high - low)).max(0.4) };
        Self { logarithmic, range: (low - margin, high + margin), pixels }
    }

    fn pixel(&self, value: f64) -> f64 {
        let share = ((if self.logarithmic { value.log10() } else { value }) - self.range.0)
            / (self.range.1 - self.range.0);
        self.pixels.0 + share.clamp(0.0, 1.0) * (self.pixels.1 - self.pixels.0)
    }

    /// Each tick's pixel and text: whole numbers, or powers of ten.
    fn ticks(&self) -> Vec<(f64, String)> {
        let steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i64.pow(power)));
        let step = steps
            .clone()
            .find(|&step| (self.range.1 - self.range.0) / step as f64 <= 11.0)
            .unwrap_or(i64::MAX);
        let tick = |value: i64| match self.logarithmic {
            true => (
                self.pixel(10f64.powi(value as i32)),
                format!("10<tspan dy=\"-5\" font-size=\"9\">{}</tspan>", value.to_string().replace('-', "−")),
            ),
            false => (self.pixel(value as f64), value.to_string()),
        };
        ((self.range.0 / step as f64).ceil() as i64..=(self.range.1 / step as f64).floor() as i64)
            .map(|i| tick(i * step))
            .collect()
    }
}

impl Chart {
    pub fn to_svg(&self) -> String {
        let samples = || self.series.iter().flat_map(|series| &series.samples);
        let marks = || self.series.iter().flat_map(|series| series.marks);
        let x = Axis::new(
            samples().map(|sample| sample.x).chain(marks().flatten()),
            self.logarithmic_x,
            (LEFT, RIGHT),
        );
        let heights = samples()
            .flat_map(|sample| sample.interval.map_or([sample.y; 2], <[f64; 2]>::from))
            .filter(|&y| y > 0.0);
        let decades = heights
            .flat_map(|y| [y.log10().floor(), y.log10().ceil()])
            .map(|power| 10f64.powf(power).clamp(f64::MIN_POSITIVE, f64::MAX));
        let y = Axis::new(decades, true, (BOTTOM, TOP));

        let mut notes: Vec<_> = (0..2)
            .filter(|&kind| self.series.iter().any(|series| series.marks[kind].is_some()))
            .map(|kind| {
                (format!("<path d=\"M0-7v14\" stroke=\"#444\" {}/>", dashes(kind)), self.mark_names[kind])
            })
            .collect();
        notes.extend(
            samples()
                .any(|sample| sample.y == 0.0)
                .then(|| (bound(0.0, -4.0, "#444"), "none seen: upper bound")),
        );
        let legend_top = BOTTOM + 62.0;
        let height =
            legend_top + LEGEND_LINE * (self.series.len() + usize::from(!notes.is_empty())) as f64 - 6.0;

        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
        self.draw_axes(&mut svg, &x, &y);
        for (index, series) in self.series.iter().enumerate() {
            self.draw_series(&mut svg, index, &x, &y);
            let (stroke, marker) = (series.style.stroke(index), series.style.marker(index, 0.0, 0.0));
            let key = format!("<path d=\"M-12 0h24\" {stroke}/>{marker}");
            legend(&mut svg, LEFT + 12.0, legend_top + LEGEND_LINE * index as f64, &key, &series.name);
        }
        for (index, (key, name)) in notes.iter().enumerate() {
            legend(
                &mut svg,
                LEFT + 12.0 + 140.0 * index as f64,
                legend_top + LEGEND_LINE * self.series.len() as f64,
                key,
                name,
            );
        }
        svg + "</svg>\n"
    }

    fn draw_axes(&self, svg: &mut String, x: &Axis, y: &Axis) {
        for (at, text) in x.ticks() {
            _ = writeln!(
                svg,
                "<path d=\"M{at:.1} {TOP}V{BOTTOM}\" stroke=\"#eee\"/>\
                 <text x=\"{at:.1}\" y=\"{}\" text-anchor=\"middle\">{text}</text>",
                BOTTOM + 19.0
            );
        }
        for (at, text) in y.ticks() {
            _ = writeln!(
                svg,
                "<path d=\"M{LEFT} {at:.1}H{RIGHT}\" stroke=\"#e2e2e2\"/><text x=\"{}\" y=\"{:.1}\">{text}</text>",
                LEFT - 34.0,
                at + 4.0
            );
        }
        _ = writeln!(
            svg,
            "<path d=\"M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}z\" fill=\"none\" stroke=\"#222\"/>"
        );
        let titles = [
            ((LEFT + RIGHT) / 2.0, BOTTOM + 39.0, 0, &self.x_title),
            (20.0, (TOP + BOTTOM) / 2.0, -90, &self.y_title),
        ];
        for (x, y, angle, title) in titles {
            _ = writeln!(
                svg,
                "<text transform=\"translate({x} {y}) rotate({angle})\" \
                 text-anchor=\"middle\" font-size=\"13\">{}</text>",
                escape(title)
            );
        }
    }

    fn draw_series(&self, svg: &mut String, index: usize, x: &Axis, y: &Axis) {
        let (series, colour) = (&self.series[index], colour(index));
        for (kind, at) in series.marks.iter().enumerate().filter_map(|(kind, at)| Some((kind, (*at)?))) {
            // Lines at one place stand side by side.
            let earlier = self.series[..index]
                .iter()
                .flat_map(|other| other.marks)
                .chain(series.marks[..kind].iter().copied());
            let at = x.pixel(at) + 2.5 * earlier.filter(|&other| other == Some(at)).count() as f64;
            _ = writeln!(svg, "<path d=\"M{at:.1} {TOP}V{BOTTOM}\" stroke=\"{colour}\" {}/>", dashes(kind));
        }
        for run in series.samples.split(|sample| sample.y == 0.0).filter(|run| run.len() > 1) {
            let points: Vec<_> = run
                .iter()
                .map(|sample| format!("{:.1},{:.1}", x.pixel(sample.x), y.pixel(sample.y)))
                .collect();
            _ = writeln!(
                svg,
                "<polyline points=\"{}\" fill=\"none\" {}/>",
                points.join(" "),
                series.style.stroke(index)
            );
        }
        for sample in &series.samples {
            let at = x.pixel(sample.x);
            let shape = match sample.interval {
                Some((_, high)) if sample.y == 0.0 => bound(at, y.pixel(high), colour),
                Some((low, high)) => {
                    let bar = format!(
                        "<path d=\"M{at:.1} {:.1}m-4 0h8m-4 0V{:.1}m-4 0h8\" stroke=\"{colour}\"/>",
                        y.pixel(low),
                        y.pixel(high)
                    );
                    bar + &series.style.marker(index, at, y.pixel(sample.y))
                }
                None => series.style.marker(index, at, y.pixel(sample.y)),
            };
            _ = writeln!(svg, "{shape}");
        }
    }
}

fn colour(index: usize) -> &'static str {
    COLOURS[index % COLOURS.len()]
}

fn dashes(kind: usize) -> &'static str {
    ["stroke-dasharray=\"1.5 3\"", "stroke-dasharray=\"6 3\""][kind]
}

fn bound(x: f64, y: f64, colour: &str) -> String {
    format!(
        "<path transform=\"translate({x:.1} {y:.1})\" d=\"{UPPER_BOUND}\" fill=\"none\" stroke=\"{colour}\"/>"
    )
}

fn legend(svg: &mut String, x: f64, y: f64, key: &str, name: &str) {
    // A long name is set smaller, so that it stays in the picture.
    let size = (1.8 * (WIDTH - x - 24.0) / name.chars().count() as f64).min(12.0);
    _ = writeln!(
        svg,
        "<g transform=\"translate({x} {y})\">{key}<text x=\"18\" y=\"4\" font-size=\"{size:.1}\">{}</text></g>",
        escape(name)
    );
}

fn escape(text: &str) -> String {
    let is_xml = |c: &char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    text.chars()
        .filter(is_xml)
        .collect::<String>()
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

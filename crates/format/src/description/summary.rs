use num_bigint::BigUint;

use crate::{
    Writer,
    codes::{Code, Family, field::Elem},
};

/// A code's description with every default filled in, and its distance and radii. Each of its forms can be read
/// back as a [`Description`](crate::Description).
#[derive(Clone, Debug)]
pub struct Summary {
    title: String,
    /// Keys with their values in JSON, which is TOML too, and whether each differs from its default.
    keys: Vec<(&'static str, String, bool)>,
}

impl Summary {
    /// Describes a code.
    pub fn new<const W: usize>(code: &Code<W>) -> Self {
        let (field, family) = (code.field(), code.family());
        let writer = Writer::decimal(field);
        let elements = |list: &[Elem<W>]| writer.json_row(list);
        let counts = |list: &[usize]| format!("{list:?}").replace(' ', "");
        let text = |value: &dyn std::fmt::Display| format!("\"{value}\"");
        let (blocks, classes, points, k) = (code.blocks(), code.classes(), code.points(), code.k());

        // Defaults are those of the code with all earlier keys as here.
        let plain = Code::builder(family, code.ring()).n(code.n()).k(1);
        let blocked = if blocks.is_empty() { plain.clone() } else { plain.clone().blocks(&blocks) };
        let is_own = |builder: &crate::codes::CodeBuilder<W>, same: &dyn Fn(&Code<W>) -> bool| {
            !builder.build().is_ok_and(|default| same(&default))
        };
        let with_classes =
            if blocks.is_empty() { blocked.clone() } else { blocked.clone().classes(&classes) };

        let q = BigUint::from(field.characteristic()).pow(field.subfield_degree() as u32);
        let b = code.ring().derivation();
        let keys = [
            Some(("family", text(&family), true)),
            Some(("q", if q.bits() <= 53 { q.to_string() } else { text(&q) }, true)),
            Some(("m", field.m().to_string(), true)),
            Some(("modulus", text(&field.display_modulus()), field.degree() > 1)),
            Some(("twist", field.twist().to_string(), field.twist() != 1)),
            Some(("derivation", text(&writer.element(b)), !b.is_zero())),
            Some(("n", code.n().to_string(), true)),
            (family == Family::LinearizedRs)
                .then(|| ("blocks", counts(&blocks), is_own(&plain, &|other| other.blocks() == blocks))),
            Some(("k", if k.iter().all(|&row| row == k[0]) { k[0].to_string() } else { counts(k) }, true)),
            Some(("interleaving", code.interleaving().to_string(), code.interleaving() > 1)),
            Some(("folding", code.folding().to_string(), code.folding() > 1)),
            Some(("lifted", code.is_lifted().to_string(), code.is_lifted())),
            Some(("padding", code.padding().to_string(), code.padding() > 0)),
            Some(("distance", code.distance().to_string(), false)),
            Some(("radius", code.radius().to_string(), false)),
            Some(("list_radius", code.list_radius().to_string(), false)),
            code.johnson_radius().map(|radius| ("johnson_radius", radius.to_string(), false)),
            Some(("region", text(&code.region()), false)),
            (!blocks.is_empty()).then(|| {
                ("classes", elements(&classes), is_own(&blocked, &|other| other.classes() == classes))
            }),
            (code.folding() == 1).then(|| {
                ("points", elements(&points), is_own(&with_classes, &|other| other.points() == points))
            }),
        ];
        Self { title: code.to_string(), keys: keys.into_iter().flatten().collect() }
    }

    /// One line of JSON.
    pub fn to_json(&self) -> String {
        let pairs: Vec<_> = self.keys.iter().map(|(key, value, _)| format!("\"{key}\":{value}")).collect();
        format!("{{{}}}", pairs.join(","))
    }

    /// TOML, under a comment that names the code.
    pub fn to_toml(&self) -> String {
        let line = |(key, value, _): &(_, String, _)| {
            format!(
                "{key} = {}\n",
                if value.starts_with('[') { value.replace(',', ", ") } else { value.clone() }
            )
        };
        format!("# {}\n{}", self.title, self.keys.iter().map(line).collect::<String>())
    }

    /// The short inline form, without the keys that have their defaults. Equal codes give equal text in every
    /// release, since simulations are keyed by it.
    pub fn to_inline(&self) -> String {
        let own = self.keys.iter().filter(|(.., differs)| *differs);
        own.map(|(key, value, _)| format!("{key}={}", value.replace(['"', ' '], "")))
            .collect::<Vec<_>>()
            .join(",")
    }
}

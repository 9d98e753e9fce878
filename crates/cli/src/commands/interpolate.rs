//! The command `interpolate`.

use skewkit_format::{Description, DynWriter, codes::dynamic::DynRow, json::Object};

use crate::{
    arguments::Interpolate,
    terminal::{
        failure::{Failure, Outcome},
        output::{Mode, print, separator},
    },
};

pub(crate) fn interpolate(options: &Interpolate, mode: Mode) -> Result<Outcome, Failure> {
    let description = Description::load(&options.problem)?;
    let field = description.field()?;
    let basis = description.dyn_problem(&field)?.reduced_basis(options.method.algorithm)?;
    match mode {
        Mode::Text => print_rows(DynWriter::new(field.as_dyn(), options.format)?, basis)?,
        Mode::Json => {
            let (rows, degrees): (Vec<_>, Vec<_>) =
                basis.into_iter().map(|row| (row.entries, row.weighted_degree)).unzip();
            print(&Object::new().with("basis", &rows).with("degrees", &degrees).line())?;
        }
    }
    Ok(Outcome::Done)
}

fn print_rows(writer: DynWriter<'_>, basis: Vec<DynRow>) -> Result<(), Failure> {
    for (index, DynRow { weighted_degree, mut entries }) in (0..).zip(basis) {
        // An empty line would end the matrix.
        for zero in entries.iter_mut().filter(|entry| entry.is_empty()) {
            zero.push_zero();
        }
        let heading = writer.comment(format_args!(
            "row {index}, of weighted degree {weighted_degree}: an entry per line, low degree first"
        ));
        print(&format!("{}{heading}{}", separator(index), writer.rows(&entries)))?;
    }
    Ok(())
}

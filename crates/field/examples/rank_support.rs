//! Draws a word of small rank over GF(3^7), and shows its support and its expansion over GF(3).

use skewkit_field::{Error, Field, Matrix, Random};

fn main() -> Result<(), Error> {
    let field: Field = Field::new(3, 7)?;
    let word = Matrix::random_of_rank_weight(&field, (1, 6), 2, &mut Random::new(1))?;
    println!("In {field} modulo {}, the entries span:", field.display_modulus());
    for &element in word.rank_support(&field).basis().entries() {
        println!("  {}", field.display(element));
    }
    println!("Their coordinates, a column per entry:");
    for row in field.expand(&word).iter_rows() {
        let digits: Vec<_> = row.iter().map(|&c| field.display(c).to_string()).collect();
        println!("  {}", digits.join(" "));
    }
    Ok(())
}
